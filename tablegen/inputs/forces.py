"""Loads as a schedule gives them, before it is known which group they act on."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from tablegen.files.quantities import number
from tablegen.inputs.advice import Advice
from tablegen.inputs.guesses import Guess
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.rating.rating import Mask

UNUSED_ARM = (
    "A tab or a pair of angles sets its own eccentricity, so the ex that is given is not used for "
    "it."
)
LARGER_MOMENT = {"in": ("kip-ft", 12), "mm": ("kN-m", 1000)}  # what a bare one may be in


@dataclass(frozen=True, eq=False)
class Forces:
    """A schedule's loads, as arrays with a value for each. x is to the right, and y is up."""

    px: Array
    py: Array
    moment: Array  # counterclockwise
    ex: Array
    from_line: Mask  # ex is from the first line, and not from the centroid
    adds: Mask  # the moment adds to that of the eccentricity, whatever its sign
    unsigned: Mask  # a row each for px, py and the moment: it may act either way
    has_arm: Mask  # an eccentricity is given
    is_bare: Mask  # a row for each of them too: it has no unit
    may_be_down: Mask  # an upward shear may have been meant as downward

    @classmethod
    def of(cls, px: Array, py: Array, moment: Array, ex: Array, **marks: Mask) -> "Forces":
        """Makes loads from px, py and m. Every flag is off, except those given in `marks`."""
        none = np.zeros(len(px), bool)
        unmarked = dict.fromkeys(("from_line", "has_arm", "adds", "may_be_down"), none)
        unmarked |= dict.fromkeys(("unsigned", "is_bare"), np.tile(none, (3, 1)))
        return cls(px, py, moment, ex, **unmarked | marks)

    @classmethod
    def joined(cls, parts: Sequence["Forces"]) -> "Forces":
        columns = ([getattr(part, name) for part in parts] for name in cls.__dataclass_fields__)
        return cls(*(np.concatenate(arrays, axis=-1) for arrays in columns))

    def __getitem__(self, rows: Any) -> "Forces":
        return Forces(*(getattr(self, name)[..., rows] for name in self.__dataclass_fields__))

    def __len__(self) -> int:
        return len(self.px)

    @cached_property
    def _parts(self) -> tuple[Array, Array]:
        """Gives the loads without the arm to the first line, and the moment for each unit of that
        arm.
        """
        eccentric, lever = self.ex * self.py, self.from_line * self.py
        opposed = self.adds & ((eccentric + lever) * self.moment < 0)
        moment = eccentric + np.where(opposed, -self.moment, self.moment)
        return np.array([self.px, self.py, moment]) + 0.0, lever

    def about_the_centroid(self, first_line: float) -> Array:
        """Gives rows of px, py and m, where the first line is this far from the centroid."""
        loads, lever = self._parts
        return loads + np.outer((0, 0, first_line), lever) if self.from_line.any() else loads

    def at_the_end(self) -> "Forces":
        """Gives the loads with no eccentricity, for a connection that sets its own."""
        return replace(self, ex=0 * self.ex, from_line=np.zeros_like(self.from_line))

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


def bare_moment(title: str, units: Units, advice: Advice) -> Guess[Forces]:
    """Makes the guess that a column of moments with no unit is in the config's unit."""
    unit, times = LARGER_MOMENT[units.name]
    return Guess(
        f"'{title}' has no unit, and is read as {units.moment}",
        f"it is in {unit}",
        f"Put its unit in its heading, or give {advice.column('moment', f'{title} ({unit})')}",
        lambda given: replace(given, moment=given.moment * np.where(given.is_bare[2], times, 1)),
    )


def bare_force(role: str, title: str, units: Units, advice: Advice) -> Guess[Forces]:
    """Makes the guess about forces with no unit, on a sheet that shows the other system."""
    unit = "kips" if units.name == "mm" else "kN"
    times = number(f"1 {unit}", units.force)

    def other(given: Forces) -> Forces:
        px, py = np.where(given.is_bare[:2], times, 1) * [given.px, given.py]
        return replace(given, px=px, py=py)

    return Guess(
        f"'{title}' has no unit, and is read as {units.force}",
        f"it is in {unit}, as the sheet's other units or sizes suggest",
        f"Put its unit in its heading, or give {advice.column(role, f'{title} ({unit})')}",
        other,
    )


def upward_shear(title: str, is_positive_up: bool, advice: Advice) -> Guess[Forces]:
    """Makes the guess that shears whose sign shows them as upward really are upward."""
    return Guess(
        f"a {'positive' if is_positive_up else 'negative'} '{title}' is read as upward",
        "it is downward",
        f"Say which way is positive: {advice.column('shear', title)} for down, or "
        f"{advice.column('py', title)} for up",
        lambda given: replace(given, py=np.where(given.may_be_down, -np.abs(given.py), given.py)),
    )


def to_the_first_line(group: BoltGroup) -> float:
    """Gives the distance from the centroid to the outer line of bolts, on the farther side."""
    return float(np.abs(group.offsets[:, 0]).max())
