"""Bills of materials for tests and benchmarks: one random tree, written in each layout."""

import csv
import io
import random
from dataclasses import dataclass, field

import xlsxwriter

DRIVES = [
    ("NX420EAP", "PS90-005-S2/MU90-085"),
    ("NX420EAP", "PS90-005-L2/MU90-085"),
    ("NX420EAP", "PS90-010-S2/MU90-085"),
    ("NX420EAP", "PLE120-005"),
    ("NX420EAP", "PLN115-005"),
    ("AM8052-0J10-0000", "PS90-003-S2/MU90-085"),
    ("AM8032-0D10-0000", "PLE080-003"),
    ("AM8032-0D10-0000", "PLE120-003"),
]
PARTS = ("Hex screw M8x30", "Motor cable 5 m", "Side plate", "Ball bearing 6204", "Gearbox bracket", "Proximity switch")


@dataclass
class Node:
    number: str
    description: str
    quantity: int = 1
    code: str = ""
    parts: list[Node] = field(default_factory=list)


def generate_tree(seed: int, row_count: int, drive_fraction: float = 0.5) -> Node:
    rng, numbers = random.Random(seed), (f"P-{number:07}" for number in range(10**7))
    root = Node(next(numbers), "Machine")
    possible_parents, count = [(root, 0)], 1
    while count < row_count:
        parent, depth = rng.choice(possible_parents)
        assembly = Node(next(numbers), "Station", rng.randint(1, 3))
        assembly.parts = [Node(next(numbers), rng.choice(PARTS), rng.randint(1, 8)) for _ in range(rng.randint(1, 12))]
        if rng.random() < drive_fraction:
            motor, gearbox = rng.choice(DRIVES)
            assembly.parts += [Node(next(numbers), f"Servo motor {motor}"), Node(next(numbers), "Gearbox", 1, gearbox)]
        rng.shuffle(assembly.parts)
        parent.parts.append(assembly)
        possible_parents += [(assembly, depth + 1)] if depth < 4 else []
        count += 1 + len(assembly.parts)
    return root


def iter_nodes(node: Node, parent: str = "", outline: tuple[int, ...] = (), parent_total: int = 1):
    """Yield each node with its parent's number, its outline number and its total quantity."""
    yield node, parent, outline, parent_total * node.quantity
    for position, part in enumerate(node.parts, 1):
        yield from iter_nodes(part, node.number, (*outline, position), parent_total * node.quantity)


def build_bom_rows(root: Node, layout: str) -> list[list]:
    heading = {"levels": "Level", "outline": "Pos.", "parents": "Parent"}[layout]
    rows = [[heading, "Item", "Description", "Order code", "Qty"]]
    for node, parent, outline, _ in iter_nodes(root):
        cell = {"levels": len(outline), "outline": ".".join(map(str, outline)) or "0", "parents": parent}[layout]
        rows.append([cell, node.number, node.description, node.code, node.quantity])
    return rows


def encode_csv(rows: list[list], delimiter: str = ",") -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue().encode()


def encode_xlsx(**sheets: list[list]) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"default_date_format": "dd.mm.yyyy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
    return content.getvalue()


def encode_corpus_table(table: str | dict) -> bytes:
    """`table` is CSV text, or `sheets` with the number `formats` and the `grouped_rows` of the first."""
    if isinstance(table, str):
        return table.encode()
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        for name, rows in table["sheets"].items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
        first_sheet, first_rows = book.worksheets()[0], next(iter(table["sheets"].values()))
        for reference, number_format in table.get("formats", {}).items():
            row, column = xlsxwriter.utility.xl_cell_to_rowcol(reference)
            first_sheet.write(row, column, first_rows[row][column], book.add_format({"num_format": number_format}))
        for row_number in table.get("grouped_rows", ()):
            first_sheet.set_row(row_number - 1, options={"level": 1})
    return content.getvalue()


def build_bom_request(*contents: str | bytes, **fields) -> dict:
    encoded = [content.encode() if isinstance(content, str) else content for content in contents]
    files = [{"name": f"bom{number}", "content": content} for number, content in enumerate(encoded, 1)]
    return {"files": files, "result": "none", **fields}
