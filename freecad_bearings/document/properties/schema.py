"""The property that holds each key of the design file. Saved documents depend on these names."""

from typing import Any

from freecad_bearings.core.design import keys
from freecad_bearings.core.design.keys import Key
from freecad_bearings.core.design.tables import VISCOSITY_GRADES
from freecad_bearings.document.properties.fields import Field
from freecad_bearings.document.properties.kinds import ANALYSIS, BEARING, LOAD

LOAD_KINDS = ("force", "moment", "mass", "gear", "pulley")
_EMPTY: dict[str, Any] = {"String": "", "StringList": [], "Bool": False, "Integer": 0}

# An analysis holds the keys of `operation` and `options` side by side, with the design's name and the material.
ANALYSIS_KEYS = Key(
    "analysis",
    "object",
    "",
    keys=(
        *(key for key in keys.DESIGN.keys if key.name == "name"),
        keys.MATERIAL,
        *keys.OPERATION.keys,
        *keys.OPTIONS.keys,
    ),
)
KEYS = {ANALYSIS: ANALYSIS_KEYS, BEARING: keys.SUPPORT, LOAD: keys.LOAD}


def _fields(parent: Key, group: str, *rows: tuple[Any, ...], switch: tuple[str, Any] | None = None) -> list[Field]:
    """A row is the key, the property's name and type, and what else differs from the core's table of keys."""
    fields = []
    for path, name, type_name, *more in rows:
        key = parent
        for step in path.split("."):
            key = next(child for child in key.keys if child.name == step)
        own = {"switch": switch, **(more[0] if more else {})}
        default = _EMPTY.get(type_name, 0.0) if key.default is None else key.default
        if type_name == "Enumeration":
            choices = (*own.pop("choices", key.choices), *own.get("not_keys", ()))
            default = own.pop("unset", key.default)
            own["choices"] = choices if default in choices else (default, *choices)
        elif type_name not in _EMPTY:
            default = float(default)
        tip = f"{path}: {key.description}"
        fields.append(Field(path, name, type_name, group, **{"tip": tip, "default": default, **own}))
    return fields


def _guarded(switch: str, value: Any = True) -> dict[str, Any]:
    """For a key whose 0 is a value like any other."""
    return {"switch": (switch, value), "switch_states_it": True}


_NONE, _AUTOMATIC = {"unset": "none"}, {"unset": "automatic"}
_GRADES = tuple(f"ISO VG {grade}" for grade in VISCOSITY_GRADES)

_ANALYSIS = (
    *_fields(ANALYSIS_KEYS, "Analysis", ("name", "DesignName", "String")),
    *_fields(
        ANALYSIS_KEYS,
        "Operation",
        ("speed_rpm", "Speed_rpm", "Float"),
        ("required_life_h", "RequiredLife_h", "Float"),
        ("application", "Application", "Enumeration", _NONE),
        ("reliability_percent", "Reliability_percent", "Float"),
        ("population", "Population", "Integer"),
        ("required_static_safety", "RequiredStaticSafety", "Float"),
        ("rotating_ring", "RotatingRing", "Enumeration"),
        ("rotation_factor", "RotationFactor", "Float"),
        ("surroundings", "Surroundings", "StringList"),
    ),
    *_fields(
        ANALYSIS_KEYS,
        "Lubrication",
        ("viscosity_mm2_s", "Viscosity_mm2_s", "Float"),
        ("lubricant", "Lubricant", "Enumeration", {**_NONE, "choices": _GRADES, "not_keys": ("data sheet",)}),
        ("lubricant.viscosity_40_mm2_s", "Viscosity40_mm2_s", "Float", _guarded("Lubricant", "data sheet")),
        ("lubricant.viscosity_100_mm2_s", "Viscosity100_mm2_s", "Float", _guarded("Lubricant", "data sheet")),
        ("temperature_C", "Temperature_C", "Float", _guarded("UseTemperature")),
        ("lubrication", "Lubrication", "Enumeration"),
        ("ring_temperature_difference_K", "RingTemperatureDifference_K", "Float"),
        ("ep_additives", "EpAdditives", "Bool"),
        ("contamination", "Contamination", "Enumeration", {**_AUTOMATIC, "not_keys": ("factor",)}),
        ("contamination", "ContaminationFactor", "Float", _guarded("Contamination", "factor")),
        ("a23", "Factor_a23", "Float"),
    ),
    *_fields(
        ANALYSIS_KEYS,
        "Material",
        ("material.name", "Steel", "Enumeration", _NONE),
        ("material.youngs_modulus_MPa", "YoungsModulus", "Pressure"),
        ("material.poisson_ratio", "PoissonRatio", "Float"),
        ("material.density_kg_m3", "Density_kg_m3", "Float"),
        ("material.yield_strength_MPa", "YieldStrength", "Pressure"),
    ),
    *_fields(
        ANALYSIS_KEYS,
        "Options",
        ("supports", "SupportModel", "Enumeration"),
        ("shear", "Shear", "Bool"),
        ("shoulder_relief", "ShoulderRelief", "Bool"),
        ("self_weight", "SelfWeight", "Bool"),
        ("life_method", "LifeMethod", "Enumeration", _AUTOMATIC),
        ("load_factors", "LoadFactors", "Enumeration"),
        ("same_bearing", "SameBearing", "Bool"),
    ),
)

