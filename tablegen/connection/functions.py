"""The public functions that rate one bolt and one bracket."""

import numpy as np

from tablegen.aisc import detailing
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket
from tablegen.aisc.design import DESIGNS
from tablegen.inputs import guesses, mistakes
from tablegen.model.errors import InputError, choose, warn
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load, require_load
from tablegen.model.numbers import finite
from tablegen.model.solution import METHODS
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
from tablegen.rating.rating import about_the_centroid, warnings_among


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
    groups = [group] if group else []
    if group is not None and load is not None:
        require_load(load)
        if np.ptp(group.strengths):
            raise InputError("the group's bolts must be equal. Remove the strengths.")
        joint = BoltedJoint(group, bolt, design, choose(method, METHODS, "method"))
        loads = about_the_centroid(group, [load])
        rating = rate_bolts(joint, loads, skewed=not load.force, exhaustive=True)
        warn([*warnings_among(rating.cautions), *mistakes.in_bolts(bolt, groups)])
        return rating.strength_under(0)
    if bolt.tearout != "least" or load is not None:
        raise InputError(
            f'tearout = "{bolt.tearout}" under a load needs both the group and the load.'
        )
    warn([*detailing.cautions(bolt, groups), *mistakes.in_bolts(bolt, groups)])
    if group:
        return weakest_bolt(BoltedJoint(group, bolt, design))
    alone = OneBolt(bolt, design, Situation(along_slots=bolt.hole == "long-slot-parallel"))
    return BoltStrength.of(alone.by_the_least_rule(None), alone.unchecked(has_group=False))


def solve_bracket(
    group: BoltGroup, bolt: Bolt, bracket: Bracket, p: float, e: float, design: str
) -> BracketSolution:
    """Checks a downward load `p`, `e` out from the faying surface, by "LRFD" or "ASD"."""
    p, e = finite(p, "p"), finite(e, "e")
    check_load(p, e, bracket)
    joint = BracketJoint(group, bolt, bracket, choose(design, DESIGNS, "design method"))
    rating = rate_one_load(joint, p, e)
    doubts = guesses.decisive(
        guesses.of_a_bracket(joint), joint, lambda other: rate_one_load(other, p, e).ratio[0]
    )
    warn([*warnings_among(rating.cautions), *mistakes.in_a_bracket(joint), *doubts])
    return solution_of(joint, rating, p, e)
