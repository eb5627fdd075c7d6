"""The elevation of a tab, with its support, its beam and every dimension that a key gives.

The weld is at x = 0, and the beam's top at y = 0.
"""

import math
from itertools import product

import numpy as np

from tablegen.beam_ends.tabs.joint import TabJoint
from tablegen.files.charts import GRAY, NAVY, RED
from tablegen.files.picture import INK, Picture, Words
from tablegen.files.view import PALE, View, legend
from tablegen.files.wording import as_drawn, sentence
from tablegen.model.load import Load
from tablegen.model.numbers import Point, plain


def draw_tab(joint: TabJoint, load: Load) -> Picture:
    tab, beam, units, cope = joint.detail, joint.beam, joint.units, joint.detail.cope
    first = -(cope.top_bolt if cope else (beam.d - (tab.rows - 1) * tab.pitch) / 2)
    rows = [first - i * tab.pitch for i in range(tab.rows)]
    lines = [tab.a + i * tab.gage for i in range(tab.lines)]
    top, bottom = first + tab.lev, rows[-1] - tab.lev
    reach = max(tab.width, tab.setback + (cope.length if cope else 0)) + max(
        0.36 * beam.d, 0.3 * tab.width
    )
    held = tab.support.thickness if tab.support else 0.04 * beam.d
    picture = Picture(f"A shear tab on a {beam.name}")
    view = View(
        picture,
        (-held, -beam.d, reach, 0),
        (92, picture.height - 108, picture.width - 96, 58),
        units,
    )

    _draw_beam(view, joint, reach)
    view.rectangle((-held, -1.03 * beam.d, 0, 0.03 * beam.d), INK, 1, "#9AA3B2")
    view.rectangle((0, bottom, tab.width, top), NAVY, 1.4, "#C5D3EAD9")
    view.line(
        [(tab.setback, min(top, -cope.depth) if cope else top), (tab.setback, bottom)],
        INK,
        0.8,
        dashes=(4, 3),
    )
    view.rectangle((0, bottom, joint.weld, top), NAVY, 0.5, NAVY)
    view.holes(np.array(list(product(lines, rows))), joint.bolt.hole_shape(), joint.bolt.d)

    view.across([0, *lines, tab.width], -beam.d, -32, ["a", *[""] * (tab.lines - 1), "leh"])
    view.across([0, tab.setback, tab.a], -beam.d, -56, ["setback", "end"])
    view.up([bottom, *rows[::-1], top], -held, -18, ["lev", *[""] * (tab.rows - 1), "lev"])
    view.up([-beam.d, 0], reach, 84 if cope else 40, ["d"])
    for y in bottom, rows[-1], rows[0], top:
        view.line([(-held, y), (tab.a if y in rows else 0, y)], GRAY, 0.45)
    for x in (*lines, tab.width):
        view.line([(x, bottom if x == tab.width else rows[-1]), (x, -beam.d)], GRAY, 0.45)
    if cope:
        view.across([tab.setback, tab.setback + cope.length], 0, 26, ["cope length"])
        view.up([0, -cope.depth], reach, 26, ["depth"])
        view.up([first, 0], reach, 54, ["top bolt"])
        for x, y in (tab.setback + cope.length, -cope.depth), (lines[-1], first):
            view.line([(x, y), (reach, y)], GRAY, 0.45)
    _draw_load(view, load, ((reach + tab.width) / 2, (top + 3 * bottom) / 4))
    thickness, weld = (as_drawn(size, units.length) for size in (tab.thickness, joint.weld))
    support = (
        f"Support {as_drawn(held, units.length)} thick"
        if tab.support
        else "The support is not checked"
    )
    key = [(f"{thickness} plate on a {beam.name[:30]}; {weld} fillet on each face", NAVY)]
    legend(picture, [*key, (sentence(f"{support}. To scale, in {units.length}"), GRAY)])
    return picture


def _draw_beam(view: View, joint: TabJoint, reach: float) -> None:
    beam, cope, end = joint.beam, joint.detail.cope, joint.detail.setback
    start = end + cope.length if cope else end
    cut = [(start, -cope.depth), (end, -cope.depth)] if cope else []
    outline = [(reach, 0), (start, 0), *cut, (end, -beam.d), (reach, -beam.d)]
    view.line(outline, "none", 0, PALE)
    view.line(outline, INK, 1.2)
    view.line([(start, -beam.tf), (reach, -beam.tf)], INK, 0.8)
    view.line([(end, beam.tf - beam.d), (reach, beam.tf - beam.d)], INK, 0.8)
    view.line([(reach, 0), (reach, -beam.d)], GRAY, 0.7, dashes=(9, 3, 2, 3))


def _draw_load(view: View, load: Load, at: Point) -> None:
    x, y = view(*at)
    picture = view.picture
    unit = view.units.force
    reach = 56 / (load.force or 1)
    picture.data |= {"pivot": (x, y), "tail": (x - reach * load.px, y + reach * load.py)}
    if load.py:
        tail, tip = ((x, y - 56), (x, y - 8)) if load.py < 0 else ((x, y - 8), (x, y - 56))
        picture.arrow(tail, tip, RED, 2.4)
        picture.add(
            Words((x, y - 75), f"{plain(abs(load.py), 4)} {unit}", size=12, color=RED, bold=True)
        )
    if load.px:
        way = math.copysign(22, load.px)
        picture.arrow((x - way, y + 12), (x + way, y + 12), RED, 2.4)
        picture.add(
            Words((x, y + 28), f"{plain(abs(load.px), 4)} {unit}", size=12, color=RED, bold=True)
        )
