"""Registers [[bracket]] as a kind of table."""

from tablegen.tables.kind import Kind
from tablegen.tables.kinds.brackets import pages, reading, rows
from tablegen.tables.kinds.brackets.table import BracketTable, BracketTableSection

BRACKETS = Kind(
    key="bracket",
    section=BracketTableSection,
    table=BracketTable,
    of="bolt",
    title="Bracket",
    rows=rows.ROWS,
    pages=pages.PAGES,
    reading=reading.READING,
)
