"""Framing angles in two views: the web leg from the side, and the support legs from the beam."""

from itertools import pairwise

import numpy as np

from tablegen.beam_ends import drawing
from tablegen.beam_ends.clips.joint import ClipJoint
from tablegen.beam_ends.clips.wording import ClipWording
from tablegen.beam_ends.drawing import BOTTOM, TOP
from tablegen.files.charts import GRAY, NAVY
from tablegen.files.picture import INK, Picture, Words
from tablegen.files.sketch import STEEL, Sketch
from tablegen.files.view import PALE, View, legend
from tablegen.model.load import Load

FACE = "#C5D3EAD9"  # of a leg that is seen flat


def draw_clip(joint: ClipJoint, load: Load) -> Picture:
    """Draws them to scale, with every dimension that a key gives."""
    clip, words = joint.detail, ClipWording(joint)
    picture = Picture(f"Framing angles on a {joint.beam.name}", 780, 510)
    floor = picture.height - (132 if joint.cope and joint.cope.bottom_depth else 108)
    _from_the_beam(picture, joint, (548, floor, picture.width - 44, 98))
    _from_the_side(picture, joint, load, (72, floor, 400, 98))
    for x, title in (236, "Web leg, from the side"), (642, "Support leg, from the beam"):
        picture.add(Words((x, 14), title, size=12, bold=True))
    key = f"{words.angles()} on a {joint.beam.name[:30]}, {words.fastening()}"
    welds = [
        f"{words.size(leg.weld)} fillet to the {part}"
        for part, leg in (("web", clip.web_leg), ("support", clip.support_leg))
        if leg.weld
    ]
    legend(picture, [("; ".join([key, *welds]), NAVY), (drawing.scale_and_support(joint), GRAY)])
    return picture


def _heights(joint: ClipJoint, lower: float = 0) -> tuple[float, list[float], float]:
    """Gives y at the angles' top, at each row of bolts when it is `lower`, and at the bottom."""
    clip, top = joint.detail, -joint.top
    rows = [top - clip.lev - lower - i * clip.pitch for i in range(clip.rows)]
    return top, rows, top - clip.depth - clip.stagger


def _from_the_side(
    picture: Picture, joint: ClipJoint, load: Load, room: tuple[int, int, int, int]
) -> None:
    clip, leg, d = joint.detail, joint.detail.web_leg, joint.beam.d
    top, rows, bottom = _heights(joint)
    reach, held = drawing.reach_of(joint, leg.width), drawing.support_thickness(joint)
    view = View(picture, (-held, -d, reach, 0), room, joint.units)
    drawing.draw_beam(view, joint, reach)
    view.rectangle((0, bottom, leg.width, top), NAVY, 1.4, FACE)
    view.rectangle((0, bottom, clip.thickness, top), NAVY, 0.8, STEEL)
    view.line([(clip.setback, top), (clip.setback, bottom)], INK, 0.8, dashes=(4, 3))
    view.across([0, clip.setback], -d, -56, ["setback"])
    if leg.weld or not joint.bolt:
        corners = [
            (clip.setback, top),
            (leg.width, top),
            (leg.width, bottom),
            (clip.setback, bottom),
        ]
        view.line(corners, NAVY, 4)
        view.across([0, leg.width], -d, -32, ["width"])
        view.up([bottom, top], -held, -18, ["length"])
    else:
        view.holes(np.array([(leg.a, y) for y in rows]), joint.bolt.hole_shape(), joint.bolt.d)
        view.across([0, leg.a], -d, -32, ["a"])
        view.across([0, leg.width], 0, 50 if joint.cope and joint.cope.depth else 26, ["width"])
        view.line([(leg.width, top), (leg.width, 0)], GRAY, 0.45)
        view.up(
            [bottom, *rows[::-1], top],
            -held,
            -18,
            ["" if clip.stagger else "lev", *[""] * (clip.rows - 1), "lev"],
        )
        view.line([(leg.a, rows[-1]), (leg.a, -d)], GRAY, 0.45)
    drawing.draw_load(view, load, ((reach + leg.width) / 2, (top + 3 * bottom) / 4))


