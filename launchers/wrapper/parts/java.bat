rem ---- Choosing Java

rem Takes JAVACMD, or else JAVA_HOME, or else the java on PATH, or else another JDK of the wanted version.
rem Sets _chosen_java to the program, and _chosen_major.
:choose_java
for %%V in (chosen_java seen_javas path_start is_enough needs_compiler) do set "_%%V="
set "_best_rank=0"
set "_java_asker=this project needs"
if defined ANTKIT_JAVA call :read_antkit_java
if defined _problem exit /b
if defined JAVACMD goto take_javacmd
if defined JAVA_HOME set "_candidate=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME call :consider_installed
call :check_if_enough
if defined _is_enough goto use_java
for %%J in (java.exe) do set "_candidate=%%~$PATH:J"
call :consider_installed
call :check_if_enough
if defined _wanted_java if not defined _is_enough call :find_jdk
if defined _problem exit /b
if defined _chosen_java goto use_java
set "_problem=%_java_asker% Java %_wanted_java%, and there is none for windows-x64.%_seen_javas%"
set "_remedy=To have antw fetch it, run: antkit pin --java %_wanted_java%"
if not defined _wanted_java set "_problem=this project needs Java, and there is none."
if not defined _wanted_java set "_remedy=To have antw fetch one, run: antkit pin --java 17"
if defined ANTKIT_JAVA set "_remedy=Or install antkit, which can fetch it. antw fetches only the locked JDK."
set "_remedy=Set JAVA_HOME to one from adoptium.net. %_remedy%"
exit /b

rem ANTKIT_JAVA takes the place of the pin, for one build.
:read_antkit_java
set "_value=%ANTKIT_JAVA:"=%"
set "_problem=ANTKIT_JAVA=%_value% is not a major version of Java."
set "_remedy=Set it to a number such as 21, or unset it."
call :trim_value
if defined _value call :check_java_pin
if defined _problem set "_failure_status=2"
set "_wanted_java=%_value%"
set "_java_asker=ANTKIT_JAVA asks for"
exit /b

:take_javacmd
set "_candidate=%JAVACMD:"=%"
call :consider_java installed
if defined _chosen_java goto use_java
set "_problem=JAVACMD (%_candidate%) is not a Java that starts."
set "_remedy=Set it to a java program, or unset it."
if not defined _seen_javas exit /b
set "_problem=%_java_asker% Java %_wanted_java%, but JAVACMD names another:%_seen_javas%"
set "_remedy=Unset JAVACMD, and antw looks for Java %_wanted_java%. If it finds none, get one from adoptium.net."
exit /b

rem Sets _is_enough if the build can do with _chosen_java. A JRE will do for a build that compiles nothing.
rem With no pin, the user's Java is taken as it is.
:check_if_enough
if not defined _chosen_java exit /b
set "_is_enough=yes"
if not defined _wanted_java exit /b
if exist "%_chosen_java:~0,-4%c.exe" exit /b
for %%T in (@COMPILING_TASKS@) do (
  "%_find%" "<%%~T" "%_project_folder%build.xml" >nul 2>nul <nul
  if not errorlevel 1 set "_is_enough="
)
exit /b

:use_java
rem Before Ant 1.10.14, its java task needs this option on Java 18 to 23.
for /f "tokens=2,3 delims=." %%A in ("%_ant_version%") do set /a "_ant_release=%%A * 100 + %%B"
if %_ant_release% lss 1014 if %_chosen_major% geq 18 if %_chosen_major% leq 23 call :allow_security_manager
if not defined _wanted_java exit /b
rem The programs that the build starts find the same Java.
for %%J in ("%_chosen_java%") do set "_java_folder=%%~dpJ"
set "JAVA_HOME="
if /i "%_java_folder:~-5%"=="\bin\" set "JAVA_HOME=%_java_folder:~0,-5%"
set "_path_start=%_java_folder:~0,-1%;"
exit /b

:allow_security_manager
set _jvm_options=%_jvm_options% -Djava.security.manager=allow
exit /b

rem JAVA_HOME or PATH may lead into the cache folder. With a pin, the lock decides which of those JDKs runs.
:consider_installed
if not defined _candidate exit /b
if defined _wanted_java for %%F in ("%_candidate%\..\..\..") do if /i "%%~fF"=="%_cache%\jdks" exit /b
if exist "%_candidate%" call :consider_java installed
exit /b

rem Takes "installed" or "fetched". If the program _candidate suits the project and is the best so far, it becomes
rem _chosen_java. Each line that adds to the rank outweighs all the lines after it.
:consider_java
call :read_java_version
if "%_major%"=="0" exit /b
set "_seen_javas=%_seen_javas% %_candidate% is Java %_major%."
call :check_major
if not defined _is_wanted_major exit /b
set "_rank=0"
if exist "%_candidate:~0,-4%c.exe" set /a "_rank+=100000000"
set /a "_rank+=(999 - _major) * 20000"
if "%1"=="installed" set /a "_rank+=10000"
set /a "_rank+=_update"
if %_rank% leq %_best_rank% exit /b
set "_best_rank=%_rank%"
set "_chosen_java=%_candidate%"
set "_chosen_major=%_major%"
exit /b

rem Sets _is_wanted_major if the project takes the version _major.
:check_major
set "_is_wanted_major=yes"
if not defined _wanted_java exit /b
if "%_wanted_java%"=="%_major%" exit /b
if "%_wanted_java:~-1%"=="+" if %_major% geq %_wanted_java:+=% exit /b
set "_is_wanted_major="
exit /b

rem Sets _major and _update, or leaves _major at 0. cmd's AutoRun command may print lines of its own first.
:read_java_version
set "_version_text=0"
set "_major=0"
set "_update=0"
for /f "tokens=2-4" %%A in ('call "%%_candidate%%" -fullversion 2^>^&1') do (
  if "%%A %%B"=="full version" set "_version_text=%%~C"
)
rem What is left is such as 17.0.9, or 8.0_412 for Java 1.8.0_412. A bare 21 gets zeros.
if "%_version_text:~0,2%"=="1." set "_version_text=%_version_text:~2%"
for /f "tokens=1,3 delims=._+-" %%A in ("%_version_text:+=.0.0.%") do (
  set "_major=%%A"
  set "_update=%%B"
)
set /a "_major+=0, _update+=0" 2>nul
exit /b
