"""The jobs of a table of tabs, put together."""

from tablegen.tables.jobs import Kind
from tablegen.tables.kinds.beam_ends import pages, reading, rows
from tablegen.tables.kinds.beam_ends.table import TabTable, TabTableSection

TABS = Kind(
    key="tab",
    section=TabTableSection,
    table=TabTable,
    of="bolt",
    title="Shear tab",
    rows=rows.ROWS,
    pages=pages.PAGES,
    reading=reading.READING,
)
