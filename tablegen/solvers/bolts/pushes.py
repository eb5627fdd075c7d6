"""How far each bolt can push before it meets a hole or an edge, for many cases.

`obstacles` has a row for each of model/obstacles.py's, and `hole` is a Hole. Their lengths are in
the same unit as the bolts' places.
"""

from typing import Any

from tablegen.solvers.bolts.approximations import stiffness
from tablegen.solvers.bolts.curve import PEAK
from tablegen.solvers.bolts.forces import AT_THE_CENTER, IC, PLASTIC
from tablegen.solvers.bolts.springs import FARTHEST, SLIP_FLOOR, find_extreme, slip
from tablegen.solvers.simd.jit import inlined, kernel
from tablegen.solvers.simd.lanes import WIDTH, Lanes, filled, load, sqrt, store, where
from tablegen.solvers.simd.vectors import scaled

FAR = 1e30
X, Y, SENSE, TOWARD_X, TOWARD_Y, DISTANCE = range(6)


@inlined
def lesser(first: Lanes, second: Lanes) -> Lanes:
    return where(first < second, first, second)


@inlined
def to_a_circle(ux: Lanes, uy: Lanes, x: float, y: float, radius: float) -> Lanes:
    """Gives the distance along a unit push to a circle about (x, y), or FAR if it misses."""
    ahead = ux * x + uy * y
    room = radius * radius - (x * x + y * y) + ahead * ahead
    return where((ahead > 0) & (room > 0), ahead - sqrt(abs(room)), FAR)


@inlined
def to_a_slot(ux: Lanes, uy: Lanes, x: float, y: float, radius: float, half: float) -> Lanes:
    """Gives the distance to a slot about (x, y) whose ends' centers are `half` to each side in
    x.
    """
    ends = lesser(
        to_a_circle(ux, uy, x - half, y, radius), to_a_circle(ux, uy, x + half, y, radius)
    )
    if abs(y) <= radius:
        return ends
    to_its_side = (abs(y) - radius) / abs(uy)
    meets = (uy * y > 0) & (abs(to_its_side * ux - x) < half)
    return where(meets, to_its_side, ends)


@inlined
def clear_distance(ux: Lanes, uy: Lanes, obstacles: Any, j: int, hole: Any) -> Lanes:
    """Gives lc: from the rim of a bolt's hole, along a unit push, to obstacle number `j`.

    A bolt may stand anywhere in a slot, so it is taken to stand where lc is least.
    """
    x = obstacles[j, TOWARD_X]
    y = obstacles[j, TOWARD_Y]
    distance = obstacles[j, DISTANCE]
    radius, half_x, half_y = hole[0], hole[1], hole[2]
    if distance == 0:
        if half_x > 0:
            return to_a_slot(ux, uy, x, y, radius, 2 * half_x) - radius
        if half_y > 0:
            return to_a_slot(uy, ux, y, x, radius, 2 * half_y) - radius
        return to_a_circle(ux, uy, x, y, radius) - radius
    if x == 0 and y == 0:
        return filled(ux, distance - half_x - half_y - radius)
    ahead = ux * x + uy * y
    from_the_end = distance - abs(x) * half_x - abs(y) * half_y
    return where(ahead > 0, from_the_end / ahead, FAR) - radius


@kernel
def least_clear(obstacles: Any, hole: Any, forces: Any, out: Any) -> None:
    """Finds one bolt's least lc, for each unit force on it in the rows x and y of `forces`."""
    for i in range(0, len(out), WIDTH):
        fx, fy = load(forces[0], i), load(forces[1], i)
        least = filled(fx, FAR)
        for j in range(len(obstacles)):
            sense = obstacles[j, SENSE]
            least = lesser(least, clear_distance(fx * sense, fy * sense, obstacles, j, hole))
        store(out, i, least)


@inlined
def left_for_the_center(bolts: Any, q: Any, px: Lanes, py: Lanes) -> tuple[Lanes, Lanes]:
    """Gives the part of a force that the bolts which slip do not carry, by the plastic method."""
    for j in range(len(bolts)):
        dx, dy = slip(q, bolts[j, 0], bolts[j, 1])
        size = sqrt(dx * dx + dy * dy + SLIP_FLOOR[1])
        to_unit = where(size < AT_THE_CENTER, 0.0, 1 / size)
        px, py = px - dx * to_unit, py - dy * to_unit
    return px, py


@kernel
def least_clear_over_share(
    group: Any, obstacles: Any, hole: Any, method: int, motions: Any, carried: Any, out: Any
) -> None:
    """Finds, for each case, the least of a bolt's lc over its share of the greatest bolt force.

    `group` is (bolts, corners), and `carried` has the rows px and py of the loads at capacity.
    """
    for i in range(0, len(out), WIDTH):
        q = load(motions[0], i), load(motions[1], i), load(motions[2], i)
        q = scaled(1 / sqrt(find_extreme(group[1], q, FARTHEST).slip_squared), q)
        least = rest_x = rest_y = filled(q[0], FAR)
        if method == PLASTIC:
            rest_x, rest_y = left_for_the_center(
                group[0], q, load(carried[0], i), load(carried[1], i)
            )
        for j in range(len(obstacles)):
            dx, dy = slip(q, obstacles[j, X], obstacles[j, Y])
            squared = dx * dx + dy * dy + SLIP_FLOOR[1]
            size = share = sqrt(squared)
            if method == IC:
                share = stiffness(squared)[0] * size * (1 / PEAK)
            elif method == PLASTIC:  # a bolt at the center carries what statics asks of it
                central = size < AT_THE_CENTER
                dx, dy = where(central, rest_x, dx), where(central, rest_y, dy)
                size = sqrt(dx * dx + dy * dy + SLIP_FLOOR[1])
                share = where(central, size, 1.0)
            to_unit = obstacles[j, SENSE] / size
            clear = clear_distance(dx * to_unit, dy * to_unit, obstacles, j, hole)
            least = lesser(least, clear / share)
        store(out, i, least)
