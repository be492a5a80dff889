rem ---- antkit.lock

rem Goes to the label in the argument for each entry, with its kind in _entry and its words in _field1 to _field7:
rem   jar       the coordinates, as in antkit.conf
rem   file      a jar's path on the site, its size and its SHA-256
rem   artifact  coordinates, a system or "any", and then the same as for a file
rem   jdk       major version, os, architecture, version, SHA-256, address and file name
:read_lock
set "_entry_count=0"
set "_stated_count="
if not exist "%_lock_file%" exit /b
rem The first line is a comment, but an editor may have put a byte-order mark before it.
for /f "usebackq skip=1 eol=# tokens=*" %%L in ("%_lock_file%") do (
  set "_lock_line=%%L"
  if defined _lock_line if not defined _problem call :read_lock_line %1
)
if defined _problem exit /b
if "%_stated_count%"=="%_entry_count%" exit /b
:refuse_lock
set "_problem=%_lock_file% is missing, stale, cut short or damaged, as by a merge conflict."
set "_remedy=Restore it, or run antkit pin. %_upgrade_advice%"
exit /b

:read_lock_line
set "_lock_line=%_lock_line:"=!%"
rem These words become paths, and none may lead out of the site or the cache folder.
for /f "delims=%_letters_and_digits%_.+/:=- " %%C in ("a%_lock_line%") do goto refuse_lock
if not "%_lock_line:/.=%%_lock_line: .=%"=="%_lock_line%%_lock_line%" goto refuse_lock
for /f "tokens=1,3-9" %%A in ("%_lock_line%") do (
  set "_entry=%%A"
  set "_field1=%%B"
  set "_field2=%%C"
  set "_field3=%%D"
  set "_field4=%%E"
  set "_field5=%%F"
  set "_field6=%%G"
  set "_field7=%%H"
)
for %%F in (@LOCK_FORMATS@) do if "%_entry% %_field1%"=="format %%F" exit /b
if "%_entry%"=="end" set "_stated_count=%_field1%"
if "%_entry%"=="end" exit /b
set /a "_entry_count+=1"
for %%K in (jar file artifact jdk) do if "%_entry%"=="%%K" goto %1
goto refuse_lock
