"""A single-plate shear connection as a drawing gives it, and the limits of Manual Part 10.

The support is on the left. Lengths that are named here are in inches.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from tablegen.aisc.beams import Steel
from tablegen.model.units import Units

PART_10 = "Manual Part 10"
CONVENTIONAL_ROWS = range(2, 13)
CONVENTIONAL_A = 3.5
USUAL_SETBACK = 0.5
UNDERRUN = 0.25  # by which a beam may be shorter than drawn
STRONGEST_PLATE = 50.1  # ksi: up to 50, or 345 MPa, a weld of 5/8 t needs no other check
HOLE_DAMAGE = {"in": 1 / 16, "mm": 2}  # B4.3b
WELD_STEP = {"in": 1 / 16, "mm": 1}


class Cope(NamedTuple):
    """A top cope: its `depth` from the beam's top, and its `length` from the beam's end."""

    depth: float
    length: float
    top_bolt: float  # from the beam's top


class TabSupport(NamedTuple):
    """What the plate is welded to. `both_faces` is None if it is not said, and counts as true."""

    thickness: float
    fu: float
    both_faces: bool | None = None

    @property
    def faces(self) -> int:
        """The number of its faces that have a tab."""
        return 1 if self.both_faces is False else 2

    @property
    def faces_in_words(self) -> str:
        return "one face" if self.faces == 1 else "both faces"


@dataclass(frozen=True, kw_only=True)
class Tab:
    """The plate and its bolts. `a` and `setback` run from the weld: to the first line of bolts, and
    to the beam's end. `lev` and `leh` are the plate's own edge distances.
    """

    rows: int
    pitch: float
    lines: int
    gage: float
    thickness: float
    steel: Steel
    a: float
    lev: float
    leh: float
    setback: float
    cope: Cope | None
    support: TabSupport | None

    @property
    def depth(self) -> float:
        return (self.rows - 1) * self.pitch + 2 * self.lev

    @property
    def width(self) -> float:
        return self.a + (self.lines - 1) * self.gage + self.leh

    @property
    def end_distance(self) -> float:
        """The beam's, as it is drawn."""
        return self.a - self.setback


def weld_size(thickness: float, units: Units) -> float:
    """Gives the fillet on each face: 5/8 t, rounded up to a sixteenth or a millimeter."""
    step = WELD_STEP[units.name]
    return math.ceil(5 / 8 * thickness / step - 1e-9) * step


def table_10_9(rows: int, has_slots: bool, d: float, inch: float) -> tuple[float, float]:
    """Gives a conventional tab's e over a, and the greatest thickness of its plate or its web."""
    if rows <= 5:
        return 0.5, math.inf if has_slots else d / 2 + inch / 16
    return (0.5, d / 2 + inch / 16) if has_slots else (1.0, d / 2 - inch / 16)
