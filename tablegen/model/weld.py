"""A weld as straight lines in a plane."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from tablegen.model import limits
from tablegen.model.errors import InputError
from tablegen.model.numbers import Array, Point, finite_array, positive

MOST_SEGMENTS = 200


@dataclass(frozen=True, init=False, eq=False)
class Weld:
    """Straight `segments`, each ((x1, y1), (x2, y2)), of one `strength`: per unit length,
    loaded along its axis.
    """

    segments: Array
    strength: float

    def __init__(self, segments: ArrayLike, strength: float = 1.0) -> None:
        ends = np.array(finite_array(segments, "segments"))
        if ends.shape[1:] != (2, 2) or not 1 <= len(ends) <= MOST_SEGMENTS:
            raise InputError(f"give 1 to {MOST_SEGMENTS} segments, each as [[x1, y1], [x2, y2]].")
        ends.flags.writeable = False
        vars(self).update(segments=ends, strength=positive(strength, "strength"))
        if self.lengths.min() < limits.SMALLEST:
            raise InputError(f"segment {self.lengths.argmin() + 1} has no length. Remove it.")
        _refuse_overlap(ends, self.lengths)

    @classmethod
    def of_lines(cls, ends: Array, strength: float) -> "Weld":
        """Makes a weld whose lines may coincide, as on a plate's faces. Empty ones are dropped."""
        ends = ends[np.ptp(ends, axis=1).any(axis=1)]
        weld = cls(ends[:1], strength)
        vars(weld).update(segments=ends)
        del vars(weld)["lengths"]  # which was that of the first line
        return weld

    @cached_property
    def lengths(self) -> Array:
        lengths: Array = np.hypot(*(self.segments[:, 1] - self.segments[:, 0]).T)
        lengths.flags.writeable = False
        return lengths

    @property
    def size(self) -> float:
        """The total length."""
        return float(self.lengths.sum())

    @property
    def corners(self) -> Array:
        return self.segments.reshape(-1, 2)

    @cached_property
    def centroid(self) -> Point:
        x, y = self.lengths @ self.segments.mean(axis=1) / self.size
        return float(x), float(y)

    @property
    def inertias(self) -> Array:
        """Each segment's Ix, Iy and Ixy about the weld's centroid, in three rows."""
        x, y = (self.segments.mean(axis=1) - self.centroid).T
        dx, dy = (self.segments[:, 1] - self.segments[:, 0]).T
        spreads = y * y + dy * dy / 12, x * x + dx * dx / 12, x * y + dx * dy / 12
        return np.asarray(self.lengths * spreads)

    @cached_property
    def polar_moment(self) -> float:
        arms = ((self.segments.mean(axis=1) - self.centroid) ** 2).sum(axis=1)
        return float(self.lengths @ (arms + self.lengths**2 / 12))


def _refuse_overlap(ends: Array, lengths: Array) -> None:
    """Refuses a stretch of weld that is typed twice, since it would count twice."""
    z = ends[..., 0] + 1j * ends[..., 1]
    for i, (start, end) in enumerate(z):
        later = (z[i + 1 :] - start) / (end - start)  # segment i becomes 0 to 1 on the real axis
        shared = np.ptp(later.real.clip(0, 1), axis=1) * (np.abs(later.imag).max(axis=1) < 1e-9)
        if (shared > 1e-9).any():
            raise InputError(
                f"segments {i + 1} and {i + 2 + shared.argmax()} overlap by "
                f"{shared.max() * lengths[i]:g}. Give each stretch of weld once."
            )
