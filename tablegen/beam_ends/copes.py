"""A beam's copes: as they are drawn, or from the size of the girder that it frames into."""

import math
from typing import Any, NamedTuple

from tablegen.aisc.beams import Beam

# The standard cope is custom, and we round it. These are in inches.
LENGTH_STEP, DEPTH_STEP, USUAL_CLEARANCE = 1 / 2, 1 / 4, 1 / 2
ROOM_FOR_A_WELD, LEAST_TOP_BOLT = 3 / 8, 3


class Cope(NamedTuple):
    """A top cope, a bottom one, or both. A cope that the beam lacks has a depth and length of 0.

    Lengths are from the beam's end. `top_bolt` is from its top; and so is `top_angle`, to the top
    of angles that have no bolts.
    """

    depth: float = 0
    length: float = 0
    top_bolt: float = 0
    top_angle: float = 0
    bottom_depth: float = 0
    bottom_length: float = 0

    @property
    def sides(self) -> str:
        """Which flanges are cut: "top", "bottom" or "double"."""
        return "bottom" if not self.depth else "double" if self.bottom_depth else "top"

    def keys(self) -> dict[str, Any]:
        return {key: size for key, size in self._asdict().items() if size}


class StandardCope(NamedTuple):
    """The cope that clears a girder's flange by `clearance`, with the tops of the two level."""

    least_depth: float
    clearance: float

    def keys(self) -> dict[str, Any]:
        return {"standard": "yes", **self._asdict()}

    def on(self, beam: Beam, girder: Beam, setback: float, inch: float) -> Cope | None:
        """Gives the cuts, or None if the beam stops clear of the flange. It places no bolts."""
        length = _rounded_up(girder.overhang + self.clearance - setback, LENGTH_STEP * inch)
        if length <= 0:
            return None
        depth = _rounded_up(max(girder.fillet, beam.fillet, self.least_depth), DEPTH_STEP * inch)
        excess = beam.d - (girder.d - girder.fillet)
        if excess <= 1e-9:
            return Cope(depth, length)
        bottom = _rounded_up(max(excess, beam.fillet), DEPTH_STEP * inch)
        return Cope(depth, length, bottom_depth=bottom, bottom_length=length)


def placed(cope: Cope, lev: float, is_welded_to_the_web: bool, inch: float) -> Cope:
    """Puts the top bolt below a standard cope; or, where `lev` is 0, the top of the angles."""
    top = cope.depth + ROOM_FOR_A_WELD * inch * is_welded_to_the_web
    if not lev:
        return cope._replace(top_angle=top)
    return cope._replace(top_bolt=max(top + lev, LEAST_TOP_BOLT * inch))


def _rounded_up(size: float, step: float) -> float:
    return math.ceil(size / step - 1e-9) * step
