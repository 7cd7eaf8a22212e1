"""Build the response from the chosen options: assignments, purchase lines and totals."""

from collections.abc import Iterator

from gearfit.catalog.messages import Message
from gearfit.solver.answers.load_and_assumptions import build_load_summary, list_assumptions
from gearfit.solver.choices.derived import needs_brake
from gearfit.solver.machine.axes import AxisSizer
from gearfit.solver.machine.couplings import Stock
from gearfit.solver.machine.domains import mask_missing_kit
from gearfit.solver.machine.options import ITEM_COLUMNS, UNKNOWN, Options
from gearfit.solver.machine.price_breaks import count_pieces
from gearfit.solver.machine.purchase import AxisOrder, build_purchase_lines
from gearfit.solver.machine.shortlist import Machine
from gearfit.solver.machine.supply import Supply
from gearfit.solver.spec.machine_answers import Assignment, MachineTotals, OptimizeMachineResponse
from gearfit.solver.spec.requests import OptimizeMachineRequest
from gearfit.solver.stop import Stop

# 400 V and 480 V are one class of drive.
_MAX_SUPPLY_VOLTAGE_RATIO = 1.25


def select_standalone_options(machine: Machine, stop: Stop) -> Options:
    """Return each axis's best option, ignoring the couplings."""
    best_by_axis: dict[int, Options] = {}
    for domain in machine.domains:
        stop.check()
        if domain.axis not in best_by_axis:
            best_by_axis[domain.axis] = domain.build_best_option()
    return Options.join_tables(list(best_by_axis.values()))


def compute_totals(machine: Machine, chosen: Options, machine_count: int) -> MachineTotals:
    """Return the totals of the solution `chosen`. The mass is that of one machine, and the prices are those of all."""
    has_mass, has_lead_time = ((chosen[column] != UNKNOWN).all() for column in ("grams", "days"))
    evaluate, priced_cents = machine.cost_model.evaluate_measure, 0
    if supply := _get_supply(machine):
        priced_cents = sum((supply.get_cents(item, count) or 0) * count for item, count in count_pieces(chosen).items())
    is_priced = not evaluate("unpriced", chosen)
    return MachineTotals(
        total_price=evaluate("purchase", chosen) / 100 if is_priced else None,
        total_cost=evaluate("price", chosen) / 100 if is_priced else None,
        priced_subtotal=priced_cents / 100,
        distinct_parts=evaluate("all_parts", chosen),
        vendors=evaluate("vendors", chosen),
        total_mass_kg=evaluate("mass", chosen) // machine_count / 1000 if has_mass else None,
        lead_time_days=evaluate("lead_time", chosen) if has_lead_time else None,
        distinct_motors=evaluate("all_motors", chosen),
    )


def _get_supply(machine: Machine) -> Supply | None:
    assert machine.prices is None or isinstance(machine.prices, Supply)
    return machine.prices


def fill_response(
    response: OptimizeMachineResponse,
    request: OptimizeMachineRequest,
    sizer: AxisSizer,
    machine: Machine,
    chosen: Options,
    standalone: Options,
    stop: Stop,
) -> None:
    """Write the solution `chosen` into `response`. If `OutOfTimeError` is raised, `response` is unchanged."""
    orders = list(_iter_axis_orders(request, sizer, machine, chosen, standalone, stop))
    response.assignments = [order.assignment for order in orders]
    supply, pieces = _get_supply(machine), count_pieces(chosen)
    response.purchase_lines = build_purchase_lines(orders, supply, pieces)
    unpriced_count = 0
    if supply:
        for order in orders:
            unpriced_count += any(supply.get_cents(item, pieces[item]) is None for item in order.priced_items)
    if unpriced_count:
        text = t"There is no total price, because a part has none on {unpriced_count} of the axes."
        response.assumptions.append(Message("total_price_unknown", text))
    response.totals = total = compute_totals(machine, chosen, request.machine_count)
    response.total_price, response.distinct_parts = total.total_price, total.distinct_parts
    if total.total_cost is not None and not machine.cost_model.evaluate_measure("unpriced", standalone):
        response.saving = (
            machine.cost_model.evaluate_measure("price", standalone)
            - machine.cost_model.evaluate_measure("price", chosen)
        ) / 100
    response.assumptions += _iter_assumptions(request, machine, chosen)
    supplies_v = {order.motor.supply_v or 0 for order in orders if order.chosen_motor is not None} - {0}
    if supplies_v and max(supplies_v) > _MAX_SUPPLY_VOLTAGE_RATIO * min(supplies_v):
        min_supply_v, max_supply_v = min(supplies_v), max(supplies_v)
        response.assumptions.append(
            Message(
                "mixed_supply_voltages",
                t"The chosen motors are rated for {min_supply_v:g} V and {max_supply_v:g} V; "
                t"set {'axis.motor_filter.supply_v':field} to use one voltage.",
            )
        )
    if axis_count := sum(1 for order in orders if order.lacks_kit):
        response.assumptions.append(
            Message(
                "totals_without_kit",
                t"The totals lack the adapter kit, which is undetermined on {axis_count} of the axes.",
            )
        )


