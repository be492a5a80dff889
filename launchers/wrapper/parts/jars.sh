# ---- The jars

# Adds each jar of the lock to _lib_arguments, and fetches those that the cache lacks.
_find_jars() {
  [ "$_wanted_jars" != ' ' ] || return 0
  _read_lock
  _is_lock_current || _fail "$_lock_file is missing or stale: it was not made for the jar lines." "$_lock_advice"
  _jar_store=$_cache/@JAR_STORE_FOLDER@
  _jar_store_for_java=$_jar_store
  if command -v cygpath >/dev/null; then
    _jar_store_for_java=$(cygpath -m "$_jar_store")
  fi
  _list_whole_jars
  for _entry in $_locked_files; do
    _with_fields _add_jar "$_entry"
  done
}

_is_lock_current() {
  for _coordinates in $_wanted_jars; do
    _lists "$_locked_jars" "$_coordinates" || return
  done
  # The lock has all of them. At the same length, it has no other.
  [ ${#_locked_jars} = ${#_wanted_jars} ]
}

# Sets _whole_jars to a line for each stored jar that has the size in the lock. One run of find measures them all.
_list_whole_jars() {
  _stored_names=''
  _size_tests=''
  for _entry in $_locked_files; do
    _with_fields _add_size_test "$_entry"
  done
  _whole_jars=$({ cd "$_jar_store" && find $_stored_names \( ${_size_tests# -o} \); } 2>/dev/null)
  _whole_jars=$_newline$_whole_jars$_newline
}

# This and the next take a jar's path on the site, its size and its checksum.
_add_size_test() {
  _stored_names="$_stored_names $3/${1##*/}"
  _size_tests="$_size_tests -o -path $3/${1##*/} -size ${2}c"
}

_add_jar() {
  _stored_name=$3/${1##*/}
  case $_whole_jars in
    *"$_newline$_stored_name$_newline"*) ;;
    *) _run_stoppable _fetch_jar "$@" >&2 || exit ;;
  esac
  _add_lib "$_jar_store_for_java/$_stored_name"
}
