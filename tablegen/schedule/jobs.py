"""What a schedule asks of a config: each mark's limits, its table, and the design method."""

from collections.abc import Callable, Iterator

import numpy as np

from tablegen.aisc.design import DESIGNS
from tablegen.files.sheet import Codes
from tablegen.inputs.schedules.basis import against
from tablegen.inputs.schedules.reader import GIVE_MARKS, NO_MARK
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.inputs.schedules.texts import Texts
from tablegen.model.errors import InputError, choose, located
from tablegen.schedule.candidates import Candidate
from tablegen.schedule.choosing import Job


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
            "the config has both LRFD and ASD tables. Name each mark's in a table column."
        )
    return Job(offered, schedule.forces, marks.codes, tables, limits)


def of_each_mark(schedule: Schedule, column: Texts, what: str, read: Callable[[str], int]) -> Codes:
    """Gives the number that each mark's name in a column stands for, or -1 where it has none."""
    numbers = np.full(len(column.names), -1)
    for code, row in zip(*np.unique(column.codes, return_index=True), strict=True):
        if name := column.names[code]:
            with located(schedule.place(row)):
                numbers[code] = read(name)
    given, marks = numbers[column.codes], schedule.marks.codes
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
