rem ---- The jars

rem Their paths would not fit on cmd's line, so Ant gets one folder, which holds numbered copies.
:find_jars
if "%_wanted_jar_count%"=="0" exit /b
set "_locked_jar_count=0"
call :read_lock count_locked_jar
if not "%_locked_jar_count%"=="%_wanted_jar_count%" goto refuse_lock
if defined _problem exit /b
set "_hashed_file=%_lock_file%"
call :hash_file 256
if defined _problem exit /b
set "_jar_store=%_cache%\@JAR_STORE_FOLDER@"
set "_jar_copies=%_jar_store%\copies-%_file_checksum%"
set _lib_arguments=%_lib_arguments% -lib "%_jar_copies%"
call :read_lock find_jar
exit /b

:count_locked_jar
if not "%_entry%"=="jar" exit /b
if not defined _wants_%_field1::=/% goto refuse_lock
set /a "_locked_jar_count+=1"
exit /b

rem A file of another size than the lock's is damaged, and is replaced.
:find_jar
if not "%_entry%"=="file" exit /b
for %%F in ("%_field1:/=\%") do set "_jar_name=%%~nxF"
set /a "_jar_number=_entry_count + 1000"
set "_jar_copy=%_jar_copies%\%_jar_number%-%_jar_name%"
for %%F in ("%_jar_copy%") do if "%%~zF"=="%_field2%" exit /b
set "_stored_jar=%_jar_store%\%_field3%\%_jar_name%"
set "_store=%_jar_store%"
call :in_work_folder fetch_and_copy_jar
exit /b

:fetch_and_copy_jar
for %%F in ("%_stored_jar%") do if not "%%~zF"=="%_field2%" call :fetch_jar
if defined _problem exit /b
set "_what=%_jar_name%"
copy /b "%_stored_jar%" archive >nul 2>nul
set "_destination=%_jar_copy%"
goto store_jar
