"""How strong the bolts may be taken before one tears out along its own push, for many cases.

An obstacle is a row (x, y, sense, rate, a, b, c), in radii of gyration. The bolt at (x, y) pushes
`sense` times its slip, and carries `rate` for each unit of clear distance. With c = 0 the obstacle
is a hole at (a, b) from it. Else it is an edge c away with the normal (a, b), or all around.
"""

import math
from typing import Any

from tablegen.solvers.bolts.approximations import stiffness
from tablegen.solvers.bolts.curve import PEAK
from tablegen.solvers.bolts.forces import AT_THE_CENTER, IC, PLASTIC
from tablegen.solvers.bolts.springs import FARTHEST, SLIP_FLOOR, find_extreme, slip
from tablegen.solvers.simd.jit import inlined, kernel
from tablegen.solvers.simd.lanes import WIDTH, Lanes, filled, load, sqrt, store, where
from tablegen.solvers.simd.vectors import scaled

FAR = 1e30


@inlined
def reach(ux: Lanes, uy: Lanes, a: float, b: float, c: float, r: float) -> Lanes:
    """From a bolt's center along a unit push to the obstacle. `r` is a hole's radius."""
    ahead = ux * a + uy * b
    if c == 0:
        room = r * r - (a * a + b * b) + ahead * ahead
        return where((ahead > 0) & (room > 0), ahead - sqrt(abs(room)), FAR)
    if a == 0 and b == 0:
        return filled(ux, c)
    return where(ahead > 0, c / ahead, FAR)


@kernel
def least_strengths(
    corners: Any, obstacles: Any, r: float, method: int, motions: Any, out: Any
) -> None:
    """For each case, the least of a bolt's tearout over its share of the greatest force."""
    for i in range(0, len(out), WIDTH):
        q = load(motions[0], i), load(motions[1], i), load(motions[2], i)
        q = scaled(1 / sqrt(find_extreme(corners, q, FARTHEST).slip_squared), q)
        least = filled(q[0], FAR)
        for j in range(len(obstacles)):
            a, b, c = obstacles[j, 4], obstacles[j, 5], obstacles[j, 6]
            dx, dy = slip(q, obstacles[j, 0], obstacles[j, 1])
            squared = dx * dx + dy * dy + SLIP_FLOOR[1]
            size = share = sqrt(squared)
            to_unit = obstacles[j, 2] / size
            distance = reach(dx * to_unit, dy * to_unit, a, b, c, r)
            if method == IC:
                share = stiffness(squared)[0] * size * (1 / PEAK)
            elif method == PLASTIC:  # a bolt at the center may push in any direction
                share = filled(size, 1)
                distance = where(size < AT_THE_CENTER, c if c else math.hypot(a, b) - r, distance)
            strength = obstacles[j, 3] * (distance - r) / share
            least = where(strength < least, strength, least)
        store(out, i, least)
