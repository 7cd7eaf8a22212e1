"""Build a `Candidate`, with its checks, for each selected choice."""

from typing import Any

from gearfit.catalog.schema import Gearbox
from gearfit.solver.answers.checks import CheckTable
from gearfit.solver.answers.currents import add_currents
from gearfit.solver.answers.missing_inputs import build_missing_inputs
from gearfit.solver.answers.motor_chart import build_motor_chart
from gearfit.solver.answers.motor_requirements import add_drive_limit, add_motor_note, compute_motor_fields
from gearfit.solver.answers.order_lines import add_order_lines
from gearfit.solver.arrays import get_elements
from gearfit.solver.choices import derived
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.ordering import build_order_details
from gearfit.solver.choices.rows import NO_KIT
from gearfit.solver.model.evaluation import Evaluation
from gearfit.solver.rules.notes import select_reason
from gearfit.solver.rules.registry import RULES
from gearfit.solver.rules.resonance import compute_resonance_hz
from gearfit.solver.spec.answers import Candidate, RuleCheck
from gearfit.solver.spec.enums import CheckStatus, Verdict

_REQUIREMENT_RULE_IDS = {rule.id for rule in RULES if rule.kind == "requirement"}
_MOTOR_TORQUE_RULE_IDS = ("motor_peak_torque", "motor_rms_torque")


class CandidateBuilder:
    def __init__(self, evaluation: Evaluation, *, explain: bool = False) -> None:
        self.evaluation, self.explain = evaluation, explain

    def build_candidate(self, choice: int) -> Candidate:
        return self.build_candidates([choice])[0]

    def build_candidates(self, choices: list[int]) -> list[Candidate]:
        case, checks = self.evaluation.case, CheckTable(self.evaluation, choices, explain=self.explain)
        candidates = [self._build_from_catalog(choice, checks, index) for index, choice in enumerate(choices)]
        for name, values in _compute_numeric_fields(case).items():
            for candidate, value in zip(candidates, get_elements(values, checks.motors, checks.rows), strict=True):
                if value - value == 0:  # finite: neither NaN nor infinite
                    setattr(candidate, name, value)
        for index, (candidate, gearbox) in enumerate(zip(candidates, checks.gearboxes, strict=True)):
            motor, row = divmod(choices[index], len(case.rows))
            candidate.inertia_is_partial = candidate.inertia_kgcm2 is not None and gearbox.inertia_kgcm2 is None
            if candidate.lead_time_days is not None:
                candidate.lead_time_days = int(candidate.lead_time_days)
            if confirms := checks.open_confirms[index]:
                candidate.confirm_rules = [check.rule for check, _ in confirms]
                fields_by_rule = {check.rule: fields for check, fields in confirms}
                candidate.missing_inputs = build_missing_inputs(case, case.motors.listed[motor], fields_by_rule)
                candidate.confirm_reason = select_reason(check.confirm_reason for check, _ in confirms)
            candidate.missed_guidelines = self.evaluation.list_missed_guidelines(choices[index])
            peak_nm = self._aggregate_checks(candidate, checks.evaluated_checks[index])
            permitted_nm = min(
                peak_nm or gearbox.nominal_torque_nm or gearbox.peak_torque_nm or 0.0, checks.torque_caps_nm[index]
            )
            add_motor_note(candidate, case)
            add_order_lines(candidate, case, choices[index])
            add_drive_limit(candidate, case, gearbox, choices[index], permitted_nm)
            if self.explain and case.has_cycle:
                candidate.motor_chart = build_motor_chart(case, motor, row)
        add_currents(candidates, case, choices)
        return candidates

    def build_violated_checks(self, choices: list[int]) -> list[list[RuleCheck]]:
        """Return, for each choice, only the checks that exclude it."""
        return CheckTable(self.evaluation, choices, explain=self.explain, only_violated=True).evaluated_checks

    def _build_from_catalog(self, choice: int, checks: CheckTable, index: int) -> Candidate:
        """Return a Candidate with its catalog fields and checks; the verdict is not yet set."""
        case, gearbox = self.evaluation.case, checks.gearboxes[index]
        motor, row = divmod(choice, len(case.rows))
        catalog, kit, motor_record = case.rows.columns.catalog, case.rows.kit.item(row), case.motors.listed[motor]
        code_is_incomplete, order_note, hub_bore_mm = build_order_details(case, motor, row)
        return Candidate(
            order_code=case.format_order_code(motor, row),
            gearbox_code=gearbox.code,
            adapter_code="" if kit == NO_KIT else catalog.kits[kit].code,
            series=gearbox.series,
            ratio=gearbox.ratio,
            verdict=Verdict.APPROVED,
            checks=checks.list_all_checks(index),
            mass_kg=gearbox.mass_kg,
            backlash_arcmin=gearbox.backlash_arcmin,
            stiffness_nm_per_arcmin=gearbox.stiffness_nm_per_arcmin,
            efficiency_percent=gearbox.efficiency_percent,
            noise_db=gearbox.noise_db,
            frame_size_mm=gearbox.frame_size_mm,
            maker=catalog.series[gearbox.series].maker,
            size=gearbox.size_name,
            backlash_class=gearbox.backlash_class,
            output_shaft=gearbox.output_shaft,
            nominal_torque_nm=gearbox.nominal_torque_nm or 0.0,
            clamp_torque_nm=_get_clamp_torque_nm(gearbox, motor_record.shaft_diameter_mm),
            motor=motor_record.designation,
            code_is_incomplete=code_is_incomplete,
            order_note=order_note,
            hub_bore_mm=hub_bore_mm,
        )

    def _aggregate_checks(self, candidate: Candidate, checks: list[RuleCheck]) -> float | None:
        """Set the verdict, margin and utilizations from `checks`. Return the `overload` limit in Nm, if evaluated."""
        max_utilization, peak_nm, fails = None, None, False
        for check in checks:
            rule, utilization = check.rule, check.utilization
            fails = fails or check.status is CheckStatus.FAIL
            if (
                utilization is not None
                and (max_utilization is None or utilization > max_utilization)
                and rule not in _REQUIREMENT_RULE_IDS
            ):
                candidate.tightest_rule, max_utilization = rule, utilization
            if rule == "overload":
                peak_nm = check.limit
            elif rule == "inertia_ratio":
                candidate.inertia_ratio = check.demand
            elif rule in _MOTOR_TORQUE_RULE_IDS and utilization is not None:
                candidate.motor_utilization = max(candidate.motor_utilization or 0.0, utilization)
        if fails or candidate.confirm_rules:
            candidate.verdict = Verdict.REJECTED if fails else Verdict.CONFIRM
        if fails:
            candidate.confirm_reason, candidate.missing_inputs = None, []
        candidate.margin = None if max_utilization is None else 1 - max_utilization
        return peak_nm


