"""The connections that a config's bolt tables offer, and their utilization under many loads."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.inputs.load_sheet import to_the_first_line
from tablegen.model.errors import InputError
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.pattern import Pattern
from tablegen.rating.bolts.rate import BoltRating, rate_bolts
from tablegen.rating.rating import Mask
from tablegen.tables.config import Config
from tablegen.tables.kinds.bolts.table import BoltTable
from tablegen.tables.kinds.groups.words import geometry, member

MOST_CANDIDATES = 20_000


@dataclass(frozen=True, eq=False)
class Candidate:
    table: BoltTable
    bolt: Bolt
    pattern: Pattern
    table_number: int  # its place in the config
    bolt_number: int  # its place in the table
    words: str

    @cached_property
    def bolts(self) -> int:
        return self.pattern.bolt_count

    @property
    def rank(self) -> tuple[int, int, int]:
        return self.bolts, self.table_number, self.bolt_number

    @cached_property
    def group(self) -> BoltGroup:
        return self.pattern.group()

    @property
    def size(self) -> dict[str, float]:
        """What a schedule may limit. The height is between the outer bolts."""
        y = self.group.offsets[:, 1]
        return {
            "max rows": self.pattern.rows or len(np.unique(y.round(9))),
            "max height": np.ptp(y) * (1 - 1e-9),
        }

    def rating(self, loads: Array, lever: Array, skewed: Mask) -> BoltRating:
        """Rates loads, none of which is zero. `skewed` marks those that a slot is not normal to."""
        if lever.any():
            loads = loads + np.outer((0, 0, to_the_first_line(self.group)), lever)
        return rate_bolts(self.table.joint(self.group, self.bolt), loads, skewed=skewed)


def candidates(config: Config) -> list[Candidate]:
    """Lists every connection that the config offers, lightest first."""
    tables, found = config.of(BoltTable), []
    if not 0 < sum(len(table.family) * len(table.bolts) for table in tables) <= MOST_CANDIDATES:
        raise InputError(
            f"{config.name}: select needs 1 to {MOST_CANDIDATES:,} connections to choose from. "
            'Give a [[table]] its bolts = [{ grade = "A325-N", diameter = "3/4" }].'
        )
    for t, table in enumerate(tables):
        for layout in table.layouts():
            for (_, _, pattern), (b, bolt) in product(layout.members(), enumerate(table.bolts)):
                words = ", ".join([geometry(layout.base, table.units), *member(layout, pattern)])
                found.append(Candidate(table, bolt, pattern, t, b, words))
    return sorted(found, key=lambda one: one.rank)
