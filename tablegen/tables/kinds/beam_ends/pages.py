"""The printed pages of a table of tabs: beams down, rows across, and a block for each plate."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tablegen.aisc.beams import DIMENSIONS
from tablegen.aisc.clause import Working
from tablegen.aisc.notes import not_checked
from tablegen.aisc.tabs import weld_size
from tablegen.beam_ends.tabs.joint import TOO_DEEP, TOO_LOW
from tablegen.beam_ends.tabs.rate import BRACED, rate_tab, unchecked
from tablegen.beam_ends.tabs.sketch import tab_sketch
from tablegen.files.wording import as_drawn, many, sentence, some_of
from tablegen.inputs.bolt_words import bolt_lines
from tablegen.model.units import Units
from tablegen.tables.jobs import Pages
from tablegen.tables.kinds.beam_ends.table import (
    NO_FIT,
    NOT_DUCTILE,
    SHALLOW,
    UNIT_SHEAR,
    Detail,
    TabTable,
    beam_sizes,
)
from tablegen.tables.layout import Layout
from tablegen.tables.pages import (
    DASH,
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
    "shear yielding": "y", "shear rupture": "r", "block shear": "k",
    "flexure": "m", "flexural rupture": "f", "yielding interaction": "i",
    "web shear yielding": "w", "web shear rupture": "u", "web block shear": "e",
    "cope flexure": "c", "support shear rupture": "p",
}  # fmt: skip
METHOD = Assumption(
    "Shear tabs",
    "Shear tabs follow Part 10 of the Manual, with top copes by Part 9. Each strength is the least "
    "for the bolts, the plate, the beam's web and any support that is described, under shear with "
    "no axial force or end moment. The weld develops the plate. Table 10-9 for short slots and "
    "for over five rows, the waiver of ductility, and some factors for copes follow the 14th and "
    "15th editions. Beyond the Manual, and to the safe side: an extended tab's tearout is checked "
    "along each bolt's force, ductility is checked with Fy of at least 50 ksi, and a coped web is "
    "checked for shear rupture.",
)
EXTENDED, SHORT, THICK = "†", "short", "thick"
MARKS = {
    EXTENDED: f"{EXTENDED} An extended tab; the others are conventional.",
    SHORT: f"“{SHORT}”: the plate is under half of the beam's T, and may not hold it upright.",
    THICK: f"“{THICK}”: the plate is too thick for the connection to be ductile.",
}


def pages(table: TabTable, solved: Solved) -> Iterator[Page]:
    detail, unit = solved.layout.base, table.units.length
    blocks = [_block(table, solved, block) for block in range(len(table.thicknesses))]
    marks = "".join({mark for block in blocks for mark in block.letters.flat})
    is_printed = (solved["strength"] > 0) & (solved["note"] != SHALLOW)
    yield Page(
        title=f"Available shear in {table.units.force}",
        design=table.design,
        subject=f"{detail.listed.label}, a = {as_drawn(detail.tab.a, unit)}",
        description="\n".join(map(sentence, _description(detail, table.units))),
        sketch=lambda angle: tab_sketch(detail.tab, unit),
        blocks=blocks,
        letters=letters_used(solved["limit_state"][is_printed], LETTERS),
        notes=[
            *(note for mark, note in MARKS.items() if mark in marks),
            *_misfits(table, solved),
            not_checked(unchecked(detail.tab, detail.bolt)),
            *_own_beams(table),
        ],
        reminders=["The load is shear alone, with no axial force or end moment."],
    )


def _misfits(table: TabTable, solved: Solved) -> Iterator[str]:
    """Says why each dash stands. The usual reason needs no list of its beams."""
    beams = defaultdict[str, dict[str, None]](dict)
    for block, column, down, _ in np.argwhere(solved["limit_state"] == NO_FIT).tolist():
        joint = table.joint(solved.layout.pattern(column, block), table.beams[down])
        beams[joint.obstacle][joint.beam.name] = None
    rare = [
        f"on {some_of(list(names), 12)}, {reason}"
        for reason, names in beams.items()
        if reason not in (TOO_DEEP, TOO_LOW)
    ]
    usual = [reason for reason in (TOO_DEEP, TOO_LOW) if reason in beams]
    if beams:
        reasons = filter(None, ("; ".join(rare), *usual))
        yield f"{DASH} The tab does not fit: {'; otherwise, '.join(reasons)}."


def _own_beams(table: TabTable) -> Iterator[str]:
    """Describes each beam that is not a rolled shape of A992."""
    units = table.units
    for beam in table.beams:
        sizes = [] if beam.is_rolled else [(key, getattr(beam, key)) for key in DIMENSIONS]
        words = [f"{key} = {as_drawn(size, units.length)}" for key, size in sizes]
        if beam.steel.name != "A992":
            words.append(f"Fy {beam.steel.fy:g}, Fu {beam.steel.fu:g} {units.stress}")
        if words:
            yield sentence(f"{beam.name}: {', '.join(words)}")


def _description(detail: Detail, units: Units) -> Iterator[str]:
    def size(length: float) -> str:
        return as_drawn(length, units.length)

    tab = detail.tab
    gage = f" {size(tab.gage)} apart" if tab.lines > 1 else ""
    bolt = next(bolt_lines(detail.bolt)).rstrip(".")
    yield f"{bolt}; {many(tab.lines, 'line')}{gage}, pitch {size(tab.pitch)}"
    steel = f"Fy {tab.steel.fy:g}, Fu {tab.steel.fu:g} {units.stress}"
    yield f"Plate: {', '.join(filter(None, (tab.steel.name, steel)))}. Beams: A992 unless noted"
    yield f"Weld to bolts, a = {size(tab.a)}; setback {size(tab.setback)}"
    yield f"Edge distances: vertical {size(tab.lev)}, horizontal {size(tab.leh)}"
    if cope := tab.cope:
        depth, length, top_bolt = map(size, cope)
        yield f"Top cope {depth} deep by {length} long; top bolt {top_bolt} below the beam's top"
    else:
        yield "The beam is not coped"
    if held := tab.support:
        yield (
            f"Support: {size(held.thickness)} thick, Fu {held.fu:g} {units.stress}, with a tab on "
            f"{held.faces_in_words}"
        )
    yield "Welds: an E70 fillet on each face, for the plate's depth"


def _block(table: TabTable, solved: Solved, block: int) -> Block:
    def on_page(key: str) -> NDArray[Any]:
        return solved[key][block, :, :, 0].T

    thickness, unit = table.thicknesses[block], table.units.length
    values = np.where(on_page("note") == SHALLOW, np.nan, on_page("strength"))
    letters = as_letters(on_page("limit_state"), LETTERS)
    letters[(on_page("configuration") == "extended") & (values > 0)] += EXTENDED
    letters[on_page("note") == SHALLOW] = SHORT
    letters[on_page("limit_state") == NOT_DUCTILE] = THICK
    about = table.about(solved.layout.pattern(0, block))
    about["of_rows"] = {
        beam.name: {"beam_sizes": sizes} for beam in table.beams if (sizes := beam_sizes(beam))
    }
    weld = as_drawn(weld_size(thickness, table.units), unit)
    return Block(
        label=f"PL {as_drawn(thickness, unit)}",
        quantity="strength",
        about=about,
        down_label="Beam",
        down=table.down,
        down_names=[beam.name for beam in table.beams],
        across_key="rows",
        across_label=f"With {weld} welds. Rows of bolts, n",
        across=table.rows,
        values=values,
        letters=letters,
    )


def sheet(table: TabTable, layout: Layout[Detail]) -> SheetLabel:
    tab = layout.base.tab
    several = len({detail.tab.a for detail in table.details}) > 1
    words = f"Shear tabs with a = {as_drawn(tab.a, table.units.length)}; {layout.base.listed.label}"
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
