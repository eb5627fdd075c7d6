"""Which candidates each mark may have: by its limits, its table, and the design method."""

from dataclasses import replace

import numpy as np

from tablegen.aisc.design import DESIGNS
from tablegen.inputs.advice import FLAGS
from tablegen.inputs.basis import Doubts, against
from tablegen.inputs.schedules.reader import NO_MARK
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model.errors import InputError, choose, located, quoted
from tablegen.schedule.candidates import Candidate, Member
from tablegen.schedule.choosing import Job
from tablegen.schedule.members import members_of, of_each_mark
from tablegen.tables.config import Config


def by_one_design(config: Config, design: str | None) -> Config:
    """Keeps the tables of the loads' design method. Where a table gives both, it must be said."""
    if design is None:
        if both := [
            table.name for table in config.tables if table.stands_beside and not table.IS_A_SUMMARY
        ]:
            raise InputError(
                f"{config.name}: {quoted(both[0])} gives both ASD and LRFD. Say which the loads "
                'are for: --design LRFD or --design ASD; or `design = "LRFD"` in [schedule].'
            )
        designs = {table.design for table in config.tables if not table.IS_A_SUMMARY}
        return replace(
            config, tables=tuple(table for table in config.tables if table.design in designs)
        )
    with located("--design"):
        design = choose(design, DESIGNS, "design method")
    kept = [table for table in config.tables if table.design in (design, None)]
    if not any(table.has_strengths and not table.IS_A_SUMMARY for table in kept):
        raise InputError(
            f"{config.name}: no table has {design} strengths. Give its tables "
            '`design = ["ASD", "LRFD"]`, or give loads for the method that they have.'
        )
    return replace(config, tables=tuple(replace(table, stands_beside=False) for table in kept))


def job_of(schedule: Schedule, offered: list[Candidate], is_coped: bool | None) -> Job:
    marks, forces = schedule.marks, schedule.forces
    if not all(marks.names):
        raise InputError(
            f"{schedule.place(0)}: {NO_MARK}. Head its column Mark, or give "
            f"{FLAGS.column('mark', 'HEADING')}."
        )
    limits = {name: np.full(len(marks.names), np.inf) for name in ("max rows", "max height")}
    np.minimum.at(limits["max rows"], marks.codes, schedule.max_rows)
    np.minimum.at(limits["max height"], marks.codes, schedule.max_heights)
    known = {candidate.table.name: candidate.table_number for candidate in offered}
    tables = of_each_mark(
        schedule, schedule.tables, "table", lambda name: known[choose(name, known, "table")]
    )
    if len({candidate.table.design for candidate in offered} - {None}) > 1 and (tables < 0).any():
        raise InputError(
            "the config has both LRFD and ASD tables. Name each mark's in a table column, or give "
            "--design."
        )
    has_arm = np.ones(len(marks.names), bool)
    if not (whole := [candidate for candidate in offered if candidate.beams]):
        beams = np.zeros(len(forces), int)
        return Job(offered, forces, marks.codes, tables, limits, [Member()], beams, has_arm)
    members, beams = members_of(schedule, whole, is_coped)
    has_arm[marks.codes[~forces.has_arm & (forces.moment == 0) & (forces.py != 0)]] = False
    job = Job(offered, forces, marks.codes, tables, limits, members, beams, has_arm)
    _refuse_untold(schedule, job)
    # A bare group of bolts is not checked against a beam, so it never stands in for a whole tab.
    has_a_beam = job.marks_on(lambda member: member.size)
    return replace(job, takes_a_group=has_arm & ~(has_a_beam & (tables == -1)))


def _refuse_untold(schedule: Schedule, job: Job) -> None:
    """Refuses a mark that lacks what all of its possible tables need: a size, or an ex."""
    has_sizes = any(member.size for member in job.members)
    served, may_be_whole = np.zeros((2, len(job.tables)), bool)
    for number, beams in {
        candidate.table_number: candidate.beams for candidate in job.offered
    }.items():
        is_allowed = np.isin(job.tables, (-1, number))
        if beams:
            may_be_whole |= is_allowed
            served |= is_allowed & (has_sizes or len(beams) == 1)
        else:
            served |= is_allowed & job.takes_a_group
    if not served.all():
        mark = int(served.argmin())
        lacks = "no ex and no moment, which a [[table]] needs. Give it one, or --ex"
        if may_be_whole[mark]:
            lacks = (
                "no size, which a table of several beams needs. Give it one, or "
                f"{FLAGS.column('size', 'HEADING')}, or --members with a file of marks and sizes"
            )
        raise InputError(
            f"{schedule.place(int((job.marks == mark).argmax()))}: this mark has {lacks}."
        )


def why_not(job: Job, candidate: Candidate, mark: int) -> str | None:
    """Says why a candidate does not suit a mark's beam, at one end or the other."""
    return next(filter(None, map(candidate.why_not, job.members_of(mark))), None)


def why_none_suits(job: Job, mark: int) -> str:
    """Says why no candidate suits a mark, by the reasons of the smallest and the largest.

    If nothing suits one of its ends, the reasons are for that end.
    """
    tabs = [
        candidate
        for candidate in job.offered
        if not candidate.typical_mark and job.within_limits(candidate)[mark]
    ]
    if not tabs:
        return "no candidate is within its limits"
    ends = job.members_of(mark)
    ends = [end for end in ends if all(tab.why_not(end) for tab in tabs)][:1] or ends
    reasons = (
        next(filter(None, map(candidate.why_not, ends)), None) for candidate in (tabs[0], tabs[-1])
    )
    first, *others = dict.fromkeys(filter(None, reasons))
    return (
        f"nothing suits it. With the smallest connection, {first}; with the largest, {others[0]}"
        if others and others[0].partition(",")[0] != first.partition(",")[0]
        else first
    )


def against_the_tables(schedule: Schedule, job: Job) -> Doubts:
    """Compares the loads' stated design method with that of the tables they may be given."""
    designs = {candidate.table_number: candidate.table.design for candidate in job.offered}
    doubts = Doubts([], [])
    for design in *DESIGNS, None:
        if of_this_design := [table for table in designs if designs[table] == design]:
            rows = np.isin(job.tables, [-1, *of_this_design])[job.marks]
            cautions, guesses = against(schedule.cautions, design, rows)
            doubts = Doubts(doubts.cautions + cautions, doubts.guesses + guesses)
    return doubts
