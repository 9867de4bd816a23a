"""Users' names in figures, and labels that do not cover one another."""

from collections.abc import Sequence

from freecad_bearings.report.figures.canvas import MM_PER_POINT
from freecad_bearings.report.fonts import is_native, native_width

_LONGEST = 16
GAP_MM = 2.0


def tag(name: str, stand_in: str) -> str:
    """The name, if a figure can show it. A dollar sign would start matplotlib's mathtext."""
    fits = len(name) <= _LONGEST and "$" not in name and name.isprintable() and all(map(is_native, name))
    return name if fits else stand_in


def support_tags(names: Sequence[str]) -> list[str]:
    """In a crowd, the numbers from the table of supports."""
    return [tag(name, f"#{i}") if len(names) <= 6 or len(name) <= 2 else f"#{i}" for i, name in enumerate(names, 1)]


def key(names: Sequence[str], tags: Sequence[str]) -> str:
    """For the caption: what the stand-ins stand for."""
    entries = [f"{short}: {name}" for name, short in zip(names, tags, strict=True) if name != short]
    return f" {'; '.join(entries)}." if entries else ""


def label_width(lines: Sequence[str], size: float) -> float:
    """In mm. The first line is bold."""
    return max(native_width(line, index == 0) for index, line in enumerate(lines)) * size * MM_PER_POINT


def spread(wanted: Sequence[float], widths: Sequence[float], left: float, right: float) -> list[float]:
    """The middles of labels in one row, each as near its wanted place as its neighbours allow."""
    groups: list[list[int]] = []

    def extent(group: list[int]) -> tuple[float, float]:
        width = sum(widths[i] + GAP_MM for i in group)
        start = sum(wanted[i] for i in group) / len(group) - width / 2
        start = max(left, min(start, right - width))
        return start, start + width

    for index in sorted(range(len(wanted)), key=wanted.__getitem__):
        groups.append([index])
        while len(groups) > 1 and extent(groups[-2])[1] > extent(groups[-1])[0]:
            groups[-2:] = [groups[-2] + groups[-1]]
    places = list(wanted)
    for group in groups:
        edge = extent(group)[0]
        for index in group:
            places[index] = edge + (widths[index] + GAP_MM) / 2
            edge += widths[index] + GAP_MM
    return places
