"""A recognised shaft. Lengths in mm; x runs along the axis from the first end."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal

import FreeCAD as App
import Part

from freecad_bearings.core.design.model import Section

ProfileKind = Literal["teeth", "thread", "flats", "eccentric", "other"]
_INCH = 25.4
_PLACES_NAMED = 6


def mm(value: float) -> str:
    return f"{round(value, 3) + 0.0:g}"


@dataclass(frozen=True)
class Seat:
    """An outside cylindrical step, with the chamfers, fillets and grooves that belong to it."""

    start: float
    end: float
    diameter: float  # as drawn

    @property
    def inches(self) -> Fraction | None:
        """The size in sixteenths of an inch, where that is nearer than any whole millimetre."""
        size = Fraction(round(self.diameter / _INCH * 16), 16)
        miss = abs(size * _INCH - self.diameter)
        return size if miss < min(0.02, abs(round(self.diameter) - self.diameter) - 1e-6) else None

    @property
    def nominal(self) -> float:
        """The size that was meant: 20 for a seat drawn at 19.99."""
        if self.inches:
            return round(self.inches * _INCH, 4)
        whole = round(self.diameter)
        # About the reach of the classes that bearing seats have, f6 to r6.
        return float(whole) if whole and abs(whole - self.diameter) <= 0.03 + 0.001 * whole else self.diameter

    @property
    def note(self) -> str:
        if self.inches:
            whole, part = divmod(self.inches, 1)
            return "an inch size, " + " ".join(str(number) for number in (whole, part) if number) + " in"
        return f"drawn at {mm(self.diameter)} mm, taken as {mm(self.nominal)} mm" * (self.nominal != self.diameter)

    def to_dict(self) -> dict[str, Any]:
        sizes = {"start_mm": self.start, "end_mm": self.end, "diameter_mm": self.diameter, "nominal_mm": self.nominal}
        return {**sizes, "note": self.note}


@dataclass(frozen=True)
class Profile:
    """Teeth, a thread or a polygon, of which the sections hold only the root circle."""

    start: float
    end: float
    tip_diameter: float
    kind: ProfileKind = field(default="other", compare=False)


@dataclass(frozen=True)
class Notch:
    """A size that is None was not drawn, or does not apply. A depth is measured from the section's diameter at x."""

    kind: str  # as in the design file
    x: float  # a shoulder's face, otherwise the middle
    length: float | None = None
    width: float | None = None
    depth: float | None = None
    radius: float | None = None
    hole: float | None = None
    diameter: float | None = None  # over the tips of a profile, whose section is its root; the depth is from there

    @property
    def sizes(self) -> dict[str, float]:
        return {name: size for name, size in vars(self).items() if name != "kind" and size is not None}

    @property
    def span(self) -> tuple[float, float]:
        half = (self.length or self.width or self.hole or 0.0) / 2
        return self.x - half, self.x + half

    def to_dict(self) -> dict[str, Any]:
        """An entry of a design file's `notches`."""
        return {"kind": self.kind} | {f"{name}_mm": size for name, size in self.sizes.items()}


@dataclass(frozen=True)
class Simplification:
    """`sentence` has a {} for the places where it applies."""

    sentence: str
    start: float
    end: float


@dataclass(frozen=True)
class RecognisedShaft:
    label: str
    placement: App.Placement  # from shaft coordinates to the solid's
    length: float
    sections: tuple[Section, ...]
    seats: tuple[Seat, ...]
    simplified: tuple[Simplification, ...]
    solid: Part.Shape = field(compare=False, repr=False)
    profiles: tuple[Profile, ...] = ()
    notches: tuple[Notch, ...] = ()

    @property
    def simplifications(self) -> tuple[str, ...]:
        """How the sections differ from the solid, in sentences."""
        places: dict[str, list[str]] = {}
        for item in sorted(self.simplified, key=lambda item: item.start):
            start, end = mm(round(item.start, 1)), mm(round(item.end, 1))
            places.setdefault(item.sentence, []).append(start if start == end else f"{start} to {end}")
        return tuple(sentence.format(_listed(found)) for sentence, found in places.items())

    def reversed(self) -> "RecognisedShaft":
        """The same shaft measured from its other end: turned half round about its z axis."""

        def mirrored(items: tuple[Any, ...]) -> tuple[Any, ...]:
            return tuple(
                replace(item, start=round(self.length - item.end, 6), end=round(self.length - item.start, 6))
                for item in items[::-1]
            )

        turn = App.Placement(App.Vector(self.length, 0, 0), App.Rotation(0, 0, 1, 0))
        return replace(
            self,
            placement=self.placement.multiply(turn),
            sections=tuple(replace(s, diameter=s.end_diameter, end_diameter=s.diameter) for s in self.sections[::-1]),
            seats=mirrored(self.seats),
            simplified=mirrored(self.simplified),
            profiles=mirrored(self.profiles),
            notches=tuple(replace(notch, x=round(self.length - notch.x, 6)) for notch in self.notches[::-1]),
        )

    def to_dict(self) -> dict[str, Any]:
        """What `inspect --json` prints for one shaft."""
        axis = self.placement.Rotation.multVec(App.Vector(1, 0, 0))
        return {
            "label": self.label,
            "origin_mm": [round(value, 6) + 0.0 for value in self.placement.Base],
            "axis": [round(value, 9) + 0.0 for value in axis],
            "length_mm": self.length,
            "sections": [section.to_dict() for section in self.sections],
            "seats": [seat.to_dict() for seat in self.seats],
            "notches": [notch.to_dict() for notch in self.notches],
            "simplifications": list(self.simplifications),
        }


def _listed(places: list[str]) -> str:
    more = len(places) - _PLACES_NAMED
    return f"x = {', '.join(places[:_PLACES_NAMED])} mm" + f" and {more} more" * (more > 0)
