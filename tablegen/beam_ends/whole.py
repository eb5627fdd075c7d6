"""What the adapters of `solve`, `build` and `check` ask of any whole connection.

Tabs and angles are put on a beam. A bracket plate is put under a load at some e.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Generic, Literal, NamedTuple, Self, TypeVar

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import UNSHOWN, Working
from tablegen.aisc.tabs import PART_10
from tablegen.beam_ends.fit import Obstacle
from tablegen.beam_ends.requirements import Requirement
from tablegen.files.picture import Picture
from tablegen.inputs import fields as f
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.model.verdict import Caution, Refusal
from tablegen.model.wording import as_drawn
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.guesses import Guess
from tablegen.rating.rating import Check, Limit, Rating

UNIT_SHEAR = np.array([[0.0], [-1.0], [0.0]])
NOT_COVERED = Limit("not covered", "connection", PART_10)


class Flaw(NamedTuple):
    """Why a connection that fits fails under any load."""

    limit: Limit
    state: str  # in a CSV, in place of a limit state
    word: str  # in a blank cell of a page
    footnote: str


class WholeJoint(ABC):
    """A detail with its bolt, if it has any, in its place."""

    NOUN: ClassVar[str]  # "tab"
    PART: ClassVar[str]  # whose thickness a table sweeps: "plate"
    FLAW: ClassVar[Flaw | None] = None  # that this kind may have

    detail: Any
    bolt: Bolt | None
    design: str

    def rate(self, loads: Array, work: Working = UNSHOWN) -> Rating:
        """Rates loads, which are rows of px, py and m. It must have no obstacle."""
        rating = self.rate_strengths(loads, work)
        checks, refusals = rating.checks, []
        if loads[::2].any() or (loads[1] > 0).any():  # it is more than a downward shear
            refusals = list(self.refusals(loads))
            refused = np.any([np.broadcast_to(r.where, rating.count) for r in refusals], axis=0)
            checks = [
                *checks,
                *[Check(NOT_COVERED, np.where(refused, np.inf, 0))] * bool(refused.any()),
            ]
        return replace(
            rating, checks=checks, cautions=[*refusals, *self.cautions, *rating.cautions]
        )

    @abstractmethod
    def rate_strengths(self, loads: Array, work: Working) -> Rating:
        """Gives the checks, with the cautions that depend on the load."""

    @abstractmethod
    def refusals(self, loads: Array) -> Iterator[Refusal]:
        """Marks the loads that these methods cannot rate."""

    @property
    @abstractmethod
    def cautions(self) -> tuple[Caution, ...]:
        """The broken limits, questions and notes that hold under any load."""

    @property
    @abstractmethod
    def guesses(self) -> list[Guess[Self]]:
        """Each assumption about what the user did not say, with its other reading."""

    @property
    @abstractmethod
    def group(self) -> BoltGroup | None: ...

    @abstractmethod
    def unchecked(self, axial: Array = UNIT_SHEAR[0]) -> tuple[str, ...]:
        """Lists the limit states that it leaves to the designer, under these axial forces."""

    def requirements(self) -> Iterator[Requirement]:
        """Lists the limits on its dimensions, for a report."""
        yield from ()

    def solved_groups(self, px: float, py: float) -> Iterator[tuple[str, BoltedJoint, Array]]:
        """Gives each group of bolts that the IC method solves under a load: its name and load."""
        yield from ()

    @abstractmethod
    def refuse_impossible(self) -> None:
        """Refuses what no table should list, even as a blank cell."""

    @property
    def obstacle(self) -> Obstacle | None:
        """Why it does not fit its place, if it does not."""
        return None

    @property
    def misfit(self) -> str | None:
        return self.obstacle.text if self.obstacle else None

    @property
    def flaw(self) -> Flaw | None:
        return None

    @property
    def shallow_of(self) -> str:
        """Names the depth that it is under half of, such as the beam's T; or nothing."""
        return ""

    @property
    def units(self) -> Units:
        units: Units = self.detail.units
        return units


W = TypeVar("W", bound=WholeJoint)


class WholeWording(ABC, Generic[W]):
    """A connection in an engineer's words: for a report, and for a page of tables."""

    LOAD: ClassVar[str]  # what its strength is of: "shear"
    ASSUMED: ClassVar[str]  # of every such connection
    MARKS: ClassVar[dict[str, str]] = {}  # that may follow a value on a page, with their footnotes

    def __init__(self, joint: W) -> None:
        self.joint, self.units = joint, joint.units

    def size(self, length: float) -> str:
        return as_drawn(length, self.units.length)

    @abstractmethod
    def scope(self) -> str:
        """Names what its verdict is for."""

    @abstractmethod
    def verdict(self, capacity: float) -> str:
        """Gives the sentence that follows the ratio. It carries a shear of this `capacity`."""

    @abstractmethod
    def understood(self, load: Load, upward: list[str]) -> Iterator[str]:
        """Says what the file was taken to mean. `upward` has sentences on any upward loads."""

    @abstractmethod
    def inputs(self, load: Load) -> Iterator[tuple[str, str]]:
        """Gives the lines of a report's inputs."""

    @abstractmethod
    def facts(self, ratio: float, limit_state: str, capacity: float) -> dict[str, Any]:
        """Gives its section of the JSON, with what it takes of the result by strength alone."""

    @abstractmethod
    def subject(self) -> str:
        """Gives the words that tell this page from the other pages of its table."""

    @abstractmethod
    def sheet(self) -> tuple[str, str]:
        """Gives the ending of its sheet's name, where a table has several; and a description."""

    @abstractmethod
    def heading(self) -> Iterator[str]:
        """Gives the lines at the head of a page."""

    @abstractmethod
    def block(self) -> tuple[str, str]:
        """Gives the label of a page's block, and that of what runs across it."""

    @abstractmethod
    def cell(self) -> str:
        """Says which cell of a table it is."""

    @property
    def mark(self) -> str:
        """Gives the symbol in MARKS that its cell carries, if any."""
        return ""


@dataclass(frozen=True, eq=False, kw_only=True)
class WholeKind:
    """What a kind of connection supplies."""

    key: str  # its section of a file, and the column of a CSV that holds its other keys
    noun: str  # by which its cells are counted
    place: Literal["beam", "e"] = (
        "beam"  # the key that a joint adds to a detail, and a page runs down
    )
    keys: type[Any]  # its Section of a connection file, less that key. It has `detail()`
    swept_keys: type[f.Section]  # of a config, but for that one and its bolts
    joint: type[Any]  # a WholeJoint, from a detail, a bolt, a place and a design method
    wording: type[WholeWording[Any]]  # of a joint
    draw: Callable[[Any, Load], Picture]  # a joint, to scale
    sketch: Callable[[Any], Picture]  # a joint, for the head of a page that holds many
    columns: tuple[str, ...]  # of its CSV
    dimensions: tuple[str, ...]  # those of them that are keys
    implied: tuple[str, ...] = ()  # those that follow from the keys: attributes of a joint
    letters: Mapping[str, str]  # by limit state, for a page
    method: tuple[str, str]  # its topic and its paragraph among a book's assumptions
