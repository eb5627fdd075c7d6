"""A load eccentric normal to the faying surface (Manual Part 7): the tension in each bolt.

The load is down, so the lower edge is in compression. Heights are measured up from that edge.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from tablegen.aisc import detailing, mistakes
from tablegen.aisc.bolts import Bolt, refuse_impossible_fu
from tablegen.aisc.prying import Flange
from tablegen.model.errors import InputError, located
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array, positive

REACH = 1.75  # times b: the most flange that counts on each side of a bolt (Manual Figure 9-4)


@dataclass(frozen=True, kw_only=True)
class Support:
    """The flange that a bracket is bolted to, with its web as `stem`. `end` is from the outer rows
    to its end; by default it runs no farther than the bracket.
    """

    thickness: float
    fu: float
    width: float
    stem: float
    end: float | None = None

    def __post_init__(self) -> None:
        given = {
            name: size for name, size in vars(self).items() if name != "end" or size is not None
        }
        vars(self).update({name: positive(size, name) for name, size in given.items()})


@dataclass(frozen=True, kw_only=True)
class Bracket:
    """A bracket's flange: `edge` from the compression edge to the nearest row, `width` and
    `thickness` (the lesser of the parts joined).

    Prying is checked when there is `fu`, and either the `stem` thickness of a tee or `a` and `b`.
    `end` is from the top row to the flange's end; by default it is `edge`.
    `tension` is a direct pull through the centroid, and `support` adds the prying of that flange.
    `case` is 1 or 2; by default the one that carries less governs.
    """

    edge: float
    width: float
    thickness: float
    fu: float | None = None
    stem: float | None = None
    a: float | None = None
    b: float | None = None
    tributary: float | None = None
    case: int | None = None
    end: float | None = None
    tension: float | None = None
    support: Support | None = None

    def __post_init__(self) -> None:
        vars(self)["tension"] = self.tension or None
        if isinstance(self.support, Mapping):
            vars(self)["support"] = Support(**self.support)
        for name, value in vars(self).items():
            if name not in ("case", "support") and (
                value is not None or name in ("edge", "width", "thickness")
            ):
                vars(self)[name] = positive(value, name)
        if self.case not in (None, 1, 2):
            raise InputError("case must be 1 or 2, or left out for the one that carries less.")
        if self.stem and self.b:
            raise InputError("give either stem or b, and not both.")

    @property
    def effective_width(self) -> float:
        """b_eff = 8 tf, at most bf."""
        parts: list[Bracket | Support] = [self, self.support] if self.support else [self]
        return min(min(8 * part.thickness, part.width) for part in parts)

    @property
    def sizes(self) -> dict[str, float]:
        """All that is given, with the support's keys as support.thickness and so on."""
        own = {name: size for name, size in vars(self).items() if name != "support"}
        if self.support:
            own |= {f"support.{name}": size for name, size in vars(self.support).items()}
        return {name: size for name, size in own.items() if size}

    @property
    def supporting(self) -> "Bracket | None":
        """The support, as the flange of a bracket."""
        if (held := self.support) is None:
            return None
        edge, end = held.end or self.edge, held.end or self.end_distance
        keys = {"width": held.width, "thickness": held.thickness, "fu": held.fu, "stem": held.stem}
        return Bracket(edge=edge, end=end, tension=self.tension, case=None, support=None, **keys)

    @property
    def end_distance(self) -> float:
        return self.end or self.edge

    @property
    def lacks_for_prying(self) -> list[str]:
        needs = {"fu": self.fu, "stem (or a and b)": self.stem or (self.a and self.b)}
        return [name for name, given in needs.items() if not given]


@dataclass(frozen=True, eq=False)
class Distribution:
    """How a unit moment P e is shared."""

    axis: float  # the neutral axis's height
    tensions: Array  # of each bolt
    inertia: float | None = None  # Case I
    arm: float | None = None  # Case II: dm


def heights(group: BoltGroup, bracket: Bracket) -> Array:
    y = group.offsets[:, 1]
    return np.asarray(y - y.min() + bracket.edge)


def case_1(y: Array, area: float, width: float) -> Distribution:
    """The axis at the depth d where sum(Ab (y - d)) over the bolts above it is b_eff d^2 / 2.

    With the set of bolts above fixed, that is a quadratic in d. Leaving out a bolt that is above
    the axis, or counting one that is below, lowers the root; so the largest root is the true one.
    """
    count, first_moment = np.arange(1, len(y) + 1), np.cumsum(np.sort(y)[::-1])
    roots = 2 * first_moment / (count + np.sqrt(count**2 + 2 * width * first_moment / area))
    depth = float(roots.max())
    above = np.maximum(y - depth, 0)
    inertia = float(area * (above**2).sum() + width * depth**3 / 3)
    return Distribution(depth, area * above / inertia, inertia=inertia)


def case_2(y: Array) -> Distribution:
    """The axis at the centroid. Each of the n' bolts above takes P e / (n' dm); one on it, none."""
    axis, rounding = float(y.mean()), 1e-9 * np.ptp(y)
    above, below = y > axis + rounding, y < axis - rounding
    arm = float(y[above].mean() - y[below].mean())
    return Distribution(axis, above / (above.sum() * arm), arm=arm)


