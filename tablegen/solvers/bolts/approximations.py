"""The bolt curve as polynomials on lanes, in pairs for float32 and float64."""

from typing import Any

import numpy as np

from tablegen.solvers.bolts import curve
from tablegen.solvers.simd.jit import inlined
from tablegen.solvers.simd.lanes import Lanes, for_precision, polynomial, split, sqrt
from tablegen.solvers.simd.polynomials import exp2, fit

# With z = RATE s, 1 - exp(-z) = z exp(-z / 2) times an even function of z. Therefore
#     log2(R / s) = POWER log2(s^2) + SLOPE s + a smooth function of s^2.
# The logarithm holds the curve's infinite slope at zero, and the rest takes few terms.
POWER = (curve.EXPONENT - 1) / 2
SLOPE = -curve.EXPONENT * curve.RATE / 2 / np.log(2)
# Likewise, tangent / secant is -FALL s plus a smooth function of s^2.
FALL = curve.EXPONENT * curve.RATE / 2
# The logarithm of a mantissa m, from 1 to 2, is 1/2 plus an odd function of this ratio.
MIDDLE = np.sqrt(2)
WIDEST_RATIO = (MIDDLE - 1) / (MIDDLE + 1)  # of (m - MIDDLE) / (m + MIDDLE)


def _log_over_ratio(ratio_squared: Any) -> Any:
    ratio = np.sqrt(ratio_squared)
    return POWER * np.log2((1 + ratio) / (1 - ratio)) / ratio


def _even_part(ss: Any) -> Any:
    s = np.sqrt(ss)
    return np.log2(curve.resistance(s) / s) - POWER * (np.log2(ss) - 1 / 2) - SLOPE * s


def _even_softening(ss: Any) -> Any:
    s = np.sqrt(ss)
    return curve.tangent_over_secant(s) - 1 + FALL * s


EVEN = tuple(fit(_even_part, 0, 1, n) for n in (3, 7))
LOG = tuple(fit(_log_over_ratio, 0, WIDEST_RATIO**2, n) for n in (1, 4))
# The tangent only steers Newton's method, so it needs half the digits.
SOFTENING = tuple(fit(_even_softening, 0, 1, n) for n in (2, 4))


@inlined
def stiffness(slip_squared: Lanes) -> tuple[Lanes, Lanes]:
    """A bolt's secant stiffness R / s, and its softening: tangent / secant - 1."""
    slip = sqrt(slip_squared)
    mantissa, exponent = split(slip_squared)
    ratio = (mantissa - MIDDLE) / (mantissa + MIDDLE)
    smooth = polynomial(slip_squared, for_precision(slip, EVEN)) + POWER * exponent + SLOPE * slip
    log_secant = smooth + ratio * polynomial(ratio * ratio, for_precision(slip, LOG))
    softening = polynomial(slip_squared, for_precision(slip, SOFTENING)) - FALL * slip
    return exp2(log_secant), softening
