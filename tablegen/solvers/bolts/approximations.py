"""The bolt curve as polynomials on lanes, in pairs for float32 and float64."""

from typing import Any

import numpy as np

from tablegen.solvers.bolts import curve
from tablegen.solvers.simd.jit import inlined
from tablegen.solvers.simd.lanes import (
    Lanes,
    for_precision,
    polynomial,
    split,
    sqrt,
)
from tablegen.solvers.simd.polynomials import MID_MANTISSA, exp2, fit

# With z = RATE s, 1 - exp(-z) = z exp(-z / 2) times an even function of z. Therefore
#     log2(R / s) = POWER log2(s^2) + SLOPE s + a smooth function of s^2.
# The logarithm holds the curve's infinite slope at zero, and the rest takes few terms.
POWER = (curve.EXPONENT - 1) / 2
SLOPE = -curve.EXPONENT * curve.RATE / 2 / np.log(2)


def _even_part(ss: Any) -> Any:
    s = np.sqrt(ss)
    return np.log2(curve.resistance(s) / s) - POWER * np.log2(ss) - SLOPE * s


EVEN = tuple(fit(_even_part, 0, 1, n) for n in (3, 7))
LOG2 = tuple(fit(lambda m: POWER * np.log2(m + MID_MANTISSA), -0.5, 0.5, n) for n in (6, 11))
# The tangent only steers Newton's method, so it needs half the digits.
SOFTENING = tuple(fit(lambda s: curve.tangent_over_secant(s) - 1, 0, 1, n) for n in (3, 5))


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
    return exp2(log_secant), polynomial(slip, for_precision(slip, SOFTENING))
