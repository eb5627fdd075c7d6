"""The strength of a plate or a web at a line of bolts: Section J4, and Manual Parts 9 to 12."""

from numpy import pi, sqrt

from tablegen.aisc.clause import (
    Alike,
    Area,
    Force,
    Length,
    Length3,
    Moment,
    Number,
    Stress,
    clause,
    least,
)
from tablegen.aisc.tabs import PART_10

PART_12 = "Manual Part 12"
SMALL_FORCE = 0.2  # of the axial strength: where the one interaction gives way to the other
C_B = 1.84  # for a tab, and the least for two copes


@clause(PART_10, "Depth of the plate")
def plate_depth(n: Number, s: Length, l_ev: Length) -> Length:
    l_p: Length = (n - 1) * s + 2 * l_ev  # length of the plate or the angles, from top to bottom
    return l_p


@clause("B4.3b", "Width of a hole")
def net_hole(d_h: Length, damage: Length) -> Length:
    w_h: Length = d_h + damage  # what a hole takes off a net section
    return w_h


@clause("J4.2", "Shear yielding", "J4-3")
def shear_yielding(F_y: Stress, h: Length, t: Length) -> Force:
    R_n: Force = 0.6 * F_y * h * t  # nominal strength in shear yielding
    return R_n


@clause("J4.2", "Shear rupture", "J4-4")
def shear_rupture(F_u: Stress, h: Length, n: Number, w_h: Length, t: Length) -> Force:
    R_n: Force = 0.6 * F_u * (h - n * w_h) * t  # nominal strength in shear rupture
    return R_n


@clause("J4.2", "Shear rupture with no holes", "J4-4")
def rupture_with_no_holes(F_u: Stress, h: Length, t: Length) -> Force:
    R_n: Force = 0.6 * F_u * h * t  # nominal strength in shear rupture
    return R_n


@clause("J4.3", "A path with no holes")
def area(l_e: Length, t: Length) -> Area:
    A_g: Area = l_e * t  # area along that length
    return A_g


@clause("J4.3", "A path from an edge to one hole")
def past_one_hole(l_e: Length, w_h: Length, t: Length) -> Area:
    A_n: Area = (l_e - 0.5 * w_h) * t  # net area from the edge to the hole
    return A_n


@clause("J4.2", "Shear rupture of the support", "J4-4")
def support_rupture(F_u: Stress, l_p: Length, t_s: Length, n_f: Number) -> Force:
    R_n: Force = 0.6 * F_u * 2 * l_p * t_s / n_f  # nominal strength along the two welds
    return R_n


@clause("J4.3", "A path from an edge past a row of holes")
def to_an_edge(l_e: Length, n: Number, s: Length, w_h: Length, t: Length) -> Area:
    A_n: Area = (l_e + (n - 1) * s - (n - 0.5) * w_h) * t  # net area from the edge to the last hole
    return A_n


@clause("J4.3", "The same path, with no holes")
def gross_to_an_edge(l_e: Length, n: Number, s: Length, t: Length) -> Area:
    A_g: Area = (l_e + (n - 1) * s) * t  # gross area from the edge to the last hole
    return A_g


@clause("J4.3", "A path between the outer holes")
def between_holes(n: Number, s: Length, w_h: Length, t: Length) -> Area:
    A_nt: Area = (n - 1) * (s - w_h) * t  # net area between the outer holes
    return A_nt


@clause("J4.3", "Block shear", "J4-5")
def block_shear(
    F_y: Stress, F_u: Stress, A_gv: Area, A_nv: Area, U_bs: Number, A_nt: Area
) -> Force:
    R_n: Force = 0.6 * least(F_u * A_nv, F_y * A_gv) + U_bs * F_u * A_nt  # nominal strength
    return R_n


@clause("J4.3", "Block shear on two planes", "J4-5")
def u_block_shear(F_y: Stress, F_u: Stress, A_gv: Area, A_nv: Area, A_nt: Area) -> Force:
    R_n: Force = 2 * 0.6 * least(F_u * A_nv, F_y * A_gv) + F_u * A_nt  # nominal strength
    return R_n


@clause("F11", "Moduli of a plate")
def plastic_modulus(t: Length, l_p: Length) -> Length3:
    Z: Length3 = t * l_p**2 / 4  # plastic section modulus
    return Z


@clause("F11", "Slenderness of a plate")
def slenderness(a: Length, l_p: Length, t: Length) -> Number:
    lam: Number = a * l_p / t**2  # slenderness in lateral-torsional buckling
    return lam


