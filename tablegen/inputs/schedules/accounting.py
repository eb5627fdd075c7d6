"""The numbers that were not read. Each is named; one that may be a greater load stops the run."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from tablegen.files.headings import heading, not_understood
from tablegen.files.quantities import number, own_unit
from tablegen.files.sheet import Codes, Sheet, looks_numeric
from tablegen.files.units import FORCE, MOMENT, find_unit, unit_named
from tablegen.inputs.mistakes import COMBINATIONS
from tablegen.inputs.schedules.advice import Advice
from tablegen.inputs.schedules.cells import Cells, as_text, without_sense
from tablegen.inputs.schedules.columns import Columns
from tablegen.inputs.schedules.grid import Grid
from tablegen.inputs.schedules.roles import CASES, UNIT_OF, is_plainly_no_load, sounds_like
from tablegen.model.errors import InputError, quoted
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.rating.rating import Mask


class Read(NamedTuple):
    """The greatest force and moment that were read from each row, or from any."""

    force: Any
    moment: Any


class Unread(NamedTuple):
    """A column with no role, and the sizes of its numbers. Those of a force or moment are in the
    config's units.
    """

    title: str
    sizes: Array
    dimension: str | None

    def exceeds(self, read: Read) -> Mask:
        limit = {FORCE: read.force, MOMENT: read.moment}.get(str(self.dimension), np.inf)
        return np.asarray(self.sizes > limit * (1 + 1e-3))


def unread(
    sheet: Sheet, c: int, title: str, rows: Codes, units: Units, stated: Mapping[str, str]
) -> Unread:
    """Measures a column. `stated` has the units that the sheet gives, by their dimension."""
    column = sheet.columns[c]
    below = sheet.cell(int(rows[0]) - 1, c) if rows[0] else None
    written = [find_unit(heading(title).unit or ""), find_unit(str(below))]
    unit = next(filter(None, [*written, *(own_unit(cell) for _, cell in column.others())]), None)
    dimension = unit.dimension if unit else sounds_like(title)
    wanted = {FORCE: units.force, MOMENT: units.moment}.get(str(dimension))
    bare = (unit.name if unit else stated.get(str(dimension))) if wanted else None
    sizes = column.plain * number(1, wanted, bare=bare)
    for code, cell in column.others():
        text, _ = without_sense(cell, is_axial=True)
        if looks_numeric(text):
            sizes[code] = 1  # a number of some kind, if it cannot be read
            with suppress(InputError):
                sizes[code] = sheet.read(text, wanted, None if own_unit(text) else bare)
    return Unread(title, np.abs(np.nan_to_num(sizes))[column.codes[rows]], dimension)


def account_for_columns(cells: Cells, columns: Columns, read: Read) -> tuple[list[str], list[str]]:
    """Gives the names of the columns that are ignored, and the warnings about some of them."""
    grid, sheet = cells.grid, cells.sheet
    stated = {unit_named(unit).dimension: unit for unit in cells.runs[0][1].values()}
    used = {use.column for use in columns.uses} | set(cells.beside.columns)
    ignored, cautions = [], []
    for c, column in enumerate(sheet.columns):
        if c in used or not column.filled[cells.rows].any():
            continue
        ignored.append(name := grid.quoted(c))
        if c in columns.ignored or is_plainly_no_load(grid.title(c)):
            continue
        found = unread(sheet, c, grid.title(c), cells.rows, cells.units, stated)
        if (greater := found.exceeds(read)).any():
            cause = (
                f"{name} is {found.dimension}, and is greater than any that was read from this row"
            )
            cells.fault(greater & (greater.cumsum() == 1), c, f"{cause}. {_advice(grid, c, found)}")
        elif found.sizes.any() and c not in columns.parts:
            cautions.append(
                f"{name} may be a load or a limit, and is not used. {_advice(grid, c, found)}"
            )
    return list(dict.fromkeys(ignored)), cautions


def _advice(grid: Grid, c: int, found: Unread) -> str:
    name = grid.handle(c)
    role = {FORCE: "shear", MOMENT: "moment"}.get(str(found.dimension), "ROLE")
    if {"torsion", "torque"}.intersection(heading(found.title).words):
        role = "out of plane"
    use = grid.advice.column(role, name)
    if role == "shear":
        use = f"{use} or {grid.advice.column('axial', name)}"
    if CASES.intersection(heading(found.title).words):
        use = f"{use}, or name it in {COMBINATIONS}"
    return f"To use it, give {use}; or else {grid.advice.ignore(name)}."


def account_for_a_sheet(sheet: Sheet, read: Read, units: Units, advice: Advice) -> str | None:
    """Gives a warning if a sheet that was not read has numbers that may be loads."""
    numeric = [r for r in range(len(sheet)) if any(map(looks_numeric, sheet.row(r)))]
    if not numeric:
        return None
    above = [r for r in range(numeric[0]) if len(sheet.filled(r)) > 1]
    ignore = advice.ignore(str(sheet.name))
    fix = f"Head its loads as the others are; or give {ignore}, or {advice.sheet}."
    in_doubt = False
    rows = np.arange(numeric[0], len(sheet))
    for c in range(len(sheet.columns)):
        title = " ".join(as_text(sheet.cell(r, c)) for r in above[-2:]).strip()
        found = unread(sheet, c, title, rows, units, {})
        if found.sizes.any() and not is_plainly_no_load(title):
            in_doubt = True
            if found.exceeds(read).any():
                raise InputError(
                    f"the sheet '{sheet.name}' is not read, and its {quoted(title)} is "
                    f"{found.dimension} greater than any that is. {fix}"
                )
    return f"the sheet '{sheet.name}' has numbers, and is not read. {fix}" if in_doubt else None


def account_for_brackets(cells: Cells, columns: Columns) -> Iterator[str]:
    """Warns of words in a heading's brackets that were not understood. A multiplier is refused."""
    for use in columns.of(*UNIT_OF):
        for words in not_understood(use.title):
            name = re.sub(r"\s*[(\[].*", "", use.title)
            fix = cells.grid.advice.column(use.role, f"{name} (UNIT)")
            said = (
                f"in {quoted(use.title)}, {quoted(words)} is not understood. Say its unit: {fix}."
            )
            has_unit = any(map(find_unit, re.findall(r"[^\W\d][\w·-]*", words)))
            if re.search(r"10\^|10[²³⁰-⁹]|00|\de\d|thousand", words) or (
                has_unit and not heading(use.title).unit
            ):
                raise InputError(f"{cells.sheet.place(cells.grid.top, use.column)}: {said}")
            if not use.by_the_user:
                yield said
