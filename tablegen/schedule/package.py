"""The package for a checker: the schedule, and one calculation for each type of connection."""

from dataclasses import replace

from tablegen.aisc.notes import not_checked
from tablegen.connection.kinds import report_of
from tablegen.connection.report.document import Chapter, Cover, Document, chapter_of, state_of
from tablegen.files.wording import many, sentence
from tablegen.model.progress import Progress, unwatched
from tablegen.schedule import drawn_tables, report
from tablegen.schedule.minimums import GIVEN, LEAST_SHEAR
from tablegen.schedule.selection import Selection
from tablegen.schedule.types import ConnectionType


def package_of(found: Selection, progress: Progress = unwatched) -> Document:
    chapters = []
    with progress("Working the calculations", len(found.types)) as advance:
        for one in found.types:
            if found.choices.utilization[one.worst]:  # a mark with no load has nothing to work
                chapters.append(_chapter(found, one))
            advance(1)
    listings = [drawn_tables.types(found), drawn_tables.marks(found)]
    cover = Cover(
        report.verdict(found),
        state_of(not found.carried.all(), found.cautions),
        found.cautions,
        [listing for listing in listings if listing.rows],
        [*found.notes, not_checked(found.unchecked)],
    )
    look = replace(found.config.look, title=f"Connection schedule: {found.path.name}")
    return Document(look, chapters, cover)


def _chapter(found: Selection, one: ConnectionType) -> Chapter:
    """Works a type under its worst mark."""
    worst = found.result(one.worst)
    counted = "" if worst["counted"] == GIVEN else f", under the {worst['counted']}"
    note = (
        f"It serves {many(len(one.marks), 'mark')}. It is worked for the worst, {worst['mark']}, "
        f"case {worst['case']}{counted}"
    )
    notes, table = [sentence(note)], one.candidate.table
    beam = one.candidate.beam_for(found.member(one.worst))
    if beam and worst["counted"] not in (GIVEN, LEAST_SHEAR):
        notes.append(found.minimums.worked(one.worst, beam, table.units, str(table.design)))
    heading = {"title": f"Type {one.name}. {one.candidate.words}"}
    connection = replace(found.connection_of(one.worst), heading=heading, notes=tuple(notes))
    return chapter_of(report_of(connection))
