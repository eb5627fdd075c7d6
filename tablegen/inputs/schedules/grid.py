"""Where a sheet's table of loads stands: its headings, its rows, and the words around them."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tablegen.files.headings import heading
from tablegen.files.sheet import Cell, Codes, Damaged, Sheet, letters, looks_numeric
from tablegen.files.units import find_unit
from tablegen.inputs.schedules.advice import Advice
from tablegen.inputs.schedules.basis import BASIS_WORDS
from tablegen.inputs.schedules.layout import Program, programs
from tablegen.inputs.schedules.roles import (
    CASES,
    ENDS,
    LOADS,
    is_a_result,
    is_plainly_no_load,
    role_of,
)
from tablegen.inputs.schedules.texts import Texts
from tablegen.model import limits
from tablegen.model.errors import InputError, quoted

HEADER_WITHIN = 100  # rows
MOST_HEADING_ROWS = 3
_DIVIDER = re.compile(
    r".*\b(levels?|floors?|roof|stor(e?y|ies)|mezz\w*|penthouse|basement|podium|area|zone|wing"
    r"|sector|building|framing|girders|beams)\b.*",
    re.IGNORECASE,
)


@dataclass(frozen=True, eq=False)
class Grid:
    """The headings of a sheet's table of loads.

    `top` is the lowest row of headings, and `titles` are the columns' whole headings.
    """

    sheet: Sheet
    top: int
    titles: list[str]
    program: Program | None
    banners: set[int]  # rows of one merged text
    first: int  # the highest row of headings
    advice: Advice

    @property
    def place(self) -> str:
        return self.sheet.place(self.top)

    def title(self, c: int) -> str:
        return self.titles[c] if c < len(self.titles) else ""

    def quoted(self, c: int) -> str:
        return quoted(self.title(c)) if self.title(c) else f"column {letters(c)}"

    def handle(self, c: int) -> str:
        """Gives the name by which a flag can point to this column and to no other."""
        return (
            self.title(c) if self.title(c) and self.titles.count(self.title(c)) == 1 else letters(c)
        )

    def lines_above(self) -> Iterator[tuple[str, str]]:
        """Gives each line of titles, with its place."""
        for r in range(self.first):
            if cells := [str(cell) for cell in self.sheet.row(r) if cell is not None]:
                yield self.sheet.place(r), " ".join(cells)


def _is_words(row: list[Cell]) -> bool:
    return any(cell is not None for cell in row) and not any(map(looks_numeric, row))


def _text(cell: Cell) -> str:
    return " ".join(cell.split()) if isinstance(cell, str) else ""


def find_grid(
    sheet: Sheet, heads_loads: Callable[[list[str]], bool], advice: Advice
) -> Grid | None:
    """Finds the first rows that a program's layout fits, or of which `heads_loads` holds."""
    banners = sheet.unmerge()
    worded = [r for r in range(min(len(sheet), HEADER_WITHIN)) if _is_words(sheet.row(r))]
    for r in worded:
        for program in programs():
            if program.fits(sheet.row(r)):
                return Grid(sheet, r, list(map(_text, sheet.row(r))), program, banners, r, advice)
    for r in worded:
        if len(sheet.filled(r)) < 2:
            continue
        rows = _heading_rows(sheet, r, worded, heads_loads(list(map(_text, sheet.row(r)))))
        if heads_loads(titles := _titles(sheet, rows)):
            return Grid(sheet, rows[-1], titles, None, banners, rows[0], advice)
    return None


def _heading_rows(sheet: Sheet, r: int, worded: list[int], stands_alone: bool) -> list[int]:
    """Adds the rows around row `r` that continue its headings, and not its first column's."""
    rows, left = [r], sheet.filled(r)[0]

    def continues(other: int) -> bool:
        if other not in worded or len(rows) == MOST_HEADING_ROWS:
            return False
        own, theirs = sheet.cell(r, left), sheet.cell(other, left)
        return theirs in (None, own) or role_of(own) == role_of(theirs) == "mark"

    while continues(below := rows[-1] + 1) and not _is_units(sheet.row(below)[left + 1 :]):
        rows.append(below)
    while continues(above := rows[0] - 1) and (len(sheet.filled(above)) > 1 or not stands_alone):
        rows.insert(0, above)
    return rows


def _is_units(row: list[Cell]) -> bool:
    cells = [cell for cell in row if isinstance(cell, str)]
    return any(find_unit(cell) and len(cell) > 1 for cell in cells) or not any(
        role_of(cell) or set(heading(cell).words) & (ENDS | CASES | {"max", "min"})
        for cell in cells
    )


