"""A tab in elevation: to scale for a report, and as a sketch for a page of tables."""

from itertools import pairwise, product

import numpy as np

from tablegen.beam_ends import drawing
from tablegen.beam_ends.drawing import BOTTOM, TOP
from tablegen.beam_ends.tabs.joint import TabJoint
from tablegen.beam_ends.tabs.wording import TabWording
from tablegen.files.charts import GRAY, NAVY
from tablegen.files.picture import INK, Picture
from tablegen.files.sketch import STEEL, Sketch
from tablegen.files.view import View, legend
from tablegen.model.load import Load
from tablegen.model.wording import as_drawn

WELD, END, BOLTS, FAR = 66, 76, 112, 214  # x, in a sketch's pixels
ROWS, LEV = (50, 71, 92), 12  # y


def draw_tab(joint: TabJoint, load: Load) -> Picture:
    """Draws it with its support, its beam and every dimension that a key gives."""
    tab, beam, units, cope = joint.detail, joint.beam, joint.units, joint.cope
    top, bottom = -joint.top, -joint.top - tab.depth
    rows = [top - tab.lev - i * tab.pitch for i in range(tab.rows)]
    lines = [tab.a + i * tab.gage for i in range(tab.lines)]
    reach, held = drawing.reach_of(joint, tab.width), drawing.support_thickness(joint)
    picture = Picture(f"A shear tab on a {beam.name}")
    floor = picture.height - (132 if cope and cope.bottom_depth else 108)
    view = View(picture, (-held, -beam.d, reach, 0), (92, floor, picture.width - 96, 58), units)

    drawing.draw_beam(view, joint, reach)
    view.rectangle((0, bottom, tab.width, top), NAVY, 1.4, "#C5D3EAD9")
    hidden_end = [(tab.setback, min(top, -cope.depth) if cope else top), (tab.setback, bottom)]
    view.line(hidden_end, INK, 0.8, dashes=(4, 3))
    view.rectangle((0, bottom, joint.weld, top), NAVY, 0.5, NAVY)
    view.holes(np.array(list(product(lines, rows))), joint.bolt.hole_shape(), joint.bolt.d)

    view.across([0, *lines, tab.width], -beam.d, -32, ["a", *[""] * (tab.lines - 1), "leh"])
    view.across([0, tab.setback, tab.a], -beam.d, -56, ["setback", "end"])
    view.up([bottom, *rows[::-1], top], -held, -18, ["lev", *[""] * (tab.rows - 1), "lev"])
    for y in bottom, rows[-1], rows[0], top:
        view.line([(-held, y), (tab.a if y in rows else 0, y)], GRAY, 0.45)
    for x in (*lines, tab.width):
        view.line([(x, bottom if x == tab.width else rows[-1]), (x, -beam.d)], GRAY, 0.45)
    drawing.draw_load(view, load, ((reach + tab.width) / 2, (top + 3 * bottom) / 4))
    thickness, weld = (as_drawn(size, units.length) for size in (tab.thickness, joint.weld))
    key = f"{thickness} plate on a {beam.name[:30]}; {weld} fillet on each face"
    legend(picture, [(key, NAVY), (drawing.scale_and_support(joint), GRAY)])
    return picture


def tab_sketch(joint: TabJoint) -> Sketch:
    """Sketches it out of scale, since a page holds many."""
    tab, size = joint.detail, TabWording(joint).bare
    pen = Sketch("The tab on its beam")
    lines = [BOLTS + 18 * i for i in range(min(tab.lines, 2))]
    edge = lines[-1] + 26
    top, bottom = ROWS[0] - LEV, ROWS[-1] + LEV
    plate = (WELD, top), (edge, top), (edge, bottom), (WELD, bottom)
    drawing.sketch_beam(pen, joint, END, FAR, ROWS[0])
    pen.line(*plate, plate[0], width=1.2, color=NAVY, fill=STEEL)
    pen.guide((END, top), (END, bottom))
    pen.line((WELD, TOP - 6), (WELD, BOTTOM + 4), width=2.7)
    for place in product(lines, ROWS):
        pen.dot(place, 2.8)
    heights = tab.lev, tab.pitch, tab.pitch, tab.lev
    for (first, second), height in zip(pairwise((top, *ROWS, bottom)), heights, strict=True):
        pen.dimension((WELD - 12, first), (WELD - 12, second), size(height))
    widths = tab.a, *[tab.gage] * (len(lines) - 1), tab.leh
    for (first, second), width in zip(pairwise((WELD, *lines, edge)), widths, strict=True):
        pen.dimension((first, 140), (second, 140), size(width))
        pen.guide((second, bottom + 2), (second, 142))
    pen.dimension((WELD, 13), (END, 13), "")
    pen.text((WELD - 5, 9), f"setback {size(tab.setback)}", "end", 9.5)
    pen.load((FAR - 14, 96), 0, 26, "V")
    return pen


def typical_tab(joint: TabJoint) -> Picture:
    """Gives the detail that stands beside a typical schedule, which has its n and its w."""
    pen = tab_sketch(joint)
    pen.fillet_symbol((WELD, ROWS[-1] + 8), (50, 126), 8, "w", both_sides=True)
    pen.text((BOLTS + 18 * min(joint.detail.lines, 2) + 12, ROWS[2] + 8), "n rows", "start")
    return pen
