"""Registers [[typical]] as a kind of table, with its rows in the CSV."""

from collections.abc import Iterator

import numpy as np

from tablegen.beam_ends.joint import BRACED
from tablegen.tables.kind import Kind, Pivot, Rows
from tablegen.tables.kinds.typical.lines import names_of
from tablegen.tables.kinds.typical.pages import PAGES
from tablegen.tables.kinds.typical.reading import DIMENSIONS, READING
from tablegen.tables.kinds.typical.table import TypicalSection, TypicalTable
from tablegen.tables.results import Piece
from tablegen.tables.table import Record

FIRST = "table mark beams rows thickness design strength governing_beam limit_state excepted"
LAST = "kind piece weld bolt units"
HEADER = list(
    dict.fromkeys([*FIRST.split(), *LAST.split(), *DIMENSIONS, "detail", "beam_sizes", "note"])
)


def _records(table: TypicalTable, piece: Piece) -> Iterator[Record]:
    for marked_line in table.lines[piece.span]:
        line, words = marked_line.line, table.base.KIND.wording(marked_line.line.joints[0])
        columns = {
            "mark": np.array([marked_line.mark], object),
            "strength": np.array([line.least.cell.strength]),
            "limit_state": line.least.cell.limit_state,
            "governing_beam": line.governing_beam,
            "excepted": names_of(line.excepted),
            "note": line.note,
            "piece": words.piece(),
            "weld": words.chosen()["weld"],
        }
        yield table.about() | table.about_a_line(marked_line) | columns


TYPICAL = Kind(
    key="typical",
    section=TypicalSection,
    table=TypicalTable,
    of="bolt",
    title="Connection",
    rows=Rows(
        ".typical.csv",
        lambda tables: HEADER,
        _records,
        lambda columns, chosen: Pivot(["mark", "beams"], "design", "strength", ("table",)),
        lambda table: [BRACED],
    ),
    pages=PAGES,
    reading=READING,
)
