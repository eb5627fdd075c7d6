"""The thin wrapper around the kernels: a group's arrays, padding to whole lanes, the slow path."""

import math
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias
from weakref import WeakKeyDictionary

import numpy as np

from tablegen.model.errors import InputError, listed, quoted
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.solution import METHODS
from tablegen.solvers.bolts.elastic import solve_elastic
from tablegen.solvers.bolts.ic import solve_ic
from tablegen.solvers.bolts.plastic import solve_plastic
from tablegen.solvers.bolts.springs import fill_table_loads
from tablegen.solvers.simd.lanes import WIDTH
from tablegen.solvers.simd.vectors import padded

TOLERANCE = 1e-9  # on the error that the last step leaves; C is promised to 1e-8
FORCE_TOLERANCE = 1e-12  # forces converge more slowly than C, so a single case is taken further

Triple: TypeAlias = tuple[float, float, float]


class Arrays(NamedTuple):
    """A group as the kernels take it."""

    bolts: Array  # see springs.py
    corners: Array  # the rows of `bolts` that can be the farthest from a center
    elongation: tuple[float, float]  # means of x^2 - y^2 and 2 x y
    radius: float  # of gyration


@dataclass(frozen=True)
class Results:
    factors: Array  # for bolts of mean strength 1; 0 where no solution was found
    steps: Array  # empty unless details were asked for
    motions: Array  # likewise; rows of u, v and theta, still padded
    slow: int  # how many cases took the slow path


def _prepare(offsets: Array, strengths: Array) -> Arrays:
    shares = strengths / strengths.sum()
    z = offsets[:, 0] + 1j * offsets[:, 1]
    radius = math.sqrt(shares @ (z.real**2 + z.imag**2))
    # A bolt on the line between the two listed beside it is never the farthest.
    bend = (z[:-2] - z[1:-1]) * (z[2:] - z[1:-1]).conj()
    outer = np.ones(len(z), bool)
    outer[1:-1] = (bend.imag != 0) | (bend.real >= 0)
    z /= radius
    bolts = np.array([z.real, z.imag, shares * len(z), z.real**2 + z.imag**2]).T.copy()
    elongation = complex(shares @ (z * z))
    return Arrays(bolts, bolts[outer, :2].copy(), (elongation.real, elongation.imag), radius)


_prepared: WeakKeyDictionary[BoltGroup, Arrays] = WeakKeyDictionary()


def prepare(group: BoltGroup) -> Arrays:
    """Gives a group as the kernels take it. Only this geometry is cached, and no answer."""
    if (arrays := _prepared.get(group)) is None:
        arrays = _prepared[group] = _prepare(group.offsets, group.strengths)
    return arrays


def check_method(method: object) -> None:
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"unknown method {quoted(method)}. {listed(METHODS)}")


def cell_loads(ex: Array, angle: Array, shape: tuple[int, ...], radius: float) -> Array:
    """The padded loads of table cells. `ex` and `angle` broadcast to `shape`."""
    count = math.prod(shape)
    loads = np.empty((3, padded(count)))
    loads[0, :count].reshape(shape)[...] = ex
    loads[1, :count].reshape(shape)[...] = angle
    loads[:, count:] = 0
    fill_table_loads(loads, radius)
    return loads


def _fill(arrays: Arrays, loads: Array, method: str, tolerance: float, rows: Array) -> None:
    if method == "ic":
        rough = arrays.bolts.astype(np.float32), arrays.corners.astype(np.float32)
        solve_ic((arrays.bolts, arrays.corners), rough, arrays.elongation, loads, tolerance, rows)
    elif method == "elastic":
        solve_elastic(len(arrays.bolts), arrays.corners, loads, rows)
    else:
        solve_plastic(arrays.bolts, loads, rows)


def _slow_path(arrays: Arrays, loads: Array, case: int, rows: Array) -> None:
    from tablegen.solvers.bolts.fallback import solve_slowly

    rows[0, case], motion = solve_slowly(arrays.bolts, loads[:, case])
    if len(rows) > 1:
        rows[1:4, case] = motion


def run(
    arrays: Arrays,
    loads: Array,
    count: int,
    method: str,
    details: bool = False,
    tolerance: float = TOLERANCE,
) -> Results:
    """Solve the first `count` of the padded `loads`."""
    rows = np.empty((5 if details else 1, loads.shape[1]))
    _fill(arrays, loads, method, tolerance, rows)
    factors, slow = rows[0, :count], 0
    if method == "ic" and not factors.min() > 0:
        for case in np.flatnonzero(~(factors > 0)).tolist():
            _slow_path(arrays, loads, case, rows)
            slow += 1
    return Results(factors, rows[4:, :count].ravel(), rows[1:4], slow)


def run_one(arrays: Arrays, w: Triple, method: str) -> tuple[float, Triple]:
    """The factor and the motion for one load (px, py, m / radius)."""
    loads = np.array(w).repeat(WIDTH).reshape(3, WIDTH)
    rows = np.empty((5, WIDTH))
    _fill(arrays, loads, method, FORCE_TOLERANCE, rows)
    if method == "ic" and not rows[0, 0] > 0:
        _slow_path(arrays, loads, 0, rows)
    factor, u, v, theta, _ = rows[:, 0].tolist()
    return factor, (u, v, theta)
