"""Solids for bearings of every type, from their catalogue data and internal geometry."""

from freecad_bearings.document.solids.assembly import bearing_shape

__all__ = ["bearing_shape"]
