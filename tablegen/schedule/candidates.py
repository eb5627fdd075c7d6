"""The connections that a config's bolt tables offer, and their utilization under many loads."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tablegen.aisc import holes, tearout
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.detailing import PARALLEL
from tablegen.aisc.strength import LONG_JOINT, BoltStrength, is_long, strength_in
from tablegen.files.sheet import Codes
from tablegen.inputs.load_sheet import to_the_first_line
from tablegen.model.errors import InputError
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.pattern import Pattern
from tablegen.tables.bolt_rules import carried
from tablegen.tables.config import Config
from tablegen.tables.kinds.bolts import BoltTable
from tablegen.tables.kinds.groups import geometry, member

MOST_CANDIDATES = 20_000
TURNED, LONG, DOWN, UP = 1, 2, 4, 8  # what a load's direction does to a bolt's strength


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

    def utilizations(
        self, loads: Array, lever: Array, skewed: NDArray[np.bool_]
    ) -> tuple[Array, NDArray[Any]]:
        """With the limit states. `skewed` marks the loads to which a slot may not be normal."""
        loads = loads + np.outer((0, 0, to_the_first_line(self.group)), lever)
        found, states = np.zeros(len(lever)), np.full(len(lever), None, object)
        acting, kinds = loads.any(axis=0), self._kinds(loads, skewed)
        for kind in np.unique(kinds[acting]).tolist():
            which = acting & (kinds == kind)
            if kind & TURNED and not self.bolt.slip:
                found[which], states[which] = np.inf, "slots not normal to the load"
                continue
            bolt, one = self.rated(kind)
            design, table = str(self.table.design), self.table
            factors, states[which] = carried(
                self.group, bolt, design, one, loads[:, which], table.method, table.orientation
            )
            found[which] = 1 / factors
        return found, states

    def _kinds(self, loads: Array, skewed: NDArray[np.bool_]) -> Codes:
        (px, py, _), bolt, kinds = loads, self.bolt, np.zeros(loads.shape[1], int)
        if bolt.hole in holes.TURNED:
            kinds[skewed] |= TURNED
        if bolt.end_loaded and is_long(self.group, bolt, None):
            outline, limit = self.group.outline, LONG_JOINT[bolt.units] * (1 + 1e-9)
            along = np.maximum(*(np.ptp(outline @ [lean * px, py], axis=0) for lean in (1, -1)))
            kinds[(along > limit * np.hypot(px, py)) | (np.hypot(px, py) == 0)] |= LONG
        if bolt.tearout == "average":
            kinds[(px == 0) & (py < 0)] |= DOWN
            kinds[(px == 0) & (py > 0)] |= UP
        return kinds

    def rated(self, kind: int = 0) -> tuple[Bolt, BoltStrength]:
        """A load that "average" does not apply to gets the least rule."""
        bolt, design = self.bolt, str(self.table.design)
        if kind & TURNED:
            bolt = replace(bolt, hole=holes.TURNED[bolt.hole])
        if bolt.end_loaded and not kind & LONG:
            bolt = replace(bolt, end_loaded=False)
        if kind & (DOWN | UP):
            return bolt, tearout.average(self.group, bolt, design, 0 if kind & DOWN else 180).one
        return bolt, strength_in(self.group, bolt, design)


def candidates(config: Config) -> list[Candidate]:
    """Lightest first."""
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


def skewed_loads(loads: Array, marks: Codes) -> NDArray[np.bool_]:
    """Pure moments, and all loads of a mark whose forces differ in direction."""
    has_force, turns = loads[:2].any(axis=0), np.degrees(np.arctan2(loads[0], loads[1]))
    one_of = np.zeros(marks.max() + 1)
    one_of[marks[has_force]] = turns[has_force]
    differs = has_force & (np.abs((turns - one_of[marks] + 90) % 180 - 90) > PARALLEL)
    return np.asarray(~has_force | np.isin(marks, marks[differs]))
