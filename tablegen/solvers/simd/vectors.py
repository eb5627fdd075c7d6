"""Motions and loads on lanes, and how a kernel takes its cases and gives its results.

The plate's motion is q = (u, v, theta) and a load is w = (px, py, m), both about the centroid, with
lengths in radii of gyration. Arrays of cases have a row for each component, padded to whole lanes.
"""

from typing import Any, TypeAlias

from tablegen.solvers.simd.jit import inlined
from tablegen.solvers.simd.lanes import WIDTH, Lanes, load, store, where

Vector: TypeAlias = tuple[Lanes, Lanes, Lanes]


@inlined
def dot(a: Vector, b: Vector) -> Lanes:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def scaled(k: Lanes, a: Vector) -> Vector:
    return k * a[0], k * a[1], k * a[2]


@inlined
def plus(a: Vector, k: Lanes, b: Vector) -> Vector:
    """a + k b"""
    return a[0] + k * b[0], a[1] + k * b[1], a[2] + k * b[2]


@inlined
def either(mask: Lanes, a: Vector, b: Vector) -> Vector:
    return where(mask, a[0], b[0]), where(mask, a[1], b[1]), where(mask, a[2], b[2])


@inlined
def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@inlined
def take(loads: Any, i: int) -> tuple[Vector, Lanes]:
    """The next lanes of loads, brought to a size near 1, and what they were multiplied by."""
    w = load(loads[0], i), load(loads[1], i), load(loads[2], i)
    scale = 1 / (abs(w[0]) + abs(w[1]) + abs(w[2]))
    return scaled(scale, w), scale


@inlined
def retire(results: Any, i: int, factor: Lanes, q: Vector, steps: Lanes) -> None:
    """Fill the one row (factor) or the five rows (factor, u, v, theta, steps) of `results`."""
    store(results[0], i, factor)
    if len(results) > 1:
        for row, value in enumerate((q[0], q[1], q[2], steps)):
            store(results[row + 1], i, value)


def padded(count: int) -> int:
    return -(-count // WIDTH) * WIDTH
