"""The strengths of a tab's plate."""

import math
from functools import cached_property, lru_cache

import numpy as np

from tablegen import solvers
from tablegen.aisc import plate_clauses as j4
from tablegen.aisc.beams import STEELS
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import Force, Length, Moment, Number, Stress
from tablegen.aisc.design import RUPTURE, SHEAR_YIELDING, YIELDING
from tablegen.aisc.tabs import PART_10, thin_enough
from tablegen.beam_ends.blocks import (
    block_along_the_shear,
    flexural_rupture,
    flexure_of_a_rectangle,
)
from tablegen.beam_ends.tabs.detail import Tab
from tablegen.beam_ends.tabs.sizes import TabSizes
from tablegen.model.group import BoltGroup
from tablegen.rating.bolts.joint import Situation
from tablegen.rating.bolts.one_bolt import OneBolt
from tablegen.rating.rating import Limit, solved_by

SHEAR_YIELDS = Limit("shear yielding", "plate", "J4.2")
SHEAR_RUPTURES = Limit("shear rupture", "plate", "J4.2")
BLOCK = Limit("block shear", "plate", "J4.3")
FLEXURE = Limit("flexure", "plate", "F11")
FLEXURAL_RUPTURE = Limit("flexural rupture", "plate", "Manual Eq. 9-8")
YIELDING_TOGETHER = Limit("yielding interaction", "plate", PART_10)
DUCTILITY = Limit("ductility", "plate", PART_10)


@lru_cache(maxsize=1024)
def _known_in_shear(tab: Tab, bolt: Bolt, design: str) -> dict[Limit, Force]:
    """Gives the cache of a plate's shear strengths, which are the same on any beam."""
    return {}


class Plate:
    """The strengths of a tab's plate. Each is worked once, when it is first needed."""

    def __init__(self, sizes: TabSizes) -> None:
        self.sizes, self.work = sizes, sizes.work

    @cached_property
    def in_shear(self) -> dict[Limit, Force]:
        if self.work.is_shown:
            return self._in_shear()
        known = _known_in_shear(self.sizes.tab, self.sizes.bolt, self.sizes.joint.design)
        if not known:
            known |= self._in_shear()
        return known

    def _in_shear(self) -> dict[Limit, Force]:
        sizes, work, strengths = self.sizes, self.work, {}
        work.heading(SHEAR_YIELDS.title)
        nominal = work(j4.shear_yielding, sizes.F_y, sizes.l_p, sizes.t)
        strengths[SHEAR_YIELDS] = sizes.available(nominal, SHEAR_YIELDING, "J4.2", "V_cy")
        work.heading(SHEAR_RUPTURES.title)
        nominal = work(j4.shear_rupture, sizes.F_u, sizes.l_p, sizes.n, sizes.w_h, sizes.t)
        strengths[SHEAR_RUPTURES] = sizes.available(nominal, RUPTURE, "J4.2", "V_cr")
        work.heading(BLOCK.title)
        strengths[BLOCK] = block_along_the_shear(sizes, sizes.plate(), "V_cb")
        return strengths

    @cached_property
    def in_flexure(self) -> dict[Limit, Moment]:
        sizes, work = self.sizes, self.work
        work.heading(FLEXURE.title)
        Z = work(j4.plastic_modulus, sizes.t, sizes.l_p)
        lam = work(j4.slenderness, sizes.a, sizes.l_p, sizes.t)
        C_b = work.taken("C_b", j4.C_B, Number, "factor for the moment's gradient", PART_10)
        nominal = flexure_of_a_rectangle(work, sizes.F_y, sizes.E, Z, lam, C_b)
        strengths = {FLEXURE: sizes.available(nominal, YIELDING, "F1", "M_cy")}
        work.heading(FLEXURAL_RUPTURE.title)
        return strengths | {FLEXURAL_RUPTURE: flexural_rupture(sizes, Z)}


@lru_cache(maxsize=256)
def _c_prime(group: BoltGroup) -> float:
    return float(solvers.capacities(group, np.array([[0.0], [0.0], [1.0]]), "ic")[0][0])


def greatest_thickness(sizes: TabSizes) -> Length:
    """Gives the thickest plate that is ductile; infinite where that need not be checked."""
    joint, work = sizes.joint, sizes.work
    if not joint.why_extended:
        return math.inf
    work.heading(DUCTILITY.title)
    tab, bolt, units = joint.detail, joint.bolt, joint.units
    thin = [t <= thin_enough(bolt.d, units.inch) + 1e-9 for t in (tab.thickness, joint.beam.tw)]
    if tab.has_wide_edges(bolt) and {1: any(thin), 2: all(thin)}.get(tab.lines):
        parts = "the plate or the web is" if tab.lines == 1 else "both the plate and the web are"
        work.because(
            f"It is waived: both horizontal edges are at least 2 d, and {parts} at most d/2 + "
            "1/16 in."
        )
        return math.inf
    one_bolt = OneBolt(bolt, joint.design, Situation(), work)
    meaning = "pure-moment strength of the bolts over one's"
    C_prime = work.taken("C_prime", _c_prime(joint.group), Length, meaning, solved_by("ic"))
    fy = max(tab.steel.fy, STEELS["A572-50"][units.name][0])
    meaning = "the plate's yield stress, taken as at least Grade 50 by our rule"
    F_y = work.taken("F_ye", units.stress_of(fy), Stress, meaning, PART_10)
    return work(
        j4.ductile_thickness, one_bolt.shear_stress(), one_bolt.area(), C_prime, F_y, sizes.l_p
    )
