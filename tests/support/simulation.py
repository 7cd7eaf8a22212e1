"""Time-step simulation of mechanism, gearbox and motor: a test oracle that shares no code with the product.

It reads an axis as plain data. Each move must give its distance or angle, top speed and acceleration time. A move
repeats one way unless the mechanism states `there_and_back`.
"""

import math
from dataclasses import dataclass

import numpy as np

G = 9.81
RPM = 30 / math.pi
TURNING = ("rotary_table", "swinging_arm", "slider_crank")
KINDS = ("rack_and_pinion", "ball_screw", "belt", *TURNING)


@dataclass
class Run:
    """One cycle, one entry for each time step. Torque, forces and `speed_rpm` are at the gearbox's output."""

    step_s: np.ndarray
    start_rpm: np.ndarray
    end_rpm: np.ndarray
    torque_nm: np.ndarray
    radial_n: np.ndarray
    axial_n: np.ndarray
    travel_per_turn: float
    """Metres of a linear mechanism, or turns of another, for each turn of the output."""

    @property
    def cycle_s(self):
        return float(self.step_s.sum())

    @property
    def speed_rpm(self):
        return (self.start_rpm + self.end_rpm) / 2

    @property
    def acceleration_rad_s2(self):
        return (self.end_rpm - self.start_rpm) / RPM / self.step_s

    @property
    def peak_speed_rpm(self):
        return float(np.abs(self.end_rpm).max())

    @property
    def peak_torque_nm(self):
        return float(np.abs(self.torque_nm).max())

    @property
    def turns(self):
        return float(np.abs(self.speed_rpm) @ self.step_s / 60)

    def compute_equivalent_torque_nm(self, exponent):
        turns = np.abs(self.speed_rpm) * self.step_s
        return float((turns @ np.abs(self.torque_nm) ** exponent / turns.sum()) ** (1 / exponent))

    def compute_motor_torque_nm(self, ratio, efficiency=1.0, spinning_kgm2=0.0):
        """`spinning_kgm2` is the inertia at motor speed: rotor, gears and coupling."""
        through = np.where(self.torque_nm * self.speed_rpm < 0, efficiency, 1 / efficiency)
        return self.torque_nm * through / ratio + spinning_kgm2 * ratio * self.acceleration_rad_s2

    def compute_rms(self, values):
        return math.sqrt(self.step_s @ values**2 / self.cycle_s)

    def sample_columns(self, per_cycle, cycles=1, offset_s=0.0):
        """Return evenly spaced samples by column name, with the first sample repeated at the end."""
        time_s = np.arange(per_cycle * cycles + 1) * self.cycle_s / per_cycle
        whole, within_s = np.divmod(time_s + offset_s, self.cycle_s)
        starts_s = np.cumsum(self.step_s) - self.step_s
        step = np.searchsorted(starts_s, within_s, side="right") - 1
        into_s = within_s - starts_s[step]
        speed_rpm = self.start_rpm[step] + (self.end_rpm - self.start_rpm)[step] * into_s / self.step_s[step]
        made = self.speed_rpm * self.step_s / 60
        turns = whole * made.sum() + (np.cumsum(made) - made)[step] + (self.start_rpm[step] + speed_rpm) * into_s / 120
        return {
            "time_s": time_s,
            "speed_rpm": speed_rpm,
            "position_deg": turns * 360,
            "torque_nm": self.torque_nm[step],
            "speed_m_s": speed_rpm / 60 * self.travel_per_turn,
            "position_mm": turns * self.travel_per_turn * 1000,
        }

    def to_cycle(self):
        """Every step as a segment, for the brute-force oracle of the rules."""
        names = ("duration_s", "start_speed_rpm", "end_speed_rpm", "torque_nm", "radial_force_n", "axial_force_n")
        columns = (self.step_s, self.start_rpm, self.end_rpm, self.torque_nm, self.radial_n, self.axial_n)
        return {"segments": [dict(zip(names, row, strict=True)) for row in np.column_stack(columns).tolist()]}


