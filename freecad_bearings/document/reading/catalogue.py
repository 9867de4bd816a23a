"""The catalogue that an object takes its bearings from."""

from functools import lru_cache
from pathlib import Path

from freecad_bearings import core
from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.kinds import (
    ANALYSIS,
    CATALOGUE_BEARING,
    Object,
    require,
)


def catalogue_path(item: Object) -> Path | None:
    """A document that has moved finds the file beside itself."""
    require(item, ANALYSIS, CATALOGUE_BEARING)
    if not item.Catalogue:
        return None
    folder, given = Path(item.Document.FileName).parent, item.Catalogue
    beside = folder / given.replace("\\", "/").rsplit("/", 1)[-1]
    return beside if beside.is_file() and not (folder / given).is_file() else folder / given


def catalogue_of(item: Object) -> Catalogue:
    """The built-in bearings, with those of the object's Catalogue file over them."""
    path = catalogue_path(item)
    if path is None or not path.is_file():
        return core.read_catalogue(path)
    return _read_catalogue(path, path.stat().st_mtime_ns, path.stat().st_size)


@lru_cache(maxsize=4)
def _read_catalogue(path: Path, *_version: int) -> Catalogue:
    return core.read_catalogue(path)


def bearing_named(item: Object, designation: str) -> Bearing:
    if not isinstance(designation, str):
        raise InputError('The designation must be text, such as "6205".')
    return catalogue_of(item).find(designation, "Designation")
