"""The checks on the supported beam: its web under shear, its copes, and an axial force."""

import math
from collections.abc import Iterator
from typing import Any

from tablegen.aisc import beam_clauses as part_9
from tablegen.aisc import plate_clauses as j4
from tablegen.aisc.beams import Beam
from tablegen.aisc.clause import UNSHOWN, Area, Force, Length, Moment, Number
from tablegen.aisc.design import RUPTURE, SHEAR_YIELDING, YIELDING
from tablegen.aisc.prying import PART_9
from tablegen.beam_ends.blocks import block_along_the_shear, flexure_of_a_rectangle, u_block
from tablegen.beam_ends.copes import Cope
from tablegen.beam_ends.sizes import BeamSizes, Sizes
from tablegen.model.units import Units
from tablegen.rating.rating import Check, Limit, check

WEB_YIELDS = Limit("web shear yielding", "beam", "J4.2")
BEAM_SHEAR = Limit("beam shear", "beam", "G2.1")
WEB_RUPTURES = Limit("web shear rupture", "beam", "J4.2")
WEB_BLOCK = Limit("web block shear", "beam", "J4.3")
COPE = Limit("cope flexure", "beam", PART_9)
WEB_U_BLOCK = Limit("web axial block shear", "beam", "J4.3")
BEAM_YIELDS = Limit("beam tension yielding", "beam", "D2")
BEAM_RUPTURES = Limit("beam tension rupture", "beam", "D2")
LETTERS = {
    WEB_YIELDS.name: "w", BEAM_SHEAR.name: "g", WEB_RUPTURES.name: "u", WEB_BLOCK.name: "e",
    COPE.name: "c",
}  # fmt: skip


def web_checks(sizes: Sizes[Any], V: Force) -> Iterator[Check]:
    work, cope = sizes.work, sizes.joint.cope
    work.heading(WEB_YIELDS.title)
    depth = sizes.h_o if cope else sizes.d_b
    nominal = work(j4.shear_yielding, sizes.F_yb, depth, sizes.t_w)
    yield check(work, WEB_YIELDS, V, sizes.available(nominal, SHEAR_YIELDING, "J4.2"))
    work.heading(BEAM_SHEAR.title)
    yield check(work, BEAM_SHEAR, V, _shear_by_chapter_g(sizes))
    if cope is None:
        return
    if cope.depth:  # a bottom cope alone leaves the top flange to hold the web
        work.heading(WEB_RUPTURES.title)
        yield check(work, WEB_RUPTURES, V, sizes.available(_rupture(sizes), RUPTURE, "J4.2"))
        work.heading(WEB_BLOCK.title)
        yield check(work, WEB_BLOCK, V, _block_below_the_cut(sizes))
    work.heading(COPE.title)
    longer = "length" if cope.length >= cope.bottom_length else "bottom_length"
    c = work.given(
        "c", getattr(cope, longer), Length, "length of the cope, from the beam's end", "cope"
    )
    flexure = {"top": _top_cope, "double": _double_cope, "bottom": _bottom_cope}[cope.sides]
    strength = sizes.available(flexure(sizes, cope, c), YIELDING, PART_9)
    yield check(work, COPE, work(part_9.moment_at_the_cope, V, c, sizes.setback), strength)


def greatest_uniform_load(beam: Beam, units: Units, design: str, span: Length) -> Force:
    """Gives the greatest total uniform load on a braced simple span, as in Table 3-6."""
    return part_9.uniform_load(*strengths_of_a_beam(beam, units, design), span)


def strengths_of_a_beam(beam: Beam, units: Units, design: str) -> tuple[Moment, Force]:
    """Gives a beam's available plastic moment and available shear."""
    sizes = BeamSizes(beam, units, design, UNSHOWN)
    Z_x = beam.Zx or part_9.plastic_modulus_of_an_i(beam.d, beam.bf, beam.tf, beam.tw)
    M_c = sizes.available(sizes.F_yb * Z_x, YIELDING, "F2.1")
    return M_c, _shear_by_chapter_g(sizes)


def _shear_by_chapter_g(sizes: BeamSizes) -> Force:
    """Gives the available shear of the beam's whole section."""
    work, F_y, E, d_b, t_w = sizes.work, sizes.F_yb, sizes.E, sizes.d_b, sizes.t_w
    k = sizes.of_the_beam("k_des", "k", "flange and fillet") if sizes.beam.is_rolled else sizes.t_f
    slenderness = work(part_9.shear_slenderness, d_b, k, t_w)
    if sizes.beam.is_rolled and slenderness <= part_9.STOCKY_WEB * math.sqrt(E / F_y):
        work.because("The shape is rolled, and h/tw is at most 2.24 √(E/Fy), so Cv1 is 1.")
        return sizes.available(
            work(j4.shear_yielding, F_y, d_b, t_w, equation="G2-1"), SHEAR_YIELDING, "G2.1"
        )
    work.because("The shape is not rolled, or its h/tw is over 2.24 √(E/Fy).")
    nominal = work(part_9.shear_of_a_slender_web, F_y, E, d_b, t_w, slenderness)
    return sizes.available(nominal, YIELDING, "G1")


def _rupture(sizes: Sizes[Any]) -> Force:
    if sizes.detail.web_weld:
        return sizes.work(j4.rupture_with_no_holes, sizes.F_ub, sizes.h_o, sizes.t_w)
    return sizes.work(j4.shear_rupture, sizes.F_ub, sizes.h_o, sizes.n, sizes.w_h, sizes.t_w)


