"""Brandt's hand iteration ("Rapid Determination of Ultimate Strength of Eccentrically Loaded Bolt
Groups"), kept to show the work. It can cycle or creep, so no table comes from it.

As in the paper, the load has unit size and the bolt forces are the reactions to it.
"""

from dataclasses import dataclass

import numpy as np

from tablegen.model.errors import InputError
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load
from tablegen.model.numbers import Array, Point
from tablegen.solvers.bolts import curve
from tablegen.solvers.single import centroidal_moment, radius_of_gyration, solve

BALANCED = 0.002  # of the load: an unbalanced force this small ends the iteration
AGREES = 0.005  # a last Cu this near the converged C has settled
MOST_STEPS = 40


@dataclass(frozen=True, eq=False)
class BrandtStep:
    """One trial center. Arrays have a row for each bolt."""

    center: Point
    offsets: Array  # dx, dy from the center
    distances: Array
    deformations: Array  # in.
    fractions: Array  # R / R_ult
    moments: Array  # about the center, over R_ult
    reactions: Array  # Rx, Ry
    load_moment: float  # Mp
    cu: float
    unbalanced: Point  # Fxx, Fyy

    @property
    def unbalanced_force(self) -> float:
        return float(np.hypot(*self.unbalanced))


@dataclass(frozen=True)
class Brandt:
    """The elastic center and Ce, his steps, the h-squared extrapolation of the first two, and the
    converged C. A concentric load has no center and no steps.
    """

    center: Point | None
    ce: float
    steps: tuple[BrandtStep, ...]
    extrapolated: float | None
    c: float
    settled: bool


def brandt(group: BoltGroup, load: Load) -> Brandt:
    """Brandt's procedure for one load. Under pure moment Ce and Cu are lengths, like C'."""
    if not isinstance(group, BoltGroup):
        raise InputError("Brandt's procedure is for bolts.")
    elastic = solve(group, load, "elastic")
    c = solve(group, load).c
    if elastic.center is None:
        return Brandt(None, elastic.c, (), None, c, True)

    size = load.force or abs(load.m)
    unit = np.array([load.px, load.py]) / size
    m0 = centroidal_moment(group, load) / size
    mapping = group.polar_moment / (len(group) * m0)  # J / (n M0) turns a force into a shift
    tolerance = BALANCED if load.force else BALANCED / radius_of_gyration(group)
    steps: list[BrandtStep] = []
    center, (fx, fy) = np.zeros(2), unit
    while len(steps) < MOST_STEPS and not (steps and steps[-1].unbalanced_force < tolerance):
        center = center + mapping * np.array([-fy, fx])
        if (step := _trial(group, unit, m0, center)) is None:
            break
        steps.append(step)
        fx, fy = step.unbalanced
    settled = steps[-1].unbalanced_force < tolerance and abs(steps[-1].cu / c - 1) < AGREES
    return Brandt(elastic.center, elastic.c, tuple(steps), _extrapolate(steps), c, bool(settled))


def _trial(group: BoltGroup, unit: Array, m0: float, center: Array) -> BrandtStep | None:
    """Works one step, or gives None if the center lies on the load's line or has run away."""
    load_moment = float(m0 - center[0] * unit[1] + center[1] * unit[0])
    if not 0 < abs(load_moment) < 1e100:
        return None
    offsets = group.offsets - center
    distances = np.hypot(*offsets.T)
    slips = distances / distances.max()
    fractions = curve.resistance(slips) * group.strengths / group.mean_strength
    moments = fractions * distances
    r_ult = -load_moment / moments.sum()
    per_distance = fractions * r_ult / np.where(distances > 0, distances, 1)
    reactions = offsets[:, ::-1] * (-1, 1) * per_distance[:, None]
    x, y = (center + group.centroid).tolist()
    fx, fy = (unit + reactions.sum(axis=0)).tolist()
    return BrandtStep(
        (x, y),
        offsets,
        distances,
        curve.MAX_DEFORMATION * slips,
        fractions,
        moments,
        reactions,
        load_moment,
        float(1 / abs(r_ult)),
        (fx, fy),
    )


def _extrapolate(steps: list[BrandtStep]) -> float | None:
    """Cu at no unbalanced force, taking its error to go as that force squared."""
    if len(steps) < 2 or steps[1].unbalanced_force >= steps[0].unbalanced_force:
        return None
    f1, f2 = (step.unbalanced_force**2 for step in steps[:2])
    return (f1 * steps[1].cu - f2 * steps[0].cu) / (f1 - f2)
