"""The rows of a bracket table in the CSV and in a DataFrame."""

from collections.abc import Iterator, Sequence

from tablegen.aisc.bracket import Bracket
from tablegen.tables.kind import Pivot, Rows
from tablegen.tables.kinds.brackets.table import BracketTable
from tablegen.tables.results import Piece
from tablegen.tables.table import Record, note_column

COLUMNS = "table pattern units lines gage rows pitch e bolt design bracket".split()
RESULTS = "case_1 case_2 case limit_state load".split()


def prying_flag(bracket: Bracket) -> str:
    return "NOT CHECKED" if bracket.lacks_for_prying else "checked"


def header(tables: Sequence[BracketTable]) -> list[str]:
    return [
        *COLUMNS,
        *RESULTS,
        "prying",
        *BracketTable.extra_columns(tables),
        "tributary",
        *note_column(tables),
    ]


def records(table: BracketTable, piece: Piece) -> Iterator[Record]:
    for i, bolt in enumerate(table.bolts):
        results = {name: piece.flat((name, i)) for name in (*RESULTS, "tributary", "note")}
        yield (
            table.about(piece.pattern, bolt)
            | results
            | {"e": piece.down, "prying": prying_flag(table.bracket)}
        )


def pivot(columns: Sequence[str], chosen: set[str]) -> Pivot:
    return BracketTable.pivot_of(columns, "load", "bolt", "design")


def reminders(table: BracketTable) -> Iterator[str]:
    if table.bracket.lacks_for_prying:
        yield f"Prying is NOT checked in {table.name}: give `fu`, and `stem` (or `a` and `b`)."


ROWS = Rows(".brackets.csv", header, records, pivot, reminders)
