@echo off
rem Builds with what antkit.conf and antkit.lock pin, and fetches what is missing: antw test
rem Written by "antkit wrapper". Commit it as it is: versions and options go in antkit.conf.
setlocal EnableExtensions DisableDelayedExpansion
set "errorlevel="

rem With antkit installed, that does it all. With no "call", which would parse the arguments again.
setlocal
call :locate
set "antkit__project=%_folder%antkit.conf" & set "_folder="
for %%A in (antkit.cmd) do set "antkit__bin=%%~$PATH:A\.."
if not exist "%antkit__bin%\..\antkit\engine" set "antkit__bin=%ANT_HOME%\bin"
if exist "%antkit__bin%\..\antkit\engine" "%antkit__bin%\ant.bat" %*
endlocal

rem Ant's own ant.bat is not used, as an rc file could undo the pins there.
set "antkit__noconfig=" & set "antkit__own="
:next_word
if [%1]==[--daemon] >&2 echo antw: not using the daemon: it needs antkit.
if [%1]==[--noconfig] set "antkit__noconfig=yes"
for %%O in (--daemon --no-daemon --noconfig) do if [%1]==[%%O] set "antkit__own=yes"
if not [%1]==[] shift /1 & goto next_word
call :run_rc pre
setlocal
call :locate
for %%V in (version digest java options arguments libs jars previous problem bin cp) do set "_%%V="
set "_conf=%_folder%antkit.conf" & set "_lock=%_folder%antkit.lock" & set "_cache=%LOCALAPPDATA%\antkit\Cache"
set "_remedy=Mend that line." & set "_upgrade=@UPGRADE@"
set _typed=. %ANT_ARGS% %* .
call :read_project
if defined antkit__noconfig for %%V in (options arguments libs jars) do set "_%%V="
for %%S in (find_jars choose_java find_ant) do if not defined _problem call :%%S
if defined _problem call :print_problem & "%ComSpec%" /d /c exit 1 & goto end
if defined CLASSPATH set _cp=-cp "%CLASSPATH:"=%;"
if not defined antkit__own goto start
rem These words take the place of the typed ones, which then follow a rem.
set _typed=%* .
set _typed=%_typed:--no-daemon=%
set _typed=%_typed:--daemon=%
set _typed=%_typed:--noconfig=%
set _cp=%_cp% %_typed:~0,-1% %_libs% ^& rem
:start
rem The call expands PATH, as this line has no room for a long one.
endlocal & set "JAVA_HOME=%JAVA_HOME%" & set "_bin=%_bin%" & call set "PATH=%%_bin%%%%PATH%%" & set "_bin=" & set "ANT_HOME=%ANT_HOME%" & "%_command%" %_options% %ANT_OPTS% -classpath "%ANT_HOME%\lib\ant-launcher.jar" "-Dant.home=%ANT_HOME%" org.apache.tools.ant.launch.Launcher %_arguments% %ANT_ARGS% %_cp% %* %_libs%
if not "%errorlevel%"=="0" goto end
call :run_rc post
exit /b 0

:print_problem
for /f "delims=" %%M in ("antw: %_problem%") do >&2 echo %%M
for /f "delims=" %%M in ("%_remedy%") do >&2 echo   %%M
exit /b

rem Only in a subroutine is this right under a quoted name.
:locate
set "_folder=%~dp0" & exit /b

:run_rc
if defined antkit__noconfig exit /b
if defined HOME if exist "%HOME%\antrc_%1.bat" call "%HOME%\antrc_%1.bat"
if /i not "%HOMEDRIVE%%HOMEPATH%"=="%HOME%" if exist "%HOMEDRIVE%%HOMEPATH%\antrc_%1.bat" call "%HOMEDRIVE%%HOMEPATH%\antrc_%1.bat"
if /i not "%USERPROFILE%"=="%HOME%" if /i not "%USERPROFILE%"=="%HOMEDRIVE%%HOMEPATH%" if exist "%USERPROFILE%\antrc_%1.bat" call "%USERPROFILE%\antrc_%1.bat"
@echo off
exit /b

call launchers\wrapper\parts\project.bat

call launchers\wrapper\parts\lock.bat

call launchers\wrapper\parts\java.bat

call launchers\wrapper\parts\fetch.bat

call launchers\download\parts\download.bat

rem "exit /b" does not stop a caller's &&. A failing program does.
:end
if "%errorlevel%"=="0" exit /b 0
"%ComSpec%" /d /c exit %errorlevel%
