"""The beam in elevation, with its copes and load. x is from the support, and y from its top."""

import math

from tablegen.beam_ends.copes import Cope
from tablegen.beam_ends.joint import Joint
from tablegen.files.charts import GRAY, RED
from tablegen.files.picture import INK, Words
from tablegen.files.sketch import Sketch
from tablegen.files.view import PALE, View
from tablegen.model.load import Load
from tablegen.model.numbers import Point, plain
from tablegen.model.wording import as_drawn, sentence

SUPPORT = "#9AA3B2"


def reach_of(joint: Joint, width: float) -> float:
    """Gives the length of beam to draw, beside a plate or a leg of this width."""
    cope = joint.cope or Cope()
    cut = joint.detail.setback + max(cope.length, cope.bottom_length)
    return max(width, cut) + max(0.36 * joint.beam.d, 0.3 * width)


def support_thickness(joint: Joint) -> float:
    return joint.detail.support.thickness if joint.detail.support else 0.04 * joint.beam.d


def draw_beam(view: View, joint: Joint, reach: float) -> None:
    """Draws the beam and the support, and dimensions the beam's depth and its copes."""
    beam, cope, end = joint.beam, joint.cope or Cope(), joint.detail.setback
    top_start, bottom_start, cut = (
        end + cope.length,
        end + cope.bottom_length,
        cope.bottom_depth - beam.d,
    )
    outline = [(reach, 0), (top_start, 0), (top_start, -cope.depth), (end, -cope.depth)]
    outline += [(end, cut), (bottom_start, cut), (bottom_start, -beam.d), (reach, -beam.d)]
    view.line(outline, "none", 0, PALE)
    view.line(outline, INK, 1.2)
    view.line([(top_start, -beam.tf), (reach, -beam.tf)], INK, 0.8)
    view.line([(bottom_start, beam.tf - beam.d), (reach, beam.tf - beam.d)], INK, 0.8)
    view.line([(reach, 0), (reach, -beam.d)], GRAY, 0.7, dashes=(9, 3, 2, 3))
    view.rectangle((-support_thickness(joint), -1.03 * beam.d, 0, 0.03 * beam.d), INK, 1, SUPPORT)
    view.up([-beam.d, 0], reach, 84 if joint.cope else 40, ["d"])
    if cope.depth:
        view.across([end, top_start], 0, 26, ["cope length"])
        view.up([-cope.depth, 0], reach, 26, ["depth"])
        view.line([(top_start, -cope.depth), (reach, -cope.depth)], GRAY, 0.45)
    if cope.bottom_depth:
        view.across([end, bottom_start], -beam.d, -80, ["bottom length"])
        view.up([cut, -beam.d], reach, 26, ["bottom"])
        view.line([(bottom_start, cut), (reach, cut)], GRAY, 0.45)
    if place := cope.top_bolt or cope.top_angle:
        view.up([-place, 0], reach, 54, ["top bolt" if cope.top_bolt else "top angle"])
        view.line([(end, -place), (reach, -place)], GRAY, 0.45)


def scale_and_support(joint: Joint) -> str:
    """Gives the last line of a drawing's key."""
    held, unit = joint.detail.support, joint.units.length
    support = "The support is not checked"
    if held:
        thickness = as_drawn(round(held.thickness, 4), unit)
        support = (
            f"Support: {held.in_words}, {thickness} thick"
            if held.name
            else f"Support {thickness} thick"
        )
    return sentence(f"{support}. To scale, in {unit}")


def draw_load(view: View, load: Load, at: Point) -> None:
    x, y = view(*at)
    picture, unit = view.picture, view.units.force
    reach = 56 / (load.force or 1)
    picture.data |= {"pivot": (x, y), "tail": (x - reach * load.px, y + reach * load.py)}
    if load.py:
        tail, tip = ((x, y - 56), (x, y - 8)) if load.py < 0 else ((x, y - 8), (x, y - 56))
        picture.arrow(tail, tip, RED, 2.4)
        words = f"{plain(abs(load.py), 4)} {unit}"
        picture.add(Words((x, y - 75), words, size=12, color=RED, bold=True))
    if load.px:
        way = math.copysign(22, load.px)
        picture.arrow((x - way, y + 12), (x + way, y + 12), RED, 2.4)
        words = f"{plain(abs(load.px), 4)} {unit}"
        picture.add(Words((x, y + 28), words, size=12, color=RED, bold=True))


TOP, BOTTOM, CUT = 22, 118, 12  # in a sketch's pixels: the beam's top and bottom; a cope's depth


def sketch_beam(pen: Sketch, joint: Joint, end: float, far: float, first_row: float) -> None:
    """Sketches the beam from x = `end` to `far`, with the sizes of a cope that every beam has."""
    given, unit = joint.detail.cope, joint.units.length
    cope = given if isinstance(given, Cope) else Cope(1, 1) if given else Cope()
    length = 0.7 * (far - end)
    top, bottom = (end + length * bool(depth) for depth in (cope.depth, cope.bottom_depth))
    high, low = TOP + CUT * bool(cope.depth), BOTTOM - CUT * bool(cope.bottom_depth)
    pen.line(
        (far, TOP),
        (top, TOP),
        (top, high),
        (end, high),
        (end, low),
        (bottom, low),
        (bottom, BOTTOM),
        (far, BOTTOM),
    )
    pen.line((top, TOP + 4), (far, TOP + 4))
    pen.line((bottom, BOTTOM - 4), (far, BOTTOM - 4))

    def size(value: float) -> str:
        return as_drawn(value, unit).removesuffix(f" {unit}") if cope is given else "varies"

    if cope.depth:
        pen.dimension((end, 13), (top, 13), size(cope.length))
        pen.guide((top + 2, high), (far - 6, high))
        pen.dimension((far - 8, TOP), (far - 8, high), "")
        pen.text((far - 6, high + 7), size(cope.depth), "end", 9.5)
    if cope.bottom_depth:
        pen.text(
            (bottom + 3, low - 6),
            f"{size(cope.bottom_depth)} by {size(cope.bottom_length)}",
            "middle",
            9.5,
        )
    if cope is given and (place := cope.top_bolt or cope.top_angle):
        pen.dimension((far + 30, TOP), (far + 30, first_row), size(place))
        pen.guide((end + 50, first_row), (far + 32, first_row))
