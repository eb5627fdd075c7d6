"""Tearout in the direction that each bolt pushes: the rules "along-force" and "average".

A bolt pushes a supporting ply along the force on that bolt, and a loaded ply the opposite way. lc
runs from the hole's rim along that push to the first hole or edge that the ray meets.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from tablegen import solvers
from tablegen.aisc.clause import UNSHOWN, least
from tablegen.aisc.plies import NORMALS, Ply
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.obstacles import Hole, Obstacles
from tablegen.model.pattern import mirror, shape_key, signs_of
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.bolts.one_bolt import OneBolt

AT_ONCE = 16  # bolts whose neighbors are listed together, which bounds the memory needed
HORIZON = 10  # times a bolt's other strengths, up to which an exhaustive rating finds its tearout


def _in_runs(bolts: range) -> Iterator[range]:
    return (bolts[first : first + AT_ONCE] for first in range(0, len(bolts), AT_ONCE))


def obstacles(
    group: BoltGroup, ply: Ply, hole: Hole, senses: Sequence[int], within: float, bolts: range
) -> Obstacles:
    """Lists the edges and holes that are `within` this clear distance of any of these `bolts`."""
    xy, indices = group.offsets, np.array(bolts)
    edges = {(0, 0): np.full(len(indices), ply.edge)} if ply.edge else {}
    for side, distance in (ply.edges or {}).items():
        along = xy @ NORMALS[side]
        edges[NORMALS[side]] = along.max() - along[indices] + distance
    rows = [np.empty((0, 5))]  # of x, y, toward_x, toward_y and distance
    for normal, distances in edges.items():
        near = distances - hole.size_toward(normal) / 2 < within
        rows.append(
            np.column_stack([xy[indices], np.tile(normal, (len(indices), 1)), distances])[near]
        )
    if group.spacing < (reach := within + hole.size_toward((0, 0))):
        for some in _in_runs(bolts):
            apart = xy - xy[some, None]
            distances = np.hypot(apart[..., 0], apart[..., 1])
            bolt, other = np.nonzero((distances > 0) & (distances < reach))
            rows.append(np.column_stack([xy[some][bolt], apart[bolt, other], 0 * bolt]))
    x, y, toward_x, toward_y, distance = np.tile(np.vstack(rows), (len(senses), 1)).T
    return Obstacles(x, y, np.repeat(senses, len(x) // len(senses)), toward_x, toward_y, distance)


def along_force(
    joint: BoltedJoint, one_bolt: OneBolt, loads: Array, others: float, exhaustive: bool
) -> tuple[Array, list[Array]]:
    """Solves the loads, and scales each solution's forces until a bolt tears out.

    Gives the multiple of each load that bolts of strength 1 carry; and for each ply, the bolt
    strength at which it tears out. That is infinite where it is well over the strength `others`.
    """
    group, plies, hole = joint.group, joint.bolt.plies, one_bolt.hole_shape
    rates = [replace(one_bolt, work=UNSHOWN).tearout(ply, 1.0) for ply in plies]  # for a unit of lc
    horizons = [np.max(others * (HORIZON if exhaustive else 1) / rate) for rate in rates]
    near = [
        obstacles(group, ply, hole, ply.senses, within, range(len(group)))
        for ply, within in zip(plies, horizons, strict=True)
    ]
    factors = np.full(loads.shape[1], np.inf)
    carried = np.full((len(plies), loads.shape[1]), np.inf)
    for image, mirrors in images(joint):
        sets = [Obstacles.union([ply.mirrored(*signs) for signs in mirrors]) for ply in near]
        greatest, clear = solvers.capacities(image, loads, joint.method, sets, hole, exhaustive)
        clear[clear >= np.array(horizons)[:, None]] = np.inf
        factors = np.minimum(factors, greatest)
        carried = np.minimum(carried, greatest * clear)
    return factors, [rate * row / factors for rate, row in zip(rates, carried, strict=True)]


def images(joint: BoltedJoint) -> list[tuple[BoltGroup, list[tuple[int, int]]]]:
    """Gives each distinct mirror image of the group, with the signs of x and y that make it.

    A load in another orientation is the same load on the mirrored connection.
    """
    alike = defaultdict(list)
    for signs in signs_of(joint.orientation):
        alike[shape_key(joint.group.offsets * mirror(*signs))].append(mirror(*signs))
    return [
        (joint.group if signs[0] == (1, 1) else BoltGroup(joint.group.offsets * signs[0]), signs)
        for signs in alike.values()
    ]


class Path(NamedTuple):
    """One ply that is pushed in one sense. The arrays are [bolt, load]."""

    ply: int
    sense: int
    clear: Array
    strength: Array


def paths(
    group: BoltGroup, one_bolt: OneBolt, forces: Array, most: float = np.inf
) -> list[list[Path]]:
    """Follows each bolt's push, for unit forces given as [bolt, xy, load].

    Gives, for each ply, a path for each sense in which it may be pushed. Tearout is found where
    its strength is under `most`.
    """
    one_bolt, hole, followed = replace(one_bolt, work=UNSHOWN), one_bolt.hole_shape, []
    for number, ply in enumerate(one_bolt.bolt.plies):
        within, ply_paths = np.max(most / one_bolt.tearout(ply, 1.0)), []
        for sense in ply.senses:
            clear = np.empty((len(group), forces.shape[2]))
            for some in _in_runs(range(len(group))):
                near = np.array(obstacles(group, ply, hole, [sense], within, some))
                for i, (x, y) in zip(some, group.offsets[some].tolist(), strict=True):
                    its_own = Obstacles(*near[:, (near[0] == x) & (near[1] == y)])
                    clear[i] = solvers.clear_distances(its_own, hole, forces[i])
            ply_paths.append(Path(number, sense, clear, one_bolt.tearout(ply, clear)))
        followed.append(ply_paths)
    return followed


def mean_strength(chosen: Sequence[Path], others: float) -> Array:
    """Gives the mean of the bolts' strengths along one path in each ply, for each load."""
    weakest = least(*(path.strength for path in chosen))
    return np.asarray(others - np.maximum(others - weakest, 0).mean(axis=0))


def average(joint: BoltedJoint, one_bolt: OneBolt, loads: Array, others: float) -> Array:
    """Gives the mean of the bolts' strengths, each pushing along the load.

    A ply whose side is not given is pushed the worse way. The result is infinite where no bolt's
    tearout is under its `others` strength.
    """
    units, which = np.unique(
        (loads[:2] / np.hypot(*loads[:2])).round(12), axis=1, return_inverse=True
    )
    means = np.full(units.shape[1], np.inf)
    for lean in {lean for _, lean in signs_of(joint.orientation)}:
        forces = np.broadcast_to(units * [[lean], [1]], (len(joint.group), *units.shape))
        for chosen in product(*paths(joint.group, one_bolt, forces, others)):
            means = np.minimum(means, mean_strength(chosen, others))
    means = np.where(means < others, means, np.inf)
    return means[which.ravel()] if one_bolt.thicknesses is None else means
