"""`weld_coefficient`: the Manual's C for any number of cells of a weld table."""

from functools import cache, reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from tablegen.model import limits
from tablegen.model.errors import ConvergenceError, InputError
from tablegen.model.numbers import Array, finite_array
from tablegen.model.pattern import signs_of
from tablegen.model.weld_shapes import (
    CIRCLE,
    PER_SIXTEENTH,
    WeldPattern,
    segments,
    shape_name,
)
from tablegen.solvers.bolts.batch import check_method
from tablegen.solvers.threads import in_order
from tablegen.solvers.welds import batch
from tablegen.solvers.welds.concentric import concentric

BLOCK = 8192  # cases solved at a time
LARGEST_K = 1e6


def weld_coefficient(
    shape: str,
    k: ArrayLike,
    a: ArrayLike,
    angle: ArrayLike = 0.0,
    method: str = "ic",
    *,
    threads: int | None = None,
) -> Any:
    """C in Rn = C C1 D l, in kips, inches and sixteenths of leg.

    `shape` is a table's number ("8-8") or our name for it ("c-toward"). The load is a l to the
    right of the centroid, `angle` degrees from straight down. k, a and angle broadcast like a
    ufunc's arguments. `method` is "ic", "elastic" or "plastic".
    """
    if shape_name(shape) == CIRCLE and finite_array(k, "k").any():
        raise InputError("a circle has no k, and its l is its diameter. Give k = 0.")
    return coefficients(_family(shape_name(shape)), k, a, angle, method, threads)


@cache
def _family(shape: str) -> batch.Family:
    at_zero = segments(shape, 0)
    short_arm = batch.SHORT_ARM_OF_AN_L if shape.startswith("l-") else batch.SHORT_ARM
    return batch.Family(at_zero, segments(shape, 1) - at_zero, WeldPattern(shape).inset, short_arm)


def pattern_coefficient(
    pattern: WeldPattern, a: Array, angle: Array, method: str, orientation: str
) -> Array:
    """Solves C for a table's cells, on one thread. A custom shape counts as having l = 1."""
    family = _family(pattern.shape) if pattern.ends is None else batch.Family.of(pattern.weld())
    by_orientation = (
        coefficients(family, pattern.k or 0, side * a, lean * angle, method, 1)
        for side, lean in signs_of(orientation)
    )
    return np.asarray(reduce(np.minimum, by_orientation))


def coefficients(
    family: batch.Family,
    k: ArrayLike,
    a: ArrayLike,
    angle: ArrayLike,
    method: str,
    threads: int | None,
) -> Any:
    check_method(method)
    given = (
        finite_array(k, "k", LARGEST_K),
        finite_array(a, "a"),
        finite_array(angle, "angle", limits.LARGEST_ANGLE),
    )
    if given[0].min(initial=0) < 0:
        raise InputError(f"k must be zero or more, not {given[0].min():g}.")
    try:
        cases = np.broadcast_arrays(*given)
    except ValueError:
        shapes = ", ".join(str(value.shape) for value in given)
        raise InputError(
            f"k, a and angle, of shapes {shapes}, do not broadcast. Try a[:, None]."
        ) from None
    c = np.empty(cases[0].shape)

    def solve_block(first: int) -> None:
        block = slice(first, first + BLOCK)
        c.reshape(-1)[block] = PER_SIXTEENTH * _factors(
            family, *(case.flat[block] for case in cases), method=method
        )

    list(in_order(solve_block, range(0, c.size, BLOCK), threads if c.size > BLOCK else 1))
    return c if c.ndim else float(c)


def _factors(family: batch.Family, k: Array, a: Array, angle: Array, *, method: str) -> Array:
    turn = angle - 180 * np.rint(angle / 180)  # reversing a load changes nothing
    sin = np.sin(np.radians(turn))
    cos = np.sin(np.radians(90 - np.abs(turn)))
    loads = np.array([-sin, -cos, -a * cos])
    if method == "elastic":
        factors = batch.solve_elastic(family, loads, k)
    elif method == "plastic":
        factors = batch.solve_plastic(family, loads, k)
    else:
        factors, central = np.empty(len(k)), a == 0
        if central.any():
            runs = np.diff(family.lines(k[central])[0], axis=2)[:, :, 0]
            factors[central] = concentric(runs, *loads[:2, central])
        if not central.all():
            factors[~central] = batch.solve_cases(family, loads[:, ~central], k[~central])[0]
    if not (factors > 0).all():
        i = (factors > 0).argmin()
        raise ConvergenceError(
            f"no converged {method} solution for the weld at "
            f"k = {k[i]:g}, a = {a[i]:g}, angle = {angle[i]:g}."
        )
    return factors
