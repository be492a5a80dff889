_refuse() { _fail "$_conf:$_number: $1" "${2:-Mend that line.}"; }

# Prints the number of the first line that is neither UTF-8 nor plain UTF-16, or has a typographic sign.
# tr gives each kind of byte one stand-in.
_doubtful_line() {
  LC_ALL=C tr '\000\302\342\343\200\240\201-\237\241-\277' '\001\003\004\004\006\007\010' <"$_conf" | LC_ALL=C sed -n "$(printf '
    1s/^[^\001-~]\010\010//; 1s/^[^\001-~][^\001-~]//; /^[\001 \t]*#/d
    /\001/s/[^\001][^\001]/\002/; s/\001//g
    /["\047].*\t.*["\047]/s/.*/\002/; s/\003\007/\002/; s/\004\006/\002/
    s/[^\001\002\006-~][\006-\010]\\{1,3\\}//g; s/\r*$//
    /[^\t -~]/{=;q;}')"
}

_read_project() {
  _upgrade='@UPGRADE@' _newline='
'
  _number=$(_doubtful_line)
  [ -z "$_number" ] || _refuse 'antw cannot read some sign in this line.' 'Use plain spaces, quotes and hyphens, and save the file as UTF-8.'
  _number=0 _version='' _digest='' _java='' _previous='' _options='' _arguments='' _libs='' _jars=' '
  while IFS= read -r _line; do
    _number=$((_number + 1))
    _key=${_line%%[=:]*} _rest=${_line#*[=:]}
    _key=${_key%"${_key##*[! ]}"} _rest=${_rest#"${_rest%%[! ]*}"}
    case $_line in '') continue ;; *[=:]*) ;; *) _refuse 'expected "key = value".' ;; esac
    case $_key in *[!a-z0-9-]* | *[[:upper:]]*) _key=$(printf %s "$_key" | tr 'A-Z_' 'a-z-') ;; esac
    case $_key in
      format | @TOKEN_KEYS@) [ -z "$_rest" ] || _read_pin ;;
      @WORDS_KEYS@) _read_words ;;
      @PATH_KEYS@) [ -z "$_rest" ] || _read_lib ;;
      *) _refuse "unknown key \"$_key\"." "Mend that line. $_upgrade" ;;
    esac
  done <<EOF
$(LC_ALL=C tr -d '\000' <"$_conf" | LC_ALL=C sed 's/[[:space:]]/ /g; 1s/^[^ -~]*//; s/^ *//; s/ *$//; s/^#.*//')
EOF
  [ -n "${_version:+$_digest}" ] ||
    _fail "$_conf needs both ant and ant-sha512." 'To add them, run: antkit wrapper'
}

_read_pin() {
  _rest=${_rest%% #*}
  _rest=${_rest%"${_rest##*[! ]}"}
  case $_rest in \"*\" | \'*\') _rest=${_rest#?} _rest=${_rest%?} ;; esac
  case $_key:${#_rest}:$_rest in
    format:1:[12]) return ;;
    format:*:[1-9]*) _refuse 'this format is too new for antw.' "$_upgrade" ;;
    jar:*:*[!A-Za-z0-9_.+:-]*) false ;;
    jar:*:?*:?*:?*) case $_jars in *" $_rest "*) ;; *) _jars="$_jars$_rest " ;; esac && return ;;
    ant:*:*[!0-9.]* | ant-sha512:*:*[!0-9a-fA-F]*) false ;;
    ant:*:[0-9]*.[0-9]*.*[0-9]) _earlier=$_version _version=$_rest ;;
    ant-sha512:128:*)
      case $_rest in *[ABCDEF]*) _rest=$(echo "$_rest" | tr A-F a-f) ;; esac
      _earlier=$_digest _digest=$_rest
      ;;
    java:*:[1-9] | java:*:[1-9][0-9+] | java:*:[1-9][0-9]+ | java:*:1.[5-8] | java:*:1.[5-8]+) _rest=${_rest#1.} _earlier=$_java _java=$_rest ;;
    *) false ;;
  esac || _refuse "antw cannot take \"$_rest\" for $_key." 'The forms are format = 1, ant = 1.10.15, java = 17 or 17+, jar = group:artifact:version, and 128 hex digits.'
  [ "${_earlier:-$_rest}" = "$_rest" ] || _refuse "$_key is given twice."
}

_read_lib() {
  case $_rest in
    \"?*\" | \'?*\') _rest=${_rest#?} _rest=${_rest%?} ;;
    \#* | *' #'*) _refuse 'a comment needs a line of its own.' ;;
  esac
  _anchor "$_rest"
  [ -e "$_path" ] || printf 'antw: warning: lib = %s in %s loads nothing: it does not exist.\n' "$_rest" "$_conf" >&2
  _keep "$_path" && _libs="$_libs -lib $_kept"
}

_read_words() {
  case $_rest in
    [\"\']*[\"\']*[\"\']*) ;;
    \"-*' -'[DX]*\" | \'-*' -'[DX]*\') _refuse 'these quotes make one word of several options.' ;;
  esac
  while [ -n "$_rest" ]; do
    _take_word
    case $_key:$_word in
      jvm-options:@?*) _anchor_after @ ;;
      jvm-options:-javaagent:?* | jvm-options:-agentpath:?* | jvm-options:-Xbootclasspath/a:?*) _anchor_after : ;;
      jvm-options:-XX:VMOptionsFile=?*) _anchor_after '=' ;;
      ant-arguments:-cp | ant-arguments:--*) _refuse "antw cannot take $_word from a project." 'Leave it out. For jars, use a lib line.' ;;
    esac
    case $_key in jvm-options) _keep "$_word" && _options="$_options $_kept" ;; *) _add_argument ;; esac
  done
}

# Moves the first word of _rest to _word. Either quote groups, and nothing escapes.
_take_word() {
  _word=''
  case $_rest in \#*) _refuse 'a comment needs a line of its own.' ;; esac
  while :; do
    _part=${_rest%%[\"\' ]*}
    _word=$_word$_part _rest=${_rest#"$_part"}
    case $_rest in
      \"*\"* | \'*\'*) _quote=${_rest%"${_rest#?}"} _rest=${_rest#?} ;;
      [\"\']*) _refuse 'a quote is not closed.' ;;
      *) break ;;
    esac
    _word=$_word${_rest%%"$_quote"*} _rest=${_rest#*"$_quote"}
  done
  _rest=${_rest#"${_rest%%[! ]*}"}
}

_add_argument() {
  _option=$_previous _previous=$_word
  case $_option in @FILE_OPTIONS@ | -lib) _anchor "$_word" && _word=$_path ;; esac
  # Ant refuses these twice, so the project's gives way to the user's.
  for _once in -logger -inputhandler; do
    case $_once in "$_option" | "$_word") case "$_given $ANT_ARGS " in *" $_once "*) return ;; esac ;; esac
  done
  _keep "$_word" && _arguments="$_arguments $_kept"
}

# For the path in _word that follows the first $1, up to any "=".
_anchor_after() {
  _part=${_word#*"$1"}
  _anchor "${_part%%=*}"
  _word=${_word%"$_part"}$_path${_part#"${_part%%=*}"}
}

# Sets _path: a relative path starts at antkit.conf.
_anchor() {
  case $1 in
    *[:\;*?]*) _refuse "antw takes one path here, with no wildcard or drive: $1" 'Give each its own line.' ;;
    /* | '') _path=$1 ;;
    *\\*) _path=$_folder/$(printf %s "$1" | tr '\134' /) ;;
    *) _path=$_folder/$1 ;;
  esac
}
