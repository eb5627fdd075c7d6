"""Draws the manual's figures beside this file, with each dimension named by its key.

Places are in pixels, with y down.
"""

from itertools import product
from pathlib import Path

import numpy as np

from tablegen.files.picture import Words
from tablegen.files.sketch import STEEL, Sketch
from tablegen.model.numbers import Point
from tablegen.model.weld_shapes import NUMBERS, segments

PALE, SUPPORT, WELD = "#F4F5F7", "#BFC5CE", "#1F3864"


class Figure(Sketch):
    """A sketch of any size, on white paper."""

    def __init__(self, title: str, width: int, height: int) -> None:
        super().__init__(title)
        self.width, self.height = width, height
        self.line((0, 0), (width, 0), (width, height), (0, height), color="none", fill="white")

    def box(self, left: float, top: float, right: float, bottom: float, fill: str = STEEL) -> None:
        self.line((left, top), (right, top), (right, bottom), (left, bottom), fill=fill)

    def bolts(self, xs: list[float], ys: list[float]) -> None:
        for place in product(xs, ys):
            self.dot(place, 4)

    def across(self, start: Point, end: Point, y: float, key: str) -> None:
        """Dimensions the horizontal distance between two points, on a line at this y."""
        for point in start, end:
            self.guide(point, (point[0], y))
        self.dimension((start[0], y), (end[0], y), key)

    def down(self, start: Point, end: Point, x: float, key: str, anchor: str = "start") -> None:
        """Dimensions the vertical distance between two points, on a line at this x."""
        for point in start, end:
            self.guide(point, (x, point[1]))
        self.dimension((x, start[1]), (x, end[1]), "")
        self.text((x + (5 if anchor == "start" else -5), (start[1] + end[1]) / 2), key, anchor)

    def caption(self, at: Point, words: str) -> None:
        self.add(Words(at, words, size=11, bold=True))

    def centroid(self, x: float, y: float) -> None:
        self.line((x - 5, y), (x + 5, y), width=1)
        self.line((x, y - 5), (x, y + 5), width=1)


def pattern() -> Figure:
    figure = Figure("A grid of bolts, and a load with its ex and angle", 420, 250)
    figure.bolts([110, 190], [55, 100, 145, 190])
    figure.across((110, 55), (190, 55), 28, "gage")
    figure.down((110, 145), (110, 190), 80, "pitch, s", "end")
    figure.centroid(150, 122)
    figure.text((150, 108), "centroid")
    figure.across((150, 122), (280, 122), 228, "ex")
    figure.guide((150, 122), (280, 122), (280, 30))
    figure.load((280, 122), 30, 95, "P")
    turn = np.radians(np.linspace(0, 30, 9))
    figure.line(*zip(280 + 60 * np.sin(turn), 122 - 60 * np.cos(turn), strict=True))
    figure.text((299, 53), "angle")
    figure.text((20, 70), "lines = 2", "start")
    figure.text((20, 85), "rows = 4", "start")
    return figure


def orientations() -> Figure:
    figure = Figure("The four orientations of a load on an L of bolts", 600, 130)
    loads = {
        "right-inward": (1, 30), "right-outward": (1, -30),
        "left-inward": (-1, -30), "left-outward": (-1, 30),
    }  # fmt: skip
    for place, (name, (side, angle)) in enumerate(loads.items()):
        x = 75 + 150 * place
        figure.box(x - 72, 4, x + 72, 126, PALE)
        figure.bolts([x - 11], [48, 66, 84])
        figure.bolts([x + 7, x + 25], [84])
        figure.load((x + 44 * side, 73), angle, 42, "P")
        figure.caption((x, 114), name)
    return figure


def plies() -> Figure:
    figure = Figure("A ply's four edge distances", 380, 220)
    figure.box(90, 40, 270, 180)
    figure.bolts([135, 215], [75, 110, 145])
    figure.across((90, 40), (135, 75), 22, "left")
    figure.across((215, 75), (270, 40), 22, "right")
    figure.down((270, 40), (215, 75), 295, "top")
    figure.down((215, 145), (270, 180), 295, "bottom")
    figure.caption((180, 203), "edges = { top, bottom, left, right }")
    return figure


