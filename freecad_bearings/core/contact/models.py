"""The contact model that each bearing type names."""

from collections.abc import Callable

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.balls import AligningBalls, Balls
from freecad_bearings.core.contact.model import ContactModel
from freecad_bearings.core.contact.rollers import CylindricalRollers, SphericalRollers, StraightRollers, TaperedRollers

MODELS: dict[str, Callable[[Bearing, float, int], ContactModel]] = {
    "ball": Balls,
    "aligning_ball": AligningBalls,
    "cylindrical": CylindricalRollers,
    "tapered": TaperedRollers,
    "spherical": SphericalRollers,
    "thrust_roller": StraightRollers,
}


def contact_model(bearing: Bearing, clearance: float, facing: int = 1) -> ContactModel | None:
    name = TYPES[bearing.type].contact_model
    return MODELS[name](bearing, clearance, facing) if name else None
