# ---- The cache folder, which antkit uses too

# Sets _system to this host's name in Adoptium's words, and _cache to antkit's cache folder.
_find_cache() {
  _host=$(uname -sm)
  case $_host in
    *x86_64) _processor=x64 ;;
    *arm64) _processor=aarch64 ;;
    *armv*) _processor=arm ;;
    *) _processor=${_host##* } ;;
  esac
  _user_home=$HOME
  _cache_variable=XDG_CACHE_HOME
  _cache=${XDG_CACHE_HOME:-${HOME:+${HOME%/}/.cache}}/antkit
  case $_host in
    Linux*)
      _system=linux-$_processor
      [ ! -f /etc/alpine-release ] || _system=alpine-$_system
      ;;
    Darwin*)
      _system=mac-$_processor
      _cache_variable=HOME
      _cache=${HOME:+${HOME%/}/Library/Caches}/antkit
      ;;
    *_NT*)
      _system=windows-x64
      _user_home=$USERPROFILE
      if [ -n "$LOCALAPPDATA" ]; then
        # Windows keeps this folder private, and its modes mean nothing.
        _cache_variable=LOCALAPPDATA
        _cache=$(cygpath -u "$LOCALAPPDATA")/antkit/Cache
        return
      fi
      ;;
    *) _system=$_host ;;
  esac
  _require_private_cache
}

# Builds run what they find in that folder, so no other account may be able to write to it.
_require_private_cache() {
  _other_cache_advice="Set $_cache_variable to a folder that only you can write to."
  if [ "$_cache" = /antkit ] && [ -z "$HOME" ]; then
    _fail 'there is no cache folder, as HOME is not set.' "$_other_cache_advice"
  fi
  if [ ! -d "$_cache" ] && ! _mkdir_error=$(umask 077 && mkdir -p "$_cache" 2>&1); then
    _fail "the cache folder $_cache cannot be made: ${_mkdir_error##*: }." "$_other_cache_advice"
  fi
  # shellcheck disable=SC3067 # Every shell that this runs in has -O.
  [ -O "$_cache" ] || _fail "the cache folder $_cache belongs to another account." "$_other_cache_advice"
  if [ -n "$(find -H "$_cache" -prune \( -perm -020 -o -perm -002 \))" ]; then
    _fail "the cache folder $_cache is not yours alone: other accounts can write to it." \
      "Close it with chmod go-w, or set $_cache_variable to another folder."
  fi
}

# Sets _record to the line that says what the stored Ant or JDK in the folder $1 is. It fails if that is cut short.
_read_record() {
  _record=''
  [ ! -f "$1/@STORE_RECORD@" ] || read -r _record <"$1/@STORE_RECORD@"
  case $_record in
    *'"format":1,'*'}') ;;
    *) return 1 ;;
  esac
}

_record_has() {
  case $_record in
    *"$1"*) ;;
    *) return 1 ;;
  esac
}

# Sets _short_checksum to the first twelve digits of $1, which name a folder.
_shorten_checksum() {
  _short_checksum=${1%"${1#????????????}"}
}

# Sets _site to the user's site $1, or else the project's $2, or else the default $3. Sets _own_site to the
# project's, if that is taken: what it supplies is marked, and serves other projects only by its checksum.
_choose_site() {
  _site=${1:-${2:-$3}}
  _own_site=$2
  [ -z "$1" ] || _own_site=''
}

# Sets ANT_HOME to the pinned Ant, and fetches it if the cache lacks it.
_find_ant() {
  _shorten_checksum "$_ant_sha512"
  ANT_HOME=$_cache/ants/$_ant_version-$_short_checksum
  _is_whole_ant "$ANT_HOME" || _run_stoppable _fetch_ant >&2 || exit
}

_is_whole_ant() {
  for _ant_file in lib/ant.jar lib/ant-launcher.jar bin/ant; do
    [ -s "$1/$_ant_file" ] || return
  done
  _read_record "$1" && _record_has "$_ant_sha512"
}
