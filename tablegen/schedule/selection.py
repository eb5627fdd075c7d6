"""For each mark, the candidate with the fewest bolts that carries all of its loads."""

import math
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import chain, groupby
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from tablegen.aisc.design import DESIGNS
from tablegen.aisc.notes import PLASTIC_LIMIT
from tablegen.files.sheet import Codes
from tablegen.files.toml import Source
from tablegen.inputs import mistakes
from tablegen.inputs.load_columns import against
from tablegen.inputs.load_sheet import read_load_sheet, to_the_first_line
from tablegen.model.errors import InputError, choose, located, warn
from tablegen.model.solution import AT_CAPACITY
from tablegen.rating.bolts.joint import skewed_loads
from tablegen.rating.bolts.rate import weakest_bolt
from tablegen.schedule.candidates import Candidate, candidates
from tablegen.tables.config import Config, read_config
from tablegen.tables.table import Record

if TYPE_CHECKING:
    import pandas as pd

KEYS = (
    "table",
    "bolt",
    "bolts",
    "lines",
    "rows",
    "utilization",
    "case",
    "limit_state",
    "pattern",
    "design",
)


def select(
    config: Source, schedule: str | PathLike[str], *, sheet: str | None = None
) -> "pd.DataFrame":
    """A row for each mark of a schedule, with the lightest connection among a config's bolt tables.

    Where nothing carries the loads, all but `mark` are missing.
    """
    import pandas as pd

    found = Selection(read_config(config), Path(schedule), sheet)
    warn([*found.cautions, *found.rows.notes[1:]])
    marks = found.marks()
    columns: dict[str, Any] = {key: [one[key] for one in marks] for key in marks[0]}
    for key in "bolts", "lines", "rows":  # astype would change the warning filters for a moment
        counts = np.array(columns[key], float)
        columns[key] = pd.arrays.IntegerArray(np.nan_to_num(counts).astype(int), np.isnan(counts))
    return pd.DataFrame(columns | {"utilization": np.array(columns["utilization"], float)})


