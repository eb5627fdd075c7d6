"""A connection's loads, added up into load cases."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain
from typing import NamedTuple, cast

import numpy as np

from tablegen.inputs.forces import Forces
from tablegen.inputs.guesses import Guess
from tablegen.inputs.loads.section import LoadSection
from tablegen.inputs.loads.typed import Target, typed_load
from tablegen.model.load import Load
from tablegen.model.numbers import Array


class Entry(NamedTuple):
    """One load as it is given. `detail` tells it from the others of its mark and case."""

    load: Load
    case: str
    mark: str = ""
    detail: str = ""


@dataclass(frozen=True)
class Typed:
    """A load that is typed in its [[load]] section."""

    case: str
    section: LoadSection

    def entries(self, target: Target) -> list[Entry]:
        return [Entry(typed_load(self.section, target), self.case)]


@dataclass(frozen=True)
class FromASheet:
    """The loads of a section that names a file, each with its case, its mark and its detail."""

    forces: Forces
    names: list[tuple[str, str, str]]
    sizes: tuple[str, ...] = ()  # of the beams that the file says they are on
    copes: tuple[str, ...] = ()

    def entries(self, target: Target) -> list[Entry]:
        forces = self.forces.at_the_end() if target.has_own_arm else self.forces
        if target.is_end_on:
            return self._end_on(target)
        loads = forces.about_the_centroid(target.first_line or 0).T.tolist()
        named_loads = zip(loads, self.names, strict=True)
        return [
            Entry(Load(px, py, m, target.centroid), *names) for (px, py, m), names in named_loads
        ]

    def _end_on(self, target: Target) -> list[Entry]:
        pulls, moments = self.forces.px, self.forces.moment
        rest = replace(self, forces=replace(self.forces, px=0 * pulls, moment=0 * moments))
        end_on = zip(rest.entries(target._replace(is_end_on=False)), pulls, moments, strict=True)
        return [
            entry._replace(load=entry.load + Load(at=target.centroid, pz=pz, mx=mx))
            for entry, pz, mx in end_on
        ]


@dataclass(frozen=True)
class Loads:
    parts: tuple[Typed | FromASheet, ...]
    target: Target
    sized: bool = True  # false for a table cell with no p
    cautions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    guesses: tuple["Guess[Loads]", ...] = ()

    @cached_property
    def _entries(self) -> list[list[Entry]]:
        return [part.entries(self.target) for part in self.parts]

    @cached_property
    def _names(self) -> dict[str, dict[tuple[str, str], str]]:
        """For each case, its names by mark and detail. Loads of different marks never add."""
        entries = list(chain(*self._entries))
        several = len({entry.mark for entry in entries} - {""}) > 1
        names: dict[str, dict[tuple[str, str], str]] = {entry.case: {} for entry in entries}
        for _, case, mark, detail in entries:
            if mark or detail:
                words = f"{mark if several else ''} {case}".strip(), detail
                names[case][mark, detail] = ", ".join(filter(None, words))
        return names

    def cases_of(self, entry: Entry) -> list[str]:
        """Names the cases that a load is in. One with no mark adds to that case of every mark."""
        names = self._names[entry.case]
        if entry.mark or entry.detail:
            return [names[entry.mark, entry.detail]]
        return list(names.values()) or [entry.case]

    @cached_property
    def given(self) -> list[tuple[str, Load]]:
        """Each load, with its case."""
        return [
            (case, entry.load) for entry in chain(*self._entries) for case in self.cases_of(entry)
        ]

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
        """Adds up the moments that are typed as such in a case, apart from any force's arm."""
        typed = (part for part in self.parts if isinstance(part, Typed) and part.case == case)
        return sum(part.entries(self.target)[0].load.m for part in typed)

    def with_part(self, place: int, part: Typed | FromASheet) -> "Loads":
        return replace(self, parts=(*self.parts[:place], part, *self.parts[place + 1 :]))

    def in_the_worse_senses(self, ratios: Callable[["Loads"], Mapping[str, float]]) -> "Loads":
        """Turns each load that may act either way so that its case's ratio is the greatest."""
        loads = self
        for place, part in enumerate(self.parts):
            if isinstance(part, FromASheet):
                worse = part.forces.in_the_worse_sense(partial(loads._ratios_with, ratios, place))
                loads = loads.with_part(place, replace(part, forces=worse))
        return loads

    def _ratios_with(
        self, ratios: Callable[["Loads"], Mapping[str, float]], place: int, forces: Forces
    ) -> Array:
        """Gives a ratio for each load of the part at this `place`, if it had these forces."""
        turned = self.with_part(place, replace(cast(FromASheet, self.parts[place]), forces=forces))
        turned_ratios = ratios(turned)
        cases_of_rows = map(turned.cases_of, turned._entries[place])
        return np.array(
            [max(turned_ratios.get(case, 0) for case in cases) for cases in cases_of_rows]
        )


def one_load(case: str, load: Array, target: Target) -> Loads:
    """Makes the loads of a connection that has only this one: px, py and m about its centroid."""
    px, py, m = load[:, None]
    return Loads((FromASheet(Forces.of(px, py, m, np.zeros(1)), [(case, "", "")]),), target)
