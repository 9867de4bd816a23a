"""The shaft as a beam: its loads, bending, stress and critical speeds."""
