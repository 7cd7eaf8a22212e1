"""A reference implementation of the sizing rules in scalar arithmetic, independent of gearfit's code.

It knows cycles, steady loads and motor-only sizing, with a motor whose interface is whole or absent.
"""

import math
from types import SimpleNamespace

from tests.support.datasheets import KITS, SPN, SPN_HUB_KGM2, VARIANTS

K_ROWS = {15: (1, 1), 20: (1, 0.95), 25: (0.94, 0.89), 30: (0.88, 0.84), 35: (0.81, 0.79), 40: (0.76, 0.75)}
K_ROWS |= {45: (0.71, 0.70), math.inf: (0.66, 0.66)}


class Status(str):
    """A status word, with the check's utilization and the reasons for a confirm: concern, input or limit."""

    def __new__(cls, word, utilization=0, reasons=()):
        status = super().__new__(cls, word)
        status.utilization, status.reasons = utilization, set(reasons)
        return status


NEEDS_INPUT = Status("confirm", reasons=["input"])


def get_reasons(status):
    return getattr(status, "reasons", {"limit"} if status == "confirm" else set())


def compare(demand, limit):
    if limit is None:
        return Status("confirm", reasons=["limit"])
    return Status("pass" if demand <= limit * (1 + 1e-9) else "fail", demand / limit if limit else math.inf)


def confirm_if(status, condition, reason="limit"):
    if not condition or status == "fail":
        return status
    return Status("confirm", getattr(status, "utilization", 0), {reason, *get_reasons(status)})


def compare_range(demand, min_limit, max_limit, reason="limit"):
    """Pass up to `min_limit`, fail above `max_limit`, and confirm in between."""
    status = compare(demand, min_limit)
    if status != "fail":
        return status
    return Status("confirm", status.utilization, [reason]) if compare(demand, max_limit) == "pass" else Status("fail")


def compare_thermal_speed(speed, printed, axis, rated_c, max_c=80):
    ambient = axis.get("ambient_c", 30)
    factor = (max(max_c - ambient, 0) / (max_c - rated_c)) ** 1.25 if ambient > rated_c else 1
    return compare_range(speed, printed * factor, printed, "limit" if "ambient_c" in axis else "input")


def mark_concern(status, condition):
    return confirm_if(status, condition, "concern")


def build_load(axis):
    if "motor_only" in axis:
        return None
    if "steady" in axis:
        speed = axis["steady"]["speed_rpm"]
        segments = [(1e6, speed, speed, axis["steady"]["torque_nm"])]
    else:
        segments = []
        for segment in axis["cycle"]["segments"]:
            t, a, b, torque = (
                segment.get(k, 0) for k in ("duration_s", "start_speed_rpm", "end_speed_rpm", "torque_nm")
            )
            share = abs(a) / (abs(a) + abs(b)) if a * b < 0 else None
            segments += [(t * share, a, 0, torque), (t * (1 - share), 0, b, torque)] if share else [(t, a, b, torque)]
    turns = [t * abs(a + b) / 120 for t, a, b, _ in segments]
    moving = [segment for segment in segments if segment[1] or segment[2]]
    time, running = sum(s[0] for s in segments), sum(s[0] for s in moving)

    def compute_equivalent_torque(p):
        return (sum(r * abs(s[3]) ** p for r, s in zip(turns, segments, strict=True)) / (sum(turns) or 1)) ** (1 / p)

    return SimpleNamespace(
        segments=segments, turns=turns, time=time, running=running, duty=running / time,
        peak=max(abs(s[3]) for s in segments), top=max(max(abs(s[1]), abs(s[2])) for s in segments),
        mean=60 * sum(turns) / time, run=60 * sum(turns) / (running or 1),
        eq33=compute_equivalent_torque(3.3), eq87=compute_equivalent_torque(8.7),
        rms=math.sqrt(sum(s[0] * s[3] ** 2 for s in moving) / (running or 1)),
        constant=max((abs(s[3]) for s in moving if s[1] == s[2]), default=0),
        gaining=sum(s[0] for s in moving if abs(s[2]) > abs(s[1])) / (running or 1),
    )  # fmt: skip


