"""A group of bolts, and the usual patterns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from tablegen.model import limits
from tablegen.model.errors import FieldError, InputError
from tablegen.model.numbers import (
    Array,
    Point,
    degrees,
    direction,
    finite,
    finite_array,
    positive,
    whole,
)

SAME_PLACE = 1e-9  # bolts nearer than this fraction of the group's size coincide

FEW = 200  # bolts


@dataclass(frozen=True, init=False, eq=False)
class BoltGroup:
    """Bolts at `xy`, any (n, 2) array-like, with one strength for all or one each (default 1).

    The centroid and the polar moment weigh each bolt by its strength over the mean strength.
    Every named pattern has its centroid at the origin.
    """

    xy: Array
    strengths: Array
    centroid: Point = field(repr=False)
    polar_moment: float = field(repr=False)
    mean_strength: float = field(repr=False)
    offsets: Array = field(repr=False)  # xy - centroid, exact also far from the origin

    def __init__(self, xy: ArrayLike, strengths: ArrayLike | None = None) -> None:
        points = _coordinates(xy)
        bolt_strengths = _strengths(strengths, len(points))
        weights = bolt_strengths / bolt_strengths.sum()
        local = points - points[0]
        shift = weights @ local
        offsets = local - shift
        for array in points, bolt_strengths, offsets:
            array.flags.writeable = False
        vars(self).update(
            xy=points,
            strengths=bolt_strengths,
            centroid=tuple((points[0] + shift).tolist()),
            polar_moment=float(len(points) * (weights @ offsets**2).sum()),
            mean_strength=float(bolt_strengths.sum()) / len(bolt_strengths),
            offsets=offsets,
        )

    def __len__(self) -> int:
        return len(self.xy)

    @cached_property
    def spacing(self) -> float:
        """The least distance between two bolts."""
        if len(self) <= FEW:  # all their pairs take less time than scipy does to load
            apart = np.hypot(*(self.offsets[:, None] - self.offsets).T)
            return float(apart[~np.eye(len(self), dtype=bool)].min(initial=np.inf))
        from scipy.spatial import KDTree

        return float(KDTree(self.offsets).query(self.offsets, k=2)[0][:, 1].min())

    @cached_property
    def outline(self) -> Array:
        """The offsets of the lowest and highest bolt at each x: no other is on the group's rim."""
        ordered = self.offsets[np.lexsort(self.offsets.T[::-1])]
        steps = np.diff(ordered[:, 0]) > 0
        return np.asarray(ordered[np.r_[True, steps] | np.r_[steps, True]])

    @property
    def corners(self) -> Array:
        return self.outline + self.centroid

    @cached_property
    def span(self) -> float:
        """The greatest distance between two bolts."""
        return max(float(np.hypot(*(self.outline - corner).T).max()) for corner in self.outline)

    @classmethod
    def grid(
        cls,
        lines: int = 1,
        rows: int = 1,
        gage: float = 0,
        pitch: float = 0,
        *,
        strengths: ArrayLike | None = None,
    ) -> BoltGroup:
        """Makes `lines` vertical lines `gage` apart, each of `rows` bolts `pitch` apart."""
        return cls(_grid(lines, rows, gage, pitch).reshape(-1, 2), strengths)

    @classmethod
    def spaced(
        cls,
        gages: Sequence[float] = (),
        pitches: Sequence[float] = (),
        *,
        strengths: ArrayLike | None = None,
    ) -> BoltGroup:
        """A grid with unequal spaces: `gages` from left to right, `pitches` from bottom to top."""
        x, y = _stations(gages, "gages"), _stations(pitches, "pitches")
        check_count(len(x) * len(y))
        return cls(_crossings(x, y).reshape(-1, 2), strengths)

    @classmethod
    def staggered(
        cls,
        lines: int = 1,
        rows: int = 1,
        gage: float = 0,
        pitch: float = 0,
        stagger: float | None = None,
        *,
        strengths: ArrayLike | None = None,
    ) -> BoltGroup:
        """A grid whose second, fourth, ... lines are raised by `stagger` (default: pitch / 2)."""
        xy = _grid(lines, rows, gage, pitch)
        xy[1::2, :, 1] += (
            finite(pitch, "pitch") / 2 if stagger is None else finite(stagger, "stagger")
        )
        return cls(xy.reshape(-1, 2) - (0, xy[..., 1].mean()), strengths)

    @classmethod
    def hollow(
        cls,
        lines: int = 1,
        rows: int = 1,
        gage: float = 0,
        pitch: float = 0,
        *,
        strengths: ArrayLike | None = None,
    ) -> BoltGroup:
        """Makes the bolts around the edge of a grid."""
        lines, rows = whole(lines, "lines"), whole(rows, "rows")
        check_count(hollow_count(lines, rows))
        x, y = _even(lines, gage, "gage"), _even(rows, pitch, "pitch")
        ends = y[[0, -1]] if rows > 1 else y
        xy = [(at, up) for i, at in enumerate(x) for up in (y if i in (0, lines - 1) else ends)]
        return cls(xy, strengths)

    @classmethod
    def circle(
        cls,
        count: int,
        diameter: float,
        start_angle: float = 0,
        *,
        strengths: ArrayLike | None = None,
    ) -> BoltGroup:
        """Puts bolts on a circle, the first `start_angle` degrees counterclockwise from +x."""
        count = whole(count, "count")
        start = degrees(start_angle, "start_angle") % 360
        check_count(count)
        unit = np.array([direction(start + 360 * i / count) for i in range(count)])
        return cls(unit * positive(diameter, "diameter") / 2, strengths)


