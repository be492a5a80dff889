rem ---- The jars

rem Their paths would not fit on cmd's line, so Ant gets one folder, which holds numbered copies.
:find_jars
if not defined _needs_lock exit /b
if not exist "%_lock_file%" goto refuse_lock
set "_locked_jar_count=0"
call :read_lock note_locked_jar
if not "%_locked_jar_count%"=="%_wanted_jar_count%" goto refuse_lock
if defined _problem exit /b
set "_hashed_file=%_lock_file%"
call :hash_file 256
if defined _problem exit /b
set "_jar_store=%_cache%\@JAR_STORE_FOLDER@"
set "_jar_copies=%_jar_store%\copies-%_file_checksum%"
if "%_wanted_jar_count%%_per_system_jars%"=="0" exit /b
set _lib_arguments=%_lib_arguments% -lib "%_jar_copies%"
call :read_lock find_locked_file
for %%J in (%_per_system_jars%) do if not defined _problem call :find_per_system_jar %%J
exit /b

:note_locked_jar
if "%_entry%"=="artifact" goto note_artifact
if not "%_entry%"=="jar" exit /b
if not defined _wants_%_field1::=/% goto refuse_lock
set /a "_locked_jar_count+=1"
exit /b
:note_artifact
if not "%_field2%"=="any" if not "%_field2%"=="windows-x64" exit /b
set "_artifact_%_field1::=/%=%_field3% %_field4% %_field5% %_entry_count%"
exit /b

:find_locked_file
if not "%_entry%"=="file" exit /b
call :choose_jar %_field1% %_field2% %_field3% %_entry_count%
set "_copy_name=%_jar_number%-%_jar_name%"
goto find_copy

:find_per_system_jar
call :choose_artifact %1
set "_copy_name=%_jar_number%-%_jar_name%"
if not defined _problem goto find_copy
exit /b

rem Takes coordinates, which the lock must have.
:choose_artifact
set "_coordinates=%1"
if not defined _artifact_%_coordinates::=/% goto refuse_lock
call set "_artifact=%%_artifact_%_coordinates::=/%%%"
call :choose_jar %_artifact%
exit /b

rem Takes a jar's path on the site, its size, its checksum, and the number of its entry in the lock.
:choose_jar
set "_jar_path=%1"
set "_jar_size=%2"
set "_jar_checksum=%3"
set /a "_jar_number=%4 + 1000"
for %%F in ("%_jar_path:/=\%") do set "_jar_name=%%~nxF"
exit /b

rem Makes sure of the file _copy_name among the copies. One of another size than the lock's is damaged.
:find_copy
set "_jar_copy=%_jar_copies%\%_copy_name%"
for %%F in ("%_jar_copy%") do if "%%~zF"=="%_jar_size%" exit /b
set "_stored_jar=%_jar_store%\%_jar_checksum%\%_jar_name%"
set "_store=%_jar_store%"
call :in_work_folder fetch_and_copy_jar
exit /b

:fetch_and_copy_jar
for %%F in ("%_stored_jar%") do if not "%%~zF"=="%_jar_size%" call :fetch_jar
if defined _problem exit /b
set "_what=%_jar_name%"
copy /b "%_stored_jar%" archive >nul 2>nul
set "_destination=%_jar_copy%"
goto store_jar
