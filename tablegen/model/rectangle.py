"""A uniformly fastened area."""

from dataclasses import dataclass

import numpy as np

from tablegen.model.numbers import Array, Point, positive


@dataclass(frozen=True)
class Rectangle:
    """A uniformly fastened rectangle centered on the origin, of `strength` per unit area."""

    width: float
    height: float
    strength: float = 1.0

    def __post_init__(self) -> None:
        vars(self).update({name: positive(value, name) for name, value in vars(self).items()})

    @property
    def size(self) -> float:
        """The area."""
        return self.width * self.height

    @property
    def corners(self) -> Array:
        x, y = self.width / 2, self.height / 2
        return np.array([(-x, -y), (x, -y), (x, y), (-x, y)])

    @property
    def centroid(self) -> Point:
        return 0.0, 0.0

    @property
    def polar_moment(self) -> float:
        return self.size * (self.width**2 + self.height**2) / 12
