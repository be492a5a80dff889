rem ---- The command line

rem Reads _typed, and sets _noconfig, _summary and _incremental. If Ant must get other words, it sets _edited_words.
rem There, {quote} stands for a double quote, so that the text can be quoted.
:read_arguments
call :locate_project
set "_noconfig="
set "_summary="
set "_incremental="
set "_edited_words="
set "_rest=%_typed:"={quote}%"
rem Most lines have no option of antkit's, and no word that PowerShell may have cut off.
if "%_rest:--=%%_rest: .=%%_rest:{quote}.=%"=="%_rest%%_rest%%_rest%" exit /b
set "_rest=%_rest:~1%"
set "_kept_words= "
set "_is_edited="
set "_previous_text=:"
:next_argument
call :take_argument
if defined _word call :sort_argument
if defined _problem exit /b
if defined _rest goto next_argument
if defined _is_edited set "_edited_words=%_kept_words%"
exit /b

rem Moves the first word of _rest to _word. It is empty at the second of two spaces.
:take_argument
set "_word="
set "_is_quoted="
:take_argument_character
if not defined _rest exit /b
if "%_rest:~0,7%"=="{quote}" goto take_argument_quote
set "_character=%_rest:~0,1%"
set "_rest=%_rest:~1%"
if defined _is_quoted goto keep_argument_character
if "%_character%"==" " exit /b
rem cmd will read the word once more.
for %%C in ("^" "&" "|" "<" ">") do if "%_character%"=="%%~C" set "_word=%_word%^"
:keep_argument_character
set "_word=%_word%%_character%"
goto take_argument_character
:take_argument_quote
set "_word=%_word%{quote}"
set "_rest=%_rest:~7%"
if defined _is_quoted (set "_is_quoted=") else set "_is_quoted=yes"
goto take_argument_character

rem _text is the word without its quotes. It starts with a colon, as cmd cannot work on an empty value.
:sort_argument
set "_text=:%_word:{quote}=%"
if "%_text%"==":--noconfig" set "_noconfig=yes"
if "%_text%"==":--daemon" >&2 echo antw: not using the daemon: it needs antkit.
if "%_text:~0,10%"==":--explain" set "_problem=--explain needs antkit."
if "%_text:~0,8%"==":--tests" set "_problem=--tests needs antkit."
if "%_text%"==":--failed" set "_problem=--failed needs antkit."
set "_remedy=Install it, or leave that option out."
if "%_text%"==":--summary" set "_summary=on"
if "%_text%"==":--no-summary" set "_summary=off"
if "%_text%"==":--incremental" set "_incremental=on"
if "%_text%"==":--no-incremental" set "_incremental=off"
for %%O in (--summary --no-summary --incremental --no-incremental) do if "%_text%"==":%%O" set "_word="
for %%O in (--noconfig --daemon --no-daemon) do if "%_text%"==":%%O" set "_word="
if not defined _word set "_is_edited=yes"
if not defined _word exit /b
set "_separator= "
if "%_previous_text:~0,3% %_text:~0,2%"==":-D :." call :rejoin_if_cut
set "_kept_words=%_kept_words%%_separator%%_word%"
set "_previous_text=%_text%"
exit /b

rem An rc file may set the variables, so this is called after those have run.
:mention_what_needs_antkit
set "_summary=%antkit__summary%"
if not defined _summary set "_summary=%ANTKIT_SUMMARY%"
for %%V in (on 1 true yes) do if /i "%_summary%"=="%%V" >&2 echo antw: there will be no summary: it needs antkit.
set "_incremental=%antkit__incremental%"
if not defined _incremental set "_incremental=%ANTKIT_INCREMENTAL%"
set "_notice=antw: this build is not incremental: that needs antkit."
for %%V in (on 1 true yes) do if /i "%_incremental%"=="%%V" >&2 echo %_notice%
exit /b

rem PowerShell cuts an unquoted option at its first dot: -Da.b=c arrives as "-Da" and ".b=c".
:rejoin_if_cut
if "%_previous_text%"==":-D" exit /b
for /f "tokens=2 delims=.: " %%A in ("%_previous_text%x") do exit /b
if "%_previous_text:~-1%"=="=" goto rejoin
for /f "delims==" %%A in ("%_previous_text%") do set "_before_equals=%%A"
if "%_before_equals%"=="%_previous_text%" goto rejoin_if_name
rem After -Dversion=1, ".2" is the rest of the value, unless the build has a target of that name.
"%_find%" "name=""%_text:~1%""" build.xml >nul 2>nul <nul
if errorlevel 1 goto rejoin
exit /b
rem Unless this word is the rest of a name, it is the value in Ant's own "-Dname value", such as .\out.
:rejoin_if_name
for /f "delims==" %%A in ("%_text%") do set "_before_equals=%%A"
if "%_before_equals%"=="%_text%" exit /b
if "%_before_equals%"==":." exit /b
for /f "delims=%_letters_and_digits%_.-" %%A in ("%_before_equals:~1%") do exit /b
:rejoin
set "_separator="
set "_is_edited=yes"
exit /b