def compute_window_maxima(load):
    """Return the maximum mean speed and RMS torque of the 20-minute windows that start or end at a boundary."""
    pieces = [(t, abs(a), abs(b), torque if a or b else 0) for t, a, b, torque in load.segments]
    speed = square = 0
    for order in (pieces, [(t, b, a, torque) for t, a, b, torque in pieces[::-1]]) if load.time > 1200 else ():
        for start in range(len(order)):
            left, turns, heat = 1200, 0, 0
            for t, a, b, torque in order[start:] + order[:start]:
                part = min(t, left)
                left, turns, heat = left - part, turns + part * (a + (b - a) * part / t / 2), heat + part * torque**2
            speed, square = max(speed, turns / 1200), max(square, heat / 1200)
    return speed, math.sqrt(square)


def count_overload_revolutions(load, nominal, life):
    turns = sum(r for r, s in zip(load.turns, load.segments, strict=True) if abs(s[3]) > nominal * (1 + 1e-9))
    return turns * life * 3600 / load.time


def compute_bearing_life(table, radial, distance, axial, offset, speed):
    """Return the bearing life in hours, by the six load cases of the catalogue."""
    c1, c2, c_a, y_a, e_a, c_b, y_b, e_b = table["bearing"]
    r_a = (axial * offset + radial * (distance + c2)) / c1
    r_b = abs(r_a - radial)
    a1, a2 = r_b / y_b, r_a / y_a
    a3 = abs(a2 - a1) / 2
    inward = (a2 / 2, a2 / 2 + axial) if a1 <= a2 or axial >= a3 else (a1 / 2 - axial, a1 / 2)
    outward = (a1 / 2 + axial, a1 / 2) if a1 >= a2 or axial >= a3 else (a2 / 2, a2 / 2 - axial)
    q = math.inf
    for f_a, f_b in (inward, outward):
        p_a = r_a if f_a <= e_a * r_a else 0.4 * r_a + y_a * f_a
        p_b = r_b if f_b <= e_b * r_b else 0.4 * r_b + y_b * f_b
        q = min(q, c_a / (p_a or 1e-9), c_b / (p_b or 1e-9))
    return 16666 / speed * q**3.3 if speed else math.inf


def check_neugart(v, axis, load, life, forces, torque, checks):
    table, (radial, distance, axial, offset) = v.table, forces
    distance = table["L3"] - table["L4"] / 2 if distance is None else distance
    if load:
        turns = count_overload_revolutions(load, v.nominal, life)
        f = 1.6 if turns <= 30000 else min(1.6, max(1, -0.1039 * math.log(1e5 / 30000 * turns) + 2.79))
        hot_speed, hot_torque = compute_window_maxima(load) if load.running >= 1200 else (0, 0)
        speed = max(load.run, hot_speed) if load.running >= 1200 else load.mean
        hours = 20000 * (v.nominal / load.eq33) ** 3.3 * 100 / load.mean if load.eq33 else math.inf
        checks["nominal_torque"] = compare(load.eq33, v.nominal)
        checks["overload"] = compare(load.peak, f * v.nominal)
        printed = table["half" if max(load.eq33, hot_torque) <= v.nominal / 2 else "full"][v.at]
        checks["thermal_speed"] = compare_thermal_speed(speed * v.ratio, printed, axis, 30, 110)
        checks["gear_life"] = compare(life, hours)
        if radial or axial:
            checks["bearing_life"] = compare(
                life, compute_bearing_life(table, radial, distance, axial, offset, load.mean)
            )
    for name, force in (("radial", radial), ("axial", axial)):
        if force:
            checks[f"{name}_load"] = confirm_if(compare(force, table[name][life > 20000]), not load, "input")
            bending = (axial * offset + radial * abs(distance - 3)) / 1000
            checks["shaft_strength"] = compare(math.sqrt(bending**2 + table["f1"] * torque**2), table["CT"])
    motor = axis.get("motor", {})
    if "mass_kg" in motor and not axis.get("motor_supported"):
        checks["motor_weight"] = compare(motor["mass_kg"], table["weight"])
    elif (motor.get("designation") or "peak_torque_nm" in motor) and not axis.get("motor_supported"):
        checks["motor_weight"] = NEEDS_INPUT
    if "shaft_diameter_mm" not in motor:
        return v.code, v.length, ""
    shaft = motor["shaft_diameter_mm"]
    checks["shaft_diameter"] = confirm_if(compare(shaft, table["bores"][-1]), shaft not in table["bores"])
    checks["shaft_length"] = mark_concern("pass", motor["shaft_length_mm"] < table["L30"])
    covered = motor["bolt_circle_mm"] + motor["hole_diameter_mm"] <= table["D34"]
    checks["adapter"] = confirm_if("pass", not (covered and motor["pilot_diameter_mm"] < table["Q3"]))
    return f"{v.code} / {motor['designation']} - OP 2", v.length + max(0, motor["shaft_length_mm"] - table["L20"]), ""


