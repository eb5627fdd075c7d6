"""The forces along a weld under a given motion, by the exact law; and the slow path."""

import math
from typing import NamedTuple

import numpy as np

from tablegen.model.numbers import Array, Point
from tablegen.model.weld import Weld
from tablegen.solvers.welds import law

POINTS = 24  # on each side of a segment's corner
BALANCED = 1e-9


class WeldForces(NamedTuple):
    """The forces along a weld of strength 1 at fracture, per unit length."""

    places: Array  # (segment, point, xy)
    forces: Array  # likewise
    lengths: Array  # that each point stands for
    fracture: Point

    def resultant(self, about: Point) -> Array:
        (x, y), (fx, fy) = (self.places - about).T, self.forces.T
        return np.array([(self.lengths.T * part).sum() for part in (fx, fy, x * fy - y * fx)])


def forces_at_fracture(weld: Weld, inset: float, motion: Array) -> WeldForces:
    """Scales a `motion`, (u, v, theta) about the centroid, to fracture, and gives its forces."""
    first, lengths = weld.segments[:, :1], weld.lengths[:, None]
    axes = np.diff(weld.segments, axis=1) / lengths[..., None]

    def slip(s: Array) -> tuple[Array, Array, Array, Array]:
        places = first + s[..., None] * axes
        slips = motion[:2] + motion[2] * (places - weld.centroid)[..., ::-1] * (-1, 1)
        across = slips[..., 1] * axes[..., 0] - slips[..., 0] * axes[..., 1]
        t = np.degrees(np.arctan2(np.abs(across), np.abs((slips * axes).sum(axis=-1))))
        return places, slips, across, t

    judged = np.minimum(inset, lengths / 2)
    ends, slips, _, t = slip(np.hstack([judged, lengths - judged]))
    ratios = np.linalg.norm(slips, axis=-1) / law.fracture_slip(t)
    tied = ratios > (1 - 1e-5) * ratios.max()  # of a symmetric weld's ends, the first is named
    x, y = ends[np.unravel_index(tied.argmax(), tied.shape)]

    corner = (-slip(0 * lengths)[2] / (motion[2] or 1e-30)).clip(0, lengths)
    nodes, weights = np.polynomial.legendre.leggauss(POINTS)
    near = (nodes + 1) / 2
    reaches = (-corner, lengths - corner)
    places, slips, _, t = slip(np.hstack([corner + reach * near**2 for reach in reaches]))
    d = np.linalg.norm(slips, axis=-1) + 1e-300
    forces = slips * (law.resistance(d / ratios.max(), t) / d)[..., None]
    stands_for = np.hstack([np.abs(reach) * weights * near for reach in reaches])
    return WeldForces(places, forces, stands_for, (float(x), float(y)))


def solve_slowly(weld: Weld, inset: float, load: Array, leans: Array) -> tuple[float, Array]:
    """The least factor among the roots near these starts, or 0; and its motion, as the kernel's."""
    from scipy.optimize import minimize

    in_radii = np.array([1, 1, math.sqrt(weld.size / weld.polar_moment)])
    size = np.linalg.norm(load * in_radii)
    w = load * in_radii / size
    plane = np.linalg.svd(w[None])[2][1:]

    def resultant(lean: Array) -> Array:
        at_fracture = forces_at_fracture(weld, inset, (w + lean @ plane) * in_radii)
        return np.asarray(at_fracture.resultant(weld.centroid) * in_radii)

    def unbalanced(lean: Array) -> float:
        return float(np.linalg.norm(plane @ resultant(lean)) / weld.size)

    roots = []
    limits = {"xatol": 1e-11, "fatol": BALANCED / 100, "maxfev": 600}
    for lean in leans:  # the simplex needs no derivative, and a root may lie on a corner of the law
        options = limits | {"initial_simplex": lean + np.array([(0, 0), (0.1, 0), (0, 0.1)])}
        minimum = minimize(unbalanced, lean, method="Nelder-Mead", options=options)
        if minimum.fun < BALANCED:
            roots.append((float(w @ resultant(minimum.x) / size), w + minimum.x @ plane))
    return min(roots, key=lambda root: root[0], default=(0.0, w))
