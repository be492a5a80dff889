# ---- The property lines of antkit.conf

# Each becomes a -D option. Where its value is not known yet, _unfinished_properties gets an entry with the
# variable that holds the option, the kind, and any coordinates.
_read_property() {
  _take_word
  _property_name=$_word
  _take_word
  _property_kind=$_word
  _property_value=''
  _property_jars=''
  case $_property_kind:${_value:+more}:$_property_name in
    *: | *:*:*=*) false ;;
    java-home::*) ;;
    file:more:*) _read_property_files ;;
    jar:more:* | folder:more:*) _read_property_jars ;;
    *) false ;;
  esac || _refuse_line 'this is no property.' 'Write a name, and then jar, folder, file or java-home.'
  case $_property_names in
    *"$_newline$_property_name$_newline"*) _refuse_line "the property $_property_name is given twice." ;;
  esac
  _property_names=$_property_names$_property_name$_newline
  # Ant would put its own -D before one that the user gives to the JVM.
  case " $ANT_OPTS" in
    *[\ \"\']"-D$_property_name="*) return 0 ;;
  esac
  _refer_to "-D$_property_name=${_property_value#?}"
  _property_arguments="$_property_arguments $_reference"
  if [ "$_property_kind" != file ]; then
    _unfinished_properties="$_unfinished_properties $_reference_name,$_property_kind$_property_jars"
  fi
}

_read_property_files() {
  while [ -n "$_value" ]; do
    _take_word
    case $_word in
      '' | /* | \\* | .. | ..[/\\]* | *[/\\].. | *[/\\]..[/\\]*)
        _refuse_line "$_word lies outside the project." 'Copy it into the project, and give its path from this file.'
        ;;
    esac
    _resolve_path "$_word"
    if [ ! -e "$_resolved_path" ]; then
      printf 'antw: warning: %s is set to %s, which does not exist.\n' "$_property_name" "$_resolved_path" >&2
    fi
    _property_value=$_property_value$_path_separator$_resolved_path
  done
}

_read_property_jars() {
  while [ -n "$_value" ]; do
    # A folder holds one jar.
    [ "$_property_kind" = jar ] || [ -z "$_property_jars" ] || return
    _take_word
    _require_coordinates "$_word"
    _property_jars=$_property_jars,$_word
  done
}

_complete_properties() {
  for _entry in $_unfinished_properties; do
    _with_fields _complete_property "$_entry"
  done
}

_complete_property() {
  _option_variable=$1
  _property_kind=$2
  shift 2
  _property_value=''
  [ "$_property_kind" != java-home ] || _find_home_for_property
  for _coordinates; do
    _find_artifact "$_coordinates" "$_property_kind"
    _property_value=$_property_value$_path_separator$_artifact_path
  done
  eval "$_option_variable=\$$_option_variable\${_property_value#?}"
}

_find_home_for_property() {
  _command_home=$_chosen_home
  [ -n "$_command_home" ] || _ask_for_home "$JAVACMD"
  if [ -z "$_command_home" ]; then
    _fail "$_conf_file sets a property to the JDK's home, but the home of $JAVACMD is not known." \
      'Set JAVA_HOME to that JDK, and unset JAVACMD.'
  fi
  if [ "$_path_separator" = ';' ]; then
    _command_home=$(cygpath -m "$_command_home")
  fi
  _property_value=$_path_separator$_command_home
}
