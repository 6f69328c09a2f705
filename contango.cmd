@echo off
rem Runs Contango, building it first if this is a source tree that has changed.
rem Standard output carries only the command's own results. JAVA_OPTS goes to Java.
setlocal DisableDelayedExpansion
set "CONTANGO_HOME=%~dp0"
set "JAVA=java"
if not defined JAVA_HOME goto find_jar
rem People often put quotes in JAVA_HOME. They are dropped, here and for Maven.
set "JAVA_HOME=%JAVA_HOME:"=%"
set "JAVA=%JAVA_HOME%\bin\java.exe"

:find_jar
set "JAR=%CONTANGO_HOME%lib\contango.jar"
set "ARCHIVE=%CONTANGO_HOME%lib\classes.jsa"
if not exist "%CONTANGO_HOME%pom.xml" goto run
set "WORK=%CONTANGO_HOME%target\launcher"
set "JAR=%WORK%\lib\contango.jar"
set "ARCHIVE=%WORK%\classes.jsa"
call :is_current && goto run
call :check_java
if errorlevel 1 goto no_java
where mvn >nul 2>nul || goto no_maven
if not exist "%WORK%\lib" mkdir "%WORK%\lib" || exit /b 2

rem Windows lets one process at a time hold a file open for writing, which makes it a lock.
:lock
set "OUTCOME="
call :build 9>"%WORK%\lock"
if "%OUTCOME%"=="built" goto run
if "%OUTCOME%"=="failed" goto no_build
powershell -NoProfile -NonInteractive -Command "Start-Sleep 2" <nul
goto lock

:run
if not exist "%JAR%" goto no_jar
rem Java starts faster from an archive of the classes that its commands load. It can do without.
set "SHARING="
call :archive_suits
if not errorlevel 1 goto share
call :check_java
if errorlevel 1 goto no_java
rem The marker stays if no archive can be made, so that the next command does not try again.
if exist "%ARCHIVE%.tried" goto start
call :mark_tried 2>nul
if not exist "%ARCHIVE%.tried" goto start
echo contango: preparing a faster start, this once>&2
"%JAVA%" -XX:-UsePerfData -cp "%JAR%" org.contango.host.cli.ClassArchive "%ARCHIVE%" "%CONTANGO_HOME%sample-workbooks\reconcile-monday.xlsx" <nul >nul 2>nul
call :archive_suits
if errorlevel 1 goto start
del "%ARCHIVE%.tried" 2>nul

:share
set SHARING="-XX:SharedArchiveFile=%ARCHIVE%" "-Xlog:cds*=off"

:start
rem The script contango gives the reason for these thresholds.
set "FLAGS=-XX:-UsePerfData -XX:Tier4InvocationThreshold=300000 -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=400000"
rem Java would turn letters outside the code page into wildcards and expand them. A variable arrives whole.
set CONTANGO_ARGUMENTS=%*
"%JAVA%" %FLAGS% %SHARING% -Dcontango.arguments=CONTANGO_ARGUMENTS %JAVA_OPTS% -jar "%JAR%"
exit /b %ERRORLEVEL%

rem The first module that Java lists carries its version.
:check_java
"%JAVA%" --list-modules 2>nul | findstr /r "^java.base@1[7-9] ^java.base@[2-9][0-9]" >nul
exit /b %ERRORLEVEL%

rem Java refuses an archive that was made by another Java, or from another jar or folder.
:archive_suits
if not exist "%ARCHIVE%" exit /b 1
"%JAVA%" -XX:-UsePerfData -Xshare:on "-XX:SharedArchiveFile=%ARCHIVE%" -cp "%JAR%" -version <nul >nul 2>nul
exit /b %ERRORLEVEL%

:mark_tried
echo tried>"%ARCHIVE%.tried"
exit /b 0

:is_current
if not exist "%JAR%" exit /b 1
if not exist "%WORK%\built" exit /b 1
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:CONTANGO_HOME; $built = (Get-Item target\launcher\built).LastWriteTimeUtc; $newer = @(Get-Item pom.xml) + @(Get-ChildItem src\main -Recurse) | Where-Object { $_.LastWriteTimeUtc -gt $built }; exit [int][bool]$newer" <nul >nul
exit /b %ERRORLEVEL%

:build
set "OUTCOME=built"
call :is_current && exit /b 0
set "OUTCOME=failed"
echo contango: building>&2
if not exist "%JAR%" echo contango: the first build may download about 100 MB, and take a few minutes>&2
if exist "%WORK%\build" rmdir /s /q "%WORK%\build"
echo started>"%WORK%\started"
call mvn -B -q -f "%CONTANGO_HOME%pom.xml" -Plauncher -Dquick compile jar:jar dependency:copy-dependencies <nul >&2 || exit /b 1
move /y "%WORK%\build\contango.jar" "%JAR%" >nul || exit /b 1
if exist "%ARCHIVE%.tried" del "%ARCHIVE%.tried"
move /y "%WORK%\started" "%WORK%\built" >nul || exit /b 1
set "OUTCOME=built"
exit /b 0

:no_java
echo contango: Java 17 or newer was not found, on the PATH or through JAVA_HOME.>&2
echo contango: Install a JDK: "winget install EclipseAdoptium.Temurin.17.JDK", or from adoptium.net.>&2
exit /b 2

:no_maven
echo contango: Maven is needed to build from source. Install it from maven.apache.org and put it on the PATH.>&2
exit /b 2

:no_build
echo contango: the build failed. It needs a full JDK, no other contango running, and the first time a network connection.>&2
exit /b 2

:no_jar
echo contango: lib\contango.jar is missing. Keep this script in its folder, and put that folder on the PATH.>&2
exit /b 2
