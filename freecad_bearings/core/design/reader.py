"""From a design file, or the same data as a dict, to a Design."""

import math
import os
from collections.abc import Mapping
from typing import Any

from freecad_bearings.core.catalogue.catalogue import Catalogue, read_catalogue
from freecad_bearings.core.design import keys
from freecad_bearings.core.design.checking import Fields, checked
from freecad_bearings.core.design.model import Design, Gear, Load, Material, Operation, Options, Pulley, Section, Shaft
from freecad_bearings.core.design.operation import read_operation
from freecad_bearings.core.design.supports import position_on, read_supports
from freecad_bearings.core.design.text import load_json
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

    shaft = _read_shaft(fields["shaft"]) if "shaft" in fields else None
    operation = read_operation(fields["operation"], shaft is not None, cautions)
    supports = read_supports(fields, shaft, catalogue)
    speed = fields["operation"].get("speed_rpm")
    loads = tuple(_read_load(item, i, shaft, speed) for i, item in enumerate(fields.get("loads", ())))
    balancing = [load.name for load in loads if load.balances_torque]
    if len(balancing) > 1:
        raise InputError(f"loads: only one may have balances_torque, but {' and '.join(balancing[:2])} both do.")
    if shaft is None and loads and not {-1, 1} <= {support.sense for support in supports}:
        raise InputError('loads: with no shaft they act on a pair of supports, one with axial "+x" and one with "-x".')
    options = _read_options(fields.child("options"), shaft is not None)
    _check_life_method(options, operation)
    return Design(
        fields.get("name"), shaft, supports, loads, operation, options, catalogue, tuple(defaults), tuple(cautions)
    )


def _read_shaft(fields: Fields) -> Shaft:
    fields.only_one("sections", "model")
    if "model" in fields:
        raise fields.error("model", "must be measured in FreeCAD first. The command line and the workbench do that.")
    if "sections" not in fields:
        raise fields.error("sections", "is missing. Give the sections, or a model.")
    fields.refuse(("label",), "names a solid of a model, but the shaft is given by its sections.")
    material = fields.child("material")
    name = fields["material"] if isinstance(fields.get("material"), str) else material.get("name")
    figures = (material[key] for key in ("youngs_modulus_MPa", "poisson_ratio", "density_kg_m3", "yield_strength_MPa"))
    return Shaft(tuple(map(_read_section, fields["sections"])), Material(name, *figures))


def _read_section(fields: Fields) -> Section:
    diameter, bore = fields["diameter_mm"], fields.get("bore_mm", 0.0)
    end = fields.get("end_diameter_mm", diameter)
    if bore > 0.999 * min(diameter, end):
        raise fields.error("bore_mm", f"is {bore:g}; it must be less than the diameter, {min(diameter, end):g} mm.")
    return Section(fields["length_mm"], diameter, end, bore)


def _read_load(fields: Fields, index: int, shaft: Shaft | None, speed: float | None) -> Load:
    name, force = fields.get("name", f"load {index + 1}"), fields.get("force_N", (0.0, 0.0, 0.0))
    if shaft is None:
        fields.refuse(
            tuple(key for key in fields if key not in ("name", "x_mm", "force_N", "factor")), "needs a shaft."
        )
        if any(force[1:]):
            raise fields.error("force_N", "may only have an x component with no shaft. Give each support radial_N.")
        return Load(name, 0.0, force, factor=fields.get("factor", 1.0))

    fields.only_one("torque_Nm", "power_kW", "balances_torque")
    fields.only_one("gear", "pulley")
    torque, balances = 1000 * fields.get("torque_Nm", 0.0), fields.get("balances_torque", False)
    if "power_kW" in fields:
        if speed is None or abs(speed) < 1e-6:
            raise fields.error("power_kW", "needs an operation.speed_rpm other than 0. Otherwise give torque_Nm.")
        torque = 1e6 * fields["power_kW"] / (speed * math.pi / 30)
    if not (balances or "torque_Nm" in fields or "power_kW" in fields):
        fields.refuse(("gear", "pulley"), "needs a torque: give the load torque_Nm, power_kW or balances_torque.")
    if "force_N" not in fields and any(fields.get("offset_mm", ())):
        raise fields.error("offset_mm", "places a force, but the load has no force_N.")
    x, y, z = (1000 * part for part in fields.get("moment_Nm", (0.0, 0.0, 0.0)))
    return Load(
        name,
        position_on(shaft, fields),
        force,
        fields.get("offset_mm", (0.0, 0.0)),
        (x, y, z),
        torque,
        fields.get("power_kW"),
        balances,
        _read_gear(fields["gear"]) if "gear" in fields else None,
        _read_pulley(fields["pulley"]) if "pulley" in fields else None,
        fields.get("mass_kg", 0.0),
        fields.get("factor", 1.0),
    )


def _read_gear(fields: Fields) -> Gear:
    pressure, helix, mesh = (math.radians(fields[f"{name}_angle_deg"]) for name in ("pressure", "helix", "mesh"))
    return Gear(fields["pitch_diameter_mm"], pressure, helix, mesh, fields["module_mm"])


def _read_pulley(fields: Fields) -> Pulley:
    return Pulley(fields["diameter_mm"], fields["tension_ratio"], math.radians(fields["direction_deg"]))


def _read_options(fields: Fields, has_shaft: bool) -> Options:
    names = ["supports", "life_method", "load_factors"]
    if has_shaft:
        names += ["shear", "shoulder_relief", "self_weight"]
    return Options(**{name: fields[name] for name in names}, same_bearing=fields.get("same_bearing", False))


def _check_life_method(options: Options, operation: Operation) -> None:
    """A life that is named must be one that the design has the inputs for."""
    method, where = options.life_method, f"options.life_method is {options.life_method}, which needs"
    lubricated = operation.lubricant or any(step.viscosity for step in operation.duty)
    if not lubricated and (method in ("Lnm", "Lnmr") or (method == "Lna" and not operation.a23)):
        raise InputError(f"{where} operation.viscosity_mm2_s, or a lubricant with its temperature_C.")
    if method in ("L10r", "Lnmr") and options.supports == "rigid":
        raise InputError(f'{where} options.supports to be "elastic".')
