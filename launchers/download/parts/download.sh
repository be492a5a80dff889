# ---- Downloading one file
#
# The caller sets work to a private folder, connect_seconds and silence_seconds to the timeouts, and is_large
# to true for a progress bar. No login appears on a command line, where other accounts could read it.

# Sets address to the URL $1 with its login escaped, and shown_address to it without login and query.
read_address() {
  scheme=${1%%://*}
  after_scheme=${1#*://}
  host_and_path=${after_scheme##*@}
  address=$1
  shown_address=$scheme://${host_and_path%%\?*}
  # An "@" that has neither ":" nor "@" before the first slash is a part of the path.
  case ${after_scheme%%/*} in
    *[:@]*) [ "$host_and_path" != "$after_scheme" ] || return 0 ;;
    *) return 0 ;;
  esac
  escaped_login=$(
    sed -e 's|/|%2F|g' -e 's/#/%23/g' -e 's/?/%3F/g' -e 's/@/%40/g' -e 's/\\/%5C/g' -e 's/"/%22/g' -e 's/ /%20/g' <<EOF
${after_scheme%@*}
EOF
  )
  address=$scheme://$escaped_login@$host_and_path
}

# The copy has no "default" entry, whose password would go to any host.
copy_netrc() {
  cat "${NETRC:-$HOME/.netrc}" "$HOME/_netrc" 2>/dev/null |
    LC_ALL=C tr -d '\r\000' |
    LC_ALL=C sed -e '1s/^[^ -~]*//' \
      -e 's/^[[:space:]]*[Dd]efault/machine ./' \
      -e 's/ default  *login/ machine . login/' >"$work/.netrc"
}

# Runs a command in the background and waits for it, so that a signal to this script ends the command too.
_run_stoppable() {
  "$@" </dev/null &
  _child=$!
  trap '_stop_child 129' HUP
  trap '_stop_child 130' INT
  trap '_stop_child 143' TERM
  wait $_child
  _child_status=$?
  _child=''
  return $_child_status
}

_stop_child() {
  if [ -n "$_child" ]; then
    kill $_child 2>/dev/null
    wait $_child 2>/dev/null
  fi
  exit "$1"
}

# Saves the URL $1 as $2 in the work folder, in up to four tries. If it fails, download_error says why,
# http_status has the site's answer if there was one, and tool_status has the status of curl or wget.
download() {
  try_number=1
  authorities_file=''
  until try_download "$@"; do
    # Private authorities are tried second, as naming them hides those of the system.
    if [ -z "$authorities_file" ] && is_certificate_error && gather_authorities; then
      continue
    fi
    [ $try_number -lt 4 ] && is_worth_another_try && choose_wait || return
    try_number=$((try_number + 1))
    echo "Trying again ($try_number of 4): $download_error" >&2
    [ "$wait_seconds" = 1 ] || echo "Waiting $wait_seconds s first." >&2
    _run_stoppable sleep "$wait_seconds"
  done
}

try_download() {
  rm -f "$work/headers"
  _run_stoppable run_download_tool "$@" 3>&2 >"$work/messages" 2>&1
  tool_status=$?
  http_status=200
  [ $tool_status != 0 ] || return 0
  http_status=$(print_headers | sed -n 's|.*http/[0-9.]* \([0-9][0-9][0-9]\).*|\1|p' | sed -n '$p')
  # The tool's last line, without any login, wget's copy of the headers, or curl's advice on certificates.
  download_error=$(sed -e 's|://[^ ]*@|://|g' -e '/^  /d' -e '/^More details/,$d' -e '/^$/d' "$work/messages" |
    sed -n '$p')
  case $http_status:$download_error in
    [45]??:*"$http_status"*) ;;
    [45]??:*) download_error="$download_error (HTTP $http_status)" ;;
    *:) download_error="the download ended with status $tool_status" ;;
  esac
  return 1
}

# In lower case. curl writes them to a file, and wget among its messages.
print_headers() {
  cat "$work/headers" "$work/messages" 2>/dev/null | LC_ALL=C tr -d '\r' | LC_ALL=C tr '[:upper:]' '[:lower:]'
}

# Prints the number in the header $1 of the last reply, past any redirects.
reply_header() {
  print_headers | sed -n -e 's|^ *http/.*||p' -e "s/^ *$1: *\([0-9][0-9]*\)\$/\1/p" | sed -n '$p'
}

# 5 is wget's status, and the others are curl's.
is_certificate_error() {
  case $tool_status in
    5 | 35 | 60 | 77) ;;
    *) return 1 ;;
  esac
}

# Fails unless a variable names any. The system's are added, as a redirect may lead to a public host.
gather_authorities() {
  [ -n "$NODE_EXTRA_CA_CERTS$SSL_CERT_FILE$CURL_CA_BUNDLE" ] || return
  authorities_file=authorities.pem
  for certificates in /etc/ssl/certs/ca-certificates.crt /etc/ssl/cert.pem \
    "$NODE_EXTRA_CA_CERTS" "$SSL_CERT_FILE" "$CURL_CA_BUNDLE"; do
    cat "$certificates"
    echo
  done >"$work/$authorities_file" 2>/dev/null
}

