# ---- antkit.conf

# Sets _ant_version, _ant_sha512 and _wanted_java, the three _projects_..._site variables, and the options and jars.
_read_project() {
  _line_number=$(_first_unreadable_line)
  if [ -n "$_line_number" ]; then
    _refuse_line 'antw cannot read a character in this line.' \
      'Use plain spaces, quotes and hyphens, and save the file as UTF-8.'
  fi
  _ant_version=''
  _ant_sha512=''
  _wanted_java=''
  _projects_ant_site=''
  _projects_jdk_site=''
  _projects_maven_site=''
  _forget_options_and_jars
  _line_number=0
  while IFS= read -r _line; do
    _line_number=$((_line_number + 1))
    [ -z "$_line" ] || _read_setting
  done <<EOF
$(_print_plain_conf)
EOF
  if [ -z "$_ant_version" ] || [ -z "$_ant_sha512" ]; then
    _fail "$_conf_file needs both ant and ant-sha512." 'To add them, run: antkit wrapper'
  fi
}

_forget_options_and_jars() {
  _jvm_options=''
  _ant_arguments=''
  _previous_argument=''
  _lib_arguments=''
  # It has a space on both sides of each, so that a pattern can look for a whole one.
  _wanted_jars=' '
  _per_system_jars=''
  _property_arguments=''
  _property_names=$_newline
  _unfinished_properties=''
}

_refuse_line() {
  _fail "$_conf_file:$_line_number: $1" "${2:-Fix that line.}"
}

# Prints the number of the first line that antkit would read otherwise than this script, if there is one.
# Not every sed knows UTF-8. So tr first puts one control character in the place of each kind of byte:
#   \001  a zero, as in UTF-16               \003  C2, which starts a no-break space
#   \004  E2 and E3, which start the typographic spaces, quotes and dashes
#   \006  80                                 \007  A0
#   \010  any other byte that continues a character
# sed then takes out all that is fine, and marks with \002 what is not.
_first_unreadable_line() {
  LC_ALL=C tr '\000\302\342\343\200\240\201-\237\241-\277' '\001\003\004\004\006\007\010' <"$_conf_file" |
    LC_ALL=C sed -n "$(printf '
      # The byte-order marks of UTF-8 and UTF-16.
      1s/^[^\001-~]\010\010//
      1s/^[^\001-~][^\001-~]//
      # A comment may hold anything.
      /^[\001 \t]*#/d
      # In UTF-16, every other byte of plain text is a zero.
      /\001/s/[^\001][^\001]/\002/
      s/\001//g
      # A tab between quotes would become a space.
      /["\047].*\t.*["\047]/s/.*/\002/
      # A no-break space, or a typographic character.
      s/\003\007/\002/
      s/\004\006/\002/
      # Any other whole character of UTF-8, and a CR at the end.
      s/[^\001\002\006-~][\006-\010]\\{1,3\\}//g
      s/\r*$//
      /[^\t -~]/{
        =
        q
      }')"
}

# Prints the file without zeros, byte-order mark, comments, and spaces at the ends of its lines.
_print_plain_conf() {
  LC_ALL=C tr -d '\000' <"$_conf_file" |
    LC_ALL=C sed -e 's/[[:space:]]/ /g' -e '1s/^[^ -~]*//' -e 's/^ *//' -e 's/ *$//' -e 's/^#.*//'
}

# Splits _line into _key and _value, and reads the value.
_read_setting() {
  case $_line in
    '<<<<<<<'* | '======='* | '>>>>>>>'* | '|||||||'*) _refuse_line 'it holds a merge conflict.' ;;
    *[=:]*) ;;
    *) _refuse_line 'expected "key = value".' ;;
  esac
  _key=${_line%%[=:]*}
  _key=${_key%"${_key##*[! ]}"}
  _value=${_line#*[=:]}
  _trim_value
  case $_key in
    *[!a-z0-9-]* | *[[:upper:]]*) _key=$(printf %s "$_key" | tr 'A-Z_' 'a-z-') ;;
  esac
  case $_key in
    format | @TOKEN_KEYS@) _reader=_read_pin ;;
    @SITE_KEYS@) _reader=_read_site ;;
    @WORDS_KEYS@) _reader=_read_words ;;
    @PATH_KEYS@) _reader=_read_lib ;;
    property) _reader=_read_property ;;
    *) _refuse_line "unknown key \"$_key\"." "Mend that line. $_upgrade_advice" ;;
  esac
  [ -z "$_value" ] || $_reader
}

