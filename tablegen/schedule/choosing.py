"""For each mark, the lightest candidate that carries all of its loads."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple, cast

import numpy as np

from tablegen.files.row_groups import members
from tablegen.files.sheet import Codes
from tablegen.model.errors import located
from tablegen.model.numbers import Array
from tablegen.model.progress import Advance
from tablegen.model.solution import AT_CAPACITY
from tablegen.model.verdict import Answers, Question
from tablegen.rating.forces import Forces
from tablegen.rating.rating import Mask, Rating
from tablegen.schedule.candidates import Candidate, Member

NO_CHOICE = -1  # in place of a choice, where a mark's limits allow no candidate


@dataclass(frozen=True, eq=False)
class Job:
    """The candidates, lightest first, and the loads. A mark is known by its index."""

    offered: list[Candidate]
    forces: Forces
    marks: Codes  # of each load
    tables: Codes  # the place in the config of the table that each mark is limited to, or -1
    limits: dict[str, Array]  # each mark's
    members: list[Member]
    beams: Codes  # each load's place among the members
    takes_a_group: Mask  # whether a mark may be given a bare bolt group
    least_shears: Array | None = None  # of each load, by the office's rules
    answers: Answers | None = None  # if given, a candidate may raise no question that these leave

    @cached_property
    def demands(self) -> Forces:
        """The loads as they are rated, with each shear raised to the office's minimum."""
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
        """Pairs each mark with its beam. A mark has two pairs if its ends differ."""
        return np.divmod(np.unique(self.marks * len(self.members) + self.beams), len(self.members))

    def members_of(self, mark: int) -> list[Member]:
        marks, beams = self._ends
        first, last = np.searchsorted(marks, (mark, mark + 1))
        return [self.members[beam] for beam in beams[first:last]]

    def by_member(self, among: Mask) -> Iterator[tuple[Member, Codes]]:
        """Gives each member that any of these marks has, with the numbers of those marks."""
        marks, beams = (end[among[self._ends[0]]] for end in self._ends)
        return ((self.members[beam], marks[positions]) for beam, positions in members(beams))

    def marks_on(self, test: Callable[[Member], object], among: Mask | None = None) -> Mask:
        """Selects the marks that have a beam which passes a test."""
        marks, beams = self._ends
        passes = np.zeros(len(self.members), bool)
        for beam in np.unique(beams if among is None else beams[among[marks]]).tolist():
            passes[beam] = bool(test(self.members[beam]))
        return np.bincount(marks, passes[beams], len(self.tables)) > 0

    def within_limits(self, candidate: Candidate) -> Mask:
        """Selects the marks whose table and limits allow this candidate."""
        allowed = (self.tables == -1) | (self.tables == candidate.table_number)
        for name, size in candidate.size.items():
            allowed &= size <= self.limits[name]
        return np.asarray(allowed if candidate.beams else allowed & self.takes_a_group)

    def suited(self, candidate: Candidate, marks: Mask) -> Mask:
        """Keeps those of the marks that may be given this candidate, whatever their loads."""
        marks = marks & self.within_limits(candidate)

        def is_unsuited(member: Member) -> bool:
            return bool(candidate.why_not(member)) or self.is_questioned(candidate, member)

        if not candidate.beams:
            return marks & (marks.any() and not is_unsuited(Member()))
        return marks & ~self.marks_on(is_unsuited, marks)

    def is_questioned(self, candidate: Candidate, member: Member) -> bool:
        """Whether a detail goes against a recommendation, which the config has not set aside."""
        if self.answers is None:
            return False
        left = self.answers.left_open(candidate.cautions(member))
        return any(isinstance(caution, Question) and caution.number is None for caution in left)

    def beyond(self, candidate: Candidate) -> Mask:
        """Selects the marks that a candidate surely cannot carry, without rating it."""
        return self._shears > candidate.greatest_shear * AT_CAPACITY

    @cached_property
    def _shears(self) -> Array:
        greatest = np.zeros(len(self.tables))
        np.maximum.at(greatest, self.marks, np.abs(self.demands.py))
        return greatest

    def ratings(self, index: int, marks: Mask) -> Iterator[tuple[Codes, Array, Rating]]:
        """Rates a candidate for some marks, beam by beam. Gives the rows, their loads and the
        rating.
        """
        candidate = self.offered[index]
        rows = self.rows_of(marks)
        runs = [(0, rows)] if len(rows) else []
        if candidate.beams:
            runs = [(beam, rows[positions]) for beam, positions in members(self.beams[rows])]
        for beam, run_rows in runs:
            with located(f"table '{candidate.table.name}' ({candidate.words})"):
                loads, rating = candidate.rated(self._forces_in(run_rows), self.members[beam])
            yield run_rows, loads, rating

    def _forces_in(self, rows: Codes) -> Forces:
        """Picks out some loads. They are cached, since many candidates are tried on them."""
        kept: dict[str, Any] = vars(self)
        if not np.array_equal(rows, kept.get("_last_rows", ())):
            kept["_last_rows"] = rows
            kept["_last_forces"] = self.demands[rows]
        return cast(Forces, kept["_last_forces"])

    def utilization_if_suited(self, index: int, marks: Mask) -> Array:
        """Gives each mark's greatest ratio, which is infinite if the candidate does not suit it."""
        suited = self.suited(self.offered[index], marks)
        return np.where(marks & ~suited, np.inf, self.utilization(index, suited))

    def utilization(self, index: int, marks: Mask) -> Array:
        """Gives each mark's greatest ratio on one candidate, or 0 if it is not among `marks`."""
        ratios = np.zeros(len(marks))
        for rows, _, rating in self.ratings(index, marks):
            marks_of_rows = self.marks[rows]
            starts = np.flatnonzero(np.diff(marks_of_rows, prepend=-1))
            of_rows = rating.ratio_within_limits
            np.maximum.at(ratios, marks_of_rows[starts], np.maximum.reduceat(of_rows, starts))
        return ratios


