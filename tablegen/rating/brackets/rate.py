"""The rating of a bracket: the greatest load that passes every check."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from tablegen.aisc.clause import least
from tablegen.model.numbers import Array
from tablegen.rating.brackets.cases import SUPPORT, Case
from tablegen.rating.brackets.joint import BracketJoint
from tablegen.rating.rating import Check, Limit, Mask, Rating

BISECTIONS = 62  # which narrow a range of 1e140 down to the last bit of a float64
LEAST_FACTOR, MOST_FACTOR = 1e-70, 1e70


@dataclass(frozen=True, eq=False)
class BracketRating(Rating):
    """The rating of a bracket.

    `factors` holds, by case and limit state, the multiple of each load that reaches it.
    """

    cases: dict[int, Case]
    factors: dict[int, dict[Limit, Array]]
    case: Any  # the number of the one that governs each load

    def greatest(self, case: int) -> Array:
        """Gives the greatest multiple of each load that passes by this case."""
        return np.asarray(least(*self.factors[case].values()))


PRYING = "PRYING, which needs the flange's Fu and the thickness of its stem"


def rate_bracket(
    joint: BracketJoint, e: Array, p: float, pull: float = 0, held: float = 0
) -> BracketRating:
    """Rates a load `p` at each `e`, with a `pull` that grows with it and one that is `held`.

    The case that carries less governs, unless the bracket names one.
    """
    cases = {number: Case(joint, number) for number in (1, 2)}
    factors = {number: _factors(case, e, p, pull, held) for number, case in cases.items()}
    first, second = (least(*by_limit.values()) for by_limit in factors.values())
    case = np.where(first < second, joint.bracket.case or 1, joint.bracket.case or 2)
    checks, size = [], p or pull
    for limit in factors[1]:
        factor = np.where(case == 1, factors[1][limit], factors[2][limit])
        with np.errstate(divide="ignore"):
            checks.append(Check(limit, 1 / factor, size, size * factor))
    prying = [PRYING] if joint.bracket.lacks_for_prying else [] if joint.support else [SUPPORT.name]
    unchecked = (*prying, *cases[1].one_bolt.unchecked())
    return BracketRating(len(e), checks, unchecked, joint.cautions, cases, factors, case)


def _factors(case: Case, e: Array, p: float, pull: float, held: float) -> dict[Limit, Array]:
    """Finds by bisection the factor at which each check fails. More load never eases one."""
    limits = list(case.under(p, e, pull))

    def fails(factors: Array) -> Mask:
        """Tries each check at the factors in its own row."""
        on_a_bolt = case.under(p * factors, e, held + pull * factors).values()
        return np.array(
            [(demand.demand > demand.available)[row] for row, demand in enumerate(on_a_bolt)]
        )

    low = np.full((len(limits), len(e)), LEAST_FACTOR)
    high = np.full_like(low, MOST_FACTOR)
    spent, reached = fails(0 * low), fails(high)  # the held pull alone may be too much
    for _ in range(BISECTIONS):
        middle = np.sqrt(low * high)
        failed = fails(middle)
        low = np.where(failed, low, middle)
        high = np.where(failed, middle, high)
    return dict(zip(limits, np.where(spent, 0, np.where(reached, low, np.inf)), strict=True))
