"""The rule for reading between a table's cells, and its error, found by solving a finer grid.

The loads that a group can carry form a nearly convex set. A load between four cells is a positive
sum of their four loads, so the same sum of their 1/C is nearly an upper bound on its own.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from tablegen.model.numbers import Array

MOST_PARTS = 8, 15  # of a step of ex; and of angle, which is divided down to about a degree
BUDGET = 3e8  # bolts times cases, a few seconds; past it each step is only halved
NEGLIGIBLE = 0.001  # an overestimate up to this is not taken off
MARGIN = 1.1  # on a larger one, for what lies between the points of the finer grid
RULE = (
    "Between cells, interpolate 1/C and not C: linearly in ex on each of the two neighboring angle "
    "pages, and then between the pages with the weights sin(θ2 − θ) and sin(θ − θ1), each over "
    "sin(θ2 − θ1). A load between cells is that same sum of their loads, so the reading errs to "
    "the safe side."
)
BETWEEN_ANGLES = "[g1 sin(θ2 − θ) + g2 sin(θ − θ1)] / sin(θ2 − θ1)"
EQUATIONS = (  # each as the text has it, and as a book sets it
    (
        f"1/C = {BETWEEN_ANGLES}",
        "1 slash C = [g_1 sin(θ_2 - θ) + g_2 sin(θ - θ_1)] slash sin(θ_2 - θ_1)",
    ),
    *((symbol, "_".join(symbol)) for symbol in ("g1", "g2", "θ1", "θ2")),
)


class Error(NamedTuple):
    share: float  # of the true value, or 0
    where: str


@dataclass(frozen=True)
class Study:
    """The worst errors of reading between cells: the rule's, and plain linear interpolation's."""

    over: Error
    under: Error
    linear: Error
    parts: str  # into which the steps were divided
    label: str = "C"
    margin: float = 0  # added to the allowance, where the true value can jump

    @property
    def allowance(self) -> float:
        """The fraction by which a reading between cells is reduced, to keep it safe."""
        if self.over.share <= NEGLIGIBLE and not self.margin:
            return 0.0
        return math.ceil(1000 * (1 - 1 / (1 + MARGIN * self.over.share + self.margin))) / 1000


def worst_of(studies: Iterable[Study]) -> Study:
    listed = list(studies)
    return replace(
        listed[0],
        over=max(study.over for study in listed),
        under=max(study.under for study in listed),
        linear=max(study.linear for study in listed),
    )


def by_hand(down: str, value: str, angles: int) -> str:
    """Gives the note that tells a reader how to interpolate."""
    text = f"Between cells, interpolate 1/{value} (not {value}) linearly in {down}"
    if angles > 1:
        text += f", giving g1 and g2 at the angles θ1 and θ2; then 1/{value} = {BETWEEN_ANGLES}"
    return f"{text}."


def taken_off(study: Study) -> list[str]:
    """Gives the note for a table in which that rule can read high."""
    return [f"Take {study.allowance:.1%} off an interpolated value."] if study.allowance else []


class Finer:
    """An axis with each step divided, and for each point its two neighbors on the table's axis."""

    def __init__(self, axis: Array, parts: int, widest_step: float = math.inf) -> None:
        low, within = np.divmod(np.arange((len(axis) - 1) * parts + 1), parts)
        high = low + (within > 0)
        readable = axis[high] - axis[low] < widest_step
        self.low = low[readable]
        self.high = high[readable]
        self.share = within[readable] / parts
        self.step = axis[self.high] - axis[self.low]
        self.values = axis[self.low] + self.share * self.step

    def between(self, values: Array, weights: tuple[Array, Array] | None = None) -> Array:
        """Interpolates along the last axis of `values`, linearly unless there are weights."""
        first, second = weights or (1 - self.share, self.share)
        return np.asarray(values[..., self.low] * first + values[..., self.high] * second)


class Grid:
    """A table's loads with each step divided. Arrays are [down, angle]."""

    def __init__(self, down: Array, angle: Array, parts: tuple[int, int]) -> None:
        self.down = Finer(down, parts[0])
        self.angle = Finer(angle, parts[1], 180)
        self.parts = "{} × {}".format(*parts)
        self.loads = self.down.values[:, None], self.angle.values
        step = np.radians(np.where(self.angle.step, self.angle.step, 1))
        share = self.angle.share
        self._weights = (
            np.sin((1 - share) * step) / np.sin(step),
            np.sin(share * step) / np.sin(step),
        )

    @classmethod
    def within(
        cls,
        down: Array,
        angle: Array,
        work: float,
        most: tuple[int, int] = MOST_PARTS,
        least_cells: int = 2,
    ) -> "Grid | None":
        """Makes the finest grid that a table with this much `work` can afford.

        One cell has no grid.
        """
        if len(down) * len(angle) < least_cells:
            return None
        angle_parts = int(np.clip(np.ceil(np.diff(angle).max(initial=0)), 2, most[1]))
        affordable = work * most[0] * (angle_parts if len(angle) > 1 else 1) <= BUDGET
        return cls(down, angle, (most[0], angle_parts) if affordable else (2, 2))

    def by_the_rule(self, cells: Array) -> Array:
        return 1 / self.angle.between(self.down.between(1 / cells.T).T, self._weights)

    def least_corner(self, cells: Array) -> Array:
        down = np.minimum(cells[self.down.low], cells[self.down.high])
        return np.asarray(np.minimum(down[:, self.angle.low], down[:, self.angle.high]))

    def linearly(self, cells: Array) -> Array:
        return self.angle.between(self.down.between(cells.T).T)

    def study(
        self, cells: Array, exact: Array, names: Sequence[str], reading: Array | None = None
    ) -> Study:
        """Measures a reading of `cells`, by default the rule's, against the `exact` values.

        `names` say which group it is, and the last of them what runs down the page.
        """

        def error(ratios: Array, at: np.intp, sign: int) -> Error:
            i, j = np.unravel_index(at, ratios.shape)
            load = f"{names[-1]} = {self.down.values[i]:.4g}, {self.angle.values[j]:.4g}°"
            return Error(max(sign * float(ratios[i, j] - 1), 0.0), ", ".join([*names[:-1], load]))

        rule = (self.by_the_rule(cells) if reading is None else reading) / exact
        linear = self.linearly(cells) / exact
        over = error(rule, rule.argmax(), 1)
        under = error(rule, rule.argmin(), -1)
        return Study(over, under, error(linear, linear.argmax(), 1), self.parts)
