"""The jobs of a weld table, put together."""

from tablegen.tables.jobs import Kind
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
