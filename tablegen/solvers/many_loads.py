"""One bolt group under any number of loads, each given by its force and its moment."""

from collections.abc import Sequence

import numpy as np

from tablegen.model.errors import ConvergenceError
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load
from tablegen.model.numbers import Array
from tablegen.model.obstacles import Hole, Obstacles
from tablegen.model.solution import METHODS
from tablegen.solvers.bolts import batch
from tablegen.solvers.simd.vectors import padded

BLOCK = 16384  # cases solved at a time


NO_HOLE = Hole(0.0)
NOTHING_AHEAD = 1e20  # a clear distance beyond this is the kernel's word for none


def capacities(
    group: BoltGroup,
    loads: Array,
    method: str,
    plies: Sequence[Obstacles] = (),
    hole: Hole = NO_HOLE,
    exact_forces: bool = False,
) -> tuple[Array, Array]:
    """Solves loads that are given as rows of px, py, and m about the centroid.

    Gives the multiple of each that bolts of strength 1 carry. Also gives a row for each ply's
    obstacles: the least of a bolt's lc over its share of the greatest force.
    """
    arrays, count = batch.prepare(group), loads.shape[1]
    factors = np.empty(count)
    clear = np.full((len(plies), count), np.inf)
    near = {i: _in_radii(ply, arrays.radius) for i, ply in enumerate(plies) if len(ply.x)}
    tolerance = batch.FORCE_TOLERANCE if exact_forces else batch.TOLERANCE
    for first in range(0, count, BLOCK):
        block = slice(first, first + BLOCK)
        size = len(factors[block])
        w = np.empty((3, padded(size)))
        w[:, :size], w[:, size:] = loads[:, block], 1
        w[2] /= arrays.radius
        solved = batch.run(arrays, w, size, method, bool(near), tolerance)
        if not solved.factors.min() > 0:
            load = Load(*loads[:, first + solved.factors.argmin()].tolist())
            raise ConvergenceError(
                f"no converged {method} solution for {len(group)} bolts under {load}."
            )
        factors[block] = solved.factors
        for i, obstacles in near.items():
            from tablegen.solvers.bolts.pushes import least_clear_over_share

            w[:2, :size] = loads[:2, block] * solved.factors
            least_clear_over_share(
                (arrays.bolts, arrays.corners),
                obstacles,
                np.divide(hole, arrays.radius),
                METHODS.index(method),
                solved.motions,
                w,
                out := np.empty(w.shape[1]),
            )
            clear[i, block] = out[:size] * arrays.radius
    return factors, clear


def clear_distances(obstacles: Obstacles, hole: Hole, forces: Array) -> Array:
    """Gives one bolt's lc under each of some unit forces, or infinity where nothing is ahead."""
    from tablegen.solvers.bolts.pushes import least_clear

    count = forces.shape[1]
    pushes = np.ones((2, padded(count)))
    out = np.empty(padded(count))
    pushes[:, :count] = forces
    least_clear(np.array(obstacles, float).T.copy(), np.array(hole, float), pushes, out)
    return np.where(out[:count] < NOTHING_AHEAD, out[:count], np.inf)


def _in_radii(obstacles: Obstacles, radius: float) -> Array:
    """Lays out obstacles for the kernel: a row each, with lengths in radii of gyration."""
    to_a_hole = np.where(obstacles.distance == 0, radius, 1)  # an edge's normal is no length
    scaled = obstacles._replace(
        x=obstacles.x / radius,
        y=obstacles.y / radius,
        toward_x=obstacles.toward_x / to_a_hole,
        toward_y=obstacles.toward_y / to_a_hole,
        distance=obstacles.distance / radius,
    )
    return np.array(scaled).T.copy()
