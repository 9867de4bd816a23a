"""A design file with what the calculation has filled in."""

import json
from collections.abc import Mapping
from typing import Any

from freecad_bearings.core.catalogue.suffix import order_as
from freecad_bearings.core.design.model import Design

_FOR_SIZING = ("length_mm", "fixed_diameters", "origin")


def completed(data: Mapping[str, Any], design: Design, was_sized: bool) -> dict[str, Any]:
    """`design` is what `data` became. All that the user typed and that still holds stays as it was typed."""
    whole: dict[str, Any] = json.loads(json.dumps(data))
    for typed, support in zip(whole["supports"], design.supports, strict=True):
        if support.bearing and typed.get("bearing") is None:
            typed["bearing"] = order_as(support.bearing, support.clearance)
        if was_sized:
            typed.pop("bore_mm", None)
            if typed.pop("against_shoulder", None):
                typed["x_mm"] = support.x
            typed |= {"axial": support.axial} | ({"held_by": support.held_by} if support.held_by else {})
    if was_sized and design.shaft:
        whole["shaft"] = {key: value for key, value in whole["shaft"].items() if key not in _FOR_SIZING} | {
            "sections": [section.to_dict() for section in design.shaft.sections],
            "notches": [notch.to_dict() for notch in design.shaft.notches],
        }
        for typed, load in zip(whole.get("loads") or (), design.loads, strict=True):
            typed |= {"connection": load.connection} if load.connection else {}
    return whole
