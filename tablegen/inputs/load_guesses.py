"""What is assumed of loads, whether they are typed in a file or read from a schedule."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, ClassVar, Literal, TypeAlias

import numpy as np

from tablegen.files.quantities import number
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.model.verdict import Caution
from tablegen.rating.forces import ARMS, MOMENTS, Forces
from tablegen.rating.guesses import LENGTH_NAMES, Guess
from tablegen.rating.rating import Mask
from tablegen.rating.slips import SHORTEST_ARM, unit_of_a_small_arm

LARGER_MOMENT = {"in": ("kip-ft", 12), "mm": ("kN-m", 1000)}  # what a bare one may be in
FACTORED = 1.5  # times a service load, where live load is three times the dead
Part: TypeAlias = Literal["force", "shear", "moment", "mx", "my", "arm", "angle"]


class Origin(ABC):
    """Where some loads were given: a [[load]] section, or a sheet. It words the questions."""

    @abstractmethod
    def named(self, part: Part) -> str:
        """Quotes the key or the column that gave this part of a load."""

    @abstractmethod
    def key(self, part: Part) -> str:
        """Gives the key that settles a question on it."""

    @abstractmethod
    def unit_advice(self, part: Part, other: str, ours: str) -> str:
        """Says how to state its unit."""

    @abstractmethod
    def sense_advice(self) -> str:
        """Says how to state that a shear is downward, or upward."""

    @abstractmethod
    def moment_advice(self) -> str:
        """Says how to give a load as a force at the centroid, with its net moment."""


def turn_if_in_radians(degrees: Any) -> Any:
    """Gives the radians by which an angle would grow, if it looks like a round one in radians."""
    steps = np.degrees(degrees) / 15
    is_round = (np.abs(steps - np.round(steps)) < 0.02) & (np.abs(steps) < 24.5)
    is_doubtful = is_round & (np.round(steps) != 0) & (degrees % 0.25 != 0)
    return np.where(is_doubtful, degrees - np.radians(degrees), 0)


def service_loads(said: str, settle: str, rows: Mask) -> Guess[Forces]:
    """Makes the guess that these rows are factored, although something suggests otherwise."""
    where = dict.fromkeys(("px", "py", "pz", *MOMENTS), rows)
    otherwise = f"it is a service load, and {FACTORED} times as great once factored"
    return Guess(said, otherwise, settle, lambda forces: forces.scaled(FACTORED, where), "design")


@dataclass(frozen=True, eq=False, kw_only=True)
class OtherReading(Caution):
    """A guess about a sheet's cells. `where` is what the other reading adds to each of CHANGED."""

    CHANGED: ClassVar = "px", "py", "moment", "ex"
    otherwise: str
    settle: str
    design: str | None = None  # of the only strengths with which it is a doubt

    def guess(self, rows: Mask) -> Guess[Forces]:
        def other(forces: Forces) -> Forces:
            changes = zip(self.CHANGED, self.where * rows, strict=True)
            return replace(forces, **{name: getattr(forces, name) + more for name, more in changes})

        return Guess(self.text, self.otherwise, self.settle, other, self.key)


def among_others(cautions: Iterable[Caution], before: int, after: int) -> Iterator[Caution]:
    """Gives the cautions of some loads, for a list that has so many more around them."""
    for caution in cautions:
        around = [*[(0, 0)] * (np.ndim(caution.where) - 1), (before, after)]
        yield caution.under(np.pad(caution.where, around)) if np.ndim(caution.where) else caution