@dataclass
class Winding:
    """A permanent-magnet motor without field weakening. Voltage, resistance and inductance are line to line, RMS."""

    volts_per_krpm: float
    resistance_ohm: float
    inductance_mh: float
    pole_pairs: int
    torques_nm: tuple[float, float]
    """At standstill and at the peak; `currents_a` are the corresponding currents."""
    currents_a: tuple[float, float]

    def compute_current_a(self, torque_nm):
        current_a = np.interp(np.abs(torque_nm), (0, *self.torques_nm), (0, *self.currents_a), right=np.inf)
        return np.sign(torque_nm) * current_a

    def compute_voltage_v(self, torque_nm, speed_rpm):
        """Return the terminal voltage, from the phasor equation of one phase: U = E + (R + j ω L) I."""
        emf_v = self.volts_per_krpm * speed_rpm / 1000 / math.sqrt(3)
        impedance_ohm = (self.resistance_ohm + 1j * self.pole_pairs * speed_rpm / RPM * self.inductance_mh / 1000) / 2
        return math.sqrt(3) * np.abs(emf_v + impedance_ohm * self.compute_current_a(torque_nm))


@dataclass
class Motion:
    """In m or rad, at the middle of each step."""

    dt: np.ndarray
    v0: np.ndarray
    v1: np.ndarray
    heading: np.ndarray
    payload: np.ndarray
    process: np.ndarray

    def __post_init__(self):
        self.v, self.a = (self.v0 + self.v1) / 2, (self.v1 - self.v0) / self.dt
        self.x = np.cumsum(self.v * self.dt) - (self.v + self.v1) / 2 * self.dt / 2


def simulate(axis, steps=50, repeats=1):
    """The moves, made `repeats` times, with `steps` time steps in each ramp and each run."""
    kind = next(kind for kind in KINDS if kind in axis)
    given = axis[kind]
    motion = _build_motion(given, kind in TURNING, steps, repeats)
    radius, load_nm, own_kgm2, radial_n, axial_n = _PHYSICS[kind](given, motion)
    turning = np.sign(motion.v)
    torque_nm = _apply_efficiency(load_nm, turning, given.get("efficiency", 0.9 if kind == "ball_screw" else 1))
    torque_nm += (own_kgm2 + given.get("extra_inertia_kgm2", 0)) * motion.a / radius
    if kind != "rotary_table":
        torque_nm += given.get("friction_torque_nm", 0) * turning
    ratio = 1
    if stage := axis.get("output_stage"):
        ratio = stage["ratio"]
        driven_nm = torque_nm / ratio
        lossy_nm = _apply_efficiency(driven_nm, turning, stage.get("efficiency", 1))
        wheels_nm = stage.get("inertia_kgm2", 0) * motion.a / radius * ratio
        torque_nm = lossy_nm + wheels_nm
        # Losses and inertia may each belong to either wheel.
        either_nm = [np.abs(passed + own) for passed in (driven_nm, lossy_nm) for own in (0, wheels_nm)]
        radial_n, axial_n = _compute_stage_forces(stage, np.max(either_nm, axis=0))
    rpm, none = ratio / radius * RPM, np.zeros(len(torque_nm))
    per_turn = (1 if kind in TURNING else 2 * math.pi * radius) / ratio
    return Run(motion.dt, motion.v0 * rpm, motion.v1 * rpm, torque_nm, none + radial_n, none + axial_n, per_turn)


def _apply_efficiency(torque_nm, turning, efficiency):
    return torque_nm * efficiency ** -np.sign(torque_nm * turning)


