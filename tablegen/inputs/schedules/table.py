"""The values in a sheet's rows of loads, read by its layout as people type them."""

import re
from typing import NamedTuple

import numpy as np

from tablegen.files.number_formats import show_as_names
from tablegen.files.quantities import number, own_unit
from tablegen.files.sheet import Cell, Codes, Column, Damaged, Stack, as_text
from tablegen.files.texts import Texts, groups_of
from tablegen.files.unit_columns import UnitColumns
from tablegen.inputs.basis import story_and_case
from tablegen.inputs.layouts.layout import Layout, Use
from tablegen.inputs.layouts.request import Request
from tablegen.inputs.layouts.roles import UNIT_OF
from tablegen.model.errors import InputError
from tablegen.model.numbers import Array
from tablegen.model.verdict import Caution
from tablegen.rating.rating import Mask

MOST_NAMED = 10  # bad cells, in one message
DITTOS = frozenset(('"', '""', "''", "”", "“", "″", "〃", "ditto", "do.", "same", "as above"))
NOTHING = frozenset(("n/a", "na", "n.a.", "none", "nil"))
REPEATED = ("mark", "story", "case", "size", "station", "end")  # where a layout's blanks repeat
_EITHER_WAY = re.compile(r"(?:±|\+/?[-−]|[-−]/\+)\s*(.+)")
_PULL_OR_PUSH = re.compile(r"(.*?\d.*?)\s*\(?(t/c|c/t|t|c)\)?", re.IGNORECASE)
_ENDS_IN_A_STEP = re.compile(r"(.+?) ?[ (](max|min)\)?", re.IGNORECASE)
_A_SMALL_UNIT = re.compile(r"(lb|N|kgf)(-.*)?")  # under which 25,000 is in thousands


class Numbers(NamedTuple):
    """A column's values in the config's units, with NaN for a blank."""

    values: Array
    unsigned: Mask  # written as ±20
    is_bare: Mask  # nothing gives its unit
    has_its_unit: Mask  # in its own cell


def without_sense(cell: Cell, role: str) -> tuple[Cell, int]:
    """Splits a cell such as ±20 or 20T into its number and its sign.

    The sign is 0 for either way.
    """
    if not isinstance(cell, str):
        return cell, 1
    if cell.lower() in NOTHING:
        return None, 1
    if match := _EITHER_WAY.fullmatch(cell):
        return match[1], 0
    pull = {"axial": 1, "px": 1, "compression": -1}.get(role)
    if pull and not own_unit(cell) and (match := _PULL_OR_PUSH.fullmatch(cell)):
        return match[1].lstrip("+-−"), {"t": pull, "c": -pull}.get(match[2].lower(), 0)
    return cell, 1


def _without_their_steps(cases: Texts) -> tuple[Texts, Texts]:
    """Splits names such as "Comb1 Max" into the case and its step."""
    matches = [_ENDS_IN_A_STEP.fullmatch(name) for name in cases.names]
    names = [match[1] if match else name for match, name in zip(matches, cases.names, strict=True)]
    steps = [match[2] if match else "" for match in matches]
    return Texts(names, cases.codes).tidy(), Texts(steps, cases.codes)


