"""The force on each bolt, once the motion is known."""

import math

import numpy as np

from tablegen.model.numbers import Array
from tablegen.solvers.bolts import curve
from tablegen.solvers.simd.jit import inlined, kernel

IC, ELASTIC, PLASTIC = range(3)  # in the order of METHODS
AT_THE_CENTER = 1e-3  # of the largest slip

resistance = inlined(curve.resistance)


@kernel
def bolt_forces(
    bolts: Array,
    q: tuple[float, float, float],
    carried: tuple[float, float, float],
    method: int,
    strength: float,
) -> tuple[Array, float]:
    """The forces on bolts of this mean `strength`, and the share of `carried` left unbalanced."""
    count = len(bolts)
    u, v, theta = q
    px, py, m = carried
    forces, slips = np.empty((count, 2)), np.empty(count)
    nearest = farthest = 0
    for i in range(count):
        forces[i, 0] = u - theta * bolts[i, 1]
        forces[i, 1] = v + theta * bolts[i, 0]
        slips[i] = math.sqrt(forces[i, 0] ** 2 + forces[i, 1] ** 2)
        nearest = i if slips[i] < slips[nearest] else nearest
        farthest = i if slips[i] > slips[farthest] else farthest

    for i in range(count):
        share = slips[i] / slips[farthest]
        response = resistance(share) if method == IC else share if method == ELASTIC else 1.0
        scale = bolts[i, 2] * response / slips[i] if share else 0.0
        fx, fy = scale * forces[i, 0], scale * forces[i, 1]
        px, py, m = px - fx, py - fy, m - (bolts[i, 0] * fy - bolts[i, 1] * fx)
        forces[i, 0], forces[i, 1] = strength * fx, strength * fy

    # At the center a bolt's slip says little about its force: the curve is vertical there, and a
    # plastic bolt carries anything up to its strength. Statics gives it instead.
    if slips[nearest] < AT_THE_CENTER * slips[farthest]:
        forces[nearest, 0] += strength * px
        forces[nearest, 1] += strength * py
        px, py, m = 0.0, 0.0, m - (bolts[nearest, 0] * py - bolts[nearest, 1] * px)
    whole = carried[0] ** 2 + carried[1] ** 2 + carried[2] ** 2
    return forces, math.sqrt((px * px + py * py + m * m) / whole)
