"""The five lives against the requirement, why they differ, and what tilt and clearance do to them."""

import math
from collections.abc import Iterator

from freecad_bearings.report.blocks import Blocks, Paragraph
from freecad_bearings.report.figures.lives import life_bars, life_curves
from freecad_bearings.report.naming import life_symbol
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.text import Text, amount, joined, number, rich


def comparison(case: Case) -> Blocks:
    support, required = case.support, case.rating.required_life_h
    if not _finite(support.life_h.L10):
        return
    if sum(bool(_finite(hours)) for hours in vars(support.life_h).values()) > 1:
        yield life_bars(support.life_h, case.rating)
    yield Paragraph(joined(" ", _reasons(case)))
    curves = support.curves
    if curves and (curves.over_tilt_mrad or curves.over_clearance_um):
        # One step's life must not be held against what the whole cycle has to reach.
        yield life_curves(curves, required if case.steady else None, None if case.steady else case.rating.worst_step)


def _finite(hours: float | None) -> float:
    return hours if hours is not None and math.isfinite(hours) else 0.0


def _reasons(case: Case) -> Iterator[Text]:
    support, rating = case.support, case.rating
    lives = {name: _finite(hours) for name, hours in vars(support.life_h).items()}

    def times(name: str, basis: str = "L10") -> Text:
        ratio = number(float(f"{lives[name] / lives[basis]:.3g}"), 3)
        return rich("{} is {} times {}", life_symbol(name), ratio, life_symbol(basis))

    reliability = case.operation.reliability_percent
    stricter = f", and is for {amount(reliability, '%')} reliability" if reliability != 90 else ""
    yield rich("L_10h knows only the load and the speed.")
    if lives["Lna"]:
        yield rich("{} because it counts the oil film through a_23{}.", times("Lna"), stricter)
    if lives["Lnm"]:
        text = "{} because a_ISO counts the film, the cleanliness and how near the load is to the fatigue limit C_u{}."
        yield rich(text, times("Lnm"), stricter)
    if lives["L10r"]:
        text = "{} because it takes the actual load on each {}, with clearance, tilt and thrust, in place of X and Y."
        yield rich(text, times("L10r"), case.kind.rolling)
    if lives["Lnmr"] and lives["L10r"]:
        yield rich("{}: it adds a_ISO to that, and is the most refined.", times("Lnmr", "L10r"))
    loss = support.contact and support.contact.tilt_life_loss_percent
    if support.contact and loss and abs(loss) >= 0.5:
        effect = f"{'costs' if loss > 0 else 'adds'} {amount(abs(loss), '%', 2)}"
        untilted = amount(support.contact.untilted_L10r_h, "h")
        yield rich("With no tilt, L_10r would be {}: the tilt {}.", untilted, effect)
    if support.contact is None and rating.preloaded_load_N is None:
        yield "None of these lives counts the tilt or the clearance."
    if rating.required_life_h and rating.judged_lives_h:
        *others, last = map(life_symbol, rating.judged_lives_h)
        names = rich("{} and {} must each", joined(", ", others), last) if others else rich("{} must", last)
        yield rich("{} reach the requirement.", names)
