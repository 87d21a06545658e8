@echo off
rem Runs Firebreak from an unpacked archive. It chooses no collector, so the user's own always stands.
setlocal
set "FIREBREAK_JAVA=java"
if defined JAVA_HOME set "FIREBREAK_JAVA=%JAVA_HOME%\bin\java.exe"

rem A JVM that cannot start exits with 1, so findings take another status on their way here.
"%FIREBREAK_JAVA%" -XX:+DisplayVMOutputToStderr -XX:TieredStopAtLevel=1 -XX:-DontCompileHugeMethods -XX:-UsePerfData %FIREBREAK_JAVA_OPTS% -Dfirebreak.findingsStatus=10 -jar "%~dp0..\lib\firebreak.jar" %*
set "FIREBREAK_STATUS=%ERRORLEVEL%"
if "%FIREBREAK_STATUS%"=="0" exit /b 0
if "%FIREBREAK_STATUS%"=="10" exit /b 1
if "%FIREBREAK_STATUS%"=="2" exit /b 2
>&2 echo firebreak: Java could not start or finish the run; see its message above. Java 17 or later is needed, in JAVA_HOME or on the PATH.
exit /b 2
