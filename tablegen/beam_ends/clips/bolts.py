"""The bolts in the angles' legs. Each counts with its own least strength, and they are added up."""

from functools import cached_property, lru_cache

import numpy as np

from tablegen import solvers
from tablegen.aisc import angle_clauses as part_10
from tablegen.aisc import bolt_clauses as j3
from tablegen.aisc import holes
from tablegen.aisc.bolt_clauses import group_strength
from tablegen.aisc.clause import Force, Length, Number, Stress
from tablegen.aisc.design import RUPTURE
from tablegen.beam_ends.clips.sizes import ClipSizes
from tablegen.model.group import BoltGroup
from tablegen.rating.bolts.joint import Situation, may_be_long
from tablegen.rating.bolts.one_bolt import SLIP, OneBolt
from tablegen.rating.rating import Limit, solved_by

IN_THE_WEB = Limit("bolts in the web", "bolts", "J3.7, J3.11")
IN_THE_SUPPORT = Limit("bolts in the support", "bolts", "J3.7, J3.11")


def about_the_bolts(e: float) -> np.ndarray:
    """Gives a unit shear at this distance from a line of bolts, as px, py and m."""
    return np.array([0.0, -1.0, -e])


@lru_cache(maxsize=4096)
def _coefficient(group: BoltGroup, e: float) -> float:
    return float(solvers.capacities(group, about_the_bolts(e)[:, None], "ic")[0][0])


