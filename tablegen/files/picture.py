"""A drawing as a list of plain shapes, which is written as SVG or handed to a painter.

Places are in pixels, with y down.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from html import escape
from typing import TYPE_CHECKING, Any, NamedTuple

from tablegen.model.numbers import Point
from tablegen.model.wording import printable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INK = "#1A1A1A"
FONT = '"Liberation Sans", Arial, sans-serif'


class Outline(NamedTuple):
    """A line through some points; or with a `fill`, a polygon."""

    points: Sequence[Point]
    color: str = INK
    width: float = 1
    fill: str | None = None
    dashes: tuple[float, ...] = ()


class Disc(NamedTuple):
    center: Point
    radius: float
    color: str = INK
    width: float = 1
    fill: str = "#FFFFFF"


class Words(NamedTuple):
    """Text, centered on its place in height. `upright` text reads from the bottom up."""

    at: Point
    text: str
    anchor: str = "middle"  # or "start" or "end"
    size: float = 11
    color: str = INK
    upright: bool = False
    bold: bool = False


@dataclass
class Picture:
    """A drawing, as a list of shapes.

    `data` holds numbers for a page that lets the picture be dragged.
    """

    title: str
    width: int = 520
    height: int = 470
    shapes: list[Outline | Disc | Words] = field(default_factory=list)
    data: dict[str, Sequence[float]] = field(default_factory=dict)

    @property
    def is_wide(self) -> bool:
        """Whether it needs a page's whole width, as two views do."""
        return self.width > 1.45 * self.height

    def add(self, *shapes: Outline | Disc | Words) -> None:
        self.shapes += shapes

    def arrow(self, tail: Point, tip: Point, color: str, width: float = 1.2) -> None:
        start, end = complex(*tail), complex(*tip)
        if (length := abs(end - start)) < 1.5:
            return
        head = (start - end) / length * min(4 + 2.6 * width, length)
        corners = end, end + head * (1 + 0.36j), end + head * (1 - 0.36j)
        self.add(Outline((tail, ((end + head).real, (end + head).imag)), color, width))
        self.add(Outline(tuple((z.real, z.imag) for z in corners), color, 0.3, color))

    def clear_around(self, center: Point, radius: float) -> None:
        """Slides each centered text that would lie under a mark along its line, out of the way."""
        for place, shape in enumerate(self.shapes):
            if isinstance(shape, Words) and shape.anchor == "middle":
                along, across = (1, 0) if shape.upright else (0, 1)
                offset = shape.at[along] - center[along]
                needed = 0.29 * shape.size * len(shape.text) + radius
                is_level = abs(shape.at[across] - center[across]) < shape.size / 2 + radius
                if is_level and abs(offset) < needed:
                    at = list(shape.at)
                    at[along] = center[along] + math.copysign(needed, offset)
                    self.shapes[place] = shape._replace(at=(at[0], at[1]))

    def as_svg(self) -> str:
        data = "".join(
            f' data-{key}="{" ".join(f"{v:.9g}" for v in values)}"'
            for key, values in self.data.items()
        )
        title = escape(_printable(self.title))
        start = (
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width} {self.height}" '
            f'role="img" aria-label="{title}" font-family="{escape(FONT)}" '
            f'stroke-linejoin="round"{data}>'
        )
        return "".join([start, f"<title>{title}</title>", *map(_element, self.shapes), "</svg>"])

    def as_figure(self) -> "Figure":
        from matplotlib.figure import Figure
        from matplotlib.patches import Circle, Polygon

        figure = Figure((self.width / 72, self.height / 72))  # a pixel is a point
        ax = figure.add_axes((0, 0, 1, 1), xlim=(0, self.width), ylim=(self.height, 0))
        ax.set_axis_off()
        for order, shape in enumerate(self.shapes):
            if isinstance(shape, Words):
                align = {"start": "left", "middle": "center", "end": "right"}[shape.anchor]
                ax.text(
                    *shape.at, _printable(shape.text), ha=align, va="center", size=0.9 * shape.size,
                    color=shape.color, rotation=90 * shape.upright, rotation_mode="anchor",
                    weight="bold" if shape.bold else "normal", parse_math=False, zorder=order,
                )  # fmt: skip
                continue
            style: dict[str, Any] = {"ec": shape.color, "lw": shape.width, "zorder": order}
            if isinstance(shape, Disc):
                ax.add_patch(Circle(shape.center, shape.radius, fc=shape.fill, **style))
            else:
                style["ls"] = (0, [d / shape.width for d in shape.dashes]) if shape.dashes else "-"
                ax.add_patch(
                    Polygon(shape.points, closed=bool(shape.fill), fc=shape.fill or "none", **style)
                )
        return figure


def _printable(text: str) -> str:
    return printable(text[:300])


def _element(shape: Outline | Disc | Words) -> str:
    if isinstance(shape, Words):
        x, y = shape.at
        turned = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if shape.upright else ""
        weight = ' font-weight="600"' if shape.bold else ""
        return (
            f'<text x="{x:.1f}" y="{y:.1f}" dy=".35em" text-anchor="{shape.anchor}" '
            f'font-size="{shape.size}" fill="{shape.color}"{turned}{weight}>'
            f"{escape(_printable(shape.text))}</text>"
        )
    paint = f'fill="{shape.fill or "none"}" stroke="{shape.color}" stroke-width="{shape.width}"'
    if isinstance(shape, Disc):
        x, y = shape.center
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{shape.radius:.1f}" {paint}/>'
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in shape.points)
    dashes = f' stroke-dasharray="{" ".join(map(str, shape.dashes))}"' if shape.dashes else ""
    return f'<{"polygon" if shape.fill else "polyline"} points="{points}" {paint}{dashes}/>'
