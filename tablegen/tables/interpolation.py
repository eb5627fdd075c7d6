"""How far reading between a table's cells can overestimate C, found by solving a finer grid."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tablegen.model.checks import Array
from tablegen.model.pattern import Pattern
from tablegen.tables.results import Solved
from tablegen.tables.sweep import in_order, oriented

EX_PARTS = 8  # into which each step of ex is divided
MOST_ANGLE_PARTS = 15  # steps of angle are divided down to about a degree
BUDGET = 3e8  # bolts times cases, a few seconds; past it each step is only halved


class Overestimate(NamedTuple):
    excess: float  # reading / true - 1
    pattern: Pattern
    ex: float
    angle: float


@dataclass(frozen=True)
class Study:
    """The largest overestimates by the lookup sheet's rule and by plain linear interpolation."""

    lookup: Overestimate
    linear: Overestimate
    ex_parts: int
    angle_parts: int


class _Finer:
    """An axis with each step divided, and for each point its two neighbors on the table's axis."""

    def __init__(self, axis: Array, parts: int) -> None:
        self.low, within = np.divmod(np.arange((len(axis) - 1) * parts + 1), parts)
        self.high, self.share = self.low + (within > 0), within / parts
        self.values = self.between(axis[self.low], axis[self.high])

    def between(self, low: Array, high: Array) -> Array:
        return np.asarray(low + self.share * (high - low))


def study(
    solved: Solved, threads: int | None = None, parts: tuple[int, int] | None = None
) -> Study | None:
    """None where there is nothing to read between: a bracket table, or a single cell."""
    table = solved.table
    if table.bracket or len(table.ex) * len(table.angle) == 1:
        return None
    ex_parts, angle_parts = parts or _parts(solved)
    ex, angle = _Finer(table.ex, ex_parts), _Finer(table.angle, angle_parts)

    def worst(member: tuple[int, int, Pattern]) -> list[Overestimate]:
        column, block, pattern = member
        true = oriented(
            pattern.group(), ex.values[:, None], angle.values, table.method, str(table.orientation)
        )
        pages = solved.c[block, column].T
        along_ex = ex.between(pages[:, ex.low], pages[:, ex.high]).T
        low, high = along_ex[:, angle.low], along_ex[:, angle.high]
        found = []
        for reading in np.minimum(low, high), angle.between(low, high):
            i, j = np.unravel_index((reading / true).argmax(), true.shape)
            excess = max(float(reading[i, j] / true[i, j] - 1), 0.0)
            found.append(Overestimate(excess, pattern, float(ex.values[i]), float(angle.values[j])))
        return found

    by_rule = zip(*in_order(worst, solved.layout.members(), threads), strict=True)
    lookup, linear = (max(found, key=lambda one: one.excess) for found in by_rule)
    return Study(lookup, linear, ex_parts, angle_parts)


def _parts(solved: Solved) -> tuple[int, int]:
    table = solved.table
    angle_parts = int(np.clip(np.ceil(np.diff(table.angle).max(initial=0)), 2, MOST_ANGLE_PARTS))
    cases = table.cases * EX_PARTS * (angle_parts if len(table.angle) > 1 else 1)
    bolts = max(solved.layout.pattern(-1, 0).bolt_count, 20)  # small groups are bound by memory
    return (EX_PARTS, angle_parts) if cases * bolts <= BUDGET else (2, 2)
