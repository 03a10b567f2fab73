@echo off
rem Builds GaitScope when its sources have changed, then runs it.
setlocal
set "ROOT=%~dp0"
set "TARGET=%~dp0app\target"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

if not exist "%TARGET%\gaitscope.jar" goto build
if not exist "%TARGET%\built" goto stale
rem A batch file cannot compare dates. Folders count too, since deleting a file changes only its folder's date.
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:ROOT; $built = (Get-Item app/target/built).LastWriteTimeUtc; $folders = 'src/main', 'app/src/main', 'resources', 'sample-sessions'; $all = @(Get-Item ($folders + 'pom.xml', 'src/pom.xml', 'app/pom.xml')) + @(Get-ChildItem $folders -Recurse); if ($all | Where-Object { $_.LastWriteTimeUtc -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto run

:stale
where mvn >nul 2>&1 && goto build
echo The sources have changed, but Maven is missing; running the last build. 1>&2
goto run

:build
echo Building GaitScope... 1>&2
if exist "%TARGET%\lib" rmdir /s /q "%TARGET%\lib"
if exist "%TARGET%\built" del "%TARGET%\built"
call mvn -B -q -f "%ROOT%pom.xml" -Dmaven.test.skip=true package <nul 1>&2
if errorlevel 1 exit /b 1
type nul >"%TARGET%\built"

:run
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -XX:MinHeapFreeRatio=10 -XX:MaxNewSize=64m %GAITSCOPE_JAVA_OPTIONS% -jar "%TARGET%\gaitscope.jar" %*
