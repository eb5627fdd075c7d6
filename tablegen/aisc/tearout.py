"""Tearout in the direction that each bolt pushes: the rules "along-force" and "average".

A bolt pushes a supporting ply along the force on that bolt, and a loaded ply the opposite way. lc
runs from the hole's rim along that push to the first hole or edge that the ray meets.
"""

from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc.bolts import NORMALS, Bolt, Ply
from tablegen.aisc.strength import RUPTURE, BoltStrength, bearing, strength_in, tearout
from tablegen.model.errors import InputError
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array, Point, direction

AVERAGE_ONLY = (
    'tearout = "average" is for one line of bolts loaded along the line, as AISC uses it. Use '
    '"along-force".'
)


class Push(NamedTuple):
    """One bolt's least strength, and what sets it. `direction` is its push on that ply."""

    strength: float
    limit_state: str
    ply: int  # the one nearest to failing
    clear: float  # lc in that ply; infinite if the ray meets nothing
    direction: Point


def clear_along(group: BoltGroup, bolt: Bolt, ply: Ply, directions: Array) -> Array:
    """lc of each bolt, for a unit push each. An `edge` with no side may lie in any direction."""
    xy, r = group.offsets, bolt.hole_length / 2
    reach = np.full(len(xy), ply.edge or np.inf)
    for side, distance in (ply.edges or {}).items():
        along, toward = xy @ NORMALS[side], directions @ NORMALS[side]
        with np.errstate(divide="ignore"):
            reach = np.minimum(
                reach, (along.max() - along + distance) / np.where(toward > 0, toward, 0.0)
            )
    for i, (place, (ux, uy)) in enumerate(zip(xy, directions, strict=True)):
        ahead, aside = (xy - place) @ (ux, uy), (xy - place) @ (-uy, ux)
        hit = (ahead > r) & (np.abs(aside) < r)
        reach[i] = (ahead[hit] - np.sqrt(r * r - aside[hit] ** 2)).min(initial=reach[i])
    return np.asarray(reach - r)


class _Path(NamedTuple):
    """One ply, pushed in one sense. The arrays have a value for each bolt."""

    ply: int
    sense: int
    clear: Array
    tearout: Array
    bearing: float


def pushes(
    group: BoltGroup,
    bolt: Bolt,
    design: str,
    base: BoltStrength,
    forces: Array,
    senses: Sequence[Sequence[int]],
    along_slots: bool,
) -> list[Push]:
    """Each bolt under its force, with each ply in its `senses`. `base` is by the least rule."""
    sizes = np.hypot(*forces.T)[:, None]
    directions = np.where(sizes > 0, forces / np.where(sizes > 0, sizes, 1), (0, -1))
    paths = []
    for p, ply in enumerate(bolt.plies):
        crushed = RUPTURE(design) * bearing(bolt, ply, along_slots)
        for sense in senses[p]:
            clear = clear_along(group, bolt, ply, sense * directions)
            torn = RUPTURE(design) * tearout(bolt, ply, clear, along_slots)
            paths.append(_Path(p, sense, clear, torn, crushed))
    found, rest = [], without_tearout(base)
    for i, (ux, uy) in enumerate(directions.tolist()):
        path = min(paths, key=lambda one: (min(one.tearout[i], one.bearing), one.tearout[i]))
        least = min(float(path.tearout[i]), rest.value)
        state = "tearout" if least < rest.value else rest.limit_state
        push = path.sense * ux + 0.0, path.sense * uy + 0.0
        found.append(Push(least, state, path.ply, float(path.clear[i]), push))
    return found


def without_tearout(base: BoltStrength) -> BoltStrength:
    checked = {name: value for name, value in base.checked.items() if name != "tearout"}
    return BoltStrength(checked, base.unchecked)


class Rated(NamedTuple):
    """The group's strength is C times `one.value`. `governing` is the bolt that sets it."""

    one: BoltStrength
    bolts: list[Push]
    governing: int


def along_force(
    group: BoltGroup, bolt: Bolt, design: str, angle: float | None, forces: Array
) -> Rated:
    """The forces of a solution, scaled until one bolt reaches a limit."""
    translates = np.abs(forces - forces[0]).max() < 1e-9 * np.abs(forces).max()
    along_slots = angle is not None and bool(translates)
    base = strength_in(group, bolt, design, angle, along_slots)
    senses = [ply.senses for ply in bolt.plies]
    each = pushes(group, bolt, design, base, forces, senses, along_slots)
    shares = np.maximum(np.hypot(*forces.T) / np.hypot(*forces.T).max(), 1e-30)
    scaled = np.array([one.strength for one in each]) / shares
    rest, worst = without_tearout(base), int(scaled.argmin())
    checked = dict(rest.checked)
    if any(torn := [one.limit_state == "tearout" for one in each]):
        checked["tearout"] = float(scaled[torn].min())
    return Rated(BoltStrength(checked, base.unchecked), each, worst)


def average(group: BoltGroup, bolt: Bolt, design: str, angle: float | None) -> Rated:
    """The mean of the bolts' strengths, each pushing along the load."""
    cos, sin = direction(angle or 0)
    if angle is None or np.ptp(group.offsets @ (cos, -sin)) > 1e-4 * group.span:
        raise InputError(AVERAGE_ONLY)
    base = strength_in(group, bolt, design, angle, True)
    forces = np.tile((-sin, -cos), (len(group), 1))
    sides = product(*(ply.senses for ply in bolt.plies))
    options = (
        pushes(group, bolt, design, base, forces, [(s,) for s in senses], True) for senses in sides
    )
    each = min(options, key=lambda option: sum(one.strength for one in option))
    strengths, checked = [one.strength for one in each], without_tearout(base).checked
    if any(one.limit_state == "tearout" for one in each):
        checked = checked | {"tearout": float(np.mean(strengths))}
    return Rated(BoltStrength(checked, base.unchecked), each, int(np.argmin(strengths)))


def obstacles(group: BoltGroup, bolt: Bolt, design: str, cap: float) -> Array:
    """The holes and edges near enough to tear out below `cap`, as solvers/bolts/pushes.py takes
    them: rows of x, y, sense, strength per unit of lc, a, b and c.
    """
    from scipy.spatial import KDTree

    xy, r, rows = group.offsets, bolt.hole_length / 2, list[tuple[float, ...]]()
    for ply in bolt.plies:
        rate = RUPTURE(design) * tearout(bolt, ply, 1.0)
        near: list[tuple[int, Any, float]] = [
            (i, (0, 0), ply.edge) for i in range(len(xy)) if ply.edge
        ]
        for side, distance in (ply.edges or {}).items():
            along = xy @ NORMALS[side]
            near += [(i, NORMALS[side], c) for i, c in enumerate(along.max() - along + distance)]
        near = [one for one in near if (one[2] - r) * rate < cap]
        if (group.spacing - 2 * r) * rate < cap:
            for i, j in KDTree(xy).query_pairs(cap / rate + 2 * r):
                near += [(i, xy[j] - xy[i], 0), (j, xy[i] - xy[j], 0)]
        rows += [(*xy[i], sense, rate, *toward, c) for i, toward, c in near for sense in ply.senses]
    return np.array(rows, float).reshape(-1, 7)
