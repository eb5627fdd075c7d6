"""The strength of the wall or web that a connection is fixed to: Manual Parts 9 and 10."""

from numpy import sqrt

from tablegen.aisc.clause import Area, Force, Length, Moment, Number, Stress, clause


@clause("Manual Eq. 10-10", "Punching of an HSS wall")
def punching(F_u: Stress, t_s: Length, l_p: Length) -> Moment:
    M_n: Moment = F_u * t_s * l_p**2 / 5  # nominal moment at which the plate punches the wall
    return M_n


@clause("Manual Eq. 10-10", "Moment on the wall")
def moment_on_the_wall(V: Force, e: Length) -> Moment:
    M_s: Moment = V * e  # moment on the wall
    return M_s


@clause("Manual Eq. 9-45", "Yield lines in a column's web")
def yield_line(
    F_y: Stress, t_s: Length, d_s: Length, k_s: Length, t_w: Length, t: Length, l_p: Length
) -> Force:
    w_s: Length = d_s - 2 * k_s  # width of the column's web
    a_y: Length = w_s / 2 + t_w / 2  # from the plate to one side of that web
    b_y: Length = w_s / 2 - t_w / 2 - t  # and to the other
    A_y: Area = 4 * sqrt(2 * w_s * a_y * b_y * (a_y + b_y)) + l_p * (
        a_y + b_y
    )  # of the yield lines
    R_n: Force = t_s**2 * F_y / 4 * A_y / (a_y * b_y)  # nominal strength under the axial force
    return R_n


@clause("Manual Eq. 9-45", "Yield lines in a column's web")
def yield_line_at_bolts(
    F_y: Stress, t_s: Length, d_s: Length, k_s: Length, g: Length, n: Number, s: Length
) -> Force:
    w_s: Length = d_s - 2 * k_s  # width of the column's web
    a_y: Length = (w_s - g) / 2  # from each line of bolts to its side of that web
    l_y: Length = (n - 1) * s  # between the outer bolts
    R_n: Force = t_s**2 * F_y * (2 * sqrt(w_s / a_y) + l_y / (2 * a_y))  # nominal strength
    return R_n
