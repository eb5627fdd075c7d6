"""Registers a kind of table for each kind of connection in beam_ends/."""

from tablegen.beam_ends.kinds import WHOLE_KINDS
from tablegen.beam_ends.whole import WholeKind
from tablegen.tables.kind import Kind
from tablegen.tables.kinds.beam_ends.pages import pages_of
from tablegen.tables.kinds.beam_ends.reading import reading_of
from tablegen.tables.kinds.beam_ends.rows import rows_of
from tablegen.tables.kinds.beam_ends.table import ArmSection, ArmTable, BeamEndSection, BeamEndTable


def _table_kind(kind: WholeKind) -> Kind:
    name, is_on_beams = kind.key.title().replace("_", ""), kind.place == "beam"
    section, table = (BeamEndSection, BeamEndTable) if is_on_beams else (ArmSection, ArmTable)
    return Kind(
        key=kind.key,
        section=type(f"{name}TableSection", (section, kind.swept_keys), {}),
        table=type(f"{name}Table", (table,), {"KIND": kind}),
        of="bolt",
        title=kind.keys.LABEL.partition(",")[0],
        rows=rows_of(kind),
        pages=pages_of(kind),
        reading=reading_of(kind),
    )


WHOLE_TABLES = {kind.key: _table_kind(kind) for kind in WHOLE_KINDS}
