"""A connection on its beam: what the three adapters ask of every kind."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import ClassVar, NamedTuple, Self

import numpy as np

from tablegen.aisc.beams import Beam
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import UNSHOWN, Working
from tablegen.beam_ends.copes import Cope
from tablegen.beam_ends.detail import Detail
from tablegen.inputs import guesses, mistakes
from tablegen.inputs.guesses import Guess
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.rating import Limit, Rating

ROUNDING = 1e-9
UNIT_SHEAR = np.array([[0.0], [-1.0], [0.0]])
BRACED = "The beam is assumed to be braced against twist at the connection."


class Obstacle(NamedTuple):
    """Why a connection cannot be built on a beam, or is beyond these methods."""

    words: str  # that serve any beam
    text: str  # with this beam's name and sizes
    key: str  # the one to change


class Flaw(NamedTuple):
    """Why a connection that fits its beam fails under any load."""

    limit: Limit
    state: str  # in a CSV, in place of a limit state
    word: str  # in a blank cell of a page
    reason: str
    footnote: str


@lru_cache(maxsize=256)
def grid_of_bolts(lines: int, rows: int, gage: float, pitch: float) -> BoltGroup:
    return BoltGroup.grid(lines, rows, gage, pitch)


@dataclass(frozen=True, eq=False)
class Joint(ABC):
    """A detail with its bolt, if it has any, on one beam."""

    NOUN: ClassVar[str]  # "tab"
    PART: ClassVar[str]  # what is fixed to the web: "plate"
    FLAW: ClassVar[Flaw | None] = None  # that this kind may have

    detail: Detail
    bolt: Bolt | None
    beam: Beam
    design: str

    @property
    def units(self) -> Units:
        return self.detail.units

    @property
    def cope(self) -> Cope | None:
        return self.detail.cope

    @property
    def group(self) -> BoltGroup | None:
        """The bolts that are rated as a group, if any."""
        return grid_of_bolts(1, self.detail.rows, 0, self.detail.pitch) if self.bolt else None

    @property
    @abstractmethod
    def obstacle(self) -> Obstacle | None: ...

    @property
    def misfit(self) -> str | None:
        return self.obstacle.text if self.obstacle else None

    @property
    def flaw(self) -> Flaw | None:
        return None

    @property
    def is_shallow(self) -> bool:
        """Whether it is under half of T, and so may not hold the beam upright."""
        return self.detail.depth < self.beam.T / 2 - ROUNDING

    @property
    def greatest_shear(self) -> float:
        """A shear that it is sure not to exceed on any beam, so that `select` can pass it over."""
        return np.inf

    @abstractmethod
    def rate(self, loads: Array, work: Working = UNSHOWN) -> Rating:
        """Rates these loads. It must fit its beam."""

    @abstractmethod
    def unchecked(self) -> tuple[str, ...]: ...

    def solved_groups(self, px: float, py: float) -> Iterator[tuple[str, BoltedJoint, Array]]:
        """Gives each group of bolts that the IC method solves under a load: its name and load."""
        yield from ()

    @abstractmethod
    def own_cautions(self) -> Iterator[str]:
        """Warns of the detail, by the rules of its kind."""

    def cautions(self) -> Iterator[str]:
        """Warns of the detail, and of likely slips in its units. Its depth is apart from these."""
        yield from self.own_cautions()
        detail, beam, units = self.detail, self.beam, self.units
        if self.bolt and self.group:
            yield from mistakes.in_bolts(self.bolt, [self.group])
        parts = {self.PART: (detail.thickness, detail.steel.fu)}
        parts["beam"] = 0 if beam.is_rolled else beam.tw, beam.steel.fu
        if held := detail.support:
            parts["support"] = held.thickness, held.fu
        for name, sizes in parts.items():
            yield from (f"the {name}: {text}" for text in mistakes.of_a_part(*sizes, units))

    @cached_property
    def guesses(self) -> list[Guess[Self]]:
        """What was left unsaid and assumed, each with its other reading."""
        found: list[Guess[Self]] = []
        if (held := self.detail.support) and held.both_faces is None:
            guess = Guess[Detail](
                f"the support is taken to have a {self.NOUN} on both faces",
                "it has only this one",
                "Add `both_faces = true or false` to `support`",
                lambda detail: replace(detail, support=held._replace(both_faces=False)),
            )
            found.append(guess.about("detail"))
        if self.bolt and self.group:
            of_the_bolt = guesses.of_a_bolt(self.bolt, self.group, all_vertical=True)
            found += [guess.about("bolt") for guess in of_the_bolt]
        return found
