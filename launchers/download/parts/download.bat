rem ---- Downloading one file
rem
rem The caller sets _connect_seconds and _silence_seconds to the timeouts, and _progress_option to an option of
rem curl's. No login appears on a command line, where other accounts could read it.

rem Sets _shown_address to _url without its login.
:hide_login
set "_shown_address=%_url%"
:hide_more_of_login
if "%_shown_address:@=%"=="%_shown_address%" exit /b
set "_shown_address=%_shown_address:*@=%"
goto hide_more_of_login

rem Saves _url in the current folder, under the name in the argument, in up to four tries. Sets _curl_status,
rem and _http_status to the site's answer, or to 0. If it fails, _download_error says why.
:download
>curl.txt echo url = "%_url%"
call :copy_netrc
rem A proxy's certificate often has no revocation address. An older curl lacks this option.
set "_revocation_option=--ssl-revoke-best-effort"
curl.exe %_revocation_option% --version >nul 2>nul
if errorlevel 1 set "_revocation_option="
set "_authorities_option="
set "_try_number=1"
:try_download
for %%F in (headers messages) do if exist %%F del %%F
set "_curl_options=%_progress_option% %_revocation_option% %_authorities_option% --show-error --fail --location"
set "_curl_options=%_curl_options% --globoff --connect-timeout %_connect_seconds% --speed-time %_silence_seconds%"
curl.exe %_curl_options% --netrc-optional --netrc-file netrc --dump-header headers --output %1 --config curl.txt <nul
set "_curl_status=%errorlevel%"
call :read_reply
if "%_curl_status%"=="0" exit /b
for %%S in (35 60 77) do if "%_curl_status%"=="%%S" if not defined _authorities_option goto add_authorities
:wait_and_try_again
call :choose_wait
if not defined _wait_seconds exit /b
set /a "_try_number+=1"
for /f "delims=" %%M in ("Trying again (%_try_number% of 4): %_download_error%") do >&2 echo %%M
if not "%_wait_seconds%"=="1" >&2 echo Waiting %_wait_seconds% s first.
call :sleep %_wait_seconds%
goto try_download

rem Private authorities are tried second, as naming them hides those of the system.
:add_authorities
if "%NODE_EXTRA_CA_CERTS%%SSL_CERT_FILE%%CURL_CA_BUNDLE%"=="" goto wait_and_try_again
for %%F in ("%NODE_EXTRA_CA_CERTS%" "%SSL_CERT_FILE%" "%CURL_CA_BUNDLE%") do (
  >>authorities.pem echo.
  if not "%%~F"=="" type "%%~fF" >>authorities.pem
)
set "_authorities_option=--cacert authorities.pem"
goto try_download

rem The copy has no "default" entry, whose password would go to any host.
:copy_netrc
set "_netrc=%USERPROFILE%\_netrc"
if exist "%USERPROFILE%\.netrc" set "_netrc=%USERPROFILE%\.netrc"
>netrc echo.
if not exist "%_netrc%" exit /b
for /f "usebackq tokens=1,*" %%A in ("%_netrc%") do (
  if /i "%%A"=="default" >>netrc echo machine . %%B
  if /i not "%%A"=="default" >>netrc echo %%A %%B
)
exit /b

rem Reads the headers of the last reply, past any redirects, and curl's message.
:read_reply
for %%V in (http_status retry_after has_content_length) do set "_%%V="
if exist headers for /f "tokens=1-3 delims=:/ " %%A in (headers) do (
  if /i "%%A"=="HTTP" for %%V in (retry_after has_content_length) do set "_%%V="
  if /i "%%A"=="HTTP" set "_http_status=%%C"
  if /i "%%A"=="Retry-After" set "_retry_after=%%B"
  if /i "%%A"=="Content-Length" set "_has_content_length=yes"
)
rem What the site has sent is never read as code: this makes 0 of all but a number.
set /a "_http_status+=0, _retry_after+=0" 2>nul
set "_download_error=:curl.exe ended with status %_curl_status%"
if exist messages for /f "tokens=1,* delims=:" %%A in (messages) do if "%%A"=="curl" set "_download_error=%%B"
set "_download_error=%_download_error:"=%"
set "_download_error=%_download_error:~1%"
exit /b

rem Sets _wait_seconds if another try is worth it.
:choose_wait
set "_wait_seconds="
if %_try_number% geq 4 exit /b
rem A connection that failed or was cut.
if %_http_status% lss 400 for %%S in (7 16 18 35 52 55 56 92) do if "%_curl_status%"=="%%S" set "_wait_seconds=1"
rem After a timeout too, but one wait of minutes is enough.
if "%_curl_status% %_silence_seconds%"=="28 %_connect_seconds%" set "_wait_seconds=1"
for %%S in (408 429 500 502 503 504) do if "%_http_status%"=="%%S" set "_wait_seconds=1"
if not defined _wait_seconds exit /b
rem Maven Central asks tools to back off: 5, 10 and 20 seconds.
if "%_http_status% %_try_number%"=="429 1" set "_wait_seconds=5"
if "%_http_status% %_try_number%"=="429 2" set "_wait_seconds=10"
if "%_http_status% %_try_number%"=="429 3" set "_wait_seconds=20"
if %_retry_after% gtr 0 set "_wait_seconds=%_retry_after%"
if %_retry_after% gtr 120 set "_wait_seconds="
exit /b

rem Takes a number of seconds. timeout.exe fails without a console, and ping waits a second between its tries.
:sleep
set /a "_ping_count=%1 + 1"
ping.exe -n %_ping_count% 127.0.0.1 >nul
exit /b
