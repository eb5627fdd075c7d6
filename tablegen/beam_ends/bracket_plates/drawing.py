"""A bracket plate in elevation: to scale for a report, and as a sketch for a page of tables."""

from itertools import product

import numpy as np

from tablegen.beam_ends.bracket_plates.joint import PlateJoint
from tablegen.beam_ends.bracket_plates.plate import BracketPlate
from tablegen.files.charts import GRAY, NAVY, RED
from tablegen.files.picture import INK, Picture, Words
from tablegen.files.sketch import STEEL, Sketch
from tablegen.files.view import GREEN, PALE, View, legend
from tablegen.model.load import Load
from tablegen.model.numbers import plain
from tablegen.model.wording import as_drawn, sentence

DASHES = 7, 3, 2, 3
SECTION, BACK, TIP, LOAD, TOP, BOTTOM = 104, 52, 236, 188, 46, 134  # in a sketch's pixels


def draw_plate(joint: PlateJoint, on_the_bracket: Load) -> Picture:
    """x is from section A-A, and y from the plate's top."""
    plate, load = joint.plate, -on_the_bracket.py
    a, b, back, units = plate.a, plate.b, plate.back, plate.units
    picture = Picture("A bracket plate on a column")
    tip = 0 if plate.weld_lap else plate.support_edge or 1.5 * units.inch  # of the flange
    left = -back - 1.5 * units.inch
    view = View(
        picture, (left, -a, b, 0), (92, picture.height - 112, picture.width - 40, 112), units
    )
    view.rectangle((left, -1.05 * a, tip, 0.05 * a), GRAY, 0.7, PALE)
    view.line([(-back, 0), (b, 0), (0, -a), (-back, -a), (-back, 0)], NAVY, 1.4, "#C5D3EAD9")
    _draw_the_fastening(view, plate)

    foot = b * a**2 / (a**2 + b**2), -a * b**2 / (a**2 + b**2)  # of section B-B, on the free edge
    beyond = 1.12 * foot[0], 1.12 * foot[1]
    for name, start, end in ("A-A", (0, 0.04 * a), (0, -1.04 * a)), ("B-B", (0, 0), beyond):
        view.line([start, end], GREEN, 1.1, dashes=DASHES)
        x, y = view(*end)
        picture.add(Words((x + 5, y + 5), name, "start", 11, GREEN, bold=True))

    x, y = view(plate.e, 0)
    picture.arrow((x, y - 78), (x, y - 1), RED, 2.4)
    words = f"{plain(load, 4)} {units.force}"
    picture.add(Words((x, y - 89), words, size=12, color=RED, bold=True))
    picture.data |= {"pivot": (x, y), "tail": (x, y - 78)}
    centroid = plate.e - plate.ex
    view.across([0, plate.e], 0, 26, ["e"])
    view.across([centroid, plate.e], 0, 52, ["ex"])
    view.line([(centroid, 0), (centroid, -a / 2)], GRAY, 0.45)
    view.line([(b, 0), (b, -a)], GRAY, 0.45)
    view.across([0, b], -a, -60, ["reach"])
    view.up([-a, 0], left, -52, ["depth"])
    plates = "One plate" if plate.plates == 1 else "Two plates, each"
    key = sentence(f"{plates} {as_drawn(plate.thickness, units.length)} thick")
    legend(
        picture, [(key, NAVY), (sentence(f"To scale, but for the column, in {units.length}"), GRAY)]
    )
    return picture


def _draw_the_fastening(view: View, plate: BracketPlate) -> None:
    a, back = plate.a, plate.back
    if plate.bolt is None:
        view.line([(0, 0), (-back, 0), (-back, -a), (0, -a)], INK, 4)
        view.across([-back, 0], -a, -36, ["lap"])
        return
    places = plate.group.offsets + (plate.e - plate.ex, -a / 2)  # noqa: RUF005 (an array)
    view.holes(places, plate.bolt.hole_shape(), plate.bolt.d)
    lines, rows = (sorted(set(coordinates)) for coordinates in places.T.tolist())
    view.across([-back, *lines], -a, -36, ["leh"])
    view.up([-a, *rows, 0], view.bounds[0], -20, ["lev", *[""] * (plate.rows - 1), "lev"])


def plate_sketch(joint: PlateJoint) -> Picture:
    plate = joint.plate
    pen = Sketch("The bracket plate on its column")
    for x in BACK - 14, SECTION + (12 if plate.bolt else 0):
        pen.guide((x, TOP - 14), (x, BOTTOM + 10))
    corners = (BACK, TOP), (TIP, TOP), (SECTION, BOTTOM), (BACK, BOTTOM), (BACK, TOP)
    pen.line(*corners, width=1.2, color=NAVY, fill=STEEL)
    if plate.bolt:
        lines = (SECTION, BACK + 16)[: min(plate.lines, 2)]
        for place in product(lines, np.linspace(TOP + 14, BOTTOM - 14, 4)):
            pen.dot(place, 2.8)
    else:
        pen.line(
            (SECTION, TOP), (BACK, TOP), (BACK, BOTTOM), (SECTION, BOTTOM), width=3, color=NAVY
        )
    pen.guide((SECTION, TOP - 20), (SECTION, BOTTOM))
    pen.dimension((SECTION, TOP - 14), (LOAD, TOP - 14), "e")
    pen.dimension((BACK - 22, TOP), (BACK - 22, BOTTOM), "a")
    pen.dimension((SECTION, BOTTOM + 8), (TIP, BOTTOM + 8), "reach")
    pen.guide((TIP, TOP + 3), (TIP, BOTTOM + 10))
    pen.load((LOAD, TOP), 0, 28, "P")
    return pen
