"""Reads each sheet's loads by its layout, step by step."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import numpy as np

from tablegen.files.sheet import Stack, as_text, in_runs
from tablegen.inputs import advice, basis
from tablegen.inputs.basis import Basis
from tablegen.inputs.layouts.layout import Layout, Unread
from tablegen.inputs.layouts.request import IT_HOLDS, Request
from tablegen.inputs.layouts.roles import ARMS, LOADS
from tablegen.inputs.schedules import beams, cases, combining, load_positions, readings
from tablegen.inputs.schedules.combining import Combinations
from tablegen.inputs.schedules.components import LoadRows, X, Y
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.inputs.schedules.table import LoadTable
from tablegen.model import limits
from tablegen.model.errors import InputError, quoted
from tablegen.model.verdict import Caution, Question
from tablegen.model.wording import many, sentence, some_of
from tablegen.rating.forces import Forces


def read(layouts: Sequence[Layout], request: Request, name: str) -> Schedule:
    """Reads each sheet. All are counted first, since combinations can multiply their loads."""
    counted = []
    for layout in layouts:
        with _saying_the_columns(layout):
            table = LoadTable(layout, request)
            counted.append((table, combining.combinations_of(table)))
        if (count := sum(combining.count(*pair) for pair in counted)) > limits.SCHEDULE_LOADS:
            raise InputError(
                f"its rows and combinations make {count:,} loads or more, over the limit of "
                f"{limits.SCHEDULE_LOADS:,}. Give fewer combinations, or split the schedule."
            )
    parts = []
    for table, combinations in counted:
        with _saying_the_columns(table.layout):
            parts.append(_schedule(table, combinations, request.needs_ex, name))
    return Schedule.joined(parts)


@contextmanager
def _saying_the_columns(layout: Layout) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{error}\nThe columns were taken so: {layout.in_words()}.") from None


def _loads(table: LoadTable, combinations: Combinations, needs_ex: bool) -> tuple[LoadRows, Forces]:
    rows = combining.loads_of(table, combinations)
    rows = combining.those_that_count(table, rows, combinations)
    rows = combining.combined(table, rows, combinations)
    return rows, load_positions.forces_of(table, rows, needs_ex)


def _schedule(table: LoadTable, combinations: Combinations, needs_ex: bool, name: str) -> Schedule:
    readings.raise_the_totals(table)
    _refuse_impossible_rows(table)
    rows, forces = _loads(table, combinations, needs_ex)
    table.refuse_faults()
    table.cautions += load_positions.column_questions(table)
    if not forces.about_the_centroid(1).any():
        answer = "Check which columns were read as loads."
        table.cautions.append(Question("every load is zero.", "columns", answer=answer))
    source = rows.source
    cautions = [c.under(np.broadcast_to(c.where, table.count)[source]) for c in table.cautions]
    cautions += [*_bases(table, rows), *_of_the_cases(table, rows, any(combinations))]
    for reading, other in readings.other_readings(table):
        theirs = _loads(other, combinations, needs_ex)[1]
        more = [getattr(theirs, part) - getattr(forces, part) for part in reading.CHANGED]
        cautions.append(reading.under(np.array(more)))
    return Schedule(
        origins=(load_positions.SheetOrigin.of(table, name),),
        sheets=np.zeros(len(source), int),
        rows=table.rows[source],
        forces=forces,
        labels=table.labels.at(source).tidy(),
        stories=table.stories.at(source).tidy(),
        cases=combining.named_by_their_forces(table, rows).tidy(),
        ends=rows.end,
        tables=table.texts("table").at(source).tidy(),
        sizes=table.texts("size").at(source).tidy(),
        other_sizes=beams.other_sizes_of(table).at(source),
        copes=beams.copes_of(table, source, rows.end),
        supports=beams.supports_of(table, source, rows.end),
        spans=beams.spans_of(table)[source],
        max_rows=np.nan_to_num(table.values("max rows"), nan=np.inf)[source],
        max_heights=np.nan_to_num(table.values("max height"), nan=np.inf)[source],
        out_of_plane=load_positions.out_of_plane(table, rows),
        remarks=beams.remarks_of(table).at(source),
        if_unused=tuple(_if_unused(table.layout)),
        cautions=tuple(cautions),
        understood=tuple(_understood(table, len(source), name, combinations)),
        notes=(*table.notes, *_left_out(table, rows)),
    )


def _refuse_impossible_rows(table: LoadTable) -> None:
    blank = [np.isnan(table.numbers[use].values) for use in table.layout.of(*LOADS)]
    table.refuse(np.all(blank, axis=0), "", "this row has no load. Type it, or 0.")
    values, no_limit = table.values, "or blank for no limit"
    wrong = {
        "angle": (np.abs(values("angle")) > limits.LARGEST_ANGLE, "this angle is too large"),
        "ex to first line": (values("ex to first line") < 0, "this must be zero or more"),
        "max rows": (values("max rows") < 1, f"this must be 1 or more, {no_limit}"),
        "max height": (values("max height") <= 0, f"this must be above zero, {no_limit}"),
        "station": (np.isnan(values("station")), "this row has no station. Type it"),
    }
    for role, (rows, reason) in wrong.items():
        if table.layout.of(role):
            table.refuse(rows, role, f"{reason}.")
    table.refuse_faults()


def _left_out(table: LoadTable, rows: LoadRows) -> Iterator[str]:
    layout, body = table.layout, table.layout.body
    if ignored := [layout.grid.quoted(c) for c in layout.without_a_role if c in layout.ignored]:
        yield f"Columns ignored: {', '.join(dict.fromkeys(ignored))}."
    for what, left_out in ("struck out", body.struck), ("a sum", body.sums):
        if left_out:
            yield f"Left out, as {what}: {some_of(list(map(table.sheet.place, left_out)), 12)}."
    totals = ~rows.is_combined & ~rows.case.where(bool)
    if totals.any() and rows.is_combined.any():
        force, (most, total) = np.hypot(*rows.values.size[X : Y + 1]), np.zeros((2, table.count))
        np.maximum.at(most, rows.source, force)
        np.maximum.at(total, rows.source[totals], force[totals])
        greater = int((most > 1.01 * total + 0.15 * table.units.kip).sum())  # beyond rounding
        where = f"In {greater:,} of {many(table.count, 'row')}"
        yield f"{where} a combination is greater than the total that is given. The greater counts."


def _if_unused(layout: Layout) -> Iterator[tuple[str, Unread]]:
    """Lists the columns that matter if the connection cannot use them, each with its role."""
    for use in layout.of(*ARMS, "support"):
        grid, c = layout.grid, use.column
        if values := "; ".join(layout.values_in(c)):
            text = f"{grid.quoted(c)} is read as {use.role}, and is not used{IT_HOLDS}{values}"
            yield use.role, Unread(grid.sheet.place(grid.top, c), text, grid.handle(c))


def _bases(table: LoadTable, rows: LoadRows) -> Iterator[Caution]:
    """Finds each statement of LRFD or ASD, except those on loads that were then factored."""
    grid, sheet, layout, source = table.grid, table.sheet, table.layout, rows.source
    as_given, program, around = ~rows.is_combined, table.grid.program, []
    for r in *range(grid.first), *layout.body.dividers, *layout.body.notes:
        if program and (match := re.match(program.design_line, sheet.line(r))):
            line = f"{sheet.place(r)}: {quoted(sheet.line(r))}"
            yield Basis(line, where=np.ones(len(source), bool), design=match[1])
        elif program and program.prints(sheet, r):
            continue
        elif grid.top < r < table.rows[-1]:  # it is about the rows below it
            below = as_given & (table.rows[source] > r)
            yield from basis.in_titles([(sheet.place(r), sheet.line(r))], below)
        else:
            around += [(sheet.place(r), as_text(cell)) for cell in sheet.row(r)]
    around += [("the printed header or footer", text) for text in sheet.extras.margins]
    comments = sheet.extras.comments.items()
    around += [(sheet.place(r, c), text) for (r, c), text in comments if r <= grid.top]
    yield from basis.in_titles(around, as_given)
    for use in () if program else layout.of(*LOADS):
        ignore = grid.advice.ignore(grid.handle(use.column))
        or_else = f" If another column has the factored loads, give {ignore}."
        place, title = sheet.place(grid.top, use.column), table.title(use)
        for said in basis.in_a_heading(place, title, as_given, is_a_symbol=use.end != "a"):
            yield replace(said, or_else=or_else if layout.of(use.role)[1:] else "")
    for use in layout.of("remark"):
        in_its_column = partial(table.place, column=use.column)
        for said in basis.in_a_column(table.title(use), table.words(use), in_its_column):
            yield said.under(said.where[source] & as_given)


def _of_the_cases(table: LoadTable, rows: LoadRows, has_combinations: bool) -> Iterator[Caution]:
    types, source = table.types.at(rows.source), rows.source
    is_whole = cases.is_a_combination(types) | cases.may_hold_its_factors(types)
    parts = None if has_combinations else types.where(bool) & ~is_whole
    yield from basis.in_the_cases(
        rows.case, table.marks[source], lambda i: table.place(source[i]), parts
    )
    numbered = rows.case.where(str.isdigit) & ~types.where(bool)
    if table.program and numbered.any() and not (has_combinations or table.keys.design):
        names = rows.case.at(numbered).tidy().names
        text = f"the cases have only numbers, {some_of(names)}. Each is checked alone."
        answer = f"If they are single cases, give {advice.combinations(names)}. "
        answer += table.grid.advice.design
        yield Question(text, "design", numbered, answer=answer, elsewhere="combinations")


def _understood(
    table: LoadTable, count: int, name: str, combinations: Combinations
) -> Iterator[str]:
    sheet = table.sheet
    on = "" if sheet.name is None else f"sheet '{sheet.name}', "
    where = f"{name}, {on}{in_runs(table.rows)}"
    if isinstance(sheet, Stack):
        names = some_of([quoted(part.name) for part in sheet.parts])
        where = f"{name}, with a load case on each of its sheets {names}"
    by = f", as {table.program} exports them" if table.program else ""
    yield f"Read {many(count, 'load')} from {where}{by}."
    bare = [use.column for use, column in table.numbers.items() if column.is_bare.all()]
    yield sentence(f"Columns: {table.layout.in_words(bare)}")
    if table.program:
        yield "The signs are the program's own, so each component is rated in its worse sense."
    if applied := [*combinations.by_columns, *combinations.by_rows]:
        yield f"Combinations applied: {some_of(applied)}."