def check_parker(v, axis, load, life, forces, torque, checks):
    table, (radial, distance, axial, offset) = v.table, forces
    if load:
        cyclic, continuous = load.duty < 0.6 and load.running < 1200, load.duty > 0.6 and load.running > 1200
        share = load.constant / (load.peak or 1)
        k = next(row for end, row in K_ROWS.items() if round(100 * load.gaining, 7) < end)[share >= 0.25]
        limit = k * v.peak if load.gaining <= 0.5 and share <= 0.5 else min(v.nominal, k * v.peak)
        hot_speed, hot_torque = (0, 0) if cyclic else compute_window_maxima(load)
        checks["nominal_torque"] = compare(max(load.rms, hot_torque, load.constant * continuous), v.nominal)
        checks["overload"] = compare(load.peak, v.peak if continuous else limit)
        speed = load.mean if cyclic else load.top if continuous else max(load.run, hot_speed)
        checks["thermal_speed"] = compare_thermal_speed(speed * v.ratio, v.thermal, axis, 40)
        checks["gear_life"] = confirm_if("pass", life > 20000)
    s = min(1, (100 / load.run) ** (1 / 3)) if load and load.run else 1
    if radial:
        lever = 1 if distance is None else min(1, table["lever"][0] / (table["lever"][1] + distance))
        checks["radial_load"] = mark_concern(
            confirm_if(compare(radial, table["radial"] * lever * s), not load, "input"), (distance or 0) > table["F"]
        )
    if axial:
        checks["axial_load"] = confirm_if(confirm_if(compare(axial, table["axial"] * s), not load, "input"), offset)
    motor = axis.get("motor", {})
    if "shaft_diameter_mm" not in motor:
        return v.code, v.length + table["listed"][2], ""
    own = {code: kit for code, kit in KITS.items() if code.startswith(f"MU{v.size}-")}
    interface = (motor["bolt_circle_mm"], motor["pilot_diameter_mm"], motor["shaft_diameter_mm"])
    kit = next((code for code, kit in own.items() if kit[:3] == interface and motor["hole_diameter_mm"] >= kit[3]), "")
    listed, other = (table[name][0] <= motor["shaft_length_mm"] <= table[name][1] for name in ("listed", "other"))
    checks["shaft_diameter"] = "pass" if any(kit[2] == interface[2] for kit in own.values()) else "fail"
    checks["shaft_length"] = "pass" if listed else "confirm" if other else "fail"
    checks["adapter"] = "pass" if kit else "fail"
    return f"{v.code}/{kit}" if kit else v.code, v.length + table["other" if other else "listed"][2], kit


