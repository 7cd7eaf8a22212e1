"""The candidate motors and rows of an axis. They depend on few of its fields, so requests share them in a cache."""

import functools
from typing import NamedTuple

import numpy as np

from gearfit.catalog import Catalog
from gearfit.catalog.schema import InputStyle, OutputShaft
from gearfit.solver.arrays import Mask
from gearfit.solver.cache import Cache, SharedCache
from gearfit.solver.choices.motors import MotorQuery, Motors, resolve_motors
from gearfit.solver.choices.rows import CatalogColumns, Rows
from gearfit.solver.rules.mounting import compute_kit_fits

_OFFER_CACHE_SIZE = 256
_SHARED_CACHE_COUNT = 128
_MAX_CACHED_MOTOR_COUNT = 20


class _MotorOffer(NamedTuple):
    motors: Motors
    kit_fits: Mask
    kits: tuple[int, ...]
    """The indices of the kits that fit any of the motors."""
    kitted_frames: tuple[int, ...]
    """The indices of the frames that have a kit for every motor."""


class Offers:
    """The cached offers of one catalog."""

    def __init__(self, catalog: Catalog) -> None:
        self.columns = CatalogColumns(catalog)
        self._get_cached_offer = functools.lru_cache(maxsize=_OFFER_CACHE_SIZE)(self._build_offer)
        self._get_shared_cache = functools.lru_cache(maxsize=_SHARED_CACHE_COUNT)(lambda motors, rows: SharedCache())

    def get_offer(
        self, query: MotorQuery, shafts: tuple[OutputShaft, ...], style: InputStyle | None
    ) -> tuple[Motors, Rows, Mask]:
        """Return motors, rows and the (motors, kits) fit mask. Raises `InputError` with axis-relative fields."""
        offer = (
            self._get_cached_offer(query) if len(query.motors) <= _MAX_CACHED_MOTOR_COUNT else self._build_offer(query)
        )
        return offer.motors, self.columns.get_rows(shafts, style, offer.kits, offer.kitted_frames), offer.kit_fits

    def get_shared_cache(self, motors: Motors, rows: Rows) -> Cache:
        """Return the cache for `motors` and `rows`. With several motors it is too large to outlive the call."""
        return self._get_shared_cache(motors, rows) if len(motors) == 1 else {}

    def _build_offer(self, query: MotorQuery) -> _MotorOffer:
        motors = resolve_motors(query, self.columns.catalog)
        fits = compute_kit_fits(self.columns, motors)
        usable = fits & motors.has_complete_interface
        kits, kitted = usable.any(axis=0), self.columns.reduce_kits_to_frames(usable).all(axis=0)
        return _MotorOffer(motors, fits, tuple(np.flatnonzero(kits).tolist()), tuple(np.flatnonzero(kitted).tolist()))
