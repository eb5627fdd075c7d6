"""An office's least reactions: a plain shear, and a share of the beam's greatest uniform load."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tablegen.aisc.beams import Beam
from tablegen.beam_ends.web import greatest_uniform_load, strengths_of_a_beam
from tablegen.files.row_groups import members
from tablegen.files.sheet import Codes
from tablegen.inputs.layouts.keys import ScheduleSection
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model.numbers import Array, plain
from tablegen.model.units import Units
from tablegen.model.verdict import Question
from tablegen.rating.rating import Mask
from tablegen.schedule.choosing import Job

GIVEN, LEAST_SHEAR = "given", "least shear"
LONGEST_SPAN = 60  # depths; a floor beam has about 20 to 30


@dataclass(frozen=True, eq=False)
class Minimums:
    keys: ScheduleSection
    of_the_uniform_load: Array  # for each load; NaN where it is asked for and cannot be found
    spans: Array  # of each mark
    is_too_long: Mask  # a mark's span, for its beam's depth

    @classmethod
    def of(cls, job: Job, schedule: Schedule, keys: ScheduleSection) -> "Minimums":
        spans = np.full(len(job.tables), np.nan)  # the shortest of a mark's gives the most
        np.fmin.at(spans, job.marks, np.where(schedule.spans > 0, schedule.spans, np.nan))
        is_too_long = np.zeros(len(spans), bool)
        if not keys.udl:
            return cls(keys, np.zeros(len(job.forces)), spans, is_too_long)
        loads = np.full(len(job.forces), np.nan)
        for number, candidate in {offer.table_number: offer for offer in job.offered}.items():
            rows = np.flatnonzero(np.isin(job.tables, (-1, number))[job.marks])
            for member, positions in members(job.beams[rows]):
                if beam := candidate.beam_for(job.members[member]):
                    span, design = spans[job.marks[rows[positions]]], str(candidate.table.design)
                    load = greatest_uniform_load(beam, candidate.table.units, design, span)
                    loads[rows[positions]] = np.fmax(loads[rows[positions]], load)
                    is_too_long[job.marks[rows[positions]]] |= span > LONGEST_SPAN * beam.d
        return cls(keys, keys.udl * loads, spans, is_too_long)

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
        if not self.are_set:
            return GIVEN
        shears = {
            GIVEN: abs(given),
            LEAST_SHEAR: self.keys.least_shear or 0,
            f"{self.share} UDL": np.nan_to_num(self.of_the_uniform_load[row]),
        }
        return max(shears, key=shears.__getitem__)

    def notes(self, units: Units) -> Iterator[str]:
        if self.keys.least_shear:
            yield f"Every end is rated for at least {plain(self.keys.least_shear)} {units.force}."
        if self.keys.udl and not (is_lacking := np.isnan(self.of_the_uniform_load)).all():
            ends = "Every end that has a span and a W shape" if is_lacking.any() else "Every end"
            yield (
                f"{ends} is rated for at least {self.share} UDL: that share of the beam's "
                "greatest total uniform load, which is the lesser of 8 Mc/L and 2 Vc. It is low "
                "for a composite beam, or for a load near one end."
            )

    def questions(self, marks: Codes) -> Iterator[Question]:
        """Gives each question, with the loads that it is about."""
        yield Question(
            f"{self.share} of the uniform load is not applied, for want of a span or a W shape.",
            "udl",
            np.isnan(self.of_the_uniform_load),
            answer='Give both, in columns such as "Span (ft)" and Size; or remove `udl`.',
        )
        yield Question(
            f"the span is over {LONGEST_SPAN} times the beam's depth, so its uniform load is very "
            "small.",
            "udl",
            self.is_too_long[marks],
            answer="Check the span's unit.",
            elsewhere="spans",
        )

    def worked(self, mark: int, beam: Beam, units: Units, design: str) -> str:
        """Shows how a mark's share of the uniform load was found."""
        M_c, V_c = strengths_of_a_beam(beam, units, design)
        span = self.spans[mark]
        shear = (self.keys.udl or 0) * greatest_uniform_load(beam, units, design, span)
        return (
            f"That is {self.share} of min(8 Mc/L, 2 Vc) = {self.share} of min(8 × {plain(M_c)} "
            f"{units.moment} / {plain(span)} {units.length}, 2 × {plain(V_c)} {units.force}) = "
            f"{plain(shear)} {units.force}, with Mc from Fy Zx (F2.1) and Vc by G2.1."
        )
