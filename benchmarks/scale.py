"""A catalog of 26,000 variants and a choice of 500 motors, relative to a plain selection, in process."""

import random

from benchmarks.measure import check_target, measure_interleaved, report_medians
from gearfit.catalog import Catalog
from gearfit.solver import Configurator
from tests.support.axes import MOTORS, build_motor, generate_axes
from tests.support.catalogs import FIRST_SERIES, load_first_series

COPIES = 100


def build_large_catalog() -> Catalog:
    """The 260 standard variants and their kits a hundred times, as other series with other torques and masses."""
    rng, three = random.Random(1), load_first_series()
    lines = {key: three.series[key] for key in FIRST_SERIES}
    standard = [
        g for g in three.gearboxes if g.series in lines and g.default_shaft and g.input_style.word == "motor_flange"
    ]
    series, gearboxes, kits = {}, [], []
    for copy in range(COPIES):
        series |= {f"{key}-{copy}": line.model_copy(update={"id": f"{key}-{copy}"}) for key, line in lines.items()}
        kits += [
            k.model_copy(update={"series": f"{k.series}-{copy}", "code": f"{k.code}X{copy}"})
            for k in three.kits
            if k.series in lines
        ]
        for each in standard:
            factor = rng.uniform(0.8, 1.2)
            changed = {name: getattr(each, name) * factor for name in ("nominal_torque_nm", "peak_torque_nm")}
            changed |= {"series": f"{each.series}-{copy}", "code": f"X{copy} {each.code}"}
            gearboxes.append(
                each.model_copy(update=changed | {"mass_kg": round(each.mass_kg * rng.uniform(0.8, 1.2), 2)})
            )
    assert len(gearboxes) == 26_000
    return Catalog(series, gearboxes, kits, three.motors)


def run() -> None:
    rng, small, large = random.Random(2), Configurator(load_first_series()), Configurator(build_large_catalog())
    motors = []
    for number in range(500):
        (interface, rated_nm, inertia_kgcm2, mass_kg), size = rng.choice(MOTORS), rng.uniform(0.7, 1.4)
        ratings = {
            "rated_torque_nm": rated_nm * size,
            "peak_torque_nm": 3 * rated_nm * size,
            "rated_speed_rpm": 3000,
            "max_speed_rpm": 6000,
        }
        motors.append(
            build_motor(
                *interface,
                designation=f"M{number}",
                inertia_kgcm2=inertia_kgcm2 * size,
                mass_kg=round(mass_kg * size, 1),
                **ratings,
            )
        )
    axes = generate_axes(11, 60, feasible=True, requirement_probability=0)
    variants_by_name = {
        "first three series, one motor": lambda axis: small.select({"axis": axis}),
        "26,000 variants": lambda axis: large.select({"axis": axis}),
        "500 motors": lambda axis: small.select({"axis": axis | {"motor": None, "motors": motors}}),
    }
    plain, variants, choice = report_medians(measure_interleaved(variants_by_name, axes)).values()
    check_target("26,000 variants / first three series", variants / plain, at_most=5)
    check_target("500 motors / one motor", choice / plain, at_most=30)