def _iter_axis_orders(
    request: OptimizeMachineRequest,
    sizer: AxisSizer,
    machine: Machine,
    chosen: Options,
    standalone: Options,
    stop: Stop,
) -> Iterator[AxisOrder]:
    names, supply, pieces = request.axis_names, _get_supply(machine), count_pieces(chosen)
    for index in range(len(chosen)):
        stop.check()
        domain, standalone_domain = (machine.domains[options["domain"].item(index)] for options in (chosen, standalone))
        case, choice = domain.case, chosen["choice"].item(index)
        offers = [chosen[column].item(index) for column in ITEM_COLUMNS]
        prices = supply.select_offers(case.prices, offers, pieces) if supply and case.prices else None
        assignment = Assignment(
            axis_name=names[domain.axis],
            candidate=sizer.build_candidate(domain, choice, prices),
            quantity=domain.quantity,
            order_code_alone=standalone_domain.case.format_choice_code(standalone_domain.best_choice),
            load=build_load_summary(domain.original_case, explain=request.explain),
            assumptions=domain.checked.assumptions if domain.checked else list_assumptions(domain.original_case),
        )
        series = case.rows.columns.catalog.series[assignment.candidate.series]
        yield AxisOrder(
            assignment,
            motor=case.motors.listed[choice // len(case.rows)],
            part=chosen["part"].item(index),
            chosen_motor=chosen["motor"].item(index) if case.axis.chooses_motor else None,
            unit_item=chosen["unit_item"].item(index),
            kit_item=chosen["kit_item"].item(index),
            motor_item=chosen["motor_item"].item(index),
            full_code_item=chosen["full_code_item"].item(index),
            lacks_kit=bool(mask_missing_kit(case)[choice % len(case.rows)]) and not assignment.candidate.adapter_code,
            needs_brake=needs_brake(domain.original_case),
            atex_code=(series.atex_code or "") if case.axis.requirements.atex else "",
        )


def _iter_assumptions(request: OptimizeMachineRequest, machine: Machine, chosen: Options) -> Iterator[Message]:
    if (machine_count := request.machine_count) > 1:
        yield Message(
            "several_machines", t"Quantities and prices are for {machine_count:,} machines; the mass is for one."
        )
    if "lead_time" in request.objectives and (axis_count := int((chosen["days"] == UNKNOWN).sum())):
        yield Message(
            "lead_time_unknown",
            t"A part has no lead time on {axis_count} of the axes, so the lead time is minimized only for the others.",
        )
    for field in ("cost_per_distinct_part", "cost_per_distinct_motor"):
        if getattr(request, field) and not machine.prices:
            yield Message("setting_needs_prices", t"Without a price list, {field:field} has no effect.")
    counts_motors = request.cost_per_distinct_motor or request.max_distinct_motors
    if (counts_motors or "distinct_motors" in request.objectives) and (chosen["chosen_motor"] == UNKNOWN).any():
        yield Message(
            "given_motors_not_counted",
            t"Only the motors that are chosen count as distinct motors; an axis's given motor does not.",
        )
    if any(isinstance(coupling, Stock) for coupling in machine.couplings):
        yield Message(
            "stock_limits_order",
            t"No more of a listed part is ordered than the price list has in stock; "
            t"set {'allow_backorder':field} to order more.",
        )
    domains = (machine.domains[domain_index] for domain_index in chosen["domain"].tolist())
    windings = ((domain.case.motors.listed[0], domain.winding) for domain in domains if domain.winding)
    for family, winding in dict.fromkeys((family.designation, winding.designation) for family, winding in windings):
        yield Message("winding_from_group", t"For its group, the given {family} is assumed to be {winding}.")
    if axis_count := int((chosen["penalty"] > 0).sum()):
        yield Message(
            "preferred_drive_excluded",
            t"On {axis_count} of the axes the couplings leave only a drive that misses more guidelines, has a design "
            t"concern or lacks a required value.",
        )
    if axis_count := int(chosen["confirm"].sum()):
        yield Message("axes_to_confirm", t"The verdict is confirm on {axis_count} of the axes; their checks say why.")
