"""The bare bolt groups that `select` may choose. Each is the same on any beam."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from tablegen.aisc import holes
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.notes import PLASTIC_LIMIT, gives_way
from tablegen.connection.connection import Connection
from tablegen.connection.kinds.bolts.connection import BoltedConnection
from tablegen.inputs.bolts import section_of
from tablegen.inputs.whole_connections import Grid
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.pattern import LEAST, Pattern
from tablegen.model.verdict import Caution
from tablegen.rating.bolts.cautions import bolt_scope, detail_cautions
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.bolts.rate import in_the_worst_orientation, rate_bolts, weakest_bolt
from tablegen.rating.forces import Forces, to_the_first_line
from tablegen.rating.guesses import Guess, bolt_guesses
from tablegen.rating.rating import Rating
from tablegen.schedule.candidates import HORIZONTAL_SLOTS, Candidate, Member, Rank
from tablegen.tables.config import Config
from tablegen.tables.kinds.bolts.table import BoltTable
from tablegen.tables.kinds.groups.words import geometry, member
from tablegen.tables.table import Record


@dataclass(frozen=True, eq=False, kw_only=True)
class BoltCandidate(Candidate):
    table: BoltTable
    pattern: Pattern
    listed: Bolt  # as the config has it

    @property
    def kind(self) -> str:
        return "table"

    @cached_property
    def group(self) -> BoltGroup:
        return self.pattern.group()

    @cached_property
    def bolt(self) -> Bolt:
        """The bolt. Transverse slots are horizontal by default, since it must serve many loads."""
        bolt = self.listed
        if bolt.hole in holes.TURNED and not bolt.slots:
            bolt = replace(bolt, slots="horizontal")
        for guess in list(bolt_guesses(bolt, self.group, all_vertical=False)):
            bolt = guess.other(bolt) if guess.assumed in self.other_readings else bolt
        return bolt

    @property
    def joint(self) -> BoltedJoint:
        return self.table.joint(self.group, self.bolt)

    @cached_property
    def size(self) -> dict[str, float]:
        y = self.group.offsets[:, 1]
        rows = self.pattern.rows or len(np.unique(y.round(9)))
        return {"max rows": rows, "max height": np.ptp(y) * (1 - 1e-9)}

    def cautions(self, member: Member) -> Sequence[Caution]:
        return detail_cautions(self.bolt, self.group)

    def scope(self, member: Member) -> str:
        return bolt_scope(self.bolt)

    def guesses(self, member: Member) -> list[Guess[Any]]:
        return list(bolt_guesses(self.bolt, self.group, all_vertical=False))

    def described(self, member: Member) -> Record:
        return {"lines": self.pattern.lines, "rows": self.pattern.rows}

    def rated(self, forces: Forces, member: Member) -> tuple[Array, Rating]:
        line, joint = to_the_first_line(self.group), self.joint
        if self.bolt.tearout != "least" or self.table.orientation != LEAST:
            forces = forces.in_the_worse_sense(
                lambda forces: rate_bolts(joint, forces.about_the_centroid(line)).ratio
            )
        loads = forces.about_the_centroid(line)
        return loads, rate_bolts(joint, loads)

    def connection(self, member: Member, case: str, load: Array, **common: Any) -> Connection:
        return BoltedConnection.under(
            self.joint, case, in_the_worst_orientation(self.joint, load), **common
        )

    def as_a_file(self, member: Member, load: Array) -> tuple[str, Record]:
        px, py, m = in_the_worst_orientation(self.joint, load).tolist()
        pattern: Record = {"xy": self.group.offsets.tolist()}
        if self.pattern.is_plain_grid:
            sizes = ((key, getattr(self.pattern, key)) for key in Grid._fields)
            pattern = {key: size for key, size in sizes if size}
        moment = f"{m!r} {self.table.units.moment}"
        sections = {
            "bolts": pattern | section_of(self.bolt),
            "load": [{"px": px, "py": py, "m": moment, "at": "centroid"}],
        }
        return "bolts", {"method": self.table.method} | sections

    def unchecked(self, member: Member, axial: Array) -> tuple[str, ...]:
        return weakest_bolt(self.joint).unchecked

    def notes(self, is_chosen: bool) -> Iterator[str]:
        if self.listed.hole in holes.TURNED and not self.listed.slots:
            yield HORIZONTAL_SLOTS
        if is_chosen and self.listed.tearout == "average":
            yield gives_way(self.listed)
        if self.table.method == "plastic":
            yield PLASTIC_LIMIT


def count(config: Config) -> int:
    return sum(len(table.family) * len(table.bolts) for table in config.of(BoltTable))


def candidates(config: Config, first: int) -> Iterator[Candidate]:
    """Gives the groups of every [[table]]. Their tables are numbered from `first`."""
    for number, table in enumerate(config.of(BoltTable), first):
        for layout in table.layouts():
            for (_, _, pattern), (place, bolt) in product(layout.members(), enumerate(table.bolts)):
                yield BoltCandidate(
                    table=table,
                    pattern=pattern,
                    listed=bolt,
                    label=bolt.label,
                    rank=Rank(0, pattern.bolt_count, number, place),
                    words=", ".join([geometry(layout.base, table.units), *member(layout, pattern)]),
                )
