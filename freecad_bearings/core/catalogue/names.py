"""Designations as people and other makers write them."""

import re
import unicodedata
from collections.abc import Iterator

from freecad_bearings.core.catalogue.row import Values

_MAKERS = "SKF|FAG|INA|NSK|NTN|KOYO|JTEKT|TIMKEN|NACHI|SNR|NKE|ZKL|IKO|NMB|EZO|FYH|ASAHI|RBC|FBJ|ZEN|IBU"
_PREFIX = re.compile(rf"(?:({_MAKERS}) ?)?(HR(?= ?\d)|4T(?=[- ])|ET(?=-)|HI-CAP)?[- ]*")
_MAKER_BEHIND = re.compile(rf"[ ,]+\(?({_MAKERS})\)?$")
_SEPARATORS = str.maketrans("", "", " -._")
_CLOSED = re.compile(r"[ \-.](ZZ|2Z|2RS)$")
# Other names for the same bearing: a pattern at the start, and ours.
_SYNONYMS = (
    (r"6([89][012]\d)(?!\d)", r"61\1"),
    (r"6([89][012]\d)(?=2[RZ])", r"61\1"),
    (r"303(\d\d) ?D(?=J|R|$|\W)", r"313\1"),  # the steep cone, as Japanese makers name it
    (r"B(7\d{3,4})[ .-]?C", r"\1 C"),  # FAG's spindle bearings
    (r"B(7\d{3,4})[ .-]?E", r"\1 AC"),
    (r"KFL ?08", "UFL 08"),
)
# Names of what is like a bearing of ours, but is another: a pattern, that bearing, and how the message goes on
_RELATIVES = (
    (r"(?:SS?|W) ?((?:6|MR|R)\d+)", r"\1", "It is the stainless {}, which has lower ratings. Give"),
    (
        r"([12]\d{3,4}) ?(?:E1?|EA|CC|CA|E-?TN9)?[ -]?K(?!\d)",
        r"\1",
        "It is the {} with a tapered bore, for a sleeve. Give",
    ),
    (r"(?:5|3(?=\d{3}[ -]?B))([23][012]\d)(?!\d)", r"3\1", "It has the {}'s size, but may not have its 30°. Give"),
    (r"UC(?:T|C|FA|FB|FC|HA|PA|PH) ?(2\d\d(?:-\d+)?)", r"UC \1", "Name its insert, {}. Otherwise give"),
    (r"(7\d{3,4} ?(?:AC|B|C)).*D[BFT]", r"\1", "It is a matched set: give each {} a support. Otherwise give"),
    (r"(6\d{3})(?:-2RS|-?ZZ)?[ -](?:\d/\d|\d\d?(?:-|$))", r"\1", "It is the {} with an inch bore. Give"),
)
_ANGULAR = re.compile(r"(7\d{2,4})(AC|A5|A|B|C|E)?")
_STEEP_CONE = re.compile(r"3\d{4}(B|C|D)")


def plain(text: str) -> str:
    """Upper case, with the dashes and spaces of word processors made ordinary."""
    if not text.isascii():
        text = re.sub("[‐-―−]", "-", unicodedata.normalize("NFKC", text))
    return " ".join(text.upper().split())


def lookup_key(designation: str) -> str:
    text = plain(designation)
    if "-" in text:
        text = re.sub(r"^(F?R ?[12])-([456])", r"\1~\2", text)  # R1-4 is not R14
    return text.translate(_SEPARATORS)


def without_prefix(text: str) -> tuple[str, str]:
    """The designation, and the maker's name or mark that stood before it. A maker may also stand behind it."""
    if behind := _MAKER_BEHIND.search(text):
        return without_prefix(text[: behind.start()])[0], behind[1]
    prefix = _PREFIX.match(text)
    assert prefix
    return text[prefix.end() :], prefix[2] or prefix[1] or ""


def synonym(text: str) -> str | None:
    for pattern, ours in _SYNONYMS:
        if found := re.match(pattern, text):
            return found.expand(ours) + text[found.end() :]
    return None


def relative(text: str) -> tuple[str, str] | None:
    """A bearing of ours that `text` may be taken for, and a sentence about it."""
    for pattern, ours, difference in _RELATIVES:
        if found := re.match(pattern, text):
            return found.expand(ours), difference
    return None


def without_closure(designation: str) -> str:
    """Of a row such as 688 ZZ or HK 2016-2RS."""
    return _CLOSED.sub("", designation)


def other_names(row: Values) -> Iterator[str]:
    """The row's aliases; and for an inch set its short forms, such as LM11949/10."""
    yield from filter(None, map(str.strip, row.get("aliases", "").split(";")))
    parts = row.get("series") == "inch" and re.fullmatch(r"([A-Z]*) ?(\d.*)/([A-Z]* ?(\d+)(.*))", row["designation"])
    if parts:
        letters, cone, cup, number, variant = parts.groups()
        yield f"{letters}{cone}-{cup}"
        for size in range(2, len(number) + 1):
            yield f"{letters}{cone}/{number[-size:]}{variant}"
            yield f"{cone}/{number[-size:]}{variant}"


def changes_the_inside(head: str, tail: str, is_inch_set: bool) -> bool:
    """Whether the letters after a known name make it another bearing, though they mean nothing on other types."""
    head, tail = lookup_key(head), lookup_key(tail)
    if is_inch_set:
        return tail.startswith(("A", "X"))
    if angular := _ANGULAR.fullmatch(head):
        whole = _ANGULAR.match(head + tail)
        smaller_balls = angular[2] in ("C", "AC") and tail.startswith("E")  # the high-speed design
        in_a_set = re.search("D[BFT]", tail)
        other_angle = whole and whole[2] != angular[2] and not re.match(r"C[2-5N]", tail)
        return bool(smaller_balls or in_a_set or other_angle)
    if re.match(r"D(?![D1U])", tail):  # of a double-row bearing, a split inner ring at 45°
        return True
    return bool(_STEEP_CONE.match(head + tail) and not _STEEP_CONE.match(head) and not re.match(r"C[2-5N]", tail))


def angle_code(key: str) -> tuple[str, str] | None:
    """The number and the letters for the contact angle, of an angular contact or a steep tapered bearing."""
    if found := _ANGULAR.match(key):
        return found[1], {"A5": "AC", None: ""}.get(found[2], found[2])
    found = _STEEP_CONE.match(key)
    return (key[:5], found[1]) if found else None
