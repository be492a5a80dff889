# Sets _files to each jar's path:digest, and _jdk to this host's line.
_read_lock() {
  _files='' _jdk='' _locked=' ' _number=-2 _end='' _remedy="Restore it, or run antkit pin. $_upgrade"
  [ -e "$_lock" ] || return
  set -f && IFS=$_newline
  for _line in $(LC_ALL=C tr -d '\r\000\200-\377' <"$_lock"); do
    unset IFS && set -- $_line && _line=$*
    case $_line in
      '' | \#*) continue ;;
      *[!A-Za-z0-9_.+/:=\ -]* | *[/\ ][./]*) false ;;
      'format = 1') ;;
      'jar = '*) _locked="$_locked$3 " ;;
      'file = '*.jar\ *\ *) _files="$_files $3:$5" ;;
      'jdk = '*) [ "$4-$5" != "$_system" ] || ! _takes "$3" || _jdk=${_line#*=} ;;
      'end = '*) _end=$3 ;;
      *) false ;;
    esac || _fail "$_lock is damaged, or holds a merge conflict, at: $_line" "$_remedy"
    _number=$((_number + 1))
  done
  set +f
  [ "$_end" = "$_number" ] || _fail "$_lock is cut short, or has lost or gained lines." "$_remedy"
}

_find_jars() {
  _read_lock
  for _word in $_jars; do case $_locked in *" $_word "*) ;; *) _locked='' ;; esac; done
  [ ${#_locked} = ${#_jars} ] || _fail "$_lock is missing or stale: it does not answer the jar lines." "$_remedy"
  _variable=ANTKIT_MAVEN_SITE _site=${ANTKIT_MAVEN_SITE:-https://repo.maven.apache.org/maven2/} _path=$_cache
  ! command -v cygpath >/dev/null || _path=$(cygpath -m "$_cache")
  for _word in $_files; do
    _names=${_word%:*} _part=jars/1/${_word##*:} _jar=${_names##*/}
    [ -s "$_cache/$_part/$_jar" ] || _watch _fetch "$_jar" "$_cache/$_part" "$_jar" "${_word##*:}" >&2 || exit
    _keep "$_path/$_part/$_jar" && _libs="$_libs -lib $_kept"
  done
}
