"""Reads a [[bracket]], and solves its cells."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.bolts import FlangeSection
from tablegen.model.errors import FieldError
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array, six_figures
from tablegen.model.pattern import Pattern
from tablegen.model.verdict import Caution
from tablegen.rating.brackets.joint import BracketJoint
from tablegen.rating.brackets.rate import rate_bracket
from tablegen.rating.guesses import assumptions, bracket_guesses
from tablegen.tables.cell_verdicts import NOT_OK, CellVerdicts
from tablegen.tables.kinds.groups.table import GroupSection, GroupTable
from tablegen.tables.table import Record, Values


class BracketTableSection(GroupSection, FlangeSection):
    e: f.SweptSizes = f.needed("Eccentricity, e", "From the faying surface to the load.")


@dataclass(frozen=True, eq=False, kw_only=True)
class BracketTable(GroupTable):
    DOWN = "e"

    bracket: Bracket

    @classmethod
    def read(cls, section: Any, document: Document, swept: dict[str, Array], **common: Any) -> Self:
        if not section.bolts:
            raise FieldError(
                "a bracket needs `bolts`, each with a `grade` and a `diameter`.", "bolts"
            )
        if section.bracket().tension and common["stands_beside"]:
            raise FieldError(
                "a direct pull is either an ASD load or an LRFD load. Give each `design` a table "
                "of its own.",
                "tension",
            )
        return super().read(section, document, swept, **common, bracket=section.bracket())

    def cautions_of(self, group: BoltGroup, bolt: Bolt) -> Iterator[Caution]:
        joint = BracketJoint(group, bolt, self.bracket, str(self.design))
        yield from joint.cautions
        # A page's heading says so where prying is not checked.
        guesses = bracket_guesses(joint)
        yield from assumptions(g for g in guesses if g.key not in ("fu", "stem", "a"))

    def counts(self) -> dict[str, int]:
        return {"bracket load": self.cases * len(self.bolts)}

    def solve(self, pattern: Pattern, down: Array) -> Values:
        values, notes = Values({}, {})
        for i, bolt in enumerate(self.bolts):
            joint = BracketJoint(pattern.group(), bolt, self.bracket, str(self.design))
            columns, notes["unchecked", i] = greatest_loads(joint, down)
            _, values["note", i], notes["of cells", i] = CellVerdicts.of(joint.cautions)
            values |= {(name, i): column[:, None] for name, column in columns.items()}
            values["tributary", i] = joint.flange.p if joint.flange else np.nan
            values["support", i] = joint.support.p if joint.support else np.nan
        return Values(values, notes)

    def settings(self, pattern: Pattern, bolt: Bolt | None) -> Record:
        given = self.bracket.sizes.items()
        return {
            "bracket": " ".join(
                f"{name}={six_figures(float(value))}" for name, value in given if value
            )
        }


def greatest_loads(joint: BracketJoint, e: Array) -> tuple[dict[str, Any], tuple[str, ...]]:
    """Gives the CSV's results at each `e`, beside the bracket's pull; and what was not checked."""
    rating = rate_bracket(joint, e, 1, held=joint.bracket.tension or 0)
    first, second = rating.greatest(1), rating.greatest(2)
    verdicts = CellVerdicts.of(rating.cautions)
    loads = {"case_1": first, "case_2": second, "load": np.where(rating.case == 1, first, second)}
    columns = {name: verdicts.blanked(load) for name, load in loads.items()}
    columns |= {"case": rating.case, "limit_state": verdicts.blanked(rating.limit_states, NOT_OK)}
    return columns, rating.unchecked
