"""One bolt group under any number of loads, each given by its force and its moment."""

import numpy as np

from tablegen.model.errors import ConvergenceError
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load
from tablegen.model.numbers import Array
from tablegen.model.solution import METHODS
from tablegen.solvers.bolts import batch
from tablegen.solvers.simd.vectors import padded

BLOCK = 16384  # cases solved at a time


def capacities(
    group: BoltGroup, loads: Array, method: str, obstacles: Array | None = None, hole: float = 0
) -> tuple[Array, Array]:
    """For rows of px, py and m about the centroid: the multiple of each load that bolts of
    strength 1 carry, and the bolt strength at which one tears out toward the `obstacles`.
    """
    arrays, (factors, limits) = batch.prepare(group), np.full((2, loads.shape[1]), np.inf)
    radius, torn = arrays.radius, obstacles is not None and len(obstacles) > 0
    if obstacles is not None:
        scaled = obstacles * (1 / radius, 1 / radius, 1, radius, 1, 1, 1 / radius)
        scaled[scaled[:, 6] == 0, 4:6] /= radius
    for first in range(0, len(factors), BLOCK):
        block = slice(first, first + BLOCK)
        count = len(factors[block])
        w = np.ones((3, padded(count)))
        w[:, :count] = loads[:, block] / [[1], [1], [radius]]
        found = batch.run(arrays, w, count, method, details=torn)
        if not found.factors.min() > 0:
            load = Load(*loads[:, first + found.factors.argmin()].tolist())
            raise ConvergenceError(
                f"no converged {method} solution for {len(group)} bolts under {load}."
            )
        factors[block] = found.factors
        if torn:
            from tablegen.solvers.bolts.pushes import least_strengths

            r, law = hole / 2 / radius, METHODS.index(method)
            least_strengths(arrays.corners, scaled, r, law, found.motions, out := w[0])
            limits[block] = out[:count]
    return factors, limits
