"""What every kind of connection has, whatever it is made of."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar, NamedTuple, Self

from tablegen.aisc import calculation
from tablegen.aisc.calculation import Calculation
from tablegen.aisc.clause import Working
from tablegen.connection.grips import Grip
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.model.errors import InputError
from tablegen.model.solution import AT_CAPACITY
from tablegen.model.units import Units
from tablegen.model.verdict import Answers, Caution, Verdict
from tablegen.rating.guesses import Guess, decisive, unsettled
from tablegen.rating.rating import Rating


class Worked(NamedTuple):
    rating: Rating  # of one load
    paper: Calculation

    @property
    def sections(self) -> list[calculation.Passage]:
        return self.paper.sections()


@dataclass(frozen=True, eq=False, kw_only=True)
class Connection(ABC):
    """What a file describes. It is rated when a result is first asked for."""

    KEY: ClassVar[str]  # its [section] of a file
    SECTION: ClassVar[type[f.Section]]
    GOES_WITH: ClassVar[str] = ""  # the section of another kind, that gives its fasteners
    MAY_STAND_ALONE: ClassVar[bool] = False  # whether it may have no such fasteners

    name: str
    inputs: list[Path]
    heading: dict[str, str]
    units: Units
    design: str | None
    keys: Collection[str]  # that the file gives, in any of its sections
    answers: Answers = Answers()  # noqa: RUF009 (it is frozen)
    cautions: tuple[Caution, ...] = ()  # of the file. Its rating has those of the connection
    notes: tuple[str, ...] = ()
    tries_guesses: bool = True  # false where the cautions already hold those that decide
    chosen_case: str | None = None  # to be reported as if it governed, for the browser's page

    @classmethod
    @abstractmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        """Makes it from a validated file. `common` holds the fields that every kind has."""

    @abstractmethod
    def asked(self, method: str | None, interaction: bool) -> Self:
        """Applies the command's flags, and refuses any that this kind does not take."""

    @property
    @abstractmethod
    def dcr(self) -> float | None:
        """Demand over capacity; or None, if the strength or the load's size is not given."""

    @abstractmethod
    def work(self, paper: Working) -> Rating:
        """Rates the governing load, and records the steps in `paper`."""

    @cached_property
    def worked(self) -> Worked | None:
        """The calculation, if there is a ratio to work out."""
        if self.dcr is None:
            return None
        paper = Calculation(self.units, self.keys)
        rating = self.work(paper)
        paper.conclude(self.dcr)
        return Worked(rating, paper)

    @property
    def unchecked(self) -> tuple[str, ...]:
        return self.worked.rating.unchecked if self.worked else ()

    @property
    def case_ratios(self) -> dict[str, float]:
        """Demand over capacity in each load case that is not empty, if it has load cases."""
        return {}

    @abstractmethod
    def grips(self) -> list[Grip]:
        """Says which keys change when the load that is drawn is dragged."""

    def guesses(self) -> Iterator[Guess[Self]]:
        """Gives each assumption about what the user did not say, with its alternative."""
        yield from ()

    @property
    @abstractmethod
    def scope(self) -> str:
        """What its verdict is for, such as "the bolts in shear"."""

    @property
    def rating_cautions(self) -> Iterable[Caution]:
        """All that its rating raises, under any of its load cases."""
        return ()

    @property
    def lacks_strength(self) -> bool | None:
        """Whether a load is over its capacity; or None, if there is no ratio."""
        return None if self.dcr is None else self.overloaded

    @cached_property
    def verdict(self) -> Verdict:
        guesses = unsettled(self.guesses(), self.answers) if self.tries_guesses else []
        doubts: Iterable[Caution]
        if self.dcr is None:  # nothing shows whether a guess matters
            doubts = (guess.question() for guess in guesses if guess.is_likely)
        else:
            doubts = decisive(guesses, self, _ratio_by_another_reading)
        cautions = self.answers.left_open([*self.rating_cautions, *self.cautions, *doubts])
        return Verdict.of(self.lacks_strength, cautions, self.scope, self.design)

    @property
    def overloaded(self) -> bool:
        return (self.dcr or 0) > AT_CAPACITY


def _ratio_by_another_reading(connection: Connection) -> float:
    try:
        return connection.dcr or 0
    except InputError:  # by that reading it cannot be rated
        return math.inf
