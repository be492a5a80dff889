# Sets _cache to antkit's cache folder, and _system in Adoptium's words.
_find_cache() {
  _host=$(uname -sm) _mover=XDG_CACHE_HOME _cache=${XDG_CACHE_HOME:-$HOME/.cache}/antkit _user=$HOME
  case $_host in *x86_64) _system=x64 ;; *arm64) _system=aarch64 ;; *armv*) _system=arm ;; *) _system=${_host##* } ;; esac
  case $_host in
    Linux*) _system=linux-$_system && [ ! -f /etc/alpine-release ] || _system=alpine-$_system ;;
    Darwin*) _system=mac-$_system _mover=HOME _cache=$HOME/Library/Caches/antkit ;;
    *_NT*) _system=windows-x64 _user=$USERPROFILE && [ -n "$LOCALAPPDATA" ] && _mover=LOCALAPPDATA _cache=$(cygpath -u "$LOCALAPPDATA")/antkit/Cache && return ;;
    *) _system=$_host ;;
  esac
  [ -d "$_cache" ] || (umask 077 && mkdir -p "$_cache") 2>/dev/null
  [ -O "$_cache" ] && [ -z "$(find -H "$_cache" -prune \( -perm -020 -o -perm -002 \))" ] ||
    _fail "the cache folder $_cache cannot be made, or is not yours alone." "Close it with chmod go-w, or set $_mover to another folder."
}

_find_ant() {
  ANT_HOME=$_cache/ants/$_version-${_digest%"${_digest#????????????}"} _name=apache-ant-$_version-bin _names=''
  [ -s "$ANT_HOME/lib/ant.jar" ] && grep -qs "$_digest" "$ANT_HOME/antkit-store.json" && return
  for _part in ant/binaries/ '' binaries/ dist/ant/binaries/; do _names="$_names $_part$_name.tar.gz $_part$_name.zip"; done
  _variable=ANTKIT_ANT_DOWNLOAD_SITE _site=${ANTKIT_ANT_DOWNLOAD_SITE:-https://dlcdn.apache.org/}
  _watch _fetch "Ant $_version" "$ANT_HOME" lib/ant.jar "$_digest" "\"version\":\"$_version\",\"sha512\":\"$_digest\"" \
    "${ANTKIT_ANT_ARCHIVE_SITE:-https://archive.apache.org/dist/}" >&2 || exit
}

# Fetches $1 into the folder $2, which then has the file $3. It works apart, and ends in one rename.
# $4 is its digest, $5 an archive's record, and $6 a second site.
_fetch() {
  store=${2%/*} name=${2##*/} digest=$4 causes='' wrong='' seconds=${ANTKIT_DOWNLOAD_TIMEOUT:-15} is_large=''
  seconds=${seconds%.*} seconds=$((seconds > 0 ? seconds : 1)) bits=256 source=$_lock advice='Do not trust this download.'
  case $1 in Java\ *) is_large=true ;; Ant\ *) bits=512 source=$_conf advice="@OTHER_ANT@ $_version" ;; esac
  for hasher in "sha${bits}sum" "shasum -a $bits" "openssl dgst -sha$bits -r" ''; do command -v "${hasher%% *}" >/dev/null && break; done
  [ -n "$hasher" ] || _fail "there is no SHA-$bits tool to check $1 with." "Install sha${bits}sum, shasum or openssl."
  work=$store/partial-$(uname -n).$$
  for left in "${work%.*}".*; do kill -0 "${left##*.}" 2>/dev/null || rm -rf "$left"; done
  trap 'rm -rf "$work"' EXIT
  umask 077
  mkdir -p "$work/unpacked" 2>/dev/null || _fail "cannot write to $store." "Set $_mover to another folder."
  copy_netrc
  echo "antw: fetching $1, once, into $store"
  _search "$_site" || _search "${6:-off}" || {
    [ -z "$wrong" ] || _fail "$1 from $wrong does not match the SHA-$bits checksum in $source." "$advice"
    _fail "no site could supply $1.${causes:- Every site is turned off.}" "Check https_proxy, or name a mirror in $_variable. A login goes in that address, or in ~/.netrc."
  }
  [ -n "$5" ] || { mkdir -p "$2" && mv -f "$work/archive" "$2/$3"; exit; }
  (
    cd "$work/unpacked" || exit
    tar -xzof ../archive || unzip -q ../archive || "$SYSTEMROOT/System32/tar" -xf ../archive || "${JAVA_HOME:+$JAVA_HOME/bin/}jar" xf ../archive || exit
    for top in '' * */Contents/Home; do [ ! -f "./$top/$3" ] || mv "$PWD/$top" "../$name"; done
    cd "../$name" && chmod -R +x bin && printf '{"format":1,%s}' "$5" >antkit-store.json && { [ -z "$is_large" ] || "$3" -fullversion; }
  ) >/dev/null 2>&1 || _fail "cannot unpack $1 from $shown, or it does not start." 'Check the disk space, tar, and that it is for this system.'
  # Another build may be quicker, and a virus scanner may hold a new file.
  tries=0
  until mv "$work/$name" "$store/" 2>/dev/null || { [ -s "$2/$3" ] && [ -s "$2/antkit-store.json" ]; }; do
    [ $((tries += 1)) -lt 30 ] || _fail "cannot store $1 in $2." 'Delete that folder, and try again.'
    mv "$2" "$work/damaged$tries" 2>/dev/null || sleep 1
  done
}

# Succeeds once one of _names on the site $1 has the digest.
_search() {
  [ "$1" != off ] || return
  read_address "$1"
  site=${address%%\?*} query=${address#"$site"} cause=''
  for file in $_names; do
    case $site in *.tar.gz | *.zip) file=$site ;; *) file=${site%/}/$file ;; esac
    download "$file$query" archive && case $($hasher <"$work/archive") in "$digest "*) return ;; *) wrong=$shown && continue ;; esac
    cause=${cause:-$said}
    is_missing || { cause=$said && break; }
  done
  causes="$causes
  - $shown: $cause"
  return 1
}
