"""One load's tearout, bolt by bolt, for a report."""

from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from tablegen import solvers
from tablegen.model.load import Load
from tablegen.model.numbers import Array, Point
from tablegen.rating.bolts.joint import BoltedJoint, Situation
from tablegen.rating.bolts.one_bolt import BoltStrength, OneBolt
from tablegen.rating.bolts.tearout import Path, mean_strength, paths


class Push(NamedTuple):
    """One bolt's least strength, and what sets it."""

    strength: float
    limit_state: str
    ply: int  # the one nearest to failing
    clear: float  # lc in that ply; infinite if the ray meets nothing
    direction: Point  # of the push on that ply


class Pushes(NamedTuple):
    bolts: list[Push]
    shares: Array  # of the greatest bolt force
    paths: list[Path]
    rule: str  # "along-force" or "average", whichever applies to this load
    directions: Array  # of the force on each bolt

    @property
    def governing(self) -> int:
        """The bolt that reaches its strength first."""
        return int((np.array([bolt.strength for bolt in self.bolts]) / self.shares).argmin())


def pushes(joint: BoltedJoint, one_bolt: OneBolt, load: Array) -> Pushes:
    """Follows every bolt under one load, which is px, py and m about the centroid."""
    return _pushes(joint, one_bolt.situation, *load.tolist())


@lru_cache(maxsize=4)  # a calculation and its drawing both ask for them
def _pushes(joint: BoltedJoint, situation: Situation, px: float, py: float, m: float) -> Pushes:
    group = joint.group
    one_bolt = OneBolt(joint.bolt, joint.design, situation)
    strengths = one_bolt.without_tearout()
    others = BoltStrength.of(strengths, ())
    forces = np.tile((px, py), (len(group), 1))
    if one_bolt.situation.along_force:
        solution = solvers.solve(group, Load(px, py, m, group.centroid), joint.method)
        forces = np.asarray(solution.forces)
    sizes = np.hypot(*forces.T)[:, None]
    units = np.where(sizes > 0, forces / np.where(sizes > 0, sizes, 1), (0, -1))
    by_ply = paths(group, one_bolt, units[..., None])
    if one_bolt.situation.along_force:
        followed = [path for ply in by_ply for path in ply]
    else:
        followed = list(min(product(*by_ply), key=lambda way: mean_strength(way, others.value)[0]))

    bearing = [strengths[limit] for _, limit in one_bolt.plies("bearing")]
    bolts = []
    for i, (ux, uy) in enumerate(units.tolist()):
        torn = [float(path.strength[i, 0]) for path in followed]
        ranks = [(min(t, bearing[path.ply]), t) for t, path in zip(torn, followed, strict=True)]
        path = followed[ranks.index(min(ranks))]
        strength = min(float(path.strength[i, 0]), others.value)
        state = "tearout" if strength < others.value else others.limit_state
        direction = path.sense * ux + 0.0, path.sense * uy + 0.0
        bolts.append(Push(strength, state, path.ply, float(path.clear[i, 0]), direction))
    rule = "along-force" if one_bolt.situation.along_force else "average"
    return Pushes(bolts, np.maximum(sizes[:, 0] / sizes.max(), 1e-30), followed, rule, units)
