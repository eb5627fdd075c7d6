"""The kinds of table. To add one, write its module and list it here."""

from tablegen.tables.kinds.bolts import BoltTable
from tablegen.tables.kinds.brackets import BracketTable
from tablegen.tables.kinds.kind import Table

KINDS: tuple[type[Table], ...] = (BoltTable, BracketTable)
