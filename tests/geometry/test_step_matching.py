"""Finding a step again, apart from any solid."""

import random

import pytest

from freecad_bearings.geometry.step_matching import Change, Step


def steps(*sizes):
    ends = [sum(length for length, _ in sizes[:count]) for count in range(len(sizes) + 1)]
    return [Step(ends[i], ends[i + 1], diameter, diameter) for i, (_, diameter) in enumerate(sizes)]


def test_one_edit_never_moves_a_point_to_another_step():
    chance = random.Random(5)
    for _ in range(400):
        count = chance.randint(2, 9)
        sizes = list(zip(chance.sample(range(10, 90), count), chance.sample(range(15, 60), count), strict=True))
        edited, names, at = list(sizes), list(range(count)), chance.randrange(count)
        edit = chance.choice(["length", "diameter", "both", "insert", "remove"])
        if edit == "insert":
            edited.insert(at, (95, 61))
            names.insert(at, None)
        elif edit == "remove":
            del edited[at], names[at]
        else:
            edited[at] = (sizes[at][0] if edit == "diameter" else 95, sizes[at][1] if edit == "length" else 61)
        old, new = steps(*sizes), steps(*edited)
        for index, step in enumerate(old):
            moved = Change(old, new).follow((step.start + step.end) / 2, "seat")
            assert new[names.index(index)].holds(moved) if index in names else moved is None


def test_every_size_may_change_at_once():
    old, new = steps((20, 25), (60, 32), (20, 25)), steps((24, 30), (70, 38), (24, 30))
    assert Change(old, new).follow(90, "shoulder") == pytest.approx(106)


def test_one_of_several_equal_steps_is_not_guessed():
    groove = ((10, 20), (10, 30))
    old, new = steps((7, 15), *groove * 3), steps((12, 15), *groove * 2)
    assert Change(old, new).follow(32, "seat") is None


def test_a_load_stays_where_its_step_is_divided_or_joined():
    whole, divided = steps((20, 25), (100, 32), (20, 25)), steps((20, 25), (30, 32), (10, 40), (60, 32), (20, 25))
    assert Change(whole, divided).follow(90, "load") == 90
    assert Change(divided, whole).follow(55, "load") == 55


def test_a_bearing_that_touches_its_shoulder_goes_on_touching_it():
    old, new = steps((15, 25), (60, 32)), steps((40, 25), (60, 32))
    assert Change(old, new).follow(7.5, "seat") == 32.5
