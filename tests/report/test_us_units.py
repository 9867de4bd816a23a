"""In US units the arithmetic still works out by hand, and no metric figure stands unannounced."""

import re

import pytest
from pytest import approx

from freecad_bearings.core import InputError
from freecad_bearings.report import html_report, write_report
from tests.core.designs import analysed, selected
from tests.report.cases import AWKWARD, example, with_curves
from tests.report.jobs import JOBS
from tests.report.reading import METRIC_FIGURE, Page, formulas, lines_of, marks_against, pdf_pages, worked


@pytest.mark.parametrize("name", AWKWARD)
def test_every_line_adds_up_in_awkward_cases(name):
    assert list(marks_against(formulas(AWKWARD[name](), units="us"))) == []


def test_a_job_that_is_typed_in_inches_is_worked_in_them():
    printed = worked(with_curves(JOBS["fan"]), "Loads", "us")
    torque = 63_025 * 5 / 1750
    assert (abs(printed["T"]), printed["Fw"], printed["l"]) == approx((torque, 2 * torque / 3, 14), rel=1e-4)


def test_a_line_that_holds_only_in_metric_units_names_them_and_gives_both_results():
    line = next(line for line in lines_of(analysed(JOBS["greased"]), "us") if line.startswith("Grease each time"))
    assert line.endswith("0.005 · 90 · 23 = 10.35 g (0.36509 oz) | SKF; fed from the side; in mm")


def test_seats_are_given_as_a_us_drawing_gives_them():
    # Ø25 k5 is +2 to +11 µm, and Ra 0.8 µm is 32 µin.
    lines = lines_of(selected(example("gear-shaft")), "us")
    assert any(re.match(r"Shaft . Ø0.98425 k5 . \+0.43/\+0.08 . 0.98433 to 0.98469 .* 32$", line) for line in lines)
    assert any(line.endswith("Run-out, thou | Ra, µin") for line in lines)


def test_no_text_or_table_stays_metric():
    results = [*map(analysed, JOBS.values()), *(selected(example(name)) for name in ("gear-shaft", "gearbox"))]
    announced = re.compile(r"^Formulas take|(\| |; )in [^|]*$")
    lines = [line for result in results for line in lines_of(result, "us") if not announced.search(line)]
    assert [line for line in lines if METRIC_FIGURE.search(line) or " in in" in line.replace("in inches", "")] == []


def test_no_figure_stays_metric():
    page = html_report(with_curves(example("gearbox")), units="us")
    texts = [part for picture in re.findall("<svg.*?</svg>", page, re.DOTALL) for part in Page(picture).parts]
    texts = [text.replace("\u00a0", " ") for text in texts]
    assert {"Shear force, lbf", "Deflection, in", "Equivalent stress, ksi", "Operating clearance, thou"} <= set(texts)
    assert [text for text in texts if METRIC_FIGURE.search(text)] == []


def test_the_pdf_is_in_us_units_and_the_next_report_is_metric_again(tmp_path):
    result = analysed(JOBS["fan"])
    write_report(result, tmp_path / "fan.pdf", units="us")
    first = pdf_pages(tmp_path / "fan.pdf")[0]
    assert "Ø1 " in first and "60 lb" in first and not METRIC_FIGURE.search(first)
    assert "lbf" not in "".join(lines_of(result))


def test_unknown_units_are_refused():
    with pytest.raises(InputError, match="metric or us"):
        html_report(analysed(JOBS["needles"]), units="imperial")
