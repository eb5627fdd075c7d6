"""The kinds of connection, each with its report. A file is of the first whose section it has."""

from typing import Any

from tablegen.connection.connection import Connection
from tablegen.connection.kinds.area.connection import FastenedArea
from tablegen.connection.kinds.area.report import AreaReport
from tablegen.connection.kinds.beam_end.connection import CONNECTIONS
from tablegen.connection.kinds.beam_end.report import BeamEndReport
from tablegen.connection.kinds.bolts.connection import BoltedConnection
from tablegen.connection.kinds.bolts.report import BoltsReport
from tablegen.connection.kinds.bracket.connection import BracketConnection
from tablegen.connection.kinds.bracket.report import BracketReport
from tablegen.connection.kinds.bracket_plate.connection import BracketPlateConnection
from tablegen.connection.kinds.bracket_plate.report import BracketPlateReport
from tablegen.connection.kinds.weld.connection import WeldedConnection
from tablegen.connection.kinds.weld.report import WeldReport
from tablegen.connection.report.report import Report

KINDS: dict[type[Connection], type[Report[Any]]] = {
    BracketConnection: BracketReport,
    BracketPlateConnection: BracketPlateReport,
    **dict.fromkeys(CONNECTIONS.values(), BeamEndReport),
    BoltedConnection: BoltsReport,
    WeldedConnection: WeldReport,
    FastenedArea: AreaReport,
}


def report_of(connection: Connection) -> Report[Any]:
    return KINDS[type(connection)](connection)