def _build_motion(given, is_turning, steps, repeats):
    legs = [(move, 1) for move in given.get("moves") or [given["move"]]]
    if given.get("repeats") == "there_and_back":
        legs += [(move, -1) for move, _ in reversed(legs)]
    rows = []
    for move, sign in legs * repeats:
        distance = sign * (math.radians(move["angle_deg"]) if is_turning else move["distance_mm"] / 1000)
        top = move["speed_rpm"] / RPM if is_turning else move["speed_m_s"]
        up_s = move["acceleration_time_s"]
        down_s, jerk_s = move.get("deceleration_time_s", up_s), move.get("jerk_time_s", 0)
        run_s = abs(distance) / top - (up_s + down_s) / 2
        parts = [(up_s, _integrate_ramp(up_s, jerk_s, steps)), (run_s, np.ones(steps + 1))]
        parts += [(down_s, _integrate_ramp(down_s, jerk_s, steps)[::-1])]
        heading, payload = math.copysign(1, distance), move.get("payload_kg", 0)
        process = move.get("process_force_n", given.get("process_force_n", given.get("process_torque_nm", 0)))
        for time_s, fractions in parts:
            speeds = (heading * top * fractions).tolist()
            if time_s > 1e-9:
                rows += [(time_s / steps, *speeds[k : k + 2], heading, payload, process) for k in range(steps)]
        pause_s = move.get("pause_s", 0)
        if "moves_per_minute" in given:
            pause_s = 60 / given["moves_per_minute"] - up_s - run_s - down_s
        if pause_s > 1e-9:
            held = move.get("pause_force_n", given.get("pause_force_n", given.get("pause_torque_nm", process)))
            rows.append((pause_s, 0, 0, heading, payload, held))
    return Motion(*np.array(rows, dtype=float).T)


def _integrate_ramp(ramp_s, jerk_s, steps):
    """Return the fraction of top speed at each step boundary, by integrating the acceleration."""
    time_s = (np.arange(steps * 20) + 0.5) * ramp_s / (steps * 20)
    acceleration = np.minimum(np.minimum(time_s, ramp_s - time_s) / jerk_s, 1) if jerk_s else np.ones(len(time_s))
    speed = np.append(0, np.cumsum(acceleration))[::20]
    return speed / speed[-1]


def _compute_strand_forces(given, motion, velocity, acceleration, heading):
    """Return the carriage force and the counterweight force, in N."""
    slope = math.radians(90 if given.get("lifting") else given.get("incline_deg", 0))
    mass = given["mass_kg"] + motion.payload
    friction = given.get("friction_coefficient", 0) * mass * G * math.cos(slope) * np.sign(velocity)
    carriage = mass * (acceleration + G * math.sin(slope)) + friction + motion.process * heading
    return carriage, given.get("counterweight_kg", 0) * (G - acceleration)


def _simulate_rack(given, motion):
    carriage, counterweight = _compute_strand_forces(given, motion, motion.v, motion.a, motion.heading)
    radius, helix = given["pinion_diameter_mm"] / 2000, math.radians(given.get("helix_angle_deg", 0))
    tooth = 0 if given.get("pinion_supported") else np.abs(carriage - counterweight)
    apart = tooth * math.tan(math.radians(20)) / math.cos(helix)
    return radius, (carriage - counterweight) * radius, 0, np.hypot(tooth, apart), tooth * math.tan(helix)


def _simulate_screw(given, motion):
    carriage, counterweight = _compute_strand_forces(given, motion, motion.v, motion.a, motion.heading)
    radius = given["lead_mm"] / 1000 / (2 * math.pi)
    own = math.pi / 32 * 7870 * given.get("screw_length_mm", 0) / 1000 * (given.get("screw_diameter_mm", 0) / 1000) ** 4
    thrust = np.abs(carriage - counterweight) if given.get("thrust_on_gearbox") else 0
    return radius, (carriage - counterweight) * radius, own, 0, thrust


def _simulate_belt(given, motion):
    carriage, counterweight = _compute_strand_forces(given, motion, motion.v, motion.a, motion.heading)
    radius, pull = given["pulley_diameter_mm"] / 2000, np.abs(carriage - counterweight)
    hanging = 0 if given.get("counterweight_supported") else np.clip(np.minimum(carriage, counterweight), 0, None)
    if "pretension_n" in given:
        slack = hanging + np.clip(given["pretension_n"] - pull / 2, 0, None)
    else:
        slack = np.maximum(hanging, pull.max() - pull / 2)
    radial = 0 if given.get("pulley_supported") else slack + (slack + pull)
    return radius, (carriage - counterweight) * radius, given.get("pulley_mass_kg", 0) * radius**2 / 2, radial, 0


