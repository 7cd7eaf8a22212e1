"""Classify the rows of a bill as gearboxes, motors, kits, assemblies, unknown drive parts or other parts."""

import itertools
from collections import defaultdict
from collections.abc import Iterator

from gearfit.catalog import Catalog
from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.order_codes import format_kit_suffix, make_code_key
from gearfit.solver.boms import descriptions
from gearfit.solver.boms.bills import Bill, BomLine, Role
from gearfit.solver.boms.code_finder import CodeFinder, CodeMatch, normalize_cell
from gearfit.solver.boms.descriptions import find_role
from gearfit.solver.spec.enums import BomKind
from gearfit.solver.stop import Stop

ROLE_BY_KIND: dict[BomKind, Role] = {BomKind.GEARBOX: "gearbox", BomKind.MOTOR: "motor", BomKind.ADAPTER: "accessory"}
_UNKNOWN_PART = Message("bom_part_unknown", t"It may be a motor or a gearbox that is not in the catalog; not checked.")


class PartClassifier:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog, self._finder = catalog, CodeFinder(catalog)
        gearbox_makers = {series.maker.casefold() for series in catalog.series.values()}
        motor_makers = {motor.maker.casefold() for motor in catalog.motors.listed}
        self._gearbox_only_makers = gearbox_makers - motor_makers
        series_names = {series.name.casefold() for series in catalog.series.values()}
        self._maker_words = set(" ".join(gearbox_makers | motor_makers | series_names).replace("-", " ").split())

    def classify_lines(self, bill: Bill, stop: Stop) -> list[str]:
        """Set each line's kind, code and role. Return the labels of the other parts that name a catalog code."""
        parent_rows = {row for line in bill.lines.values() for row in line.item.parent_rows}
        item_patterns = {_get_number_pattern(bill.lines[row].item.number) for row in parent_rows}
        cells_by_row, labels = {}, []
        for row, line in bill.lines.items():
            stop.check()
            if self._identify_part(line, cells := [*map(normalize_cell, (*line.codes, *line.descriptions))]):
                cells_by_row[row] = cells
        # A gearbox or a motor with children stays a part, unless it is a unit named after one of its descendants.
        for kind in (BomKind.GEARBOX, BomKind.MOTOR):
            items = [line.item for line in bill.lines.values() if line.item.kind is kind]
            unit_rows = bill.collect_ancestors(*(row for item in items for row in item.parent_rows))
            parent_rows -= {item.row for item in items} - unit_rows
        for line in map(bill.lines.__getitem__, parent_rows):
            line.item.kind, line.item.code, line.role = BomKind.ASSEMBLY, "", ""
        for line in _iter_possible_partners(bill, item_patterns):
            if line.item.row not in cells_by_row:
                line.item.kind = BomKind.UNKNOWN
        for row, line in ((row, line) for row, line in bill.lines.items() if row not in parent_rows):
            if line.role and not line.is_in_tree:
                text = t"{line.item.label:quoted} is an orphan; give it its level or its parent"
                raise InputError(f"{bill.location}, row {row}", Message("bom_row_without_level", text))
            if line.item.code:
                line.questions += (
                    *itertools.islice(self._iter_ambiguities(line, cells_by_row[row], item_patterns), 1),
                )
            elif row in cells_by_row:
                line.append_finding(Message("bom_code_not_counted", t"It names a drive part, but reads as another."))
                labels += [line.item.label] if line.item.kind is BomKind.OTHER else []
            elif line.item.kind is BomKind.UNKNOWN:
                line.append_finding(_UNKNOWN_PART)
        return labels

    def _identify_part(self, line: BomLine, cells: list[str]) -> bool:
        """Return whether `cells` have a catalog code. `line.role` is already set if an unread cell has one."""
        item, matches = line.item, [match for cell in cells for match in self._finder.find_codes(cell)]
        known = [match for match in matches if match.kind is not BomKind.UNKNOWN]
        own = [match for match, *_ in self._iter_own_codes(line, cells)] if matches else []
        if first := next((match for match in own if match in known), None):
            item.kind, line.role = first.kind, ROLE_BY_KIND[first.kind]
            same_codes = (each.code for each in own if each.kind is item.kind and self._is_same_part(first, each.code))
            item.code = max(same_codes, key=lambda code: len(make_code_key(code)))  # one cell may continue another's
            if item.kind is BomKind.GEARBOX:
                intended_motor = descriptions.find_intended_motor(";".join(line.descriptions), self._maker_words)
                line.named_motor = next((each.code for each in known if each.kind is BomKind.MOTOR), intended_motor)
                if len(kits := [match.code for match in known if match.kind is BomKind.ADAPTER]) == 1:
                    item.code = add_kit_to_code(self._catalog, item.code, kits[0])
            return True
        role: Role = next((each for each in map(find_role, reversed(cells)) if each), "")
        has_maker = not self._gearbox_only_makers.isdisjoint(" ".join(cells).casefold().split())
        line.role = "" if role == "accessory" else role or line.role or ("gearbox" if own or has_maker else "")
        if line.role or any(map(descriptions.may_be_drive_part, cells)):
            item.kind = BomKind.UNKNOWN
            if known and known[0].kind is not BomKind.ADAPTER:  # no other row may be paired instead of this one
                line.role = line.role or ROLE_BY_KIND[known[0].kind]
        return bool(known)

    def _iter_own_codes(self, line: BomLine, cells: list[str]) -> Iterator[tuple[CodeMatch, str, str]]:
        """Yield each code whose kind agrees with the role word beside it, and the text before and after it."""
        for index, cell in enumerate(cells):
            for match in self._finder.find_codes(cell):
                before, after = cell[: match.start], cell[match.start + len(match.code) :]
                if role := find_role(before) or find_role(after):
                    is_own = role.replace("gearmotor", "gearbox") == ROLE_BY_KIND.get(match.kind)
                else:  # CBL-AM8042 is the number of a cable
                    is_suffix = index < len(line.codes) and before.endswith(("-", "_", "."))
                    is_own = not (is_suffix or descriptions.has_purpose(before))
                if is_own:
                    yield match, before, after

    def _iter_ambiguities(self, line: BomLine, cells: list[str], item_patterns: set[str]) -> Iterator[Message]:
        """Yield the reasons why the part may differ from its code."""
        code, role = line.item.code, line.role
        own = [each for each in self._iter_own_codes(line, cells) if each[0].kind is line.item.kind]
        other_codes = (match.code for match, *_ in own if not self._is_same_part(match, code))
        for other_code in itertools.chain(other_codes, self._iter_foreign_codes(line, item_patterns)):
            yield Message("bom_conflicting_codes", t"The row names both {code} and {other_code:quoted}; correct it.")
        extras = [" ".join(descriptions.find_extra_words(before, after, self._maker_words)) for _, before, after in own]
        words = min(extras, key=len)
        description = normalize_cell(line.item.description)
        if find_role(description) == "accessory" and not self._finder.find_codes(description):
            words = description
        if words and role != "accessory":
            text = t"{code} is beside {words:quoted}, and may be another part; write '{role}' right before it."
            yield Message("bom_code_beside_words", text)

    def _iter_foreign_codes(self, line: BomLine, item_patterns: set[str]) -> Iterator[str]:
        """Yield the row's codes that the catalog lacks. A number shaped like an assembly's is an item number."""
        for cell in (*line.codes, *line.descriptions):
            remainder = normalize_cell(cell)
            matches = self._finder.find_codes(remainder)
            for match in (match for match in matches if match.kind is not BomKind.UNKNOWN):
                remainder = remainder.replace(match.code, ";")
            codes = [match.code for match in matches if match.kind is BomKind.UNKNOWN and cell in line.codes]
            if cell in line.order_codes and not matches and any(map(str.isdigit, cell)):
                codes.append(remainder)
            elif _get_number_pattern(cell) not in item_patterns:
                codes += descriptions.find_type_codes(remainder)
            yield from (code for code in codes if not make_code_key(line.item.code).startswith(make_code_key(code)))

    def _is_same_part(self, match: CodeMatch, code: str) -> bool:
        if match.kind is not BomKind.GEARBOX or match.code == code:
            return is_same_motor(match.code, code)
        one, two = self._catalog.codes.decode(match.code), self._catalog.codes.decode(code)
        options = ((one.kit_code, two.kit_code), (one.motor, two.motor), (one.extras.hub_mm, two.extras.hub_mm))
        return one.gearbox == two.gearbox and all(first == second for first, second in options if first and second)