class Selection:
    """For each mark: the `choice` among `offered`, or its best candidate if `utilization` is over
    1, or -1 if its limits allow none; and the `governing` row of the schedule, with its `state`.
    """

    def __init__(self, config: Config, schedule: Path, sheet: str | None = None) -> None:
        self.config, self.schedule, self.offered = config, schedule, candidates(config)
        self.rows = rows = read_load_sheet(schedule, config.units, sheet)
        with located(str(schedule)):
            self._check_marks()
            self.tables = self._tables()
            self.doubts = [*self._check_designs(), *self._doubts()]
        count = len(rows.marks.names)
        self.limits = {name: np.full(count, np.inf) for name in rows.limits}
        for name, most in self.limits.items():
            np.minimum.at(most, rows.marks.codes, rows.limits[name])
        self.choice, self.governing = np.full(count, -1), np.zeros(count, int)
        self.utilization, self.state = np.full(count, np.inf), np.full(count, None, object)
        self._choose()

    def _check_marks(self) -> None:
        marks, spellings = self.rows.marks, dict[str, str]()
        for code, name in enumerate(marks.names):
            other = spellings.setdefault(name.casefold(), name)
            if not name or other != name:
                place = self.rows.places(int((marks.codes == code).argmax()))
                cause = (
                    f"the marks '{other}' and '{name}' differ only in capitals"
                    if name
                    else "this load has no mark"
                )
                raise InputError(f"{place}: {cause}. Give every row its mark, spelled alike.")

    def _tables(self) -> Codes:
        """The place in the config of the table that each mark is limited to, or -1."""
        rows, known = self.rows, {one.table.name: one.table_number for one in self.offered}
        tables = np.full(len(rows.marks.names), -1)
        for code, name in enumerate(rows.tables.names):
            if name:
                own = np.flatnonzero(rows.tables.codes == code)
                with located(rows.places(int(own[0]))):
                    table = known[choose(name, known, "table")]
                clashing = own[~np.isin(tables[rows.marks.codes[own]], (-1, table))]
                if len(clashing):
                    place = rows.places(int(clashing[0]))
                    raise InputError(f"{place}: another row of this mark names another table.")
                tables[rows.marks.codes[own]] = table
        if len({one.table.design for one in self.offered} - {None}) > 1 and (tables < 0).any():
            raise InputError(
                "the config has both LRFD and ASD tables. Name each mark's in a table column."
            )
        return tables

    def _check_designs(self) -> Iterator[str]:
        """The loads against the design method of the tables that they may be given."""
        designs = {one.table_number: one.table.design for one in self.offered}
        for design in DESIGNS:
            if own := [table for table in designs if designs[table] == design]:
                rows = np.isin(self.tables, [-1, *own])[self.rows.marks.codes]
                yield from against(self.rows.bases, design, rows)

    def _doubts(self) -> Iterator[str]:
        yield from mistakes.of_the_cases(self.rows.cases.names)
        upward = self.rows.loads[1] > 0
        if upward.any() and any(one.bolt.tearout != "least" for one in self.offered):
            yield (
                f"{self.rows.places(int(upward.argmax()))}: this load is read as upward, and "
                "tearout depends on that. A shear is positive down."
            )

    def _choose(self) -> None:
        """Candidates of one rank compete by utilization. More bolts need not be stronger."""
        order = self.rows.marks.codes.argsort(kind="stable")
        skewed = skewed_loads(self.rows.loads, self.rows.marks.codes)
        for _, tied in groupby(enumerate(self.offered), key=lambda pair: pair[1].rank):
            waiting = self.utilization > AT_CAPACITY
            for index, candidate in tied:
                allowed = waiting & np.isin(self.tables, (-1, candidate.table_number))
                for name, size in candidate.size.items():
                    allowed &= size <= self.limits[name]
                if len(rows := order[allowed[self.rows.marks.codes[order]]]):
                    self._try(index, rows, skewed[rows])

    def _try(self, index: int, rows: Codes, skewed: NDArray[np.bool_]) -> None:
        """`rows` are all those of some marks, mark by mark."""
        candidate, marks = self.offered[index], self.rows.marks.codes[rows]
        found, states = np.zeros(len(rows)), np.full(len(rows), None, object)
        loads = self.rows.loads[:, rows]
        if (acting := loads.any(axis=0)).any():
            with located(f"table '{candidate.table.name}' ({candidate.words})"):
                rating = candidate.rating(
                    loads[:, acting], self.rows.lever[rows][acting], skewed[acting]
                )
            found[acting], states[acting] = rating.ratio, rating.limit_states
        starts = np.flatnonzero(np.diff(marks, prepend=-1))
        worst = np.repeat(np.maximum.reduceat(found, starts), np.diff(starts, append=len(marks)))
        improves = (found == worst) & (found < self.utilization[marks])
        at = np.flatnonzero(improves)[::-1]  # of equal rows the first is written last, and stays
        better = marks[at]
        self.choice[better], self.governing[better] = index, rows[at]
        self.utilization[better], self.state[better] = found[at], states[at]

    @cached_property
    def carried(self) -> NDArray[np.bool_]:
        return self.utilization <= AT_CAPACITY

    def result(self, mark: int) -> Record:
        """Its choice, or its best candidate."""
        found: Record = {"mark": self.rows.marks.names[mark]}
        if self.choice[mark] < 0:
            return found | dict.fromkeys(KEYS)
        one, row = self.offered[self.choice[mark]], int(self.governing[mark])
        values = (
            one.table.name, one.bolt.label, one.bolts, one.pattern.lines, one.pattern.rows,
            float(self.utilization[mark]), self.rows.cases(row) or self.rows.places(row),
            self.state[mark], one.words, one.table.design,
        )  # fmt: skip
        return found | dict(zip(KEYS, values, strict=True))

    def marks(self) -> list[Record]:
        nothing = dict.fromkeys(KEYS)
        names = enumerate(self.rows.marks.names)
        return [
            self.result(i) if self.carried[i] else {"mark": name} | nothing for i, name in names
        ]

    def load(self, row: int) -> Record:
        """As it was understood, on its mark's connection: m is about the centroid."""
        rows, choice = self.rows, self.choice[self.rows.marks.codes[row]]
        px, py, m = rows.loads[:, row].tolist()
        if choice >= 0 and rows.lever[row]:
            m += float(rows.lever[row]) * to_the_first_line(self.offered[choice].group)
        angle = math.degrees(math.atan2(-px + 0.0, -py)) if px or py else None
        return {
            "mark": rows.marks(row),
            "case": rows.cases(row) or rows.places(row),
            "p": math.hypot(px, py),
            "ex": m / py + 0.0 if py else None,
            "angle": angle,
            "px": px,
            "py": py,
            "m": m,
        }

    @cached_property
    def used(self) -> Counter[Candidate]:
        """How many marks each connection serves."""
        return Counter(self.offered[i] for i in sorted(self.choice[self.carried].tolist()))

    @property
    def unchecked(self) -> list[str]:
        used = self.used or [self.offered[0]]
        each = (weakest_bolt(one.table.joint(one.group, one.bolt)).unchecked for one in used)
        return list(dict.fromkeys(chain.from_iterable(each)))

    @property
    def cautions(self) -> list[str]:
        own = (f"{self.schedule.name}: {text}" for text in self.doubts)
        return [*self.config.cautions, *self.rows.cautions, *own]

    @property
    def notes(self) -> list[str]:
        offering = {one.table for one in self.offered}
        notes = [*self.rows.notes, *self.config.remarks]
        if idle := [table.name for table in self.config.tables if table not in offering]:
            notes.append(
                f"Not chosen from, as they are not bolt tables with bolts: {'; '.join(idle)}."
            )
        if any(table.method == "plastic" for table in offering):
            notes.append(PLASTIC_LIMIT)
        return notes
