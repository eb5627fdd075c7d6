"""Weld tables as the Manual prints them and as people retype them."""

import math
from collections.abc import Iterator

from tablegen import solvers
from tablegen.aisc import published, weld_tables
from tablegen.model.load import table_load
from tablegen.model.weld_shapes import CIRCLE, CUSTOM, NUMBERS, SHAPES, WeldPattern
from tablegen.tables.kind import InTheManual, Meaning, Suspect
from tablegen.tables.kinds.welds.table import WeldTable
from tablegen.tables.results import Piece
from tablegen.tables.table import Record


def published_cells(table: WeldTable, piece: Piece) -> Iterator[Record]:
    sample = published.weld_cells() if table.method == "ic" else {}
    for cell in sample.get((piece.pattern.shape, piece.pattern.k), ()):
        at = (piece.down == cell["a"])[:, None] & (table.angle == cell["angle"])
        for c in piece.values["C"][at]:
            yield cell | {"table": table.name, "computed": c}


def second_opinion(meaning: Meaning, down: float, angle: float) -> tuple[float, int]:
    from tablegen.solvers.welds import reference

    if meaning.quantity != "C" or not down or meaning.fields["shape"] in (CUSTOM, CIRCLE):
        return math.nan, 1
    pattern = WeldPattern.from_columns(meaning.fields)
    return reference.coefficient(pattern, down, angle, meaning.fields["method"]), 50


def known_difference(meaning: Meaning, down: float, angle: float, percent: float) -> str:
    fields, quantity = meaning
    lowest, highest = weld_tables.TURNS_BACK_PERCENT
    in_range = 0 < down <= weld_tables.TURNS_BACK_A and lowest <= percent <= highest
    as_printed = quantity == "C" and fields["method"] == "ic"
    if not (in_range and as_printed and fields["shape"].startswith("l-")):
        return ""
    pattern = WeldPattern.from_columns(fields)
    load = table_load(down, angle, centroid=pattern.weld().centroid)
    moment = down * load.py
    turn = solvers.solve_weld(pattern.weld(), load, moment, pattern.inset).turn
    return weld_tables.TURNS_BACK if turn * moment < 0 else ""


def suspects(fields: Record) -> Iterator[Suspect]:
    yield Suspect("the values include the factor 0.75, as older editions' do", scale=0.75)
    yield Suspect("the values are by the elastic method", {"method": "elastic"})
    yield Suspect("the angles are measured from the horizontal", from_horizontal=True)
    if "k" not in fields:
        return
    for shape in SHAPES:
        yield Suspect(f"the values are those of {weld_tables.describe(shape)}", {"shape": shape})


def numbered(number: str) -> Record | None:
    shape = NUMBERS.get(number)
    return {"shape": shape, "name": weld_tables.describe(shape)} if shape else None


IN_THE_MANUAL = InTheManual(
    sections=weld_tables.config,
    cells=published_cells,
    fields=("k", "shape", "method"),
    headings={"shape": "shape", "k": "k", "a": "a"},
    numbered=numbered,
    second_opinion=second_opinion,
    agreement=2e-5,
    suspects=suspects,
    known_difference=known_difference,
)
