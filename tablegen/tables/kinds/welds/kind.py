"""Registers [[weld]] as a kind of table."""

from tablegen.tables.kind import Kind
from tablegen.tables.kinds.welds import lookup, pages, printed, reading, rows
from tablegen.tables.kinds.welds.table import WeldTable, WeldTableSection

WELDS = Kind(
    key="weld",
    section=WeldTableSection,
    table=WeldTable,
    of="weld",
    title="Weld group",
    rows=rows.ROWS,
    pages=pages.PAGES,
    reading=reading.READING,
    between=lookup.BETWEEN,
    in_the_manual=printed.IN_THE_MANUAL,
)
