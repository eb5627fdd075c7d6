"""The force on a unit length of weld by the elastic method, with the weld taken as lines.

Moments are right-handed, and they and x and y are about the centroid.
"""

from numpy import sqrt

from tablegen.aisc.clause import Force, Length, Length3, Moment, PerLength, clause


@clause("Manual Part 8", "Polar moment")
def polar_moment(I_x: Length3, I_y: Length3) -> Length3:
    J: Length3 = I_x + I_y  # polar moment of the lines
    return J


@clause("Manual Part 8", "Force along x")
def along_x(P_x: Force, M_z: Moment, y: Length, L: Length, J: Length3) -> PerLength:
    f_x: PerLength = P_x / L - M_z * y / J  # force on a unit length there, to the right
    return f_x


@clause("Manual Part 8", "Force along y")
def along_y(P_y: Force, M_z: Moment, x: Length, L: Length, J: Length3) -> PerLength:
    f_y: PerLength = P_y / L + M_z * x / J  # force on a unit length there, upward
    return f_y


@clause("Manual Part 8", "Force from bending")
def bending(
    M_x: Moment, M_y: Moment, x: Length, y: Length, I_x: Length3, I_y: Length3, I_xy: Length3
) -> PerLength:
    f_b: PerLength = ((M_x * I_y + M_y * I_xy) * y - (M_y * I_x + M_x * I_xy) * x) / (
        I_x * I_y - I_xy**2
    )  # pull on a unit length there, from bending
    return f_b


@clause("Manual Part 8", "Force from bending, on a straight weld")
def bending_of_a_line(M_x: Moment, M_y: Moment, x: Length, y: Length, J: Length3) -> PerLength:
    f_b: PerLength = (M_x * y - M_y * x) / J  # pull on a unit length there, from bending
    return f_b


@clause("Manual Part 8", "Force along z")
def along_z(P_z: Force, L: Length, f_b: PerLength) -> PerLength:
    f_z: PerLength = P_z / L + f_b  # force on a unit length there, away from the support
    return f_z


@clause("Manual Part 8", "Resultant in the plane")
def resultant_in_the_plane(f_x: PerLength, f_y: PerLength) -> PerLength:
    f_r: PerLength = sqrt(f_x**2 + f_y**2)  # resultant force on a unit length there
    return f_r


@clause("Manual Part 8", "Resultant")
def resultant(f_x: PerLength, f_y: PerLength, f_z: PerLength) -> PerLength:
    f_r: PerLength = sqrt(f_x**2 + f_y**2 + f_z**2)  # resultant force on a unit length there
    return f_r
