rem ---- antkit.conf

rem Sets _ant_version, _ant_sha512 and _wanted_java, the three _projects_..._site variables, and the options and jars.
:read_project
set "_remedy=Restore it, or keep antw.cmd beside it."
if not exist "%_conf_file%" set "_problem=cannot read %_conf_file%."
if defined _problem exit /b
for %%V in (ant_version ant_sha512 wanted_java) do set "_%%V="
for %%V in (ant jdk maven) do set "_projects_%%V_site="
call :forget_options_and_jars
set "_line_number=0"
set "_skip_option="
set "_next_line="
set "_next_characters="

rem "for" skips empty lines and comments, and so cannot count them. So the file is read from each line number in
rem turn. A setting has that number if the next number gives another setting.
:read_next_line
set "_value=%_next_line%"
set "_characters=%_next_characters%"
call :look_ahead
set "_remedy=Fix that line."
if defined _value if not "%_value%"=="%_next_line%" call :read_setting
if defined _problem set "_problem=%_conf_file%:%_line_number%: %_problem%"
if defined _problem exit /b
set /a "_line_number+=1"
set "_skip_option=skip=%_line_number%"
if defined _next_line goto read_next_line
if defined _ant_version if defined _ant_sha512 exit /b
set "_problem=%_conf_file% needs both ant and ant-sha512, in UTF-8."
set "_remedy=To add them, run: antkit wrapper"
exit /b

:forget_options_and_jars
for %%V in (jvm_options ant_arguments previous_argument lib_arguments per_system_jars needs_lock) do set "_%%V="
set "_wanted_jar_count=0"
set "_property_count=0"
exit /b

rem Sets _next_line to the first setting after _line_number. In it "!" stands for a double quote, so that the
rem text can be quoted. Sets _next_characters to text that fails the check below if the line must fail it.
:look_ahead
for %%V in (raw_line after_percent next_line next_characters) do set "_%%V="
for /f "usebackq %_skip_option% eol=# delims=" %%L in ("%_conf_file%") do if not defined _raw_line set "_raw_line=%%L"
if not defined _raw_line exit /b
for /f "usebackq %_skip_option% eol=# tokens=1,2 delims=%%" %%L in ("%_conf_file%") do (
  if not defined _after_percent set "_after_percent=.%%M"
)
set "_next_line=%_raw_line:"=!%"
set "_next_characters=a%_raw_line:"=%"
if not "%_after_percent:"=%"=="." set "_next_characters=!"
exit /b

rem Moves the key from _value to _key, and reads the rest.
:read_setting
if "%_line_number%"=="1" for %%N in (1 2 3) do call :drop_byte_of_byte_order_mark
call :trim_value
if not defined _value exit /b
if "%_value:~0,1%"=="#" exit /b
for %%M in ("<<<<<<<" "=======" ">>>>>>>" "|||||||") do (
  if "%_value:~0,7%"=="%%~M" set "_problem=it holds a merge conflict."
)
if defined _problem exit /b
set "_checked=%_characters%"
call :check_characters
if defined _problem set "_remedy=Put that value in the build file, or install antkit."
if not defined _problem call :take_key
if defined _problem exit /b
set "_reader="
for %%K in (format @TOKEN_KEYS@) do if /i "%_key%"=="%%K" set "_reader=read_pin"
for %%K in (@SITE_KEYS@) do if /i "%_key%"=="%%K" set "_reader=read_site"
for %%K in (@WORDS_KEYS@) do if /i "%_key%"=="%%K" set "_reader=read_words"
for %%K in (@PATH_KEYS@) do if /i "%_key%"=="%%K" set "_reader=read_lib"
if /i "%_key%"=="property" set "_reader=read_property"
if not defined _reader goto refuse_key
if defined _value goto %_reader%
exit /b
:refuse_key
set "_problem=unknown key %_key%."
set "_remedy=Fix that line. %_upgrade_advice%"
exit /b

:take_key
set "_key="
:take_key_character
if not defined _value set "_problem=expected key = value."
if not defined _value exit /b
set "_character=%_value:~0,1%"
set "_value=%_value:~1%"
if "%_character%"=="=" goto end_key
if "%_character%"==":" goto end_key
set "_key=%_key%%_character%"
goto take_key_character
:end_key
call :trim_value
for /f %%K in ("%_key%") do set "_key=%%K"
if defined _key set "_key=%_key:_=-%"
exit /b

:drop_byte_of_byte_order_mark
if not defined _value exit /b
set "_checked=a%_value:~0,1%"
call :check_characters
if defined _problem set "_value=%_value:~1%"
if defined _problem set "_characters=a%_characters:~2%"
set "_problem="
exit /b

