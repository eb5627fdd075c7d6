"""The beam that each load is on, and the guesses that were made about it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from tablegen.aisc.beams import is_like_a_size
from tablegen.beam_ends.copes import Cope, StandardCope
from tablegen.beam_ends.supports import GIRDER
from tablegen.files.sheet import Codes
from tablegen.files.texts import Texts, groups_of
from tablegen.inputs.schedules.beams import spelled
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model.errors import InputError, located, quoted
from tablegen.rating.guesses import Guess
from tablegen.rating.rating import Mask
from tablegen.schedule.candidates import Candidate, Member
from tablegen.schedule.choosing import Job


def members_of(
    schedule: Schedule, offered: Sequence[Candidate], is_coped: bool | None
) -> tuple[list[Member], Codes]:
    """Gives the distinct beams, and each load's index among them.

    `is_coped` is the config's `cope`, for the marks that do not say.
    """
    listed = {
        beam.name.casefold()
        for beams in {candidate.table: candidate.beams for candidate in offered}.values()
        for beam in beams
    }

    sizes = spelled(schedule.sizes, units := offered[0].table.units, listed)
    numbers = {name.casefold(): i for i, name in enumerate(sizes.names)}
    of_marks = of_each_mark(schedule, sizes, "size", lambda name: numbers[name.casefold()])
    codes = np.where(of_marks < 0, len(sizes.names), of_marks)[schedule.marks.codes]
    sizes = Texts([*sizes.names, ""], codes)
    others = [text.rpartition(": ")[2] for text in schedule.other_sizes.names]
    other_sizes = spelled(Texts(others, schedule.other_sizes.codes), units, listed)
    # The config's own beam stands in only where the sheet has nothing like a size.
    must_say = np.full(len(of_marks), any(sizes.names))
    for mark, remarks in schedule.remarks_by_mark.items():
        must_say[mark] |= any(map(is_like_a_size, remarks))
    must_say = must_say[schedule.marks.codes]
    unsaid = {None: "", True: "top", False: "none"}[is_coped]
    has_standard_copes = any(isinstance(candidate.cope, StandardCope) for candidate in offered)
    supports = schedule.supports

    def cope(load: int) -> str:
        is_on_a_girder = has_standard_copes and supports(load).endswith(GIRDER)
        return schedule.copes(load) or unsaid or GIRDER * is_on_a_girder

    columns = sizes, schedule.copes, supports, other_sizes
    beams, firsts = groups_of(*(column.codes for column in columns), must_say * 1)
    members = [
        Member(sizes(i), cope(i), supports(i), not must_say[i], other_sizes(i) or sizes(i))
        for i in firsts.tolist()
    ]
    return members, beams


def guesses_of_the_beams(job: Job, schedule: Schedule) -> Iterator[tuple[Guess[Job], Mask]]:
    """Gives each guess about the beams, with the marks that it is about."""
    whole = [candidate for candidate in job.offered if candidate.beams]
    copes = [candidate.cope for candidate in whole if isinstance(candidate.cope, Cope)]
    if copes and any(candidate.cope is None for candidate in whole):
        cope = max(copes, key=lambda cope: cope.depth * cope.length)
        guess = Guess[Job](
            "nothing says whether the beam is coped, and it is taken as not coped",
            "it has the config's cope",
            "Say yes or no in a column Cope; or add `cope = true or false` to [schedule]",
            lambda job: replace(
                job,
                members=[
                    m._replace(tried_cope=cope) if _may_be_coped(m) else m for m in job.members
                ],
            ),
            "cope",
            "fact",
        )
        yield guess, job.marks_on(_may_be_coped) & (job.tables == -1)
    if whole and (heading := max(schedule.other_sizes.names).rpartition(": ")[0]):
        guess = Guess[Job](
            "two sizes are given, and the first is taken for the beam's",
            f"it is the one in {quoted(heading)}",
            'Say which is the beam\'s, as with --column "size=HEADING", and ignore the other',
            lambda job: replace(job, members=[m._replace(size=m.other_size) for m in job.members]),
            "columns",
        )
        yield guess, job.marks_on(lambda member: member.other_size != member.size)


def _may_be_coped(member: Member) -> bool:
    """Whether the beam might be coped, since nothing says. A beam on a column needs no cope."""
    return not member.cope and (not member.support or member.support.endswith(GIRDER))


def of_each_mark(schedule: Schedule, column: Texts, what: str, read: Callable[[str], int]) -> Codes:
    """Gives the number that each mark's name in a column stands for, or -1 where it has none."""
    numbers = np.full(len(column.names), -1)
    for code, row in zip(*np.unique(column.codes, return_index=True), strict=True):
        if name := column.names[code]:
            with located(schedule.place(row)):
                numbers[code] = read(name)
    given = numbers[column.codes]
    marks = schedule.marks.codes
    by_mark = np.full(len(schedule.marks.names), -1)
    np.maximum.at(by_mark, marks, given)
    if (clashing := (given >= 0) & (given != by_mark[marks])).any():
        place = schedule.place(int(clashing.argmax()))
        raise InputError(
            f"{place}: another row of this mark names another {what}. Make them agree."
        )
    return by_mark
