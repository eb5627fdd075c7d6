"""Solve tables a piece at a time, in a fixed order."""

from collections.abc import Iterable, Iterator

from tablegen.model.errors import located
from tablegen.solvers.threads import in_order
from tablegen.tables.kinds.kind import Table
from tablegen.tables.results import Piece

PIECE_CELLS = 50_000  # bounds the memory that a build needs, whatever its size


def sweep(tables: Iterable[Table], threads: int | None = None) -> Iterator[Piece]:
    return in_order(_solve, _pieces(tables), threads)


def _pieces(tables: Iterable[Table]) -> Iterator[Piece]:
    for table in tables:
        step = max(PIECE_CELLS // len(table.angle), 1)
        for layout in table.layouts():
            for column, block, pattern in layout.members():
                for first in range(0, len(table.down), step):
                    yield Piece(table, layout, column, block, pattern, slice(first, first + step))


def _solve(piece: Piece) -> Piece:
    dimensions = ", ".join(f"{name} {value}" for name, value in piece.pattern.columns.items())
    with located(f"table '{piece.table.name}' ({dimensions})"):
        piece.table.solve(piece)
    return piece
