"""Finds the rows that head a list of values, and names their columns."""

from typing import NamedTuple

import numpy as np

from tablegen.audit.layouts.names import IN_A_LIST, PRINTED
from tablegen.files.headings import heading
from tablegen.files.quantities import AmbiguousError
from tablegen.files.sheet import Cell, Sheet, looks_numeric
from tablegen.tables.kinds import KINDS

_OURS = {
    name.replace("_", "").lower(): name
    for kind in KINDS
    for name in (
        *kind.reading.fields,
        *kind.reading.axes,
        *kind.reading.quantities,
        *kind.reading.implied,
        "table",
        "limit_state",
    )
}
_MAIN = {next(iter(kind.reading.quantities)) for kind in KINDS}
_VALUES = {*_MAIN, "C elastic", "C plastic", "C_prime"}
_AXES = {"angle", "lines", *(kind.reading.down for kind in KINDS)}
_AXES |= {printed.fields[0] for printed in PRINTED.values()}


class Header(NamedTuple):
    """The columns of a list by their names, and whether they are those of a build."""

    columns: dict[str, int]
    is_build: bool


def find_headers(sheet: Sheet) -> dict[int, Header]:
    """Gives the header of each list on a sheet, by its row."""
    candidates = np.zeros(len(sheet), bool)
    for column in sheet.columns:
        candidates |= column.where(lambda cell: _name(cell) in _VALUES)
    return {r: header for r in np.flatnonzero(candidates).tolist() if (header := _header(sheet, r))}


def _name(cell: Cell) -> str | None:
    return IN_A_LIST.named(word := heading(cell).name) or (word if word in _MAIN else None)


def _header(sheet: Sheet, r: int) -> Header | None:
    row = sheet.row(r)
    words = [heading(cell).name for cell in row]
    ours = {_OURS.get(word) for word in words}
    marked = any(
        kind.reading.mark in ours and next(iter(kind.reading.fields)) in ours for kind in KINDS
    )
    is_build = marked and {"table", "units"} <= ours
    named = [
        (_OURS.get(word) if is_build else IN_A_LIST.named(word), c) for c, word in enumerate(words)
    ]
    columns = {name: c for name, c in named if name}
    has_axis = columns.keys() & _AXES
    if any(map(looks_numeric, row)) or not (has_axis and columns.keys() & _VALUES):
        return None
    for name, c in named:
        if name and columns[name] != c:
            twins = f"'{row[c]}' and '{row[columns[name]]}'"
            raise AmbiguousError(
                f"{sheet.place(r)}: the columns {twins} both mean {name}. Rename one."
            )
    return Header(columns, is_build)
