"""Inverse dynamics of each mechanism: the torque and forces required in a given state of motion."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Floats, Values
from gearfit.solver.loads import assumptions
from gearfit.solver.loads.wheels import Overhang, build_gear_overhang, build_pulley_overhang
from gearfit.solver.spec.mechanisms import (
    BallScrew,
    Belt,
    LinearMechanism,
    Mechanism,
    RackAndPinion,
    RotaryTable,
    SliderCrank,
    SwingingArm,
)

GRAVITY_M_S2 = 9.81
STEEL_KG_M3 = 7870
# At a dead centre, the stroke direction is evaluated this far back along the motion.
_END_OF_STROKE_RAD = 1e-7


def compute_disc_inertia_kgm2(mass_kg: float, diameter_mm: float) -> float:
    """Return J = m d² / 8 in kg m², for a solid disc or cylinder about its axis.

    >>> compute_disc_inertia_kgm2(50, 500)
    1.5625
    """
    return mass_kg * (diameter_mm / 1000) ** 2 / 8


class MotionStates(NamedTuple):
    """Sampled states of a motion. Positions are in m, or in rad for a table, an arm or a crank."""

    position: Floats
    speed: Floats
    acceleration: Floats
    direction: Floats
    """1 or -1. A pause has the direction of the preceding move."""
    friction_direction: Floats
    """Equal to `direction` in motion; 0 in a pause, so that friction never helps to hold the load."""
    payload_kg: Floats
    process_load: Floats
    """Process force in N or torque in Nm, opposing `direction`."""


class Effort(NamedTuple):
    """The torque, inertia and forces in each state, before the mechanism's efficiency is applied."""

    torque_nm: Floats
    inertia_kgm2: Floats
    force_n: Values = 0.0
    """The drive force at the pinion, nut, belt or rod."""
    supported_radial_n: Values = 0.0
    """Radial shaft force other than the drive force, such as weights. `supported_axial_n` is the axial one."""
    supported_axial_n: Values = 0.0


@dataclass(frozen=True)
class Dynamics:
    compute_effort: Callable[[MotionStates], Effort]
    overhang: Overhang | None
    """The part mounted on the output shaft; None if the mechanism has its own bearings."""
    radius: float = 1.0
    """Travel in m per rad of the shaft; 1 for a mechanism whose moves are angles."""
    shaft_inertia_kgm2: float = 0.0
    start_angle_rad: float | None = None
    """None unless the effort depends on the shaft angle."""
    assumptions: tuple[Message, ...] = ()


def build_dynamics(mechanism: Mechanism) -> Dynamics:
    match mechanism:
        case RackAndPinion():
            return _build_rack_dynamics(mechanism)
        case BallScrew():
            return _build_screw_dynamics(mechanism)
        case Belt():
            return _build_belt_dynamics(mechanism)
        case RotaryTable():
            return _build_table_dynamics(mechanism)
        case SwingingArm():
            return _build_arm_dynamics(mechanism)
    assert isinstance(mechanism, SliderCrank)
    return _build_crank_dynamics(mechanism)


def get_incline_deg(mechanism: LinearMechanism) -> float:
    return 90 if mechanism.lifting else mechanism.incline_deg or 0


def _compute_carriage_force_n(mechanism: LinearMechanism, states: MotionStates) -> Floats:
    """Return F = m (a + g sin θ + μ g cos θ) + F_process in N, for incline θ and without a counterweight."""
    incline = get_incline_deg(mechanism)
    sine, cosine = math.sin(math.radians(incline)), math.sin(math.radians(90 - abs(incline)))
    slope_and_friction = GRAVITY_M_S2 * (sine + mechanism.friction_coefficient * cosine * states.friction_direction)
    mass_kg = mechanism.mass_kg + states.payload_kg
    return mass_kg * (states.acceleration + slope_and_friction) + states.process_load * states.direction


def _build_linear_effort(
    mechanism: LinearMechanism, radius: float, *, supports_weights: bool = False
) -> Callable[[MotionStates], Effort]:
    """Return the effort function T = (F_carriage − m_counterweight (g − a)) r in Nm, with r = `radius` in m."""

    def compute_effort(states: MotionStates) -> Effort:
        carriage_n = _compute_carriage_force_n(mechanism, states)
        counterweight_n = mechanism.counterweight_kg * (GRAVITY_M_S2 - states.acceleration)
        # The balanced part of the two weights produces no torque, but loads the pulley through both strands.
        hanging_n = 2 * np.maximum(np.minimum(carriage_n, counterweight_n), 0) if supports_weights else 0.0
        mass_kg, force_n = mechanism.mass_kg + mechanism.counterweight_kg, carriage_n - counterweight_n
        return Effort(force_n * radius, (mass_kg + states.payload_kg) * radius**2, force_n, hanging_n)

    return compute_effort


