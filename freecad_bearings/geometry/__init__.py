"""Shapes alone: finding shafts in them, and building them. Nothing here knows our document objects."""
