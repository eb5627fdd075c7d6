"""What a revision did to each table: the inputs that changed, and the strengths that fell and rose.

`diff` matches two cells only if they are of the same connection. Here a table is followed by its
name, and a cell by its place in it. So a plate of another steel is a lower strength, and not one
cell removed and another added.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from tablegen.audit.cells import Cells, Series, Subject
from tablegen.audit.inputs import Change, Inputs, as_given, rounded
from tablegen.audit.matching import of_figures, of_series, positions
from tablegen.audit.renaming import new_names
from tablegen.files.row_groups import combined
from tablegen.files.sheet import Codes
from tablegen.model.numbers import Array
from tablegen.tables.kind import Kind
from tablegen.tables.pages import FELL, ROSE
from tablegen.tables.verdicts import percent_off

_NONE: Codes = np.empty(0, np.int32)


@dataclass
class Revision:
    """One table that is in both builds. Rows are those of each build's cells.

    Its counts are of strengths; or of C, if either build has no strengths in it. `changed` and
    `blanked` hold every kind of value, so that each can be marked.
    """

    table: str
    kind: Kind
    units: str
    inputs: list[Change]
    counts_strengths: bool = True
    fell: int = 0
    rose: int = 0
    withdrawn: int = 0  # had a value, and now has none
    added: int = 0
    worst: float = 0  # the greatest fall, in percent
    worst_row: int | None = None  # in the new build
    changed: tuple[Codes, Codes] = field(default_factory=lambda: (_NONE, _NONE))  # old, and new
    gone: Codes = field(default_factory=lambda: _NONE)  # old rows with no new value
    fresh: Codes = field(default_factory=lambda: _NONE)  # new rows with no old value
    blanked: Codes = field(default_factory=lambda: _NONE)  # new rows that stand where those did

    @property
    def has_other_units(self) -> bool:
        """Whether its units changed, so that no old cell can be set beside a new one."""
        return any(change.key == "units" for change in self.inputs)

    def __bool__(self) -> bool:
        return bool(self.inputs or len(self.changed[0]) or len(self.gone) or len(self.fresh))


class Revisions:
    """Every table's revision from the `old` build to the `new`."""

    def __init__(self, old: Cells, new: Cells, tolerance: float) -> None:
        self.old, self.new = self.sides = old, new
        self.tolerance = tolerance
        before, after = map(_by_table, self.sides)
        self._names = new_names(before, after), dict[str, str]()  # of each side's tables, if other
        self._old_names = {now: was for was, now in self._names[0].items()}
        before = {
            (self._names[0].get(name, name), kind): old_rows
            for (name, kind), old_rows in before.items()
        }
        self._subjects = before, after
        self.removed_tables = [name for name, kind in before if (name, kind) not in after]
        self.added_tables = [name for name, kind in after if (name, kind) not in before]
        self._inputs = {
            table: Inputs(table[1].reading, before[table], after[table])
            for table in after
            if table in before
        }
        self.notes = self._notes_on("")  # those that are on every table
        self.tables = [self._revision(*table) for table in self._inputs]

    def __bool__(self) -> bool:
        return bool(any(self.tables) or self.notes or self.added_tables or self.removed_tables)

    def as_json(self) -> list[dict[str, Any]]:
        """Describes each table. The notes on every table are among the inputs of each."""
        counts = "fell", "rose", "worst", "withdrawn", "added"
        return [
            {
                "table": revision.table,
                "inputs": [change.as_json() for change in (*revision.inputs, *self.notes)],
                **{name: getattr(revision, name) for name in counts},
            }
            for revision in self.tables
        ]

    def directions(self, revision: Revision) -> Any:
        """Gives the mark FELL or ROSE for each of a table's changed cells."""
        (before, after), (old, new) = self.values, revision.changed
        return np.where(after[new] < before[old], FELL, ROSE)

    def _table_of(self, series: Series, side: int) -> tuple[str, Kind]:
        return self._names[side].get(series.table, series.table), series.subject.kind

    def _notes_on(self, table: str) -> list[Change]:
        """Compares the notes on one table; or with no name, those on all. A CSV has none."""
        notes = []
        for side, name in zip(self.sides, (self._old_names.get(table, table), table), strict=True):
            if side.printed_notes is None:
                return []
            starts = sorted(
                (f"{swept_field}: " for swept_field in side.swept_fields), key=len, reverse=True
            )
            wanted = f"{name}: " if name else ""
            of_the_table = (
                n for n in side.printed_notes if next(filter(n.startswith, starts), "") == wanted
            )
            notes.append([note.removeprefix(wanted) for note in of_the_table])
        return [Change("notes", *map(as_given, notes))] if notes[0] != notes[1] else []

    @cached_property
    def _identities(self) -> list[Codes]:
        """Codes each build's rows, so that a cell and its replacement are equal."""

        def identity(series: Series, side: int) -> Any:
            inputs = self._inputs.get(table := self._table_of(series, side))
            return inputs and (table, inputs.identity(series.subject, is_old=side == 0))

        codes = combined([of_series(self.sides, identity), of_figures(self.sides, "down")])
        codes = combined([codes, of_figures(self.sides, "angle")])
        return np.split(codes, [len(self.old.frame)])

    @cached_property
    def rows(self) -> list[dict[tuple[str, Kind], Codes]]:
        """Gives each build's rows of C and of strengths, by table."""
        rows_by_side = list[dict[tuple[str, Kind], Codes]]()
        for place, (side, tables) in enumerate(zip(self.sides, self._subjects, strict=True)):
            numbers = {table: number for number, table in enumerate(tables)}
            of_rows = side.of_each(
                numbers[self._table_of(series, place)] if _is_tabulated(series.subject) else -1
                for series in side.series
            )
            order = of_rows.argsort(kind="stable").astype(np.int32)
            starts = of_rows[order].searchsorted(np.arange(len(tables) + 1))
            rows_by_side.append(
                {table: order[starts[i] : starts[i + 1]] for table, i in numbers.items()}
            )
        return rows_by_side

    @cached_property
    def values(self) -> list[Array]:
        """Each build's values as its pages show them: NaN where a page leaves one out."""
        by_side = []
        for side in self.sides:
            withheld = [_is_withheld(series.subject) for series in side.series]
            values = side.column("value")
            by_side.append(
                np.where(side.of_each(withheld), np.nan, values) if any(withheld) else values
            )
        return by_side

    def _revision(self, name: str, kind: Kind) -> Revision:
        inputs = self._inputs[name, kind]
        old, new = (rows[name, kind] for rows in self.rows)
        changes = [*inputs.changes(), *self._axes(kind, old, new), *self._notes_on(name)]
        if name in self._old_names:
            changes.insert(0, Change("name", self._old_names[name], name))
        has_strengths = [
            any(subject.quantity.is_a_strength for subject in tables[name, kind])
            for tables in self._subjects
        ]
        units = inputs.new.get("units", ["in"])[0]
        revision = Revision(name, kind, units, changes, all(has_strengths))
        self._compare(revision, old, new)
        self._count(revision)
        return revision

    def _axes(self, kind: Kind, *rows: Codes) -> list[Change]:
        """Compares the values down the table's pages, such as ex, and its angles."""
        changes = []
        for key, column in zip(kind.reading.axes, ("down", "angle"), strict=False):
            sides = zip(self.sides, rows, strict=True)
            old, new = (
                list(map(rounded, np.unique(s.column(column)[side_rows]))) for s, side_rows in sides
            )
            changes += [Change(key, as_given(old), as_given(new))] if old != new else []
        return changes

    def _compare(self, revision: Revision, old: Codes, new: Codes) -> None:
        """Pairs the cells of one table, and finds those that differ."""
        before, after = self.values
        old = old[~np.isnan(before[old])]
        at = positions(self._identities[0][old], self._identities[1][new])
        has_old, has_value = at >= 0, ~np.isnan(after[new])
        kept = at[has_old & has_value]
        pairs = old[kept], new[has_old & has_value]
        differs = np.abs(percent_off(after[pairs[1]], before[pairs[0]])) > 100 * self.tolerance
        revision.changed = pairs[0][differs], pairs[1][differs]
        revision.gone = np.delete(old, kept)
        revision.fresh, revision.blanked = new[has_value & ~has_old], new[has_old & ~has_value]

    def _count(self, revision: Revision) -> None:
        def counted(side: Cells, rows: Codes) -> Any:
            wanted = revision.counts_strengths
            is_wanted = (series.subject.quantity.is_a_strength == wanted for series in side.series)
            return side.of_each(is_wanted, rows).astype(bool) if len(rows) else np.zeros(0, bool)

        old, new = (rows[counted(self.new, revision.changed[1])] for rows in revision.changed)
        percent = percent_off(self.values[1][new], self.values[0][old])
        revision.fell, revision.rose = int((percent < 0).sum()), int((percent > 0).sum())
        if revision.fell:
            revision.worst, revision.worst_row = -float(percent.min()), int(new[percent.argmin()])
        revision.withdrawn = int(counted(self.old, revision.gone).sum())
        revision.added = int(counted(self.new, revision.fresh).sum())


def _is_tabulated(subject: Subject) -> bool:
    """Whether this is C or a strength, and not one of the values that stand below them."""
    return subject.quantity.is_a_strength or subject.meaning.quantity == "C"


def _is_withheld(subject: Subject) -> bool:
    is_withheld = subject.kind.reading.is_withheld
    return bool(is_withheld and is_withheld(subject.meaning.fields))


def _by_table(side: Cells) -> dict[tuple[str, Kind], list[Subject]]:
    """Lists what each table holds values of. The blank column of a single bolt is left out."""
    tables = defaultdict[tuple[str, Kind], list[Subject]](list)
    is_used = np.zeros(len(side.series), bool)
    is_used[side.column("series")[~np.isnan(side.column("value"))]] = True
    for series, has_values in zip(side.series, is_used.tolist(), strict=True):
        subjects = tables[series.table, series.subject.kind]
        if _is_tabulated(series.subject) and (has_values or series.subject.kind.reading.named_rows):
            subjects.append(series.subject)
    return dict(tables)
