"""Functions as polynomials on lanes: a call to exp, pow or sin has no SIMD form.

Each is fitted at import to the exact function. Where there is a pair, the first is for float32
(good to 1e-5) and the second for float64 (good to 2e-10).
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from tablegen.solvers.simd.jit import inlined
from tablegen.solvers.simd.lanes import (
    Lanes,
    for_precision,
    nearest_whole,
    polynomial,
    power_of_two,
)


def fit(function: Callable[[Any], Any], low: float, high: float, degree: int) -> tuple[float, ...]:
    """Coefficients of the polynomial through the Chebyshev points of [low, high]."""
    x = low + (high - low) * (chebyshev.chebpts1(degree + 1) + 1) / 2
    return tuple(np.linalg.solve(np.vander(x, increasing=True), function(x)).tolist())


EXP2 = tuple(fit(np.exp2, -0.5, 0.5, n) for n in (4, 7))
# sin(z right angles) / z, as a polynomial in z^2.
SINE = fit(lambda zz: np.sin(np.sqrt(zz) * np.pi / 2) / np.sqrt(zz), 0, 1, 7)


@inlined
def exp2(x: Lanes) -> Lanes:
    whole = nearest_whole(x)
    return polynomial(x - whole, for_precision(x, EXP2)) * power_of_two(whole)


@inlined
def sine(degrees: Lanes) -> Lanes:
    """Gives the sine of -90 to 90 degrees, with full relative accuracy near zero."""
    z = degrees * (1 / 90)
    return z * polynomial(z * z, SINE)
