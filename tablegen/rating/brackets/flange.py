"""A flange in bending, and the tension that it lets a bolt carry."""

import math
from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc import prying as part_9
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket
from tablegen.aisc.clause import UNSHOWN, Force, Length, Stress, Working
from tablegen.aisc.design import YIELDING, factor
from tablegen.model.errors import FieldError
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.rating.bolts.joint import Situation
from tablegen.rating.bolts.one_bolt import OneBolt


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
    b_prime = work(part_9.lever, b, d)
    rule = part_9.thickness_by_lrfd if design == "LRFD" else part_9.thickness_by_asd
    t_c = work(rule, factor(work, YIELDING, design, part_9.PART_9), tension, b_prime, p, F_u)
    delta = work(part_9.net_share, d_h, p)
    alpha = work(part_9.moment_ratio, a, b, b_prime, d, delta, t, t_c)
    return Prying(t_c, alpha, work(part_9.prying_factor, t, t_c, delta, alpha))


def heights(group: BoltGroup, bracket: Bracket) -> Array:
    """Gives each bolt's height above the compression edge."""
    y = group.offsets[:, 1]
    return np.asarray(y - y.min() + bracket.edge)


def gage_of(group: BoltGroup, work: Working) -> Length:
    gage = float(np.ptp(np.round(group.offsets[:, 0], 9)))
    return work.taken("g", gage, Length, "distance between the lines of bolts", "given")


def overhang(group: BoltGroup, bracket: Bracket, part: str, work: Working = UNSHOWN) -> Length:
    """Gives a for one flange: the distance from the outer line of bolts to its side."""
    if bracket.a:
        return work.given("a", bracket.a, Length, "from the bolt line to the flange's edge", "a")
    b_f = work.given("b_f", bracket.width, Length, f"width of the {part}", "width")
    return work(part_9.to_the_edge, b_f, gage_of(group, work), named=f"a_{part[0]}")


def _thickness(bracket: Bracket, work: Working) -> Length:
    return work.given("t_f", bracket.thickness, Length, "thickness of the flange", "thickness")


def _to_the_bend(group: BoltGroup, bracket: Bracket, work: Working) -> Length:
    """Gives b: to the face of a tee's stem, or to the middle of an angle's leg."""
    if bracket.b:
        return work.given("b", bracket.b, Length, "from the bolt line to where it bends", "b")
    meaning = "thickness between the angles" if bracket.angles else "thickness of the stem"
    gage = gage_of(group, work)
    stem = work.given("t_s", bracket.stem, Length, meaning, "stem")
    if bracket.angles:
        return work(part_9.to_the_leg, gage, stem, _thickness(bracket, work))
    return work(part_9.to_the_stem, gage, stem)


def flange_of(
    group: BoltGroup, bolt: Bolt, bracket: Bracket, part: str = "bracket", work: Working = UNSHOWN
) -> Flange | None:
    """Works out the geometry for prying, if the bracket gives enough of it."""
    if bracket.lacks_for_prying or bracket.fu is None:
        return None
    x, y = np.round(group.offsets, 9).T
    lines, gage = np.unique(x), float(np.ptp(x))
    if len(lines) > 2 or (bracket.stem and len(lines) != 2):
        raise FieldError(
            "prying is checked for one line of bolts on each side of a stem, or for a single line "
            f"with `a` and `b`, and this group has {len(lines)}. Remove `fu` to go without the "
            "check.",
            "lines",
        )
    a = overhang(group, bracket, part, work)
    b = _to_the_bend(group, bracket, work)
    reach = 2 * a + gage if gage else a + b
    if a <= bolt.hole_length / 2:
        key = "a" if bracket.a else "width"
        raise FieldError(f"a = {a:g} puts the holes through the edge. Increase `{key}`.", key)
    if b <= bolt.hole_length / 2:
        key, fix = ("b", "Increase `b`") if bracket.b else ("stem", "Check `stem` and `gage`")
        raise FieldError(f"b = {b:g} puts the holes through the stem. {fix}.", key)
    if reach > bracket.width * 1.001 or (gage and 2 * b > gage):
        raise FieldError(
            f"a = {a:g} and b = {b:g} do not fit the width and the gage. Check them.",
            "a" if bracket.a else "b",
        )
    pitch = min(float(np.diff(np.sort(y[x == line])).min(initial=math.inf)) for line in lines)
    p = bracket.tributary or tributary(group, bracket, b)
    if not bolt.hole_length < p <= pitch * (1 + 1e-6):
        raise FieldError(
            f"the tributary length p = {p:g} must exceed the hole and be at most the pitch, "
            f"{pitch:g}. Check `tributary`, `end` and `b`.",
            "tributary" if bracket.tributary else "end",
        )
    meaning = "length of flange for one bolt"
    if bracket.tributary:
        p = work.given("p", p, Length, meaning, "tributary")
    else:
        meaning += ": half the pitch plus the end distance, each at most 1.75 b"
        p = work.taken("p", p, Length, meaning, "given")
    fu = bolt.system.stress_of(bracket.fu)
    F_u = work.given("F_u", fu, Stress, f"tensile strength of the {part}", "fu")
    one_bolt = OneBolt(bolt, "", Situation(), work)
    return Flange(
        a,
        b,
        p,
        _thickness(bracket, work),
        F_u,
        one_bolt.diameter(),
        one_bolt.hole(bolt.hole_length),
    )


def tributary(group: BoltGroup, bracket: Bracket, b: float) -> float:
    """Gives the Manual's length p, for the top bolt of a line.

    That is half the pitch toward its neighbor and the end distance toward the flange's end, each at
    most 1.75 b; and in all at most the least pitch.
    """
    x = np.round(group.offsets[:, 0], 9)
    y = heights(group, bracket)
    top = y.max() + bracket.end_distance
    most = part_9.REACH * b
    lengths = []
    for line in np.unique(x):
        rows = np.sort(y[x == line])
        below = (rows[-1] - rows[-2]) / 2 if len(rows) > 1 else rows[0]
        lengths += [min(below, most) + min(top - rows[-1], most), *np.diff(rows)]
        if bracket.tension and len(rows) > 1:  # the bottom bolt is pulled as well
            lengths.append(min((rows[1] - rows[0]) / 2, most) + min(rows[0], most))
    return float(min(lengths))
