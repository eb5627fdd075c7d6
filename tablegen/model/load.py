"""A load on a group. x is to the right, y is up, and z points out of the support."""

from __future__ import annotations

import math
from collections.abc import Sized
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from tablegen.model.errors import InputError
from tablegen.model.numbers import Array, Point, degrees, direction, finite, point, table_directions

COMPONENTS = ("px", "py", "m", "pz", "mx", "my")
OUT_OF_THE_PLANE = (
    "Only a weld takes that, by the elastic method. For bolts, use a [bracket] section, with "
    "`tension` for a direct pull, `e` for a moment, and `support` for the flange that holds it; "
    "or solve_bracket in Python."
)
ROUNDING = 1e-14  # a sum this small beside its terms is a cancellation


def _total(*terms: float) -> float:
    total = math.fsum(terms)
    return 0.0 if abs(total) <= ROUNDING * max(map(abs, terms)) else total


def _place(at: Any) -> tuple[float, ...]:
    """Reads a point. It keeps a third coordinate only if that is not zero."""
    if not (isinstance(at, Sized) and len(at) == 3):
        return point(at, "at")
    x, y, z = (finite(value, "at") for value in cast(Any, at))
    return (x, y, z) if z else (x, y)


@dataclass(frozen=True)
class Load:
    """A force (`px`, `py`) through the point `at`, and a counterclockwise moment `m`. Loads add.

    On a weld it may also have a pull `pz`, right-handed moments `mx` and `my`, and a z in `at`.
    """

    px: float = 0.0
    py: float = 0.0
    m: float = 0.0
    at: tuple[float, ...] = (0.0, 0.0)
    pz: float = 0.0
    mx: float = 0.0
    my: float = 0.0

    def __post_init__(self) -> None:
        numbers = {name: finite(getattr(self, name), name) for name in COMPONENTS}
        vars(self).update(numbers, at=_place(self.at))

    @classmethod
    def polar(cls, p: float, beta: float, at: tuple[float, ...] = (0.0, 0.0)) -> Load:
        """Makes a force `p` that points `beta` degrees counterclockwise from +x."""
        size = finite(p, "p")
        cos, sin = direction(degrees(beta, "beta"))
        return cls(size * cos, size * sin, at=at)

    @property
    def force(self) -> float:
        """The size of the force."""
        return math.hypot(self.px, self.py, self.pz) if self.pz else math.hypot(self.px, self.py)

    @property
    def size(self) -> float:
        """The size of the force, or of the moment if there is no force."""
        return self.force or math.hypot(self.m, self.mx, self.my)

    @property
    def z(self) -> float:
        """The distance out from the support at which the force acts."""
        return self.at[2] if len(self.at) == 3 else 0.0

    @property
    def is_in_plane(self) -> bool:
        """Whether it neither pulls on the group's plane nor tilts it."""
        if not (self.pz or self.mx or self.my or self.z):
            return True
        return not (self.pz or any(self.tilting_about((0.0, 0.0))))

    @property
    def angle(self) -> float:
        """The force's direction in degrees from straight down, as in a table."""
        return math.degrees(math.atan2(-self.px, -self.py))

    def moment_about(self, origin: tuple[float, ...]) -> float:
        """Gives the counterclockwise moment about a point."""
        dx, dy = self.at[0] - origin[0], self.at[1] - origin[1]
        return _total(self.m, dx * self.py, -dy * self.px)

    def tilting_about(self, origin: tuple[float, ...]) -> tuple[float, float]:
        """Gives the moments about the x and y axes through a point."""
        dx, dy = self.at[0] - origin[0], self.at[1] - origin[1]
        dz = self.z - (origin[2] if len(origin) == 3 else 0)
        return (
            _total(self.mx, dy * self.pz, -dz * self.py),
            _total(self.my, dz * self.px, -dx * self.pz),
        )

    def __add__(self, other: Load) -> Load:
        if not isinstance(other, Load):
            return NotImplemented
        at = self.at if self.force else other.at
        px, py = _total(self.px, other.px), _total(self.py, other.py)
        m = _total(self.moment_about(at), other.moment_about(at))
        mx, my = map(_total, self.tilting_about(at), other.tilting_about(at))
        return Load(px, py, m, at, _total(self.pz, other.pz), mx, my)

    def __radd__(self, other: int) -> Load:
        """Lets `sum(loads)` start from 0."""
        return self if other == 0 else NotImplemented


def table_load(ex: float, angle: float, p: float = 1.0, centroid: Point = (0.0, 0.0)) -> Load:
    """A table's load: `ex` to the right of the centroid, `angle` degrees from straight down."""
    cos, sin = direction(angle)
    return Load(-p * sin, -p * cos, at=(centroid[0] + ex, centroid[1]))


def require_load(load: object) -> None:
    """Refuses anything but a load in the group's plane that is not zero."""
    if not isinstance(load, Load):
        raise InputError(f"the load must be a Load, not {type(load).__name__}.")
    if not load.is_in_plane:
        raise InputError(f"the load is out of the group's plane. {OUT_OF_THE_PLANE}")
    if not load.size:
        raise InputError("the load is zero. Give a force or a moment.")


def table_loads(ex: Array, angle: Array) -> Array:
    """Gives a table's unit loads as rows of px, py and m. `ex` and `angle` broadcast."""
    px, py = table_directions(angle)
    return np.array(np.broadcast_arrays(px, py, ex * py)).reshape(3, -1)


def table_cell(load: Load, moment: float) -> tuple[float | None, float | None]:
    """(ex, angle) of the same line of action. A horizontal line off the centroid has no ex."""
    if not (load.force and load.is_in_plane):
        return None, None
    if not load.py:
        return None if moment else 0.0, 90.0
    return moment / load.py + 0.0, math.degrees(math.atan(load.px / load.py)) + 0.0
