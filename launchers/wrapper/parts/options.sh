# ---- The options and paths in antkit.conf

_read_lib() {
  case $_value in
    \"?*\" | \'?*\') _unquote_value ;;
    \#* | *' #'*) _refuse_line 'a comment needs a line of its own.' ;;
  esac
  _resolve_path "$_value"
  if [ ! -e "$_resolved_path" ]; then
    printf 'antw: warning: lib = %s in %s loads nothing: it does not exist.\n' "$_value" "$_conf_file" >&2
  fi
  _add_lib "$_resolved_path"
}

_add_lib() {
  _refer_to "$1"
  _lib_arguments="$_lib_arguments -lib $_reference"
}

# For jvm-options and ant-arguments.
_read_words() {
  case $_value in
    [\"\']*[\"\']*[\"\']*) ;;
    \"-*' -'[DX]*\" | \'-*' -'[DX]*\') _refuse_line 'these quotes make one word of several options.' ;;
  esac
  while [ -n "$_value" ]; do
    _take_word
    case $_key in
      jvm-options) _add_jvm_option ;;
      *) _add_ant_argument ;;
    esac
  done
}

# Moves the first word of _value to _word. Either kind of quote groups, and nothing escapes.
_take_word() {
  _word=''
  case $_value in
    \#*) _refuse_line 'a comment needs a line of its own.' ;;
  esac
  while :; do
    _unquoted_part=${_value%%[\"\' ]*}
    _word=$_word$_unquoted_part
    _value=${_value#"$_unquoted_part"}
    case $_value in
      \"*\"*) _quote=\" ;;
      \'*\'*) _quote=\' ;;
      [\"\']*) _refuse_line 'a quote is not closed.' ;;
      *) break ;;
    esac
    _value=${_value#?}
    _word=$_word${_value%%"$_quote"*}
    _value=${_value#*"$_quote"}
  done
  _trim_value
}

_add_jvm_option() {
  # shellcheck disable=SC2043 # The generator fills in the list.
  for _option_start in @JVM_OPTIONS_WITH_A_FILE@; do
    case $_word in
      "$_option_start"?*)
        # An agent's own options follow its file, after a "=".
        _option_rest=${_word#"$_option_start"}
        _option_file=${_option_rest%%=*}
        _resolve_path "$_option_file"
        _word=$_option_start$_resolved_path${_option_rest#"$_option_file"}
        ;;
    esac
  done
  _refer_to "$_word"
  _jvm_options="$_jvm_options $_reference"
}

_add_ant_argument() {
  case $_word in
    -cp | --*) _refuse_line "antw cannot take $_word from a project." 'Leave it out. For jars, use a lib line.' ;;
  esac
  _option_before=$_previous_argument
  _previous_argument=$_word
  case $_option_before in
    @FILE_OPTIONS@)
      _resolve_path "$_word"
      _word=$_resolved_path
      ;;
  esac
  # Ant refuses a second one of these, so the project's, and its value, give way to the user's.
  # shellcheck disable=SC2043 # The generator fills in the list.
  for _single_option in @SINGLE_OPTIONS@; do
    [ "$_word" = $_single_option ] || [ "$_option_before" = $_single_option ] || continue
    ! _lists "$_typed_single_options $ANT_ARGS " $_single_option || return 0
  done
  _refer_to "$_word"
  _ant_arguments="$_ant_arguments $_reference"
}

# Sets _resolved_path. A relative path starts at antkit.conf, and may have been written on Windows.
_resolve_path() {
  case $1 in
    *[:\;*?]*) _refuse_line "antw takes one path here, with no wildcard or drive: $1" 'Give each its own line.' ;;
    /* | '') _resolved_path=$1 ;;
    *\\*) _resolved_path=$_project_folder/$(printf %s "$1" | tr '\134' /) ;;
    *) _resolved_path=$_project_folder/$1 ;;
  esac
}
