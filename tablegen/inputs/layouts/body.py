"""The rows below a sheet's headings: which hold loads, and which are dividers or notes."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tablegen.files.sheet import Codes, Damaged, looks_numeric
from tablegen.files.texts import Texts
from tablegen.inputs.layouts.grid import Grid
from tablegen.inputs.layouts.programs import NEVER
from tablegen.model.errors import InputError

_DIVIDER = re.compile(
    r".*\b(levels?|floors?|roof|stor(e?y|ies)|mezz\w*|penthouse|basement|podium|area|zone|wing"
    r"|sector|building|framing|girders|beams)\b.*",
    re.IGNORECASE,
)
_A_SUM = re.compile(r"(sub|grand)? ?(totals?|sums?):?|[Σ∑]", re.IGNORECASE)


class Body(NamedTuple):
    first_row: int  # below the headings and any row of units
    rows: Codes  # of loads
    sections: Texts  # for each of them, the divider that it stands under
    dividers: list[int]
    notes: list[int]
    sums: list[int]  # these two are left out
    struck: list[int]


def find_body(grid: Grid, first_row: int, loads: Sequence[int], marks: Sequence[int]) -> Body:
    """Sorts the rows from `first_row` on. `loads` and `marks` are the columns that hold those."""
    sheet = grid.sheet
    rows = np.flatnonzero(sheet.any_filled())
    rows = rows[rows >= first_row]
    has_number, is_a_sum, stands, has_a_line = np.zeros((4, len(sheet)), bool)
    for c, column in enumerate(sheet.columns):
        is_struck = column.where(lambda cell: isinstance(cell, Damaged) and cell.is_struck)
        has_a_line |= is_struck
        if not loads or c in (*loads, *marks):  # a remark may say why the rest is struck
            stands |= column.filled & ~is_struck
        if not loads and c not in marks:  # a table of members
            has_number |= column.filled
        if c in loads:
            has_number |= ~column.where(lambda cell: not looks_numeric(cell))
        if c in marks:
            is_a_sum |= column.where(lambda cell: _A_SUM.fullmatch(str(cell)))
    stands |= ~has_a_line
    sums, struck = rows[(is_a_sum & stands)[rows]].tolist(), rows[~stands[rows]].tolist()
    rows = rows[(stands & ~is_a_sum)[rows]]
    last = rows[has_number[rows]].max(initial=0)
    headings = {tuple(sheet.row(r)) for r in range(grid.first, first_row)}
    dividers = {r: name for r in range(grid.first) if (name := _section(grid, r))}
    notes, repeated = list[int](), list[int]()
    for r in rows[~has_number[rows]].tolist():
        if r < last and (name := _section(grid, r)):
            dividers[r] = name
        elif tuple(sheet.row(r)) in headings:
            repeated.append(r)
        elif _is_a_note(grid, r, last, loads, marks):
            notes.append(r)
    rows = np.setdiff1d(rows, [*dividers, *notes, *repeated]).astype(int)
    if not len(rows):
        raise InputError(f"{grid.place}: there is nothing below these headings. Add the rows.")
    if len(spilled := rows[sheet.spills(grid.top)[rows]]):
        sheet.refuse_spill(int(spilled[0]), grid.top)
    sections = Texts(["", *dividers.values()], np.searchsorted(list(dividers), rows))
    below = [r for r in dividers if r > grid.top]
    return Body(first_row, rows, sections.tidy(), below, notes, sums, struck)


def _section(grid: Grid, r: int) -> str:
    """Gives the name of the floor or part that row `r` announces, if it is such a row."""
    line = grid.sheet.line(r)
    if grid.program:
        match = re.match(grid.program.story_line, line)
        return match[1].strip() if match else ""
    is_a_banner = r in grid.banners and r > grid.top
    is_alone = len(grid.sheet.filled(r)) == 1
    return line if is_alone and (is_a_banner or _DIVIDER.fullmatch(line)) else ""


def _is_a_note(grid: Grid, r: int, last: int, loads: Sequence[int], marks: Sequence[int]) -> bool:
    """Tells a note from a mark whose load is missing. `last` is the last row that has a load."""
    sheet = grid.sheet
    filled = sheet.filled(r)
    words, first = sheet.line(r).lower().split(), str(sheet.cell(r, filled[0])).lower()
    is_apart = any(not sheet.filled(above) for above in range(last + 1, r))
    if is_apart and len(words) > 1:
        return True
    if any(isinstance(sheet.cell(r, c), Damaged) for c in loads):
        return False
    if r in grid.banners or (grid.program and grid.program.story_line != NEVER):  # a printed report
        return True
    is_a_label = first.startswith("note") or first.endswith(":")
    is_a_sentence = len(filled) == 1 and len(words) > (2 if re.search(r"\d", first) else 1)
    return is_a_label or is_a_sentence or not set(filled).intersection((*loads, *marks))
