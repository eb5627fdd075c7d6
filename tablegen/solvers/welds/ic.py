"""The IC method for fillet welds: Newton's method on WIDTH cases at a time.

As for bolts, the unknown is the plate's motion q (see simd/vectors.py), here in legs. It must make

    W(q) = factor * w      the weld's forces and their moment balance the load
    greatest d / du = 1    the first point fractures

The law is not the gradient of an energy, so the tangent is unsymmetric and there can be several
roots. The step is one that only a stable root attracts. Each lane has its own geometry: a
segment's ends are linear in that case's k. Arrays and floats only: the caller validates.
"""

from typing import Any, NamedTuple

import numpy as np

from tablegen.model.numbers import Array
from tablegen.solvers.simd.jit import inlined, kernel
from tablegen.solvers.simd.lanes import (
    WIDTH,
    Lanes,
    double,
    every,
    filled,
    for_precision,
    load,
    single,
    sqrt,
    store,
    where,
)
from tablegen.solvers.simd.vectors import Vector, cross, dot, either, plus, retire, scaled
from tablegen.solvers.welds.approximations import fracture, stiffness

APPROACH_TOLERANCE, APPROACH_STEPS, APPROACH_POINTS = 2e-3, 12, 8
TOLERANCE, FINISH_STEPS, FINISH_POINTS = 1e-4, 120, 16  # on the last step, relative to q
PATIENCE = 5  # step n is at most |q| / (PATIENCE + n): a shrinking limit breaks cycles
NO_LENGTH = 1e-37  # only zero is shorter
LINE_ROWS = 6  # of scratch space for each segment


def _rule(count: int) -> Array:
    """Rows of (place, weight) on 0 to 1: Gauss points, squared so that they crowd toward 0."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return np.column_stack([((nodes + 1) / 2) ** 2, weights * (nodes + 1) / 2])


RULES = _rule(APPROACH_POINTS).astype(np.float32), _rule(FINISH_POINTS)


class Line(NamedTuple):
    """A segment. Along it, s runs from the foot of the centroid's perpendicular."""

    along: Vector  # alpha = along . q
    across: Vector  # beta = across . q + theta s
    first: Lanes  # s
    last: Lanes
    inset: Lanes  # fracture is judged this far inside the ends


@inlined
def ends_of(shape: Any, j: int, k: Lanes) -> tuple[Lanes, Lanes, Lanes, Lanes, Lanes]:
    """Segment j's first end, its run and rise, and its length."""
    x, y = shape[j, 0] + k * shape[j, 4], shape[j, 1] + k * shape[j, 5]
    dx, dy = shape[j, 2] + k * shape[j, 6], shape[j, 3] + k * shape[j, 7]
    return x, y, dx, dy, sqrt(dx * dx + dy * dy)


@inlined
def lay_out(shape: Any, k: Lanes, inset: float, lines: Any) -> Lanes:
    """Fill `lines`, about the centroid and in radii of gyration. Gives that radius."""
    total = cx = cy = polar = filled(k, 0)
    for j in range(len(shape)):
        x, y, dx, dy, length = ends_of(shape, j, k)
        x, y = x + 0.5 * dx, y + 0.5 * dy
        total, cx, cy = total + length, cx + length * x, cy + length * y
        polar += length * (x * x + y * y + length * length * (1 / 12))
    cx, cy = cx / total, cy / total
    radius = sqrt(polar / total - cx * cx - cy * cy)
    for j in range(len(shape)):
        x, y, dx, dy, length = ends_of(shape, j, k)
        x = (x - cx) / radius
        y = (y - cy) / radius
        per_length = where(length > 0, 1 / length, 0)
        tx, ty = dx * per_length, dy * per_length
        first = x * tx + y * ty
        judged = where(length > 2 * inset, inset, 0.5 * length)
        rows = tx, ty, x * ty - y * tx, first, first + length / radius, judged / radius
        for row, value in enumerate(rows):
            store(lines, (j * LINE_ROWS + row) * WIDTH, value)
    return radius


