"""The kinds of connection, each with its report.

A kind is imported only when a file needs it, which saves a fifth of a spot check's time.
"""

from collections.abc import Callable, Collection
from typing import Any, TypeAlias

from tablegen.connection.connection import Connection
from tablegen.connection.report.report import Report

Kinds: TypeAlias = dict[type[Connection], type[Report[Any]]]


def _bracket() -> Kinds:
    from tablegen.connection.kinds.bracket.connection import BracketConnection
    from tablegen.connection.kinds.bracket.report import BracketReport

    return {BracketConnection: BracketReport} | _bolts()


def _beam_ends() -> Kinds:
    from tablegen.connection.kinds.beam_end.connection import CONNECTIONS
    from tablegen.connection.kinds.beam_end.report import WholeReport

    return dict.fromkeys(CONNECTIONS.values(), WholeReport) | _bolts()


def _bolts() -> Kinds:
    from tablegen.connection.kinds.bolts.connection import BoltedConnection
    from tablegen.connection.kinds.bolts.report import BoltsReport

    return {BoltedConnection: BoltsReport}


def _weld() -> Kinds:
    from tablegen.connection.kinds.weld.connection import WeldedConnection
    from tablegen.connection.kinds.weld.report import WeldReport

    return {WeldedConnection: WeldReport}


def _area() -> Kinds:
    from tablegen.connection.kinds.area.connection import FastenedArea
    from tablegen.connection.kinds.area.report import AreaReport

    return {FastenedArea: AreaReport}


BEAM_END = (
    "beam end"  # stands for [tab], [clip], [bracket_plate] and any other section of `beam_ends`
)
IMPORTERS: dict[str, Callable[[], Kinds]] = {
    "bracket": _bracket,
    BEAM_END: _beam_ends,
    "bolts": _bolts,
    "weld": _weld,
    "area": _area,
}


def kinds_for(sections: Collection[str] = tuple(IMPORTERS)) -> Kinds:
    """Imports the kinds that a file with these sections may be; by default, every kind.

    Those that go with another section, as a tab goes with [bolts], come first.
    """
    needed = {section if section in IMPORTERS else BEAM_END for section in sections}
    kinds: Kinds = {}
    for section, importer in IMPORTERS.items():
        if section in needed:
            kinds |= importer()
    return dict(sorted(kinds.items(), key=lambda item: not item[0].GOES_WITH))


def report_of(connection: Connection) -> Report[Any]:
    return kinds_for([connection.KEY])[type(connection)](connection)
