"""The largest axes that a request may hold, for tests and benchmarks."""

import itertools
import math
import random

from tests.support.axes import MOTORS, build_cycle_axis, build_motor


def make_cam_cycle(segments, duration_s=100.0):
    """Return one sinusoidal stroke in which every segment is a vertex of the speed-torque hull."""
    angles = [math.tau * step / segments for step in range(segments + 1)]
    return build_cycle_axis(
        *(
            (duration_s / segments, 150 * math.sin(start), 150 * math.sin(end), 60 * math.cos(start - 0.3))
            for start, end in itertools.pairwise(angles)
        )
    )


def generate_motors(count):
    """Generate motors with distinct shafts, curves and thermal time constants, so that no result can be reused."""
    rng, motors = random.Random(count), []
    for number in range(count):
        (interface, rated_nm, inertia_kgcm2, mass_kg), size = rng.choice(MOTORS), rng.uniform(0.7, 1.4)
        figures = {"rated_torque_nm": rated_nm * size, "peak_torque_nm": 3 * rated_nm * size, "mass_kg": mass_kg * size}
        figures |= {"rated_speed_rpm": 3000, "max_speed_rpm": 6000, "inertia_kgcm2": inertia_kgcm2 * size}
        figures |= {"thermal_time_constant_s": rng.uniform(1, 900), "shaft_length_mm": interface[1] + number / count}
        for curve, rating in (("peak_curve", "peak_torque_nm"), ("continuous_curve", "rated_torque_nm")):
            points = ((0, figures[rating]), (3000, figures[rating]), (6000, figures[rating] / 2))
            figures[curve] = [{"speed_rpm": rpm, "torque_nm": nm} for rpm, nm in points]
        motors.append(build_motor(*interface, designation=f"M{number}") | figures)
    return motors
