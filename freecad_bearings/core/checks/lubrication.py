"""Advice on a bearing's lubricant, its heat and its surroundings."""

from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.checks.remark import Pull, Remark, Remarks
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.rating import grease
from freecad_bearings.core.rating.life import KAPPA_RANGE
from freecad_bearings.core.result.running import Grease, Heat
from freecad_bearings.core.system.state import Solved
from freecad_bearings.core.system.temperature import USUAL_OIL, estimated_temperature
from freecad_bearings.core.wording import joined, say

_HOT_C, _HOT_FOR_EP_C = 120, 80
_NOTABLY_HOTTER_K = 15.0  # the balance is too rough to speak of less
_FAR_TOO_THICK = 10.0  # κ
_MIXED_FILM = 0.4  # κ; above it a thin film costs fatigue life, which aISO shows, and below it wear too
_COLD_C = -30.0
_SOFT_PLASTIC_C = 60.0
_OFTEN_H = 2000.0  # a shorter relubrication interval needs planning


def lubrication_advice(rated: Rated, heat: Heat | None, greasing: Grease | None) -> Remarks:
    yield from _film(rated, heat)
    yield from _heat(rated, heat)
    yield from _heat_in_usual_oil(rated) if heat is None else ()
    yield from _grease(rated, greasing) if greasing else ()


def _film(rated: Rated, heat: Heat | None) -> Remarks:
    films = [(film.kappa, film.reference) for i in rated.lasting if (film := rated.films[i]).kappa]
    if not films:
        return
    operation, (kappa, reference) = rated.operation, min(films)
    if kappa < 1:
        fact = say("κ is {:.2}, so the film does not separate the surfaces.", kappa)
        if kappa < KAPPA_RANGE[0]:
            fact += " Below 0.1, Lnm and Lnmr do not apply." if rated.lives.Lnm is None else " aISO counts as 0.1."
        oils = ", ".join(
            f"ISO VG {grade} gives κ = {wanted}" for wanted in (1, 2) if (grade := rated.grade_for(wanted))
        )
        way_out = say("κ = 1 takes {:mm2_s} at the operating temperature{}.", reference, oils and f": {oils}")
        if operation.is_slow:
            way_out = say("No lubricant builds a film at this speed: take a thick grease with solid additives.")
        elif not operation.ep_additives:
            way_out += " EP additives help."
        elif rated.contamination < 0.2:
            way_out += " EP additives do not count where eC is below 0.2."
        required, life = rated.required_life, rated.governing
        harmless = kappa >= _MIXED_FILM and required and life and min(life.hours, rated.lives.Lnm or 0) > 3 * required
        yield Remark(
            "note" if harmless else "warning", "lubrication_poor", fact, way_out, pull=Pull("viscosity", 1, way_out)
        )
    elif kappa > _FAR_TOO_THICK and heat and heat.balance_C > heat.ambient_C + _NOTABLY_HOTTER_K:
        fact = say("κ is {:.2}, and the life gains nothing above 4.", kappa)
        thinner = Pull("viscosity", -1, "Another bearing needs this lubricant, so keep it.")
        yield Remark("note", "outside_range", fact, "A thinner lubricant would run cooler.", pull=thinner)


def _heat(rated: Rated, heat: Heat | None) -> Remarks:
    hottest = rated.mount.hottest_C or rated.operation.ambient_C
    if heat and heat.given_C is None and heat.balance_C > max(grease.HOTTEST_C, heat.ambient_C + _NOTABLY_HOTTER_K):
        fact = say("its own friction may warm it to about {:C.2}, by a rough heat balance.", heat.balance_C)
        yield Remark("warning", "runs_hot", fact, "Cool it, or give the temperature if you know it.")
    if heat and heat.given_C is not None and heat.balance_C > heat.given_C + _NOTABLY_HOTTER_K:
        text = "its own friction may warm it to about {:C.2}, by a rough heat balance, but {:C} is given."
        way_out = say(
            "Calculate with that temperature, or see that the housing or the oil carries off {:W.2}.", heat.loss_W
        )
        if heat.given_C < heat.ambient_C:
            way_out = say("The surroundings are taken at {:C}: check the ambient temperature.", heat.ambient_C)
        yield Remark("warning", "runs_hot", say(text, heat.balance_C, heat.given_C), way_out)
    if rated.lubrication == "grease" and hottest > grease.HOTTEST_C:
        closed = rated.bearing.suffix.closure != "open"
        fact = say("at {:C} ordinary {} quickly.", hottest, "seals and grease age" if closed else "grease ages")
        way_out = say("Ask for {}a high-temperature grease.", "fluoro-rubber seals and " * closed)
        yield Remark("warning", "surroundings", fact, way_out)
    if rated.mount.support.housing.material == "plastic" and hottest > _SOFT_PLASTIC_C and not rated.bearing.unit:
        fact = say(
            "at {:C.2} a plastic housing creeps and lets go of the ring, and many a printed one softens.", hottest
        )
        yield Remark("warning", "surroundings", fact, "Take a metal housing, or a plastic that is made for that heat.")
    coldest = min(rated.operation.ambient_C, *(heat or 0.0 for heat in rated.mount.temperatures_C))
    if rated.lubrication == "grease" and coldest < _COLD_C:
        fact = say("at {:C} ordinary grease is too stiff to lubricate.", coldest)
        yield Remark("warning", "surroundings", fact, "Ask for a low-temperature grease.")
    if hottest > _HOT_FOR_EP_C and any(step.ep_credit for step in rated.steps):
        fact = say("aISO counts on EP additives, which SKF allows only below {:C}.", _HOT_FOR_EP_C)
        yield Remark("warning", "outside_range", fact, "Confirm it with the lubricant's maker.")


