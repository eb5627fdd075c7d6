"""The load-deformation curve of one bolt (Crawford and Kulak; Manual Part 7).

    R = R_ult (1 - exp(-10 deformation)) ** 0.55,   deformation in inches

`slip` is a bolt's deformation over that of the farthest bolt, so it runs from 0 to 1.
Every solver, and every approximation in the kernel, derives from this one definition.
"""

from typing import Any

import numpy as np

MAX_DEFORMATION = 0.34  # in., reached by the bolt farthest from the center
RATE = 10 * MAX_DEFORMATION
EXPONENT = 0.55


def resistance(slip: Any) -> Any:
    """R / R_ult, for a number or an array."""
    return (-np.expm1(-RATE * slip)) ** EXPONENT


def tangent_over_secant(slip: Any) -> Any:
    """s R'(s) / R(s) for s > 0. It falls from 0.55 at no slip to 0.065 at full slip."""
    return EXPONENT * RATE * slip / np.expm1(RATE * slip)


PEAK = float(resistance(1.0))  # 0.9815: what the farthest bolt carries
