"""Reads one sheet's loads by its layout, step by step."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np

from tablegen.files.sheet import Codes, as_text, in_runs
from tablegen.files.wording import many, sentence, some_of
from tablegen.inputs import basis
from tablegen.inputs.basis import Basis
from tablegen.inputs.layouts.layout import Layout, Unread
from tablegen.inputs.layouts.request import Request
from tablegen.inputs.layouts.roles import LOADS
from tablegen.inputs.schedules import beams, cases, combining, load_positions
from tablegen.inputs.schedules.components import LoadRows, M, X, Y
from tablegen.inputs.schedules.schedule import Schedule, SheetRows
from tablegen.inputs.schedules.table import LoadTable
from tablegen.inputs.schedules.unread import refuse_greater_columns
from tablegen.model import limits
from tablegen.model.errors import InputError, quoted
from tablegen.model.verdict import Question

LIMITS = ("max rows", "max height")


def read(layout: Layout, request: Request, name: str) -> Schedule:
    try:
        return _schedule(LoadTable(layout, request), request, name)
    except InputError as error:
        raise InputError(f"{error}\nThe columns were taken so: {layout.in_words()}.") from None


def _schedule(table: LoadTable, request: Request, name: str) -> Schedule:
    _refuse_impossible_rows(table)
    combinations = combining.combinations_of(table)
    rows = combining.loads_of(table, combinations)
    _compare_with_the_rest(table, rows, bool(combinations.by_columns))
    rows = combining.those_that_count(table, rows, combinations)
    rows = combining.combined(table, rows, combinations)
    forces = load_positions.forces_of(table, rows, request.needs_ex)
    table.refuse_faults()
    table.cautions += load_positions.column_questions(table)
    if not forces.about_the_centroid(1).any():
        answer = "Check which columns were read as loads."
        table.cautions.append(Question("every load is zero.", "columns", answer=answer))
    source, layout = rows.source, table.layout
    ignored = [layout.grid.quoted(c) for c in layout.without_a_role if c in layout.ignored]
    table.notes += [f"Columns ignored: {', '.join(dict.fromkeys(ignored))}."] if ignored else []
    sizes, others = table.texts("size"), beams.other_sizes_of(table)
    a_load_of = np.zeros(table.marks.max() + 1, int)
    a_load_of[table.marks[source]] = np.arange(len(source))
    return Schedule(
        sources=[
            SheetRows(table.grid, table.rows[source], 0, load_positions.SheetOrigin.of(table, name))
        ],
        forces=forces,
        labels=table.labels.at(source).tidy(),
        stories=table.stories.at(source).tidy(),
        cases=combining.named_by_their_forces(table, rows).tidy(),
        ends=rows.end,
        tables=table.texts("table").at(source).tidy(),
        sizes=sizes.at(source).tidy(),
        other_sizes=others and (quoted(others[0]), others[1].at(source)),
        copes=beams.copes_of(table, source, rows.end),
        supports=beams.supports_of(table, source, rows.end),
        spans=beams.spans_of(table)[source],
        limits={key: np.nan_to_num(table.values(key), nan=np.inf)[source] for key in LIMITS},
        out_of_plane=load_positions.out_of_plane(table, rows),
        remarks=[(a_load_of[marks], text) for marks, text in beams.remarks_of(table)],
        if_unused=_if_unused(table),
        always_by_story=bool(table.program),
        bases=(*_bases(table, rows), *_bases_of_the_cases(table, rows, any(combinations))),
        understood=tuple(_understood(table, len(source), name, combinations)),
        notes=tuple(table.notes),
        cautions=tuple(
            c.under(np.broadcast_to(c.where, table.count)[source]) for c in table.cautions
        ),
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


def _compare_with_the_rest(table: LoadTable, rows: LoadRows, has_combinations: bool) -> None:
    """Compares each row's loads with its unread columns, and with its own total."""
    size, force, moment, total = rows.values.size, *np.zeros((3, table.count))
    arms = np.nan_to_num(np.fmax(np.abs(table.values("ex")), table.values("ex to first line")))
    np.maximum.at(force, rows.source, np.hypot(size[X], size[Y]))
    np.maximum.at(moment, rows.source, size[M] + size[Y] * arms[rows.source])
    refuse_greater_columns(table, force, moment)
    if has_combinations and (totals := ~rows.is_combined & ~rows.case.where(bool)).any():
        np.maximum.at(total, rows.source[totals], np.hypot(size[X], size[Y])[totals])
        greater = int((force > 1.01 * total + 0.15 * table.units.kip).sum())  # beyond rounding
        table.notes.append(
            f"In {greater:,} of {many(table.count, 'row')} a combination is greater than the total "
            "that is given. The greater of them counts."
        )


