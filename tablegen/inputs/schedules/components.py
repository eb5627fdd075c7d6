"""From a schedule's columns to its loads: one for each row, end and case that they give."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from tablegen.files.sheet import Codes
from tablegen.files.texts import Texts
from tablegen.inputs.layouts.layout import Use
from tablegen.inputs.schedules.table import Numbers
from tablegen.model.numbers import Array
from tablegen.rating.rating import Mask

P, X, Y, M = range(4)  # the components of a load. Any out of the plane follow these
COMPONENTS = {
    "p": (P, 1), "axial": (X, 1), "px": (X, 1), "compression": (X, -1),
    "shear": (Y, -1), "py": (Y, 1), "moment": (M, 1),
}  # fmt: skip
Factors: TypeAlias = Mapping[str, Mapping[str, float]]


class Span(NamedTuple):
    """The least and the greatest possible values. They are equal where the value is certain."""

    low: Array
    high: Array

    @classmethod
    def around(cls, spans: Sequence["Span"]) -> "Span":
        """Envelopes several spans. A blank, which is NaN, counts only where all are."""
        lows, highs = zip(*spans, strict=True)
        return cls(np.fmin.reduce(lows), np.fmax.reduce(highs))

    def times(self, factor: Any) -> "Span":
        ends = self.low * factor, self.high * factor
        return Span(np.minimum(*ends), np.maximum(*ends))

    def at(self, index: Any) -> "Span":
        return Span(self.low[..., index], self.high[..., index])

    @property
    def size(self) -> Array:
        return np.asarray(np.fmax(np.abs(self.low), np.abs(self.high)))

    @property
    def farthest(self) -> Array:
        """The value of the greatest size, with its sign."""
        return np.where(np.abs(self.low) > np.abs(self.high), self.low, self.high)

    @property
    def has_both_signs(self) -> Mask:
        return (self.low < 0) & (self.high > 0)


@dataclass(frozen=True, eq=False)
class LoadRows:
    """Loads read from a sheet, before they are combined. `values` has a row for each component."""

    source: Codes  # the row of loads that each comes from
    case: Texts
    end: Texts
    values: Span
    is_combined: Mask  # by one of the user's combinations, or one that the file lists

    def at(self, index: Any) -> "LoadRows":
        parts = self.case.at(index), self.end.at(index), self.values.at(index)
        return LoadRows(self.source[index], *parts, self.is_combined[index])

    @classmethod
    def stacked(cls, parts: Sequence["LoadRows"]) -> "LoadRows":
        """Puts sets of loads together, in the order of the sheet's rows."""
        if len(parts) == 1:
            return parts[0]
        whole = cls(
            np.concatenate([part.source for part in parts]),
            Texts.stacked([part.case for part in parts]),
            Texts.stacked([part.end for part in parts]),
            Span(*(np.hstack([part.values[i] for part in parts]) for i in (0, 1))),
            np.concatenate([part.is_combined for part in parts]),
        )
        return whole.at(whole.source.argsort(kind="stable"))


def span_of(use: Use, read: Numbers) -> Span:
    """Gives a column's values with x to the right and y up."""
    values = read.values * COMPONENTS.get(use.role, (0, 1))[1]
    size = np.abs(values)
    return Span(np.where(read.unsigned, -size, values), np.where(read.unsigned, size, values))


def cases_wanted(uses: Collection[Use], combinations: Factors) -> Factors:
    """Gives the loads that each row makes: each combination, each case in none, and the totals."""
    cases = list(dict.fromkeys(use.case for use in uses if use.case))
    used = {key for factors in combinations.values() for key in factors}
    wanted = dict(combinations) | {name: {name: 1.0} for name in cases if name not in used}
    split = {_component(use, uses) for use in uses if use.case}
    has_totals = not cases or any(not use.case and _component(use, uses) in split for use in uses)
    return wanted | ({"": {}} if has_totals else {})


def loads_in(
    spans: dict[Use, Span], case: Texts, end: Texts, sides: Sequence[str], combinations: Factors
) -> LoadRows:
    """Makes a load of each row, for each of these `sides`, and each case or combination.

    Columns that give the same component of one load are enveloped.
    """
    wanted = cases_wanted(spans, combinations)
    split = {_component(use, spans) for use in spans if use.case}
    count = len(case.codes)
    parts = []
    for side, (name, factors) in product(sides or [""], wanted.items()):
        values = np.full(
            (2, M + 1 + sum(use.role == "out of plane" for use in spans), count), np.nan
        )
        for component in {_component(use, spans) for use in spans}:
            of_the_component = [use for use in spans if _component(use, spans) == component]
            of_the_component = [use for use in of_the_component if use.end_name in (side, "")]
            if factors and component in split:
                values[:, component] = _combined(spans, of_the_component, factors, count)
            elif totals := [spans[use] for use in of_the_component if not use.case]:
                values[:, component] = Span.around(totals)
        names = case.joined(Texts.same(name, count)), end.joined(Texts.same(side, count))
        parts.append(
            LoadRows(np.arange(count), *names, Span(*values), np.full(count, name in combinations))
        )
    return LoadRows.stacked(parts)


def _component(use: Use, uses: Iterable[Use]) -> int:
    if use.role in COMPONENTS:
        return COMPONENTS[use.role][0]
    return M + 1 + [other for other in uses if other.role == use.role].index(use)


def _combined(
    spans: dict[Use, Span], uses: list[Use], factors: Mapping[str, float], count: int
) -> Span:
    low, high = np.zeros((2, count))
    for key, factor in factors.items():
        if case_spans := [spans[use] for use in uses if use.case == key]:
            part = Span.around(case_spans).times(factor)
            low = low + np.nan_to_num(part.low)
            high = high + np.nan_to_num(part.high)
    return Span(low, high)
