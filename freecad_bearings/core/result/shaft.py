"""The result for the shaft, in the duty step with the greatest loads."""

from dataclasses import dataclass

from freecad_bearings.core.result.fatigue import Connection, NotchResult, Proof
from freecad_bearings.core.result.support import Series


@dataclass(frozen=True)
class AppliedLoad:
    """A load as it acts on the shaft in one duty step, that step's factors and any shock included."""

    name: str
    kind: str  # force, moment, torque, gear, pulley, sprocket or mass
    x_mm: float
    force_N: tuple[float, float, float]
    offset_mm: tuple[float, float]  # where the force acts: for a gear, the mesh point
    moment_Nm: tuple[float, float, float]  # about the point of the axis at x_mm; the first is the torque
    nominal_torque_Nm: float  # before any shock factor
    drive_torque_Nm: float  # the part of that which teeth, a belt or a coupling pass on
    step_factor: float
    factor: float  # the shock factor: its own, or a greater one that reaches it along the torque's path
    weight_N: tuple[float, float, float]  # apart from force_N; zero unless self-weight is on
    tangential_N: float | None = None  # a gear's three tooth forces, before the shock factor
    separating_N: float | None = None
    thrust_N: float | None = None
    tight_side_N: float | None = None  # the two strands of a belt or a chain, likewise
    slack_side_N: float | None = None
    tensioned_for_Nm: float | None = None  # a belt's greatest torque in any step


@dataclass(frozen=True)
class Reaction:
    """What one support does to the shaft."""

    force_N: tuple[float, float, float]
    moment_Nm: tuple[float, float]  # about y and z, at the middle of the bearing


@dataclass(frozen=True)
class Diagrams:
    """Values along the shaft. Every station stands twice, so jumps plot as vertical lines.

    Shear is the sum of the forces to the left; `moment_y` bends the shaft in the x–y plane.
    """

    x_mm: Series
    shear_y_N: Series
    shear_z_N: Series
    moment_y_Nm: Series
    moment_z_Nm: Series
    moment_Nm: Series
    torque_Nm: Series
    axial_N: Series  # tension is positive
    deflection_y_mm: Series
    deflection_z_mm: Series
    deflection_mm: Series
    slope_y_mrad: Series
    slope_z_mrad: Series
    slope_mrad: Series
    stress_MPa: Series


@dataclass(frozen=True)
class PeakStress:
    """σv = √((σb + σa)² + 3τ²) at the worst section."""

    x_mm: float
    diameter_mm: float
    bore_mm: float
    moment_Nm: float
    torque_Nm: float
    axial_N: float
    bending_MPa: float
    axial_MPa: float
    torsion_MPa: float
    von_mises_MPa: float


@dataclass(frozen=True)
class GearPosition:
    name: str
    x_mm: float
    deflection_mm: float
    deflection_limit_mm: float
    slope_mrad: float
    slope_limit_mrad: float


@dataclass(frozen=True)
class Modes:
    """One shape for each critical speed, scaled to a greatest value of 1."""

    x_mm: Series
    shapes: tuple[Series, ...]


@dataclass(frozen=True)
class ShaftResult:
    length_mm: float
    mass_kg: float
    weight_N: tuple[float, float, float]  # its own; zero unless self-weight is on
    centre_of_mass_mm: float
    load_factor: float  # of the duty step shown
    loads: tuple[AppliedLoad, ...]
    unbalanced_torque_Nm: float
    max_deflection_mm: float
    max_deflection_x_mm: float
    max_moment_Nm: float
    max_torque_Nm: float
    max_stress_MPa: float
    peak_stress: PeakStress
    yield_strength_MPa: float | None
    yield_safety: float | None
    fatigue_safety: float  # the least of all notches, in all duty steps
    peak_safety: float  # likewise against yield under the peak load
    notches: tuple[NotchResult, ...]
    connections: tuple[Connection, ...]
    proof: Proof
    twist_deg: float  # between the two sections that are turned furthest apart
    gears: tuple[GearPosition, ...]
    critical_speeds_rpm: Series  # for each order, the lowest of both planes and the duty steps
    stiffer_critical_speeds_rpm: Series  # likewise the highest
    modes: Modes
    diagrams: Diagrams
    duty_step: int  # the index of the step shown
    reactions: tuple[Reaction, ...]  # in that step, which need not be a support's own worst
    unbalance_N: Series  # U·ω² of each load, in that step
    pinned_reactions: tuple[Reaction, ...] = ()  # with curves=True: what rigid pins would give instead
