"""The HTML and the PDF as files: what they hold, how they are laid out, and how writing them can fail."""

import re
import subprocess
import sys

import matplotlib
import numpy as np
import pytest
from PIL import Image

from freecad_bearings import __version__
from freecad_bearings.core import InputError, read_design, select
from freecad_bearings.core.resources import ADDON
from freecad_bearings.report import html_report, write_report
from freecad_bearings.report.compose import compose
from freecad_bearings.report.figures import diagrams
from freecad_bearings.report.figures.canvas import BLUE, ORANGE, figure_of
from freecad_bearings.report.figures.labels import spread
from freecad_bearings.report.pdf import lettering
from freecad_bearings.report.pdf.marks import Drawing, Letters
from freecad_bearings.report.pdf.pages import lay_out
from tests.core.designs import alone, analysed, gear_shaft
from tests.report.cases import AWKWARD, example, many_supports, with_curves
from tests.report.reading import Page, pdf_pages, poppler

HOSTILE = '<script>alert(1)</script> $\\frac{a$ F_r^2 {} &amp; "x"'


@pytest.fixture(scope="module")
def chosen():
    return select(read_design(example("gear-shaft")), curves=True)


@pytest.fixture(scope="module")
def page(chosen):
    return Page(html_report(chosen, author="A. Designer", notes=["A keyway was filled in."]))


