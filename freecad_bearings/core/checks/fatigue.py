"""Whether the shaft lasts, what would cure it, and where the method cannot be trusted."""

from collections.abc import Iterator

from freecad_bearings.core.checks.connections import connection_remarks
from freecad_bearings.core.checks.remark import Remark, Remarks
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.fatigue.concentration import WIDEST_HOLE
from freecad_bearings.core.fatigue.parallel_keys import standard_key
from freecad_bearings.core.fatigue.trials import drawn_diameter
from freecad_bearings.core.result.fatigue import Cure, NotchResult, Proof, Site
from freecad_bearings.core.wording import apart, capitalised, joined, say

_MOST_FINDINGS = 3  # of notches; the table has the rest
_CODES = {"fatigue": "shaft_fatigue_low", "peak": "shaft_overstressed"}
_AGAINST = {"fatigue": "fatigue", "peak": "yield under the peak load"}
_COLDEST_C, _HOTTEST_C, _THICKEST, _STRONGEST = -40, 150, 500, 1300
_DEEPEST_KEYWAY = 1.25  # of the standard depth
_HARD_CASE_LOSS = 1.2 * 1.15  # K2F·γF, which a hard case forbids


def fatigue_remarks(design: Design, proof: Proof) -> Remarks:
    if proof.holds:
        yield from _method_limits(design, proof)
        yield from _cycles(proof)
        yield from _driven_axle(design, proof)
    elif proof.metal.guessed == "steel":
        yield _unknown_steel(proof)
    else:
        yield from _weak_notches(proof)
    yield from _fillets(design, proof)
    yield from connection_remarks(design, proof)
    for notch in proof.stray:
        fact = say("the sections have no {} at x = {:mm.5}, so that notch is left out.", notch.kind, notch.x)
        yield Remark("warning", "check_input", fact, "Move it to where it belongs, or remove it.")


def _place(site: Site) -> str:
    return say("the {} at x = {:mm.4}", site.label, site.x)


def _shortfall(proof: Proof, notch: NotchResult) -> tuple[str, float, float]:
    """Against what a notch falls shortest, its safety, and the one required."""
    if notch.fatigue_safety / proof.required_fatigue_safety <= notch.peak_safety / proof.required_peak_safety:
        return "fatigue", notch.fatigue_safety, proof.required_fatigue_safety
    return "peak", notch.peak_safety, proof.required_peak_safety


def _verdict(proof: Proof, notch: NotchResult) -> str:
    against, safety, required = _shortfall(proof, notch)
    actual, needed = apart(round(safety, 2) if safety < required - 0.01 else safety, required)
    return say("{} has a safety of {} against {}, and needs {}", _place(notch.site), actual, _AGAINST[against], needed)


def _weak_notches(proof: Proof) -> Remarks:
    worst, *others = (notch for notch in proof.worst_first if proof.margin(notch) < 1)
    # A plain section adds nothing to a notch on a step of its size, whose cure covers it.
    sizes = {
        round(drawn_diameter(notch.site), 1) for notch in (worst, *others) if notch is worst or notch.kind != "plain"
    }
    weak = [worst, *(notch for notch in others if notch.kind != "plain" or round(notch.site.diameter, 1) not in sizes)]
    shown = weak[:_MOST_FINDINGS]
    # Fatigue is named even where yield is nearer.
    tired = min(proof.notches, key=lambda notch: notch.fatigue_safety)
    said = {_shortfall(proof, notch)[0] for notch in shown}
    for notch in shown:
        remark = _weak_notch(proof, notch)
        if notch is shown[-1] and len(weak) > len(shown):
            count = len(weak) - len(shown)
            more = "One more notch falls short." if count == 1 else f"{count} more notches fall short."
            remark = remark._replace(way_out=joined(" ", (remark.way_out, more)))
        yield remark
    if "fatigue" not in said and tired.fatigue_safety < proof.required_fatigue_safety:
        yield _weak_notch(
            proof, NotchResult(tired.site, tired.fatigue_safety, float("inf"), tired.duty_step, tired.x_mm)
        )


