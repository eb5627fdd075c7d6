"""The printed pages of a table of tabs: beams down, rows across, and a block for each plate."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tablegen.aisc.clause import Working
from tablegen.aisc.notes import not_checked
from tablegen.aisc.tabs import weld_size
from tablegen.files.wording import as_drawn, many
from tablegen.model.units import Units
from tablegen.rating.tabs.rate import BRACED, rate_tab, unchecked
from tablegen.tables.jobs import Pages
from tablegen.tables.kinds.tabs.sketch import tab_sketch
from tablegen.tables.kinds.tabs.table import SHALLOW, UNIT_SHEAR, Detail, TabTable, beam_sizes
from tablegen.tables.layout import Layout
from tablegen.tables.pages import Block, Chart, Page, SheetLabel, as_letters, letter_key
from tablegen.tables.results import Solved

LETTERS = {
    "bolt shear": "v", "bolt slip": "s", "bolt bearing": "b", "bolt tearout": "t",
    "shear yielding": "y", "shear rupture": "r", "block shear": "k",
    "flexure": "m", "flexural rupture": "f", "yielding interaction": "i",
    "web shear yielding": "w", "web shear rupture": "u", "web block shear": "e",
    "cope flexure": "c", "support shear rupture": "p",
}  # fmt: skip
METHOD = (
    "Shear tabs follow Part 10 of the Manual, with top copes by Part 9: bolts, plate, beam web and "
    "any support. The rules are second-hand, and some are from older editions or are our own, to "
    "the safe side: check them against your copy."
)


def pages(table: TabTable, solved: Solved) -> Iterator[Page]:
    detail = solved.layout.base
    states = solved["limit_state"] if "limit_state" in solved else np.array([])
    notes = [
        letter_key(states, LETTERS)
        + " † An extended tab; the others are conventional. * The plate "
        "is under half of the beam's T: do not use it unless the beam is held upright otherwise.",
        "A dash: the plate does not fit the beam, or is too thick to be ductile.",
        f"Shear alone, with no axial force or end moment. {BRACED}",
        not_checked(unchecked(detail.tab, detail.bolt)),
        *(f"{beam.name}: {beam_sizes(beam)}." for beam in table.beams if beam_sizes(beam)),
        *(f"Warning: {text}" for text in table.cautions),
    ]
    blocks = [_block(table, solved, block) for block in range(len(table.thicknesses))]
    heading = f"Available shear in {table.units.force}, {table.design}"
    yield Page(
        heading,
        "\n".join(_description(detail, table.units)),
        partial(tab_sketch, detail.tab),
        blocks,
        notes,
    )


def _description(detail: Detail, units: Units) -> Iterator[str]:
    tab, unit = detail.tab, units.length
    gage = f" at {tab.gage:g}" if tab.lines > 1 else ""
    yield f"Bolts: {detail.bolt.label}; {many(tab.lines, 'line')}{gage}, pitch {tab.pitch:g} {unit}"
    yield (
        f"Plate: {tab.steel.name or 'steel'}, Fy {tab.steel.fy:g}, Fu {tab.steel.fu:g} "
        f"{units.stress}. Beams: A992 unless noted."
    )
    yield f"a {tab.a:g}, setback {tab.setback:g}, lev {tab.lev:g}, leh {tab.leh:g} {unit}"
    if cope := tab.cope:
        yield (
            f"Top cope {cope.depth:g} deep by {cope.length:g} long; top bolt {cope.top_bolt:g} "
            f"{unit} down."
        )
    else:
        yield "The beam is not coped."
    if held := tab.support:
        faces = held.faces_in_words
        yield f"Support {held.thickness:g} {unit} thick, Fu {held.fu:g}, with a tab on {faces}."
    yield "Welds: an E70 fillet on each face, for the plate's depth."


def _block(table: TabTable, solved: Solved, block: int) -> Block:
    def on_page(key: str) -> NDArray[Any]:
        return solved[key][block, :, :, 0].T

    thickness = table.thicknesses[block]
    unit = table.units.length
    letters = as_letters(on_page("limit_state"), LETTERS)
    letters = np.where(on_page("note") == SHALLOW, "*", "").astype(object) + letters
    letters = np.where(on_page("configuration") == "extended", "†", "").astype(object) + letters
    about = table.about(solved.layout.pattern(0, block))
    about["of_rows"] = {
        beam.name: {"beam_sizes": sizes} for beam in table.beams if (sizes := beam_sizes(beam))
    }
    plate = as_drawn(thickness, unit)
    weld = as_drawn(weld_size(thickness, table.units), unit)
    across = f"Rows of bolts, n, in a {plate} plate, with {weld} welds"
    return Block(
        f"PL {plate}", "strength", about, "Beam", table.down, "rows", across, table.rows,
        on_page("strength"), letters=letters, down_names=[beam.name for beam in table.beams],
    )  # fmt: skip


def sheet(table: TabTable, layout: Layout[Detail]) -> SheetLabel:
    tab = layout.base.tab
    several = len({detail.tab.a for detail in table.details}) > 1
    words = f"Shear tabs with a = {tab.a:g} {table.units.length}; {layout.base.listed.label}"
    return SheetLabel(f" a{tab.a:g}" if several else "", words)


def chart(table: TabTable, solved: Solved) -> Chart:
    title = f"{table.name}: {sheet(table, solved.layout).description}"
    names = [beam.name for beam in table.beams]
    panels = {str(table.design): solved["strength"][..., 0]}
    symbols = {"rows": "n", "thickness": "t"}
    return Chart(
        title, BRACED, "Beam", f"Available shear, {table.units.force}", panels, symbols, names
    )


def work_a_cell(table: TabTable, solved: Solved, paper: Working) -> str | None:
    if (cell := solved.typical_cell("strength")) is None:
        return None
    block, column, down, _ = cell
    joint = table.joint(solved.layout.pattern(column, block), table.beams[down])
    rate_tab(joint, solved["strength"][cell] * UNIT_SHEAR, paper)
    return (
        f"{joint.beam.name}, n = {joint.tab.rows}, "
        f"{as_drawn(joint.tab.thickness, table.units.length)} plate"
    )


PAGES = Pages(pages, sheet, chart, lambda tables: [METHOD], work_a_cell)
