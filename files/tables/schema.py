"""The declarative description of an input kind's columns, and the lookup of a heading in it."""

import difflib
import itertools
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.fields import iter_fields
from gearfit.catalog.messages import Message
from gearfit.catalog.records import Record
from gearfit.files.tables.headings import (
    UNIT_SIGNS,
    contains_scale,
    find_heading_unit,
    iter_heading_splits,
    normalize_key,
    split_bracketed_unit,
)
from gearfit.files.tables.numbers import Notation
from gearfit.files.tables.units import (
    find_conversion,
    get_conversion,
    get_field_unit,
    get_unit_suffix,
    is_physical_unit,
)

_LIST_INDEX = re.compile(r"\[([0-9]{1,4})\]")
_WORD = re.compile(r"[^\W_]+")
_MIN_ABBREVIATION_LENGTH, _MAX_ABBREVIATED_WORD_COUNT = 3, 4
_MIN_SIMILARITY = 0.82
_MAX_COMPARED_LENGTH = 60


@dataclass(frozen=True)
class ColumnSpec:
    """One field that a column can hold. Alias strings list whole headings, separated by `|`.

    Attributes:
        path: The field's name; also a heading, with or without its unit suffix.
        kind: float, int, bool, a Record class for JSON in a cell, or any other type for text.
        aliases: Other headings.
        weak_aliases: Headings that yield to a normal one, and are not bound if none of their first cells parses.
        ambiguous_aliases: Headings that are bound, but may mean something else; see `Column.is_ambiguous`.
        hints: Headings that are not bound, but for which this field is suggested.
        unit: Pint's name of the field's unit. Default: from the suffix of `path`.
        plausible: The range of a value's magnitude where no unit is stated.
        repeatable: Several columns may hold the field; see `Binding.get_indices`.
        choices: Canonical text by its synonyms, which are compared like headings.
        parse: Replaces `cells.parse_cell` for cells that are not blank.
    """

    path: str
    kind: Any = float
    aliases: str = ""
    weak_aliases: str = ""
    ambiguous_aliases: str = ""
    hints: str = ""
    unit: str | None = None
    plausible: tuple[float, float] | None = None
    required: bool = False
    repeatable: bool = False
    is_list: bool = False
    choices: Mapping[str, str] = field(default_factory=dict, hash=False)
    parse: Callable[[Any, Column, Notation], Any] | None = None

    def __post_init__(self) -> None:
        if self.unit is None and self.is_numeric:
            object.__setattr__(self, "unit", get_field_unit(self.path))
        object.__setattr__(self, "choices", {normalize_key(text): value for text, value in self.choices.items()})

    @property
    def is_numeric(self) -> bool:
        return self.kind is float or self.kind is int

    @property
    def short_name(self) -> str:
        """The path without its unit suffix."""
        return self.path.removesuffix(get_unit_suffix(self.path))


class HeadingMatch(NamedTuple):
    """`unit` is the one that the heading states, or ""."""

    spec: ColumnSpec
    unit: str = ""
    is_weak: bool = False
    is_ambiguous: bool = False


@dataclass(frozen=True)
class Column:
    """A field that is bound to the column at `index`; -1 for a value that stands in no column.

    Attributes:
        unit: As the heading or the mapping states it, or "".
        is_mapped: The caller chose the field.
        is_unit_saved: `unit` comes from a saved mapping, and not from this table.
    """

    index: int
    spec: ColumnSpec
    unit: str = ""
    is_weak: bool = False
    is_ambiguous: bool = False
    is_mapped: bool = False
    is_unit_saved: bool = False
    heading: str = ""


def build_specs(model: type[Record], prefix: str = "") -> Iterator[ColumnSpec]:
    """Yield a spec for each field of `model` and of its groups, with the headings and range from its metadata."""
    for model_field in iter_fields(model, prefix):
        path, metadata = model_field.path, model_field.metadata
        # The entries of a list repeat the headings of other fields.
        aliases, ambiguous = (
            ((), ()) if "[]" in path else ((metadata.label, *metadata.aliases), metadata.ambiguous_aliases)
        )
        spec = ColumnSpec(path, model_field.value_type, "|".join(aliases), ambiguous_aliases="|".join(ambiguous))
        yield replace(spec, is_list=model_field.is_list, plausible=metadata.plausible_range)