def _iter_possible_partners(bill: Bill, item_patterns: set[str]) -> Iterator[BomLine]:
    """Yield the other parts with a type code and no role word, in each assembly that lacks its motor or its gearbox."""
    roles: dict[tuple[str | int, ...], set[Role]] = defaultdict(set)
    for line in (line for line in bill.lines.values() if line.role in ("gearbox", "motor")):
        owner = next((each for row in line.item.parent_rows if (each := bill.lines[row]).role), line)
        roles[owner.product, *owner.item.parent_rows].add(line.role)
    for line in bill.lines.values():
        is_incomplete = len(roles.get((line.product, *line.item.parent_rows), ())) == 1
        if is_incomplete and line.item.kind is BomKind.OTHER and line.is_in_tree:
            cells = [
                cell for cell in (*line.descriptions, *line.codes) if _get_number_pattern(cell) not in item_patterns
            ]
            if any(map(descriptions.find_type_codes, map(normalize_cell, cells))) and not any(map(find_role, cells)):
                yield line


def _get_number_pattern(number: str) -> str:
    """Return `number` with each run of digits or letters reduced to 9 or A: "9A9-A9" for "4A12-B345"."""
    classes = ("9" if char.isdigit() else "A" if char.isalpha() else char for char in number)
    return "".join(char for char, _ in itertools.groupby(classes))


def is_same_motor(name: str, other_name: str) -> bool:
    """Return whether one name is a prefix of the other."""
    shorter, longer = sorted(map(make_code_key, (name, other_name)), key=len)
    return longer.startswith(shorter)


def needs_kit(catalog: Catalog, code: str) -> bool:
    decoded = catalog.codes.decode(code)
    return catalog.get_methods(catalog.gearboxes[decoded.gearbox])[1] == "kits" and not decoded.kit_code


def add_kit_to_code(catalog: Catalog, code: str, kit_code: str) -> str:
    """Return `code` with `kit_code`, or unchanged if the gearbox takes no kit or already has one."""
    if not needs_kit(catalog, code):
        return code
    decoded = catalog.codes.decode(code)
    gearbox = catalog.gearboxes[decoded.gearbox]
    series = catalog.series[gearbox.series]
    return gearbox.code + format_kit_suffix(series, kit_code) + ((series.atex_code or "") if decoded.atex else "")
