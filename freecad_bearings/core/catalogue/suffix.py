"""The letters after a bearing's number: seals, shields and clearance, in the usual makers' spellings."""

import re
from collections.abc import Container
from dataclasses import replace

from freecad_bearings.core.catalogue.bearing import Bearing, Closure, Suffix
from freecad_bearings.core.catalogue.tolerances import CLEARANCE_CLASSES, MINIATURE_CLASSES, standard_class

LONGEST_SUFFIX = 32

# Spelling: the closure, the sides that have it, and the seal's row in the friction table.
_CLOSURES: dict[str, tuple[Closure, int, str | None]] = {
    **dict.fromkeys(("2Z", "ZZ", "2ZR", "ZZS", "ZZ1", "2RZ", "VV", "LLB", "2BRS", "2RU"), ("shielded", 2, None)),
    **dict.fromkeys(("Z", "ZR", "RZ", "LB"), ("shielded", 1, None)),
    **dict.fromkeys(("2RS", "2RS1", "2RS5", "2RSR", "2HRS", "DDU", "DD", "LLU", "LLH"), ("sealed", 2, "RS1")),
    **dict.fromkeys(("2NSE", "2NSE9", "2CS", "2CS5", "2RD", "EE"), ("sealed", 2, "RS1")),
    **dict.fromkeys(("RS", "RS1", "RSR", "DU", "LU"), ("sealed", 1, "RS1")),
    "2RSH": ("sealed", 2, "RSH"),
    "RSH": ("sealed", 1, "RSH"),
    "2RSL": ("sealed", 2, "RSL"),
    "RSL": ("sealed", 1, "RSL"),
}
_CLEARANCES = {name: name for name in CLEARANCE_CLASSES} | {"C0": "CN", "CM": "CN", "JEM": "C3"}
# What changes the bore, the contact angle, the steel or the number of bearings is not among these.
_DESIGNS = "A C CA CB CC CD D D1 E E1 E4 EA EC EG15 ET EW GA GB J JR Q U UA UL UO SU SUL SUM SUN W33 X XL 2F N NR"
_CAGES = "J2 M M1 MA MB ML MP P PH T T1X T2X T85 TN TN9 TR TV TVH TVP TVP2 TYN W Y"
_GREASES = "2AS 5K AS2S GJN LHT23 MT33 MT47 NS7 NS7S WT"
PRECISION_GRADES = ("P2", "P4", "P4A", "P4S", "P5")
_OTHER_GRADES = "P0 P6 ABEC1 ABEC3 ABEC5 ABEC7 ABEC9 EMQ Z1V1 Z2V2 Z3V3 Z4V4"  # of precision and of noise
_NEUTRAL = {*_DESIGNS.split(), *_CAGES.split(), *_GREASES.split(), *PRECISION_GRADES, *_OTHER_GRADES.split()}
_ON_MINIATURES = {*_CLOSURES, *_CLEARANCES, *_NEUTRAL}
_ON_OTHERS = _ON_MINIATURES - set(MINIATURE_CLASSES)  # there MC3 is a brass cage and C3


def parse_suffix(text: str, base: Suffix, miniature: bool = False) -> Suffix | None:
    """What `text` adds to `base`; None unless all of it is understood."""
    if len(text) > LONGEST_SUFFIX:
        return None
    known = _ON_MINIATURES if miniature else _ON_OTHERS
    typed = re.sub(r"ABEC[ -]", "ABEC", text.upper())
    words = [_tokens(word, known) for word in re.split(r"[ \-._/,]+", typed) if word]
    if not all(words):
        return None
    closures = [token for word in words for token in word if token in _CLOSURES]
    clearances = [_CLEARANCES[token] for word in words for token in word if token in _CLEARANCES]
    if len(closures) > 1 or len(clearances) > 1:
        return None
    closure, sides, seal = _CLOSURES[closures[0]] if closures else (base.closure, base.closed_sides, base.seal)
    unread = " ".join(filter(None, ("".join(token for token in word if token in _NEUTRAL) for word in words)))
    # In the order typed, since it goes on an order; but the class comes last, where another may take its place.
    marked = ("".join(f"-{t} " if t in _CLOSURES else " " if t in _CLEARANCES else t for t in word) for word in words)
    spelt = " ".join(["", *" ".join(marked).split(), *clearances]).replace(" -", "-")
    return Suffix(spelt, closure, sides, clearances[0] if clearances else base.clearance, seal, unread)


def _tokens(word: str, known: Container[str]) -> list[str]:
    """Takes the longest first token that lets the rest be read too: EC3 is E and C3, ECP is EC and P."""
    # From the end backwards, so that no rest is read twice.
    readings: dict[int, list[str]] = {len(word): []}
    for start in reversed(range(len(word))):
        end = next((end for end in readings if word[start:end] in known), None)
        if end is not None:
            readings[start] = [word[start:end], *readings[end]]
    return readings.get(0, [])


def suffix_within(designation: str) -> Suffix:
    """For a catalogue row that is itself named 6205-2RS, say. The text stays part of its designation."""
    number = re.search(r"\d{3,}(?:/\d+)?|\d+/\d+", designation)
    tail = designation[number.end() :] if number else ""
    found = parse_suffix(tail, Suffix()) if tail else None
    return replace(found, text="", unread="") if found else Suffix()


def order_as(bearing: Bearing, clearance_class: str | None) -> str:
    """The designation with its seals, and with its clearance class unless that is the standard one."""
    named = bearing.suffix.clearance
    wanted = clearance_class if clearance_class in CLEARANCE_CLASSES else named
    if wanted is None or (wanted == named and not bearing.suffix.text.endswith(wanted)):
        return bearing.designation  # the row's own name may hold the class
    name = bearing.basic_designation + bearing.suffix.text.removesuffix(f" {named}")
    return name if wanted == standard_class(bearing) else f"{name} {wanted}"
