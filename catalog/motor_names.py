"""Resolve a motor name or order number to library entries."""

import difflib
import functools
import itertools
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gearfit.catalog.motor_schema import ListedMotor, MotorSeries
from gearfit.catalog.motor_series import ParsedMotorNumber, parse_motor_number

# A point or comma between digits is part of a name: M1.5 is not M15.
_SEPARATORS = re.compile(r"(?:[-‐-―−/_*]|(?<!\d)[.,]|[.,](?!\d))+")
_WILDCARD = re.compile(r"(\[(?:[A-Z]-[A-Z]|[0-9]-[0-9]|[A-Z0-9_])+\]|_|#+|\*)")
_WILDCARDS = {"_": "[A-Z_]", "#": "[0-9#]*", "*": ".*"}
_WORD = re.compile(r"[^\s;:=()\[\]\"'|]+")
_PROSE = re.compile(r"([^\W\d]{4,}|[^\W\d]?[a-z]{2,})\W*")
_MAX_NUMBER_LENGTH = 200
_MAX_NUMBER_WORD_COUNT = 9
_INDEX_PREFIX_LENGTH = 2
_MIN_SHARED_PREFIX_LENGTH = 4
_MIN_SIMILARITY = 0.6
_MAX_SUGGESTION_COUNT = 3


class MotorEntry(NamedTuple):
    motor: ListedMotor
    series: MotorSeries | None = None
    """The series whose order numbers resolve to this entry, also if a user's motor replaced its row."""
    is_user_defined: bool = False
    replaces: str = ""
    """The designation of the built-in motor that this entry replaces."""


class MotorMatch(NamedTuple):
    entries: Sequence[MotorEntry]
    is_family: bool = False
    parsed_number: ParsedMotorNumber | None = None


def _compact_name(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).upper().split())


def _normalize_separators(name: str) -> str:
    return _SEPARATORS.sub("-", _compact_name(name)).strip("-")


def make_name_key(name: str) -> str:
    """Return a lookup key for `name` that ignores case, spaces and separators.

    >>> make_name_key("1fk7 042-2AF7"), make_name_key("M 1.5")
    ('1FK70422AF7', 'M1.5')
    """
    return _normalize_separators(name).replace("-", "")


class _NamePattern(NamedTuple):
    """One of a motor's `names`. It is compiled only when a name starts with its literal `prefix`."""

    prefix: str
    text: str
    entry: MotorEntry

    @classmethod
    def from_name(cls, name: str, entry: MotorEntry) -> _NamePattern:
        text = _compact_name(name)
        return cls(_WILDCARD.split(text, maxsplit=1)[0], text, entry)

    def matches_name(self, typed: str) -> bool:
        return typed.startswith(self.prefix) and _compile_wildcards(self.text).fullmatch(typed) is not None


@functools.lru_cache(maxsize=4096)
def _compile_wildcards(pattern: str) -> re.Pattern[str]:
    pieces = _WILDCARD.split(pattern)
    pieces[::2] = map(re.escape, pieces[::2])
    pieces[1::2] = [_WILDCARDS.get(wildcard[0], wildcard) for wildcard in pieces[1::2]]
    try:
        return re.compile("".join(pieces))
    except re.error:  # a range such as [Z-A]
        return re.compile(re.escape(pattern))


