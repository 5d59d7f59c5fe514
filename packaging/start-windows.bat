@echo off
rem Double-click to start plsgui on Windows. This console shows the progress, and then closes.
setlocal DisableDelayedExpansion
title plsgui
set "python="
set "too_old="
if not exist "%~dp0launch.py" goto no_launcher

rem The installer from python.org leaves PATH alone unless asked, so look in its folders too.
for %%P in (py.exe python.exe python3.exe) do call :consider %%P
for %%V in (315 314 313 312 311) do call :consider "%LocalAppData%\Programs\Python\Python%%V\python.exe"
for %%V in (315 314 313 312 311) do call :consider "%ProgramFiles%\Python%%V\python.exe"
for %%D in (anaconda3 miniconda3 miniforge3) do call :consider "%UserProfile%\%%D\python.exe"
if not defined python goto no_python

"%python%" "%~dp0launch.py" --from-console %*
exit /b

:consider
if defined python exit /b
rem The Microsoft Store's stand-in for Python ends with 9009, so only 42 and 43 prove a real one.
"%~1" -E -c "import sys; sys.exit(42 if sys.version_info >= (3, 11) else 43)" <nul >nul 2>&1
if "%errorlevel%"=="43" set "too_old=yes"
if "%errorlevel%"=="42" set "python=%~1"
exit /b

:no_python
if defined too_old echo plsgui needs Python 3.11 or later, and the Python on this computer is older.
if not defined too_old echo plsgui needs Python 3.11 or later, and no Python was found on this computer.
echo.
echo Install it from https://www.python.org/downloads/ and then start plsgui again.
pause
exit /b 1

:no_launcher
echo The rest of plsgui is not beside this file. If it is in a ZIP file, choose Extract All first.
pause
exit /b 1
