"""The public functions that rate one bolt and one bracket."""

from collections.abc import Sequence

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket
from tablegen.aisc.design import DESIGNS
from tablegen.model.errors import InputError, choose, warn
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load, require_load
from tablegen.model.numbers import finite
from tablegen.model.solution import AT_CAPACITY, METHODS
from tablegen.model.verdict import ELSEWHERE, Answers, Verdict, warnings_among
from tablegen.rating import guesses
from tablegen.rating.bolts.cautions import detail_cautions
from tablegen.rating.bolts.joint import BoltedJoint, Situation
from tablegen.rating.bolts.one_bolt import BoltStrength, OneBolt
from tablegen.rating.bolts.rate import rate_bolts, weakest_bolt
from tablegen.rating.brackets.joint import BracketJoint
from tablegen.rating.brackets.solution import (
    BracketSolution,
    check_load,
    rate_one_load,
    solution_of,
)
from tablegen.rating.rating import about_the_centroid


def bolt_strength(
    bolt: Bolt,
    design: str,
    group: BoltGroup | None = None,
    load: Load | None = None,
    method: str = "ic",
) -> BoltStrength:
    """One bolt's available strength by "LRFD" or "ASD": the group's is C times its value.

    `group` gives the spacing for tearout, and the length of the joint. With no `load`, it may act
    in any direction; the rules "along-force" and "average" need one.
    """
    design = choose(design, DESIGNS, "design method")
    if group is not None and load is not None:
        require_load(load)
        if np.ptp(group.strengths):
            raise InputError("the group's bolts must be equal. Remove the strengths.")
        joint = BoltedJoint(group, bolt, design, choose(method, METHODS, "method"))
        loads = about_the_centroid(group, [load])
        rating = rate_bolts(joint, loads, skewed=not load.force, exhaustive=True)
        warn(warnings_among(rating.cautions))
        return rating.strength_under(0)
    if bolt.tearout != "least" or load is not None:
        raise InputError(
            f'tearout = "{bolt.tearout}" under a load needs both the group and the load.'
        )
    warn(warnings_among(detail_cautions(bolt, group)))
    if group:
        return weakest_bolt(BoltedJoint(group, bolt, design))
    alone = OneBolt(bolt, design, Situation(along_slots=bolt.hole == "long-slot-parallel"))
    return BoltStrength.of(alone.by_the_least_rule(None), alone.unchecked(has_group=False))


def solve_bracket(
    group: BoltGroup,
    bolt: Bolt,
    bracket: Bracket,
    p: float,
    e: float,
    design: str,
    *,
    checked_elsewhere: Sequence[str] = (),
) -> BracketSolution:
    """Checks a downward load `p`, `e` out from the faying surface, by "LRFD" or "ASD"."""
    p, e = finite(p, "p"), finite(e, "e")
    check_load(p, e, bracket)
    joint = BracketJoint(group, bolt, bracket, choose(design, DESIGNS, "design method"))
    rating = rate_one_load(joint, p, e)
    names = tuple(choose(name, ELSEWHERE, "check") for name in checked_elsewhere)
    answers = Answers(names, place="to solve_bracket")
    doubts = guesses.decisive(
        guesses.unsettled(guesses.bracket_guesses(joint), answers),
        joint,
        lambda other: rate_one_load(other, p, e).ratio[0],
    )
    cautions = answers.left_open([*rating.cautions, *doubts])
    verdict = Verdict.of(bool(rating.ratio[0] > AT_CAPACITY), cautions, joint.scope, joint.design)
    warn(verdict.warnings)
    return solution_of(joint, rating, p, e, verdict)
