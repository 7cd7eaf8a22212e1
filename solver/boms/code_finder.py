"""Find the catalog's gearbox, kit and motor codes in a cell that may contain other words."""

import functools
import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gearfit.catalog import Catalog
from gearfit.catalog.errors import InputError
from gearfit.catalog.order_codes import DecodedCode
from gearfit.solver.spec.enums import BomKind

MAX_CELL_LENGTH = 300
_MAX_CODE_WORD_COUNT = 12
_CACHE_SIZE = 20_000
_TOKEN = re.compile(r"[0-9]+|[^\W\d_]+")
_CAD_SUFFIX = re.compile(
    r"(?i)(?:\.(?:sld(?:prt|asm)|ste?p|ige?s|ipt|iam|prt|asm|par|cat(?:part|product)|x_t|jt)(?:\.[0-9]+)?"
    r"|_default|_standard|(?<![ ,][0-9])(?<![ ,][0-9]{2}):[0-9]{1,3}|<[0-9]{1,3}>){1,4}$"
)
_UNDERSCORE_BESIDE_WORD = re.compile(r"(?<=[^\W\d_]{4})_|_(?=[^\W\d_]{4})")
# A gearbox code can end at white space, or at a comma that is not a decimal mark.
_CODE_END = re.compile(r"(?<=\S)(?=[\s;|]|$|,\D|,[0-9]+:1)")
# Some motor numbers contain commas, but not beside a word or a voltage.
_MOTOR_SEPARATOR = re.compile(r"(?i)[;()/+]| or | oder |(?<=[a-z]{4}),|,(?=[a-z]{4}|\d+V)")
_CODE_CONTINUATION = re.compile(r"[A-Za-z]{0,2}[-.][A-Za-z]{0,3}[0-9]")


class CodeMatch(NamedTuple):
    kind: BomKind  # UNKNOWN for a code that has the prefix of a gearbox and is not in the catalog
    code: str
    start: int


def normalize_cell(cell: str) -> str:
    """Return `cell` without what a CAD system adds to a part's name.

    >>> normalize_cell("Beckhoff_AM8052-0J10_Default<1>"), normalize_cell("NX420EAP.ipt:2")
    ('Beckhoff AM8052-0J10', 'NX420EAP')
    """
    text = _CAD_SUFFIX.sub("", unicodedata.normalize("NFKC", cell[:MAX_CELL_LENGTH]))
    return _UNDERSCORE_BESIDE_WORD.sub(" ", text) if "_" in text else text


def _compile_prefixes(prefixes: Iterable[Iterable[str]]) -> re.Pattern[str]:
    """Return a pattern for these token sequences at the start of a word, with any separators and leading zeros."""
    patterns = {
        r"[\W_]{0,3}".join(f"0*{int(token)}" if token.isdecimal() else re.escape(token) for token in tokens)
        for tokens in prefixes
    }
    return re.compile(rf"(?<![^\W_])(?:{'|'.join(sorted(filter(None, patterns))) or '(?!)'})", re.IGNORECASE)


def _get_size_prefix(code: str) -> tuple[str, ...]:
    """Return the tokens of `code` up to its first number: ("PLS", "70") for "PLS 70 HP - 4"."""
    tokens: list[str] = _TOKEN.findall(code)
    return tuple(tokens[: next((index + 1 for index, token in enumerate(tokens) if token.isdecimal()), len(tokens))])


def _iter_candidate_codes(text: str, start: int) -> Iterator[str]:
    """Yield the first word from `start`, then the first two, and so on, without closing punctuation."""
    for _, end in zip(range(_MAX_CODE_WORD_COUNT), _CODE_END.finditer(text, start + 1), strict=False):
        code = text[start : end.start()].rstrip(",.:]\"'")
        if ";" not in code:
            yield code.removesuffix(")") if code.count(")") > code.count("(") else code


class CodeFinder:
    def __init__(self, catalog: Catalog) -> None:
        self._codes, self._motors = catalog.codes, catalog.motors
        self._gearbox_prefix = _compile_prefixes({_get_size_prefix(gearbox.code) for gearbox in catalog.gearboxes})
        self._kit_prefix = _compile_prefixes({_get_size_prefix(kit.code) for kit in catalog.kits})
        names = [name for motor in catalog.motors.listed for name in (motor.designation, *motor.names)]
        literal_parts = {name[: min((name + sign).index(sign) for sign in "[_#*")] for name in names}
        self._motor_prefix = _compile_prefixes({"".join(_TOKEN.findall(part))[:2] for part in literal_parts})
        self.find_codes = functools.lru_cache(_CACHE_SIZE)(self._find_codes)

    def _find_codes(self, text: str) -> tuple[CodeMatch, ...]:
        """Return the codes in a normalized cell. A motor or a kit inside a gearbox's code is not listed again."""
        matches = list(self._iter_gearboxes(text))
        for match in matches:
            if match.kind is BomKind.GEARBOX:
                text = text.replace(match.code, ";" * len(match.code), 1)
        for prefix in self._kit_prefix.finditer(text):
            candidates = _iter_candidate_codes(text, prefix.start())
            if code := next((code for code in candidates if self._codes.find_kit(code) is not None), ""):
                matches.append(CodeMatch(BomKind.ADAPTER, code, prefix.start()))
        if self._motor_prefix.search(text):
            matches += [CodeMatch(BomKind.MOTOR, name, text.find(name)) for name in self._find_motors(text)]
        return tuple(matches)

    def _find_motors(self, text: str) -> list[str]:
        if len(text.rstrip("0123456789").split()) == 1 and self._motors.has_name(text):  # NEMA 23 is one name
            return [text]
        if name := self._motors.extract_number(text):
            return [name]
        pieces = _MOTOR_SEPARATOR.split(text)
        return list(filter(None, map(self._motors.extract_number, pieces))) if len(pieces) > 1 else []

    def _iter_gearboxes(self, text: str) -> Iterator[CodeMatch]:
        end = 0
        for prefix in self._gearbox_prefix.finditer(text):
            if (start := prefix.start()) < end:
                continue
            candidates = list(_iter_candidate_codes(text, start))
            if decodings := {code: decoded for code in candidates if (decoded := self._try_decode(code))}:
                code = self._choose_code(decodings)
                yield CodeMatch(BomKind.GEARBOX, code, start)
                end = start + len(code)
            elif candidates and prefix[0][0].isalpha() and _CODE_CONTINUATION.match(text, prefix.end()):
                yield CodeMatch(BomKind.UNKNOWN, candidates[0], start)

    def _try_decode(self, code: str) -> DecodedCode | None:
        try:
            return self._codes.find(code)
        except InputError:  # the code is ambiguous
            return None

    def _choose_code(self, decodings: dict[str, DecodedCode]) -> str:
        """Return the longest code, unless an unknown kit or motor name in it would absorb the words that follow."""
        named = [code for code, each in decodings.items() if each.kit_code or (each.motor and each.motor.designation)]
        if known := [code for code in named if self._has_known_suffix(decodings[code])]:
            return known[-1]
        with_digit = [code for code in named if any(map(str.isdigit, code.rpartition("/")[2]))]
        return (with_digit or named or [*reversed(decodings)])[0]

    def _has_known_suffix(self, decoded: DecodedCode) -> bool:
        if decoded.motor is None:
            return decoded.kit is not None
        name = decoded.motor.designation
        return self._motors.extract_number(name) == name or (" " not in name and self._motors.has_name(name))
