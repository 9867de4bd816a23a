"""What `Part.read` does not tell about a STEP file: whether it is whole, and the names of its parts.

FreeCAD's other importer has the names, but can crash when headless.
"""

import re
from collections.abc import Iterator
from itertools import islice

import numpy as np
import Part

_ENTITY = re.compile(r"#(\d+)\s*=\s*(\w*)\s*\(([^;']*(?:'[^']*'[^;']*)*);")
_TEXT = re.compile(r"'((?:[^']|'')*)'")
_TEXT_OR_COMMENT = re.compile(r"('[^']*')|/\*.*?\*/")
_REFERENCE = re.compile(r"#(\d+)")
_NUMBER = re.compile(r"[-+]?\d+\.?\d*(?:[eE][-+]?\d+)?")
_UNITS_IN_MM = (1.0, 25.4, 1000.0, 10.0, 304.8)


def _shares_corners(own: np.ndarray, corners: np.ndarray) -> bool:
    distances = (np.linalg.norm(own[:, None] - unit * corners, axis=2).min(axis=0) for unit in _UNITS_IN_MM)
    return own.size > 0 and corners.size > 0 and any(distance.max() < 0.01 for distance in distances)


class StepText:
    def __init__(self, data: bytes) -> None:
        # Line ends mean nothing in the format, even inside a name.
        text = _TEXT_OR_COMMENT.sub(r"\1", re.sub(r"[\r\n]", "", data.decode("utf-8", errors="replace")))
        self.entities = {number: (kind, body) for number, kind, body in _ENTITY.findall(text)}
        self._has_ending = "END-ISO-10303-21" in text

    def is_whole(self) -> bool:
        """Whether all that the shapes refer to is there. Open CASCADE crashes where it is not."""
        shapes = [number for number, (kind, _) in self.entities.items() if kind.endswith("SHAPE_REPRESENTATION")]
        return self._has_ending and all(number in self.entities for number in self._reached(shapes))

    def part_names(self, solids: list[Part.Shape]) -> list[str | None]:
        """For each solid, the product that has a solid with as many faces and the same corners."""
        by_faces: dict[int, list[tuple[str, np.ndarray]]] = {}
        for name, faces, corners in self._named_solids():
            by_faces.setdefault(faces, []).append((name, corners))
        everything = [entry for entries in by_faces.values() for entry in entries]
        names: list[str | None] = []
        for solid in solids:
            back = solid.Placement.inverse()
            own = np.array([tuple(back.multVec(vertex.Point)) for vertex in solid.Vertexes]).reshape(-1, 3)
            # Reading may have split or mended faces.
            rivals = by_faces.get(len(solid.Faces), []) + everything
            found = (name for name, corners in rivals if len(everything) == 1 or _shares_corners(own, corners))
            names.append(next(found, None))
        return names

    def _named_solids(self) -> list[tuple[str, int, np.ndarray]]:
        """The product's name, the number of faces and some corners."""
        names = {}
        for number in self._all("SHAPE_DEFINITION_REPRESENTATION"):
            references = self._references(number)
            for product in self._below(references[:1], "PRODUCT", 1):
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
        points = self._below(self._below([solid], "VERTEX_POINT", 12), "CARTESIAN_POINT", 12)
        numbers = (_NUMBER.findall(_TEXT.sub("", self.entities[point][1])) for point in points)
        return np.array([point for point in numbers if len(point) == 3], dtype=float).reshape(-1, 3)

    def _all(self, kind: str) -> list[str]:
        return [number for number, entity in self.entities.items() if entity[0] == kind]

    def _kind(self, number: str) -> str:
        return self.entities.get(number, ("", ""))[0]

    def _references(self, number: str) -> list[str]:
        return _REFERENCE.findall(_TEXT.sub("", self.entities.get(number, ("", ""))[1]))

    def _below(self, starts: list[str], kind: str, count: int) -> list[str]:
        return list(islice((number for number in self._reached(starts) if self._kind(number) == kind), count))

    def _reached(self, starts: list[str]) -> Iterator[str]:
        """These entities and all that they lead to, depth first."""
        pending, seen = list(starts), set(starts)
        while pending:
            yield (number := pending.pop())
            new = [other for other in dict.fromkeys(self._references(number)) if other not in seen]
            seen.update(new)
            pending += new[::-1]


def _decoded(text: str) -> str:
    """ISO 10303-21 writes letters beyond ASCII in hexadecimal."""
    text = re.sub(
        r"\\X2\\((?:[0-9A-F]{4})+)\\X0\\", lambda match: bytes.fromhex(match[1]).decode("utf-16-be", "replace"), text
    )
    text = re.sub(r"\\X\\([0-9A-F]{2})", lambda match: chr(int(match[1], 16)), text)
    return text.replace("''", "'").strip()
