@echo off
rem Builds with the Ant, the JDK and the jars that antkit.conf and antkit.lock pin: antw test
rem Written by "antkit wrapper". Commit it as it is: versions and options go in antkit.conf.
rem
rem If antkit is installed, this script hands over to it. Otherwise it runs your rc files, reads the two files,
rem downloads what is missing into antkit's cache folder, and starts Ant. It uses no download until the
rem checksum matches.
rem
rem cmd reads the value of a variable as code, unless it stands between quotes. So text is passed to a
rem subroutine in variables, and never as an argument. A step that fails sets _problem and _remedy.
setlocal EnableExtensions DisableDelayedExpansion
set "errorlevel="

rem ---- The build

setlocal
call :find_antkit
rem With no "call", which would read the arguments a second time. It does not come back.
if defined antkit__launcher "%antkit__launcher%" %*
endlocal

rem An rc file may set any variable, so this step and the later ones each keep their own apart.
setlocal
rem With no quotes around it, this line is read just as the one that starts Ant is.
set _typed=:%*
call :read_arguments
if defined _problem goto fail
(
  endlocal
  set "antkit__noconfig=%_noconfig%"
  set "antkit__summary=%_summary%"
  set "antkit__incremental=%_incremental%"
  set "antkit__edited=%_edited_words%"
)

rem Ant's own ant.bat is not used, as an rc file could undo the pins there.
call :run_rc_files pre

setlocal
call :locate_project
set _users_arguments=: %ANT_ARGS% %* :
call :mention_what_needs_antkit
call :read_project
if defined antkit__noconfig call :forget_options_and_jars
if not defined _problem call :find_jars
if not defined _problem call :choose_java
if not defined _problem call :add_properties
if not defined _problem call :find_ant
if defined _problem goto fail

set "_main_class=org.apache.tools.ant.launch.Launcher"
set "_cp_option="
if defined CLASSPATH set _cp_option=-cp "%CLASSPATH:"=%;"
rem Words that were edited take the place of the typed ones, which then come after a "rem".
set "_edited= %antkit__edited%"
set "_after_edited="
if defined antkit__edited set _after_edited=%_lib_arguments% ^& rem

rem This is one command, so that its variables are read before endlocal drops them, and the build sees none.
rem The "call" reads PATH later, as a command has no room for a long one.
endlocal ^
  & set "JAVA_HOME=%JAVA_HOME%" ^
  & set "ANT_HOME=%ANT_HOME%" ^
  & set "antkit__summary=" ^
  & set "antkit__incremental=" ^
  & set "antkit__edited=" ^
  & set "antkit__path_start=%_path_start%" ^
  & call set "PATH=%%antkit__path_start%%%%PATH%%" ^
  & set "antkit__path_start=" ^
  & "%_chosen_java%" %_jvm_options% %ANT_OPTS% ^
    -classpath "%ANT_HOME%\lib\ant-launcher.jar" "-Dant.home=%ANT_HOME%" ^
    %_main_class% %_ant_arguments% %ANT_ARGS% %_cp_option% %_edited:{quote}="% %_after_edited% %* %_lib_arguments%
if not "%errorlevel%"=="0" goto end
call :run_rc_files post
exit /b 0

:fail
call :print_problem
"%ComSpec%" /d /c exit %_failure_status%
goto end

rem A loop's variable is not read as code.
:print_problem
for /f "delims=" %%M in ("antw: %_problem%") do >&2 echo %%M
for /f "delims=" %%M in ("%_remedy%") do >&2 echo   %%M
exit /b

rem Only in a subroutine is the script's folder right if it was started by a quoted name.
:locate_project
set "_script=%~f0"
set "_project_folder=%~dp0"
set "_conf_file=%_project_folder%antkit.conf"
set "_lock_file=%_project_folder%antkit.lock"
set "_cache=%LOCALAPPDATA%\antkit\Cache"
rem Git's find.exe, which is another program, may come first on PATH.
set "_find=%SystemRoot%\System32\find.exe"
set "_upgrade_advice=If a later antkit wrote it, upgrade antkit and run antkit wrapper."
set "_letters_and_digits=abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
set "_problem="
set "_failure_status=1"
exit /b

rem Sets antkit__launcher, if an antkit is installed that follows every pin. An earlier antkit would ignore some.
:find_antkit
set "antkit__project=%~dp0antkit.conf"
set "antkit__launcher="
set "antkit__version="
for %%A in (antkit.cmd) do set "antkit__bin=%%~$PATH:A\.."
if not exist "%antkit__bin%\..\antkit\engine" set "antkit__bin=%ANT_HOME%\bin"
if not exist "%antkit__bin%\..\antkit\engine" exit /b
rem One line of antkit's launcher starts: rem For maintainers (antkit VERSION):
for /f "usebackq tokens=3-5 delims=(): " %%A in ("%antkit__bin%\ant.bat") do (
  if "%%A %%B"=="maintainers antkit" set "antkit__version=%%C"
)
if not defined antkit__version exit /b
set "antkit__launcher=%antkit__bin%\ant.bat"
for %%V in (@OLD_ANTKITS@) do if "%antkit__version:~0,4%"=="%%V" set "antkit__launcher="
if defined antkit__launcher exit /b
>&2 echo antw: not using antkit %antkit__version%, which is too old for this project. Upgrade antkit.
exit /b

rem Takes "pre" or "post". The three folders are often the same one, whose file then runs once.
:run_rc_files
if defined antkit__noconfig exit /b
if defined HOME if exist "%HOME%\antrc_%1.bat" call "%HOME%\antrc_%1.bat"
if /i "%HOMEDRIVE%%HOMEPATH%"=="%HOME%" goto run_rc_file_of_profile
if exist "%HOMEDRIVE%%HOMEPATH%\antrc_%1.bat" call "%HOMEDRIVE%%HOMEPATH%\antrc_%1.bat"
:run_rc_file_of_profile
if /i "%USERPROFILE%"=="%HOME%" goto after_rc_files
if /i "%USERPROFILE%"=="%HOMEDRIVE%%HOMEPATH%" goto after_rc_files
if exist "%USERPROFILE%\antrc_%1.bat" call "%USERPROFILE%\antrc_%1.bat"
:after_rc_files
@echo off
exit /b

call launchers\wrapper\parts\arguments.bat

call launchers\wrapper\parts\project.bat

call launchers\wrapper\parts\options.bat

call launchers\wrapper\parts\lock.bat

call launchers\wrapper\parts\jars.bat

call launchers\wrapper\parts\properties.bat

call launchers\wrapper\parts\java.bat

call launchers\wrapper\parts\find-jdk.bat

call launchers\wrapper\parts\fetch.bat

call launchers\wrapper\parts\search.bat

call launchers\wrapper\parts\store.bat

call launchers\download\parts\download.bat

rem "exit /b" does not stop a caller's &&. A failing program does.
:end
if "%errorlevel%"=="0" exit /b 0
"%ComSpec%" /d /c exit %errorlevel%
