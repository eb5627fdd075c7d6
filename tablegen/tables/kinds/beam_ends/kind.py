"""Registers a kind of table for each kind of connection in beam_ends/."""

from tablegen.beam_ends.kind import BeamEnd
from tablegen.beam_ends.kinds import BEAM_ENDS
from tablegen.tables.kind import Kind
from tablegen.tables.kinds.beam_ends.pages import pages_of
from tablegen.tables.kinds.beam_ends.reading import reading_of
from tablegen.tables.kinds.beam_ends.rows import rows_of
from tablegen.tables.kinds.beam_ends.table import BeamEndSection, BeamEndTable


def _table_kind(kind: BeamEnd) -> Kind:
    name = kind.key.title()
    return Kind(
        key=kind.key,
        section=type(f"{name}TableSection", (BeamEndSection, kind.swept_keys), {}),
        table=type(f"{name}Table", (BeamEndTable,), {"KIND": kind}),
        of="bolt",
        title=kind.keys.LABEL,
        rows=rows_of(kind),
        pages=pages_of(kind),
        reading=reading_of(kind),
    )


BEAM_END_TABLES = {kind.key: _table_kind(kind) for kind in BEAM_ENDS}
