"""Choosing bearings from the catalogue."""
