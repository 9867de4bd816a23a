"""The names of the parts in a STEP file.

`Part.read` gives the solids without them, and FreeCAD's importer, which has them, can crash when headless.
"""

import re
from pathlib import Path

import numpy as np
import Part

_ENTITY = re.compile(r"#(\d+)\s*=\s*(\w*)\s*\(((?:[^;']+|'[^']*')*);")
_TEXT = re.compile(r"'((?:[^']|'')*)'")
_REFERENCE = re.compile(r"#(\d+)")
_UNITS_IN_MM = (1.0, 25.4, 1000.0, 10.0, 304.8)


def part_names(path: Path, solids: list[Part.Shape]) -> list[str | None]:
    """For each solid, the product that has a solid with as many faces and a corner in common."""
    file = _StepFile(path.read_bytes().decode("utf-8", errors="replace"))
    by_faces: dict[int, list[tuple[str, np.ndarray]]] = {}
    for name, faces, corners in file.named_solids():
        by_faces.setdefault(faces, []).append((name, corners))
    everything = [entry for entries in by_faces.values() for entry in entries]
    names: list[str | None] = []
    for solid in solids:
        # Reading may have split or mended faces.
        rivals = by_faces.get(len(solid.Faces), everything)
        if len({name for name, _ in rivals}) > 1 and solid.Vertexes:
            back = solid.Placement.inverse()
            own = np.array([tuple(back.multVec(vertex.Point)) for vertex in solid.Vertexes])
            rivals = [(name, corners) for name, corners in rivals if _shares_corners(own, corners)]
        names.append(rivals[0][0] if rivals else None)
    return names


def _shares_corners(own: np.ndarray, corners: np.ndarray) -> bool:
    distances = (np.linalg.norm(own[:, None] - unit * corners, axis=2).min(axis=0) for unit in _UNITS_IN_MM)
    return corners.size > 0 and any(distance.max() < 0.01 for distance in distances)


class _StepFile:
    def __init__(self, text: str) -> None:
        # Line ends mean nothing in the format, even inside a name.
        self.entities = {n: (kind, body) for n, kind, body in _ENTITY.findall(re.sub(r"[\r\n]", "", text))}

    def named_solids(self) -> list[tuple[str, int, np.ndarray]]:
        """The product's name, the number of faces and some corners."""
        names = {}
        for number in self._all("SHAPE_DEFINITION_REPRESENTATION"):
            references = self._references(number)
            for product in self._below(references[0], "PRODUCT", 1):
                texts = _TEXT.findall(self.entities[product][1])
                names[references[-1]] = _decoded(next((text for text in texts[1::-1] if text.strip()), ""))
        for number in self._all("SHAPE_REPRESENTATION_RELATIONSHIP"):
            pair = self._references(number)
            name = next((names[member] for member in pair if member in names), "")
            names.update({member: name for member in pair if member not in names})
        found = []
        for representation, name in names.items():
            for item in self._references(representation):
                if name and self._kind(item) in ("MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS"):
                    faces = sum(len(self._references(shell)) for shell in self._references(item))
                    found.append((name, faces, self._corners(item)))
        return found

    def _corners(self, solid: str) -> np.ndarray:
        points = (self._references(vertex)[0] for vertex in self._below(solid, "VERTEX_POINT", 12))
        numbers = (_TEXT.sub("", self.entities[point][1]).strip(" ,()").split(",") for point in points)
        return np.array([[float(number) for number in point] for point in numbers]).reshape(-1, 3)

    def _all(self, kind: str) -> list[str]:
        return [number for number, entity in self.entities.items() if entity[0] == kind]

    def _kind(self, number: str) -> str:
        return self.entities.get(number, ("", ""))[0]

    def _references(self, number: str) -> list[str]:
        return _REFERENCE.findall(_TEXT.sub("", self.entities.get(number, ("", ""))[1]))

    def _below(self, start: str, kind: str, count: int) -> list[str]:
        """The first entities of this kind that `start` leads to."""
        found: list[str] = []
        pending, seen = [start], {start}
        while pending and len(found) < count:
            number = pending.pop()
            if self._kind(number) == kind:
                found.append(number)
                continue
            new = [other for other in dict.fromkeys(self._references(number)) if other not in seen]
            seen.update(new)
            pending += new[::-1]
        return found


def _decoded(text: str) -> str:
    """ISO 10303-21 writes letters beyond ASCII in hexadecimal."""
    text = re.sub(
        r"\\X2\\((?:[0-9A-F]{4})+)\\X0\\", lambda match: bytes.fromhex(match[1]).decode("utf-16-be", "replace"), text
    )
    text = re.sub(r"\\X\\([0-9A-F]{2})", lambda match: chr(int(match[1], 16)), text)
    return text.replace("''", "'").strip()
