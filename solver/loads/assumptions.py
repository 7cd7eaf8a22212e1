"""The assumptions that a mechanism reports. Each names the field that overrides it.

`path` is the mechanism's path in the request, such as `axis.belt`. Messages are cached, since every selection has some.
"""

from functools import cache

from gearfit.catalog.messages import Message
from gearfit.solver.loads.ranges import EFFICIENCY_RANGE

NO_TRAVEL = Message(
    "travel_unstated",
    t"No travel is given, so the axis is sized both for continuous running at its peak torque and top speed, and for "
    t"consecutive starts and stops. Give a travel and a pause; a cycle often allows a smaller gearbox.",
)
NO_ANGLE = Message(
    "crank_angle_unstated",
    t"No angle is given, so the crank is sized both for continuous rotation and for consecutive starts and stops at "
    t"all angles. Give an angle and a pause; a cycle often allows a smaller gearbox.",
)
RETURNS = Message("return_assumed", t"The axis returns by the same moves in reverse.")
HOLDS_WEIGHT = Message("weight_held_in_pauses", t"The drive holds the load in each pause.")
SCREW_THRUST = Message(
    "screw_thrust_on_own_bearing",
    t"The screw's own bearing takes its thrust; otherwise set {'axis.ball_screw.thrust_on_gearbox':field}.",
)
SCREW_INERTIA = Message(
    "screw_inertia_unstated",
    t"The screw's own inertia is not included; give {'axis.ball_screw.screw_length_mm':field} and "
    t"{'axis.ball_screw.screw_diameter_mm':field}.",
)
COUNTERWEIGHT_ON_PULLEY = Message(
    "counterweight_on_pulley",
    t"Load and counterweight both hang on that pulley; otherwise set {'axis.belt.counterweight_supported':field}.",
)
UNBALANCED_PAYLOAD = Message(
    "payload_unbalanced",
    t"The payload is on one side and tilts the shaft; set {'axis.rotary_table.payload_balanced':field} if it is evenly "
    t"distributed.",
)
UNIFORM_ARM = Message(
    "arm_mass_uniform",
    t"The arm's mass is uniform along its length; otherwise give {'axis.swinging_arm.center_of_mass_mm':field} or "
    t"{'axis.swinging_arm.tip_mass_kg':field}.",
)
CRANK_INERTIA = Message(
    "crank_inertia_unstated",
    t"The crank's own inertia is not included; give it as {'axis.slider_crank.extra_inertia_kgm2':field}.",
)
MASSLESS_ARM = Message(
    "arm_mass_unstated", t"The arm's own mass is not included; give it as {'axis.swinging_arm.mass_kg':field}."
)
TABLE_MASS_UNKNOWN = Message(
    "table_mass_unstated",
    t"The table's weight on the gearbox shaft is unknown. Set {'axis.rotary_table.table_supported':field} if it has "
    t"its own bearing, or give the weight as {'axis.shaft_load.axial_force_n':field}.",
)
JITTER_DECIDES = Message(
    "jitter_decides",
    t"The result depends on whether the recording's jitter is motion or rest; set the speed to 0 where the axis rests.",
)
JITTER = Message(
    "jitter_evaluated_both_ways",
    t"The recording jitters or creeps at under 2 % of its top speed. That time is reported as motion, and is checked "
    t"both as motion and as rest; set the speed to 0 where the axis rests.",
)


@cache
def describe_overhang(part: str, field: str) -> Message:
    return Message(
        "part_on_output_shaft",
        t"The {part} is mounted on the gearbox shaft and loads it; set {field:field} if it has its own bearing.",
    )


@cache
def describe_repeats(path: str) -> Message:
    field = f"{path}.repeats"
    return Message(
        "repeats_unstated",
        t"Each check uses the worse of continuing in one direction and returning by the same moves in reverse; set "
        t"{field:field} to one_way or there_and_back.",
    )


@cache
def describe_pause_load(path: str, *, is_linear: bool) -> Message:
    quantity, field = ("force", f"{path}.pause_force_n") if is_linear else ("torque", f"{path}.pause_torque_nm")
    return Message(
        "process_load_held",
        t"The process {quantity} is held through the pauses where that raises the load; set {field:field} to 0 to "
        t"release it.",
    )


@cache
def describe_orientation(path: str, *, is_unknown: bool) -> Message:
    lifting, incline = f"{path}.lifting", f"{path}.incline_deg"
    remedy = t"set {lifting:field} or {incline:field}."
    if is_unknown:
        summary = t"The load is reported for level travel, and checked at every incline up to vertical; "
        return Message("orientation_unknown", summary + remedy)
    return Message("orientation_unstated", t"The travel is level; otherwise " + remedy)


@cache
def describe_efficiency(path: str, part: str, efficiency: float) -> Message:
    field, min_efficiency = f"{path}.efficiency", round(efficiency - EFFICIENCY_RANGE, 6)
    return Message(
        "efficiency_unstated",
        t"The {part}'s efficiency is taken as {efficiency:g} in the reported load, and checked down to "
        t"{min_efficiency:g}; give {field:field}.",
    )


@cache
def describe_friction(path: str, max_coefficient: float) -> Message:
    field = f"{path}.friction_coefficient"
    return Message(
        "friction_unstated",
        t"No friction is counted in the reported load; coefficients up to {max_coefficient:g} are checked. "
        t"Give {field:field}.",
    )


@cache
def describe_friction_torque(path: str) -> Message:
    field = f"{path}.friction_torque_nm"
    return Message("friction_torque_unstated", t"No friction is counted for bearings and seals; give {field:field}.")


def describe_idle_time(path: str, idle_s: float, move_number: int, *, is_return: bool) -> Message:
    field, leg = f"{path}.cycle_time_s", t"the return of move" if is_return else t"move"
    return Message(
        "idle_time_assigned",
        t"The {idle_s:number} s of idle time in {field:field} are spent after "
        + leg
        + t" {move_number}, where the holding torque is highest; otherwise give pauses that fill the cycle.",
    )
