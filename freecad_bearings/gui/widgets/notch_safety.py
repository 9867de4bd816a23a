"""A notch's safety as a colour and in words, alike in the 3D view and the results window."""

from freecad_bearings.core.result.fatigue import NotchResult, Proof
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.units import Units

SAFE, NARROW, UNSAFE = "#1fa85c", "#b89500", "#e01b24"
_NARROW = 1.25  # times the required safety
_IDLE = 1000.0  # a greater safety is that of a place that carries next to nothing


def colour_of(proof: Proof, notch: NotchResult) -> str:
    margin = proof.margin(notch)
    return UNSAFE if margin < 1 else NARROW if margin < _NARROW else SAFE


def marked_notches(proof: Proof) -> list[NotchResult]:
    """The worst first. The most stressed plain section is among them only where it is the worst, or fails."""
    worst, *others = proof.worst_first
    return [worst, *(notch for notch in others if notch.kind != "plain" or proof.margin(notch) < 1)]


def safety_text(safety: float, units: Units) -> str:
    return f"> {_IDLE:g}" if safety > _IDLE else units.text(safety)


def against_required(safety: float, required: float, units: Units) -> str:
    """With enough digits that a near miss does not read 1.2 < 1.2."""
    if safety > _IDLE:
        return safety_text(safety, units)
    if safety >= required:
        return f"{units.text(safety)} ≥ {units.text(required)}"
    digits = next((n for n in range(3, 7) if units.text(safety, "", n) != units.text(required, "", n)), 7)
    return f"{units.text(safety, '', digits)} < {units.text(required, '', digits)}"


def notch_name(notch: NotchResult) -> str:
    return tr("assumed {notch}").format(notch=notch.label) if "notch" in notch.site.assumed else notch.label


def notch_caption(proof: Proof, notch: NotchResult, units: Units) -> str:
    """Empty for a notch that carries nothing."""
    if min(notch.fatigue_safety, notch.peak_safety) > _IDLE:
        return ""
    if notch.fatigue_safety / proof.required_fatigue_safety <= notch.peak_safety / proof.required_peak_safety:
        text = tr("{notch}: fatigue safety {safety}")
        safety, required = notch.fatigue_safety, proof.required_fatigue_safety
    else:
        text = tr("{notch}: yield safety {safety}")
        safety, required = notch.peak_safety, proof.required_peak_safety
    figure = against_required(safety, required, units) if safety < required else units.text(safety)
    return text.format(notch=notch_name(notch), safety=figure)
