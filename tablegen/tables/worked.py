"""One cell of a sheet of strengths, worked in full, so that a reviewer can check the rest by it."""

from typing import NamedTuple

from tablegen.aisc.calculation import Calculation, Passage
from tablegen.model.wording import sentence
from tablegen.tables.kinds import kind_of
from tablegen.tables.results import Solved

WHY = (
    "Each example takes the value in one cell as its load, so its ratio of demand to capacity must "
    "come to 1. Clauses are those of AISC 360-22 and of the Steel Construction Manual. Beside each "
    "input stands its source."
)


class WorkedCell(NamedTuple):
    place: str  # which cell it is
    sections: list[Passage]


def worked_cell(solved: Solved) -> WorkedCell | None:
    """Works a cell near the middle of a sheet. A sheet of C alone has none to work."""
    table = solved.table
    paper = Calculation(table.units, table.keys)
    if (place := kind_of(table).pages.work_a_cell(table, solved, paper)) is None:
        return None
    paper.conclude(1.0)
    return WorkedCell(sentence("; ".join(filter(None, (place, table.design)))), paper.sections())
