"""The rule `article`: a blocked, obsolete, expired or excluded part is never offered."""

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Mask
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.derived import get_articles, match_articles
from gearfit.solver.choices.prices import Articles, Prices
from gearfit.solver.rules.notes import Note
from gearfit.solver.rules.outcome import FAIL, Outcome, select_pass

_ALL_ORDERABLE = Message("no_unorderable_article", t"No article is blocked, obsolete, expired or excluded.")
# Each article gets its own note only in a case this small, such as that of one checked code.
_MAX_DESCRIBED_CHOICES = 64
_UNORDERABLE = Message("article_unorderable", t"The price list marks one of its parts as not orderable.")
EXCLUDED = Message("code_excluded", t"One of its parts is in {'excluded_codes':field}.")


def require_unorderable_article(case: Case) -> Message | None:
    return None if case.excluded_codes or (case.prices and case.prices.has_unorderable) else _ALL_ORDERABLE


def check_article(case: Case) -> Outcome:
    shape = (len(case.motors), len(case.rows))
    notes: list[Note] = []
    if case.prices and case.prices.has_unorderable:
        notes += _describe_unorderable(case.prices, get_articles(case), shape)
    if case.excluded_codes:
        articles = match_articles(case, case.excluded_codes)
        notes.append(Note((articles.unit >= 0) | (articles.kit >= 0) | (articles.motor >= 0), EXCLUDED))
    is_unorderable: Mask = np.zeros(shape, dtype=bool)
    for note in notes:
        is_unorderable |= note.mask
    return Outcome(select_pass(FAIL, ~is_unorderable), notes=notes, has_utilization=False)


def _describe_unorderable(prices: Prices, articles: Articles, shape: tuple[int, int]) -> list[Note]:
    if shape[0] * shape[1] > _MAX_DESCRIBED_CHOICES:
        unit, kit, motor, full_code = (prices.is_unorderable[indices] for indices in articles)
        return [Note(unit | kit | motor | full_code, _UNORDERABLE)]
    return [
        Note(indices == index, prices.describe_unorderable_code(index))
        for indices in articles
        for index in np.unique(indices[prices.is_unorderable[indices]]).tolist()
    ]