is_worth_another_try() {
  case $http_status in
    408 | 429 | 500 | 502 | 503 | 504) return 0 ;;
    [45]??) return 1 ;;
  esac
  # One wait of minutes is enough.
  if is_timeout; then
    [ "$silence_seconds" = "$connect_seconds" ]
    return
  fi
  # A connection that failed or was cut. 1 is the status of BusyBox's wget, 4 is GNU's, and the others are curl's.
  case $tool_status in
    1 | 4 | 7 | 16 | 18 | 35 | 52 | 55 | 56 | 92) ;;
    *) return 1 ;;
  esac
}

is_timeout() {
  case $tool_status:$download_error in
    28:* | *'timed out'*) ;;
    *) return 1 ;;
  esac
}

# Sets wait_seconds, or fails if the site asks for more than two minutes.
choose_wait() {
  wait_seconds=$(reply_header retry-after)
  case $wait_seconds:$http_status in
    [1-9]*) [ ${#wait_seconds} -le 3 ] && [ "$wait_seconds" -le 120 ] ;;
    # Maven Central asks tools to back off: 5, 10 and 20 seconds.
    *:429) wait_seconds=$((5 << (try_number - 1))) ;;
    *) wait_seconds=1 ;;
  esac
}

# Whether the site has said that it has no such file. 37 is the status for a file: address.
is_missing() {
  [ "$http_status" = 404 ] || [ "$http_status" = 410 ] || [ "$tool_status" = 37 ]
}

# Whether the site was reached, whatever it said. 8 is wget's status, and 22 is curl's. BusyBox's wget has none for it.
is_answered() {
  [ "$tool_status" = 8 ] || [ "$tool_status" = 22 ] || is_missing
}

# Whether to ask the same site for another name. A bucket answers 403 for a file that it lacks. A login that
# was refused is not sent again, as that could lock the account.
may_be_elsewhere() {
  case $http_status in
    401 | 407 | 408 | 429) return 1 ;;
    4??) ;;
    *) [ "$tool_status" = 0 ] || is_missing ;;
  esac
}

# It runs in a subshell. The URL goes in on standard input. File names are relative, as Windows' curl knows no
# POSIX path. Descriptor 3 is the user's stderr.
run_download_tool() {
  cd "$work" || exit 23
  export LC_ALL=C
  # curl and wget each ignore some of the spellings that antkit reads.
  export http_proxy="${http_proxy:-${HTTP_PROXY:-${all_proxy:-$ALL_PROXY}}}"
  export https_proxy="${https_proxy:-${HTTPS_PROXY:-${all_proxy:-$ALL_PROXY}}}"
  export no_proxy="${no_proxy:-$NO_PROXY}"
  if [ "${1#file:}" != "$1" ]; then
    copy_file "$@"
  elif command -v curl >/dev/null; then
    run_curl "$@"
  elif wget --version >/dev/null 2>&1; then
    run_gnu_wget "$@"
  elif command -v wget >/dev/null && [ "${1#*@}" = "$1" ]; then
    # This is BusyBox's wget. It gets no timeout, as Debian's crashes on -T.
    exec wget -q -O "$2" -- "$1"
  else
    echo "it takes curl or wget, and BusyBox's wget would show the login to all"
    exit 2
  fi
}

copy_file() {
  source_file=$(printf %s "$1" | sed -e 's|^file:/*|/|' -e 's/%20/ /g')
  [ ! -f "$source_file" ] || exec cp "$source_file" "$2"
  echo 'no such file'
  exit 37
}

run_curl() {
  # On Windows, a proxy's certificate often has no revocation address. An older curl lacks this option.
  revocation_option=--ssl-revoke-best-effort
  curl $revocation_option --version >/dev/null 2>&1 || revocation_option=''
  progress_option=--silent
  if $is_large && [ -t 3 ]; then
    progress_option=--progress-bar
    exec 2>&3
  fi
  exec curl $progress_option $revocation_option --show-error --fail --location --globoff \
    --connect-timeout "$connect_seconds" --speed-time "$silence_seconds" \
    ${authorities_file:+--cacert $authorities_file} --netrc-optional --netrc-file .netrc \
    --dump-header headers --output "$2" --config - <<EOF
url = "$1"
EOF
}

run_gnu_wget() {
  # wget reads .netrc only from HOME, so HOME is moved, and the user's own settings are named.
  [ ! -f "$HOME/.wgetrc" ] || export WGETRC="${WGETRC:-$HOME/.wgetrc}"
  export HOME="$work"
  exec wget --no-verbose --server-response --tries=1 \
    --timeout="$connect_seconds" --read-timeout="$silence_seconds" \
    ${authorities_file:+--ca-certificate $authorities_file} --output-document "$2" --input-file - <<EOF
$1
EOF
}
