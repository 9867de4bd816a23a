"""The keys of a load."""

from freecad_bearings.core.design.keys.hub import CONNECTION, HUB
from freecad_bearings.core.design.keys.key import angle, choice, group, key, length, number, vector

_GEAR = group(
    "gear",
    "Gear",
    "turns the load's torque into tooth forces",
    choice(
        "kind",
        "Kind of gear",
        "by default cylindrical; a worm drives its wheel",
        ("cylindrical", "bevel", "worm", "worm_wheel"),
    ),
    number("pitch_diameter_mm", "Pitch diameter", "d; of a bevel gear, the mean", 0.1, 1e6, required=True),
    number("pressure_angle_deg", "Pressure angle", "normal", 0, 45, default=20),
    number("helix_angle_deg", "Helix angle", "right hand positive: Fx = −Ft·tan β", -60, 60, default=0),
    angle("mesh_angle_deg", "Mesh at", "the contact point"),
    number("module_mm", "Module", "sets the limit of deflection at the gear", 0.05, 100),
    key("internal", "Internal teeth", "boolean", "a ring gear, which its mate pushes outwards"),
    number("cone_angle_deg", "Cone angle", "of a bevel gear's pitch cone, from its axis", 0.1, 90),
    choice("apex", "Apex towards", "where a bevel gear's cone points", ("+x", "-x")),
    number("lead_angle_deg", "Lead angle", "the worm's, also on its wheel; right hand positive", -60, 60),
    number("friction", "Friction of the teeth", "μ between a worm and its wheel", 0, 0.5, default=0.05),
)
_PULLEY = group(
    "pulley",
    "Pulley",
    "a belt with parallel strands, which pulls as hard at part load",
    number("diameter_mm", "Diameter", "d", 0.1, 1e6, required=True),
    number("tension_ratio", "Tension ratio", "tight side over slack side, at most", 1.001, 1e9, default=3),
    angle("direction_deg", "Belt pulls to", "of the pull"),
    number("pull_N", "Belt's pull", "both strands together; by default what the heaviest duty step needs", 1e-6),
)
_SPROCKET = group(
    "sprocket",
    "Sprocket",
    "a chain, which pulls with 2T/d",
    number("diameter_mm", "Pitch diameter", "d", 0.1, 1e6, required=True),
    angle("direction_deg", "Chain pulls to", "of the pull"),
)
LOAD = group(
    "load",
    "Load",
    "forces and moments on the shaft",
    key("name", "Name", "text", "by default load 1, load 2 and so on"),
    number("x_mm", "Position x", "where it acts; not needed with no shaft"),
    length("length_mm", "Hub length", "the force and the mass are spread evenly over it, about x_mm"),
    vector("force_N", "Force", "[x, y, z]", 3),
    vector("offset_mm", "Offset", "[y, z] from the axis to where the force acts", 2, 1e6),
    vector("moment_Nm", "Moment", "[x, y, z]", 3),
    number("torque_Nm", "Torque", "about +x; it stays when a duty step runs backwards, as in a hoist"),
    number(
        "power_kW",
        "Power",
        "instead of the torque; positive into the shaft, at the operation's speed_rpm. "
        "Its torque reverses when a duty step runs backwards",
    ),
    key("balances_torque", "Balances the torque", "boolean", "instead of the torque: takes whatever torque is left"),
    _GEAR,
    _PULLEY,
    _SPROCKET,
    number("mass_kg", "Mass", "for its weight and the critical speeds", 0, 1e7),
    number("unbalance_g_mm", "Unbalance", "turns with the shaft", 0),
    number(
        "balance_grade", "Balance grade G", "instead of the unbalance, with mass_kg: 6.3 for fans and pumps", 0.1, 4000
    ),
    angle("unbalance_angle_deg", "Unbalance at", "against other unbalances"),
    number("factor", "Shock factor", "on this load, and on the teeth and belts that carry its torque", 0, 100),
    CONNECTION,
    HUB,
)
