"""A row of a parametric shaft's table, and where its undercut, ring groove, thread and keyways lie."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from freecad_bearings.core.design.model import Section
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.fatigue.parallel_keys import standard_key
from freecad_bearings.core.shaft.retainers import Nut, Ring, Thread, nut_for, ring_for, rings
from freecad_bearings.core.sizing.standards import UNDERCUTS, Undercut
from freecad_bearings.geometry.recognition.shaft import Notch

Row = dict[str, float]

CLOSE = 1e-6
_KEYED = (6.0, 500.0)  # mm, the diameters of DIN 6885-1


def section_of(row: Row) -> Section:
    diameter = row["diameter_mm"]
    return Section(row["length_mm"], diameter, row.get("end_diameter_mm", diameter), row.get("bore_mm", 0.0))


def starts_of(rows: Sequence[Row]) -> list[float]:
    """And the end of the last."""
    return list(accumulate((row["length_mm"] for row in rows), initial=0.0))


def radius_at(row: Row, side: int) -> float:
    section = section_of(row)
    return (section.diameter if side < 0 else section.end_diameter) / 2


def radius_beside(rows: Sequence[Row], index: int, side: int) -> float:
    """Past the shaft's end, that of the bore."""
    if 0 <= index + side < len(rows):
        return radius_at(rows[index + side], -side)
    return rows[index].get("bore_mm", 0.0) / 2


def has_shoulder(rows: Sequence[Row], index: int, side: int) -> bool:
    return radius_beside(rows, index, side) > radius_at(rows[index], side) + CLOSE


def inwards(rows: Sequence[Row], index: int) -> int:
    """The way in which a nut runs onto the section."""
    return 1 if radius_beside(rows, index, 1) > radius_beside(rows, index, -1) else -1


def is_measured_from_end(rows: Sequence[Row], index: int) -> bool:
    """Distances are from the section's shoulder, or else from its start."""
    return has_shoulder(rows, index, 1) and not has_shoulder(rows, index, -1)


def _middle(rows: Sequence[Row], index: int, start: float, distance: float, size: float) -> float:
    along = distance + size / 2
    return round(start + (rows[index]["length_mm"] - along if is_measured_from_end(rows, index) else along), 6)


def _cylinder_diameter(row: Row, what: str) -> float:
    if radius_at(row, -1) != radius_at(row, 1):
        raise InputError(f"{what} needs a cylinder, and this is a cone.")
    return row["diameter_mm"]


def undercut_of(row: Row) -> Undercut:
    _cylinder_diameter(row, "an undercut")
    found = next((cut for cut in UNDERCUTS if abs(cut.radius - row["undercut_mm"]) < 0.01), None)
    if found is None:
        raise InputError(f"an undercut's radius is one of {', '.join(f'{cut.radius:g}' for cut in UNDERCUTS)} mm.")
    return found


def ring_of(row: Row) -> Ring:
    diameter = _cylinder_diameter(row, "a ring groove")
    if ring := ring_for(diameter):
        return ring
    nearest = min((ring.diameter for ring in rings()), key=lambda size: abs(size - diameter))
    raise InputError(f"the table of retaining rings has none for Ø{diameter:g} mm. The nearest is Ø{nearest:g} mm.")


def nut_of(row: Row) -> Nut | None:
    nut = nut_for(row["diameter_mm"])
    return nut if nut and abs(nut.pitch_mm - row.get("thread_mm", 0.0)) < CLOSE else None


def ring_groove(rows: Sequence[Row], index: int, start: float) -> Notch:
    ring = ring_of(rows[index])
    x = _middle(rows, index, start, rows[index]["groove_mm"], ring.groove_width)
    depth = round((rows[index]["diameter_mm"] - ring.groove_diameter) / 2, 6)
    return Notch("ring_groove", x, width=ring.groove_width, depth=depth)


def keyways(rows: Sequence[Row], index: int, start: float) -> list[Notch]:
    """The second lies opposite the first."""
    row = rows[index]
    lengths = [row[key] for key in ("keyway_mm", "second_keyway_mm") if key in row]
    if not lengths:
        return []
    diameter = _cylinder_diameter(row, "a keyway")
    if not _KEYED[0] < diameter <= _KEYED[1]:
        raise InputError(f"the table of parallel keys has none for Ø{diameter:g} mm.")
    key, distance = standard_key(diameter), row.get("keyway_from_mm")
    x = _middle(rows, index, start, distance, lengths[0]) if distance else round(start + row["length_mm"] / 2, 6)
    return [Notch("keyway", x, length, float(key.width), float(key.depth)) for length in lengths]


def thread_notches(rows: Sequence[Row], index: int, start: float) -> Iterator[Notch]:
    """The relief, the thread, and for a lock nut's thread the slot for its washer's tab."""
    row, way = rows[index], inwards(rows, index)
    _cylinder_diameter(row, "a thread")
    thread, length = Thread(row["thread_mm"]), row["length_mm"]
    middle, relief = start + length / 2, thread.relief_width
    x = round(middle + way * (length - relief) / 2, 6)
    yield Notch("groove", x, width=relief, depth=thread.relief_depth, radius=thread.relief_radius)
    yield Notch("thread", round(middle - way * relief / 2, 6), round(length - relief, 6), depth=thread.depth)
    if nut := nut_of(row):
        yield Notch("keyway", round(middle + way * nut.slot_run_out / 2, 6), length + nut.slot_run_out, *nut.tab_slot)


def has_relief(rows: Sequence[Row], index: int, side: int) -> bool:
    return "thread_mm" in rows[index] and side == inwards(rows, index)


def shaft_notches(rows: Sequence[Row]) -> tuple[Notch, ...]:
    """Those of the solid that the table gives, along the shaft."""
    notches, starts = [], starts_of(rows)
    for index, row in enumerate(rows):
        start, end = starts[index : index + 2]
        for side, x in ((-1, start), (1, end)):
            if not (0 <= index + side < len(rows) and has_shoulder(rows, index, side)):
                continue
            if "undercut_mm" in row and not has_relief(rows, index, side):
                radius, depth, width = undercut_of(row)
                notches.append(Notch("undercut", round(x - side * width / 2, 6), None, width, depth, radius))
            else:
                relief = Thread(row["thread_mm"]).relief_radius if has_relief(rows, index, side) else None
                notches.append(Notch("shoulder", round(x, 6), radius=relief or row.get("fillet_mm")))
        notches += [ring_groove(rows, index, start)] if "groove_mm" in row else []
        notches += thread_notches(rows, index, start) if "thread_mm" in row else []
        notches += keyways(rows, index, start)
    return tuple(sorted(notches, key=lambda notch: notch.x))
