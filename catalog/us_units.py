"""The US customary units in which the page and the report can show metric values."""

from typing import Literal, NamedTuple

type UnitSystem = Literal["metric", "us"]

_KG_PER_LB, _M_PER_INCH, _STANDARD_GRAVITY = 0.45359237, 0.0254, 9.80665
_N_PER_LBF = _KG_PER_LB * _STANDARD_GRAVITY
_NM_PER_LBF_IN = _N_PER_LBF * _M_PER_INCH
_KGM2_PER_LB_IN2 = _KG_PER_LB * _M_PER_INCH**2


class DisplayUnit(NamedTuple):
    """A displayed value is the metric value times `scale`, plus `offset`."""

    symbol: str
    scale: float = 1.0
    offset: float = 0.0

    def convert(self, metric_value: float) -> float:
        return metric_value * self.scale + self.offset


US_UNITS = {
    "Nm": DisplayUnit("lbf·in", 1 / _NM_PER_LBF_IN),
    "Nm/arcmin": DisplayUnit("lbf·in/arcmin", 1 / _NM_PER_LBF_IN),
    "N": DisplayUnit("lbf", 1 / _N_PER_LBF),
    "kg": DisplayUnit("lb", 1 / _KG_PER_LB),
    "mm": DisplayUnit("in", 0.001 / _M_PER_INCH),
    "m/s": DisplayUnit("in/s", 1 / _M_PER_INCH),
    "m/s²": DisplayUnit("in/s²", 1 / _M_PER_INCH),
    "kg m²": DisplayUnit("lb·in²", 1 / _KGM2_PER_LB_IN2),
    "kg cm²": DisplayUnit("lb·in²", 1e-4 / _KGM2_PER_LB_IN2),
    "kW": DisplayUnit("hp", 1000 / (550 * 12 * _NM_PER_LBF_IN)),  # 1 hp is 550 ft·lbf/s
    "°C": DisplayUnit("°F", 1.8, 32),
}
"""By the symbol of the metric unit. Any other unit is the same in both systems."""


def get_display_unit(metric_symbol: str, unit_system: UnitSystem) -> DisplayUnit:
    """
    >>> round(get_display_unit("Nm", "us").convert(20), 1), get_display_unit("rpm", "us").symbol
    (177.0, 'rpm')
    """
    return (US_UNITS.get(metric_symbol) if unit_system == "us" else None) or DisplayUnit(metric_symbol)
