"""What stands around a schedule's loads, and may be a load too: titles, notes and remarks."""

import re
from collections.abc import Collection, Iterator

from tablegen.files.sheet import Cell, looks_numeric
from tablegen.files.units import FORCE, MOMENT, find_unit
from tablegen.inputs.schedules.cells import Cells, as_text
from tablegen.inputs.schedules.columns import Columns
from tablegen.inputs.schedules.roles import LOADS, is_a_result, is_plainly_no_load
from tablegen.model.errors import quoted

_A_QUANTITY = re.compile(r"(?<![\w.-])\d[\d.,]* ?([^\W\d]+)(?![\w/])")
_OF_SENSES = re.compile(r"t[ /-]?(or)? ?c|.*\b(sense|direction|dir|sign|axial)\b.*", re.IGNORECASE)
_AN_INCREASE = re.compile(r"\b(increase|multiply|amplify)\b.*\d|\badd\b.*%", re.IGNORECASE)
_THE_OTHER_WAY = re.compile(r"c|comp(\.|ression)?|t/c|c/t|up(ward|lift)?|reversible", re.IGNORECASE)
_OF_A_TITLE_BLOCK = re.compile(r"\b(job|proj\w*|contract|order|drawing|dwg|by)\b", re.IGNORECASE)


def _speaks_of_a_load(cell: Cell) -> bool:
    """Whether a remark gives a force or a moment, or tells the reader to increase something."""
    if not isinstance(cell, str):
        return False
    words = set(_A_QUANTITY.findall(cell[:500])) - {"N"}  # north, or a bolt's threads
    units = map(find_unit, words)
    has_a_load = any(unit and unit.dimension in (FORCE, MOMENT) for unit in units)
    return (has_a_load and not is_a_result(cell)) or bool(_AN_INCREASE.search(cell[:500]))


def rows_around(cells: Cells) -> dict[str, int]:
    """Gives the rows of titles, dividers and notes, by the names that `ignore` takes for them."""
    rows = {*range(cells.grid.first), *cells.body.dividers, *cells.body.notes}
    return {f"row {r + 1}": r for r in sorted(rows)}


def account_for_rows(cells: Cells, columns: Columns, ignored: Collection[str]) -> Iterator[str]:
    """Warns of each row outside the loads that may hold one, unless the user has ignored it."""
    grid, sheet = cells.grid, cells.sheet
    if grid.program:
        return
    loads = [use.column for use in columns.of(*LOADS)]
    settled = {name.lower() for name in ignored}
    for name, r in rows_around(cells).items():
        row = sheet.row(r)
        has_a_number = any(looks_numeric(sheet.cell(r, c)) for c in loads)
        is_in_doubt = (has_a_number and not _is_labelled(row)) or any(map(_speaks_of_a_load, row))
        if is_in_doubt and name not in settled:
            words = " ".join(as_text(cell) for cell in row if cell is not None)
            yield (
                f"{sheet.place(r)}: {quoted(words)} may change a load, and is not used. Put it in "
                f"the loads below the headings; or else give {grid.advice.ignore(name)}."
            )


def _is_labelled(row: list[Cell]) -> bool:
    """Whether a row's words say that its number is a job's, a sheet's or the like."""
    labels = [cell for cell in row if isinstance(cell, str)]
    return any(_OF_A_TITLE_BLOCK.search(one) or is_plainly_no_load(one) for one in labels)


def account_for_remarks(cells: Cells, columns: Columns) -> Iterator[str]:
    """Warns of the first remark that gives a load or its sense, in each column that is not read."""
    grid, sheet = cells.grid, cells.sheet
    settled = {use.column for use in columns.uses} | columns.ignored | columns.parts
    for c, column in enumerate(sheet.columns):
        if c in settled or is_a_result(grid.title(c)):
            continue
        found = column.where(lambda cell: _speaks_of_a_load(cell) and not looks_numeric(cell))
        fix = "Put it in a column of loads"
        if _OF_SENSES.fullmatch(grid.title(c)) and not found.any():
            found = column.where(lambda cell: _THE_OTHER_WAY.fullmatch(str(cell)))
            fix = "Write the load with its sign, or as 20C or ±20"
        if len(rows := cells.rows[found[cells.rows]]):
            r = int(rows[0])
            yield (
                f"{sheet.place(r, c)}: {quoted(sheet.cell(r, c))} may change a load, and is not "
                f"used. {fix}; or else give {grid.advice.ignore(grid.handle(c))}."
            )
