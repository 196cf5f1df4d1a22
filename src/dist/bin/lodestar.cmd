@echo off
rem Runs Lodestar from the lib folder beside this one. LODESTAR_OPTS is a list of JVM flags.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java refuses two collectors, so one that the user names replaces ours.
set "COLLECTOR="
set | findstr /r /i /c:"^[A-Z_]*JAVA[A-Z_]*_OPTIONS=" /c:"^LODESTAR_OPTS=" | findstr /l "+UseSerialGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC" >nul && set "COLLECTOR=-XX:-UseParallelGC"
rem Java exits with 1 when it cannot start, so Lodestar gives 101 for a refutation.
"%JAVA%" "@%~dp0..\lib\jvm.options" %COLLECTOR% -Dlodestar.refuted=101 %LODESTAR_OPTS% -cp "%~dp0..\lib\*" dev.lodestar.cli.Main %*
if %ERRORLEVEL% equ 101 exit /b 1
if %ERRORLEVEL% equ 1 (
  echo lodestar: Java could not run Lodestar. Check its message above, the JVM flags, and that it is Java 17 or later 1>&2
  exit /b 2
)
if %ERRORLEVEL% equ 9009 (
  echo lodestar: needs Java 17 or later, on the PATH or in JAVA_HOME 1>&2
  exit /b 2
)
exit /b %ERRORLEVEL%
