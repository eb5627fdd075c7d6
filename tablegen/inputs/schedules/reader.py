"""Reads a schedule from a file, in two steps: `propose_layouts`, and then `read_schedule`."""

import re
from collections import defaultdict
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tablegen.files.sheet import Sheet, Stack, looks_numeric
from tablegen.files.sheet_reader import named_sheet, read_sheets
from tablegen.inputs.advice import combinations
from tablegen.inputs.basis import story_and_case
from tablegen.inputs.layouts.grid import HEADER_WITHIN, Grid, as_a_title, find_grid
from tablegen.inputs.layouts.layout import Layout, Unread
from tablegen.inputs.layouts.programs import programs
from tablegen.inputs.layouts.proposal import heads_loads, propose
from tablegen.inputs.layouts.request import IGNORE, Request, spelling
from tablegen.inputs.layouts.roles import LOADS, case_in, role_of
from tablegen.inputs.schedules import unread
from tablegen.inputs.schedules.members import member_tables, with_members
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.inputs.schedules.sheet_loads import read
from tablegen.model import limits
from tablegen.model.errors import InputError, located, quoted
from tablegen.model.wording import sentence, shortened, some_of

MOST_TITLES = 20  # that are reprinted
NO_MARK, GIVE_MARKS = "this load has no mark", "Give every row its mark, spelled alike."


class Proposal(NamedTuple):
    """A file's sheets of loads, each with its layout; and its other sheets."""

    path: Path
    request: Request
    layouts: list[Layout]
    others: list[Sheet]


def propose_layouts(path: Path, request: Request) -> Proposal:
    request, sheets = request.with_its_layout(), read_sheets(path)
    with located(str(path)):
        grids = _grids(sheets, request)
        layouts = [propose(grid, request) for grid in grids]
    names = {sheet.name for grid in grids for sheet in grid.sheet.parts}
    others = [sheet for sheet in sheets if sheet.name not in names]
    return Proposal(path, request, layouts, others)


def read_schedule(proposal: Proposal) -> Schedule:
    """Reads the loads by their layouts, and lists all that those leave unread."""
    path, request, layouts, others = proposal
    program = layouts[0].grid.program
    with located(str(path)):
        _refuse_lost_columns(layouts, request)
        if not layouts[0].of(*LOADS):
            raise InputError(_nothing_found([layouts[0].grid.sheet], request))
        schedule = read(layouts, request, path.name)
        _refuse_doubtful_marks(schedule)
        left = [leftover for layout in layouts for leftover in unread.in_a_table(layout)]
        changed = [sheet for sheet in others if request.has_changed(sheet)]
        others = [sheet for sheet in others if sheet in changed or not request.leaves_out(sheet)]
        for layout in list(member_tables(others if program else (), request, only_known=True)):
            schedule = with_members(schedule, layout, request)
            others.remove(layout.grid.sheet)
            left += unread.in_a_table(layout)
        for sheet in () if request.keys.sheet else others:
            if not (program and program.exports(sheet)):
                left += unread.of_a_sheet(sheet, sheet in changed)
    if request.keys.members:
        schedule, more = _with_a_second_file(schedule, Path(request.keys.members), request)
        left += more
    titles = dict.fromkeys(u.text for u in left if u.kind == "title" and u.text)
    said = [f"The sheet also says: {shortened(text, 200)}" for text in list(titles)[:MOST_TITLES]]
    names = [quoted(sheet.name) for sheet in proposal.others if sheet in others and len(sheet)]
    notes = [*schedule.notes, *([f"Sheets not read: {some_of(names)}."] if names else [])]
    return replace(
        schedule,
        unread=tuple(leftover for leftover in left if leftover.kind != "title"),
        understood=(*schedule.understood, *map(sentence, said)),
        notes=tuple(dict.fromkeys(notes)),
    )


def _refuse_lost_columns(layouts: list[Layout], request: Request) -> None:
    there = {spelling(layout.grid.name(c)) for layout in layouts for c in range(layout.grid.width)}
    saved = request.saved.columns if request.saved and not request.is_saving else {}
    for name, uses in saved.items():
        if spelling(name) not in there and {use.role for use in uses} - {"remark", IGNORE}:
            raise InputError(
                f"the layout reads {quoted(name)} as {uses[0].role}, and this file has no such "
                "column. Restore it; or, if it is not needed, save the layout again."
            )


