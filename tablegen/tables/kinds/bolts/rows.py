"""The rows of a bolt table in the CSV and in a DataFrame."""

from collections.abc import Iterator, Sequence

from tablegen.aisc.notes import CONCENTRIC, PLASTIC_LIMIT
from tablegen.tables.kind import Pivot, Rows
from tablegen.tables.kinds.bolts.table import BoltTable
from tablegen.tables.results import Piece
from tablegen.tables.table import Record, note_column

COLUMNS = "table pattern units method lines gage rows pitch ex angle C C_prime".split()
STRENGTH_COLUMNS = "bolt design limit_state bolt_strength strength".split()


def header(tables: Sequence[BoltTable]) -> list[str]:
    strengths = STRENGTH_COLUMNS if any(table.bolts for table in tables) else []
    by_cell = any(_marked(table, i) for table in tables for i in range(len(table.bolts)))
    last = ["one_bolt"] * by_cell + note_column(tables)
    return COLUMNS + BoltTable.extra_columns(tables) + strengths + last


def _marked(table: BoltTable, bolt: int) -> Record:
    """Says that bolt_strength is each cell's own, where the bolt's label does not show that."""
    is_unsaid = table.by_cell[bolt] and table.bolts[bolt].tearout != "along-force"
    return {"one_bolt": "by cell"} if is_unsaid else {}


def records(table: BoltTable, piece: Piece) -> Iterator[Record]:
    cells = piece.loads("ex") | {name: piece.flat(name) for name in ("C", "C_prime")}
    if not table.bolts:
        yield table.about(piece.pattern) | cells
    for i, bolt in enumerate(table.bolts):
        rated = {name: piece.flat((name, i)) for name in ("limit_state", "bolt_strength", "note")}
        rated["strength"] = cells["C"] * rated["bolt_strength"]
        yield table.about(piece.pattern, bolt) | cells | rated | _marked(table, i)


def pivot(columns: Sequence[str], chosen: set[str]) -> Pivot:
    if "bolt" in chosen:
        return BoltTable.pivot_of(columns, "strength", "design")
    return BoltTable.pivot_of(columns, "C")


def reminders(table: BoltTable) -> Iterator[str]:
    if table.has_concentric(table.angle):
        yield CONCENTRIC
    if table.method == "plastic":
        yield PLASTIC_LIMIT


ROWS = Rows(".csv", header, records, pivot, reminders)
