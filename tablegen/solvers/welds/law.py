"""The load-deformation law of a fillet weld (Lesik and Kennedy; Manual Part 8).

A point slips d legs, at t degrees to its weld's axis, and resists along its slip. Every solver
but the second opinion, and every approximation in the kernel, derives from this one definition.
"""

from typing import Any

import numpy as np

MOST_SLIP = 0.17  # legs
POWER = 0.3


def peak_slip(t: Any) -> Any:
    """dm, at which the force is greatest."""
    return 0.209 * (t + 2) ** -0.32


def uncapped_fracture_slip(t: Any) -> Any:
    return 1.087 * (t + 6) ** -0.65


def fracture_slip(t: Any) -> Any:
    """du"""
    return np.minimum(uncapped_fracture_slip(t), MOST_SLIP)


def directional_factor(t: Any) -> Any:
    return 1 + 0.5 * np.sin(np.radians(t)) ** 1.5


def resistance(d: Any, t: Any) -> Any:
    """f: the force over that of a weld loaded along its axis."""
    p = d / peak_slip(t)
    return directional_factor(t) * (p * (1.9 - 0.9 * p)) ** POWER
