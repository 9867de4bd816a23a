"""Bearings: their data, their types, their designations and catalogue files."""
