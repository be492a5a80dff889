# ---- Fetching into the cache folder
#
# Each fetch runs in a subshell, so its names need no underscore. It works in a folder of its own, and ends in
# one rename. So builds may race, and one that is killed leaves nothing that another would use.

# Takes the name of what is fetched, and the variable that names its site. The rest are defaults.
begin_fetch() {
  what=$1
  site_variable=$2
  second_site=off
  is_large=false
  mismatch_advice='Do not trust this download.'
  missing_advice=''
}

_fetch_ant() {
  begin_fetch "Ant $_ant_version" ANTKIT_ANT_DOWNLOAD_SITE
  _choose_site "$ANTKIT_ANT_DOWNLOAD_SITE" "$_projects_ant_site" @DEFAULT_ANT_SITE@
  # Apache's main site keeps only the newest releases. A team with its own site does not ask Apache.
  archive_site=${ANTKIT_ANT_ARCHIVE_SITE:-${_own_site:+off}}
  second_site=${archive_site:-@DEFAULT_ANT_ARCHIVE@}
  # A site may be named by its root, by Ant's folder, or by the folder that holds the archives.
  file_names=''
  # shellcheck disable=SC2043 # The generator fills in the list.
  for folder in @ANT_SITE_FOLDERS@; do
    file_names="$file_names ${folder}apache-ant-$_ant_version-bin.tar.gz ${folder}apache-ant-$_ant_version-bin.zip"
  done
  mismatch_advice='Do not trust it, unless the format differs (.zip, .tar.gz) or the ant line was edited.'
  mismatch_advice="$mismatch_advice Then run: antkit pin --ant $_ant_version"
  fetch_checked "$_cache/ants" 512 "$_ant_sha512" "$_conf_file"
  unpack "$ANT_HOME" lib/ant.jar "\"version\":\"$_ant_version\",\"sha512\":\"$_ant_sha512\""
  move_into_place "$ANT_HOME" _is_whole_ant
}

# Takes the fields of a locked JDK: major, os, architecture, version, sha256, address and file.
_fetch_jdk() {
  begin_fetch "Java $1" ANTKIT_JDK_SITE
  case $3:$6 in
    aarch64:*/mac/x64/*)
      ! _lacks_rosetta || _fail "Java $1 is for Intel, and needs Rosetta." 'Run: @INSTALL_ROSETTA@' \
        "$_newline " '@NATIVE_JAVA_8@'
      ;;
  esac
  _choose_site "$ANTKIT_JDK_SITE" "$_projects_jdk_site" @DEFAULT_JDK_SITE@
  # Its address in Adoptium's API, and its name in a plain folder.
  file_names="$6 $7"
  missing_advice="Have Temurin $4 added to the site, or lock the site's latest with: antkit pin --java $_wanted_java"
  is_large=true
  fetch_checked "$_cache/jdks" 256 "$5" "$_lock_file"
  _shorten_checksum "$5"
  home=$_cache/jdks/temurin-$1-$_system-$_short_checksum
  unpack "$home" bin/java "\"major\":$1,\"os\":\"$2\",\"architecture\":\"$3\",\"version\":\"$4\",\"sha256\":\"$5\""
  if ! "$work/${home##*/}/bin/java" -fullversion >/dev/null 2>&1; then
    _fail "$what from $shown_address does not start here." "It may be for another system, or $store may be noexec."
  fi
  move_into_place "$home" _is_whole_jdk
}

# Takes a jar's path on the site, its size and its checksum. It stores the jar as _stored_name.
_fetch_jar() {
  begin_fetch "${1##*/}" ANTKIT_MAVEN_SITE
  _choose_site "$ANTKIT_MAVEN_SITE" "$_projects_maven_site" @DEFAULT_MAVEN_SITE@
  file_names=$1
  fetch_checked "$_jar_store" 256 "$3" "$_lock_file"
  if [ -z "$(find "$work/archive" -size "${2}c")" ]; then
    _fail "$_lock_file has a wrong size for $what." "$_lock_advice"
  fi
  mkdir -p "$store/$3" && mv -f "$work/archive" "$store/$_stored_name"
}
