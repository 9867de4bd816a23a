"""What `inspect` found, as text for a terminal."""

from collections.abc import Iterator
from typing import Any

from freecad_bearings.cli.tables import _listed

Values = dict[str, Any]
_ROUNDED_KINDS = ("shoulder", "undercut", "groove", "ring_groove")


def inspection_text(found: Values) -> str:
    texts = [text for shaft in found["shafts"] for text in _shaft(shaft)]
    texts.append(_listed("Meshes", map(_mesh, found["meshes"])))
    texts.append(_listed("Skipped", (f"{entry['label']}: {entry['reason']}" for entry in found["skipped"])))
    return "\n\n".join(filter(None, texts))


def _shaft(shaft: Values) -> Iterator[str]:
    origin, axis = (", ".join(f"{round(part, 4) + 0.0:g}" for part in shaft[key]) for key in ("origin_mm", "axis"))
    yield f"{shaft['label']}: {shaft['length_mm']:g} mm long, from ({origin}) along ({axis})"
    rows = [
        [f"seat {i}", *(f"{seat[key]:g}" for key in ("start_mm", "end_mm", "diameter_mm")), seat["note"]]
        for i, seat in enumerate(shaft["seats"], 1)
    ]
    yield _columns("<>>><", [["", "from x, mm", "to x, mm", "diameter, mm", ""], *rows])
    yield _parts(shaft["parts"])
    notes = [f"{part['label']}: {note}" for part in shaft["parts"] for note in part["notes"]]
    yield _listed("Remarks", [*notes, *shaft["notes"]])
    yield _listed("Notches", map(_notch, shaft.get("notches", ())))
    yield _listed("Simplified for the beam", shaft.get("simplifications", ()))


def _parts(parts: list[Values]) -> str:
    if not parts:
        return ""
    rows = [
        [_kind(part), part["label"], _figure(part["x_mm"]), _figure(part["width_mm"]), ", ".join(_details(part))]
        for part in parts
    ]
    table = _columns("<<>><", [["part", "label", "x, mm", "width, mm", ""], *rows])
    return table + "\n* assumed: a bearing by its size, a mass as of steel" * any("*" in row[-1] for row in rows)


def _columns(sides: str, rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    cells = ((f"{text:{side}{width}}" for text, side, width in zip(row, sides, widths, strict=True)) for row in rows)
    return "\n".join("   ".join(row).rstrip() for row in cells)


def _kind(part: Values) -> str:
    if part["kind"] != "gear":
        return "housed unit" if part.get("housed") else str(part["kind"])
    if part["gear_kind"] != "cylindrical":
        return {"bevel": "bevel gear"}.get(part["gear_kind"], part["gear_kind"].replace("_", " "))
    return "internal gear" if part["internal"] else "helical gear" if part["helix_angle_deg"] else "gear"


def _details(part: Values) -> Iterator[str]:
    def shown(key: str, text: str) -> list[str]:
        value = part.get(key)
        return (
            [text.format(value if isinstance(value, str) else _figure(value)) + "*" * (key in part["assumed"])]
            if value
            else []
        )

    if part["kind"] == "bearing":
        yield from shown("designation", "{}") or ["not in the catalogue"]
        yield f"{_figure(part['bore_mm'])} × {_figure(part['outside_mm'])} mm"
    elif part["kind"] == "housing":
        yield from shown("bore_mm", "bore {} mm") + ["turning"] * part["turns"]
    else:
        yield from shown("teeth", "z {}") + shown("module_mm", "m {} mm")
        if angle := part.get("lead_angle_deg") or part.get("helix_angle_deg"):
            yield f"{_figure(abs(angle))}° {'right' if angle > 0 else 'left'} hand"
        yield from shown("pitch_diameter_mm", "d {} mm") or shown("outside_mm", "Ø{} mm")
        yield from ["cut into the shaft"] if part["integral"] else shown("mass_kg", "{} kg")


def _figure(value: float) -> str:
    return f"{round(value, 2 if abs(value) >= 10 else 4) + 0.0:g}"


def _mesh(mesh: Values) -> str:
    first, second = (
        gear if gear == shaft else f"{gear} on {shaft}"
        for gear, shaft in zip(mesh["gears"], mesh["shafts"], strict=True)
    )
    return " ".join([f"{first} with {second}, {round(mesh['distance_mm'], 2):g} mm apart.", *mesh["doubts"]])


def _notch(notch: Values) -> str:
    sizes = [f"{key.removesuffix('_mm')} {size:g} mm" for key, size in notch.items() if key not in ("kind", "x_mm")]
    sizes += ["drawn sharp"] * (notch["kind"] in _ROUNDED_KINDS and "radius_mm" not in notch)
    return f"{notch['kind'].replace('_', ' ')} at x = {notch['x_mm']:g} mm: {', '.join(sizes)}"
