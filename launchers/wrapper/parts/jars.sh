# ---- The jars

# Adds each jar for Ant's own classpath to _lib_arguments, and fetches those that the cache lacks.
_find_jars() {
  case $_wanted_jars$_per_system_jars$_unfinished_properties in
    *:*) _read_lock ;;
    *) return 0 ;;
  esac
  _is_lock_current || _refuse_stale_lock 'the jar lines'
  _jar_store=$_cache/@JAR_STORE_FOLDER@
  _jar_store_for_java=$_jar_store
  if [ "$_path_separator" = ';' ]; then
    _jar_store_for_java=$(cygpath -m "$_jar_store")
  fi
  _list_whole_jars
  for _entry in $_locked_files; do
    _with_fields _find_jar "$_entry"
    _add_lib "$_jar_store_for_java/$_stored_name"
  done
  for _coordinates in $_per_system_jars; do
    _find_artifact "$_coordinates" jar
    _add_lib "$_artifact_path"
  done
}

_is_lock_current() {
  for _coordinates in $_wanted_jars; do
    _lists "$_locked_jars" "$_coordinates" || return
  done
  # The lock has all of them. At the same length, it has no other.
  [ ${#_locked_jars} = ${#_wanted_jars} ]
}

_refuse_stale_lock() {
  _fail "$_lock_file is missing or stale: it was not made for $1." "$_lock_advice"
}

# Sets _artifact_path for the coordinates $1: to the jar, or if $2 is "folder", to a folder that holds it under
# the name of its artifact alone.
_find_artifact() {
  _artifact=${_artifacts#*" $1,"}
  [ "$_artifact" != "$_artifacts" ] || _refuse_stale_lock "$1 on $_system"
  _artifact=${_artifact%% *}
  if [ "$2" = folder ]; then
    _artifact_name=${1#*:}
    _with_fields _find_jar "$_artifact,${_artifact_name%%:*}.jar"
    _artifact_path=$_jar_store_for_java/${_stored_name%/*}
  else
    _with_fields _find_jar "$_artifact"
    _artifact_path=$_jar_store_for_java/$_stored_name
  fi
}

# Sets _whole_jars to a line for each stored jar that has the size in the lock. One run of find measures them all.
_list_whole_jars() {
  _stored_folders=''
  _size_tests=''
  for _entry in $_locked_files; do
    _with_fields _add_size_test "$_entry"
  done
  for _entry in $_artifacts; do
    _with_fields _add_size_test "${_entry#*,}"
  done
  # The tests have wildcards, which are for find.
  _whole_jars=$({ set -f && cd "$_jar_store" && find $_stored_folders \( ${_size_tests# -o} \); } 2>/dev/null)
  _whole_jars=$_newline$_whole_jars$_newline
}

# This and the next take a jar's path on the site, its size and its checksum.
_add_size_test() {
  _stored_folders="$_stored_folders $3"
  _size_tests="$_size_tests -o -path $3/* -size ${2}c"
}

# Sets _stored_name, and fetches the jar if need be. A fourth argument is another name for it in the store.
_find_jar() {
  _stored_name=$3/${4:-${1##*/}}
  case $_whole_jars in
    *"$_newline$_stored_name$_newline"*) return 0 ;;
  esac
  _run_stoppable _fetch_jar "$@" >&2 || exit
  _whole_jars=$_whole_jars$_stored_name$_newline
}
