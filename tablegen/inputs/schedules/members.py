"""Sizes and spans from a table of members: a program's other sheets, or a second file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from tablegen.aisc.beams import system_of_a_name
from tablegen.files.sheet import Sheet
from tablegen.files.texts import Texts
from tablegen.inputs.layouts.grid import find_grid
from tablegen.inputs.layouts.keys import ScheduleSection
from tablegen.inputs.layouts.layout import Layout
from tablegen.inputs.layouts.programs import programs
from tablegen.inputs.layouts.proposal import propose
from tablegen.inputs.layouts.request import Request, spelling
from tablegen.inputs.layouts.roles import role_of
from tablegen.inputs.schedules import beams
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.inputs.schedules.table import LoadTable
from tablegen.model.errors import InputError, quoted

OF_A_MEMBER = ("mark", "story", "size", "span", "remark", "cope", "bottom cope")


def member_tables(sheets: Sequence[Sheet], request: Request, only_known: bool) -> Iterator[Layout]:
    """Finds the tables of members that a program exports; or any with marks, and sizes or spans."""

    def heads_members(titles: list[str]) -> bool:
        roles = set(map(role_of, titles))
        return not only_known and "mark" in roles and bool(roles & {"size", "span"})

    plain = Request(request.units, ScheduleSection(), request.advice)
    for sheet in sheets:
        if grid := find_grid(sheet, heads_members, request.advice, programs("members")):
            layout = propose(grid, plain)
            kept = [
                replace(use, end="") for use in layout.of(*OF_A_MEMBER)
            ]  # each is for both ends
            yield replace(layout, uses=kept, wanted={})


def with_members(schedule: Schedule, layout: Layout, request: Request) -> Schedule:
    """Gives each mark the size, span, cope and remarks that a table of members has for it."""
    table = LoadTable(layout, Request(request.units, ScheduleSection()))
    by_story = bool(layout.of("story")) and any(schedule.stories.names)
    ours = schedule.stories.joined(schedule.labels) if by_story else schedule.labels
    theirs = table.stories.joined(table.labels) if by_story else table.labels
    sizes, row_of = table.texts("size"), dict[str, int]()
    for row in range(table.count):
        if sizes(row_of.setdefault(spelling(theirs(row)), row)) != sizes(row):
            raise InputError(f"{table.place(row)}: {quoted(theirs(row))} has two sizes. Keep one.")
    rows = np.array([row_of.get(spelling(name), -1) for name in ours.names])[ours.codes]
    copes = beams.copes_of(table, np.arange(table.count), Texts.same("", table.count))
    listed, copes = (
        Texts([*column.names, ""], np.append(column.codes, len(column.names))[rows]).tidy()
        for column in (sizes, copes)
    )
    spans = np.append(beams.spans_of(table), np.nan)[rows]
    usual = layout.grid.program.usual_remark if layout.grid.program else "(?!)"
    remarks, marks = list(schedule.remarks), np.append(table.marks, -1)[rows]
    if layout.grid.program:  # its remark is on the steel, which only a W shape's rating uses
        marks[~listed.where(system_of_a_name)] = -1
    for remark, text in beams.remarks_of(table):
        if not re.fullmatch(usual, text) and len(loads := np.flatnonzero(np.isin(marks, remark))):
            remarks.append((loads, text))
    has_size = schedule.sizes.where(bool)
    others = schedule.other_sizes
    if (has_size & listed.where(bool)).any():
        others = "the table of members", listed
    return replace(
        schedule,
        sizes=schedule.sizes.where_else(has_size, listed),
        other_sizes=others,
        copes=schedule.copes.where_else(schedule.copes.where(bool), copes),
        spans=np.where(np.isnan(schedule.spans), spans, schedule.spans),
        remarks=remarks,
    )
