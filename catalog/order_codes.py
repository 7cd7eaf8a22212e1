"""Format order codes from a series' patterns, and parse codes that users type."""

import contextlib
import functools
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from gearfit.catalog.code_spelling import MakerPrefixes, split_at_last_hyphen, split_at_ratio
from gearfit.catalog.errors import InputError, suggest_name
from gearfit.catalog.formatting import format_names
from gearfit.catalog.full_codes import CodeOptions, parse_full_code
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import INTERFACE, KnownMotor, Motor
from gearfit.catalog.motors import MotorLibrary
from gearfit.catalog.schema import Gearbox, InputStyle, Kit, Series
from gearfit.catalog.variants import fill_pattern, split_pattern

MOTOR_CODE_FIELDS = ("kit", "maker", "designation", "hole_count", *INTERFACE)

_TOKEN = re.compile(r"[0-9]+|[^\W\d_]+")
_ASCII_EQUIVALENTS = str.maketrans({"×": "x", "‐": "-", "‑": "-", "–": "-", "—": "-", "−": "-"})
_DIAMETER_SIGNS = "Øø⌀∅"
# A point is a decimal point only where it cannot be a separator: before an `x`, or in the last number.
_NUMBER = r"[0-9]{1,3}(?:\s*,\s*[0-9]+|\.[0-9]+(?=\s*x|\s*$))?"
# These dimensions replace the designation of an unnamed motor.
_FLANGE_PATTERN = "{shaft_diameter_mm}x{shaft_length_mm}.{pilot_diameter_mm}.{bolt_circle_mm}"
_HOLES_PATTERN = ".{hole_count}xØ{hole_diameter_mm}"
DEFAULT_HOLE_COUNT = 4
_HUB_TOLERANCE_MM = 0.05 + 1e-9
_MAX_COMPARED_CODES = 2000


@dataclass(frozen=True)
class DecodedCode:
    """A parsed order code, with catalog indices. `kit_code` without `kit` is a kit that the catalog lacks."""

    gearbox: int
    kit: int | None = None
    kit_code: str = ""
    motor: Motor | None = None
    atex: bool = False
    extras: CodeOptions = CodeOptions()  # noqa: RUF009 - a tuple

    @property
    def identity(self) -> tuple[object, ...]:
        """A key that is equal for all spellings of one code."""
        motor = self.motor and (
            make_code_key(self.motor.designation),
            *(getattr(self.motor, name) for name in INTERFACE),
        )
        return self.gearbox, make_code_key(self.kit_code), motor, self.atex, self.extras


@functools.lru_cache(maxsize=4096)
def make_code_key(code: str) -> str:
    """Return a lookup key for `code` that ignores case, punctuation and leading zeros.

    >>> make_code_key("ps 60-003-s2"), make_code_key("PS60-3-S2")
    ('PS60.3S2', 'PS60.3S2')
    """
    key = ""
    for token in _TOKEN.findall(_normalize_unicode(code).upper()):
        if token[0].isdigit():
            separator = "." if key[-1:].isdigit() else ""
            token = separator + (token.lstrip("0") or "0")
        key += token
    return key


def _list_words(code: str) -> list[str]:
    """Return the runs of letters in `code`, in upper case."""
    return re.findall(r"[^\W\d_]+", code.upper())


def _list_numbers(code: str) -> list[str]:
    """Return the runs of digits in `code`, without leading zeros."""
    return [digits.lstrip("0") for digits in re.findall(r"[0-9]+", code)]


def _normalize_unicode(code: str) -> str:
    return unicodedata.normalize("NFKC", code).translate(_ASCII_EQUIVALENTS).strip()


def compact_code(code: str) -> str:
    return "".join(_normalize_unicode(code).upper().split())


def format_motor_name(motor: KnownMotor) -> str:
    """Return the designation of `motor`, preceded by its maker if known."""
    name = motor.designation.strip()
    return name if name.casefold().startswith(motor.maker.casefold()) else f"{motor.maker} {name}"


