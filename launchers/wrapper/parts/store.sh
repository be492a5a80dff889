# ---- Storing what was downloaded

# Its name has this host and process, so that a later fetch can tell what a killed one has left.
make_work_folder() {
  work=$store/partial-$(uname -n).$$
  for leftover in "${work%.*}".*; do
    kill -0 "${leftover##*.}" 2>/dev/null || rm -rf "$leftover"
  done
  trap 'rm -rf "$work"' EXIT
  umask 077
  mkdir_error=$(LC_ALL=C mkdir -p "$work/unpacked" 2>&1) && return
  case $mkdir_error in
    *'No space'*) fail_for_full_disk ;;
    *) _fail "cannot write to $store: ${mkdir_error##*: }." "Set $_cache_variable to another folder." ;;
  esac
}

# Each tool has its own words for a full disk, and there may be no room to keep them. So this tries to write.
stop_if_disk_is_full() {
  (printf '%65536s' '' >"$work/probe") 2>/dev/null || fail_for_full_disk
  rm -f "$work/probe"
}

fail_for_full_disk() {
  _fail "cannot store $what: the disk that holds $store is full." \
    "Free some space there, or set $_cache_variable to a folder on another disk."
}

# Unpacks the archive into the work folder, under the last name of $1, and adds its record with the fields $3.
# The home is the folder in the archive that has the file $2. On a Mac, that lies in Contents/Home.
unpack() {
  unpacked_home=$work/${1##*/}
  if (cd "$work/unpacked" && extract ../archive) >/dev/null 2>&1; then
    for folder in "$work/unpacked" "$work/unpacked"/* "$work/unpacked"/*/Contents/Home; do
      [ ! -f "$folder/$2" ] || mv "$folder" "$unpacked_home"
    done
    record="{\"format\":1,$3${_own_site:+,\"sites\":[\"$_own_site\"]}}"
    # A zip may have lost the run bits.
    { chmod -R +x "$unpacked_home/bin" && printf %s "$record" >"$unpacked_home/@STORE_RECORD@"; } 2>/dev/null &&
      return
  fi
  stop_if_disk_is_full
  _fail "cannot unpack $what from $shown_address." 'Check that tar is installed, and unzip for a zip.'
}

# For a zip, Windows' own tar or the JDK's jar will do.
extract() {
  tar -xzof "$1" ||
    unzip -q "$1" ||
    "$SYSTEMROOT/System32/tar" -xf "$1" ||
    "${JAVA_HOME:+$JAVA_HOME/bin/}jar" xf "$1"
}

# Renames the unpacked home to $1. Another build may be quicker: the function $2 tells whether its copy is whole.
move_into_place() {
  move_count=0
  until mv "$unpacked_home" "$store/" 2>/dev/null || $2 "$1"; do
    move_count=$((move_count + 1))
    [ $move_count -lt 30 ] || _fail "cannot store $what in $1." 'Delete that folder, and try again.'
    # Either a damaged copy is in the way, or a virus scanner holds a new file.
    mv "$1" "$work/damaged$move_count" 2>/dev/null || sleep 1
  done
}