def _if_unused(table: LoadTable) -> dict[str, list[Unread]]:
    """Lists the filled columns by role, to be reported if the connection does not use them."""
    by_role: dict[str, list[Unread]] = {}
    grid, marks = table.grid, [use.column for use in table.layout.of("mark")]
    for use in table.layout.uses:
        c = use.column
        is_filled = c < len(grid.sheet.columns) and grid.sheet.columns[c].filled[table.rows].any()
        is_known = grid.program and any(
            use.role == program_columns for program_columns in grid.program.columns or ()
        )
        if is_filled and not is_known and c not in marks:
            text = f"{grid.quoted(c)} is read as {use.role}, and is not used"
            by_role.setdefault(use.role, []).append(
                Unread(grid.sheet.place(grid.top, c), text, grid.handle(c))
            )
    return by_role


def _bases(table: LoadTable, rows: LoadRows) -> Iterator[Basis]:
    """Finds each statement of LRFD or ASD, except those on loads that were then factored."""
    grid, sheet, layout, source = table.grid, table.sheet, table.layout, rows.source
    as_given, program = ~rows.is_combined, table.grid.program
    among = [r for r in (*layout.body.dividers, *layout.body.notes) if r < table.rows[-1]]
    around = [r for r in (*range(grid.first), *layout.body.notes) if r not in among]
    for r in around if program else ():
        if program and (match := re.match(program.design_line, sheet.line(r))):
            line = f"{sheet.place(r)}: {quoted(sheet.line(r))}"
            yield Basis(match[1], line, np.ones(len(source), bool))
    if program:
        around, among = (
            [r for r in lines if not program.prints(sheet, r)] for lines in (around, among)
        )
    for use in () if program else layout.of(*LOADS):
        ignore = grid.advice.ignore(grid.handle(use.column))
        or_else = f" If another column has the factored loads, give {ignore}."
        place, title = sheet.place(grid.top, use.column), table.title(use)
        for said in basis.in_a_heading(place, title, as_given, is_a_symbol=use.end != "a"):
            yield said._replace(or_else=or_else if layout.of(use.role)[1:] else "")
    lines = [(sheet.place(r), as_text(cell)) for r in around for cell in sheet.row(r)]
    yield from basis.in_titles([("the sheet's name", sheet.name or ""), *lines], as_given)
    for r in among:
        yield from basis.in_titles(
            [(sheet.place(r), sheet.line(r))], as_given & (table.rows[source] > r)
        )
    for use in layout.of("remark"):
        words = table.words(use).at(source)
        place_of = partial(_place, table, source, use.column)
        for said in basis.in_a_column(table.title(use), words, place_of):
            yield said._replace(rows=said.rows & as_given)


def _place(table: LoadTable, source: Codes, column: int | None, load: int) -> str:
    return table.place(source[load], column)


def _bases_of_the_cases(
    table: LoadTable, rows: LoadRows, has_combinations: bool
) -> Iterator[Basis]:
    types = table.types.at(rows.source)
    is_whole = cases.is_a_combination(types) | cases.may_hold_its_factors(types)
    loads = basis.Cases(
        rows.case,
        table.marks[rows.source],
        np.hypot(*rows.values.size[X : Y + 1]),
        partial(_place, table, rows.source, None),
    )
    yield from basis.in_the_names(loads)
    if not has_combinations:  # or else each case that they leave out has been named
        yield from basis.in_the_kinds(loads, are_parts=types.where(bool) & ~is_whole)


def _understood(
    table: LoadTable, count: int, name: str, combinations: combining.Combinations
) -> Iterator[str]:
    source = name if table.sheet.name is None else f"{name}, sheet '{table.sheet.name}'"
    by = f", as {table.program} exports them" if table.program else ""
    yield f"Read {many(count, 'load')} from {source}, {in_runs(table.rows)}{by}."
    bare = [use.column for use, column in table.numbers.items() if column.is_bare.all()]
    yield sentence(f"Columns: {table.layout.in_words(bare)}")
    if table.program:
        yield "The signs are the program's own, so each component is rated in its worse sense."
    if applied := [*combinations.by_columns, *combinations.by_rows]:
        yield f"Combinations applied: {some_of(applied)}."
