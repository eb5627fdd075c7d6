"""For each mark, the candidate with the fewest bolts that carries all of its loads."""

import math
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from tablegen.aisc.design import DESIGNS
from tablegen.aisc.notes import PLASTIC_LIMIT, gives_way
from tablegen.files.sheet import Codes
from tablegen.files.toml import Source
from tablegen.files.wording import some_of
from tablegen.inputs import mistakes
from tablegen.inputs.load_columns import against
from tablegen.inputs.load_sheet import read_load_sheet
from tablegen.model.errors import InputError, choose, located, warn
from tablegen.rating.bolts.rate import weakest_bolt
from tablegen.rating.rating import Mask
from tablegen.schedule.candidates import Candidate, candidates
from tablegen.schedule.choosing import NO_CHOICE, Job, choose_for
from tablegen.schedule.governing import Governing
from tablegen.schedule.other_readings import doubts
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
    marks = [one | {"warnings": " ".join(one["warnings"])} for one in found.marks()]
    columns: dict[str, Any] = {key: [one[key] for one in marks] for key in marks[0]}
    for key in "bolts", "lines", "rows":  # astype would change the warning filters for a moment
        counts = np.array(columns[key], float)
        columns[key] = pd.arrays.IntegerArray(np.nan_to_num(counts).astype(int), np.isnan(counts))
    return pd.DataFrame(columns | {"utilization": np.array(columns["utilization"], float)})


class Selection:
    """A schedule, with the connection that each of its marks is given."""

    def __init__(self, config: Config, schedule: Path, sheet: str | None = None) -> None:
        self.config, self.schedule, self.offered = config, schedule, candidates(config)
        self.rows = rows = read_load_sheet(schedule, config.units, sheet)
        with located(str(schedule)):
            self._check_marks()
            self.tables = self._tables()
            self._of_the_loads = [*self._check_designs(), *mistakes.of_the_cases(rows.cases.names)]
        count = len(rows.marks.names)
        limits = {name: np.full(count, np.inf) for name in rows.limits}
        for name, most in limits.items():
            np.minimum.at(most, rows.marks.codes, rows.limits[name])
        self.job = Job(self.offered, rows.forces, rows.marks.codes, self.tables, limits)
        self.choices = choose_for(self.job, np.ones(count, bool))
        self.carried = self.choices.carried
        self.governing = Governing(self.job, self.choices)
        self.doubts = list(doubts(self.job, self.choices, rows.guesses))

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

    def candidate(self, mark: int) -> Candidate | None:
        """Gives a mark's choice, or its best candidate if nothing carries it."""
        index = int(self.choices.index[mark])
        return None if index == NO_CHOICE else self.offered[index]

    def result(self, mark: int) -> Record:
        """Describes a mark's choice, or its best candidate."""
        found: Record = {"mark": self.rows.marks.names[mark]} | dict.fromkeys(KEYS)
        if one := self.candidate(mark):
            row, utilization = self.governing.row[mark], float(self.choices.utilization[mark])
            found |= {
                "table": one.table.name,
                "bolt": one.listed.label,
                "bolts": one.bolts,
                "lines": one.pattern.lines,
                "rows": one.pattern.rows,
                "utilization": utilization if math.isfinite(utilization) else None,
                "case": self.rows.cases(row) or self.rows.places(row),
                "limit_state": self.governing.limit_state[mark],
                "pattern": one.words,
                "design": one.table.design,
            }
        return found | {"warnings": self.warnings_of(mark), "reason": self.reason(mark)}

    def reason(self, mark: int) -> str | None:
        """Says why nothing carries a mark."""
        if self.carried[mark]:
            return None
        if self.candidate(mark) is None:
            return "no candidate is within its limits"
        best = f"the best candidate is at {self.choices.utilization[mark]:.3f}"
        return self.governing.refusals.get(mark, best).rstrip(".")

    def warnings_of(self, mark: int) -> list[str]:
        own = [text for text, marks in self._of_marks.items() if marks[mark]]
        decided = (doubt for doubt in self.doubts if mark in doubt.outcomes)
        return own + [doubt.guess.warning(doubt.outcomes[mark]) for doubt in decided]

    @cached_property
    def _of_marks(self) -> dict[str, Mask]:
        """The warnings that some marks have and others lack, each with those marks."""
        found = self.governing.cautions.items()
        return {text: marks & self.carried for text, marks in found if (marks & self.carried).any()}

    def marks(self) -> list[Record]:
        nothing = dict.fromkeys(KEYS)
        return [self.result(i) | ({} if ok else nothing) for i, ok in enumerate(self.carried)]

    def load(self, row: int) -> Record:
        """Describes a load as it was understood, about the centroid of its mark's connection."""
        rows, (px, py, m) = self.rows, self.governing.loads[:, row].tolist()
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
        return Counter(self.offered[i] for i in sorted(self.choices.index[self.carried].tolist()))

    @property
    def unchecked(self) -> list[str]:
        used = self.used or [self.offered[0]]
        each = (weakest_bolt(one.table.joint(one.group, one.bolt)).unchecked for one in used)
        return list(dict.fromkeys(chain.from_iterable(each)))

    @cached_property
    def cautions(self) -> list[str]:
        """Every warning, once. A table's own ex and angles play no part, nor do their warnings."""
        found = [
            f"{table.name}: {text}"
            for table in self.config.tables
            for text in table.cautions
            if text not in getattr(table, "cell_cautions", ())
        ]
        found += self.rows.cautions
        found += [f"{self.schedule.name}: {text}" for text in self._of_the_loads]
        names = self.rows.marks.names
        for text, marks in self._of_marks.items():
            found.append(f"{some_of([names[i] for i in np.flatnonzero(marks)])}: {text}")
        for guess, outcomes in self.doubts:
            worst, *others = outcomes
            outcome = f"at {names[worst]} {outcomes[worst]}" if others else outcomes[worst]
            found.append(f"{some_of([names[i] for i in outcomes])}: {guess.warning(outcome)}")
        return found

    @property
    def notes(self) -> list[str]:
        offering = {one.table for one in self.offered}
        notes = [*self.rows.notes, *self.config.remarks]
        if idle := [table.name for table in self.config.tables if table not in offering]:
            notes.append(
                f"Not chosen from, as they are not bolt tables with bolts: {'; '.join(idle)}."
            )
        if any(one.bolt.slots != one.listed.slots for one in self.offered):
            notes.append("Transverse slots are taken as horizontal. To turn them, give slots.")
        if averaged := [one.bolt for one in self.used if one.bolt.tearout == "average"]:
            notes.append(gives_way(averaged[0]))
        if any(table.method == "plastic" for table in offering):
            notes.append(PLASTIC_LIMIT)
        return notes
