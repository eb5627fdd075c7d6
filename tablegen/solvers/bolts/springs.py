"""The mechanics that the bolts' kernels share, on lanes: a rigid plate held by springs.

Under the motion q (see simd/vectors.py) a bolt at (x, y) slips by (u - theta y, v + theta x) and
resists along its slip. `bolts` has a row (x, y, strength, x^2 + y^2) for each; strengths average 1.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from tablegen.solvers.simd.jit import inlined, kernel
from tablegen.solvers.simd.lanes import (
    WIDTH,
    Lanes,
    filled,
    for_precision,
    load,
    nearest_whole,
    store,
    where,
)
from tablegen.solvers.simd.polynomials import sine
from tablegen.solvers.simd.vectors import Vector, dot, either, plus, scaled

# Added to a squared slip, so that a bolt exactly at the center has a finite stiffness. Each is a
# little above the square of its precision's rounding error (float32, float64).
SLIP_FLOOR = (1e-13, 1e-28)
FARTHEST, NEAREST = 1, -1


class Bolt(NamedTuple):
    x: Lanes
    y: Lanes
    slip_squared: Lanes


@inlined
def slip(q: Vector, x: Lanes, y: Lanes) -> tuple[Lanes, Lanes]:
    return q[0] - q[2] * y, q[1] + q[2] * x


@inlined
def bolt_at(bolts: Any, i: int, q: Vector) -> Bolt:
    x, y = filled(q[0], bolts[i, 0]), filled(q[0], bolts[i, 1])
    dx, dy = slip(q, x, y)
    return Bolt(x, y, dx * dx + (dy * dy + for_precision(x, SLIP_FLOOR)))


@inlined
def find_extreme(bolts: Any, q: Vector, sign: int) -> Bolt:
    """The bolt that is FARTHEST from the center, or NEAREST to it."""
    extreme: Bolt = bolt_at(bolts, 0, q)
    for i in range(1, len(bolts)):
        bolt = bolt_at(bolts, i, q)
        extreme = Bolt(
            *either(sign * bolt.slip_squared > sign * extreme.slip_squared, bolt, extreme)
        )
    return extreme


def evaluator(law: Callable[..., tuple[Lanes, Lanes]]) -> Any:
    """The function that sums the bolts under `law(slip_squared, strength, setting)`.

    A law gives a bolt's secant stiffness, which acts in every direction, and its softening along
    the slip, tangent / secant - 1. The function gives the resultant W(q), the upper triangle of its
    Jacobian row by row, and the least squared slip.
    """

    @inlined
    def evaluate(bolts: Any, q: Vector, setting: float) -> tuple[Vector, Any, Lanes]:
        k = kx = ky = kr = zero = filled(q[0], 0)  # the springs' sum, first and polar moments
        uu = uv = ut = vv = vt = tt = zero  # their softening
        least = filled(zero, np.inf)
        for i in range(len(bolts)):
            x, y, slip_squared = bolt_at(bolts, i, q)
            dx, dy = slip(q, x, y)
            least = where(slip_squared < least, slip_squared, least)

            spring, softening = law(slip_squared, bolts[i, 2], setting)
            k = k + spring
            kx = kx + spring * x
            ky = ky + spring * y
            kr = kr + spring * bolts[i, 3]
            along, lever = spring * (softening / slip_squared), x * dy - y * dx
            ax, ay = along * dx, along * dy
            uu, uv, ut = uu + ax * dx, uv + ax * dy, ut + ax * lever
            vv, vt, tt = vv + ay * dy, vt + ay * lever, tt + along * lever * lever
        u, v, theta = q
        resultant = k * u - ky * theta, k * v + kx * theta, kx * v - ky * u + kr * theta
        return resultant, (k + uu, uv, ut - ky, k + vv, vt + kx, kr + tt), least

    return evaluate


@inlined
def divide(b: Vector, jacobian: Any) -> Vector:
    """Solve jacobian z = b by elimination. It is positive definite, so no pivot is needed."""
    uu, uv, ut, vv, vt, tt = jacobian
    per_uu = 1 / uu
    v_u, t_u = uv * per_uu, ut * per_uu
    per_vv, vt, bv = 1 / (vv - v_u * uv), vt - v_u * ut, b[1] - v_u * b[0]
    t_v = vt * per_vv
    theta = (b[2] - t_u * b[0] - t_v * bv) * (1 / (tt - t_u * ut - t_v * vt))
    v = bv * per_vv - t_v * theta
    return b[0] * per_uu - v_u * v - t_u * theta, v, theta


@inlined
def newton_step(unbalanced: Vector, jacobian: Any, w: Vector, held: Vector) -> tuple[Vector, Lanes]:
    """The step with held . step = 0 that restores equilibrium, and how much more of w it takes."""
    drift, response = divide(unbalanced, jacobian), divide(w, jacobian)
    extra = dot(held, drift) / dot(held, response)
    return plus(scaled(-1, drift), extra, response), extra


@inlined
def table_load(ex: Lanes, degrees: Lanes, per_radius: float) -> Vector:
    """A cell's unit load, reversed where that brings the angle within 90 degrees: C is the same."""
    degrees -= 180 * nearest_whole(degrees * (1 / 180))
    cosine = sine(90 - abs(degrees))
    return -sine(degrees), -cosine, -ex * cosine * per_radius


@kernel
def fill_table_loads(loads: Any, radius: float) -> None:
    """Replace rows of (ex, angle, anything) by rows of (px, py, m)."""
    for i in range(0, loads.shape[1], WIDTH):
        w = table_load(load(loads[0], i), load(loads[1], i), 1 / radius)
        for row, value in enumerate(w):
            store(loads[row], i, value)
