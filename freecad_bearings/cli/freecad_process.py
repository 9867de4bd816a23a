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
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.resources import PACKAGE

TIMEOUT_VARIABLE = "FREECAD_BEARINGS_TIMEOUT"
_SECONDS_TO_START = 40.0
_SECONDS_IN_ALL = 300.0


def run_in_freecad(function: str, /, **arguments: Any) -> Any:
    """Calls "package.module:function". Arguments and result travel as JSON, and an InputError is raised again here."""
    program = find_freecad()
    # A snap has a /tmp of its own.
    parent = Path.home() / "snap/freecad/common" if program.is_relative_to("/snap") else None
    if parent:
        parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="freecad-bearings-", dir=parent, ignore_cleanup_errors=True) as name:
        folder = Path(name)
        job = {"package": str(PACKAGE), "function": function, "arguments": arguments}
        (folder / "job.json").write_text(json.dumps(job), encoding="ascii")
        script = shutil.copyfile(Path(__file__).with_name("freecad_job.py"), folder / "freecad_bearings_job.py")
        status = _run(program, script)
        if not (folder / "answer.json").exists():
            raise InputError(_why_no_answer(program, folder, status))
        answer = json.loads((folder / "answer.json").read_bytes())
    if "refusal" in answer:
        raise InputError(answer["refusal"])
    if "failure" in answer:
        raise InputError(f"FreeCAD could not finish: {answer['failure']}") from RuntimeError(answer["traceback"])
    return answer["value"]


def _run(program: Path, script: Path) -> int:
    in_all, to_start = _time_limits()
    with open(script.with_name("log"), "wb") as log:
        try:
            process = subprocess.Popen(
                [*_command(program, script.parent), str(script)],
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


def _command(program: Path, folder: Path) -> list[str]:
    if program.name == FLATPAK:
        return ["flatpak", "run", f"--filesystem={folder}", "--command=FreeCADCmd", FLATPAK]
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
