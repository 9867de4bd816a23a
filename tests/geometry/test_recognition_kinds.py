"""Kinds of shaft that lie close to something else: a gear, a groove, a thread or a heap of faces."""

import Part
import pytest

from freecad_bearings.core.errors import InputError
from freecad_bearings.geometry.recognition import find_shafts_in_file, recognise_shaft
from freecad_bearings.geometry.recognition.shaft import Profile
from tests.geometry.drawn_shafts import prism, rod, stepped, union


def seats(shape):
    return [(seat.start, seat.end, seat.diameter) for seat in recognise_shaft(shape).seats]


def test_a_pinion_with_short_journals_is_a_shaft_until_it_is_bored():
    pinion = union(rod(8, 0, 39), prism(5, 35, [18, 18, 24, 24], 12))
    assert seats(pinion) == [(0, 5, 8), (35, 39, 8)]
    assert recognise_shaft(pinion).reversed().profiles == (Profile(4, 34, 24),)
    with pytest.raises(InputError, match="are round"):
        recognise_shaft(pinion.cut(rod(5, 0, 39)))


def test_a_neck_is_a_step_and_a_ring_groove_is_not():
    assert seats(stepped((20, 30), (5, 25), (20, 30))) == [(0, 20, 30), (20, 25, 25), (25, 45, 30)]
    assert seats(stepped((20, 30), (1.6, 28.6), (20, 30))) == [(0, 41.6, 30)]


def test_a_row_of_ring_grooves_is_no_thread():
    assert seats(stepped(*[(3, 20), (1.3, 19)] * 5, (30, 20))) == [(0, 51.5, 20)]


def test_a_bore_that_goes_through_a_flange_is_no_centre_hole():
    flanged = stepped((100, 34), (12, 120)).cut(rod(30, 96, 112))
    assert [(s.length, s.bore) for s in recognise_shaft(flanged).sections] == [(96, 0), (4, 30), (12, 30)]


def test_loose_faces_count_where_they_close():
    faces = [face.copy() for face in stepped((20, 10), (30, 14)).Faces]
    assert seats(Part.Compound(faces)) == [(0, 20, 10), (20, 50, 14)]
    with pytest.raises(InputError, match="no solid"):
        recognise_shaft(Part.Compound(faces[1:]))


@pytest.mark.parametrize(("prefix", "scale"), [("$", 1000), (".CENTI.", 10)])
def test_a_step_file_in_other_units(tmp_path, prefix, scale):
    path = tmp_path / "shaft.step"
    stepped((20 / scale, 10 / scale), (30 / scale, 14 / scale)).exportStep(str(path))
    path.write_text(path.read_text().replace(".MILLI.", prefix))
    assert [(seat.end, seat.diameter) for seat in find_shafts_in_file(path)[0].seats] == [(20, 10), (50, 14)]