@clause("F11", "Yielding and inelastic buckling")
def inelastic_flexure(F_y: Stress, E: Stress, Z: Length3, lam: Number, C_b: Number) -> Moment:
    S: Length3 = Z / 1.5  # elastic section modulus
    M_b: Moment = C_b * (1.52 - 0.274 * lam * F_y / E) * F_y * S  # moment at which it buckles
    M_n: Moment = least(F_y * Z, M_b)  # nominal flexural strength
    return M_n


@clause("F11", "Yielding and elastic buckling")
def elastic_flexure(F_y: Stress, E: Stress, Z: Length3, lam: Number, C_b: Number) -> Moment:
    S: Length3 = Z / 1.5  # elastic section modulus
    M_b: Moment = 1.9 * E * C_b * S / lam  # moment at which it buckles
    M_n: Moment = least(F_y * Z, M_b)  # nominal flexural strength
    return M_n


@clause("Manual Eq. 9-8", "Flexural rupture")
def flexural_rupture(
    F_u: Stress, Z: Length3, t: Length, w_h: Length, Sigma_y: Length, n_c: Number
) -> Moment:
    Z_net: Length3 = Z - t * w_h * Sigma_y - n_c * t * w_h**2 / 4  # net plastic section modulus
    M_n: Moment = F_u * Z_net  # nominal strength in flexural rupture
    return M_n


@clause(PART_10, "Moment on the plate")
def moment_at_the_bolts(V: Force, a: Length) -> Moment:
    M: Moment = V * a  # moment on the plate
    return M


@clause(PART_10, "Greatest thickness for ductility")
def ductile_thickness(F_nv: Stress, A_b: Area, C_prime: Length, F_y: Stress, l_p: Length) -> Length:
    M_max: Moment = F_nv * A_b * C_prime / 0.90  # moment that the bolts can develop
    t_max: Length = 6 * M_max / (F_y * l_p**2)  # thickest plate that yields before they fail
    return t_max


@clause("J4.1", "Tension yielding", "J4-1")
def tension_yielding(F_y: Stress, l_p: Length, t: Length) -> Force:
    R_n: Force = F_y * l_p * t  # nominal strength in yielding under the axial force
    return R_n


@clause("J4.1", "Tension rupture", "J4-2")
def tension_rupture(F_u: Stress, l_p: Length, n: Number, w_h: Length, t: Length) -> Force:
    R_n: Force = F_u * (l_p - n * w_h) * t  # nominal strength in rupture under the axial force
    return R_n


@clause("J4.4", "Slenderness under a push")
def column_slenderness(a: Length, t: Length) -> Number:
    lam_c: Number = 1.2 * a * sqrt(12) / t  # KL/r of the plate
    return lam_c


@clause("E3", "Inelastic buckling")
def inelastic_column(F_y: Stress, E: Stress, lam_c: Number) -> Stress:
    F_e: Stress = pi**2 * E / lam_c**2  # elastic buckling stress
    F_n: Stress = 0.658 ** (F_y / F_e) * F_y  # nominal stress in compression
    return F_n


@clause("E3", "Elastic buckling")
def elastic_column(F_y: Stress, E: Stress, lam_c: Number) -> Stress:
    F_e: Stress = pi**2 * E / lam_c**2  # elastic buckling stress
    F_n: Stress = 0.877 * F_e  # nominal stress in compression
    return F_n


# Each interaction is written as its root, so that it is the inverse of a factor on the whole load.


@clause(PART_10, "Interaction of two ratios")
def two_ratios(R_1: Alike, R_c1: Alike, R_2: Alike, R_c2: Alike) -> Number:
    dcr: Number = sqrt((R_1 / R_c1) ** 2 + (R_2 / R_c2) ** 2)  # root of the interaction
    return dcr


@clause(PART_12, "One term of an interaction")
def share(R: Alike, R_c: Alike) -> Number:
    ratio: Number = R / R_c  # share of that strength which is used
    return ratio


@clause(PART_12, "Interaction under a small axial force")
def with_a_small_force(p: Number, m: Number, v: Number) -> Number:
    dcr: Number = sqrt((p / 2 + m) ** 2 + v**2)  # root of the interaction
    return dcr


@clause(PART_12, "Interaction under a large axial force")
def with_a_large_force(p: Number, m: Number, v: Number) -> Number:
    """It cannot be reached before p is 0.2, where it takes over from the other."""
    dcr: Number = least(
        sqrt((p + 8 * m / 9) ** 2 + v**2), p / SMALL_FORCE
    )  # root of the interaction
    return dcr
