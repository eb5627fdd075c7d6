"""A table as the sweep sees it, whatever its kind: groups, each solved under a grid of loads."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any, ClassVar, NamedTuple, Self, TypeAlias

from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.swept import Swept
from tablegen.model.errors import Keys
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.model.verdict import Breach, Caution, Note, Question
from tablegen.tables.cell_verdicts import ASKED, each_once
from tablegen.tables.layout import Layout

Record: TypeAlias = dict[str, Any]  # by column: one value, or an array with one for each row


class TableSection(f.Section):
    """The keys that every kind of table has."""

    name: f.Text | None = f.optional("Name", "As it is printed.")
    notes: f.Texts = f.optional("Notes", "One to a line. They are printed on each page.", ())
    design: f.DesignNames | None = f.optional("Design method", "The heading's, if empty.")

    @property
    def usual_name(self) -> str:
        """Its default name, where that is not its kind and its number."""
        return ""

    def bases(self, earlier: "Sequence[Table]") -> "list[Table]":
        """Finds the table that this one is derived from, if any, once for each design method."""
        return []

    def swept(self) -> dict[str, Swept]:
        return {key: value for key, value in self if isinstance(value, Swept)}

    @property
    def longest_key(self) -> str:
        """The key with the most values: the one to shorten, in a table that is too large."""
        listed = {key: value for key, value in self if isinstance(value, Swept | list)}
        return max(listed, key=lambda key: len(listed[key]), default="")

    @property
    def cells(self) -> int:
        """The most cells that it can have, counted before any is laid out."""
        return prod(map(len, self.swept().values()))


class Values(NamedTuple):
    """What solving one group gives. Each value, a number or a text, broadcasts to [down, angle]."""

    values: dict[Hashable, Any]
    notes: dict[Hashable, Sequence[str]]


@dataclass(frozen=True, eq=False, kw_only=True)
class Table(ABC):
    """Groups, each solved at every value of `down` and of `angle`."""

    IS_COMPILED: ClassVar[bool] = True  # if its time goes to Python, threads would not speed it up
    IS_A_SUMMARY: ClassVar[bool] = False  # of another table, which `select` chooses from instead

    name: str
    units: Units
    design: str | None
    down: Array
    angle: Array
    number: int = 1  # among the config's tables
    stands_beside: bool = False  # it is the table before it again, by a second design method
    place: Keys = ()  # of its section in the config
    longest_key: str = ""
    keys: Collection[str] = ()  # that its section gives
    notes: tuple[str, ...] = ()
    cautions: tuple[Caution, ...] = ()  # the questions and assumptions that each page states
    in_cells: tuple[Caution, ...] = ()  # why some cells are blank, or are marked
    remarks: tuple[str, ...] = ()  # on what was read from other files

    @classmethod
    @abstractmethod
    def read(cls, section: Any, document: Document, swept: dict[str, Array], **common: Any) -> Self:
        """Makes it from its section. `common` holds the fields that every kind has."""

    @property
    def names(self) -> list[str]:
        """The user's own texts that stand in its CSV."""
        return [self.name]

    @property
    def warnings(self) -> list[str]:
        """What `build` prints first: why cells are blank or marked, and any questions."""
        of_cells = (
            f"cells are {'blank' if isinstance(caution, Breach) else f'marked {ASKED}'} for this: "
            f"{caution.text}"
            for caution in self.in_cells
        )
        return [*each_once(of_cells), *self.questions]

    @property
    def questions(self) -> list[str]:
        """The questions about the whole table, each with its answer."""
        return [caution.in_full for caution in self.cautions if isinstance(caution, Question)]

    @property
    def assumed(self) -> list[str]:
        """What it assumes in every cell."""
        return [caution.text for caution in self.cautions if isinstance(caution, Note)]

    @property
    def has_strengths(self) -> bool:
        """Whether any of its values depends on the design method."""
        return True

    @property
    def bolt_labels(self) -> Collection[str]:
        return self.short_names

    @property
    def short_names(self) -> dict[str, str]:
        """What a page calls each bolt, by the label with which a warning about it starts."""
        return {}

    @abstractmethod
    def layouts(self) -> Iterator[Layout[Any]]:
        """Gives the groups, sheet by sheet."""

    @property
    @abstractmethod
    def cases(self) -> int:
        """The number of groups times the number of loads."""

    @property
    @abstractmethod
    def work(self) -> int:
        """An estimate of the work to solve it: bolts times cases."""

    @abstractmethod
    def counts(self) -> dict[str, int]:
        """Counts its values by what they are called, such as "value of C"."""

    @abstractmethod
    def solve(self, pattern: Any, down: Array) -> Values:
        """Solves one group at some of the values that run down its pages, and at every angle."""


def as_pairs(keys: Mapping[str, float | str]) -> str:
    return " ".join(f"{name}={v if isinstance(v, str) else f'{v:.9g}'}" for name, v in keys.items())


def note_column(tables: Iterable[Table]) -> list[str]:
    """Gives a CSV the column that says why a cell is blank or marked, if any is."""
    return ["note"] if any(table.in_cells for table in tables) else []
