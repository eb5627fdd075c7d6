"""What the rest of tablegen asks of a table, whatever its kind."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import prod
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self, TypeAlias

from tablegen.files.look import Look
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.swept import Swept
from tablegen.model.checks import Array
from tablegen.model.units import Units
from tablegen.tables.results import Layout, Piece, Solved
from tablegen.tables.workbook.pages import Chart, Listed, Page, SheetLabel

if TYPE_CHECKING:
    from tablegen.files.canvas import Book
    from tablegen.tables.interpolation import Study

Record: TypeAlias = dict[str, Any]  # by column: one value, or an array with one for each row


class Pivot(NamedTuple):
    down: list[str]
    across: str
    values: str
    fixed: Sequence[str]  # what must have one value on a page


class TableSection(f.Section):
    """The keys that every kind of table has."""

    name: f.Text | None = None
    notes: f.Texts = ()
    design: f.DesignName | None = None

    def swept(self) -> dict[str, Swept]:
        return {key: value for key, value in self if isinstance(value, Swept)}

    @property
    def cells(self) -> int:
        """At most this many. They are counted before any is laid out."""
        return prod(map(len, self.swept().values()))


@dataclass(frozen=True, eq=False, kw_only=True)
class Table(ABC):
    """Groups, each solved at every value of `down` and of `angle`."""

    KEY: ClassVar[str]  # its [[section]] of a config
    SECTION: ClassVar[type[TableSection]]
    CSV: ClassVar[str]  # how its CSV's name ends
    DOWN: ClassVar[str]  # the name of what runs down a page

    name: str
    units: Units
    design: str | None
    down: Array
    angle: Array
    notes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()  # on what was read from other files

    @classmethod
    @abstractmethod
    def read(cls, section: Any, document: Document, swept: dict[str, Array], **common: Any) -> Self:
        """`common` holds name, units, design, notes and cautions."""

    @abstractmethod
    def layouts(self) -> Iterator[Layout[Any]]:
        """One for each sheet."""

    @property
    @abstractmethod
    def cases(self) -> int:
        """Groups times loads."""

    @abstractmethod
    def counts(self) -> dict[str, int]:
        """How many values it has, by what they are called: "value of C"."""

    @abstractmethod
    def solve(self, piece: Piece) -> None:
        """Fill in the piece's values and notes."""

    @classmethod
    @abstractmethod
    def header(cls, tables: Sequence[Self]) -> list[str]:
        """Of the CSV that holds these tables."""

    @abstractmethod
    def records(self, piece: Piece) -> Iterator[Record]:
        """Its rows in the CSV."""

    @classmethod
    @abstractmethod
    def pivot(cls, columns: Sequence[str], chosen: set[str]) -> Pivot:
        """How rows that fill these columns make a page, once some dimensions are chosen."""

    @abstractmethod
    def pages(self, solved: Solved) -> Iterator[Page]: ...

    @abstractmethod
    def sheet(self, layout: Layout[Any]) -> SheetLabel: ...

    @abstractmethod
    def chart(self, solved: Solved) -> Chart: ...

    @classmethod
    @abstractmethod
    def assumptions(cls, tables: Sequence[Self]) -> Iterator[str]:
        """For the contents sheet."""

    def reminders(self) -> Iterator[str]:
        """What the reader of a CSV, which has no room for notes, must also know."""
        yield from ()

    def published(self, piece: Piece) -> Iterator[Record]:
        """The piece's cells that the package has a published value for, as rows to judge."""
        yield from ()

    def study(self, solved: Solved, threads: int | None) -> "Study | None":
        """How well it can be read between its cells."""
        return None

    @classmethod
    def write_lookup(cls, book: "Book", look: Look, sheets: "Sequence[TableSheet]") -> list[Listed]:
        """Gives the sheets that it adds for people to use."""
        return []


class TableSheet(NamedTuple):
    name: str
    solved: Solved
    study: "Study | None"