@pytest.fixture(scope="module")
def pdf(chosen, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "wałek 1.PDF"
    write_report(chosen, path)
    return path


def small(name="A", **design):
    return analysed({**alone("6204", 900, support={"name": name}, options={"supports": "rigid"}), **design})


def test_the_html_needs_no_other_file(page):
    links = [value for _, found in page.tags for key, value in found.items() if key.endswith(("href", "src"))]
    ids = [found["id"] for _, found in page.tags if "id" in found]
    assert links and {link.removeprefix("#") for link in links} <= set(ids)
    assert len(ids) == len(set(ids))
    assert page.count("script") == page.count("link") == 0


def test_the_html_runs_from_the_verdict_to_the_version(page):
    order = ["A. Designer", "All requirements are met", "Ø25 k5", "Ø62 J7", "All notches"]
    order += [
        "Rejected, nearest first",
        "The 6205 lasts",
        "A keyway was filled in.",
        "a23 is a chart value",
        "Shear deformation",
    ]
    order += ["A rating life is the statistical life", f"version {__version__}"]
    assert re.search(".*".join(map(re.escape, order)), page.text, re.DOTALL)


def test_both_formats_name_the_part_and_the_file_and_can_be_signed(tmp_path):
    names = {"author": "A. Designer", "part": "Input <shaft>", "file": "wał 2.FCStd"}
    write_report(small(), tmp_path / "report.pdf", **names)
    pages, html = pdf_pages(tmp_path / "report.pdf"), Page(html_report(small(), **names)).text
    for first, last in ((pages[0], pages[-1]), (html, html)):
        assert "Part: Input <shaft> · File: wał 2.FCStd" in first
        assert re.search(r"Name\s*Date\s*Signature\s*Calculated by\s*A. Designer\s*Checked by", last)


def test_y_is_orange_and_z_blue_as_in_the_results_window(chosen):
    lines = figure_of(diagrams.forces(chosen)).axes[0].get_lines()
    assert [(line.get_label(), line.get_color()) for line in lines[:2]] == [("x–y plane", ORANGE), ("x–z plane", BLUE)]


def test_every_figure_is_there(page):
    titles = ["Shear force, N", "Bending moment, N·m", "Torque, N·m", "Deflection, mm", "Slope, mrad", "Mode shapes"]
    titles += ["Equivalent stress, MPa", "Ball loads", "Lnmr, ISO/TS 16281", "Tilt, mrad", "Operating clearance, µm"]
    assert [title for title in [*titles, "Bearings failed, %", "housing J7", "Safety"] if title not in page.text] == []
    assert page.count("svg") == page.count("figcaption") == 16
    assert "Along the most loaded roller" in html_report(with_curves(alone("NU 206", 5000)))


def test_the_first_page_of_the_pdf_has_the_verdict_the_drawing_and_the_table(pdf):
    first = pdf_pages(pdf)[0]
    for words in ("All requirements are met", "Scale 1:2.5", "1442 N radial", "6204", "6305", "Ø47 G7", "+18/−12 µm"):
        assert words in first


def test_the_pdf_has_numbered_a4_pages_and_true_contents(pdf):
    pages = pdf_pages(pdf)
    assert "(A4)" in poppler("pdfinfo", pdf)
    assert all(f"Page {number} of {len(pages)}" in text for number, text in enumerate(pages, 1))
    for title in ("Bearing B: 6305", "Limits of the method"):
        number = int(re.search(rf"{title} +(\d+)", pages[0])[1])
        assert re.search(rf"^\s*\d+ +{title}$", pages[number - 1], re.MULTILINE)
    assert "κ = ν/ν" in "".join(pages)
    assert pdf.stat().st_size < 2e6


def test_the_scale_of_the_drawing_is_true_on_paper(pdf, tmp_path):
    poppler("pdftoppm", "-r", 254, "-l", 1, "-singlefile", "-png", pdf, tmp_path / "first")
    pixels = np.asarray(Image.open(tmp_path / "first.png").convert("RGB")).astype(int)
    columns = np.flatnonzero((np.abs(pixels - (0xE3, 0xE7, 0xEB)).max(axis=2) <= 1).sum(axis=0) > 50)
    assert (columns[-1] - columns[0]) / 10 == pytest.approx(345.5 / 2.5, abs=0.6)


def laid_out_properly(result):
    for marks in lay_out(compose(result)):
        letters = [mark for mark in marks if isinstance(mark, Letters)]
        assert all(18.9 < mark.x < 195 and 16 < mark.y < 277 for mark in letters)
        assert all(mark.y + mark.picture.height_mm < 277 for mark in marks if isinstance(mark, Drawing))
        assert max(letters, key=lambda mark: mark.y).size < 9, "a heading is stranded at the foot of a page"


@pytest.mark.parametrize("name", AWKWARD)
def test_every_kind_of_result_gives_a_clean_report(name, tmp_path):
    result = AWKWARD[name]()
    write_report(result, tmp_path / "report.pdf")
    pages = pdf_pages(tmp_path / "report.pdf")
    assert len(pages) < 25
    assert re.search("Sources and signatures.*Checked by", pages[-1], re.DOTALL)
    assert ("All requirements are met" in pages[0]) == result.passed
    assert not re.search(r"\b(nan|inf|None)\b(?! of these)|\de[-+]\d|[\^{}]|\b[A-Z]_", "".join(pages))
    laid_out_properly(result)


def test_the_largest_design_is_summarised():
    result = many_supports()
    laid_out_properly(result)
    text = " ".join(mark.text for marks in lay_out(compose(result)) for mark in marks if isinstance(mark, Letters))
    assert "… and 1960 more sections" in text and "Of 500 loads" in text


def test_a_failed_design_says_why_on_the_first_page():
    text = Page(html_report(analysed(gear_shaft("6204", "6205")))).text.partition("Contents")[0]
    assert "NOT all requirements are met: 1 error" in text and "✗ not met" in text and "the 6205 lasts" in text


def test_users_text_is_never_markup(tmp_path):
    design = {**gear_shaft(), "name": HOSTILE}
    design["supports"][0]["name"], design["supports"][1]["name"], design["loads"][0]["name"] = HOSTILE, "<b>", "$a^$"
    page = Page(html_report(analysed(design), HOSTILE, notes=[HOSTILE]))
    assert page.count("script") == 0
    assert f"Bearing {HOSTILE}: 6204" in page.text and "Load: $a^$" in page.text
    write_report(small(name=HOSTILE), tmp_path / "report.pdf", author="two\nlines\x00")
    text = " ".join("".join(pdf_pages(tmp_path / "report.pdf")).split())
    assert HOSTILE in text and "two lines" in text


@pytest.mark.parametrize("name", ["Łożysko-ä", "Подшипник", "軸受", "베어링", "מיסב", "محمل", "बेयरिंग"])
def test_names_in_any_script_print_and_can_be_found(name, tmp_path):
    write_report(small(name), tmp_path / "report.pdf")
    text = "".join(pdf_pages(tmp_path / "report.pdf"))
    assert name in text or name[::-1] in text  # poppler may give right-to-left text in the order seen
    assert "<U+" not in text


def test_arabic_letters_are_joined():
    inked = np.flatnonzero(lettering.lettering("محمل").ink.any(axis=0))
    assert len(inked) == inked[-1] - inked[0] + 1 > 100


def test_words_that_run_from_right_to_left_are_set_as_one_phrase():
    marks = lay_out(compose(small(name="Вал محور الدوران 2 बेयरिंग")))[0]
    assert [mark.text for mark in marks if isinstance(mark, Letters) and mark.foreign][:2] == [
        "محور الدوران 2",
        "बेयरिंग",
    ]


def test_where_qt_runs_it_draws_other_scripts_as_pillow_does(tmp_path):
    code = """
import importlib, importlib.util
gui = importlib.import_module(("PySide6" if importlib.util.find_spec("PySide6") else "PySide2") + ".QtGui")
from freecad_bearings.report.pdf.lettering import _by_pillow, _by_qt
assert _by_qt("محمل") is None
application = gui.QGuiApplication(["test", "-platform", "offscreen"])
ours, theirs = _by_qt("محمل"), _by_pillow("محمل")
print(ours.advance / theirs.advance, int(ours.ink.sum()) / int(theirs.ink.sum()))
"""
    run = in_a_new_python(code, tmp_path)
    assert list(map(float, run.stdout.split())) == pytest.approx([1, 1], abs=0.1), run.stderr


def test_a_letter_that_no_font_has_is_spelled_out_and_explained(tmp_path):
    write_report(small("A\U0010fffd"), tmp_path / "report.pdf")
    pages = pdf_pages(tmp_path / "report.pdf")
    assert "A<U+10FFFD>" in pages[1] and "has no font" in pages[-1]


def test_very_long_names_stay_on_the_page():
    laid_out_properly(small("W" * 150))
    laid_out_properly(small("軸" * 150))


def test_a_long_name_never_breaks_a_number_in_its_table():
    result = small("Antriebsseitiges_Festlager_links")
    first_page = [mark.text for mark in lay_out(compose(result))[0] if isinstance(mark, Letters)]
    assert {"20 × 47 × 14", "56 250", "+14/−11 µm", "✓ met"} <= set(first_page)  # (13 500/900)³·10⁶/60 000 h


def test_labels_are_moved_apart_but_stay_in_order():
    assert spread([50, 50, 120, 1], [18, 18, 10, 10], 0, 176) == [40, 60, 120, 6]


def test_the_logo_is_in_both_formats_and_a_photograph_is_shrunk(tmp_path):
    logo = tmp_path / "logo.jpg"
    Image.fromarray(np.random.default_rng(1).integers(0, 255, (1500, 3000, 3), np.uint8)).save(logo)
    html = html_report(small(), logo=logo)
    assert Page(html).count("img") == 1 and len(html) < 1e6
    write_report(small(), tmp_path / "report.pdf", logo=logo)
    assert re.search(r"image +480 +240", poppler("pdfimages", "-list", tmp_path / "report.pdf"))


@pytest.mark.parametrize(
    ("name", "logo", "words"),
    [
        ("report.docx", None, "must end in .html or .pdf"),
        ("missing/report.pdf", None, "cannot be written"),
        ("earlier.html", "missing.png", "The logo .*missing.png cannot be read"),
        ("earlier.html", "earlier.html", "no PNG, JPEG"),
    ],
)
def test_a_failure_is_named_and_leaves_an_earlier_report_intact(name, logo, words, tmp_path):
    (tmp_path / "earlier.html").write_text("earlier")
    with pytest.raises(InputError, match=words):
        write_report(small(), tmp_path / name, logo=logo and tmp_path / logo)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("earlier.html", "earlier")]


