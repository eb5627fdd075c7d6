"""The pages of a table of bracket plates: e down, rows or depth across, a block for each plate."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from tablegen.aisc.clause import Working
from tablegen.aisc.notes import not_checked
from tablegen.files.charts import NAVY
from tablegen.files.picture import Picture
from tablegen.files.sketch import STEEL, Sketch
from tablegen.files.wording import as_drawn, sentence
from tablegen.inputs.bracket_plates import described
from tablegen.rating.bracket_plates.plate import HELD, BracketPlate
from tablegen.rating.bracket_plates.rate import rate_plate
from tablegen.tables.kind import Pages
from tablegen.tables.kinds.bracket_plates.table import BracketPlateTable, SweptPlate
from tablegen.tables.layout import Layout
from tablegen.tables.pages import (
    Assumption,
    Block,
    Chart,
    Page,
    SheetLabel,
    as_letters,
    letters_used,
)
from tablegen.tables.results import Solved

LETTERS = {
    "bolt shear": "v", "bolt slip": "s", "bolt bearing": "b", "bolt tearout": "t",
    "weld rupture": "w", "base metal": "p", "shear yielding": "y", "shear rupture": "r",
    "flexural yielding": "m", "flexural rupture": "f", "buckling": "q",
}  # fmt: skip
METHOD = Assumption(
    "Bracket plates",
    "The load is straight down, in the plate's plane. Bracket plates follow Part 15 of the Manual. "
    "Each load is the least for the bolts or the weld, the upright section A-A, and section B-B, "
    f"which is square to the free edge. {HELD} To the safe side: the sloping edge counts in "
    "tearout, and a plate with a blunt tip is rated as the triangle within it.",
)
OWN_REACH = (
    "Strength both rises and falls with the reach, so this table holds only for the reach that it "
    "states."
)
SECTION, BACK, TIP, LOAD, TOP, BOTTOM = 104, 52, 236, 188, 46, 134  # in a sketch's pixels


def pages(table: BracketPlateTable, solved: Solved) -> Iterator[Page]:
    layout, plate = solved.layout, solved.layout.base.plate
    yield Page(
        title=f"Available load in {table.units.force}",
        design=table.design,
        subject=layout.base.label or "",
        description="\n".join(map(sentence, _description(plate))),
        sketch=lambda angle: _sketch(plate),
        blocks=[_block(table, solved, block) for block in range(len(layout.blocks))],
        letters=letters_used(solved["limit_state"], LETTERS),
        notes=[OWN_REACH, not_checked(plate.unchecked)],
    )


def _description(plate: BracketPlate) -> Iterator[str]:
    def size(length: float) -> str:
        return as_drawn(length, plate.units.length)

    yield from (f"{label}: {words}" for label, words in described(plate))
    if plate.bolt:
        depth = (
            f"{size(plate.lev)} beyond the top and bottom bolts" if plate.lev else size(plate.depth)
        )
        yield f"Depth: {depth}"
    section = "the nearest line of bolts" if plate.bolt else "the ends of the welds"
    tip = (
        f"{size(plate.reach)} from there"
        if plate.reach
        else f"{size(plate.overhang)} beyond the load"
    )
    yield f"e is from {section}, and is not ex. The tip is {tip}"


def _block(table: BracketPlateTable, solved: Solved, block: int) -> Block:
    layout, unit = solved.layout, table.units.length
    loads, states = (solved[name][block, :, :, 0].T for name in ("strength", "limit_state"))
    is_bolted = layout.across_key == "rows"
    return Block(
        label=f"PL {as_drawn(layout.blocks[block], unit)}",
        quantity="strength",
        about=table.about(layout.pattern(0, block)),
        down_label=f"e, {unit}",
        down=table.down,
        across_key=str(layout.across_key),
        across_label="Rows of bolts, n" if is_bolted else f"Depth in {unit}, a",
        across=layout.across,
        values=loads,
        letters=as_letters(states, LETTERS),
    )


def _sketch(plate: BracketPlate) -> Picture:
    pen = Sketch("The bracket plate on its column")
    for x in BACK - 14, SECTION + (12 if plate.bolt else 0):
        pen.guide((x, TOP - 14), (x, BOTTOM + 10))
    corners = (BACK, TOP), (TIP, TOP), (SECTION, BOTTOM), (BACK, BOTTOM), (BACK, TOP)
    pen.line(*corners, width=1.2, color=NAVY, fill=STEEL)
    if plate.bolt:
        lines = (SECTION, BACK + 16)[: min(plate.lines, 2)]
        for place in product(lines, np.linspace(TOP + 14, BOTTOM - 14, 4)):
            pen.dot(place, 2.8)
    else:
        pen.line(
            (SECTION, TOP), (BACK, TOP), (BACK, BOTTOM), (SECTION, BOTTOM), width=3, color=NAVY
        )
    pen.guide((SECTION, TOP - 20), (SECTION, BOTTOM))
    pen.dimension((SECTION, TOP - 14), (LOAD, TOP - 14), "e")
    pen.dimension((BACK - 22, TOP), (BACK - 22, BOTTOM), "a")
    pen.dimension((SECTION, BOTTOM + 8), (TIP, BOTTOM + 8), "reach")
    pen.guide((TIP, TOP + 3), (TIP, BOTTOM + 10))
    pen.load((LOAD, TOP), 0, 28, "P")
    return pen


def sheet(table: BracketPlateTable, layout: Layout[SweptPlate]) -> SheetLabel:
    return SheetLabel("", f"Bracket plates, loaded in their plane; {layout.base.label or 'welded'}")


def chart(table: BracketPlateTable, solved: Solved) -> Chart:
    units, panels = table.units, {str(table.design): solved["strength"][..., 0]}
    symbols = {"rows": "n", "depth": "a", "thickness": "t"}
    return Chart(
        table.name, HELD, f"e, {units.length}", f"Available load, {units.force}", panels, symbols
    )


def work_a_cell(table: BracketPlateTable, solved: Solved, paper: Working) -> str | None:
    if (cell := solved.typical_cell("strength")) is None:
        return None
    block, column, down, _ = cell
    plate = replace(solved.layout.pattern(column, block).plate, e=float(table.down[down]))
    rate_plate(plate, np.array([solved["strength"][cell]]), paper)
    extent = f"n = {plate.rows}" if plate.bolt else f"a = {plate.a:g}"
    return f"{extent}, e = {plate.e:g}, {as_drawn(plate.thickness, table.units.length)} plate"


PAGES = Pages(pages, sheet, chart, lambda tables: [METHOD], work_a_cell)
