"""The rating of a group of fillet welds."""

from dataclasses import dataclass

import numpy as np

from tablegen import solvers
from tablegen.aisc.clause import UNSHOWN, Working
from tablegen.aisc.weld_clauses import group_strength
from tablegen.model.load import Load
from tablegen.model.numbers import Array
from tablegen.model.solution import Solution
from tablegen.model.weld import Weld
from tablegen.rating.rating import Caution, Rating, check, load_sizes
from tablegen.rating.welds.joint import UnitStrength, WeldedJoint, unchecked


@dataclass(frozen=True, eq=False)
class WeldRating(Rating):
    unit: UnitStrength


def solve_weld(lines: Weld, load: Load, method: str, inset: float) -> Solution:
    """Solves one load. By the IC method, a concentric one follows the Manual's row a = 0."""
    if method != "ic":
        return solvers.solve(lines, load, method)
    moment = solvers.centroidal_moment(lines, load)
    return solvers.solve_weld(lines, load, moment, inset, by_rule=True).solution


def rate_weld(
    joint: WeldedJoint,
    loads: Array,
    method: str = "ic",
    factors: Array | None = None,
    work: Working = UNSHOWN,
) -> WeldRating:
    """Rates loads that are given as rows of px, py, and m about the centroid. None may be zero.

    `factors` are the multiples of the loads that a weld of strength 1 carries, if the caller has
    solved for them.
    """
    lines, size = joint.lines, load_sizes(loads)
    if factors is None:
        each = (Load(px, py, m, lines.centroid) for px, py, m in loads.T.tolist())
        solved = [solve_weld(lines, load, method, joint.inset).factor for load in each]
        factors = np.array(solved) / lines.strength
    unit, checks = joint.unit_strength(work), []
    for limit, strength in unit.strengths.items():
        checks.append(check(work, limit, size, work(group_strength, strength, factors * size)))
    cautions = [Caution(text) for text in joint.cautions()]
    return WeldRating(len(size), checks, unchecked(joint.parts), cautions, unit)
