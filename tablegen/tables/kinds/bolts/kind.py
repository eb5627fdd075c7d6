"""Registers [[table]] as a kind of table."""

from tablegen.tables.kind import Kind
from tablegen.tables.kinds.bolts import lookup, pages, printed, reading, rows
from tablegen.tables.kinds.bolts.table import BoltTable, BoltTableSection

BOLTS = Kind(
    key="table",
    section=BoltTableSection,
    table=BoltTable,
    of="bolt",
    title="Bolt group",
    rows=rows.ROWS,
    pages=pages.PAGES,
    reading=reading.READING,
    between=lookup.BETWEEN,
    in_the_manual=printed.IN_THE_MANUAL,
)
