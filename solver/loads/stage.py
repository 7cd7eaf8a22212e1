"""A belt or gear stage between the gearbox and its load."""

from dataclasses import replace

import numpy as np

from gearfit.solver.loads import assumptions
from gearfit.solver.loads.cycle import ACCELERATION, END, RAD_S_PER_RPM, START, TORQUE, Load
from gearfit.solver.loads.wheels import apply_efficiency, build_gear_overhang, build_pulley_overhang
from gearfit.solver.spec.enums import StageKind
from gearfit.solver.spec.output_stage import OutputStage


def transform_through_stage(load: Load, stage: OutputStage, growth: float) -> Load:
    """Refer `load` from the stage's driven shaft to the gearbox output. `growth` is the load's torque factor.

    n = i n_load, and T = T_load / (i η) + J_stage α while driving or T_load η / i + J_stage α while braking, in Nm.
    """
    ratio, table = stage.ratio, load.table.copy()
    table[:, [START, END, ACCELERATION]] *= ratio
    lossless_nm = table[:, TORQUE] / ratio
    transmitted_nm = apply_efficiency(lossless_nm, table[:, START] + table[:, END], stage.efficiency)
    stage_kgm2 = stage.inertia_kgm2 * max(growth, 1)  # a lighter load does not reduce the stage's inertia
    inertia_nm = stage_kgm2 * table[:, ACCELERATION] * RAD_S_PER_RPM
    table[:, TORQUE] = transmitted_nm + inertia_nm
    driving = 1 / (ratio * stage.efficiency)
    driven_kgm2 = (load.inertia_kgm2 or 0) + load.loss_inertia_kgm2
    efficiency_message = assumptions.describe_efficiency("axis.output_stage", "output stage", 1)
    load = replace(
        load,
        table=table,
        inertia_kgm2=None if load.inertia_kgm2 is None else load.inertia_kgm2 / ratio**2 + stage_kgm2,
        loss_inertia_kgm2=(driven_kgm2 / stage.efficiency - (load.inertia_kgm2 or 0)) / ratio**2,
        friction_torque_nm=load.friction_torque_nm and load.friction_torque_nm * driving,
        acceleration_torque_nm=load.acceleration_torque_nm
        and load.acceleration_torque_nm * driving + float(abs(inertia_nm).max()),
        gravity_torque_nm=load.gravity_torque_nm and load.gravity_torque_nm / ratio,
        radial_jam_force=load.radial_jam_force._replace(per_nm=load.radial_jam_force.per_nm * ratio),
        axial_jam_force=load.axial_jam_force._replace(per_nm=load.axial_jam_force.per_nm * ratio),
        assumptions=load.assumptions + (() if "efficiency" in stage.model_fields_set else (efficiency_message,)),
    )
    if stage.wheel_supported or stage.wheel_diameter_mm is None:
        return load
    mounting = assumptions.describe_overhang(f"{stage.kind.word} stage's wheel", "axis.output_stage.wheel_supported")
    if stage.kind is StageKind.GEAR:
        wheel = build_gear_overhang(stage.wheel_diameter_mm, stage.helix_angle_deg, mounting)
    else:
        wheel = build_pulley_overhang(stage.wheel_diameter_mm, stage.pretension_n, "axis.output_stage", mounting)
    # Losses and inertia may belong to either wheel, so use the largest of the four combinations.
    wheel_nm = np.abs([lossless_nm, transmitted_nm, lossless_nm + inertia_nm, transmitted_nm + inertia_nm]).max(axis=0)
    return wheel.apply_forces(load, wheel_nm / wheel.lever_m, growth)
