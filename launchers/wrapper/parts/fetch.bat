rem ---- Fetching into the cache folder

rem Sets ANT_HOME to the pinned Ant, and fetches it if the cache lacks it.
:find_ant
set "ANT_HOME=%_cache%\ants\%_ant_version%-%_ant_sha512:~0,12%"
set "_home=%ANT_HOME%"
set "_checksum=%_ant_sha512%"
call :check_ant
set "_store=%_cache%\ants"
if not defined _is_whole call :in_work_folder fetch_ant
exit /b

rem This and the next set _is_whole if the folder _home is whole, and its record has any _checksum.
:check_ant
call :check_record
for %%F in ("%_home%\lib\ant.jar" "%_home%\lib\ant-launcher.jar") do (
  if not exist "%%~F" set "_is_whole="
  if "%%~zF"=="0" set "_is_whole="
)
exit /b

:check_jdk
call :check_record
if not exist "%_home%\bin\java.exe" set "_is_whole="
exit /b

rem Sets _record to the line that says what the folder holds, with single quotes for the double ones.
:check_record
set "_is_whole="
set "_record=none"
if not exist "%_home%\@STORE_RECORD@" exit /b
for /f "usebackq delims=" %%L in ("%_home%\@STORE_RECORD@") do set "_record=%%L"
set "_record=%_record:"='%"
if not "%_record:~-1%"=="}" exit /b
set "_without_checksum="
if defined _checksum call set "_without_checksum=%%_record:%_checksum%=%%"
if not "%_without_checksum%"=="%_record%" set "_is_whole=yes"
exit /b

rem Takes the variable that names the site, and the project's key for it. Sets _site to the user's site, or else the
rem project's, or else leaves the default there. Sets _own_site to the project's, if that is taken: what it supplies
rem is marked, and serves other projects only by its checksum. The rest are defaults.
:begin_fetch
set "_site_variable=%1"
set "_own_site="
if not defined %1 if defined _projects_%2 call set "_own_site=%%_projects_%2%%"
if defined _own_site set "_site=%_own_site%"
if defined %1 call set "_site=%%%1%%"
set "_second_site=off"
set "_is_large="
set "_checksum_bits=256"
set "_pinning_file=%_lock_file%"
set "_mismatch_advice=Do not trust this download."
set "_missing_advice="
exit /b

:fetch_ant
set "_what=Ant %_ant_version%"
set "_site=@DEFAULT_ANT_SITE@"
call :begin_fetch ANTKIT_ANT_DOWNLOAD_SITE ant_site
rem Apache's main site keeps only the newest releases. A team with its own site does not ask Apache.
if not defined _own_site set "_second_site=@DEFAULT_ANT_ARCHIVE@"
if defined ANTKIT_ANT_ARCHIVE_SITE set "_second_site=%ANTKIT_ANT_ARCHIVE_SITE%"
rem A site may be named by its root, by Ant's folder, or by the folder that holds the archives.
set "_file_names="
for %%F in (@ANT_SITE_FOLDERS@) do (
  for %%E in (tar.gz zip) do call set "_file_names=%%_file_names%% %%~Fapache-ant-%_ant_version%-bin.%%E"
)
set "_checksum_bits=512"
set "_pinning_file=%_conf_file%"
set "_mismatch_advice=Do not trust it, unless the format differs (.zip, .tar.gz) or the ant line was edited."
set "_mismatch_advice=%_mismatch_advice% Then run: antkit pin --ant %_ant_version%"
call :fetch_checked
set "_record_fields='version':'%_ant_version%','sha512':'%_checksum%'"
if not defined _problem call :unpack lib\ant.jar
if not defined _problem call :store_home check_ant
exit /b

:fetch_jdk
set "_what=Java %_locked_major%"
set "_site=@DEFAULT_JDK_SITE@"
call :begin_fetch ANTKIT_JDK_SITE jdk_site
set "_file_names=%_locked_file_names%"
set "_checksum=%_locked_sha256%"
set "_is_large=yes"
set "_missing_advice=Have Temurin %_locked_version% added to the site,"
set "_missing_advice=%_missing_advice% or lock the site's latest with: antkit pin --java %_wanted_java%"
call :fetch_checked
set "_home=%_store%\temurin-%_locked_major%-windows-x64-%_checksum:~0,12%"
set "_record_fields='major':%_locked_major%,'os':'windows','architecture':'x64'"
set "_record_fields=%_record_fields%,'version':'%_locked_version%','sha256':'%_checksum%'"
if not defined _problem call :unpack bin\java.exe
if not defined _problem call :store_home check_jdk
exit /b

rem For the jar that choose_jar has named.
:fetch_jar
set "_what=%_jar_name%"
set "_site=@DEFAULT_MAVEN_SITE@"
call :begin_fetch ANTKIT_MAVEN_SITE maven_site
set "_file_names=%_jar_path%"
set "_checksum=%_jar_checksum%"
call :fetch_checked
if defined _problem exit /b
for %%F in (archive) do if not "%%~zF"=="%_jar_size%" goto refuse_lock
set "_destination=%_stored_jar%"
goto store_jar
