"""Normalize informal spellings of order codes: a leading maker's name, and a ratio written as `i=25` or `25:1`."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

_NUMBER = r"[0-9]{1,6}(?:[.,][0-9]{1,6})?"
_RATIO = re.compile(
    rf"""(?<![^\W\d_]) (?:i|ratio) \s*+ [=:]?+ \s*+ (?:1\s*+:\s*+(?!1\b))? ({_NUMBER}) (?:\s*+:\s*+1\b)?
       | (?<=[\s,-]) ({_NUMBER}) \s*+:\s*+1\b
       | (?<=[\s,-]) 1\s*+:\s*+ ({_NUMBER})""",
    re.IGNORECASE | re.VERBOSE,
)
_HYPHENATED_RATIO = re.compile(rf"([^/]*[0-9][^/]*?)-\s*+({_NUMBER})(\s*+/.*)?", re.DOTALL)
_SEPARATORS = " \t\r\n,;:-"


class RatioSplit(NamedTuple):
    prefix: str
    ratio: str
    suffix: str


def split_at_ratio(code: str) -> RatioSplit | None:
    """Split `code` at its first explicit ratio.

    >>> split_at_ratio("AB115, i = 25 / NX420"), split_at_ratio("AB115-025")
    (RatioSplit(prefix='AB115', ratio='25', suffix=' / NX420'), None)
    """
    if (match := _RATIO.search(code)) is None:
        return None
    ratio = "".join(match.groups("")).replace(",", ".")
    return RatioSplit(code[: match.start()].rstrip(_SEPARATORS), ratio, code[match.end() :])


def split_at_last_hyphen(code: str) -> RatioSplit | None:
    """Split a size and a ratio without any option letters, such as `PS90-10`."""
    match = _HYPHENATED_RATIO.fullmatch(code)
    return match and RatioSplit(match[1], match[2].replace(",", "."), match[3] or "")


class MakerPrefixes:
    """Recognizes a maker's name at the start of a text: in full, by one of its words, or by an alias.

    >>> MakerPrefixes({"Bosch Rexroth": ()}).split("REXROTH MS2N04")
    ({'Bosch Rexroth'}, 'MS2N04')
    """

    def __init__(self, aliases_by_maker: Mapping[str, Iterable[str]]) -> None:
        self._makers_by_name: dict[str, set[str]] = {}
        for maker, aliases in aliases_by_maker.items():
            for name in filter(None, (maker, *re.split(r"[\s-]+", maker), *aliases)):
                self._makers_by_name.setdefault(" ".join(name.casefold().split()), set()).add(maker)
        self._max_word_count = max((name.count(" ") + 1 for name in self._makers_by_name), default=0)

    def split(self, text: str) -> tuple[set[str], str] | None:
        """Return the makers that the longest matching prefix of `text` can mean, and the rest of `text`."""
        for word_count in range(self._max_word_count, 0, -1):
            *words, rest = text.split(maxsplit=word_count) or [""]
            if makers := self._makers_by_name.get(" ".join(words).casefold().rstrip(",:")):
                return makers, rest.strip()
        return None
