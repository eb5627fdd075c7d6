"""The connections that a config offers to choose from, and their ratings under many loads."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from tablegen.aisc import holes
from tablegen.aisc.bolts import Bolt
from tablegen.connection.connection import Connection
from tablegen.connection.kinds.bolts.connection import BoltedConnection
from tablegen.inputs.forces import Forces, to_the_first_line
from tablegen.inputs.guesses import Guess, of_a_bolt
from tablegen.inputs.loads import FromASheet, Loads, Target
from tablegen.model.errors import InputError
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.pattern import LEAST, Pattern
from tablegen.rating.bolts.rate import BoltRating, in_the_worst_orientation, rate_bolts
from tablegen.tables.config import Config
from tablegen.tables.kinds.bolts.table import BoltTable
from tablegen.tables.kinds.groups.words import geometry, member

MOST_CANDIDATES = 20_000


@dataclass(frozen=True, eq=False)
class Candidate:
    table: BoltTable
    listed: Bolt  # as the config has it
    bolt: Bolt  # as it is rated
    pattern: Pattern
    rank: tuple[int, ...]  # its bolts, and then the places in the config of its table and its bolt
    words: str

    @property
    def bolts(self) -> int:
        return self.rank[0]

    @property
    def table_number(self) -> int:
        return self.rank[1]

    @cached_property
    def group(self) -> BoltGroup:
        return self.pattern.group()

    @cached_property
    def size(self) -> dict[str, float]:
        """What a schedule may limit. The height is between the outer bolts."""
        y = self.group.offsets[:, 1]
        return {
            "max rows": self.pattern.rows or len(np.unique(y.round(9))),
            "max height": np.ptp(y) * (1 - 1e-9),
        }

    @cached_property
    def guesses(self) -> list[Guess[Bolt]]:
        return list(of_a_bolt(self.bolt, self.group, all_vertical=False))

    def loads(self, forces: Forces) -> Array:
        """Gives the loads about its centroid, each in the worse of the senses that it may have."""
        line = to_the_first_line(self.group)
        if self.bolt.tearout != "least" or self.table.orientation != LEAST:
            forces = forces.in_the_worse_sense(
                lambda one: self.rating(one.about_the_centroid(line)).ratio
            )
        return forces.about_the_centroid(line)

    def rating(self, loads: Array) -> BoltRating:
        return rate_bolts(self.table.joint(self.group, self.bolt), loads)

    def connection(self, case: str, load: Array, **common: Any) -> Connection:
        """Makes the connection that `solve` would read, under one load in its worst orientation."""
        table, group = self.table, BoltGroup(self.group.offsets)
        px, py, m = in_the_worst_orientation(table.joint(group, self.bolt), load)[:, None]
        part = FromASheet(Forces.of(px, py, m, np.zeros(1)), [(case, "", "")])
        target = Target(table.units, table.design, group.centroid, 1, None)
        # The selection has tried this bolt's guesses, and its warnings are among those in common.
        bolt = replace(self.bolt, end_loaded=self.bolt.end_loaded)
        return BoltedConnection(
            group=group, bolt=bolt, loads=Loads((part,), target), method=table.method,
            design=table.design, rated=True, **common,
        )  # fmt: skip


def candidates(config: Config) -> list[Candidate]:
    """Lists every connection that the config offers, lightest first."""
    tables, found = config.of(BoltTable), []
    if not 0 < sum(len(table.family) * len(table.bolts) for table in tables) <= MOST_CANDIDATES:
        raise InputError(
            f"{config.name}: select needs 1 to {MOST_CANDIDATES:,} connections to choose from. "
            'Give a [[table]] its bolts = [{ grade = "A325-N", diameter = "3/4" }].'
        )
    for t, table in enumerate(tables):
        bolts = [(bolt, _as_rated(bolt)) for bolt in table.bolts]
        for layout in table.layouts():
            for (_, _, pattern), (b, both) in product(layout.members(), enumerate(bolts)):
                words = ", ".join([geometry(layout.base, table.units), *member(layout, pattern)])
                found.append(Candidate(table, *both, pattern, (pattern.bolt_count, t, b), words))
    return sorted(found, key=lambda one: one.rank)


def _as_rated(bolt: Bolt) -> Bolt:
    """One detail meets many loads, so transverse slots are horizontal unless it says otherwise."""
    if bolt.hole in holes.TURNED and not bolt.slots:
        return bolt.with_keys(slots="horizontal")
    return bolt
