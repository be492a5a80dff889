# ---- Choosing Java

# Takes JAVACMD, or else JAVA_HOME, or else the java on PATH, or else another JDK of the wanted version.
# Sets _chosen_major, and _chosen_home if that is known.
_choose_java() {
  _read_antkit_java
  _seen_javas=''
  _chosen_home=''
  _best_rank=0
  # Apple's stub lies there, and would start itself for ever.
  case $_system:${JAVA_HOME%/} in
    mac-*:/usr | mac-*:/usr/bin*) JAVA_HOME=$(/usr/libexec/java_home 2>/dev/null) ;;
  esac
  if [ -n "$JAVACMD" ]; then
    _take_command "$JAVACMD" || _refuse_javacmd
  elif ! _take_java_home && ! _take_command java; then
    [ -z "$_wanted_java" ] || _find_jdk
    [ -n "$_chosen_home" ] || _fail_for_lack_of_java
  fi
  [ -z "$_wanted_java" ] || _give_java_to_build
  # Before Ant 1.10.14, <java> needs this option on Java 18 to 23.
  _security_manager_option=''
  case $_ant_version:$_chosen_major in
    1.10.1[4-9]:* | 1.10.[2-9]?:*) ;;
    *:1[89] | *:2[0-3]) _security_manager_option=' -Djava.security.manager=allow' ;;
  esac
}

# ANTKIT_JAVA takes the place of the pin, for one build.
_read_antkit_java() {
  _java_asker='this project needs'
  [ -n "$ANTKIT_JAVA" ] || return 0
  if ! _is_java_pin "$ANTKIT_JAVA"; then
    _print_problem "ANTKIT_JAVA=$ANTKIT_JAVA is not a major version of Java." \
      'Set it to a number such as 21, or unset it.'
    exit 2
  fi
  _wanted_java=${ANTKIT_JAVA#1.}
  _java_asker='ANTKIT_JAVA asks for'
}

_take_java_home() {
  [ -n "$JAVA_HOME" ] || return
  if _consider_installed "$JAVA_HOME"; then
    _is_enough "$JAVA_HOME"
  elif [ -z "$_wanted_java" ]; then
    _fail "JAVA_HOME ($JAVA_HOME) has no bin/java that starts." 'Set it to a JDK, or unset it.'
  else
    return 1
  fi
}

# Takes the program $1, if it suits the project.
_take_command() {
  _command=$(command -v "$1") && _suits_project "$_command" || return
  _command_major=$_major
  _find_home_of_command
  if [ -z "$JAVACMD" ] && [ -n "$_command_home" ]; then
    ! _is_wanted_from_cache "$_command_home" || return
    if ! _is_enough "$_command_home"; then
      # It is kept in reserve, in case there is no JDK.
      _consider_installed "$_command_home"
      return 1
    fi
  fi
  JAVACMD=$_command
  _chosen_home=$_command_home
  _chosen_major=$_command_major
}

# Sets _command_home, or empties it if the home of _command is not known.
_find_home_of_command() {
  _command_home=$(readlink -f "$_command" 2>/dev/null)
  _command_home=${_command_home%/bin/java*}
  _command_home=${_command_home%/jre}
  [ ! -f "$_command_home/release" ] && [ ! -f "$_command_home/lib/tools.jar" ] || return 0
  _command_home=''
  # A version manager's shim, or Apple's stub, may start a JRE. Only its JVM can tell, and asking takes time.
  [ -z "$JAVACMD" ] && _needs_compiler || return 0
  _ask_for_home "$_command"
}

_ask_for_home() {
  _command_home=$("$1" -XshowSettings:properties -version 2>&1 </dev/null | sed -n 's/^ *java.home = //p')
  _command_home=${_command_home%/jre}
  [ -d "$_command_home/bin" ] || _command_home=''
}

# Whether the build can do with the Java in the home $1. A JRE will do for a build that compiles nothing.
_is_enough() {
  [ -x "$1/bin/javac" ] || ! _needs_compiler
}

# With no pin, the user's Java is taken as it is.
_needs_compiler() {
  [ -n "$_wanted_java" ] || return
  grep -Eqs '<(@COMPILING_TASKS@)([[:space:]/>]|$)' "$_project_folder/build.xml"
}

# The programs that the build starts find the same Java.
_give_java_to_build() {
  unset JAVA_HOME
  [ -n "$_chosen_home" ] || return 0
  JAVA_HOME=$_chosen_home
  # In Cygwin, this also turns a Windows path into one that PATH can hold.
  PATH=$(cd "$_chosen_home/bin" && pwd):$PATH
  export JAVA_HOME PATH
}

_refuse_javacmd() {
  if [ -z "$_seen_javas" ]; then
    _fail "JAVACMD ($JAVACMD) is not a Java that starts." 'Set it to a java program, or unset it.'
  fi
  _fail "$_java_asker Java $_wanted_java, but JAVACMD names another:$_seen_javas" \
    "Unset JAVACMD, and antw looks for Java $_wanted_java. If it finds none, get one from adoptium.net."
}

_fail_for_lack_of_java() {
  _fetch_advice="To have antw fetch it, run: antkit pin --java ${_wanted_java:-17}"
  [ -z "$ANTKIT_JAVA" ] || _fetch_advice='Or install antkit, which can fetch it. antw fetches only the locked JDK.'
  _fail "$_java_asker Java${_wanted_java:+ $_wanted_java}, and there is none for $_system.$_seen_javas" \
    "Set JAVA_HOME to one from adoptium.net. $_fetch_advice"
}

# Sets _major and _update to the version of the java program $1, and succeeds if the project takes that version.
_suits_project() {
  _read_java_version "$1" || return
  case $_seen_javas in
    *" is Java $_major."*) ;;
    *) _seen_javas="$_seen_javas $1 is Java $_major." ;;
  esac
  _is_wanted_major "$_major"
}

_is_wanted_major() {
  case $_wanted_java in
    '') ;;
    *+) [ "${1:-0}" -ge "${_wanted_java%+}" ] ;;
    *) [ "$1" = "$_wanted_java" ] ;;
  esac
}

# From its release file, which is quicker than asking the program.
_read_java_version() {
  _version_text=''
  _release_file=${1%/bin/java}/release
  if [ -f "$_release_file" ]; then
    while read -r _version_text; do
      [ "${_version_text%%=*}" != JAVA_VERSION ] || break
    done <"$_release_file"
  fi
  if [ -z "$_version_text" ]; then
    _version_text=$("$1" -fullversion 2>&1 </dev/null || "$1" -version 2>&1 </dev/null) || return
  fi
  # What is left is such as 17.0.9, or 8.0_412 for Java 1.8.0_412. A bare 21 gets zeros.
  _version_text=${_version_text#*version }
  _version_text=${_version_text#*\"}
  _version_text=${_version_text#1.}
  _version_text=${_version_text%%[!0-9._]*}._0
  _major=${_version_text%%[!0-9]*}
  _update=${_version_text#*.*[._]}
  _update=${_update%%[!0-9]*}
  # With a leading zero, the shell would take it for octal.
  _update=${_update#0}
}
