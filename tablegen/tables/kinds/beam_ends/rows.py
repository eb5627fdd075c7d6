"""The rows of a table of tabs in the CSV and in a DataFrame."""

from collections.abc import Iterator, Sequence

import numpy as np

from tablegen.aisc.tabs import weld_size
from tablegen.beam_ends.tabs.rate import BRACED
from tablegen.tables.jobs import Pivot, Rows
from tablegen.tables.kinds.beam_ends.table import RatedTab, TabTable, beam_sizes
from tablegen.tables.results import Piece
from tablegen.tables.table import Record

COLUMNS = (
    "table beam lines rows a thickness bolt design configuration weld strength limit_state units "
    "gage pitch tab beam_sizes note"
).split()


def records(table: TabTable, piece: Piece) -> Iterator[Record]:
    beams = [table.beams[int(place)] for place in piece.down]
    cells = {name: piece.flat(name) for name in RatedTab._fields}
    cells["beam"] = np.array([beam.name for beam in beams], object)
    cells["beam_sizes"] = np.array(list(map(beam_sizes, beams)), object)
    yield (
        table.about(piece.pattern)
        | cells
        | {"weld": weld_size(piece.pattern.tab.thickness, table.units)}
    )


def pivot(columns: Sequence[str], chosen: set[str]) -> Pivot:
    return Pivot(["thickness", "beam"], "rows", "strength", ("table", "a", "bolt", "design"))


ROWS = Rows(".tabs.csv", lambda tables: COLUMNS, records, pivot, lambda table: [BRACED])
