"""Check the successor of an article that may not be ordered."""

from gearfit.catalog.errors import InputError
from gearfit.catalog.order_codes import format_kit_suffix
from gearfit.solver.calls.check import CheckedCode, check_code
from gearfit.solver.model.context import Context
from gearfit.solver.model.evaluation import Policy
from gearfit.solver.spec.answers import Candidate

_MAX_CHAIN_LENGTH = 10


def check_successor(
    context: Context, checked: CheckedCode, policy: Policy, *, explain: bool = False
) -> Candidate | None:
    """Return the successor of `checked`, evaluated for the same axis, or None if it needs or has none.

    A successor that has a successor itself is skipped. One that the catalog lacks is only named in the failed check.
    """
    current = checked
    for _ in range(_MAX_CHAIN_LENGTH):
        try:
            if not (code := _find_successor_code(context, current)):
                break
            current = check_code(context, checked.evaluation.case.axis, code, policy)
        except InputError:
            break
    return None if current is checked else current.build_candidate(explain=explain)


def _find_successor_code(context: Context, checked: CheckedCode) -> str:
    """Return the order code with the successor of its gearbox or else of its kit, or ''."""
    prices, catalog = checked.evaluation.case.prices, context.catalog
    if prices is None:
        return ""
    unit, kit, _, full_code = checked.get_articles()
    if code := prices.get_successor_code(full_code) or prices.get_successor_code(unit):
        return code
    if kit_code := prices.get_successor_code(kit):
        gearbox = catalog.gearboxes[checked.decoded.gearbox]
        return gearbox.code + format_kit_suffix(catalog.series[gearbox.series], context.resolve_code(kit_code))
    return ""
