"""The loaded catalog."""

import hashlib
import itertools
from collections.abc import Mapping, Sequence
from functools import cached_property

from gearfit.catalog.motors import MotorLibrary
from gearfit.catalog.order_codes import OrderCodes
from gearfit.catalog.schema import Gearbox, InputStyle, Kit, Series


class Catalog:
    """The gearboxes, kits and motors that can be selected. Immutable once loaded."""

    def __init__(
        self,
        series: Mapping[str, Series],
        gearboxes: Sequence[Gearbox],
        kits: Sequence[Kit],
        motors: MotorLibrary,
        offered: Sequence[str] = (),
    ) -> None:
        self.series = dict(series)
        populated_ids = {gearbox.series for gearbox in gearboxes}
        self.offered = tuple(name for name in offered or series if name in populated_ids)
        """The ids of the series that answers may propose. Codes of other series can still be decoded."""
        # Sorting by method makes each method's gearboxes one contiguous slice.
        self.gearboxes = tuple(sorted(gearboxes, key=self.get_methods))
        self.kits = tuple(kits)
        self.motors = motors

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "codes"}

    def get_methods(self, gearbox: Gearbox) -> tuple[str, str]:
        """Return the rating method and the mounting method of `gearbox`."""
        series = self.series[gearbox.series]
        return series.rating_method, series.mounting if gearbox.input_style is InputStyle.MOTOR_FLANGE else "coupling"

    @cached_property
    def codes(self) -> OrderCodes:
        return OrderCodes(self.series, self.gearboxes, self.kits, self.motors)

    @cached_property
    def version(self) -> str:
        """A hash of the content. File names, directories and comments outside a listing do not affect it."""
        # A listing with its tables determines its gearboxes and is faster to hash, unless they are overridden.
        listing_ids = {series.id for series in self.series.values() if series.listing}
        unlisted_gearboxes = (g for g in self.gearboxes if g.override_sources or g.series not in listing_ids)
        records = itertools.chain(unlisted_gearboxes, self.kits, self.motors.iter_records())
        lines = [record.model_dump_json(exclude_defaults=True) for record in records]
        for series in self.series.values():
            excluded_keys = None if series.listing else {"tables", "gearboxes"}
            lines.append(series.model_dump_json(exclude_defaults=True, exclude=excluded_keys))
        lines.sort()
        if len(self.offered) < len(self.series):
            lines += sorted(self.offered)
        return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]
