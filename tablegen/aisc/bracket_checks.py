"""A bracket's bolts under shear and tension: the checks, and the greatest load that passes them."""

import warnings
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tablegen.aisc import strength
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import (
    Bracket,
    Distribution,
    case_1,
    case_2,
    cautions,
    check_geometry,
    flange,
    heights,
)
from tablegen.aisc.prying import Prying, prying
from tablegen.model.checks import Array, finite, positive
from tablegen.model.errors import DesignWarning, InputError, choose
from tablegen.model.group import BoltGroup

TENSION = "tension with shear"
BISECTIONS = 52  # one for each bit of a float64


class Check(NamedTuple):
    """On the most loaded bolt."""

    demand: Any
    available: Any


def tension_with_shear(bolt: Bolt, shear_ratio: Any) -> Any:
    """J3.8: F'nt = 1.3 Fnt - Fnt frv / (available Fnv), at most Fnt.

    `shear_ratio` is frv over the available Fnv. Past 1 the bolt has failed in shear already.
    """
    return bolt.fnt * np.minimum(1.3 - np.minimum(shear_ratio, 1), 1)


def slip_reduction(bolt: Bolt, tension: Any, design: str) -> Any:
    """J3.10: ksc = 1 - Tu / (Du Tb nb), with 1.5 Ta for ASD, on the most loaded bolt."""
    factored = tension if design == "LRFD" else 1.5 * tension
    return np.maximum(1 - factored / (strength.MEAN_PRETENSION * bolt.pretension), 0)


class Design:
    """One bracket, ready to be checked under any load. The input has been validated."""

    def __init__(self, group: BoltGroup, bolt: Bolt, bracket: Bracket, design: str) -> None:
        self.bolt, self.bracket, self.design, self.count = bolt, bracket, design, len(group)
        self.shear = strength.strength_in(group, bolt, design, angles=0)
        self.flange = flange(group, bolt, bracket)
        y = heights(group, bracket)
        self.cases = {1: case_1(y, bolt.area, bracket.effective_width), 2: case_2(y)}

    @property
    def unchecked(self) -> tuple[str, ...]:
        lacks = " and ".join(self.bracket.lacks_for_prying)
        return (
            f"PRYING (give {lacks})" if lacks else "prying of the support",
            *self.shear.unchecked,
        )

    def checks(self, case: Distribution, p: Any, e: Any) -> dict[str, Check]:
        bolt, design = self.bolt, self.design
        shear, tension = p / self.count, p * e * case.tensions.max()
        checks = {name: Check(shear, value) for name, value in self.shear.checked.items()}
        if bolt.slip:
            checks["slip"] = Check(
                shear, checks["slip"].available * slip_reduction(bolt, tension, design)
            )
        stress = tension_with_shear(bolt, shear / self.shear.checked["bolt shear"])
        tc = strength.RUPTURE(design) * stress * bolt.area * bolt.system.stress_times_area
        checks[TENSION] = Check(tension, tc)
        if self.flange:
            checks["prying"] = Check(tension, prying(self.flange, tc, design).q * tc)
        return checks

    def capacity(self, case: Distribution, e: Array) -> tuple[Array, list[str]]:
        """The greatest load at each `e`, and its limit state. More load never eases a check."""

        def failing(p: Array) -> Array:
            return np.array(
                [demand > available for demand, available in self.checks(case, p, e).values()]
            )

        high = np.full(e.shape, 1.5 * self.count * self.shear.value)  # fails in shear alone
        while (too_high := failing(high / 2).any(axis=0)).any():
            high = np.where(too_high, high / 2, high)
        low = high / 2
        for _ in range(BISECTIONS):
            middle = (low + high) / 2
            fails = failing(middle).any(axis=0)
            low, high = np.where(fails, low, middle), np.where(fails, middle, high)
        names = list(self.checks(case, high, e))
        return low, [names[first] for first in failing(high).argmax(axis=0)]

    def greatest_loads(self, e: Array) -> dict[str, NDArray[Any]]:
        """At each `e`: both cases' loads, and the governing case with its limit state and load."""
        first, why_first = self.capacity(self.cases[1], e)
        second, why_second = self.capacity(self.cases[2], e)
        case = self.governing(first, second)
        return {
            "case_1": first,
            "case_2": second,
            "case": case,
            "limit_state": np.where(case == 1, why_first, why_second),
            "load": np.where(case == 1, first, second),
        }

    def governing(self, capacity_1: Any, capacity_2: Any) -> Any:
        """The number of the case that governs."""
        return np.where(capacity_1 < capacity_2, self.bracket.case or 1, self.bracket.case or 2)


@dataclass(frozen=True, eq=False)
class BracketCase:
    """One case. `depth` is the neutral axis's height above the compression edge; `tension` and
    `shear` are the most loaded bolt's; `dcr` is the load over `capacity`, the greatest load.
    """

    depth: float
    inertia: float | None
    arm: float | None
    tension: float
    shear: float
    tensions: Array
    checks: dict[str, Check]
    prying: Prying | None
    capacity: float
    limit_state: str
    dcr: float


@dataclass(frozen=True)
class BracketSolution:
    """Both cases, the number of the one that governs, and the limit states not checked."""

    case_1: BracketCase
    case_2: BracketCase
    governing_case: int
    unchecked: tuple[str, ...]
    tributary: float | None = None  # the length p for prying

    @property
    def governing(self) -> BracketCase:
        return self.case_1 if self.governing_case == 1 else self.case_2


def solve_bracket(
    group: BoltGroup, bolt: Bolt, bracket: Bracket, p: float, e: float, design: str
) -> BracketSolution:
    """A downward load `p`, `e` out from the faying surface, by "LRFD" or "ASD"."""
    p, e = positive(p, "p"), finite(e, "e")
    if e < 0:
        raise InputError(f"e must be zero or more, not {e:g}.")
    check_geometry(group, bolt, bracket)
    for text in cautions([group], bolt, bracket):
        warnings.warn(text, DesignWarning, stacklevel=2)
    return solve_design(
        Design(group, bolt, bracket, choose(design, strength.DESIGNS, "design method")), p, e
    )


def solve_design(ready: Design, p: float, e: float) -> BracketSolution:
    """`solve_bracket`, for input that has been validated and warned of already."""
    first, second = (_solve_case(ready, case, p, e) for case in ready.cases.values())
    governing = int(ready.governing(first.capacity, second.capacity))
    length = ready.flange.p if ready.flange else None
    return BracketSolution(first, second, governing, ready.unchecked, length)


def _solve_case(ready: Design, case: Distribution, p: float, e: float) -> BracketCase:
    checks = {name: Check(*map(float, pair)) for name, pair in ready.checks(case, p, e).items()}
    (capacity,), (limit_state,) = ready.capacity(case, np.array([e]))
    tension, tc = checks[TENSION]
    pried = Prying(*map(float, prying(ready.flange, tc, ready.design))) if ready.flange else None
    return BracketCase(
        case.axis,
        case.inertia,
        case.arm,
        tension,
        p / ready.count,
        p * e * case.tensions,
        checks,
        pried,
        float(capacity),
        limit_state,
        float(p / capacity),
    )
