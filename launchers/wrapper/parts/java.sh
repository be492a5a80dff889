_takes() { case $_java in *+) [ "${1:-0}" -ge "${_java%+}" ] ;; *) [ "$1" = "${_java:-$1}" ] ;; esac; }

# Sets _major and _update, and succeeds if the project takes that Java.
_fits() {
  _text='' _part=${1%/bin/java}/release
  [ ! -f "$_part" ] || while read -r _text && [ "${_text%%=*}" != JAVA_VERSION ]; do :; done <"$_part"
  [ -n "$_text" ] || _text=$("$1" -fullversion 2>&1 </dev/null || "$1" -version 2>&1 </dev/null) || return
  _text=${_text#*version } _text=${_text#*\"} _text=${_text#1.} _text=${_text%%[!0-9._]*}._0
  _major=${_text%%[!0-9]*} _update=${_text#*.*[._]} _update=${_update%%[!0-9]*} _update=${_update#0}
  case $_found in *" $_major."*) ;; *) _found="$_found $1 is Java $_major." ;; esac
  _takes "$_major"
}

_no_rosetta() { arch -x86_64 true 2>&1 | grep -q 'Bad CPU'; }

# Keeps the best in _home: by compiler, then native processor, then lowest version, then latest update.
_consider() {
  [ -x "${1:-/dev}/bin/java" ] && _fits "$1/bin/java" || return
  [ -x "$1/bin/javac" ] && _rank=2000 || _rank=1000
  if [ "$_system" = mac-aarch64 ] && grep -qs '^OS_ARCH=.*x86_64' "$1/release"; then ! _no_rosetta && _rank=$((_rank - 500)) || return; fi
  _rank=$(((_rank - ${_major:-0}) * 10000 + ${_update:-0}))
  [ $_rank -le "$_best" ] || _best=$_rank _home=$1 _chosen=$_major
}

# A runtime does for a build that cannot compile.
_will_do() { [ -z "$_java" ] || [ -x "$1/bin/javac" ] || ! grep -Eqs '<(@COMPILING_TASKS@|import)([[:space:]/>]|$)' "$_folder/build.xml"; }

_choose_java() {
  _found='' _allow='' _home='' _best=0
  # There it is Apple's stub, which would start itself for ever.
  case $_system:${JAVA_HOME%/} in mac-*:/usr | mac-*:/usr/bin*) JAVA_HOME=$(/usr/libexec/java_home 2>/dev/null) ;; esac
  if [ -z "$JAVACMD" ] && _consider "$JAVA_HOME" && _will_do "$_home"; then :
  elif [ -z "$_java$JAVACMD" ] && [ -n "$JAVA_HOME" ]; then _fail "JAVA_HOME ($JAVA_HOME) has no bin/java that starts." 'Set it to a JDK, or unset it.'
  elif _take_command; then JAVACMD=$_command _home=$_path _chosen=$_major
  else
    [ -z "$_java" ] || [ -n "$JAVACMD" ] || _search_jdks
    [ -n "$_home" ] || _fail "this project needs Java${_java:+ $_java}, and has none for $_system.$_found" "@GET_JAVA@ ${_java:-17}"
  fi
  [ -z "$_java" ] || unset JAVA_HOME
  [ -z "$_java" ] || [ -z "$_home" ] || { JAVA_HOME=$_home PATH=$(cd "$_home/bin" && pwd):$PATH && export JAVA_HOME PATH; }
  # An older Ant needs this for <java>.
  case $_version:$_chosen in 1.10.1[4-9]:* | 1.10.[2-9]?:*) ;; *:1[89] | *:2[0-3]) _allow=' -Djava.security.manager=allow' ;; esac
}

# Sets _path to its JDK. A shim has none.
_take_command() {
  _command=$(command -v "${JAVACMD:-java}") && _fits "$_command" || return
  _path=$(readlink -f "$_command" 2>/dev/null) _path=${_path%/bin/java*} _path=${_path%/jre}
  [ -f "$_path/release" ] || [ -f "$_path/lib/tools.jar" ] || _path=''
  [ -z "$_path" ] || [ -n "$JAVACMD" ] || _will_do "$_path" || ! _consider "$_path"
}

_search_jdks() {
  for _parent in "${JAVA_HOME:-/dev}" @SH_JDK_FOLDERS@; do
    for _path in "$_parent"/* "$_parent"/*/Contents/Home "$_parent"/libexec/*/Contents/Home; do _consider "$_path"; done
  done
  for _name in ${_java%+} 11 17 21 25; do eval "_consider \"\${JAVA_HOME_${_name}_X64:-\$JAVA_HOME_${_name}_ARM64}\""; done
  for _path in "$_cache"/jdks/temurin-*[0-9]-"$_system"; do _consider "$_path"; done
  [ -n "$_home" ] && _home=$(cd -P "$_home" && pwd) && _will_do "$_home" && return
  _read_lock && [ -n "$_jdk" ] && set -- $_jdk || return
  case $3:$6 in aarch64:*/mac/x64/*) ! _no_rosetta || _fail "Java $1 is for Intel, and needs Rosetta." 'Run: @INSTALL_ROSETTA@' ;; esac
  _variable=ANTKIT_JDK_SITE _site=${ANTKIT_JDK_SITE:-https://api.adoptium.net/} _names="$6 $7" _path=$_cache/jdks/temurin-$1-$_system
  [ -x "$_path/bin/java" ] || _watch _fetch "Java $1" "$_path" bin/java "$5" "\"major\":$1,\"os\":\"$2\",\"architecture\":\"$3\",\"version\":\"$4\",\"sha256\":\"$5\"" >&2
  _consider "$_path"
}
