# Lets the engine run the build in a daemon, and then exits. If the engine does not take the call, as it
# says with USR1, this returns for a cold start. That is why the shell waits for it, and does not exec it.
# shellcheck disable=SC2120 # Only the engine's answer passes an argument.
antkit__try_daemon() {
  case $antkit__host in CYGWIN* | MINGW* | MSYS*) return ;; esac
  case $antkit__daemon:${ANTKIT_DAEMON-}:${ANT_ARGS-} in
    --no-daemon:*) return ;;
    --daemon:* | *--daemon*) ;;
    ::* | :off:* | :0:* | :no:* | :false:*) return ;;
  esac
  antkit__call="${PWD-} $antkit__target"
  { antkit__find_stepped_aside; } 2>/dev/null
  case $antkit__stepped_aside:${1-} in true:) return ;; esac
  antkit__note_terminals
  antkit__is_taken=false antkit__client='' antkit__signal_status=''
  trap 'antkit__is_taken=true antkit__is_woken=true' USR1
  trap 'antkit__pass_on ALRM 129' HUP
  trap 'antkit__pass_on USR2 130' INT
  trap 'antkit__pass_on VTALRM 143' TERM
  trap 'antkit__pass_on URG "$antkit__signal_status"' QUIT
  antkit__start_client && antkit__await_client 2>/dev/null
  trap - USR1 HUP INT TERM QUIT
  case $antkit__is_taken:$antkit__signal_status:${antkit__status-} in
    false::*) return ;;
    false:* | true:?*:1[2-9][0-9]) antkit__status=$antkit__signal_status ;;
  esac
  # After an exec, a trap that an rc file has set would not run either.
  trap - EXIT
  exit "$antkit__status"
}

# The engine lists the calls for which the daemon has stepped aside, to spare them the start of a client.
# If the list is out of date, the engine's answer tries the daemon after all, with "always".
antkit__find_stepped_aside() {
  case $antkit__host in
    Darwin*) antkit__list=${HOME-}/Library/Caches/antkit/daemons/aside ;;
    *) antkit__list=${XDG_CACHE_HOME:-${HOME-}/.cache}/antkit/daemons/aside ;;
  esac
  command test -f "$antkit__list" && command test -r "$antkit__list" || return
  while antkit__read_line; do
    case $antkit__line in "$antkit__call") antkit__stepped_aside=true ;; esac
  done <"$antkit__list"
}

# A background command gets no input unless it is handed over by another descriptor.
antkit__start_client() {
  if ! { command : 9<&0; } 2>/dev/null; then
    case $antkit__daemon in --daemon) antkit__print 'antkit: not using the daemon: standard input is closed.
' >&2 ;; esac
    return 1
  fi
  { antkit__run_client <&9 9<&- & } 9<&0
  antkit__client=$!
}

# A trapped signal ends a wait early. Waiting again for a child that has been collected gives 127.
antkit__await_client() {
  antkit__is_woken=true antkit__status=1
  while command test "$antkit__is_woken" = true; do
    antkit__is_woken=false
    command wait "$antkit__client"
    antkit__waited=$?
    case $antkit__waited:$antkit__status in
      127:1 | 127:1[3-9][0-9] | 127:[23][0-9][0-9]) antkit__status=127 ;;
      127:*) ;;
      *) antkit__status=$antkit__waited ;;
    esac
  done
}

# Under another name, so that the client can tell a signal to this process from one to its whole group.
antkit__pass_on() {
  antkit__signal_status=$2 antkit__is_woken=true
  command kill -s "$1" "$antkit__client" 2>/dev/null
}

# Runs in a subshell. The engine's environment has to be the build's, so nothing is exported by its own name.
antkit__run_client() {
  # shellcheck disable=SC3045 # Every shell that can run this script has these options.
  antkit__limits=$(ulimit -t && ulimit -a)
  export antkit__limits
  # shellcheck disable=SC2043 # The generator fills in the list.
  for antkit__name in @LAUNCH_HIDDEN_VARIABLES@; do
    eval "export \"antkit__hidden_$antkit__name=\${$antkit__name-}\""
  done
  antkit__exec_engine antkit__share_by_proxy launch-sh-client
}

antkit__share_by_proxy() {
  for antkit__shared; do
    eval "case \${$antkit__shared+set} in set) export \"antkit__set_$antkit__shared=\$$antkit__shared\" ;; esac"
  done
}
