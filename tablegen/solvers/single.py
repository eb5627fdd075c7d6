"""`solve`: one load on one group, with the center and the forces."""

import math
from typing import TypeAlias, cast

import numpy as np

from tablegen.model import limits
from tablegen.model.checks import Array, Point
from tablegen.model.continuous import Rectangle, Weld
from tablegen.model.errors import ConvergenceError, InputError
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load, require_load
from tablegen.model.solution import Method, Solution
from tablegen.solvers import batch, continuous, curve

Group: TypeAlias = BoltGroup | Weld | Rectangle

TOLERANCE = 1e-12  # forces converge more slowly than C, so a single case is taken further
CONCENTRIC = 1e-12  # an arm below this many radii of gyration is rounding
AT_THE_CENTER = 1e-3  # of the largest slip


def solve(group: Group, load: Load, method: str = "ic") -> Solution:
    """The group at its capacity under a multiple of `load`, by "ic", "elastic" or "plastic"."""
    batch.check_method(method)
    require_load(load)
    if not isinstance(group, Group):
        raise InputError(f"solve needs a BoltGroup, Weld or Rectangle, not {type(group).__name__}.")
    if max(load.force, abs(load.m)) < limits.SMALLEST:
        raise InputError("the load is too small to tell from zero. Give a force or a moment.")
    if isinstance(group, BoltGroup):
        return _solve_bolts(group, load, cast(Method, method))
    if method == "ic":
        raise InputError(
            "the IC method's curve is a bolt's, and does not apply to a weld or an area. "
            "Use the elastic or the plastic method."
        )
    radius = math.sqrt(group.polar_moment / group.size)
    w = _scaled_load(load, load.moment_about(group.centroid), radius)
    factor, q, residual = continuous.solve(group, w, radius, method)
    c = factor * (load.force or abs(load.m))
    center = _center(group.centroid, radius, q if w[2] else w)
    return Solution(
        cast(Method, method), factor * group.strength, c * group.strength, c, center, None, residual
    )


def centroidal_moment(group: Group, load: Load) -> float:
    """The load's moment about the centroid, with no digits lost far from the origin."""
    if not isinstance(group, BoltGroup):
        return load.moment_about(group.centroid)
    (x, y), (dx, dy) = group.xy[0].tolist(), group.offsets[0].tolist()
    moment = load.moment_about((x, y)) + dx * load.py - dy * load.px
    radius = math.sqrt(group.polar_moment / len(group))
    return moment if abs(moment) > CONCENTRIC * radius * load.force else 0.0


def _scaled_load(load: Load, moment: float, radius: float) -> Array:
    m = moment / radius
    return np.array([load.px, load.py, m if abs(m) > CONCENTRIC * load.force else 0.0])


def _center(centroid: Point, radius: float, q: Array) -> Point | None:
    u, v, theta = q.tolist()
    if theta == 0:
        return None
    return centroid[0] - radius * v / theta, centroid[1] + radius * u / theta


def _solve_bolts(group: BoltGroup, load: Load, method: Method) -> Solution:
    arrays = batch.prepare(group.offsets, group.strengths)
    w = _scaled_load(load, centroidal_moment(group, load), arrays.radius)
    results = batch.run(arrays, batch.one_load(w), 1, method, details=True, tolerance=TOLERANCE)
    factor = float(results.factors[0])
    if not factor > 0:
        raise ConvergenceError(
            f"no converged {method} solution for {len(group)} bolts under {load}."
        )
    q = results.motions[:, 0] if w[2] else w  # a concentric load is an exact translation
    forces, residual = bolt_forces(arrays.bolts, q, factor * w, method)
    strength = float(group.strengths.sum()) / len(group)
    c = factor * (load.force or abs(load.m))
    center = _center(group.centroid, arrays.radius, q)
    return Solution(method, factor * strength, c * strength, c, center, forces * strength, residual)


def bolt_forces(bolts: Array, q: Array, carried: Array, method: str) -> tuple[Array, float]:
    """The forces under the motion `q`, and the part of `carried` that they leave unbalanced."""
    place = bolts[:, 0] + 1j * bolts[:, 1]
    slip = complex(q[0], q[1]) + 1j * q[2] * place
    size = np.abs(slip)
    share = size / size.max()
    response = curve.resistance(share) if method == "ic" else share if method == "elastic" else 1
    forces = slip * (bolts[:, 2] * response / np.maximum(size, limits.SMALLEST))
    force = complex(carried[0], carried[1])

    # At the center a bolt's slip says little about its force: the curve is vertical there, and a
    # plastic bolt carries anything up to its strength. Statics gives it instead.
    nearest = share.argmin()
    if share[nearest] < AT_THE_CENTER:
        forces[nearest] += force - forces.sum()
    unbalanced = math.hypot(abs(forces.sum() - force), np.vdot(place, forces).imag - carried[2])
    return forces.view(np.float64).reshape(-1, 2), unbalanced / math.hypot(*carried)
