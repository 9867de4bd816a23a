"""How a bearing runs: its least load, its heat balance and its grease."""

from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.rating import grease
from freecad_bearings.core.rating.heat import cooling_W_K, seat_area
from freecad_bearings.core.rating.life import combined_life
from freecad_bearings.core.result.running import Grease, Heat
from freecad_bearings.core.system.temperature import estimated_temperature, loss_at

_SKIDDING = 25.0  # SKF's kr for a deep groove bearing of series 62, in N
_ROLLERS_SKIDDING = 250.0  # likewise for a cylindrical one: the NU 311 has 150, and wide series have more
_USUAL_VISCOSITY = 40.0  # mm²/s


def least_load(rated: Rated, index: int) -> float:
    """Against skidding. SKF has rules of their own for some types, which ask for less than the general one."""
    general, step = rated.kind.minimum_load(rated.bearing), rated.steps[index]
    bearing = rated.bearing
    if rated.kind.has_flanges and (reference := bearing.reference_speed_rpm or bearing.limit_speed_rpm):
        by_speed = 6 + 4 * abs(step.speed_rpm) / reference
        return min(general, _ROLLERS_SKIDDING * by_speed * (bearing.mean_diameter / 100) ** 2)
    if rated.kind.friction == "spherical":
        return min(general, 0.01 * bearing.C0)
    if rated.kind.friction != "deep_groove":
        return general
    drag = (step.viscosity_mm2_s or _USUAL_VISCOSITY) * abs(step.speed_rpm) / 1000
    return float(min(general, _SKIDDING * drag ** (2 / 3) * (rated.bearing.mean_diameter / 100) ** 2))


def heat_of(rated: Rated) -> Heat | None:
    """None where nothing is known of the temperature or the lubricant."""
    operation, bearing = rated.operation, rated.bearing
    known = [(i, heat) for i in rated.lasting if (heat := rated.steps[i].temperature_C) is not None]
    if not known:
        return None
    cooling = cooling_W_K(bearing)

    def excess(entry: tuple[int, float]) -> float:
        """Of the heat that is made over that which leaves, or, with no temperature given, the heat itself."""
        index, heat = entry
        step = operation.duty[index]
        leaving = 0.0 if step.temperature_C is None else cooling * (heat - operation.ambient_C)
        return loss_at(operation, bearing, step, rated.carried[index], heat) - leaving

    index, heat = max(known, key=excess) if known[1:] else known[0]
    step = operation.duty[index]
    balance = (
        heat if step.temperature_C is None else estimated_temperature(operation, bearing, step, rated.carried[index])
    )
    loss = cooling * (balance - operation.ambient_C)
    return Heat(index, step.temperature_C, balance, operation.ambient_C, loss, cooling, seat_area(bearing))


def greased(rated: Rated, index: int) -> grease.Greased:
    step, design = rated.steps[index], rated.design
    assert step.temperature_C is not None
    return grease.Greased(
        rated.bearing,
        step.radial_N,
        step.axial_N,
        step.equivalent_load_N,
        step.speed_rpm,
        step.temperature_C,
        upright=abs(design.options.gravity[0]) > 0.7,
        outer_ring_turns=design.operation.rotating_ring == "outer",
    )


def grease_of(rated: Rated) -> Grease | None:
    if rated.lubrication != "grease" or not rated.lasting:
        return None
    closed = rated.bearing.suffix.closed_sides == 2
    cases = {i: greased(rated, i) for i in rated.lasting}
    lives = {
        i: grease.closed_life(case) if closed else grease.relubrication_interval(case) for i, case in cases.items()
    }
    shares = {i: rated.steps[i].time_share for i in cases}
    worst = min(lives, key=lambda i: life.hours / shares[i] if (life := lives[i]) else 0.0)
    whole = combined_life((shares[i], life and life.hours) for i, life in lives.items())
    longest, terms = grease.LONGEST_LIFE_H if closed else grease.LONGEST_INTERVAL_H, lives[worst]
    return Grease(
        closed=closed,
        life_h=whole and min(whole, longest),
        longest_h=longest,
        quantity_g=None if closed else grease.relubrication_quantity_g(rated.bearing),
        step=worst,
        speed_factor=cases[worst].speed_factor,
        speed_factor_limit=None if closed else grease.speed_limit(cases[worst]),
        bearing_factor=cases[worst].bearing_factor,
        load_ratio=cases[worst].load_ratio,
        temperature_C=cases[worst].temperature_C,
        terms=terms._asdict() if terms else {},
    )