def _with_a_second_file(
    schedule: Schedule, path: Path, request: Request
) -> tuple[Schedule, list[Unread]]:
    sheets, left = read_sheets(path), list[Unread]()
    with located(str(path)):
        if not (layouts := list(member_tables(sheets, request, only_known=False))):
            raise InputError("no members found. Head one column Mark, and another Size.")
        for layout in layouts:
            schedule = with_members(schedule, layout, request)
            sheets.remove(layout.grid.sheet)
            left += unread.in_a_table(layout)
    left += [leftover for sheet in sheets for leftover in unread.of_a_sheet(sheet)]
    for force in (u for u in left if u.likely_role and not request.settles(u)):
        raise InputError(
            f"{path}: {force.place}: {quoted(force.name)} may be a load, and a file of members "
            f"gives none. Move it to the schedule; or give {request.advice.ignore(force.name)}."
        )
    # A layout's columns and sheets are the schedule's own, so it lists these among its notes.
    left = [u._replace(kind="note") if u.kind in ("column", "sheet") else u for u in left]
    return schedule, [u._replace(place=f"{path.name}, {u.place}") for u in left]


def _grids(sheets: list[Sheet], request: Request) -> list[Grid]:
    """Chooses the sheets to read. Of a program's export, only its own sheet of loads counts."""
    wanted = [sheet for sheet in sheets if not request.leaves_out(sheet)]
    if (name := request.keys.sheet) is not None:
        if any(sheet.name is None for sheet in sheets):
            raise InputError(f"a text file has no sheet {quoted(name)}. Leave that out.")
        wanted = [named_sheet(sheets, name)]
    count = max((sum(c.filled.any() for c in sheet.columns) for sheet in wanted), default=0)
    if count > limits.SCHEDULE_COLUMNS:
        raise InputError(
            f"{count:,} columns are over the limit of {limits.SCHEDULE_COLUMNS:,} in a sheet. "
            "Delete those that you do not need."
        )
    heads = partial(heads_loads, request=request)
    grids = [
        grid for sheet in wanted if (grid := find_grid(sheet, heads, request.advice, programs()))
    ]
    if exports := [grid for grid in grids if grid.program]:
        return [g for g in exports if g.program and g.sheet.name == g.program.sheet] or exports
    _refuse_a_model_with_no_forces(wanted)
    if not grids and (request.is_saving or request.saved) and wanted:  # its layout names them
        widest = _widest_headings(wanted)
        grid = find_grid(wanted[0], lambda titles: titles == widest, request.advice, ())
        grids = [grid] if grid else []
    if not grids:
        raise InputError(_nothing_found(wanted, request))
    return _with_cases_stacked(grids)


def _refuse_a_model_with_no_forces(sheets: list[Sheet]) -> None:
    titles = [sheet.line(0) for sheet in sheets if len(sheet)]
    if titles and all(re.match("TABLE: (?!.*Forces)", title) for title in titles):
        tables = (f"{p.program}'s {quoted(p.sheet)}" for p in programs() if p.sheet and p.titles)
        raise InputError(f"this export has no table of forces. Export {', or '.join(tables)}.")


def _with_cases_stacked(grids: list[Grid]) -> list[Grid]:
    """Reads as one table the like sheets that are named as load cases, such as Dead and Live."""
    alike = defaultdict(list)
    for grid in grids:
        story, case = story_and_case(grid.sheet.name or "")
        alike[(story, *grid.titles) if case else grid].append(grid)
    stacked = []
    for first, *others in alike.values():
        story, case = story_and_case(first.sheet.name or "")
        sheets = [grid.sheet for grid in (first, *others)]
        stacked.append(replace(first, sheet=Stack(story or case, sheets)) if case else first)
    return stacked


def _widest_headings(sheets: list[Sheet]) -> list[str]:
    rows = (sheet.row(r) for sheet in sheets for r in range(min(len(sheet), HEADER_WITHIN)))
    worded = [row for row in rows if not any(map(looks_numeric, row))]
    widest = max(worded, key=lambda row: sum(cell is not None for cell in row), default=[])
    return list(map(as_a_title, widest))


def _nothing_found(sheets: list[Sheet], request: Request) -> str:
    if any(
        len(s.columns) == 1
        and s.columns[0].where(lambda cell: re.search(r"\d {3,}\S", str(cell))).any()
        for s in sheets
    ):
        return (
            "this is a printed report, whose columns are lined up with spaces. Export the table "
            "to Excel instead; or, in Excel, split it with Data > Text to Columns > Fixed width."
        )
    titles = list(filter(None, _widest_headings(sheets)))
    seen = ", ".join(f"{quoted(title)} as {role_of(title) or 'nothing'}" for title in titles)
    return (
        f"no loads found. {f'The headings were understood so: {seen}. ' if seen else ''}Head the "
        "columns mark, case, and then shear, axial and ex or moment; or say which is which, as "
        f"with {request.advice.column('shear', 'HEADING')} and "
        f"{request.advice.column('mark', 'HEADING')}. Columns of dead and live load need "
        f"your factors {request.advice.section}: {combinations(map(case_in, titles))}."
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
