"""A second opinion on welds: slow solvers on scipy that share no numerics with the kernel.

They have their own geometry and their own copy of the law (on purpose), integrate by the
double-exponential rule, and tell a stable root by finite differences.
"""

import math
from typing import Any

import numpy as np
from scipy import optimize

from tablegen.model.errors import ConvergenceError
from tablegen.model.load import Load, table_load
from tablegen.model.numbers import Array
from tablegen.model.weld import Weld
from tablegen.model.weld_shapes import WeldPattern

_STEPS = np.arange(-30, 31) / 10
_NODES = (1 + np.tanh(np.pi / 2 * np.sinh(_STEPS))) / 2
_WEIGHTS = np.pi / 40 * np.cosh(_STEPS) / np.cosh(np.pi / 2 * np.sinh(_STEPS)) ** 2
_STARTS = [(0, 0)] + [
    (r * math.cos(turn), r * math.sin(turn))
    for r in (0.06, 0.3, 0.9)
    for turn in np.arange(0.2, 6.3, 0.8)
]


class _Problem:
    """Points and slips are complex numbers."""

    def __init__(self, weld: Weld, load: Load, inset: float) -> None:
        ends = weld.segments @ (1, 1j)
        lengths = np.abs(ends[:, 1] - ends[:, 0])
        middle = lengths @ ends.mean(axis=1) / lengths.sum()
        self.scale = float(np.abs(ends - middle).max())
        self.first, self.last = ((ends[:, [end]] - middle) / self.scale for end in (0, 1))
        self.inset = np.minimum(inset / lengths, 0.5)[:, None]
        self.load = np.array(
            [load.px, load.py, load.moment_about((middle.real, middle.imag)) / self.scale]
        )
        self.axes = np.linalg.svd(self.load[None])[2]
        self.axes[0] = self.load / np.linalg.norm(self.load)

    def slips(self, lean: Any, shares: Array) -> tuple[Any, Any]:
        u, v, turn = np.array([1, *lean]) @ self.axes
        places = self.first + shares * (self.last - self.first)
        return places, u + 1j * (v + turn * places)

    def points(self, lean: Any) -> tuple[Any, Any, Array]:
        """Places, slips and lengths, with each segment cut where it slips along its own axis."""
        across = (self.slips(lean, np.array([0, 1]))[1] / (self.last - self.first)).imag
        crossing = across[:, :1] * across[:, 1:] < 0
        cut = np.where(crossing, across[:, :1] / np.where(crossing, -np.diff(across), 1), 0.5)
        lengths = np.hstack([cut * _WEIGHTS, (1 - cut) * _WEIGHTS]) * np.abs(self.last - self.first)
        return *self.slips(lean, np.hstack([cut * _NODES, cut + (1 - cut) * _NODES])), lengths

    def angles(self, slips: Any) -> Array:
        local = slips / (self.last - self.first)
        return np.asarray(np.degrees(np.arctan2(np.abs(local.imag), np.abs(local.real))))

    def resultant(self, lean: Any) -> Array:
        """Along the load, and then on the two axes on which it has nothing."""
        _, ends = self.slips(lean, np.hstack([self.inset, 1 - self.inset]))
        worst = (np.abs(ends) / np.minimum(1.087 * (self.angles(ends) + 6) ** -0.65, 0.17)).max()
        places, slips, lengths = self.points(lean)
        t = self.angles(slips)
        p = np.abs(slips) / worst / (0.209 * (t + 2) ** -0.32)
        f = (1 + 0.5 * np.sin(np.radians(t)) ** 1.5) * np.abs(p * (1.9 - 0.9 * p)) ** 0.3
        forces = lengths * f * slips / (np.abs(slips) + 1e-300)
        return np.asarray(
            self.axes @ [forces.sum().real, forces.sum().imag, (places.conj() * forces).imag.sum()]
        )


def _ic(problem: _Problem, starts: int) -> float:
    def unbalanced(lean: Any) -> Array:
        return problem.resultant(lean)[1:]

    stable: list[float] = []
    for number, start in enumerate(_STARTS):
        if number >= starts and stable:
            break
        lean = optimize.root(unbalanced, start, tol=1e-12).x
        slopes = [unbalanced(lean + step) - unbalanced(lean - step) for step in 1e-7 * np.eye(2)]
        if np.abs(unbalanced(lean)).max() < 1e-9 and np.linalg.det(slopes) > 0:
            stable.append(problem.resultant(lean)[0])
    return min(stable, default=math.nan)


def _plastic(problem: _Problem) -> float:
    def work(lean: Any) -> float:
        _, slips, lengths = problem.points(lean)
        return float((lengths * np.abs(slips)).sum())

    options = {"xatol": 1e-7, "fatol": 1e-11, "initial_simplex": [(0, 0), (0.2, 0), (0, 0.2)]}
    return float(optimize.minimize(work, (0, 0), method="Nelder-Mead", options=options).fun)


def _elastic(problem: _Problem) -> float:
    places, _, lengths = problem.points((0, 0))
    px, py, m = problem.load / np.linalg.norm(problem.load)
    ends = np.hstack([problem.first, problem.last])
    forces = (px + 1j * py) / lengths.sum() + 1j * ends * m / (lengths * np.abs(places) ** 2).sum()
    return float(1 / np.abs(forces).max())


def factor(
    weld: Weld, load: Load, method: str = "ic", inset: float = 0, starts: int = len(_STARTS)
) -> float:
    """The multiple of `load` at which `weld` is at capacity; by IC, at the weakest stable root."""
    problem = _Problem(weld, load, inset)
    result = (
        _ic(problem, starts)
        if method == "ic"
        else {"elastic": _elastic, "plastic": _plastic}[method](problem)
    )
    if not result > 0:
        raise ConvergenceError(f"the scipy solver found no solution for the weld under {load}.")
    return float(weld.strength * result * problem.scale / np.linalg.norm(problem.load))


def coefficient(pattern: WeldPattern, a: float, angle: float, method: str = "ic") -> float:
    """Gives a shape's C under a load that is not concentric."""
    weld = pattern.weld(strength=0.6 * 70 * 0.707 / 16)
    return factor(weld, table_load(a, angle, centroid=weld.centroid), method, pattern.inset)
