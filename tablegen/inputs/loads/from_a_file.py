"""The loads of a [[load]] section that names a schedule."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from tablegen.files.toml import Document
from tablegen.files.wording import sentence
from tablegen.inputs.advice import KEYS
from tablegen.inputs.basis import against
from tablegen.inputs.forces import UNUSED_ARM, Forces
from tablegen.inputs.guesses import Guess
from tablegen.inputs.layouts.keys import ScheduleSection
from tablegen.inputs.layouts.request import Request
from tablegen.inputs.layouts.roles import ARMS
from tablegen.inputs.loads.cases import FromASheet, Loads
from tablegen.inputs.loads.section import OF_A_FILE, LoadSection
from tablegen.inputs.loads.typed import Target, first_line_of
from tablegen.inputs.schedules.reader import propose_layouts, read_schedule
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.inputs.schedules.unread import is_new, remarks_warning, warning_of
from tablegen.model import limits
from tablegen.model.errors import FieldError, about, choose, located
from tablegen.rating.rating import Mask

OF_A_CHOICE = ("table", "max rows", "max height", "span", "support")  # roles that only select uses
OF_THE_BEAM = ("size", "cope", "bottom cope")


def about_a_sheet(guess: Guess[Forces], place: int, file: str) -> Guess[Loads]:
    def other(loads: Loads) -> Loads:
        return loads.with_part(place, guess.about("forces").other(loads.parts[place]))

    return Guess(f"{file}: {guess.assumed}", guess.otherwise, guess.settle, other)


def schedule_of(
    document: Document, section: LoadSection, target: Target
) -> tuple[Schedule, Mask, Request]:
    """Reads the file that a section names, and marks the loads that the section asks for."""
    if key := section.first_given(*LoadSection.model_fields.keys() - OF_A_FILE):
        raise FieldError(f"a load with `file` takes no `{key}`. Remove it.", key)
    keys = ScheduleSection().with_flags(section.with_paths(document))
    request = Request(target.units, keys, KEYS, needs_ex=not target.has_own_arm)
    with about("file"):
        proposal = propose_layouts(document.file(str(section.file)), request)
        schedule = read_schedule(proposal)
    if schedule.forces.from_line.any() and not target.has_own_arm:
        first_line_of(target)
    with located(str(section.file)), about("mark"):
        mark = section.mark and choose(section.mark, schedule.marks.names, "mark")
    return schedule, schedule.marks.where(lambda name: not mark or name == mark), proposal.request


def from_a_sheet(schedule: Schedule, taken: Mask) -> FromASheet:
    """Makes a case of each load. Those that nothing else tells apart are named by their places."""
    rows = np.flatnonzero(taken)[: limits.LOADS + 1].tolist()
    names = [(schedule.cases(i), schedule.marks(i), schedule.ends(i)) for i in rows]
    counts = Counter(names)
    for place, (i, (case, mark, end)) in enumerate(zip(rows, names, strict=True)):
        if counts[case, mark, end] > 1 or not (case or end):
            names[place] = case, mark, ", ".join(filter(None, (end, schedule.place(i))))
    sizes, copes = (
        tuple(column.at(rows).tidy().names) for column in (schedule.sizes, schedule.copes)
    )
    return FromASheet(schedule.forces[rows], names, sizes, copes)


def cautions_of(
    schedule: Schedule, taken: Mask, request: Request, target: Target, file: str
) -> Iterator[str]:
    with located(file):
        yield from (f"{file}: {text}" for text in against(schedule.bases, target.design, taken))
    yield from schedule.cautions
    unused = schedule.unused(*(ARMS if target.has_own_arm else OF_THE_BEAM), *OF_A_CHOICE)
    if unread := [
        leftover for leftover in (*schedule.unread, *unused) if not request.settles(leftover)
    ]:
        yield f"{file}: {warning_of(unread, KEYS)}"
    if new := [said for said, text in _remarks(schedule, taken) if is_new(text, request, unread)]:
        yield f"{file}: {remarks_warning(new)}"
    for i in np.flatnonzero(taken & (schedule.out_of_plane.where(bool))).tolist():
        yield f"{file}, {schedule.marks(i)}: {schedule.out_of_plane(i)}"


def _remarks(schedule: Schedule, taken: Mask) -> Iterator[tuple[str, str]]:
    """Gives each remark on the marks that are taken: with its mark, and alone."""
    for mark in np.unique(schedule.marks.codes[taken]).tolist():
        for text in schedule.remarks_by_mark.get(mark, ()):
            yield f"{schedule.marks.names[mark]}, {text}".removeprefix(", "), text


def notes_of(schedule: Schedule, taken: Mask, request: Request) -> Iterator[str]:
    if request.keys.ex is not None and not request.needs_ex:
        yield UNUSED_ARM
    yield from (*schedule.understood, *schedule.notes)
    yield from (sentence(f"Remark on {said}") for said, _ in _remarks(schedule, taken))
