"""For each mark, the lightest candidate that carries all of its loads."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple, cast

import numpy as np

from tablegen.files.row_groups import members
from tablegen.files.sheet import Codes
from tablegen.inputs.forces import Forces
from tablegen.model.errors import located
from tablegen.model.numbers import Array
from tablegen.model.progress import Advance
from tablegen.model.solution import AT_CAPACITY
from tablegen.rating.rating import Mask, Rating
from tablegen.schedule.candidates import Candidate, Member

NO_CHOICE = -1  # in place of a choice, where a mark's limits allow no candidate


@dataclass(frozen=True, eq=False)
class Job:
    """The candidates, lightest first, and the loads. Marks are known by their numbers."""

    offered: list[Candidate]
    forces: Forces
    marks: Codes  # of each load
    tables: Codes  # the place in the config of the table that each mark is limited to, or -1
    limits: dict[str, Array]  # each mark's
    members: list[Member]
    beams: Codes  # each load's place among the members
    takes_a_group: Mask  # whether a mark may be given a bare bolt group
    least_shears: Array | None = None  # of each load, by the office's rules

    @cached_property
    def demands(self) -> Forces:
        """The loads as they are rated: with no shear under its least."""
        return self.forces if self.least_shears is None else self.forces.at_least(self.least_shears)

    @cached_property
    def _acting(self) -> Codes:
        """The loads that are not zero, mark by mark."""
        order = self.marks.argsort(kind="stable")
        return order[np.asarray(self.demands.about_the_centroid(1).any(axis=0))[order]]

    def rows_of(self, marks: Mask) -> Codes:
        return self._acting[marks[self.marks[self._acting]]]

    def member(self, row: int) -> Member:
        return self.members[int(self.beams[row])]

    @cached_property
    def _ends(self) -> tuple[Codes, Codes]:
        """Each mark with each of its members. It has two if its ends differ."""
        return np.divmod(np.unique(self.marks * len(self.members) + self.beams), len(self.members))

    def members_of(self, mark: int) -> list[Member]:
        marks, beams = self._ends
        first, last = np.searchsorted(marks, (mark, mark + 1))
        return [self.members[beam] for beam in beams[first:last]]

    def by_member(self, among: Mask) -> Iterator[tuple[Member, Codes]]:
        """Gives each member that any of these marks has, with the numbers of those marks."""
        marks, beams = (own[among[self._ends[0]]] for own in self._ends)
        return ((self.members[beam], marks[own]) for beam, own in members(beams))

    def marks_on(self, test: Callable[[Member], object], among: Mask | None = None) -> Mask:
        """Marks the marks that have a member which passes a test."""
        marks, beams = self._ends
        passes = np.zeros(len(self.members), bool)
        for beam in np.unique(beams if among is None else beams[among[marks]]).tolist():
            passes[beam] = bool(test(self.members[beam]))
        return np.bincount(marks, passes[beams], len(self.tables)) > 0

    def within_limits(self, candidate: Candidate) -> Mask:
        """Marks the marks whose table and limits allow this candidate."""
        allowed = (self.tables == -1) | (self.tables == candidate.table_number)
        for name, size in candidate.size.items():
            allowed &= size <= self.limits[name]
        return np.asarray(allowed if candidate.beams else allowed & self.takes_a_group)

    def suited(self, candidate: Candidate, marks: Mask) -> Mask:
        """Keeps those of the marks that may be given this candidate, whatever their loads."""
        marks = marks & self.within_limits(candidate)
        if not candidate.beams:
            return marks
        return marks & ~self.marks_on(candidate.why_not, marks)

    def beyond(self, candidate: Candidate) -> Mask:
        """Marks the marks that a candidate is sure not to carry, without rating it."""
        return self._shears > candidate.greatest_shear * AT_CAPACITY

    @cached_property
    def _shears(self) -> Array:
        found = np.zeros(len(self.tables))
        np.maximum.at(found, self.marks, np.abs(self.demands.py))
        return found

    def ratings(self, index: int, marks: Mask) -> Iterator[tuple[Codes, Array, Rating]]:
        """Rates a candidate for some marks, beam by beam. Gives the rows, their loads and the
        rating.
        """
        candidate = self.offered[index]
        rows = self.rows_of(marks)
        runs = [(0, rows)] if len(rows) else []
        if candidate.beams:
            runs = [(beam, rows[own]) for beam, own in members(self.beams[rows])]
        for beam, own in runs:
            with located(f"table '{candidate.table.name}' ({candidate.words})"):
                loads, rating = candidate.rated(self._forces_in(own), self.members[beam])
            yield own, loads, rating

    def _forces_in(self, rows: Codes) -> Forces:
        """Picks out some loads. One candidate after another is often tried on the same ones."""
        kept: dict[str, Any] = vars(self)
        if not np.array_equal(rows, kept.get("_last_rows", ())):
            kept["_last_rows"] = rows
            kept["_last_forces"] = self.demands[rows]
        return cast(Forces, kept["_last_forces"])

    def utilization(self, index: int, marks: Mask) -> Array:
        """Gives each mark's greatest ratio on one candidate, or 0 if it is not among `marks`."""
        found = np.zeros(len(marks))
        for rows, _, rating in self.ratings(index, marks):
            own = self.marks[rows]
            starts = np.flatnonzero(np.diff(own, prepend=-1))
            np.maximum.at(found, own[starts], np.maximum.reduceat(rating.ratio, starts))
        return found


class Choices(NamedTuple):
    """The candidate that each mark is given: its choice, or else its best."""

    index: Codes  # type: ignore[assignment]
    utilization: Array

    @property
    def carried(self) -> Mask:
        return self.utilization <= AT_CAPACITY

    def by_candidate(self) -> Iterator[tuple[int, Mask]]:
        """Gives the place of each candidate that some mark has, with those marks."""
        for index in np.unique(self.index[self.index != NO_CHOICE]).tolist():
            yield index, self.index == index


def choose_for(job: Job, marks: Mask, advance: Advance = lambda marks: None) -> Choices:
    """Chooses for these marks. Those that nothing carries are tried again, to find their best."""
    found = Choices(np.full(len(marks), NO_CHOICE), np.full(len(marks), np.inf))
    passed_over = _try_all(job, marks, found, advance, is_quick=True)
    _try_all(job, passed_over & ~found.carried, found, advance, is_quick=False)
    return found


def _try_all(job: Job, marks: Mask, found: Choices, advance: Advance, is_quick: bool) -> Mask:
    """Improves on the choices that are `found`, and marks the marks for which it passed one over.

    Candidates of one rank compete by utilization. More bolts need not be stronger.
    """
    passed_over = np.zeros(len(marks), bool)
    for _, tied in groupby(enumerate(job.offered), key=lambda pair: pair[1].rank):
        waiting = marks & ~found.carried
        if not waiting.any():
            break
        for index, candidate in tied:
            hopeless = waiting & job.beyond(candidate) & is_quick
            tried = job.suited(candidate, waiting & ~hopeless)
            utilization = job.utilization(index, tried)
            better = tried & ((utilization < found.utilization) | (found.index == NO_CHOICE))
            found.index[better] = index
            found.utilization[better] = utilization[better]
            passed_over |= hopeless
        advance(int((waiting & found.carried).sum()))
    return passed_over
