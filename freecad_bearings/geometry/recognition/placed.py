"""A solid of a model, with where it came from."""

from dataclasses import dataclass, field

import FreeCAD as App
import Part


@dataclass(frozen=True, eq=False)
class PlacedSolid:
    """`solids_of(Part.getShape(root, subname))[solid_index]` is the solid, in global coordinates.

    A solid that was read from a STEP file has no root, and its index counts through the file.
    """

    solid: Part.Shape = field(repr=False)
    label: str
    root: App.DocumentObject | None = None
    subname: str = ""
    solid_index: int = 0
    visible: bool = True
    containers: tuple[str, ...] = ()  # the labels of what it links to and of the parts around it, nearest first
    occurrence: tuple[str, ...] = ()  # in a STEP file, the way from the top assembly to its product

    @property
    def names(self) -> tuple[str, ...]:
        return (self.label, *self.containers)

    @property
    def owner(self) -> tuple[str, ...]:
        """Equal for the solids of one object."""
        return (self.root.FullName, self.subname) if self.root else self.occurrence

    @property
    def parent(self) -> tuple[str, ...]:
        """Equal for the solids of one part or group."""
        if self.root is None:
            return self.occurrence[:-1]
        return (self.root.FullName, *self.subname.split(".")[:-2]) if self.subname else ()

    @property
    def leaf(self) -> App.DocumentObject | None:
        """The object that has the shape, behind any links."""
        return self.root and self.root.getSubObject(self.subname, retType=1).getLinkedObject(True)
