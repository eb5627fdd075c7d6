"""The governing load and limit state of each mark, and what its rating raises."""

import numpy as np

from tablegen.files.row_groups import members
from tablegen.files.sheet import Codes
from tablegen.files.texts import greatest_of_each
from tablegen.model.numbers import Array
from tablegen.model.verdict import Breach, Caution, breaches_among
from tablegen.rating.rating import Mask, Rating
from tablegen.schedule.choosing import Choices, Job


class Governing:
    """The load and the limit state that govern each mark.

    `row` and `limit_state` are each mark's. `loads` are every row's, as they were rated. A mark's
    greatest shear and its greatest axial force may each be in another row than the governing one.
    """

    def __init__(self, job: Job, choices: Choices) -> None:
        count = len(choices.index)
        self.row: list[int] = np.unique(job.marks, return_index=True)[1].tolist()
        self.limit_state: list[str | None] = [None] * count
        self._ratio = np.full(count, -1.0)  # of each mark's row
        self.loads = job.demands.about_the_centroid(0).copy()
        self.cautions: dict[str, tuple[Caution, Mask]] = {}  # by their texts, with their marks
        self.refusals: dict[int, str] = {}  # by mark: why its load cannot be carried at any size
        self.unchecked: dict[str, None] = {}  # of the connections that are chosen
        for index, marks in choices.by_candidate():
            for rows, loads, rating in job.ratings(index, marks):
                self.loads[:, rows] = loads
                self._add(rows, job.marks[rows], rating)
            candidate = job.offered[index]
            rows = job.rows_of(marks & choices.carried)
            for beam, positions in members(job.beams[rows]):
                self.unchecked |= dict.fromkeys(
                    candidate.unchecked(job.members[beam], self.loads[0, rows[positions]])
                )
        self.kinds_refused = _kinds_refused(job, choices)
        self.greatest_shear_row = _rows_of_the_greatest(
            job.marks, self.row, self.loads[1], job.forces.py
        )
        self.greatest_axial_row = _rows_of_the_greatest(
            job.marks, self.row, self.loads[0], job.forces.px
        )

    def _add(self, rows: Codes, marks: Codes, rating: Rating) -> None:
        ratios = rating.ratio_within_limits
        worst = greatest_of_each(marks, ratios)
        for at, state in zip(worst.tolist(), rating.limit_states[worst], strict=True):
            if ratios[at] > self._ratio[marks[at]]:  # its other end may have been worse
                self._ratio[marks[at]] = ratios[at]
                self.row[marks[at]] = int(rows[at])
                self.limit_state[marks[at]] = state
        self.refusals |= _refusals(marks, rating)
        for caution in rating.cautions:
            if not isinstance(caution, Breach) and np.any(caution.where):
                nobody = caution, np.zeros(len(self.row), bool)
                self.cautions.setdefault(caution.text, nobody)[1][marks[caution.where]] = True


def _refusals(marks: Codes, rating: Rating) -> dict[int, str]:
    """Gives the reason for each mark with a load that breaks a limit, or that is not covered."""
    return {
        mark: breach.text
        for breach in reversed(breaches_among(rating.cautions))
        for mark in marks[breach.where].ravel().tolist()
    }


def _kinds_refused(job: Job, choices: Choices) -> dict[int, str]:
    """For each mark that is not carried, says why another kind than its best was not rated.

    Angles take no compression, for example. The best tab's ratio alone would not show that.
    """
    reasons = dict[int, str]()
    kinds = np.array([candidate.kind for candidate in job.offered])
    for kind in dict.fromkeys(kinds.tolist()):
        waiting = (
            ~choices.carried & np.isfinite(choices.utilization) & (kinds[choices.index] != kind)
        )
        for index in np.flatnonzero(kinds == kind).tolist():
            if not waiting.any():
                break
            suited = job.suited(job.offered[index], waiting)
            waiting &= ~suited
            for rows, _, rating in job.ratings(index, suited):
                for mark, text in _refusals(job.marks[rows], rating).items():
                    reasons[mark] = f"{job.offered[index].table.name} cannot be used: {text}"
    return reasons


def _rows_of_the_greatest(
    marks: Codes, governing: list[int], rated: Array, given: Array
) -> list[int]:
    """Finds the row of each mark's greatest force, as it was rated.

    An office's minimum can make several equal. Then the greatest as given wins, and then the
    governing row.
    """
    is_governing = np.bincount(governing, minlength=len(marks))
    rows: list[int] = greatest_of_each(marks, np.abs(rated), np.abs(given), is_governing).tolist()
    return rows