def format_motor_suffix(series: Series, motor: KnownMotor) -> str:
    """Return the code suffix of a unit built for `motor`, or '' if a value that it needs is unknown."""
    values = {name: value for name, value in vars(motor).items() if value is not None}
    values.setdefault("hole_count", DEFAULT_HOLE_COUNT)
    has_flange = values.keys() >= set(split_pattern(_FLANGE_PATTERN)[1::2])
    pattern, name = series.motor_code or "", motor.designation.strip()
    if name and not motor.differs_from_library and (has_flange or series.mounting == "hubs"):
        values["designation"] = format_motor_name(motor) if "{maker}" in pattern else name
    elif has_flange:
        values["designation"] = fill_pattern(
            _FLANGE_PATTERN + _HOLES_PATTERN if motor.hole_diameter_mm else _FLANGE_PATTERN, values, decimal_mark=","
        )
    else:
        return ""
    pattern = re.sub(r"\{maker\} ?", "", pattern)
    return fill_pattern(pattern, values, decimal_mark=",") if values.keys() >= set(split_pattern(pattern)[1::2]) else ""


def select_hub_mm(gearbox: Gearbox, shaft_mm: float | None) -> float | None:
    """Return the smallest of the gearbox's bores that takes a motor shaft of `shaft_mm`, if there is one."""
    fitting = (bore_mm for bore_mm in gearbox.motor_bores_mm if shaft_mm and shaft_mm <= bore_mm + _HUB_TOLERANCE_MM)
    return min(fitting, default=None)


def format_hub_code(series: Series, gearbox: Gearbox, shaft_mm: float | None) -> str:
    """Return the gearbox's complete code for a motor shaft of `shaft_mm`, or '' if it has no `hub_code` for it."""
    if not gearbox.hub_code:
        return ""
    hub_mm = select_hub_mm(gearbox, shaft_mm)
    letter = next((letter for letter, bore_mm in series.hub_letters.items() if bore_mm == hub_mm), "")
    return letter and gearbox.hub_code.replace("{hub}", letter)


def format_kit_suffix(series: Series, kit_code: str) -> str:
    return (series.motor_code or "/{kit}").replace("{kit}", kit_code)


