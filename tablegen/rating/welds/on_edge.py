"""The Manual's one IC case out of a weld's plane: a plate on edge, welded on both faces.

Seen from the side, its welds are two lines in one place: Table 8-4 at k = 0.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc.clause import Force, Length, Moment, Working
from tablegen.aisc.design import resultant
from tablegen.model.load import Load
from tablegen.model.weld import Weld
from tablegen.model.weld_shapes import WeldPattern
from tablegen.rating.rating import THE_LOAD
from tablegen.rating.welds.elastic import Components

TABLE_8_4 = WeldPattern("two-vertical", 0)
THICKEST = 0.3  # of their length: lines that are farther apart are not the faces of one plate
SLIGHT = 1e-4  # of the whole: a misfit or a force that is only round-off
ONLY_ON_EDGE = (
    "Out of its plane, a weld is rated by the elastic method. The IC method serves only a plate "
    "on edge, welded on both faces and loaded in its own plane: two equal lines, side by side, at "
    f"most {THICKEST:g} of their length apart."
)


class OnEdge(NamedTuple):
    """A plate's welds and their load, seen from the side."""

    length: float
    shear: float  # along the welds
    pull: float
    moment: float

    def as_table_8_4(self, strength: float) -> tuple[Weld, Load, float]:
        """Gives the weld, its load, and how far inside its ends fracture is judged."""
        lines = TABLE_8_4.weld(self.length, strength)
        load = Load(self.pull, -self.shear, -self.moment, lines.centroid)
        return lines, load, TABLE_8_4.inset * self.length

    def demand(self, work: Working) -> Any:
        """Gives the size of the load, and states it."""
        work.heading(THE_LOAD)
        work.because("A plate on edge, loaded in its own plane, is Table 8-4 at k = 0.")
        work.taken("l", self.length, Length, "length of each weld", "given")
        if not (self.shear or self.pull):
            return work.taken("M", self.moment, Moment, "moment in the plate's plane", "given")
        V = work.taken("V", self.shear, Force, "force along the welds", "given")
        N = work.taken("N", self.pull, Force, "force square to the support", "given")
        size = work(resultant, N, V)
        meaning = "distance from the centroid to the force's line of action"
        work.taken("e", self.moment / size, Length, meaning, "given")
        return size


def on_edge(lines: Weld, load: Components) -> OnEdge | None:
    """Gives the view from the side, if these are a plate's welds and the load is in its plane."""
    if len(lines.segments) != 2:
        return None
    (start, end), other = lines.segments @ (1, 1j)
    seen = np.sort((other - start) / (end - start))  # the first line runs from 0 to 1
    gap = seen[0].imag
    if np.abs(seen - (gap * 1j, 1 + gap * 1j)).max() > SLIGHT or abs(gap) > THICKEST:
        return None
    # Each of these has a real part along the welds, and an imaginary part across them.
    length = float(abs(end - start))
    force = complex(load.px, load.py) * length / (end - start)
    moment = complex(load.mx, load.my) * length / (end - start)
    sideways = math.hypot(force.imag * length, moment.real, load.m)
    if sideways > SLIGHT * math.hypot(force.real * length, load.pz * length, moment.imag):
        return None
    return OnEdge(length, float(abs(force.real)), abs(load.pz), float(abs(moment.imag)))
