# ---- antkit.lock

_lock_advice="Restore it, or run antkit pin. $_upgrade_advice"
_has_read_lock=false

# Sets four lists, whose entries are words with commas in them:
#   _locked_jars   the jar lines of antkit.conf that the lock was made for
#   _locked_files  path,size,sha256 for each jar file
#   _artifacts     coordinates,path,size,sha256 for each jar of this system that is locked by itself
#   _locked_jdks   major,os,architecture,version,sha256,address,file for each JDK of this system
_read_lock() {
  ! $_has_read_lock || return 0
  _has_read_lock=true
  _locked_jars=' '
  _locked_files=''
  _artifacts=''
  _locked_jdks=''
  [ -e "$_lock_file" ] || return 0
  _entry_count=0
  _stated_count=''
  # An editor may have added CRs or a byte-order mark, or saved it as UTF-16.
  while read -r _lock_key _equals_sign _lock_value; do
    _read_lock_line || _fail "$_lock_file is damaged, or holds a merge conflict, at: $_lock_line" "$_lock_advice"
  done <<EOF
$(LC_ALL=C tr -d '\r\000\200-\377' <"$_lock_file")
EOF
  if [ "$_stated_count" != "$_entry_count" ]; then
    _fail "$_lock_file is cut short, or has lost or gained lines." "$_lock_advice"
  fi
}

_read_lock_line() {
  _lock_line="$_lock_key $_equals_sign $_lock_value"
  case $_lock_line in
    '  ' | \#*) return 0 ;;
    # These words become paths, and none may lead out of the site or the cache folder.
    *[!A-Za-z0-9_.+/:=\ -]* | *[/\ ][./]*) return 1 ;;
  esac
  set -- $_lock_value
  case "$_lock_key $_equals_sign $#" in
    'format = 1')
      _lists ' @LOCK_FORMATS@ ' "$1"
      return
      ;;
    'end = 1')
      _stated_count=$1
      return 0
      ;;
    'jar = 1') _locked_jars="$_locked_jars$1 " ;;
    'file = 3') _locked_files="$_locked_files $1,$2,$3" ;;
    'artifact = 5') ! _lists " any $_system " "$2" || _artifacts="$_artifacts $1,$3,$4,$5" ;;
    'jdk = 7') [ "$2-$3" != "$_system" ] || _locked_jdks="$_locked_jdks $1,$2,$3,$4,$5,$6,$7" ;;
    *) return 1 ;;
  esac
  _entry_count=$((_entry_count + 1))
}

# Runs the function $1 with the fields of the entry $2 as its arguments.
_with_fields() {
  IFS=,
  set -- "$1" $2
  unset IFS
  "$@"
}
