"""One load on one weld by the IC method, with the forces along it."""

import math
from typing import NamedTuple

import numpy as np

from tablegen.model.errors import ConvergenceError
from tablegen.model.load import Load
from tablegen.model.solution import Solution
from tablegen.model.weld import Weld
from tablegen.solvers.welds import batch
from tablegen.solvers.welds.concentric import concentric
from tablegen.solvers.welds.forces import WeldForces, forces_at_fracture


class Fractured(NamedTuple):
    """A weld at its first fracture. The Manual's rule for a concentric load gives no `forces`."""

    solution: Solution
    forces: WeldForces | None
    turn: float  # of the plate, counterclockwise


def solve_weld(
    weld: Weld, load: Load, moment: float, inset: float = 0, by_rule: bool = False
) -> Fractured:
    """Solves one load, whose `moment` is about the centroid.

    With `by_rule`, a concentric load follows the Manual's row a = 0.
    """
    size = load.force or abs(load.m)
    w = np.array([load.px, load.py, moment])
    if by_rule and not moment:
        c = float(concentric(np.diff(weld.segments, axis=1).transpose(1, 0, 2), w[:1], w[1:2])[0])
        return Fractured(
            Solution("ic", c * weld.strength / size, c * weld.strength, c, None, None, 0.0), None, 0
        )
    family = batch.Family.of(weld, inset)
    factor, u, v, theta, _ = batch.solve_cases(family, w[:, None], np.zeros(1))[:, 0].tolist()
    if not factor > 0:
        raise ConvergenceError(
            f"no converged ic solution for {len(weld.segments)} segments of weld under {load}."
        )
    radius = math.sqrt(weld.polar_moment / weld.size)
    x, y = weld.centroid
    theta = theta / radius if abs(theta) > 1e-7 * math.hypot(u, v) else 0.0
    forces = forces_at_fracture(weld, inset, np.array([u, v, theta]))
    unbalanced = (forces.resultant(weld.centroid) / factor - w) / (1, 1, radius)
    residual = float(np.linalg.norm(unbalanced) / np.linalg.norm(w / (1, 1, radius)))
    center = (x - v / theta, y + u / theta) if theta else None
    c = factor * size
    solution = Solution("ic", factor * weld.strength, c * weld.strength, c, center, None, residual)
    return Fractured(solution, forces, theta)
