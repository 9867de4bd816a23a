"""The command line on a machine, with FreeCAD's part of the work given."""

import json

import pytest

from freecad_bearings.cli import inputs
from freecad_bearings.cli.main import main
from freecad_bearings.core.resources import ADDON

STAGE = {"driving": "Pinion", "driving_shaft": "In", "driven": "<b>Wheel", "driven_shaft": "Out", "teeth": [20, 40]}
STAGE |= {"diameters_mm": [40, 80], "ratio": 2, "efficiency": 0.98, "power_kW": 7.457, "angles_deg": [0, 180]}


@pytest.fixture
def run(monkeypatch, tmp_path, capsys):
    def shaft(label, power, life):
        design = json.loads((ADDON / "examples" / "gear-shaft.json").read_text(encoding="utf-8"))
        design["operation"]["required_life_h"] = life
        return {"label": label, "power_kW": power, "design": design, "catalogue": None, "notes": [], "findings": []}

    found = {
        "shafts": [shaft("In", 7.457, 1000), shaft("Out", 7.308, 1e9)],
        "stages": [STAGE],
        "notes": [],
        "findings": [],
    }
    found["ports"] = [{"name": "Motor", "shaft": "In", "power_kW": 7.457}]
    monkeypatch.setattr(inputs, "in_freecad", lambda *_, **__: found)
    (tmp_path / "box.step").touch()
    return lambda *more: (main(["select", str(tmp_path / "box.step"), *map(str, more)]), capsys.readouterr())


def test_one_shaft_that_fails_fails_the_machine_in_any_units(run):
    status, printed = run("--units", "us")
    assert status == 1 and printed.out.splitlines()[-1].startswith("NOT all requirements are met")
    assert "10 hp enters In, at Motor." in printed.out and "The weakest part is on Out: bearing" in printed.out
    result = json.loads(run("--json")[1].out)
    assert [(shaft["label"], shaft["passed"]) for shaft in result["shafts"]] == [("In", True), ("Out", False)]


def test_one_report_covers_all_shafts(run, tmp_path):
    run("--report", tmp_path / "box.html")
    page = (tmp_path / "box.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Flow of power", "&lt;b&gt;Wheel", "In · The shaft", "Out · The shaft"))
    assert page.count("Calculated by") == 1


def test_a_machines_options_are_refused_elsewhere(run, capsys):
    assert main(["analyze", str(ADDON / "examples" / "gear-shaft.json"), "--power", "4"]) == 2
    assert "--power is for a STEP file" in capsys.readouterr().err
    assert 'is not like "Pulley=30"' in run("--share", "30")[1].err