def _simulate_table(given, motion):
    rim = given["diameter_mm"] / 2000
    out = given.get("payload_radius_mm", rim * 1000) / 1000
    torque = (given["mass_kg"] * rim**2 / 2 + motion.payload * out**2) * motion.a
    torque += given.get("friction_torque_nm", 0) * np.sign(motion.v) + motion.process * motion.heading
    if given.get("table_supported"):
        return 1, torque, 0, 0, 0
    unbalance = 0 if given.get("payload_balanced") else motion.payload * out * np.hypot(motion.v**2, motion.a)
    return 1, torque, 0, unbalance, (given["mass_kg"] + motion.payload) * G


def _compute_point_motion(compute_position, angle, motion):
    """Return the velocity and acceleration of the point `compute_position(angle)`, by central differences."""
    instant_s = 1e-3 / max(np.abs(motion.v).max(), math.sqrt(np.abs(motion.a).max()))
    before, now, after = (
        compute_position(angle + motion.v * t + motion.a * t**2 / 2) for t in (-instant_s, 0, instant_s)
    )
    return (after - before) / (2 * instant_s), (after - 2 * now + before) / instant_s**2


def _simulate_arm(given, motion):
    """Model the bar as two point masses with the same centre and inertia. Positions are complex: x + i y."""
    angle, length = math.radians(given["start_angle_deg"]) + motion.x, given["arm_length_mm"] / 1000
    centre, spread = given.get("center_of_mass_mm", length * 500) / 1000, length / math.sqrt(12)
    points = [(given["mass_kg"] / 2, centre + side * spread) for side in (-1, 1)]
    points += [(given.get("tip_mass_kg", 0) + motion.payload, length)]
    _, acceleration = _compute_point_motion(lambda at: np.exp(1j * at), angle, motion)
    torque, bearing = motion.process * motion.heading, 0
    for mass, out in points:
        force = mass * (out * acceleration + 1j * G)
        torque, bearing = torque + out * (np.exp(-1j * angle) * force).imag, bearing + force
    pushed = motion.process * motion.heading / length * 1j * np.exp(1j * angle)
    return 1, torque, 0, 0 if given.get("arm_supported") else np.abs(bearing + pushed), 0


def _simulate_crank(given, motion):
    angle = math.radians(given["start_angle_deg"]) + motion.x
    crank, rod = given["crank_radius_mm"] / 1000, given["rod_length_mm"] / 1000

    def compute_slider_position(at):
        return crank * np.cos(at) + np.sqrt(rod**2 - (crank * np.sin(at)) ** 2)

    velocity, acceleration = _compute_point_motion(compute_slider_position, angle, motion)
    heading = np.sign(compute_slider_position(angle) - compute_slider_position(angle - motion.heading * 1e-6))
    carriage, counterweight = _compute_strand_forces(given, motion, velocity, acceleration, heading)
    pin = crank * np.exp(1j * angle)
    along = (compute_slider_position(angle) - pin) / rod
    push = np.zeros(len(angle))
    for _ in range(30):  # fixed-point iteration: the rod's normal force adds friction, which raises the rod force
        rubbing = given.get("friction_coefficient", 0) * np.abs(push * along.imag) * np.sign(velocity)
        push = (carriage - counterweight + rubbing) / along.real
    return 1, (pin.conjugate() * push * along).imag, 0, 0 if given.get("crank_supported") else np.abs(push), 0


def _compute_stage_forces(stage, torque_nm):
    if stage.get("wheel_supported"):
        return 0, 0
    pull = np.abs(torque_nm) / (stage["wheel_diameter_mm"] / 2000)
    if stage.get("kind") != "gear":
        return np.maximum(2 * stage.get("pretension_n", pull.max()), pull), 0
    helix = math.radians(stage.get("helix_angle_deg", 0))
    return np.hypot(pull, pull * math.tan(math.radians(20)) / math.cos(helix)), pull * math.tan(helix)


_PHYSICS = dict(
    zip(
        KINDS,
        (_simulate_rack, _simulate_screw, _simulate_belt, _simulate_table, _simulate_arm, _simulate_crank),
        strict=True,
    )
)
