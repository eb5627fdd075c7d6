"""What a schedule asks of a config: each mark's limits, its table, and the design method."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from tablegen.aisc.beams import rolled_beam
from tablegen.aisc.design import DESIGNS
from tablegen.files.sheet import Codes
from tablegen.inputs.schedules.basis import against
from tablegen.inputs.schedules.beams import BOTTOM_COPE, NO_COPE, TOP_COPE
from tablegen.inputs.schedules.reader import GIVE_MARKS, NO_MARK
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.inputs.schedules.texts import Texts
from tablegen.model.errors import InputError, choose, located, quoted
from tablegen.schedule.candidates import Candidate, Member, bolt_candidates
from tablegen.schedule.choosing import Job
from tablegen.schedule.tab_candidates import (
    TabCandidate,
    tab_candidates,
)
from tablegen.tables.config import Config
from tablegen.tables.kinds.bolts.table import BoltTable
from tablegen.tables.kinds.tabs.table import TabTable

MOST_CANDIDATES = 20_000


def by_one_design(config: Config, design: str | None) -> Config:
    """Keeps the tables of the loads' design method. Where a table gives both, it must be said."""
    if design is None:
        if both := [table.name for table in config.tables if table.stands_beside]:
            raise InputError(
                f"{config.name}: {quoted(both[0])} gives both ASD and LRFD. Say which the loads "
                'are for: --design LRFD or --design ASD; or `design = "LRFD"` in [schedule].'
            )
        return config
    with located("--design"):
        design = choose(design, DESIGNS, "design method")
    kept = [table for table in config.tables if table.design in (design, None)]
    if not any(table.has_strengths for table in kept):
        raise InputError(
            f"{config.name}: no table has {design} strengths. Give its tables "
            '`design = ["ASD", "LRFD"]`, or give loads for the method that they have.'
        )
    return replace(config, tables=tuple(replace(table, stands_beside=False) for table in kept))