@inlined
def kept(lines: Any, j: int, row: int, like: Lanes) -> Lanes:
    value = load(lines, (j * LINE_ROWS + row) * WIDTH)
    return for_precision(like, (single(value), value))


@inlined
def line_at(lines: Any, j: int, like: Lanes) -> Line:
    tx = kept(lines, j, 0, like)
    ty = kept(lines, j, 1, like)
    arm = kept(lines, j, 2, like)
    first = kept(lines, j, 3, like)
    last = kept(lines, j, 4, like)
    inset = kept(lines, j, 5, like)
    return Line((tx, ty, arm), (-ty, tx, filled(like, 0)), first, last, inset)


@inlined
def find_critical(lines: Any, q: Vector) -> tuple[Lanes, Vector]:
    """The greatest d / du, and its gradient. On a segment it is where beta is greatest: an end."""
    worst = filled(q[0], 0)
    gradient = worst, worst, worst
    for j in range(len(lines) // (LINE_ROWS * WIDTH)):
        line = line_at(lines, j, worst)
        offset = dot(line.across, q)
        first = line.first + line.inset
        last = line.last - line.inset
        s = where(abs(offset + q[2] * first) > abs(offset + q[2] * last), first, last)
        ratio, by_alpha, by_beta = fracture(dot(line.along, q), offset + q[2] * s)
        of_this_line = plus(
            scaled(by_alpha, line.along), by_beta, (line.across[0], line.across[1], s)
        )
        governs = (ratio > worst) & (line.last > line.first)
        worst = where(governs, ratio, worst)
        gradient = either(governs, of_this_line, gradient)
    return worst, gradient


@inlined
def sides(line: Line, corner: Lanes) -> tuple[Lanes, Lanes]:
    """Gives the runs from the corner to each end, the farther one first."""
    back, on = line.first - corner, line.last - corner
    return where(on > -back, on, back), where(on > -back, back, on)


@inlined
def evaluate(lines: Any, rule: Any, q: Vector) -> tuple[Vector, tuple[Vector, Vector, Vector]]:
    """Gives the resultant W(q), and the rows of its Jacobian.

    The law has a corner where beta = 0, so each segment is integrated outward from there.
    """
    zero = filled(q[0], 0)
    resultant = row_u = row_v = row_t = zero, zero, zero
    for j in range(len(lines) // (LINE_ROWS * WIDTH)):
        line = line_at(lines, j, zero)
        alpha, offset = dot(line.along, q), dot(line.across, q)
        corner = -offset / q[2]
        corner = where(
            corner > line.first, where(corner < line.last, corner, line.last), line.first
        )
        # Sums of the force along (a) and across (b), then of their derivatives; times 1, s or s^2.
        a = b = b_s = aa = ab = ab_s = ba = ba_s = bb = bb_s = bb_ss = zero
        for reach in sides(line, corner):
            if every(abs(reach) < NO_LENGTH):  # the corner is often beyond the segment's end
                break
            for i in range(len(rule)):
                s, weight = corner + reach * rule[i, 0], abs(reach) * rule[i, 1]
                beta = offset + q[2] * s
                secant, by_alpha, by_beta = stiffness(alpha, beta)
                secant = weight * secant
                by_alpha = weight * by_alpha
                by_beta = weight * by_beta
                a = a + secant * alpha
                b = b + secant * beta
                b_s = b_s + secant * beta * s
                aa = aa + secant + alpha * by_alpha
                ab = ab + alpha * by_beta
                ab_s = ab_s + alpha * by_beta * s
                ba = ba + beta * by_alpha
                ba_s = ba_s + beta * by_alpha * s
                stiff = secant + beta * by_beta
                bb, bb_s, bb_ss = bb + stiff, bb_s + stiff * s, bb_ss + stiff * s * s
        (tx, ty, arm), (nx, ny, _) = line.along, line.across
        resultant = plus(plus(resultant, a, line.along), 1, (b * nx, b * ny, b_s))
        along = plus((ab * nx, ab * ny, ab_s), aa, line.along)
        across = plus((bb * nx, bb * ny, bb_s), ba, line.along)
        turning = plus((bb_s * nx, bb_s * ny, bb_ss), ba_s, line.along)
        row_u = plus(plus(row_u, tx, along), nx, across)
        row_v = plus(plus(row_v, ty, along), ny, across)
        row_t = plus(plus(row_t, arm, along), 1, turning)
    return resultant, (row_u, row_v, row_t)


@inlined
def combine(e: Vector, rows: tuple[Vector, Vector, Vector]) -> Vector:
    total: Vector = plus(plus(scaled(e[0], rows[0]), e[1], rows[1]), e[2], rows[2])
    return total


@inlined
def perpendiculars(w: Vector) -> tuple[Vector, Vector]:
    """Completes the unit vector w to a right-handed basis. The first is a translation."""
    force = sqrt(w[0] * w[0] + w[1] * w[1])
    first = where(force > 0, -w[1] / force, 1), where(force > 0, w[0] / force, 0), filled(force, 0)
    return first, cross(w, first)


@inlined
def iterate(
    lines: Any, rule: Any, w: Vector, q: Vector, tolerance: float, most_steps: int
) -> tuple[Vector, Lanes, Lanes]:
    """Step until every lane has settled. Gives the motion, factor (0 if unsettled) and steps."""
    factor = steps = filled(q[0], 0)
    e1, e2 = perpendiculars(w)
    ratio, held = find_critical(lines, q)
    for count in range(most_steps):
        settled = factor > 0
        trial = scaled(1 / ratio, q)
        resultant, jacobian = evaluate(lines, rule, trial)

        # Dividing by the determinant's size, and not its sign, repels the unstable roots.
        first, second = combine(e1, jacobian), combine(e2, jacobian)
        determinant = dot(first, cross(second, held))
        step = plus(
            scaled(dot(e1, resultant), cross(second, held)), dot(e2, resultant), cross(held, first)
        )
        step = scaled(-1 / abs(determinant), step)
        size = sqrt(dot(step, step) / dot(trial, trial))
        fraction = 1 / (size * (PATIENCE + count))
        q = either(settled, q, plus(trial, where(fraction < 1, fraction, 1), step))
        steps += where(settled, filled(steps, 0), 1)

        ratio, held = find_critical(lines, q)
        rounding = for_precision(ratio, (1e-4, 0.0))
        still_critical = abs(ratio - 1) < 4 * tolerance * tolerance + rounding
        done = (size < tolerance) & (determinant > 0) & still_critical
        carried = dot(w, resultant) + dot(combine(w, jacobian), step)
        factor = where(settled, factor, where(done, carried, 0))
        if every(factor > 0):
            break
    return q, factor, steps


@kernel
def solve_ic(shape: Any, inset: float, cases: Any, rules: Any, results: Any) -> None:
    """Solves a `shape` whose rows are a segment's (x, y, dx, dy) at k = 0, and their rates in k.

    `cases` has the rows px, py, m, k, and how far to lean the start along each perpendicular.
    `results` gets the factor for a weld of strength 1, or 0 where a case did not converge.
    """
    lines = np.empty(len(shape) * LINE_ROWS * WIDTH)
    for i in range(0, cases.shape[1], WIDTH):
        radius = lay_out(shape, load(cases[3], i), inset, lines)
        w = load(cases[0], i), load(cases[1], i), load(cases[2], i) / radius
        scale = 1 / sqrt(dot(w, w))
        w = scaled(scale, w)
        e1, e2 = perpendiculars(w)
        start = plus(plus(w, load(cases[4], i), e1), load(cases[5], i), e2)

        rough_w = single(w[0]), single(w[1]), single(w[2])
        rough = single(start[0]), single(start[1]), single(start[2])
        q, _, approach = iterate(
            lines, rules[0], rough_w, rough, APPROACH_TOLERANCE, APPROACH_STEPS
        )
        near = double(q[0]), double(q[1]), double(q[2])
        near = either(dot(near, near) > 0, near, start)  # float32 can overflow to NaN
        motion, factor, finish = iterate(lines, rules[1], w, near, TOLERANCE, FINISH_STEPS)
        retire(results, i, factor * scale * radius, motion, double(approach) + finish)
