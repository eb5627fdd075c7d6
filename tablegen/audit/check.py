"""`check`: a file's values against fresh solutions, with a second opinion on those that are off."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from tablegen.audit.cells import NO_STATE, Remark, Subject, subject
from tablegen.audit.layouts.names import Flags
from tablegen.audit.reading import read_values
from tablegen.files.row_groups import members
from tablegen.files.sheet import Codes
from tablegen.model.errors import ConvergenceError, InputError, located
from tablegen.model.numbers import Array
from tablegen.tables.kind import LENGTH, Suspect
from tablegen.tables.verdicts import VERDICTS, percent_off, verdicts, with_verdicts

SECOND_OPINIONS = 2000  # milliseconds, for the worst cells of a file
SAMPLE = 200  # cells on which an explanation is tried
EXPLAINS = 0.9  # the share of them that it must bring into line
MOST_DECIMALS = 12
DIFFERS, CLOSE, EXACT, SKIPPED = range(4)  # the first three as in VERDICTS


class Checked:
    """A file's cells, each with its exact value and its verdict."""

    def __init__(self, path: Path, flags: Flags, tolerance: float) -> None:
        self.path = path
        self.tolerance = tolerance
        self.cells = read_values(path, flags)
        count = len(self.cells.frame)
        self.skipped = list(self.cells.skipped)
        self.computed = np.full(count, np.nan)
        self.verdicts = np.full(count, SKIPPED, np.int8)
        self.states = np.full(count, NO_STATE, np.int16)  # where the file names another
        self.state_names: dict[str, int] = {}
        with located(str(path)):
            self._judge()
            if not (self.counts["cells"] or self.cells.left_blank):
                first = " Skipped: {}: {}".format(*self.skipped[0]) if self.skipped else ""
                if self.cells.is_build and not self.skipped:
                    raise InputError(
                        "it has no cells. Each other kind of table has a CSV of its own, beside "
                        "this one. Check that, or the workbook."
                    )
                raise InputError(
                    "no cell can be compared. Give one cell a row under a header such as "
                    f"lines,gage,rows,pitch,ex,angle,C, or a page with ex down and n across.{first}"
                )
            self.second_opinions = dict(self._second_opinions())

    def _judge(self) -> None:
        cells = self.cells
        by_series = dict(members(self.cells.column("series")))
        down, angle, value = (cells.column(name) for name in ("down", "angle", "value"))
        of_groups = defaultdict(list)  # the rows of each group's cells, with one fastener
        for code, rows in by_series.items():
            if (series := cells.series[code]).subject.quantity.has_state:
                of_groups[series.table, *series.subject.meaning.fields.items()].append(rows)
        for code, rows in by_series.items():
            about, table, _ = cells.series[code]
            loads = down[rows], angle[rows]
            if about.quantity.per_group:
                known_group = of_groups.get((table, *about.meaning.fields.items()))
                at = np.concatenate(known_group) if known_group else None
                loads = (np.ones(1), np.zeros(1)) if at is None else (down[at], angle[at])
            try:
                computed, states = about.kind.reading.recompute(about.meaning, *loads)
            except InputError as error:
                self.skipped += [Remark(place, str(error)) for place in cells.places(rows)]
                continue
            self.computed[rows] = computed
            self.verdicts[rows] = _verdicts(about, value[rows], self.computed[rows], self.tolerance)
            if states is not None:
                self._judge_states(rows, np.broadcast_to(states, len(rows)))

    def _judge_states(self, rows: Codes, exact: NDArray[Any]) -> None:
        given = self.cells.column("state")[rows]
        wrong = (given != NO_STATE) & (np.array([*self.cells.states, ""])[given] != exact)
        self.verdicts[rows[wrong]] = DIFFERS
        names = self.state_names
        self.states[rows[wrong]] = [
            names.setdefault(name, len(names)) for name in exact[wrong].tolist()
        ]

    def _percent(self, rows: Codes) -> Array:
        return percent_off(self.cells.column("value")[rows], self.computed[rows])

    @cached_property
    def inexact(self) -> Codes:
        """The rows that differ and then those that are close, worst first."""
        rows = self.cells.in_file_order(np.flatnonzero(self.verdicts < EXACT))
        return rows[np.lexsort((-np.abs(self._percent(rows).round(4)), self.verdicts[rows]))]

    @cached_property
    def known(self) -> dict[int, str]:
        """For each row that differs as the Manual is known to, the reason."""
        rows = np.flatnonzero(self.verdicts == DIFFERS)[:SECOND_OPINIONS]
        reasons = {}
        for row, percent in zip(rows.tolist(), self._percent(rows).tolist(), strict=True):
            about = self.cells.series_of(row).subject
            if printed := about.kind.in_the_manual:
                reasons[row] = printed.known_difference(about.meaning, *self._load(row), percent)
        return {
            row: reason for row, reason in reasons.items() if reason and not self.cells.is_build
        }

    @cached_property
    def counts(self) -> dict[str, int]:
        tallies = np.bincount(self.verdicts, minlength=SKIPPED)[:SKIPPED].tolist()
        by_verdict = dict(zip(reversed(VERDICTS), reversed(tallies), strict=True))
        return {"cells": sum(tallies), **by_verdict, "known": len(self.known)}

    def _load(self, row: int) -> tuple[float, float]:
        return float(self.cells.column("down")[row]), float(self.cells.column("angle")[row])

    def _second_opinions(self) -> Iterator[tuple[int, float]]:
        budget = SECOND_OPINIONS
        for row in self.inexact[:budget].tolist():
            about = self.cells.series_of(row).subject
            computed = self.computed[row]
            if (printed := about.kind.in_the_manual) is None:
                continue
            second, cost = printed.second_opinion(about.meaning, *self._load(row))
            if abs(second / computed - 1 if computed else second) > printed.agreement:
                raise ConvergenceError(
                    f"{self.cells.places(np.array([row]))[0]}: the kernel gives {computed:.8g} and "
                    f"the scipy solver {second:.8g}. Trust neither."
                )
            yield row, second
            if (budget := budget - cost) <= 0:
                return

    def comparison(self, rows: Codes | None = None) -> pd.DataFrame:
        """Gives the comparison of these rows; by default of all rows, worst first."""
        cells = self.cells
        if rows is None:
            exact = cells.in_file_order(np.flatnonzero(self.verdicts == EXACT))
            rows = np.concatenate([self.inexact, exact])
        about = [
            {
                **series.subject.meaning.fields,
                "table": series.table,
                "source": series.source,
                "quantity": series.subject.meaning.quantity,
            }
            for series in cells.series
        ]
        frame = pd.DataFrame(about).iloc[cells.column("series")[rows]].set_axis(rows)
        # Every kind's eccentricity stands under ex, unless it is no length.
        kinds = (series.subject.kind for series in cells.series)
        names = cells.of_each(
            (
                "ex" if kind.reading.axes.get(kind.reading.down, LENGTH) else kind.reading.down
                for kind in kinds
            ),
            rows,
        )
        for name in set(names.tolist()):
            others = frame.get(name, np.nan)
            frame[name] = np.where(names == name, cells.column("down")[rows], others)
        frame["angle"], frame["published"] = (
            cells.column(name)[rows] for name in ("angle", "value")
        )
        frame = with_verdicts(frame.assign(computed=self.computed[rows]), self.verdicts[rows])
        frame.insert(0, "file", str(self.path))
        frame.insert(1, "place", cells.places(rows))
        frame["scipy"] = pd.Series(self.second_opinions, dtype=float).reindex(rows)
        if self.known:
            frame["note"] = pd.Series(self.known).reindex(rows)
        if self.state_names:
            frame["limit_state"] = cells.state_names(rows)
            frame["computed_limit_state"] = np.array([*self.state_names, None])[self.states[rows]]
        return frame

    def explanations(self) -> list[str] | None:
        """Lists likely causes, such as another table's gage.

        It is empty unless most cells differ.
        """
        if self.counts["differs"] <= self.counts["cells"] / 2:
            return None
        judged = np.flatnonzero(self.verdicts != SKIPPED)
        sample = judged[:: -(-len(judged) // SAMPLE)].tolist()
        agree = Counter[str]()
        for row in sample:
            about = self.cells.series_of(row).subject
            if printed := about.kind.in_the_manual:
                suspects = printed.suspects(about.meaning.fields)
                agree.update(
                    suspect.words for suspect in suspects if self._agrees(row, about, suspect)
                )
        return [
            f"{words} ({count} of {len(sample)} cells tried would agree)"
            for words, count in agree.items()
            if count >= EXPLAINS * len(sample)
        ]

    def _agrees(self, row: int, about: Subject, suspect: Suspect) -> bool:
        fields, quantity = about.meaning
        down, angle = self._load(row)
        angles = np.nan_to_num([90 - angle if suspect.from_horizontal else angle])
        try:
            changed = subject(about.kind, fields | suspect.fields, quantity)
            computed, _ = about.kind.reading.recompute(changed.meaning, np.array([down]), angles)
        except InputError:
            return False
        value = self.cells.column("value")[[row]]
        return bool(_verdicts(about, value, suspect.scale * computed, self.tolerance)[0] != DIFFERS)


def _verdicts(about: Subject, values: Array, computed: Array, tolerance: float) -> NDArray[np.int8]:
    """Judges values. One that shows more decimals than the Manual would is held to its own."""
    shown = np.full(len(values), MOST_DECIMALS)
    left = np.arange(len(values))
    for count in range(MOST_DECIMALS):
        ends = values[left].round(count) == values[left]
        shown[left[ends]], left = count, left[~ends]
        if not len(left):
            break
    return verdicts(
        values, np.maximum(shown, about.kind.reading.decimals(values)), computed, tolerance
    )
