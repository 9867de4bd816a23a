"""Every default and estimate that a result rests on, in words."""

from collections.abc import Iterator, Sequence

from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.analysis.shaft import rests_on_its_bearings
from freecad_bearings.core.catalogue.catalogue import CREDIT
from freecad_bearings.core.contact.estimate import internal_geometry
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.system.state import Solved

_GEOMETRY_WORDS = {
    "elements": "number",
    "element_diameter_mm": "diameter",
    "pitch_diameter_mm": "pitch circle",
    "roller_length_mm": "length",
}


def assumptions(design: Design, solved: Solved, rated: Sequence[Rated]) -> tuple[str, ...]:
    lines = [*_method(design, solved, rated), *_shaft(design, solved)]
    # One line serves all the supports that it holds for.
    by_text: dict[str, list[str]] = {}
    for bearing in rated:
        for text in _bearing(bearing):
            by_text.setdefault(text, []).append(bearing.mount.support.name)
    lines += [f"{', '.join(names)}: {text}." for text, names in by_text.items()]
    if design.defaults:
        lines.append(f"Defaults: {'; '.join(design.defaults)}.")
    if any(bearing.bearing.rated_as.startswith("SKF") for bearing in rated):
        lines.append(CREDIT)
    return tuple(lines)


def _method(design: Design, solved: Solved, rated: Sequence[Rated]) -> Iterator[str]:
    operation = design.operation
    if solved.elastic:
        yield "Rings and housings are rigid and in line, and centrifugal forces on the elements are left out."
    else:
        yield (
            "The catalogue method only: supports are rigid pins, and L10r and Lnmr, "
            "which need elastic ones, are not computed."
        )
    if operation.application:
        yield (
            f"The required life, {operation.required_life_h:g} h, is usual for: "
            f"{operation.application.replace('_', ' ')}."
        )
    if operation.lubricant and operation.lubricant.grade:
        oil = operation.lubricant
        yield f"ISO VG {oil.grade} is taken as a mineral oil with {oil.viscosity_100:g} mm²/s at 100 °C."
    steps = [step for bearing in rated for step in bearing.steps]
    if not any(step.viscosity_mm2_s for step in steps):
        yield "No viscosity is given, so lubrication and cleanliness are taken as ordinary and not checked."
    elif not operation.a23:
        yield "a23 is a chart value, interpolated between readings from course notes."
    if any(step.viscosity_mm2_s and step.speed_rpm for step in steps):
        yield (
            "Friction is by SKF's model for steady running in mineral oil or its grease, "
            "without the drag of an oil bath."
        )
    if len(operation.duty) > 1 and any(load.power_kW for load in design.loads):
        yield (
            f"Power is turned into torque at {operation.speed_rpm:g} r/min; "
            "a duty step scales it by its load factor only."
        )
    if not (solved.elastic and design.shaft) and any(support.axial_preload for support in design.supports):
        yield "Preload is taken as a spring's, on top of the external thrust."


def _shaft(design: Design, solved: Solved) -> Iterator[str]:
    if design.shaft is None:
        return
    material = design.shaft.material
    yield "Shaft fatigue is not checked. The stress is nominal, with no notch factors."
    if material.name and not material.yield_strength:
        yield f"The yield strength is a usual least value for {material.name} at the shaft's greatest diameter."
    elif not material.yield_strength:
        yield "No yield strength is given, so the safety against yield is not checked."
    if not design.options.self_weight:
        yield "The weight of the shaft and its masses is not among the loads."
    if any(load.factor != 1 for load in design.loads):
        yield "The greatest shock factor on a load with torque applies to the torque along the whole shaft."
    if any(load.pulley for load in design.loads):
        yield "A belt's strands are parallel, and its tension is just what the torque and the tension ratio need."
    springs = "the bearings' mean stiffness in the longest duty step" if solved.elastic else "rigid supports"
    if solved.elastic and not all(map(rests_on_its_bearings, solved.steps)):
        springs += ", under the rotor's weight where they carry nothing else"
    yield f"Critical speeds are for {springs}, with no gyroscopic effect and no damping."
    ways = [mount.way for mount in solved.mounts if mount.way is not None]
    if not solved.elastic and len(ways) > 1 and sorted(ways) != [-1, 1]:
        yield "Several supports can take the same thrust. Thrust bearings take it first; otherwise it is shared."
    if solved.elastic and {-1, 1} <= set(ways) and not any(support.axial_preload for support in design.supports):
        if any(mount.induction and mount.support.operating_clearance for mount in solved.mounts):
            yield "The opposed pair's play or preload follows from the operating clearance that is given."
        else:
            yield "The opposed pair is adjusted to no play and no preload at the operating temperature."


def _bearing(rated: Rated) -> Iterator[str]:
    bearing, kind, clearance = rated.bearing, rated.kind, rated.mount.clearance
    assert clearance
    for estimate in bearing.estimates:
        yield f"not in the catalogue data, so estimated: {estimate}"
    if bearing.suffix.unread:
        yield f"the suffix {bearing.suffix.unread} does not change the ratings used"
    if bearing.limit_speed_rpm is None:
        yield "no limiting speed is given, so the speed is not checked against one"
    if not rated.operation.required_static_safety:
        yield f"a static safety of {rated.required_static_safety:g} is required, as usual for {kind.rolling} bearings"
    if any(step.a_iso for step in rated.steps) and rated.contamination_basis != "as given":
        yield f"eC = {rated.contamination:g}, {rated.contamination_basis}"
    if clearance.basis == "computed":
        table = f", from the table for {kind.clearance_borrowed_from}s" if kind.clearance_borrowed_from else ""
        yield (
            f"the clearance is the mean of class {clearance.clearance_class}{table}, "
            "on steel seats in a massive housing"
        )
    if kind.is_thrust:
        yield "makers allow a thrust bearing no tilt; the limit of 0.5 mrad is our allowance"
    if kind.contact_model is None:
        yield f"a {kind.label} keeps the catalogue method, as a pinned support with a cylindrical roller's tilt limit"
    if rated.peaks:
        estimated = [_GEOMETRY_WORDS[key] for key in internal_geometry(bearing).estimated_keys]
        if estimated:
            yield f"the {kind.rolling}s' {', '.join(estimated)} are estimated from the catalogue's figures"
        if kind.rolling == "roller" or not (bearing.geometry.inner_conformity and bearing.geometry.outer_conformity):
            yield f"the {'profile is' if kind.rolling == 'roller' else 'grooves are'} ISO/TS 16281's reference"
        if kind.has_flanges and any(step.axial_N for step in rated.steps):
            yield "thrust goes through the flanges, and counts in L10 but not in L10r"
