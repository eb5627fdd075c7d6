"""An office's least reactions: a plain shear, and a share of the beam's greatest uniform load."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tablegen.aisc.beams import Beam
from tablegen.beam_ends.web import greatest_uniform_load
from tablegen.files.row_groups import members
from tablegen.files.wording import many, some_of
from tablegen.inputs.layouts.keys import ScheduleSection
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model.numbers import Array, plain
from tablegen.model.units import Units
from tablegen.schedule.choosing import Job
from tablegen.schedule.kinds.beam_ends import BeamEndCandidate, beam_of

GIVEN, LEAST_SHEAR = "given", "least shear"


@dataclass(frozen=True, eq=False)
class Minimums:
    keys: ScheduleSection
    of_the_uniform_load: Array  # for each load; NaN where it is asked for and cannot be found

    @classmethod
    def of(cls, job: Job, schedule: Schedule, keys: ScheduleSection) -> "Minimums":
        if not keys.udl:
            return cls(keys, np.zeros(len(job.forces)))
        spans = np.full(len(job.tables), np.nan)  # the shortest of a mark's gives the most
        np.fmin.at(spans, job.marks, np.where(schedule.spans > 0, schedule.spans, np.nan))
        loads = np.full(len(job.forces), np.nan)
        whole = {
            one.table_number: one.table for one in job.offered if isinstance(one, BeamEndCandidate)
        }
        for number, table in whole.items():
            rows = np.flatnonzero(np.isin(job.tables, (-1, number))[job.marks])
            for member, own in members(job.beams[rows]):
                if isinstance(beam := beam_of(table, job.members[member]), Beam):
                    span = spans[job.marks[rows[own]]]
                    load = greatest_uniform_load(beam, table.units, str(table.design), span)
                    loads[rows[own]] = np.fmax(loads[rows[own]], load)
        return cls(keys, keys.udl * loads)

    @property
    def are_set(self) -> bool:
        return bool(self.keys.least_shear or self.keys.udl)

    @property
    def shears(self) -> Array:
        """The least shear that each load is rated with."""
        return np.fmax(self.of_the_uniform_load, self.keys.least_shear or 0)

    @property
    def share(self) -> str:
        return f"{plain(100 * (self.keys.udl or 0))}%"

    def counted(self, row: int, given: float) -> str:
        """Says which is the greatest for one load: its given shear, or one of the minimums."""
        each = {
            GIVEN: abs(given),
            LEAST_SHEAR: self.keys.least_shear or 0,
            f"{self.share} UDL": np.nan_to_num(self.of_the_uniform_load[row]),
        }
        return max(each, key=each.__getitem__)

    def notes(self, units: Units) -> Iterator[str]:
        if self.keys.least_shear:
            yield f"No shear is taken as under {plain(self.keys.least_shear)} {units.force}."
        if self.keys.udl:
            yield (
                f"No shear is taken as under {self.share} UDL: that share of the beam's greatest "
                "total uniform load, which is the lesser of 8 Mc/L and 2 Vc. It is low for a "
                "composite beam, or for a load near one end."
            )

    def cautions(self, schedule: Schedule) -> Iterator[str]:
        lacking = np.unique(schedule.marks.codes[np.isnan(self.of_the_uniform_load)]).tolist()
        if names := [schedule.marks.names[mark] for mark in lacking]:
            yield (
                f"{some_of(names)}: {self.share} of the uniform load is not applied to "
                f"{many(len(names), 'mark')}, for want of a span or a W shape. Give each both, "
                'in columns such as "Span (ft)" and Size.'
            )
