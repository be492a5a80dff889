# Keeps each argument in a numbered variable, out of reach of an rc file's "set --" or "shift".
# antkit__arguments is code that names them all. It grows in batches, to keep the time linear.
antkit__save_arguments() {
  antkit__count=0 antkit__arguments='' antkit__batch='' antkit__noconfig='' antkit__daemon='' antkit__target=''
  for antkit__argument; do
    antkit__count=$((antkit__count + 1))
    eval "antkit__$antkit__count=\$antkit__argument"
    antkit__batch="$antkit__batch \"\$antkit__$antkit__count\""
    case $antkit__count in
      *00) antkit__arguments=$antkit__arguments$antkit__batch antkit__batch='' ;;
    esac
    case $antkit__argument in
      --noconfig) antkit__noconfig=true ;;
      --daemon | --no-daemon) antkit__daemon=$antkit__argument ;;
      -* | *=*) ;;
      *) antkit__target=$antkit__argument ;;
    esac
  done
  antkit__arguments=$antkit__arguments$antkit__batch
}

# Sets antkit__answer to the engine's code, or fails if no engine runs here. The engine gets no
# terminal: Node would reset its modes on exit, under the feet of a pager or the user's prompt.
antkit__ask_engine() {
  antkit__note_terminals
  until { antkit__answer=$(antkit__exec_engine export launch-sh </dev/null); } 2>/dev/null && antkit__is_answer; do
    antkit__next_engine || return 1
  done
}

antkit__note_terminals() {
  antkit__stdin=other antkit__stdout=other antkit__stderr=other
  command test -t 0 && antkit__stdin=terminal
  command test -t 1 && antkit__stdout=terminal
  command test -t 2 && antkit__stderr=terminal
}

antkit__is_answer() {
  case $antkit__answer in
    '') return 1 ;;
  esac
}

# Runs in a subshell, so what it exports and hides is for the engine alone. It takes the command that
# shares variables with the engine, and the engine's own command.
antkit__exec_engine() {
  "$1" @SHELL_VARIABLES@
  export antkit__home antkit__stdin antkit__stdout antkit__stderr antkit__pending_rc antkit__rc_count
  export antkit__call antkit__stepped_aside antkit__pid=$$ antkit__parent="${PPID-}"
  export antkit__hidden_NODE_EXTRA_CA_CERTS="${NODE_EXTRA_CA_CERTS-}"
  eval "$antkit__rc_exports"
  # ANT_OPTS and ANT_ARGS may refer to variables that were not exported.
  antkit__text="${ANT_OPTS-} ${ANT_ARGS-}"
  while case $antkit__text in *\$*) ;; *) break ;; esac do
    antkit__text=${antkit__text#*\$}
    antkit__name=${antkit__text#\{}
    antkit__name=${antkit__name%%[!A-Za-z0-9_]*}
    case $antkit__name in
      [A-Za-z_]*) "$1" "$antkit__name" ;;
    esac
  done
  antkit__describe_host
  # Under "command", a read-only variable does not end the shell.
  command unset @LAUNCH_HIDDEN_VARIABLES@
  eval "exec ${antkit__node:+\"\$antkit__node\"} \"\$antkit__engine\" $2 $antkit__arguments"
}

# Runs the engine's command that fetches a project's Ant or JDK, where the user can watch, and starts over.
antkit__fetch() {
  command test "${antkit__has_fetched-}" = "$*" && antkit__fail 'what was fetched is gone again.' 'Run ant once more.'
  antkit__has_fetched=$*
  (
    export @SHELL_VARIABLES@
    antkit__describe_host
    command unset @NODE_VARIABLES@
    exec ${antkit__node:+"$antkit__node"} "$antkit__engine" "$@"
  ) </dev/null >&2 || exit
  antkit__try_daemon
  antkit__ask_engine || antkit__hand_over
  eval "$antkit__answer"
}

# Prepares antkit__answer to run the script that antkit replaced. It is sourced, not started, so
# that it sees what the rc files have set and they need not run twice.
antkit__hand_over() {
  antkit__stock=$antkit__home/@STOCK_FOLDER@/ant
  if ! antkit__find_fault; then
    antkit__fault="$antkit__home has no antkit engine that runs on this host ($antkit__host)."
    antkit__remedy='Install antkit into this home from this host.'
  fi
  command test -w "$antkit__home" || antkit__remedy="Tell the administrator of this Ant. $antkit__remedy"
  if command test -e "$antkit__home/@POLICY_FILE@"; then
    antkit__fail "$antkit__fault So nothing can enforce $antkit__home/@POLICY_FILE@." "$antkit__remedy"
  elif ! command test -r "$antkit__stock"; then
    antkit__fail "$antkit__fault Ant's own script is not there to use in its place." "$antkit__remedy"
  elif command test -e "$antkit__binary"; then
    antkit__print "antkit: warning: $antkit__fault Using Ant's own script. $antkit__remedy
" >&2
  fi
  command test -d "${ANT_HOME-}" || ANT_HOME=$(CDPATH='' command cd -P "$antkit__home" && command pwd)
  antkit__answer=
  case $antkit__rc_count:${usejikes-} in
    0:*) ;;
    *:true) antkit__answer='--noconfig --usejikes' ;;
    *) antkit__answer=--noconfig ;;
  esac
  antkit__answer="set -- $antkit__answer $antkit__arguments; . \"\$antkit__stock\""
}