def check_spn(v, axis, load, life, forces, torque, checks):
    table, motor = v.table, axis.get("motor", {})
    if load:
        checks["nominal_torque"] = compare(load.eq87, v.nominal)
        checks["overload"] = compare(
            load.peak, v.peak if count_overload_revolutions(load, v.nominal, life) <= 1e5 else v.nominal
        )
        checks["thermal_speed"] = "confirm"
    checks |= {rule: "confirm" for rule, force in (("radial_load", forces[0]), ("axial_load", forces[2])) if force}
    if "shaft_diameter_mm" not in motor:
        return v.code, v.length, ""
    names = ("shaft_diameter_mm", "shaft_length_mm", "pilot_diameter_mm", "bolt_circle_mm", "hole_diameter_mm")
    shaft, length, pilot, circle, _ = (motor[name] for name in names)
    checks["shaft_diameter"] = confirm_if(compare(shaft, SPN[min(v.size + 1, 48)]["d1"]), shaft != table["d1"])
    checks["shaft_length"] = "pass"
    standard = table["d3"][0] <= pilot <= table["d3"][1] and table["d4"][0] <= circle <= table["d4"][1]
    checks["adapter"] = confirm_if("pass", not standard)
    suffix = ".{}x{}.{}.{}.4xØ{}".format(*(f"{motor[name]:g}".replace(".", ",") for name in names))
    return v.code + suffix, v.length + max(0, length - table["l1"]), ""


def compute_motor_torques(v, motor, load):
    shaft = motor.get("shaft_diameter_mm", v.table.get("d1"))
    gears = v.inertia / 1e4 if v.inertia else next((j for bore, j in SPN_HUB_KGM2.items() if bore >= shaft), 0)
    spinning, eta = motor.get("inertia_kgcm2", 0) / 1e4 + gears, v.efficiency / 100
    torques = [
        torque / v.ratio * (eta if torque * (a + b) < 0 else 1 / eta) + spinning * v.ratio * (b - a) / t * math.pi / 30
        for t, a, b, torque in load.segments
    ]
    square = sum(s[0] * torque**2 for s, torque in zip(load.segments, torques, strict=True))
    return max(map(abs, torques)), math.sqrt(square / load.time), torques


def compute_worst_minute_rms(load, torques):
    """Return the maximum RMS torque of the 60 s windows that start or end at a segment boundary."""
    pieces, worst = [(s[0], torque) for s, torque in zip(load.segments, torques, strict=True)], 0
    for order in (pieces, pieces[::-1]) if load.time > 60 else ():
        for start in range(len(order)):
            left, square = 60, 0
            for seconds, torque in order[start:] + order[:start]:
                square, left = square + min(seconds, left) * torque**2, max(left - seconds, 0)
                if not left:
                    break
            worst = max(worst, math.sqrt(square / 60))
    return worst


def has_weight(load):
    """Return whether the cycle holds, or a move clearly lowers, over 5 % of the peak torque."""
    moves = [[]]
    for t, a, b, torque in load.segments:
        if not a:
            moves.append([])
        if a or b:
            moves[-1].append((t, torque * math.copysign(1, a + b)))
    means = [(-sum(t * x for t, x in m) / sum(t for t, _ in m), max(abs(x) for _, x in m)) for m in moves if m]
    lowered = max((mean for mean, peak in means if mean > 0.2 * peak), default=0)
    held = max((abs(torque) for _, a, b, torque in load.segments if not (a or b)), default=0)
    return max(held, lowered) > 0.05 * load.peak


def check_motor(v, motor, load, peak, rms, torques):
    checks, speed = {}, load.top * v.ratio
    if top := motor.get("max_speed_rpm", motor.get("rated_speed_rpm")):
        checks["motor_speed"] = compare(speed, top)
    if rated := motor.get("rated_torque_nm"):
        is_too_fast = speed > motor.get("rated_speed_rpm", math.inf) * (1 + 1e-9)
        is_unsure = "inertia_kgcm2" not in motor and any(s[1] != s[2] for s in load.segments)
        # Constant power through the rated point, and the rated torque where the peak or the rated speed is unknown.
        peak_limit, power = motor.get("peak_torque_nm", math.inf), rated * motor.get("rated_speed_rpm", 0)
        points = []
        for (_, a, b, _), torque in zip(load.segments, torques, strict=True):
            rpm = max(abs(a), abs(b)) * v.ratio
            certain = (min(peak_limit, power / rpm) if power else rated) if rpm else peak_limit
            points.append((abs(torque), certain if peak_limit < math.inf else rated))
        demand, certain = max(points, key=lambda point: point[0] / point[1])
        peak_status = compare_range(
            demand, certain, math.inf, "concern" if power and peak_limit < math.inf else "input"
        )
        peak_status = Status("fail") if compare(peak, peak_limit) == "fail" else peak_status
        checks["motor_peak_torque"] = confirm_if(peak_status, is_unsure, "input")
        checks["motor_rms_torque"] = confirm_if(
            compare(rms, rated),
            is_unsure or (peak > rated and compute_worst_minute_rms(load, torques) > rated * (1 + 1e-9)),
            "input",
        )
        for rule in ("motor_peak_torque", "motor_rms_torque"):
            checks[rule] = mark_concern(checks[rule], is_too_fast)
    return checks