rem cmd reads a file in the console's code page. The loop runs only if _checked has some other character.
:check_characters
set "_allowed=%_letters_and_digits%#$&'()*+,-./:;<=>?@[\]^_`{|}~	 "
for /f "delims=%_allowed%" %%C in ("%_checked%") do (
  set "_problem=antw.cmd reads only ASCII, saved as UTF-8, with no percent sign or exclamation mark."
)
exit /b

rem Takes spaces and tabs off both ends.
:trim_value
if not defined _value exit /b
set "_untrimmed=%_value%"
for %%C in (" " "	") do if "%_untrimmed:~0,1%"=="%%~C" set "_value=%_untrimmed:~1%"
for %%C in (" " "	") do if "%_untrimmed:~-1%"=="%%~C" set "_value=%_untrimmed:~0,-1%"
if not "%_value%"=="%_untrimmed%" goto trim_value
exit /b

:unquote_value
if not defined _value exit /b
for %%Q in ("!!" "''") do if "%_value:~0,1%%_value:~-1%"=="%%~Q" set "_value=%_value:~1,-1%"
exit /b

rem A value of one word may have quotes around it, and a comment after it.
:take_single_word
for /f "delims=#" %%V in (" %_value%") do set "_value=%%V"
call :trim_value
goto unquote_value

rem Each reader clears _problem if the value has the right form.
:read_pin
call :take_single_word
set "_problem=antw.cmd cannot take this for %_key%."
set "_remedy=The forms are format = 1, ant = 1.10.15, java = 17 or 17+, and 128 hex digits."
if defined _value goto read_%_key:-=_%
exit /b

:read_format
set "_remedy=%_upgrade_advice%"
for %%F in (@KNOWN_FORMATS@) do if "%_value%"=="%%F" set "_problem="
exit /b

:read_ant
for /f "delims=0123456789." %%C in ("0%_value%") do exit /b
for /f "tokens=3 delims=." %%N in ("%_value%") do set "_problem="
if not defined _problem call :set_once _ant_version
exit /b

:read_ant_sha512
for /f "delims=0123456789abcdefABCDEF" %%C in ("0%_value%") do exit /b
if not "%_value:~127%"=="%_value:~-1%" exit /b
rem The search for a letter ignores its case, so this leaves each in lower case.
for %%L in (a b c d e f) do call set "_value=%%_value:%%L=%%L%%"
set "_problem="
call :set_once _ant_sha512
exit /b

:read_java
call :check_java_pin
if not defined _problem call :set_once _wanted_java
exit /b

rem Clears _problem if _value is such as 17, 17+ or 1.8, and then takes off any "1.".
:check_java_pin
if "%_value:~0,2%"=="1." set "_value=%_value:~2%"
for /f "delims=0123456789+" %%C in ("0%_value%") do exit /b
set /a "_major=_value + 0" 2>nul
if %_major% lss 1 exit /b
if %_major% gtr 99 exit /b
for %%P in (%_major% %_major%+) do if "%_value%"=="%%P" set "_problem="
exit /b

rem Each jar gets a variable of its own, as one list could be too long for cmd.
:read_jar
set "_remedy=Write it as group:artifact:version."
for /f "delims=%_letters_and_digits%_.+:-" %%C in ("0%_value%") do exit /b
set "_problem="
set "_needs_lock=yes"
if "%_value:*:@PER_SYSTEM@=%"=="" goto read_per_system_jar
if not defined _wants_%_value::=/% set /a "_wanted_jar_count+=1"
set "_wants_%_value::=/%=yes"
exit /b
:read_per_system_jar
set "_per_system_jars=%_per_system_jars% %_value%"
exit /b

rem No message repeats the address, as it may hold a password.
:read_site
call :take_single_word
set "_problem=%_key% must hold no login and no query, as this file is committed."
set "_remedy=Put the login in _netrc, in your profile folder."
for /f "tokens=2 delims=@?" %%C in ("a%_value%a") do exit /b
set "_problem=%_key% must be an http, https or file: address."
set "_remedy=Fix that line."
if not defined _value exit /b
for /f "delims=%_letters_and_digits%_.~:/+=,[]-" %%C in ("0%_value%") do exit /b
for %%S in ("http://" "https:/" "file://") do if "%_value:~0,7%"=="%%~S" set "_problem="
if not defined _problem call :set_once _projects_%_key:-=_%
exit /b

rem Sets the variable that the argument names to _value.
:set_once
set "_remedy=Fix that line."
if defined %1 set "_problem=%_key% is given twice."
set "%1=%_value%"
exit /b