def candidates(config: Config) -> list[Candidate]:
    """Lists every connection that the config offers: lightest first, and tabs before groups."""
    tabs, groups = config.of(TabTable), config.of(BoltTable)
    count = sum(table.cases // len(table.beams) for table in tabs)
    if (
        not 0
        < count + sum(len(table.family) * len(table.bolts) for table in groups)
        <= MOST_CANDIDATES
    ):
        raise InputError(
            f"{config.name}: select needs 1 to {MOST_CANDIDATES:,} connections to choose from. "
            "Give a [[tab]]; or give a [[table]] its "
            'bolts = [{ grade = "A325-N", diameter = "3/4" }].'
        )
    found = [one for i, table in enumerate(tabs) for one in tab_candidates(table, i)]
    found += [one for i, table in enumerate(groups, len(tabs)) for one in bolt_candidates(table, i)]
    return sorted(found, key=lambda one: one.rank)


def job_of(schedule: Schedule, offered: list[Candidate]) -> Job:
    marks = schedule.marks
    if not all(marks.names):
        raise InputError(f"{schedule.place(0)}: {NO_MARK}. {GIVE_MARKS}")
    limits = {name: np.full(len(marks.names), np.inf) for name in schedule.limits}
    for name, most in limits.items():
        np.minimum.at(most, marks.codes, schedule.limits[name])
    known = {one.table.name: one.table_number for one in offered}
    tables = of_each_mark(
        schedule, schedule.tables, "table", lambda name: known[choose(name, known, "table")]
    )
    if len({one.table.design for one in offered} - {None}) > 1 and (tables < 0).any():
        raise InputError(
            "the config has both LRFD and ASD tables. Name each mark's in a table column, or give "
            "--design."
        )
    forces = schedule.forces
    has_arm = np.ones(len(marks.names), bool)
    members = [Member("", "")]
    beams = np.zeros(len(marks.names), int)
    if tabs := [one for one in offered if isinstance(one, TabCandidate)]:
        members, beams = _members(schedule, tabs[0].table)
        has_arm[marks.codes[~forces.has_arm & (forces.moment == 0) & (forces.py != 0)]] = False
    job = Job(offered, forces, marks.codes, tables, limits, members, beams, has_arm)
    if tabs:
        _refuse_untold(schedule, job)
    return job


def _members(schedule: Schedule, table: TabTable) -> tuple[list[Member], Codes]:
    """Gives the distinct beams, and each mark's place among them."""
    sizes, copes = {"": 0}, {"": 0}

    def size(text: str) -> int:
        name = text
        if not any(beam.name.casefold() == text.casefold() for beam in table.beams):
            with suppress(InputError):  # W16x50 and W410x75 are one beam
                name = rolled_beam(text, table.units).name
        return sizes.setdefault(name, len(sizes))

    def cope(text: str) -> int:
        if text.lower() not in TOP_COPE | NO_COPE | BOTTOM_COPE:
            raise InputError(
                f"{quoted(text)} does not say whether the beam is coped. Write yes or no."
            )
        return copes.setdefault(text.lower(), len(copes))

    each = [
        of_each_mark(schedule, schedule.sizes, "size", size),
        of_each_mark(schedule, schedule.copes, "cope", cope),
    ]
    pairs, beams = np.unique(np.maximum(each, 0), axis=1, return_inverse=True)
    names = list(sizes), list(copes)
    return [Member(names[0][i], names[1][j]) for i, j in pairs.T.tolist()], beams.ravel()


def _refuse_untold(schedule: Schedule, job: Job) -> None:
    """Refuses a mark that lacks what every table that it may be given needs: a size, or an ex."""
    has_size = np.array([bool(member.size) for member in job.members])[job.beams]
    served = np.zeros(len(has_size), bool)
    for number, table in {one.table_number: one.table for one in job.offered}.items():
        is_told = has_size | (len(table.beams) == 1) if isinstance(table, TabTable) else job.has_arm
        served |= np.isin(job.tables, (-1, number)) & is_told
    if not served.all():
        mark = int(served.argmin())
        lacks = (
            "no size, which a [[tab]] of several beams needs. Give it one, or --column "
            '"size=HEADING"'
        )
        if has_size[mark] or not any(
            isinstance(one, TabCandidate) and job.tables[mark] in (-1, one.table_number)
            for one in job.offered
        ):
            lacks = "no ex and no moment, which a [[table]] needs. Give it one, or --ex"
        raise InputError(
            f"{schedule.place(int((job.marks == mark).argmax()))}: this mark has {lacks}."
        )


def why_none_suits(job: Job, mark: int) -> str:
    """Says why a mark has no candidate at all, by the smallest and largest tab it may have."""
    tabs = [
        one for one in job.offered if isinstance(one, TabCandidate) and job.within_limits(one)[mark]
    ]
    if not tabs:
        return "no candidate is within its limits"
    reasons = (one.why_not(job.member(mark)) for one in (tabs[0], tabs[-1]))
    first, *others = dict.fromkeys(filter(None, reasons))
    return (
        f"no tab suits it: in the smallest, {first}; in the largest, {others[0]}"
        if others
        else first
    )


def of_each_mark(schedule: Schedule, column: Texts, what: str, read: Callable[[str], int]) -> Codes:
    """Gives the number that each mark's name in a column stands for, or -1 where it has none."""
    numbers = np.full(len(column.names), -1)
    for code, row in zip(*np.unique(column.codes, return_index=True), strict=True):
        if name := column.names[code]:
            with located(schedule.place(row)):
                numbers[code] = read(name)
    given = numbers[column.codes]
    marks = schedule.marks.codes
    found = np.full(len(schedule.marks.names), -1)
    np.maximum.at(found, marks, given)
    if (clashing := (given >= 0) & (given != found[marks])).any():
        place = schedule.place(int(clashing.argmax()))
        raise InputError(
            f"{place}: another row of this mark names another {what}. Make them agree."
        )
    return found


def against_the_tables(schedule: Schedule, job: Job) -> Iterator[str]:
    """Compares what is said of the loads with the design method of the tables they may be given."""
    designs = {one.table_number: one.table.design for one in job.offered}
    for design in DESIGNS:
        if own := [table for table in designs if designs[table] == design]:
            yield from against(schedule.bases, design, np.isin(job.tables, [-1, *own])[job.marks])