class LoadTable:
    """Each array has a value for each row of loads. Bad cells are gathered in `faults`.

    `notes` and `cautions` gather what is said of the table while its loads are made. A
    caution marks the rows that it is about.
    """

    def __init__(self, layout: Layout, request: Request) -> None:
        self.layout, self.keys, self.units = layout, request.keys, request.units
        self.grid, self.sheet, self.rows = layout.grid, layout.grid.sheet, layout.body.rows
        self.count = len(self.rows)
        known = self.grid.program
        self.program = self.keys.program or (known.program if known else None)
        self.blanks_repeat = self.keys.blanks_repeat or bool(known and known.blanks_repeat)
        self.faults: list[tuple[int, str]] = []
        self.notes: list[str] = []
        self.cautions: list[Caution] = []
        for use in layout.of("mark", "story", "case"):
            show_as_names(self.sheet, use.column)
        self.runs = self._runs()
        numeric = layout.of(*UNIT_OF, "out of plane", "station", "max rows")
        self.numbers = {use: self._numbers(use) for use in numeric}
        self.labels, self.stories = self.texts("mark"), self.texts("story")
        if not any(self.stories.names):
            self.stories = layout.body.sections
        self.marks = self.stories.joined(self.labels).codes
        self.cases, self.types = self.texts("case"), self.texts("case type")
        if isinstance(self.sheet, Stack):  # of sheets that are named as load cases
            names = [story_and_case(str(sheet.name))[1] for sheet in self.sheet.sheets]
            self.cases = Texts(names, self.sheet.sheet_of(self.rows)).joined(self.cases)
        self.steps = self.texts("step type")
        if self.program and not layout.of("step type"):
            self.cases, self.steps = _without_their_steps(self.cases)
        for use in set(layout.uses) - {*numeric, *layout.of("remark")}:
            column = self._column(use)
            for code, cell in column.others():
                if isinstance(cell, Damaged):
                    self.fault(column.codes[self.rows] == code, use.column, cell.reason)
        self.refuse_faults()

    def title(self, use: Use) -> str:
        return self.grid.title(use.column)

    def place(self, row: int, column: int | None = None) -> str:
        """Names a cell or a row for a message, from its index among the rows of loads."""
        return self.sheet.place(int(self.rows[row]), column)

    def fault(self, wrong: Mask, column: int | None, reason: str) -> None:
        for row in np.flatnonzero(wrong)[:MOST_NAMED].tolist():
            self.faults.append((row, f"{self.place(row, column)}: {reason}"))

    def refuse(self, wrong: Mask, role: str, reason: str) -> None:
        uses = self.layout.of(role)
        self.fault(wrong, uses[0].column if uses else None, reason)

    def refuse_faults(self) -> None:
        if self.faults:
            texts = [text for _, text in sorted(set(self.faults))]
            more = ["There may be more."] if len(texts) >= MOST_NAMED else []
            raise InputError("\n".join([*texts[:MOST_NAMED], *more]))

    def values(self, role: str) -> Array:
        """Gives the numbers of the one column with this role; NaN where there are none."""
        uses = self.layout.of(role)
        return self.numbers[uses[0]].values if uses else np.full(self.count, np.nan)

    def texts(self, role: str) -> Texts:
        """Reads the columns of names that have this role, and joins them."""
        joined = Texts.same("", self.count)
        for use in self.layout.of(role):
            joined = joined.joined(self.words(use)) if any(joined.names) else self.words(use)
        return joined

    def words(self, use: Use) -> Texts:
        """Gives what each cell of a column shows."""
        column = self._column(use)
        names = list(map(as_text, column.cells))
        if use.part is not None:
            names = [[*name.split("/", 2), "", ""][use.part].strip() for name in names]
        return Texts(names, column.codes[self.rows].astype(int)).tidy()

    def _column(self, use: Use) -> Column:
        """Gives a column with its ditto marks filled in, and its blanks where they repeat."""
        if use.column >= len(self.sheet.columns):
            return Column([None], np.zeros(len(self.sheet), int))
        column = self.sheet.columns[use.column]
        repeats = column.where(lambda cell: isinstance(cell, str) and cell.lower() in DITTOS)
        if self.blanks_repeat and use.role in REPEATED:
            repeats |= ~column.filled
        return column.repeating(self.rows, repeats[self.rows]) if repeats.any() else column

    def _runs(self) -> list[tuple[Codes, dict[int, str]]]:
        """Sorts the rows by their units, and gives each run with the units stated for it."""
        wanted, uses = self.layout.wanted, self.layout.of("units")
        stated = {
            use.column: use.unit for use in self.layout.uses if use.unit and use.column in wanted
        }
        if not uses:
            return [(np.arange(self.count), stated)]
        beside = UnitColumns(self.sheet, self.grid.top, self.rows, [use.column for use in uses])
        groups, firsts = groups_of(*(self.words(use).codes for use in uses))
        units_of_runs = (beside.in_row(int(r), wanted, stated) for r in self.rows[firsts])
        return [
            (np.flatnonzero(groups == i), stated | run_units)
            for i, run_units in enumerate(units_of_runs)
        ]

    def _numbers(self, use: Use) -> Numbers:
        c, column, unit = use.column, self._column(use), self.layout.wanted.get(use.column)
        numbers = Numbers(np.empty(self.count), *np.zeros((3, self.count), bool))
        for which, stated in self.runs:
            codes = column.codes[self.rows[which]]
            values = column.plain * number(1, unit, bare=stated.get(c))
            unsigned, has_its_unit = np.zeros((2, len(values)), bool)
            in_doubt = self.sheet.mark in ("comma", "both")  # then even 1.250 may be thousands
            used = np.unique(codes)
            for code in (used if in_doubt else used[np.isnan(values[used])]).tolist():
                cell, sign = without_sense(column.cells[code], use.role)
                unsigned[code], has_its_unit[code] = sign == 0, bool(own_unit(cell))
                try:
                    value = self._number(cell, unit, stated.get(c))
                    values[code] = np.nan if value is None else value * (sign or 1)
                except InputError as error:
                    if len(self.faults) < 10 * MOST_NAMED:
                        wrong = np.isin(np.arange(self.count), which[codes == code])
                        self.fault(wrong, c, str(error))
            numbers.values[which] = values[codes]
            # Under "Compression", some write a push as negative, and others a pull.
            is_unclear = (values < 0) & (use.role == "compression" and use.by == "guess")
            is_unclear &= "+" not in self.title(use)
            numbers.unsigned[which] = (unsigned | is_unclear)[codes] | use.either_way
            numbers.has_its_unit[which] = has_its_unit[codes]
            numbers.is_bare[which] = ~has_its_unit[codes] & (c not in stated)
        return numbers

    def _number(self, cell: Cell, unit: str | None, stated: str | None) -> float | None:
        written = cell_unit.name if (cell_unit := own_unit(cell)) else stated or ""
        if isinstance(cell, str) and not self.sheet.mark and _A_SMALL_UNIT.fullmatch(written):
            return number(cell, unit, "point", stated)
        return self.sheet.read(cell, unit, stated)
