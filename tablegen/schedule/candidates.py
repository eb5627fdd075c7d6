"""What `select` asks of a connection that it may choose, and the bolt groups among them."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc import holes
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.tabs import Cope
from tablegen.connection.connection import Connection
from tablegen.connection.kinds.bolts.connection import BoltedConnection
from tablegen.inputs.forces import Forces, to_the_first_line
from tablegen.inputs.guesses import Guess, of_a_bolt
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.pattern import LEAST, Pattern
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.bolts.rate import in_the_worst_orientation, rate_bolts, weakest_bolt
from tablegen.rating.rating import Rating
from tablegen.tables.kinds.bolts.table import BoltTable
from tablegen.tables.kinds.groups.words import geometry, member
from tablegen.tables.table import Record, Table


class Member(NamedTuple):
    """What a schedule says of the beam that a load is on. Any text may be empty."""

    size: str = ""
    cope: str = ""  # "none", "top", "bottom" or "double"
    takes_any_beam: bool = True  # if it has no size, the config's own beam may stand in
    other_size: str = ""  # which the schedule also gives
    tried_cope: Cope | None = None  # to see whether a cope that is not mentioned would matter


@dataclass(frozen=True, eq=False, kw_only=True)
class Candidate(ABC):
    table: Table
    listed: Bolt  # as the config has it
    bolt: Bolt  # as it is rated
    rank: tuple[float, ...]  # its bolts, the places in the config of its table and bolt, and so on
    words: str

    @property
    def bolts(self) -> int:
        return int(self.rank[0])

    @property
    def table_number(self) -> int:
        return int(self.rank[1])

    @property
    @abstractmethod
    def group(self) -> BoltGroup: ...

    @cached_property
    def size(self) -> dict[str, float]:
        """What a schedule may limit. The height is between the outer bolts."""
        y = self.group.offsets[:, 1]
        rows = self.described(Member())["rows"] or len(np.unique(y.round(9)))
        return {"max rows": rows, "max height": np.ptp(y) * (1 - 1e-9)}

    @cached_property
    def guesses(self) -> list[Guess["Candidate"]]:
        return [
            guess.about("bolt") for guess in of_a_bolt(self.bolt, self.group, all_vertical=False)
        ]

    @abstractmethod
    def described(self, member: Member) -> Record:
        """Gives its lines and rows; and for a whole connection, its beam, thickness and weld."""

    @abstractmethod
    def rated(self, forces: Forces, member: Member) -> tuple[Array, Rating]:
        """Gives the loads as it takes them, each in the worse of its senses, and their rating."""

    @abstractmethod
    def connection(self, member: Member, case: str, load: Array, **common: Any) -> Connection:
        """Makes the connection that `solve` would read, under one of those loads."""

    @abstractmethod
    def unchecked(self) -> tuple[str, ...]: ...


@dataclass(frozen=True, eq=False, kw_only=True)
class BoltCandidate(Candidate):
    """A group of a [[table]]. It is the same on any beam."""

    table: BoltTable
    pattern: Pattern

    @cached_property
    def group(self) -> BoltGroup:
        return self.pattern.group()

    @property
    def joint(self) -> BoltedJoint:
        return self.table.joint(self.group, self.bolt)

    def described(self, member: Member) -> Record:
        return {"lines": self.pattern.lines, "rows": self.pattern.rows}

    def rated(self, forces: Forces, member: Member) -> tuple[Array, Rating]:
        line, joint = to_the_first_line(self.group), self.joint
        if self.bolt.tearout != "least" or self.table.orientation != LEAST:
            forces = forces.in_the_worse_sense(
                lambda one: rate_bolts(joint, one.about_the_centroid(line)).ratio
            )
        loads = forces.about_the_centroid(line)
        return loads, rate_bolts(joint, loads)

    def connection(self, member: Member, case: str, load: Array, **common: Any) -> Connection:
        return BoltedConnection.under(
            self.joint, case, in_the_worst_orientation(self.joint, load), **common
        )

    def unchecked(self) -> tuple[str, ...]:
        return weakest_bolt(self.joint).unchecked


def bolt_candidates(table: BoltTable, number: int) -> Iterator[Candidate]:
    bolts = [(bolt, _as_rated(bolt)) for bolt in table.bolts]
    for layout in table.layouts():
        for (_, _, pattern), (b, (listed, bolt)) in product(layout.members(), enumerate(bolts)):
            words = ", ".join([geometry(layout.base, table.units), *member(layout, pattern)])
            rank = pattern.bolt_count, number, b
            yield BoltCandidate(
                table=table, listed=listed, bolt=bolt, pattern=pattern, rank=rank, words=words
            )


def _as_rated(bolt: Bolt) -> Bolt:
    """One detail meets many loads, so transverse slots are horizontal unless it says otherwise."""
    if bolt.hole in holes.TURNED and not bolt.slots:
        return bolt.with_keys(slots="horizontal")
    return bolt
