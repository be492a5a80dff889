rem Sets _shown to _url without its login.
:hide_login
set "_shown=%_url%"
:hide_more
if not "%_shown:@=%"=="%_shown%" set "_shown=%_shown:*@=%" & goto hide_more
exit /b

rem Saves _url here as the file %1, and sets _curl to curl's status. A file hides the login.
:download
>curl.txt echo url = "%_url%"
set "_tries=0" & set "_more=" & set "_netrc=%USERPROFILE%\_netrc"
if exist "%USERPROFILE%\.netrc" set "_netrc=%USERPROFILE%\.netrc"
rem The copy has no default entry, which would go to any host.
>netrc echo.
if exist "%_netrc%" for /f "usebackq tokens=1,*" %%A in ("%_netrc%") do if /i "%%A"=="default" (>>netrc echo machine . %%B) else >>netrc echo %%A %%B
rem For a proxy's certificate with no revocation address.
curl.exe --ssl-revoke-best-effort --version >nul 2>nul
if not errorlevel 1 set "_more=--ssl-revoke-best-effort"
:try_download
curl.exe %_noise% %_more% -SfLg --retry 3 --connect-timeout %_seconds% -y %_seconds% --netrc-optional --netrc-file netrc --output %1 --config curl.txt <nul
set "_curl=%errorlevel%" & set /a "_tries+=1"
for %%S in (35 60 77) do if "%_tries% %_curl%"=="1 %%S" if not "%NODE_EXTRA_CA_CERTS%%SSL_CERT_FILE%%CURL_CA_BUNDLE%"=="" goto add_authorities
rem curl does not retry these.
if %_tries% lss 4 for %%S in (7 16 18 35 52 55 56 92) do if "%_curl%"=="%%S" goto wait
exit /b
:wait
ping.exe -n 2 127.0.0.1 >nul & goto try_download
rem They are tried second, as they hide the system's.
:add_authorities
for %%F in ("%NODE_EXTRA_CA_CERTS%" "%SSL_CERT_FILE%" "%CURL_CA_BUNDLE%") do (>>ca.pem echo. & if not "%%~F"=="" type "%%~fF" >>ca.pem)
set "_more=%_more% --cacert ca.pem" & goto try_download
