@echo off
rem Runs Vigente on Windows. In a checkout, builds it first if the jar is missing.
setlocal
set "VIGENTE_HOME=%~dp0"
set "VIGENTE_JAVA=java"
if defined JAVA_HOME set "VIGENTE_JAVA=%JAVA_HOME%\bin\java"
set "VIGENTE_JAR=%VIGENTE_HOME%lib\quarkus-run.jar"
if not exist "%VIGENTE_HOME%pom.xml" goto run

set "VIGENTE_JAR=%VIGENTE_HOME%target\quarkus-app\quarkus-run.jar"
if exist "%VIGENTE_JAR%" goto run
echo Building Vigente. The first time, this takes a few minutes. 1>&2
call mvn -B -q -Dquick -Dmaven.test.skip=true -f "%VIGENTE_HOME%pom.xml" package 1>&2
if errorlevel 1 exit /b 1

:run
rem The launcher "vigente" says why the optimising compiler waits.
set "VIGENTE_COMPILER=-XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=2000 -XX:Tier4CompileThreshold=500000 -XX:Tier4BackEdgeThreshold=500000"
"%VIGENTE_JAVA%" %VIGENTE_COMPILER% %VIGENTE_JAVA_OPTS% -jar "%VIGENTE_JAR%" %*
exit /b %errorlevel%
