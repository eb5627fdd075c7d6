"""The weld law on lanes, with its tangent. A point slips by alpha along its weld and beta across.

tan(t / 2) = |beta| / (d + |alpha|), so no arctangent is needed. 1 / dm and 1 / du have branch
points just below t = 0, which a square root moves far enough away for a short polynomial.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from tablegen.solvers.simd.jit import inlined
from tablegen.solvers.simd.lanes import Lanes, for_precision, polynomial, split, sqrt, where
from tablegen.solvers.simd.polynomials import exp2, fit
from tablegen.solvers.welds import law

TWO, SIX = math.radians(2), math.radians(6)
PEAK_SHIFT, FRACTURE_SHIFT = math.tan(TWO / 2), math.tan(SIX / 2)
SLIP_FLOOR = (1e-14, 1e-30)  # added to d^2: a point at the center has a finite stiffness
PER_MOST_SLIP = 1 / law.MOST_SLIP
POWER = law.POWER
MID_MANTISSA = 1.5
MIDDLE = 0.6  # of the square roots' range; polynomials about it keep their digits in float32


def _fit_reciprocal(slip: Callable[[Any], Any], shift: float, degree: int) -> tuple[float, ...]:
    def reciprocal(x: Any) -> Any:
        return 1 / slip(np.degrees(2 * np.arctan((x + MIDDLE) ** 2 - shift)))

    return fit(reciprocal, math.sqrt(shift) - MIDDLE, math.sqrt(1 + shift) - MIDDLE, degree)


PER_PEAK = tuple(_fit_reciprocal(law.peak_slip, PEAK_SHIFT, n) for n in (8, 15))
PER_FRACTURE = tuple(
    _fit_reciprocal(law.uncapped_fracture_slip, FRACTURE_SHIFT, n) for n in (8, 15)
)
LOG2 = tuple(fit(lambda m: POWER * np.log2(m + MID_MANTISSA), -0.5, 0.5, n) for n in (5, 10))
ANGLE = fit(lambda h: 2 * np.arctan(h), 0, 1, 6)  # it only steers Newton's method


@inlined
def signed(x: Lanes, like: Lanes) -> Lanes:
    return where(like < 0, -x, x)


@inlined
def direction(alpha: Lanes, beta: Lanes) -> tuple[Lanes, Lanes]:
    """Gives the slip d, and tan(t / 2)."""
    d = sqrt(alpha * alpha + (beta * beta + for_precision(alpha, SLIP_FLOOR)))
    return d, abs(beta) / (d + abs(alpha))


@inlined
def stiffness(alpha: Lanes, beta: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """The secant stiffness f / d, and its derivatives by alpha and by beta."""
    d, half = direction(alpha, beta)
    per_d = 1 / d
    sin, cos = abs(beta) * per_d, abs(alpha) * per_d
    root = sqrt(sin)
    gain = 1 + 0.5 * sin * root
    p = d * polynomial(sqrt(half + PEAK_SHIFT) - MIDDLE, for_precision(d, PER_PEAK))
    fall = where(p < 2, 1.9 - 0.9 * p, 0.1)  # only a wild trial goes past 2
    mantissa, exponent = split(p * fall)
    log_curve = polynomial(mantissa - MID_MANTISSA, for_precision(d, LOG2)) + POWER * exponent
    secant = gain * exp2(log_curve) * per_d

    shifted = polynomial(half, ANGLE) + TWO
    per_all = 1 / (fall * gain * shifted)
    by_slip = POWER * (1.9 - 1.8 * p) * gain * shifted * per_all  # d log f / d log d
    of_the_gain = 0.75 * root * cos * shifted
    of_the_peak = 0.32 * by_slip * gain
    by_angle = (of_the_gain + of_the_peak) * fall * per_all  # d log f / dt
    radial = (by_slip - 1) * secant * per_d
    turning = by_angle * secant * per_d
    by_alpha = radial * cos - turning * sin
    by_beta = radial * sin + turning * cos
    return secant, signed(by_alpha, alpha), signed(by_beta, beta)


@inlined
def fracture(alpha: Lanes, beta: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """d / du, and its derivatives by alpha and by beta."""
    d, half = direction(alpha, beta)
    per_d = 1 / d
    sin, cos = abs(beta) * per_d, abs(alpha) * per_d
    per_du = polynomial(sqrt(half + FRACTURE_SHIFT) - MIDDLE, for_precision(d, PER_FRACTURE))
    capped = per_du < PER_MOST_SLIP
    by_angle = where(capped, 0, 0.65 / (polynomial(half, ANGLE) + SIX))
    per_du = where(capped, PER_MOST_SLIP, per_du)
    by_alpha = per_du * (cos - by_angle * sin)
    by_beta = per_du * (sin + by_angle * cos)
    return d * per_du, signed(by_alpha, alpha), signed(by_beta, beta)
