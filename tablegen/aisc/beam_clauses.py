"""The end of a supported beam: shear by Chapter G, copes by Manual Part 9, a pull by Chapter D."""

from numpy import sqrt

from tablegen.aisc.clause import (
    Area,
    Force,
    Length,
    Length3,
    Length4,
    Moment,
    Number,
    Stress,
    clause,
    greatest,
    least,
)
from tablegen.aisc.prying import PART_9

STOCKY_WEB = 2.24  # times the root of E / Fy: the h / tw up to which a rolled web yields (G2.1)


@clause("Manual Part 10", "End distance")
def end_distance(a: Length, a_s: Length, underrun: Length) -> Length:
    l_eb: Length = a - a_s - underrun  # the beam's end distance, less the underrun
    return l_eb


@clause(PART_9, "Depth at the cope")
def remaining_depth(d_b: Length, d_c: Length) -> Length:
    h_o: Length = d_b - d_c  # depth of the beam at the cope
    return h_o


@clause(PART_9, "Edge distance at the cope")
def below_the_cope(y_b: Length, d_c: Length) -> Length:
    l_ec: Length = y_b - d_c  # from the cut to the top bolt
    return l_ec


@clause(PART_9, "Elastic modulus of the tee")
def tee_modulus(b_f: Length, t_f: Length, h_o: Length, t_w: Length) -> Length3:
    h_w: Length = h_o - t_f  # height of the stem
    A_t: Area = b_f * t_f + h_w * t_w  # area of the tee
    y_c: Length = (b_f * t_f**2 + t_w * (h_o**2 - t_f**2)) / (2 * A_t)  # height of its centroid
    I_0: Length4 = (b_f * t_f**3 + t_w * (h_o**3 - t_f**3)) / 3  # inertia about its underside
    S_net: Length3 = (I_0 - A_t * y_c**2) / (h_o - y_c)  # elastic modulus, to the cut
    return S_net


@clause(PART_9, "Plastic modulus, with the axis in the stem")
def axis_in_the_stem(b_f: Length, t_f: Length, h_o: Length, t_w: Length) -> Length3:
    h_t: Length = (b_f * t_f / t_w + h_o - t_f) / 2  # depth of the stem above the plastic axis
    h_s: Length = h_o - t_f - h_t  # and below it
    Z_net: Length3 = t_w * (h_t**2 + h_s**2) / 2 + b_f * t_f * (h_s + t_f / 2)  # plastic modulus
    return Z_net


@clause(PART_9, "Plastic modulus, with the axis in the flange")
def axis_in_the_flange(b_f: Length, t_f: Length, h_o: Length, t_w: Length) -> Length3:
    h_w: Length = h_o - t_f  # height of the stem
    t_1: Length = (t_f + h_w * t_w / b_f) / 2  # depth of the flange below the plastic axis
    t_2: Length = t_f - t_1  # and above it
    Z_net: Length3 = b_f * (t_1**2 + t_2**2) / 2 + h_w * t_w * (t_2 + h_w / 2)  # plastic modulus
    return Z_net


@clause(PART_9, "Adjustment for a short cope")
def short_adjustment(c: Length, d_b: Length) -> Number:
    f: Number = 2 * c / d_b  # adjustment factor for buckling
    return f


@clause(PART_9, "Adjustment for a long cope")
def long_adjustment(c: Length, d_b: Length) -> Number:
    f: Number = least(1 + c / d_b, 3)  # adjustment factor for buckling
    return f


@clause(PART_9, "Buckling coefficient of a short cope")
def short_coefficient(h_o: Length, c: Length) -> Number:
    k: Number = 2.2 * (h_o / c) ** 1.65  # plate buckling coefficient
    return k


@clause(PART_9, "Buckling coefficient of a long cope")
def long_coefficient(h_o: Length, c: Length) -> Number:
    k: Number = 2.2 * h_o / c  # plate buckling coefficient
    return k


@clause(PART_9, "Modified buckling coefficient")
def modified_coefficient(f: Number, k: Number) -> Number:
    k_1: Number = greatest(f * k, 1.61)  # modified buckling coefficient
    return k_1


@clause(PART_9, "Slenderness of the web")
def web_slenderness(h_o: Length, t_w: Length) -> Number:
    lam: Number = h_o / t_w  # slenderness of the web
    return lam


@clause(PART_9, "Limiting slenderness")
def compact_limit(k_1: Number, E: Stress, F_y: Stress) -> Number:
    lam_p: Number = 0.475 * sqrt(k_1 * E / F_y)  # slenderness up to which it is compact
    return lam_p


@clause(PART_9, "A compact coped web")
def plastic_moment(F_y: Stress, Z_net: Length3) -> Moment:
    M_p: Moment = F_y * Z_net  # plastic moment
    return M_p


