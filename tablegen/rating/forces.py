"""Loads as they are given, before it is known which group they act on.

A row of a schedule and a typed [[load]] are each one of these.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from tablegen.model.group import BoltGroup
from tablegen.model.load import Load
from tablegen.model.numbers import Array, Point
from tablegen.rating.rating import Mask

UNUSED_ARM = (
    "A tab or a pair of angles sets its own eccentricity, so the ex that is given is not used for "
    "it."
)
MOMENTS, ARMS = ("moment", "mx", "my"), ("ex", "ey", "ez")
WITH_A_UNIT = ("px", "py", *MOMENTS, *ARMS)  # the rows of `is_bare`


@dataclass(frozen=True, eq=False)
class Forces:
    """Loads, as arrays with a value for each. x is to the right, y is up, and z is toward you."""

    px: Array
    py: Array
    moment: Array  # counterclockwise
    ex: Array  # to the force, from the centroid
    ey: Array
    ez: Array
    pz: Array
    mx: Array
    my: Array
    turn: Array  # counterclockwise radians by which the force would turn, if its angle is in those
    from_line: Mask  # ex is from the first line, and not from the centroid
    adds: Mask  # the moment adds to that of the eccentricity, whatever its sign
    has_arm: Mask  # an eccentricity is given as ex, and not by a point
    is_axial: Mask  # px is given as an axial force
    may_be_down: Mask  # an upward shear may have been meant as downward
    unsigned: Mask  # a row each for px, py and the moment: it may act either way
    is_bare: Mask  # a row for each of WITH_A_UNIT: its unit is not given, and is in doubt

    @classmethod
    def of(cls, px: Array, py: Array, moment: Array, ex: Array, **others: Any) -> "Forces":
        """Makes loads from px, py and m. All else is zero or off, unless `others` has it."""
        count = len(px)
        usual: dict[str, Any] = dict.fromkeys(
            ("ey", "ez", "pz", "mx", "my", "turn"), np.zeros(count)
        )
        flags = "from_line", "adds", "has_arm", "is_axial", "may_be_down"
        usual |= dict.fromkeys(flags, np.zeros(count, bool))
        usual["unsigned"] = np.zeros((3, count), bool)
        usual["is_bare"] = np.zeros((len(WITH_A_UNIT), count), bool)
        return cls(px, py, moment, ex, **usual | others)

    @classmethod
    def joined(cls, parts: Sequence["Forces"]) -> "Forces":
        columns = ([getattr(part, name) for part in parts] for name in cls.__dataclass_fields__)
        return cls(*(np.concatenate(arrays, axis=-1) for arrays in columns))

    def __getitem__(self, rows: Any) -> "Forces":
        return Forces(*(getattr(self, name)[..., rows] for name in self.__dataclass_fields__))

    def __len__(self) -> int:
        return len(self.px)

    def bare(self, name: str) -> Mask:
        """Marks the loads in which this component is there, and has no unit."""
        return np.asarray(self.is_bare[WITH_A_UNIT.index(name)] & (getattr(self, name) != 0))

    def scaled(self, times: float, where: Mapping[str, Mask]) -> "Forces":
        """Multiplies some components, each in the loads that are marked for it."""
        scaled = {
            name: getattr(self, name) * np.where(rows, times, 1) for name, rows in where.items()
        }
        return replace(self, **scaled)

    def placed(self, first_line: float) -> tuple[Array, Array]:
        """Gives each load's ex from the centroid, and its moment with the sign that it acts in."""
        ex = self.ex + self.from_line * first_line
        opposed = self.adds & (ex * self.py * self.moment < 0)
        return ex, np.where(opposed, -self.moment, self.moment)

    def about_the_centroid(self, first_line: float) -> Array:
        """Gives rows of px, py and m, where the first line is this far from the centroid."""
        return self._moved(first_line) if self.from_line.any() else self._with_no_line

    @cached_property
    def _with_no_line(self) -> Array:
        return self._moved(0)

    def _moved(self, first_line: float) -> Array:
        ex, moment = self.placed(first_line)
        return np.array([self.px, self.py, moment + ex * self.py - self.ey * self.px]) + 0.0

    def as_loads(self, centroid: Point, first_line: float) -> list[Load]:
        """Gives each as a load on a group that has this centroid and first line."""
        ex, moment = self.placed(first_line)
        x, y = centroid[0] + ex, centroid[1] + self.ey
        rows = np.array([self.px, self.py, moment, self.pz, self.mx, self.my, x, y, self.ez]) + 0.0
        return [
            Load(px, py, m, tuple(at), pz, mx, my) for px, py, m, pz, mx, my, *at in rows.T.tolist()
        ]

    def at_the_end(self) -> "Forces":
        """Gives the loads with no eccentricity, for a connection that sets its own."""
        if not (self.ex.any() or self.from_line.any()):
            return self
        return replace(self, ex=0 * self.ex, from_line=np.zeros_like(self.from_line))

    def end_on(self) -> "Forces":
        """Gives the loads as those of a member that stands out from the plane.

        An axial force then pulls, ex runs along the member, and a moment bends it. A load that
        has an mx of its own keeps its twist.
        """
        pull, out = self.px * self.is_axial, self.ex * self.has_arm
        bending = self.moment * (self.mx == 0)
        opposed = out * self.py * bending > 0
        return replace(
            self,
            px=self.px - pull,
            pz=self.pz + pull,
            ex=self.ex - out,
            ez=self.ez + out,
            from_line=self.from_line & ~self.has_arm,
            moment=self.moment - bending,
            mx=self.mx + np.where(opposed, -bending, bending),
        )

    def at_least(self, shears: Array) -> "Forces":
        """Raises each shear to an office's minimum.

        An upward shear that is raised may act either way.
        """
        is_raised = np.abs(self.py) < shears
        unsigned = self.unsigned.copy()
        unsigned[1] |= is_raised & (self.py > 0)
        return replace(self, py=np.where(is_raised, -shears, self.py), unsigned=unsigned)

    def _senses(self) -> Iterator["Forces"]:
        names = "px", "py", "moment"
        options = [
            (1, -1) if (unsigned & (getattr(self, name) != 0)).any() else (1,)
            for name, unsigned in zip(names, self.unsigned, strict=True)
        ]
        for signs in product(*options):
            components = zip(names, signs, self.unsigned, strict=True)
            turned = {
                name: getattr(self, name) * np.where(row, sign, 1) for name, sign, row in components
            }
            yield replace(self, **turned)

    def in_the_worse_sense(self, ratios: Callable[["Forces"], Array]) -> "Forces":
        """Turns each component that may act either way so that `ratios` are the greatest."""
        senses = list(self._senses())
        if len(senses) == 1:
            return self
        worst = np.round([ratios(sense) for sense in senses], 9).argmax(axis=0)
        chosen: dict[str, Any] = {
            name: np.choose(worst, [getattr(sense, name) for sense in senses]) + 0.0
            for name in ("px", "py", "moment")
        }
        return replace(self, **chosen)


def to_the_first_line(group: BoltGroup) -> float:
    """Gives the distance from the centroid to the outer line of bolts, on the farther side."""
    return float(np.abs(group.offsets[:, 0]).max())
