@echo off
rem Builds GaitScope if it has not been built, then runs it. After changing the sources, delete app\target.
setlocal
set "JAR=%~dp0app\target\gaitscope.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not exist "%JAR%" (
  echo Building GaitScope... 1>&2
  call mvn -B -q -f "%~dp0pom.xml" -Dmaven.test.skip=true package 1>&2 || exit /b 1
)
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 %GAITSCOPE_JAVA_OPTIONS% -jar "%JAR%" %*
