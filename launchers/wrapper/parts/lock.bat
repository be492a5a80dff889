rem Goes to the label %1 for each line, with its words in _kind, and _1 to _6.
:read_lock
set "_count=-2" & set "_end="
if not exist "%_lock%" exit /b
for /f "usebackq skip=1 eol=# tokens=*" %%L in ("%_lock%") do (set "_line=%%L" & if defined _line if not defined _problem call :read_lock_line %1)
if defined _problem exit /b
if "%_end%"=="%_count%" exit /b
:bad_lock
set "_problem=%_lock% is missing, stale, cut short or damaged, as by a merge conflict." & set "_remedy=Restore it, or run antkit pin. %_upgrade%" & exit /b
:read_lock_line
set /a "_count+=1" & set "_line=%_line:"=!%"
for /f "delims=@LETTERS@0123456789_.+/:;=- " %%S in ("a%_line%") do goto bad_lock
if not "%_line:/.=%%_line: .=%"=="%_line%%_line%" goto bad_lock
for /f "tokens=1,3-9" %%A in ("%_line%") do (set "_kind=%%A" & set "_1=%%B" & set "_2=%%C" & set "_3=%%D" & set "_4=%%E" & set "_5=%%F" & set "_6=%%G %%H")
if "%_kind%"=="end" set "_end=%_1%" & exit /b
if "%_kind%%_1%"=="format1" exit /b
for %%K in (jar file jdk) do if "%_kind%"=="%%K" goto %1
goto bad_lock

rem Their paths would not fit on cmd's line, so Ant gets a folder of numbered copies.
:find_jars
if not defined _jars exit /b
call :read_lock find_jar
if defined _problem exit /b
for /f %%V in ('set "_asked_" 2^>nul') do goto bad_lock
call :hash "%_lock%" 256
set "_place=%_cache%\jars\1\all-%_actual%" & set "_what=the jars" & set "_proof=." & set "_names="
set _libs=%_libs% -lib "%_place%"
goto fetch
:find_jar
if "%_kind%"=="jar" if not defined _asked_%_1::=/% goto bad_lock
if not "%_kind%"=="file" set "_asked_%_1::=/%=" & exit /b
for %%N in ("%_1:/=\%") do (set "_proof=%%~nxN" & set "_what=%%~nxN")
set "_place=%_cache%\jars\1\%_3%" & set "_sum=%_3%" & set "_names=%_1%" & set "_record="
set "_variable=ANTKIT_MAVEN_SITE" & set "_usual=https://repo.maven.apache.org/maven2/" & goto fetch
:copy_jar
set /a "_index=_count + 1000"
if "%_kind%"=="file" for %%N in ("%_1:/=\%") do (copy /b "%_cache%\jars\1\%_3%\%%~nxN" "%_name%\%_index%-%%~nxN" >nul & if errorlevel 1 set "_problem=cannot copy %%~nxN.")
exit /b
