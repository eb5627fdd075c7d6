"""The sketch on a page of tabs. It is not to scale, since the page holds many."""

from itertools import pairwise, product

from tablegen.beam_ends.tabs.joint import TabJoint
from tablegen.files.charts import NAVY
from tablegen.files.picture import Picture
from tablegen.files.sketch import STEEL, Sketch
from tablegen.files.wording import as_drawn

WELD, END, BOLTS, FAR = 66, 76, 112, 214  # x, in pixels
TOP, BOTTOM, ROWS = 22, 118, (50, 71, 92)  # y
LEV = 12
CUT = END + 96  # x of the cope's end


def tab_sketch(joint: TabJoint) -> Picture:
    tab, unit = joint.detail, joint.units.length

    def size(length: float) -> str:
        return as_drawn(length, unit).removesuffix(f" {unit}")

    pen = Sketch("The tab on its beam")
    lines = [BOLTS + 18 * i for i in range(min(tab.lines, 2))]
    edge = lines[-1] + 26
    top, bottom = ROWS[0] - LEV, ROWS[-1] + LEV
    plate = (WELD, top), (edge, top), (edge, bottom), (WELD, bottom)
    _draw_beam(pen, is_coped=bool(tab.cope))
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
    if tab.cope:
        pen.dimension((END, 13), (CUT, 13), size(tab.cope.length))
        pen.dimension((CUT + 32, TOP), (CUT + 32, TOP + 12), "")
        pen.guide((CUT + 2, TOP + 12), (CUT + 34, TOP + 12))
        pen.text((CUT + 34, TOP + 19), size(tab.cope.depth), "end")
        pen.dimension((FAR + 36, TOP), (FAR + 36, ROWS[0]), size(tab.cope.top_bolt))
        pen.guide((edge + 2, ROWS[0]), (FAR + 38, ROWS[0]))
    pen.load((FAR - 24, 104), 0, 30, "V")
    return pen


def _draw_beam(pen: Sketch, is_coped: bool) -> None:
    start = CUT if is_coped else END
    cope = [(CUT, TOP + 12), (END, TOP + 12)] if is_coped else []
    pen.line((FAR, TOP), (start, TOP), *cope, (END, BOTTOM), (FAR, BOTTOM))
    pen.line((start, TOP + 4), (FAR, TOP + 4))
    pen.line((END, BOTTOM - 4), (FAR, BOTTOM - 4))