def check_geometry(group: BoltGroup, bolt: Bolt, bracket: Bracket) -> None:
    """Refuse a bracket that cannot be built, or that these methods do not describe."""
    if bolt.grade is None:
        raise InputError(
            "a bracket's bolts need a grade and a diameter, for their tension strength."
        )
    if bolt.planes != 1:
        raise InputError("a bracket's bolts have one shear plane. Remove planes.")
    if np.ptp(group.strengths):
        raise InputError("a bracket's bolts must be equal. Remove the strengths.")
    across, up = np.ptp(group.offsets, axis=0)
    if up <= 1e-9 * across:
        raise InputError("a bracket needs at least two rows of bolts.")
    if up <= 1e-6 * bracket.edge:
        raise InputError(f"edge = {bracket.edge:g} is out of all scale with the rows. Check it.")
    if bracket.edge <= bolt.hole_length / 2:
        raise InputError(
            f"edge = {bracket.edge:g} puts the lowest holes through the edge. Increase it."
        )
    if bracket.end_distance <= bolt.hole_length / 2:
        raise InputError(f"end = {bracket.end:g} puts the top holes through the end. Increase it.")
    refuse_impossible_fu(bracket.fu or 0, bolt.units)
    if bracket.width <= across + bolt.hole_length:
        raise InputError(
            f"width = {bracket.width:g} cannot hold holes {across:g} apart. "
            f"It must exceed {across + bolt.hole_length:g}."
        )
    if bolt.tearout != "least":
        raise InputError("a bracket's tearout is by the least rule. Remove tearout.")
    flange(group, bolt, bracket)
    if held := bracket.supporting:
        with located("support"):
            check_geometry(group, bolt, held)


def flange(group: BoltGroup, bolt: Bolt, bracket: Bracket) -> Flange | None:
    """The geometry for prying, if the bracket gives it."""
    if bracket.lacks_for_prying or bracket.fu is None:
        return None
    x, y = np.round(group.offsets, 9).T
    lines, gage = np.unique(x), float(np.ptp(x))
    if len(lines) > 2 or (bracket.stem and len(lines) != 2):
        raise InputError(
            "prying is checked for one line of bolts on each side of a stem, or for a single line "
            f"with a and b, and this group has {len(lines)}. Remove fu to go without the check."
        )
    a = bracket.a or (bracket.width - gage) / 2
    b = bracket.b or (gage - (bracket.stem or 0)) / 2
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
    fu = bracket.fu * bolt.system.stress_times_area
    return Flange(a, b, p, bracket.thickness, fu, bolt.d, bolt.hole_length)


def tributary(group: BoltGroup, bracket: Bracket, b: float) -> float:
    """The Manual's p, for the top bolt of a line: toward its neighbor, half the pitch; toward the
    flange's end, the end distance; each at most 1.75 b; and in all at most the least pitch.
    """
    x, y = np.round(group.offsets[:, 0], 9), heights(group, bracket)
    top, lengths = y.max() + bracket.end_distance, []
    for line in np.unique(x):
        rows = np.sort(y[x == line])
        below = (rows[-1] - rows[-2]) / 2 if len(rows) > 1 else rows[0]
        lengths += [min(below, REACH * b) + min(top - rows[-1], REACH * b), *np.diff(rows)]
        if bracket.tension and len(rows) > 1:  # the bottom bolt is pulled as well
            lengths.append(min((rows[1] - rows[0]) / 2, REACH * b) + min(rows[0], REACH * b))
    return float(min(lengths))


def cautions(groups: Sequence[BoltGroup], bolt: Bolt, bracket: Bracket) -> list[str]:
    """What an engineer should look at again, for any of these groups. They have been checked."""
    found = [
        *detailing.in_tension(bolt),
        *mistakes.of_a_part(bracket.thickness, bracket.fu, bolt.system),
    ]
    if held := bracket.support:
        found += [
            f"the support: {text}"
            for text in mistakes.of_a_part(held.thickness, held.fu, bolt.system)
        ]
    across = max(float(np.ptp(group.offsets[:, 0])) for group in groups)
    edges = {
        "edge": bracket.edge,
        "end": bracket.end,
        "side": bracket.a or (bracket.width - across) / 2,
    }
    for name, distance in edges.items():
        found += detailing.of_an_edge(bolt, name, distance) if distance else ()
    for group in groups:
        plate = flange(group, bolt, bracket)
        if plate and plate.p > (most := tributary(group, bracket, plate.b)) * (1 + 1e-6):
            found.append(
                f"tributary = {plate.p:g} is over the {most:.4g} that the Manual's Part 9 allows: "
                "each side of a bolt counts for at most 1.75 b (3.5 b in all), and ends with the "
                "flange. Remove tributary, or give end."
            )
            break
    return detailing.cautions(bolt, groups) + [f"{bolt.label}: {text}" for text in found]