def evaluate_variant(v, axis, load):
    motor, shaft, requirements, checks = (
        axis.get("motor", {}),
        axis.get("shaft_load", {}),
        axis.get("requirements", {}),
        {},
    )
    forces = [shaft.get("radial_force_n", 0), shaft.get("radial_distance_mm")]
    forces += [shaft.get("axial_force_n", 0), shaft.get("axial_offset_mm", 0)]
    peak_motor = math.inf
    if load:
        torque = load.peak
        checks["input_speed"] = compare(load.top * v.ratio, v.speed)
        peak_motor, *heat = compute_motor_torques(v, motor, load)
        checks |= check_motor(v, motor, load, peak_motor, *heat)
        if motor.get("designation") and not {"min_ratio", "max_ratio"} <= requirements.keys():
            checks = dict.fromkeys(("motor_peak_torque", "motor_rms_torque"), NEEDS_INPUT) | checks
        if (motor.get("designation") or "rated_torque_nm" in motor) and has_weight(load):
            checks["brake_holding"] = NEEDS_INPUT
    else:
        inertia, friction = axis["motor_only"].get("load_inertia_kgm2"), axis["motor_only"].get("friction_torque_nm", 0)
        k = 0 if inertia is None else motor["inertia_kgcm2"] / (inertia * 1e4 / v.ratio**2 + motor["inertia_kgcm2"])
        torque = ((motor["peak_torque_nm"] - friction / v.ratio) * (1 - k) + friction / v.ratio) * v.ratio
        checks["required_rating"] = (
            "fail" if friction / v.ratio > motor["peak_torque_nm"] else compare(torque, v.nominal)
        )
        checks["input_speed"] = compare(motor["rated_speed_rpm"], v.speed)
    method = {"neugart-pls-hp": check_neugart, "parker-ps": check_parker, "spn-u4": check_spn}[v.series]
    code, length, kit = method(v, axis, load, axis.get("life_h", 20000), forces, torque, checks)
    if "life_h" in axis:
        checks.setdefault("gear_life", "confirm" if load else NEEDS_INPUT)
    inertia, inertia_ratio = axis.get("motor_only", axis).get("load_inertia_kgm2"), 0
    if inertia is not None and "inertia_kgcm2" in motor:
        inertia_ratio = inertia * 1e4 / v.ratio**2 / motor["inertia_kgcm2"]
        checks["inertia_ratio"] = mark_concern("pass", inertia_ratio > 30)
    if "emergency_stop_torque_nm" in axis:
        checks["emergency_stop"] = compare(axis["emergency_stop_torque_nm"], v.em)
    if "ambient_c" in axis:
        ambient = axis["ambient_c"]
        checks["ambient"] = confirm_if(
            "pass" if v.range[0] <= ambient <= v.range[1] else "fail", ambient > 40 and not load
        )
    if service := axis.get("service"):
        k_a = 1 + 0.25 * ("uniform", "light", "medium").index(service["drive_shocks"])
        k_a += {"uniform": 0, "medium": 0.25, "heavy": 0.75}[service["load_shocks"]]
        b_b = 1 if service["hours_per_day"] <= 8 else 1.2 if service["hours_per_day"] <= 12 else 1.35
        checks["service_factor"] = compare(torque, v.nominal / (k_a * service["safety_factor"] * b_b))
    stock = v.stock and (not kit or KITS[kit][4])
    predicates = {
        "series": ("series", lambda names: v.series in names),
        "max_backlash_arcmin": ("backlash", lambda most: v.backlash <= most),
        "min_stiffness_nm_per_arcmin": ("stiffness", lambda least: v.stiffness >= least),
        "max_mass_kg": ("mass", lambda most: v.mass <= most),
        "max_length_mm": ("length", lambda most: length <= most + 1e-7),
        "stock_only": ("stock", lambda _: stock),
    }
    checks |= {
        rule: "pass" if holds(requirements[key]) else "fail"
        for key, (rule, holds) in predicates.items()
        if requirements.get(key)
    }
    if "min_ratio" in requirements or "max_ratio" in requirements:
        checks["ratio"] = (
            "pass" if requirements.get("min_ratio", 0) <= v.ratio <= requirements.get("max_ratio", math.inf) else "fail"
        )
    statuses = checks.values()
    utilization = max(getattr(status, "utilization", 0) for rule, status in checks.items() if rule != "shaft_diameter")
    guidelines = {
        "min_margin": utilization > 0.9 * (1 + 1e-9),
        "max_inertia_ratio": inertia_ratio > 10,
        "within_rated_speed": load and load.top * v.ratio > motor.get("rated_speed_rpm", math.inf) * (1 + 1e-9),
    }
    return SimpleNamespace(
        code=code, variant=v, kit=kit, checks=checks, stock=stock, motor_torque=peak_motor,
        has_design_concern=any("concern" in get_reasons(status) for status in statuses),
        has_unpublished_limit=any("limit" in get_reasons(status) for status in statuses),
        missed_guidelines=[name for name, is_missed in guidelines.items() if is_missed],
        failed={rule for rule, status in checks.items() if status == "fail"},
        verdict="rejected" if "fail" in statuses else "confirm" if "confirm" in statuses else "approved",
        costs={"mass": v.mass, "length": round(length, 9), "backlash": v.backlash, "stiffness": -v.stiffness,
               "efficiency": -v.efficiency, "noise": v.noise or math.inf, "motor_torque": round(peak_motor, 9)},
    )  # fmt: skip


