"""Whether a beam's copes are within the methods' limits, and whether it all fits the support."""

from collections.abc import Iterator
from typing import NamedTuple

from tablegen.aisc.beams import Beam
from tablegen.beam_ends.copes import Cope
from tablegen.beam_ends.supports import GIRDER, WEB, Support

ROUNDING = 1e-9
DEEPEST_OF_TWO = 0.4  # of d, for each of two copes: where Dowswell and Whyte's study ends


class Obstacle(NamedTuple):
    """Why a connection cannot be built on a beam, or is beyond these methods."""

    words: str  # that serve any beam
    text: str  # with this beam's name and sizes
    key: str  # the one to change


def of_the_cope(cope: Cope, beam: Beam) -> Iterator[Obstacle]:
    depths = {"depth": cope.depth, "bottom_depth": cope.bottom_depth}
    deepest = max(depths, key=depths.__getitem__)
    covered = f"is not covered, and a {beam.name} has d = {beam.d:g}"
    if max(cope.length, cope.bottom_length) > 2 * beam.d or depths[deepest] > beam.d / 2:
        text = f"a cope over 2 d long or d/2 deep {covered}"
        yield Obstacle("the cope is over 2 d long or d/2 deep", text, deepest)
    if cope.sides == "double" and depths[deepest] > DEEPEST_OF_TWO * beam.d:
        text = f"either of two copes over 0.4 d deep {covered}"
        yield Obstacle("one of two copes is over 0.4 d deep", text, deepest)
    for key, depth in depths.items():
        if 0 < depth < beam.tf:
            text = (
                f"the cope does not clear the flange of a {beam.name}, which is {beam.tf:g} thick"
            )
            yield Obstacle("the cope does not clear the flange", text, key)


def on_the_support(
    support: Support, beam: Beam, cope: Cope | None, setback: float, top: float, depth: float
) -> Iterator[Obstacle]:
    """Says why a part does not fit the support, if it does not.

    The part is `depth` long, and starts `top` below the beam's top.
    """
    if not (shape := support.shape):
        return
    if support.kind == GIRDER:
        is_placed = cope and (cope.top_bolt or cope.top_angle)  # from tops that are level
        if depth > shape.T + ROUNDING or (
            is_placed and top + depth > shape.d - shape.fillet + ROUNDING
        ):
            text = f"it runs below the flat of the web of the {shape.name} girder"
            yield Obstacle("it runs below the flat of the girder's web", text, "rows")
        if is_placed and top < shape.fillet - ROUNDING:
            text = (
                f"it runs into the top fillet of the {shape.name} girder, {shape.fillet:.3g} deep"
            )
            yield Obstacle("it runs into the girder's top fillet", text, "top_bolt")
    cut = min(cope.length, cope.bottom_length) if cope else 0
    if support.kind == WEB and beam.bf > shape.T and setback + cut < shape.overhang - ROUNDING:
        text = (
            f"a {beam.name} is too wide to fit within T = {shape.T:g} of a {shape.name} column, "
            f"and does not stop clear of its flanges, {shape.overhang:.3g} from the web"
        )
        yield Obstacle("the beam does not fit between the column's flanges", text, "setback")


def clash_with_a_girder(
    support: Support | None, beam: Beam, cope: Cope | None, setback: float
) -> str:
    """Says which of a girder's flanges the beam would run into, with their tops level; if any."""
    if not (support and support.kind == GIRDER and (girder := support.shape)):
        return ""
    cuts, reach = cope or Cope(), girder.overhang - setback - ROUNDING
    if reach <= 0:
        return ""
    if cuts.length < reach or cuts.depth < girder.tf:
        return "top"
    below = beam.d - (girder.d - girder.tf)
    return (
        "bottom" if below > 0 and (cuts.bottom_length < reach or cuts.bottom_depth < below) else ""
    )
