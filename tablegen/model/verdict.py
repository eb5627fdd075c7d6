"""The three verdicts, and all that can stand beside a ratio. docs/verdicts.md has the rule."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from tablegen.model.errors import FieldError, Keys
from tablegen.model.wording import many

OK, OPEN, NOT_OK = "ok", "open", "not ok"
# What `checked_elsewhere` may name, each as the engineer's statement prints it.
ELSEWHERE = {
    "support": "the support",
    "prying": "prying",
    "stability": "stability",
    "detailing": "the Manual's recommendations on detailing",
    "slots": "that the slots are normal to the load",
    "spacing": "the bolts' wide spacing",
    "planes": "the number of shear planes",
    "out of plane": "the forces out of the connection's plane",
    "combinations": "that the load combinations are complete",
    "spans": "the long spans",
}
STATED = "The engineer states that this is checked elsewhere"
LOADS_FOR = {
    "LRFD": "factored loads (LRFD)",
    "ASD": "service loads (ASD)",
    "both": "loads by each table's design method",
    None: "loads by the design method of that strength",
}


@dataclass(frozen=True, eq=False)
class Caution:
    """Something to say of a connection, under the loads that `where` marks.

    `key` is the one to change, with any that lead to it: "support.fu", "load.0.m".
    """

    LABEL: ClassVar[str]
    text: str
    key: str = ""
    where: Any = True

    @property
    def keys(self) -> Keys:
        return tuple(int(key) if key.isdigit() else key for key in self.key.split(".") if key)

    @property
    def in_full(self) -> str:
        return self.text

    def about(self, subject: str) -> Self:
        """Names what it is about, in front of its text."""
        return replace(self, text=f"{subject}: {self.text}")

    def under(self, where: Any) -> Self:
        return replace(self, where=where)


class Note(Caution):
    """It cannot change the verdict."""

    LABEL = "Note"

    @property
    def as_a_sentence(self) -> str:
        """Its text with a capital, unless it starts with a name."""
        first = self.text.partition(" ")[0]
        return (
            self.text[0].upper() + self.text[1:] if first.isalpha() and first != "kl" else self.text
        )


class Breach(Caution):
    """A limit of the Specification is broken, or steel clashes. The connection is not OK."""

    LABEL = "Not OK"


class Refusal(Breach):
    """The connection, as it is described, cannot be rated for these loads."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Question(Caution):
    """Its answer could change the verdict.

    `answer` says what to write. The name `elsewhere` in `checked_elsewhere` closes it too. So does
    writing a unit beside the `number` that it doubts.
    """

    LABEL = "Question"
    answer: str = ""
    elsewhere: str = ""
    number: float | None = None

    @property
    def in_full(self) -> str:
        return f"{self.text} {self.answer}".rstrip()

    def as_a_note(self) -> Note:
        return Note(self.in_full, self.key, self.where)


def applying(cautions: Iterable[Caution]) -> list[Caution]:
    """Keeps, once each, those that apply to any load. A refusal among them stops the run."""
    by_text = {caution.text: caution for caution in cautions if np.any(caution.where)}
    for caution in by_text.values():
        if isinstance(caution, Refusal):
            raise FieldError(caution.text, *caution.keys)
    return list(by_text.values())


def breaches_among(cautions: Iterable[Caution]) -> list[Breach]:
    return [c for c in cautions if isinstance(c, Breach) and np.any(c.where)]


def warnings_among(cautions: Iterable[Caution]) -> list[str]:
    """Gives the texts of the broken limits and the questions."""
    return [caution.in_full for caution in applying(cautions) if not isinstance(caution, Note)]


