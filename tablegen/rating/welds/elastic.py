"""The greatest force on a unit length of weld by the elastic method, under any load."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from tablegen import solvers
from tablegen.aisc import elastic_weld_clauses as elastic
from tablegen.aisc.clause import UNSHOWN, Force, Length, Length3, Moment, PerLength, Working
from tablegen.model.errors import FieldError
from tablegen.model.load import Load
from tablegen.model.numbers import Array
from tablegen.model.weld import Weld
from tablegen.rating.rating import THE_LOAD

ROUNDING = 1e-12
# A weld is straight if it is this narrow beside its length: as typed with few figures, or exactly.
NEARLY_STRAIGHT, STRAIGHT = 2e-3, 1e-6


class Components(NamedTuple):
    """A load at a weld's centroid."""

    px: float
    py: float
    m: float
    pz: float
    mx: float
    my: float

    @classmethod
    def of(cls, lines: Weld, load: Load) -> "Components":
        slight = ROUNDING * math.sqrt(lines.polar_moment / lines.size) * load.force
        mx, my = (_or_zero(moment, slight) for moment in load.tilting_about(lines.centroid))
        return cls(load.px, load.py, solvers.centroidal_moment(lines, load), load.pz, mx, my)

    @property
    def is_in_plane(self) -> bool:
        return not (self.pz or self.mx or self.my)


class LineProperties(NamedTuple):
    """The section properties of a weld, taken as lines.

    If the lines are all on one axis, `axis` is its direction.
    """

    length: float
    ix: float
    iy: float
    ixy: float
    axis: Array | None
    crookedness: float  # its width across its longest direction, over its length along it


def _or_zero(value: float, slight: float) -> float:
    return float(value) if abs(value) > slight else 0.0


@lru_cache(maxsize=64)
def section_of(lines: Weld) -> LineProperties:
    ix, iy, ixy = (
        _or_zero(inertia, ROUNDING * lines.polar_moment) for inertia in lines.inertias.sum(axis=1)
    )
    axes = np.linalg.eigh([[iy, ixy], [ixy, ix]]).eigenvectors
    width, length = np.ptp((lines.corners - lines.centroid) @ axes, axis=0)
    side_by_side = lines.size > 1.01 * length  # as on the two faces of a thin plate
    is_straight = width / length < (STRAIGHT if side_by_side else NEARLY_STRAIGHT)
    return LineProperties(
        lines.size, ix, iy, ixy, axes[:, 1] if is_straight else None, width / length
    )


def refuse_a_hinge(lines: Weld, load: Components) -> None:
    """Refuses a moment about the axis of a straight weld, unless it is only round-off."""
    section = section_of(lines)
    if section.axis is None:
        return
    turning = abs(section.axis @ (load.mx, load.my))
    whole = math.hypot(load.mx, load.my) + abs(load.pz) * lines.size
    if turning > (STRAIGHT + 2 * section.crookedness) * whole:
        raise FieldError(
            "the weld is straight, with all of its lines on one axis, so it cannot carry the "
            f"moment of {turning:.4g} about that axis. Add a line of weld off the axis; for a "
            "plate's two faces, give their real distance apart.",
            "load",
        )


class PointForces(NamedTuple):
    """The force on a unit length at some points, which are measured from the centroid."""

    x: Any
    y: Any
    fx: PerLength
    fy: PerLength
    fz: PerLength
    resultant: PerLength


def forces_at(
    lines: Weld, load: Components, x: Any, y: Any, work: Working = UNSHOWN
) -> PointForces:
    section = section_of(lines)

    def of_the_load(symbol: str, value: float, kind: object, meaning: str) -> Any:
        return work.taken(symbol, value, kind, meaning, "given")

    work.heading(THE_LOAD)
    work.because("It is moved to the centroid. x is to the right, y up, and z out of the support.")
    P_x = of_the_load("P_x", load.px, Force, "force to the right")
    P_y = of_the_load("P_y", load.py, Force, "force upward")
    if not load.is_in_plane:
        P_z = of_the_load("P_z", load.pz, Force, "force away from the support")
        M_x = of_the_load("M_x", load.mx, Moment, "moment about x; positive pulls the top away")
        M_y = of_the_load("M_y", load.my, Moment, "moment about y; positive pulls the left away")
    M_z = of_the_load("M_z", load.m, Moment, "moment about z, counterclockwise")

    work.heading("The weld, as lines")
    L = work.taken("L", section.length, Length, "length of weld", "Manual Part 8")
    I_x = work.taken("I_x", section.ix, Length3, "moment of inertia about x", "Manual Part 8")
    I_y = work.taken("I_y", section.iy, Length3, "moment of inertia about y", "Manual Part 8")
    if not load.is_in_plane:
        I_xy = work.taken("I_xy", section.ixy, Length3, "product of inertia", "Manual Part 8")
    J = work(elastic.polar_moment, I_x, I_y)

    work.heading("The force at the governing point")
    work.because("The force is greatest at an end of a line, and it is greatest at this one.")
    x = work.taken("x", x, Length, "its distance to the right of the centroid", "Manual Part 8")
    y = work.taken("y", y, Length, "its distance above the centroid", "Manual Part 8")
    f_x = work(elastic.along_x, P_x, M_z, y, L, J)
    f_y = work(elastic.along_y, P_y, M_z, x, L, J)
    if load.is_in_plane:
        return PointForces(x, y, f_x, f_y, 0 * x, work(elastic.resultant_in_the_plane, f_x, f_y))
    refuse_a_hinge(lines, load)
    if section.axis is None:
        f_b = work(elastic.bending, M_x, M_y, x, y, I_x, I_y, I_xy)
    else:
        work.because("The weld is straight, and has no moment about its own axis.")
        f_b = work(elastic.bending_of_a_line, M_x, M_y, x, y, J)
    f_z = work(elastic.along_z, P_z, L, f_b)
    work.because("No credit is taken for the force's direction, or for bearing between the parts.")
    return PointForces(x, y, f_x, f_y, f_z, work(elastic.resultant, f_x, f_y, f_z))


def at_the_ends(lines: Weld, load: Components) -> PointForces:
    """Gives the forces at each end of each line, in the order of `lines.corners`."""
    places = lines.corners - lines.centroid
    places[np.abs(places) < ROUNDING * np.abs(places).max()] = 0
    return forces_at(lines, load, *places.T)


def greatest_force(lines: Weld, load: Components, work: Working = UNSHOWN) -> PointForces:
    """Gives the forces at the governing point. If several tie, it is the first."""
    ends = at_the_ends(lines, load)
    worst = np.argmax(ends.resultant >= (1 - ROUNDING) * ends.resultant.max())
    return forces_at(lines, load, ends.x[worst], ends.y[worst], work)
