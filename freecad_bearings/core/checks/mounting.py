"""Advice on how a bearing is held: its fits, its clearance and its raceways."""

import math
from dataclasses import replace

from freecad_bearings.core.analysis.judged import judged_lives
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.catalogue.tolerances import class_limits
from freecad_bearings.core.checks.remark import Pull, Remark, Remarks
from freecad_bearings.core.rating.clearance import clearance_classes, operating_clearance
from freecad_bearings.core.rating.fits import growth_at
from freecad_bearings.core.rating.heat import cooling_W_K, power_loss_W
from freecad_bearings.core.rating.seat_classes import HEAVY_FOR_SET_SCREWS, INSERT_SPEED_SHARES, has_shocks
from freecad_bearings.core.wording import say

_SHORTER = 0.9  # of the life: a preload that leaves more does not matter
_AMPLE = 3.0  # times the required life: nor does one that leaves this much
_AMPLE_H = 100_000.0  # where no life is required
_WARMER_K = 5.0
_SLIGHT_UM, _SLIGHT_UM_PER_MM = 5.0, 0.12  # of preload; the second is what 10 K more on the inner ring would add
_USUAL_VISCOSITY = 25.0  # mm²/s
_RING_FRICTION, _STEEL_MPA = 0.12, 210_000.0
_BELOW_STANDARD = ("C2", "MC1", "MC2")


def mounting_advice(rated: Rated) -> Remarks:
    for check in (_holding, _held_by_fit, _raceways, _tables, _creep, _loose_insert, _cold_start, preload_remarks):
        yield from check(rated)


def _holding(rated: Rated) -> Remarks:
    mount, support = rated.mount, rated.mount.support
    directions = 2 if support.axial == "locating" else abs(support.sense)
    if mount.seat and rated.kind.thrust_directions(rated.bearing) < directions:
        how = "one way only" if mount.facing else "neither way"
        fact = say("the {} holds the shaft {}.", rated.bearing.designation, how)
        yield Remark("warning", "not_located", fact, "See that something else holds it, or take a two-way bearing.")
    assert mount.fit
    if mount.seat and mount.way is None and rated.kind.thrust_directions(rated.bearing) and _both_tight(rated):
        name = rated.bearing.designation
        fact = say("both rings of the {} need a tight fit, so it cannot float.", name)
        way_out = "Take a cylindrical roller bearing of design NU, which slides within itself."
        if not (mount.fit.housing_grips and mount.fit.shaft_needs_um is not None):
            fact = say("with {} and {}, both rings of the {} sit tight, so it cannot float.", *_classes(rated), name)
            way_out = "Take the recommended fits."
        yield Remark("warning", "located_twice", fact, way_out)


def _classes(rated: Rated) -> tuple[str, str | None]:
    assert rated.mount.fit
    return rated.mount.fit.shaft, rated.mount.fit.housing


def _both_tight(rated: Rated) -> bool:
    """A recommended class is tight where the ring must grip, and a given one where it has interference on average."""
    fit, support = rated.mount.fit, rated.mount.support
    assert fit
    inner, outer = fit.shaft_needs_um is not None, fit.housing_grips
    if support.shaft_fit and fit.shaft_interference_um:
        inner = sum(fit.shaft_interference_um) > 0
    if support.housing_fit and fit.housing_interference_um:
        outer = sum(fit.housing_interference_um) / 2 > fit.housing_growth_um
    return inner and outer


def _held_by_fit(rated: Rated) -> Remarks:
    """The force that presses a ring off a solid shaft, after Lamé, with the least probable interference."""
    mount, bearing = rated.mount, rated.bearing
    if not (mount.seat and mount.fit and mount.support.held_by == "fit"):
        return
    side = mount.seat.shoulder_side  # the shaft's thrust towards the other side presses the shoulder on the ring
    thrust = rated.operation.peak_factor * max(side * s.thrust if side else abs(s.thrust) for s in rated.carried)
    least_mm = max((mount.fit.shaft_interference_um or (0.0,))[0], 0.0) / 1000
    ring = 1 - (bearing.bore / (bearing.bore + 0.3 * (bearing.outside - bearing.bore))) ** 2
    holds = _RING_FRICTION * _STEEL_MPA / 2 * least_mm * ring * math.pi * bearing.width
    if thrust > max(holds, 1e-6):
        text = "only its fit holds the inner ring. At its loosest, {} holds about {:N.2}, and the thrust is {:N}."
        fact = say(text, mount.fit.shaft, holds, thrust)
        yield Remark("warning", "not_retained", fact, "Hold it with a retaining ring or a nut.")


