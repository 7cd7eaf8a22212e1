"""A diagnosis and `ListOptions`, relative to a plain selection, in process."""

from benchmarks.measure import check_target, measure_interleaved, report_medians
from gearfit.solver import Configurator
from tests.support.axes import generate_axes


def run() -> None:
    configurator = Configurator()
    # The generator knows only some of the series, and another may fit where those do not.
    hard = generate_axes(12, 300, feasible=False, requirement_probability=0.3)
    unsolvable = [axis for axis in hard if configurator.select({"axis": axis}).diagnosis]
    pairs = list(
        zip(generate_axes(11, len(unsolvable), feasible=True, requirement_probability=0.1), unsolvable, strict=True)
    )
    choices = {"series": "parker-ps", "ratio": 10, "backlash_class": "standard"}
    variants = {
        "selection": lambda pair: configurator.select({"axis": pair[0]}),
        "selection with a diagnosis": lambda pair: configurator.select({"axis": pair[1]}),
        "options, three choices made": lambda pair: configurator.list_options({"axis": pair[0], "choices": choices}),
    }
    plain, diagnosis, options = report_medians(measure_interleaved(variants, pairs, rounds=2)).values()
    check_target("diagnosis / selection", diagnosis / plain, at_most=10)
    check_target("options / selection", options / plain, at_most=3)
