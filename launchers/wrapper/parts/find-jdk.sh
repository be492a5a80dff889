# ---- Finding a JDK of the wanted version

# Looks at the installed JDKs and the fetched ones, and fetches the locked one if none of them will do.
_find_jdk() {
  _consider_installed_jdks
  _consider_fetched_jdks
  if [ -n "$_chosen_home" ]; then
    _chosen_home=$(cd -P "$_chosen_home" && pwd)
    ! _is_enough "$_chosen_home" || return 0
  fi
  [ -n "$_locked_jdk" ] && ! $_has_locked_jdk || return 0
  # If this fails, a JRE that was found still gets its try.
  _run_stoppable _with_fields _fetch_jdk "$_locked_jdk" >&2 || [ -n "$_chosen_home" ] || exit
  _consider_fetched_jdks
}

_consider_installed_jdks() {
  # An unset variable is read as /dev, which holds no JDK.
  for _parent in "${JAVA_HOME:-/dev}" \
    @SH_JDK_FOLDERS@; do
    for _home in "$_parent"/* "$_parent"/*/Contents/Home "$_parent"/libexec/*/Contents/Home; do
      _consider_installed "$_home"
    done
  done
  # CI services name their JDKs in variables such as JAVA_HOME_17_X64.
  for _release in ${_wanted_java%+} @LONG_TERM_RELEASES@; do
    eval "_home=\${JAVA_HOME_${_release}_X64:-\$JAVA_HOME_${_release}_ARM64}"
    _consider_installed "$_home"
  done
}

_consider_installed() {
  ! _is_wanted_from_cache "$1" && _consider_home "$1" installed
}

# JAVA_HOME or PATH may lead into the cache folder. With a pin, the lock decides which of those JDKs runs.
_is_wanted_from_cache() {
  [ -n "$_wanted_java" ] && [ "${1#"$_cache"/jdks/}" != "$1" ]
}

# Sets _locked_jdk to the lock's entry for this system and version, if it has one. Then only that release counts.
_consider_fetched_jdks() {
  _read_lock
  _locked_jdk=''
  for _entry in $_locked_jdks; do
    ! _is_wanted_major "${_entry%%,*}" || _locked_jdk=$_entry
  done
  _has_locked_jdk=false
  _choose_site "$ANTKIT_JDK_SITE" "$_projects_jdk_site" @DEFAULT_JDK_SITE@
  # The name ends in a checksum, unless an antkit before 0.4 fetched it.
  for _home in "$_cache"/jdks/temurin-*[0-9]-"$_system" "$_cache"/jdks/temurin-*[0-9]-"$_system"-*; do
    _is_whole_jdk "$_home" || continue
    if [ -n "$_locked_jdk" ]; then
      _with_fields _is_record_of "$_locked_jdk" || continue
      _has_locked_jdk=true
    elif _record_has '"sites"'; then
      [ -n "$_own_site" ] && _record_has "\"$_own_site\"" || continue
    fi
    _consider_home "$_home" fetched
  done
}

_is_whole_jdk() {
  [ -x "$1/bin/java" ] && _read_record "$1"
}

# Takes the fields of a locked JDK.
_is_record_of() {
  _record_has "\"$5\""
}

# Fails unless the home $1 has a Java that suits the project. Keeps the best one so far in _chosen_home.
# $2 is "installed" or "fetched". Each line that adds to the rank outweighs all the lines after it.
_consider_home() {
  [ -n "$1" ] && [ -x "$1/bin/java" ] && _suits_project "$1/bin/java" || return
  _is_native=true
  if [ "$_system" = mac-aarch64 ] && grep -qs '^OS_ARCH=.*x86_64' "$1/release"; then
    ! _lacks_rosetta || return
    _is_native=false
  fi
  _rank=0
  [ ! -x "$1/bin/javac" ] || _rank=$((_rank + 200000000))
  ! $_is_native || _rank=$((_rank + 100000000))
  _rank=$((_rank + (999 - ${_major:-0}) * 20000))
  [ "$2" != installed ] || _rank=$((_rank + 10000))
  _rank=$((_rank + ${_update:-0}))
  if [ $_rank -gt "$_best_rank" ]; then
    _best_rank=$_rank
    _chosen_home=$1
    _chosen_major=$_major
  fi
}

# Rosetta runs Intel's programs on Apple silicon.
_lacks_rosetta() {
  arch -x86_64 true 2>&1 | grep -q 'Bad CPU'
}
