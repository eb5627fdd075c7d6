"""`solve`: one load on one group, with the center and the forces."""

import math
from typing import TypeAlias, cast

from tablegen.model import limits
from tablegen.model.errors import ConvergenceError, InputError
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load, require_load
from tablegen.model.numbers import Point
from tablegen.model.rectangle import Rectangle
from tablegen.model.solution import METHODS, Method, Solution
from tablegen.model.weld import Weld
from tablegen.solvers import lines_and_areas
from tablegen.solvers.bolts import batch
from tablegen.solvers.bolts.batch import Triple
from tablegen.solvers.bolts.forces import bolt_forces

Group: TypeAlias = BoltGroup | Weld | Rectangle

ROUNDING_ARM = 1e-12  # an arm below this many radii of gyration is rounding


def solve(group: Group, load: Load, method: str = "ic") -> Solution:
    """The group at its capacity under a multiple of `load`, by "ic", "elastic" or "plastic"."""
    batch.check_method(method)
    require_load(load)
    size = load.force or abs(load.m)
    if size < limits.SMALLEST:
        raise InputError("the load is too small to tell from zero. Give a force or a moment.")
    if isinstance(group, BoltGroup):
        return _solve_bolts(group, load, size, cast(Method, method))
    if isinstance(group, Weld) and method == "ic":
        from tablegen.solvers.welds.single import solve_weld

        return solve_weld(group, load, centroidal_moment(group, load)).solution
    if isinstance(group, Weld | Rectangle):
        return _solve_continuous(group, load, size, cast(Method, method))
    raise InputError(f"solve needs a BoltGroup, Weld or Rectangle, not {type(group).__name__}.")


def radius_of_gyration(group: Group) -> float:
    return math.sqrt(
        group.polar_moment / (len(group) if isinstance(group, BoltGroup) else group.size)
    )


def centroidal_moment(group: Group, load: Load) -> float:
    """The load's moment about the centroid: exactly 0 where it is only rounding."""
    if isinstance(group, BoltGroup):  # by way of a bolt, so no digits are lost far from the origin
        moment = load.moment_about((group.xy.item(0), group.xy.item(1)))
        moment += group.offsets.item(0) * load.py - group.offsets.item(1) * load.px
    else:
        moment = load.moment_about(group.centroid)
    return moment if abs(moment) > ROUNDING_ARM * radius_of_gyration(group) * load.force else 0.0


def _center(centroid: Point, radius: float, q: Triple) -> Point | None:
    u, v, theta = q
    if theta == 0:
        return None
    return centroid[0] - radius * v / theta, centroid[1] + radius * u / theta


def _solve_bolts(group: BoltGroup, load: Load, size: float, method: Method) -> Solution:
    arrays = batch.prepare(group)
    strength = group.mean_strength
    w = load.px, load.py, centroidal_moment(group, load) / arrays.radius
    factor, q = batch.run_one(arrays, w, method)
    if not factor > 0:
        raise ConvergenceError(
            f"no converged {method} solution for {len(group)} bolts under {load}."
        )
    q = q if w[2] else w  # a concentric load is an exact translation
    carried = factor * w[0], factor * w[1], factor * w[2]
    forces, residual = bolt_forces(arrays.bolts, q, carried, METHODS.index(method), strength)
    c = factor * size
    center = _center(group.centroid, arrays.radius, q)
    return Solution(method, factor * strength, c * strength, c, center, forces, residual)


def _solve_continuous(shape: Weld | Rectangle, load: Load, size: float, method: Method) -> Solution:
    if method == "ic":
        raise InputError(
            "the IC method is for bolts and welds. For an area, use the elastic or plastic method."
        )
    radius = radius_of_gyration(shape)
    strength = shape.strength
    w = load.px, load.py, centroidal_moment(shape, load) / radius
    factor, q, residual = lines_and_areas.solve(shape, w, radius, method)
    c = factor * size
    center = _center(shape.centroid, radius, q)
    return Solution(method, factor * strength, c * strength, c, center, None, residual)
