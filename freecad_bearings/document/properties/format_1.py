"""The names and exceptions that format 1 fixed. Saved documents depend on them, and nothing is added here."""

from typing import Any

from freecad_bearings.core.design.tables import VISCOSITY_GRADES
from freecad_bearings.document.properties.kinds import ANALYSIS, BEARING, LOAD

# The property of each key, by the group that the property editor shows it in
NAMES: dict[str, dict[str, dict[str, str]]] = {
    ANALYSIS: {
        "Analysis": {"name": "DesignName"},
        "Operation": {
            "speed_rpm": "Speed_rpm",
            "required_life_h": "RequiredLife_h",
            "application": "Application",
            "reliability_percent": "Reliability_percent",
            "population": "Population",
            "required_static_safety": "RequiredStaticSafety",
            "rotating_ring": "RotatingRing",
            "rotation_factor": "RotationFactor",
            "surroundings": "Surroundings",
        },
        "Lubrication": {
            "viscosity_mm2_s": "Viscosity_mm2_s",
            "lubricant": "Lubricant",
            "lubricant.viscosity_40_mm2_s": "Viscosity40_mm2_s",
            "lubricant.viscosity_100_mm2_s": "Viscosity100_mm2_s",
            "temperature_C": "Temperature_C",
            "lubrication": "Lubrication",
            "ring_temperature_difference_K": "RingTemperatureDifference_K",
            "ep_additives": "EpAdditives",
            "contamination": "Contamination",
            "a23": "Factor_a23",
        },
        "Material": {
            "material.name": "Steel",
            "material.youngs_modulus_MPa": "YoungsModulus",
            "material.poisson_ratio": "PoissonRatio",
            "material.density_kg_m3": "Density_kg_m3",
            "material.yield_strength_MPa": "YieldStrength",
        },
        "Options": {
            "supports": "SupportModel",
            "shear": "Shear",
            "shoulder_relief": "ShoulderRelief",
            "self_weight": "SelfWeight",
            "life_method": "LifeMethod",
            "load_factors": "LoadFactors",
            "same_bearing": "SameBearing",
        },
    },
    BEARING: {
        "Bearing": {
            "name": "SupportName",
            "bearing.designation": "Designation",
            "x_mm": "Position",
            "against_shoulder": "AgainstShoulder",
            "axial": "Axial",
        },
        "Selection": {"types": "AllowedTypes", "series": "AllowedSeries"},
        "Mounting": {
            "clearance": "Clearance",
            "fit.shaft": "ShaftFit",
            "fit.housing": "HousingFit",
            "operating_clearance_um": "GivenClearance_um",
            "axial_preload_N": "AxialPreload",
        },
        "Without a shaft": {
            "bore_mm": "GivenBore",
            "radial_N": "GivenRadialLoad",
            "axial_N": "GivenAxialLoad",
            "tilt_mrad": "GivenTilt_mrad",
            "moment_Nm": "GivenMoment_Nm",
        },
        "Own data": {
            "bearing.type": "OwnType",
            "bearing.series": "OwnSeries",
            "bearing.rated_as": "OwnRatedAs",
            "bearing.bore_mm": "OwnBore",
            "bearing.outside_mm": "OwnOutside",
            "bearing.width_mm": "OwnWidth",
            "bearing.chamfer_mm": "OwnChamfer",
            "bearing.C_N": "OwnDynamicRating",
            "bearing.C0_N": "OwnStaticRating",
            "bearing.Cu_N": "OwnFatigueLimit",
            "bearing.limit_speed_rpm": "OwnLimitSpeed_rpm",
            "bearing.mass_kg": "OwnMass_kg",
            "bearing.f0": "Own_f0",
            "bearing.e": "Own_e",
            "bearing.Y0": "OwnY0",
            "bearing.Y1": "OwnY1",
            "bearing.Y2": "OwnY2",
            "bearing.contact_angle_deg": "OwnContactAngle",
            "bearing.load_centre_mm": "OwnLoadCentre",
            "bearing.shaft_shoulder_min_mm": "OwnShaftShoulder",
            "bearing.housing_shoulder_max_mm": "OwnHousingShoulder",
            "bearing.fillet_max_mm": "OwnFillet",
            "bearing.inner_raceway_mm": "OwnInnerRaceway",
            "bearing.inner_width_mm": "OwnInnerWidth",
            "bearing.outer_width_mm": "OwnOuterWidth",
            "bearing.geometry.elements": "InsideElements",
            "bearing.geometry.rows": "InsideRows",
            "bearing.geometry.element_diameter_mm": "InsideElementDiameter",
            "bearing.geometry.pitch_diameter_mm": "InsidePitchDiameter",
            "bearing.geometry.roller_length_mm": "InsideRollerLength",
            "bearing.geometry.contact_angle_deg": "InsideContactAngle",
            "bearing.geometry.inner_conformity": "InsideInnerConformity",
            "bearing.geometry.outer_conformity": "InsideOuterConformity",
        },
    },
    LOAD: {
        "Load": {"name": "LoadName", "x_mm": "Position", "mass_kg": "Mass_kg", "factor": "ShockFactor"},
        "Force": {"force_N": "Force{}", "offset_mm": "Offset{}"},
        "Moment and torque": {
            "moment_Nm": "Moment{}_Nm",
            "torque_Nm": "Torque_Nm",
            "power_kW": "Power_kW",
            "balances_torque": "BalancesTorque",
        },
        "Gear": {
            "gear.pitch_diameter_mm": "PitchDiameter",
            "gear.pressure_angle_deg": "PressureAngle",
            "gear.helix_angle_deg": "HelixAngle",
            "gear.mesh_angle_deg": "MeshAngle",
            "gear.module_mm": "GearModule",
        },
        "Pulley": {
            "pulley.diameter_mm": "PulleyDiameter",
            "pulley.tension_ratio": "TensionRatio",
            "pulley.direction_deg": "PullDirection",
        },
    },
}
DUTY_COLUMNS = {"radial_N": "DutyRadialLoad_N", "axial_N": "DutyAxialLoad_N"}


def _guarded(switch: str, value: Any = True) -> dict[str, Any]:
    return {"switch": (switch, value), "switch_states_it": True}


_GRADES = tuple(f"ISO VG {grade}" for grade in VISCOSITY_GRADES)

# How a Field differs from what its key would give, by the key's path and form. None: that form has no property.
EXCEPTIONS: dict[str, dict[tuple[str, str], dict[str, Any] | None]] = {
    ANALYSIS: {
        ("application", "choice"): {"default": "none"},
        ("material", "choice"): None,
        ("material.name", "choice"): {"default": "none"},
        ("lubricant", "text"): {
            "type": "Enumeration",
            "default": "none",
            "choices": (*_GRADES, "data sheet"),
            "not_keys": ("data sheet",),
        },
        ("lubricant", "object"): {"switch": ("Lubricant", "data sheet")},
        ("contamination", "number"): {"name": "ContaminationFactor"},
    },
    BEARING: {
        ("bearing", "text"): None,
        ("bearing", "object"): {"switch": ("UseOwnData", True), "group": "Own data"},
        ("bearing.designation", "text"): {"switch": None, "tip": "Such as 6205-2RS C3; empty leaves it to selection"},
        ("bearing.contact_angle_deg", "number"): {"type": "Angle"},
        ("operating_clearance_um", "number"): _guarded("UseGivenClearance"),
        ("moment_Nm", "number"): _guarded("UseGivenMoment"),
    },
    LOAD: {
        ("factor", "number"): {"default": 1.0},
        ("force_N", "list"): {"tip": "In the shaft's own directions: x along its axis"},
    },
}
