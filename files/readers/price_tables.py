"""Bind the columns of a price list, read what holds for the whole list, and ask what could make a price wrong."""

import itertools
import re
from collections.abc import Callable, Hashable
from dataclasses import replace

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import VALUE_PLACEHOLDER, Question, build_question
from gearfit.files.readers.price_cells import (
    MONEY_SCALE,
    PRICE_SCHEMA,
    parse_piece_count,
    parse_terms,
    resolve_currency,
    split_terms,
)
from gearfit.files.schemas.prices import TIME_UNITS
from gearfit.files.tables.binding import Binding, bind_columns, is_column_kept
from gearfit.files.tables.grid import MAX_REFERENCE_LENGTH, SAMPLE_ROW_COUNT, Row, Table, format_cell
from gearfit.files.tables.headings import normalize_key
from gearfit.files.tables.records import RecordReader, UnreadColumn
from gearfit.files.tables.schema import Column
from gearfit.solver.spec.tables import TableMapping

MONEY_WORD = re.compile(r"(?i)price|preis|cost|kosten|currency|währung")
_LINE_TOTAL = re.compile(r"(?i)(?!.*(unit|each|stück|einzel)).*(total|\bext|amount|value|gesamt|betrag|wert\b)")
_TIME_UNIT_LINE = re.compile(r"(?i)(?:lead|deliver|liefer|wbz)\D{0,40}?\b(?:in |[\[(:] ?)(\w+(?: days)?)")
_MAP = Message("map_or_keep", t"name its field with {'mapping.columns':field}, or list it in {'mapping.keep':field}")