def _weak_notch(proof: Proof, notch: NotchResult) -> Remark:
    against, metal, margin = _shortfall(proof, notch)[0], proof.metal, proof.margin(notch)
    fact = _verdict(proof, notch) + "." + _assumed(notch.site)
    if metal.guessed and proof.margin(proof.prover.at_best(notch)) >= 1:
        strength = metal.tensile if metal.guessed == "tensile" else metal.yield_strength
        fact += say(" That is with a {} strength of {:MPa}, which is a low guess.", metal.guessed, strength)
        return Remark("warning", "shaft_steel_unknown", fact, "Name the steel, or give both of its strengths.", margin)
    cures = proof.prover.cures(notch, against, proof.required_fatigue_safety, proof.required_peak_safety)
    ways = [_cure(cure, notch.site) for cure in cures]
    way_out = capitalised(joined("; ", ways)) + "." if ways else "Check the loads and their units."
    return Remark("error", _CODES[against], fact, way_out, margin)


def _assumed(site: Site) -> str:
    if "notch" in site.assumed:
        return " That notch is assumed."
    if "radius" in site.assumed and site.radius:
        return say(" Its radius is taken as {:mm}.", site.radius)
    return say(" Its depth is taken as {:mm}.", site.depth) if "depth" in site.assumed else ""


def _cure(cure: Cure, site: Site) -> str:
    what = {"radius": "a radius of {:mm}", "diameter": "{:Ø} there", "steel": "{}"}[cure.what]
    sizes, besides = [cure.value], []
    if cure.what == "diameter" and site.label in ("shoulder", "undercut") and cure.value >= site.outer:
        sizes.append(cure.value + site.outer - drawn_diameter(site))
        besides.append("a shoulder of {:Ø}")
    if cure.what == "diameter" and site.support is not None:
        besides.append("a bearing to suit")
    what += f", with {' and '.join(besides)}," * bool(besides)
    return say(what + " would give {:.3}", *sizes, cure.safety)


def _unknown_steel(proof: Proof) -> Remark:
    worst = proof.worst_first[0]
    fact = say("no material is named, and in {} {}.", proof.metal.name, _verdict(proof, worst)) + _assumed(worst.site)
    steel = proof.prover.steel_that_lasts(proof.required_fatigue_safety, proof.required_peak_safety)
    if steel is None:  # naming one could not turn the verdict
        way_out = "No usual steel would do. Name the material to see what would."
        return Remark("error", "shaft_steel_unknown", fact, way_out, proof.margin(worst))
    return Remark("warning", "shaft_steel_unknown", fact, f"Name the material: {steel} would do.", proof.margin(worst))


def _doubts(design: Design, proof: Proof) -> Iterator[tuple[float, str, str]]:
    """By what factor the safety against fatigue could be too high, why, and the way out."""
    metal, tests = proof.metal, "Check it against test data for the material."
    if "corrosion" in design.operation.surroundings:
        yield (
            2 if metal.family == "stainless" else 4,
            "no metal has an endurance limit where it corrodes",
            "Seal or coat the shaft.",
        )
    if metal.family != "steel":
        material = {"stainless": "stainless steel", "aluminium": "aluminium"}.get(metal.family, "this material")
        yield {"stainless": 1.5, "aluminium": 2}.get(metal.family, 20), f"the method is not made for {material}", tests
    known = [step.temperature_C for step in design.operation.duty if step.temperature_C is not None]
    for temperature in (min(known, default=design.operation.ambient_C), max([design.operation.ambient_C, *known])):
        if temperature < _COLDEST_C or (temperature > _HOTTEST_C and proof.method == "DIN 743"):
            yield 1.5, say("the method does not hold at {:C}", temperature), tests
    if metal.tensile > _STRONGEST:
        yield 1.5, "so strong a steel also needs a proof against cracking", tests
    if metal.blank > _THICKEST:
        yield 1.5, say("the method ends at {:Ø}", _THICKEST), tests


