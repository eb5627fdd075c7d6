"""From a table's values to the loads that count: at the ends, enveloped and combined."""

import re
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from tablegen.files.texts import Texts, any_in_group, groups_of
from tablegen.inputs.basis import is_factored
from tablegen.inputs.layouts.roles import ARMS, LOADS, case_in, role_of
from tablegen.inputs.schedules import cases
from tablegen.inputs.schedules.components import (
    Factors,
    LoadRows,
    P,
    Span,
    X,
    Y,
    cases_wanted,
    loads_in,
    span_of,
)
from tablegen.inputs.schedules.table import LoadTable
from tablegen.model.errors import InputError, quoted
from tablegen.model.numbers import table_directions
from tablegen.model.verdict import Question
from tablegen.model.wording import many, some_of
from tablegen.rating.rating import Mask


class Combinations(NamedTuple):
    """The user's and the export's load combinations. Some add up columns, and some add up rows."""

    by_columns: Factors
    by_rows: Factors

    def name(self, rows: LoadRows) -> Mask:
        """Marks the loads of the cases that are added up."""
        keys = {key for factors in self.by_rows.values() for key in factors}
        return rows.case.where(lambda name: any(cases.is_named(name, key) for key in keys))


def combinations_of(table: LoadTable) -> Combinations:
    columns, names = {use.case for use in table.numbers}, table.cases.names
    by_columns, by_rows = {}, {}
    for name, factors in (table.grid.combinations | (table.keys.combinations or {})).items():
        in_rows = {
            key
            for key in factors.keys() - columns
            if any(cases.is_named(name, key) for name in names)
        }
        if factors.keys() <= columns:
            by_columns[name] = factors
        elif factors.keys() <= in_rows:
            by_rows[name] = factors
        elif factors.keys() & (columns | in_rows) or not table.grid.program:
            missing = min(factors.keys() - in_rows - columns or factors.keys() - in_rows)
            heads = (case_in(t) or ("" if role_of(t) else t) for t in table.grid.titles)
            known = [quoted(text) for text in dict.fromkeys((*names, *heads)) if text]
            fix = f"Use one of: {some_of(known, 30)}" if known else "Add a column Case"
            raise InputError(
                f"the combination '{name}' names {quoted(missing)}, which is not among its "
                f"cases or else its columns of loads. {fix}; or remove that combination."
            )
        else:
            table.notes.append(f"The combination '{name}' names nothing here, and is not used.")
    return Combinations(by_columns, by_rows)


def _ends(table: LoadTable) -> Texts:
    """Names the end that each row is at. A row between the ends has no name."""
    if table.layout.of("station"):
        runs, _ = groups_of(table.marks, table.texts("element").codes, table.cases.codes)
        return cases.at_the_ends(table.values("station"), runs)
    if uses := table.layout.of("end"):
        named, program = table.texts("end"), table.grid.program
        word = "node" if "node" in table.title(uses[0]).lower() else "end"
        between = re.compile(program.between_ends if program else "(?!)")
        return named._replace(
            names=["" if between.fullmatch(name) else f"{word} {name}" for name in named.names]
        )
    if table.program and not table.layout.of("case") and len(set(table.marks)) < table.count:
        turns = np.arange(table.count) - np.unique(table.marks, return_index=True)[1][table.marks]
        return Texts([f"end {i + 1}" for i in range(turns.max() + 1)], turns)
    return Texts.same("", table.count)


def _sides(table: LoadTable) -> list[str]:
    return list(dict.fromkeys(use.end_name for use in table.layout.uses if use.end))


def count(table: LoadTable, combinations: Combinations) -> int:
    """Counts the loads that a table will make, without making them."""
    by_columns = cases_wanted(table.layout.of(*LOADS), combinations.by_columns)
    ends = len(groups_of(table.marks, _ends(table).codes)[1]) if combinations.by_rows else 0
    rows = max(table.count, ends * len(combinations.by_rows))
    return rows * max(len(_sides(table)), 1) * len(by_columns)


def loads_of(table: LoadTable, combinations: Combinations) -> LoadRows:
    """Makes the loads that the columns give, with every force as px and py."""
    spans = {
        use: span_of(use, table.numbers[use]) for use in table.layout.of(*LOADS, "out of plane")
    }
    rows = loads_in(spans, table.cases, _ends(table), _sides(table), combinations.by_columns)
    low, high = np.nan_to_num(rows.values)
    turned = table_directions(np.nan_to_num(table.values("angle"))[rows.source])
    for component, share in zip((X, Y), turned, strict=True):
        along = Span(low[P], high[P]).times(share)
        low[component] = low[component] + along.low
        high[component] = high[component] + along.high
    return replace(rows, values=Span(low, high))


