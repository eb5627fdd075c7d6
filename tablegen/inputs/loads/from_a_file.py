"""The loads of a [[load]] section that names a schedule."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from tablegen.files.sheet import Codes
from tablegen.files.toml import Document
from tablegen.inputs.advice import KEYS
from tablegen.inputs.layouts.keys import ScheduleSection
from tablegen.inputs.layouts.request import Request
from tablegen.inputs.layouts.roles import ARMS
from tablegen.inputs.loads.cases import LoadName, LoadPart
from tablegen.inputs.loads.section import OF_A_FILE, LoadSection
from tablegen.inputs.loads.typed import Target, first_line_of
from tablegen.inputs.schedules import unread
from tablegen.inputs.schedules.reader import propose_layouts, read_schedule
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model import limits
from tablegen.model.errors import FieldError, about, choose, located
from tablegen.model.verdict import Caution, Question
from tablegen.model.wording import sentence
from tablegen.rating.forces import UNUSED_ARM
from tablegen.rating.rating import Mask


def loads_in_a_file(document: Document, section: LoadSection, target: Target) -> LoadPart:
    schedule, taken, request = _schedule(document, section, target)
    rows = np.flatnonzero(taken)[: limits.LOADS + 1]
    given, file = schedule.given(target.units), str(section.file)
    return LoadPart(
        forces=given.forces[rows],
        names=_names(schedule, rows.tolist()),
        origins=given.origins,
        places=given.places[rows],
        sizes=schedule.sizes.at(rows).tidy().names,
        copes=schedule.copes.at(rows).tidy().names,
        cautions=[c.about(file) for c in _cautions(schedule, rows, request, target)],
        notes=list(_notes(schedule, taken, request)),
    )


def _schedule(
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


def _names(schedule: Schedule, rows: list[int]) -> list[LoadName]:
    """Makes a case of each load. Those that nothing else tells apart are named by their places."""
    names = [LoadName(schedule.cases(i), schedule.marks(i), schedule.ends(i)) for i in rows]
    counts = Counter(names)
    for place, (i, (case, mark, end)) in enumerate(zip(rows, names, strict=True)):
        if counts[names[place]] > 1 or not (case or end):
            names[place] = LoadName(case, mark, ", ".join(filter(None, (end, schedule.place(i)))))
    return names


def _cautions(
    schedule: Schedule, rows: Codes, request: Request, target: Target
) -> Iterator[Caution]:
    yield from (caution.under(caution.where[..., rows]) for caution in schedule.cautions)
    unused = schedule.unused(*ARMS, "support") if target.has_own_arm else []
    for question in unread.questions(schedule, [*schedule.unread, *unused], request, rows):
        yield question.under(True)
    for mark, text in schedule.of_each_mark(schedule.out_of_plane, rows).items():
        yield Question(f"{schedule.marks.names[mark]}: {text[0]}", elsewhere="out of plane")


def _notes(schedule: Schedule, taken: Mask, request: Request) -> Iterator[str]:
    if request.keys.ex is not None and not request.needs_ex:
        yield UNUSED_ARM
    yield from (*schedule.understood, *schedule.notes)
    for mark in np.unique(schedule.marks.codes[taken]).tolist():
        for text in schedule.remarks_by_mark.get(mark, ()):
            said = f"{schedule.marks.names[mark]}, {text}".removeprefix(", ")
            yield sentence(f"Remark on {said}")