class Bolts:
    """The bolts' available strengths. Each is worked once, when it is first needed."""

    def __init__(self, sizes: ClipSizes, is_pulled: bool = False) -> None:
        self.sizes, self.work, bolt, group = sizes, sizes.work, sizes.bolt, sizes.joint.group
        is_long = bool(group and may_be_long(group, bolt))
        is_turned = is_pulled and bolt.hole in holes.TURNED
        self.one_bolt = OneBolt(bolt, sizes.joint.design, Situation(is_long, is_turned), sizes.work)

    @cached_property
    def in_shear(self) -> dict[Limit, Force]:
        """One shear plane's strength, and its slip resistance if it has one."""
        return self.one_bolt.without_tearout()

    @cached_property
    def r_v(self) -> Force:
        shear, *slip = self.in_shear.values()
        return (
            self.work(part_10.lesser, shear, *slip, named="r_cp")
            if SLIP in self.in_shear
            else shear
        )

    @cached_property
    def d_h(self) -> Length:
        return self.one_bolt.hole(self.sizes.bolt.hole_shape().size_toward((0, 1)))

    @cached_property
    def between_holes(self) -> Length:
        return self.work(j3.clear_between_holes, self.sizes.s, self.d_h, named="l_ci")

    def at_a_hole(self, t: Length, F_u: Stress, l_c: Length, named: str) -> Force:
        """Gives the lesser of a ply's bearing and its tearout through this clear distance."""
        work, (bearing, tearout) = self.work, self.one_bolt.factors()
        both = (
            work(j3.bearing, bearing, self.one_bolt.diameter(), t, F_u),
            work(j3.tearout, tearout, l_c, t, F_u),
        )
        return self.sizes.available(
            work(part_10.lesser, *both, named="r_n"), RUPTURE, "J3.11", named
        )

    def in_an_angle(self, l_c: Length, named: str) -> Force:
        return self.at_a_hole(self.sizes.t, self.sizes.F_u, l_c, named)

    def in_the_web(self, l_c: Length, named: str) -> Force:
        return self.at_a_hole(self.sizes.t_w, self.sizes.F_ub, l_c, named)

    @cached_property
    def of_the_angle(self) -> tuple[Force, Force]:
        """Gives an angle's strength at an inner bolt, and at the one that pushes toward its end."""
        self.work.heading("Bearing and tearout: angle")
        inner = self.in_an_angle(self.between_holes, "r_ai")
        to_the_end = self.work(j3.clear_to_edge, self.sizes.l_ev, self.d_h, named="l_ca")
        return inner, self.in_an_angle(to_the_end, "r_ae")

    @cached_property
    def of_the_support(self) -> Force | None:
        """Gives the support's bearing strength for this beam at one bolt; None with no support."""
        sizes, work = self.sizes, self.work
        if not (held := sizes.clip.support):
            return None
        work.heading("Bearing and tearout: support")
        r_s = self.at_a_hole(sizes.t_s, sizes.F_us, self.between_holes, "r_s")
        if held.far:
            V_f = work.given("V_f", held.far.shear, Force, "shear of the far beam", "far")
            n_far = work.given("n_far", held.far.rows, Number, "its rows of bolts", "far")
            return work(part_10.less_the_far_beam, r_s, V_f, sizes.m, n_far)
        if held.faces == 1:
            return r_s
        n_f = work.given(
            "n_f", held.faces, Number, "faces of the support that have angles", "both_faces"
        )
        return work(part_10.shared_equally, r_s, n_f)

    def web_leg(self) -> Force:
        """Adds up the web leg's bolts.

        Tearout limits the angle's bottom bolt and a coped web's top.
        """
        sizes, work, cope = self.sizes, self.work, self.sizes.joint.cope
        r_v, (angle, angle_at_its_end) = self.r_v, self.of_the_angle
        work.heading("Bearing and tearout: web")
        web = web_at_the_top = self.in_the_web(self.between_holes, "r_wi")
        if cope and cope.depth:
            to_the_cut = work(j3.clear_to_edge, sizes.l_ec, self.d_h, named="l_cw")
            web_at_the_top = self.in_the_web(to_the_cut, "r_we")
        work.heading(IN_THE_WEB.title)
        inner = top = work(part_10.through_the_web, sizes.m, r_v, angle, web, named="r_inner")
        if cope and cope.depth:
            top = work(part_10.through_the_web, sizes.m, r_v, angle, web_at_the_top, named="r_top")
        bottom = work(
            part_10.through_the_web, sizes.m, r_v, angle_at_its_end, web, named="r_bottom"
        )
        return work(part_10.line_of_bolts, top, bottom, sizes.n, inner)

    def web_leg_under_a_pull(self, V: Force, N: Force, R: Force) -> Force:
        """Adds up the web leg's bolts, each tearing out along the resultant R of shear and pull."""
        sizes, work, r_v = self.sizes, self.work, self.r_v
        d_h, s = self.one_bolt.hole(sizes.bolt.hole_shape().size_toward((0, 0))), sizes.s
        work.heading(f"{IN_THE_WEB.title}, with the pull")
        to_the_end = work(
            part_10.toward_a_side, sizes.web().horizontal_edge, R, N, s, d_h, named="l_cwR"
        )
        web = self.in_the_web(to_the_end, "r_wR")
        angle = self.in_an_angle(
            work(part_10.toward_a_side, sizes.web_toe, R, N, s, d_h, named="l_caR"), "r_aR"
        )
        to_the_corner = work(
            part_10.toward_a_corner, sizes.web_toe, sizes.l_ev, R, N, V, s, d_h, named="l_ceR"
        )
        corner = self.in_an_angle(to_the_corner, "r_eR")
        inner = work(part_10.through_the_web, sizes.m, r_v, angle, web, named="r_innerR")
        bottom = work(part_10.through_the_web, sizes.m, r_v, corner, web, named="r_bottomR")
        return work(part_10.line_of_bolts, inner, bottom, sizes.n, inner)

    def _through_the_support(self, r_a: Force, named: str) -> Force:
        if (r_s := self.of_the_support) is None:
            return self.work(part_10.lesser, self.r_v, r_a, named=named)
        return self.work(part_10.through_the_support, self.r_v, r_a, r_s, named=named)

    def two_support_legs(self) -> Force:
        """Adds up the bolts of both support legs. Tearout limits each angle's top bolt."""
        _, (angle, angle_at_its_end), _ = self.r_v, self.of_the_angle, self.of_the_support
        self.work.heading(IN_THE_SUPPORT.title)
        inner = self._through_the_support(angle, "r_si")
        top = self._through_the_support(angle_at_its_end, "r_st")
        return self.work(part_10.two_lines, self.sizes.m, top, self.sizes.n, inner)

    def one_support_leg(self, e: Length) -> Force:
        """Rates a single angle's support leg by the IC method, with every bolt at the least
        strength.
        """
        sizes, work, group = self.sizes, self.work, self.sizes.joint.group
        _, at_the_ends, _ = self.r_v, self.of_the_angle, self.of_the_support
        work.heading(IN_THE_SUPPORT.title)
        wide = self.one_bolt.hole(sizes.bolt.hole_shape().size_toward((1, 0)))
        at_the_toe = self.in_an_angle(
            work(j3.clear_to_edge, sizes.support_toe, wide, named="l_ct"), "r_at"
        )
        angle = work(part_10.least_of_three, *at_the_ends, at_the_toe)
        meaning = "strength of these bolts at that eccentricity, over that of one"
        C = work.taken("C_bolts", _coefficient(group, float(e)), Number, meaning, solved_by("ic"))
        return work(group_strength, self._through_the_support(angle, "r_c"), C)