class Choices(NamedTuple):
    """Each mark's candidate: the one chosen, or the best if none carries it."""

    index: Codes  # type: ignore[assignment]
    utilization: Array

    @classmethod
    def of_none(cls, count: int) -> "Choices":
        return cls(np.full(count, NO_CHOICE), np.full(count, np.inf))

    @property
    def carried(self) -> Mask:
        return self.utilization <= AT_CAPACITY

    def by_candidate(self) -> Iterator[tuple[int, Mask]]:
        """Gives the index of each candidate in use, with the marks that have it."""
        for index in np.unique(self.index[self.index != NO_CHOICE]).tolist():
            yield index, self.index == index


def choose_for(job: Job, marks: Mask, advance: Advance = lambda marks: None) -> Choices:
    """Chooses for these marks. Those that nothing carries are tried again, to find their best."""
    choices = Choices.of_none(len(marks))
    passed_over = _try_all(job, marks, choices, advance, is_quick=True)
    _try_all(job, passed_over & ~choices.carried, choices, advance, is_quick=False)
    return choices


def choose_by_every_reading(job: Job, others: Sequence[Job], marks: Mask) -> Choices:
    """Chooses only what also carries these marks by each of the `others`."""
    choices = Choices.of_none(len(marks))
    _try_all(job, marks, choices, lambda marks: None, is_quick=True, others=others)
    return choices


def _try_all(
    job: Job,
    marks: Mask,
    choices: Choices,
    advance: Advance,
    is_quick: bool,
    others: Sequence[Job] = (),
) -> Mask:
    """Tries each candidate in turn and updates `choices`. Gives the marks that skipped any.

    Candidates of one rank compete by utilization. More bolts need not be stronger.
    """
    passed_over = np.zeros(len(marks), bool)
    for _, tied in groupby(enumerate(job.offered), key=lambda pair: pair[1].rank):
        waiting = marks & ~choices.carried
        if not waiting.any():
            break
        for index, candidate in tied:
            hopeless = waiting & job.beyond(candidate) & is_quick
            tried = job.suited(candidate, waiting & ~hopeless)
            utilization = job.utilization(index, tried)
            for other in others:
                tried &= utilization <= AT_CAPACITY
                tried &= other.utilization_if_suited(index, tried) <= AT_CAPACITY
            better = tried & ((utilization < choices.utilization) | (choices.index == NO_CHOICE))
            choices.index[better] = index
            choices.utilization[better] = utilization[better]
            passed_over |= hopeless
        advance(int((waiting & choices.carried).sum()))
    return passed_over
