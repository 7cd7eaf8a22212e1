"""Seeded recordings of the simulation, in each form in which a drive or a controller writes them."""

import random
from dataclasses import dataclass

import numpy as np

from tests.support.mechanisms import generate_mechanism
from tests.support.simulation import KINDS, Run, simulate
from tests.support.traces import AT_LOAD, add_noise, format_csv, read_trace_text

FORMS = ("speed", "position", "at the motor", "motion alone")
FOLLOWERS = ("rack_and_pinion", "ball_screw", "belt", "rotary_table")
RATIO = 7


@dataclass
class Recording:
    form: str
    machine: dict
    run: Run
    offset_s: float
    seed: int

    def read_axis(self, per_cycle, cycles=1, noise=0.0):
        """Return the axis read from the trace. `noise` is a standard deviation relative to each signal's peak."""
        columns, rng = self.run.sample_columns(per_cycle, cycles, self.offset_s), np.random.default_rng(self.seed)
        axis, options, names = {}, AT_LOAD, ("speed_rpm", "torque_nm")
        if self.form == "position":
            names = ("position_deg", "torque_nm")
        elif self.form == "at the motor":
            options = {"ratio": RATIO, "efficiency": 0.9}
            losses = 0.9 ** -np.sign(columns["speed_rpm"].round(6) * columns["torque_nm"])
            columns |= {"speed_rpm": columns["speed_rpm"] * RATIO, "torque_nm": columns["torque_nm"] * losses / RATIO}
        elif self.form == "motion alone":
            ((kind, given),) = self.machine.items()
            axis = {kind: {name: value for name, value in given.items() if name not in _MOVE_FIELDS}}
            options = {"speed_at": "load"}
            names = ("speed_rpm" if kind == "rotary_table" else "speed_m_s",)
        recorded = {name: add_noise(columns[name], noise, rng) for name in names}
        if self.form == "position":  # encoder quantization
            step_deg = max(noise * np.abs(np.diff(columns["position_deg"])).max(), 1e-9)
            recorded["position_deg"] = np.round(columns["position_deg"] / step_deg) * step_deg
        return read_trace_text(format_csv({"time_s": columns["time_s"]} | recorded), axis, **options).axis


_MOVE_FIELDS = ("moves", "moves_per_minute", "repeats")


def generate_recording(form, seed, steps=100):
    rng = random.Random(f"{form} {seed}")
    kind = rng.choice(FOLLOWERS if form == "motion alone" else KINDS)
    machine = generate_mechanism(rng, kind)
    machine[kind]["repeats"] = "there_and_back" if kind not in FOLLOWERS or rng.random() < 0.5 else "one_way"
    if form == "motion alone":  # a trace of the motion does not say when a payload is carried or a process acts
        given = {name: value for name, value in machine[kind].items() if not name.startswith("process")}
        machine = {kind: given | {"moves": [move | {"payload_kg": 0} for move in given["moves"]]}}
    run = simulate(machine, steps)
    return Recording(form, machine, run, rng.choice((0, rng.uniform(0, run.cycle_s))), seed)
