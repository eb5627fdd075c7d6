"""The steps from one sheet's grid to its loads."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np

from tablegen.files.sheet import in_runs
from tablegen.files.wording import many, sentence, some_of
from tablegen.inputs.schedules import basis, beams, cases, doubts
from tablegen.inputs.schedules.accounting import Read, account_for_brackets, account_for_columns
from tablegen.inputs.schedules.basis import Basis
from tablegen.inputs.schedules.cells import as_text
from tablegen.inputs.schedules.columns import assign, in_words
from tablegen.inputs.schedules.components import M, Rows, X, Y
from tablegen.inputs.schedules.counting import loads_of, those_that_count, with_combinations
from tablegen.inputs.schedules.grid import Grid
from tablegen.inputs.schedules.layout import ScheduleSection
from tablegen.inputs.schedules.placing import forces_of, guesses_of, out_of_plane
from tablegen.inputs.schedules.roles import LOADS, UNIT_OF
from tablegen.inputs.schedules.schedule import Schedule, SheetRows
from tablegen.inputs.schedules.surroundings import (
    account_for_remarks,
    account_for_rows,
    rows_around,
)
from tablegen.inputs.schedules.texts import Texts
from tablegen.inputs.schedules.values import Values
from tablegen.model import limits
from tablegen.model.errors import InputError, quoted
from tablegen.model.units import Units

_A_SUM = re.compile(r"(sub|grand)? ?(totals?|sums?):?|[Σ∑]", re.IGNORECASE)
LIMITS = ("max rows", "max height")


def read_grid(
    grid: Grid, units: Units, layout: ScheduleSection, for_tabs: bool, name: str
) -> Schedule:
    listed = cases.listed_by(grid.program, grid) if grid.program else {}
    combinations = listed | dict(layout.combinations or {})
    columns = assign(grid, layout, {key for factors in combinations.values() for key in factors})
    try:
        return _schedule(Values(grid, columns, units, layout, combinations), for_tabs, name)
    except InputError as error:
        raise InputError(
            f"{error}\nThe columns were taken so: {in_words(grid, columns, {})}."
        ) from None


def _schedule(table: Values, for_tabs: bool, name: str) -> Schedule:
    _refuse_impossible_rows(table)
    rows = loads_of(table)
    _account_for_the_rest(table, rows)
    rows = with_combinations(table, those_that_count(table, rows))
    forces = forces_of(table, rows, needs_ex=not for_tabs)
    source = rows.source
    table.cells.refuse_faults()
    given = table.columns.of(*UNIT_OF)
    table.cautions += doubts.of_the_columns(table.cells, {use: table.numbers[use] for use in given})
    if for_tabs:
        table.cautions += [*beams.of_the_sizes(table), *beams.of_the_details(table)]
    if not forces.about_the_centroid(1).any():
        table.cautions.append("every load is zero. Check which columns were read as loads.")
    return Schedule(
        sources=[
            SheetRows(table.grid, table.cells.rows[source], 0, tuple(rows_around(table.cells)))
        ],
        forces=forces,
        labels=table.labels.at(source).tidy(),
        stories=table.stories.at(source).tidy(),
        cases=rows.case.tidy(),
        ends=rows.end,
        tables=table.texts("table").at(source).tidy(),
        sizes=table.texts("size").at(source).tidy(),
        copes=beams.copes_of(table).at(source).tidy(),
        limits={key: np.nan_to_num(table.column(key), nan=np.inf)[source] for key in LIMITS},
        out_of_plane=out_of_plane(table, rows),
        always_by_story=bool(table.program),
        bases=tuple(_bases(table, rows)),
        guesses=tuple(guesses_of(table, forces)),
        understood=tuple(_understood(table, len(source), name)),
        notes=tuple(table.notes),
        cautions=tuple(table.cautions),
    )


def _refuse_impossible_rows(table: Values) -> None:
    blank = [np.isnan(table.numbers[use].values) for use in table.columns.of(*LOADS)]
    table.refuse(np.all(blank, axis=0), "", "this row has no load. Type it, or 0.")
    table.refuse(
        table.labels.where(_A_SUM.fullmatch), "mark", "this row is a sum, and no load. Remove it."
    )
    too_large = np.abs(table.column("angle")) > limits.LARGEST_ANGLE
    table.refuse(too_large, "angle", "this angle is too large.")
    behind = table.column("ex to first line") < 0
    table.refuse(behind, "ex to first line", "the distance to the first line must be zero or more.")
    table.refuse(
        table.column("max rows") < 1, "max rows", "this must be 1 or more, or blank for no limit."
    )
    table.refuse(
        table.column("max height") <= 0,
        "max height",
        "this must be above zero, or blank for no limit.",
    )
    if table.columns.of("station"):
        table.refuse(
            np.isnan(table.column("station")), "station", "this row has no station. Type it."
        )
    table.cells.refuse_faults()


def _account_for_the_rest(table: Values, rows: Rows) -> None:
    """Compares each column that was not read with what was."""
    size, force, moment = rows.values.size, *np.zeros((2, table.count))
    arms = np.nan_to_num(np.fmax(np.abs(table.column("ex")), table.column("ex to first line")))
    np.maximum.at(force, rows.source, np.hypot(size[X], size[Y]))
    np.maximum.at(moment, rows.source, size[M] + size[Y] * arms[rows.source])
    ignored, cautions = account_for_columns(table.cells, table.columns, Read(force, moment))
    table.cautions += cautions
    table.cautions += account_for_brackets(table.cells, table.columns)
    table.cautions += account_for_remarks(table.cells, table.columns)
    table.cautions += account_for_rows(table.cells, table.columns, table.layout.ignore or ())
    table.notes += [f"Columns ignored: {', '.join(ignored)}."] if ignored else []
    if dividers := table.cells.body.dividers:
        table.notes.append(f"Taken for dividers: {some_of(list(map(quoted, dividers.values())))}.")
    if table.cells.body.notes:
        table.notes.append(f"Taken for notes: {in_runs(table.cells.body.notes)}.")
    if (
        table.by_columns
        and (totals := ~rows.is_combined & rows.case.where(lambda name: not name)).any()
    ):
        total = np.zeros(table.count)
        np.maximum.at(total, rows.source[totals], np.hypot(size[X], size[Y])[totals])
        greater = int((force > 1.01 * total + 0.15 * table.units.kip).sum())  # beyond rounding
        table.notes.append(
            f"In {greater:,} of {many(table.count, 'row')} a combination is greater than the total "
            "that is given. The greater of them counts."
        )


def _bases(table: Values, rows: Rows) -> Iterator[Basis]:
    """Finds what says LRFD or ASD. Words on loads that were then factored no longer hold."""
    grid, cells, source = table.grid, table.cells, rows.source
    as_given = ~rows.is_combined

    def place(load: int, column: int | None = None) -> str:
        return cells.place(source[load], column)

    if grid.program and grid.program.design_line:
        for at, line in grid.lines_above():
            if found := re.match(grid.program.design_line, line):
                yield Basis(found[1], f"{at}: {quoted(line)}", np.ones(len(source), bool))
    yield from basis.in_the_cases(rows.case, table.marks[source], place)
    if grid.program:
        return
    sheet = grid.sheet
    used = {use.column for use in table.columns.uses}
    for use in table.columns.of(*LOADS):
        ignore = grid.advice.ignore(grid.handle(use.column))
        or_else = f" If another column has the factored loads, give {ignore}."
        for found_in in basis.in_a_heading(sheet.place(grid.top, use.column), use.title, as_given):
            yield found_in._replace(or_else=or_else if table.columns.of(use.role)[1:] else "")
    lines = [(sheet.place(r), as_text(cell)) for r in cells.prose for cell in sheet.row(r)]
    yield from basis.in_titles([("the sheet's name", sheet.name or ""), *lines], as_given)
    for r, name in cells.body.dividers.items():
        yield from basis.in_titles([(sheet.place(r), name)], as_given & (cells.rows[source] > r))
    for c in set(range(len(sheet.columns))) - used - table.columns.ignored:
        column = cells.column(c)
        words = Texts(list(map(as_text, column.cells)), column.codes[cells.rows[source]])
        for found_in in basis.in_a_column(grid.title(c), words, partial(place, column=c)):
            yield found_in._replace(rows=found_in.rows & as_given)


def _understood(table: Values, count: int, name: str) -> Iterator[str]:
    sheet = table.grid.sheet
    source = name if sheet.name is None else f"{name}, sheet '{sheet.name}'"
    by = f", as {table.program} exports them" if table.program else ""
    yield f"Read {many(count, 'load')} from {source}, {in_runs(table.cells.rows)}{by}."
    bare = {use.column for use, read in table.numbers.items() if read.is_bare.all()}
    units = {c: unit for c, unit in table.cells.wanted.items() if c in bare} | table.cells.stated
    yield sentence(f"Columns: {in_words(table.grid, table.columns, units)}")
    if table.program:
        yield "The signs are the program's own, so each component is rated in its worse sense."
    if applied := [*table.by_columns, *table.by_rows]:
        yield f"Combinations applied: {some_of(applied)}."
