"""Block shear and flexure of a flat part at its bolts: a plate, angles' legs, or the beam's web."""

from typing import Any

from tablegen.aisc import plate_clauses as j4
from tablegen.aisc.clause import Area, Force, Length3, Moment, Number, Stress, Working
from tablegen.aisc.design import RUPTURE
from tablegen.beam_ends.sizes import Part, Sizes
from tablegen.rating.plates import flexural_rupture_at_holes


def block_along_the_shear(sizes: Sizes[Any], part: Part, named: str = "") -> Force:
    """Gives the available strength of the block that tears out along the rows."""
    work, n, s, w_h, (n_l, _) = sizes.work, sizes.n, sizes.s, sizes.w_h, sizes.lines
    A_gv = work(j4.gross_to_an_edge, part.vertical_edge, n, s, part.t, named="A_gv")
    A_nv = work(j4.to_an_edge, part.vertical_edge, n, s, w_h, part.t, named="A_nv")
    A_nt = _net_across(sizes, part, "A_nt")
    meaning = "factor for the tension's unevenness: 1 for one line, and 0.5 for more"
    U_bs = work.taken("U_bs", 1 if n_l == 1 else 0.5, Number, meaning, "J4.3")
    nominal = work(j4.block_shear, part.F_y, part.F_u, A_gv, A_nv, U_bs, A_nt)
    return sizes.available(nominal, RUPTURE, "J4.3", named)


def _net_across(sizes: Sizes[Any], part: Part, named: str) -> Area:
    """Gives the net area of a horizontal plane, from the part's edge past its lines of bolts."""
    n_l, g = sizes.lines
    if n_l == 1:
        return sizes.work(j4.past_one_hole, part.horizontal_edge, sizes.w_x, part.t, named=named)
    return sizes.work(j4.to_an_edge, part.horizontal_edge, n_l, g, sizes.w_x, part.t, named=named)


def _along_the_force(sizes: Sizes[Any], part: Part) -> tuple[Area, Area]:
    """Gives the gross and net areas of one horizontal shear plane."""
    work, (n_l, g) = sizes.work, sizes.lines
    if n_l == 1:
        gross = work(j4.area, part.horizontal_edge, part.t, named="A_gv")
    else:
        gross = work(j4.gross_to_an_edge, part.horizontal_edge, n_l, g, part.t, named="A_gv")
    return gross, _net_across(sizes, part, "A_nv")


def l_block(sizes: Sizes[Any], part: Part) -> Force:
    """Gives the available strength of the L-shaped block that an axial force tears out."""
    work = sizes.work
    A_nt = work(
        j4.to_an_edge, part.vertical_edge, sizes.n, sizes.s, sizes.w_h, part.t, named="A_nt"
    )
    nominal = work(j4.block_shear, part.F_y, part.F_u, *_along_the_force(sizes, part), 1, A_nt)
    return sizes.available(nominal, RUPTURE, "J4.3", "N_cb")


def u_block(sizes: Sizes[Any], part: Part) -> Force:
    """Gives the available strength of the U-shaped block between the outer rows."""
    work, planes = sizes.work, _along_the_force(sizes, part)
    A_nt = work(j4.between_holes, sizes.n, sizes.s, sizes.w_h, part.t)
    return sizes.available(
        work(j4.u_block_shear, part.F_y, part.F_u, *planes, A_nt), RUPTURE, "J4.3"
    )


def flexure_of_a_rectangle(
    work: Working, F_y: Stress, E: Stress, Z: Length3, lam: Number, C_b: Number
) -> Moment:
    """Gives the nominal strength in yielding and buckling, by F11."""
    is_elastic = lam > 1.9 * E / F_y
    work.because(f"The slenderness is {'over' if is_elastic else 'at most'} 1.9 E / Fy.")
    return work(j4.elastic_flexure if is_elastic else j4.inelastic_flexure, F_y, E, Z, lam, C_b)


def flexural_rupture(sizes: Sizes[Any], Z: Length3) -> Moment:
    """Gives the available moment at the holes, of one thickness whose gross modulus is Z."""
    rows, pitch = sizes.detail.rows, sizes.detail.pitch
    nominal = flexural_rupture_at_holes(sizes.work, sizes.F_u, Z, sizes.t, sizes.w_h, rows, pitch)
    return sizes.available(nominal, RUPTURE, "Manual Part 9", "M_cr")