def _method_limits(design: Design, proof: Proof) -> Remarks:
    """Only where the safety that was found leaves too little for the doubt."""
    safety, required = proof.fatigue_safety, proof.required_fatigue_safety
    doubts = [doubt for doubt in _doubts(design, proof) if safety < doubt[0] * required]
    if doubts:
        _, why, way_out = max(doubts)
        fact = say("the shaft's safety of {:.3} against fatigue may be too high: {}.", safety, why)
        yield Remark("warning", "fatigue_uncertain", fact, way_out)
    if proof.metal.may_have_hard_case and proof.peak_safety < _HARD_CASE_LOSS * proof.required_peak_safety:
        text = "the shaft's safety of {:.3} under the peak load counts on a little yielding, which cracks a hard case."
        way_out = "If the notches are hardened, prove them against cracking, or thicken the shaft."
        yield Remark("warning", "fatigue_uncertain", say(text, proof.peak_safety), way_out)
    for notch in proof.worst_first:
        factor, cause = max(_beyond_the_formulas(notch.site), default=(0, ""))
        if proof.margin(notch) < factor:
            fact = say("the safety of {} may be too high: {}.", _place(notch.site), cause)
            yield Remark("warning", "fatigue_uncertain", fact, "Check it with FEM, or leave more metal there.")
            return


def _beyond_the_formulas(site: Site) -> Iterator[tuple[float, str]]:
    """By what factor a notch's safety could be too high, and why."""
    if site.hole and site.hole > WIDEST_HOLE * site.diameter:
        yield 1.5, "the formulas do not cover so wide a hole"
    if site.hole and site.number > 1:
        yield 2.0, "the formulas are for one hole, and there are several"
    cut = (site.depth or 0.0) * (site.kind == "keyway")
    wall = (site.diameter - site.bore) / 2 - cut
    if site.bore and site.kind != "plain" and wall < max(site.depth or 0.0, site.diameter / 8):
        yield 1.5, "the notch factors are for solid shafts, and the wall is thin there"
    usual = standard_key(site.diameter).depth
    if cut > _DEEPEST_KEYWAY * usual:
        # As if the shaft were thinner by all that it is deeper.
        yield (site.diameter / (site.diameter - cut + usual)) ** 3, "it is far deeper than the keyways that were tested"


def _driven_axle(design: Design, proof: Proof) -> Remarks:
    """A mesh, a belt or a chain that turns the shaft does not turn with it."""
    drives = {load.name for load in design.loads if load.drive}
    name = next((one.load for one in proof.connections if one.load in drives and one.torque_Nm), None)
    if name is None or design.operation.rotating_ring == "inner":
        return
    notch = proof.prover.if_turning()
    if notch.fatigue_safety < proof.required_fatigue_safety:
        text = "the shaft is taken to stand under its loads. If it turns with {}, {} has a safety of only {:.2}."
        fact = say(text, name, _place(notch.site), notch.fatigue_safety)
        yield Remark("warning", "fatigue_uncertain", fact, "If it does, make the inner ring the rotating one.")


def _cycles(proof: Proof) -> Remarks:
    notch = proof.prover.if_cycled()
    if notch and notch.fatigue_safety < proof.required_fatigue_safety:
        text = (
            "if the shaft's stops or changes of direction come by the hundred thousand, {} has a safety of only {:.2}."
        )
        fact = say(text, _place(notch.site), notch.fatigue_safety)
        way_out = "If they do, make the torque reversing, and give a standing duty step a low speed."
        yield Remark("warning", "fatigue_uncertain", fact, way_out)


def _fillets(design: Design, proof: Proof) -> Remarks:
    for site in (notch.site for notch in proof.notches):
        if (
            site.support is not None
            and site.radius
            and site.largest_radius
            and site.radius > site.largest_radius + 0.01
        ):
            text = "the fillet at x = {:mm.4} has a radius of {:mm}, and the bearing {} clears no more than {:mm}."
            fact = say(text, site.x, site.radius, design.supports[site.support].name, site.largest_radius)
            way_out = (
                "The ring would ride on it. Make it smaller, undercut the corner, or put a chamfered spacer there."
            )
            yield Remark("warning", "fillet_too_large", fact, way_out)
