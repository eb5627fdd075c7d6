"""A bracket plate that is loaded in its own plane: Part 15 of the Manual.

Section A-A is upright, and has the depth a. Section B-B runs from its top to the free edge, square
to that edge. The Manual's angle θ is written here by its sine, b/a', and its cosine, a/a'.
"""

from numpy import sqrt

from tablegen.aisc.clause import Force, Length, Length3, Moment, Number, Stress, clause

PART_15 = "Manual Part 15"
STOCKY, SLENDER = 0.70, 1.41  # the slenderness up to which it yields, and buckles inelastically
TESTED_SHAPES = 0.5, 2  # the range of b/a


@clause(PART_15, "Load on one plate")
def on_one_plate(P: Force, n_p: Number) -> Force:
    P_p: Force = P / n_p  # load on each plate
    return P_p


@clause(PART_15, "Eccentricity of the bolts")
def arm_of_the_bolts(e: Length, n_l: Number, g: Length) -> Length:
    e_x: Length = e + (n_l - 1) * g / 2  # from the bolts' centroid to the load
    return e_x


@clause("Manual Table 8-8", "Eccentricity of a lapped plate's weld")
def arm_of_the_weld(e: Length, kl: Length, x_c: Length) -> Length:
    e_x: Length = e + kl - x_c  # from the weld's centroid to the load
    return e_x


@clause(PART_15, "Moment at section A-A")
def moment_at_a(P: Force, e: Length) -> Moment:
    M_A: Moment = P * e  # moment at section A-A
    return M_A


@clause(PART_15, "Flexural yielding at section A-A")
def flexural_yielding(F_y: Stress, Z: Length3) -> Moment:
    M_n: Moment = F_y * Z  # nominal strength in flexural yielding
    return M_n


@clause(PART_15, "The free edge")
def free_edge(a: Length, b: Length) -> Length:
    a_prime: Length = sqrt(a**2 + b**2)  # length of the free edge
    return a_prime


@clause(PART_15, "Width of section B-B")
def width_at_b(a: Length, b: Length, a_prime: Length) -> Length:
    b_prime: Length = a * b / a_prime  # width of section B-B, a sin θ
    return b_prime


@clause(PART_15, "Shear at section B-B")
def shear_at_b(P: Force, b: Length, a_prime: Length) -> Force:
    V_B: Force = P * b / a_prime  # shear along section B-B, P sin θ
    return V_B


@clause(PART_15, "Normal force at section B-B")
def force_at_b(P: Force, a: Length, a_prime: Length) -> Force:
    N_B: Force = P * a / a_prime  # force across section B-B, P cos θ
    return N_B


@clause(PART_15, "Moment at section B-B")
def moment_at_b(P: Force, e: Length, N_B: Force, b_prime: Length) -> Moment:
    M_B: Moment = abs(P * e - N_B * b_prime / 2)  # moment at section B-B, in either sense
    return M_B


@clause(PART_15, "Slenderness of a bracket plate")
def slenderness(b_prime: Length, t: Length, F_ksi: Number, a_prime: Length) -> Number:
    k_b: Number = 5 * sqrt(475 + 1120 * (b_prime / a_prime) ** 2)  # term for its proportions
    lam: Number = b_prime * sqrt(F_ksi) / (t * k_b)  # slenderness
    return lam


@clause(PART_15, "Inelastic buckling of a bracket plate")
def inelastic_buckling(lam: Number) -> Number:
    Q: Number = 1.34 - 0.486 * lam  # share of the yield stress that it reaches
    return Q


@clause(PART_15, "Elastic buckling of a bracket plate")
def elastic_buckling(lam: Number) -> Number:
    Q: Number = 1.30 / lam**2  # share of the yield stress that it reaches
    return Q


@clause(PART_15, "Normal strength of section B-B")
def normal_strength(Q: Number, F_y: Stress, t: Length, b_prime: Length) -> Force:
    N_n: Force = Q * F_y * t * b_prime  # nominal strength under the normal force
    return N_n


@clause(PART_15, "Flexural strength of section B-B")
def flexural_strength(Q: Number, F_y: Stress, t: Length, b_prime: Length) -> Moment:
    M_nB: Moment = Q * F_y * t * b_prime**2 / 4  # nominal strength in flexure
    return M_nB


@clause(PART_15, "Interaction at section B-B")
def interaction(N_B: Force, N_c: Force, M_B: Moment, M_c: Moment) -> Number:
    dcr: Number = N_B / N_c + M_B / M_c  # demand over capacity
    return dcr
