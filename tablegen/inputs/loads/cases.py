"""A connection's loads, added up into load cases."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from tablegen.inputs.load_guesses import Origin
from tablegen.inputs.loads.section import LoadSection
from tablegen.inputs.loads.typed import Target
from tablegen.model.load import Load
from tablegen.model.numbers import Array
from tablegen.model.verdict import Caution
from tablegen.rating.forces import Forces
from tablegen.rating.guesses import Guess


class LoadName(NamedTuple):
    """What a load is called. `detail` tells it from the others of its mark and case."""

    case: str
    mark: str = ""
    detail: str = ""


@dataclass(frozen=True, eq=False)
class Loads:
    """The loads of a connection. Each is a row of `forces`, whether it is typed or from a file."""

    forces: Forces
    names: Sequence[LoadName]
    target: Target
    typed: Mapping[int, tuple[int, LoadSection]] = field(
        default_factory=dict
    )  # by row, with its place
    sizes: tuple[str, ...] = ()  # of the beams that its files say the loads are on
    copes: tuple[str, ...] = ()
    sized: bool = True  # false for a table cell with no p
    cautions: tuple[Caution, ...] = ()
    notes: tuple[str, ...] = ()
    guesses: tuple["Guess[Loads]", ...] = ()

    @cached_property
    def rows(self) -> list[Load]:
        forces = self.forces.at_the_end() if self.target.has_own_arm else self.forces
        return forces.as_loads(self.target.centroid, self.target.first_line or 0)

    @cached_property
    def cases_of_rows(self) -> list[list[str]]:
        """Names the cases that each load is in.

        Loads of different marks never add. One with no mark adds to that case of every mark.
        """
        several = len({name.mark for name in self.names} - {""}) > 1
        in_full: dict[str, dict[LoadName, str]] = {name.case: {} for name in self.names}
        for name in self.names:
            if name.mark or name.detail:
                words = f"{name.mark if several else ''} {name.case}".strip(), name.detail
                in_full[name.case][name] = ", ".join(filter(None, words))
        return [
            [in_full[name.case][name]]
            if name.mark or name.detail
            else list(in_full[name.case].values()) or [name.case]
            for name in self.names
        ]

    @cached_property
    def given(self) -> list[tuple[str, Load]]:
        """Each load, with its case."""
        rows = zip(self.rows, self.cases_of_rows, strict=True)
        return [(case, load) for load, cases in rows for case in cases]

    @cached_property
    def cases(self) -> dict[str, Load]:
        cases = dict[str, Load]()
        for case, load in self.given:
            cases[case] = cases[case] + load if case in cases else load
        return cases

    @cached_property
    def acting(self) -> dict[str, Load]:
        """The load cases that have a force or a moment."""
        return {name: load for name, load in self.cases.items() if load.size}

    def typed_moment(self, case: str) -> float:
        """Adds up the moments that are given as such in a case, apart from any force's arm."""
        return sum(load.m for name, load in self.given if name == case) if self.typed else 0

    def in_the_worse_senses(self, ratios: Callable[["Loads"], Mapping[str, float]]) -> "Loads":
        """Turns each load that may act either way so that its case's ratio is the greatest."""

        def ratios_of_the_rows(forces: Forces) -> Array:
            by_case = ratios(replace(self, forces=forces))
            return np.array([max(by_case.get(c, 0) for c in cases) for cases in self.cases_of_rows])

        worse = self.forces.in_the_worse_sense(ratios_of_the_rows)
        return self if worse is self.forces else replace(self, forces=worse)


def one_load(case: str, load: Array, target: Target) -> Loads:
    """Makes the loads of a connection that has only this one: px, py and m about its centroid."""
    px, py, m = load[:, None]
    return Loads(Forces.of(px, py, m, np.zeros(1)), [LoadName(case)], target)


class LoadPart(NamedTuple):
    """The loads of one [[load]] section, with the origin of each."""

    forces: Forces
    names: list[LoadName]
    origins: Sequence[Origin]
    places: Any  # of each load, among the origins
    sizes: Sequence[str] = ()
    copes: Sequence[str] = ()
    cautions: Sequence[Caution] = ()  # each marks those of them that it is about
    notes: Sequence[str] = ()
