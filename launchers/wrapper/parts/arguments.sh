# ---- The command line

# Sorts the typed words. Those for Ant go into _typed_arguments, and those for Ant's script into _script_options.
_read_arguments() {
  _noconfig=false
  _typed_arguments=''
  _typed_single_options=''
  _script_options=''
  _summary=''
  _incremental=''
  while [ $# -gt 0 ]; do
    _argument=$1
    shift
    if _was_cut_by_powershell "$_argument" "${1-}"; then
      _argument=$_argument$1
      shift
    fi
    case $_argument in
      --noconfig) _noconfig=true ;;
      --help | --h | --execdebug | --usejikes) _script_options="$_script_options $_argument" ;;
      --explain*) _fail "$_argument needs antkit." 'Install it, or use --execdebug.' ;;
      --daemon) echo 'antw: not using the daemon: it needs antkit.' >&2 ;;
      --failed | --tests*) _fail "${_argument%%=*} needs antkit." 'Install it, or run all the tests.' ;;
      --summary) _summary=on ;;
      --no-summary) _summary=off ;;
      --incremental) _incremental=on ;;
      --no-incremental) _incremental=off ;;
      --no-daemon) ;;
      *)
        _refer_to "$_argument"
        _typed_arguments="$_typed_arguments $_reference"
        ;;
    esac
    if _lists ' @SINGLE_OPTIONS@ ' "$_argument"; then
      _typed_single_options="$_typed_single_options $_argument"
    fi
  done
}

# An rc file may set the variables, so this is called after those have run.
_mention_what_needs_antkit() {
  if _is_on "${_summary:-${ANTKIT_SUMMARY-}}"; then
    echo 'antw: there will be no summary: it needs antkit.' >&2
  fi
  if _is_on "${_incremental:-${ANTKIT_INCREMENTAL-}}"; then
    echo 'antw: this build is not incremental: that needs antkit.' >&2
  fi
}

_is_on() {
  case $1 in
    [Oo][Nn] | 1 | [Tt][Rr][Uu][Ee] | [Yy][Ee][Ss]) ;;
    *) return 1 ;;
  esac
}

# PowerShell cuts an unquoted option at its first dot: -Da.b=c arrives as "-Da" and ".b=c".
_was_cut_by_powershell() {
  case $2 in
    .*) ;;
    *) return 1 ;;
  esac
  case $1 in
    *[.:\ ]*) return 1 ;;
    -D*=) ;;
    # After -Dversion=1, ".2" is the rest of the value, unless the build has a target of that name.
    -D*=*) ! grep -Fqs "name=\"$2\"" build.xml || return 1 ;;
    -D?*)
      # Otherwise it is Ant's own "-Dname value", with a value such as ./out.
      case $2 in
        ./* | ../*) return 1 ;;
        .?*=*) ;;
        *) return 1 ;;
      esac
      ;;
    *) return 1 ;;
  esac
  # In another shell, the user typed these two words.
  _parent_command=$({ tr '\000' ' ' <"/proc/$PPID/cmdline" || ps -o comm= -p "$PPID"; } 2>/dev/null)
  _parent_command=${_parent_command#*dotnet }
  case /${_parent_command%% *} in
    */pwsh | */-pwsh | */pwsh-* | */pwsh.dll) ;;
    *) return 1 ;;
  esac
}
