"""The loads of a [[load]] section that names a schedule."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from tablegen.files.toml import Document
from tablegen.files.wording import some_of
from tablegen.inputs.forces import UNUSED_ARM, Forces
from tablegen.inputs.guesses import Guess
from tablegen.inputs.loads.cases import FromASheet, Loads
from tablegen.inputs.loads.section import OF_A_FILE, LoadSection
from tablegen.inputs.loads.typed import Target, first_line_of
from tablegen.inputs.schedules.advice import KEYS
from tablegen.inputs.schedules.basis import against
from tablegen.inputs.schedules.beams import NO_COPE, TOP_COPE
from tablegen.inputs.schedules.layout import ScheduleSection
from tablegen.inputs.schedules.reader import read_schedule
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model import limits
from tablegen.model.errors import FieldError, about, choose, located, quoted
from tablegen.rating.rating import Mask
from tablegen.rating.tabs.joint import TabJoint


def about_a_sheet(guess: Guess[Forces], place: int, file: str) -> Guess[Loads]:
    def other(loads: Loads) -> Loads:
        return loads.with_part(place, guess.about("forces").other(loads.parts[place]))

    return Guess(f"{file}: {guess.assumed}", guess.otherwise, guess.settle, other)


def schedule_of(document: Document, section: LoadSection, target: Target) -> tuple[Schedule, Mask]:
    """Reads the file that a section names, and marks the loads that the section asks for."""
    if key := section.first_given(*LoadSection.model_fields.keys() - OF_A_FILE):
        raise FieldError(f"a load with `file` takes no `{key}`. Remove it.", key)
    layout = ScheduleSection().with_flags(section)
    with about("file"):
        path = document.file(str(section.file))
        schedule = read_schedule(path, target.units, layout, target.has_own_arm, KEYS)
    if schedule.forces.from_line.any() and not target.has_own_arm:
        first_line_of(target)
    with located(str(section.file)), about("mark"):
        mark = section.mark and choose(section.mark, schedule.marks.names, "mark")
    return schedule, schedule.marks.where(lambda name: not mark or name == mark)


def from_a_sheet(schedule: Schedule, taken: Mask) -> FromASheet:
    """Makes a case of each load. Those that nothing else tells apart are named by their places."""
    rows = np.flatnonzero(taken)[: limits.LOADS + 1].tolist()
    names = [(schedule.cases(i), schedule.marks(i), schedule.ends(i)) for i in rows]
    counts = Counter(names)
    for place, (i, (case, mark, end)) in enumerate(zip(rows, names, strict=True)):
        if counts[case, mark, end] > 1 or not (case or end):
            names[place] = case, mark, ", ".join(filter(None, (end, schedule.place(i))))
    sizes, copes = (tuple(one.at(rows).tidy().names) for one in (schedule.sizes, schedule.copes))
    return FromASheet(schedule.forces[rows], names, sizes, copes)


def of_other_beams(loads: Loads, joint: TabJoint) -> Iterator[str]:
    """Warns where a file of loads gives a tab's beam another size, or a cope that it lacks."""
    beam = joint.beam
    covered = {"", *NO_COPE, *(TOP_COPE if joint.tab.cope else ())}
    for part in loads.parts:
        if not isinstance(part, FromASheet):
            continue
        others = [quoted(one) for one in part.sizes if one and not beam.goes_by(one, joint.units)]
        if others:
            yield (
                f"the file has loads on {some_of(others)}, and they are checked on a "
                f"{beam.name}. Give the tab that beam, or give the load its `mark`."
            )
        if any(cope.lower() not in covered for cope in part.copes):
            yield "the file has loads on a beam with a cope that this tab does not have."


def cautions_of(schedule: Schedule, taken: Mask, target: Target, file: str) -> Iterator[str]:
    with located(file):
        yield from (f"{file}: {text}" for text in against(schedule.bases, target.design, taken))
    yield from schedule.cautions
    for i in np.flatnonzero(taken & (schedule.out_of_plane.where(bool))).tolist():
        yield f"{file}, {schedule.marks(i)}: {schedule.out_of_plane(i)}"


def notes_of(schedule: Schedule, target: Target) -> Iterator[str]:
    if target.has_own_arm and schedule.forces.has_arm.any():
        yield UNUSED_ARM
    yield from (*schedule.understood, *schedule.notes)
    named = (*schedule.tables.names, *schedule.sizes.names, *schedule.copes.names)
    if any(named) or np.isfinite([*schedule.limits.values()]).any():
        yield "Its tables, sizes and limits are for choosing connections, and change nothing here."