_trim_value() {
  _value=${_value#"${_value%%[! ]*}"}
  _value=${_value%"${_value##*[! ]}"}
}

_unquote_value() {
  case $_value in
    \"?*\" | \'?*\')
      _value=${_value#?}
      _value=${_value%?}
      ;;
  esac
}

# A value of one word may have quotes around it, and a comment after it.
_take_single_word() {
  _value=${_value%% #*}
  _trim_value
  _unquote_value
}

# Sets the variable that $1 names to _value. A second line may only repeat the first.
_set_once() {
  eval "_earlier_value=\$$1"
  [ "${_earlier_value:-$_value}" = "$_value" ] || _refuse_line "$_key is given twice."
  eval "$1=\$_value"
}

_refuse_value() {
  _refuse_line "antw cannot take \"$_value\" for $_key." "Write it as $1."
}

_read_pin() {
  _take_single_word
  case $_key in
    format)
      case $_value in
        @KNOWN_FORMATS@) ;;
        [1-9]*) _refuse_line 'this format is too new for antw.' "$_upgrade_advice" ;;
        *) _refuse_value 'a number, such as 1' ;;
      esac
      ;;
    ant)
      case $_value in
        *[!0-9.]*) false ;;
        [0-9]*.[0-9]*.*[0-9]) _set_once _ant_version ;;
        *) false ;;
      esac || _refuse_value 'a full version, such as 1.10.15'
      ;;
    ant-sha512)
      case $_value in
        *[!0-9a-fA-F]*) _refuse_value '128 hex digits' ;;
        *[ABCDEF]*) _value=$(echo "$_value" | tr A-F a-f) ;;
      esac
      [ ${#_value} = 128 ] || _refuse_value '128 hex digits'
      _set_once _ant_sha512
      ;;
    java)
      _is_java_pin "$_value" || _refuse_value 'a major version, such as 17 or 17+'
      _value=${_value#1.}
      _set_once _wanted_java
      ;;
    jar)
      _require_coordinates "$_value"
      case $_value in
        *:@PER_SYSTEM@) _per_system_jars="$_per_system_jars $_value" ;;
        *) _lists "$_wanted_jars" "$_value" || _wanted_jars="$_wanted_jars$_value " ;;
      esac
      ;;
  esac
}

_require_coordinates() {
  case $1 in
    *[!A-Za-z0-9_.+:-]*) false ;;
    ?*:?*:?*) ;;
    *) false ;;
  esac || _refuse_line "antw cannot take \"$1\" for a jar." 'Write it as group:artifact:version.'
}

# No message repeats the address, as it may hold a password.
_read_site() {
  _take_single_word
  case $_value in
    *[@?]*)
      _refuse_line "$_key must hold no login and no query, as this file is committed." 'Put the login in ~/.netrc.'
      ;;
    *[!]A-Za-z0-9_.~:/%+=,[-]*) false ;;
    http://[!/]* | https://[!/]* | file:///*) _set_once "_projects_${_key%-site}_site" ;;
    *) false ;;
  esac || _refuse_line "$_key must be an http, https or file: address."
}

_is_java_pin() {
  case ${1%+} in
    [1-9] | [1-9][0-9] | 1.[5-8]) ;;
    *) return 1 ;;
  esac
}

# Whether the list $1, which has a space at each end, holds the word $2.
_lists() {
  case $1 in
    *" $2 "*) ;;
    *) return 1 ;;
  esac
}
