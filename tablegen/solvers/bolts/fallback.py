"""The slow path of the IC method, for the rare case that Newton's method leaves unsettled.

W is the gradient of a strictly convex energy. For a given travel along the load, the energy has one
minimum, which a line search cannot miss. The travel at which the largest slip is 1 is bracketed.
"""

import numpy as np
from scipy.linalg import null_space
from scipy.optimize import brentq

from tablegen.model.numbers import Array
from tablegen.solvers.bolts import curve

LEAST_SLIP = 1e-15
SETTLED = 1e-13  # a step this short ends the descent
MOST_STEPS = 500


def _slips(bolts: Array, q: Array) -> tuple[Array, Array]:
    """Gives each bolt's slip, and its gradient with respect to q."""
    x, y = bolts[:, 0], bolts[:, 1]
    dx, dy = q[0] - q[2] * y, q[1] + q[2] * x
    slip = np.hypot(np.hypot(dx, dy), LEAST_SLIP)
    return slip, np.array([dx, dy, x * dy - y * dx]) / slip


def _forces(bolts: Array, slip: Array) -> tuple[Array, Array]:
    """Force and tangent stiffness. Past slip 1 the curve runs on straight, to stay convex."""
    within = np.minimum(slip, 1)
    force = bolts[:, 2] * curve.resistance(within)
    tangent = force / within * curve.tangent_over_secant(within)
    return force + tangent * (slip - within), tangent


def _resultant(bolts: Array, q: Array) -> Array:
    slip, along = _slips(bolts, q)
    return np.asarray(along @ _forces(bolts, slip)[0])


def _newton_direction(bolts: Array, q: Array, plane: Array) -> Array:
    slip, along = _slips(bolts, q)
    force, tangent = _forces(bolts, slip)
    x, y, secant = bolts[:, 0], bolts[:, 1], force / slip
    k = secant.sum()
    kx = secant @ x
    ky = secant @ y
    kr = secant @ bolts[:, 3]
    springs = np.array([[k, 0, -ky], [0, k, kx], [-ky, kx, kr]])
    jacobian = springs + (along * (tangent - secant)) @ along.T
    return np.asarray(-plane @ np.linalg.solve(plane.T @ jacobian @ plane, plane.T @ along @ force))


def _line_minimum(bolts: Array, q: Array, direction: Array) -> Array:
    def slope(t: float) -> float:
        return float(_resultant(bolts, q + t * direction) @ direction)

    if not slope(0) < 0:  # at the minimum, to rounding
        return q
    far = 1.0
    while slope(far) < 0:
        far *= 2
    return np.asarray(q + brentq(slope, 0, far, xtol=1e-6, disp=False) * direction)


def _descend(bolts: Array, q: Array, plane: Array) -> Array:
    for _ in range(MOST_STEPS):
        before = q
        q = _line_minimum(bolts, q, _newton_direction(bolts, q, plane))
        if np.abs(q - before).max() < SETTLED:
            return q
    raise ArithmeticError


def solve_slowly(bolts: Array, load: Array) -> tuple[float, Array]:
    """The factor and the motion for one load. The factor is 0 if even this fails."""
    w = load / np.linalg.norm(load)
    plane = null_space(w[None])
    q = w

    def excess_slip(travel: float) -> float:
        nonlocal q
        q = _descend(bolts, q * travel / (w @ q), plane)
        return float(_slips(bolts, q)[0].max() - 1)

    try:
        travel = 2.0  # too far: the largest slip is at least the travel
        while excess_slip(travel / 2) > -SETTLED:
            travel /= 2
        excess_slip(brentq(excess_slip, travel / 2, 2 * travel, xtol=SETTLED))
    except (ArithmeticError, ValueError, RuntimeError):
        return 0.0, q
    return float(_resultant(bolts, q) @ q / (load @ q)), q
