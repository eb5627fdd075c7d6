"""What governs each mark on the connection that it was given, and what to look at again."""

from collections import defaultdict

import numpy as np

from tablegen.files.sheet import Codes
from tablegen.rating.rating import Mask
from tablegen.schedule.candidates import Candidate
from tablegen.schedule.choosing import Choices, Job


class Governing:
    """`row` and `limit_state` are each mark's. `loads` are every row's, as they were rated."""

    def __init__(self, job: Job, choices: Choices) -> None:
        count = len(choices.index)
        self.row: list[int] = np.unique(job.marks, return_index=True)[1].tolist()
        self.limit_state: list[str | None] = [None] * count
        self.loads = job.forces.about_the_centroid(0).copy()
        self.cautions: dict[str, Mask] = defaultdict(lambda: np.zeros(count, bool))  # of marks
        self.refusals: dict[int, str] = {}  # by mark
        for index, marks in choices.by_candidate():
            if len(rows := job.rows_of(marks)):
                self._add(job, job.offered[index], rows)

    def _add(self, job: Job, candidate: Candidate, rows: Codes) -> None:
        self.loads[:, rows] = loads = candidate.loads(job.forces[rows])
        rating, marks = candidate.rating(loads), job.marks[rows]
        worst_first = np.lexsort((-rating.ratio, marks))
        worst = worst_first[np.flatnonzero(np.diff(marks[worst_first], prepend=-1))]
        for at, state in zip(worst.tolist(), rating.limit_states[worst], strict=True):
            self.row[marks[at]], self.limit_state[marks[at]] = int(rows[at]), state
        for text, where, refusal in rating.cautions:
            if where is True:  # it is of the detail, and the config has given it
                continue
            if refusal:
                unrated = marks[where & np.isinf(rating.ratio)]
                self.refusals |= dict.fromkeys(unrated.tolist(), text)
            else:
                self.cautions[text][marks[where]] = True
