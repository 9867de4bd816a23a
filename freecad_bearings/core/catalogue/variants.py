"""The row of a bearing with a suffix, where the catalogue has only that of the plain one."""

import math
from collections.abc import Callable
from typing import Any

from freecad_bearings.core.catalogue.bearing import Bearing, Suffix
from freecad_bearings.core.catalogue.kind import Closing
from freecad_bearings.core.catalogue.row import ESTIMATED, Values
from freecad_bearings.core.catalogue.suffix import PRECISION_GRADES
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.wording import say

Change = tuple[str, Any, str]  # a column, its new value, and the estimate in words, if this change has any

_NOT_SOLD = Closing(0.2, None, lambda _: False)
_SEALED_OVER_GREASE_SPEED = 0.6
_ORDINARY_OVER_PRECISION_SPEED = 2 / 3
_INSIDE = ("C_N", "C0_N", "Cu_N", "e", "Y0", "Y1", "Y2")


def varied(row: Values, plain: Bearing, suffix: Suffix, row_named: Callable[[str], Values | None]) -> Values:
    """`row` itself where the suffix changes none of its figures."""
    closing = TYPES[plain.type].closing or _NOT_SOLD
    changes = _speeds(row, plain, suffix, closing)
    if suffix.closure != "open" and not plain.listed_closed:
        changes += _room_for_seals(row, plain, closing, row_named)
    if not changes:
        return row
    changed = {**row, **{name: value for name, value, _ in changes}}
    estimates = {ESTIMATED: tuple(change for change in changes if change[2])}
    return {name: value for name, value in changed.items() if value is not None} | estimates


def _speeds(row: Values, plain: Bearing, suffix: Suffix, closing: Closing) -> list[Change]:
    shares = {}
    is_spindle = plain.built_in and plain.maker == "NSK" and TYPES[plain.type].induction
    if is_spindle and not any(grade in suffix.unread for grade in PRECISION_GRADES):
        shares["an ordinary grade"] = _ORDINARY_OVER_PRECISION_SPEED
    if (by_closure := _closed_speed_share(plain, suffix, closing)) < 1:
        shares["seals" if suffix.closure == "sealed" else "shields"] = by_closure
    if not shares or not plain.limit_speed_rpm:
        return []
    share = math.prod(shares.values())
    limit = float(f"{share * plain.limit_speed_rpm:.2g}")
    causes = " and ".join(shares)
    words = say("a limiting speed of {:rpm}, {:percent.2} of the catalogue's, for {}", limit, 100 * share, causes)
    in_oil = plain.oil_speed_rpm and float(f"{share * plain.oil_speed_rpm:.2g}")
    return [("limit_speed_rpm", limit, words), ("oil_speed_rpm", in_oil, "")]


def _closed_speed_share(plain: Bearing, suffix: Suffix, closing: Closing) -> float:
    if suffix.closure in ("open", plain.suffix.closure) or plain.suffix.closure == "sealed":
        return 1.0
    rubs = suffix.closure == "sealed" and suffix.seal != "RSL"  # RSL is a low-friction seal
    if plain.oil_speed_rpm or plain.suffix.closure == "shielded":  # then the row's limit is that of grease already
        return _SEALED_OVER_GREASE_SPEED if rubs else 1.0
    return closing.sealed_speed if rubs else closing.shielded_speed or closing.sealed_speed


def _room_for_seals(
    row: Values, plain: Bearing, closing: Closing, row_named: Callable[[str], Values | None]
) -> list[Change]:
    if plain.series in closing.wider:
        width = plain.width + max(5, round(0.22 * plain.width))
        words: str = say("a width of {:mm} with seals, where the open bearing has {:mm}", width, plain.width)
        return [("width_mm", width, words)]
    if plain.series not in closing.rated_as:
        return []
    narrower = row_named(closing.rated_as[plain.series] + plain.basic_designation.removeprefix(plain.series))
    if narrower is None or narrower["C_N"] >= row["C_N"]:
        return []
    words = f"the ratings of the {narrower['designation']}, whose smaller balls leave room for seals"
    return [(name, narrower.get(name), words if name == "C_N" else "") for name in _INSIDE]
