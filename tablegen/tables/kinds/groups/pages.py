"""The parts of a page that every table of bolt patterns has."""

from typing import Any

from tablegen.aisc.bolts import Bolt
from tablegen.model.numbers import Array
from tablegen.model.pattern import Pattern
from tablegen.tables.kinds.groups.table import GroupTable
from tablegen.tables.kinds.groups.words import ACROSS, SYMBOLS, geometry, member
from tablegen.tables.layout import Layout
from tablegen.tables.pages import DASH, Assumption, Block, Chart, SheetLabel
from tablegen.tables.results import Solved

LETTERS = {"bolt shear": "v", "slip": "s", "bearing": "b", "tearout": "r"}
STRENGTHS = Assumption(
    "Bolt strengths",
    "Bolt strengths follow Section J3 of AISC 360-22. Unless a table says otherwise, every bolt "
    "has the least of the limit states that were checked.",
)
A_SINGLE_BOLT = f"{DASH} A single bolt is no group."


def blank_notes(layout: Layout[Pattern]) -> list[str]:
    """Gives the reason for a page's blank column, if it has one."""
    return [] if layout.pattern(0, 0).is_group else [A_SINGLE_BOLT]


def example(layout: Layout[Pattern]) -> tuple[Pattern, str]:
    """The group to sketch, and the words that say which it is."""
    wanted = 8 if layout.across_key == "count" else 4
    columns = sorted(range(len(layout.across)), key=lambda i: abs((layout.across[i] or 0) - wanted))
    pattern = next(first for i in columns if (first := layout.pattern(i, 0)).is_group)
    shown = member(layout, pattern)
    return pattern, "Shown: " + ", ".join(shown) if shown else ""


def sheet_label(table: GroupTable, layout: Layout[Pattern], holds: str) -> SheetLabel:
    base, parts = layout.base, []
    forms = {
        "lines": "{:g} lines",
        "gage": "g{:g}",
        "stagger": "st{:g}",
        "start_angle": "{:g}°",
    }
    for key, form in forms.items():
        if len(table.family.swept.get(key, ())) > 1 and (key != "gage" or base.gage):
            parts.append(form.format(getattr(base, key)))
    ending = "".join(" 1 line" if part == "1 lines" else f" {part}" for part in parts)
    shape = geometry(base, table.units)
    return SheetLabel(ending[:20], f"{shape}; {holds}", shape if parts else "")


def group_block(
    table: GroupTable, layout: Layout[Pattern], block: int, bolt: Bolt | None, **fields: Any
) -> Block:
    """Makes a page's block, with n across unless `fields` say what else is."""
    label = ""
    if layout.block_key:
        label = f"{SYMBOLS[layout.block_key]} = {layout.blocks[block]:g} {table.units.length}"
    if key := layout.across_key:
        fields |= {"across_key": key, "across_label": ACROSS[key], "across": layout.across}
    about = table.about(layout.pattern(-1, block), bolt) | fields.pop("about", {})
    down_label = f"{table.DOWN}, {table.units.length}"
    return Block(label=label, about=about, down_label=down_label, down=table.down, **fields)


def chart_of(
    table: GroupTable, solved: Solved, note: str, y_label: str, panels: dict[str, Array]
) -> Chart:
    title = f"{table.name}: {geometry(solved.layout.base, table.units)}"
    return Chart(title, note, f"{table.DOWN}, {table.units.length}", y_label, panels, SYMBOLS)
