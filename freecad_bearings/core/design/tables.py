"""The named values that a design may use in place of numbers."""

# Required life in hours, by kind of machine. Usual figures, from the ranges that textbooks and
# bearing catalogues give.
APPLICATIONS = {
    "conveyor": 8000,
    "electric_motor": 12_000,
    "crane": 20_000,
    "compressor": 40_000,
    "pump": 40_000,
    "household_appliance": 2000,
    "agricultural_machine": 3000,
    "hand_tool": 4000,
    "construction_machine": 8000,
    "elevator": 12_000,
    "gearbox": 20_000,
    "fan": 25_000,
    "machine_tool": 25_000,
    "paper_machine": 100_000,
}

# eC, the middle of each of SKF's ranges: for a pitch diameter under 100 mm, and from there on.
CONTAMINATION_LEVELS = {
    "extreme_cleanliness": (1.0, 1.0),
    "high_cleanliness": (0.7, 0.85),
    "normal_cleanliness": (0.55, 0.7),
    "slight_contamination": (0.4, 0.5),
    "typical_contamination": (0.2, 0.3),
    "severe_contamination": (0.05, 0.05),
    "very_severe_contamination": (0.0, 0.0),
}

# ISO VG, which is the viscosity at 40 °C, and that of a usual mineral oil (index about 95) at 100 °C, in mm²/s.
VISCOSITY_GRADES = {
    2: 0.95,
    3: 1.24,
    5: 1.6,
    7: 2.05,
    10: 2.63,
    15: 3.4,
    22: 4.27,
    32: 5.3,
    46: 6.7,
    68: 8.6,
    100: 11.1,
    150: 14.5,
    220: 18.8,
    320: 24.0,
    460: 30.4,
    680: 39.2,
    1000: 50.2,
    1500: 65.0,
}
