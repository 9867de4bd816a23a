"""How warm a bearing runs: as given, or else by its heat balance."""

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design.model import DutyStep, Lubricant, Operation, Support
from freecad_bearings.core.rating.heat import balanced_temperature, power_loss_W
from freecad_bearings.core.rating.lubrication import grade_for, lubrication_of, viscosity_at
from freecad_bearings.core.system.state import Carried

USUAL_OIL = Lubricant.of_grade(100)  # where no lubricant is given; it is also the usual base oil of a grease
_HOT_AMBIENT_C = 80.0  # friction on top of this may reach the heat that lowers the rating


def running_temperature(
    operation: Operation, support: Support, bearing: Bearing, step: DutyStep, carried: Carried
) -> float | None:
    """None where none is given and nothing depends on it."""
    if step.temperature_C is not None:
        return step.temperature_C
    matters = operation.lubricant or step.viscosity or lubrication_of(operation, bearing) == "grease"
    if matters or operation.ambient_C > _HOT_AMBIENT_C or support.housing.material in ("aluminium", "plastic"):
        return estimated_temperature(operation, bearing, step, carried)
    return None


def estimated_temperature(operation: Operation, bearing: Bearing, step: DutyStep, carried: Carried) -> float:
    """From the bearing's own friction alone."""
    if not step.speed_rpm:
        return operation.ambient_C
    return balanced_temperature(
        bearing, lambda heat: loss_at(operation, bearing, step, carried, heat), operation.ambient_C
    )


def loss_at(operation: Operation, bearing: Bearing, step: DutyStep, carried: Carried, temperature_C: float) -> float:
    """In W."""
    axial = carried.external_thrust if TYPES[bearing.type].induction else abs(carried.thrust)
    viscosity, lubrication = _viscosity_at(operation, step, temperature_C), lubrication_of(operation, bearing)
    return power_loss_W(bearing, carried.radial, axial, step.speed_rpm, viscosity, lubrication)


def _viscosity_at(operation: Operation, step: DutyStep, temperature_C: float) -> float:
    """A typed viscosity is that at the step's own temperature, and falls from there as a mineral oil's would."""
    if step.viscosity is None:
        return viscosity_at(operation.lubricant or USUAL_OIL, temperature_C)
    if step.temperature_C is None or step.temperature_C == temperature_C:
        return step.viscosity
    like = Lubricant.of_grade(grade_for(step.viscosity, step.temperature_C) or 1500)
    return step.viscosity * viscosity_at(like, temperature_C) / viscosity_at(like, step.temperature_C)
