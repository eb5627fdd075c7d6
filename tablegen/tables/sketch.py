"""The sketch on a table's page: the bolts to scale, their dimensions, and the load.

It is drawn with Pillow: matplotlib would take longer over the sketches than the rest of a build.
"""

import io
import math
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from tablegen.model.numbers import Point
from tablegen.model.pattern import ORIENTATIONS, Pattern
from tablegen.model.weld_shapes import CIRCLE, WeldPattern

WIDTH, HEIGHT = 262, 146  # on the page, in pixels of 1/96 in.
DETAIL = 3  # drawn this many times finer, for print
GROUP_BOX = (96, 92)  # the room for the bolts
MIDDLE = 76  # the height of the group's middle
GRAY = 120


@cache
def _font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    spec = find_spec("matplotlib")  # it carries the font, and need not be imported for that
    assert spec is not None and spec.origin is not None
    path = Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"
    if not path.exists():  # some distributions of Linux move it
        return ImageFont.load_default(size * DETAIL)
    return ImageFont.truetype(path, size * DETAIL, layout_engine=ImageFont.Layout.BASIC)


class Pen:
    """Draws in page pixels, y down."""

    def __init__(self, start: Image.Image | None = None) -> None:
        self.image = (
            start.copy() if start else Image.new("L", (WIDTH * DETAIL, HEIGHT * DETAIL), 255)
        )
        self.draw = ImageDraw.Draw(self.image)

    def line(self, *points: Point, width: int = 2, shade: int = 0) -> None:
        self.draw.line([(x * DETAIL, y * DETAIL) for x, y in points], shade, width, joint="curve")

    def dot(self, at: Point, radius: float, shade: int = 0) -> None:
        box = [(c + side * radius) * DETAIL for side in (-1, 1) for c in at]
        self.draw.ellipse(box, fill=shade, outline=0, width=2)

    def text(self, at: Point, words: str, anchor: str = "mm", size: int = 10) -> None:
        self.draw.text((at[0] * DETAIL, at[1] * DETAIL), words, 0, _font(size), anchor)

    def arrow(self, tip: Point, degrees: float, length: float) -> Point:
        """Points `degrees` from straight down, as a table's load does. Gives the tail."""
        dx = math.sin(math.radians(degrees))
        dy = -math.cos(math.radians(degrees))
        tail = tip[0] + length * dx, tip[1] + length * dy
        self.line((tip[0] + 6 * dx, tip[1] + 6 * dy), tail, width=5)
        barbs = [
            (tip[0] + 10 * dx + side * dy, tip[1] + 10 * dy - side * dx) for side in (-3.2, 3.2)
        ]
        self.draw.polygon([(x * DETAIL, y * DETAIL) for x, y in (tip, *barbs)], 0)
        return tail

    def dimension(self, start: Point, end: Point, words: str) -> None:
        """Horizontal with its text above, or vertical with its text to the left."""
        self.line(start, end)
        for x, y in start, end:
            self.line((x - 2, y + 2), (x + 2, y - 2), width=3)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        self.text(*(((x, y - 2), words, "md") if start[1] == end[1] else ((x - 4, y), words, "rm")))

    def png(self) -> bytes:
        self.image.save(file := io.BytesIO(), "PNG", compress_level=1)
        return file.getvalue()


def _draw_group(
    pen: Pen, pattern: Pattern, center_x: float, box: tuple[int, int]
) -> tuple[Point, list[float]]:
    """Draws the bolts. Gives the centroid's place, and the rows' heights from the top down."""
    group = pattern.group()
    low = group.offsets.min(axis=0)
    high = group.offsets.max(axis=0)
    if pattern.diameter:
        low = np.full(2, -pattern.diameter / 2)
        high = np.full(2, pattern.diameter / 2)
    scale = 1 / float(((high - low) / box).max())
    cx, cy = np.array([center_x, MIDDLE]) - (low + high) / 2 * (scale, -scale)
    places = np.round(group.offsets * (scale, -scale) + (cx, cy), 6)
    xs, ys = (np.unique(column).tolist() for column in places.T)
    left, top = cx + low[0] * scale - 12, cy - high[1] * scale - 11

    if pattern.diameter:
        radius = pattern.diameter * scale / 2
        pen.dot((cx, cy), radius, 255)
        pen.dimension((cx - radius, top), (cx + radius, top), "D")
    elif pattern.xy:
        for start, end, size in (
            ((xs[0], top), (xs[-1], top), high[0] - low[0]),
            ((left, ys[0]), (left, ys[-1]), high[1] - low[1]),
        ):
            if size:
                pen.dimension(start, end, f"{size:.4g}")
    else:
        _dimension_grid(pen, pattern, places, (left, top))
    radius = min(3.2, max(0.2 * scale * (high - low).max() / math.sqrt(len(group)), 0.6))
    for x, y in places:
        pen.dot((x, y), radius)
    return (cx, cy), ys


def _dimension_grid(pen: Pen, pattern: Pattern, places: np.ndarray, corner: Point) -> None:
    xs = np.unique(places[:, 0]).tolist()
    first_line = sorted(places[places[:, 0] == xs[0], 1].tolist(), reverse=True)
    gages = [f"{gage:.4g}" for gage in pattern.gages or [pattern.gage] * (len(xs) - 1)]
    pitches = [f"{pitch:.4g}" for pitch in pattern.pitches or ()] or ["s"] * (len(first_line) - 1)
    crowded = len(xs) > 1 and min(np.diff(xs)) < 6 * max(map(len, gages))
    for i, ((a, b), words) in enumerate(zip(pairwise(xs), gages, strict=False)):
        pen.dimension(
            (a, corner[1]),
            (b, corner[1]),
            words if not crowded or (i == 0 and not pattern.gages) else "",
        )
    for (a, b), words in zip(pairwise(first_line), pitches, strict=False):
        pen.dimension(
            (corner[0], a), (corner[0], b), words if a - b > 8 or a == first_line[0] else ""
        )


