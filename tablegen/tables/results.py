"""What a sweep is made of: the groups of a sheet, pieces as they stream by, and whole sheets."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import TYPE_CHECKING, Any, Generic, Protocol, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from tablegen.model.numbers import Array
from tablegen.tables.interpolation import Study

if TYPE_CHECKING:
    from tablegen.tables.kinds.kind import Table


class Shape(Protocol):
    """A group by its named dimensions."""

    @property
    def columns(self) -> dict[str, Any]: ...
    @property
    def is_group(self) -> bool: ...
    def at(self, **dimensions: Any) -> Self: ...


S = TypeVar("S", bound=Shape)


@dataclass(frozen=True, eq=False)
class Layout(Generic[S]):
    """The groups that share a sheet: one for each value across a page and each block down it.

    A key is None where the shape has no such dimension; its values are then (None,).
    """

    base: S
    across_key: str | None = None
    across: tuple[Any, ...] = (None,)
    block_key: str | None = None
    blocks: tuple[Any, ...] = (None,)

    def pattern(self, column: int, block: int) -> S:
        chosen = {self.across_key: self.across[column], self.block_key: self.blocks[block]}
        return self.base.at(**{key: value for key, value in chosen.items() if key})

    def members(self) -> Iterator[tuple[int, int, S]]:
        """(column, block, pattern) for each group. A single bolt is no group."""
        for column, block in product(range(len(self.across)), range(len(self.blocks))):
            if (pattern := self.pattern(column, block)).is_group:
                yield column, block, pattern


@dataclass(frozen=True, eq=False)
class Piece:
    """One group at a run of the values down its pages.

    Solving fills in `values`, numbers or texts that broadcast to [down, angle], and `notes`.
    """

    table: "Table"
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
        """As a CSV's column: one value for all rows, or one for each cell."""
        value = self.values[key]
        return value.ravel() if isinstance(value, np.ndarray) else value

    def loads(self, down_name: str) -> dict[str, Array]:
        """The columns that say which cell each row is."""
        angles = self.table.angle
        return {down_name: self.down.repeat(len(angles)), "angle": np.tile(angles, len(self.down))}


class Solved:
    """Every value of one layout, as [block, column, down, angle]: NaN where none was solved."""

    def __init__(self, table: "Table", layout: Layout[Any]) -> None:
        self.table, self.layout = table, layout
        self.shape = len(layout.blocks), len(layout.across), len(table.down), len(table.angle)
        self.studies: dict[Hashable, Study] = {}
        self._values: dict[Hashable, NDArray[Any]] = {}
        self._notes: dict[Hashable, dict[str, None]] = defaultdict(dict)

    def __getitem__(self, key: Hashable) -> NDArray[Any]:
        return self._values[key] if key in self._values else np.broadcast_to(np.nan, self.shape)

    def __contains__(self, key: Hashable) -> bool:
        return key in self._values

    def notes(self, key: Hashable) -> list[str]:
        """Those of any group, each once."""
        return list(self._notes[key])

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
        sheets.append(Solved(piece.table, piece.layout))
    sheets[-1].add(piece)