class OrderCodes:
    """An index that resolves an order code to its gearbox, kit and motor."""

    def __init__(
        self,
        series: Mapping[str, Series],
        gearboxes: Sequence[Gearbox],
        kits: Sequence[Kit],
        motors: MotorLibrary,
    ) -> None:
        self._motors = motors
        aliases_by_maker: dict[str, list[str]] = defaultdict(list)
        for each in series.values():
            aliases_by_maker[each.maker] += each.maker_aliases
        self._makers = MakerPrefixes(aliases_by_maker)
        self._series = series
        self._gearboxes = gearboxes
        self._kits = {make_code_key(kit.code): index for index, kit in enumerate(kits)}
        self._kit_makers = [series[kit.series].maker for kit in kits]
        self._by_code = {gearbox.code: index for index, gearbox in enumerate(gearboxes)}
        self._by_key: dict[str, list[int]] = defaultdict(list)
        for index, gearbox in enumerate(gearboxes):
            for key in {make_code_key(gearbox.code), compact_code(gearbox.code)}:
                self._by_key[key].append(index)

        self._key_starts = {key[:2] for key in self._by_key}

    def find_kit(self, code: str) -> int | None:
        """Return the index of the kit with `code`, which may follow its maker's name."""
        index = self._kits.get(make_code_key(code))
        if index is None and (split := self._makers.split(code)):
            makers, rest = split
            index = self._kits.get(make_code_key(rest))
            return index if index is not None and self._kit_makers[index] in makers else None
        return index

    def decode(self, code: str) -> DecodedCode:
        """Parse `code`. Raises `InputError`, with the closest code of the same series, if it names no gearbox."""
        if decoded := self.find(code):
            return decoded
        text = _normalize_unicode(code)
        _, text = self._makers.split(text) or (None, text)
        stem = text.split("/")[0].strip()
        if split := split_at_ratio(stem):
            stem = f"{split.prefix}-{split.ratio}"
        if not (similar_codes := self._list_series_codes(stem)):
            series_names = [f"{each.maker} {each.name}" for each in self._series.values()]
            known_series = format_names(series_names, max_count=25)
            template = (
                t"{code:quoted} is not an order code of this catalog, which lacks that series; it has {known_series}"
            )
            raise InputError("", Message("unknown_series", template))
        remedy = self._describe_alternatives(stem, similar_codes)
        template = t"{code:quoted} is not an order code of this catalog; {remedy}"
        raise InputError("", Message("unknown_order_code", template))

    def _describe_alternatives(self, stem: str, series_codes: Sequence[str]) -> Message:
        """Suggest a code with the size and ratio in `stem`. A code of another ratio is never suggested."""
        size, numbers = _list_numbers(stem)[:1], _list_numbers(stem)[1:]
        members = [self._gearboxes[self._by_code[each]] for each in series_codes if _list_numbers(each)[:1] == size]
        if not members:
            sizes = list(dict.fromkeys(self._gearboxes[self._by_code[each]].size_name for each in series_codes))
            return Message("known_sizes", t"the sizes are {sizes:list}")
        if codes := [each.code for each in members if str(int(each.ratio)) in numbers[:2]]:
            return suggest_name(stem, codes[:_MAX_COMPARED_CODES])
        ratios = format_names([f"{ratio:g}" for ratio in sorted({each.ratio for each in members})], max_count=40)
        return Message("known_ratios", t"that size has the ratios {ratios}")

    def _list_series_codes(self, stem: str) -> list[str]:
        """Return the codes that have the same leading letters as `stem`, and no size name with other letters.

        `RV-320E` has the leading letters of the size RV-80N, but lacks its N, so it belongs to another series.
        """
        words = _list_words(stem)
        return [
            gearbox.code
            for gearbox in self._gearboxes
            if _list_words(gearbox.code)[:1] == words[:1] and set(_list_words(gearbox.size_name)[1:]) <= set(words)
        ]

    def find(self, code: str) -> DecodedCode | None:
        if code in self._by_code:
            return DecodedCode(self._by_code[code])
        text = _normalize_unicode(code)
        decoded = self._find_without_maker(text)
        if decoded is None and (split := self._makers.split(text)):
            makers, rest = split
            decoded = self._find_without_maker(rest)
            if decoded and self._series[self._gearboxes[decoded.gearbox].series].maker not in makers:
                return None
        if decoded and decoded.motor and decoded.extras.hub_mm:
            return self.drop_implied_hub(decoded, [self._find_shaft_mm(decoded.motor)])
        return decoded

    def drop_implied_hub(self, decoded: DecodedCode, shafts_mm: Iterable[float | None]) -> DecodedCode:
        """Remove the options of `decoded` if it is the `hub_code` that gearfit writes for each of `shafts_mm`.

        A code from an answer then is the same part as the gearbox and motor that it was written for.
        """
        gearbox, hub_mm = self._gearboxes[decoded.gearbox], decoded.extras.hub_mm
        is_hub_code = gearbox.hub_code and decoded.extras == CodeOptions(hub_mm=hub_mm, is_complete=True)
        if is_hub_code and decoded.motor and all(select_hub_mm(gearbox, each) == hub_mm for each in shafts_mm):
            return replace(decoded, extras=CodeOptions())
        return decoded

    def _find_shaft_mm(self, motor: Motor) -> float | None:
        with contextlib.suppress(InputError):  # the name is unknown or ambiguous
            return self._motors.resolve(motor).shaft_diameter_mm
        return None

    def _find_without_maker(self, text: str) -> DecodedCode | None:
        if decoded := self._find_formal_code(text):
            return decoded
        split = split_at_ratio(text)
        if split and (decoded := self._find_formal_code(f"{split.prefix}-{split.ratio}{split.suffix}")):
            return decoded
        if (split := split or split_at_last_hyphen(text)) is None:
            return None
        matches = self._standard_variants.get((make_code_key(split.prefix), float(split.ratio)), [])
        if len(matches) > 1:
            raise self._build_ambiguity_error(text, matches)
        return self._decode_suffix(matches[0], split.suffix) if matches else None

    @functools.cached_property
    def _standard_variants(self) -> dict[tuple[str, float], list[int]]:
        """The indices of the gearboxes without options, by size name and ratio."""
        indices = defaultdict(list)
        for index, gearbox in enumerate(self._gearboxes):
            has_no_options = gearbox.backlash_class == "standard" and gearbox.default_shaft
            if has_no_options and gearbox.input_style is InputStyle.MOTOR_FLANGE and _list_words(gearbox.size_name):
                indices[make_code_key(gearbox.size_name), gearbox.ratio].append(index)
        return indices

    def _build_ambiguity_error(self, code: str, indices: Sequence[int]) -> InputError:
        codes = [self._gearboxes[index].code for index in indices]
        return InputError("", Message("ambiguous_order_code", t"{code:quoted} could be {codes:list}; type one exactly"))

    def _find_formal_code(self, text: str) -> DecodedCode | None:
        # Most items of an ERP's list are other parts, so their first two characters rule them out.
        starts = (make_code_key(text)[:2], compact_code(text)[:2])
        if not any(start in self._key_starts or start[:1] in self._key_starts for start in starts):
            return self._find_full_code(text)
        # The longest gearbox code wins: `U44.4.2764` before `U44.4`.
        split_indices = {len(text), *(match.end() for match in re.finditer(r"[0-9]+|[^\W\d_]+|\)", text))}
        for split_index in sorted(split_indices, reverse=True):
            index = self._find_gearbox(text[:split_index])
            if index is not None and (decoded := self._decode_suffix(index, text[split_index:])):
                return decoded
        return self._find_full_code(text)

    def _find_full_code(self, text: str) -> DecodedCode | None:
        for split_index in (len(text), *(slash.start() for slash in re.finditer("/", text))):
            if parsed := parse_full_code(self._series.values(), compact_code(text[:split_index])):
                index = self._find_gearbox(parsed.code)
                decoded = None if index is None else self._decode_suffix(index, text[split_index:])
                if decoded is None or (parsed.motor and decoded.motor):
                    return None
                return replace(decoded, motor=parsed.motor or decoded.motor, extras=parsed.extras)
        return None

    def strip_motor_maker(self, designation: str) -> str:
        """Remove a leading maker's name from `designation`."""
        return self._motors.strip_maker(designation)

    def _find_gearbox(self, stem: str) -> int | None:
        matches = self._by_key.get(compact_code(stem)) or self._by_key.get(make_code_key(stem)) or []
        if len(matches) > 1:
            exact = [index for index in matches if self._gearboxes[index].code == stem]
            if not exact:
                raise self._build_ambiguity_error(stem, matches)
            matches = exact
        return matches[0] if matches else None

    def _decode_suffix(self, index: int, suffix: str) -> DecodedCode | None:
        gearbox = self._gearboxes[index]
        series = self._series[gearbox.series]
        atex = (
            re.search(_build_literal_regex(series.atex_code) + "$", suffix, re.IGNORECASE) if series.atex_code else None
        )
        suffix = suffix[: atex.start()] if atex else suffix
        if not suffix.strip():
            return DecodedCode(index, atex=bool(atex))
        pattern = series.motor_code or ("/{kit}" if series.mounting == "kits" else None)
        if pattern is None or gearbox.input_style is not InputStyle.MOTOR_FLANGE:
            return None
        if (fields := _parse_fields(pattern.replace("{maker}", ""), suffix)) is None:
            return None
        if kit_code := fields.pop("kit", ""):
            return DecodedCode(index, self.find_kit(kit_code), compact_code(kit_code), atex=bool(atex))
        if name := fields.get("designation"):
            dimensions = _parse_fields(_FLANGE_PATTERN + _HOLES_PATTERN, name) or _parse_fields(_FLANGE_PATTERN, name)
            fields = dimensions or fields | {"designation": self.strip_motor_maker(name)}
        try:
            return DecodedCode(index, motor=Motor.parse(fields), atex=bool(atex))
        except InputError:
            return None


