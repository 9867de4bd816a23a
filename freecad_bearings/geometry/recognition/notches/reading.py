"""All the notches of a shaft, each once."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from freecad_bearings.geometry.recognition.beam_steps import joined
from freecad_bearings.geometry.recognition.notches.holes import cross_holes
from freecad_bearings.geometry.recognition.notches.milled import milled_notches
from freecad_bearings.geometry.recognition.notches.other_cuts import MOST_KEYS, other_cuts
from freecad_bearings.geometry.recognition.notches.steps import SHALLOWEST, Steps
from freecad_bearings.geometry.recognition.notches.turned import turned_notches
from freecad_bearings.geometry.recognition.outline import Piece, Slice
from freecad_bearings.geometry.recognition.shaft import Notch, Profile
from freecad_bearings.geometry.recognition.surfaces import Patch, Surfaces

_NOTCH_OF = {"teeth": "spline", "thread": "thread", "flats": "flat"}
_RAISED = 1.25  # a root this much above both neighbours has half their stress, so their shoulders govern


def read_notches(
    surfaces: Surfaces, slices: list[Slice], pieces: list[Piece], profiles: list[Profile]
) -> tuple[Notch, ...]:
    """In the order of x, which starts at the first of the beam's `pieces`. Two keyways or flats at one x are two."""
    steps = Steps(pieces)
    cutting = [patch for patch in surfaces.patches if _cuts_in(patch, steps)]
    on_round = [p for p in cutting if any(step.form != "root" for step in steps.under(p.start, p.end))]
    milled = milled_notches(on_round, surfaces, steps)
    side_by_side = Counter(round(notch.x, 1) for notch in milled if notch.kind == "keyway")
    local = [notch for notch in milled if side_by_side[round(notch.x, 1)] <= MOST_KEYS]
    local += cross_holes(cutting, steps)
    notches = [
        *turned_notches(joined([item.outside for item in slices]), steps, surfaces.hollows),
        *local,
        *other_cuts(slices, on_round, steps, [notch.span for notch in local] + [(p.start, p.end) for p in profiles]),
        *_profiled(profiles, steps),
    ]
    rounded = [_rounded(replace(notch, x=notch.x - pieces[0].start)) for notch in notches]
    return tuple(sorted(rounded, key=lambda notch: notch.x))


def _cuts_in(patch: Patch, steps: Steps) -> bool:
    """Unlike the flanks of teeth, which stand on their step, and whatever else stands out."""
    centres = patch.triangles.mean(axis=1)
    nearest = np.hypot(centres[:, 1], centres[:, 2]).min()
    return any(
        nearest < step.high * (0.98 if step.form == "root" else 1) for step in steps.under(patch.start, patch.end)
    )


def _profiled(profiles: list[Profile], steps: Steps) -> Iterator[Notch]:
    for profile in profiles:
        x = (profile.start + profile.end) / 2
        index = steps.index_at(x)
        beside = [steps.all[other].high for other in (index - 1, index + 1) if 0 <= other < len(steps.all)]
        if profile.kind in _NOTCH_OF and not (beside and steps.at(x).low > _RAISED * max(beside)):
            depth, tip = max(profile.tip_diameter / 2 - steps.at(x).low, SHALLOWEST), profile.tip_diameter
            yield Notch(_NOTCH_OF[profile.kind], x, length=profile.end - profile.start, depth=depth, diameter=tip)


def _rounded(notch: Notch) -> Notch:
    sizes = {name: round(float(size), 4 if name == "x" else 3) + 0.0 for name, size in notch.sizes.items()}
    return Notch(notch.kind, **sizes)