# One list for each key of a duty step. An empty list, or NaN in a list, leaves the key out.
DUTY_COLUMNS = {
    "time_share": "DutyTimeShare",
    "load_factor": "DutyLoadFactor",
    "speed_rpm": "DutySpeed_rpm",
    "viscosity_mm2_s": "DutyViscosity_mm2_s",
    "temperature_C": "DutyTemperature_C",
    "radial_N": "DutyRadialLoad_N",
    "axial_N": "DutyAxialLoad_N",
}

_BEARING = (
    *_fields(
        keys.SUPPORT,
        "Bearing",
        ("name", "SupportName", "String"),
        ("bearing.designation", "Designation", "String", {"tip": "Such as 6205-2RS C3; empty leaves it to selection"}),
        ("x_mm", "Position", "Distance"),
        ("against_shoulder", "AgainstShoulder", "Bool"),
        ("axial", "Axial", "Enumeration", _AUTOMATIC),
    ),
    *_fields(
        keys.SUPPORT, "Selection", ("types", "AllowedTypes", "StringList"), ("series", "AllowedSeries", "StringList")
    ),
    *_fields(
        keys.SUPPORT,
        "Mounting",
        ("clearance", "Clearance", "Enumeration", _AUTOMATIC),
        ("fit.shaft", "ShaftFit", "String"),
        ("fit.housing", "HousingFit", "String"),
        ("operating_clearance_um", "GivenClearance_um", "Float", _guarded("UseGivenClearance")),
        ("axial_preload_N", "AxialPreload", "Force"),
    ),
    *_fields(
        keys.SUPPORT,
        "Without a shaft",
        ("bore_mm", "GivenBore", "Length"),
        ("radial_N", "GivenRadialLoad", "Force"),
        ("axial_N", "GivenAxialLoad", "Force"),
        ("tilt_mrad", "GivenTilt_mrad", "Float"),
        ("moment_Nm", "GivenMoment_Nm", "Float", _guarded("UseGivenMoment")),
    ),
    *_fields(
        keys.SUPPORT,
        "Own data",
        ("bearing.type", "OwnType", "String"),
        ("bearing.series", "OwnSeries", "String"),
        ("bearing.rated_as", "OwnRatedAs", "String"),
        ("bearing.bore_mm", "OwnBore", "Length"),
        ("bearing.outside_mm", "OwnOutside", "Length"),
        ("bearing.width_mm", "OwnWidth", "Length"),
        ("bearing.chamfer_mm", "OwnChamfer", "Length"),
        ("bearing.C_N", "OwnDynamicRating", "Force"),
        ("bearing.C0_N", "OwnStaticRating", "Force"),
        ("bearing.Cu_N", "OwnFatigueLimit", "Force"),
        ("bearing.limit_speed_rpm", "OwnLimitSpeed_rpm", "Float"),
        ("bearing.mass_kg", "OwnMass_kg", "Float"),
        ("bearing.f0", "Own_f0", "Float"),
        ("bearing.e", "Own_e", "Float"),
        ("bearing.Y0", "OwnY0", "Float"),
        ("bearing.Y1", "OwnY1", "Float"),
        ("bearing.Y2", "OwnY2", "Float"),
        ("bearing.contact_angle_deg", "OwnContactAngle", "Angle"),
        ("bearing.load_centre_mm", "OwnLoadCentre", "Length"),
        ("bearing.shaft_shoulder_min_mm", "OwnShaftShoulder", "Length"),
        ("bearing.housing_shoulder_max_mm", "OwnHousingShoulder", "Length"),
        ("bearing.fillet_max_mm", "OwnFillet", "Length"),
        ("bearing.inner_raceway_mm", "OwnInnerRaceway", "Length"),
        ("bearing.inner_width_mm", "OwnInnerWidth", "Length"),
        ("bearing.outer_width_mm", "OwnOuterWidth", "Length"),
        ("bearing.geometry.elements", "InsideElements", "Integer"),
        ("bearing.geometry.rows", "InsideRows", "Integer"),
        ("bearing.geometry.element_diameter_mm", "InsideElementDiameter", "Length"),
        ("bearing.geometry.pitch_diameter_mm", "InsidePitchDiameter", "Length"),
        ("bearing.geometry.roller_length_mm", "InsideRollerLength", "Length"),
        ("bearing.geometry.contact_angle_deg", "InsideContactAngle", "Angle"),
        ("bearing.geometry.inner_conformity", "InsideInnerConformity", "Float"),
        ("bearing.geometry.outer_conformity", "InsideOuterConformity", "Float"),
        switch=("UseOwnData", True),
    ),
)

