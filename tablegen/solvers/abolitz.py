"""F0, M0, k and interaction curves, after Abolitz, "Plastic Design of Eccentrically Loaded
Fasteners". They are defined for any method, each with its own F0, M0 and center of pure rotation.
"""

from dataclasses import dataclass

import numpy as np

from tablegen.model.errors import InputError
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load
from tablegen.model.numbers import Array, Point, degrees, direction, positive, whole
from tablegen.solvers.single import Group, solve


@dataclass(frozen=True)
class PureRotation:
    """The center under pure moment, the capacities under pure force and pure moment, and the
    faying area's diagonal D.
    """

    center: Point
    f0: float
    m0: float
    diagonal: float

    @property
    def k(self) -> float:
        """M0 / (D F0)"""
        return self.m0 / (self.diagonal * self.f0)


@dataclass(frozen=True, eq=False)
class Interaction:
    """The pairs f = F / F0 and m = M / M0 at capacity. M is clockwise about `center`."""

    method: str
    angle: float
    center: Point
    f0: float
    m0: float
    f: Array
    m: Array


def pure_rotation(
    group: Group, method: str = "plastic", *, diagonal: float | None = None
) -> PureRotation:
    """Abolitz's constants. `diagonal` replaces the D that `faying_diagonal` finds."""
    turning = solve(group, Load(m=1), method)
    assert turning.center is not None
    f0 = solve(group, Load(py=-1, at=group.centroid), method).capacity
    size = faying_diagonal(group) if diagonal is None else positive(diagonal, "diagonal")
    return PureRotation(turning.center, f0, turning.capacity, size)


def interaction(
    group: Group, angle: float = 0, method: str = "plastic", *, points: int = 91
) -> Interaction:
    """The curve from f = 0 to m = 0, for a force `angle` degrees from straight down.

    For a counterclockwise moment, add 180 degrees: reversing the whole load changes nothing.
    """
    cos, sin = direction(degrees(angle, "angle"))
    if whole(points, "points") < 2:
        raise InputError("a curve needs at least 2 points.")
    pure = pure_rotation(group, method)
    pairs = []
    for ray in np.linspace(0, 90, int(points)):
        m, f = direction(ray)
        load = Load(-sin * f * pure.f0, -cos * f * pure.f0, -m * pure.m0, pure.center)
        pairs.append(np.multiply((f, m), solve(group, load, method).factor))
    return Interaction(method, angle, pure.center, pure.f0, pure.m0, *np.transpose(pairs))


def faying_diagonal(group: Group) -> float:
    """D: for bolts, the diagonal of the rectangle that reaches half a space beyond the outer ones.

    The rectangle lies along the axes or from the first bolt to its nearest, whichever makes the
    bolts the more like a grid. Where lines are unevenly spaced, the mean space serves.
    """
    if not isinstance(group, BoltGroup):
        return float(np.hypot(*np.ptp(group.corners, axis=0)))
    z = group.offsets[:, 0] + 1j * group.offsets[:, 1]
    to_others = z[1:] - z[0]
    along = to_others[np.abs(to_others).argmin()]
    return min(_faying_rectangle(z), _faying_rectangle(z * abs(along) / along))[1]


def _faying_rectangle(z: Array) -> tuple[int, float]:
    """Gives the count of lines times rows, and the diagonal."""
    places, sides = 1, []
    for along in z.real, z.imag:
        count = 1 + int((np.diff(np.sort(along)) > 1e-9 * np.abs(z).max()).sum())
        places *= count
        sides.append(np.ptp(along) * count / max(count - 1, 1))
    return places, float(np.linalg.norm(sides))
