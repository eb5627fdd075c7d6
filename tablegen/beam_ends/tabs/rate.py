"""The rating of a whole shear tab."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tablegen.aisc import plate_clauses as j4
from tablegen.aisc.clause import UNSHOWN, Force, Moment, Working
from tablegen.beam_ends.joint import only_where
from tablegen.beam_ends.tabs import bolts
from tablegen.beam_ends.tabs.axial import axial_checks
from tablegen.beam_ends.tabs.joint import TabJoint
from tablegen.beam_ends.tabs.plate import (
    DUCTILITY,
    FLEXURE,
    SHEAR_YIELDS,
    YIELDING_TOGETHER,
    Plate,
    greatest_thickness,
)
from tablegen.beam_ends.tabs.sizes import TabSizes
from tablegen.beam_ends.tabs.support import support_checks
from tablegen.beam_ends.web import web_checks
from tablegen.beam_ends.whole import Flaw
from tablegen.model.numbers import Array
from tablegen.model.solution import AT_CAPACITY
from tablegen.model.verdict import Breach, Caution, Question
from tablegen.rating.bolts.joint import BoltedJoint, Situation
from tablegen.rating.bolts.one_bolt import OneBolt
from tablegen.rating.rating import THE_LOAD, Check, Rating, check

PUSHED = (
    "an extended tab is pushed, and the eccentricity of the plate's lap on the web is not checked. "
    "It can more than double an interaction."
)


NOT_DUCTILE = Flaw(
    DUCTILITY,
    "not ductile",
    "thick",
    "the plate is too thick for the connection to be ductile.",
)


@dataclass(frozen=True, eq=False)
class RatedTab(TabJoint):
    FLAW = NOT_DUCTILE

    def rate_as_drawn(self, loads: Array, work: Working) -> Rating:
        return rate_tab(self, loads, work)

    @cached_property
    def flaw(self) -> Flaw | None:
        thickest = greatest_thickness(TabSizes(self, UNSHOWN))
        return None if self.detail.thickness <= thickest * AT_CAPACITY else NOT_DUCTILE

    @property
    def greatest_shear(self) -> float:
        """An upper bound on its shear: the plate's strength, or the bolts' with no eccentricity."""
        one_bolt = OneBolt(self.bolt, self.design, Situation()).without_tearout()
        plate = Plate(TabSizes(self, UNSHOWN)).in_shear
        return float(min(*plate.values(), self.detail.bolts * min(one_bolt.values())))

    def solved_groups(self, px: float, py: float) -> Iterator[tuple[str, BoltedJoint, Array]]:
        solved = {"shear": (0.0, not self.why_extended)} if py else {}
        solved |= {"shear and axial force": (px, False)} if px else {}
        for name, (axial, is_conventional) in solved.items():
            forces = np.array([axial], float), np.array([-abs(py)])
            group, loads = bolts.as_a_group(self, *forces, is_conventional)
            yield name, group, loads[:, 0]


def rate_tab(joint: TabJoint, loads: Array, work: Working = UNSHOWN) -> Rating:
    """Rates the shear alone, and then with any axial force. The tab must fit its beam."""
    axial = loads[0]
    shear = np.abs(loads[1])
    count = loads.shape[1]
    work.heading(THE_LOAD)
    work.because(in_words(joint))
    V = work.taken("V", shear, Force, "shear", "given")
    plate = Plate(TabSizes(joint, work))
    checks: list[Check] = []
    cautions: list[Caution] = []
    has_axial = axial != 0
    is_extended = bool(joint.why_extended)
    N = work.taken("N", np.abs(axial), Force, "axial force", "given") if has_axial.any() else 0
    M = work(j4.moment_at_the_bolts, V, plate.sizes.a) if is_extended or has_axial.any() else 0
    if shear.any():
        with work.within("Bolts", bolts.IMPLIED_KEYS):
            rated = bolts.under_shear(joint, shear, work)
        checks += [*rated.checks, *_under_shear(plate, V, M)]
        cautions += rated.cautions
    if has_axial.any():
        with work.within("Bolts with the axial force", bolts.IMPLIED_KEYS):
            rated = bolts.under_both(joint, np.where(has_axial, axial, 1), shear, work)
        for with_axial in (*rated.checks, *axial_checks(plate, V, N, M, axial < 0)):
            checks.append(only_where(with_axial, has_axial))
        cautions += [caution.under(caution.where & has_axial) for caution in rated.cautions]
        cautions.append(Question(PUSHED, where=is_extended & (axial < 0), elsewhere="stability"))
    if held := joint.detail.support:
        checks += support_checks(plate.sizes, held, V, N if has_axial.any() else None)
    for too_thick in _ductility(plate.sizes):
        checks.append(too_thick)
        most = f"{too_thick.strength:.3f} {joint.units.length}"
        text = (
            f"the plate is too thick to be ductile, under any load. It may be at most {most} thick."
        )
        cautions.append(Breach(text, "thickness"))
    return Rating(count, checks, joint.unchecked(axial), cautions)


def in_words(joint: TabJoint) -> str:
    if joint.why_extended:
        return f"The tab is extended, since {'; and '.join(joint.why_extended).rstrip('.')}."
    return "The tab is within every limit of the conventional configuration."


def _under_shear(plate: Plate, V: Force, M: Moment) -> Iterator[Check]:
    sizes, work = plate.sizes, plate.work
    for limit, strength in plate.in_shear.items():
        work.heading(limit.title)
        yield check(work, limit, V, strength)
    if sizes.joint.why_extended:
        for limit, strength in plate.in_flexure.items():
            work.heading(limit.title)
            yield check(work, limit, M, strength)
        work.heading(YIELDING_TOGETHER.title)
        pairs = V, plate.in_shear[SHEAR_YIELDS], M, plate.in_flexure[FLEXURE]
        yield Check(YIELDING_TOGETHER, work(j4.two_ratios, *pairs, named="dcr_#"))
    yield from web_checks(sizes, V)


def _ductility(sizes: TabSizes) -> Iterator[Check]:
    """Fails a plate that is too thick to be ductile. A thinner one adds no check."""
    thickest, work = greatest_thickness(sizes), sizes.work
    if sizes.tab.thickness > thickest * AT_CAPACITY:
        work.because("The plate is thicker than that, so the tab is not OK under any load.")
        yield check(work, DUCTILITY, sizes.t, thickest)
    elif math.isfinite(thickest):
        work.because("The plate is no thicker than that, so it is ductile.")
