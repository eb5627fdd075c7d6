"""Abolitz's plastic method: every bolt that slips carries its full strength.

The capacity is the least of sum(strength |slip|) over the motions with w . q = 1. That sum has a
corner wherever the center is on a bolt, which is often the answer. So the corners are rounded by a
logarithmic barrier, and the minimum is followed as the rounding shrinks. The barrier is
self-concordant: a Newton step damped by 1 / (1 + decrement) always descends, with no line search.
The sum at the end is above the exact capacity by at most the last rounding for each bolt.
"""

from typing import Any

from tablegen.solvers.bolts.springs import evaluator, newton_step, slip
from tablegen.solvers.simd.jit import inlined, kernel
from tablegen.solvers.simd.lanes import WIDTH, Lanes, every, filled, sqrt, where
from tablegen.solvers.simd.vectors import Vector, dot, either, plus, retire, scaled, take

SHRINK = 0.1
ROUNDINGS = tuple(SHRINK**level for level in range(1, 11))
CENTERED = 0.1  # a decrement below this leaves about its square after the step
MOST_STEPS = 2000  # for one rounding; two or three are usual


@inlined
def rounded_law(slip_squared: Lanes, strength: float, rounding: float) -> tuple[Lanes, Lanes]:
    """A rigid-plastic bolt, rounded: force = strength z / (rounding + hypot(z, rounding))."""
    z_squared = strength * strength * slip_squared
    hypot = sqrt(z_squared + rounding * rounding)
    per_both = 1 / (hypot * (hypot + rounding))
    return strength * strength * hypot * per_both, -z_squared * per_both


evaluate = evaluator(rounded_law)


@inlined
def descend(bolts: Any, w: Vector, q: Vector, rounding: float) -> tuple[Vector, Lanes]:
    """The minimum for one rounding, and the steps it took: MOST_STEPS if it was not reached."""
    steps = filled(q[0], 0)
    centered = steps > 0
    for _ in range(MOST_STEPS):
        resultant, (uu, uv, ut, vv, vt, tt), _least = evaluate(bolts, q, rounding)
        # The sum has no curvature along q. Adding w w^T gives it some, and alters no allowed step.
        jacobian = (
            uu + w[0] * w[0], uv + w[0] * w[1], ut + w[0] * w[2],
            vv + w[1] * w[1], vt + w[1] * w[2], tt + w[2] * w[2],
        )  # fmt: skip
        unbalanced = plus(resultant, -dot(resultant, q), w)
        step, _extra = newton_step(unbalanced, jacobian, w, w)
        decrement = sqrt(abs(dot(unbalanced, step)) / rounding)
        close = decrement < CENTERED
        q = either(centered, q, plus(q, where(close, 1, 1 / (1 + decrement)), step))
        steps += where(centered, filled(steps, 0), 1)
        centered = centered | close
        if every(centered):
            break
    return q, steps


@inlined
def dissipation(bolts: Any, q: Vector) -> Lanes:
    total = filled(q[0], 0)
    for i in range(len(bolts)):
        dx, dy = slip(q, bolts[i, 0], bolts[i, 1])
        total += bolts[i, 2] * sqrt(dx * dx + dy * dy)
    return total


@kernel
def solve_plastic(bolts: Any, loads: Any, results: Any) -> None:
    """Fill `results` for `loads`. The factor is 0 where a case did not converge."""
    for i in range(0, loads.shape[1], WIDTH):
        w, scale = take(loads, i)
        guess = q = scaled(1 / dot(w, w), w)
        total = steps = filled(scale, 0)
        for rounding in ROUNDINGS:
            before = q
            q, steps = descend(bolts, w, guess, rounding)
            guess = plus(q, SHRINK, plus(q, -1, before))  # the path is nearly straight
            total += steps
        factor = where(steps < MOST_STEPS, dissipation(bolts, q) / dot(w, q), 0)
        retire(results, i, factor * scale, q, total)