def hollow_count(lines: int, rows: int) -> int:
    return lines * rows - max(lines - 2, 0) * max(rows - 2, 0)


def check_count(count: int) -> None:
    if count < 2:
        raise FieldError(
            "a single bolt is no group and resists no moment. Give two bolts or more.", "rows"
        )
    if count > limits.BOLTS:
        raise FieldError(
            f"{count:,} bolts are over the limit of {limits.BOLTS:,} in a group. Use fewer.", "rows"
        )


def _even(count: int, space: float, name: str) -> Array:
    return (np.arange(count) - (count - 1) / 2) * (positive(space, name) if count > 1 else 0.0)


def _stations(spaces: Sequence[float], name: str) -> Array:
    values = finite_array(spaces, name)
    if values.ndim != 1 or (values <= 0).any():
        raise FieldError(f"`{name}` must be a list of distances greater than zero.", name)
    stations = np.concatenate([[0], np.cumsum(values)])
    return np.asarray(stations - stations.mean())


def _crossings(x: Array, y: Array) -> Array:
    xy = np.empty((len(x), len(y), 2))
    xy[..., 0], xy[..., 1] = x[:, None], y
    return xy


def _grid(lines: int, rows: int, gage: float, pitch: float) -> Array:
    lines, rows = whole(lines, "lines"), whole(rows, "rows")
    check_count(lines * rows)
    return _crossings(_even(lines, gage, "gage"), _even(rows, pitch, "pitch"))


def _coordinates(xy: ArrayLike) -> Array:
    points = np.array(finite_array(xy, "bolt coordinates"), order="C")
    if points.ndim != 2 or points.shape[1] != 2:
        raise InputError("bolt coordinates must be a list of (x, y) pairs, one for each bolt.")
    check_count(len(points))
    local = points - points[0]
    size = max(np.abs(local).max(), limits.SMALLEST / SAME_PLACE)
    places = np.rint(local / (SAME_PLACE * size)).view(np.complex128).ravel()
    order = places.argsort(kind="stable")
    repeated = places[order[1:]] == places[order[:-1]]
    if repeated.any():
        first, second = order[repeated.argmax() :][:2]
        raise FieldError(
            f"bolts {first + 1} and {second + 1} coincide at "
            f"({points[first, 0]:g}, {points[first, 1]:g}). Remove or move one.",
            "xy",
        )
    return points


def _strengths(strengths: ArrayLike | None, count: int) -> Array:
    if strengths is None:
        return np.ones(count)
    values = finite_array(strengths, "strengths")
    if values.shape not in ((), (count,)):
        raise FieldError(
            f"{values.size} strengths for {count} bolts. Give one, or one for each bolt.",
            "strength",
        )
    if values.min() < limits.SMALLEST:
        raise FieldError("every bolt's strength must be greater than zero.", "strength")
    if values.max() > limits.STRENGTH_RATIO * values.min():
        raise FieldError(
            f"the strengths differ by over {limits.STRENGTH_RATIO:g} times. Check their units.",
            "strength",
        )
    return np.full(count, values)
