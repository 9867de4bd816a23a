"""Calling a function inside FreeCAD from any Python.

FreeCAD runs with the user's own profile: a document saved without its other addons would lose their objects.
"""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from freecad_bearings.cli.freecad_finder import FLATPAK, VARIABLE, find_freecad
from freecad_bearings.cli.sandbox import copy_package, paths_in, sandbox_of
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.resources import PACKAGE

TIMEOUT_VARIABLE = "FREECAD_BEARINGS_TIMEOUT"
_SECONDS_TO_START = 40.0
_SECONDS_IN_ALL = 300.0


def run_in_freecad(function: str, /, **arguments: Any) -> Any:
    """Calls "package.module:function" or "path/to/script.py:function".

    Arguments and result travel as JSON, and an InputError is raised again here.
    """
    program = find_freecad()
    try:
        answer = _answer(program, function, arguments)
    except OSError as error:
        raise InputError(f"FreeCAD cannot be handed its job: {error}.") from None
    if "refusal" in answer:
        raise InputError(answer["refusal"])
    if "failure" in answer:
        raise InputError(f"FreeCAD could not finish: {answer['failure']}") from RuntimeError(answer["traceback"])
    return answer["value"]


def _answer(program: Path, function: str, arguments: dict[str, Any]) -> Any:
    sandbox, paths = sandbox_of(program), paths_in(arguments)
    parent = Path.home() / sandbox.own_folder if sandbox else None
    if parent:
        parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="freecad-bearings-", dir=parent, ignore_cleanup_errors=True) as name:
        folder = Path(name)
        module, _, name_in_module = function.rpartition(":")
        if module.endswith(".py"):  # FreeCAD imports from the folder of the script that it runs
            function = f"{Path(shutil.copy(module, folder)).stem}:{name_in_module}"
        job = {"package": str(PACKAGE), "function": function, "arguments": arguments}
        if sandbox:
            job["package"] = str(copy_package(folder))
            job["function"] = "freecad_bearings.cli.sandbox:call_if_in_sight"
            job["arguments"] = {"paths": paths, "advice": sandbox.advice, "function": function, "arguments": arguments}
        (folder / "job.json").write_text(json.dumps(job), encoding="ascii")
        script = shutil.copyfile(Path(__file__).with_name("freecad_job.py"), folder / "freecad_bearings_job.py")
        status = _run(program, script, paths)
        if not (folder / "answer.json").exists():
            raise InputError(_why_no_answer(program, folder, status))
        return json.loads((folder / "answer.json").read_bytes())


def _run(program: Path, script: Path, paths: list[str]) -> int:
    in_all, to_start = _time_limits()
    # On Windows, FreeCAD may get its arguments in the ANSI code page, which can lack a letter of the user's name.
    argument, start_in = (str(script), None) if str(script).isascii() else (script.name, script.parent)
    with open(script.with_name("log"), "wb") as log:
        try:
            process = subprocess.Popen(
                [*_command(program, paths), argument],
                cwd=start_in,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                env=_environment(),
                start_new_session=True,
            )
        except OSError as error:
            raise InputError(f"FreeCAD ({program}) cannot be started: {error.strerror}.") from None
    began = time.monotonic()
    try:
        while process.poll() is None:
            limit = in_all if script.with_name("started").exists() else to_start
            if time.monotonic() - began > limit:
                raise InputError(
                    f"FreeCAD ({program}) gave no answer within {limit:g} s and was stopped. "
                    f"If the model is very large, set {TIMEOUT_VARIABLE} to more seconds."
                )
            time.sleep(0.01)
    finally:
        _stop(process)
    return process.returncode


def _time_limits() -> tuple[float, float]:
    text = os.environ.get(TIMEOUT_VARIABLE)
    if not text:
        return _SECONDS_IN_ALL, _SECONDS_TO_START
    with contextlib.suppress(ValueError):
        if float(text) > 0:
            return float(text), float(text)
    raise InputError(f'{TIMEOUT_VARIABLE} must be a number of seconds above 0, not "{text}".')


def _command(program: Path, paths: list[str]) -> list[str]:
    if program.name == FLATPAK:
        # It shares the home and the drives by itself, but has a /tmp of its own.
        shared = [f"--filesystem={path}" for path in paths if Path(path).is_relative_to("/tmp")]
        return ["flatpak", "run", *shared, "--command=FreeCADCmd", FLATPAK]
    return [str(program), "freecadcmd"] if program.suffix.lower() == ".appimage" else [str(program)]


def _environment() -> dict[str, str]:
    """Without anything that would lead FreeCAD's Python to ours."""
    ours = ("PYTHON", "VIRTUAL_ENV", "__PYVENV")
    environment = {name: value for name, value in os.environ.items() if not name.upper().startswith(ours)}
    folders = environment.get("PATH", os.defpath).split(os.pathsep)
    environment["PATH"] = os.pathsep.join(f for f in folders if not os.path.exists(Path(f).parent / "pyvenv.cfg"))
    if sys.platform == "linux":
        environment["LC_ALL"] = "C.UTF-8"  # accents in paths, and a decimal point
    return environment


def _stop(process: subprocess.Popen[bytes]) -> None:
    if process.poll() is None:
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)  # with whatever a wrapper script started
        process.wait()


def _why_no_answer(program: Path, folder: Path, status: int) -> str:
    ending = f"signal {-status}" if status < 0 else f"exit status {status}"
    if (folder / "started").exists():
        return f"FreeCAD crashed ({ending}). The model may be damaged: open it in FreeCAD and run Check Geometry."
    lines = (folder / "log").read_text(encoding="utf-8", errors="replace").strip().splitlines()
    said = f' Its last words were "{lines[-1].strip()[:200]}".' if lines else ""
    return f"FreeCAD ({program}) stopped while starting ({ending}).{said} {VARIABLE} can name another freecadcmd."
