"""`Check`: one order code's verdict, its successor, and what changed since it was quoted."""

from gearfit.solver.answers.headroom import compute_headroom
from gearfit.solver.answers.load_and_assumptions import build_load_summary
from gearfit.solver.answers.order_lines import Fingerprint, hash_motor_name
from gearfit.solver.calls.check import check_code
from gearfit.solver.calls.select import apply_objectives
from gearfit.solver.calls.successor import check_successor
from gearfit.solver.choices.motor_codes import add_order_numbers
from gearfit.solver.model.context import Context, build_policy
from gearfit.solver.spec.answers import CheckResponse
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.requests import CheckRequest


def check_gearbox(context: Context, request: CheckRequest) -> CheckResponse:
    axis, policy = request.axis, build_policy(request.accept_unrated)
    quoted = Fingerprint.parse(request.quote_fingerprint) if request.quote_fingerprint else None
    if quoted and quoted.prefers_lead_time:
        context = apply_objectives(context, ["lead_time"])
    if quoted and axis.chooses_motor:
        axis = _select_quoted_motor(context, axis, quoted)
    checked = check_code(context, axis, request.order_code, policy)
    candidate, case = checked.build_candidate(explain=request.explain), checked.evaluation.case
    candidate.headroom = compute_headroom(checked.evaluation, checked.choice, context.stop)
    return CheckResponse(
        candidate=candidate,
        load=build_load_summary(case, explain=request.explain),
        assumptions=checked.assumptions,
        quote_changes=quoted.list_changes(Fingerprint.parse(candidate.quote_fingerprint)) if quoted else [],
        successor=check_successor(context, checked, policy, explain=request.explain),
        **context.get_version_fields(case.motors.listed),
    )


def _select_quoted_motor(context: Context, axis: Axis, quoted: Fingerprint) -> Axis:
    """Narrow the motors of `axis` to the quoted one, which an order code with a kit does not name."""
    extended = add_order_numbers(axis, [context.prices.motor_codes], context.stop) if context.prices else axis
    listed = context.build_case(extended).motors.listed
    motors = tuple(motor for motor in listed if hash_motor_name(motor.designation) == quoted.motor_name)
    return axis.model_copy(update={"motors": motors, "motor_filter": None}) if motors else axis
