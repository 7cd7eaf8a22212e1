"""Samples of a cycle, as a drive would record them."""

import numpy as np

from gearfit.files.mapping import TableOptions
from gearfit.files.readers.traces import read_trace
from gearfit.files.tables.source import Source
from gearfit.solver.spec.traces import ReadTraceRequest

# Duration, start speed, end speed and torque.
INDEXING = ((0.2, 0, 250, 85), (0.6, 250, 250, 15), (0.2, 250, 0, -60), (1.2, 0, 0, 0))
AT_LOAD = {"speed_at": "load", "torque_at": "load"}


def add_noise(values, fraction, rng):
    return values + rng.normal(0, fraction * abs(values).max(), len(values))


def sample_cycle(segments, noise=0.0, seed=0, repeats=1, sample_s=0.001):
    """Return time, speed and torque. `noise` is a standard deviation relative to each signal's peak."""
    steps = [round(segment[0] / sample_s) for segment in segments]
    ramps = [np.linspace(s[1], s[2], n, endpoint=False) for s, n in zip(segments, steps, strict=True)]
    speed = np.tile(np.concatenate(ramps), repeats)
    torque = np.tile(np.repeat([float(segment[3]) for segment in segments], steps), repeats)
    rng = np.random.default_rng(seed)
    return np.arange(len(speed)) * sample_s, add_noise(speed, noise, rng), add_noise(torque, noise, rng)


def format_csv(columns):
    rows = np.column_stack(list(columns.values())).tolist()
    return "\n".join([",".join(columns), *(",".join(f"{value:.9g}" for value in row) for row in rows)]).encode()


def read_trace_text(content, axis=None, list_motors=None, keep=(), **settings):
    """Read a CSV file's `content` into `axis`. `settings` are fields of ReadTraceRequest."""
    source = Source("trace.csv", content.encode() if isinstance(content, str) else content)
    request = ReadTraceRequest.parse({"trace": b"", **settings})
    return read_trace(source, axis or {}, request, TableOptions(keep=keep), list_motors)
