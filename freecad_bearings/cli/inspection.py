"""What `inspect` found, as text for a terminal."""

from collections.abc import Iterator
from typing import Any

from freecad_bearings.cli.tables import _listed, _table

Values = dict[str, Any]
_ROUNDED_KINDS = ("shoulder", "undercut", "groove", "ring_groove")


def inspection_text(found: Values) -> str:
    return "\n\n".join(text for shaft in found["shafts"] for text in _shaft(shaft) if text)


def _shaft(shaft: Values) -> Iterator[str]:
    origin, axis = (", ".join(f"{round(part, 4) + 0.0:g}" for part in shaft[key]) for key in ("origin_mm", "axis"))
    yield f"{shaft['label']}: {shaft['length_mm']:g} mm long, from ({origin}) along ({axis})"
    rows = [
        [f"seat {i}", *(f"{seat[key]:g}" for key in ("start_mm", "end_mm", "diameter_mm")), seat.get("note") or ""]
        for i, seat in enumerate(shaft["seats"], 1)
    ]
    yield _table([["", "from x, mm", "to x, mm", "diameter, mm", ""], *rows])
    yield _listed("Notches", map(_notch, shaft.get("notches", ())))
    yield _listed("Simplified for the beam", shaft.get("simplifications", ()))


def _notch(notch: Values) -> str:
    sizes = [f"{key.removesuffix('_mm')} {size:g} mm" for key, size in notch.items() if key not in ("kind", "x_mm")]
    sizes += ["drawn sharp"] * (notch["kind"] in _ROUNDED_KINDS and "radius_mm" not in notch)
    return f"{notch['kind'].replace('_', ' ')} at x = {notch['x_mm']:g} mm: {', '.join(sizes)}"
