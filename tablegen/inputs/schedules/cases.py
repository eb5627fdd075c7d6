"""Load cases: which are modes, envelopes or combinations, and how their rows add up."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tablegen.files.sheet import Codes
from tablegen.files.texts import Texts, greatest_of_each, groups_of
from tablegen.inputs.schedules.components import Factors, LoadRows, Span, X, Y
from tablegen.model.numbers import Array
from tablegen.rating.rating import Mask

_A_MODE = re.compile("mod(e|al)$|eigen|ritz|buckl", re.IGNORECASE)
_HOLDS_ITS_FACTORS = re.compile("^non|nonlin|hist", re.IGNORECASE)
_AN_EXTREME = re.compile(r"(max|min)\b", re.IGNORECASE)
_A_MODAL_CASE = re.compile(r"modal( \d+)?", re.IGNORECASE)
_NUMBERED = re.compile(r"\d+[ :.]+(?=\D)")  # as in "1 DL"


def at_the_ends(stations: Array, runs: Codes) -> Texts:
    """Names the first and last stations of each run, which is a member in one case."""
    first, last = np.full(runs.max() + 1, np.inf), np.full(runs.max() + 1, -np.inf)
    np.minimum.at(first, runs, stations)
    np.maximum.at(last, runs, stations)
    slack = 1e-6 * (last - first)[runs]
    at_first, at_last = stations <= first[runs] + slack, stations >= last[runs] - slack
    return Texts(["", "I end", "J end"], np.select([at_first, at_last], [1, 2], 0))


def modes(types: Texts, cases: Texts) -> Mask:
    """Marks the rows that are mode shapes, which are never loads."""
    return types.where(_A_MODE.search) | cases.where(_A_MODAL_CASE.fullmatch)


def is_a_combination(types: Texts) -> Mask:
    return types.where(lambda name: "comb" in name.lower())


def may_hold_its_factors(types: Texts) -> Mask:
    """Marks nonlinear cases and time histories, which are often run as whole combinations."""
    return types.where(_HOLDS_ITS_FACTORS.search)


def is_an_extreme(steps: Texts) -> Mask:
    return steps.where(_AN_EXTREME.match)


def _enveloped(rows: LoadRows, groups: Codes, firsts: Codes) -> LoadRows:
    """Makes one load of each group of rows. Its source is the row with the greatest force."""
    low = np.full((len(rows.values.low), len(firsts)), np.inf)
    high = -low
    for component in range(len(low)):
        np.minimum.at(low[component], groups, rows.values.low[component])
        np.maximum.at(high[component], groups, rows.values.high[component])
    greatest = greatest_of_each(groups, np.hypot(*rows.values.size[X : Y + 1]))
    return replace(rows.at(greatest), values=Span(low, high))


def with_envelopes(rows: LoadRows, marks: Codes, extreme: Mask) -> LoadRows:
    """Makes one load of the rows Max and Min of a case, with each component's greatest size."""
    if not extreme.any():
        return rows
    alone = np.where(extreme, 0, np.arange(1, len(extreme) + 1))
    groups, firsts = groups_of(marks, rows.case.codes, rows.end.codes, alone)
    enveloped = _enveloped(rows, groups, firsts)
    size, is_envelope = enveloped.values.size, extreme[firsts]
    # A lone Max, as of a response spectrum, stands for both signs.
    lone = is_envelope & (np.bincount(groups) == 1)
    low = np.where(lone, -size, enveloped.values.low)
    high = np.where(lone, size, enveloped.values.high)
    return replace(enveloped, values=Span(low, high))


def is_named(case: str, key: str) -> bool:
    """Whether a combination's key names a case, whatever its capitals or its number."""
    name, number = case.casefold(), _NUMBERED.match(case)
    spellings = [name, name[number.end() :], number[0].strip(" :.")] if number else [name]
    return " ".join(key.casefold().split()) in spellings


def combined(rows: LoadRows, marks: Codes, combinations: Factors) -> Iterator[LoadRows]:
    """Adds up the cases at each end of each mark, by each combination.

    Where a case has several rows there, such as its steps, their envelope counts.
    """
    groups, firsts = groups_of(marks, rows.end.codes, rows.case.codes)
    cases = _enveloped(rows, groups, firsts)
    places, _ = groups_of(marks[firsts], cases.end.codes)
    for name, factors in combinations.items():
        by_case = [
            sum(factor for key, factor in factors.items() if is_named(case, key))
            for case in cases.case.names
        ]
        named = cases.case.where(lambda case: any(is_named(case, key) for key in factors))  # noqa: B023
        _, leading, sums = np.unique(places[named], return_index=True, return_inverse=True)
        parts = cases.at(named)
        factored = parts.values.times(np.array(by_case, float)[parts.case.codes])
        low, high = (np.array([np.bincount(sums, row) for row in side], float) for side in factored)
        count = len(leading)
        columns = (
            Texts.same(name, count),
            parts.end.at(leading),
            Span(low, high),
            np.ones(count, bool),
        )
        yield LoadRows(parts.source[leading], *columns)
