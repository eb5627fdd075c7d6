"""How far reading between a table's cells can overestimate C, found by solving a finer grid."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from tablegen.model.checks import Array
from tablegen.solvers.threads import in_order
from tablegen.tables.results import Solved

EX_PARTS = 8  # into which each step of ex is divided
MOST_ANGLE_PARTS = 15  # steps of angle are divided down to about a degree
BUDGET = 3e8  # bolts times cases, a few seconds; past it each step is only halved


class Overestimate(NamedTuple):
    excess: float  # reading / true - 1
    where: str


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
    solved: Solved,
    exact: Callable[[Any, Array, Array], Array],
    member: Callable[[Any], list[str]],
    work: int,
    threads: int | None,
) -> Study | None:
    """`exact` solves a pattern and `member` names it. None for a single cell."""
    table = solved.table
    if len(table.down) * len(table.angle) == 1:
        return None
    parts = (
        EX_PARTS,
        int(np.clip(np.ceil(np.diff(table.angle).max(initial=0)), 2, MOST_ANGLE_PARTS)),
    )
    if work * parts[0] * (parts[1] if len(table.angle) > 1 else 1) > BUDGET:
        parts = 2, 2
    ex, angle = _Finer(table.down, parts[0]), _Finer(table.angle, parts[1])

    def worst(one: tuple[int, int, Any]) -> list[Overestimate]:
        column, block, pattern = one
        true, pages = exact(pattern, ex.values[:, None], angle.values), solved["C"][block, column].T
        along_ex = ex.between(pages[:, ex.low], pages[:, ex.high]).T
        low, high = along_ex[:, angle.low], along_ex[:, angle.high]
        found = []
        for reading in np.minimum(low, high), angle.between(low, high):
            i, j = np.unravel_index((reading / true).argmax(), true.shape)
            where = [*member(pattern), f"ex = {ex.values[i]:.4g}", f"{angle.values[j]:.4g}°"]
            found.append(
                Overestimate(max(float(reading[i, j] / true[i, j] - 1), 0), ", ".join(where))
            )
        return found

    by_rule = zip(*in_order(worst, solved.layout.members(), threads), strict=True)
    lookup, linear = (max(found, key=lambda one: one.excess) for found in by_rule)
    return Study(lookup, linear, *parts)
