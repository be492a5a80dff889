rem Reads each line by its number. An empty line gives the next, which is skipped as a repeat.
:read_project
if not exist "%_conf%" set "_problem=cannot read %_conf%." & set "_remedy=Restore it, or keep antw.cmd beside it." & exit /b
set "_number=0" & set "_skip=" & set "_ahead=" & set "_plain="
:next_line
set "_rest=%_ahead%" & set "_text=%_plain%"
for %%V in (line ahead plain tail) do set "_%%V="
for /f "usebackq %_skip% eol=# delims=" %%L in ("%_conf%") do if not defined _line set "_line=%%L"
for /f "usebackq %_skip% eol=# tokens=1,2 delims=%%" %%L in ("%_conf%") do if not defined _tail set "_tail=.%%M"
if defined _line call :take_out_quotes
if not "%_rest%"=="%_ahead%" if defined _rest call :read_line
if defined _problem set "_problem=%_conf%:%_number%: %_problem%" & exit /b
set /a "_number+=1"
set "_skip=skip=%_number%"
if defined _ahead goto next_line
if not defined _version set "_digest="
if defined _digest exit /b
set "_problem=%_conf% needs both ant and ant-sha512, in UTF-8."
set "_remedy=To add them, run: antkit wrapper" & exit /b

rem From here on "!" stands for a double quote, so that the text can be quoted.
:take_out_quotes
set "_ahead=%_line:"=!%"
set "_plain=a%_line:"=%"
if not "%_tail:"=%"=="." set "_plain=!"
exit /b

:read_line
if "%_number%"=="1" for %%N in (1 2 3) do call :drop_byte_order_mark
call :trim
if not defined _rest exit /b
if "%_rest:~0,1%"=="#" exit /b
set "_signs=%_text%" & call :check_signs
if defined _problem set "_remedy=Put that value in the build file, or install antkit." & exit /b
set "_key="
:read_key
if not defined _rest set "_problem=expected key = value." & exit /b
set "_sign=%_rest:~0,1%" & set "_rest=%_rest:~1%"
if not "%_sign%"=="=" if not "%_sign%"==":" set "_key=%_key%%_sign%" & goto read_key
call :trim
for /f %%K in ("%_key%") do set "_key=%%K"
if defined _key set "_key=%_key:_=-%"
set "_reader="
for %%K in (format @TOKEN_KEYS@) do if /i "%_key%"=="%%K" set "_reader=read_pin"
for %%K in (@WORDS_KEYS@) do if /i "%_key%"=="%%K" set "_reader=read_words"
for %%K in (@PATH_KEYS@) do if /i "%_key%"=="%%K" set "_reader=read_lib"
if not defined _reader set "_problem=unknown key %_key%." & set "_remedy=Mend that line. %_upgrade%" & exit /b
if defined _rest goto %_reader%
exit /b

:drop_byte_order_mark
if not defined _rest exit /b
set "_signs=a%_rest:~0,1%" & call :check_signs
if defined _problem set "_rest=%_rest:~1%" & set "_text=a%_text:~2%"
set "_problem=" & exit /b

rem cmd reads a file in the console's code page.
:check_signs
for /f "delims=@LETTERS@0123456789#$&'()*+,-./:;<=>?@[\]^_`{|}~	 " %%S in ("%_signs%") do set "_problem=antw.cmd reads only ASCII, saved as UTF-8, with no percent sign or exclamation mark."
exit /b

:trim
if not defined _rest exit /b
if "%_rest:~0,1%"==" " set "_rest=%_rest:~1%" & goto trim
if "%_rest:~0,1%"=="	" set "_rest=%_rest:~1%" & goto trim
if "%_rest:~-1%"==" " set "_rest=%_rest:~0,-1%" & goto trim
if "%_rest:~-1%"=="	" set "_rest=%_rest:~0,-1%" & goto trim
exit /b

:unquote
if "%_rest:~0,1%%_rest:~-1%"=="!!" set "_rest=%_rest:~1,-1%" & exit /b
if "%_rest:~0,1%%_rest:~-1%"=="''" set "_rest=%_rest:~1,-1%"
exit /b

