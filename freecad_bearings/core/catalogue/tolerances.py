"""Tolerances in µm: of seats, of a bearing's rings, and of its radial clearance as bought."""

import re
from functools import cache, lru_cache

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.resources import Row, distance_to_range, row_for_size, table

Limits = tuple[float, float]  # lower, upper

MINIATURE_CLASSES = ("MC1", "MC2", "MC3", "MC4", "MC5", "MC6")
CLEARANCE_CLASSES = ("C2", "CN", "C3", "C4", "C5", *MINIATURE_CLASSES)


@cache
def _rows_by_class() -> dict[str, list[Row]]:
    rows: dict[str, list[Row]] = {}
    for row in table("iso286_bearing_seats"):
        rows.setdefault(row["class"], []).append(row)
    return rows


def _limits(row: Row) -> Limits:
    return float(row["lower_um"]), float(row["upper_um"])


@lru_cache(maxsize=4096)
def deviations(name: str, size: float) -> Limits | None:
    """ISO 286. None beyond the table."""
    row = row_for_size(_rows_by_class().get(name, ()), size)
    return _limits(row) if row else None


def tolerance_standard(bearing: Bearing, of_type: str) -> str:
    """Inch tapered sets have tolerances of their own, but those whose names start with J are metric."""
    if bearing.series == "inch" and of_type == "tapered" and not re.match("J", bearing.basic_designation):
        return "inch_tapered"
    return "inch_1600" if bearing.series == "16 inch" else of_type


@lru_cache(maxsize=1024)
def ring_tolerance(standard: str, ring: str, size: float) -> Limits:
    """Of the ring's "bore" or "outside": ISO 492, class Normal, where the standard has none of its own."""
    name = "iso492_normal_tapered_metric" if standard == "tapered" else "ring_tolerances"
    rows = [row for row in table(name) if row["ring"] == ring and row.get("standard", standard) == standard]
    prefix = "" if rows else "d_" if ring == "bore" else "D_"
    return _limits(min(rows or table(f"iso492_normal_{ring}"), key=lambda row: distance_to_range(row, size, prefix)))


def standard_class(bearing: Bearing) -> str:
    """The clearance of a bearing that is ordered without a class. SKF's and RBC's small bearings keep to CN."""
    return "MC3" if bearing.is_miniature and (bearing.maker in ("NSK", "FBJ") or bearing.bore <= 2.5) else "CN"


@lru_cache(maxsize=1024)
def class_limits(name: str, wanted: str, bore: float) -> tuple[Limits, bool]:
    """ISO 5753-1, and whether the table has that class and size. If not, the nearest entry serves."""
    miniature = name == "deep_groove" and wanted in MINIATURE_CLASSES
    rows = table("clearance_miniature" if miniature else f"clearance_{name}")
    row = min(rows, key=lambda row: distance_to_range(row, bore, "d_"))
    stand_ins = ("CN",) if wanted in MINIATURE_CLASSES else ("C4", "C3")
    listed = next(name for name in (wanted, *stand_ins) if row.get(f"{name}_min_um"))
    limits = float(row[f"{listed}_min_um"]), float(row[f"{listed}_max_um"])
    return limits, listed == wanted and not distance_to_range(row, bore, "d_")