class MotorNameIndex:
    def __init__(self, entries: Sequence[MotorEntry]) -> None:
        self._by_spelling = {_compact_name(entry.motor.designation): entry for entry in entries}
        self._by_key: dict[str, list[MotorEntry]] = defaultdict(list)
        self._families: dict[str, list[MotorEntry]] = defaultdict(list)
        self._family_names: dict[str, str] = {}
        self._series_by_prefix: dict[str, dict[int, MotorSeries]] = defaultdict(dict)
        self._user_entries: dict[str, MotorEntry] = {}
        for entry in entries:
            self._add_entry(entry)
        self._patterns = [_NamePattern.from_name(name, entry) for entry in entries for name in entry.motor.names]
        self._pattern_prefixes = tuple({pattern.prefix for pattern in self._patterns})

    def _add_entry(self, entry: MotorEntry) -> None:
        key = make_name_key(entry.motor.designation)
        self._by_key[key].append(entry)
        if entry.is_user_defined:
            self._user_entries[key] = entry
        if entry.series is None:
            return
        self._series_by_prefix[key[:_INDEX_PREFIX_LENGTH]][id(entry.series)] = entry.series
        starts = (re.match(family, entry.motor.designation) for family in entry.series.families)
        names = {start[0] for start in starts if start}
        for name in names:
            family_key = make_name_key(name)
            self._families[family_key].append(entry)
            if name == min(names, key=len):
                self._family_names[family_key] = name

    def find(self, name: str) -> MotorMatch | None:
        """Resolve a designation, family name or order number. User-defined motors take precedence."""
        typed, number = _compact_name(name[:_MAX_NUMBER_LENGTH]), _normalize_separators(name[:_MAX_NUMBER_LENGTH])
        key = number.replace("-", "")
        exact = [self._by_spelling[typed]] if typed in self._by_spelling else self._by_key.get(key, [])
        pattern_matches = self.find_by_pattern(typed)
        for entries in (exact, pattern_matches):
            if user_entries := [entry for entry in entries if entry.is_user_defined]:
                return MotorMatch(user_entries)
        if exact and exact[0].series:
            return MotorMatch(exact, parsed_number=self._parse_designation(number, key))
        for parsed in self._iter_parsed_numbers(number, key):
            if match := self._find_user_motors(key, make_name_key(parsed.name)) or self._find_by_key(
                make_name_key(parsed.name)
            ):
                return match._replace(parsed_number=parsed)
        if key in self._families:
            return self._find_by_key(key)
        return MotorMatch(exact or pattern_matches) if exact or pattern_matches else None

    def parse_number(self, name: str) -> ParsedMotorNumber | None:
        """Parse `name` as an order number, even if the library lacks the motor that it resolves to."""
        return next(self._iter_parsed_numbers(_normalize_separators(name), make_name_key(name)), None)

    def _iter_parsed_numbers(self, number: str, key: str) -> Iterator[ParsedMotorNumber]:
        for series in self._series_by_prefix.get(key[:_INDEX_PREFIX_LENGTH], {}).values():
            yield from parse_motor_number(series, number)
            yield from parse_motor_number(series, key)

    def _parse_designation(self, number: str, key: str) -> ParsedMotorNumber | None:
        """Parse a designation as an order number, since it may specify an option: HK-KT43W has no brake."""
        return next((each for each in self._iter_parsed_numbers(number, key) if make_name_key(each.name) == key), None)

    def _find_user_motors(self, key: str, row_key: str) -> MotorMatch | None:
        """Find user-defined motors stored under the order number `key` with more or fewer trailing blocks."""
        rows = self._by_key.get(row_key)
        similar_entries = [
            entry
            for entry_key, entry in self._user_entries.items()
            if entry_key != row_key
            and (key.startswith(entry_key) or entry_key.startswith(key))
            and any(make_name_key(each.name) == row_key for each in self._iter_parsed_numbers(entry_key, entry_key))
        ]
        if not (rows and similar_entries):
            return None
        row = rows[0].replaces or rows[0].motor.designation
        return MotorMatch([entry._replace(series=rows[0].series, replaces=row) for entry in similar_entries])

    def _find_by_key(self, key: str) -> MotorMatch | None:
        if members := self._families.get(key):
            # Order number options also apply to the family's user-defined windings.
            others = [
                entry._replace(series=members[0].series, replaces=members[0].motor.designation)
                for entry_key, entry in self._user_entries.items()
                if entry_key.startswith(key) and entry.series is None and self._is_family_member(entry, key)
            ]
            user_entries = [entry for entry in members if entry.is_user_defined] + others
            return MotorMatch(user_entries or members, is_family=True)
        return MotorMatch(self._by_key[key]) if key in self._by_key else None

    def _is_family_member(self, entry: MotorEntry, family_key: str) -> bool:
        """Whether the user-defined `entry` belongs to the family: NX420EAV is an NX420, but NX4200 is not."""
        series = self._families[family_key][0].series
        name = entry.motor.designation
        if not make_name_key(name).removeprefix(family_key)[:1].isdigit() or _has_block_prefix(name, family_key):
            return True
        return series is not None and any(parse_motor_number(series, make_name_key(name)))

    def find_by_pattern(self, name: str) -> list[MotorEntry]:
        """Return the entries with a pattern in `names` that matches `name`."""
        typed = _compact_name(name)
        if not typed.startswith(self._pattern_prefixes):
            return []
        return _deduplicate_entries([pattern.entry for pattern in self._patterns if pattern.matches_name(typed)])

    def find_by_prefix(self, name: str) -> list[MotorEntry]:
        """Return the entries whose name starts with the fields in `name`: `SMH82` for `SMH82,###,##,8,14,S`."""
        typed, key = _compact_name(name).rstrip(","), make_name_key(name)
        fields = typed.count(",") + 1
        shortened = (
            pattern._replace(text=",".join(pattern.text.split(",")[:fields]), prefix=pattern.prefix[: len(typed)])
            for pattern in self._patterns
        )
        user_entries = [
            entry
            for entry_key, entry in self._user_entries.items()
            if entry_key.startswith(key) and _has_block_prefix(entry.motor.designation, key)
        ]
        return user_entries or _deduplicate_entries(
            [pattern.entry for pattern in shortened if pattern.matches_name(typed)]
        )

    def suggest_names(self, name: str) -> list[str]:
        """Return the names that share the longest prefix with `name`, or else the most similar ones."""
        key = make_name_key(name[:_MAX_NUMBER_LENGTH])
        names = self._family_names | {
            entry_key: entries[0].motor.designation for entry_key, entries in self._by_key.items()
        }
        shared = {entry_key: _count_shared_prefix(entry_key, key) for entry_key in names}
        longest = max(shared.values(), default=0)
        if longest >= _MIN_SHARED_PREFIX_LENGTH:
            candidate_keys, cutoff = [entry_key for entry_key in names if shared[entry_key] >= longest - 1], 0.0
        else:
            candidate_keys, cutoff = list(names), _MIN_SIMILARITY
        return [
            names[entry_key]
            for entry_key in difflib.get_close_matches(key, candidate_keys, _MAX_SUGGESTION_COUNT, cutoff)
        ]

    def extract_number(self, text: str) -> str | None:
        """Return the motor number in `text` as it is written there, or None unless there is exactly one."""
        words = list(_WORD.finditer(text))
        numbers: dict[str, str] = {}
        first = 0
        while first < len(words):
            count, number = self._match_number(text, words[first : first + _MAX_NUMBER_WORD_COUNT + 1])
            if number:
                numbers.setdefault(make_name_key(number), number)
            first += count
        return next(iter(numbers.values())) if len(numbers) == 1 else None

    def _match_number(self, text: str, words: Sequence[re.Match[str]]) -> tuple[int, str]:
        """Return the word count and text of the longest motor number that starts at `words[0]`."""
        if not make_name_key(words[0][0]):
            return 1, ""
        max_word_count = 1 + len(list(itertools.takewhile(lambda word: not _PROSE.fullmatch(word[0]), words[1:])))
        for count in range(min(max_word_count, _MAX_NUMBER_WORD_COUNT), 0, -1):
            number = text[words[0].start() : words[count - 1].end()].strip(" .,-/")
            match = self.find(number)
            if match is None or _is_generic_flange(match.entries[0]):
                continue
            shorter = self.find(text[words[0].start() : words[count - 2].end()]) if count > 1 else None
            is_listed = not match.is_family and (match.parsed_number or make_name_key(number) in self._by_key)
            if shorter and not shorter.is_family and not is_listed:
                continue  # a trailing wildcard would consume the following words
            following = next((word[0] for word in words[count:] if make_name_key(word[0])), "")
            is_truncated = following.startswith("-") or (match.is_family and any(map(str.isdigit, following)))
            return count, "" if is_truncated else number
        return 1, ""


def _count_shared_prefix(one: str, other: str) -> int:
    return len(list(itertools.takewhile(bool, map(str.__eq__, one, other, strict=False))))


def _is_generic_flange(entry: MotorEntry) -> bool:
    return not (entry.is_user_defined or entry.motor.maker)


def _has_block_prefix(name: str, key: str) -> bool:
    blocks = re.split(r"[-\s]+", _SEPARATORS.sub("-", name.upper()))
    return any("".join(blocks[:count]) == key for count in range(1, len(blocks)))


def _deduplicate_entries(entries: Sequence[MotorEntry]) -> list[MotorEntry]:
    return list({entry.motor.designation: entry for entry in entries}.values())
