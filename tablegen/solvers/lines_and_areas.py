"""Welds and fastened areas, for strength 1. Loads and motions are scaled as in springs.py.

The elastic method is closed form. For the plastic method the integral of |slip| becomes a Gauss
rule, whose points are solved as bolts. The integrand is smooth except at the center, so the rule is
graded toward the center and laid out again until the capacity stands still.
"""

import numpy as np

from tablegen.model.errors import ConvergenceError
from tablegen.model.numbers import Array
from tablegen.model.rectangle import Rectangle
from tablegen.model.weld import Weld
from tablegen.solvers.bolts import batch

GRADING = 0.25  # each panel's distance from the center over that of the next one out
PANELS = {Weld: 9, Rectangle: 5}  # on each side; an area's integrand is the milder
GAUSS_POINTS = 8
SETTLED = 1e-9
MOST_LAYOUTS = 30


def solve(
    shape: Weld | Rectangle, w: batch.Triple, radius: float, method: str
) -> tuple[float, batch.Triple, float]:
    """The factor, the motion, and the relative change that the last layout made."""
    if method == "elastic" or w[2] == 0:  # the methods agree on a concentric load
        x, y = ((shape.corners - shape.centroid) / radius).T
        return shape.size / float(np.hypot(w[0] - w[2] * y, w[1] + w[2] * x).max()), w, 0.0

    q, before = w, np.inf
    for _ in range(MOST_LAYOUTS):
        center = radius * np.array([-q[1], q[0]]) / (q[2] or w[2])
        points, weights = _rule(shape, center)
        x, y = points.T / radius
        bolts = np.column_stack([x, y, weights / weights.mean(), x * x + y * y])
        arrays = batch.Arrays(bolts, bolts, (0.0, 0.0), radius)
        factor, q = batch.run_one(arrays, w, "plastic")
        factor *= float(weights.mean())
        if not factor > 0:
            break
        if (change := abs(before / factor - 1)) < SETTLED:
            return factor, q, change
        before = factor
    raise ConvergenceError(f"no converged plastic solution for {shape}.")


def _graded(toward: float, panels: int) -> tuple[Array, Array]:
    """Gauss points and weights on 0 to 1, with panels that shrink toward the given point."""
    focus = min(max(toward, 0.0), 1.0)
    reach = GRADING ** np.arange(panels)
    edges = np.unique(np.concatenate([[focus], focus - reach, focus + reach]).clip(0, 1))
    nodes, weights = np.polynomial.legendre.leggauss(GAUSS_POINTS)
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (nodes + 1)).ravel(), (half * weights).ravel()


def _rule(shape: Weld | Rectangle, center: Array) -> tuple[Array, Array]:
    """Points, and the length or area that each stands for. All are measured from the centroid."""
    panels = PANELS[type(shape)]
    if isinstance(shape, Rectangle):
        x, across = _graded(center[0] / shape.width + 0.5, panels)
        y, up = _graded(center[1] / shape.height + 0.5, panels)
        grid = np.meshgrid((x - 0.5) * shape.width, (y - 0.5) * shape.height)
        return np.stack(grid, axis=-1).reshape(-1, 2), np.outer(up, across).ravel() * shape.size
    points, weights = [], []
    for (start, end), length in zip(shape.segments - shape.centroid, shape.lengths, strict=True):
        t, weight = _graded((center - start) @ (end - start) / length**2, panels)
        points.append(start + t[:, None] * (end - start))
        weights.append(weight * length)
    return np.concatenate(points), np.concatenate(weights)