def _compute_numeric_fields(case: Case) -> dict[str, Any]:
    """Return the Candidate fields that depend on the load, the motor or the prices, as arrays."""
    fields: dict[str, Any] = {
        "length_mm": derived.compute_length_mm(case),
        "inertia_kgcm2": derived.compute_inertia_kgcm2(case),
    }
    fields |= {"in_stock": derived.compute_stock_mask(case), **compute_motor_fields(case)}
    if case.load.inertia_kgm2:
        fields["resonance_hz"] = compute_resonance_hz(case)
    if case.prices:
        fields |= {
            "price": derived.compute_price_cents(case) / 100,
            "lead_time_days": derived.compute_lead_time_days(case),
        }
    if case.has_cycle:
        power_kw = max(scenario.cycle.peak_power_w for scenario in case.scenarios) / 1000
        fields["input_power_kw"] = power_kw / (case.rows["efficiency_percent"] / 100)
    if case.axis.chooses_motor:
        fields["total_mass_kg"] = derived.compute_ranking_mass_kg(case)
    return fields


def _get_clamp_torque_nm(gearbox: Gearbox, shaft_mm: float | None) -> float | None:
    if gearbox.large_clamp_above_mm is None:
        return gearbox.clamp_torque_nm
    if shaft_mm is None:
        return None
    return gearbox.large_clamp_torque_nm if shaft_mm > gearbox.large_clamp_above_mm + 0.05 else gearbox.clamp_torque_nm
