"""The wrapper around the weld kernel: padding, more starts where roots can be several, the slow
path; and the elastic and plastic methods for many loads at once.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from tablegen.model.numbers import Array
from tablegen.model.weld import Weld
from tablegen.model.weld_shapes import MOST_K, SIDES
from tablegen.solvers.bolts import batch as bolts
from tablegen.solvers.simd.vectors import padded
from tablegen.solvers.welds.forces import solve_slowly
from tablegen.solvers.welds.ic import RULES, solve_ic

# In the Manual's shapes, up to its largest k, several roots arise only where the load's arm is
# outside these, in radii of gyration. In any other weld they can arise at any arm.
SHORT_ARM, SHORT_ARM_OF_AN_L, LONG_ARM = 0.1, 0.2, 8
_TURNS = np.radians(np.arange(25, 360, 60))
# The further starts, in two rings. The Manual's shapes need only the inner one.
NEAR, FAR = (
    size * np.column_stack([np.cos(_TURNS + twist), np.sin(_TURNS + twist)])
    for size, twist in ((0.35, 0), (0.9, 0.3))
)
PLASTIC_PANELS, PLASTIC_POINTS = 128, 4  # on each segment: good to 1e-5 with the center on it


class Family(NamedTuple):
    """Welds whose segments' ends are `at_zero + k * rate`, judged `inset` inside those."""

    at_zero: Array
    rate: Array
    inset: float
    short_arm: float = math.inf  # of one of the Manual's shapes

    @classmethod
    def of(cls, weld: Weld, inset: float = 0) -> "Family":
        ends = weld.segments - weld.centroid
        return cls(ends, 0 * ends, inset)

    def weld(self, k: float) -> Weld:
        return Weld.of_lines(self.at_zero + k * self.rate, 1)

    def lines(self, k: Array) -> tuple[Array, Array, Array]:
        """Ends about the centroid as (case, segment, end, xy), lengths, and the radius."""
        ends = self.at_zero + k[:, None, None, None] * self.rate
        runs = ends[:, :, 1] - ends[:, :, 0]
        middles = (ends[:, :, 1] + ends[:, :, 0]) / 2
        lengths = np.hypot(runs[..., 0], runs[..., 1])
        shares = lengths / lengths.sum(axis=1, keepdims=True)
        centroid = np.einsum("cs,csx->cx", shares, middles)[:, None]
        squares = ((middles - centroid) ** 2).sum(axis=-1) + lengths**2 / 12
        return ends - centroid[:, None], lengths, np.sqrt((shares * squares).sum(axis=1))


def _run(family: Family, cases: Array) -> Array:
    """Rows of factor, u, v, theta and steps, for rows of px, py, m, k and the two leans."""
    count = cases.shape[1]
    whole = np.empty((6, padded(count)))
    whole[:, :count], whole[:, count:] = cases, cases[:, :1]
    shape = np.hstack([np.hstack([ends[:, 0], ends[:, 1] - ends[:, 0]]) for ends in family[:2]])
    results = np.empty((5, whole.shape[1]))
    solve_ic(shape, float(family.inset), whole, RULES, results)
    return results[:, :count]


def _keep_the_weakest(
    family: Family, cases: Array, which: Any, leans: Array, results: Array
) -> None:
    """Solve those of `cases` again from each of these starts, and update their `results`."""
    if len(which):
        again = cases[:, which].repeat(len(leans), axis=1)
        again[4:] = np.tile(leans.T, len(which))
        tried = np.dstack([results[:, which], _run(family, again).reshape(5, -1, len(leans))])
        weakest = np.where(tried[0] > 0, tried[0], np.inf).argmin(axis=1)
        results[:, which] = tried[:, np.arange(len(which)), weakest]


def solve_cases(family: Family, loads: Array, k: Array) -> Array:
    """Solves rows of px, py and m. Gives the weakest stable root, or else a factor of 0."""
    cases = np.vstack([loads, k, np.zeros((2, len(k)))])
    results = _run(family, cases)
    distinct, place = np.unique(k, return_inverse=True)
    reach = np.hypot(*loads[:2]) * family.lines(distinct)[2][place]
    turning = np.abs(loads[2])
    untried = (k > MOST_K) | (family.short_arm == math.inf) | ~(results[0] > 0)
    extreme = (turning / family.short_arm < reach) | (turning > LONG_ARM * reach)
    _keep_the_weakest(family, cases, np.flatnonzero(untried | extreme), NEAR, results)
    _keep_the_weakest(family, cases, np.flatnonzero(untried), FAR, results)
    for case in np.flatnonzero(~(results[0] > 0)).tolist():
        starts = np.vstack([(0, 0), NEAR])
        solved = solve_slowly(family.weld(k[case]), family.inset, loads[:, case], starts)
        results[:, case] = solved[0], *solved[1], -1
    return results


def solve_elastic(family: Family, loads: Array, k: Array) -> Array:
    """Gives the multiple of each load that is carried. The force is greatest at an end."""
    ends, lengths, radius = family.lines(k)
    px, py, twist = (row[:, None, None] for row in (loads[0], loads[1], loads[2] / radius**2))
    greatest = np.hypot(px - twist * ends[..., 1], py + twist * ends[..., 0]).max(axis=(1, 2))
    return np.asarray(lengths.sum(axis=1) / greatest)


def solve_plastic(family: Family, loads: Array, k: Array) -> Array:
    """The factors. The points of a Gauss rule are solved as bolts."""
    nodes, weights = np.polynomial.legendre.leggauss(PLASTIC_POINTS)
    panels = 2 if len(family.at_zero) == SIDES else PLASTIC_PANELS  # a circle's sides are short
    places = ((np.arange(panels)[:, None] + (nodes + 1) / 2) / panels).ravel()
    factors = np.empty(len(k))
    for value in np.unique(k):
        weld = family.weld(value)
        cases = np.flatnonzero(k == value)
        radius = math.sqrt(weld.polar_moment / weld.size)
        first, last = (weld.segments[:, None, end] - weld.centroid for end in (0, 1))
        x, y = (first + places[:, None] * (last - first)).reshape(-1, 2).T / radius
        shares = np.outer(weld.lengths, np.tile(weights, panels)).ravel()
        points = np.column_stack([x, y, shares / shares.mean(), x * x + y * y])
        whole = np.empty((3, padded(len(cases))))
        whole[:] = loads[:, np.resize(cases, whole.shape[1])] / [[1], [1], [radius]]
        solved = bolts.run(
            bolts.Arrays(points, points, (0.0, 0.0), radius), whole, len(cases), "plastic"
        )
        factors[cases] = solved.factors * weld.size / len(points)
    return factors
