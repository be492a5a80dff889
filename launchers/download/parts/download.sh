# Sets address to the URL $1 with its login escaped, and shown to it without.
read_address() {
  place=${1#*://} address=$1 shown=${1%%://*}://${place##*@} shown=${shown%%\?*}
  case ${place%%/*} in *[:@]*) [ "${place#*@}" != "$place" ] ;; *) false ;; esac || return 0
  # A here-document keeps the login off every command line.
  address=${1%%://*}://$(sed 's|/|%2F|g; s/#/%23/g; s/?/%3F/g; s/@/%40/g; s/\\/%5C/g; s/"/%22/g; s/ /%20/g' <<EOF
${place%@*}
EOF
  )@${place##*@}
}

# Without its default entry, which would go to any host.
copy_netrc() {
  cat "${NETRC:-$HOME/.netrc}" "$HOME/_netrc" 2>/dev/null | LC_ALL=C tr -d '\r\000' |
    LC_ALL=C sed -e '1s/^[^ -~]*//' -e 's/^[[:space:]]*[Dd]efault/machine ./' -e 's/ default  *login/ machine . login/' >"$work/.netrc"
}

# In the background, so that a signal to this script can end it too.
_watch() {
  "$@" </dev/null &
  _child=$!
  for _signal in 1 2 15; do trap "[ -z \"\$_child\" ] || { kill \$_child; wait \$_child; } 2>/dev/null; exit $((128 + _signal))" $_signal; done
  wait $_child
  _status=$? _child=''
  return $_status
}

# Saves the URL $1 as $2, or sets said. Private authorities come second, as they hide the system's.
download() {
  tries=1 authorities=''
  until _watch try_download "$@" 3>&2 >"$work/said" 2>&1; do
    said=$(sed -n 's|://[^ ]*@|://|g; /^More details/,$s/.*//; /./h; $!d; g; p' "$work/said") said=${said:-curl ended with $_status}
    case $_status:$authorities:$NODE_EXTRA_CA_CERTS$SSL_CERT_FILE$CURL_CA_BUNDLE in 5::?* | 35::?* | 60::?* | 77::?*)
      for pem in /etc/ssl/certs/ca-certificates.crt /etc/ssl/cert.pem "$NODE_EXTRA_CA_CERTS" "$SSL_CERT_FILE" "$CURL_CA_BUNDLE"; do cat "$pem"; echo; done >"$work/ca.pem" 2>/dev/null
      authorities=ca.pem && continue ;;
    esac
    # curl and BusyBox's wget do not retry these.
    case $_status:$said in 1:*' 4'??' '*) false ;; [17]:* | 1[68]:* | 35:* | 5[256]:* | 92:*) [ $((tries += 1)) -le 4 ] ;; *) false ;; esac || return
    echo "Trying again ($tries of 4): $said" >&2 && sleep 1
  done
}

# Whether the site has answered, wants no login, and has no such file.
is_missing() { case $said in *' 40'[17] | *' 40'[17][:\ ]*) false ;; *' 4'[0-9][0-9] | *' 4'[0-9][0-9][:\ ]* | *' 22' | 'no such file') ;; *) false ;; esac; }

# Standard input hides the login. Names are relative, for Windows' curl.
try_download() {
  cd "$work" || exit 23
  export http_proxy="${http_proxy:-${HTTP_PROXY:-${all_proxy:-$ALL_PROXY}}}" no_proxy="${no_proxy:-$NO_PROXY}"
  export https_proxy="${https_proxy:-${HTTPS_PROXY:-${all_proxy:-$ALL_PROXY}}}" LC_ALL=C
  if [ "${1#file:}" != "$1" ]; then
    cp "$(printf %s "$1" | sed 's|^file:/*|/|; s/%20/ /g')" "$2" 2>/dev/null || { echo 'no such file' && exit 37; }
  elif command -v curl >/dev/null; then
    # For a proxy's certificate with no revocation address.
    revoke=--ssl-revoke-best-effort && curl $revoke --version >/dev/null 2>&1 || revoke=''
    [ -n "$is_large" ] && [ -t 3 ] && exec 2>&3 && noise=-# || noise=-s
    exec curl $noise $revoke -SfLg --retry 3 --connect-timeout "$seconds" -y "$seconds" ${authorities:+--cacert ca.pem} --netrc-optional --netrc-file .netrc --output "$2" --config - <<EOF
url = "$1"
EOF
  elif wget --version >/dev/null 2>&1; then
    [ ! -f "$HOME/.wgetrc" ] || export WGETRC="${WGETRC:-$HOME/.wgetrc}"
    export HOME="$work" && exec wget -nv -t 4 -T "$seconds" --retry-on-http-error=429,500,502,503,504 ${authorities:+--ca-certificate ca.pem} -O "$2" -i - <<EOF
$1
EOF
  elif command -v wget >/dev/null && [ "${1#*@}" = "$1" ]; then exec wget -q -O "$2" -- "$1" # Debian's BusyBox crashes on -T.
  else echo "it takes curl or wget, and BusyBox's wget would show the login to all" && exit 2
  fi
}
