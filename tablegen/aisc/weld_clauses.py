"""The strength of a fillet weld and of the metal beside it: Section J2, and Manual Part 9."""

from tablegen.aisc.clause import Alike, Force, Length, Number, PerLength, Stress, clause, least
from tablegen.model.weld_shapes import THROAT

SHORTEST, LONG, LONGEST = 4, 100, 300  # lengths, in legs


@clause("J2.4", "Fillet weld")
def fillet_strength(F_E70: Stress, C_1: Number, w: Length) -> PerLength:
    r_nw: PerLength = 0.60 * F_E70 * C_1 * THROAT * w  # nominal strength along the weld's axis
    return r_nw


@clause("J2.4", "Directional increase")
def directional_increase(sine: Number) -> Number:
    k_ds: Number = 1 + 0.5 * sine**1.5  # by the sine of the force's angle to the weld's axis
    return k_ds


@clause("J2.2b", "Weld shorter than four legs")
def short_weld(l_w: Length, w: Length) -> Number:
    k_s: Number = least(l_w / (SHORTEST * w), 1)  # share of the leg that counts
    return k_s


@clause("J2.2b", "Long end-loaded weld")
def long_weld(l_max: Length, w: Length) -> Number:
    beta: Number = least(1.2 - 0.002 * l_max / w, 1)  # share of the length that counts
    return beta


@clause("J2.2b", "End-loaded weld over 300 legs long")
def very_long_weld(l_max: Length, w: Length) -> Number:
    beta: Number = 180 * w / l_max  # share of the length that counts
    return beta


@clause("J2.2b", "Reduced strength")
def reduced(share: Number, r_cw: Alike) -> Alike:
    r_cr: Alike = share * r_cw  # available strength, so reduced
    return r_cr


@clause("Manual Part 9", "Thickness that matches the weld")
def matching_thickness(n_f: Number, w: Length, F_EXX: Stress, F_u: Stress) -> Length:
    """Gives the base metal that matches a weld. For E70 on one face, it is 3.09 D / Fu."""
    t_min: Length = n_f * THROAT * w * F_EXX / F_u  # thickness that is as strong as the weld
    return t_min


@clause("Manual Part 9", "Base metal")
def base_metal(t: Length, t_min: Length, r_cw: Alike) -> Alike:
    r_cm: Alike = t / t_min * r_cw  # available strength of the base metal
    return r_cm


@clause("J2.4", "Base metal, with no directional increase")
def under_the_greatest_force(r_cm: Alike, k_d: Number) -> Alike:
    r_cd: Alike = r_cm / k_d  # that strength, with the weld's directional increase taken out
    return r_cd


@clause("Manual Part 8", "Strength of the group")
def group_strength(r_c: Alike, L_e: Alike) -> Alike:
    R_c: Alike = L_e * r_c  # available strength of the group
    return R_c


@clause("Manual Part 8", "Strength of a weld group")
def weld_group(C: PerLength, C_1: Number, D: Number, l_p: Length) -> Force:
    R_n: Force = C * C_1 * D * l_p  # nominal strength of the weld group
    return R_n


@clause("Manual Table 8-8", "Centroid of a C")
def centroid_of_a_c(kl: Length, l_w: Length) -> Length:
    x_c: Length = kl**2 / (l_w + 2 * kl)  # from the vertical weld to the centroid
    return x_c
