"""The notes of the motor's speed, torque and inertia ratio checks."""

from gearfit.catalog.messages import Message
from gearfit.solver.rules.notes import build_concern_note, build_input_note, build_limit_note, build_remark

ABOVE_RATED_SPEED = {
    curve: build_concern_note(
        Message(
            "motor_above_rated_speed",
            t"The motor runs faster than its torque is rated for; lower the ratio, "
            t"or give {path:field} with its other ratings.",
        )
    )
    for curve, path in (("peak_curve", "axis.motor.peak_curve"), ("continuous_curve", "axis.motor.continuous_curve"))
}
MOTOR_PEAK_TORQUE_UNKNOWN = build_input_note(
    Message(
        "motor_peak_torque_unknown", t"The motor's peak torque is not known; give {'axis.motor.peak_torque_nm':field}."
    )
)
MOTOR_AMBIENT_ABOVE_RATING = build_input_note(
    Message(
        "motor_ambient_above_rating",
        t"The library's ratings apply up to 40 °C; give {'axis.motor.rated_torque_nm':field} and "
        t"{'axis.motor.peak_torque_nm':field} for this ambient.",
    )
)
MOTOR_CONTINUOUS_TORQUE_UNKNOWN = build_input_note(
    Message(
        "motor_continuous_torque_unknown",
        t"The motor's continuous torque is not known; give {'axis.motor.rated_torque_nm':field}.",
    )
)
MOTOR_RATED_POINT_UNKNOWN = build_input_note(
    Message(
        "motor_rated_point_unknown",
        t"Only the standstill torque is known, and torque falls with speed; give {'axis.motor.rated_torque_nm':field}.",
    )
)
THERMAL_LAG_APPLIED = build_remark(
    Message(
        "thermal_lag_applied",
        t"The cycle is long, so the demand is the equivalent torque at its hottest instant, by the "
        t"thermal time constant.",
    )
)
THERMAL_TIME_CONSTANT_UNKNOWN = build_input_note(
    Message(
        "thermal_time_constant_unknown",
        t"The cycle is long, and its worst 60 s are not within the continuous torque; give "
        t"{'axis.motor.thermal_time_constant_s':field}.",
    )
)
MOTOR_DIFFERS_FROM_LIBRARY = build_input_note(
    Message(
        "motor_differs_from_library",
        t"The demand exceeds the library motor of this name, whose speed or power differs; give "
        t"{'axis.motor.rated_torque_nm':field} and {'axis.motor.peak_torque_nm':field}.",
    )
)
EFFICIENCY_UNPUBLISHED = build_limit_note(
    Message("efficiency_unpublished", t"The gearbox's efficiency is not published.")
)
GEARBOX_INERTIA_PARTIAL = build_remark(
    Message("gearbox_inertia_partial", t"Of the gearbox's inertia, only that of the clamping hub is published.")
)
GEARBOX_INERTIA_UNPUBLISHED = build_limit_note(
    Message("gearbox_inertia_unpublished", t"The gearbox's inertia is not published.")
)
ROTOR_INERTIA_UNKNOWN = build_input_note(
    Message(
        "rotor_inertia_unknown",
        t"The torque that accelerates the rotor is not included; give {'axis.motor.inertia_kgcm2':field}.",
    )
)
INERTIA_RATIO_HIGH = build_concern_note(
    Message(
        "inertia_ratio_high",
        t"Above an inertia ratio of 30 an axis is hard to tune; set {'axis.requirements.max_inertia_ratio':field} "
        t"to what your controller permits.",
    )
)
ABOVE_VOLTAGE_LIMIT = build_concern_note(
    Message(
        "above_voltage_limit",
        t"At this speed the supply voltage limits the torque, unless the drive weakens the field; lower the ratio, "
        t"choose a faster winding, or check the drive's torque curve.",
    )
)
ABOVE_CONSTANT_POWER = build_concern_note(
    Message(
        "above_constant_power",
        t"The peak torque falls with speed, and only the rated power is certain; lower the ratio, or give "
        t"{'axis.motor.peak_curve':field} with its other ratings.",
    ),
    "axis.motor.peak_curve",
)
RATED_POINT_REQUIRED = build_input_note(
    Message(
        "peak_torque_at_speed_unknown",
        t"The peak torque at this speed is not known; give {'axis.motor.rated_torque_nm':field} and "
        t"{'axis.motor.rated_speed_rpm':field}.",
    )
)
SUPPLY_BELOW_RATING = build_concern_note(
    Message(
        "supply_below_rating",
        t"The supply is below that of the ratings, so the torque at this speed is not known; lower the ratio.",
    )
)
MOTOR_UNRATED = build_remark(
    Message(
        "motor_unrated",
        t"If you have sized the motor yourself, set {'axis.requirements.min_ratio':field} and "
        t"{'axis.requirements.max_ratio':field} instead.",
    )
)
MAX_SPEED_UNKNOWN = build_input_note(
    Message("motor_speed_unknown", t"The motor's speed limit is not known; give {'axis.motor.rated_speed_rpm':field}.")
)
INERTIA_REQUIRED = build_input_note(
    Message("motor_inertia_required", t"The rotor's inertia is not known; give {'axis.motor.inertia_kgcm2':field}.")
)
