@echo off
rem Runs Fish School on Windows. It works from any directory, and never writes to its folder.
rem JAVA_OPTS goes to the JVM. FSS_CLASSPATH adds jars, such as your own sinks.
setlocal EnableExtensions DisableDelayedExpansion

for %%d in ("%~dp0..\lib") do set "_FSS_LIB=%%~fd"
set "_FSS_JAR=%_FSS_LIB%\fss.jar"
if not exist "%_FSS_JAR%" goto noJar

set "_FSS_JAVA="
for %%j in (java.exe) do set "_FSS_JAVA=%%~$PATH:j"
if not defined JAVA_HOME goto findJava
set "_FSS_JAVA=%JAVA_HOME:"=%\bin\java.exe"
:findJava
if not exist "%_FSS_JAVA%" goto noJava

rem An archive of parsed classes shortens the start. It fits one JVM and one jar, so it is named for
rem their sizes and times and the jar's place. An empty one means that it could not be made.
set "_FSS_SHARE="
if not defined LOCALAPPDATA goto launch
for %%j in ("%_FSS_JAVA%") do set "_FSS_KEY=%%~zj-%%~tj"
for %%j in ("%_FSS_JAR%") do set "_FSS_KEY=%_FSS_KEY%-%%~zj-%%~tj-%%~dpj"
set "_FSS_KEY=%_FSS_KEY:\=%"
set "_FSS_KEY=%_FSS_KEY:/=%"
set "_FSS_KEY=%_FSS_KEY::=%"
set "_FSS_KEY=%_FSS_KEY: =%"
set "_FSS_ARCHIVE=%LOCALAPPDATA%\fishschool\%_FSS_KEY:~0,120%.jsa"
if exist "%_FSS_ARCHIVE%" goto share
"%_FSS_JAVA%" -cp "%_FSS_JAR%" io.fishschool.cli.ClassArchive "%_FSS_ARCHIVE%" <nul >nul 2>&1
if exist "%_FSS_ARCHIVE%" goto share
"%_FSS_JAVA%" "@%_FSS_LIB%\jvm.options" -version >nul 2>&1
if errorlevel 1 goto noJava
goto launch
:share
for %%a in ("%_FSS_ARCHIVE%") do if not "%%~za"=="0" set _FSS_SHARE="-XX:SharedArchiveFile=%%~fa"
rem Java cannot archive from some paths, and then the archive is of a copy.
if defined _FSS_SHARE if exist "%_FSS_ARCHIVE%.jar" set "_FSS_JAR=%_FSS_ARCHIVE%.jar"

:launch
rem The JVM refuses two collectors, so one that the user has chosen takes the place of ours.
set "_FSS_GIVEN=- %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%"
setlocal EnableDelayedExpansion
set "_FSS_GC=-XX:+UseSerialGC"
for %%g in (Serial Parallel G1 Z Shenandoah Epsilon) do if not "!_FSS_GIVEN:+Use%%gGC=!"=="!_FSS_GIVEN!" set "_FSS_GC="
rem A file of options may name one too.
for %%f in (@ VMOptionsFile) do if not "!_FSS_GIVEN:%%f=!"=="!_FSS_GIVEN!" set "_FSS_GC="
rem The JVM's warnings would go to stdout, among the results. Moving them ends the user's logs too.
set "_FSS_LOG=-Xlog:disable -Xlog:all=error:stderr -Xlog:cds*=off:stderr"
for %%l in (-Xlog -verbose +PrintGC) do if not "!_FSS_GIVEN:%%l=!"=="!_FSS_GIVEN!" set "_FSS_LOG="
endlocal & set "_FSS_GC=%_FSS_GC%" & set "_FSS_LOG=%_FSS_LOG%"
rem These take a few steps, and end before the optimizing compiler could repay its profiling.
set "_FSS_COMPILER=-XX:C1MaxInlineSize=12"
for %%c in (ask tell) do if "%~1"=="%%c" set "_FSS_COMPILER=-XX:TieredStopAtLevel=1"
set "_FSS_PATH=%_FSS_JAR%"
if defined FSS_CLASSPATH set "_FSS_PATH=%_FSS_JAR%;%FSS_CLASSPATH%"
"%_FSS_JAVA%" "@%_FSS_LIB%\jvm.options" %_FSS_GC% %_FSS_LOG% %_FSS_SHARE% %_FSS_COMPILER% %JAVA_OPTS% -cp "%_FSS_PATH%" io.fishschool.cli.Main %*
exit /b %errorlevel%

:noJar
echo fss: "%_FSS_JAR%" is missing. Unpack the whole zip again. 1>&2
exit /b 1

:noJava
echo fss: it needs Java 17 or later. Put its java.exe on the PATH, or set JAVA_HOME. 1>&2
exit /b 1
