# ---- Searching the sites

# Saves the first of file_names that has the right checksum as $work/archive, or ends the fetch.
# It takes the store, the checksum's bits, the checksum, and the file that pins it.
fetch_checked() {
  store=$1
  checksum=$3
  choose_hasher "$2"
  choose_timeouts
  make_work_folder
  copy_netrc
  echo "antw: fetching $what, once, into $store"
  causes=''
  mismatched_address=''
  ! search_site "$_site" && ! search_site "$second_site" || return 0
  if [ -n "$mismatched_address" ]; then
    _fail "$what from $mismatched_address does not match the SHA-$2 checksum in $4." "$mismatch_advice"
  fi
  _fail "no site could supply $what.${causes:- Every site is turned off.}" "$(advice_on_last_failure)"
}

advice_on_last_failure() {
  if [ -n "$causes" ] && [ -n "$missing_advice" ] && $is_only_missing; then
    echo "$missing_advice"
  elif [ "$http_status" = 429 ]; then
    echo "The site limits how often it may be asked. Try again later, or name a mirror in $site_variable."
  elif is_timeout; then
    echo "Check https_proxy. To wait longer, set ANTKIT_DOWNLOAD_TIMEOUT to a number of seconds."
  else
    echo "Check https_proxy, or name a mirror in $site_variable. A login goes in that address, or in ~/.netrc."
  fi
}

choose_hasher() {
  for hasher in "sha${1}sum" "shasum -a $1" "openssl dgst -sha$1 -r"; do
    ! command -v "${hasher%% *}" >/dev/null || return 0
  done
  _fail "there is no SHA-$1 tool to check $what with." "Install sha${1}sum, shasum or openssl."
}

choose_timeouts() {
  connect_seconds=${ANTKIT_DOWNLOAD_TIMEOUT:-@TIMEOUT_SECONDS@}
  # Not every wget takes a fraction.
  connect_seconds=${connect_seconds%.*}
  case $connect_seconds in
    *[!0-9]*) _fail 'ANTKIT_DOWNLOAD_TIMEOUT is not a number.' 'Set it to a number of seconds, or unset it.' ;;
    '' | 0) connect_seconds=1 ;;
  esac
  silence_seconds=$connect_seconds
  # A mirror such as Nexus sends nothing until it has fetched the whole file itself.
  if $is_large && [ -z "$ANTKIT_DOWNLOAD_TIMEOUT" ]; then
    silence_seconds=@LARGE_FILE_TIMEOUT_SECONDS@
  fi
}

# Succeeds once one of file_names on the site $1 has the checksum. Otherwise it adds a line to causes.
search_site() {
  [ "$1" != off ] || return
  read_address "$1"
  site=${address%%\?*}
  query=${address#"$site"}
  site_cause=''
  is_only_missing=true
  for file_name in $file_names; do
    case $site in
      # A site may be the address of the archive itself.
      *.tar.gz | *.zip) url=$site ;;
      *) url=${site%/}/$file_name ;;
    esac
    ! download_and_check "$url$query" || return 0
    # A refusal says more than "not found" does.
    if ! is_missing; then
      is_only_missing=false
      site_cause=$download_error
    fi
    site_cause=${site_cause:-$download_error}
    may_be_elsewhere && [ "$url" != "$site" ] || break
  done
  causes="$causes$_newline  - $shown_address: $site_cause"
  return 1
}

# Fails unless the URL $1 gives a file with the checksum. It then sets download_error.
download_and_check() {
  for check_number in 1 2 3 4; do
    if ! download "$1" archive; then
      stop_if_disk_is_full
      return 1
    fi
    case $($hasher <"$work/archive") in
      "$checksum "*) return 0 ;;
    esac
    if is_web_page; then
      download_error="it gives a web page, and not $what. A proxy's sign-in page can cause this"
      return 1
    elif ! is_cut_short; then
      download_error='it has another checksum'
      mismatched_address=$shown_address
      return 1
    fi
    download_error='the reply was cut off before the end of the archive'
    [ $check_number = 4 ] || echo "Trying again ($((check_number + 1)) of 4): $download_error" >&2
  done
  return 1
}

is_web_page() {
  LC_ALL=C sed -n -e 1,5p -e 5q "$work/archive" | LC_ALL=C grep -Eiq '^[^A-Za-z<]*<(!doctype|html|head|body|\?xml)'
}

# With no length in the reply, only the file can show it: a whole one passes gzip's test, or ends as a zip does.
is_cut_short() {
  [ "${url#file:}" = "$url" ] && [ -z "$(reply_header content-length)" ] || return
  ! gzip -t <"$work/archive" 2>/dev/null && ! LC_ALL=C grep -q "$(printf 'PK\005\006')" "$work/archive"
}
