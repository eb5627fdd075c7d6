"""Prying action, Manual Part 9: the share Q of a bolt's tensile strength that is available."""

from numpy import sqrt

from tablegen.aisc.clause import Force, Length, Number, Stress, clause, least

PART_9 = "Manual Part 9"
REACH = 1.75  # times b: the most flange that counts on each side of a bolt (Figure 9-4)


@clause(PART_9, "Bolt line to the edge")
def to_the_edge(b_f: Length, g: Length) -> Length:
    a: Length = (b_f - g) / 2  # from the bolt line to the flange's edge
    return a


@clause(PART_9, "Bolt line to the stem")
def to_the_stem(g: Length, t_s: Length) -> Length:
    b: Length = (g - t_s) / 2  # from the bolt line to where the flange bends
    return b


@clause(PART_9, "Bolt line to the middle of an angle's leg")
def to_the_leg(g: Length, t_s: Length, t: Length) -> Length:
    b: Length = (g - t_s - t) / 2  # from the bolt line to the middle of the angle's leg
    return b


@clause(PART_9, "The narrower flange")
def narrower(a_1: Length, a_2: Length) -> Length:
    a: Length = least(a_1, a_2)  # from the bolt line to the edge of the narrower flange
    return a


@clause(PART_9, "Lever of the bolt")
def lever(b: Length, d: Length) -> Length:
    b_prime: Length = b - d / 2  # lever arm from the bolt's face
    return b_prime


@clause(PART_9, "Thickness for no prying, LRFD")
def thickness_by_lrfd(phi: Number, T_c: Force, b_prime: Length, p: Length, F_u: Stress) -> Length:
    t_c: Length = sqrt(4 * T_c * b_prime / (phi * p * F_u))  # thickness at which there is no prying
    return t_c


@clause(PART_9, "Thickness for no prying, ASD")
def thickness_by_asd(Omega: Number, T_c: Force, b_prime: Length, p: Length, F_u: Stress) -> Length:
    t_c: Length = sqrt(
        Omega * 4 * T_c * b_prime / (p * F_u)
    )  # thickness at which there is no prying
    return t_c


@clause(PART_9, "Net share of the flange")
def net_share(d_h: Length, p: Length) -> Number:
    delta: Number = 1 - d_h / p  # net length at the bolt line over the gross
    return delta


@clause(PART_9, "Ratio of the moments")
def moment_ratio(
    a: Length, b: Length, b_prime: Length, d: Length, delta: Number, t: Length, t_c: Length
) -> Number:
    a_prime: Length = least(a, 1.25 * b) + d / 2  # lever arm of the prying force
    rho: Number = b_prime / a_prime  # ratio of the lever arms
    alpha_prime: Number = ((t_c / t) ** 2 - 1) / (
        delta * (1 + rho)
    )  # ratio of the flange's moments
    return alpha_prime


@clause(PART_9, "Prying factor")
def prying_factor(t: Length, t_c: Length, delta: Number, alpha_prime: Number) -> Number:
    """Gives Q. A flange thicker than t_c has a negative alpha', and so Q = 1."""
    alpha: Number = least(alpha_prime, 1)  # that ratio, which is at most 1
    Q: Number = least((t / t_c) ** 2 * (1 + delta * alpha), 1)  # share that prying leaves
    return Q


@clause(PART_9, "Tension with prying")
def with_prying(Q: Number, T_c: Force) -> Force:
    T_cp: Force = Q * T_c  # available tension in one bolt, with prying
    return T_cp
