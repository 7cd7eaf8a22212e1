"""Seeded random mechanisms, with all the fields that the simulation requires."""

from tests.support.simulation import TURNING


def generate_mechanism(rng, kind):
    """Return an axis with one mechanism of `kind` and, in a quarter of cases, an output stage."""
    given = _GENERATORS[kind](rng) | _sample_fields(
        rng,
        efficiency=rng.uniform(0.6, 1),
        extra_inertia_kgm2=rng.uniform(0, 0.005),
        friction_torque_nm=rng.uniform(0, 3),
    )
    moves = [_generate_move(rng, kind) for _ in range(rng.choice((1, 1, 2)))]
    if rng.random() < 0.25:
        given["moves_per_minute"] = 60 / max(map(_compute_duration_s, moves)) / rng.uniform(1.05, 3)
    else:
        moves = [move | {"pause_s": rng.uniform(0.1, 4)} for move in moves]
    axis = {kind: given | {"moves": moves}}
    if rng.random() < 0.25:
        optional = rng.choice(({}, {"pretension_n": 400}, {"kind": "gear"}, {"kind": "gear", "helix_angle_deg": 15}))
        stage = {"ratio": rng.uniform(0.8, 3), "wheel_diameter_mm": rng.uniform(60, 120), **optional}
        axis["output_stage"] = stage | _sample_fields(
            rng, efficiency=rng.uniform(0.8, 1), inertia_kgm2=rng.uniform(0, 0.01)
        )
    return axis


def draw_unstated_inputs(rng, axis, kind):
    """Return `axis` with each unstated friction, efficiency and orientation at an end of its range or inside it."""

    def draw_value(low, high):
        return rng.choice((low, high, rng.uniform(low, high)))

    drawn = {"efficiency": draw_value(0.8, 0.9) if kind == "ball_screw" else draw_value(0.9, 1)}
    if kind not in ("rotary_table", "swinging_arm"):
        drawn["friction_coefficient"] = draw_value(0, 0.3 if kind == "belt" else 0.2)
    if axis[kind].get("orientation_unknown"):
        drawn["incline_deg"] = rng.choice((draw_value(0, 90), rng.uniform(70, 90)))
    stated = axis | {kind: drawn | axis[kind]}
    if "output_stage" in axis:
        stated["output_stage"] = {"efficiency": draw_value(0.9, 1)} | axis["output_stage"]
    return stated


def _sample_fields(rng, **fields):
    return {name: value for name, value in fields.items() if rng.random() < 0.4}


def _compute_duration_s(move):
    running_s = move["angle_deg"] / 6 / move["speed_rpm"] if "angle_deg" in move else 0
    running_s = running_s or move["distance_mm"] / 1000 / move["speed_m_s"]
    return abs(running_s) + (move["acceleration_time_s"] + move["deceleration_time_s"]) / 2


def _generate_move(rng, kind):
    up_s, down_s, direction = rng.uniform(0.08, 0.5), rng.uniform(0.08, 0.5), rng.choice((1, 1, -1))
    at_speed_s = (up_s + down_s) / 2 + rng.uniform(0.05, 1.5)
    move = {"acceleration_time_s": up_s, "deceleration_time_s": down_s} | _sample_fields(
        rng, payload_kg=rng.uniform(1, 8)
    )
    if rng.random() < 0.3:
        move |= {"profile": "jerk_limited", "jerk_time_s": min(up_s, down_s) * rng.uniform(0.1, 0.5)}
    if kind in TURNING:
        angle_deg = rng.choice((90, 180, 360, 1080))
        return move | {"angle_deg": direction * angle_deg, "speed_rpm": angle_deg / 6 / at_speed_s}
    speed_m_s = rng.uniform(0.03, 0.1) if kind == "ball_screw" else rng.uniform(0.2, 1)
    return move | {"distance_mm": direction * 1000 * speed_m_s * at_speed_s, "speed_m_s": speed_m_s}


def _generate_linear_fields(rng, max_mass_kg):
    mass_kg = rng.uniform(0.1, 1) * max_mass_kg
    return {"mass_kg": mass_kg, "incline_deg": rng.choice((0, 20, 90))} | _sample_fields(
        rng,
        friction_coefficient=rng.uniform(0, 0.3),
        counterweight_kg=mass_kg * rng.uniform(0.3, 1.3),
        process_force_n=rng.uniform(0, 8) * max_mass_kg,
    )


def _generate_rack(rng):
    optional = _sample_fields(rng, pinion_supported=True, helix_angle_deg=19.5)
    return _generate_linear_fields(rng, 120) | {"pinion_diameter_mm": rng.uniform(50, 100), **optional}


def _generate_screw(rng):
    optional = {"lead_mm": rng.choice((10, 20, 40)), "screw_length_mm": 1000, "screw_diameter_mm": 32}
    return _generate_linear_fields(rng, 600) | optional | _sample_fields(rng, thrust_on_gearbox=True)


def _generate_belt(rng):
    optional = _sample_fields(rng, pretension_n=rng.uniform(50, 900), pulley_mass_kg=2, counterweight_supported=True)
    return _generate_linear_fields(rng, 100) | {"pulley_diameter_mm": rng.uniform(50, 120), **optional}


def _generate_table(rng):
    optional = _sample_fields(rng, process_torque_nm=rng.uniform(0, 20), payload_balanced=True, table_supported=True)
    return {"mass_kg": rng.uniform(5, 40), "diameter_mm": rng.uniform(200, 450), **optional}


def _generate_arm(rng):
    optional = _sample_fields(
        rng, center_of_mass_mm=rng.uniform(0, 150), tip_mass_kg=2, process_torque_nm=rng.uniform(0, 20)
    )
    size = {"mass_kg": rng.uniform(1, 8), "arm_length_mm": rng.uniform(150, 300)}
    return size | {"start_angle_deg": rng.uniform(-180, 180), **optional}


def _generate_crank(rng):
    radius_mm = rng.uniform(20, 70)
    size = {"crank_radius_mm": radius_mm, "rod_length_mm": radius_mm * rng.uniform(2, 6)}
    return _generate_linear_fields(rng, 40) | size | {"start_angle_deg": rng.uniform(-180, 180)}


_GENERATORS = {
    "rack_and_pinion": _generate_rack,
    "ball_screw": _generate_screw,
    "belt": _generate_belt,
    "rotary_table": _generate_table,
    "swinging_arm": _generate_arm,
    "slider_crank": _generate_crank,
}
