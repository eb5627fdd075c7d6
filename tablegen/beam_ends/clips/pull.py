"""The checks under a pull with the shear, on two angles that are bolted to the support."""

from collections.abc import Iterator, Mapping

import numpy as np

from tablegen.aisc import angle_clauses as part_10
from tablegen.aisc import bolt_clauses as j3
from tablegen.aisc import plate_clauses as j4
from tablegen.aisc import support_clauses
from tablegen.aisc.clause import Force, Length
from tablegen.aisc.design import RUPTURE, SHEAR_YIELDING, YIELDING, resultant
from tablegen.aisc.prying import PART_9, narrower, with_prying
from tablegen.beam_ends.blocks import l_block, u_block
from tablegen.beam_ends.clips import welds
from tablegen.beam_ends.clips.bolts import IN_THE_WEB, Bolts
from tablegen.beam_ends.clips.sizes import ClipSizes
from tablegen.beam_ends.supports import FLANGE, YIELD_LINE
from tablegen.beam_ends.web import beam_in_tension
from tablegen.rating.bolts.one_bolt import SLIP
from tablegen.rating.brackets.flange import Flange, prying
from tablegen.rating.rating import THE_LOAD, Check, Limit, check

TENSION_YIELDS = Limit("tension yielding", "angles", "J4.1")
TENSION_RUPTURES = Limit("tension rupture", "angles", "J4.1")
L_BLOCK = Limit("block shear interaction", "angles", "Manual Eq. 12-1")
U_BLOCK = Limit("axial block shear", "angles", "J4.3")
BOLT_TENSION = Limit("bolt tension", "bolts", "J3.8")
PRYING = Limit("prying", "angles", PART_9)
SLIP_WITH_TENSION = Limit("slip with tension", "bolts", "J3.10")


def with_the_pull(limit: Limit) -> Limit:
    return limit._replace(name=f"{limit.name}, with the pull")


def pull_checks(
    sizes: ClipSizes, V: Force, N: Force, in_shear: Mapping[Limit, Force], web_block: Force | None
) -> Iterator[Check]:
    """Checks the angles, their bolts and the beam under a pull.

    `in_shear` has the angles' strengths in shear, and `web_block` the block shear of a bolted web
    leg.
    """
    work = sizes.work
    work.heading(THE_LOAD)
    R = work(resultant, V, N, named="R")
    for limit, strength in in_shear.items():
        work.heading(limit.title)
        yield check(work, with_the_pull(limit), R, strength)
    work.heading(TENSION_YIELDS.title)
    nominal = work(j4.tension_yielding, sizes.F_y, sizes.l_p, sizes.t_m)
    yield check(work, TENSION_YIELDS, N, sizes.available(nominal, YIELDING, "J4.1"))
    if web_block is None:
        work.heading((limit := with_the_pull(welds.TO_THE_WEB)).title)
        yield check(work, limit, R, welds.to_the_web(sizes, np.degrees(np.arctan2(N, V))))
    else:
        yield from _of_a_bolted_web_leg(sizes, V, N, R, web_block)
    yield from beam_in_tension(sizes, N)
    yield from _of_the_support_legs(sizes, V, N)
    if sizes.joint.checks_the_support_in_bending:
        yield _yield_line(sizes, N)


def _of_a_bolted_web_leg(
    sizes: ClipSizes, V: Force, N: Force, R: Force, block: Force
) -> Iterator[Check]:
    work = sizes.work
    work.heading(TENSION_RUPTURES.title)
    nominal = work(j4.tension_rupture, sizes.F_u, sizes.l_p, sizes.n, sizes.w_h, sizes.t_m)
    yield check(work, TENSION_RUPTURES, N, sizes.available(nominal, RUPTURE, "J4.1"))
    strength = Bolts(sizes, is_pulled=True).web_leg_under_a_pull(V, N, R)
    yield check(work, with_the_pull(IN_THE_WEB), R, strength)
    work.heading(L_BLOCK.title)
    N_c = l_block(sizes, sizes.legs(sizes.web_toe))
    yield Check(L_BLOCK, work(j4.two_ratios, V, block, N, N_c, named="dcr_#"))
    work.heading(U_BLOCK.title)
    yield check(work, U_BLOCK, N, u_block(sizes, sizes.legs(sizes.web_toe)))


def _of_the_support_legs(sizes: ClipSizes, V: Force, N: Force) -> Iterator[Check]:
    """Checks the support legs' bolts in tension, with the strength reduced for their shear."""
    work, m, n, bolts = sizes.work, sizes.m, sizes.n, Bolts(sizes)
    work.heading(BOLT_TENSION.title)
    r_v = work(part_10.on_one_bolt, V, m, n, named="r_v")
    T_c = bolts.one_bolt.in_tension(r_v)
    yield check(work, BOLT_TENSION, N, work(part_10.of_all_the_bolts, m, n, T_c))
    work.heading(PRYING.title)
    Q = prying(_flange(sizes, bolts), T_c, sizes.joint.design, work).q
    yield check(work, PRYING, N, work(part_10.of_all_the_bolts, m, n, work(with_prying, Q, T_c)))
    if sizes.bolt.slip:
        r_cs = bolts.in_shear[SLIP]
        work.heading(SLIP_WITH_TENSION.title)
        T, factor = (
            work(part_10.on_one_bolt, N, m, n, named="T"),
            j3.TENSION_IN_SLIP[sizes.joint.design],
        )
        yield Check(
            SLIP_WITH_TENSION,
            work(
                part_10.slip_and_tension,
                r_v,
                r_cs,
                factor,
                T,
                *bolts.one_bolt.pretension(),
                named="dcr_#",
            ),
        )


def _yield_line(sizes: ClipSizes, N: Force) -> Check:
    """Checks a column's web, which the two lines of bolts pull on."""
    work = sizes.work
    work.heading(YIELD_LINE.title)
    d, k = sizes.column_web()
    work.because("The beam is taken as centered, and the yield lines as ending at the outer bolts.")
    g = work(part_10.between_the_lines, sizes.support_gage, sizes.t_w)
    nominal = work(
        support_clauses.yield_line_at_bolts, sizes.F_ys, sizes.t_s, d, k, g, sizes.n, sizes.s
    )
    return check(work, YIELD_LINE, N, sizes.available(nominal, SHEAR_YIELDING, PART_9))


def _flange(sizes: ClipSizes, bolts: Bolts) -> Flange:
    """Gives a support leg's geometry for prying.

    Its edge distance, a, runs to the toe, or to the tip of a column's flange if that is nearer.
    """
    work, held, a = sizes.work, sizes.clip.support, sizes.support_toe
    if held and held.kind == FLANGE and held.shape:
        edge = (held.shape.bf - sizes.beam.tw) / 2 - sizes.joint.support_gage
        meaning = "from the bolts to the edge of the column's flange"
        a = work(narrower, a, work.taken("a_c", edge, Length, meaning, "given"), named="a_p")
    b = work(part_10.to_the_bend, sizes.support_gage, sizes.t)
    p = work(part_10.tributary, sizes.l_p, sizes.n, sizes.s, b)
    return Flange(
        a,
        b,
        p,
        sizes.t,
        sizes.F_u,
        bolts.one_bolt.diameter(),
        bolts.one_bolt.hole(sizes.bolt.hole_length),
    )
