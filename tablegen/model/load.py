"""A load in the plane of the group."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from tablegen.model.errors import InputError
from tablegen.model.numbers import Array, Point, degrees, direction, finite, point, table_directions

ROUNDING = 1e-14  # a sum this small beside its terms is a cancellation


def _total(*terms: float) -> float:
    total = math.fsum(terms)
    return 0.0 if abs(total) <= ROUNDING * max(map(abs, terms)) else total


@dataclass(frozen=True)
class Load:
    """A force (`px`, `py`) through the point `at`, and a counterclockwise moment `m`. Loads add."""

    px: float = 0.0
    py: float = 0.0
    m: float = 0.0
    at: Point = (0.0, 0.0)

    def __post_init__(self) -> None:
        numbers = {name: finite(getattr(self, name), name) for name in ("px", "py", "m")}
        vars(self).update(numbers, at=point(self.at, "at"))

    @classmethod
    def polar(cls, p: float, beta: float, at: Point = (0.0, 0.0)) -> Load:
        """A force `p` pointing `beta` degrees counterclockwise from +x."""
        size, (cos, sin) = finite(p, "p"), direction(degrees(beta, "beta"))
        return cls(size * cos, size * sin, at=at)

    @property
    def force(self) -> float:
        """The size of the force."""
        return math.hypot(self.px, self.py)

    @property
    def angle(self) -> float:
        """The force's direction in degrees from straight down, as in a table."""
        return math.degrees(math.atan2(-self.px, -self.py))

    def moment_about(self, origin: Point) -> float:
        dx, dy = self.at[0] - origin[0], self.at[1] - origin[1]
        return _total(self.m, dx * self.py, -dy * self.px)

    def __add__(self, other: Load) -> Load:
        if not isinstance(other, Load):
            return NotImplemented
        at = self.at if self.force else other.at
        px, py = _total(self.px, other.px), _total(self.py, other.py)
        return Load(px, py, _total(self.moment_about(at), other.moment_about(at)), at)

    def __radd__(self, other: int) -> Load:
        """Lets `sum(loads)` start from 0."""
        return self if other == 0 else NotImplemented


def table_load(ex: float, angle: float, p: float = 1.0, centroid: Point = (0.0, 0.0)) -> Load:
    """A table's load: `ex` to the right of the centroid, `angle` degrees from straight down."""
    cos, sin = direction(angle)
    return Load(-p * sin, -p * cos, at=(centroid[0] + ex, centroid[1]))


def require_load(load: object) -> None:
    if not isinstance(load, Load):
        raise InputError(f"the load must be a Load, not {type(load).__name__}.")
    if not (load.force or load.m):
        raise InputError("the load is zero. Give a force or a moment.")


def table_loads(ex: Array, angle: Array) -> Array:
    """Gives a table's unit loads as rows of px, py and m. `ex` and `angle` broadcast."""
    px, py = table_directions(angle)
    return np.array(np.broadcast_arrays(px, py, ex * py)).reshape(3, -1)


def table_cell(load: Load, moment: float) -> tuple[float | None, float | None]:
    """(ex, angle) of the same line of action. A horizontal line off the centroid has no ex."""
    if not load.force:
        return None, None
    if not load.py:
        return None if moment else 0.0, 90.0
    return moment / load.py + 0.0, math.degrees(math.atan(load.px / load.py)) + 0.0
