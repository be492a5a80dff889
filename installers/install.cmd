@goto :whole
rem Installs antkit @VERSION@: downloads the Windows binary, checks it against the SHA-512 in this
rem file, unpacks it, and runs "antkit install" with this script's arguments.
rem ANTKIT_DOWNLOAD_URL names the folder that holds the binary.
rem
rem For maintainers: the build fills this in from installers/install.cmd. The first line jumps to the
rem last, so a download that was cut off does nothing. No variable is expanded inside brackets or
rem outside quotes, where a ")" or an "&" in a path would end the command.

:main
@echo off
setlocal EnableExtensions DisableDelayedExpansion
set "_url=@BASE_URL@"
set "antkit_status=1"
if defined ANTKIT_DOWNLOAD_URL set "_url=%ANTKIT_DOWNLOAD_URL:"=%"
if not defined _url goto :no_address
if "%_url:~-1%"=="/" set "_url=%_url:~0,-1%"
set "antkit_site=%_url%"
if /i "%PROCESSOR_ARCHITECTURE%%PROCESSOR_ARCHITEW6432%"=="x86" goto :unsupported
rem Keeps a curl.exe or certutil.exe in the current folder from being run.
set "NoDefaultCurrentDirectoryInExePath=1"

set "antkit_work=%TEMP%\antkit-%RANDOM%-%RANDOM%"
mkdir "%antkit_work%"
if errorlevel 1 goto :no_folder
set "antkit_binary=%antkit_work%\antkit-win-x64.exe"
set "_connect_seconds=30"
set "_silence_seconds=30"
set "_progress_option=--progress-bar"

rem Git's tar may come first on PATH, and reads no zip.
set "antkit_tar=%SystemRoot%\System32\tar.exe"
if not exist "%antkit_tar%" for %%T in (tar.exe) do set "antkit_tar=%%~$PATH:T"
if not defined antkit_tar goto :plain
call :save antkit-win-x64.exe.zip
rem The site has answered, and may have only the plain file.
for %%S in (22 37) do if "%_curl_status%"=="%%S" goto :plain
if not "%_curl_status%"=="0" goto :no_download
call :hash antkit-win-x64.exe.zip
if not defined antkit_actual goto :no_digest
if /i not "%antkit_actual%"=="@ZIP_DIGEST@" goto :wrong_digest
pushd "%antkit_work%"
"%antkit_tar%" -xf antkit-win-x64.exe.zip <nul
popd
call :hash antkit-win-x64.exe
if /i "%antkit_actual%"=="@EXE_DIGEST@" goto :install

:plain
call :save antkit-win-x64.exe
if not "%_curl_status%"=="0" goto :no_download
call :hash antkit-win-x64.exe
if not defined antkit_actual goto :no_digest
if /i not "%antkit_actual%"=="@EXE_DIGEST@" goto :wrong_digest

:install
for %%V in (@NODE_VARIABLES@) do set "%%V="
"%antkit_binary%" install %*
set "antkit_status=%ERRORLEVEL%"
goto :clean_up

:save
set "_url=%antkit_site%/%1"
call :hide_login
echo Downloading "%_shown_address%"
pushd "%antkit_work%"
call :download %1
popd
exit /b

rem The digest is on the second line. Before Windows 10 it has spaces in it.
:hash
set "antkit_actual="
certutil.exe -hashfile "%antkit_work%\%1" SHA512 >"%antkit_work%\digest.txt"
if errorlevel 1 exit /b
for /f "usebackq skip=1 delims=" %%L in ("%antkit_work%\digest.txt") do if not defined antkit_actual set "antkit_actual=%%L"
if defined antkit_actual set "antkit_actual=%antkit_actual: =%"
exit /b

call launchers\download\parts\download.bat

:no_address
>&2 echo antkit: this install.cmd was built with no address to download from.
>&2 echo   Set ANTKIT_DOWNLOAD_URL to the URL of the folder that it came from.
goto :leave

:unsupported
>&2 echo antkit: there is no antkit binary for 32-bit Windows.
>&2 echo   With Node 20.17 or later, the antkit npm package works here.
goto :leave

:no_folder
>&2 echo antkit: cannot make the folder "%antkit_work%".
>&2 echo   Set TEMP to a folder that you can write to.
goto :leave

:no_download
>&2 echo antkit: cannot download "%_shown_address%".
>&2 echo   Check ANTKIT_DOWNLOAD_URL and your proxy settings, and that curl.exe is on PATH.
goto :clean_up

:no_digest
>&2 echo antkit: cannot check the download: certutil.exe gave no SHA-512.
>&2 echo   Put the System32 folder of Windows on PATH, and run this again.
goto :clean_up

:wrong_digest
>&2 echo antkit: "%_shown_address%" does not match the SHA-512 checksum in this script.
>&2 echo   It is damaged, was tampered with, or is of another release. Nothing was run.

:clean_up
rmdir /s /q "%antkit_work%"

:leave
if "%antkit_status%"=="0" exit /b 0
rem "exit /b" does not stop a caller's &&. A failing program does, if it is the last thing to run.
set "antkit__failed=yes"

:whole
@if defined antkit__failed ("%ComSpec%" /d /c exit %antkit_status%) else goto :main
