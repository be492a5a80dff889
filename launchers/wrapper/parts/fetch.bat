:find_ant
for %%L in (a b c d e f) do call set "_digest=%%_digest:%%L=%%L%%"
set "ANT_HOME=%_cache%\ants\%_version%-%_digest:~0,12%"
set "_what=Ant %_version%" & set "_place=%ANT_HOME%" & set "_proof=lib\ant.jar" & set "_sum=%_digest%" & set "_names="
for %%F in (ant/binaries/ "" binaries/ dist/ant/binaries/) do for %%E in (tar.gz zip) do call set "_names=%%_names%% %%~Fapache-ant-%_version%-bin.%%E"
set _record="version":"%_version%","sha512":"%_digest%"
set "_variable=ANTKIT_ANT_DOWNLOAD_SITE" & set "_usual=https://dlcdn.apache.org/"

rem Fetches _what into _place, which then has the file _proof. It works apart, and ends in one rename.
:fetch
if exist "%_place%\%_proof%" exit /b
setlocal
for %%P in ("%_place%") do (set "_store=%%~dpP" & set "_name=%%~nxP" & set "_turns=0" & set "_made=")
if not exist "%_store%" mkdir "%_store%" 2>nul
:make_work_folder
set /a "_turns+=1" & set "_work=%_store%partial-%RANDOM%-%_turns%"
mkdir "%_work%" 2>nul
if errorlevel 1 if %_turns% lss 99 goto make_work_folder
if errorlevel 1 endlocal & set "_problem=cannot write to %_store%." & set "_remedy=Set LOCALAPPDATA to another folder." & exit /b
pushd "%_work%"
if defined _names (call :download_checked) else (mkdir "%_name%" & call :read_lock copy_jar)
if not defined _problem set "_turns=0" & call :store
popd
rmdir /s /q "%_work%"
endlocal & set "_problem=%_problem%" & set "_remedy=%_remedy%" & exit /b

:download_checked
>&2 echo antw: fetching %_what%, once.
set "_seconds=15" & set "_noise=-s --stderr said" & set "_bits=256" & set "_source=%_lock%" & set "_advice=Do not trust this download."
if defined ANTKIT_DOWNLOAD_TIMEOUT set "_seconds=%ANTKIT_DOWNLOAD_TIMEOUT%"
if "%_place%"=="%ANT_HOME%" set "_bits=512" & set "_source=%_conf%" & set "_advice=@OTHER_ANT@ %_version%"
set "_curl=" & set "_causes=" & set "_wrong=" & call :search %_variable%
if %_bits%==512 if not "%_curl%"=="0" set "_usual=https://archive.apache.org/dist/" & call :search ANTKIT_ANT_ARCHIVE_SITE
if "%_curl%"=="0" goto unpack
set "_problem=no site could supply %_what%.%_causes%" & set "_remedy=Check https_proxy, or name a mirror in %_variable%. A login goes in that address, or in _netrc."
if defined _wrong set "_problem=%_what% from %_wrong% does not match the SHA-%_bits% checksum in %_source%." & set "_remedy=%_advice%"
exit /b

:search
set "_site=%_usual%"
if defined %1 call set "_site=%%%1%%"
if "%_site%"=="off" exit /b
for /f "tokens=1,* delims=?" %%A in ("%_site%") do (set "_site=%%A" & set "_query=%%B")
if defined _query set "_query=?%_query%"
if "%_site:~-1%"=="/" set "_site=%_site:~0,-1%"
set "_curl=22" & set "_said= no answer"
for %%N in (%_names%) do call :try_address /%%N
if exist said for /f "tokens=1,* delims=:" %%A in (said) do if "%%A"=="curl" set "_said=%%B"
set "_causes=%_causes% %_shown%:%_said:"=%." & exit /b

rem curl's 22 and 37 mean that the site has answered.
:try_address
if not "%_curl%"=="22" if not "%_curl%"=="37" exit /b
set "_url=%_site%" & call :hide_login
if not "%_site:~-4%"==".zip" if not "%_site:~-7%"==".tar.gz" set "_url=%_site%%1"
set "_url=%_url%%_query%" & call :download archive
if not "%_curl%"=="0" exit /b
call :hash archive %_bits%
if /i not "%_actual%"=="%_sum%" set "_wrong=%_shown%" & set "_curl=22"
exit /b

:hash
set "_actual=" & set "_file=%~1"
for /f "skip=1 delims=" %%L in ('certutil.exe -hashfile "%%_file%%" SHA%2') do if not defined _actual set "_actual=%%L"
exit /b

:unpack
if not defined _record ren archive "%_proof%" & exit /b
rem Git's tar may come first on PATH, and reads no zip.
set "PATH=%SystemRoot%\System32;%PATH%" & mkdir unpacked
tar.exe -xf archive -C unpacked <nul >nul 2>nul
if not errorlevel 1 for /d %%D in (unpacked\*) do if exist "%%D\%_proof%" set "_made=%%D"
if defined _made >"%_made%\antkit-store.json" echo {"format":1,%_record%}
if not defined _made set "_problem=cannot unpack %_what% from %_shown%." & set "_remedy=Check the disk space, and tar.exe."
exit /b

rem Another build may be quicker, and a virus scanner may hold a new file.
:store
if defined _names if exist "%_proof%" mkdir "%_place%" 2>nul & move /-y "%_proof%" "%_place%" <nul >nul 2>nul
if defined _made if exist "%_made%" move "%_made%" "%_name%" >nul 2>nul
if defined _made if exist "%_place%" if not exist "%_place%\%_proof%" move "%_place%" damaged >nul 2>nul
if exist "%_name%" if not exist "%_place%" move /-y "%_name%" "%_store:~0,-1%" <nul >nul 2>nul
if exist "%_place%\%_proof%" exit /b
if %_turns% lss 30 set /a "_turns+=1" & ping.exe -n 2 127.0.0.1 >nul & goto store
set "_problem=cannot store %_what% in %_place%." & set "_remedy=Delete that folder, and try again." & exit /b