class PriceTable:
    """The bound columns of a price list.

    Attributes:
        identify_code: Returns a key that all spellings of a catalog code share, else None.
        questions: All are blocking.
        currency_signs: Those in the price's heading, titles and footers.
        piece_count, time_unit: The price unit and the unit of lead times that these or the caller state.
    """

    def __init__(self, table: Table, options: TableOptions, identify_code: Callable[[str], Hashable | None]) -> None:
        self.table, self.options, self.identify_code = table, options, identify_code
        self.questions: dict[Hashable, Question] = {}
        inferred = self._infer_columns(bind_columns(table, PRICE_SCHEMA, options))
        columns = {path: table.get_reference(index) for path, index in inferred.items()} | dict(options.columns)
        self.binding = bind_columns(table, PRICE_SCHEMA, replace(options, columns=columns))
        self.records = RecordReader(table, self.binding, options, is_entry=self._is_entry)
        self.columns, self.unread_columns = self.binding.columns, list[UnreadColumn]()
        self.currency_signs, self.time_unit, self.piece_count = frozenset[str](), "day", self._parse_stated_count()
        if "price" in self.columns:
            self._read_heading(self.columns["price"])
        self._read_lines()
        self._check_price_unit()
        for column in self.records.unread_columns:
            self._check_unread_column(column)

    def ask(
        self, message: Message, row_number: int, index: int | None, *answers: TableMapping, sample: str = ""
    ) -> None:
        """Add a question, unless the column at `index` has one with the same code and answers."""
        question = build_question(self.table.locate(row_number, index), message, *answers, sample=sample)
        self.questions.setdefault((message.code, index, str(answers)), question)

    def ask_about_column(self, index: int, reason: Message, *paths: str | None) -> None:
        """The answers map the column at `index` to each of `paths`; None keeps it."""
        reference, options = self.table.get_reference(index), self.options
        answers = (options.answer_column(path, reference) if path else options.answer_keep(reference) for path in paths)
        sample = min(self.get_samples(index), default="")
        self.ask(Message(reason.code, t"{reason}; {_MAP}"), 0, index, *answers, sample=sample)

    def get_samples(self, *indices: int) -> set[str]:
        return {format_cell(row.cells[index]) for row in self.table.sample_rows for index in indices} - {""}

    def _is_entry(self, row: Row) -> bool:
        texts = [text for text in map(format_cell, row.cells) if text]
        return len(texts) > 1 or any(map(self.identify_code, texts))

    def _infer_columns(self, binding: Binding) -> dict[str, int]:
        """Return the columns that hold codes, currencies or units whatever their headings, by path."""
        fixed = {column.index for column in binding.columns.values() if column.is_mapped}
        unbound = [index for index in binding.unbound if not is_column_kept(self.table, index, self.options)]
        named = [*binding.get_indices("code"), *binding.get_indices("article_number")]
        inferred = {}
        if fixed.isdisjoint(binding.get_indices("code")):
            inferred = self._find_code_column([*named, *binding.get_indices("description"), *unbound], named[:1])
        for index in {*binding.get_indices("unit"), *unbound} - fixed:
            keys = set(map(normalize_key, texts := self.get_samples(index)))
            if texts and all(parse_terms(text).signs == {text} for text in texts):
                inferred["currency"] = index
            elif keys <= TIME_UNITS.keys() and any(len(key) > 1 for key in keys):
                inferred["lead_time_unit"] = index
            elif keys & {"ea", "pcs", "pc", "st", "stk", "each"} and max(map(len, keys)) <= 12:
                inferred["unit"] = index
        return {path: index for path, index in inferred.items() if path == "code" or path not in binding.columns}

    def _find_code_column(self, indices: list[int], named: list[int]) -> dict[str, int]:
        """Choose the column with the most catalog codes. If two name different parts in a row, `named` decides."""
        parts: dict[int, list[Hashable]] = {}
        for rows in itertools.batched(self.table.iter_rows(), SAMPLE_ROW_COUNT, strict=False):
            cells = {index: [self.identify_code(format_cell(row.cells[index])) for row in rows] for index in indices}
            if parts := {index: keys for index, keys in cells.items() if any(keys)}:
                break
        if not parts:
            return {"code": named[0]} if named else {}
        best = max(parts, key=lambda index: len(set(parts[index]) - {None}))
        rivals = [i for i in parts if any(a and b and a != b for a, b in zip(parts[i], parts[best], strict=True))]
        if rivals and named and named[0] in (best, *rivals):
            return {"code": named[0]}
        if rivals:
            self.ask_about_column(best, Message("price_codes_differ", t"is one of several columns of codes"), "code")
        return {"code": best}

    def _parse_stated_count(self) -> int | None:
        text = self.records.defaults.get("price_unit")
        if not text or (count := parse_piece_count(text, self.records.notation)):
            return count if text else None
        message = Message("not_a_price_unit", t"price_unit: {text:quoted} is not a number of pieces")
        raise InputError("mapping.values", message)

    def _read_heading(self, price: Column) -> None:
        (signs, count, _), words = parse_terms(price.heading), parse_terms(split_terms(price.heading)[1]).words
        if MONEY_SCALE.search(price.heading) or (count and self.piece_count not in (None, count)):
            message = Message("price_scale_unclear", t"scales the prices; state them per piece, in the currency itself")
            self.ask(message, self.table.header_row, price.index)
        elif words and not self.piece_count and (not price.is_mapped or any(map(str.isdigit, "".join(words)))):
            text = t"may say how many pieces a price is for; state that with {'mapping.values':field}"
            answer = self.options.answer_value("price_unit", VALUE_PLACEHOLDER)
            self.ask(Message("price_unit_unclear", text), self.table.header_row, price.index, answer)
        self.currency_signs, self.piece_count = signs, count or self.piece_count

    def _read_lines(self) -> None:
        """A unit holds for the whole list only if its line is outside the rows and, for prices, has no other words."""
        table, options = self.table, self.options
        lines = [(row.number, row.text) for row in (*table.title_rows, *self.records.text_rows)]
        entry_numbers = [row.number for row in self.records.select_entries(table).iter_rows()] or [-1]
        for number, line in (*lines, (0, table.sheet), *((number, text) for number, _, text in table.marks.comments)):
            (signs, count, words), reference = parse_terms(line), line[:MAX_REFERENCE_LENGTH].strip()
            if options.is_line_kept(reference):
                continue
            is_about_money = MONEY_WORD.search(line) or line.rstrip(" .)]").endswith(tuple(signs))
            if is_about_money and resolve_currency(signs):  # two currencies state an exchange rate
                self.currency_signs |= signs
            time_unit = (match := _TIME_UNIT_LINE.search(line)) and TIME_UNITS.get(normalize_key(match[1]))
            is_partial = (count or time_unit) and entry_numbers[0] <= number <= entry_numbers[-1]
            is_unclear = count not in (None, self.piece_count or 1) and (words or self.piece_count)
            if is_partial or is_unclear or (is_about_money and MONEY_SCALE.search(line)):
                text = t"may scale some values; state their unit, or list the line in {'mapping.keep':field}"
                answers = [options.answer_keep(reference)]
                if count and not (is_partial or self.piece_count):
                    answers.insert(not MONEY_WORD.search(line), options.answer_value("price_unit", str(count)))
                self.ask(Message("price_scale_unclear", text), number, None, *answers, sample=line)
            elif count and not words:
                self.piece_count = self.piece_count or count
            self.time_unit = time_unit or self.time_unit

    def _check_price_unit(self) -> None:
        key_indices, unit = self.binding.get_indices("price_unit_key"), self.columns.get("price_unit")
        if unit and not unit.is_mapped and (texts := self.get_samples(unit.index)) <= set("0123") and texts & set("23"):
            key_indices.append(unit.index)
        for index in key_indices:
            reason = Message("price_unit_keys", t"may hold the keys 0 to 3, for 1, 10, 100 and 1000 pieces")
            self.ask_about_column(index, reason, "price_unit", None)
        price_indices = self.binding.get_indices("price") or self.binding.unbound
        is_total = any(_LINE_TOTAL.match(self.table.headings[index]) for index in price_indices)
        for index in self.binding.get_indices("quantity"):
            if is_total and self.get_samples(index) - {"0", "1"}:
                reason = Message("price_is_total", t"may be the number of pieces in a line total")
                self.ask_about_column(index, reason, "price_unit", None)

    def _check_unread_column(self, column: UnreadColumn) -> None:
        """Ask if `column` could be the price, a currency or a price unit."""
        index, samples, price = column.index, set(column.samples), self.columns.get("price")
        signs = {sign for text in samples for sign in parse_terms(text).signs if text.endswith(sign) and len(sign) != 2}
        stated_signs = self.currency_signs | self.get_samples(*self.binding.get_indices("currency"))
        if not samples or is_column_kept(self.table, index, self.options):
            if price and samples <= signs and not stated_signs and resolve_currency(signs) is None:
                message = Message("price_currencies_kept", t"has several currencies, so it cannot be left unread")
                self.ask(message, 0, index, self.options.answer_column("currency", self.table.get_reference(index)))
            return
        self.unread_columns.append(column)
        is_money = MONEY_WORD.search(column.heading) or parse_terms(column.heading).signs
        are_counts = samples <= {"0", "1", "10", "100", "1000"} and samples - {"0", "1"}
        is_likely = "price_unit" not in self.columns and (
            "1" in samples or (is_money and price and "10" not in samples)
        )
        if (are_counts and is_likely) or any((parse_terms(text).piece_count or 1) > 1 for text in samples):
            self.ask_about_column(index, Message("possible_price_unit", t"may be a price unit"), "price_unit", None)
        elif column.has_numbers and is_money and (price is None or price.is_weak):
            has_price = price or any(question.code == "possible_price" for question in self.questions.values())
            reason = Message("possible_price", t"may be the price")
            self.ask_about_column(index, reason, *((None, "price") if has_price else ("price", None)))
        discount = self.columns.get("discount_percent")
        if column.has_numbers and is_money and discount and not discount.is_mapped:
            reason = Message("price_discount_unclear", t"may already be included in one of the prices")
            self.ask_about_column(discount.index, reason, None, "discount")
        is_constant = len(samples) == 1 and all(row.cells[index] for row in self.table.sample_rows)  # the company's
        if (
            signs
            and resolve_currency(signs | stated_signs) is None
            and not (is_constant and "currency" in self.columns)
        ):
            self.ask_about_column(index, Message("possible_currency", t"may be the prices' currency"), None, "currency")
