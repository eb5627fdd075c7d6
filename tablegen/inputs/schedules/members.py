"""Sizes and spans from a table of members: a program's other sheets, or a second file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from tablegen.aisc.beams import system_of_a_name
from tablegen.files.sheet import Codes, Sheet
from tablegen.files.texts import Texts, groups_of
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
from tablegen.model.numbers import Array, plain
from tablegen.model.verdict import Caution, Note, Question
from tablegen.model.wording import sentence, some_of

OF_A_MEMBER = ("mark", "story", "size", "span", "remark", "cope", "bottom cope", "support")


def member_tables(sheets: Sequence[Sheet], request: Request, only_known: bool) -> Iterator[Layout]:
    """Finds the tables of members that a program exports; or any with marks, and sizes or spans."""

    def heads_members(titles: list[str]) -> bool:
        roles = set(map(role_of, titles))
        return not only_known and "mark" in roles and bool(roles & {"size", "span"})

    plain = Request(request.units, ScheduleSection(), request.advice)
    for sheet in sheets:
        if grid := find_grid(sheet, heads_members, request.advice, programs("members")):
            layout = propose(grid, plain)
            for_both_ends = [replace(use, end="") for use in layout.of(*OF_A_MEMBER)]
            yield replace(layout, uses=for_both_ends, wanted={})


def with_members(schedule: Schedule, layout: Layout, request: Request) -> Schedule:
    """Gives each mark what a table of members says of it. No two places may disagree."""
    table = LoadTable(layout, Request(request.units, ScheduleSection()))
    every, no_ends = np.arange(table.count), Texts.same("", table.count)
    by_story = any(table.stories.names) and any(schedule.stories.names)
    theirs = table.stories.joined(table.labels) if by_story else table.labels
    row_of = {spelling(theirs(row)): row for row in reversed(range(table.count))}
    firsts = np.array([row_of[spelling(name)] for name in theirs.names])[theirs.codes]
    whole, short = (
        np.array([row_of.get(spelling(name), -1) for name in names.names])[names.codes]
        for names in (schedule.stories.joined(schedule.labels), schedule.labels)
    )
    rows = np.where(whole < 0, short, whole)  # of each load, in the table
    if (rows < 0).all():
        raise InputError(
            f"none of its marks, such as {quoted(theirs(0))}, is one of the schedule's, such as "
            f"{quoted(schedule.marks(0))}. Spell them alike."
        )

    def merged(what: str, ours: Texts, listed: Texts) -> Texts:
        for other, row in (listed.at(firsts), every), (ours, rows):
            given = _in_rows(listed, row)
            for i in groups_of(other.codes, given.codes)[1].tolist():
                if other(i) and given(i) and spelling(other(i)) != spelling(given(i)):
                    raise InputError(
                        f"{table.place(row[i])}: the {what} of {quoted(theirs(row[i]))} is "
                        f"{quoted(given(i))} here, and {quoted(other(i))} "
                        f"{'in the schedule' if other is ours else 'above'}. Make them agree."
                    )
        return ours.where_else(ours.where(bool), given)

    sizes = [beams.spelled(texts, request.units) for texts in (schedule.sizes, table.texts("size"))]
    spans = beams.spans_of(table)
    merged("span", _as_texts(schedule.spans), _as_texts(spans))  # to stop at a conflict
    return replace(
        schedule,
        sizes=merged("size", *sizes),
        copes=merged("cope", schedule.copes, beams.copes_of(table, every, no_ends)),
        supports=merged("support", schedule.supports, beams.supports_of(table, every, no_ends)),
        spans=np.fmin(schedule.spans, np.append(spans, np.nan)[rows]),
        remarks=schedule.remarks.joined(_remarks(table, rows), "\n"),
        cautions=(*schedule.cautions, *_unmatched(schedule, theirs, rows)),
    )


def _in_rows(texts: Texts, rows: Codes) -> Texts:
    """Gives the text in each of these rows of a table; and a blank for -1, which is no row."""
    return Texts([*texts.names, ""], np.append(texts.codes, len(texts.names))[rows])


def _as_texts(spans: Array) -> Texts:
    lengths, codes = np.unique(np.nan_to_num(spans), return_inverse=True)
    return Texts([plain(float(f"{length:.3g}")) if length else "" for length in lengths], codes)


def _remarks(table: LoadTable, rows: Codes) -> Texts:
    remarks, program = beams.remarks_of(table).at(np.arange(table.count)), table.grid.program
    if program:  # its remark is on the steel, which only a W shape's rating uses
        is_usual = remarks.where(lambda text: re.fullmatch(program.usual_remark, text))
        remarks.codes[is_usual | ~table.texts("size").where(system_of_a_name)] = len(remarks.names)
    return _in_rows(remarks, rows)


def _unmatched(schedule: Schedule, theirs: Texts, rows: Codes) -> Iterator[Caution]:
    """Names what matches nothing. Where both tables have such marks, one may be misspelled."""
    spare = theirs.at(~np.isin(theirs.codes, theirs.codes[rows[rows >= 0]])).tidy().names
    lacking = schedule.marks.at(rows < 0).tidy().names
    said = [f"the table of members does not list {some_of(lacking)}"] if lacking else []
    said += [f"no load is on the members {some_of(spare)}"] if spare else []
    if lacking and spare:
        yield Question(sentence("; and ".join(said)), "members", rows < 0, answer="List each mark.")
    elif said:
        yield Note(sentence(said[0]), where=np.ones(len(rows), bool))
