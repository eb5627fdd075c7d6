"""One bracket under one load, with both cases in full."""

from dataclasses import dataclass

import numpy as np

from tablegen.aisc.bracket import Bracket
from tablegen.model.errors import FieldError
from tablegen.model.numbers import Array, positive
from tablegen.model.verdict import Verdict
from tablegen.rating.brackets.cases import PRYING, SUPPORT, TENSION, OnOneBolt
from tablegen.rating.brackets.flange import Prying
from tablegen.rating.brackets.joint import BracketJoint
from tablegen.rating.brackets.rate import BracketRating, rate_bracket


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
    checks: dict[str, OnOneBolt]
    prying: Prying | None
    capacity: float
    limit_state: str
    dcr: float
    support_prying: Prying | None = None


@dataclass(frozen=True)
class BracketSolution:
    """Both cases, the number of the one that governs, what was not checked, and the verdict."""

    case_1: BracketCase
    case_2: BracketCase
    governing_case: int
    unchecked: tuple[str, ...]
    tributary: float | None  # the length p for prying
    status: str  # "ok", "open" or "not ok"
    questions: tuple[str, ...]

    @property
    def governing(self) -> BracketCase:
        return self.case_1 if self.governing_case == 1 else self.case_2


def check_load(p: float, e: float, bracket: Bracket) -> None:
    if p or not bracket.tension:
        positive(p, "p")
    if e < 0:
        raise FieldError(f"`e` must be zero or more, not {e:g}.", "e")


def rate_one_load(joint: BracketJoint, p: float, e: float) -> BracketRating:
    """Rates a load together with the bracket's own pull, so that both scale."""
    return rate_bracket(joint, np.array([e]), p, joint.bracket.tension or 0)


def solution_of(
    joint: BracketJoint, rating: BracketRating, p: float, e: float, verdict: Verdict
) -> BracketSolution:
    first, second = (_in_full(rating, number, p, e) for number in (1, 2))
    length = joint.flange.p if joint.flange else None
    questions = tuple(question.in_full for question in verdict.questions)
    case, status = int(rating.case[0]), str(verdict.status)
    return BracketSolution(first, second, case, rating.unchecked, length, status, questions)


def _in_full(rating: BracketRating, number: int, p: float, e: float) -> BracketCase:
    case, factors = rating.cases[number], rating.factors[number]
    pull = case.joint.bracket.tension or 0
    checks: dict[str, OnOneBolt] = {}
    for limit, on_a_bolt in case.under(p, e, pull).items():  # of several plies, the weakest stays
        as_floats = OnOneBolt(*map(float, on_a_bolt))
        checks[limit.name] = min(as_floats, checks.get(limit.name, as_floats))
    tension, tc = checks[TENSION.name]
    pried = {limit: Prying(*map(float, case.prying(limit, tc))) for limit in case.flanges}
    factor = float(rating.greatest(number)[0])
    return BracketCase(
        depth=case.axis,
        inertia=case.inertia and float(case.inertia),
        arm=case.arm and float(case.arm),
        tension=tension,
        shear=p / case.n,
        tensions=case.tensions(p, e, pull),
        checks=checks,
        prying=pried.get(PRYING),
        capacity=factor * (p or pull),
        limit_state=min(factors, key=lambda limit: factors[limit][0]).name,
        dcr=1 / factor,
        support_prying=pried.get(SUPPORT),
    )
