"""The rows of a table of connections in the CSV and in a DataFrame."""

from collections.abc import Iterator, Sequence

import numpy as np

from tablegen.beam_ends.joint import BRACED
from tablegen.beam_ends.kind import BeamEnd
from tablegen.tables.kind import Pivot, Rows
from tablegen.tables.kinds.beam_ends.table import BeamEndTable, beam_sizes
from tablegen.tables.results import Piece
from tablegen.tables.table import Record


def records(table: BeamEndTable, piece: Piece) -> Iterator[Record]:
    beams = [table.beams[int(place)] for place in piece.down]
    cells = {str(name): piece.flat(name) for name in piece.values}
    cells["beam"] = np.array([beam.name for beam in beams], object)
    cells["beam_sizes"] = np.array(list(map(beam_sizes, beams)), object)
    yield table.about(piece.pattern) | cells


def pivot(columns: Sequence[str], chosen: set[str]) -> Pivot:
    across = "rows" if "rows" in columns else "length"
    return Pivot(["thickness", "beam"], across, "strength", ("table", "a", "bolt", "design"))


def rows_of(kind: BeamEnd) -> Rows:
    header = list(kind.columns)
    return Rows(f".{kind.key}s.csv", lambda tables: header, records, pivot, lambda table: [BRACED])
