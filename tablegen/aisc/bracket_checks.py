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
from tablegen.model.errors import DesignWarning, InputError, choose
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array, Point, finite, positive

TENSION, SUPPORT = "tension with shear", "prying of the support"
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
        self.support = flange(group, bolt, held) if (held := bracket.supporting) else None
        y = heights(group, bracket)
        self.cases = {1: case_1(y, bolt.area, bracket.effective_width), 2: case_2(y)}

    @property
    def unchecked(self) -> tuple[str, ...]:
        lacks = " and ".join(self.bracket.lacks_for_prying)
        own = [f"PRYING (give {lacks})"] if lacks else []
        return *own, *([] if lacks or self.support else [SUPPORT]), *self.shear.unchecked

    def checks(self, case: Distribution, p: Any, e: Any, pull: Any) -> dict[str, Check]:
        bolt, design = self.bolt, self.design
        shear, tension = p / self.count, p * e * case.tensions.max() + pull / self.count
        checks = {name: Check(shear, value) for name, value in self.shear.checked.items()}
        if bolt.slip:
            checks["slip"] = Check(
                shear, checks["slip"].available * slip_reduction(bolt, tension, design)
            )
        stress = tension_with_shear(bolt, shear / self.shear.checked["bolt shear"])
        tc = strength.RUPTURE(design) * stress * bolt.area * bolt.system.stress_times_area
        checks[TENSION] = Check(tension, tc)
        for name, plate in ("prying", self.flange), (SUPPORT, self.support):
            if plate:
                checks[name] = Check(tension, prying(plate, tc, design).q * tc)
        return checks

    def capacity(
        self, case: Distribution, e: Array, rates: Point = (1, 0), held: float = 0
    ) -> tuple[Array, list[str]]:
        """The greatest x at each `e`, and its limit state, under a load and a pull of `rates`
        times x, beside a pull that is `held`. More load never eases a check.
        """

        def checks(x: Array) -> dict[str, Check]:
            return self.checks(case, rates[0] * x, e, held + rates[1] * x)

        def failing(x: Array) -> Array:
            return np.array([demand > available for demand, available in checks(x).values()])

        strongest = max(
            self.shear.value, self.bolt.fnt * self.bolt.area * self.bolt.system.stress_times_area
        )
        high = np.full(e.shape, 1.5 * self.count * strongest / max(rates))  # fails for certain
        spent = failing(0 * high).any(axis=0)  # by the held pull alone
        while (too_high := failing(high / 2).any(axis=0) & ~spent).any():
            high = np.where(too_high, high / 2, high)
        low = high / 2
        for _ in range(BISECTIONS):
            middle = (low + high) / 2
            fails = failing(middle).any(axis=0)
            low, high = np.where(fails, low, middle), np.where(fails, middle, high)
        names, reached = list(checks(high)), failing(np.where(spent, 0, high))
        return np.where(spent, 0, low), [names[first] for first in reached.argmax(axis=0)]

    def greatest_loads(self, e: Array) -> dict[str, NDArray[Any]]:
        """At each `e`: both cases' loads, and the governing case with its limit state and load."""
        first, why_first = self.capacity(self.cases[1], e, held=self.bracket.tension or 0)
        second, why_second = self.capacity(self.cases[2], e, held=self.bracket.tension or 0)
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
    A direct pull is scaled along with the load, and is the `capacity` of a hanger.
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
    support_prying: Prying | None = None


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


def check_load(p: float, e: float, bracket: Bracket) -> None:
    if p or not bracket.tension:
        positive(p, "p")
    if e < 0:
        raise InputError(f"e must be zero or more, not {e:g}.")


def solve_bracket(
    group: BoltGroup, bolt: Bolt, bracket: Bracket, p: float, e: float, design: str
) -> BracketSolution:
    """A downward load `p`, `e` out from the faying surface, by "LRFD" or "ASD"."""
    p, e = finite(p, "p"), finite(e, "e")
    check_load(p, e, bracket)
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
    pull = ready.bracket.tension or 0
    checks = {
        name: Check(*map(float, pair)) for name, pair in ready.checks(case, p, e, pull).items()
    }
    size = p or pull
    (capacity,), (limit_state,) = ready.capacity(case, np.array([e]), (p / size, pull / size))
    tension, tc = checks[TENSION]
    own, support = (
        Prying(*map(float, prying(plate, tc, ready.design))) if plate else None
        for plate in (ready.flange, ready.support)
    )
    return BracketCase(
        depth=case.axis,
        inertia=case.inertia,
        arm=case.arm,
        tension=tension,
        shear=p / ready.count,
        tensions=p * e * case.tensions + pull / ready.count,
        checks=checks,
        prying=own,
        capacity=float(capacity),
        limit_state=limit_state,
        dcr=float(size / capacity),
        support_prying=support,
    )
