"""The interface of a connection that `select` may choose."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc.beams import Beam
from tablegen.beam_ends.copes import Cope
from tablegen.connection.connection import Connection
from tablegen.model.numbers import Array
from tablegen.model.verdict import Caution, breaches_among
from tablegen.model.wording import sentence
from tablegen.rating.forces import Forces
from tablegen.rating.guesses import Guess
from tablegen.rating.rating import Rating
from tablegen.tables.table import Record, Table

HORIZONTAL_SLOTS = "Transverse slots are taken as horizontal. To turn them, give `slots`."


class Member(NamedTuple):
    """What a schedule says of the beam that a load is on. Any text may be empty."""

    size: str = ""
    cope: str = ""  # "none", "top", "bottom" or "double"; or "girder", for whatever clears that
    support: str = ""  # its shape and its kind: "W24x55 girder", "W14x90 web"
    takes_any_beam: bool = True  # if it has no size, the config's own beam may stand in
    other_size: str = ""  # which the schedule also gives
    tried_cope: Cope | None = None  # to see whether a cope that is not mentioned would matter


class Rank(NamedTuple):
    """The order in which candidates are tried. Those of one rank compete by utilization."""

    tier: int  # sections of one kind that are listed together share one
    bolts: int
    table: int  # its place in the config
    bolt: int  # its place in its table
    sizes: tuple[float, ...] = ()


class Definition(NamedTuple):
    """A connection in the words of a schedule's table of types."""

    piece: str
    bolts: str
    weld: str
    detail: str  # what it shares with the others of its table


@dataclass(frozen=True, eq=False, kw_only=True)
class Candidate(ABC):
    table: Table
    label: str | None  # of its bolt
    rank: Rank
    words: str
    other_readings: tuple[str, ...] = ()  # the guesses to take the other way, by what they assume
    typical_mark: str = ""  # if it is a line of the typical schedule

    @property
    def identity(self) -> Hashable:
        """A key that is equal for any two candidates that would be built alike."""
        return self

    def definition(self, varies_by_beam: bool) -> Definition:
        """Defines it as a type. Its table's cope and support hold unless `varies_by_beam`."""
        return Definition(self.words, str(self.bolts), "", sentence(f"Bolts: {self.label}"))

    def support_and_cope(self, member: Member) -> tuple[str, str]:
        """Names the support and the cope that it is rated with on one beam, in a few words."""
        return "", ""

    @property
    @abstractmethod
    def kind(self) -> str:
        """The name of its table's section in a config, such as "tab"."""

    @property
    def bolts(self) -> int:
        return self.rank.bolts

    @property
    def table_number(self) -> int:
        return self.rank.table

    @property
    def beams(self) -> tuple[Beam, ...]:
        """The beams that its table lists. A bare bolt group has none."""
        return ()

    @property
    def cope(self) -> Any:
        """The cope that its table gives, if any."""
        return None

    @property
    def greatest_shear(self) -> float:
        """An upper bound on its shear strength on any beam."""
        return np.inf

    @property
    @abstractmethod
    def size(self) -> dict[str, float]:
        """Its rows and its height, which a schedule may limit.

        The height is between the outer bolts.
        """

    def beam_for(self, member: Member) -> Beam | None:
        """Finds the beam that it would be rated on, if any."""
        return None

    @abstractmethod
    def cautions(self, member: Member) -> Sequence[Caution]:
        """Gives those of its rating's cautions on one beam that hold under any load."""

    def why_not(self, member: Member) -> str | None:
        """Says why it cannot be used on a beam, whatever the load."""
        breaches = breaches_among(self.cautions(member))
        return breaches[0].text.rstrip(".") if breaches else None

    @abstractmethod
    def scope(self, member: Member) -> str:
        """Names what its verdict on one beam is for."""

    @abstractmethod
    def guesses(self, member: Member) -> list[Guess[Any]]: ...

    @abstractmethod
    def described(self, member: Member) -> Record:
        """Gives its lines and rows; and for a whole connection, its beam, thickness and weld."""

    @abstractmethod
    def rated(self, forces: Forces, member: Member) -> tuple[Array, Rating]:
        """Rates some loads. Also gives the loads as they were rated, each in its worse sense."""

    @abstractmethod
    def connection(self, member: Member, case: str, load: Array, **common: Any) -> Connection:
        """Makes the connection that `solve` would read, under one of those loads."""

    @abstractmethod
    def as_a_file(self, member: Member, load: Array) -> tuple[str, Record]:
        """Gives its kind of connection, and the sections of a file that has it under this load."""

    @abstractmethod
    def unchecked(self, member: Member, axial: Array) -> tuple[str, ...]: ...

    @abstractmethod
    def notes(self, is_chosen: bool) -> Iterator[str]:
        """Gives notes for the result, which may depend on whether it was chosen."""