def welds() -> Figure:
    figure = Figure("The Manual's ten weld shapes", 700, 330)
    for place, (number, name) in enumerate(NUMBERS.items()):
        left, bottom = 38 + 138 * (place % 5), 100 + 162 * (place // 5)
        lines = segments(name, 0.5) * (60, -60)
        lines += (left - lines[..., 0].min(), bottom)
        lengths = np.hypot(*(lines[:, 1] - lines[:, 0]).T)
        x, y = np.average(lines.mean(axis=1), axis=0, weights=lengths)
        (_, top), (right, _) = lines.min(axis=(0, 1)), lines.max(axis=(0, 1))
        for line in lines:
            figure.line(*line, width=2.4, color=WELD)
        width, height = ("l", "kl") if "horizontal" in name else ("kl", "l")
        figure.across((left, top), (right, top), top - 12, width)
        figure.down((left, top), (left, bottom), left - 12, height, "end")
        figure.centroid(x, y)
        figure.load((left + 82, y), 0, 32, "P")
        figure.across((x, y), (left + 82, y), bottom + 20, "ex = a l")
        figure.caption((left + 32, bottom + 38), f"{number}  {name}")
    return figure


def _beam(figure: Figure, end: float, far: float, top: float, bottom: float) -> None:
    figure.box(end, top, far, bottom, PALE)
    for y in top + 7, bottom - 7:
        figure.line((end, y), (far, y))


def tab() -> Figure:
    figure = Figure("A shear tab's dimensions", 470, 290)
    _beam(figure, 115, 400, 55, 235)
    figure.box(78, 50, 90, 245, SUPPORT)
    figure.box(90, 80, 205, 210)
    figure.guide((115, 80), (115, 210))
    figure.line((91, 80), (91, 210), width=3, color=WELD)
    figure.bolts([165], [100, 130, 160, 190])
    figure.across((90, 80), (165, 100), 30, "a")
    figure.across((165, 100), (205, 80), 30, "leh")
    figure.across((90, 245), (115, 235), 268, "")
    figure.text((121, 268), "setback", "start")
    figure.down((205, 80), (165, 100), 230, "lev")
    figure.down((165, 100), (165, 130), 230, "pitch")
    figure.down((165, 190), (205, 210), 230, "lev")
    figure.text((72, 145), "support", "end")
    figure.text((345, 145), "beam")
    return figure


def angles() -> Figure:
    figure = Figure("Framing angles from the side, and in plan", 680, 290)
    _beam(figure, 85, 300, 65, 235)
    figure.box(53, 60, 65, 245, SUPPORT)
    figure.box(65, 90, 170, 210)
    figure.guide((85, 90), (85, 210))
    figure.line((73, 90), (73, 210))
    figure.bolts([135], [112, 150, 188])
    figure.across((65, 90), (135, 112), 48, "web_leg a")
    figure.across((65, 90), (170, 90), 24, "web_leg width")
    figure.across((65, 245), (85, 235), 256, "")
    figure.text((91, 256), "setback", "start")
    figure.down((170, 90), (135, 112), 195, "lev")
    figure.down((135, 112), (135, 150), 195, "pitch")
    figure.caption((175, 278), "From the side")

    figure.box(375, 88, 645, 100, SUPPORT)
    figure.box(506, 118, 514, 255, PALE)
    for side in -1, 1:
        outline = (4, 100), (114, 100), (114, 108), (12, 108), (12, 205), (4, 205)
        figure.line(*((510 + side * x, y) for x, y in outline), fill=STEEL)
        figure.line((510 + side * 80, 82), (510 + side * 80, 114), width=4, color=WELD)
    figure.line((492, 170), (528, 170), width=4, color=WELD)
    figure.across((430, 82), (590, 82), 60, "support_leg across")
    figure.across((514, 100), (590, 114), 140, "")
    figure.text((596, 140), "support_leg a", "start")
    figure.across((396, 108), (506, 205), 228, "support_leg width")
    figure.text((520, 245), "beam's web", "start")
    figure.text((378, 78), "support", "start")
    figure.caption((510, 278), "In plan")
    return figure


def copes() -> Figure:
    figure = Figure("A beam's top and bottom copes", 470, 270)
    outline = [
        (230, 50), (420, 50), (420, 225), (245, 225), (245, 192), (130, 192), (130, 82), (230, 82),
    ]  # fmt: skip
    figure.line(*outline, fill=PALE)
    figure.line((230, 57), (420, 57))
    figure.line((245, 218), (420, 218))
    figure.bolts([172], [108, 138, 168])
    figure.across((130, 82), (230, 50), 28, "length")
    figure.across((130, 192), (245, 225), 255, "bottom_length")
    figure.down((230, 50), (130, 82), 110, "depth", "end")
    figure.down((130, 192), (245, 225), 110, "bottom_depth", "end")
    figure.down((230, 50), (172, 108), 275, "top_bolt")
    return figure


def bracket() -> Figure:
    figure = Figure("A bracket from the side, and its flange in plan", 700, 270)
    figure.box(88, 25, 100, 235, SUPPORT)
    figure.box(100, 60, 110, 220)
    figure.line((110, 60), (230, 60), (230, 90), (110, 220), fill=PALE)
    for y in 85, 122, 159, 196:
        figure.line((82, y), (116, y), width=4, color=WELD)
    figure.load((205, 60), 0, 35, "p")
    figure.across((100, 60), (205, 60), 42, "e")
    figure.down((100, 60), (82, 85), 62, "end", "end")
    figure.down((82, 196), (100, 220), 62, "edge", "end")
    figure.caption((140, 256), "From the side")

    figure.box(280, 90, 460, 102)
    figure.box(364, 102, 376, 215)
    figure.box(584, 102, 596, 215, PALE)
    for side in -1, 1:
        outline = (6, 90), (92, 90), (92, 102), (18, 102), (18, 195), (6, 195)
        figure.line(*((590 + side * x, y) for x, y in outline), fill=STEEL)
        for x in 370 + 58 * side, 590 + 62 * side:
            figure.line((x, 84), (x, 108), width=4, color=WELD)
    figure.across((280, 90), (460, 90), 40, "width")
    figure.across((312, 84), (428, 84), 66, "gage")
    figure.across((376, 102), (428, 108), 135, "b")
    figure.across((428, 108), (460, 102), 135, "a")
    figure.across((498, 90), (682, 90), 40, "width")
    figure.across((602, 102), (652, 108), 135, "b")
    figure.across((652, 108), (682, 102), 135, "a")
    for x in 370, 590:
        figure.across((x - 6, 215), (x + 6, 215), 230, "")
        figure.text((x + 12, 230), "stem", "start")
    figure.caption((370, 256), "A tee, in plan")
    figure.caption((590, 256), "angles = true")
    return figure


if __name__ == "__main__":
    for draw in pattern, orientations, plies, welds, tab, angles, copes, bracket:
        path = Path(__file__).with_name(f"{draw.__name__}.svg")
        path.write_text(draw().as_svg() + "\n", encoding="utf-8")
