:choose_java
set "_found=" & set "_command=" & set "_best=0" & set "_try=%JAVACMD%" & set "_system=windows-x64"
if defined JAVACMD call :consider & goto use_java
rem A runtime does for a build that cannot compile.
set "_enough=1"
if defined _java for %%T in (javac import subant "ant ") do (find.exe "<%%~T" "%_folder%build.xml" >nul 2>nul <nul & if not errorlevel 1 set "_enough=10000000")
if defined JAVA_HOME set "_try=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME call :consider
if %_best% lss %_enough% for %%J in (java.exe) do (set "_try=%%~$PATH:J" & call :consider)
if %_best% geq %_enough% goto use_java
if not defined _java goto use_java
if defined JAVA_HOME set "_parent=%JAVA_HOME:"=%"
if defined JAVA_HOME call :search_jdks *
for %%P in (@CMD_JDK_FOLDERS@ "%_cache%\jdks") do (set "_parent=%%~P" & call :search_jdks *)
for %%P in (@CMD_TOOL_CACHES@) do (set "_parent=%%~P\." & call :search_jdks Java* * *)
for /f "tokens=1,* delims==" %%V in ('set "JAVA_HOME_" 2^>nul') do (set "_try=%%W\bin\java.exe" & call :consider)
if %_best% lss %_enough% call :read_lock fetch_jdk
if defined _problem call :print_problem & set "_problem="
:use_java
if not defined _command set "_problem=this project needs Java %_java%, and has none for %_system%.%_found%" & set "_remedy=@GET_JAVA@ %_java%" & exit /b
rem An older Ant needs this for its java task.
for /f "tokens=2,3 delims=." %%A in ("%_version%") do set /a "_release=%%A * 100 + %%B"
if %_release% lss 1014 if %_chosen% geq 18 if %_chosen% leq 23 set _options=%_options% -Djava.security.manager=allow
if not defined _java exit /b
rem The build's own programs get it too.
for %%J in ("%_command%") do (set "_bin=%%~dpJ" & set "JAVA_HOME=")
if /i "%_bin:~-5%"=="\bin\" set "JAVA_HOME=%_bin:~0,-5%"
set "_bin=%_bin:~0,-1%;" & exit /b

rem Takes a pattern for each level. An unset variable leaves a lone backslash.
:search_jdks
if "%1"=="" set "_try=%_parent%\bin\java.exe" & goto consider
if "%_parent:~0,1%"=="\" if not "%_parent:~1,1%"=="\" exit /b
if not exist "%_parent%" exit /b
pushd "%_parent%"
for /d %%H in (%1) do (set "_parent=%%~fH" & call :search_jdks %2 %3)
popd & exit /b

:fetch_jdk
if not "%_kind% %_2%-%_3%"=="jdk %_system%" exit /b
if not "%_java%"=="%_1%" if not "%_java:~-1%"=="+" exit /b
if %_1% lss %_java:+=% exit /b
set "_what=Java %_1%" & set "_place=%_cache%\jdks\temurin-%_1%-%_system%" & set "_proof=bin\java.exe" & set "_sum=%_5%" & set "_names=%_6%"
set _record="major":%_1%,"os":"%_2%","architecture":"%_3%","version":"%_4%","sha256":"%_5%"
set "_variable=ANTKIT_JDK_SITE" & set "_usual=https://api.adoptium.net/" & set "_try=%_place%\%_proof%" & call :fetch
rem Keeps the best in _command: by compiler, then lowest version, then latest update.
:consider
if not defined _try exit /b
set "_try=%_try:"=%" & set "_text=0" & set "_major=0"
for /f "tokens=4" %%V in ('call "%%_try%%" -fullversion 2^>^&1') do set "_text=%%~V"
if "%_text:~0,2%"=="1." set "_text=%_text:~2%"
for /f "tokens=1,3 delims=._+-" %%V in ("%_text:+=.0.0.%") do set /a "_major=%%V + 0, _rank=(999 - _major) * 10000, _rank+=%%W + 0" 2>nul
if "%_major%"=="0" exit /b
set "_found=%_found% %_try% is Java %_major%."
if defined _java if not "%_java%"=="%_major%" if not "%_java:~-1%"=="+" exit /b
if defined _java for /f "delims=+" %%V in ("%_java%") do if %_major% lss %%V exit /b
if exist "%_try:~0,-4%c.exe" set /a "_rank+=10000000"
if %_rank% gtr %_best% set "_best=%_rank%" & set "_command=%_try%" & set "_chosen=%_major%"
exit /b
