"""For each mark, the lightest candidate that carries all of its loads."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple, cast

import numpy as np

from tablegen.files.sheet import Codes
from tablegen.inputs.forces import Forces
from tablegen.model.errors import located
from tablegen.model.numbers import Array
from tablegen.model.solution import AT_CAPACITY
from tablegen.rating.rating import Mask, Rating
from tablegen.schedule.candidates import Candidate

NO_CHOICE = -1  # in place of a choice, where a mark's limits allow no candidate


@dataclass(frozen=True, eq=False)
class Job:
    """The candidates, lightest first, and the loads. Marks are known by their numbers."""

    offered: list[Candidate]
    forces: Forces
    marks: Codes  # of each load
    tables: Codes  # the place in the config of the table that each mark is limited to, or -1
    limits: dict[str, Array]  # each mark's

    @cached_property
    def _acting(self) -> Codes:
        """The loads that are not zero, mark by mark."""
        order = self.marks.argsort(kind="stable")
        return order[np.asarray(self.forces.about_the_centroid(1).any(axis=0))[order]]

    def rows_of(self, marks: Mask) -> Codes:
        return self._acting[marks[self.marks[self._acting]]]

    def allows(self, candidate: Candidate) -> Mask:
        """Marks the marks that may be given this candidate."""
        allowed = (self.tables == -1) | (self.tables == candidate.table_number)
        for name, size in candidate.size.items():
            allowed &= size <= self.limits[name]
        return np.asarray(allowed)

    def rating(self, index: int, rows: Codes) -> Rating:
        """Rates a candidate under the loads in these rows."""
        candidate = self.offered[index]
        with located(f"table '{candidate.table.name}' ({candidate.words})"):
            return candidate.rating(candidate.loads(self._forces_in(rows)))

    def _forces_in(self, rows: Codes) -> Forces:
        """Picks out some loads. One candidate after another is often tried on the same ones."""
        kept: dict[str, Any] = vars(self)
        if not np.array_equal(rows, kept.get("_last_rows", ())):
            kept["_last_rows"], kept["_last_forces"] = rows, self.forces[rows]
        return cast(Forces, kept["_last_forces"])

    def utilization(self, index: int, marks: Mask) -> Array:
        """Gives each mark's greatest ratio on one candidate, or 0 if it is not among `marks`."""
        found, rows = np.zeros(len(marks)), self.rows_of(marks)
        if len(rows):
            own = self.marks[rows]
            starts = np.flatnonzero(np.diff(own, prepend=-1))
            found[own[starts]] = np.maximum.reduceat(self.rating(index, rows).ratio, starts)
        return found


class Choices(NamedTuple):
    """For each mark, its place among the candidates: the choice, or else the best candidate."""

    index: Codes  # type: ignore[assignment]
    utilization: Array

    @property
    def carried(self) -> Mask:
        return self.utilization <= AT_CAPACITY

    def by_candidate(self) -> Iterator[tuple[int, Mask]]:
        """Gives the place of each candidate that some mark has, with those marks."""
        for index in np.unique(self.index[self.index != NO_CHOICE]).tolist():
            yield index, self.index == index


def choose_for(job: Job, marks: Mask) -> Choices:
    """Candidates of one rank compete by utilization. More bolts need not be stronger."""
    found = Choices(np.full(len(marks), NO_CHOICE), np.full(len(marks), np.inf))
    for _, tied in groupby(enumerate(job.offered), key=lambda pair: pair[1].rank):
        waiting = marks & ~found.carried
        if not waiting.any():
            break
        for index, candidate in tied:
            tried = waiting & job.allows(candidate)
            utilization = job.utilization(index, tried)
            better = tried & ((utilization < found.utilization) | (found.index == NO_CHOICE))
            found.index[better], found.utilization[better] = index, utilization[better]
    return found
