"""What a sweep gives: pieces as they stream by, and whole sheets."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tablegen.model.numbers import Array
from tablegen.tables.interpolation import Study
from tablegen.tables.layout import Layout
from tablegen.tables.table import Table


@dataclass(frozen=True, eq=False)
class Piece:
    """One group, solved at a run of the values down its pages."""

    table: Table
    layout: Layout[Any]
    column: int
    block: int
    pattern: Any
    span: slice
    values: dict[Hashable, Any] = field(default_factory=dict)
    notes: dict[Hashable, Sequence[str]] = field(default_factory=dict)

    @property
    def down(self) -> Array:
        return self.table.down[self.span]

    def flat(self, key: Hashable) -> Any:
        """Gives a value as a CSV's column holds it: once for all rows, or once for each cell."""
        value = self.values[key]
        return value.ravel() if isinstance(value, np.ndarray) else value

    def loads(self, down_name: str) -> dict[str, Array]:
        """Gives the columns that say which cell each row is."""
        angles = self.table.angle
        return {down_name: self.down.repeat(len(angles)), "angle": np.tile(angles, len(self.down))}


class Solved:
    """Every value of one layout, as [block, column, down, angle]: NaN where none was solved."""

    def __init__(self, table: Table, layout: Layout[Any], place: int = 0) -> None:
        self.table, self.layout = table, layout
        self.place = place  # of the layout among its table's
        self.beside: Solved | None = None  # the same sheet by the table's second design method
        self.shape = len(layout.blocks), len(layout.across), len(table.down), len(table.angle)
        self.studies: dict[Hashable, Study] = {}
        self._values: dict[Hashable, NDArray[Any]] = {}
        self._notes: dict[Hashable, dict[str, None]] = defaultdict(dict)

    @property
    def by_design(self) -> "list[Solved]":
        return [self, self.beside] if self.beside else [self]

    def __getitem__(self, key: Hashable) -> NDArray[Any]:
        return self._values[key] if key in self._values else np.broadcast_to(np.nan, self.shape)

    def __contains__(self, key: Hashable) -> bool:
        return key in self._values

    def notes(self, key: Hashable) -> list[str]:
        """Gives the notes that any group has under this key, each once."""
        return list(self._notes[key])

    def typical_cell(self, key: Hashable) -> tuple[int, int, int, int] | None:
        """Finds a cell near the middle of the first page that has a value above zero."""
        filled = np.argwhere(self[key] > 0) if key in self else np.empty((0, 4), int)
        if not len(filled):
            return None
        middle = 0, (self.shape[1] - 1) // 2, (self.shape[2] - 1) // 2, 0
        block, column, down, angle = filled[np.abs(filled - middle).sum(axis=1).argmin()].tolist()
        return block, column, down, angle

    def add(self, piece: Piece) -> None:
        for key, value in piece.values.items():
            if key not in self._values:
                is_number = np.asarray(value).dtype.kind in "fi"
                self._values[key] = np.full(self.shape, np.nan, float if is_number else object)
            self._values[key][piece.block, piece.column, piece.span] = value
        for key, notes in piece.notes.items():
            self._notes[key].update(dict.fromkeys(notes))


def gather(sheets: list[Solved], piece: Piece) -> None:
    """Add a piece to the last of `sheets`, or to a new one."""
    if not sheets or sheets[-1].layout is not piece.layout:
        place = sheets[-1].place + 1 if sheets and sheets[-1].table is piece.table else 0
        sheets.append(Solved(piece.table, piece.layout, place))
    sheets[-1].add(piece)


def paired(sheets: Sequence[Solved]) -> list[Solved]:
    """Attaches each sheet of the second design method to its sheet of the first."""
    firsts = {(s.table.place, s.place): s for s in sheets if not s.table.stands_beside}
    for solved in sheets:
        if solved.table.stands_beside:
            firsts[solved.table.place, solved.place].beside = solved
    return list(firsts.values())


class Written(NamedTuple):
    """A sheet of printed pages."""

    name: str
    first_key: int
    rows: int


class TableSheet(NamedTuple):
    """A layout in a workbook. It fills more than one sheet only if it has very many pages."""

    solved: Solved
    written: list[Written]
