"""A schedule and a config, and the connection that each mark is given."""

import math
from collections import Counter
from dataclasses import replace
from functools import cached_property
from pathlib import Path

import numpy as np

from tablegen.connection.connection import Connection
from tablegen.files.wording import many, sentence, some_of
from tablegen.inputs.advice import FLAGS
from tablegen.inputs.forces import UNUSED_ARM
from tablegen.inputs.layouts.keys import ReadingKeys
from tablegen.inputs.layouts.layout import Unread
from tablegen.inputs.layouts.request import Request
from tablegen.inputs.layouts.roles import ARMS
from tablegen.inputs.schedules.reader import Proposal, propose_layouts, read_schedule
from tablegen.inputs.schedules.unread import is_new, remarks_warning, warning_of
from tablegen.model.errors import InputError, located
from tablegen.model.progress import Progress, unwatched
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
from tablegen.schedule.other_readings import doubts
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
    ) -> None:
        self.config = config = by_one_design(config, design or config.schedule.design)
        self.path, self.request = proposal.path, proposal.request
        self.offered = candidates(config)
        self.has_beams = any(candidate.beams for candidate in self.offered)
        request = replace(self.request, needs_ex=not self.has_beams)
        with progress("Reading the schedule", 0):
            self.schedule = read_schedule(proposal._replace(request=request))
        self.names = self.schedule.marks.names
        with located(str(self.path)):
            self.job = job_of(self.schedule, self.offered, request.keys.cope)
            self.minimums = Minimums.of(self.job, self.schedule, config.schedule)
            if self.minimums.are_set:
                self.job = replace(self.job, least_shears=self.minimums.shears)
            self._of_the_design = dict.fromkeys(against_the_tables(self.schedule, self.job))
        with progress("Choosing", len(self.names)) as advance:
            self.choices = choose_for(self.job, np.ones(len(self.names), bool), advance)
        self.carried = self.choices.carried
        with progress("Checking the choices", 0):
            self.governing = Governing(self.job, self.choices)
            self.doubts = list(doubts(self.job, self.choices, self.schedule))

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
            "warnings": self._warnings[mark],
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
        return {
            mark: connection_type.name
            for connection_type in self.types
            for mark in connection_type.marks
        }

    def connection_of(self, mark: int) -> Connection:
        """Gives a mark's choice under its governing load, as `solve` would have it."""
        row, config = self.governing.row[mark], self.config
        common = {"name": self.names[mark], "inputs": [], "heading": {}, "units": config.units}
        common |= {
            "keys": config.keys,
            "cautions": tuple(self._warnings[mark]),
        }
        candidate = self.offered[int(self.choices.index[mark])]
        load = self.governing.loads[:, row]
        return candidate.connection(
            self.member(mark), self.schedule.case(row), load, tries_guesses=False, **common
        )

    def file_of(self, mark: int) -> tuple[str, Record]:
        """Gives a mark's kind of connection, and a file of that under its governing load."""
        if (candidate := self.candidate(mark)) is None or not math.isfinite(
            self.choices.utilization[mark]
        ):
            raise InputError(f"{self.reason(mark)}.")
        load = self.governing.loads[:, self.governing.row[mark]]
        kind, sections = candidate.as_a_file(self.member(mark), load)
        top = {
            "title": self.names[mark],
            "units": self.config.units.name,
            "design": candidate.table.design,
        }
        return kind, {key: value for key, value in top.items() if value} | sections

    @property
    def unchecked(self) -> list[str]:
        return list(self.governing.unchecked or self.offered[0].unchecked(Member(), np.zeros(1)))

    @cached_property
    def _of_marks(self) -> list[tuple[dict[int, str], str]]:
        """Lists each warning that only some marks have: its text for each mark, and a summary."""
        warnings = []
        for text, marks in self.governing.cautions.items():
            warnings.append(
                (dict.fromkeys(np.flatnonzero(marks & self.carried).tolist(), text), text)
            )
        warnings += [
            (dict.fromkeys(warned, text), text)
            for warned, text in self.minimums.cautions(self.job.marks)
        ]
        others = self.schedule.out_of_plane
        by_mark = {
            int(self.job.marks[i]): others(i) for i in np.flatnonzero(others.where(bool)).tolist()
        }
        if by_mark:
            mark, text = next(iter(by_mark.items()))
            warnings.append(
                (by_mark, f"at {self.names[mark]}, {text}" if len(by_mark) > 1 else text)
            )
        for guess, outcomes in self.doubts:
            worst = next(iter(outcomes))
            by_mark = {i: guess.warning(outcome) for i, outcome in outcomes.items()}
            named = guess.warning(f"then at {self.names[worst]} {outcomes[worst]}")
            counted = f"{named} This decides {many(len(by_mark), 'mark')}."
            warnings.append((by_mark, counted if len(by_mark) > 1 else by_mark[worst]))
        return [(texts, text) for texts, text in warnings if texts]

    @cached_property
    def _warnings(self) -> list[list[str]]:
        """Each mark's own warnings."""
        by_mark: list[list[str]] = [[] for _ in self.names]
        for texts, _ in self._of_marks:
            for mark, text in texts.items():
                by_mark[mark].append(text)
        remarks = self.schedule.remarks_by_mark
        counts = Counter(text for of_a_mark in remarks.values() for text in of_a_mark)
        for mark, of_the_mark in remarks.items():
            for (
                text
            ) in of_the_mark:  # one that every mark has, and that the layout lists, is only a note
                if not (counts[text] == len(self.names) > 1 and self.request.sets_aside(text)):
                    by_mark[mark].append(sentence(text))
        return by_mark

    @cached_property
    def left_over(self) -> list[Unread]:
        """Everything that was not read, or was read and not used, even if the user has set it
        aside.
        """
        whole = [i for i, candidate in enumerate(self.offered) if candidate.beams]
        index = self.choices.index
        is_whole = np.isin(index, whole) | ((index == NO_CHOICE) & self.has_beams)
        unused = [] if self.config.schedule.udl else ["span"]
        if not is_whole.any():
            unused += ["size", "cope", "bottom cope", "support"]
        if (is_whole[self.job.marks] & self.schedule.forces.has_arm).any():
            unused += ARMS
        return [*self.schedule.unread, *self.schedule.unused(*unused)]

    @cached_property
    def unread(self) -> list[Unread]:
        return [leftover for leftover in self.left_over if not self.request.settles(leftover)]

    @cached_property
    def cautions(self) -> list[str]:
        """Every warning, once. Those about a table's own ex and angles are left out."""
        warnings = [
            f"{table.name}: {text}"
            for table in self.config.tables
            if not table.IS_A_SUMMARY
            for text in table.cautions
            if text not in getattr(table, "cell_cautions", ())
        ]
        if self.unread:
            warnings.append(f"{self.path.name}: {warning_of(self.unread, FLAGS)}")
        remarks = self.schedule.remarks_by_mark.items()
        named_remarks = (
            (self.names[mark], text) for mark, texts in sorted(remarks) for text in texts
        )
        if new := [
            f"{name}, {text}"
            for name, text in named_remarks
            if is_new(text, self.request, self.unread)
        ]:
            warnings.append(f"{self.path.name}: {remarks_warning(new)}")
        warnings += self.schedule.cautions
        warnings += [f"{self.path.name}: {text}" for text in self._of_the_design]
        warnings += [
            f"{some_of([self.names[i] for i in by_mark])}: {text}"
            for by_mark, text in self._of_marks
        ]
        return warnings

    @cached_property
    def warning_numbers(self) -> list[list[int]]:
        """For each mark, the numbers of the warnings that apply to it, counted from 1."""
        numbers: list[list[int]] = [[] for _ in self.names]
        first = len(self.cautions) - len(self._of_marks) + 1
        for number, (by_mark, _) in enumerate(self._of_marks, first):
            for mark in by_mark:
                numbers[mark].append(number)
        return numbers

    @property
    def notes(self) -> list[str]:
        offering = {candidate.table for candidate in self.offered}
        notes = [*self.schedule.understood, *self.schedule.notes, *self.config.remarks]
        notes += self.minimums.notes(self.config.units)
        if idle := [
            table.name
            for table in self.config.tables
            if not (table in offering or table.IS_A_SUMMARY)
        ]:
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