def _heat_in_usual_oil(rated: Rated) -> Remarks:
    """With no lubricant and no temperature given, the limiting speed alone would pass a bearing that cooks."""
    operation = rated.operation
    heats = (
        estimated_temperature(operation, rated.bearing, operation.duty[i], rated.carried[i]) for i in rated.lasting
    )
    if (hottest := max(heats, default=0.0)) > grease.HOTTEST_C:
        text = "in ISO VG {} its own friction may warm it to about {:C.2}, by a rough heat balance."
        yield Remark("warning", "runs_hot", say(text, USUAL_OIL.grade, hottest), "Name the lubricant, or cool it.")


def _grease(rated: Rated, found: Grease) -> Remarks:
    required, name = rated.required_life, rated.bearing.designation
    if found.closed:
        if required and found.life_h and found.life_h < min(required, found.longest_h):
            text = "the grease in the {} lasts about {:h.2}, by a rough estimate, and {:h.6} are required."
            way_out = "Plan to replace it by then, ask for a long-life grease, or take an open bearing and regrease it."
            if rated.kind.set_screws:
                way_out = "Regrease it well before then."
            yield Remark("warning", "grease_life_short", say(text, name, found.life_h, required), way_out)
    elif found.life_h is None:
        if not rated.operation.is_slow:
            fact = say("with C/P = {:.2}, the load is too heavy for a relubrication interval.", found.load_ratio)
            yield Remark("warning", "grease_life_short", fact, "Feed it grease continuously, or use oil.")
    elif found.life_h < min(required or _OFTEN_H, found.longest_h):
        fact = say("its grease lasts about {:h.2}, by a rough estimate.", found.life_h)
        way_out = say("Provide for regreasing it that often, with {:g.2} each time.", found.quantity_g)
        yield Remark("warning" if found.life_h < _OFTEN_H else "note", "grease_life_short", fact, way_out)


def surroundings_advice(design: Design, solved: Solved) -> Remarks:
    operation = design.operation
    given = [step.temperature_C for step in operation.duty if step.temperature_C is not None]
    hottest = max([operation.ambient_C, *given, *(mount.hottest_C or 0.0 for mount in solved.mounts)])
    if hottest > _HOT_C:
        fact = say("at {:C} ordinary rings lose hardness and size; the ratings are for stabilised ones.", hottest)
        yield Remark("warning", "surroundings", fact, "Order heat-stabilised rings and a metal cage.")
    elif "heat" in operation.surroundings and not given and operation.ambient_C < 40:
        fact = say("the surroundings are hot, but no temperature says how hot.")
        yield Remark("warning", "surroundings", fact, "Give the operating or the ambient temperature.")
    elif "heat" in operation.surroundings or hottest > grease.HOTTEST_C:
        way_out = say("take a metal cage and a lubricant for the temperature; above {:C}, stabilised rings.", _HOT_C)
        yield Remark("note", "surroundings", "in heat,", way_out)
    unsealed = [m.support.name for m in solved.mounts if m.bearing and m.bearing.suffix.closure != "sealed"]
    if "dirt" in operation.surroundings and unsealed:
        fact = say(
            "the surroundings are dirty, and {} no seals.",
            joined(" and ", unsealed) + (" have" if unsealed[1:] else " has"),
        )
        if operation.contamination is None:
            yield Remark(
                "warning",
                "surroundings",
                fact,
                "Take sealed bearings (2RS), or seal the housing and set the contamination.",
            )
        else:
            yield Remark(
                "note", "surroundings", fact, "Seal the housing: cleanliness lengthens the life more than size does."
            )
    if "corrosion" in operation.surroundings and unsealed:
        way_out = say("seal the bearings and use a rust-inhibiting lubricant. Stainless ones have lower ratings.")
        yield Remark("note", "surroundings", "against corrosion,", way_out)
