"""A load eccentric normal to the faying surface, Manual Part 7: the forces on the worst bolt."""

from tablegen.aisc.clause import Area, Force, Length, Length4, Number, clause, least

PART_7 = "Manual Part 7"


@clause(PART_7, "Width of the compression block")
def effective_width(t: Length, b_f: Length) -> Length:
    b_eff: Length = least(8 * t, b_f)  # width of the compression block
    return b_eff


@clause(PART_7, "Inertia by Case I")
def inertia(A_b: Area, Sigma_y2: Area, b_eff: Length, d_n: Length) -> Length4:
    I_x: Length4 = A_b * Sigma_y2 + b_eff * d_n**3 / 3  # inertia of those bolts and the block
    return I_x


@clause(PART_7, "Shear in each bolt")
def shear_per_bolt(P: Force, n: Number) -> Force:
    r_v: Force = P / n  # shear in each bolt
    return r_v


@clause(PART_7, "Tension by Case I")
def tension_by_case_1(
    P: Force, e: Length, c: Length, A_b: Area, I_x: Length4, N: Force, n: Number
) -> Force:
    T: Force = P * e * c * A_b / I_x + N / n  # tension in the bolt
    return T


@clause(PART_7, "Tension by Case II")
def tension_by_case_2(
    P: Force, e: Length, n_prime: Number, d_m: Length, N: Force, n: Number
) -> Force:
    T: Force = P * e / (n_prime * d_m) + N / n  # tension in each bolt above the axis
    return T
