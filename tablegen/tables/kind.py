"""What a kind of table must supply: its CSV, its pages, and the reading of its files.

docs/development.md has the steps to add a kind.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from tablegen.aisc import manual
from tablegen.aisc.clause import Working
from tablegen.files.letterhead import Look
from tablegen.model.errors import InputError
from tablegen.model.numbers import Array
from tablegen.tables.interpolation import Study
from tablegen.tables.layout import Layout
from tablegen.tables.pages import Assumption, Chart, Listed, Page, SheetLabel
from tablegen.tables.results import Piece, Solved, TableSheet
from tablegen.tables.table import Record, Table, TableSection

if TYPE_CHECKING:
    from tablegen.files.canvas import Book

TEXT, LENGTH = "text", "length"  # kinds of field, beside "deg", and None for a plain number


class Pivot(NamedTuple):
    """How the rows of a DataFrame make a page."""

    down: list[str]
    across: str
    values: str
    fixed: Sequence[str]  # what must have one value on a page


class Rows(NamedTuple):
    """The CSV, and the DataFrame that holds the same."""

    ending: str  # of the CSV's name
    header: Callable[[Sequence[Any]], list[str]]  # for these tables
    records: Callable[[Any, Piece], Iterable[Record]]
    pivot: Callable[[Sequence[str], set[str]], Pivot]  # for the columns filled, and those chosen
    reminders: Callable[[Any], Iterable[str]]  # what a CSV has no room to say about a table


class Pages(NamedTuple):
    """The printed pages and the plots."""

    pages: Callable[[Any, Solved], Iterable[Page]]
    sheet: Callable[[Any, Layout[Any]], SheetLabel]
    chart: Callable[[Any, Solved], Chart]
    assumptions: Callable[[Sequence[Any]], Iterable[Assumption]]  # of these tables
    # Works one cell of strength on this paper, under a load of its value, and says which it is.
    work_a_cell: Callable[[Any, Solved, Working], str | None]


class Between(NamedTuple):
    """Reading between the cells: how well it can be done, and the lookup sheet that does it."""

    name: str  # of the sheet
    study: Callable[[Any, Solved, int | None], dict[Hashable, Study]]  # on this many threads
    write: Callable[["Book", Look, Sequence[TableSheet]], list[Listed]]


class MissingError(InputError):
    """A dimension that neither a file nor a flag gives."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


class Quantity(NamedTuple):
    """Something that a built file holds values of."""

    per_group: bool = False  # it has no ex and no angle
    of_a_fastener: bool = True  # unlike C, which is the same whatever the bolt
    is_a_strength: bool = False  # of the whole connection, as a page tabulates it
    has_state: bool = False  # each value names its limit state
    everywhere: bool = True  # it is in both formats of every release
    unit: str | None = None
    instead_of: str = ""  # the quantity that another file may hold in its place


class Meaning(NamedTuple):
    """Values in a file: the fields that say what they are of, and the quantity's name."""

    fields: Record
    quantity: str


class Format1(NamedTuple):
    """The words that a block of format 1 was printed with."""

    label: str
    closing: set[str]
    heading: list[str]


@dataclass(frozen=True, kw_only=True)
class Reading:
    """Reading a built file back, for `check` and `diff`."""

    mark: str  # a column that only this kind has
    fields: Mapping[str, str | None]  # the columns that say what a value is of, with their kinds
    axes: Mapping[str, str | None]  # likewise: what runs down a page, and any angle
    quantities: Mapping[str, Quantity]  # the main one first
    # Puts a cell's fields and quantity in the one form by which equal cells are matched.
    identify: Callable[[Record, str], Meaning]
    # Gives the exact values at these loads, and their limit states or None. A quantity of a whole
    # group is handed the loads of that group's other cells.
    recompute: Callable[[Meaning, Array, Array], tuple[Any, Any]]
    has: Callable[[Record, str], bool]  # whether a row with these fields holds this quantity
    named_rows: str = ""  # the field whose text heads a page's rows, in a kind that has no axes
    matched_by: Callable[[Record], Record] = dict  # those of its fields that `diff` compares
    is_filled: Callable[[Record], bool] = lambda fields: True  # whether a page has all its cells
    # Whether a CSV has this cell's value, and a page leaves it out as not to be used.
    is_withheld: Callable[[Record], bool] | None = None
    of_a_row: tuple[str, ...] = ()  # the fields that follow from a named row
    changes_by_row: bool = False  # a revision names the row in which each of those changed
    blanks: tuple[str, ...] = ()  # the words that stand in a page's blank cells
    # Spells out a field that packs several keys, such as a bolt's label. It is given the units.
    unpacked: Mapping[str, Callable[[str, str], Record]] = field(default_factory=dict)
    implied: Mapping[str, Callable[[Record], str]] = field(default_factory=dict)  # by column
    closing: Mapping[str, str] = field(default_factory=dict)  # quantities, by their rows' headings
    states: Mapping[str, str] = field(default_factory=dict)  # by the letter or word on a page
    decimals: Callable[[Any], Any] = manual.decimals  # to which such values are printed
    format_1: Callable[[Record, str], Format1] | None = None

    @property
    def down(self) -> str:
        return next(iter(self.axes), self.named_rows)


class Suspect(NamedTuple):
    """Something that may have happened to a file whose cells mostly differ."""

    words: str
    fields: Record = {}  # noqa: RUF012 (a tuple's default, never changed)
    scale: float = 1
    from_horizontal: bool = False


class InTheManual(NamedTuple):
    """Tables that the Manual prints, which `check` also reads as people have retyped them."""

    sections: Callable[[], list[Record]]  # of a config that builds them all
    cells: Callable[[Any, Piece], Iterable[Record]]  # a piece's, that have a published value
    fields: tuple[str, ...]  # that anyone's file may have, with what runs across first
    headings: Mapping[str, str]  # what people call each column
    numbered: Callable[[str], Record | None]  # the fields and "name" that a table's number means
    # Solves a cell by scipy, or gives NaN; and says about how many milliseconds that took.
    second_opinion: Callable[[Meaning, float, float], tuple[float, int]]
    agreement: float  # to which the kernel and scipy must agree
    suspects: Callable[[Record], Iterable[Suspect]]
    # Says why the Manual is known to print a cell this many percent off, if it is.
    known_difference: Callable[[Meaning, float, float, float], str] = lambda *cell: ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Kind:
    key: str  # its [[section]] of a config
    section: type[TableSection]
    table: type[Table]
    of: str  # what its groups are made of
    title: str  # "Bolt group", for the title of a config that has only this kind
    rows: Rows
    pages: Pages
    reading: Reading
    between: Between | None = None
    in_the_manual: InTheManual | None = None
