"""A flange in bending, and the tension that it lets a bolt carry."""

import math
from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc import prying as part_9
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket
from tablegen.aisc.clause import UNSHOWN, Force, Length, Stress, Working
from tablegen.aisc.design import YIELDING, factor
from tablegen.model.errors import InputError
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array


class Flange(NamedTuple):
    a: Length  # bolt line to the edge
    b: Length  # bolt line to where the flange bends
    p: Length  # tributary to one bolt
    t: Length
    fu: Stress
    d: Length  # of the bolt
    hole: Length


class Prying(NamedTuple):
    tc: Any  # the thickness at which there is no prying
    alpha: Any  # alpha'
    q: Any


def prying(flange: Flange, tension: Force, design: str, work: Working = UNSHOWN) -> Prying:
    """Finds the prying on a bolt whose available `tension` without it is Tc."""
    a, b, p, t, F_u, d, d_h = flange
    b_p = work(part_9.lever, b, d)
    rule = part_9.thickness_by_lrfd if design == "LRFD" else part_9.thickness_by_asd
    t_c = work(rule, factor(work, YIELDING, design, part_9.PART_9), tension, b_p, p, F_u)
    delta = work(part_9.net_share, d_h, p)
    alpha = work(part_9.moment_ratio, a, b, b_p, d, delta, t, t_c)
    return Prying(t_c, alpha, work(part_9.prying_factor, t, t_c, delta, alpha))


def heights(group: BoltGroup, bracket: Bracket) -> Array:
    """Gives each bolt's height above the compression edge."""
    y = group.offsets[:, 1]
    return np.asarray(y - y.min() + bracket.edge)


def flange_of(group: BoltGroup, bolt: Bolt, bracket: Bracket) -> Flange | None:
    """Works out the geometry for prying, if the bracket gives enough of it."""
    if bracket.lacks_for_prying or bracket.fu is None:
        return None
    x, y = np.round(group.offsets, 9).T
    lines, gage = np.unique(x), float(np.ptp(x))
    if len(lines) > 2 or (bracket.stem and len(lines) != 2):
        raise InputError(
            "prying is checked for one line of bolts on each side of a stem, or for a single line "
            f"with a and b, and this group has {len(lines)}. Remove fu to go without the check."
        )
    a = bracket.a or part_9.to_the_edge(bracket.width, gage)
    b = bracket.b or part_9.to_the_stem(gage, bracket.stem)
    reach = 2 * a + gage if gage else a + b
    if min(a, b) <= bolt.hole_length / 2:
        raise InputError(f"a = {a:g} and b = {b:g} put the holes through the edge or the stem.")
    if reach > bracket.width * 1.001 or (gage and 2 * b > gage):
        raise InputError(f"a = {a:g} and b = {b:g} do not fit the width and the gage. Check them.")
    pitch = min(float(np.diff(np.sort(y[x == line])).min(initial=math.inf)) for line in lines)
    p = bracket.tributary or tributary(group, bracket, b)
    if not bolt.hole_length < p <= pitch * (1 + 1e-6):
        raise InputError(
            f"the tributary length p = {p:g} must exceed the hole and be at most the pitch, "
            f"{pitch:g}. Check tributary, end and b."
        )
    fu = bolt.system.stress_of(bracket.fu)
    return Flange(a, b, p, bracket.thickness, fu, bolt.d, bolt.hole_length)


def tributary(group: BoltGroup, bracket: Bracket, b: float) -> float:
    """Gives the Manual's length p, for the top bolt of a line.

    That is half the pitch toward its neighbor and the end distance toward the flange's end, each at
    most 1.75 b; and in all at most the least pitch.
    """
    x, y = np.round(group.offsets[:, 0], 9), heights(group, bracket)
    top, most, lengths = y.max() + bracket.end_distance, part_9.REACH * b, []
    for line in np.unique(x):
        rows = np.sort(y[x == line])
        below = (rows[-1] - rows[-2]) / 2 if len(rows) > 1 else rows[0]
        lengths += [min(below, most) + min(top - rows[-1], most), *np.diff(rows)]
        if bracket.tension and len(rows) > 1:  # the bottom bolt is pulled as well
            lengths.append(min((rows[1] - rows[0]) / 2, most) + min(rows[0], most))
    return float(min(lengths))
