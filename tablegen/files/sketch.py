"""A small picture for the head of a table's page."""

import math

from tablegen.files.charts import NAVY, RED
from tablegen.files.picture import INK, Disc, Outline, Picture, Words
from tablegen.model.numbers import Point

WIDTH, HEIGHT = 262, 146  # on the page, in pixels of 1/96 in.
FAINT, STEEL = "#808080", "#DCE3EF"


class Sketch(Picture):
    """A small picture, with the few marks that sketches are made of."""

    def __init__(self, title: str) -> None:
        super().__init__(title, WIDTH, HEIGHT)

    def line(
        self, *points: Point, width: float = 0.6, color: str = INK, fill: str | None = None
    ) -> None:
        self.add(Outline(tuple((float(x), float(y)) for x, y in points), color, width, fill))

    def guide(self, *points: Point) -> None:
        """Draws a faint line, such as one that leads to a dimension."""
        self.line(*points, width=0.35, color=FAINT)

    def dot(self, at: Point, radius: float, fill: str = NAVY) -> None:
        self.add(Disc((float(at[0]), float(at[1])), radius, NAVY, 0.6, fill))

    def text(self, at: Point, words: str, anchor: str = "middle", size: float = 10.5) -> None:
        self.add(Words(at, words, anchor, size))

    def load(self, tip: Point, degrees: float, length: float, symbol: str) -> None:
        """Draws a load that points `degrees` from straight down, with its symbol at its tail."""
        dx, dy = math.sin(math.radians(degrees)), -math.cos(math.radians(degrees))
        self.arrow((tip[0] + length * dx, tip[1] + length * dy), tip, RED, 1.7)
        beyond = tip[0] + (length + 8) * dx, tip[1] + (length + 8) * dy
        self.add(Words(beyond, symbol, size=11.5, color=RED, bold=True))

    def dimension(self, start: Point, end: Point, words: str) -> None:
        """Draws a level dimension with its text above, or an upright one with it to the left."""
        self.line(start, end, width=0.5)
        for x, y in start, end:
            self.line((x - 2, y + 2), (x + 2, y - 2), width=0.9)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if words and start[1] == end[1]:
            self.text((x, y - 7), words)
        elif words:
            self.text((x - 4, y), words, "end")

    def fillet_symbol(
        self, tip: Point, elbow: Point, end: float, size: str, both_sides: bool, tail: str = ""
    ) -> None:
        """Draws a fillet weld's symbol. Its reference line runs from `elbow` to x = `end`."""
        x, y = elbow
        self.arrow(elbow, tip, INK, 0.6)
        self.line(elbow, (end, y))
        leg = (x + end) / 2 + 4  # the upright leg of the triangle is always on the left
        for side in (1, -1)[: 1 + both_sides]:
            self.line((leg, y), (leg, y + 8 * side), (leg + 8, y))
            self.text((leg - 2, y + 6 * side), size, "end", 9)
        if tail:
            way = math.copysign(5, end - x)
            self.line((end + way, y - 5), (end, y), (end + way, y + 5))
            lines = tail.split("\n")
            for row, words in enumerate(lines):
                at = end + 1.2 * way, y + 9 * row - 4.5 * (len(lines) - 1)
                self.text(at, words, "start" if way > 0 else "end", 8)