:read_pin
for /f "delims=#" %%V in (" %_rest%") do set "_rest=%%V"
call :trim
if defined _rest call :unquote
set "_problem=antw.cmd cannot take this for %_key%."
set "_remedy=The forms are format = 1, ant = 1.10.15, java = 17 or 17+, and 128 hex digits."
if not defined _rest exit /b
if /i "%_key%"=="jar" set "_problem=" & set "_jars=yes" & set "_asked_%_rest::=/%=yes" & exit /b
set "_signs=0123456789." & set "_name=version"
if /i "%_key%"=="format" set "_name=format" & set "_signs=12" & set "_remedy=%_upgrade%"
if /i "%_key%"=="format" if not "%_rest:~1%"=="" exit /b
if /i "%_key%"=="ant" for /f "tokens=3 delims=." %%V in ("%_rest%.x.x") do if "%%V"=="x" exit /b
if /i "%_key%"=="java" set "_name=java" & set "_signs=0123456789+"
if /i "%_key%"=="java" if "%_rest:~0,2%"=="1." set "_rest=%_rest:~2%"
if /i "%_key%"=="ant-sha512" set "_name=digest" & set "_signs=0123456789abcdefABCDEF"
if /i "%_key%"=="ant-sha512" if not "%_rest:~127%"=="%_rest:~-1%" exit /b
for /f "delims=%_signs%" %%V in ("%_signs:~0,1%%_rest%") do exit /b
set "_remedy=Mend that line." & set "_problem=%_key% is given twice."
if not "%_name%"=="format" if defined _%_name% exit /b
set "_problem=" & set "_%_name%=%_rest%" & exit /b

:read_lib
if not "%_rest: #=%"=="%_rest%" set "_problem=a comment needs a line of its own." & exit /b
call :unquote
set "_word=%_rest%" & call :anchor
if not defined _problem if not exist "%_word%" for /f "delims=" %%M in ("%_rest%") do >&2 echo antw: warning: lib = %%M loads nothing: it does not exist.
set _libs=%_libs% -lib "%_word%"
exit /b

rem Either quote groups, and nothing escapes.
:read_words
if "%_rest:~0,1%"=="#" set "_problem=a comment needs a line of its own." & exit /b
set "_word=" & set "_quote="
:read_sign
if not defined _rest goto end_word
set "_sign=%_rest:~0,1%" & set "_rest=%_rest:~1%"
if "%_sign%"=="%_quote%" set "_quote=" & goto read_sign
if defined _quote goto add_sign
if "%_sign%"=="!" set "_quote=!" & goto read_sign
if "%_sign%"=="'" set "_quote='" & goto read_sign
if "%_sign%"==" " goto end_word
if "%_sign%"=="	" goto end_word
:add_sign
if "%_sign%"=="!" set "_problem=antw.cmd cannot pass on a double quote." & exit /b
set "_word=%_word%%_sign%" & goto read_sign
:end_word
if defined _quote set "_problem=a quote is not closed." & exit /b
if not defined _word set "_problem=antw.cmd cannot pass on an empty word." & exit /b
rem java.exe would take it for an escape.
if "%_word:~-1%"=="\" set "_problem=antw.cmd cannot pass on a last backslash." & exit /b
if /i "%_key%"=="jvm-options" call :add_option
if /i "%_key%"=="ant-arguments" call :add_argument
call :trim
if defined _rest if not defined _problem goto read_words
exit /b

:add_option
set "_start=" & set "_end="
if "%_word:~0,1%"=="@" set "_start=@" & set "_word=%_word:~1%"
if "%_word:~0,11%"=="-javaagent:" set "_start=-javaagent:" & set "_word=%_word:~11%"
if "%_word:~0,11%"=="-agentpath:" set "_start=-agentpath:" & set "_word=%_word:~11%"
if "%_word:~0,18%"=="-Xbootclasspath/a:" set "_start=-Xbootclasspath/a:" & set "_word=%_word:~18%"
if "%_word:~0,18%"=="-XX:VMOptionsFile=" set "_start=-XX:VMOptionsFile=" & set "_word=%_word:~18%"
if defined _start for /f "tokens=1,* delims==" %%A in ("%_word%") do set "_word=%%A" & if not "%%B"=="" set "_end==%%B"
if defined _start call :anchor
set _options=%_options% "%_start%%_word%%_end%"
exit /b

:add_argument
if "%_word:~0,2%"=="--" set "_problem=antw.cmd cannot take %_word% from a project."
if "%_word%"=="-cp" set "_problem=antw.cmd cannot take -cp from a project."
set "_option=%_previous%" & set "_previous=%_word%"
for %%O in (@FILE_OPTIONS@ -lib) do if "%_option%"=="%%O" call :anchor
rem Ant refuses these twice, so the project's gives way to the user's.
set "_typed=%_typed:"=%"
if not "%_typed: -logger =%"=="%_typed%" for %%O in ("%_option%" "%_word:~0,8%") do if "%%~O"=="-logger" exit /b
if not "%_typed: -inputhandler =%"=="%_typed%" for %%O in ("%_option%" "%_word:~0,14%") do if "%%~O"=="-inputhandler" exit /b
set _arguments=%_arguments% "%_word%"
exit /b

rem A relative path in _word starts at antkit.conf.
:anchor
for /f "tokens=2 delims=:;*?!" %%P in (".%_word%.") do set "_problem=antw.cmd takes one path here, with no wildcard or drive."
set "_word=%_word:/=\%"
if not "%_word:~0,1%"=="\" set "_word=%_folder%%_word%"
if "%_word:~-1%"=="\" set "_word=%_word:~0,-1%"
exit /b
