"""The rating of a group of fillet welds."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from tablegen import solvers
from tablegen.aisc.clause import UNSHOWN, Area, Length, PerLength, Working
from tablegen.aisc.weld_clauses import directional_increase, group_strength
from tablegen.model import limits
from tablegen.model.errors import InputError, choose
from tablegen.model.load import Load
from tablegen.model.numbers import Array
from tablegen.model.solution import METHODS, Solution
from tablegen.model.weld import Weld
from tablegen.model.weld_shapes import PER_SIXTEENTH
from tablegen.rating.rating import (
    ALL_BUT_THE_GIVEN,
    GIVEN,
    Check,
    Limit,
    Rating,
    about_the_centroid,
    check,
    demand_of,
    solved_by,
)
from tablegen.rating.welds.elastic import Components, greatest_force
from tablegen.rating.welds.joint import WeldedJoint, by_its_coefficient, unchecked
from tablegen.rating.welds.on_edge import ONLY_ON_EDGE, OnEdge, on_edge

if TYPE_CHECKING:
    from tablegen.solvers.single import Group
    from tablegen.solvers.welds.single import Fractured


def solve(group: "Group", load: Load, method: str = "ic") -> Solution:
    """The group at its capacity under a multiple of `load`, by "ic", "elastic" or "plastic".

    A load out of the plane needs a weld, and "elastic".
    """
    if not (isinstance(group, Weld) and isinstance(load, Load)) or load.is_in_plane:
        return solvers.solve(group, load, method)
    if choose(method, METHODS, "method") != "elastic":
        raise InputError('the load is out of the weld\'s plane. Give method="elastic".')
    return solve_weld(group, load, method, 0)


def methods_for(lines: Weld, load: Load) -> tuple[str, ...]:
    """Lists the methods by which a weld can be rated under a load."""
    if load.is_in_plane:
        return METHODS
    return ("ic", "elastic") if on_edge(lines, Components.of(lines, load)) else ("elastic",)


def _from_the_side(lines: Weld, load: Load, method: str) -> OnEdge:
    plate = on_edge(lines, Components.of(lines, load))
    if plate is None or method != "ic":
        raise InputError(ONLY_ON_EDGE)
    return plate


@lru_cache(maxsize=16)
def fractured(lines: Weld, load: Load, inset: float) -> "Fractured":
    """Solves a load in the plane by the IC method. A concentric one follows the row a = 0."""
    return solvers.solve_weld(lines, load, solvers.centroidal_moment(lines, load), inset, True)


def solve_weld(lines: Weld, load: Load, method: str, inset: float) -> Solution:
    """Solves one load, in the weld's plane or out of it."""
    if load.is_in_plane and method == "ic":
        return fractured(lines, load, inset).solution
    if load.is_in_plane:
        return solvers.solve(lines, load, method)
    if method != "elastic":
        side, seen, inset = _from_the_side(lines, load, method).as_table_8_4(lines.strength)
        return replace(solve_weld(side, seen, method, inset), center=None)
    force = float(greatest_force(lines, Components.of(lines, load)).resultant)
    if force * lines.size < limits.SMALLEST:
        raise InputError("the load is too small to tell from zero. Give a force or a moment.")
    factor = lines.strength / force
    return Solution("elastic", factor, factor * load.size, load.size / force, None, None, 0.0)


def peak_force(joint: WeldedJoint, load: Load, method: str) -> float:
    """Gives the greatest force on a unit length of a weld of strength 1, at its capacity.

    Only the IC method takes it over 1. It matters only to base metal, out of the plane.
    """
    if method != "ic" or load.is_in_plane or not any(part.fu for part in joint.parts or ()):
        return 1
    lines, load, inset = _from_the_side(joint.lines, load, method).as_table_8_4(1)
    if forces := fractured(lines, load, inset).forces:
        return float(np.linalg.norm(forces.forces, axis=-1).max())
    (dx, dy), lengths = np.diff(lines.segments, axis=1)[:, 0].T, lines.lengths
    sines = np.abs(dx * load.py - dy * load.px) / (lengths * load.force)
    return float(directional_increase(sines.max()))


