"""Columns that give the unit of each row's values."""

from collections.abc import Iterable, Mapping
from functools import cache

import numpy as np

from tablegen.files.headings import agreed, heading
from tablegen.files.quantities import AmbiguousError
from tablegen.files.sheet import Codes, Sheet
from tablegen.files.units import UNSUPPORTED, Unit, find_unit, unit_named
from tablegen.model.errors import located, quoted


class UnitColumns:
    """The columns of a sheet that hold the units of the numbers beside them.

    They are looked for among `others`, in the `rows` below the header in row `top`.
    """

    def __init__(
        self, sheet: Sheet, top: int, rows: list[int] | Codes, others: Iterable[int]
    ) -> None:
        self.sheet = sheet
        self.top = top
        self.rows = np.asarray(rows)
        self._samples = cache(self._first_of_each)
        self.columns = [c for c in others if self._holds_units(c)]

    def _first_of_each(self, c: int) -> list[int]:
        """Gives the first row of each distinct cell in a column, except blanks."""
        column = self.sheet.columns[c]
        filled = self.rows[column.filled[self.rows]]
        return sorted(filled[np.unique(column.codes[filled], return_index=True)[1]].tolist())

    def _holds_units(self, c: int) -> bool:
        if not self._samples(c):
            return False
        if heading(self.sheet.cell(self.top, c)).name.endswith(("unit", "units", "uom")):
            return True
        words = (str(self.sheet.cell(r, c)).lower() for r in self._samples(c))
        return all(word in UNSUPPORTED or (find_unit(word) and len(word) > 1) for word in words)

    def in_row(
        self, r: int, wanted: Mapping[int, str], headed: Mapping[int, str]
    ) -> dict[int, str]:
        """Gives the units that row `r` states for the `wanted` columns.

        `headed` has the units that the sheet states for whole columns. The two must agree.
        """
        said = {k: self._said(r, k) for k in self.columns}
        by_column = {}
        for c, unit in wanted.items():
            alike = [
                in_a_column
                for in_a_column in said.values()
                if in_a_column[1].dimension == unit_named(unit).dimension
            ]
            if said.get(c + 1) in alike:  # each column is followed by its own unit
                alike = [said[c + 1]]
            if alike and c in headed:
                alike.append((self.sheet.place(self.top, c), unit_named(headed[c])))
            if alike:
                by_column[c] = agreed(alike).name
        return by_column

    def _said(self, r: int, c: int) -> tuple[str, Unit]:
        """Gives a cell's place and its unit.

        An empty cell takes its column's unit, if that is unique.
        """
        rows = self._samples(c) if self.sheet.cell(r, c) is None else [r]
        units = [(self.sheet.place(row, c), self._unit(row, c)) for row in rows]
        with located(f"{self.sheet.place(r, c)} is empty"):
            return units[0][0], agreed(units)

    def _unit(self, r: int, c: int) -> Unit:
        word = str(self.sheet.cell(r, c)).lower()
        if (unit := find_unit(word)) is None:
            raise AmbiguousError(
                f"{self.sheet.place(r, c)}: unknown unit {quoted(word)}. Give one unit in a cell, "
                "such as in, mm, kips or kN."
            )
        return unit
