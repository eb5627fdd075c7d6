"""The kinds of table. To add one, write its folder and list it here."""

from collections.abc import Container

from tablegen.tables.kind import Kind
from tablegen.tables.kinds.beam_ends.kind import WHOLE_TABLES
from tablegen.tables.kinds.bolts.kind import BOLTS
from tablegen.tables.kinds.brackets.kind import BRACKETS
from tablegen.tables.kinds.typical.kind import TYPICAL
from tablegen.tables.kinds.welds.kind import WELDS
from tablegen.tables.table import Table
from tablegen.tables.workbook.tags import lookup_sheets

KINDS = (BOLTS, BRACKETS, WELDS, *WHOLE_TABLES.values(), TYPICAL)
DEFAULT = KINDS[0]  # of a config, a file or a flag that does not say


def kind_of(table: Table) -> Kind:
    return next(kind for kind in KINDS if isinstance(table, kind.table))


def kind_with(fields: Container[str]) -> Kind:
    """Gives the kind whose cells have these fields."""
    return next((kind for kind in KINDS if kind.reading.mark in fields), DEFAULT)


LOOKUP_SHEETS = tuple(
    name for kind in KINDS if kind.between for name in lookup_sheets(kind.between.name)
)
