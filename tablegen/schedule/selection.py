"""A schedule and a config, and the connection that each mark is given."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from tablegen.aisc.notes import PLASTIC_LIMIT, gives_way
from tablegen.connection.connection import Connection
from tablegen.files.toml import Source
from tablegen.files.wording import some_of
from tablegen.inputs.forces import UNUSED_ARM
from tablegen.inputs.schedules.layout import ReadingKeys, read_flags
from tablegen.inputs.schedules.reader import read_schedule
from tablegen.model.errors import located, warn
from tablegen.model.progress import Progress, unwatched
from tablegen.rating.tabs.rate import BRACED
from tablegen.schedule.candidates import Candidate
from tablegen.schedule.choosing import NO_CHOICE, choose_for
from tablegen.schedule.governing import Governing
from tablegen.schedule.jobs import (
    against_the_tables,
    by_one_design,
    candidates,
    job_of,
    why_none_suits,
)
from tablegen.schedule.other_readings import doubts
from tablegen.schedule.tab_candidates import TabCandidate
from tablegen.tables.config import Config, read_config
from tablegen.tables.table import Record

if TYPE_CHECKING:
    import pandas as pd

KEYS = "table bolt bolts lines rows utilization case limit_state pattern design".split()
OF_A_TAB = ("beam", "thickness", "weld")


def select(
    config: Source,
    schedule: str | PathLike[str],
    *,
    sheet: str | None = None,
    ex: float | str | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    ignore: str | Sequence[str] | None = None,
    combinations: Mapping[str, Mapping[str, float]] | None = None,
    design: str | None = None,
) -> "pd.DataFrame":
    """Gives a row for each mark of a schedule, with the lightest connection that a config offers.

    Where nothing carries the loads, the connection is missing, and `reason` says why. The keywords
    are those of a config's [schedule], and add to them.
    """
    import pandas as pd

    read = read_config(config)
    given = {"ex": ex, "columns": columns, "ignore": ignore, "combinations": combinations}
    found = Selection(
        read, Path(schedule), read_flags(read.units, "select", sheet=sheet, **given), design
    )
    warn([*found.cautions, *found.schedule.notes])
    marks = [one | {"warnings": " ".join(one["warnings"])} for one in found.marks()]
    frame: dict[str, Any] = {key: [one[key] for one in marks] for key in marks[0]}
    for key in "bolts", "lines", "rows":  # astype would change the warning filters for a moment
        counts = np.array(frame[key], float)
        frame[key] = pd.arrays.IntegerArray(np.nan_to_num(counts).astype(int), np.isnan(counts))
    numbers = {key: np.array(frame[key], float) for key in ("utilization", "thickness", "weld")}
    return pd.DataFrame(frame | numbers)


class Selection:
    """Marks are known by their places in `names`, and loads by theirs in the `schedule`."""

    def __init__(
        self,
        config: Config,
        path: Path,
        flags: ReadingKeys,
        design: str | None = None,
        progress: Progress = unwatched,
    ) -> None:
        self.config = config = by_one_design(config, design or config.schedule.design)
        self.path = path
        self.offered = candidates(config)
        self.has_tabs = any(isinstance(one, TabCandidate) for one in self.offered)
        layout = config.schedule.with_flags(flags)
        with progress("Reading the schedule", 0):
            self.schedule = read_schedule(path, config.units, layout, for_tabs=self.has_tabs)
        self.names = self.schedule.marks.names
        with located(str(path)):
            self.job = job_of(self.schedule, self.offered)
            self._of_the_design = list(against_the_tables(self.schedule, self.job))
        with progress("Choosing", len(self.names)) as advance:
            self.choices = choose_for(self.job, np.ones(len(self.names), bool), advance)
        self.carried = self.choices.carried
        with progress("Checking the choices", 0):
            self.governing = Governing(self.job, self.choices)
            self.doubts = list(doubts(self.job, self.choices, self.schedule.guesses))

    def candidate(self, mark: int) -> Candidate | None:
        """Gives a mark's choice, or its best candidate if nothing carries it."""
        index = int(self.choices.index[mark])
        return None if index == NO_CHOICE else self.offered[index]

    def result(self, mark: int) -> Record:
        """Describes a mark's choice, or its best candidate."""
        found: Record = {"mark": self.names[mark]} | dict.fromkeys((*KEYS, *OF_A_TAB))
        found["beam"] = self.job.member(mark).size or None
        if one := self.candidate(mark):
            utilization = float(self.choices.utilization[mark])
            found |= {
                "table": one.table.name,
                "bolt": one.listed.label,
                "bolts": one.bolts,
                **one.described(self.job.member(mark)),
                "utilization": utilization if math.isfinite(utilization) else None,
                "case": self.schedule.case(self.governing.row[mark]),
                "limit_state": self.governing.limit_state[mark],
                "pattern": one.words,
                "design": one.table.design,
            }
        return found | {"warnings": self._warnings[mark], "reason": self.reason(mark)}

    def marks(self) -> list[Record]:
        """Describes each mark's choice. One that nothing carries has none."""
        nothing = dict.fromkeys((*KEYS, "thickness", "weld"))
        return [self.result(i) | ({} if ok else nothing) for i, ok in enumerate(self.carried)]

    def reason(self, mark: int) -> str | None:
        """Says why nothing carries a mark."""
        if self.carried[mark]:
            return None
        if self.candidate(mark) is None:
            return why_none_suits(self.job, mark)
        best = f"the best candidate is at {self.choices.utilization[mark]:.3f}"
        return self.governing.refusals.get(mark, best).rstrip(".")

    def load(self, row: int) -> Record:
        """Describes a load as it was understood, about the centroid of its mark's connection."""
        px, py, m = self.governing.loads[:, row].tolist()
        return {
            "mark": self.schedule.marks(row),
            "case": self.schedule.case(row),
            "p": math.hypot(px, py),
            "ex": m / py + 0.0 if py else None,
            "angle": math.degrees(math.atan2(-px + 0.0, -py)) + 0.0 if px or py else None,
            "px": px,
            "py": py,
            "m": m,
        }

    @cached_property
    def used(self) -> Counter[Candidate]:
        """How many marks each connection serves."""
        return Counter(self.offered[i] for i in sorted(self.choices.index[self.carried].tolist()))

    @cached_property
    def by_connection(self) -> dict[Hashable, list[int]]:
        """The marks that each distinct connection serves, from the lightest on."""
        found = defaultdict(list)
        for mark in sorted(
            np.flatnonzero(self.carried).tolist(), key=self.choices.index.__getitem__
        ):
            index = self.choices.index[mark]
            found[
                index,
                self.job.member(mark) if isinstance(self.offered[index], TabCandidate) else None,
            ].append(mark)
        return dict(found)

    def connection_of(self, mark: int) -> Connection:
        """Gives a mark's choice under its governing load, as `solve` would have it."""
        row, config = self.governing.row[mark], self.config
        common = {"name": self.names[mark], "inputs": [], "heading": {}, "units": config.units}
        common |= {
            "keys": config.keys,
            "source": "the config",
            "cautions": tuple(self._warnings[mark]),
        }
        one = self.offered[int(self.choices.index[mark])]
        load = self.governing.loads[:, row]
        return one.connection(
            self.job.member(mark), self.schedule.case(row), load, tries_guesses=False, **common
        )

    @property
    def unchecked(self) -> list[str]:
        used = self.used or [self.offered[0]]
        return list(dict.fromkeys(text for one in used for text in one.unchecked()))

    @cached_property
    def _of_marks(self) -> list[tuple[dict[int, str], str]]:
        """Each warning that only some marks have: its text for each, and what stands for them
        all.
        """
        found = []
        for text, marks in self.governing.cautions.items():
            found.append((dict.fromkeys(np.flatnonzero(marks & self.carried).tolist(), text), text))
        others = self.schedule.out_of_plane
        each = {
            int(self.job.marks[i]): others(i) for i in np.flatnonzero(others.where(bool)).tolist()
        }
        if each:
            mark, text = next(iter(each.items()))
            found.append((each, f"at {self.names[mark]}, {text}" if len(each) > 1 else text))
        for guess, outcomes in self.doubts:
            worst = next(iter(outcomes))
            each = {i: guess.warning(one) for i, one in outcomes.items()}
            named = guess.warning(f"then at {self.names[worst]} {outcomes[worst]}")
            found.append((each, named if len(each) > 1 else each[worst]))
        return [(each, text) for each, text in found if each]

    @cached_property
    def _warnings(self) -> list[list[str]]:
        """Each mark's own warnings."""
        found: list[list[str]] = [[] for _ in self.names]
        for each, _ in self._of_marks:
            for mark, text in each.items():
                found[mark].append(text)
        return found

    @cached_property
    def cautions(self) -> list[str]:
        """Every warning, once. A table's own ex and angles play no part, nor do their warnings."""
        found = [
            f"{table.name}: {text}"
            for table in self.config.tables
            for text in table.cautions
            if text not in getattr(table, "cell_cautions", ())
        ]
        found += self.schedule.cautions
        found += [f"{self.path.name}: {text}" for text in self._of_the_design]
        found += [
            f"{some_of([self.names[i] for i in each])}: {text}" for each, text in self._of_marks
        ]
        return found

    @property
    def notes(self) -> list[str]:
        offering = {one.table for one in self.offered}
        notes = [*self.schedule.understood, *self.schedule.notes, *self.config.remarks]
        if idle := [table.name for table in self.config.tables if table not in offering]:
            notes.append(
                "Not chosen from, as they are not tabs or bolt tables with bolts: "
                f"{'; '.join(idle)}."
            )
        if any(one.bolt.slots != one.listed.slots for one in self.offered):
            notes.append("Transverse slots are taken as horizontal. To turn them, give `slots`.")
        if averaged := [one.bolt for one in self.used if one.bolt.tearout == "average"]:
            notes.append(gives_way(averaged[0]))
        if any(isinstance(one, TabCandidate) for one in self.used):
            notes += [BRACED, *([UNUSED_ARM] if self.schedule.forces.has_arm.any() else [])]
        if any(getattr(table, "method", None) == "plastic" for table in offering):
            notes.append(PLASTIC_LIMIT)
        return notes
