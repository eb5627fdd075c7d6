"""The rating of a group of fillet welds."""

from dataclasses import dataclass

import numpy as np

from tablegen import solvers
from tablegen.aisc.clause import UNSHOWN, Area, Length, Working
from tablegen.aisc.weld_clauses import group_strength
from tablegen.model.load import Load
from tablegen.model.numbers import Array
from tablegen.model.solution import Solution
from tablegen.model.weld import Weld
from tablegen.rating.rating import Caution, Rating, check, demand_of, solved_by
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
    lines, size = joint.lines, demand_of(loads, work)
    if factors is None:
        each = (Load(px, py, m, lines.centroid) for px, py, m in loads.T.tolist())
        solved = [solve_weld(lines, load, method, joint.inset).factor for load in each]
        factors = np.array(solved) / lines.strength
    meaning = "strength of the group under this load, over that of a unit length along its axis"
    kind = Area if work.is_shown and not loads[:2].any() else Length
    effective = work.taken("L_e", factors * size, kind, meaning, solved_by(method))
    unit, checks = joint.unit_strength(work), []
    for limit, strength in unit.strengths.items():
        work.heading(limit.title)
        checks.append(check(work, limit, size, work(group_strength, strength, effective)))
    cautions = [Caution(text) for text in joint.cautions()]
    return WeldRating(loads.shape[1], checks, unchecked(joint.parts), cautions, unit)
