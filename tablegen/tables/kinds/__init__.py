"""The kinds of table. To add one, write its module and list it here."""

from collections.abc import Container

from tablegen.tables.kinds.bolts import BoltTable
from tablegen.tables.kinds.brackets import BracketTable
from tablegen.tables.kinds.kind import Table
from tablegen.tables.kinds.welds import WeldTable

KINDS: tuple[type[Table], ...] = (BoltTable, BracketTable, WeldTable)


def kind_of(fields: Container[str]) -> type[Table]:
    """The kind whose cells have these fields. With nothing to go by, they are bolts'."""
    return next((kind for kind in KINDS if kind.MARK in fields), KINDS[0])
