"""From a design file, or the same data as a dict, to a Design."""

import math
import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from freecad_bearings.core.catalogue.catalogue import Catalogue, read_catalogue
from freecad_bearings.core.design import keys
from freecad_bearings.core.design.checking import Fields, checked
from freecad_bearings.core.design.loads import read_loads
from freecad_bearings.core.design.model import Design, Operation, Options, Vector
from freecad_bearings.core.design.operation import read_operation
from freecad_bearings.core.design.shaft import read_shaft
from freecad_bearings.core.design.supports import read_supports
from freecad_bearings.core.design.text import load_json
from freecad_bearings.core.design.unused import unused_keys
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.files import PathLike


def read_design(source: PathLike | Mapping[str, Any], catalogue: PathLike | Catalogue | None = None) -> Design:
    """Reads and checks a design. `catalogue` is a CSV file of the user's own bearings. Raises InputError."""
    cautions: list[str] = []
    data = load_json(source, cautions) if isinstance(source, (str, os.PathLike)) else source
    version = data.get("format") if isinstance(data, Mapping) else None
    if type(version) is int and version > keys.FORMAT:
        raise InputError(f"format is newer than this version reads, which is {keys.FORMAT}. Update FreeCAD Bearings.")
    defaults: list[str] = []
    fields: Fields = checked(data, keys.DESIGN, "", defaults)
    if not isinstance(catalogue, Catalogue):
        catalogue = read_catalogue(catalogue)
    cautions += catalogue.cautions

    shaft = read_shaft(fields["shaft"]) if "shaft" in fields else None
    operation = read_operation(fields["operation"], shaft is not None, cautions)
    supports = read_supports(fields, shaft, catalogue)
    loads = read_loads(fields, shaft, operation)
    if shaft is None and loads and not {-1, 1} <= {support.sense for support in supports}:
        raise InputError('loads: with no shaft they act on a pair of supports, one with axial "+x" and one with "-x".')
    options = _read_options(fields.child("options"), shaft is not None)
    _check_life_method(options, operation)
    design = Design(fields.get("name"), shaft, supports, loads, operation, options, catalogue, tuple(defaults))
    unused = list(unused_keys(data, design))
    cautions += [key.reason for key in unused if key.misleads]
    return replace(design, cautions=tuple(cautions), unused=tuple(key.reason for key in unused if not key.misleads))


def _read_options(fields: Fields, has_shaft: bool) -> Options:
    names = ["supports", "life_method", "load_factors"]
    if has_shaft:
        names += ["shear", "shoulder_relief", "self_weight", "fatigue_method"]
        names += ["overload_case"] * (fields["fatigue_method"] == Options.fatigue_method)
    options = Options(**{name: fields[name] for name in names}, same_bearing=fields.get("same_bearing", False))
    return replace(options, gravity=_read_gravity(fields)) if options.self_weight or "gravity" in fields else options


def _read_gravity(fields: Fields) -> Vector:
    way = fields["gravity"]
    x, y, z = (float(f"{way[0]}1") * (axis == way[1]) for axis in "xyz") if isinstance(way, str) else way
    size = math.hypot(x, y, z)
    if size < 1e-9:
        raise fields.error("gravity", "has no direction. To leave weight out, set self_weight to false.")
    return x / size + 0.0, y / size + 0.0, z / size + 0.0


def _check_life_method(options: Options, operation: Operation) -> None:
    """A life that is named must be one that the design has the inputs for."""
    method, where = options.life_method, f"options.life_method is {options.life_method}, which needs"
    lubricated = operation.lubricant or any(step.viscosity for step in operation.duty)
    if not lubricated and (method in ("Lnm", "Lnmr") or (method == "Lna" and not operation.a23)):
        raise InputError(f"{where} operation.viscosity_mm2_s, or a lubricant with its temperature_C.")
    if method in ("L10r", "Lnmr") and options.supports == "rigid":
        raise InputError(f'{where} options.supports to be "elastic".')