def test_the_users_matplotlib_settings_neither_matter_nor_change():
    result = small()
    plain = html_report(result)
    with matplotlib.rc_context({"text.usetex": True, "axes.facecolor": "black", "font.size": 30}):
        before = dict(dict.items(matplotlib.rcParams))
        assert html_report(result) == plain
        assert dict(dict.items(matplotlib.rcParams)) == before


def in_a_new_python(code, folder):
    start = f"import sys; sys.path.insert(0, {str(ADDON)!r}); from tests.core.designs import *\n"
    return subprocess.run([sys.executable, "-c", start + code], cwd=folder, capture_output=True, text=True, timeout=120)


def test_a_pdf_needs_neither_pyplot_nor_qt_and_prints_nothing(tmp_path):
    code = "from freecad_bearings.report import write_report; write_report(analysed(gear_shaft()), 'r.pdf')\n"
    run = in_a_new_python(code + "print([m for m in sys.modules if 'pyplot' in m or 'PySide' in m])", tmp_path)
    assert (run.stdout, run.stderr) == ("[]\n", "")


@pytest.mark.parametrize("module", ["matplotlib", "fontTools"])
def test_without_a_package_it_says_what_to_install(module, tmp_path):
    code = f"sys.modules['{module}'] = None; from freecad_bearings.report import write_report\n"
    run = in_a_new_python(code + "write_report(analysed(gear_shaft()), 'r.pdf')", tmp_path)
    assert f"InputError: The report needs the Python package {module.lower()}. Install" in run.stderr
    assert list(tmp_path.iterdir()) == []