def _parse_fields(pattern: str, text: str) -> dict[str, str] | None:
    match = _compile_field_pattern(pattern).fullmatch(text)
    if match is None:
        return None
    return {
        name: value if name in ("kit", "designation") else "".join(value.split()).replace(",", ".")
        for name, value in match.groupdict().items()
    }


@functools.cache
def _compile_field_pattern(pattern: str) -> re.Pattern[str]:
    *pieces, ending = split_pattern(pattern)
    expression = ""
    for text, name in zip(pieces[::2], pieces[1::2], strict=True):
        value = r"\S.*?" if name in ("kit", "designation") else _NUMBER
        expression += rf"{_build_literal_regex(text)}\s*+(?P<{name}>{value})"
    return re.compile(rf"{expression}(?:{_build_literal_regex(ending)})?\s*+", re.IGNORECASE | re.DOTALL)


def _build_literal_regex(text: str) -> str:
    """Return a regex for literal `text` that allows any spacing, a missing diameter sign, and a space for a point."""
    forms = {".": r"(?:\s*+\.|\s)", "-": r"\s*+-?", "Ø": rf"\s*+[{_DIAMETER_SIGNS}]?"}
    return "".join(forms.get(letter, r"\s*+" + re.escape(letter)) for letter in text if letter != " ")
