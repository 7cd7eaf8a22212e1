"""The gearboxes that could replace a drive's installed one, from one evaluation, and their description as proposals."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from gearfit.catalog.formatting import format_number
from gearfit.catalog.messages import Message, join_messages, to_message
from gearfit.solver.arrays import Indices, Mask
from gearfit.solver.boms.drives import NO_KIT, Drive, describe_drive_limit, iter_confirm_notes
from gearfit.solver.calls.replace import ReplacementSearch, build_replacement_case
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.derived import compute_price_cents
from gearfit.solver.model.context import Context
from gearfit.solver.model.ranking import resolve_objectives
from gearfit.solver.model.tiers import GUIDELINE_FLAGS
from gearfit.solver.rules.outcome import CONFIRM
from gearfit.solver.spec.answers import Replacement
from gearfit.solver.spec.boms import BomProposal
from gearfit.solver.spec.enums import Verdict
from gearfit.solver.spec.requests import to_cents

_MAX_SUBSTITUTE_COUNT = 1000


class Substitutes:
    """`choices` are the feasible ones, nearest first. A drive has one motor, so a choice is a row of `case`.

    If the drive is rejected, they include its own gearbox with another kit or motor input. `is_remount`
    excludes all others.
    """

    def __init__(self, drive: Drive, case: Case, *, is_remount: bool = False) -> None:
        installed, decoded, policy = drive.result.candidate, drive.checked.decoded, drive.checked.evaluation.policy
        self._drive, self.case = drive, case
        self._search = ReplacementSearch(
            case, decoded, installed.length_mm, policy, compares_ratings=not drive.has_load
        )
        if not drive.is_rejected:
            self._search.evaluation.exclude_rows(self._search.is_installed_row)
        elif is_remount:
            self._search.evaluation.exclude_rows(~self._search.is_installed_row)
        ranked = self._search.rank_nearest(resolve_objectives((), case.prices), _MAX_SUBSTITUTE_COUNT)
        self.choices = np.array([each.choice for each in ranked], dtype=np.intp)
        self._gearboxes = [case.rows.columns.catalog.gearboxes[index] for index in case.rows.gearbox[self.choices]]

    def select_eligible(self, counts: Mapping[str, float], objectives: Sequence[str], keeping_cents: int) -> Indices:
        """Return the `choices` that may be proposed. `counts` has the installed quantity of each gearbox code.

        An optional change adds no confirm, missed guideline or downgrade; if unverified, it is cheaper or commoner.
        With price first, one that costs more than `keeping_cents` is in no optimum: undoing it adds at most one part.
        """
        drive, evaluation, choices = self._drive, self._search.evaluation, self.choices
        installed, rule_ids = drive.result.candidate, np.array(evaluation.rule_ids)
        confirms, flags = evaluation.rule_confirm_mask[:, choices], evaluation.flags[choices]
        is_comparison = np.isin(rule_ids, [rule.id for rule in self._search.comparisons])
        missed = {name: flags & flag > 0 for name, flag in GUIDELINE_FLAGS.items()}
        if drive.is_rejected:
            is_successor = np.array([each.code == drive.successor_code for each in self._gearboxes], dtype=bool)
            is_other, has_confirm = ~self._search.is_installed_row[choices], confirms[~is_comparison].any(axis=0)
            tiers = list(zip(is_other, has_confirm, ~is_successor, np.sum([*missed.values()], axis=0), strict=True))
            best_tier = min(tiers, default=None)
            return choices[[tier == best_tier for tier in tiers]]
        installed_cents = np.nan if installed.price is None else to_cents(installed.price)
        saving_cents = installed_cents - evaluation.take(compute_price_cents(self.case), choices)
        is_worse = confirms[~is_comparison & ~np.isin(rule_ids, installed.confirm_rules)].any(axis=0)
        is_worse |= np.any([missed[name] for name in missed if name not in installed.missed_guidelines], axis=0)
        is_worse |= (objectives[0] == "price") & (-saving_cents * drive.piece_count > keeping_cents)
        is_commoner = np.array([counts.get(each.code, 0) for each in self._gearboxes]) >= counts[installed.gearbox_code]
        is_unverified = confirms[is_comparison].any(axis=0) | self._mask_unknown_output()[choices]
        is_justified = ~is_unverified | is_commoner | (("price" in objectives) & (saving_cents > 0))
        return choices[is_justified & ~is_worse & ~self._mask_downgrades()[choices]]

    def _mask_unknown_output(self) -> Mask:
        pairs = (pair for name, pair in self._search.dimensions.items() if name.startswith("output_"))
        return np.asarray(np.isnan(sum(installed + other for installed, other in pairs)))

    def _mask_downgrades(self) -> Mask:
        """Return the rows that may have more backlash, or a lower rating that matters only to some loads."""
        evaluation = self._search.evaluation
        mask: Mask = (evaluation.status[[rule == "backlash" for rule in evaluation.rule_ids]] == CONFIRM).any(axis=0)
        for note in (note for outcome in self._search.comparisons.values() for note in outcome.notes):
            if to_message(note.message).code == "rating_lower_or_unpublished":
                mask |= note.mask
        return mask

    def find_other_maker(self, maker: str) -> int | None:
        """Return the nearest choice that is not from `maker`."""
        series = self.case.rows.columns.catalog.series
        pairs = zip(self.choices.tolist(), self._gearboxes, strict=True)
        return next((choice for choice, gearbox in pairs if series[gearbox.series].maker != maker), None)

    def build_proposal(self, choice: int) -> BomProposal:
        (replacement,) = self._search.build_replacements([choice])
        old, new, letters = (
            self._drive.result.candidate,
            replacement.candidate,
            self._drive.checked.decoded.extras.unread,
        )
        notes: list[str] = [*_describe_differences(replacement), *iter_confirm_notes(new)]
        if letters:
            text = t"Order the equivalent of the installed option letters {letters:list}."
            notes.append(Message("bom_options_unread", text))
        notes += describe_drive_limit(self.case, new) if self._drive.has_load else ()
        saving = None if old.price is None or new.price is None else (to_cents(old.price) - to_cents(new.price)) / 100
        return BomProposal(
            replacement=replacement,
            verdict=new.verdict if replacement.drop_in and not letters else Verdict.CONFIRM,
            reason=join_messages([*notes, new.order_note if new.code_is_incomplete else ""]),
            saving_each=saving,
        )


def find_substitutes(context: Context, drive: Drive) -> Substitutes | None:
    """Return None if the load excludes the installed ratio.

    If no gearbox takes the motor's peak torque and speed, a rejected one is remounted with `drive.limit_notes`.
    """
    axis, decoded = drive.checked.evaluation.case.axis, drive.checked.decoded  # `axis` has what the code implies: ATEX
    questions = tuple(question for question in axis.open_questions if question != NO_KIT)
    case = build_replacement_case(context, axis.model_copy(update={"open_questions": questions}), decoded)
    substitutes = Substitutes(drive, case) if case else None
    if substitutes and not len(substitutes.choices) and drive.is_rejected and drive.limit_notes:
        limited_axis = axis.model_copy(update={"motor_only": None, "open_questions": (*questions, *drive.limit_notes)})
        if case := build_replacement_case(context, limited_axis, decoded):
            return Substitutes(drive, case, is_remount=True)
    return substitutes


def _describe_differences(replacement: Replacement) -> Iterator[Message]:
    differences, unknown = [], []
    for each in replacement.differences:
        name, _, unit = each.field.replace("_", " ").rpartition(" ")
        if each.installed is None or each.replacement is None:
            unknown.append(name)
        else:
            new, old = format_number(each.replacement), format_number(each.installed)
            differences.append(f"{name} ({new} {unit}, was {old})")
    if replacement.drop_in:
        yield Message("bom_drop_in", t"It drops in.")
    if differences:
        yield Message("bom_dimensions_differ", t"It differs in {differences:list}.")
    if unknown:
        yield Message("bom_dimensions_unknown", t"Not known for one of the two: {unknown:list}.")
