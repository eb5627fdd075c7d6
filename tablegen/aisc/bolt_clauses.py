"""The strength of one bolt and of the material at its hole: Section J3."""

from numpy import pi

from tablegen.aisc.clause import Alike, Area, Force, Length, Number, Stress, clause, greatest, least
from tablegen.aisc.design import Factors

LONG_JOINT = {"in": 38, "mm": 950}  # the one is not a conversion of the other
LONGEST_AVERAGED_ARM = {"in": 4, "mm": 100}  # the Design Examples average tearout up to 3.8 in.
MEAN_PRETENSION = 1.13  # Du, times the minimum
SLIP_COEFFICIENT = {"A": 0.30, "B": 0.50}
TENSION_IN_SLIP = {"LRFD": 1, "ASD": 1.5}  # the factor on a tension that lessens the clamping
TWO_FILLERS = 0.85  # hf
SLIP = {
    "standard": Factors(1.00, 1.50),
    "short-slot-transverse": Factors(1.00, 1.50),
    "oversized": Factors(0.85, 1.76),
    "short-slot-parallel": Factors(0.85, 1.76),
    "long-slot": Factors(0.70, 2.14),
    "long-slot-transverse": Factors(0.70, 2.14),
    "long-slot-parallel": Factors(0.70, 2.14),
}
# J3.11: the factors for (bearing, tearout).
USUAL_HOLE = (2.4, 1.2)
DEFORMING_HOLE = (3.0, 1.5)
ACROSS_A_LONG_SLOT = (2.0, 1.0)
BEARING_EQUATIONS = {2.4: "J3-6a", 3.0: "J3-6b", 2.0: "J3-6e"}  # by their factors
TEAROUT_EQUATIONS = {1.2: "J3-6c", 1.5: "J3-6d", 1.0: "J3-6f"}


@clause("J3.7", "Area of a bolt")
def bolt_area(d: Length) -> Area:
    A_b: Area = pi * d**2 / 4  # nominal area of a bolt
    return A_b


@clause("Table J3.2", "Long grip of an A307 bolt")
def long_grip(F_n: Stress, l_g: Length, d: Length, l_1: Length) -> Stress:
    F_ng: Stress = F_n * max(1 - 0.01 * (l_g - 5 * d) / l_1, 0.01)  # that stress, in a long grip
    return F_ng


@clause("Table J3.2", "Long end-loaded joint")
def long_joint(F_nv: Stress) -> Stress:
    F_nvl: Stress = 0.833 * F_nv  # nominal shear stress in a long end-loaded joint
    return F_nvl


@clause("J3.7", "Bolt shear", "J3-1")
def bolt_shear(F_nv: Stress, A_b: Area, n_s: Number) -> Force:
    r_nv: Force = F_nv * A_b * n_s  # nominal shear strength of one bolt
    return r_nv


@clause("J3.9", "Slip", "J3-4")
def slip(mu: Number, D_u: Number, h_f: Number, T_b: Force, n_s: Number) -> Force:
    r_ns: Force = mu * D_u * h_f * T_b * n_s  # nominal slip resistance of one bolt
    return r_ns


@clause("J3.11", "Bearing")
def bearing(factor: Number, d: Length, t: Length, F_u: Stress) -> Force:
    r_nb: Force = factor * d * t * F_u  # nominal bearing strength at one hole
    return r_nb


@clause("J3.11", "Clear distance to an edge")
def clear_to_edge(l_e: Length, d_h: Length) -> Length:
    l_c: Length = l_e - d_h / 2  # clear distance from the hole to the edge
    return l_c


@clause("J3.11", "Clear distance between holes")
def clear_between_holes(s: Length, d_h: Length) -> Length:
    l_c: Length = s - d_h  # clear distance between holes
    return l_c


@clause("J3.11", "Tearout")
def tearout(factor: Number, l_c: Length, t: Length, F_u: Stress) -> Force:
    r_nt: Force = factor * l_c * t * F_u  # nominal tearout strength at one hole
    return r_nt


@clause("J3.11", "An outer ply")
def outer_ply(n_s: Number, r_c: Force) -> Force:
    r_co: Force = n_s * r_c  # force on the bolt at which one shear plane brings this ply that much
    return r_co


@clause("J3.11", "Tearout along the force")
def at_the_worst_bolt(share: Number, r_ct: Force) -> Force:
    r_cw: Force = r_ct / share  # force on the most loaded bolt when this one tears out
    return r_cw


@clause("J3.11", "Bolts that are alike")
def bolts_alike(n_i: Number, r_i: Force) -> Force:
    Sigma_r: Force = n_i * r_i  # sum of these bolts' strengths
    return Sigma_r


@clause("J3.11", "More bolts")
def more_bolts(Sigma_r: Force, n_i: Number, r_i: Force) -> Force:
    Sigma_more: Force = Sigma_r + n_i * r_i  # sum of the strengths, with these bolts too
    return Sigma_more


@clause("J3.11", "The mean bolt")
def mean_bolt(Sigma_r: Force, n: Number) -> Force:
    r_cm: Force = Sigma_r / n  # mean strength of a bolt
    return r_cm


@clause("Manual Part 7", "Strength of the group")
def group_strength(r_c: Force, C: Alike) -> Alike:
    R_c: Alike = C * r_c  # available strength of the group
    return R_c


@clause("J3.8", "Shear stress")
def shear_stress(r_v: Force, A_b: Area) -> Stress:
    f_rv: Stress = r_v / A_b  # required shear stress
    return f_rv


@clause("J3.8", "Tension with shear")
def tension_with_shear(F_nt: Stress, f_rv: Stress, F_cv: Stress, A_b: Area) -> Force:
    """Beyond F_cv the bolt has failed in shear already, so f_rv counts only up to that."""
    F_nt_prime: Stress = least(1.3 * F_nt - F_nt * least(f_rv / F_cv, 1), F_nt)  # stress with shear
    T_n: Force = F_nt_prime * A_b  # nominal tensile strength of one bolt
    return T_n


@clause("J3.10", "Slip with tension")
def slip_with_tension(factor: Number, T: Force, D_u: Number, T_b: Force, r_cs: Force) -> Force:
    k_sc: Number = greatest(1 - factor * T / (D_u * T_b), 0)  # share of the clamping that is left
    r_cst: Force = k_sc * r_cs  # available slip resistance with that tension
    return r_cst
