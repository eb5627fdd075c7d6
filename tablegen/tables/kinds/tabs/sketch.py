"""The sketch on a page of tabs. It is not to scale, since the page holds many."""

from functools import lru_cache
from itertools import pairwise, product

from tablegen.aisc.tabs import Tab
from tablegen.tables.sketch import GRAY, Pen

WELD, END, BOLTS, FAR = 62, 72, 112, 214  # x, in pixels
TOP, BOTTOM, ROWS = 20, 116, (48, 70, 92)  # y
LEV = 11


@lru_cache(maxsize=16)
def tab_sketch(tab: Tab) -> bytes:
    pen = Pen()
    lines = [BOLTS + 18 * i for i in range(min(tab.lines, 2))]
    edge = lines[-1] + 24
    top = ROWS[0] - LEV
    bottom = ROWS[-1] + LEV
    cut = END + 96
    pen.line((WELD, TOP - 6), (WELD, BOTTOM + 4), width=8)
    start = cut if tab.cope else END
    coped = [(cut, TOP + 12), (END, TOP + 12)] if tab.cope else []
    pen.line((FAR, TOP), (start, TOP), *coped, (END, top))
    pen.line((END, bottom), (END, BOTTOM), (FAR, BOTTOM))
    pen.line((END, top), (END, bottom), width=1, shade=GRAY)
    pen.line((start, TOP + 4), (FAR, TOP + 4))
    pen.line((END, BOTTOM - 4), (FAR, BOTTOM - 4))
    pen.line((WELD, top), (edge, top), (edge, bottom), (WELD, bottom), width=4)
    for place in product(lines, ROWS):
        pen.dot(place, 2.8)
    heights = top, *ROWS, bottom
    for (first, second), size in zip(
        pairwise(heights), (tab.lev, tab.pitch, tab.pitch, tab.lev), strict=True
    ):
        pen.dimension((WELD - 12, first), (WELD - 12, second), f"{size:g}")
    widths = tab.a, *[tab.gage] * (len(lines) - 1), tab.leh
    for (first, second), size in zip(pairwise((WELD, *lines, edge)), widths, strict=True):
        pen.dimension((first, 140), (second, 140), f"a {size:g}" if first == WELD else f"{size:g}")
        pen.line((second, bottom + 2), (second, 142), width=1, shade=GRAY)
    pen.dimension((WELD, 12), (END, 12), "")
    pen.text((WELD - 4, 8), f"setback {tab.setback:g}", "rm", 9)
    if tab.cope:
        pen.dimension((END, 12), (cut, 12), f"{tab.cope.length:g}")
        pen.dimension((cut + 24, TOP), (cut + 24, TOP + 12), "")
        pen.text((cut + 20, TOP + 12), f"{tab.cope.depth:g}", "rm")
        pen.dimension((FAR + 32, TOP), (FAR + 32, ROWS[0]), f"{tab.cope.top_bolt:g}")
    pen.arrow((FAR - 24, 96), 0, 34)
    pen.text((FAR - 14, 68), "V", size=11)
    return pen.png()