def _raceways(rated: Rated) -> Remarks:
    bearing, kind = rated.bearing, rated.kind
    if bare := kind.bare_raceway(bearing):
        part = {"shaft": "the shaft itself", "faces": "the faces beside it"}[bare]
        fact = say("the {} runs on {}. Unhardened, that would leave about a tenth of its C.", bearing.designation, part)
        ring = {"shaft": "an inner ring", "faces": "washers"}[bare]
        way_out = say("Harden it to 58 to 64 HRC and grind it to Ra {:um}, or use {}.", 0.2, ring)
        yield Remark("warning", "bare_raceway", fact, way_out)
    if bearing.suffix.closure != "open" and not kind.sold_closed(bearing):
        text = "{}s of this series and size are not sold {}, so the life takes no credit for that."
        fact = say(text, kind.label, bearing.suffix.closure)
        yield Remark("warning", "not_sold_closed", fact, "Take it open and seal the housing, or ask its maker.")


def _tables(rated: Rated) -> Remarks:
    fit, clearance = rated.mount.fit, rated.clearance
    assert fit
    if lacking := fit.shaft if fit.shaft_um is None else fit.housing if fit.housing_um is None else None:
        fact = say(
            "the tables here have no deviations for {} at this size, so the clearance leaves that fit out.", lacking
        )
        yield Remark("warning", "outside_range", fact, "Look them up in ISO 286.")
    if clearance.note:
        yield Remark("warning", "outside_range", clearance.note)
    if clearance.basis == "adjusted" and (rated.mount.support.clearance or rated.bearing.suffix.clearance):
        fact = say("{}s have no clearance class; their play is set when they are mounted.", rated.kind.label)
        yield Remark("note", "outside_range", fact, "The class is not used.")


def _creep(rated: Rated) -> Remarks:
    fit, support = rated.mount.fit, rated.mount.support
    assert fit
    if not any(rated.steps[i].radial_N for i in rated.lasting):
        return
    rings = [("inner", fit.shaft, support.shaft_fit, fit.shaft_interference_um, 0.0, fit.shaft_needs_um)]
    if fit.housing and fit.housing_grips:
        rings.append(("outer", fit.housing, support.housing_fit, fit.housing_interference_um, fit.housing_growth_um, 0))
    for ring, name, given, limits, lost, needed in rings:
        if limits and needed is not None and (mean := sum(limits) / 2 - lost) <= needed:
            has = say("{:um.2} of interference", mean) if mean > 0 else "no interference"
            needs = say(", and it needs {:um.2}", needed) if needed else ""
            fact = say("the {} ring may creep: in operation {} gives {} on average{}.", ring, name, has, needs)
            way_out = "Take a tighter fit." if given else "No usual class is tight enough: clamp or bond the ring."
            yield Remark("warning", "ring_may_creep", fact, way_out, pull=Pull("fit", 1, ""))


def _loose_insert(rated: Rated) -> Remarks:
    """Makers differ on whether a heavy load needs interference, but none allows a class looser than h6."""
    given = rated.mount.support.shaft_fit
    if not (rated.kind.set_screws and given and INSERT_SPEED_SHARES.get(given, 1.0) < 1 and rated.lasting):
        return
    ratio = max(rated.steps[i].equivalent_load_N for i in rated.lasting) / rated.bearing.C
    if ratio > HEAVY_FOR_SET_SCREWS or has_shocks(rated.design.loads):
        cause = say("P = {:.2}·C", ratio) if ratio > HEAVY_FOR_SET_SCREWS else "shocks"
        fact = say("under {}, the set screws may work loose on a shaft of class {}.", cause, given)
        yield Remark("warning", "ring_may_creep", fact, "Take h6 or a tighter class.")


