"""A schedule and a config, and the connection that each mark is given."""

import math
from collections import Counter
from dataclasses import replace
from functools import cached_property
from pathlib import Path

import numpy as np

from tablegen.connection.connection import Connection
from tablegen.inputs.layouts.keys import ReadingKeys
from tablegen.inputs.layouts.layout import Unread
from tablegen.inputs.layouts.request import Request
from tablegen.inputs.layouts.roles import ARMS
from tablegen.inputs.schedules.reader import Proposal, propose_layouts, read_schedule
from tablegen.model import limits
from tablegen.model.errors import InputError, located
from tablegen.model.progress import Progress, unwatched
from tablegen.model.verdict import Caution, Verdict, status_of
from tablegen.rating.forces import UNUSED_ARM
from tablegen.schedule.candidates import Candidate, Member
from tablegen.schedule.choosing import NO_CHOICE, choose_for
from tablegen.schedule.eligibility import (
    against_the_tables,
    by_one_design,
    job_of,
    why_none_suits,
)
from tablegen.schedule.governing import Governing
from tablegen.schedule.kinds import candidates
from tablegen.schedule.minimums import Minimums
from tablegen.schedule.other_readings import settled
from tablegen.schedule.questions import Questions
from tablegen.schedule.types import ConnectionType, types_of
from tablegen.tables.config import Config
from tablegen.tables.table import Record

KEYS = "table bolt bolts lines rows utilization case limit_state pattern design".split()
OF_A_BEAM_END = ("beam", "thickness", "weld")


def proposal_for(
    config: Config, path: Path, flags: ReadingKeys, is_saving: bool = False
) -> Proposal:
    """Opens a schedule, and proposes how to read it for this config."""
    names = frozenset(table.name.lower() for table in config.tables)
    keys = config.schedule.with_flags(flags)
    return propose_layouts(path, Request(config.units, keys, tables=names, is_saving=is_saving))


def refuse_a_long_package(path: Path, lines: int, types: int = 0) -> None:
    """A PDF has about 50 lines of a list on a page, and four pages for each type's calculation."""
    with located(str(path)):
        fix = "Split the schedule; or write the package as .html, or the result as a workbook."
        limits.refuse_a_long_pdf(lines / 50 + 4 * types, fix)


