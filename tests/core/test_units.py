import re

import pytest

from freecad_bearings.core import InputError
from freecad_bearings.core.units import US
from freecad_bearings.core.wording import in_units, with_lengths
from tests.core.designs import alone, analysed, generated, rod


@pytest.mark.parametrize("text", ["1 1/4 in", "1.25 in", '1.25"', "1-1/4 inch", "5/4in", "31.75 mm", "3.175 cm"])
def test_a_length_however_it_is_typed(text):
    assert analysed(rod(text, places=(0, 30))).shaft.length_mm == pytest.approx(31.75)


def test_a_design_in_us_units_is_the_same_design():
    def figures(force, power, temperature):
        loads = [{"x_mm": 100, "force_N": [0, 0, force], "power_kW": power}, {"x_mm": 0, "balances_torque": True}]
        design = rod(loads=loads)
        design["operation"] |= {"lubricant": "ISO VG 68", "temperature_C": temperature}
        result = analysed(design)
        return result.supports[0].radial_N, result.shaft.max_torque_Nm, result.supports[0].kappa

    assert figures("100 lbf", "2 hp", "140 °F") == pytest.approx(figures(444.822, 1.4914, 60), rel=1e-5)


def test_a_unit_of_the_wrong_kind_is_named():
    with pytest.raises(InputError, match=r"length_mm.*lbf"):
        analysed(rod("12 lbf", places=(0, 10)))


def test_a_finding_is_said_again_in_us_units():
    result = analysed(alone("6204", "1000 lbf", required_life_h=20_000))
    assert "C = 13 500 N" in result.findings[0].message and "C = 3035 lbf" in result.in_units(US).findings[0].message


def test_a_plain_sentence_on_a_model_gets_its_lengths_in_inches():
    text = "Grooves down to Ø19.05 mm at x = 0 to 25.4, 609.6 mm and 2 more, in 8.6 mm²/s."
    assert with_lengths(text) == text
    assert in_units(with_lengths(text), US) == "Grooves down to Ø0.75 in at x = 0 to 1, 24 in and 2 more, in 8.6 mm²/s."


@pytest.mark.parametrize("seed", range(20))
def test_no_sentence_keeps_a_metric_unit(seed):
    result = analysed(generated(seed)).in_units(US)
    sentences = [*(finding.message for finding in result.findings), *result.assumptions]
    assert not [text for text in sentences if re.search(r"\d (mm|µm|N|MPa|°C|kW|kg)\b(?!²)", text)]
