"""What the rest of tablegen asks of a table, whatever its kind."""

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import prod
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self, TypeAlias

from tablegen.aisc import manual
from tablegen.files.letterhead import Look
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.swept import Swept
from tablegen.model.errors import InputError
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.tables.interpolation import Study
from tablegen.tables.results import Layout, Piece, Solved
from tablegen.tables.workbook.pages import Chart, Listed, Page, SheetLabel

if TYPE_CHECKING:
    from tablegen.files.canvas import Book

Record: TypeAlias = dict[str, Any]  # by column: one value, or an array with one for each row


TEXT, LENGTH = "text", "length"  # kinds of field, beside "deg", and None for a plain number


class MissingError(InputError):
    """A dimension that neither a file nor a flag gives."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


class Quantity(NamedTuple):
    """Something that a built file holds values of."""

    per_group: bool = False  # it has no ex and no angle
    of_a_fastener: bool = True  # C is the same whatever the bolt
    has_state: bool = False  # each value names its limit state
    everywhere: bool = True  # in both formats of every release
    unit: str | None = None


class Meaning(NamedTuple):
    """Values in a file: the fields that say what they are of, and the quantity's name."""

    fields: Record
    quantity: str


class Suspect(NamedTuple):
    words: str
    fields: Record = {}  # noqa: RUF012 (a tuple's default, never changed)
    scale: float = 1
    from_horizontal: bool = False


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
    OF: ClassVar[str] = "bolt"  # what its groups are made of
    CSV: ClassVar[str]  # how its CSV's name ends
    DOWN: ClassVar[str]  # the name of what runs down a page
    MARK: ClassVar[str]  # a field that only this kind has
    FIELDS: ClassVar[Mapping[str, str | None]]  # the columns that say what a value is of
    AXES: ClassVar[Mapping[str, str | None]]  # likewise: DOWN, and the angle if it has one
    TYPED: ClassVar[tuple[str, ...]] = ()  # the fields that anyone's file may have, across first
    AGREEMENT: ClassVar[float] = 1e-6  # between the kernel and the scipy solver
    QUANTITIES: ClassVar[Mapping[str, Quantity]]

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

    @property
    @abstractmethod
    def work(self) -> int:
        """About how long it takes to solve, in bolts times cases."""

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

    def study(self, solved: Solved, threads: int | None) -> dict[Hashable, Study]:
        """How well it can be read between its cells."""
        return {}

    @classmethod
    def write_lookup(cls, book: "Book", look: Look, sheets: "Sequence[TableSheet]") -> list[Listed]:
        """Gives the sheets that it adds for people to use."""
        return []

    # The rest reads a file's values back, for `check` and `diff`.

    @classmethod
    @abstractmethod
    def identify(cls, fields: Record, quantity: str) -> Meaning:
        """In the one form by which equal cells are matched."""

    @classmethod
    @abstractmethod
    def recompute(cls, meaning: Meaning, down: Array, angle: Array) -> tuple[Any, Any]:
        """The exact values, and their limit states or None. For a quantity that is `per_group`,
        `angle` holds the angles of the group's other cells.
        """

    @classmethod
    def second_opinion(cls, meaning: Meaning, down: float, angle: float) -> tuple[float, int]:
        """By the scipy solver, or NaN; and about how many milliseconds that took."""
        return math.nan, 1

    @classmethod
    def known_difference(cls, meaning: Meaning, down: float, angle: float, percent: float) -> str:
        """Why the Manual is known to print this cell that far from the true value, if it is."""
        return ""

    @classmethod
    def suspects(cls, fields: Record) -> Iterator[Suspect]:
        """What may have happened to a file whose cells mostly differ."""
        yield from ()

    @classmethod
    def numbered(cls, number: str) -> Record | None:
        """The fields for which the number of one of the Manual's tables stands, with its "name"."""
        return None

    @classmethod
    def is_a_group(cls, fields: Record) -> bool:
        """A page leaves the cells of anything else blank."""
        return True

    @classmethod
    def has(cls, fields: Record, quantity: str) -> bool:
        """Whether a row of a built CSV with these fields has this quantity."""
        return not cls.QUANTITIES[quantity].of_a_fastener or "bolt" in fields

    @classmethod
    def implied(cls, fields: Record) -> dict[str, str]:
        """The columns of text that follow from these fields."""
        return {}

    @staticmethod
    def decimals(values: Any) -> Any:
        """To which the Manual prints such values."""
        return manual.decimals(values)


class Written(NamedTuple):
    """A sheet of printed pages."""

    name: str
    first_key: int
    rows: int


class TableSheet(NamedTuple):
    """A layout in a workbook. It fills more than one sheet only if it has very many pages."""

    solved: Solved
    written: list[Written]
