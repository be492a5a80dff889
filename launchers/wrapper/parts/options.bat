rem ---- The options and paths in antkit.conf

:read_lib
if not "%_value: #=%"=="%_value%" set "_problem=a comment needs a line of its own."
if defined _problem exit /b
call :unquote_value
set "_word=%_value%"
call :resolve_path
if defined _problem exit /b
set _lib_arguments=%_lib_arguments% -lib "%_word%"
if exist "%_word%" exit /b
for /f "delims=" %%V in ("%_value%") do >&2 echo antw: warning: lib = %%V loads nothing: it does not exist.
exit /b

rem For jvm-options and ant-arguments.
:read_words
call :take_word
if not defined _problem call :check_word
if defined _problem exit /b
if /i "%_key%"=="jvm-options" call :add_jvm_option
if /i "%_key%"=="ant-arguments" call :add_ant_argument
call :trim_value
if defined _value if not defined _problem goto read_words
exit /b

rem Moves the first word of _value to _word. Either kind of quote groups, and nothing escapes.
:take_word
set "_word="
set "_open_quote="
if "%_value:~0,1%"=="#" set "_problem=a comment needs a line of its own."
:take_word_character
if not defined _value exit /b
set "_character=%_value:~0,1%"
set "_value=%_value:~1%"
if "%_character%"=="%_open_quote%" goto close_quote
if defined _open_quote goto keep_word_character
for %%Q in ("!" "'") do if "%_character%"=="%%~Q" set "_open_quote=%%~Q"
if defined _open_quote goto take_word_character
rem A space, and a tab.
if "%_character%"==" " exit /b
if "%_character%"=="	" exit /b
:keep_word_character
if "%_character%"=="!" set "_problem=antw.cmd cannot pass on a double quote."
set "_word=%_word%%_character%"
goto take_word_character
:close_quote
set "_open_quote="
goto take_word_character

:check_word
if not defined _word set "_problem=antw.cmd cannot pass on an empty word."
if defined _open_quote set "_problem=a quote is not closed."
if defined _problem exit /b
rem java.exe would take it for an escape.
if "%_word:~-1%"=="\" set "_problem=antw.cmd cannot pass on a last backslash."
exit /b

:add_jvm_option
set "_option_start="
set "_option_end="
@FIND_OPTION_START@
if not defined _option_start goto keep_jvm_option
rem An agent's own options follow its file, after a "=".
for /f "tokens=1,* delims==" %%A in ("%_after_start%") do (
  set "_word=%%A"
  if not "%%B"=="" set "_option_end==%%B"
)
call :resolve_path
:keep_jvm_option
set _jvm_options=%_jvm_options% "%_option_start%%_word%%_option_end%"
exit /b

:add_ant_argument
if "%_word:~0,2%"=="--" set "_problem=antw.cmd cannot take %_word% from a project."
if "%_word%"=="-cp" set "_problem=antw.cmd cannot take -cp from a project."
set "_option_before=%_previous_argument%"
set "_previous_argument=%_word%"
for %%O in (@FILE_OPTIONS@) do if "%_option_before%"=="%%O" call :resolve_path
rem Ant refuses a second one of these, so the project's, and its value, give way to the user's.
set "_users_arguments=%_users_arguments:"=%"
set "_given_way= "
@NOTE_USERS_SINGLE_OPTIONS@
for %%O in (%_given_way%) do if "%_word%"=="%%O" exit /b
for %%O in (%_given_way%) do if "%_option_before%"=="%%O" exit /b
set _ant_arguments=%_ant_arguments% "%_word%"
exit /b

rem A relative path in _word starts at antkit.conf.
:resolve_path
for /f "tokens=2 delims=:;*?!" %%P in (".%_word%.") do (
  set "_problem=antw.cmd takes one path here, with no wildcard or drive."
)
set "_word=%_word:/=\%"
if not "%_word:~0,1%"=="\" set "_word=%_project_folder%%_word%"
if "%_word:~-1%"=="\" set "_word=%_word:~0,-1%"
exit /b