class Selection:
    """The connection chosen for each mark.

    A mark is known by its index in `names`, and a load by its index in the `schedule`.
    """

    def __init__(
        self,
        config: Config,
        proposal: Proposal,
        design: str | None = None,
        progress: Progress = unwatched,
        for_a_pdf: bool = False,
    ) -> None:
        design = design or config.schedule.design
        self.config = config = by_one_design(config, design)
        self.path, self.request = proposal.path, proposal.request
        self.offered = candidates(config)
        self.has_beams = any(candidate.beams for candidate in self.offered)
        keys = self.request.keys.model_copy(update={"design": design})
        request = replace(self.request, keys=keys, needs_ex=not self.has_beams)
        with progress("Reading the schedule", 0):
            self.schedule = read_schedule(proposal._replace(request=request))
        self.names = self.schedule.marks.names
        if for_a_pdf:
            refuse_a_long_package(self.path, len(self.names))
        with located(str(self.path)):
            self.job = job_of(self.schedule, self.offered, request.keys.cope)
            self.minimums = Minimums.of(self.job, self.schedule, config.schedule)
            if self.minimums.are_set:
                self.job = replace(self.job, least_shears=self.minimums.shears)
            of_the_design = against_the_tables(self.schedule, self.job)
        with progress("Choosing", len(self.names)) as advance:
            choices = choose_for(self.job, np.ones(len(self.names), bool), advance)
        with progress("Checking the choices", 0):
            has_own_arm = all(candidate.beams for candidate in self.offered)
            guesses = self.schedule.given(config.units).guesses(has_own_arm)
            guesses += of_the_design.guesses
            final = settled(self.job, choices, self.schedule, guesses, config.answers)
            self.choices, self.carried = final.choices, final.choices.carried
            self.governing = Governing(self.job, self.choices)
        self.questions = Questions(
            proposal=proposal,
            schedule=self.schedule,
            left_over=self.left_over,
            of_the_loads=of_the_design.cautions,
            of_the_minimums=list(self.minimums.questions(self.job.marks)),
            job=self.job,
            settled=final,
            governing=self.governing,
            answers=config.answers,
        )

    def candidate(self, mark: int) -> Candidate | None:
        """Gives a mark's choice, or its best candidate if nothing carries it."""
        index = int(self.choices.index[mark])
        return None if index == NO_CHOICE else self.offered[index]

    def member(self, mark: int) -> Member:
        """Gives a mark's beam, at the end that governs."""
        return self.job.member(self.governing.row[mark])

    def result(self, mark: int) -> Record:
        """Describes a mark's choice, or its best candidate."""
        record: Record = {"mark": self.names[mark]} | dict.fromkeys((*KEYS, *OF_A_BEAM_END, "kind"))
        row = self.governing.row[mark]
        record["beam"] = self.member(mark).size or self.schedule.sizes(row) or None
        if candidate := self.candidate(mark):
            utilization = float(self.choices.utilization[mark])
            record |= {
                "table": candidate.table.name,
                "kind": candidate.kind,
                "bolt": candidate.label,
                "bolts": candidate.bolts,
                **candidate.described(self.member(mark)),
                "utilization": utilization if math.isfinite(utilization) else None,
                "case": self.schedule.case(row),
                "limit_state": self.governing.limit_state[mark],
                "pattern": candidate.words,
                "design": candidate.table.design,
            }
        shear_row = self.governing.greatest_shear_row[mark]
        span = float(self.schedule.spans[row])
        is_typical = bool(candidate and candidate.typical_mark)
        return record | {
            "type": self._type_names.get(mark),
            "typical": is_typical if self.config.schedule.typical and self.carried[mark] else None,
            "reaction": abs(float(self.governing.loads[1, shear_row])),
            "counted": self.counted(shear_row),
            "status": self.status(mark),
            "warnings": [
                self.config.answers.advised(q).in_full for q in self.questions.about(mark)
            ],
            "reason": self.reason(mark),
            "remark": "; ".join(self.schedule.remarks_by_mark.get(mark, ())) or None,
            "source": self.schedule.source(row),
            "support": self.schedule.supports(row) or None,
            "span": None if math.isnan(span) else span,
        }

    def counted(self, row: int) -> str:
        """Says which shear a load is rated with: the given one, or an office's minimum."""
        return self.minimums.counted(row, self.schedule.forces.py[row])

    def marks(self) -> list[Record]:
        """Describes each mark's choice. One that nothing carries has none."""
        nothing = dict.fromkeys((*KEYS, "thickness", "weld", "kind"))
        return [self.result(i) | ({} if ok else nothing) for i, ok in enumerate(self.carried)]

    def reason(self, mark: int) -> str | None:
        """Says why nothing carries a mark."""
        if self.carried[mark]:
            return None
        if self.candidate(mark) is None:
            return why_none_suits(self.job, mark)
        best = f"the best candidate is at {self.choices.utilization[mark]:.3f}"
        if refused := self.governing.kinds_refused.get(mark):
            best = f"{refused.rstrip('.')}. Of the rest, {best}"
        return self.governing.refusals.get(mark, best).rstrip(".")

    def load(self, row: int) -> Record:
        """Describes a load as it was understood, about the centroid of its mark's connection."""
        px, py, m = self.governing.loads[:, row].tolist()
        return {
            "mark": self.schedule.marks(row),
            "case": self.schedule.case(row),
            "p": math.hypot(px, py),
            "ex": m / py + 0.0 if py else None,
            "angle": math.degrees(math.atan2(-px + 0.0, -py)) + 0.0 if px or py else None,
            "px": px,
            "py": py,
            "m": m,
        }

    @cached_property
    def used(self) -> Counter[Candidate]:
        """How many marks each connection serves."""
        return Counter(self.offered[i] for i in sorted(self.choices.index[self.carried].tolist()))

    @cached_property
    def types(self) -> list[ConnectionType]:
        return types_of(self.offered, self.choices)

    @cached_property
    def not_typical(self) -> list[int]:
        """The marks that are carried, but not by their line of the typical schedule."""
        marks = np.flatnonzero(self.carried).tolist() if self.config.schedule.typical else []
        return [mark for mark in marks if not self.offered[self.choices.index[mark]].typical_mark]

    @cached_property
    def _type_names(self) -> dict[int, str]:
        return {mark: name for name, _, marks, _ in self.types for mark in marks}

    def connection_of(self, mark: int) -> Connection:
        """Gives a mark's choice under its governing load, as `solve` would have it."""
        row, config = self.governing.row[mark], self.config
        common = {"name": self.names[mark], "inputs": [], "heading": {}, "units": config.units}
        cautions = tuple(self.questions.about(mark))
        common |= {"keys": config.keys, "cautions": cautions, "answers": config.answers}
        candidate = self.offered[int(self.choices.index[mark])]
        load = self.governing.loads[:, row]
        return candidate.connection(
            self.member(mark), self.schedule.case(row), load, tries_guesses=False, **common
        )

    def file_of(self, mark: int) -> tuple[str, Record]:
        """Gives a mark's kind of connection, and a file of that under its governing load."""
        candidate = self.candidate(mark)
        if candidate is None or not math.isfinite(self.choices.utilization[mark]):
            raise InputError(f"{self.reason(mark)}.")
        load = self.governing.loads[:, self.governing.row[mark]]
        kind, sections = candidate.as_a_file(self.member(mark), load)
        top = {
            "title": self.names[mark],
            "units": self.config.units.name,
            "design": candidate.table.design,
            "checked_elsewhere": list(self.config.answers.checked_elsewhere),
            "open_questions": [
                f"In the schedule, {question.text}"
                for question in self.questions.about(mark)
                if question.text not in self.governing.cautions  # which its rating asks again
            ],
        }
        return kind, {key: value for key, value in top.items() if value} | sections

    @property
    def unchecked(self) -> list[str]:
        return list(self.governing.unchecked or self.offered[0].unchecked(Member(), np.zeros(1)))

    @cached_property
    def left_over(self) -> list[Unread]:
        """All that was not read, or was read and not used, even if the user has set it aside."""
        whole = [i for i, candidate in enumerate(self.offered) if candidate.beams]
        lost_arms = self.job.forces.ex[np.isin(self.choices.index, whole)[self.job.marks]]
        return [*self.schedule.unread, *(self.schedule.unused(*ARMS) if lost_arms.any() else ())]

    @cached_property
    def unread(self) -> list[Unread]:
        return [leftover for leftover in self.left_over if not self.request.settles(leftover)]

    def status(self, mark: int) -> str:
        return status_of(not self.carried[mark], bool(self.questions.numbers[mark]))

    @cached_property
    def verdict(self) -> Verdict:
        cautions: list[Caution] = [
            self.config.answers.advised(raised.caution.under(True))
            for raised in self.questions.open
        ]
        is_overloaded = bool((~self.carried & np.isfinite(self.choices.utilization)).any())
        designs = {candidate.table.design for candidate in self.used or self.offered}
        design = designs.pop() if len(designs) == 1 else "both"
        return Verdict(is_overloaded, tuple(cautions), self._scope, design, not self.carried.all())

    @property
    def _scope(self) -> str:
        """Names what the verdict is for: as `solve` would, if that is the same for every mark."""
        scopes = {
            self.offered[index].scope(member)
            for index, marks in self.choices.by_candidate()
            for member, _ in self.job.by_member(marks & self.carried)
        }
        if len(scopes) == 1:
            return scopes.pop()
        parts = {
            "the connections and the beams' webs, with only those supports that are given"
            if candidate.beams
            else "the bolts, with only those plies that are given"
            for candidate in self.used
        }
        return "; and ".join(sorted(parts)) or "these connections"

    @property
    def notes(self) -> list[str]:
        offering = {candidate.table for candidate in self.offered}
        notes = [*self.schedule.understood, *self.schedule.notes, *self.config.remarks]
        notes += self.questions.notes
        notes += self.minimums.notes(self.config.units)
        if idle := [t.name for t in self.config.tables if not (t in offering or t.IS_A_SUMMARY)]:
            notes.append(
                "Not chosen from, as they are not tabs or bolt tables with bolts: "
                f"{'; '.join(idle)}."
            )
        if self.has_beams and any(self.schedule.supports.names):
            notes.append(
                "A support that is a bare W shape is taken as a girder, and so is the web of a "
                "shape too narrow for a column. A column with no face is taken at its web."
            )
        notes += [
            text for candidate in self.offered for text in candidate.notes(candidate in self.used)
        ]
        if any(candidate.beams for candidate in self.used) and self.request.keys.ex is not None:
            notes.append(UNUSED_ARM)
        return list(dict.fromkeys(notes))
