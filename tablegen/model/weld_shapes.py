"""The shapes of the Manual's weld tables, the circle, and any weld as a table holds it.

A shape has the length l = 1 and the other dimension k. x is to the right, toward the load.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from tablegen.model.errors import InputError, choose
from tablegen.model.numbers import Array, Point, direction
from tablegen.model.pattern import NO_COORDINATES, points_as_text, read_points
from tablegen.model.weld import Weld

Segment: TypeAlias = tuple[Point, Point]
CUSTOM, CIRCLE = "custom", "circle"
SIDES = 240  # of the polygon that stands for a circle. It has the circle's length
INSET = 0.005  # of l: the Manual judges fracture in the middle of elements of l / 100
MOST_K = 2  # in the Manual's tables
THROAT = 0.707  # of the leg
PER_SIXTEENTH = 0.60 * 70 * THROAT / 16  # kips on an inch of E70 weld, loaded along its axis
NUMBERS = {
    "8-4": "two-vertical", "8-5": "two-horizontal", "8-6": "box-vertical", "8-7": "box-horizontal",
    "8-8": "c-toward", "8-9": "c-away", "8-10": "l-top-toward", "8-10a": "l-bottom-toward",
    "8-11": "l-bottom-away", "8-11a": "l-top-away",
}  # fmt: skip
SHAPES = {name: number for number, name in NUMBERS.items()}


def shape_name(given: object) -> str:
    """Gives our name for a shape, from that name or from its table's number in the Manual."""
    spelled = (
        re.sub(r"(?i)^table ", "", given.strip()).replace("–", "-")
        if isinstance(given, str)
        else given
    )
    name = choose(spelled, (*SHAPES, CIRCLE, *NUMBERS), "shape")
    return NUMBERS.get(name, name)


def segments(shape: str, k: float) -> Array:
    """Lays out a shape with l = 1. At k = 0 some segments have no length, and some coincide."""
    if shape == CIRCLE:
        return _circle()

    def upright(x: float, height: float = 1) -> Segment:
        return (x, 0), (x, height)

    def level(y: float, width: float) -> Segment:
        return (0, y), (width, y)

    return np.array(
        {
            "two-vertical": [upright(0), upright(k)],
            "two-horizontal": [level(0, 1), level(k, 1)],
            "box-vertical": [upright(0), upright(k), level(0, k), level(1, k)],
            "box-horizontal": [level(0, 1), level(k, 1), upright(0, k), upright(1, k)],
            "c-toward": [upright(0), level(0, k), level(1, k)],
            "c-away": [upright(0), level(0, -k), level(1, -k)],
            "l-top-toward": [upright(0), level(1, k)],
            "l-bottom-toward": [upright(0), level(0, k)],
            "l-bottom-away": [upright(0), level(0, -k)],
            "l-top-away": [upright(0), level(1, -k)],
        }[shape],
        float,
    )


def _circle() -> Array:
    """Lays out a circle whose diameter is 1, with a corner at each end of each axis."""
    half = math.pi / SIDES
    directions = [direction(360 * i / SIDES) for i in range(SIDES + 1)]
    corners = np.array(directions) * half / math.sin(half) / 2
    return np.stack([corners[:-1], corners[1:]], axis=1)


@dataclass(frozen=True)
class WeldPattern:
    """A weld in a table: one of the SHAPES, a CIRCLE, or a CUSTOM one.

    A circle has no k. A custom weld has `ends`, which are rows of (x1, y1, x2, y2).
    """

    shape: str
    k: float | None = None
    ends: tuple[tuple[float, ...], ...] | None = None
    is_group = True

    @classmethod
    def from_columns(cls, columns: Mapping[str, Any]) -> "WeldPattern":
        if columns["shape"] != CUSTOM:
            return cls(columns["shape"], columns.get("k"))
        try:
            return cls(CUSTOM, ends=read_points(columns.get("segments", "?")))
        except ValueError:
            raise InputError(NO_COORDINATES) from None

    def at(self, **dimensions: Any) -> "WeldPattern":
        return replace(self, **dimensions)

    @cached_property
    def columns(self) -> dict[str, Any]:
        if self.shape == CIRCLE:
            return {"shape": self.shape}
        if self.ends is None:
            return {"shape": self.shape, "k": self.k}
        return {"shape": self.shape, "segments": points_as_text(sorted(self.ends), "segments")}

    @property
    def inset(self) -> float:
        """How far inside the ends of its segments fracture is judged, over l."""
        if self.shape == CIRCLE:  # only at its middle does a side have the circle's direction
            return math.pi / SIDES / 2
        return INSET if self.ends is None else 0.0

    def weld(self, length: float = 1, strength: float = 1) -> Weld:
        """A shape of this `length`, with the origin of its segments."""
        if self.ends is not None:
            return Weld([(row[:2], row[2:]) for row in self.ends], strength)
        return Weld.of_lines(segments(self.shape, self.k or 0) * length, strength)
