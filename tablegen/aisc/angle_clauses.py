"""Framing angles, by Manual Part 10: their bolts one by one, their welds, and a pull on them."""

from tablegen.aisc.clause import (
    Alike,
    Force,
    Length,
    Moment,
    Number,
    clause,
    greatest,
    least,
)
from tablegen.aisc.prying import PART_9
from tablegen.aisc.tabs import PART_10


@clause(PART_10, "Thickness of all the angles")
def together(m: Number, t: Length) -> Length:
    t_m: Length = m * t  # thickness of the angles together
    return t_m


@clause(PART_10, "Distance to the toe")
def to_the_toe(width: Length, a: Length) -> Length:
    l_eh: Length = width - a  # from the bolts to the toe of that leg
    return l_eh


@clause(PART_10, "Gage on the support")
def between_the_lines(a_2: Length, t_w: Length) -> Length:
    g_s: Length = 2 * a_2 + t_w  # between the two lines of bolts in the support
    return g_s


@clause(PART_10, "Gage of the support leg")
def gage_in_the_leg(g: Length, t_w: Length) -> Length:
    a_2: Length = (g - t_w) / 2  # from the heel to the bolts in the support leg
    return a_2


@clause("J3.11", "The lesser strength")
def lesser(r_1: Alike, r_2: Alike) -> Alike:
    r: Alike = least(r_1, r_2)  # the lesser of the two
    return r


@clause(PART_10, "A bolt in the web")
def through_the_web(m: Number, r_v: Force, r_a: Force, r_w: Force) -> Force:
    r: Force = least(m * r_v, m * r_a, r_w)  # available strength of that bolt, with its plies
    return r


@clause(PART_10, "A bolt in the support")
def through_the_support(r_v: Force, r_a: Force, r_s: Force) -> Force:
    r: Force = least(r_v, r_a, r_s)  # available strength of that bolt, with its plies
    return r


@clause(PART_10, "A line of bolts")
def line_of_bolts(r_top: Force, r_bottom: Force, n: Number, r_inner: Force) -> Force:
    R_c: Force = r_top + r_bottom + (n - 2) * r_inner  # available strength of the line
    return R_c


@clause(PART_10, "A line in each angle")
def two_lines(m: Number, r_top: Force, n: Number, r_inner: Force) -> Force:
    R_c: Force = m * (r_top + (n - 1) * r_inner)  # available strength of both lines
    return R_c


@clause(PART_10, "A support that two like beams share")
def shared_equally(r_s: Force, n_f: Number) -> Force:
    r_sh: Force = r_s / n_f  # this beam's share of the support's strength at a bolt
    return r_sh


@clause(PART_10, "A support that a far beam shares")
def less_the_far_beam(r_s: Force, V_f: Force, m: Number, n_far: Number) -> Force:
    r_sh: Force = r_s - V_f / (
        m * n_far
    )  # the support's strength at a bolt, less the far beam's force
    return r_sh


@clause(PART_10, "Eccentricity of one angle")
def to_the_web(a: Length, t_w: Length) -> Length:
    e: Length = a + t_w / 2  # from the middle of the web to the bolts in the support
    return e


@clause(PART_10, "Moment in the support leg")
def moment_in_the_leg(V: Force, e: Length) -> Moment:
    M: Moment = V * e  # moment in the support leg
    return M


@clause(PART_10, "Weld along the top and bottom")
def along_the_web(width: Length, a_s: Length, underrun: Length) -> Length:
    kl: Length = width - a_s - underrun  # length of the weld along the top and the bottom
    return kl


@clause("Manual Table 8-8", "Eccentricity of a C")
def arm_of_a_c(width: Length, x_c: Length) -> Length:
    e_x: Length = width - x_c  # from the heel to the weld's centroid
    return e_x


@clause("Manual Table 8-10a", "Eccentricity of an L")
def arm_of_an_l(width: Length, t_w: Length, l_p: Length) -> Length:
    e_x: Length = width + t_w / 2 - width**2 / (2 * l_p + 2 * width)  # from the web to the centroid
    return e_x


@clause(PART_10, "A weld on each angle")
def on_each_angle(m: Number, R_c: Force) -> Force:
    R_cm: Force = m * R_c  # available strength of the welds on all the angles
    return R_cm


@clause("J3.11", "Clear distance along the resultant, to a side")
def toward_a_side(l_e: Length, R: Force, N: Force, s: Length, d_h: Length) -> Length:
    l_c: Length = least(l_e * R / N - d_h / 2, s - d_h)  # clear distance along the resultant
    return l_c


@clause("J3.11", "Clear distance along the resultant, to a corner")
def toward_a_corner(
    l_e: Length, l_ev: Length, R: Force, N: Force, V: Force, s: Length, d_h: Length
) -> Length:
    l_c: Length = least(R / greatest(N / l_e, V / l_ev) - d_h / 2, s - d_h)  # at the bottom bolt
    return l_c


@clause(PART_10, "Force on one bolt in the support")
def on_one_bolt(R: Force, m: Number, n: Number) -> Force:
    r: Force = R / (m * n)  # that force on each bolt in the support
    return r


@clause(PART_10, "All the bolts in the support")
def of_all_the_bolts(m: Number, n: Number, r_c: Force) -> Force:
    R_c: Force = m * n * r_c  # available strength of all the bolts in the support
    return R_c


@clause(PART_9, "Prying of an angle")
def to_the_bend(a: Length, t: Length) -> Length:
    b: Length = a - t / 2  # from the bolts to the middle of the other leg
    return b


@clause(PART_9, "Length of an angle for one bolt")
def tributary(l_p: Length, n: Number, s: Length, b: Length) -> Length:
    p: Length = least(l_p / n, s, 3.5 * b)  # length of angle for one bolt
    return p


@clause("J3.10", "Slip under a pull")
def slip_and_tension(
    r_v: Force, r_cs: Force, factor: Number, T: Force, D_u: Number, T_b: Force
) -> Number:
    """It is the rule r_v ≤ k_sc r_cs, solved for the factor on the whole load."""
    dcr: Number = r_v / r_cs + factor * T / (D_u * T_b)  # shear and loss of clamping together
    return dcr


@clause("J3.11", "An angle's least strength at a bolt")
def least_of_three(r_1: Force, r_2: Force, r_3: Force) -> Force:
    r_a: Force = least(r_1, r_2, r_3)  # the angle's least strength at a bolt, in any direction
    return r_a
