"""From a sheet's values to the loads that count: at the ends, enveloped and combined."""

from dataclasses import replace

import numpy as np

from tablegen.files.wording import many, some_of
from tablegen.inputs import mistakes
from tablegen.inputs.schedules import cases, doubts
from tablegen.inputs.schedules.components import (
    P,
    Rows,
    Span,
    X,
    Y,
    loads_in,
    refuse_too_many_loads,
    span_of,
)
from tablegen.inputs.schedules.roles import LOADS
from tablegen.inputs.schedules.texts import Texts, any_in_group, groups_of
from tablegen.inputs.schedules.values import Values
from tablegen.model.errors import InputError, quoted
from tablegen.model.numbers import table_directions
from tablegen.rating.rating import Mask


def _ends(table: Values) -> Texts:
    if table.columns.of("station"):
        return cases.at_the_ends(table.column("station"), table.marks)
    if uses := table.columns.of("end"):
        named = table.texts("end")
        word = "node" if "node" in uses[0].title.lower() else "end"
        return named._replace(names=[f"{word} {name}" for name in named.names])
    if table.program and not table.columns.of("case") and len(set(table.marks)) < table.count:
        turns = np.arange(table.count) - np.unique(table.marks, return_index=True)[1][table.marks]
        return Texts([f"end {i + 1}" for i in range(turns.max() + 1)], turns)
    return Texts.same("", table.count)


def loads_of(table: Values) -> Rows:
    """Makes the loads that the columns give, with every force as px and py."""
    spans = {
        use: span_of(use, table.numbers[use]) for use in table.columns.of(*LOADS, "out of plane")
    }
    rows = loads_in(spans, table.cases, _ends(table), table.by_columns)
    low, high = np.nan_to_num(rows.values)
    turned = table_directions(np.nan_to_num(table.column("angle"))[rows.source])
    for component, share in zip((X, Y), turned, strict=True):
        along = Span(low[P], high[P]).times(share)
        low[component] = low[component] + along.low
        high[component] = high[component] + along.high
    return replace(rows, values=Span(low, high))


def those_that_count(table: Values, rows: Rows) -> Rows:
    """Leaves out stations between the ends, modes, and cases whose combinations are given."""
    types = table.texts("case type").at(rows.source)
    marks = table.marks[rows.source]
    between = rows.end.where(lambda name: not name) & bool(table.columns.of("station"))
    is_mode = cases.modes(types, rows.case)
    is_given = cases.is_a_combination(types)
    is_part = any_in_group(marks, is_given) & ~is_given & ~_named(table, rows) & ~is_mode
    is_part &= ~cases.may_hold_its_factors(types)
    for left_out, words in (is_mode, "Modes are no loads"), (is_part, "The file has combinations"):
        if left_out.any():
            names = some_of(rows.case.at(left_out).tidy().names)
            table.notes.append(f"{words}, so these cases are left out: {names}.")
    if between.any():
        table.notes.append(f"Left out, as only the ends count: {many(int(between.sum()), 'row')}.")
    if not (kept := ~(between | is_mode | is_part)).any():
        raise InputError("its only cases are modes, which are no loads. Export the combinations.")
    if is_part.any():
        _warn_of_greater_parts(table, rows, kept, is_part & ~between)
    rows = rows.at(kept)
    extreme = cases.is_an_extreme(table.steps).take(rows.source)
    return cases.with_envelopes(rows, table.marks[rows.source], extreme)


def _warn_of_greater_parts(table: Values, rows: Rows, kept: Mask, left_out: Mask) -> None:
    """Warns of a case that is left out, and whose force is greater than any that its mark keeps."""
    sizes = np.maximum(-rows.values.low, rows.values.high)
    force, marks = np.hypot(sizes[X], sizes[Y]), table.marks[rows.source]
    greatest = np.zeros(marks.max() + 1)
    np.maximum.at(greatest, marks[kept], force[kept])
    if (is_greater := left_out & (force > greatest[marks] + 1e-6 * force.max())).any():
        names = some_of(list(map(quoted, rows.case.at(is_greater).tidy().names)))
        count = many(len(np.unique(marks[is_greater])), "mark")
        table.cautions.append(
            f"on {count}, a case that is left out is greater than every combination: {names}. "
            "See that the export has all of the combinations."
        )


def _named(table: Values, rows: Rows) -> Mask:
    """Marks the loads of the cases that some combination adds up."""
    keys = {key for factors in table.by_rows.values() for key in factors}
    return rows.case.where(lambda name: any(cases.is_named(name, key) for key in keys))


def with_combinations(table: Values, rows: Rows) -> Rows:
    """Applies the combinations of cases. A case that none uses is checked alone, and named."""
    named = _named(table, rows)
    marks = table.marks[rows.source]
    types = table.texts("case type").at(rows.source)
    alone = ~(named | rows.is_combined | cases.is_a_combination(types))
    names = [name for name in rows.case.at(alone).tidy().names if name]
    if (table.by_rows or table.by_columns) and names:
        table.cautions.append(
            f"no combination uses {some_of(list(map(quoted, names)))}, which is checked alone."
        )
    elif names:
        are_parts = any(types.names) or mistakes.are_dead_or_live(rows.case.tidy().names)
        table.cautions += mistakes.of_the_cases(names, are_parts)
    if not table.by_rows:
        return rows
    parts = rows.at(named)
    ends = len(groups_of(marks[named], parts.end.codes)[1])
    refuse_too_many_loads(ends * len(table.by_rows) + int((~named).sum()))
    table.cautions += doubts.of_the_parts(
        parts, marks[named], table.by_rows, table.cells, table.labels
    )
    if not table.program:
        for role in "ex", "ex to first line":
            arms = np.unique(np.nan_to_num(table.column(role)), return_inverse=True)[1]
            groups, firsts = groups_of(marks[named], parts.end.codes)
            differs = arms[parts.source] != arms[parts.source[firsts]][groups]
            reason = (
                "the cases that a combination adds need one eccentricity. Give a moment instead."
            )
            table.refuse(np.isin(np.arange(table.count), parts.source[differs]), role, reason)
    return Rows.stacked([*cases.combined(parts, marks[named], table.by_rows), rows.at(~named)])
