"""Every row of the built-in catalogue, through the whole calculation."""

import json

import pytest

from freecad_bearings.core import read_catalogue
from freecad_bearings.core.catalogue.catalogue import credit_for
from freecad_bearings.core.catalogue.suffix import order_as
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.rating.clearance import clearance_classes
from tests.core.designs import alone, analysed

CATALOGUE = read_catalogue()
each_type = pytest.mark.parametrize("name", sorted(set(TYPES) - {"wound_roller"}))


def of_type(name):
    bearings = [bearing for bearing in CATALOGUE.bearings if bearing.type == name]
    assert bearings
    return bearings


@each_type
def test_every_row_is_rated(name):
    """Under a tenth of C, in its own direction, L10 is 10^p million revolutions by definition."""
    kind = TYPES[name]
    for bearing in of_type(name):
        load, speed = bearing.C / 10, min(500, 20_000 / bearing.outside)
        loads = (0, load) if kind.is_thrust else (load, 0)
        result = analysed(alone(bearing.designation, *loads, speed_rpm=speed, viscosity_mm2_s=40))
        support, typed = result.supports[0], bearing.designation
        assert pytest.approx(10**kind.exponent * 1e6 / (60 * speed)) == support.life_h.L10, typed
        assert 0.1 < support.life_h.L10r / support.life_h.L10 < 12, typed
        turning = support.friction_Nmm - support.friction.seal_Nmm
        # A small thrust cage is much wider than its bore.
        lever = (bearing.mean_diameter if kind.lacks_washers else bearing.bore) / 2
        assert 2e-4 < turning / (load * lever) < 0.02, typed
        assert support.fit.shaft_um and (support.fit.housing_um or bearing.unit), typed
        assert result.passed and support.clearance.note is None, typed
        json.dumps(result.to_dict(), allow_nan=False)


@each_type
def test_what_is_ordered_is_what_was_rated(name):
    for plain in of_type(name):
        for bearing in filter(None, (plain, CATALOGUE.closed(plain, "sealed"), CATALOGUE.closed(plain, "shielded"))):
            classes = clearance_classes(bearing)
            assert CATALOGUE.find(order_as(bearing, classes[0] if classes else None)) == bearing
            assert (bearing.bore, bearing.outside, bearing.type) == (plain.bore, plain.outside, plain.type)
            assert bearing.limit_speed_rpm <= plain.limit_speed_rpm or bearing.listed_closed, bearing.designation
            for greater in classes[1:2]:
                found = CATALOGUE.find(order_as(bearing, greater))
                assert (found.suffix.clearance, found.suffix.closure) == (greater, bearing.suffix.closure)
                assert vars(found) | {"suffix": None} == vars(bearing) | {"suffix": None}


def test_every_row_is_credited_to_its_maker():
    for bearing in CATALOGUE.bearings:
        assert f"{bearing.rated_as.split()[0]} published in" in credit_for([bearing])[-1], bearing.designation
