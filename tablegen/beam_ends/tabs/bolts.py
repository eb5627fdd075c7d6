"""A tab's bolts, by the rating that every bolt group has."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tablegen.aisc.beams import rolled_webs
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import Working
from tablegen.aisc.plies import Ply
from tablegen.beam_ends.tabs.detail import Tab
from tablegen.beam_ends.tabs.joint import TabJoint
from tablegen.model.numbers import Array
from tablegen.model.verdict import Caution
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.bolts.rate import named_for_bolts, rate_bolts
from tablegen.rating.rating import THE_LOAD, Check, Limit, Rating

WITH_AXIAL = " with axial force"
# The plate and the web stand for the plies that a plain bolt would be given.
IMPLIED_KEYS = "thickness", "fu", "ply", "planes"
OTHER_SENSE = np.array([[1], [1], [-1]])  # of the moment


class Bolts(NamedTuple):
    """A tab's bolts and plate: all that their rating needs, except the web's thickness."""

    tab: Tab
    bolt: Bolt
    design: str
    web_fu: float
    web_edges: tuple[tuple[str, float], ...]
    is_conventional: bool
    e: float

    @classmethod
    def of(cls, joint: TabJoint, is_conventional: bool) -> "Bolts":
        web, e = (joint.beam.steel.fu, joint.web_edges), eccentricity(joint, is_conventional)
        return cls(joint.detail, joint.bolt, joint.design, *web, is_conventional, e)

    def through(self, tw: float) -> BoltedJoint:
        """Gives the bolts with their plies: the plate, and a web of this thickness."""
        tab = self.tab
        plate = {"top": tab.lev, "bottom": tab.lev, "right": tab.leh}
        plies = (
            Ply(tab.thickness, tab.steel.fu, edges=plate, side="supporting", name="plate"),
            Ply(tw, self.web_fu, edges=dict(self.web_edges), side="loaded", name="beam web"),
        )
        tearout = "average" if self.is_conventional else "along-force"
        return BoltedJoint(tab.group, replace(self.bolt, ply=plies, tearout=tearout), self.design)


def eccentricity(joint: TabJoint, is_conventional: bool) -> float:
    """Gives e: Table 10-9's share of a, or else the distance from the weld to the centroid."""
    return joint.table_10_9[0] * joint.detail.a if is_conventional else joint.detail.to_the_centroid


def under_shear(joint: TabJoint, shear: Array, work: Working) -> Rating:
    """Rates the shear alone. Uplift is rated as if it were downward."""
    is_conventional, tw = not joint.why_extended, joint.beam.tw
    if work.is_shown:
        return _rated(joint, np.zeros(1), -shear, is_conventional, work)
    webs = rolled_webs(joint.units)
    limits, ratios, cautions = _under_a_unit_shear(
        Bolts.of(joint, is_conventional), None if tw in webs else tw
    )
    limit_ratios = zip(limits, ratios[webs.get(tw, 0)], strict=True)
    checks = [Check(limit, ratio * shear) for limit, ratio in limit_ratios]
    return Rating(len(shear), checks, (), [caution.under(shear > 0) for caution in cautions])


@lru_cache(maxsize=1024)
def _under_a_unit_shear(
    bolts: Bolts, tw: float | None
) -> tuple[list[Limit], list[list[float]], list[Caution]]:
    """Rates one web; or, since that costs no more, the webs of all the W shapes at once.

    Gives the limit states, a row of their ratios for each web, and any cautions.
    """
    webs = np.array([tw] if tw else list(rolled_webs(bolts.tab.units)))
    group, load = bolts.through(webs[0]), np.array([[0.0], [-1.0], [-bolts.e]])
    senses = [load] if bolts.is_conventional else [load, load * OTHER_SENSE]
    ratings = [rate_bolts(group, sense, thicknesses=webs) for sense in senses]
    ratios = np.array(
        [
            np.broadcast_arrays(webs, *(check.ratio for check in rating.checks))[1:]
            for rating in ratings
        ]
    )
    worse = ratios.max(axis=1).round(12).argmax(axis=0)
    limits = [named_for_bolts(check.limit) for check in ratings[0].checks]
    cautions = [caution for caution in _of_the_loads(ratings[0]) if np.any(caution.where)]
    return limits, ratios[worse, :, np.arange(len(webs))].tolist(), cautions


def under_both(joint: TabJoint, axial: Array, shear: Array, work: Working) -> Rating:
    """Rates the bolts as those of an extended tab, at the load's true angle."""
    rating = _rated(joint, axial, -shear, False, work)
    checks = [
        check._replace(limit=check.limit._replace(name=check.limit.name + WITH_AXIAL))
        for check in rating.checks
    ]
    return replace(rating, checks=checks)


def as_a_group(
    joint: TabJoint, px: Array, py: Array, is_conventional: bool
) -> tuple[BoltedJoint, Array]:
    """Gives a tab's bolts with their plies, and these forces about their centroid."""
    bolts = Bolts.of(joint, is_conventional)
    group, loads = bolts.through(joint.beam.tw), np.array([px, py, py * bolts.e])
    if is_conventional:
        return group, loads
    turned = loads * OTHER_SENSE
    first, second = rate_bolts(group, np.hstack([loads, turned])).ratio.round(12).reshape(2, -1)
    return group, np.where(second > first, turned, loads)


def _rated(joint: TabJoint, px: Array, py: Array, is_conventional: bool, work: Working) -> Rating:
    bolts, loads = as_a_group(joint, px, py, is_conventional)
    work.heading(THE_LOAD)
    if is_conventional:
        work.because(f"By Table 10-9, e is {'a' if joint.table_10_9[0] == 1 else 'a/2'}.")
    else:
        work.because(
            "The shear acts at the weld. Its moment is taken in the worse sense, and tearout along "
            "each bolt's force. That rule is ours: the Design Examples look only downward."
        )
    rating = rate_bolts(bolts, loads, exhaustive=work.is_shown, work=work)
    checks = [check._replace(limit=named_for_bolts(check.limit)) for check in rating.checks]
    return Rating(rating.count, checks, (), _of_the_loads(rating))


def _of_the_loads(rating: Rating) -> list[Caution]:
    """Keeps the cautions that depend on the load. The tab's detail gives the others."""
    return [caution for caution in rating.cautions if caution.where is not True]