def _block_below_the_cut(sizes: Sizes[Any]) -> Force:
    work = sizes.work
    if not sizes.detail.web_weld:
        return block_along_the_shear(sizes, sizes.web(sizes.l_ec))
    meaning = "from the beam's top to the top of the angles"
    top = work.taken("y_a", sizes.joint.top, Length, meaning, "given")
    A_v = work(part_9.beside_a_weld, top, sizes.l_p, sizes.d_c, sizes.t_w)
    A_t = work(j4.area, sizes.kl, sizes.t_w, named="A_nt")
    nominal = work(j4.block_shear, sizes.F_yb, sizes.F_ub, A_v, A_v, 1, A_t)
    return sizes.available(nominal, RUPTURE, "J4.3")


def _top_cope(sizes: Sizes[Any], cope: Cope, c: Length) -> Moment:
    """Gives the nominal flexural strength of the tee that the cope leaves."""
    work, d_b, t_w, F_y, h_o = sizes.work, sizes.d_b, sizes.t_w, sizes.F_yb, sizes.h_o
    b_f, t_f = sizes.b_f, sizes.t_f
    S_net = work(part_9.tee_modulus, b_f, t_f, h_o, t_w)
    in_the_flange = b_f * t_f > (h_o - t_f) * t_w
    work.because(f"The plastic axis is in the {'flange' if in_the_flange else 'stem'}.")
    rule = part_9.axis_in_the_flange if in_the_flange else part_9.axis_in_the_stem
    M_p = work(part_9.plastic_moment, F_y, work(rule, b_f, t_f, h_o, t_w))
    work.because(
        f"c is {'over' if c > d_b else 'at most'} d, and {'over' if c > h_o else 'at most'} ho."
    )
    f = work(part_9.long_adjustment if c > d_b else part_9.short_adjustment, c, d_b)
    k = work(part_9.long_coefficient if c > h_o else part_9.short_coefficient, h_o, c)
    k_1 = work(part_9.modified_coefficient, f, k)
    lam = work(part_9.web_slenderness, h_o, t_w)
    lam_p = work(part_9.compact_limit, k_1, sizes.E, F_y)
    if lam <= lam_p:
        work.because("The web is compact, so the plastic moment is its nominal strength.")
        return M_p
    if lam <= 2 * lam_p:
        work.because("The slenderness is between that limit and twice it.")
        return work(part_9.inelastic_cope, M_p, F_y, S_net, lam, lam_p)
    work.because("The slenderness is over twice that limit.")
    return work(part_9.elastic_cope, sizes.E, k_1, S_net, lam)


def _double_cope(sizes: Sizes[Any], cope: Cope, c: Length) -> Moment:
    """Gives the nominal flexural strength of the rectangle that two copes leave."""
    work = sizes.work
    if math.isclose(cope.length, cope.bottom_length):
        meaning = "natural logarithm of c over the beam's depth"
        log = work.taken("ln_c", math.log(cope.length / sizes.beam.d), Number, meaning, PART_9)
        C_b = work(part_9.gradient_at_two_copes, log, sizes.d_c, sizes.d_b)
    else:
        work.because("The copes differ in length, so both are taken as the longer.")
        C_b = work.taken("C_b", j4.C_B, Number, "its least value, by our rule", PART_9)
    Z = work(j4.plastic_modulus, sizes.t_w, sizes.h_o)
    lam = work(j4.slenderness, c, sizes.h_o, sizes.t_w)
    return flexure_of_a_rectangle(work, sizes.F_yb, sizes.E, Z, lam, C_b)


def _bottom_cope(sizes: Sizes[Any], cope: Cope, c: Length) -> Moment:
    sizes.work.because("The tee that a bottom cope leaves is taken to its first yield.")
    S_net = sizes.work(part_9.tee_modulus, sizes.b_f, sizes.t_f, sizes.h_o, sizes.t_w)
    return sizes.work(part_9.yield_moment, sizes.F_yb, S_net)


def beam_in_tension(sizes: Sizes[Any], N: Force) -> Iterator[Check]:
    """Checks the beam under a pull: a block of its web, and its whole section."""
    work, is_welded = sizes.work, bool(sizes.detail.web_weld)
    work.heading(WEB_U_BLOCK.title)
    if is_welded:
        A_v = work(j4.area, sizes.kl, sizes.t_w, named="A_gv")
        A_t = work(j4.area, sizes.l_p, sizes.t_w, named="A_nt")
        nominal = work(j4.u_block_shear, sizes.F_yb, sizes.F_ub, A_v, A_v, A_t)
        yield check(work, WEB_U_BLOCK, N, sizes.available(nominal, RUPTURE, "J4.3"))
    else:
        yield check(work, WEB_U_BLOCK, N, u_block(sizes, sizes.web()))
    work.heading(BEAM_YIELDS.title)
    A = sizes.of_the_beam("A", "area", "area", Area)
    nominal = work(part_9.beam_yielding, sizes.F_yb, A)
    yield check(work, BEAM_YIELDS, N, sizes.available(nominal, YIELDING, "D2"))
    work.heading(BEAM_RUPTURES.title)
    U = work(part_9.share_of_the_web, A, sizes.d_b, sizes.t_f, sizes.t_w)
    if is_welded:
        U = work(
            part_9.lag_along_a_weld, U, A, sizes.d_b, sizes.b_f, sizes.t_f, sizes.t_w, sizes.kl
        )
    A_n = A if is_welded else work(part_9.net_area, A, sizes.n, sizes.w_h, sizes.t_w)
    nominal = work(part_9.beam_rupture, sizes.F_ub, A_n, U)
    yield check(work, BEAM_RUPTURES, N, sizes.available(nominal, RUPTURE, "D2"))
