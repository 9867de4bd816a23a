"""Solids for bearings of every type, from their catalogue data and internal geometry."""

from freecad_bearings.geometry.solids.bearings.assembly import bearing_shape

__all__ = ["bearing_shape"]
