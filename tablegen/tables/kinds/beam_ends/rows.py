"""The rows of a table of connections in the CSV and in a DataFrame."""

from collections.abc import Iterator, Sequence

from tablegen.beam_ends.whole import WholeKind
from tablegen.tables.kind import Pivot, Rows
from tablegen.tables.kinds.beam_ends.table import WholeTable
from tablegen.tables.results import Piece
from tablegen.tables.table import Record


def records(table: WholeTable, piece: Piece) -> Iterator[Record]:
    cells = {str(name): piece.flat(name) for name in piece.values}
    yield table.about(piece.pattern) | cells | table.down_columns(piece.down)


def rows_of(kind: WholeKind) -> Rows:
    def pivot(columns: Sequence[str], chosen: set[str]) -> Pivot:
        across = next(name for name in ("rows", "length", "depth") if name in columns)
        return Pivot(
            ["thickness", kind.place], across, "strength", ("table", "a", "bolt", "design")
        )

    ending, header = f".{kind.key.replace('_', '-')}s.csv", list(kind.columns)
    return Rows(ending, lambda tables: header, records, pivot, lambda table: [kind.wording.ASSUMED])
