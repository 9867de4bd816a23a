"""What `Part.read` does not tell about a STEP file: whether it is whole, and the names of its parts.

FreeCAD's other importer has the names, but can crash when headless.
"""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

import numpy as np
import Part

_ENTITY = re.compile(r"#(\d+)\s*=\s*(\w*)\s*\(([^;']*(?:'[^']*'[^;']*)*);")
_TEXT = re.compile(r"'((?:[^']|'')*)'")
_TEXT_OR_COMMENT = re.compile(r"('[^']*')|/\*.*?\*/")
_REFERENCE = re.compile(r"#(\d+)")
_NUMBER = re.compile(r"[-+]?\d+\.?\d*(?:[eE][-+]?\d+)?")
_UNITS_IN_MM = (1.0, 25.4, 1000.0, 10.0, 304.8)
_NO_NAME = re.compile(r"|Open CASCADE STEP translator.*|SOLID|COMPOUND|ASSEMBLY")
_DEEPEST = 50  # assemblies within one another; a damaged file may have one contain itself


class Product(NamedTuple):
    names: tuple[str, ...] = ()  # its own, then those of the assemblies around it
    occurrence: tuple[str, ...] = ()  # tells the uses of one product apart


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

    def products_of(self, solids: list[Part.Shape]) -> list[Product]:
        """For each solid, the next product in the tree that has a solid with the same corners."""
        listed = list(self._solids_in_tree())
        if len(listed) == 1:
            return [listed[0][1]] * len(solids)
        corners = {number: self._corners(number) for number in {number for number, _ in listed}}
        waiting, products = dict(enumerate(listed)), []
        for index, solid in enumerate(solids):
            back = solid.Placement.inverse()
            own = np.array([tuple(back.multVec(vertex.Point)) for vertex in solid.Vertexes]).reshape(-1, 3)
            # Reading keeps the tree's order, but may drop a solid or split one.
            rivals = chain(waiting.items(), enumerate(listed))
            found = next((place for place, (number, _) in rivals if _shares_corners(own, corners[number])), None)
            products.append(Product((), (f"solid {index}",)) if found is None else listed[found][1])
            if found is not None:
                waiting.pop(found, None)
        return products

    def _solids_in_tree(self) -> Iterator[tuple[str, Product]]:
        """Each use of a solid, in the order in which Open CASCADE builds them."""
        solids, uses = self._solids_by_definition(), self._all("NEXT_ASSEMBLY_USAGE_OCCURRENCE")
        children: dict[str, list[tuple[str, str]]] = {}
        for use, references in ((use, self._references(use)) for use in uses):
            if len(references) > 1:
                children.setdefault(references[0], []).append((use, references[1]))
        names = {definition: self._name(definition) for definition in (*children, *solids)}

        def walk(
            definition: str, use: str, above: Product, open_ones: tuple[str, ...]
        ) -> Iterator[tuple[str, Product]]:
            name = names.get(definition, "")
            own = above if _NO_NAME.fullmatch(name) else Product((name, *above.names), (*above.occurrence, use))
            for inner_use, child in children.get(definition, ()):
                if child not in open_ones and len(open_ones) < _DEEPEST:
                    yield from walk(child, inner_use, own, (*open_ones, child))
            yield from ((number, own) for number in solids.get(definition, ()))

        used = {child for entries in children.values() for _, child in entries}
        for definition in self.entities:
            if definition in names and definition not in used:
                yield from walk(definition, definition, Product(), (definition,))

    def _solids_by_definition(self) -> dict[str, list[str]]:
        definitions: dict[str, str] = {}  # by the representation of their shape
        for references in map(self._references, self._all("SHAPE_DEFINITION_REPRESENTATION")):
            if len(references) > 1 and (defined := self._references(references[0])):
                definitions[references[-1]] = defined[-1]
        for pair in map(self._references, self._all("SHAPE_REPRESENTATION_RELATIONSHIP")):
            if definition := next((definitions[member] for member in pair if member in definitions), None):
                definitions.update({member: definition for member in pair if member not in definitions})
        solids: dict[str, list[str]] = {}
        for representation, definition in definitions.items():
            for item in self._references(representation):
                if self._kind(item) in ("MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "SHELL_BASED_SURFACE_MODEL"):
                    solids.setdefault(definition, []).append(item)
        return solids

    def _name(self, definition: str) -> str:
        texts = [text for p in self._below([definition], "PRODUCT", 1) for text in _TEXT.findall(self.entities[p][1])]
        return _decoded(next((text for text in texts[1::-1] if text.strip()), ""))

    def _corners(self, solid: str) -> np.ndarray:
        points = self._below(self._below([solid], "VERTEX_POINT", 6), "CARTESIAN_POINT", 6)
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
