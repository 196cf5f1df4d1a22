@echo off
rem Runs Lodestar from the lib folder beside this one. LODESTAR_OPTS is a list of JVM flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0..\lib\jvm.options" %LODESTAR_OPTS% -cp "%~dp0..\lib\*" dev.lodestar.cli.Main %*
if %ERRORLEVEL% equ 9009 (
  echo lodestar: needs Java 17 or later, on the PATH or in JAVA_HOME 1>&2
  exit /b 2
)
exit /b %ERRORLEVEL%
