"""The script that FreeCAD runs for `run_in_freecad`, copied into a folder beside job.json.

It imports nothing from the addon at the top, since FreeCAD may have loaded another copy.
"""

import importlib
import importlib.util
import json
import os
import pkgutil
import sys
import traceback
from pathlib import Path
from typing import Any

PACKAGE = "freecad_bearings"


def _load_package(folder: str) -> None:
    """By its path: the folder above it may be a site-packages, with a numpy for another Python."""
    for name in [name for name in sys.modules if name.partition(".")[0] == PACKAGE]:
        del sys.modules[name]
    spec = importlib.util.spec_from_file_location(PACKAGE, Path(folder, "__init__.py"))
    assert spec and spec.loader
    sys.modules[PACKAGE] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules[PACKAGE])
    # Outside its Mod folders, FreeCAD restores only proxies whose modules are imported already.
    for module in pkgutil.walk_packages([os.path.join(folder, "document")], f"{PACKAGE}.document."):
        importlib.import_module(module.name)


def _answer(job: dict[str, Any]) -> str:
    try:
        _load_package(job["package"])
        module, _, function = job["function"].partition(":")
        return json.dumps({"value": getattr(importlib.import_module(module), function)(**job["arguments"])})
    except Exception as error:
        if isinstance(error, getattr(sys.modules.get(f"{PACKAGE}.core.errors"), "InputError", ())):
            return json.dumps({"refusal": str(error)})
        return json.dumps({"failure": f"{type(error).__name__}: {error}", "traceback": traceback.format_exc()})


def _run(folder: Path) -> None:
    (folder / "started").touch()
    answer = _answer(json.loads((folder / "job.json").read_bytes()))
    (folder / "answer.part").write_text(answer, encoding="ascii")
    os.replace(folder / "answer.part", folder / "answer.json")
    os._exit(0)  # a regular exit would rewrite the user's preferences


if Path(__file__).with_name("job.json").exists():
    _run(Path(__file__).parent)