def evaluate_variants(axis):
    """Return the evaluation of every standard variant for `axis`."""
    load = build_load(axis)
    return [evaluate_variant(variant, axis, load) for variant in VARIANTS]


def is_feasible(axis):
    """Return whether any variant passes. Large ones come first, since they are the likeliest to."""
    load = build_load(axis)
    variants = sorted(VARIANTS, key=lambda variant: -variant.nominal)
    return any(not evaluate_variant(variant, axis, load).failed for variant in variants)


def get_tier(found, *, use_guidelines=False):
    """Return the first sort key: the verdict, then a design concern, missed guidelines and unpublished limits."""
    preference = len(found.missed_guidelines) / 10 + found.has_unpublished_limit / 100
    return (found.verdict != "approved") + found.has_design_concern + preference * use_guidelines


def get_objective_point(found, objectives, *, use_guidelines=False):
    return (get_tier(found, use_guidelines=use_guidelines), *(found.costs[name] for name in objectives))


def rank_variants(axis, objectives=("mass", "length"), *, use_guidelines=False):
    """Return the feasible variants, best first."""
    return sorted(
        (found for found in evaluate_variants(axis) if not found.failed),
        key=lambda f: (
            *get_objective_point(f, objectives, use_guidelines=use_guidelines),
            not f.stock,
            not f.variant.standard,
            f.costs["motor_torque"],
            f.code,
        ),
    )


def list_fronts(axis, objectives):
    """Return (rank, codes at one objective point) pairs, by non-dominated sorting."""
    groups = {}
    for found in rank_variants(axis, objectives):
        groups.setdefault(get_objective_point(found, objectives), []).append(found.code)
    listed, rank = [], 0
    while groups:
        rank += 1
        front = [
            p for p in groups if not any(q != p and all(a <= b for a, b in zip(q, p, strict=True)) for q in groups)
        ]
        listed += [(rank, groups.pop(p)) for p in front]
    return listed
