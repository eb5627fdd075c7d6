"""The sketch on a table's page: the group to scale, its dimensions, and the load."""

import math
from itertools import pairwise

import numpy as np

from tablegen.files.charts import NAVY
from tablegen.files.picture import Picture
from tablegen.files.sketch import HEIGHT, STEEL, WIDTH, Sketch
from tablegen.model.numbers import Point
from tablegen.model.pattern import ORIENTATIONS, Pattern
from tablegen.model.weld_shapes import CIRCLE, WeldPattern

GROUP_BOX = (96, 92)  # the room for the bolts
MIDDLE = 76  # the height of the group's middle


def _draw_group(
    pen: Sketch, pattern: Pattern, center_x: float, box: tuple[int, int]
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
        pen.dot((cx, cy), radius, "none")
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


def _dimension_grid(pen: Sketch, pattern: Pattern, places: np.ndarray, corner: Point) -> None:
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


def table_sketch(pattern: Pattern, orientation: str, caption: str, angle: float | None) -> Picture:
    """Sketches a group under its load. `angle` is None on a page that has several."""
    pen = Sketch("The bolts and the load")
    side, _ = ORIENTATIONS.get(orientation, (1, 1))
    centroid, _ = _draw_group(pen, pattern, WIDTH / 2 - side * 44 + 6 * (side < 0), GROUP_BOX)
    pen.text((WIDTH - 2 if side > 0 else 2, 6), caption, "end" if side > 0 else "start", size=9)
    _draw_load(pen, centroid, angle, orientation, "ex")
    return pen


def _draw_load(
    pen: Sketch, centroid: Point, angle: float | None, orientation: str, arm: str
) -> None:
    """Draws the load at its angle. `arm` labels its distance from the centroid."""
    cx, cy = centroid
    side, lean = ORIENTATIONS.get(orientation, (1, 1))
    x = WIDTH / 2 + side * 68
    pen.guide((cx, cy), (x, cy))
    pen.dot((cx, cy), 2, "#FFFFFF")
    bottom = HEIGHT - 6
    for at in cx, x:
        pen.guide((at, cy + 4), (at, bottom + 3))
    pen.dimension((cx, bottom), (x, bottom), arm)
    degrees = lean * math.remainder(30 if angle is None else angle, 360)
    pen.load((x, cy), degrees, 46, "P")
    if degrees:
        pen.guide((x, cy), (x, cy - 46))
        turn = np.radians(np.linspace(0, degrees, 20))
        pen.line(*zip(x + 30 * np.sin(turn), cy - 30 * np.cos(turn), strict=True))
    words = "θ" if angle is None else f"{angle:.4g}°"
    pen.text((x - 4 if degrees >= 0 else x + 4, cy - 30), words, "end" if degrees >= 0 else "start")


def bracket_sketch(pattern: Pattern, caption: str) -> Picture:
    """Sketches the bolts from the front, and the bracket from the side."""
    pen = Sketch("The bracket and the load")
    _, ys = _draw_group(pen, pattern, 76, (80, 84))
    face, top, bottom, x = 160, ys[0] - 9, ys[-1] + 9, 228
    pen.line((face, top - 6), (face, bottom + 6), width=1.7)
    corners = (face + 4, top), (x + 12, top), (x + 12, top + 12), (face + 4, bottom)
    pen.line(*corners, corners[0], color=NAVY, fill=STEEL)
    for y in ys:
        pen.line((face - 6, y), (face + 10, y), width=2, color=NAVY)
    pen.load((x, top), 0, min(22, top - 14), "P")
    pen.guide((x, top + 3), (x, HEIGHT - 3))
    pen.dimension((face, HEIGHT - 6), (x, HEIGHT - 6), "e")
    pen.text((2, HEIGHT - 6), caption, "start", size=9)
    return pen


def weld_sketch(pattern: WeldPattern, orientation: str, angle: float | None) -> Picture:
    """Sketches a named shape with l and kl, or a custom one to scale with its sizes."""
    pen = Sketch("The weld and the load")
    weld = pattern.weld()
    side, _ = ORIENTATIONS.get(orientation, (1, 1))
    low = weld.corners.min(axis=0)
    high = weld.corners.max(axis=0)
    scale = np.array([1, -1]) / ((high - low) / (84, 84)).max()
    origin = (
        np.array([WIDTH / 2 - side * 44 + 6 * (side < 0), MIDDLE - 4]) - (low + high) / 2 * scale
    )
    for first, last in (origin + weld.segments * scale).tolist():
        pen.line(first, last, width=3, color=NAVY)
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
    _draw_load(pen, (cx, cy), angle, orientation, "ex" if pattern.ends else "ex = al")
    return pen
