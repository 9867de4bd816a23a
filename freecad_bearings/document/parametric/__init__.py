"""The parametric shaft: its table of sections, and the solid that follows from it."""
