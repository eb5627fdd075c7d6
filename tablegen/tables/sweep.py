"""Solve everything that a config asks for, a piece at a time and in a fixed order."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from functools import reduce
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from tablegen.aisc.bracket import check_geometry
from tablegen.aisc.bracket_checks import Design
from tablegen.aisc.detailing import refuse_overlap
from tablegen.aisc.strength import strength_in
from tablegen.model.checks import Array
from tablegen.model.errors import located
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load
from tablegen.model.pattern import distinct_orientations, orientation_signs
from tablegen.solvers.cells import coefficient, thread_count
from tablegen.solvers.single import solve
from tablegen.tables.family import Config
from tablegen.tables.results import BracketLoads, Piece

PIECE_CELLS = 50_000  # bounds the memory that a build needs, whatever its size
Job = TypeVar("Job")
Result = TypeVar("Result")


def in_order(
    work: Callable[[Job], Result], jobs: Iterable[Job], threads: int | None
) -> Iterator[Result]:
    """`map` across threads, running only a little ahead of its reader."""
    workers = min(thread_count(threads), 256)
    if workers == 1:
        yield from map(work, jobs)
        return
    with ThreadPoolExecutor(workers) as pool:
        running: deque[Future[Result]] = deque()
        for job in jobs:
            running.append(pool.submit(work, job))
            if len(running) > 2 * workers:
                yield running.popleft().result()
        yield from (future.result() for future in running)


def oriented(
    group: BoltGroup, ex: ArrayLike, angle: ArrayLike, method: str, orientation: str
) -> Array:
    """C in one orientation, or the least of them."""
    each = (
        coefficient(group, np.multiply(side, ex), np.multiply(lean, angle), method, threads=1)
        for side, lean in orientation_signs(group, orientation)
    )
    return np.asarray(reduce(np.minimum, each))


def sweep(config: Config, threads: int | None = None) -> Iterator[Piece]:
    return in_order(_solve, _pieces(config), threads)


def _pieces(config: Config) -> Iterator[Piece]:
    for table in config.tables:
        step = max(PIECE_CELLS // len(table.angle), 1)
        for layout in table.family.layouts():
            for column, block, pattern in layout.members():
                for first in range(0, len(table.ex), step):
                    yield Piece(table, layout, column, block, pattern, slice(first, first + step))


def _solve(piece: Piece) -> Piece:
    table = piece.table
    dimensions = ", ".join(f"{name} {value}" for name, value in piece.pattern.columns.items())
    with located(f"table '{table.name}' ({dimensions})"):
        group = piece.pattern.group()
        for bolt in table.bolts:
            refuse_overlap(bolt, group)
        if table.bracket:
            return replace(piece, loads=tuple(_bracket_loads(piece, group)))
        leans = {lean for _, lean in orientation_signs(group, str(table.orientation))}
        angles = np.outer(list(leans), table.angle)
        return replace(
            piece,
            c=oriented(group, piece.ex[:, None], table.angle, table.method, str(table.orientation)),
            c_prime=solve(group, Load(m=1), table.method).c,
            symmetric=len(distinct_orientations(group)) == 1,
            strengths=tuple(
                strength_in(group, bolt, str(table.design), angles) for bolt in table.bolts
            ),
        )


def _bracket_loads(piece: Piece, group: BoltGroup) -> Iterator[BracketLoads]:
    table = piece.table
    assert table.bracket is not None
    for bolt in table.bolts:
        check_geometry(group, bolt, table.bracket)
        design = Design(group, bolt, table.bracket, str(table.design))
        (first, why_first), (second, why_second) = (
            design.capacity(case, piece.ex) for case in design.cases.values()
        )
        case = design.governing(first, second)
        why, load = np.where(case == 1, why_first, why_second), np.where(case == 1, first, second)
        yield BracketLoads(
            first,
            second,
            case,
            why,
            load,
            design.unchecked,
            design.flange.p if design.flange else None,
        )
