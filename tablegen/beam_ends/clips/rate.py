"""The rating of framing angles, whole: their bolts and welds, the angles, and the beam."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tablegen.aisc import angle_clauses as part_10
from tablegen.aisc import beam_clauses, detailing
from tablegen.aisc import plate_clauses as j4
from tablegen.aisc.clause import UNSHOWN, Force, Working
from tablegen.aisc.design import RUPTURE, SHEAR_YIELDING, YIELDING
from tablegen.beam_ends.blocks import block_along_the_shear, flexural_rupture
from tablegen.beam_ends.clips import welds
from tablegen.beam_ends.clips.bolts import IN_THE_SUPPORT, IN_THE_WEB, Bolts
from tablegen.beam_ends.clips.joint import ClipJoint
from tablegen.beam_ends.clips.pull import pull_checks
from tablegen.beam_ends.clips.sizes import ClipSizes
from tablegen.beam_ends.fit import Obstacle
from tablegen.beam_ends.joint import only_where
from tablegen.beam_ends.web import web_checks
from tablegen.model.numbers import Array
from tablegen.model.verdict import Caution
from tablegen.rating.bolts.cautions import long_slot_limits
from tablegen.rating.rating import THE_LOAD, Check, Limit, Rating, check

SHEAR_YIELDS = Limit("shear yielding", "angles", "J4.2")
SHEAR_RUPTURES = Limit("shear rupture", "angles", "J4.2")
WEB_LEG_BLOCK = Limit("block shear of the web leg", "angles", "J4.3")
SUPPORT_LEG_BLOCK = Limit("block shear of the support leg", "angles", "J4.3")
LEG_YIELDS = Limit("flexure of the support leg", "angles", "F11")
LEG_RUPTURES = Limit("flexural rupture of the support leg", "angles", "Manual Eq. 9-8")


@dataclass(frozen=True, eq=False)
class RatedClip(ClipJoint):
    def rate_as_drawn(self, loads: Array, work: Working) -> Rating:
        """Rates the shear alone, and then with any pull."""
        sizes, clip = ClipSizes(self, work), self.detail
        work.heading(THE_LOAD)
        V = work.taken("V", np.abs(loads[1]), Force, "shear", "given")
        bolts = Bolts(sizes) if self.bolt else None
        checks = [*_web_legs(sizes, bolts, V), *_support_legs(sizes, bolts, V)]
        in_shear, blocks = _in_shear(sizes), _blocks(sizes)
        for limit, strength in (in_shear | blocks).items():
            work.heading(limit.title)
            checks.append(check(work, limit, V, strength))
        checks += web_checks(sizes, V)
        pulls, cautions = loads[0] > 0, list[Caution]()
        if self.bolt and clip.count == 1 and not clip.support_leg.weld:
            cautions += long_slot_limits(self.bolt, loads[1] != 0)
        if pulls.any() and self.bolt and clip.count == 2 and not clip.support_leg.weld:
            work.heading(THE_LOAD)
            N = work.taken("N", np.where(pulls, loads[0], 1), Force, "pull", "given")
            pulled = pull_checks(sizes, V, N, in_shear, blocks.get(WEB_LEG_BLOCK))
            checks += [only_where(check, pulls) for check in pulled]
            cautions += [caution.under(pulls) for caution in detailing.tension_cautions(self.bolt)]
        return Rating(loads.shape[1], checks, self.unchecked(loads[0]), cautions)

    def own_obstacles(self) -> Iterator[Obstacle]:
        yield from super().own_obstacles()
        clip = self.detail
        is_shared = clip.support and clip.support.far and not clip.support_leg.weld
        if is_shared and (Bolts(ClipSizes(self, UNSHOWN)).of_the_support or 0) <= 0:
            words = "the far beam alone takes all that the support can bear at a bolt"
            yield Obstacle(words, words, "far")

    @property
    def greatest_shear(self) -> float:
        return float(min(_in_shear(ClipSizes(self, UNSHOWN)).values()))


def _web_legs(sizes: ClipSizes, bolts: Bolts | None, V: Force) -> Iterator[Check]:
    if bolts and not sizes.clip.web_weld:
        yield check(sizes.work, IN_THE_WEB, V, bolts.web_leg())
    else:
        sizes.work.heading(welds.TO_THE_WEB.title)
        yield check(sizes.work, welds.TO_THE_WEB, V, welds.to_the_web(sizes))


def _support_legs(sizes: ClipSizes, bolts: Bolts | None, V: Force) -> Iterator[Check]:
    work = sizes.work
    if bolts is None or sizes.clip.support_leg.weld:
        work.heading(welds.TO_THE_SUPPORT.title)
        yield check(work, welds.TO_THE_SUPPORT, V, welds.to_the_support(sizes))
    elif sizes.clip.count == 2:
        yield check(work, IN_THE_SUPPORT, V, bolts.two_support_legs())
    else:
        work.heading(THE_LOAD)
        e = work(part_10.to_the_web, sizes.support_gage, sizes.t_w)
        M = work(part_10.moment_in_the_leg, V, e)
        yield check(work, IN_THE_SUPPORT, V, bolts.one_support_leg(e))
        work.heading(LEG_YIELDS.title)
        Z = work(j4.plastic_modulus, sizes.t, sizes.l_p)
        M_p = work(beam_clauses.plastic_moment, sizes.F_y, Z)
        yield check(work, LEG_YIELDS, M, sizes.available(M_p, YIELDING, "F1", "M_cy"))
        work.heading(LEG_RUPTURES.title)
        yield check(work, LEG_RUPTURES, M, flexural_rupture(sizes, Z))


def _in_shear(sizes: ClipSizes) -> dict[Limit, Force]:
    """Gives the angles' available strengths in shear yielding and rupture."""
    work = sizes.work
    work.heading(SHEAR_YIELDS.title)
    nominal = work(j4.shear_yielding, sizes.F_y, sizes.l_p, sizes.t_m)
    yielding = sizes.available(nominal, SHEAR_YIELDING, "J4.2", "V_cy")
    work.heading(SHEAR_RUPTURES.title)
    if sizes.clip.bolts:
        nominal = work(j4.shear_rupture, sizes.F_u, sizes.l_p, sizes.n, sizes.w_h, sizes.t_m)
    else:
        nominal = work(j4.rupture_with_no_holes, sizes.F_u, sizes.l_p, sizes.t_m)
    return {
        SHEAR_YIELDS: yielding,
        SHEAR_RUPTURES: sizes.available(nominal, RUPTURE, "J4.2", "V_cr"),
    }


def _blocks(sizes: ClipSizes) -> dict[Limit, Force]:
    """Gives the available strength in block shear of each leg that is bolted."""
    work, strengths = sizes.work, {}
    if not sizes.clip.web_weld:
        work.heading(WEB_LEG_BLOCK.title)
        strengths[WEB_LEG_BLOCK] = block_along_the_shear(sizes, sizes.legs(sizes.web_toe), "V_cb1")
    if not sizes.clip.support_leg.weld:
        work.heading(SUPPORT_LEG_BLOCK.title)
        strengths[SUPPORT_LEG_BLOCK] = block_along_the_shear(
            sizes, sizes.legs(sizes.support_toe), "V_cb2"
        )
    return strengths
