"""size, and --save-design."""

import json

from freecad_bearings.cli.main import main
from freecad_bearings.core.resources import ADDON

EXAMPLES = ADDON / "examples"


def test_a_sized_design_is_saved_and_reported(tmp_path, capsys):
    saved, report = tmp_path / "sized.json", tmp_path / "sized.html"
    assert main(["size", str(EXAMPLES / "only-loads.json"), "--save-design", str(saved), "--report", str(report)]) == 0
    assert "seat of pulley. With Ø20, the key of pulley" in capsys.readouterr().out
    text = report.read_text(encoding="utf-8")
    assert "What decided each diameter" in text and "With Ø20, the key of pulley" in text and "KM " in text
    assert main(["analyze", str(saved)]) == 0


def test_select_saves_its_choice(tmp_path):
    saved = tmp_path / "chosen.json"
    assert main(["select", str(EXAMPLES / "gear-shaft.json"), "--save-design", str(saved)]) == 0
    assert [support["bearing"] for support in json.loads(saved.read_bytes())["supports"]] == ["6204", "6305"]


def test_where_nothing_will_do_nothing_is_written(tmp_path, capsys):
    design = json.loads((EXAMPLES / "only-loads.json").read_bytes())
    design["supports"][1]["x_mm"] = 300
    given, saved = tmp_path / "given.json", tmp_path / "saved.json"
    given.write_text(json.dumps(design))
    saved.write_text("earlier")
    assert main(["size", str(given), "--save-design", str(saved)]) == 1
    assert "No shaft will do" in capsys.readouterr().out and saved.read_text() == "earlier"
    assert main(["size", str(given), "--save-design", str(given)]) == 2
