"""Selection time against the textbook model: with three series, with the whole catalog, and with motor choice."""

import grpc

from benchmarks.measure import check_target, measure_interleaved, report_medians
from benchmarks.textbook import select_best_ten
from gearfit.solver import Configurator
from gearfit.v1 import configurator_pb2 as pb
from gearfit.v1.configurator_pb2_grpc import ConfiguratorServiceStub
from tests.support.axes import generate_axes
from tests.support.catalogs import load_first_series
from tests.support.processes import WHOLE_CATALOG, Server

PARETO = {"ranking": "RANKING_PARETO", "objectives": ["mass", "backlash", "stiffness"]}


def run() -> None:
    axes, three, whole = (
        generate_axes(11, 200, feasible=True, requirement_probability=0.1),
        Configurator(load_first_series()),
        Configurator(),
    )
    for axis in generate_axes(12, 40, feasible=True, requirement_probability=0.1):
        ours = three.select({"axis": axis}).candidates
        points = [(c.mass_kg, round(c.length_mm or 0, 9)) for c in ours]
        assert points == [point[1:] for point in select_best_ten(axis)], (
            "the two models must agree before they are timed"
        )
    choosing = [axis | {"motor": None, "motor_filter": {}} for axis in axes]
    with (
        Server() as small,
        Server(env=WHOLE_CATALOG) as large,
        grpc.insecure_channel(small.address) as to_small,
        grpc.insecure_channel(large.address) as to_large,
    ):
        of_three, of_all = ConfiguratorServiceStub(to_small).Select, ConfiguratorServiceStub(to_large).Select
        plain, pareto = ([pb.SelectRequest(axis=axis, **more) for axis in axes] for more in ({}, PARETO))
        variants = {
            "three series, textbook model": lambda index: select_best_ten(axes[index]),
            "three series, in process": lambda index: three.select({"axis": axes[index]}),
            "three series, over gRPC": lambda index: of_three(plain[index]),
            "three series, Pareto, over gRPC": lambda index: of_three(pareto[index]),
            "whole catalog, over gRPC": lambda index: of_all(plain[index]),
            "whole catalog, in process": lambda index: whole.select({"axis": axes[index]}),
            "whole catalog, all motors, in process": lambda index: whole.select({"axis": choosing[index]}),
        }
        textbook, _, remote, fronts, remote_whole, local, motors = report_medians(
            measure_interleaved(variants, range(len(axes)), rounds=1)
        ).values()
    check_target("textbook / three series over gRPC", textbook / remote, at_least=5)
    check_target("Pareto / best ten", fronts / remote, at_most=2)
    check_target("whole catalog / three series, over gRPC", remote_whole / remote, at_most=1.5)
    check_target("choosing among all motors / a given motor", motors / local, at_most=10)
