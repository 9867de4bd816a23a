"""The bearings, wheels and housings on one shaft."""
