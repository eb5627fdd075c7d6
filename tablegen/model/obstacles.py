"""The holes and edges that a bolt may tear out toward."""

from typing import NamedTuple

import numpy as np

from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array


class Hole(NamedTuple):
    """A circle of this radius, drawn out into a slot by `half_x` or `half_y` to each side."""

    radius: float
    half_x: float = 0.0
    half_y: float = 0.0

    def size_toward(self, normal: tuple[float, float]) -> float:
        """Gives its size toward an edge with this normal; or with (0, 0), its greatest size."""
        if normal == (0, 0):
            return 2 * (self.radius + self.half_x + self.half_y)
        return 2 * (self.radius + abs(normal[0]) * self.half_x + abs(normal[1]) * self.half_y)

    def closest(self, group: BoltGroup) -> tuple[float, float]:
        """Finds the two holes with the least steel between them.

        Gives the distance between their centers, and how much of it the holes take up.
        """
        if not (self.half_x or self.half_y):
            return group.spacing, 2 * self.radius
        from scipy.spatial import KDTree

        reach = group.spacing + self.size_toward((0, 0))
        first, second = KDTree(group.offsets).query_pairs(reach, output_type="ndarray").T
        apart = np.abs(group.offsets[first] - group.offsets[second])
        between_axes = np.hypot(*np.maximum(apart - (2 * self.half_x, 2 * self.half_y), 0).T)
        centers = float(np.hypot(*apart[between_axes.argmin()]))
        return centers, centers - float(between_axes.min()) + 2 * self.radius


class Obstacles(NamedTuple):
    """The holes and edges that bolts may tear toward. Each array has a value for each.

    The bolt at (`x`, `y`) pushes the ply `sense` times the way that it slips. Where `distance` is
    0, the obstacle is a hole at (`toward_x`, `toward_y`) from that bolt. Otherwise it is an edge
    that far away, whose normal is (`toward_x`, `toward_y`); or with no normal, an edge all around.
    """

    x: Array
    y: Array
    sense: Array
    toward_x: Array
    toward_y: Array
    distance: Array

    def mirrored(self, x_sign: int, y_sign: int) -> "Obstacles":
        """Mirrors them. Turned upside down, a ply is pushed the other way by the same load."""
        return Obstacles(
            x=self.x * x_sign,
            y=self.y * y_sign,
            sense=self.sense * y_sign,
            toward_x=self.toward_x * x_sign,
            toward_y=self.toward_y * y_sign,
            distance=self.distance,
        )

    @classmethod
    def union(cls, sets: "list[Obstacles]") -> "Obstacles":
        """Joins several sets, and keeps once any obstacle that they share."""
        if len(sets) == 1:
            return sets[0]
        rows = np.hstack(sets).T.copy()
        distinct = dict(zip(map(bytes, rows.round(12) + 0.0), range(len(rows)), strict=True))
        return cls(*rows[list(distinct.values())].T)