def _split_keys(aliases: str) -> list[str]:
    return [*filter(None, map(normalize_key, aliases.split("|")))]


def _iter_headings(spec: ColumnSpec) -> Iterator[tuple[int, str, HeadingMatch]]:
    """Yield the rank, the key and the match of each heading. One like `torque_nm` or `Output RPM` states a unit."""
    weak, ambiguous = _split_keys(spec.weak_aliases), _split_keys(spec.ambiguous_aliases)
    suffix = get_unit_suffix(spec.path)
    groups = spec.path, spec.aliases, spec.ambiguous_aliases, spec.short_name, spec.weak_aliases
    for rank, aliases in enumerate(groups):
        for heading in filter(normalize_key, dict.fromkeys(aliases.split("|"))):
            key, last_word = normalize_key(heading), heading.rpartition(" ")[2].lower()
            unit = last_word if last_word in ("hp", "rpm") else spec.unit if suffix and heading.endswith(suffix) else ""
            is_weak = key in weak and heading != spec.path
            yield 4 if is_weak else rank, key, HeadingMatch(spec, unit or "", is_weak, key in ambiguous and not is_weak)


def _iter_expansions(name: str, specs: Iterable[ColumnSpec]) -> Iterator[str]:
    """Yield the key of each heading whose words, in any order, begin with those of `name`: `Accel. time`, `t_acc`."""
    words = [*map(normalize_key, _WORD.findall(name[:_MAX_COMPARED_LENGTH]))]
    if len(words) > _MAX_ABBREVIATED_WORD_COUNT or max(map(len, words), default=0) < _MIN_ABBREVIATION_LENGTH:
        return
    for heading in (each for spec in specs for each in (spec.short_name, *spec.aliases.split("|"))):
        full_words = _WORD.findall(heading)
        orders = itertools.permutations(map(normalize_key, full_words)) if len(full_words) == len(words) else ()
        if any(all(map(str.startswith, order, words, strict=True)) for order in orders):
            yield normalize_key(heading)


