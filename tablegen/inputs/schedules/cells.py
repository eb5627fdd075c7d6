"""The values of a schedule's columns, as people type them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tablegen.files.headings import NEAR, stated_units
from tablegen.files.quantities import number, own_unit
from tablegen.files.sheet import Cell, Codes, Column, Damaged
from tablegen.files.unit_columns import UnitColumns
from tablegen.files.units import MOMENT, unit_named
from tablegen.inputs.schedules.columns import Columns, Use
from tablegen.inputs.schedules.grid import Grid, find_body
from tablegen.inputs.schedules.roles import LOADS, UNIT_OF, sounds_like
from tablegen.inputs.schedules.texts import Texts, groups_of
from tablegen.model.errors import InputError
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.rating.rating import Mask

MOST_NAMED = 10  # bad cells, in one message
DITTOS = frozenset(('"', '""', "''", "”", "“", "″", "〃", "ditto", "do.", "same", "as above"))
NOTHING = frozenset(("n/a", "na", "n.a.", "none", "nil"))
_EITHER_WAY = re.compile(r"(?:±|\+/?[-−]|[-−]/\+)\s*(.+)")
_PULL_OR_PUSH = re.compile(r"(.*?\d.*?)\s*\(?(t/c|c/t|t|c)\)?", re.IGNORECASE)
REPEATED = ("mark", "story", "case", "size", "station", "end")  # where a layout's blanks repeat


class Numbers(NamedTuple):
    """A column's values in the config's units, with NaN for a blank."""

    values: Array
    unsigned: Mask  # written as ±20
    is_bare: Mask  # nothing gives its unit


def without_sense(cell: Cell, is_axial: bool) -> tuple[Cell, int]:
    """Takes the words on its sense off a number, and gives its sign: 0 for either way."""
    if not isinstance(cell, str):
        return cell, 1
    if cell.lower() in NOTHING:
        return None, 1
    if found := _EITHER_WAY.fullmatch(cell):
        return found[1], 0
    if is_axial and not own_unit(cell) and (found := _PULL_OR_PUSH.fullmatch(cell)):
        return found[1].lstrip("+-−"), {"t": 1, "c": -1}.get(found[2].lower(), 0)
    return cell, 1


class Cells:
    """Reads the columns of a grid's rows of loads. Bad cells are gathered in `faults`."""

    def __init__(self, grid: Grid, columns: Columns, units: Units, blanks_repeat: bool) -> None:
        self.grid, self.sheet, self.units = grid, grid.sheet, units
        self.blanks_repeat = blanks_repeat
        self.faults: list[tuple[int, str]] = []
        measured = [use for use in columns.uses if use.role in UNIT_OF]
        self.wanted = {use.column: UNIT_OF[use.role].format(**vars(units)) for use in measured}
        for use in columns.of("out of plane"):
            is_moment = use.title.lower().startswith(("m", "t")) or sounds_like(use.title) == MOMENT
            self.wanted[use.column] = units.moment if is_moment else units.force
        titles = {use.column: use.title for use in columns.uses}
        first_row = stated_units(self.sheet, grid.top, self.wanted, (), False, titles).first_row
        self.body = find_body(grid, first_row, [use.column for use in columns.of(*LOADS)])
        self.rows = self.body.rows
        self.prose = [*range(max(grid.first - NEAR, 0), grid.first), *self.body.notes]
        if grid.program:  # its titles may say anything, but for one that heads the headings
            self.prose = [r for r in self.prose[-1:] if len(self.sheet.filled(r)) > 2]
        self.stated = stated_units(self.sheet, grid.top, self.wanted, self.prose, True, titles).of
        free = set(range(len(self.sheet.columns))) - titles.keys() - columns.ignored
        self.beside = UnitColumns(self.sheet, grid.top, self.rows, sorted(free))
        self.runs = self._runs()
        if not grid.program:
            self._refuse_a_dividers_own_unit(titles)

    def _refuse_a_dividers_own_unit(self, titles: dict[int, str]) -> None:
        """Refuses a divider that states another unit, since nothing says where that unit ends."""
        for r in self.body.dividers:
            own = stated_units(self.sheet, self.grid.top, self.wanted, [r], False, titles).of
            for c, unit in own.items():
                read_in = unit_named(self.stated.get(c, self.wanted[c]))
                if unit_named(unit).size != read_in.size:
                    raise InputError(
                        f"{self.sheet.place(r)} says {unit}, and {self.grid.quoted(c)} is read in "
                        f"{read_in.name}. Put the unit in the heading, or after each number."
                    )

    def _runs(self) -> list[tuple[Codes, dict[int, str]]]:
        """Sorts the rows by their units, and gives each run with the units stated for it."""
        if not self.beside.columns:
            return [(np.arange(len(self.rows)), self.stated)]
        groups, firsts = groups_of(*(self.column(c).codes[self.rows] for c in self.beside.columns))
        each = (self.beside.in_row(int(r), self.wanted, self.stated) for r in self.rows[firsts])
        return [(np.flatnonzero(groups == i), self.stated | own) for i, own in enumerate(each)]

    def place(self, row: int, column: int | None = None) -> str:
        """Names a place by its number among the rows of loads."""
        return self.sheet.place(int(self.rows[row]), column)

    def fault(self, wrong: Mask, column: int | None, reason: str) -> None:
        for row in np.flatnonzero(wrong)[:MOST_NAMED].tolist():
            self.faults.append((row, f"{self.place(row, column)}: {reason}"))

    def refuse_faults(self) -> None:
        if self.faults:
            texts = [text for _, text in sorted(self.faults, key=lambda fault: fault[0])]
            more = ["There may be more."] if len(texts) >= MOST_NAMED else []
            raise InputError("\n".join([*texts[:MOST_NAMED], *more]))

    def column(self, c: int, blanks_repeat: bool = False) -> Column:
        """Gives a column with its ditto marks filled in."""
        if c >= len(self.sheet.columns):
            return Column([None], np.zeros(len(self.sheet), int))
        column = self.sheet.columns[c]
        repeats = column.where(lambda cell: isinstance(cell, str) and cell.lower() in DITTOS)
        if blanks_repeat:
            repeats |= ~column.filled
        return column.repeating(self.rows, repeats[self.rows]) if repeats.any() else column

    def _column_of(self, use: Use) -> Column:
        return self.column(use.column, self.blanks_repeat and use.role in REPEATED)

    def numbers(self, use: Use) -> Numbers:
        c, count = use.column, len(self.rows)
        column, unit = self._column_of(use), self.wanted.get(c)
        found = Numbers(np.empty(count), np.zeros(count, bool), np.zeros(count, bool))
        for which, stated in self.runs:
            codes = column.codes[self.rows[which]]
            values = column.plain * number(1, unit, bare=stated.get(c))
            unsigned, own = np.zeros((2, len(values)), bool)
            in_doubt = self.sheet.mark in ("comma", "both")  # then even 1.250 may be thousands
            used = np.unique(codes)
            for code in (used if in_doubt else used[np.isnan(values[used])]).tolist():
                cell, sign = without_sense(column.cells[code], use.role in ("axial", "px"))
                unsigned[code] = sign == 0
                own[code] = bool(own_unit(cell))
                try:
                    value = self.sheet.read(cell, unit, stated.get(c))
                    values[code] = np.nan if value is None else value * (sign or 1)
                except InputError as error:
                    if len(self.faults) < 10 * MOST_NAMED:
                        self.fault(np.isin(np.arange(count), which[codes == code]), c, str(error))
            found.values[which] = values[codes]
            found.unsigned[which] = unsigned[codes]
            found.is_bare[which] = ~own[codes] & (c not in stated)
        return found

    def texts(self, uses: Sequence[Use]) -> Texts:
        """Reads columns of names, and joins them."""
        found = Texts.same("", len(self.rows))
        for use in uses:
            column = self._column_of(use)
            lost = column.where(lambda cell: isinstance(cell, Damaged))[self.rows]
            self.fault(
                lost, use.column, "this is a date or an error, and no name. Type it as text."
            )
            own = Texts(
                list(map(as_text, column.cells)), column.codes[self.rows].astype(int)
            ).tidy()
            found = found.joined(own) if any(found.names) else own
        return found


def as_text(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None or isinstance(cell, Damaged) else str(cell)
