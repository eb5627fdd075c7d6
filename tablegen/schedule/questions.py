"""The questions and notes of a selection, each with the marks that it is about."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tablegen.inputs.layouts.layout import Unread
from tablegen.inputs.schedules import unread
from tablegen.inputs.schedules.reader import Proposal
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model.verdict import Answers, Caution, Note, Question
from tablegen.model.wording import many, sentence, shortened, some_of
from tablegen.rating.rating import Mask
from tablegen.schedule.choosing import Job
from tablegen.schedule.governing import Governing
from tablegen.schedule.other_readings import Doubt, Settled

SAY_THE_SUPPORT = "If it is a column's web, say so in a column Support, as W14x90 web."


class Raised(NamedTuple):
    caution: Caution  # in words for the whole schedule
    marks: Mask
    own: Mapping[int, Caution] | Caution | None = None  # in words for one mark, if it has any

    def of(self, mark: int) -> Caution | None:
        return self.own.get(mark) if isinstance(self.own, Mapping) else self.own


@dataclass(frozen=True, eq=False, kw_only=True)
class Questions:
    """All that the sheet, the ratings and the guesses raise, less what the config answers."""

    proposal: Proposal
    schedule: Schedule
    left_over: Sequence[Unread]
    of_the_loads: Sequence[Caution]  # these two mark the loads that they are about
    of_the_minimums: Sequence[Question]
    job: Job
    settled: Settled
    governing: Governing
    answers: Answers

    @cached_property
    def open(self) -> list[Raised]:
        """The questions. One that is only about marks that nothing carries is a note."""
        asked = (raised for raised in self._raised if isinstance(raised.caution, Question))
        return [raised for raised in asked if (raised.marks & self._carried).any()]

    @property
    def notes(self) -> list[str]:
        asked = {raised.caution.text for raised in self.open}
        return [r.caution.in_full for r in self._raised if r.caution.text not in asked]

    @cached_property
    def numbers(self) -> list[list[int]]:
        """For each mark, the numbers of the questions about it, counted from 1."""
        numbers: list[list[int]] = [[] for _ in self._carried]
        for number, raised in enumerate(self.open, 1):
            for mark in np.flatnonzero(raised.marks & self._carried).tolist():
                numbers[mark].append(number)
        return numbers

    def about(self, mark: int) -> list[Caution]:
        """Gives the questions about one mark. One about the whole sheet is cut short."""
        asked = (self.open[number - 1] for number in self.numbers[mark])
        return [r.of(mark) or Question(shortened(r.caution.text, 200)) for r in asked]

    @cached_property
    def _carried(self) -> Mask:
        return self.settled.choices.carried

    @cached_property
    def _raised(self) -> list[Raised]:
        every = [*self._of_the_sheet(), *self._of_the_connections()]
        every += [raised for doubt in self.settled.doubts for raised in self._of_a_guess(doubt)]
        for guess, marks in self.settled.allowed_for:
            text = f"a lighter connection would do, but not if {guess.otherwise}."
            note = Note(f"{text} {sentence(guess.settle)}")
            every.append(self._named(note, self._marked(marks)))
        by_text = {raised.caution.text: raised for raised in every if raised.marks.any()}
        return [raised for raised in by_text.values() if not self.answers.closes(raised.caution)]

    def _marked(self, marks: Iterable[int]) -> Mask:
        return np.isin(np.arange(len(self._carried)), list(marks))

    def _marks_of(self, loads: Mask | bool) -> Mask:
        return np.bincount(self.job.marks, np.broadcast_to(loads, len(self.job.marks))) > 0

    def _names(self, marks: Iterable[int]) -> str:
        return some_of([self.schedule.marks.names[mark] for mark in marks])

    def _named(self, caution: Caution, marks: Mask) -> Raised:
        """Puts in front of a caution the names of those of its marks that are carried."""
        marks, caution = marks & self._carried, caution.under(True)
        named = np.flatnonzero(marks).tolist()
        return Raised(caution.about(self._names(named)) if named else caution, marks, caution)

    def _of_the_sheet(self) -> Iterator[Raised]:
        schedule, file, marks = self.schedule, self.proposal.path.name, self.job.marks
        for question in unread.questions(schedule, self.left_over, self.proposal.request):
            remarks = schedule.remarks_by_mark.items() if question.where is not True else ()
            own = {
                mark: Question(sentence(f"its remark is not acted on: {'; '.join(texts)}"))
                for mark, texts in remarks
            }
            yield Raised(question.about(file), self._marks_of(question.where), own)
        for caution in self.of_the_loads:
            yield Raised(caution.about(file), self._marks_of(caution.where))
        for question in self.of_the_minimums:
            yield self._named(question, self._marks_of(question.where))
        others = schedule.of_each_mark(schedule.out_of_plane, self._carried[marks])
        if own := {m: Question(texts[0], elsewhere="out of plane") for m, texts in others.items()}:
            mark, first = next(iter(own.items()))
            summary = replace(first, text=f"at {self._names([mark])}, {first.text}")
            named = self._named(summary if len(own) > 1 else first, self._marked(own))
            yield named._replace(own=own)

    def _of_the_connections(self) -> Iterator[Raised]:
        for caution, marks in self.governing.cautions.values():
            if isinstance(caution, Question) and caution.key == caution.elsewhere == "support":
                caution = replace(caution, answer=SAY_THE_SUPPORT)
            yield self._named(caution, marks)
        served = {self.job.offered[i].table: self._marked([]) for i, _ in self._by_candidate}
        for index, marks in self._by_candidate:
            served[self.job.offered[index].table] |= marks
        for table, marks in served.items():
            for caution in table.cautions:
                # A doubt about a number comes with the rating, if that number is used.
                if isinstance(caution, Question) and caution.number is None:
                    yield Raised(caution.about(table.name), marks)

    @cached_property
    def _by_candidate(self) -> list[tuple[int, Mask]]:
        return list(self.settled.choices.by_candidate())

    def _of_a_guess(self, doubt: Doubt) -> Iterator[Raised]:
        """Asks where the other reading fails, and says where it would allow less."""
        guess = doubt.guess
        for outcomes in filter(None, (doubt.failing, doubt.eased)):
            own = {mark: guess.question(outcome) for mark, outcome in outcomes.items()}
            worst, outcome = next(iter(outcomes.items()))
            summary = own[worst]
            if len(own) > 1:
                summary = guess.question(f"then at {self._names([worst])} {outcome}")
                decides = f"This decides {many(len(own), 'mark')}."
                summary = replace(summary, text=f"{summary.text} {decides}")
            summary = summary.about(self._names(own))
            is_open = outcomes is doubt.failing
            yield Raised(summary if is_open else summary.as_a_note(), self._marked(own), own)
        if guess.is_likely and not (doubt.failing or doubt.eased):
            yield Raised(guess.question().as_a_note(), self._carried)
