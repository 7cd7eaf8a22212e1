"""The catalog, prices and deadline of one call, and the construction of a `Case` from an axis."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from gearfit.catalog import Catalog
from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import Motor
from gearfit.catalog.schema import OutputShaft
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.derived import is_brake_required
from gearfit.solver.choices.motors import MotorQuery
from gearfit.solver.choices.prices import Prices
from gearfit.solver.choices.rows import CatalogColumns
from gearfit.solver.loads.build import build_load
from gearfit.solver.model.evaluation import Policy
from gearfit.solver.model.offer import Offers
from gearfit.solver.rules.registry import RULE_BY_ID
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.requests import Guidelines, resolve_names
from gearfit.solver.stop import Stop

MAX_CHOICES = 10_000_000


@dataclass(frozen=True)
class Context:
    offers: Offers
    prices: Prices | None
    stop: Stop
    is_brief: bool = False
    """The caller shows no near misses and no `feasible_count`, and one conflict and one repair at most."""
    as_of_date: str = ""
    excluded_codes: Prices | None = None

    @property
    def columns(self) -> CatalogColumns:
        return self.offers.columns

    @property
    def catalog(self) -> Catalog:
        return self.columns.catalog

    def resolve_code(self, text: str) -> str:
        """Return the code of the price list's article number `text`, or else `text`."""
        return (self.prices.find_article_code(text) if self.prices else None) or text

    def resolve_motor_articles(self, axis: Axis) -> Axis:
        """Return `axis` with each motor that is named by an article number named by its code."""
        if not (self.prices and self.prices.has_article_numbers):
            return axis

        def resolve_motor(motor: Motor) -> Motor:
            code = self.resolve_code(motor.designation)
            return motor if code == motor.designation else motor.model_copy(update={"designation": code})

        motor, motors = axis.motor and resolve_motor(axis.motor), tuple(map(resolve_motor, axis.motors))
        return axis.model_copy(update={"motor": motor, "motors": motors})

    def build_case(self, axis: Axis, path: str = "axis", shafts: tuple[OutputShaft, ...] = ()) -> Case:
        """Build a `Case` from `axis` and its candidate rows and motors, including the optional output `shafts`.

        Raises `InputError` with `path` before each field.
        """
        requirements = axis.requirements
        shafts = (*shafts, requirements.output_shaft) if requirements.output_shaft else shafts
        try:
            axis = self.resolve_motor_articles(self._normalize_names(axis))
            load = build_load(axis)
            needs_brake = axis.motor_filter is not None and is_brake_required(axis, load)
            query = MotorQuery.from_axis(axis, needs_brake=needs_brake)
            motors, rows, fits = self.offers.get_offer(query, shafts, requirements.input_style)
        except InputError as error:
            raise error.prefix_fields(path) from None
        if len(rows) * len(motors) > MAX_CHOICES:
            raise InputError(f"{path}.motors", _describe_too_many_motors(len(motors), MAX_CHOICES // len(rows)))
        prices = self.prices and self.prices.for_quantity(axis.quantity, prefers_stock=requirements.stock_only)
        shared_cache = self.offers.get_shared_cache(motors, rows)
        return Case(axis, load, motors, rows, fits, prices, shared_cache, self.stop, self.excluded_codes)

    def get_version_fields(self, motors: Iterable[Motor]) -> dict[str, Any]:
        """Return the response fields that identify the catalog and the price list."""
        fields: dict[str, Any] = {"catalog_version": self.catalog.version}
        if self.prices:
            fields |= {"price_version": self.prices.version, "currency": self.prices.currency}
            fields["unmatched_price_codes"] = self.prices.list_unmatched_codes(motors)
            fields["as_of_date"] = self.as_of_date
        return fields

    def _normalize_names(self, axis: Axis) -> Axis:
        """Return `axis` with its series, sizes and makers spelt as in the catalog."""
        requirements = axis.requirements
        if not (requirements.series or requirements.sizes or requirements.makers or requirements.adapter_code):
            return axis
        update = {
            "series": resolve_field_names(
                "requirements.series", requirements.series, list(self.catalog.series), "series"
            ),
            "sizes": resolve_field_names(
                "requirements.sizes", requirements.sizes, self.columns.get_labels("size_name")[0], "size"
            ),
            "makers": resolve_field_names(
                "requirements.makers", requirements.makers, self.columns.get_labels("maker")[0], "maker"
            ),
        }
        if requirements.adapter_code:
            resolve_field_names(
                "requirements.adapter_code",
                (requirements.adapter_code,),
                [kit.code for kit in self.catalog.kits],
                "kit",
            )
        return axis.model_copy(update={"requirements": requirements.model_copy(update=update)})


def _describe_too_many_motors(motor_count: int, max_motor_count: int) -> Message:
    max_choice_count = MAX_CHOICES
    return Message(
        "too_many_choices",
        t"{motor_count:,} motors make over {max_choice_count:,} pairings; "
        t"offer at most {max_motor_count:,} with a catalog of this size",
    )


def resolve_field_names(field: str, names: tuple[str, ...], known: list[str], kind: str) -> tuple[str, ...]:
    try:
        return resolve_names(names, known, kind)
    except InputError as error:
        raise error.prefix_fields(field) from None


def build_policy(
    accept_unrated: tuple[str, ...], approved_only: bool = False, guidelines: Guidelines | None = None
) -> Policy:
    """`guidelines` is the result of `tiers.resolve_guidelines`."""
    rule_ids = resolve_field_names("accept_unrated", accept_unrated, list(RULE_BY_ID), "rule id")
    return Policy(rule_ids, approved_only, guidelines)