def _build_rack_dynamics(rack: RackAndPinion) -> Dynamics:
    radius = rack.pinion_diameter_mm / 2000
    mounting = assumptions.describe_overhang("pinion", "axis.rack_and_pinion.pinion_supported")
    pinion = build_gear_overhang(rack.pinion_diameter_mm, rack.helix_angle_deg, mounting)
    return Dynamics(_build_linear_effort(rack, radius), None if rack.pinion_supported else pinion, radius)


def _build_screw_dynamics(screw: BallScrew) -> Dynamics:
    """The equivalent radius is r = lead / 2π in m. The screw and the coupling are solid cylinders."""
    radius, diameter_mm = screw.lead_mm / 2000 / math.pi, screw.screw_diameter_mm or 0
    screw_kg = STEEL_KG_M3 * math.pi / 4 * diameter_mm**2 * (screw.screw_length_mm or 0) / 1e9
    coupling_kgm2 = compute_disc_inertia_kgm2(screw.coupling_mass_kg or 0, screw.coupling_diameter_mm or 0)
    thrust = Overhang(axial_factor=1, lever_m=radius)
    if not screw.thrust_on_gearbox:
        thrust = Overhang(assumptions=(assumptions.SCREW_THRUST,))
    return Dynamics(
        _build_linear_effort(screw, radius),
        thrust,
        radius,
        compute_disc_inertia_kgm2(screw_kg, diameter_mm) + coupling_kgm2,
        assumptions=() if screw_kg else (assumptions.SCREW_INERTIA,),
    )


def _build_belt_dynamics(belt: Belt) -> Dynamics:
    radius, supports_weights = (
        belt.pulley_diameter_mm / 2000,
        bool(belt.counterweight_kg) and not belt.counterweight_supported,
    )
    mounting = [assumptions.describe_overhang("pulley", "axis.belt.pulley_supported")]
    if supports_weights:
        mounting.append(assumptions.COUNTERWEIGHT_ON_PULLEY)
    return Dynamics(
        _build_linear_effort(belt, radius, supports_weights=supports_weights),
        None
        if belt.pulley_supported
        else build_pulley_overhang(belt.pulley_diameter_mm, belt.pretension_n, "axis.belt", *mounting),
        radius,
        compute_disc_inertia_kgm2(belt.pulley_mass_kg, belt.pulley_diameter_mm),
    )


def _build_table_dynamics(table: RotaryTable) -> Dynamics:
    """T = (m d² / 8 + m_payload r²) α + T_friction + T_process in Nm, with the payload at radius r in m."""
    diameter_mm = table.diameter_mm or 0
    payload_m = (diameter_mm / 2 if table.payload_radius_mm is None else table.payload_radius_mm) / 1000
    off_center_m = 0.0 if table.payload_balanced else payload_m

    def compute_effort(states: MotionStates) -> Effort:
        inertia_kgm2 = compute_disc_inertia_kgm2(table.mass_kg, diameter_mm) + states.payload_kg * payload_m**2
        return Effort(
            inertia_kgm2 * states.acceleration
            + table.friction_torque_nm * states.friction_direction
            + states.process_load * states.direction,
            inertia_kgm2,
            supported_radial_n=states.payload_kg * off_center_m * np.hypot(states.speed**2, states.acceleration),
            supported_axial_n=(table.mass_kg + states.payload_kg) * GRAVITY_M_S2,
        )

    heaviest_kg = max((move.payload_kg for move in (table.move, *table.moves) if move), default=0)
    offset_mm = 1000 * off_center_m * heaviest_kg / (table.mass_kg + heaviest_kg) if heaviest_kg else 0
    mounting = [assumptions.describe_overhang("table", "axis.rotary_table.table_supported")]
    if offset_mm:
        mounting.append(assumptions.UNBALANCED_PAYLOAD)
    overhang = Overhang(
        radial_factor=1,
        lever_m=diameter_mm / 2000 or payload_m or math.inf,
        axial_offset_mm=offset_mm,
        assumptions=tuple(mounting),
    )
    return Dynamics(compute_effort, None if table.table_supported else overhang)


