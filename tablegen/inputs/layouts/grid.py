"""Where a sheet's table stands, and the heading of each of its columns."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from tablegen.files.headings import heading
from tablegen.files.quantities import number
from tablegen.files.sheet import Cell, Sheet, letters, looks_numeric
from tablegen.files.units import find_unit
from tablegen.inputs.advice import Advice
from tablegen.inputs.basis import BASIS_WORDS
from tablegen.inputs.layouts.programs import Program
from tablegen.inputs.layouts.roles import CASES, ENDS, LOADS, is_no_load, role_of
from tablegen.model.errors import quoted

HEADER_WITHIN = 100  # rows
MOST_HEADING_ROWS = 3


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

    @property
    def width(self) -> int:
        return max(len(self.titles), len(self.sheet.columns))

    def title(self, c: int) -> str:
        return self.titles[c] if c < len(self.titles) else ""

    def quoted(self, c: int) -> str:
        return quoted(self.title(c)) if self.title(c) else f"column {letters(c)}"

    def handle(self, c: int) -> str:
        """Gives a name for this column that a flag can use, and that no other column has."""
        return (
            self.title(c) if self.title(c) and self.titles.count(self.title(c)) == 1 else letters(c)
        )

    def name(self, c: int) -> str:
        """Gives the name by which a saved layout lists this column."""
        if self.handle(c) == self.title(c):
            return self.title(c)
        return f"{self.title(c)} in column {letters(c)}".removeprefix(" in ")

    @cached_property
    def combinations(self) -> dict[str, dict[str, float]]:
        """The load combinations that an export lists in its titles, such as "1.20DL + 1.60LL"."""
        by_name: dict[str, dict[str, float]] = {}
        for line in map(self.sheet.line, range(self.first) if self.program else ()):
            if self.program and (listed := re.match(self.program.combination_line, line)):
                terms = re.findall(r"([-+]?)\s*([\d.]+)\s*([A-Z]+)", listed[0])
                factors = {case: number(sign + factor) for sign, factor, case in terms}
                given = {case: f for case, f in factors.items() if f and headed(self.titles, case)}
                by_name |= {listed[0].strip(): given} if given else {}
        return by_name


def headed(titles: Sequence[str], given: str) -> list[int]:
    """Finds the columns that have this heading, whatever their units."""
    name = heading(given).name
    return [c for c, title in enumerate(titles) if name and heading(title).name == name]


def matching(titles: Sequence[str], given: str) -> list[int]:
    """Finds the columns that a name points to: by heading, with or without a unit, or by letter."""
    spelled = " ".join(given.split()).casefold()
    whole = [c for c, title in enumerate(titles) if title.casefold() == spelled]
    lettered = (c for c in range(len(titles) + 26) if letters(c) == given.strip())
    return whole or headed(titles, given) or list(lettered)


def _is_words(row: list[Cell]) -> bool:
    return any(cell is not None for cell in row) and not any(map(looks_numeric, row))


def as_a_title(cell: Cell) -> str:
    return " ".join(cell.split()) if isinstance(cell, str) else ""


def find_grid(
    sheet: Sheet,
    heads_loads: Callable[[list[str]], bool],
    advice: Advice,
    programs: Sequence[Program],
) -> Grid | None:
    """Finds the first row of headings that fits a program, or that `heads_loads` accepts."""
    banners = sheet.unmerge()
    worded = [r for r in range(min(len(sheet), HEADER_WITHIN)) if _is_words(sheet.row(r))]
    for r in worded:
        for program in programs:
            if program.fits(sheet.row(r)):
                return Grid(sheet, r, _titles(sheet, [r]), program, banners, r, advice)
    for r in worded:
        if len(sheet.filled(r)) < 2:
            continue
        rows = _heading_rows(sheet, r, worded, heads_loads(_titles(sheet, [r])))
        if heads_loads(titles := _titles(sheet, rows)):
            return Grid(sheet, rows[-1], titles, None, banners, rows[0], advice)
    return None


def _heading_rows(sheet: Sheet, r: int, worded: list[int], stands_alone: bool) -> list[int]:
    """Finds the neighboring rows that continue the headings of row `r`."""
    rows, left = [r], sheet.filled(r)[0]

    def continues(other: int) -> bool:
        if other not in worded or len(rows) == MOST_HEADING_ROWS:
            return False
        ours, theirs = sheet.cell(r, left), sheet.cell(other, left)
        return theirs in (None, ours) or role_of(ours) == role_of(theirs) == "mark"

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
    """Joins the rows of headings into one title for each column.

    A heading over a group of columns also applies to the load columns on its right.
    """
    titles, over = [], [""] * len(rows)
    for c in range(max(len(sheet.row(r)) for r in rows)):
        cells = [as_a_title(sheet.cell(r, c)) for r in rows]
        last_row = cells[-1]
        is_a_part = bool(set(heading(last_row).words) & (ENDS | CASES | {"max", "min"}))
        in_a_group = role_of(last_row) in LOADS or (is_a_part and not role_of(last_row))
        for i, cell in enumerate(cells[:-1]):
            over[i] = cell or (over[i] if in_a_group else "")
        whole = " ".join(dict.fromkeys(filter(None, (*over[:-1], last_row))))
        if role_of(last_row) and not role_of(whole) and not is_no_load(whole):
            whole = _telling_words(over[:-1], last_row)
        titles.append(whole)
    return titles


def _telling_words(above: list[str], title: str) -> str:
    """Gives a column's heading, plus any words above it that name its end, case or unit."""
    words = [word for cell in above for word in heading(cell).words]
    kept = [word.title() for word in words if word in ENDS | CASES | BASIS_WORDS]
    unit = next(filter(None, (heading(cell).unit for cell in above)), None)
    serves = unit and role_of(title) in LOADS and not heading(title).unit
    return " ".join([*kept, title, *([f"({unit})"] if serves else [])])