def _cold_start(rated: Rated) -> Remarks:
    """A soft housing's fit is chosen for its warmth in operation. Cold, it shrinks on to the ring."""
    mount, ambient = rated.mount, rated.operation.ambient_C
    assert mount.fit
    growth = growth_at(rated.bearing, mount.support, ambient)
    if growth >= mount.fit.housing_growth_um or rated.clearance.basis != "computed":
        return
    fit, bore = replace(mount.fit, housing_growth_um=growth), mount.seat.bore_mm if mount.seat else 0.0
    preload = -operating_clearance(rated.bearing, mount.support, fit, bore, 0.0).operating_um
    if preload > max(_slight_um(rated), -rated.clearance.operating_um):
        text = "when it starts at {:C}, the {} housing has shrunk and leaves a preload of {:um.2}."
        fact = say(text, ambient, mount.support.housing.material, preload)
        yield Remark("warning", "clearance_small", fact, "Take a greater clearance class, or line the bore with steel.")


def _slight_um(rated: Rated) -> float:
    return max(_SLIGHT_UM, _SLIGHT_UM_PER_MM * rated.bearing.mean_diameter)


def tight_end_um(rated: Rated) -> float:
    """The clearance that one bearing in six falls below. The range spans three standard deviations each way."""
    clearance = rated.clearance
    return clearance.operating_um - (clearance.operating_um - clearance.range_um[0]) / 3


def preload_remarks(rated: Rated) -> Remarks:
    """A slight preload that fits and warmth bring about is judged by what it does to life and heat."""
    clearance = rated.clearance
    if clearance.basis != "computed" or tight_end_um(rated) >= 0 or not rated.lasting:
        return
    way_out, pull = _more_clearance(rated)
    if harm := _harm(rated) or "leaves no room for more warmth" * (-clearance.operating_um > _slight_um(rated)):
        fact = say("fits and warmth leave a preload of {:um.2}, which {}.", -clearance.operating_um, harm)
        yield Remark("warning", "unintended_preload", fact, way_out, pull=pull)
        return
    required, governing = rated.required_life, rated.governing
    if not (required and governing and governing.hours >= required):
        return
    hours = _life_with(rated, tight_end_um(rated))
    if hours < required and hours < _SHORTER * _life_with(rated, 0.0):
        text = "one bearing in six will have a preload of {:um.2} or more, and then lasts only {:h}."
        yield Remark("warning", "clearance_small", say(text, -tight_end_um(rated), hours), way_out, pull=pull)


def _more_clearance(rated: Rated) -> tuple[str, Pull | None]:
    """The least class that ends the preload."""
    clearance, table = rated.clearance, rated.kind.clearance_table
    assert table and clearance.initial_um
    classes, own = clearance_classes(rated.bearing), clearance.clearance_class
    greater = classes[classes.index(own) + 1 :] if own in classes else classes * (own in _BELOW_STANDARD)
    for name in greater:
        gain = (sum(class_limits(table, name, rated.bearing.bore)[0]) - sum(clearance.initial_um)) / 2
        if clearance.operating_um + gain >= 0:
            return f"Take {name} clearance.", None
    special = "Ask its maker for a greater clearance."
    if clearance.thermal_loss_um > clearance.shaft_loss_um + clearance.housing_loss_um:
        return f"The warmth of its inner ring is the main cause. {special}", None
    return f"Take a looser fit{f', and {greater[-1]} clearance' if greater else ''}.", Pull("fit", -1, special)


def _life_with(rated: Rated, clearance_um: float) -> float:
    lives = judged_lives(rated.lives_with_clearance(clearance_um), rated.operation)
    return min(life.hours for life in lives)


def _harm(rated: Rated) -> str:
    clearance_um = rated.clearance.operating_um
    if clearance_um >= 0:
        return ""
    loads = rated.loads_with_clearance(clearance_um)
    if all(loads[i] == rated.steps[i].equivalent_load_N for i in rated.running):
        return ""
    tight, free = _life_with(rated, clearance_um), _life_with(rated, 0.0)
    if tight < min(_SHORTER * free, _AMPLE * rated.required_life if rated.required_life else _AMPLE_H):
        return say("shortens the life to about {:h.2}", tight)
    warming = max(_loss(rated, i, loads[i]) - _loss(rated, i, rated.steps[i].equivalent_load_N) for i in rated.lasting)
    kelvin = warming / cooling_W_K(rated.bearing)
    return say("makes it run about {:K.1} warmer, and so tighter still", kelvin) if kelvin > _WARMER_K else ""


def _loss(rated: Rated, index: int, load: float) -> float:
    step = rated.steps[index]
    viscosity = step.viscosity_mm2_s or _USUAL_VISCOSITY
    return power_loss_W(rated.bearing, load, 0.0, step.speed_rpm, viscosity, rated.lubrication)
