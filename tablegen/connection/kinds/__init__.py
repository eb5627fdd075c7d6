"""The kinds of connection. A file is of the first kind whose section it has."""

from tablegen.connection.kinds.area import FastenedArea
from tablegen.connection.kinds.bolts import BoltedConnection
from tablegen.connection.kinds.bracket import BracketConnection
from tablegen.connection.kinds.kind import Connection
from tablegen.connection.kinds.weld import WeldedConnection

KINDS: tuple[type[Connection], ...] = (
    BracketConnection,
    BoltedConnection,
    WeldedConnection,
    FastenedArea,
)
