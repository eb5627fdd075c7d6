"""Reads a [[table]], and solves its cells."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from tablegen import solvers
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.notes import (
    ORIENTATION_NOTES,
)
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.model.group import BoltGroup
from tablegen.model.load import table_loads
from tablegen.model.numbers import Array
from tablegen.model.pattern import (
    LEAST,
    Pattern,
    distinct_orientations,
)
from tablegen.model.verdict import Caution, applying, breaches_among
from tablegen.rating.bolts.cautions import across_a_table, bolt_cautions, load_cautions
from tablegen.rating.bolts.joint import BoltedJoint, depends_on_the_load, is_long
from tablegen.rating.bolts.rate import rate_bolts, weakest_bolt
from tablegen.rating.guesses import assumptions, bolt_guesses
from tablegen.tables.cell_verdicts import NOT_OK, CellVerdicts
from tablegen.tables.kinds.groups.table import GroupSection, GroupTable
from tablegen.tables.table import Record, Values


class BoltTableSection(GroupSection):
    LABEL = "Bolts"
    NOT_TAKEN = ("bolts.pretensioned",)

    method: f.MethodName = f.optional(
        "Method", "ic is the Manual's instantaneous center method.", "ic"
    )
    orientation: f.OrientationName = f.optional(
        "Orientation",
        "Where the load is on an unsymmetric group; the least of four if empty.",
        LEAST,
    )
    ex: f.SweptLengths = f.needed(
        "Eccentricity, ex", "From the centroid to the load, horizontally."
    )
    angle: f.SweptAngles | None = f.optional("Angle", "From straight down.")


@dataclass(frozen=True, eq=False, kw_only=True)
class BoltTable(GroupTable):
    DOWN = "ex"

    method: str
    orientation: str

    @classmethod
    def read(cls, section: Any, document: Document, swept: dict[str, Array], **common: Any) -> Self:
        return super().read(
            section, document, swept, **common, **section.given(("method", "orientation"))
        )

    def cautions_of(self, group: BoltGroup, bolt: Bolt) -> Iterator[Caution]:
        yield from bolt_cautions(self.joint(group, bolt), self.extreme_loads)
        yield from across_a_table(bolt, self.angle)
        yield from assumptions(bolt_guesses(bolt, group, all_vertical=True))

    def joint(self, group: BoltGroup, bolt: Bolt) -> BoltedJoint:
        return BoltedJoint(group, bolt, str(self.design), self.method, self.orientation)

    @cached_property
    def extreme_loads(self) -> Array:
        """The loads with the least and the greatest arm, at every angle."""
        arms = np.abs(self.down)
        return table_loads(np.unique([arms.min(), arms.max()])[:, None], self.angle)

    @cached_property
    def long_at_some_angles(self) -> list[bool]:
        """For each bolt, whether a joint is long at only some of the table's range of angles."""
        between = np.arange(self.angle[0], min(self.angle[-1], self.angle[0] + 180), 0.25)
        loads = table_loads(np.ones(1), np.union1d(self.angle, between))

        def varies(bolt: Bolt) -> bool:
            groups = (
                pattern.group() for layout in self.layouts() for _, _, pattern in layout.members()
            )
            is_long_by_group = (
                np.asarray(is_long(self.joint(group, bolt), loads)) for group in groups
            )
            return any(long.any() and not long.all() for long in is_long_by_group)

        return [bool(bolt.end_loaded) and varies(bolt) for bolt in self.bolts]

    @cached_property
    def by_cell(self) -> list[bool]:
        """For each bolt, whether its strength differs from cell to cell within a group."""
        joints = (self.joint(self.family.extreme_groups[-1], bolt) for bolt in self.bolts)
        depends = (
            depends_on_the_load(joint, self.extreme_loads)
            or not all(
                np.all(c.where) for c in breaches_among(load_cautions(joint, self.extreme_loads))
            )
            for joint in joints
        )
        return [
            by_load or long for by_load, long in zip(depends, self.long_at_some_angles, strict=True)
        ]

    def counts(self) -> dict[str, int]:
        return {
            "value of C": self.cases * (not self.stands_beside),
            "strength": self.cases * len(self.bolts),
        }

    def solve(self, pattern: Pattern, down: Array) -> Values:
        group, (values, notes) = pattern.group(), Values({}, {})
        c = solvers.oriented(group, down[:, None], self.angle, self.method, self.orientation)
        values["C"] = c
        values["C_prime"] = c_prime(group, self.method)
        if len(distinct_orientations(group)) > 1:
            notes["method"] = [
                f"The pattern is unsymmetric: {ORIENTATION_NOTES[self.orientation]}."
            ]
        for i, bolt in enumerate(self.bolts):
            joint = self.joint(group, bolt)
            if bolt.tearout == "average":  # it may not apply between the least and greatest arms
                applying(load_cautions(joint, table_loads(down[:, None], self.angle)))
            cells = rate_cells(joint, down[:, None], self.angle, c)
            values["bolt_strength", i], values["limit_state", i] = cells.one_bolt, cells.limit_state
            values["note", i], notes["of cells", i] = cells.verdicts.note, cells.verdicts.footnotes
            notes["unchecked", i] = cells.unchecked
            if self.by_cell[i]:
                is_whole = not cells.verdicts.is_barred.any()
                values["least", i] = weakest_bolt(joint).value if is_whole else np.nan
        return Values(values, notes)

    def settings(self, pattern: Pattern, bolt: Bolt | None) -> Record:
        rule = bolt.tearout if bolt else "least"
        is_implied = rule == "least" or (rule == "average" and self.orientation == LEAST)
        if pattern.is_plain_grid and is_implied:
            return {"method": self.method}
        return {"method": self.method, "orientation": self.orientation}

    def has_concentric(self, angles: Array) -> bool:
        return self.method == "ic" and bool(0 in self.down or (angles % 180 == 90).any())


class RatedCells(NamedTuple):
    """One bolt's strength and its limit state: once for all cells, or once for each."""

    one_bolt: Any
    limit_state: Any
    unchecked: tuple[str, ...]
    verdicts: CellVerdicts


def rate_cells(joint: BoltedJoint, ex: Array, angle: Array, c: Array) -> RatedCells:
    """Rates the cells at `ex` and `angle`, which broadcast to the shape of their coefficients."""
    rating = rate_bolts(joint, table_loads(ex, angle), factors=c.ravel())
    states: Any
    if np.ndim(rating.one_bolt):
        one_bolt, states = rating.one_bolt.reshape(c.shape), rating.limit_states.reshape(c.shape)
    else:
        strength = rating.strength_under(0)
        one_bolt, states = strength.value, strength.limit_state
    verdicts = CellVerdicts.of(rating.cautions, c.shape)
    one_bolt, states = verdicts.blanked(one_bolt), verdicts.blanked(states, NOT_OK)
    return RatedCells(one_bolt, states, rating.unchecked, verdicts)


def c_prime(group: BoltGroup, method: str) -> float:
    return float(solvers.capacities(group, np.array([[0.0], [0.0], [1.0]]), method)[0][0])
