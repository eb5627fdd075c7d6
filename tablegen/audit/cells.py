"""The values read from a file, as columns. Each is linked to the table cell that it is for."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from tablegen.files.sheet import Cell, Codes, Sheet, place
from tablegen.model.numbers import six_figures
from tablegen.model.units import units_name
from tablegen.tables.kind import Kind, Meaning, Quantity
from tablegen.tables.table import Record

NO_STATE = -1
_TYPES = {
    "series": np.int32, "sheet": np.int16, "row": np.int32, "column": np.int16,
    "down": np.float64, "angle": np.float64, "value": np.float64, "state": np.int16,
}  # fmt: skip


@dataclass(frozen=True)
class Subject:
    """What a value is a value of: one quantity, such as C, of one group, by one method."""

    kind: Kind
    _fields: tuple[tuple[str, Any], ...]
    _quantity: str
    meaning: Meaning = field(compare=False)

    @cached_property
    def key(self) -> Hashable:
        """A key that is the same whether the subject was read from a workbook or a CSV."""
        return self.key_of(self._quantity)

    def key_of(self, quantity: str) -> Hashable:
        """Gives the key of another quantity of the same group."""
        fields = self.kind.reading.matched_by(dict(self._fields)).items()
        return quantity, *((k, v if isinstance(v, str) else six_figures(v)) for k, v in fields)

    @property
    def quantity(self) -> Quantity:
        return self.kind.reading.quantities[self.meaning.quantity]


def subject(kind: Kind, fields: Mapping[str, Any], quantity: str) -> Subject:
    """Gives the Subject for these fields, whose numbers have already been parsed."""
    given = tuple(
        (name, fields[name]) for name in kind.reading.fields if fields.get(name) is not None
    )
    return _subject(kind, given, quantity)


@lru_cache(maxsize=1 << 16)
def _subject(kind: Kind, given: tuple[tuple[str, Any], ...], quantity: str) -> Subject:
    fields = dict(given)
    fields["units"] = units_name(fields.get("units", "in"))
    fields, quantity = kind.reading.identify(fields, quantity)
    return Subject(kind, tuple(sorted(fields.items())), quantity, Meaning(fields, quantity))


class Series(NamedTuple):
    subject: Subject
    table: str = ""
    source: str = ""


class Remark(NamedTuple):
    place: str
    reason: str


class Cells:
    """The values that were read from a file, each with its place and its meaning.

    `frame` has a row for each value, with the columns of _TYPES. `series`, `sheet` and `state` are
    indices into the lists of those names; `down` and `angle` are NaN where they do not apply.

    `skipped` are values that could not be read, and `edits` words that are not as they were built.
    """

    def __init__(self) -> None:
        self.skipped: list[Remark] = []
        self.edits: list[Remark] = []
        self.notes: list[str] = []
        self.numbers: dict[str, None] = {}  # the Manual's tables that it names, in order
        self.is_build = False
        self.left_blank = 0  # rows of a build that rightly have no value
        self.revision = ""  # as its heading gives it
        self.withheld: set[Hashable] = set()  # keys of the cells that a page leaves out on purpose
        self.printed_notes: list[str] | None = None  # the firm's own, if the file has room for them
        self._series: dict[Series, int] = {}
        self._states: dict[str, int] = {}
        self._sheets: list[tuple[str, str | None]] = []
        self._runs: list[dict[str, NDArray[Any]]] = []
        self.count = 0

    def start_sheet(self, sheet: Sheet, file: str = "") -> None:
        """Begins a sheet. `file` is given where it is not in the file that was asked for."""
        self._sheets.append((f"{file} " if file else "", sheet.name))

    def sheet_name(self, number: int) -> str | None:
        return self._sheets[number][1]

    def series_code(self, series: Series) -> int:
        return self._series.setdefault(series, len(self._series))

    def state_code(self, cell: Cell) -> int:
        text = "(blank)" if cell is None else str(cell)
        return self._states.setdefault(text, min(len(self._states), 30_000))

    def add(self, **columns: ArrayLike) -> None:
        """Values of the latest sheet. The columns broadcast."""
        columns = {"state": NO_STATE, "sheet": len(self._sheets) - 1} | columns
        typed = (np.asarray(columns[name], kind) for name, kind in _TYPES.items())
        self._runs.append(dict(zip(_TYPES, np.broadcast_arrays(*typed), strict=True)))
        self.count += self._runs[-1]["value"].size

    def skip(self, place: str, reason: object) -> None:
        self.skipped.append(
            Remark(self._sheets[-1][0] + place, str(reason).removeprefix(f"{place}, "))
        )

    def edit(self, place: str, reason: str) -> None:
        self.edits.append(Remark(self._sheets[-1][0] + place, reason))

    @cached_property
    def series(self) -> list[Series]:
        return list(self._series)

    @cached_property
    def swept_fields(self) -> dict[str, list[str]]:
        """For each table, the fields that tell its blocks, columns and named rows apart."""
        values = defaultdict[str, dict[str, set[Any]]](dict)
        for series in self.series:
            reading = series.subject.kind.reading
            of_its_table = values[series.table]
            for name in reading.fields:
                of_its_table.setdefault(name, set())
                if name in series.subject.meaning.fields and name not in reading.of_a_row:
                    of_its_table[name].add(series.subject.meaning.fields[name])
        return {
            table: [name for name, seen in by_field.items() if len(seen) > 1]
            for table, by_field in values.items()
        }

    @cached_property
    def states(self) -> list[str]:
        return list(self._states)

    @cached_property
    def frame(self) -> pd.DataFrame:
        """Gives all the values. One that belongs to a whole group, such as C', is kept only
        once.
        """
        columns = {
            name: np.concatenate(
                [np.empty(0, kind), *(run.pop(name).ravel() for run in self._runs)]
            )
            for name, kind in _TYPES.items()
        }
        frame = pd.DataFrame(columns, copy=False)
        repeats = frame.loc[np.isnan(columns["down"]), ["series", "value"]].duplicated()
        if not repeats.any():
            return frame
        kept = np.ones(len(frame), bool)
        kept[repeats.index[repeats]] = False
        del frame
        return pd.DataFrame({name: columns.pop(name)[kept] for name in _TYPES}, copy=False)

    @cached_property
    def _columns(self) -> dict[str, NDArray[Any]]:
        return {name: np.asarray(self.frame[name]) for name in _TYPES}

    def column(self, name: str) -> NDArray[Any]:
        return self._columns[name]

    def of_each(self, values: Iterable[Any], rows: Any = slice(None)) -> NDArray[Any]:
        """Takes a value for each series, and gives each row the value of its series."""
        return np.asarray(pd.Series(list(values)).to_numpy()[self.column("series")[rows]])

    def in_file_order(self, rows: Codes) -> Codes:
        return rows[np.lexsort([self.column(name)[rows] for name in ("column", "row", "sheet")])]

    def places(self, rows: Codes) -> list[str]:
        locations = zip(
            *(self.column(name)[rows].tolist() for name in ("sheet", "row", "column")), strict=True
        )
        return [self._sheets[s][0] + place(self._sheets[s][1], r, c) for s, r, c in locations]

    def state_names(self, rows: Codes) -> list[str | None]:
        names = [*self.states, None]
        return [names[code] for code in self.column("state")[rows].tolist()]

    def series_of(self, row: int) -> Series:
        return self.series[int(self.column("series")[row])]

    def described(self, row: int) -> Record:
        """Gives a cell's fields and its load."""
        subject = self.series_of(row).subject
        load = (float(self.column(name)[row]) for name in ("down", "angle"))
        axes = zip(subject.kind.reading.axes, load, strict=False)
        return subject.meaning.fields | {name: None if math.isnan(v) else v for name, v in axes}
