"""A second opinion: small, slow solvers on scipy that share no numerics with the kernels.

They have their own geometry, their own copy of the bolt curve (on purpose) and no derivatives.
The plate's motion is written as the load plus two unknown components perpendicular to it.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy import optimize

from tablegen.model.errors import ConvergenceError
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load, table_load
from tablegen.model.numbers import Array


class _Problem:
    def __init__(self, group: BoltGroup, load: Load) -> None:
        self.strengths = group.strengths
        local = group.xy - group.xy[0]
        middle = local.mean(axis=0)
        size = np.abs(local - middle).max()
        self.x, self.y = ((local - middle) / size).T
        arm = np.subtract(load.at, group.xy[0]) - middle
        moment = load.m + arm[0] * load.py - arm[1] * load.px
        self.load = np.array([load.px, load.py, moment / size])
        self.axes = np.linalg.svd(self.load[None])[2]
        self.axes[0] = self.load / np.linalg.norm(self.load)

    def slips(self, a: float, b: float) -> tuple[Array, Array]:
        u, v, turn = np.array([1, a, b]) @ self.axes
        return u - turn * self.y, v + turn * self.x

    def bolts(self, a: float, b: float) -> tuple[Array, Array]:
        """Gives the slips, and the forces by the Manual's curve."""
        distance = np.maximum(np.hypot(*self.slips(a, b)), 1e-300)
        deformation = 0.34 * distance / distance.max()
        return distance, self.strengths * (1 - np.exp(-10 * deformation)) ** 0.55

    def unbalanced(self, a: float, b: float) -> Array:
        """The bolts' resultant along the two axes on which the load has nothing."""
        distance, force = self.bolts(a, b)
        fx, fy = (force / distance * slip for slip in self.slips(a, b))
        resultant = [fx.sum(), fy.sum(), self.x @ fy - self.y @ fx]
        return np.asarray(self.axes[1:] @ resultant / force.sum())


def _bracket(function: Callable[[float], float]) -> float:
    """The root of a function that is negative far to the left and positive far to the right."""
    for reach in 2.0 ** np.arange(-1, 60):
        if function(-reach) < 0 < function(reach):
            return float(optimize.brentq(function, -reach, reach, xtol=1e-16, disp=False))
    return math.nan


def _ic(problem: _Problem) -> float:
    a, b = optimize.root(lambda ab: problem.unbalanced(*ab), [0.0, 0.0], tol=1e-13).x
    if not np.abs(problem.unbalanced(a, b)).max() < 1e-12:  # a center near a bolt: bisect instead

        def balanced_b(a: float) -> float:
            return _bracket(lambda b: problem.unbalanced(a, b)[1])

        a = _bracket(lambda a: problem.unbalanced(a, balanced_b(a))[0])
        b = balanced_b(a)
    # A center on a bolt leaves (rounding error) ** 0.55 unbalanced; that does no virtual work.
    if not np.abs(problem.unbalanced(a, b)).max() < 1e-7:
        return math.nan
    distance, force = problem.bolts(a, b)
    return float(force @ distance / np.linalg.norm(problem.load))


def _least(function: Callable[[float], float]) -> float:
    """The minimum of a convex function. Golden sections need no smoothness."""
    options = {"xtol": 1e-11, "maxiter": 70}
    minimum = optimize.minimize_scalar(
        function, bracket=(-1, 0.9), method="golden", options=options
    )
    return float(minimum.fun)


def _plastic(problem: _Problem) -> float:
    def work(a: float, b: float) -> float:
        return float(problem.strengths @ np.hypot(*problem.slips(a, b)))

    return _least(lambda a: _least(lambda b: work(a, b))) / float(np.linalg.norm(problem.load))


def _elastic(problem: _Problem) -> float:
    share = problem.strengths / problem.strengths.sum()
    cx, cy = share @ problem.x, share @ problem.y
    x, y = problem.x - cx, problem.y - cy
    px, py, m = problem.load
    twist = (m - cx * py + cy * px) / (share @ (x * x + y * y))
    return float(problem.strengths.sum() / np.hypot(px - twist * y, py + twist * x).max())


def factor(group: BoltGroup, load: Load, method: str = "ic") -> float:
    """The multiple of `load` at which `group` is at capacity."""
    result = {"ic": _ic, "elastic": _elastic, "plastic": _plastic}[method](_Problem(group, load))
    if not 0 < result < math.inf:
        raise ConvergenceError(
            f"the scipy solver found no solution for {len(group)} bolts under {load}."
        )
    return result


def coefficient(group: BoltGroup, ex: float, angle: float, method: str = "ic") -> float:
    load = table_load(ex, angle, centroid=group.centroid)
    return factor(group, load, method) / float(group.strengths.mean())
