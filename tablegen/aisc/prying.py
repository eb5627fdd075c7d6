"""Prying action, Manual Part 9: the fraction Q of a bolt's tension strength that is available."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc.strength import Factors

FLEXURE = Factors(0.90, 1.67)


@dataclass(frozen=True)
class Flange:
    a: float  # bolt line to the edge
    b: float  # bolt line to the face of the stem
    p: float  # length tributary to one bolt
    t: float
    fu: float  # as force per unit area
    d: float  # of the bolt
    hole: float


class Prying(NamedTuple):
    tc: Any  # the thickness at which there is no prying
    alpha: Any  # alpha'
    q: Any


def prying(flange: Flange, tension: Any, design: str) -> Prying:
    """For a bolt whose available tension without prying is `tension` (Tc), a number or an array."""
    b_prime = flange.b - flange.d / 2
    a_prime = min(flange.a, 1.25 * flange.b) + flange.d / 2
    rho = b_prime / a_prime
    delta = 1 - flange.hole / flange.p
    tc = np.sqrt(4 * tension * b_prime / (FLEXURE(design) * flange.p * flange.fu))
    alpha = ((tc / flange.t) ** 2 - 1) / (delta * (1 + rho))
    q = np.where(alpha < 0, 1.0, (flange.t / tc) ** 2 * (1 + delta * np.minimum(alpha, 1)))
    return Prying(tc, alpha, q)
