#!/bin/sh
# Installs antkit @VERSION@: downloads the binary for this host, checks it against the SHA-512 in this
# file, unpacks it, and runs "antkit install" with this script's arguments. Where no binary runs, it
# takes the same program as JavaScript, for the Node on PATH.
#
#   curl -fsSL <base>/install.sh | sh -s -- --ant-home /opt/ant
#
# ANTKIT_DOWNLOAD_URL names the folder that holds the binaries.
#
# shellcheck disable=SC2015,SC2064,SC2086
# For maintainers: the build fills this in from installers/install.sh. It is one block, which a shell
# reads to its end before running any of it, so a download that was cut off does nothing.
{
  built_in_url=@BASE_URL@
  digests='@DIGESTS@'
  bundles='@BUNDLES@'
  connect_seconds=30
  silence_seconds=30
  is_large=true

  fail() {
    printf 'antkit: %s\n  %s\n' "$1" "$2" >&2
    exit 1
  }

  has() {
    command -v "$1" >/dev/null 2>&1
  }

  # Sets binary, or else why_no_binary.
  choose_binary() {
    system=$(uname -s) processor=$(uname -m) why_no_binary=''
    case $system in
      Linux) family=linux ;;
      Darwin) family=macos ;;
      CYGWIN* | MINGW* | MSYS*) family=win ;;
      *) family=other ;;
    esac
    # A shell under Rosetta takes Apple's processor for Intel's.
    [ "$family" != macos ] || [ "$(sysctl -n hw.optional.arm64 2>/dev/null)" != 1 ] || processor=arm64
    case $family:$processor in
      win:*64) binary=antkit-win-x64.exe ;;
      *:x86_64 | *:amd64) binary=antkit-$family-x64 ;;
      *:aarch64 | *:arm64) binary=antkit-$family-arm64 ;;
      *) binary=none ;;
    esac
    case $digests in
      *" $binary="*) ;;
      *) why_no_binary="there is no antkit binary for $system $processor." ;;
    esac
    case $family:$(ldd --version 2>&1) in
      linux:*musl*) why_no_binary='there is no antkit binary for Linux with musl.' ;;
    esac
    remedy='With Node 20.17 or later, the antkit npm package works here: install it, then run "antkit install".'
  }

  need_node() {
    node -e '@NODE_CHECK@' </dev/null >/dev/null 2>&1 || fail "$why_no_binary" "$remedy
  Or put that Node on PATH, and run this again."
  }

  choose_tools() {
    for hasher in sha512sum shasum openssl; do
      has "$hasher" && break
    done
    has "$hasher" || fail 'cannot check the download: there is no SHA-512 tool.' \
      'Install sha512sum (coreutils), shasum or openssl, and run this again.'
    has curl || has wget || fail 'cannot download: there is neither curl nor wget.' \
      'Install one of them, and run this again.'
  }

  sha512() {
    case $hasher in
      sha512sum) sha512sum ;;
      shasum) shasum -a 512 ;;
      openssl) openssl dgst -sha512 -r ;;
    esac
  }

  # A folder may be mounted noexec, which only running something from it shows.
  make_work_folder() {
    for parent in "${TMPDIR:-/tmp}" "${HOME:-/tmp}" /var/tmp /tmp "$PWD"; do
      work=$(mktemp -d "$parent/antkit.XXXXXX" 2>/dev/null) || {
        work=$parent/antkit.$$
        mkdir -m 700 "$work" 2>/dev/null
      } || continue
      { printf '#!/bin/sh\n' >"$work/probe" && chmod 700 "$work/probe" && "$work/probe"; } 2>/dev/null && return
      rm -rf "$work"
    done
    fail 'found no folder in which a program can be saved and run.' 'Set TMPDIR to such a folder.'
  }

. ./launchers/download/parts/download.sh

  # Saves the file $1 in the work folder. Fails if the site answers that it has none.
  save() {
    read_address "${base%/}/$1"
    printf 'Downloading %s\n' "$shown_address"
    download "$address" "$1" && return
    # Some mirrors give 5xx for what they lack.
    is_answered || no_download
    return 1
  }

  no_download() {
    fail "cannot download $shown_address: $download_error" 'Check ANTKIT_DOWNLOAD_URL, its login, your proxy settings and the free disk space.'
  }

  has_digest() {
    expected=${digests#*" $1="} actual=$(sha512 <"$work/$1")
    [ "${actual%% *}" = "${expected%% *}" ]
  }

  check() {
    has_digest "$1" || fail "$shown_address does not match the SHA-512 checksum in this script." \
      'It is damaged, was tampered with, or is of another release. Nothing was run.'
  }

  fetch() {
    save "$1" || no_download
    check "$1"
  }

  # Fails where the site has only the plain file, or this host cannot unpack.
  fetch_packed() {
    case $digests in
      *" $binary.gz="*) packed=$binary.gz && set -- gzip -d ;;
      # Git's tar reads no zip.
      *" $binary.zip="*) packed=$binary.zip && set -- "${SYSTEMROOT-}/System32/tar.exe" -xf && has "$1" || set -- unzip -q ;;
      *) return 1 ;;
    esac
    has "$1" && save "$packed" || return
    check "$packed"
    (cd "$work" && unset GZIP UNZIP && "$@" "$packed" </dev/null) && has_digest "$binary"
  }

  try_binary() {
    fetch_packed || fetch "$binary"
    chmod 700 "$work/$binary"
    "$work/$binary" --version >/dev/null </dev/null && return
    why_no_binary="$binary does not start on this host."
    [ "$family" != linux ] || why_no_binary="$why_no_binary On Linux it needs glibc 2.28 or later."
    remedy="So do the official builds of Node. Keep Ant's own scripts, or use the antkit npm package with a Node 20.17 or later that was built for this system."
    [ "$family" = linux ] || remedy='Use the antkit npm package, with Node 20.17 or later.'
    need_node
  }

  install() {
    case $system in
      CYGWIN*) # Unlike MSYS, Cygwin gives a Windows program its paths untranslated.
        [ -z "${ANT_HOME-}" ] || ANT_HOME=$(cygpath -w "$ANT_HOME")
        for argument; do
          shift
          case $argument in
            /*) argument=$(cygpath -w "$argument") ;;
            --*=/*) argument=${argument%%=*}=$(cygpath -w "${argument#*=}") ;;
          esac
          set -- "$@" "$argument"
        done
        ;;
    esac
    if [ -z "$why_no_binary" ]; then
      "$work/$binary" install "$@" </dev/null
      return
    fi
    printf 'Installing with Node, as %s\n' "$why_no_binary"
    for bundle in $bundles; do
      fetch "$bundle"
    done
    engine=$work/${bundles%% *}
    [ "$family" != win ] || engine=$(cygpath -m "$engine")
    node "$engine" install "$@" </dev/null
  }

  main() {
    base=${ANTKIT_DOWNLOAD_URL:-$built_in_url}
    [ -n "$base" ] || fail 'this install.sh was built with no address to download from.' \
      'Set ANTKIT_DOWNLOAD_URL to the URL of the folder that it came from.'
    unset @NODE_VARIABLES@
    choose_binary
    [ -z "$why_no_binary" ] || need_node
    choose_tools
    make_work_folder
    trap 'rm -rf "$work"' EXIT
    trap 'exit 129' HUP
    trap 'exit 130' INT
    trap 'exit 143' TERM
    copy_netrc
    [ -n "$why_no_binary" ] || try_binary
    install "$@"
  }

  main "$@"
}
