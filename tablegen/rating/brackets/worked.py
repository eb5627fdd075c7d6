"""A bracket's rating under one load, written out."""

import math

from tablegen.aisc.clause import Force, Length, Working
from tablegen.aisc.design import utilization
from tablegen.model.numbers import Array
from tablegen.rating.brackets.cases import FORCES, Case
from tablegen.rating.brackets.joint import BracketJoint
from tablegen.rating.brackets.solution import rate_one_load
from tablegen.rating.rating import THE_LOAD, Limit, Rating, check

NAMES = {1: "Case I", 2: "Case II"}


def work_bracket(joint: BracketJoint, p: float, e: float, work: Working) -> Rating:
    """Works the case that governs in full, and then proves each case's greatest load."""
    rating = rate_one_load(joint, p, e)
    pull = joint.bracket.tension or 0
    number, checks = int(rating.case[0]), []
    work.heading(THE_LOAD)
    P = work.taken("P", p, Force, "downward load", "given")
    arm = work.taken("e", e, Length, "its distance from the faying surface", "given")
    N = work.given("N", pull, Force, "direct pull", "tension")
    work.heading(FORCES)
    why = "the file asks for it" if joint.bracket.case else "it carries no more than the other"
    work.because(f"{NAMES[number]} is worked, since {why}.")
    for limit, (demand, strength) in Case(joint, number, work).under(P, arm, N).items():
        work.heading(limit.title)
        factor = float(rating.factors[number][limit][0])
        if limit.clause in ("J3.7", "J3.11"):  # its strength does not change with the load
            checks.append(check(work, limit, demand, strength))
        elif math.isfinite(factor):
            work.because("This strength falls as the load grows, so the ratio is one of loads.")
            checks.append(check(work, limit, P if p else N, _reached(work, p, pull, factor)))
    for case in number, 3 - number:
        _prove(joint, case, rating.factors[case], p, arm, work)
    return Rating(1, checks, rating.unchecked, rating.cautions)


def _reached(work: Working, p: float, pull: float, factor: float) -> Force:
    meaning = f"{'load' if p else 'pull'} at which demand and strength are equal"
    return work.taken(
        "P_c" if p else "N_c", factor * (p or pull), Force, meaning, "Manual Part 7, by iteration"
    )


def _prove(
    joint: BracketJoint,
    number: int,
    factors: dict[Limit, Array],
    p: float,
    e: Length,
    work: Working,
) -> None:
    """Shows that under a case's greatest load, its weakest check is just met."""
    limit = min(factors, key=lambda limit: factors[limit][0])
    factor = float(factors[limit][0])
    pull = joint.bracket.tension or 0
    work.heading(f"{NAMES[number]} at its greatest load")
    work.because(f"The limit state is {limit.name}. This ratio must come to 1.")
    P = work.taken(
        "P_g", factor * p, Force, f"greatest load by {NAMES[number]}", "Manual Part 7, by iteration"
    )
    N = (
        work.taken(
            "N_g", factor * pull, Force, "the pull, grown in step", "Manual Part 7, by iteration"
        )
        if pull
        else 0
    )
    with work.aside():
        demand, strength = Case(joint, number, work).under(P, e, N)[limit]
    work(utilization, demand, strength, named="dcr_g")
