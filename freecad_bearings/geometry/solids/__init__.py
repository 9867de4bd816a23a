"""The solids that we build: bearings and the parametric shaft."""
