rem ---- Storing what was downloaded
rem
rem Each fetch works in a folder of its own, and ends in one rename. So builds may race, and one that is killed
rem leaves nothing that another would use.

rem Calls the label in the argument, in a new folder _work in _store. Only _problem and _remedy come back from it.
:in_work_folder
setlocal
if not exist "%_store%" mkdir "%_store%" 2>nul
set "_name_count=0"
:make_work_folder
set /a "_name_count+=1"
if %_name_count% gtr 99 goto refuse_store
set "_work=%_store%\partial-%RANDOM%-%_name_count%"
mkdir "%_work%" 2>nul
if errorlevel 1 goto make_work_folder
pushd "%_work%"
call :%1
popd
rmdir /s /q "%_work%"
(
  endlocal
  set "_problem=%_problem%"
  set "_remedy=%_remedy%"
)
exit /b
:refuse_store
endlocal
set "_problem=cannot write to %_store%."
set "_remedy=Free some space on that disk, or set LOCALAPPDATA to another folder."
exit /b

rem Each tool has its own words for a full disk, and there may be no room to keep them. So this tries to write.
:check_disk
if exist probe del probe
copy /b "%_script%" probe >nul 2>nul
for %%S in ("%_script%") do for %%P in (probe) do if "%%~zP"=="%%~zS" exit /b
:refuse_full_disk
set "_problem=cannot store %_what%: the disk that holds %_store% is full."
set "_remedy=Free some space there, or set LOCALAPPDATA to a folder on another disk."
exit /b

rem Unpacks the archive, and sets _unpacked_home to the folder in it that has the file in the argument.
rem Adds a record there, with _record_fields.
:unpack
set "_unpacked_home="
mkdir unpacked
call :run_tar -xf archive -C unpacked
if not errorlevel 1 for /d %%D in (unpacked\*) do if exist "%%D\%1" set "_unpacked_home=%%D"
if not defined _unpacked_home goto refuse_archive
set "_record={'format':1,%_record_fields%}"
if defined _own_site set "_record={'format':1,%_record_fields%,'sites':['%_own_site%']}"
>"%_unpacked_home%\@STORE_RECORD@" echo %_record:'="%
exit /b
:refuse_archive
set "_problem=cannot unpack %_what% from %_shown_address%."
set "_remedy=Check that Windows has tar.exe, which came with Windows 10."
goto check_disk

rem Git's tar may come first on PATH, and reads no zip.
:run_tar
set "_tar=%SystemRoot%\System32\tar.exe"
if not exist "%_tar%" set "_tar=tar.exe"
"%_tar%" %* <nul >nul 2>nul
exit /b %errorlevel%

rem Renames _unpacked_home to _home. Another build may be quicker: the label in the argument checks its copy.
:store_home
for %%H in ("%_home%") do set "_home_name=%%~nxH"
set "_move_count=0"
:move_home
rem A virus scanner may hold a new file, so each move may need several tries.
if exist "%_unpacked_home%" move "%_unpacked_home%" "%_home_name%" >nul 2>nul
if not exist "%_home%" move /-y "%_home_name%" "%_store%" <nul >nul 2>nul
call :%1
if defined _is_whole exit /b
set /a "_move_count+=1"
set "_destination=%_home%"
if %_move_count% gtr 30 goto refuse_destination
if exist "%_home%" (move "%_home%" "damaged%_move_count%" >nul 2>nul) else call :sleep 1
goto move_home

rem Renames the file "archive" to _destination, which must then have _jar_size.
:store_jar
for %%F in ("%_destination%") do if not exist "%%~dpF" mkdir "%%~dpF" 2>nul
for %%F in (archive) do if not "%%~zF"=="%_jar_size%" goto refuse_destination
set "_move_count=0"
:move_jar
move /y archive "%_destination%" <nul >nul 2>nul
for %%F in ("%_destination%") do if "%%~zF"=="%_jar_size%" exit /b
set /a "_move_count+=1"
if %_move_count% gtr 30 goto refuse_destination
call :sleep 1
goto move_jar

:refuse_destination
set "_problem=cannot store %_what% as %_destination%."
set "_remedy=Delete that, check the free space on the disk, and try again."
goto check_disk
