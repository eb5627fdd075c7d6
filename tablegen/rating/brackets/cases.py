"""Cases I and II of the Manual's Part 7: how the bolts share a moment, and their checks."""

from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc import bolt_clauses as j3
from tablegen.aisc import bracket_clauses as part_7
from tablegen.aisc.clause import UNSHOWN, Area, Force, Length, Number, Working
from tablegen.aisc.prying import PART_9, with_prying
from tablegen.model.numbers import Array
from tablegen.rating.bolts.joint import BoltedJoint, situations
from tablegen.rating.bolts.one_bolt import SLIP, OneBolt
from tablegen.rating.brackets.flange import Flange, Prying, heights, prying
from tablegen.rating.brackets.joint import DOWNWARD, BracketJoint
from tablegen.rating.rating import Limit

TENSION = Limit("tension with shear", "bolts", "J3.8")
PRYING = Limit("prying", "bracket", PART_9)
SUPPORT = Limit("prying of the support", "support", PART_9)
FORCES = "Forces on the worst bolt"


class OnOneBolt(NamedTuple):
    demand: Any
    available: Any


def neutral_axis(y: Array, area: float, width: float) -> float:
    """Finds the depth d at which sum(Ab (y - d)) over the bolts above it is b_eff d^2 / 2.

    With the set of bolts above fixed, that is a quadratic in d. Leaving out a bolt that is above
    the axis, or counting one that is below, lowers the root; so the largest root is the true one.
    """
    count = np.arange(1, len(y) + 1)
    first_moment = np.cumsum(np.sort(y)[::-1])
    roots = 2 * first_moment / (count + np.sqrt(count**2 + 2 * width * first_moment / area))
    return float(roots.max())


class Case:
    """A bracket by Case I or Case II, ready to be checked under any load."""

    def __init__(self, joint: BracketJoint, number: int, work: Working = UNSHOWN) -> None:
        self.joint, self.number, self.work = joint, number, work
        group, bolt, design = joint.group, joint.bolt, joint.design
        ((situation, _),) = situations(BoltedJoint(group, bolt, design), DOWNWARD, False)
        self.one_bolt = OneBolt(bolt, design, situation, work)
        work.heading(FORCES)
        self.n = work.taken("n", len(group), Number, "number of bolts", "given")
        self.A_b = self.one_bolt.area()
        self.y = heights(group, joint.bracket)
        self.inertia = self.arm = None
        if number == 1:
            self._balance_on_a_block()
        else:
            self._turn_about_the_centroid()
        self.in_shear = self.one_bolt.by_the_least_rule(group)
        self.flanges: dict[Limit, Flange] = {}
        for limit in PRYING, SUPPORT:
            work.heading(limit.title)
            if limit.part in joint.parts and (flange := joint.flange_in(limit.part, work)):
                self.flanges[limit] = flange

    def _balance_on_a_block(self) -> None:
        work, bracket = self.work, self.joint.bracket
        part = min(
            bracket.flanges, key=lambda part: part_7.effective_width(part.thickness, part.width)
        )
        t = work.given("t_f", part.thickness, Length, "thickness of the flange", "thickness")
        b_f = work.given("b_f", part.width, Length, "width of the flange", "width")
        b_eff = work(part_7.effective_width, t, b_f)
        meaning = "depth of the block, whose first moment equals that of the bolts above it"
        self.axis = work.taken(
            "d_n", neutral_axis(self.y, self.A_b, b_eff), Length, meaning, "Manual Part 7"
        )
        self.above = np.maximum(self.y - self.axis, 0)
        meaning = "sum of the squares of those bolts' heights above the axis"
        squares = work.taken("Sigma_y2", (self.above**2).sum(), Area, meaning, "given")
        self.inertia = work(part_7.inertia, self.A_b, squares, b_eff, self.axis)
        meaning = "height of the top bolt above the axis"
        self.c = work.taken("c", self.above.max(), Length, meaning, "given")

    def _turn_about_the_centroid(self) -> None:
        """Sets up Case II, in which the axis is at the centroid.

        A row on the axis takes no tension.
        """
        work, y = self.work, self.y
        self.axis, rounding = float(y.mean()), 1e-9 * np.ptp(y)
        self.above, below = y > self.axis + rounding, y < self.axis - rounding
        self.n_prime = work.taken(
            "n_prime", self.above.sum(), Number, "bolts above the centroid", "given"
        )
        meaning = "distance between the resultants of the bolts above and below"
        arm = y[self.above].mean() - y[below].mean()
        self.arm = work.taken("d_m", arm, Length, meaning, "Manual Part 7")

    def tensions(self, p: float, e: float, pull: float) -> Array:
        """Gives the tension in every bolt."""
        if self.number == 1:
            pulls = part_7.tension_by_case_1(p, e, self.above, self.A_b, self.inertia, pull, self.n)
        else:
            pulls = part_7.tension_by_case_2(
                p * self.above, e, self.n_prime, self.arm, pull, self.n
            )
        return np.asarray(pulls)

    def under(self, P: Force, e: Length, N: Force) -> dict[Limit, OnOneBolt]:
        """Checks the worst bolt under a load P at e from the faying surface, and a pull N."""
        work, design = self.work, self.joint.design
        work.heading(FORCES)
        r_v = work(part_7.shear_per_bolt, P, self.n)
        if self.number == 1:
            T = work(part_7.tension_by_case_1, P, e, self.c, self.A_b, self.inertia, N, self.n)
        else:
            T = work(part_7.tension_by_case_2, P, e, self.n_prime, self.arm, N, self.n)
        on_a_bolt = {limit: OnOneBolt(r_v, strength) for limit, strength in self.in_shear.items()}
        if SLIP in on_a_bolt:
            work.heading(SLIP.title)
            factor = j3.TENSION_IN_SLIP[design]
            D_u, T_b = self.one_bolt.pretension()
            left = work(j3.slip_with_tension, factor, T, D_u, T_b, on_a_bolt[SLIP].available)
            on_a_bolt[SLIP] = OnOneBolt(r_v, left)
        work.heading(TENSION.title)
        T_c = self.one_bolt.in_tension(r_v)
        on_a_bolt[TENSION] = OnOneBolt(T, T_c)
        for limit in self.flanges:
            on_a_bolt[limit] = OnOneBolt(T, work(with_prying, self.prying(limit, T_c).q, T_c))
        return on_a_bolt

    def prying(self, limit: Limit, tension: Force) -> Prying:
        self.work.heading(limit.title)
        return prying(self.flanges[limit], tension, self.joint.design, self.work)
