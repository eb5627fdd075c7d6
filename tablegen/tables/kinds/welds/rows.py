"""The rows of a weld table in the CSV and in a DataFrame."""

from collections.abc import Iterator, Sequence

from tablegen.aisc.notes import PLASTIC_LIMIT
from tablegen.tables.kind import Pivot, Rows
from tablegen.tables.kinds.welds.table import WeldTable
from tablegen.tables.results import Piece
from tablegen.tables.table import Record, note_column

COLUMNS = "table shape method k a angle C units".split()
CUSTOM_COLUMNS = "ex segments orientation".split()
STRENGTH_COLUMNS = "length size electrode design strength".split()


def header(tables: Sequence[WeldTable]) -> list[str]:
    custom = CUSTOM_COLUMNS if any(table.is_custom for table in tables) else []
    strengths = STRENGTH_COLUMNS if any(table.sized for table in tables) else []
    return COLUMNS + custom + strengths + note_column(tables)


def records(table: WeldTable, piece: Piece) -> Iterator[Record]:
    cells = piece.loads("a") | {"C": piece.flat("C")}
    if table.is_custom:
        cells["ex"] = cells["a"]
    if not table.sized:
        yield table.about(piece.pattern) | cells
    for sized in table.sized:
        rated = {"strength": piece.flat(sized), "note": piece.flat(("note", sized))}
        yield table.about(piece.pattern, sized) | cells | rated


def pivot(columns: Sequence[str], chosen: set[str]) -> Pivot:
    across = "k" if "k" in columns else "angle"
    if chosen & {"length", "size"}:
        return Pivot(["a"], across, "strength", ("table", "shape", "length", "size", "design"))
    return Pivot(["a"], across, "C", ("table", "shape"))


def reminders(table: WeldTable) -> Iterator[str]:
    if table.method == "plastic":
        yield PLASTIC_LIMIT


ROWS = Rows(".welds.csv", header, records, pivot, reminders)
