"""The letters after a bearing's number: seals, shields and clearance, in the usual makers' spellings."""

import re
from dataclasses import replace

from freecad_bearings.core.catalogue.bearing import Closure, Suffix

SEPARATORS = " -._/,"
LONGEST_SUFFIX = 24

# Spelling: the closure, the sides that have it, and the seal's row in the friction table.
_CLOSURES: dict[str, tuple[Closure, int, str | None]] = {
    **dict.fromkeys(("2Z", "ZZ", "2ZR", "2RZ", "VV", "LLB", "2BRS"), ("shielded", 2, None)),
    **dict.fromkeys(("Z", "ZR", "RZ", "LB"), ("shielded", 1, None)),
    **dict.fromkeys(("2RS", "2RS1", "2RSR", "2HRS", "DDU", "DD", "LLU", "2NSE", "2CS"), ("sealed", 2, "RS1")),
    **dict.fromkeys(("RS", "RS1", "RSR", "DU", "LU"), ("sealed", 1, "RS1")),
    "2RSH": ("sealed", 2, "RSH"),
    "RSH": ("sealed", 1, "RSH"),
    "2RSL": ("sealed", 2, "RSL"),
    "RSL": ("sealed", 1, "RSL"),
}
_CLEARANCES = {"C2": "C2", "CN": "CN", "C0": "CN", "CM": "CN", "C3": "C3", "C4": "C4", "C5": "C5"}
# Cages, precision and internal design. Letters that change the bore or the contact angle are not among them.
_NEUTRAL = "A CA CB CC E E1 EC ET EW J J2 JR M M1 MA MB ML P P5 P6 Q TN TN9 TV TVH TVP TVP2 W33 X XL"
_KNOWN = {*_CLOSURES, *_CLEARANCES, *_NEUTRAL.split()}


def parse_suffix(text: str, base: Suffix) -> Suffix | None:
    """What `text` adds to `base`; None unless all of it is understood."""
    tokens = _tokens(text.upper()) if len(text) <= LONGEST_SUFFIX else None
    if tokens is None:
        return None
    closures = [token for token in tokens if token in _CLOSURES]
    clearances = [_CLEARANCES[token] for token in tokens if token in _CLEARANCES]
    if len(closures) > 1 or len(clearances) > 1:
        return None
    closure, sides, seal = _CLOSURES[closures[0]] if closures else (base.closure, base.closed_sides, base.seal)
    unread = "".join(token for token in tokens if token not in _CLOSURES and token not in _CLEARANCES)
    parts = ((" ", unread), ("-", "".join(closures)), (" ", "".join(clearances)))
    spelt = "".join(mark + part for mark, part in parts if part)
    return Suffix(spelt, closure, sides, clearances[0] if clearances else base.clearance, seal, unread)


def _tokens(text: str) -> list[str] | None:
    """Takes the longest first token that lets the rest be read too: EC3 is E and C3, ECP is EC and P."""
    text = text.lstrip(SEPARATORS)
    if not text:
        return []
    for size in range(min(4, len(text)), 0, -1):
        if text[:size] in _KNOWN and (rest := _tokens(text[size:])) is not None:
            return [text[:size], *rest]
    return None


def suffix_within(designation: str) -> Suffix:
    """For a catalogue row that is itself named 6205-2RS, say. The text stays part of its designation."""
    number = re.search(r"\d{3,}(?:/\d+)?|\d+/\d+", designation)
    tail = designation[number.end() :] if number else ""
    found = parse_suffix(tail, Suffix()) if tail else None
    return replace(found, text="", unread="") if found else Suffix()
