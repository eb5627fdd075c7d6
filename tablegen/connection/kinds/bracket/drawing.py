"""The drawing of a bracket: its flange from the front, and the tensions from the side."""

import numpy as np

from tablegen.connection.drawing.in_plane import stations
from tablegen.connection.kinds.bracket.connection import BracketConnection
from tablegen.files.charts import GRAY, NAVY, RED
from tablegen.files.picture import INK, Outline, Picture, Words
from tablegen.files.view import BLUE, GREEN, PALE, STEEL, Box, View, legend
from tablegen.model.numbers import Array, plain
from tablegen.model.wording import sentence
from tablegen.rating.brackets.flange import heights

MOST_LABELS = 14


def draw_bracket(connection: BracketConnection, bounds: Box | None) -> Picture:
    joint, units, case = connection.joint, connection.units, connection.solution.governing
    bracket = joint.bracket
    x = joint.group.offsets[:, 0]
    y = heights(joint.group, joint.bracket)
    x = x - (x.max() + x.min()) / 2
    half = bracket.width / 2
    top = y.max() + bracket.end_distance
    picture = Picture("The bracket, from the front and from the side")
    arm = min(connection.e, top)  # as it is drawn
    face = half + max(0.45 * top, 0.9 * half)
    bounds = bounds or (-half, 0, face + max(1.15 * arm, 0.3 * top), top)
    view = View(picture, bounds, (58, picture.height - 96, picture.width - 34, 64), units)

    view.rectangle((-half, 0, half, top), NAVY, 1.3, STEEL)
    if connection.solution.governing_case == 1:
        block = bracket.effective_width / 2
        view.rectangle((-block, 0, block, case.depth), "none", 0, "#B3261E40")
    if bracket.stem:
        stem = bracket.stem / 2 + (bracket.thickness if bracket.angles else 0)
        view.rectangle((-stem, 0, stem, top), NAVY, 0.9, "#B9C5DA")
    view.holes(np.column_stack([x, y]), joint.bolt.hole_shape(True), joint.bolt.d)
    view.across(stations([-half, *x, half]), top, 20)
    view.up(stations([0, *y, top]), -half, -22)

    _draw_side(view, connection, face, arm, top)
    _draw_tensions(view, y, case.tensions, face, 0.62 * (face - half) * view.scale)
    view.line([(-half, case.depth), (face + 0.1 * top, case.depth)], GREEN, 1, dashes=(9, 3, 2, 3))
    name = "Case " + "I" * connection.solution.governing_case
    block_words = "; the compression block is shaded" if name == "Case I" else ""
    key = [
        (
            f"Neutral axis by {name}, {plain(case.depth, 4)} {units.length} above the "
            f"edge{block_words}",
            GREEN,
        ),
        (f"← Tension in each bolt before prying, {units.force}", BLUE),
        (
            sentence(f"To scale{'' if arm == connection.e else ' but for e'}, in {units.length}"),
            GRAY,
        ),
    ]
    legend(picture, key)
    return picture


def _draw_side(
    view: View, connection: BracketConnection, face: float, arm: float, top: float
) -> None:
    bracket, unit, picture = connection.joint.bracket, connection.units.force, view.picture
    back, tip = face + bracket.thickness, face + max(1.12 * arm, 0.25 * top)
    view.line([(back, 0), (tip, 0.7 * top), (tip, top), (back, top)], GRAY, 0.9, PALE)
    view.rectangle((face, 0, back, top), NAVY, 1.3, STEEL)
    view.line([(face, -0.04 * top), (face, 1.04 * top)], INK, 2)
    if connection.p:
        x, y = view(face + arm, top)
        picture.arrow((x, y - 44), (x, y), RED, 2.4)
        picture.data["load"] = x, y
        picture.add(
            Words((x, y - 53), f"{plain(connection.p, 4)} {unit}", size=12, color=RED, bold=True)
        )
    if arm and connection.p:
        left, bottom = view(face, 0)
        right = view(face + arm, 0)[0]
        picture.add(Outline([(right, view(0, top)[1]), (right, bottom + 29)], GRAY, 0.45))
        picture.add(Outline([(left, bottom + 26), (right, bottom + 26)], GRAY, 0.7))
        picture.add(
            Words(((left + right) / 2, bottom + 18), f"e {view.length(connection.e)}", size=10.5)
        )
    if bracket.tension:
        x, y = view(back, top / 2)
        picture.arrow((x, y), (x + 46, y), RED, 2.4)
        picture.add(
            Words(
                (x + 6, y - 13), f"{plain(bracket.tension, 4)} {unit}", "start", 12, RED, bold=True
            )
        )


def _draw_tensions(view: View, y: Array, tensions: Array, face: float, longest: float) -> None:
    rows = {level: tension for level, tension in zip(y.round(9), tensions, strict=True) if tension}
    for level, tension in rows.items():
        x, height = view(face, level)
        view.picture.arrow((x, height), (x - longest * tension / tensions.max(), height), BLUE)
        if len(rows) <= MOST_LABELS:
            view.picture.add(Words((x - 5, height - 8), plain(tension, 3), "end", 10, BLUE))