def _titles(sheet: Sheet, rows: list[int]) -> list[str]:
    """Joins each column's headings. One over a group also heads the loads to its right."""
    titles, over = [], [""] * len(rows)
    for c in range(max(len(sheet.row(r)) for r in rows)):
        cells = [_text(sheet.cell(r, c)) for r in rows]
        own = cells[-1]
        in_a_group = own and role_of(own) in (None, *LOADS) and not is_plainly_no_load(own)
        for i, cell in enumerate(cells[:-1]):
            over[i] = cell or (over[i] if in_a_group else "")
        whole = " ".join(dict.fromkeys(filter(None, (*over[:-1], own))))
        if role_of(own) and not role_of(whole) and not is_a_result(whole):
            whole = _telling_words(over[:-1], own)
        titles.append(whole)
    return titles


def _telling_words(above: list[str], own: str) -> str:
    """Keeps a heading, with only the words above it that say which end, case or unit it is of."""
    words = [word for cell in above for word in heading(cell).words]
    kept = [word.title() for word in words if word in ENDS | CASES | BASIS_WORDS]
    unit = next(filter(None, (heading(cell).unit for cell in above)), None)
    serves = unit and role_of(own) in LOADS and not heading(own).unit
    return " ".join([*kept, own, *([f"({unit})"] if serves else [])])


class Body(NamedTuple):
    """The rows of loads, and the rows of words among and below them."""

    rows: Codes
    sections: Texts  # for each row of loads, the divider that it stands under
    dividers: dict[int, str]  # those below the headings, by their rows
    notes: list[int]


def find_body(grid: Grid, first_row: int, loads: Sequence[int]) -> Body:
    """Keeps every row that holds anything, but for dividers, repeated headings and last notes."""
    sheet = grid.sheet
    rows = np.flatnonzero(sheet.any_filled())
    rows = rows[rows >= first_row]
    columns = [sheet.columns[c] for c in loads if c < len(sheet.columns)]
    has_number, is_damaged = np.zeros((2, len(sheet)), bool)
    is_a_report = grid.program and grid.program.story_line  # with titles on each of its pages
    for column in columns:
        is_damaged |= column.where(lambda cell: isinstance(cell, Damaged))
        has_number |= ~column.where(lambda cell: not looks_numeric(cell))
    last = rows[has_number[rows]].max(initial=0)
    headings = {tuple(sheet.row(r)) for r in range(max(grid.top - 2, 0), first_row)}
    dividers: dict[int, str] = {}
    notes: list[int] = []
    other: list[int] = []
    for r in range(grid.first):
        if name := _section(grid, r):
            dividers[r] = name
    for r in rows[~has_number[rows]].tolist():
        cells = [cell for cell in sheet.row(r) if cell is not None]
        if r < last and (name := _section(grid, r)):
            dividers[r] = name
        elif tuple(sheet.row(r)) in headings or (is_a_report and not is_damaged[r]):
            other.append(r)
        elif r > last and len(cells) == 1 and _is_a_note(grid, r, str(cells[0]), last):
            notes.append(r)
    rows = np.setdiff1d(rows, [*dividers, *notes, *other]).astype(int)
    if not 0 < len(rows) <= (most := limits.SCHEDULE_LOADS):
        raise InputError(f"{grid.place}: give 1 to {most:,} loads below this header.")
    if len(spilled := rows[sheet.spills(grid.top)[rows]]):
        sheet.refuse_spill(int(spilled[0]), grid.top)
    sections = Texts(["", *dividers.values()], np.searchsorted(list(dividers), rows))
    below = {r: name for r, name in dividers.items() if r > grid.top}
    return Body(rows, sections.tidy(), below, notes)


def _section(grid: Grid, r: int) -> str:
    """Gives the name of the floor or part that row `r` announces, if it is such a row."""
    cells = [cell for cell in grid.sheet.row(r) if cell is not None]
    if grid.program:
        found = re.match(grid.program.story_line or "(?!)", " ".join(map(str, cells)))
        return found[1].strip() if found else ""
    is_alone = len(cells) == 1 and isinstance(cells[0], str)
    is_banner = r in grid.banners and r > grid.top
    return str(cells[0]) if is_alone and (is_banner or _DIVIDER.fullmatch(str(cells[0]))) else ""


def _is_a_note(grid: Grid, r: int, text: str, last_load: int) -> bool:
    """Tells a note from a mark whose load is missing."""
    is_apart = any(not grid.sheet.filled(above) for above in range(last_load + 1, r))
    words = len(text.split())
    return (
        r in grid.banners
        or words > 3
        or text.lower().startswith("note")
        or (is_apart and words > 1)
    )