class Schema:
    """The columns of one input kind. `placeholders` are further texts, in lower case, that mean "not stated"."""

    def __init__(self, *specs: ColumnSpec, placeholders: frozenset[str] = frozenset()) -> None:
        self.specs = {spec.path: spec for spec in specs}
        self.placeholders = placeholders
        # The matches of each normalized heading, the preferred one first.
        self._matches: dict[str, list[HeadingMatch]] = {}
        ranked = [entry for spec in self.specs.values() for entry in _iter_headings(spec)]
        for _, key, match in sorted(ranked, key=lambda entry: entry[0]):
            self._matches.setdefault(key, []).append(match)
        self._hints: dict[str, list[ColumnSpec]] = {}
        for spec in specs:
            for key in _split_keys(spec.hints):
                self._hints.setdefault(key, []).append(spec)

    def list_matches(self, name: str) -> Sequence[HeadingMatch]:
        """Return the fields that a `name` without a unit may mean, the preferred one first."""
        return self._matches.get(normalize_key(name), ()) if UNIT_SIGNS.isdisjoint(name) else ()

    def is_heading(self, text: str) -> bool:
        return self.find_ignoring_unit(text) is not None

    def find_ignoring_unit(self, heading: str) -> ColumnSpec | None:
        """Return the field that `heading` names, even if its unit does not suit."""
        try:
            match = self.find(heading)
        except InputError:
            names = (heading, *(name for name, _, _ in iter_heading_splits(heading)))
            match = next((matches[0] for name in names if (matches := self.list_matches(name))), None)
        return match.spec if match else None

    def find(self, heading: str) -> HeadingMatch | None:
        """Return None unless each word belongs to a name or its unit. Raises InputError if the unit does not suit."""
        indices = _LIST_INDEX.findall(heading) if "." in heading else []  # cycle.segments[2].torque_nm
        match = self._match_heading(_LIST_INDEX.sub("", heading) if indices else heading)
        if match is None or not (indices or "[]" in match.spec.path):
            return match
        if not indices:
            example = match.spec.path.replace("[]", "[0]")
            raise InputError("", Message("missing_list_index", t"needs the entry's index, as in {example}"))
        if match.spec.path.count("[]") != len(indices):
            return None
        return match._replace(spec=replace(match.spec, path=match.spec.path.replace("[]", "[{}]").format(*indices)))

    def _match_heading(self, heading: str) -> HeadingMatch | None:
        matches, remark, mismatch = self.list_matches(heading), split_bracketed_unit(heading)[1], None
        if matches and not remark:
            return matches[0]
        for name, unit, is_certain in iter_heading_splits(heading):
            for match in (candidates := self.list_matches(name)):  # The unit tells Speed [m/s] from Speed [rpm].
                if match.spec.is_numeric and find_conversion(unit, match.spec.unit):
                    if match.unit and "_" not in name:  # `Torque Nm (in-lb)` names two units; `torque_nm [kNm]` one.
                        find_heading_unit(f"x ({match.unit}) ({unit})".replace("**", "^"), match.spec.unit)
                    return match._replace(unit=match.unit if unit in ("", "-") else unit)
            if candidates and is_certain:
                mismatch = mismatch or (candidates[0], unit)
        if matches and normalize_key(remark):  # `Torque (max)` or `Motor [type]`: the brackets are part of the name.
            return matches[0]
        return _resolve_mismatch(*mismatch) if mismatch else None

    def find_label(self, text: str) -> ColumnSpec | None:
        """Return the field that `text`, which has no unit, names or hints at."""
        matches = self._matches.get(key := normalize_key(text))
        return matches[0].spec if matches else next(iter(self._hints.get(key, ())), None)

    def suggest(self, heading: str, samples: Sequence[str] = (), excluded_paths: Collection[str] = ()) -> str | None:
        """Return the path of the field that an unknown `heading` likely means: by a hint, its spelling or `samples`."""
        for spec in self._hints.get(normalize_key(heading), ()):
            if spec.path not in excluded_paths:
                return spec.path
        name, unit = next((split[:2] for split in iter_heading_splits(heading) if split[2]), (heading, ""))
        key, sample_keys = normalize_key(name)[:_MAX_COMPARED_LENGTH], set(map(normalize_key, samples))
        keys = [other for other in self._matches if len(other) > 4 and abs(len(other) - len(key)) <= 1 + len(key) // 6]
        similar = [other for other in keys if sorted(other) == sorted(key)]  # The same words in another order.
        similar += difflib.get_close_matches(key, (each for each in keys if each[0] == key[:1]), cutoff=_MIN_SIMILARITY)
        candidates = {
            path: spec
            for path, spec in self.specs.items()
            if path not in excluded_paths and "[]" not in path
            if not is_physical_unit(unit) or find_conversion(unit, spec.unit)
        }
        expanded = (self._matches[other][0] for other in _iter_expansions(name, candidates.values()))
        expansions = {match.spec.path: match for match in expanded}
        matches = [match for other in similar for match in self._matches[other]]
        matches += expansions.values() if len(expansions) == 1 else ()
        paths = [spec.path for spec in self._hints.get(key, ())]
        paths += (match.spec.path for match in matches if not match.is_ambiguous)  # A mapping would end the ambiguity.
        paths += (path for path, spec in candidates.items() if sample_keys and sample_keys <= spec.choices.keys())
        return next((path for path in paths if path in candidates), None)

    def resolve_name(self, name: str) -> Sequence[HeadingMatch]:
        """Return the fields that the caller may mean by `name`. Raises InputError if there is none."""
        if (matches := self.list_matches(name)) and "[" not in name and "(" not in name:
            return matches
        if match := self.find(name):
            return [match]
        likely_field = self.suggest(name)
        remedy = f"did you mean {likely_field}?" if likely_field else "see docs/files.md"
        raise InputError("", Message("unknown_field", t"{name:quoted} is not a field; {remedy}"))


def _resolve_mismatch(match: HeadingMatch, unit: str) -> HeadingMatch | None:
    """Beside a field that has no unit, brackets may hold a remark: `Quantity (pcs)`, `Ratio (N)`."""
    spec = match.spec
    is_symbol = len(unit) == 1 and (spec.kind is int or spec.path.endswith("ratio"))
    if not spec.unit and (is_symbol or not (is_physical_unit(unit) or contains_scale(unit))):
        return match
    if spec.is_numeric and not match.is_weak:
        get_conversion(unit, spec.unit)
    return None