@dataclass(frozen=True)
class GivenLoads:
    """Some loads. Each has its place among `origins`, and the number of the case it adds to."""

    forces: Forces
    origins: Sequence[Origin]
    places: Any
    cases: Any
    units: Units

    def guesses(self, has_own_arm: bool = False) -> list[Guess[Forces]]:
        """Lists every guess. A connection that sets its own eccentricity has none about arms."""
        guesses = [*self._bare_forces(), *self._bare_moments(), *self._upward(), *self._radians()]
        if not has_own_arm:
            guesses += [*self._small_arms(), *self._armless(), *self._relieving_moments()]
        return guesses

    def _first(self, rows: Mask) -> Origin:
        return self.origins[int(self.places[rows.argmax()])]

    def _other_unit(
        self, part: Part, where: dict[str, Mask], ours: str, unit: str, times: float, why: str = ""
    ) -> Guess[Forces]:
        rows = np.any(list(where.values()), axis=0)
        origin = self._first(rows)
        others = ", like others with no unit," if np.ptp(self.places[rows]) else ""
        return Guess(
            f"{origin.named(part)}{others} is read as {ours}{why}",
            f"it is in {LENGTH_NAMES.get(unit, unit)}",
            origin.unit_advice(part, unit, ours.rstrip(".")),
            lambda forces: forces.scaled(times, where),
            origin.key(part),
        )

    def _bare_forces(self) -> Iterator[Guess[Forces]]:
        where = {name: self.forces.bare(name) for name in ("px", "py")}
        if np.any(list(where.values())):
            ours, unit = self.units.force, "kips" if self.units.name == "mm" else "kN"
            why = ", although the sheet's other units or sizes are not of that system"
            yield self._other_unit("force", where, ours, unit, number(f"1 {unit}", ours), why)

    def _bare_moments(self) -> Iterator[Guess[Forces]]:
        """Makes one guess for all the moments that have no unit, since they likely share one."""
        where = {name: self.forces.bare(name) for name in MOMENTS}
        parts: list[Any] = [name for name in MOMENTS if where[name].any()]
        if parts:
            where = {name: where[name] for name in parts}
            first = min(parts, key=lambda name: where[name].argmax())
            yield self._other_unit(first, where, self.units.moment, *LARGER_MOMENT[self.units.name])

    def _small_arms(self) -> Iterator[Guess[Forces]]:
        """Doubts arms too small to be in millimeters, unless their origin has a long one too."""
        forces = self.forces
        if self.units.name != "mm":
            return
        arms = np.abs([forces.ex, forces.ey, forces.ez])
        is_bare = np.array([forces.bare(name) for name in ARMS])
        is_small = is_bare & (arms < SHORTEST_ARM)
        moment = np.linalg.norm(_moments_of_the_arms(forces, forces.ex), axis=0)
        force = np.linalg.norm([forces.px, forces.py, forces.pz], axis=0)
        is_near = (arms < SHORTEST_ARM).all(axis=0) | (moment < SHORTEST_ARM * force)
        has_a_long_one = np.isin(self.places, self.places[is_bare.any(axis=0) & ~is_near])
        is_small &= ~has_a_long_one & (forces.has_arm | (moment > 0))
        if is_small.any():
            unit, times = unit_of_a_small_arm(arms[is_small].max())
            where = dict(zip(ARMS, is_small, strict=True))
            guess = self._other_unit("arm", where, "mm", unit, times, ", which is very small")
            yield replace(guess, is_likely=True)

    def _upward(self) -> Iterator[Guess[Forces]]:
        """Doubts shears whose sign shows them as upward: a program may write downward ones so."""
        if (rows := self.forces.may_be_down).any():
            origin = self._first(rows)
            yield Guess(
                f"{origin.named('shear')} is read as upward",
                "it is downward",
                origin.sense_advice(),
                lambda forces: replace(forces, py=np.where(rows, -np.abs(forces.py), forces.py)),
                origin.key("shear"),
            )

    def _radians(self) -> Iterator[Guess[Forces]]:
        def turned(forces: Forces) -> Forces:
            force = (forces.px + 1j * forces.py) * np.exp(1j * forces.turn)
            return replace(forces, px=force.real, py=force.imag)

        if (rows := self.forces.turn != 0).any():
            origin = self._first(rows)
            yield Guess(
                f"{origin.named('angle')} is read as degrees",
                "it is in radians",
                origin.unit_advice("angle", "rad", "deg"),
                turned,
                origin.key("angle"),
                is_likely=True,
            )

    def _armless(self) -> Iterator[Guess[Forces]]:
        """Doubts a horizontal load with an ex, which is horizontal too and so gives it no arm."""
        given = self.forces
        rows = given.has_arm & ~given.is_axial & (given.ex != 0) & (given.py == 0) & (given.px != 0)
        if rows.any():
            origin = self._first(rows)
            yield Guess(
                f"{origin.named('arm')} gives a horizontal load no arm, so that passes through the "
                "centroid",
                "that is its arm",
                origin.moment_advice(),
                lambda forces: replace(forces, ey=np.where(rows, forces.ex, forces.ey)),
                origin.key("arm"),
                is_likely=True,
            )

    def _relieving_moments(self) -> Iterator[Guess[Forces]]:
        """Doubts each moment that opposes the moment of its case's forces."""
        forces = self.forces
        ex, moment = forces.placed(1)
        given = {"mx": forces.mx, "my": forces.my, "moment": moment}
        by_the_arms = _moments_of_the_arms(forces, ex)
        part: Any
        for (part, moments), by_arm in zip(given.items(), by_the_arms, strict=True):
            if not moments.any():
                continue
            ours, theirs = (np.bincount(self.cases, each)[self.cases] for each in (moments, by_arm))
            rows = (moments != 0) & (ours * theirs < -1e-9 * moments**2) & ~forces.unsigned[2]
            if rows.any():
                origin = self._first(rows)
                sense = "counterclockwise" if part == "moment" else "right-handed"
                yield Guess(
                    f"{origin.named(part)} is {sense}, and here it relieves the moment that the "
                    "force makes",
                    "it adds to that",
                    f"Check its sign. {origin.moment_advice()}",
                    partial(Forces.scaled, times=-1, where={part: rows}),
                    origin.key(part),
                    is_likely=True,
                )


def _moments_of_the_arms(forces: Forces, ex: Array) -> Array:
    """Gives the moments about x, y and z that each force makes by its arm."""
    arms, components = [ex, forces.ey, forces.ez], [forces.px, forces.py, forces.pz]
    return np.cross(arms, components, axis=0)
