"""A tab's bolts, by the rating that every bolt group has."""

from dataclasses import replace

import numpy as np

from tablegen.aisc.clause import Working
from tablegen.beam_ends.tabs.joint import TabJoint
from tablegen.model.numbers import Array
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.bolts.rate import rate_bolts
from tablegen.rating.rating import THE_LOAD, Check, Limit, Rating

WITH_AXIAL = " with axial force"


# The plate and the web stand for the plies that a plain bolt would be given.
PLY_SOURCES = dict.fromkeys(("thickness", "fu", "ply"), "the detail")


def eccentricity(joint: TabJoint, is_conventional: bool) -> float:
    """Gives e: Table 10-9's share of a, or else the distance from the weld to the centroid."""
    tab = joint.detail
    return joint.table_10_9[0] * tab.a if is_conventional else tab.to_the_centroid


def under_shear(joint: TabJoint, shear: Array, work: Working) -> Rating:
    """Rates the shear alone. Uplift is rated as if it were downward."""
    is_conventional = not joint.why_extended
    if work.is_shown:
        return _rated(joint, np.zeros(1), -shear, is_conventional, work)
    unit = _rated(joint, np.zeros(1), -np.ones(1), is_conventional, work)
    checks = [Check(one.limit, one.ratio * shear, shear, one.strength) for one in unit.checks]
    cautions = [one._replace(where=np.any(one.where) & (shear > 0)) for one in unit.cautions]
    return Rating(len(shear), checks, (), cautions)


def under_both(joint: TabJoint, axial: Array, shear: Array, work: Working) -> Rating:
    """Rates the bolts as those of an extended tab, at the load's true angle."""
    rating = _rated(joint, axial, -shear, False, work)
    checks = [
        one._replace(limit=one.limit._replace(name=one.limit.name + WITH_AXIAL))
        for one in rating.checks
    ]
    return replace(rating, checks=checks)


def as_a_group(
    joint: TabJoint, px: Array, py: Array, is_conventional: bool
) -> tuple[BoltedJoint, Array]:
    """Gives a tab's bolts with their plies, and these forces about their centroid."""
    bolt = joint.with_plies("average" if is_conventional else "along-force")
    bolts = BoltedJoint(joint.group, bolt, joint.design)
    loads = np.array([px, py, py * eccentricity(joint, is_conventional)])
    if is_conventional:
        return bolts, loads
    turned = loads * [[1], [1], [-1]]
    first, second = rate_bolts(bolts, np.hstack([loads, turned])).ratio.round(12).reshape(2, -1)
    return bolts, np.where(second > first, turned, loads)


def _rated(joint: TabJoint, px: Array, py: Array, is_conventional: bool, work: Working) -> Rating:
    bolts, loads = as_a_group(joint, px, py, is_conventional)
    work.heading(THE_LOAD)
    if is_conventional:
        work.because(f"By Table 10-9, e is {'a' if joint.table_10_9[0] == 1 else 'a/2'}.")
    else:
        work.because("The shear acts at the weld, and its moment is taken in the worse sense.")
    rating = rate_bolts(bolts, loads, exhaustive=work.is_shown, work=work)
    checks = [one._replace(limit=_of_a_tab(one.limit)) for one in rating.checks]
    cautions = [one for one in rating.cautions if one.where is not True]  # the tab has the others
    return Rating(rating.count, checks, (), cautions)


def _of_a_tab(limit: Limit) -> Limit:
    return limit if limit.name.startswith("bolt") else limit._replace(name=f"bolt {limit.name}")
