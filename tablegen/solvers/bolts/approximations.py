"""The bolt curve and the sine as polynomials on lanes: a call to exp, pow or sin has no SIMD form.

Each polynomial is fitted here, at import, to the exact function. Where there is a pair, the first
is for float32 (good to 1e-5) and the second for float64 (good to 2e-10).
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from tablegen.solvers.bolts import curve
from tablegen.solvers.simd.jit import inlined
from tablegen.solvers.simd.lanes import (
    Lanes,
    for_precision,
    nearest_whole,
    polynomial,
    power_of_two,
    split,
    sqrt,
)


def _fit(function: Callable[[Any], Any], low: float, high: float, degree: int) -> tuple[float, ...]:
    """Coefficients of the polynomial through the Chebyshev points of [low, high]."""
    x = low + (high - low) * (chebyshev.chebpts1(degree + 1) + 1) / 2
    return tuple(np.linalg.solve(np.vander(x, increasing=True), function(x)).tolist())


# With z = RATE s, 1 - exp(-z) = z exp(-z / 2) times an even function of z. Therefore
#     log2(R / s) = POWER log2(s^2) + SLOPE s + a smooth function of s^2.
# The logarithm holds the curve's infinite slope at zero, and the rest takes few terms.
POWER = (curve.EXPONENT - 1) / 2
SLOPE = -curve.EXPONENT * curve.RATE / 2 / np.log(2)
MID_MANTISSA = 1.5


def _even_part(ss: Any) -> Any:
    s = np.sqrt(ss)
    return np.log2(curve.resistance(s) / s) - POWER * np.log2(ss) - SLOPE * s


EVEN = tuple(_fit(_even_part, 0, 1, n) for n in (3, 7))
LOG2 = tuple(_fit(lambda m: POWER * np.log2(m + MID_MANTISSA), -0.5, 0.5, n) for n in (6, 11))
EXP2 = tuple(_fit(np.exp2, -0.5, 0.5, n) for n in (4, 7))
# The tangent only steers Newton's method, so it needs half the digits.
SOFTENING = tuple(_fit(lambda s: curve.tangent_over_secant(s) - 1, 0, 1, n) for n in (3, 5))
# sin(z right angles) / z, as a polynomial in z^2.
SINE = _fit(lambda zz: np.sin(np.sqrt(zz) * np.pi / 2) / np.sqrt(zz), 0, 1, 7)


@inlined
def stiffness(slip_squared: Lanes) -> tuple[Lanes, Lanes]:
    """A bolt's secant stiffness R / s, and its softening: tangent / secant - 1."""
    slip = sqrt(slip_squared)
    mantissa, exponent = split(slip_squared)
    log_secant = (
        polynomial(mantissa - MID_MANTISSA, for_precision(slip, LOG2))
        + (polynomial(slip_squared, for_precision(slip, EVEN)) + POWER * exponent)
        + SLOPE * slip
    )
    whole = nearest_whole(log_secant)
    secant = polynomial(log_secant - whole, for_precision(slip, EXP2)) * power_of_two(whole)
    return secant, polynomial(slip, for_precision(slip, SOFTENING))


@inlined
def sine(degrees: Lanes) -> Lanes:
    """For -90 to 90 degrees, with full relative accuracy near zero."""
    z = degrees * (1 / 90)
    return z * polynomial(z * z, SINE)
