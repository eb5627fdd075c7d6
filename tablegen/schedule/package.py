"""The package for a checker: the schedule, and one calculation for each type of connection."""

from dataclasses import replace

from tablegen.aisc.notes import not_checked
from tablegen.connection.kinds import report_of
from tablegen.connection.report.document import (
    STATES,
    Chapter,
    Cover,
    Document,
    chapter_of,
)
from tablegen.model.progress import Progress, unwatched
from tablegen.model.wording import many, sentence
from tablegen.schedule import report, types_and_beams
from tablegen.schedule.minimums import GIVEN, LEAST_SHEAR
from tablegen.schedule.selection import Selection, refuse_a_long_package
from tablegen.schedule.types import ConnectionType


def package_of(selection: Selection, is_a_pdf: bool, progress: Progress = unwatched) -> Document:
    listings = [
        types_and_beams.types(selection),
        types_and_beams.marks(selection),
        types_and_beams.supports_and_copes(selection),
    ]
    # A remark in the last column wraps at about 60 characters.
    lines = sum(1 + len(str(row[-1])) // 60 for listing in listings for row in listing.rows)
    if is_a_pdf:
        refuse_a_long_package(selection.path, lines, len(selection.types))
    chapters = []
    with progress("Working the calculations", len(selection.types)) as advance:
        for connection_type in selection.types:
            if selection.choices.utilization[connection_type.worst]:  # or else it has no load
                chapters.append(_chapter(selection, connection_type))
            advance(1)
    cover = Cover(
        report.verdict(selection),
        STATES[selection.verdict.status],
        report.raised(selection),
        [listing for listing in listings if listing.rows],
        [*map(report.in_print, selection.notes), not_checked(selection.unchecked)],
    )
    look = replace(selection.config.look, title=f"Connection schedule: {selection.path.name}")
    return Document(look, chapters, cover)


def _chapter(selection: Selection, connection_type: ConnectionType) -> Chapter:
    """Works a type under its worst mark."""
    worst = selection.result(connection_type.worst)
    shear = selection.counted(selection.governing.row[connection_type.worst])
    counted = "" if shear == GIVEN else f", under the {shear}"
    note = (
        f"It serves {many(len(connection_type.marks), 'mark')}. It is worked for the worst, "
        f"{worst['mark']}, case {worst['case']}{counted}"
    )
    notes, table = [sentence(note)], connection_type.candidate.table
    beam = connection_type.candidate.beam_for(selection.member(connection_type.worst))
    if beam and shear not in (GIVEN, LEAST_SHEAR):
        notes.append(
            selection.minimums.worked(connection_type.worst, beam, table.units, str(table.design))
        )
    heading = {"title": f"Type {connection_type.name}. {connection_type.candidate.words}"}
    connection = replace(
        selection.connection_of(connection_type.worst), heading=heading, notes=tuple(notes)
    )
    return chapter_of(report_of(connection))
