"""The catalog as NumPy columns, so that a rule evaluates all variants in one pass."""

import functools
import hashlib
import itertools
import operator
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearfit.catalog import Catalog
from gearfit.catalog.schema import Gearbox, InputStyle, OutputShaft
from gearfit.solver.arrays import TOLERANCE, Floats, Indices, Mask
from gearfit.solver.cache import SharedCache
from gearfit.solver.choices.bounds import BOUND_COLUMNS, FrameTable
from gearfit.solver.choices.groups import assign_ids, factorize_values

NO_KIT = -1
DIAMETER_TOLERANCE_MM = 0.05 * TOLERANCE + 1e-12
"""Diameters within this tolerance are equal."""
_VARIANT_FIELDS = ("code", "hub_code", "backlash_arcmin", "backlash_class", "stock")


class HubInertias(NamedTuple):
    """Inertia by gearbox (rows) for a shaft up to each of `bores_mm`, a larger shaft, and an unknown one (columns)."""

    bores_mm: Floats
    table_kgcm2: Floats


class CatalogColumns:
    """The columns of one catalog, each built on first use."""

    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        self._fields = list(map(vars, catalog.gearboxes))  # dicts are several times faster than attribute access
        self.get_gearbox_column = functools.cache(self._build_gearbox_column)
        self.get_kit_column = functools.cache(self._build_kit_column)
        self.get_labels = functools.cache(self._build_labels)
        self.get_citation = functools.cache(lambda series, rule: catalog.series[series].format_citation(rule))
        self.get_digest = functools.lru_cache(maxsize=8192)(self._compute_digest)
        self.get_rows = functools.lru_cache(maxsize=32)(self._build_rows)
        self.get_row_subset = functools.lru_cache(maxsize=32)(_select_masked_rows)
        self.get_projection_cache = functools.lru_cache(maxsize=8)(lambda motors, rows: SharedCache())
        # A frame is one size of one series. Kits belong to frames.
        frames: dict[tuple[str, str], int] = {}
        self.frame = np.array([frames.setdefault((g.series, g.size), len(frames)) for g in catalog.gearboxes])
        self.kit_frame = np.array([frames.setdefault((k.series, k.size), len(frames)) for k in catalog.kits], np.intp)
        self.frame_count = len(frames)
        self.methods = [catalog.get_methods(gearbox) for gearbox in catalog.gearboxes]
        self.takes_kit: Mask = np.array([mounting == "kits" for _, mounting in self.methods])
        self.method_starts = [
            index for index, pair in enumerate(self.methods) if not index or pair != self.methods[index - 1]
        ]
        self.code_rank = _rank_texts([gearbox.code for gearbox in catalog.gearboxes])
        self.kit_rank = np.append(_rank_texts([kit.code for kit in catalog.kits]), -1)

    def _build_gearbox_column(self, field: str) -> Floats:
        """Return a `Gearbox` field, or one of `BOUND_COLUMNS`, with NaN where it is unknown."""
        if spec := BOUND_COLUMNS.get(field):
            return self._frame_table.compute_bound(self.get_gearbox_column(spec.field), spec)
        return np.fromiter(map(operator.itemgetter(field), self._fields), float, len(self._fields))

    @cached_property
    def _frame_table(self) -> FrameTable:
        nominal_nm = self.get_gearbox_column("nominal_torque_nm")
        torque_nm = np.where(np.isnan(nominal_nm), self.get_gearbox_column("peak_torque_nm"), nominal_nm)
        return FrameTable(self.frame, self.get_labels("series")[1], torque_nm, self.get_gearbox_column("frame_size_mm"))

    def _compute_digest(self, gearbox_index: int, kit_index: int) -> str:
        """Return a hash of the catalog values of a gearbox and a kit (or `NO_KIT`)."""
        gearbox = self.catalog.gearboxes[gearbox_index]
        text = gearbox.model_dump_json(exclude_defaults=True, exclude={"override_sources", "stock"})
        if kit_index != NO_KIT:
            text += self.catalog.kits[kit_index].model_dump_json(exclude_defaults=True, exclude={"stock"})
        return hashlib.sha256((text + repr(self.methods[gearbox_index])).encode()).hexdigest()

    def _build_kit_column(self, field: str) -> Floats:
        """Return a column over the kits, with a trailing NaN at the index `NO_KIT`."""
        return np.array([*(getattr(kit, field) for kit in self.catalog.kits), None], dtype=float)

    def _build_labels(self, name: str) -> tuple[list[Any], Indices]:
        """Return the distinct values of a gearbox field, `maker` or `mounting`, and each gearbox's index into them."""
        if name in ("maker", "mounting"):
            ids, of_gearbox = self.get_labels("series")
            values, of_series = factorize_values([getattr(self.catalog.series[each], name) for each in ids])
            return values, of_series[of_gearbox]
        return factorize_values(list(map(operator.itemgetter(name), self._fields)))

    def match_labels(self, name: str, accepted: Sequence[Any]) -> Mask:
        values, index = self.get_labels(name)
        return np.array([value in accepted for value in values])[index]

    @cached_property
    def has_separate_hub_inertia(self) -> Mask:
        ids = [series.id for series in self.catalog.series.values() if series.hub_inertia_kgcm2]
        return self.match_labels("series", ids) & self.match_labels("input_style", [InputStyle.MOTOR_FLANGE])

    @cached_property
    def hub_inertias(self) -> HubInertias:
        hubs: dict[tuple[float, ...], list[int]] = defaultdict(list)
        for index, gearbox in enumerate(self.catalog.gearboxes):
            if gearbox.bore_inertias_kgcm2:
                hubs[gearbox.motor_bores_mm].append(index)
        separate_hub_series = [series for series in self.catalog.series.values() if series.hub_inertia_kgcm2]
        edges_mm = np.array(
            sorted(set(itertools.chain(*hubs, *(series.hub_inertia_kgcm2 for series in separate_hub_series))))
        )
        own_kgcm2 = self.get_gearbox_column("inertia_kgcm2")
        table = np.repeat(own_kgcm2[:, np.newaxis], len(edges_mm) + 2, axis=1)
        for bores, members in hubs.items():
            order = np.argsort(bores)
            whole = np.array([self.catalog.gearboxes[index].bore_inertias_kgcm2 for index in members])[:, order]
            hub = np.array(bores)[order].searchsorted(edges_mm[edges_mm <= max(bores)])
            table[members, : len(hub)] = whole[:, hub]
        for series in separate_hub_series:
            at_series = np.flatnonzero(self.match_labels("series", [series.id]) & self.has_separate_hub_inertia)
            bores_mm, shares = np.array(sorted(series.hub_inertia_kgcm2.items())).T
            shares, gears = np.append(shares, np.nan), np.nan_to_num(own_kgcm2[at_series])
            table[at_series, :-1] = gears[:, np.newaxis] + shares[bores_mm.searchsorted([*edges_mm, np.inf])]
            table[at_series, -1] = (
                gears + shares[bores_mm.searchsorted(self.get_gearbox_column("standard_bore_mm")[at_series])]
            )
        return HubInertias(edges_mm, table)

    @cached_property
    def drive_train_id(self) -> Indices:
        """An id that is equal for gearboxes with the same ratio, losses and inertia."""
        losses = ("efficiency_percent", "efficiency_before_override_percent", "no_load_torque_nm")
        fields = [self.get_gearbox_column(name) for name in ("ratio", *losses, "inertia_kgcm2")]
        table = np.column_stack([*fields, self.has_separate_hub_inertia, self.hub_inertias.table_kgcm2])
        return np.asarray(np.unique(np.nan_to_num(table, nan=-1), axis=0, return_inverse=True)[1].ravel())

    @cached_property
    def rating_id(self) -> Indices:
        """An id that is equal for gearboxes that differ only in their backlash, code and stock mark."""
        get_values = operator.itemgetter(*Gearbox.model_fields.keys() - _VARIANT_FIELDS)
        return assign_ids(map(get_values, self._fields))

    def reduce_kits_to_frames(self, kit_mask: Mask) -> Mask:
        """Reduce `kit_mask` (motors, kits) to (motors, frames): true if any kit of the frame is true."""
        found = np.zeros((len(kit_mask), self.frame_count), dtype=bool)
        motors, kits = kit_mask.nonzero()
        found[motors, self.kit_frame[kits]] = True
        return found

    def _build_rows(
        self,
        shafts: tuple[OutputShaft, ...],
        style: InputStyle | None,
        kits: tuple[int, ...],
        kitted_frames: tuple[int, ...],
    ) -> Rows:
        """Pair each offered gearbox with each of `kits` in its frame, and with `NO_KIT` outside `kitted_frames`."""
        offered = (self.get_gearbox_column("default_shaft") == 1) | self.match_labels("output_shaft", shafts)
        offered &= self.match_labels("input_style", [InputStyle.MOTOR_FLANGE, style]) & self.match_labels(
            "series", self.catalog.offered
        )
        without_kit = np.flatnonzero(offered & ~(self.takes_kit & np.isin(self.frame, kitted_frames)))
        groups = [(without_kit, NO_KIT)]
        groups += [(np.flatnonzero(offered & self.takes_kit & (self.frame == self.kit_frame[k])), k) for k in kits]
        gearbox = np.concatenate([members for members, _ in groups])
        kit = np.concatenate([np.full(len(members), k) for members, k in groups])
        order = np.argsort(gearbox, kind="stable")
        return Rows(self, gearbox[order], kit[order])


