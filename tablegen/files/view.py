"""A part of a picture that is to scale, with its dimensions."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise, zip_longest
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from tablegen.files.charts import GRAY, NAVY
from tablegen.files.picture import INK, Disc, Outline, Picture, Words
from tablegen.model.numbers import Array, Point, plain
from tablegen.model.obstacles import Hole
from tablegen.model.units import Units
from tablegen.model.wording import as_drawn

GREEN, BLUE, ORANGE = "#1B7A43", "#3F74B5", "#C46A00"
STEEL, PALE = "#DCE3EF", "#F1F3F6"
Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top


def box_around(*points: ArrayLike) -> Box:
    both = np.vstack([np.reshape(point, (-1, 2)) for point in points])
    left, bottom = both.min(axis=0).tolist()
    right, top = both.max(axis=0).tolist()
    return left, bottom, right, top


class View:
    """Fits `bounds` into the `room` of a picture, which is in pixels. Here y is up."""

    def __init__(self, picture: Picture, bounds: Box, room: Box, units: Units) -> None:
        self.picture, self.bounds, self.units = picture, bounds, units
        (left, bottom, right, top), (x1, y1, x2, y2) = bounds, room
        self.scale = 1 / max((right - left) / (x2 - x1), (top - bottom) / (y1 - y2))
        self.origin = (
            (x1 + x2 - (left + right) * self.scale) / 2,
            (y1 + y2 + (bottom + top) * self.scale) / 2,
        )

        picture.data |= {"bounds": bounds, "scale": [self.scale]}

    def __call__(self, x: float, y: float) -> Point:
        return self.origin[0] + x * self.scale, self.origin[1] - y * self.scale

    def line(self, points: Iterable[Any], *style: Any, **more: Any) -> None:
        self.picture.add(Outline([self(x, y) for x, y in points], *style, **more))

    def rectangle(self, box: Box, *style: Any, **more: Any) -> None:
        left, bottom, right, top = box
        self.line(
            [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)],
            *style,
            **more,
        )

    def holes(self, places: Array, hole: Hole, d: float) -> None:
        """Draws holes of their real shape, each with its bolt of diameter `d`."""
        turns = np.radians(np.arange(7.5, 360, 15))
        ring = np.column_stack([np.cos(turns), np.sin(turns)])
        outline = hole.radius * ring + np.sign(ring) * (hole.half_x, hole.half_y)
        for x, y in places.tolist():
            if hole.half_x or hole.half_y:
                self.line((outline + (x, y)).tolist(), NAVY, 1, "#FFFFFF")  # noqa: RUF005
            elif hole.radius > d / 1.5:
                self.picture.add(Disc(self(x, y), hole.radius * self.scale, NAVY, 0.7))
            self.picture.add(Disc(self(x, y), max(d / 2 * self.scale, 1.2), NAVY, 1.3))

    def length(self, value: float) -> str:
        """Writes a length as a drawing has it, with no unit."""
        sixteenths = round(16 * value)
        if self.units.name == "in" and abs(16 * value - sixteenths) < 1e-6:
            return as_drawn(sixteenths / 16, "in.").removesuffix(" in.")
        return plain(value, 4)

    def across(self, xs: Sequence[float], y: float, rise: float, names: Sequence[str] = ()) -> None:
        """Dimensions the spaces between these x, on a line `rise` pixels above the height `y`."""
        level = self(0, y)[1]
        self._chain([(self(x, y)[0], level) for x in xs], (0, -rise), xs, names)

    def up(self, ys: Sequence[float], x: float, reach: float, names: Sequence[str] = ()) -> None:
        """Dimensions the spaces between these y, on a line `reach` pixels to the right of `x`."""
        self._chain([self(x, y) for y in ys], (reach, 0), ys, names)

    def _chain(
        self, feet: list[Point], offset: Point, places: Sequence[float], names: Sequence[str]
    ) -> None:
        if len(feet) < 2:
            return
        (dx, dy), add = offset, self.picture.add
        marks = [(x + dx, y + dy) for x, y in feet]
        ux, uy = np.sign(offset).tolist()
        add(Outline([marks[0], marks[-1]], GRAY, 0.7))
        for (x, y), (mx, my) in zip(feet, marks, strict=True):
            add(Outline([(x + 3 * ux, y + 3 * uy), (mx + 3 * ux, my + 3 * uy)], GRAY, 0.45))
            add(Outline([(mx - 2.5, my + 2.5), (mx + 2.5, my - 2.5)], INK, 0.9))
        spans = self._spans(places, names)
        for place, (first, last, text) in enumerate(spans):
            (x1, y1), (x2, y2) = marks[first], marks[last]
            room = math.hypot(x2 - x1, y2 - y1)
            needed = 5.6 * len(text)
            outside = (needed / 2 + 5) / max(room, 1e-9)
            if needed <= room + 4:
                share = 0.5
            elif place == 0:  # a text that is too long stands beyond its end of the chain
                share = -outside
            elif place == len(spans) - 1:
                share = 1 + outside
            else:
                continue
            x, y = x1 + share * (x2 - x1), y1 + share * (y2 - y1)
            add(Words((x - 7, y) if dx else (x, y - 7), text, size=10.5, upright=bool(dx)))

    def _spans(self, places: Sequence[float], names: Sequence[str]) -> list[tuple[int, int, str]]:
        """Words each space. A run of equal ones gets one text, such as "3 @ 3"."""
        spaces = [self.length(abs(b - a)) for a, b in pairwise(places)]
        spans, first = [], 0
        for (name, text), run in groupby(zip_longest(names, spaces, fillvalue="")):
            count = len(list(run))
            words = f"{count} @ {text}" if count > 1 else text
            spans.append((first, first + count, f"{name} {words}".strip()))
            first += count
        return spans


def legend(picture: Picture, entries: Sequence[tuple[str, str]]) -> None:
    """Writes lines of a key at the foot of a picture, each in its color."""
    for row, (text, color) in enumerate(reversed(entries)):
        picture.add(Words((6, picture.height - 9 - 13.5 * row), text, "start", 10.5, color))