@clause(PART_9, "Inelastic buckling of a coped web")
def inelastic_cope(M_p: Moment, F_y: Stress, S_net: Length3, lam: Number, lam_p: Number) -> Moment:
    M_y: Moment = F_y * S_net  # yield moment
    M_n: Moment = M_p - (M_p - M_y) * (lam / lam_p - 1)  # nominal flexural strength
    return M_n


@clause(PART_9, "Elastic buckling of a coped web")
def elastic_cope(E: Stress, k_1: Number, S_net: Length3, lam: Number) -> Moment:
    M_n: Moment = 0.903 * E * k_1 * S_net / lam**2  # nominal flexural strength
    return M_n


@clause(PART_9, "Moment at the cope")
def moment_at_the_cope(V: Force, c: Length, a_s: Length) -> Moment:
    M_cope: Moment = V * (c + a_s)  # moment at the end of the cope
    return M_cope


@clause("D2", "Tension yielding of the beam", "D2-1")
def beam_yielding(F_y: Stress, A: Area) -> Force:
    R_n: Force = F_y * A  # nominal strength in tension yielding
    return R_n


@clause("D3", "Shear lag")
def share_of_the_web(A: Area, d_b: Length, t_f: Length, t_w: Length) -> Number:
    U: Number = (d_b - 2 * t_f) * t_w / A  # shear lag factor: the web's share of the area
    return U


@clause("D3", "Shear lag along a weld")
def lag_along_a_weld(
    U: Number, A: Area, d_b: Length, b_f: Length, t_f: Length, t_w: Length, kl: Length
) -> Number:
    x_bar: Length = (t_w**2 * (d_b - 2 * t_f) / 4 + t_f * b_f**2 / 2) / A  # of half the beam
    U_w: Number = greatest(U, 1 - x_bar / kl)  # shear lag factor, by the better of the two rules
    return U_w


@clause("B4.3b", "Net area of the beam")
def net_area(A: Area, n: Number, w_h: Length, t_w: Length) -> Area:
    A_n: Area = A - n * w_h * t_w  # net area
    return A_n


@clause("D2", "Tension rupture of the beam", "D2-2")
def beam_rupture(F_u: Stress, A_n: Area, U: Number) -> Force:
    R_n: Force = F_u * A_n * U  # nominal strength in tension rupture
    return R_n


@clause("G2.1", "Slenderness of the web")
def shear_slenderness(d_b: Length, k: Length, t_w: Length) -> Number:
    lam_w: Number = (d_b - 2 * k) / t_w  # h / tw of the web
    return lam_w


@clause("G2.1", "Shear of a slender or built-up web")
def shear_of_a_slender_web(
    F_y: Stress, E: Stress, d_b: Length, t_w: Length, lam_w: Number
) -> Force:
    C_v1: Number = least(1.10 * sqrt(5.34 * E / F_y) / lam_w, 1)  # web shear strength coefficient
    R_n: Force = 0.6 * F_y * d_b * t_w * C_v1  # nominal shear strength of the beam
    return R_n


@clause(PART_9, "Depth between two copes")
def between_two_copes(d_b: Length, d_c: Length, d_cb: Length) -> Length:
    h_o: Length = d_b - d_c - d_cb  # depth of the beam at the copes
    return h_o


@clause(PART_9, "Moment gradient at two copes")
def gradient_at_two_copes(ln_c: Number, d_c: Length, d_b: Length) -> Number:
    C_b: Number = greatest((3 + ln_c) * (1 - d_c / d_b), 1.84)  # factor for the moment's gradient
    return C_b


@clause(PART_9, "First yield of the tee")
def yield_moment(F_y: Stress, S_net: Length3) -> Moment:
    M_y: Moment = F_y * S_net  # yield moment
    return M_y


@clause("J4.3", "The web beside welded angles")
def beside_a_weld(y_a: Length, l_p: Length, d_c: Length, t_w: Length) -> Area:
    A_gv: Area = (y_a + l_p - d_c) * t_w  # area from the cut to the bottom of the angles
    return A_gv


@clause("F2.1", "Plastic modulus of three plates")
def plastic_modulus_of_an_i(d_b: Length, b_f: Length, t_f: Length, t_w: Length) -> Length3:
    Z_x: Length3 = b_f * t_f * (d_b - t_f) + t_w * (d_b - 2 * t_f) ** 2 / 4  # plastic modulus
    return Z_x


@clause("Manual Table 3-6", "Greatest total uniform load")
def uniform_load(M_c: Moment, V_c: Force, L: Length) -> Force:
    W_c: Force = least(8 * M_c / L, 2 * V_c)  # by flexure, or by shear
    return W_c