@dataclass(frozen=True)
class Answers:
    """What a file has already said, beside its values."""

    checked_elsewhere: tuple[str, ...] = ()
    with_units: tuple[float, ...] = ()  # the numbers that it writes with a unit
    place: str = ""  # where `checked_elsewhere` goes in it, if it has a verdict
    bare: frozenset[tuple[str, float]] = frozenset()  # the numbers with no unit, by their keys

    def closes(self, caution: Caution) -> bool:
        if not isinstance(caution, Question):
            return False
        number = caution.number
        has_its_unit = number is not None and any(
            math.isclose(number, abs(written), rel_tol=1e-6) for written in self.with_units
        )
        # An equal number under another key says nothing of this one.
        is_still_bare = (caution.key.rpartition(".")[2], number) in self.bare
        return (has_its_unit and not is_still_bare) or caution.elsewhere in self.checked_elsewhere

    def left_open(self, cautions: Iterable[Caution]) -> list[Caution]:
        """Drops the questions that are answered, and completes the advice of the others."""
        return [self.advised(caution) for caution in cautions if not self.closes(caution)]

    def advised(self, caution: Caution) -> Caution:
        if not (isinstance(caution, Question) and caution.elsewhere and self.place):
            return caution
        names = ", ".join(f'"{name}"' for name in (*self.checked_elsewhere, caution.elsewhere))
        start = f"{caution.answer} Or, if" if caution.answer else "If"
        answer = (
            f"{start} you have checked that, give `checked_elsewhere = [{names}]` {self.place}."
        )
        return replace(caution, answer=answer, key=caution.key or "checked_elsewhere")

    @property
    def statement(self) -> str:
        """The engineer's own statement, for the first page of a result."""
        return "; ".join(ELSEWHERE[name] for name in self.checked_elsewhere)


def status_of(fails: bool, has_a_question: bool) -> str:
    return NOT_OK if fails else OPEN if has_a_question else OK


@dataclass(frozen=True)
class Verdict:
    """What a connection, or a whole schedule, comes to.

    `scope` names what was checked. `is_overloaded` is None where there is no ratio.
    """

    is_overloaded: bool | None
    cautions: tuple[Caution, ...]
    scope: str
    design: str | None
    is_unserved: bool = False  # a mark of a schedule can be given no connection, at any load

    @classmethod
    def of(
        cls, is_overloaded: bool | None, cautions: Iterable[Caution], scope: str, design: str | None
    ) -> Self:
        """Judges one connection. Once it fails, a question can change nothing, and is a note."""
        cautions = applying(cautions)
        if is_overloaded or breaches_among(cautions):
            cautions = [c.as_a_note() if isinstance(c, Question) else c for c in cautions]
        return cls(is_overloaded, tuple(cautions), scope, design)

    @property
    def breaches(self) -> list[Breach]:
        return breaches_among(self.cautions)

    @property
    def questions(self) -> list[Question]:
        return [caution for caution in self.cautions if isinstance(caution, Question)]

    @property
    def raised(self) -> list[Caution]:
        """The broken limits and the questions, which come first in any result."""
        return [*self.breaches, *self.questions]

    @property
    def warnings(self) -> list[str]:
        return [caution.in_full for caution in self.raised]

    @property
    def notes(self) -> list[str]:
        return [caution.as_a_sentence for caution in self.cautions if isinstance(caution, Note)]

    @property
    def status(self) -> str | None:
        """One of OK, OPEN and NOT_OK; or None, if there is no ratio and no limit is broken."""
        if self.is_overloaded is None and not self.breaches:
            return None
        fails = bool(self.is_overloaded or self.breaches or self.is_unserved)
        return status_of(fails, bool(self.questions))

    @property
    def exit_status(self) -> int:
        return int(self.status in (OPEN, NOT_OK))

    @property
    def opening(self) -> str:
        """The verdict's first words: "OK for the bolts in shear, for factored loads (LRFD)"."""
        word = "OVERLOADED" if self.is_overloaded else str(self.status).upper()
        return f"{word} for {self.scope}, for {LOADS_FOR[self.design]}{self.counted}"

    @property
    def counted(self) -> str:
        """The ending that makes the one line that people read mention what was raised."""
        counts = {"broken limit": len(self.breaches), "question": len(self.questions)}
        words = [many(count, noun) for noun, count in counts.items() if count]
        return f", with {' and '.join(words)}" if words else ""

    def as_json(self) -> dict[str, Any]:
        questions = [
            {"text": question.in_full, "key": question.key.rpartition(".")[2] or None}
            for question in self.questions
        ]
        return {"status": self.status, "questions": questions, "warnings": self.warnings}