@lru_cache(maxsize=128)
def table_sketch(
    pattern: Pattern, angle: float | None, orientation: str | None, caption: str
) -> bytes:
    """Sketches a group under its load. `angle` is None on a page that has several."""
    group, centroid = _group_alone(pattern, ORIENTATIONS.get(str(orientation), (1, 1))[0], caption)
    return with_load(Pen(group.image), centroid, angle, orientation, "ex")


@lru_cache(maxsize=4)
def _group_alone(pattern: Pattern, side: int, caption: str) -> tuple[Pen, Point]:
    """Draws the part of the sketch that the pages of all angles share."""
    pen = Pen()
    centroid, _ = _draw_group(pen, pattern, WIDTH / 2 - side * 44 + 6 * (side < 0), GROUP_BOX)
    pen.text((WIDTH - 2 if side > 0 else 2, 1), caption, "ra" if side > 0 else "la", size=9)
    return pen, centroid


def with_load(
    pen: Pen, centroid: Point, angle: float | None, orientation: str | None, arm: str
) -> bytes:
    """Finishes a sketch. `arm` labels the load's distance from the centroid."""
    cx, cy = centroid
    side, lean = ORIENTATIONS.get(str(orientation), (1, 1))
    x = WIDTH / 2 + side * 68
    pen.line((cx, cy), (x, cy), width=1, shade=GRAY)
    pen.dot((cx, cy), 2, 255)
    bottom = HEIGHT - 8
    for at in cx, x:
        pen.line((at, cy + 4), (at, bottom + 3), width=1, shade=GRAY)
    pen.dimension((cx, bottom), (x, bottom), arm)

    degrees = lean * math.remainder(30 if angle is None else angle, 360)
    tail = pen.arrow((x, cy), degrees, 46)
    pen.text((tail[0] + (tail[0] - x) * 0.16, tail[1] + (tail[1] - cy) * 0.16), "P", size=11)
    if degrees:
        pen.line((x, cy), (x, cy - 46), width=1, shade=GRAY)
        turn = np.radians(np.linspace(0, degrees, 20))
        pen.line(*zip(x + 30 * np.sin(turn), cy - 30 * np.cos(turn), strict=True))
    away = -1 if degrees >= 0 else 1
    pen.text(
        (x + 4 * away, cy - 30),
        "θ" if angle is None else f"{angle:.4g}°",
        "rm" if away < 0 else "lm",
    )
    return pen.png()


@lru_cache(maxsize=1)
def bracket_sketch(pattern: Pattern, caption: str) -> bytes:
    """The bolts seen from the front, and the bracket from the side."""
    pen = Pen()
    _, ys = _draw_group(pen, pattern, 76, (80, 84))
    face, top, bottom, x = 160, ys[0] - 9, ys[-1] + 9, 228
    pen.line((face, top - 6), (face, bottom + 6), width=5)
    pen.line(
        (face + 4, top), (x + 12, top), (x + 12, top + 12), (face + 4, bottom), (face + 4, top)
    )
    for y in ys:
        pen.line((face - 6, y), (face + 10, y), width=6)
    pen.arrow((x, top), 0, 22)
    pen.text((x + 9, top - 15), "P", size=11)
    pen.line((x, top + 3), (x, HEIGHT - 3), width=1, shade=GRAY)
    pen.dimension((face, HEIGHT - 6), (x, HEIGHT - 6), "e")
    pen.text((2, HEIGHT - 2), caption, "ld", size=9)
    return pen.png()


@lru_cache(maxsize=128)
def weld_sketch(pattern: WeldPattern, angle: float | None, orientation: str) -> bytes:
    """A named shape with l and kl, or a custom one to scale with its sizes."""
    pen = Pen()
    weld = pattern.weld()
    side, _ = ORIENTATIONS.get(orientation, (1, 1))
    low = weld.corners.min(axis=0)
    high = weld.corners.max(axis=0)
    scale = np.array([1, -1]) / ((high - low) / (84, 84)).max()
    origin = (
        np.array([WIDTH / 2 - side * 44 + 6 * (side < 0), MIDDLE - 4]) - (low + high) / 2 * scale
    )
    for first, last in (origin + weld.segments * scale).tolist():
        pen.line(first, last, width=9)
    (left, bottom), (right, top) = (origin + np.array([low, high]) * scale).tolist()
    labels = [f"{size:.4g}" for size in high - low]
    if pattern.shape == CIRCLE:
        labels = ["l", "l"]
    elif pattern.ends is None:
        labels = ["l", "kl"] if pattern.shape.endswith("horizontal") else ["kl", "l"]
    if right > left:
        pen.dimension((left, top - 9), (right, top - 9), labels[0])
    if bottom > top:
        pen.dimension((left - 10, top), (left - 10, bottom), labels[1])
    cx, cy = (origin + weld.centroid * scale).tolist()
    return with_load(pen, (cx, cy), angle, orientation, "ex" if pattern.ends else "ex = al")