_LOAD = (
    *_fields(
        keys.LOAD,
        "Load",
        ("name", "LoadName", "String"),
        ("x_mm", "Position", "Distance"),
        ("mass_kg", "Mass_kg", "Float"),
        ("factor", "ShockFactor", "Float", {"default": 1.0}),
    ),
    *_fields(
        keys.LOAD,
        "Force",
        ("force_N", "Force{}", "Force", {"axes": "XYZ", "tip": "In the shaft's own directions: x along its axis"}),
        ("offset_mm", "Offset{}", "Distance", {"axes": "YZ"}),
    ),
    *_fields(
        keys.LOAD,
        "Moment and torque",
        ("moment_Nm", "Moment{}_Nm", "Float", {"axes": "XYZ"}),
        ("torque_Nm", "Torque_Nm", "Float"),
        ("power_kW", "Power_kW", "Float"),
        ("balances_torque", "BalancesTorque", "Bool"),
    ),
    *_fields(
        keys.LOAD,
        "Gear",
        ("gear.pitch_diameter_mm", "PitchDiameter", "Length", {"switch_states_it": True}),
        ("gear.pressure_angle_deg", "PressureAngle", "Angle"),
        ("gear.helix_angle_deg", "HelixAngle", "Angle"),
        ("gear.mesh_angle_deg", "MeshAngle", "Angle"),
        ("gear.module_mm", "GearModule", "Length"),
        switch=("Kind", "gear"),
    ),
    *_fields(
        keys.LOAD,
        "Pulley",
        ("pulley.diameter_mm", "PulleyDiameter", "Length", {"switch_states_it": True}),
        ("pulley.tension_ratio", "TensionRatio", "Float"),
        ("pulley.direction_deg", "PullDirection", "Angle"),
        switch=("Kind", "pulley"),
    ),
)

FIELDS: dict[str, tuple[Field, ...]] = {ANALYSIS: _ANALYSIS, BEARING: _BEARING, LOAD: _LOAD}
