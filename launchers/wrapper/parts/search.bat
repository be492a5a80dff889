rem ---- Searching the sites

rem Saves the first of _file_names that has _checksum as the file "archive" in the work folder.
:fetch_checked
>&2 echo antw: fetching %_what%, once.
call :choose_timeouts
set "_progress_option=--silent --stderr messages"
for %%V in (causes mismatched_address is_fetched) do set "_%%V="
call :search_site
set "_site=%_second_site%"
if not defined _is_fetched if not defined _problem call :search_site
if defined _is_fetched exit /b
if defined _problem exit /b
if defined _mismatched_address goto refuse_mismatch
set "_problem=no site could supply %_what%.%_causes%"
set "_remedy=Check https_proxy, or name a mirror in %_site_variable%. A login goes in that address, or in _netrc."
if not defined _causes set "_problem=%_problem% Every site is turned off."
if not defined _causes exit /b
if defined _missing_advice if defined _is_only_missing set "_remedy=%_missing_advice%"
if "%_http_status%"=="429" (
  set "_remedy=The site limits how often it may be asked. Try again later, or name a mirror in %_site_variable%."
)
if "%_curl_status%"=="28" (
  set "_remedy=Check https_proxy. To wait longer, set ANTKIT_DOWNLOAD_TIMEOUT to a number of seconds."
)
exit /b
:refuse_mismatch
set "_problem=%_what% from %_mismatched_address% does not match the SHA-%_checksum_bits% checksum in %_pinning_file%."
set "_remedy=%_mismatch_advice%"
exit /b

:choose_timeouts
set "_connect_seconds=@TIMEOUT_SECONDS@"
if defined ANTKIT_DOWNLOAD_TIMEOUT set /a "_connect_seconds=ANTKIT_DOWNLOAD_TIMEOUT + 0" 2>nul
if %_connect_seconds% lss 1 set "_connect_seconds=1"
set "_silence_seconds=%_connect_seconds%"
rem A mirror such as Nexus sends nothing until it has fetched the whole file itself.
if defined _is_large if not defined ANTKIT_DOWNLOAD_TIMEOUT set "_silence_seconds=@LARGE_FILE_TIMEOUT_SECONDS@"
exit /b

rem Sets _is_fetched once one of _file_names on _site has the checksum. Otherwise it adds a sentence to _causes.
:search_site
if "%_site%"=="off" exit /b
for /f "tokens=1,* delims=?" %%A in ("%_site%") do (
  set "_site=%%A"
  set "_query=%%B"
)
if defined _query set "_query=?%_query%"
if "%_site:~-1%"=="/" set "_site=%_site:~0,-1%"
set "_url=%_site%"
call :hide_login
set "_site_cause="
set "_is_only_missing=yes"
set "_may_be_elsewhere=yes"
for %%N in (%_file_names%) do if defined _may_be_elsewhere call :try_file_name %%N
set "_causes=%_causes% %_shown_address%: %_site_cause%."
exit /b

:try_file_name
set "_may_be_elsewhere="
set "_url=%_site%/%1%_query%"
rem A site may be the address of the archive itself.
set "_is_archive="
if "%_site:~-4%"==".zip" set "_is_archive=yes"
if "%_site:~-7%"==".tar.gz" set "_is_archive=yes"
if defined _is_archive set "_url=%_site%%_query%"
call :download_and_check
if defined _is_fetched exit /b
if defined _problem exit /b
rem A refusal says more than "not found" does. 37 is curl's status for a file: address.
set "_is_missing="
for %%S in ("404 22" "410 22" "0 37") do if "%_http_status% %_curl_status%"=="%%~S" set "_is_missing=yes"
if not defined _is_missing set "_is_only_missing="
if not defined _is_missing set "_site_cause=%_download_error%"
if not defined _site_cause set "_site_cause=%_download_error%"
if defined _is_archive exit /b
rem A bucket answers 403 for a file that it lacks. A login that was refused is not sent again, as that could
rem lock the account.
for %%S in (401 407 408 429) do if "%_http_status%"=="%%S" exit /b
if "%_http_status:~0,1%"=="4" set "_may_be_elsewhere=yes"
for %%S in (0 37) do if "%_curl_status%"=="%%S" set "_may_be_elsewhere=yes"
exit /b

rem Sets _is_fetched if _url gives a file with the checksum, and otherwise _download_error.
:download_and_check
set "_check_number=1"
:download_once_more
call :download archive
rem With 23, curl says that it could not write.
if "%_curl_status%"=="23" goto refuse_full_disk
if not "%_curl_status%"=="0" goto check_disk
set "_hashed_file=%_work%\archive"
call :hash_file %_checksum_bits%
if defined _problem exit /b
if /i "%_file_checksum%"=="%_checksum%" set "_is_fetched=yes"
if defined _is_fetched exit /b
set "_download_error=it gives a web page, and not %_what%. A proxy's sign-in page can cause this"
call :check_for_web_page
if defined _is_web_page exit /b
call :check_for_cut
if not defined _is_cut_short goto note_mismatch
set "_download_error=the reply was cut off before the end of the archive"
set /a "_check_number+=1"
if %_check_number% gtr 4 exit /b
>&2 echo Trying again (%_check_number% of 4): %_download_error%
goto download_once_more
:note_mismatch
set "_download_error=it has another checksum"
set "_mismatched_address=%_shown_address%"
exit /b

rem A large file is no sign-in page, and would take long to search.
:check_for_web_page
set "_is_web_page="
for %%F in (archive) do if %%~zF gtr 1000000 exit /b
for %%T in ("<html" "<HTML" "<!doctype" "<!DOCTYPE") do (
  "%_find%" "%%~T" archive >nul 2>nul <nul
  if not errorlevel 1 set "_is_web_page=yes"
)
exit /b

rem With no length in the reply, only the file can show it: tar lists a whole archive without an error.
:check_for_cut
set "_is_cut_short="
if "%_url:~0,5%"=="file:" exit /b
if defined _has_content_length exit /b
call :run_tar -tf archive
if errorlevel 1 set "_is_cut_short=yes"
exit /b

rem Takes the number of bits, and sets _file_checksum for the file whose whole path is _hashed_file.
rem The checksum is the last line of one word. cmd's AutoRun command may print lines of its own first.
:hash_file
set "_file_checksum="
for /f "tokens=1,2" %%A in ('certutil.exe -hashfile "%%_hashed_file%%" SHA%1') do (
  if "%%B"=="" set "_file_checksum=%%A"
)
if defined _file_checksum exit /b
set "_problem=cannot check %_hashed_file%: certutil.exe gave no SHA-%1 checksum."
set "_remedy=Put the System32 folder of Windows on PATH."
exit /b