def rate_weld(
    joint: WeldedJoint,
    load: Load,
    method: str,
    work: Working = UNSHOWN,
    length: float | None = None,
) -> Rating:
    """Rates one load, in the weld's plane or out of it.

    Given the `length` l of one of the Manual's shapes, in inches, the IC method is shown with C.
    """
    peak = peak_force(joint, load, method)
    if not (length and method == "ic" and load.force):
        return _rated(
            joint, *_demand(joint.lines, load, method, joint.inset, work), work, peak=peak
        )
    demand = _size(joint.lines, load, method, work)
    c = PER_SIXTEENTH * _carried(joint.lines, load, method, joint.inset, demand) / length
    with work.aside():
        stated = work.taken("l", length, Length, "characteristic length of the group", "given")
    whole = partial(by_its_coefficient, joint.counted, joint.design, c, stated, work)
    return _rated(joint, demand, None, work, whole, peak)


def rate_solved(
    joint: WeldedJoint, loads: Array, factors: Array, method: str = "ic", work: Working = UNSHOWN
) -> Rating:
    """Rates loads in the plane, which are given as rows of px, py, and m about the centroid.

    `factors` are the multiples of them that a weld of strength 1 carries by this method.
    """
    size = demand_of(loads, work)
    return _rated(joint, size, _effective(factors * size, not loads[:2].any(), method, work), work)


def rate_by_strength(lines: Weld, load: Load, method: str, inset: float, work: Working) -> Rating:
    """Rates one load on a weld whose strength is given as a number."""
    demand, effective = _demand(lines, load, method, inset, work)
    work.heading(GIVEN.name.capitalize())
    meaning = "available strength of a unit length"
    r_c = work.given("r_c", lines.strength, PerLength, meaning, "strength")
    return Rating(1, [_check(work, GIVEN, demand, r_c, effective)], ALL_BUT_THE_GIVEN, [])


def _demand(lines: Weld, load: Load, method: str, inset: float, work: Working) -> tuple[Any, Any]:
    """Gives the load's size, and the weld's effective length under it.

    The elastic method gives the greatest force on a unit length instead, and no length.
    """
    if method == "elastic":
        return greatest_force(lines, Components.of(lines, load), work).resultant, None
    size = _size(lines, load, method, work)
    carried = _carried(lines, load, method, inset, size)
    return size, _effective(carried, not load.force, method, work)


def _size(lines: Weld, load: Load, method: str, work: Working) -> Any:
    if load.is_in_plane:
        return demand_of(about_the_centroid(lines, [load]), work)
    return _from_the_side(lines, load, method).demand(work)


def _carried(lines: Weld, load: Load, method: str, inset: float, size: Any) -> Any:
    """Gives the size of the load that a weld of strength 1 carries."""
    return solve_weld(lines, load, method, inset).factor / lines.strength * size


def _effective(carried: Any, is_a_moment: bool, method: str, work: Working) -> Any:
    meaning = "strength of the group under this load, over that of a unit length along its axis"
    return work.taken(
        "L_e", carried, Area if is_a_moment else Length, meaning, solved_by(method, 8)
    )


def _check(work: Working, limit: Limit, demand: Any, strength: Any, effective: Any) -> Check:
    whole = strength if effective is None else work(group_strength, strength, effective)
    return check(work, limit, demand, whole)


def _rated(
    joint: WeldedJoint,
    demand: Any,
    effective: Any,
    work: Working,
    whole: Callable[[], Any] | None = None,
    peak: float = 1,
) -> Rating:
    unit, checks = joint.unit_strength(work, whole, peak), []
    for limit, strength in unit.strengths.items():
        work.heading(limit.title)
        checks.append(_check(work, limit, demand, strength, effective))
    return Rating(np.size(demand), checks, unchecked(joint.parts), joint.cautions)
