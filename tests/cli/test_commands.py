"""The command line as users run it, FreeCAD included."""

import json
import os
import subprocess
import sys
import zipfile

import pytest

from freecad_bearings.core.resources import ADDON
from tests.core.designs import analysed, gear_shaft
from tests.report.cases import running
from tests.report.reading import Page


def run(*arguments, encoding="utf-8", **environment):
    command = [sys.executable, "-m", "freecad_bearings", *map(str, arguments)]
    environment = os.environ | {"PYTHONIOENCODING": encoding} | environment
    return subprocess.run(command, cwd=ADDON, capture_output=True, encoding=encoding, env=environment, timeout=200)


def refused(done):
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1), done.stderr
    return done.stderr


@pytest.fixture
def design(tmp_path):
    path = tmp_path / "wałek à 2.json"
    path.write_text(json.dumps(gear_shaft()))
    return path


def test_json_is_the_result_and_nothing_else(design):
    done = run("analyze", design, "--json")
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout) == analysed(gear_shaft()).to_dict()


def test_the_table_shows_bearings_fits_and_the_verdict(design):
    done = run("analyze", design, "--life", 200_000)
    assert done.returncode == 1
    for words in ("6305", "Ø62 J7 (+0.018/−0.012)", "FAILS", "200 000 h are required", "Assumptions", "NOT all"):
        assert words in done.stdout


def test_the_report_names_the_file_and_follows_the_units(design, tmp_path):
    done = run("analyze", design, "--units", "us", "--report", tmp_path / "report.html")
    text = Page((tmp_path / "report.html").read_text(encoding="utf-8")).text
    assert "radial load, lbf" in done.stdout and f"File: {design.name}" in text and "Shear force, lbf" in text


@pytest.mark.parametrize(("encoding", "fit"), [("cp1252", "Ø62 J7"), ("cp437", "dia. 62 J7"), ("ascii", "dia. 62 J7")])
def test_output_in_a_code_page_loses_no_sign(encoding, fit, design):
    design.write_text(json.dumps(running(gear_shaft(), viscosity_mm2_s=25)))
    done = run("analyze", design, encoding=encoding)
    assert done.returncode == 0 and "?" not in done.stdout
    assert f"{fit} (+0.018/-0.012)" in done.stdout and "viscosity ratio kappa" in done.stdout


def test_a_place_that_cannot_be_written_is_refused_before_the_input_is_read():
    assert "out.pdf cannot be written" in refused(run("select", "absent.FCStd", "--report", "no/such/folder/out.pdf"))


def test_speed_and_catalogue_override_the_design(design):
    own = ADDON / "tests/core/catalogue-format-1.csv"
    first = json.loads(run("analyze", design, "--json", "--speed", 725, "--catalogue", own).stdout)["supports"][0]
    assert first["life_h"]["L10"] == pytest.approx((12700 / first["radial_N"]) ** 3 * 1e6 / (60 * 725))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--speed", "1,5"], "not a number"),
        (["--speed", "nan"], "speed_rpm must be a finite"),
        (["--life", "-3"], "required_life_h"),
        (["--catalogue", "absent.csv"], "--catalogue absent.csv"),
        (["--report", "out.docx"], ".html"),
        (["--output", "out.step"], ".FCStd"),
        (["--report", "no/such/folder/out.html"], "cannot be written"),
        (["--colour"], "--colour"),
    ],
)
def test_bad_arguments_give_one_message(design, arguments, words):
    assert words in refused(run("analyze", design, *arguments))


@pytest.mark.parametrize("name", ["absent.json", "absent.FCStd"])
def test_a_missing_file_is_named(name):
    assert name in refused(run("select", name))


def test_a_failure_leaves_earlier_outputs_intact(design, tmp_path):
    report, output = tmp_path / "report.html", tmp_path / "out.FCStd"
    report.write_text("earlier")
    output.write_text("earlier")
    done = run(
        "analyze", design, "--report", report, "--output", output, FREECAD_BEARINGS_FREECAD=str(tmp_path / "none")
    )
    assert "FREECAD_BEARINGS_FREECAD" in refused(done)
    assert report.read_text() == output.read_text() == "earlier"
    assert len(list(tmp_path.iterdir())) == 3


def test_a_damaged_model_gives_one_message(tmp_path):
    for name in ("broken.STEP", "broken.fcstd"):
        (tmp_path / name).write_text("not a model")
        assert name in refused(run("inspect", tmp_path / name))


def test_from_a_design_to_a_document_and_back(tmp_path):
    document, report = tmp_path / "wał 1.FCStd", tmp_path / "wał 1.pdf"
    first = run("select", "examples/gear-shaft.json", "--json", "--output", document, "--report", report)
    assert first.returncode == 0, first.stderr
    assert zipfile.is_zipfile(document) and report.read_bytes().startswith(b"%PDF")
    saved = document.read_bytes()

    def lives(done):
        return [support["life_h"]["Lnmr"] for support in json.loads(done.stdout)["supports"]]

    assert lives(run("analyze", document, "--json")) == pytest.approx(lives(first))
    assert "never changed" in refused(run("analyze", document, "--output", document))
    assert "345.5 mm long" in run("inspect", document).stdout

    design = json.loads((ADDON / "examples/gear-shaft.json").read_text()) | {"shaft": {"model": document.name}}
    (tmp_path / "design.json").write_text(json.dumps(design))
    assert lives(run("select", tmp_path / "design.json", "--json")) == pytest.approx(lives(first), rel=1e-3)
    assert document.read_bytes() == saved