def those_that_count(table: LoadTable, rows: LoadRows, combinations: Combinations) -> LoadRows:
    """Leaves out stations between the ends, modes, and cases whose combinations are given."""
    types = table.types.at(rows.source)
    marks = table.marks[rows.source]
    between = rows.end.where(lambda name: not name) & bool(table.layout.of("station", "end"))
    is_mode = cases.modes(types, rows.case)
    is_given = cases.is_a_combination(types)
    is_part = any_in_group(marks, is_given) & ~is_given & ~combinations.name(rows) & ~is_mode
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
        _doubt_greater_parts(table, rows, kept, is_part & ~between)
    rows = rows.at(kept)
    extreme = cases.is_an_extreme(table.steps).take(rows.source)
    return cases.with_envelopes(rows, table.marks[rows.source], extreme)


def _doubt_greater_parts(table: LoadTable, rows: LoadRows, kept: Mask, left_out: Mask) -> None:
    """Asks about a load case that was left out, and is greater than any combination of its mark."""
    sizes = np.maximum(-rows.values.low, rows.values.high)
    force, marks = np.hypot(sizes[X], sizes[Y]), table.marks[rows.source]
    greatest = np.zeros(marks.max() + 1)
    np.maximum.at(greatest, marks[kept], force[kept])
    if (is_greater := left_out & (force > greatest[marks] + 1e-6 * force.max())).any():
        names = some_of(list(map(quoted, rows.case.at(is_greater).tidy().names)))
        count = many(len(np.unique(marks[is_greater])), "mark")
        question = Question(
            f"on {count}, a case that is left out is greater than every combination: {names}.",
            where=np.isin(table.marks, marks[is_greater]),
            answer="See that the export has all of the combinations.",
            elsewhere="combinations",
        )
        table.cautions.append(question)


def combined(table: LoadTable, rows: LoadRows, combinations: Combinations) -> LoadRows:
    """Applies the combinations of cases. A case that none uses is checked alone, and named."""
    named, by_rows = combinations.name(rows), combinations.by_rows
    alone = ~(named | rows.is_combined | cases.is_a_combination(table.types.at(rows.source)))
    alone &= rows.case.where(lambda name: name and not is_factored(name))
    if any(combinations) and (names := rows.case.at(alone).tidy().names):
        question = Question(
            f"no combination uses {some_of(list(map(quoted, names)))}, which is checked alone.",
            "combinations",
            np.isin(table.marks, table.marks[rows.source[alone]]),
            answer="Add it to `combinations`.",
            elsewhere="combinations",
        )
        table.cautions.append(question)
    if not by_rows:
        return rows
    parts = rows.at(named)
    marks = table.marks[parts.source]
    ends, firsts = groups_of(marks, parts.end.codes)
    for key in dict.fromkeys(key for factors in by_rows.values() for key in factors):
        has_it = any_in_group(marks, parts.case.where(partial(cases.is_named, key=key)))
        if names := table.labels.at(parts.source[~has_it]).tidy().names:
            question = Question(
                f"the case {quoted(key)} is taken as 0 for {some_of(names)}, where it has no row.",
                where=np.isin(table.marks, marks[~has_it]),
                answer="Give it a row, even if that is 0.",
                elsewhere="combinations",
            )
            table.cautions.append(question)
    every = np.arange(table.count)
    if not table.grid.program:
        twice = np.delete(parts.source, groups_of(ends, parts.case.codes)[1])
        reason = (
            "this mark has this case twice, and it is unclear whether they add. Name them apart."
        )
        table.fault(np.isin(every, twice), None, reason)
    for role in () if table.program else ARMS:
        arms = np.nan_to_num(table.values(role))[parts.source]
        reason = "the cases that a combination adds need one eccentricity. Give a moment instead."
        table.refuse(np.isin(every, parts.source[arms != arms[firsts][ends]]), role, reason)
    return LoadRows.stacked([*cases.combined(parts, marks, by_rows), rows.at(~named)])


def named_by_their_forces(table: LoadTable, rows: LoadRows) -> Texts:
    """Names each load of an envelope by the case that stands beside its greatest force."""
    names, greatest = rows.case, np.full(len(rows.source), -1.0)
    labels = {use.column - 1: use for use in table.layout.of("case of force")}
    for use in reversed(table.layout.of("axial", "shear")):
        if label := labels.get(use.column):
            size = np.abs(np.nan_to_num(table.numbers[use].values))[rows.source]
            case_names = Texts.same(table.title(label), table.count).joined(table.words(label))
            names = names.where_else(size <= greatest, case_names.at(rows.source))
            greatest = np.maximum(greatest, size)
    return names
