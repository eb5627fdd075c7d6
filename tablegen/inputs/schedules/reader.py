"""Reads a schedule from a file: the sheets that hold loads, and an account of the others."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from tablegen.files.sheet import Sheet, looks_numeric
from tablegen.files.sheet_reader import named_sheet, read_sheets
from tablegen.files.wording import some_of
from tablegen.inputs.mistakes import COMBINATIONS
from tablegen.inputs.schedules.accounting import Read, account_for_a_sheet
from tablegen.inputs.schedules.advice import FLAGS, Advice
from tablegen.inputs.schedules.columns import heads_loads, matching
from tablegen.inputs.schedules.grid import HEADER_WITHIN, Grid, find_grid
from tablegen.inputs.schedules.layout import ScheduleSection
from tablegen.inputs.schedules.roles import role_of
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.inputs.schedules.sheet_loads import read_grid
from tablegen.model import limits
from tablegen.model.errors import InputError, located, quoted
from tablegen.model.units import Units

NO_MARK, GIVE_MARKS = "this load has no mark", "Give every row its mark, spelled alike."


def read_schedule(
    path: Path,
    units: Units,
    layout: ScheduleSection,
    for_tabs: bool = False,
    advice: Advice = FLAGS,
) -> Schedule:
    """Reads the loads in a file. Those that are `for_tabs` need no eccentricity."""
    sheets = read_sheets(path)
    with located(str(path)):
        grids, others = _grids(sheets, layout, advice)
        parts = [read_grid(grid, units, layout, for_tabs, path.name) for grid in grids]
        schedule = Schedule.joined(parts)
        _refuse_doubtful_marks(schedule)
        cautions = list(schedule.cautions)
        if not (layout.sheet or grids[0].program):
            loads = schedule.forces.about_the_centroid(0)
            read = Read(np.hypot(*loads[:2]).max(), np.abs(loads[2]).max())
            unnamed = [sheet for sheet in others if not _is_ignored(sheet, layout)]
            doubts = (account_for_a_sheet(one, read, units, advice) for one in unnamed)
            cautions += filter(None, doubts)
    notes = list(schedule.notes)
    if names := [quoted(sheet.name) for sheet in others if len(sheet)]:
        notes.append(f"Sheets not read: {some_of(names)}.")
    absent = [quoted(one) for one in layout.ignore or () if not _is_there(one, schedule, sheets)]
    if absent:
        notes.append(f"To be ignored, but not there: {some_of(absent)}.")
    cautions = [f"{path.name}: {text}" for text in dict.fromkeys(cautions)]
    return replace(schedule, notes=tuple(dict.fromkeys(notes)), cautions=tuple(cautions))


def _is_ignored(sheet: Sheet, layout: ScheduleSection) -> bool:
    return str(sheet.name).casefold() in {name.casefold() for name in layout.ignore or ()}


def _is_there(name: str, schedule: Schedule, sheets: list[Sheet]) -> bool:
    """Whether a name is that of a sheet, a column, or a row that holds no loads."""
    is_a_sheet = any(str(sheet.name).casefold() == name.casefold() for sheet in sheets)
    is_a_row = any(name.lower() in source.around for source in schedule.sources)
    is_a_column = any(matching(source.grid.titles, name) for source in schedule.sources)
    return is_a_sheet or is_a_row or is_a_column


def _grids(
    sheets: list[Sheet], layout: ScheduleSection, advice: Advice
) -> tuple[list[Grid], list[Sheet]]:
    """Chooses the sheets to read, and also gives the rest. Of a program's, only its own counts."""
    wanted = [sheet for sheet in sheets if not _is_ignored(sheet, layout)]
    if layout.sheet is not None:
        if any(sheet.name is None for sheet in sheets):
            raise InputError(f"a text file has no sheet {quoted(layout.sheet)}. Leave that out.")
        wanted = [named_sheet(sheets, layout.sheet)]
    _refuse_too_many_columns(wanted)
    found = (find_grid(sheet, partial(heads_loads, layout=layout), advice) for sheet in wanted)
    grids = [grid for grid in found if grid]
    exports = [grid for grid in grids if grid.program]
    own = [grid for grid in exports if grid.program and grid.sheet.name == grid.program.sheet]
    if not (grids := own or exports or grids):
        raise InputError(_nothing_found(wanted, advice))
    return grids, [sheet for sheet in sheets if not any(grid.sheet is sheet for grid in grids)]


def _refuse_too_many_columns(sheets: list[Sheet]) -> None:
    count = sum(column.filled.any() for sheet in sheets for column in sheet.columns)
    if count > limits.SCHEDULE_COLUMNS:
        raise InputError(
            f"{count:,} columns are over the limit of {limits.SCHEDULE_COLUMNS:,} in a schedule. "
            "Delete those that you do not need."
        )


def _nothing_found(sheets: list[Sheet], advice: Advice) -> str:
    rows = (sheet.row(r) for sheet in sheets for r in range(min(len(sheet), HEADER_WITHIN)))
    worded = [row for row in rows if not any(map(looks_numeric, row))]
    widest = max(worded, key=lambda row: sum(cell is not None for cell in row), default=[])
    seen = ", ".join(f"{quoted(cell)} as {role_of(cell) or 'nothing'}" for cell in widest if cell)
    return (
        f"no loads found. {f'The headings were understood so: {seen}. ' if seen else ''}Head the "
        "columns mark, case, and then shear, axial and ex or moment; or say which is which, as "
        f"with {advice.column('shear', 'HEADING')}. Columns of dead and live load need "
        f"{COMBINATIONS}."
    )


def _refuse_doubtful_marks(schedule: Schedule) -> None:
    """A load under no mark, or under a misspelled one, would be missed when its mark is checked."""
    marks, spellings = schedule.marks, dict[str, str]()
    for code, name in enumerate(marks.names):
        other = spellings.setdefault(name.casefold(), name)
        if other != name or (not name and len(marks.names) > 1):
            place = schedule.place(int((marks.codes == code).argmax()))
            cause = f"the marks '{other}' and '{name}' differ only in capitals"
            raise InputError(f"{place}: {cause if name else NO_MARK}. {GIVE_MARKS}")