def _select_masked_rows(rows: Rows, mask: bytes) -> Rows:
    return rows.select_subset(np.frombuffer(mask, dtype=bool).nonzero()[0])


def _rank_texts(texts: Sequence[str]) -> Indices:
    return np.argsort(sorted(range(len(texts)), key=texts.__getitem__)).astype(np.intp)


class MethodSpan(NamedTuple):
    """A contiguous range of rows with the same rating method and mounting method."""

    rating: str
    mounting: str
    start: int
    stop: int


class Rows:
    """Pairs of a gearbox and a kit (or `NO_KIT`), in the catalog's order. `rows["ratio"]` is a column."""

    def __init__(self, columns: CatalogColumns, gearbox: Indices, kit: Indices, hub_mm: float | None = None) -> None:
        self.columns, self.gearbox, self.kit = columns, gearbox, kit
        self.hub_mm = hub_mm
        """The clamping hub that an order code specifies. If None, the motor's shaft selects the hub."""
        self._cache: dict[Any, Any] = {}

    def __len__(self) -> int:
        return len(self.gearbox)

    def __getitem__(self, field: str) -> Floats:
        column: Floats | None = self._cache.get(field)
        if column is None:
            column = self._cache[field] = self.columns.get_gearbox_column(field)[self.gearbox]
        return column

    def has_missing(self, field: str) -> bool:
        """Whether `field` is unknown in any row."""
        if ("lacks", field) not in self._cache:
            self._cache["lacks", field] = bool(np.isnan(self[field]).any())
        return bool(self._cache["lacks", field])

    def has_any(self, field: str) -> bool:
        """Whether `field` is known in any row."""
        if ("has", field) not in self._cache:
            self._cache["has", field] = not np.isnan(self[field]).all()
        return bool(self._cache["has", field])

    def compute_cached[T](self, compute: Callable[..., T], *arguments: Hashable) -> T:
        """Return the cached result of `compute(self, *arguments)`. Callers must not modify it."""
        if (key := (compute, *arguments)) not in self._cache:
            self._cache[key] = compute(self, *arguments)
        value: T = self._cache[key]
        return value

    def get_kit_column(self, field: str, fallback: str) -> Floats:
        """Return `field` of each row's kit, or where that is unknown, the gearbox's field `fallback`."""
        if (field, fallback) not in self._cache:
            kit_values = self.columns.get_kit_column(field)[self.kit]
            self._cache[field, fallback] = np.where(np.isnan(kit_values), self[fallback], kit_values)
        column: Floats = self._cache[field, fallback]
        return column

    def get_labels(self, name: str) -> tuple[list[Any], Indices]:
        values, index = self.columns.get_labels(name)
        return values, index[self.gearbox]

    def match_labels(self, name: str, accepted: Sequence[Any]) -> Mask:
        return self.columns.match_labels(name, accepted)[self.gearbox]

    def find_distinct(self, *fields: str) -> tuple[NDArray[np.float64], Indices]:
        """Return the distinct combinations of `fields` (fields, combinations), and each row's index into them."""
        if fields not in self._cache:
            table = np.nan_to_num([self[field] for field in fields], nan=-1)
            values, index = np.unique(table, axis=1, return_inverse=True)
            self._cache[fields] = np.where(values < 0, np.nan, values), index.ravel()
        found: tuple[NDArray[np.float64], Indices] = self._cache[fields]
        return found

    @cached_property
    def frame(self) -> Indices:
        return self.columns.frame[self.gearbox]

    @cached_property
    def takes_kit(self) -> Mask:
        return self.columns.takes_kit[self.gearbox]

    @cached_property
    def has_kit(self) -> Mask:
        return np.asarray(self.kit != NO_KIT)

    @cached_property
    def stock_mark(self) -> Mask:
        return np.asarray((self["stock"] == 1) & (self.columns.get_kit_column("stock")[self.kit] != 0))

    @cached_property
    def is_special(self) -> Mask:
        """Whether a row has a non-standard backlash class or output shaft."""
        return np.asarray(~self.match_labels("backlash_class", ["standard"]) | (self["default_shaft"] == 0))

    @cached_property
    def has_partial_inertia(self) -> Mask:
        """Whether only the clamping hub's inertia is published."""
        return np.asarray(np.isnan(self["inertia_kgcm2"]) & self.columns.has_separate_hub_inertia[self.gearbox])

    @cached_property
    def has_hole_in_code(self) -> Mask:
        """Whether the order code contains the diameter of the motor's mounting holes."""
        all_series = self.columns.catalog.series.values()
        return self.match_labels(
            "series", [series.id for series in all_series if "{hole_diameter_mm}" in (series.motor_code or "")]
        )

    @cached_property
    def largest_hub_mm(self) -> Floats:
        bores_mm, list_index = self.bores_mm
        return np.asarray(np.fmax.reduce(bores_mm, axis=1)[list_index])

    @cached_property
    def bores_mm(self) -> tuple[Floats, Indices]:
        """The distinct lists of motor bores, padded with NaN, and each row's index into them."""
        lists, index = self.get_labels("motor_bores_mm")
        width = max(1, *map(len, lists))
        return np.array([[*bores, *[np.nan] * (width - len(bores))] for bores in lists]), index

    @cached_property
    def code_rank(self) -> Indices:
        columns = self.columns
        return np.asarray(columns.code_rank[self.gearbox] * len(columns.kit_rank) + columns.kit_rank[self.kit])

    @cached_property
    def spans(self) -> list[MethodSpan]:
        edges = [*self.gearbox.searchsorted(self.columns.method_starts).tolist(), len(self)]
        return [
            MethodSpan(*self.columns.methods[int(self.gearbox[start])], start, stop)
            for start, stop in itertools.pairwise(edges)
            if stop > start
        ]

    @cached_property
    def span_index_by_row(self) -> list[int]:
        return [number for number, span in enumerate(self.spans) for _ in range(span.start, span.stop)]

    def select_subset(self, indices: Indices) -> Rows:
        """Return the rows at `indices`, which must be ascending."""
        return Rows(self.columns, self.gearbox[indices], self.kit[indices], self.hub_mm)

    def slice_rows(self, start: int, stop: int) -> Rows:
        return Rows(self.columns, self.gearbox[start:stop], self.kit[start:stop], self.hub_mm)
