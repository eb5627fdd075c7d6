"""The checks on the supported beam's web under shear, with any top cope."""

from collections.abc import Iterator
from typing import Any

from tablegen.aisc import beam_clauses as part_9
from tablegen.aisc import plate_clauses as j4
from tablegen.aisc.clause import Force, Length, Moment, Number
from tablegen.aisc.design import RUPTURE, SHEAR_YIELDING, YIELDING
from tablegen.aisc.prying import PART_9
from tablegen.beam_ends.sizes import Part, Sizes
from tablegen.rating.rating import Check, Limit, check

WEB_YIELDS = Limit("web shear yielding", "beam", "J4.2")
WEB_RUPTURES = Limit("web shear rupture", "beam", "J4.2")
WEB_BLOCK = Limit("web block shear", "beam", "J4.3")
COPE = Limit("cope flexure", "beam", PART_9)
LETTERS = {WEB_YIELDS.name: "w", WEB_RUPTURES.name: "u", WEB_BLOCK.name: "e", COPE.name: "c"}


def block_along_the_shear(sizes: Sizes[Any], part: Part, named: str = "") -> Force:
    """Gives the available strength of the block that tears out along the rows."""
    work, n, s, w_h, (n_l, g) = sizes.work, sizes.n, sizes.s, sizes.w_h, sizes.lines
    A_gv = work(j4.gross_to_an_edge, part.vertical_edge, n, s, part.t, named="A_gv")
    A_nv = work(j4.to_an_edge, part.vertical_edge, n, s, w_h, part.t, named="A_nv")
    A_nt = work(j4.to_an_edge, part.horizontal_edge, n_l, g, sizes.w_x, part.t, named="A_nt")
    meaning = "factor for the tension's unevenness: 1 for one line, and 0.5 for more"
    U_bs = work.taken("U_bs", 1 if n_l == 1 else 0.5, Number, meaning, "J4.3")
    nominal = work(j4.block_shear, part.F_y, part.F_u, A_gv, A_nv, U_bs, A_nt)
    return sizes.available(nominal, RUPTURE, "J4.3", named)


def web_checks(sizes: Sizes[Any], V: Force) -> Iterator[Check]:
    work, cope = sizes.work, sizes.joint.cope
    work.heading(WEB_YIELDS.title)
    depth = sizes.d_b
    if cope:
        d_c = work.given("d_c", cope.depth, Length, "depth of the cope", "cope")
        depth = work(part_9.remaining_depth, depth, d_c)
    nominal = work(j4.shear_yielding, sizes.F_yb, depth, sizes.t_w)
    yield check(work, WEB_YIELDS, V, sizes.available(nominal, SHEAR_YIELDING, "J4.2"))
    if cope is None:
        return
    work.heading(WEB_RUPTURES.title)
    nominal = work(j4.shear_rupture, sizes.F_ub, depth, sizes.n, sizes.w_h, sizes.t_w)
    yield check(work, WEB_RUPTURES, V, sizes.available(nominal, RUPTURE, "J4.2"))
    work.heading(WEB_BLOCK.title)
    y_b = work.given("y_b", cope.top_bolt, Length, "from the beam's top to the top bolt", "cope")
    web = sizes.web(work(part_9.below_the_cope, y_b, d_c))
    yield check(work, WEB_BLOCK, V, block_along_the_shear(sizes, web))
    work.heading(COPE.title)
    c = work.given("c", cope.length, Length, "length of the cope, from the beam's end", "cope")
    strength = sizes.available(_flexure(sizes, depth, c), YIELDING, PART_9)
    yield check(work, COPE, work(part_9.moment_at_the_cope, V, c, sizes.setback), strength)


def _flexure(sizes: Sizes[Any], h_o: Length, c: Length) -> Moment:
    """Gives the nominal flexural strength of the tee that the cope leaves."""
    work, d_b, t_w, F_y = sizes.work, sizes.d_b, sizes.t_w, sizes.F_yb
    b_f = sizes.of_the_beam("b_f", "bf", "flange width")
    t_f = sizes.of_the_beam("t_f", "tf", "flange thickness")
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
