"""Solve tables a piece at a time, in a fixed order."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from tablegen.model.errors import located
from tablegen.model.progress import Progress, unwatched
from tablegen.solvers.threads import in_order
from tablegen.tables.layout import Layout
from tablegen.tables.results import Piece, Solved
from tablegen.tables.table import Table

PIECE_CELLS = 50_000  # bounds the memory that a build needs, whatever its size
PIECE_WORK = 5e7  # and this the time between two reports of progress
WORTH_THREADS = 2e6  # of work; with less, threads only wait for the interpreter


def sweep(tables: Sequence[Table], threads: int | None = None) -> Iterator[Piece]:
    shared = sum(table.work for table in tables if table.IS_COMPILED) > WORTH_THREADS
    return in_order(_solve, _pieces(tables), threads if shared else 1)


def solve_sheet(table: Table, layout: Layout[Any], progress: Progress = unwatched) -> Solved:
    """Solves one layout of a table, and no other."""
    solved = Solved(table, layout)
    pieces = list(_pieces_of(table, layout))
    with progress("Solving", len(pieces)) as advance:
        for piece in pieces:
            solved.add(_solve(piece))
            advance(1)
    return solved


def _pieces(tables: Iterable[Table]) -> Iterator[Piece]:
    for table in tables:
        for layout in table.layouts():
            yield from _pieces_of(table, layout)


def _pieces_of(table: Table, layout: Layout[Any]) -> Iterator[Piece]:
    cells = min(PIECE_CELLS, int(PIECE_WORK * table.cases / table.work))
    step = max(cells // len(table.angle), 1)
    for column, block, pattern in layout.members():
        for first in range(0, len(table.down), step):
            yield Piece(table, layout, column, block, pattern, slice(first, first + step))


def _solve(piece: Piece) -> Piece:
    dimensions = ", ".join(f"{name} {value}" for name, value in piece.pattern.columns.items())
    with located(f"table '{piece.table.name}' ({dimensions})"):
        values, notes = piece.table.solve(piece.pattern, piece.down)
    return replace(piece, values=values, notes=notes)
