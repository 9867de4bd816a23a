"""Arrows, the bent axis and their captions in the 3D view. None of it is saved with the document."""
