"""The keys that say how a hub sits on the shaft."""

from freecad_bearings.core.design.keys.key import choice, group, key, length, number

CONNECTION = choice(
    "connection",
    "Connection",
    "how the hub sits on the shaft; by default a gear, pulley or sprocket is keyed",
    ("key", "press_fit", "spline", "integral"),
)
HUB = group(
    "hub",
    "Hub",
    "for the check of a key or a press fit",
    choice("material", "Hub material", "by default steel", ("steel", "cast_iron", "aluminium")),
    number("yield_strength_MPa", "Hub's yield strength", "by default a plain one for its material", 1, 5000),
    length("outside_mm", "Hub's outside diameter", "of a pressed hub"),
    key("fit", "Press fit", "text", 'the classes of hub and shaft, such as "H7/s6"'),
    number("friction", "Friction in the fit", "μ of a press fit", 0.01, 1),
    key("keys", "Number of keys", "integer", "1 or 2", low=1, high=2),
    number("key_yield_strength_MPa", "Key's yield strength", "by default that of ordinary key steel", 1, 5000),
)
