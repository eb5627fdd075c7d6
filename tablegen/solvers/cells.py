"""`coefficient`: C for any number of table cells."""

import math
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from tablegen.model.errors import ConvergenceError, InputError
from tablegen.model.group import BoltGroup
from tablegen.model.limits import LARGEST_ANGLE
from tablegen.model.numbers import Array, finite_array
from tablegen.model.pattern import orientation_signs
from tablegen.solvers.bolts import batch
from tablegen.solvers.threads import thread_count

BLOCK = 32768  # cases solved at a time: enough to keep threads apart, and still within the cache
WORTH_A_THREAD = 100_000  # bolts times cases; less takes no longer than starting one


def coefficient(
    group: BoltGroup,
    ex: ArrayLike,
    angle: ArrayLike = 0.0,
    method: str = "ic",
    *,
    threads: int | None = None,
) -> Any:
    """C for a load `ex` to the right of the centroid, `angle` degrees from straight down.

    `ex` and `angle` broadcast like a ufunc's arguments: two numbers give a float, and anything else
    an array. `method` is "ic", "elastic" or "plastic". The result does not depend on `threads`.
    """
    if not isinstance(group, BoltGroup):
        raise InputError(f"C needs a BoltGroup, not {type(group).__name__}.")
    batch.check_method(method)
    distances, degrees, shape = _cases(ex, angle)
    arrays = batch.prepare(group)
    c = np.empty(shape)

    def solve_block(block_ex: Array, block_angle: Array, out: Array) -> None:
        loads = batch.cell_loads(block_ex, block_angle, out.shape, arrays.radius)
        factors = batch.run(arrays, loads, out.size, method).factors
        if not factors.min() > 0:
            at = [
                a.flat[np.argmin(factors > 0)] for a in np.broadcast_arrays(block_ex, block_angle)
            ]
            raise ConvergenceError(
                f"no converged {method} solution for {len(group)} bolts at "
                f"ex = {at[0]:g}, angle = {at[1]:g}."
            )
        out[...] = factors.reshape(out.shape)

    worth = max(c.size * len(group) // WORTH_A_THREAD, 1)
    workers = min(thread_count(threads), worth) if worth > 1 or threads is not None else 1
    if workers > 1 or c.size > BLOCK:
        size = c.size // (workers * (c.size // (workers * BLOCK) + 1)) + 1  # equal shares
        operands = (*np.broadcast_arrays(distances, degrees), c)
        with ThreadPoolExecutor(workers) as pool:
            list(pool.map(lambda at: solve_block(*(a[at] for a in operands)), _blocks(shape, size)))
    elif c.size:
        solve_block(distances, degrees, c)
    return c if c.ndim else float(c)


def oriented(
    group: BoltGroup, ex: ArrayLike, angle: ArrayLike, method: str, orientation: str
) -> Array:
    """C in one orientation, or the least of them."""
    by_orientation = (
        coefficient(group, np.multiply(side, ex), np.multiply(lean, angle), method, threads=1)
        for side, lean in orientation_signs(group, orientation)
    )
    return np.asarray(reduce(np.minimum, by_orientation))


def _cases(ex: ArrayLike, angle: ArrayLike) -> tuple[Array, Array, tuple[int, ...]]:
    distances = finite_array(ex, "ex")
    degrees = finite_array(angle, "angle", LARGEST_ANGLE)
    try:
        return distances, degrees, np.broadcast(distances, degrees).shape
    except ValueError:
        raise InputError(
            f"ex of shape {distances.shape} and angle of shape {degrees.shape} do not broadcast. "
            "For every pair, pass ex[:, None]."
        ) from None


def _blocks(shape: tuple[int, ...], size: int) -> Iterator[tuple[int | slice, ...]]:
    """Gives indices that cut an array into blocks of about `size` elements."""
    inner = math.prod(shape[1:])
    if inner > size:
        yield from ((i, *rest) for i in range(shape[0]) for rest in _blocks(shape[1:], size))
    else:
        step = -(-size // inner)
        yield from ((slice(i, i + step),) for i in range(0, shape[0], step))
