"""The rating of a bolt group under loads in its plane: C times the strength of one bolt."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from tablegen import solvers
from tablegen.aisc import holes
from tablegen.aisc.bolt_clauses import group_strength
from tablegen.aisc.clause import UNSHOWN, Length, Number, Working, least
from tablegen.model.numbers import Array
from tablegen.model.pattern import AS_GIVEN, signs_of
from tablegen.rating.bolts import tearout, worked
from tablegen.rating.bolts.cautions import bolt_cautions
from tablegen.rating.bolts.joint import BoltedJoint, Situation, may_be_long, situations
from tablegen.rating.bolts.one_bolt import BoltStrength, OneBolt
from tablegen.rating.rating import (
    THE_LOAD,
    Check,
    Limit,
    Rating,
    check,
    demand_of,
    of_load,
    solved_by,
)

MEAN_TEAROUT = Limit("tearout", "plies", "J3.11")
ALONG_SLOTS = Limit("slots not normal to the load", "bolts", "J3.3")


@dataclass(frozen=True, eq=False)
class BoltRating(Rating):
    """The group's strength by a limit state is C times one bolt's, in `strengths`."""

    strengths: dict[Limit, Any]
    bolts: Sequence[tuple[OneBolt, Any]]  # in each situation, with the index of its loads

    @cached_property
    def one_bolt(self) -> Any:
        """The least of `strengths`: one value, or one for each load."""
        return least(*self.strengths.values())

    def bolt_under(self, load: int) -> OneBolt:
        return next(
            one_bolt for one_bolt, which in self.bolts if load in np.arange(self.count)[which]
        )

    def strength_under(self, load: int) -> BoltStrength:
        by_limit = {limit: of_load(values, load) for limit, values in self.strengths.items()}
        reached = {limit: value for limit, value in by_limit.items() if np.isfinite(value)}
        return BoltStrength.of(reached, self.bolt_under(load).unchecked())


def rate_bolts(
    joint: BoltedJoint,
    loads: Array,
    *,
    skewed: Any = False,
    factors: Array | None = None,
    exhaustive: bool = False,
    thicknesses: Array | None = None,
    work: Working = UNSHOWN,
) -> BoltRating:
    """Rates loads that are given as rows of px, py, and m about the centroid. None may be zero.

    `skewed` marks the loads to which a transverse slot cannot be normal. `factors` are the
    multiples of the loads that bolts of strength 1 carry, if the caller has solved for them. An
    `exhaustive` rating also finds a tearout that does not govern. With `thicknesses`, one load is
    rated on each of them in the last ply, and each check has a ratio for each.
    """
    cautions = bolt_cautions(joint, loads, skewed)
    size = demand_of(loads, work)
    sorted_loads = list(situations(joint, loads, skewed))
    count = loads.shape[1]
    bolts = [
        (OneBolt(joint.bolt, joint.design, s, work, thicknesses), which)
        for s, which in sorted_loads
    ]
    solved, strengths = np.empty(count), dict[Limit, Any]()
    for one_bolt, which in bolts:
        known = None if factors is None else factors[which]
        solved[which], by_limit = _strengths(joint, one_bolt, loads[:, which], known, exhaustive)
        for limit, strength in by_limit.items():
            if len(bolts) == 1:
                strengths[limit] = strength
            else:
                strengths.setdefault(limit, np.full(count, np.inf))[which] = strength

    checks: list[Check] = []
    c = _coefficient(joint, loads, solved * size, work)
    for limit, strength in strengths.items():
        work.heading(limit.title)
        with np.errstate(divide="ignore"):
            checks.append(check(work, limit, size, work(group_strength, strength, c)))
    unchecked = dict.fromkeys(text for group_bolt, _ in bolts for text in group_bolt.unchecked())
    count = count if thicknesses is None else len(thicknesses)
    return BoltRating(count, checks, tuple(unchecked), cautions, strengths, bolts)


def _coefficient(joint: BoltedJoint, loads: Array, c: Array, work: Working) -> Any:
    """States C; or under a pure moment C', which is a length."""
    work.heading(THE_LOAD)
    symbol, kind = ("C_prime", Length) if work.is_shown and not loads[:2].any() else ("C", Number)
    meaning = f"strength of these {len(joint.group)} bolts under this load, over that of one"
    return work.taken(symbol, c, kind, meaning, solved_by(joint.method))


def _strengths(
    joint: BoltedJoint, one_bolt: OneBolt, loads: Array, factors: Array | None, exhaustive: bool
) -> tuple[Array, dict[Limit, Any]]:
    """Solves loads that share a situation. Gives their factors, and one bolt's strengths."""
    situation = one_bolt.situation
    if situation.along_force:
        by_limit = one_bolt.without_tearout()
        factors, torn = tearout.along_force(
            joint, one_bolt, loads, least(*by_limit.values()), exhaustive
        )
        by_ply = {
            limit: row for (_, limit), row in zip(one_bolt.plies("tearout"), torn, strict=True)
        }
        by_limit |= (
            worked.along_force(joint, one_bolt, loads[:, 0], by_ply)
            if one_bolt.work.is_shown
            else by_ply
        )
    elif situation.averaged and one_bolt.work.is_shown:
        by_limit = one_bolt.without_tearout()
        one_bolt.work.heading(MEAN_TEAROUT.title)
        by_limit[MEAN_TEAROUT] = worked.average(
            joint, one_bolt, loads[:, 0], min(by_limit.values())
        )
    elif situation.averaged:
        by_limit = one_bolt.without_tearout()
        by_limit[MEAN_TEAROUT] = tearout.average(joint, one_bolt, loads, least(*by_limit.values()))
    else:
        by_limit = one_bolt.by_the_least_rule(joint.group)
    if factors is None:
        capacities = (
            solvers.capacities(image, loads, joint.method, exact_forces=exhaustive)[0]
            for image, _ in tearout.images(joint)
        )
        factors = least(*capacities)
    if situation.turned and not joint.bolt.slip:
        by_limit[ALONG_SLOTS] = 0.0
    return factors, by_limit


def in_the_worst_orientation(joint: BoltedJoint, load: Array) -> Array:
    """Gives one load in its governing orientation, among those that the joint stands for."""
    mirrored = (
        np.array([load * (lean, 1, side) for side, lean in signs_of(joint.orientation)]).T + 0.0
    )
    ratios = rate_bolts(replace(joint, orientation=AS_GIVEN), mirrored).ratio
    return np.asarray(mirrored[:, ratios.round(9).argmax()])


def weakest_bolt(joint: BoltedJoint) -> BoltStrength:
    """Gives the least strength of one bolt under a load in any direction."""
    bolt = joint.bolt
    may_turn = bool(bolt.slots) and bolt.hole in holes.TURNED
    one_bolt = OneBolt(bolt, joint.design, Situation(may_be_long(joint.group, bolt), may_turn))
    return BoltStrength.of(one_bolt.by_the_least_rule(joint.group), one_bolt.unchecked())


def named_for_bolts(limit: Limit) -> Limit:
    """Names a limit state as it stands among those of a whole connection: "bolt tearout"."""
    return limit if limit.name.startswith("bolt") else limit._replace(name=f"bolt {limit.name}")
