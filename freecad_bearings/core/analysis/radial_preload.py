"""What a negative radial clearance does to a bearing, told as the greater load that would do the same."""

from functools import lru_cache

import numpy as np

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.contact.model import ContactModel
from freecad_bearings.core.contact.models import contact_model
from freecad_bearings.core.contact.newton import NoEquilibrium
from freecad_bearings.core.contact.single import solve_single
from freecad_bearings.core.shaft.beam import Array

# While the preload alone counts for less than this share of the load, it spreads that load and lengthens the life.
_HARMLESS_SHARE = 0.3


@lru_cache(maxsize=1024)
def load_with_preload(bearing: Bearing, clearance_um: float, radial: float, axial: float, load: float) -> float:
    """In place of `load`, which is P. It grows as ISO/TS 16281's reference load does, but never beyond that."""
    tight = contact_model(bearing, clearance_um / 1000) if clearance_um < 0 else None
    if tight is None or (alone := _reference_load(tight, np.zeros(5))) <= _HARMLESS_SHARE * load:
        return load
    snug = contact_model(bearing, 0.0)
    assert snug
    force = np.array([axial, radial, 0.0, 0.0, 0.0])
    try:
        with_it, without = (_reference_load(m, solve_single(m, force, np.zeros(2)).motion) for m in (tight, snug))
    except NoEquilibrium:
        return load + alone
    return max(load, with_it * min(load / without, 1.0) if load and without else with_it, alone)


def _reference_load(model: ContactModel, motion: Array) -> float:
    return float(model.bearing.C / model.fatigue(motion, True).life() ** (1 / model.kind.exponent))
