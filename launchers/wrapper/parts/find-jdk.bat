rem ---- Finding a JDK of the wanted version

rem Looks at the installed JDKs and the fetched ones, and fetches the locked one if none of them will do.
:find_jdk
call :consider_installed_jdks
set "_locked_sha256="
call :read_lock note_locked_jdk
if defined _problem exit /b
call :consider_fetched_jdks
call :check_if_enough
if defined _is_enough exit /b
if defined _has_locked_jdk exit /b
if not defined _locked_sha256 exit /b
set "_store=%_cache%\jdks"
call :in_work_folder fetch_jdk
if not defined _problem goto consider_fetched_jdks
if not defined _chosen_java exit /b
rem The JRE that was found still gets its try.
call :print_problem
set "_problem="
exit /b

:consider_installed_jdks
if defined JAVA_HOME set "_parent=%JAVA_HOME:"=%"
if defined JAVA_HOME call :consider_jdks_in_parent *
for %%P in (
  @CMD_JDK_FOLDERS@
) do (
  set "_parent=%%~P"
  call :consider_jdks_in_parent *
)
for %%P in (@CMD_TOOL_CACHES@) do (
  set "_parent=%%~P\."
  call :consider_jdks_in_parent Java* * *
)
rem CI services name their JDKs in variables such as JAVA_HOME_17_X64.
for /f "tokens=1,* delims==" %%A in ('set "JAVA_HOME_" 2^>nul') do (
  set "_candidate=%%B\bin\java.exe"
  if not "%%B"=="" call :consider_installed
)
exit /b

rem Takes a pattern for each level of folders between _parent and a JDK.
:consider_jdks_in_parent
if "%1"=="" set "_candidate=%_parent%\bin\java.exe"
if "%1"=="" goto consider_installed
rem A variable that is not set has left a lone backslash at the start.
if "%_parent:~0,1%"=="\" if not "%_parent:~1,1%"=="\" exit /b
if not exist "%_parent%" exit /b
pushd "%_parent%"
for /d %%H in (%1) do (
  set "_parent=%%~fH"
  call :consider_jdks_in_parent %2 %3
)
popd
exit /b

:note_locked_jdk
if not "%_entry% %_field2% %_field3%"=="jdk windows x64" exit /b
set "_major=%_field1%"
call :check_major
if not defined _is_wanted_major exit /b
set "_locked_major=%_field1%"
set "_locked_version=%_field4%"
set "_locked_sha256=%_field5%"
rem Its address in Adoptium's API, and its name in a plain folder.
set "_locked_file_names=%_field6% %_field7%"
exit /b

rem The name ends in a checksum, unless an antkit before 0.4 fetched it.
:consider_fetched_jdks
set "_has_locked_jdk="
if not exist "%_cache%\jdks" exit /b
pushd "%_cache%\jdks"
for /d %%H in (temurin-*-windows-x64*) do (
  set "_home=%%~fH"
  call :consider_fetched_jdk
)
popd
exit /b

rem If the lock names a release, only that one counts.
:consider_fetched_jdk
set "_checksum=%_locked_sha256%"
call :check_jdk
if not defined _is_whole exit /b
if defined _locked_sha256 set "_has_locked_jdk=yes"
if not defined _locked_sha256 call :check_site_of_jdk
if not defined _is_whole exit /b
set "_candidate=%_home%\bin\java.exe"
call :consider_java fetched
exit /b

rem Clears _is_whole if the JDK came only from sites that other projects named. Its record lists them in brackets.
:check_site_of_jdk
if "%_record:'sites'=%"=="%_record%" exit /b
set "_is_whole="
if defined ANTKIT_JDK_SITE exit /b
if not defined _projects_jdk_site exit /b
for /f "usebackq tokens=2 delims=[]" %%L in ("%_home%\@STORE_RECORD@") do (
  for %%S in (%%L) do if "%%~S"=="%_projects_jdk_site%" set "_is_whole=yes"
)
exit /b
