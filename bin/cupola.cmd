@echo off
rem Runs Cupola, and builds it first if anything has changed. CUPOLA_OPTS adds JVM flags.
setlocal
for %%D in ("%~dp0..") do set "CUPOLA_ROOT=%%~fD"
set "APP=%CUPOLA_ROOT%\target\app"

set "JDK="
call :try "%CUPOLA_JDK%"
call :try "%JAVA_HOME%"
for /f "delims=" %%J in ('where javac 2^>nul') do call :try "%%~dpJ.."
for %%V in ("Eclipse Adoptium" Java Microsoft Zulu "Amazon Corretto" BellSoft) do (
    for /d %%J in ("%ProgramFiles%\%%~V\*") do call :try "%%~J"
)
if not defined JDK (
    echo cupola: no JDK 25 was found. Install one: winget install EclipseAdoptium.Temurin.25.JDK 1>&2
    echo If it is in an unusual place, set CUPOLA_JDK to its folder. 1>&2
    exit /b 1
)
set "JAVA_HOME=%JDK%"

if not exist "%APP%\built" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:CUPOLA_ROOT; $built = (Get-Item target\app\built).LastWriteTime; if (@(Get-Item pom.xml) + @(Get-ChildItem src\main, layouts, css, docs, sample-scenes -Recurse) | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }"
if not errorlevel 1 goto run

:build
where mvn >nul 2>nul
if errorlevel 1 (
    echo cupola: building needs Maven. Install it from https://maven.apache.org and put it on the PATH. 1>&2
    exit /b 1
)
echo Building Cupola... 1>&2
if exist "%APP%" rmdir /s /q "%APP%"
call mvn -B -q -f "%CUPOLA_ROOT%\pom.xml" -Dlauncher package 1>&2
if errorlevel 1 exit /b 1
echo built>"%APP%\built"

:run
"%JDK%\bin\java" "@%CUPOLA_ROOT%\config\jvm.options" --module-path "%APP%\javafx" --add-modules javafx.controls --enable-native-access=javafx.graphics %CUPOLA_OPTS% -cp "%APP%\cupola.jar;%APP%\lib\*" cupola.Main %*
exit /b %errorlevel%

:try
if defined JDK exit /b
if not exist "%~1\bin\javac.exe" exit /b
findstr /r /c:"^JAVA_VERSION=.2[5-9]" /c:"^JAVA_VERSION=.[3-9][0-9]" "%~1\release" >nul 2>nul && set "JDK=%~1"
exit /b