def _build_arm_dynamics(arm: SwingingArm) -> Dynamics:
    """T = J α + S g cos φ + T_process in Nm, with the first moment of mass S = Σ m r in kg m.

    The bearing carries the weight, the tangential force S α and the centripetal force S ω².
    """
    length_m = arm.arm_length_mm / 1000
    center_m = length_m / 2 if arm.center_of_mass_mm is None else arm.center_of_mass_mm / 1000

    def compute_effort(states: MotionStates) -> Effort:
        tip_kg, process_nm = arm.tip_mass_kg + states.payload_kg, states.process_load * states.direction
        moment_kgm = arm.mass_kg * center_m + tip_kg * length_m
        inertia_kgm2 = arm.mass_kg * (center_m**2 + length_m**2 / 12) + tip_kg * length_m**2
        weight_n, cosine = (arm.mass_kg + tip_kg) * GRAVITY_M_S2, np.cos(states.position)
        across_n = weight_n * cosine + moment_kgm * states.acceleration + process_nm / length_m
        along_n = weight_n * np.sin(states.position) - moment_kgm * states.speed**2
        torque_nm = inertia_kgm2 * states.acceleration + moment_kgm * GRAVITY_M_S2 * cosine + process_nm
        return Effort(torque_nm, inertia_kgm2, supported_radial_n=np.hypot(across_n, along_n))

    mass_assumptions: tuple[Message, ...] = ()
    if "mass_kg" not in arm.model_fields_set:
        mass_assumptions = (assumptions.MASSLESS_ARM,)
    elif arm.mass_kg and arm.center_of_mass_mm is None:
        mass_assumptions = (assumptions.UNIFORM_ARM,)
    mounting = assumptions.describe_overhang("arm", "axis.swinging_arm.arm_supported")
    overhang = Overhang(radial_factor=1, lever_m=length_m, assumptions=(mounting,))
    return Dynamics(
        compute_effort,
        None if arm.arm_supported else overhang,
        start_angle_rad=math.radians(arm.start_angle_deg),
        assumptions=mass_assumptions,
    )


def _build_crank_dynamics(crank: SliderCrank) -> Dynamics:
    """T = F dx/dφ in Nm, for the slider force F in N and position x = r cos φ + √(l² − r² sin² φ) in m."""
    radius_m, rod_m = crank.crank_radius_mm / 1000, crank.rod_length_mm / 1000
    upwards = -1 if get_incline_deg(crank) < 0 else 1

    def compute_effort(states: MotionStates) -> Effort:
        across_m, along_m = radius_m * np.sin(states.position), radius_m * np.cos(states.position)
        reach_m = np.sqrt(rod_m**2 - across_m**2)
        lever_m = -across_m * (1 + along_m / reach_m)
        lever_derivative_m = -along_m - (along_m**2 - across_m**2) / reach_m - (across_m * along_m) ** 2 / reach_m**3
        stroke = -np.sign(np.sin(states.position - states.direction * _END_OF_STROKE_RAD))
        slider = states._replace(
            acceleration=lever_m * states.acceleration + lever_derivative_m * states.speed**2,
            direction=stroke * states.direction,
            friction_direction=stroke * states.friction_direction,
        )
        force_n = _compute_carriage_force_n(crank, slider) - crank.counterweight_kg * (
            upwards * GRAVITY_M_S2 - slider.acceleration
        )
        # The inclined rod adds a normal force on the guide, and so friction proportional to the rod force.
        force_n /= (
            1 - crank.friction_coefficient * np.abs(across_m) / reach_m * np.sign(force_n) * slider.friction_direction
        )
        mass_kg = crank.mass_kg + crank.counterweight_kg + states.payload_kg
        return Effort(force_n * lever_m, mass_kg * lever_m**2, force_n * rod_m / reach_m)

    mounting = assumptions.describe_overhang("crank", "axis.slider_crank.crank_supported")
    overhang = Overhang(radial_factor=1, lever_m=radius_m, has_dead_center=True, assumptions=(mounting,))
    return Dynamics(
        compute_effort,
        None if crank.crank_supported else overhang,
        start_angle_rad=math.radians(crank.start_angle_deg or 0),
        assumptions=() if crank.extra_inertia_kgm2 else (assumptions.CRANK_INERTIA,),
    )
