rem ---- The property lines of antkit.conf

rem Keeps the name, the kind and the other words of each in variables that end in its number.
:read_property
call :take_property_word
set "_property_name=%_word%"
call :take_property_word
set "_property_kind=%_word%"
if defined _problem exit /b
set "_problem=this is no property. Write a name, and then jar, folder, file or java-home."
for /f "tokens=2 delims==" %%C in ("a%_property_name%a") do exit /b
if "%_property_kind%"=="java-home" if not defined _value set "_problem="
for %%K in (jar folder file) do if "%_property_kind%"=="%%K" if defined _value set "_problem="
if defined _problem exit /b
rem The name of a variable has no letter case, so one that is taken only makes the exact search worth its time.
set "_seen_variable=_seen_%_property_name::=%"
call set "_is_seen=%%%_seen_variable%%%"
set "%_seen_variable%=yes"
if "%_is_seen%"=="yes" for /l %%N in (1,1,%_property_count%) do call :refuse_if_same_name %%N
set /a "_property_count+=1"
set "_property_name_%_property_count%=%_property_name%"
set "_property_kind_%_property_count%=%_property_kind%"
set "_property_words= "
:read_property_word
if defined _problem exit /b
set "_property_words_%_property_count%=%_property_words%"
if not defined _value exit /b
call :take_property_word
if defined _problem exit /b
if "%_property_kind%"=="file" (call :keep_property_file) else call :keep_property_jar
goto read_property_word

:take_property_word
if not defined _value set "_word="
if not defined _value exit /b
call :take_word
if not defined _problem call :check_word
goto trim_value

:refuse_if_same_name
call set "_other_name=%%_property_name_%1%%"
if "%_other_name%"=="%_property_name%" set "_problem=the property %_property_name% is given twice."
exit /b

:keep_property_file
set "_enclosed=\%_word:/=\%\"
if not "%_enclosed:\..\=%"=="%_enclosed%" set "_problem=%_word% lies outside the project."
if "%_enclosed:~1,1%"=="\" set "_problem=%_word% lies outside the project."
call :resolve_path
if not "%_property_words%"==" " set "_property_words=%_property_words%;"
set "_property_words=%_property_words%%_word%"
exit /b

:keep_property_jar
set "_needs_lock=yes"
if "%_property_kind%"=="folder" if not "%_property_words%"==" " set "_problem=a folder holds one jar."
for /f "delims=%_letters_and_digits%_.+:-" %%C in ("0%_word%") do set "_problem=%_word% names no jar."
set "_property_words=%_property_words% %_word%"
exit /b

rem Each becomes a -D option before all others. Whole paths would not fit on cmd's line, so the jars are named
rem through one more property, which Ant fills in.
:add_properties
set "_property_arguments="
for /l %%N in (1,1,%_property_count%) do if not defined _problem call :add_property %%N
if not defined _property_arguments exit /b
if defined _needs_lock set _property_arguments="-Dantw.jars=%_jar_copies%" %_property_arguments%
set _ant_arguments=%_property_arguments% %_ant_arguments%
exit /b

:add_property
call set "_property_name=%%_property_name_%1%%"
call set "_property_kind=%%_property_kind_%1%%"
call set "_property_value=%%_property_words_%1%%"
if defined ANT_OPTS call :look_for_users_value
if not defined _property_name exit /b
if "%_property_kind%"=="java-home" set "_property_value= %_chosen_java%"
if "%_property_kind%"=="java-home" set "_property_value=%_property_value:\bin\java.exe=%"
for %%K in (jar folder) do if "%_property_kind%"=="%%K" call :find_property_jars %_property_value%
set _property_arguments=%_property_arguments% "-D%_property_name%=%_property_value:~1%"
exit /b

rem Ant would put its own -D before one that the user gives to the JVM. This clears _property_name if there is one.
:look_for_users_value
set "_jvm_words=: %ANT_OPTS:"=%"
call set "_after_name=%%_jvm_words:* -D%_property_name%=%%:"
if "%_after_name:~0,1%"=="=" set "_property_name="
exit /b

rem Takes coordinates. Each jar is copied under its own name, or for a folder under that of its artifact alone.
:find_property_jars
set "_property_value="
:find_property_jar
call :choose_artifact %1
if defined _problem exit /b
set "_copy_name=%_jar_number%\%_jar_name%"
set "_named=%_copy_name%"
if "%_property_kind%"=="folder" for /f "tokens=2 delims=:" %%A in ("%1") do (
  set "_copy_name=%_jar_number%\%%A.jar"
  set "_named=%_jar_number%"
)
call :find_copy
set "_property_value=%_property_value%;${antw.jars}\%_named%"
shift /1
if not "%1"=="" if not defined _problem goto find_property_jar
exit /b
