"""The notches of a shaft, measured against the steps that the beam has."""

from freecad_bearings.geometry.recognition.notches.reading import read_notches

__all__ = ["read_notches"]