def _from_the_beam(picture: Picture, joint: ClipJoint, room: tuple[int, int, int, int]) -> None:
    clip, beam, leg = joint.detail, joint.beam, joint.detail.support_leg
    top, rows, bottom = _heights(joint, clip.stagger)
    heel, toe = beam.tw / 2, beam.tw / 2 + leg.width
    half = max(toe + leg.weld, beam.bf / 2)
    view = View(picture, (-half, -beam.d, half, 0), room, joint.units)
    for y in 0, beam.tf - beam.d:
        view.rectangle((-beam.bf / 2, y - beam.tf, beam.bf / 2, y), GRAY, 0.7, PALE)
    view.rectangle((-heel, beam.tf - beam.d, heel, -beam.tf), INK, 0.8, PALE)
    line = heel + joint.support_gage
    for side in (1, -1)[: clip.count]:
        view.rectangle((side * heel, bottom, side * toe, top), NAVY, 1.4, FACE)
        view.rectangle((side * heel, bottom, side * (heel + clip.thickness), top), NAVY, 0.8, STEEL)
        if leg.weld or not joint.bolt:
            along = [(side * heel, bottom)] * (clip.count == 1)
            view.line([(side * toe, top), (side * toe, bottom), *along], NAVY, 4)
        else:
            view.holes(
                np.array([(side * line, y) for y in rows]), joint.bolt.hole_shape(), joint.bolt.d
            )
            view.line([(side * line, rows[-1]), (side * line, -beam.d)], GRAY, 0.45)
    view.across([heel, toe], 0, 26, ["width"])
    view.across([heel, heel + clip.thickness], 0, 48, ["t"])
    view.line([(toe, top), (toe, 0)], GRAY, 0.45)
    if leg.weld:
        view.up([bottom, top], half, 30, ["length"])
        return
    view.across(
        *([-line, line], -beam.d, -32, ["across"])
        if leg.across
        else ([heel, line], -beam.d, -32, ["a"])
    )
    view.up([bottom, *rows[::-1]], half, 30, ["lev"])
    if clip.stagger:
        view.up([rows[0], top - clip.lev], -half, -14, ["stagger"])
    else:
        view.up([top, rows[0]], half, 30, ["lev"])


HEEL, END, BOLTS, TOE, FAR = 34, 41, 62, 80, 128  # x in the side view, in a sketch's pixels
MIDDLE, GAGE, LEG = 220, 21, 35  # and in the view from the beam
ROWS, LEV = (52, 71, 90), 11  # y


def clip_sketch(joint: ClipJoint) -> Sketch:
    """Sketches them out of scale, since a page holds many."""
    clip, size = joint.detail, ClipWording(joint).bare
    web, held = clip.web_leg, clip.support_leg
    pen = Sketch("The angles on their beam")
    top, bottom = ROWS[0] - LEV, ROWS[-1] + LEV

    def leg(heel: float, toe: float, bolts: float, is_welded: bool) -> None:
        pen.line(
            (heel, top),
            (toe, top),
            (toe, bottom),
            (heel, bottom),
            (heel, top),
            width=1.2,
            color=NAVY,
            fill=STEEL,
        )
        for y in () if is_welded else ROWS:
            pen.dot((bolts, y), 2.6)
        if is_welded:
            pen.line((toe, top), (toe, bottom), width=3, color=NAVY)

    drawing.sketch_beam(pen, joint, END, FAR, ROWS[0] if clip.rows else top)
    leg(HEEL, TOE, BOLTS, bool(web.weld))
    for y in (top, bottom) if web.weld else ():
        pen.line((END, y), (TOE, y), width=3, color=NAVY)
    pen.line((HEEL, TOP - 6), (HEEL, BOTTOM + 4), width=2.7)
    for (first, second), height in zip(
        pairwise((top, *ROWS, bottom)), (clip.lev, clip.pitch, clip.pitch, clip.lev), strict=True
    ):
        if clip.rows:
            pen.dimension((HEEL - 7, first), (HEEL - 7, second), size(height))
    pen.dimension((HEEL, 143), (TOE, 143), size(web.width))
    if web.a:
        pen.dimension((HEEL, 124), (BOLTS, 124), "")
        pen.text((BOLTS + 5, 125), size(web.a), "start")
    pen.load((FAR - 12, 96), 0, 24, "V")
    pen.line((MIDDLE, TOP + 4), (MIDDLE, BOTTOM - 4), width=2.4)
    for side in (1, -1)[: clip.count]:
        leg(MIDDLE + 2 * side, MIDDLE + LEG * side, MIDDLE + GAGE * side, bool(held.weld))
    if held.weld and clip.count == 1:
        pen.line((MIDDLE + 2, bottom), (MIDDLE + LEG, bottom), width=3, color=NAVY)
    pen.dimension((MIDDLE + 2, top - 8), (MIDDLE + LEG, top - 8), size(held.width))
    if not held.weld:
        start = MIDDLE - GAGE if held.across else MIDDLE + 2
        pen.dimension((start, 134), (MIDDLE + GAGE, 134), size(held.across or held.a))
        for x in start, MIDDLE + GAGE:
            pen.guide((x, ROWS[-1]), (x, 136))
    return pen


def typical_clip(joint: ClipJoint) -> Picture:
    """Gives the detail that stands beside a typical schedule, which has its n or its length."""
    pen, clip, size = clip_sketch(joint), joint.detail, ClipWording(joint).bare
    bottom, is_a_pair = ROWS[-1] + LEV, clip.count == 2
    if clip.web_weld:
        pen.fillet_symbol((TOE, bottom), (92, 131), 138, size(clip.web_weld), is_a_pair, "3 sides")
    if weld := clip.support_leg.weld:
        tail = "return\nat top" if is_a_pair else "toe and\nbottom"
        pen.fillet_symbol((MIDDLE + LEG, bottom - 6), (250, 126), 212, size(weld), is_a_pair, tail)
    pen.text((TOE + 3, bottom + 2), "n rows" if clip.rows else "", "start", 9.5)
    return pen
