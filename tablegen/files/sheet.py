"""A sheet of cells, which can be read by rows or, when it is long, by columns."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tablegen.files import quantities
from tablegen.files.quantities import AmbiguousError
from tablegen.model import limits
from tablegen.model.errors import InputError
from tablegen.model.numbers import Array

BLANKS = frozenset(("", "-", "--", "---", "–", "—", "−", "‒", "―"))
STRUCK = "the cell is struck out, in whole or in part. Delete what is struck, or restore it."
WIDEST_MERGE = 100  # columns; a wider one is a whole row that was selected
ROW_COST = 10  # a row takes as much memory as this many cells
_ERROR_VALUE = re.compile(r"#(REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|N/A|#+)")
_NUMERIC = re.compile(r"[-+−]?[\d¼-¾⅐-⅞.][\d¼-¾⅐-⅞.,/ -]*(e[-+]?\d+)?", re.IGNORECASE)
_NO_DECIMALS = str.maketrans("", "", "0123456789.")
_PLAIN = re.compile(r"-?\d{1,15}(\.\d{1,20})?([eE][-+]?0?\d)?", re.ASCII)

Codes: TypeAlias = NDArray[np.integer[Any]]


@dataclass(frozen=True)
class Damaged:
    """A cell whose value is lost or in doubt, such as #REF!. It is an error where it is needed."""

    reason: str
    shown: str = "?"  # what a person sees in the cell

    @property
    def is_struck(self) -> bool:
        return self.reason == STRUCK


@dataclass
class Extras:
    """What a workbook's sheet has beside its values. `comments` are by row and column."""

    is_hidden: bool = False
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)
    comments: dict[tuple[int, int], str] = field(default_factory=dict)
    text_boxes: list[str] = field(default_factory=list)
    pictures: int = 0
    picture_bytes: int = 0  # by which a change in them is noticed
    margins: list[str] = field(default_factory=list)  # the words of its printed header and footer


Cell: TypeAlias = str | int | float | Damaged | None


def clean(text: str) -> Cell:
    text = text.replace("\u200b", "").strip()
    if _ERROR_VALUE.fullmatch(text):
        return Damaged(f"the cell shows {text}. Repair it in Excel.", text)
    return None if text in BLANKS else text


def as_text(cell: Cell) -> str:
    """Gives what a cell shows."""
    if isinstance(cell, Damaged):
        return cell.shown
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else str(cell)


def check_cells(count: int) -> None:
    if count > limits.SHEET_CELLS:
        raise InputError(
            f"the file has over {limits.SHEET_CELLS:,} cells, blank ones included. "
            "Copy the values to a new file, or split it."
        )


def _runs(cells: list[Any]) -> Iterator[tuple[list[Any], bool]]:
    """Splits cells into runs, and says of each whether it is all short decimals."""
    for first in range(0, len(cells), 5000):
        run, decimals = cells[first : first + 5000], False
        with suppress(TypeError):
            decimals = not "".join(run).translate(_NO_DECIMALS) and max(map(len, run)) <= 15
        yield run, decimals and all(run)


def clean_all(texts: list[str]) -> list[Cell]:
    return list(
        chain.from_iterable(run if plain else map(clean, run) for run, plain in _runs(texts))
    )


def _plain(cells: list[Any], decimals: bool) -> Array:
    if decimals:
        with suppress(ValueError):
            return np.fromiter(map(float, cells), float)
    texts = (cell if isinstance(cell, str) else repr(cell) for cell in cells)
    return np.array([float(text) if _PLAIN.fullmatch(text) else math.nan for text in texts])


@dataclass(frozen=True, eq=False)
class Column:
    """A sheet's column. It holds each distinct cell once, and each row's place among them."""

    cells: list[Cell]
    codes: Codes

    @cached_property
    def plain(self) -> Array:
        """The value of each distinct cell that is only digits; NaN for any other."""
        return np.concatenate([_plain(*run) for run in _runs(self.cells)])

    def others(self) -> Iterator[tuple[int, Cell]]:
        """The distinct cells that are not plain numbers, with their codes."""
        return ((i, self.cells[i]) for i in np.flatnonzero(np.isnan(self.plain)).tolist())

    def where(self, test: Callable[[Cell], object]) -> NDArray[np.bool_]:
        """The rows whose cell is no plain number and passes `test`."""
        passes = np.zeros(len(self.cells), bool)
        passes[[i for i, cell in self.others() if test(cell)]] = True
        return passes[self.codes] if passes.any() else np.zeros(len(self.codes), bool)

    @cached_property
    def filled(self) -> NDArray[np.bool_]:
        return ~self.where(lambda cell: cell is None)

    def repeating(self, rows: Codes, repeats: NDArray[np.bool_]) -> "Column":
        """Fills each of `rows` that `repeats` marks with the cell above it."""
        source = np.maximum.accumulate(np.where(repeats, 0, np.arange(len(rows))))
        codes = self.codes.copy()
        codes[rows] = self.codes[rows[source]]
        return Column(self.cells, codes)


class Sheet:
    """Cells are stripped, and None where empty or a dash. Indices count from 0.

    `name` is None for a text file. A workbook's sheet also has its `formulas`, by (row, column),
    its `merged` ranges, and a function that reads its cells' number formats. A number whose format
    shows words is text with those words, and `bare` has the number itself.
    """

    def __init__(
        self, name: str | None, rows: list[list[Cell]], delimiter: str | None = None
    ) -> None:
        self.name, self.delimiter, self._rows = name, delimiter, rows
        self.formulas: dict[tuple[int, int], str] = {}
        self.merged: list[str] = []
        self.extras = Extras()
        self.bare: dict[tuple[int, int], float] = {}
        self.formats: Callable[[], Mapping[tuple[int, int], str]] = dict

    def __len__(self) -> int:
        return len(self._rows)

    def row(self, row: int) -> list[Cell]:
        return self._rows[row]

    def rows(self) -> Iterator[list[Cell]]:
        return iter(self._rows)

    @cached_property
    def columns(self) -> list[Column]:
        width = max(
            (filled[-1] + 1 for filled in map(self.filled, range(len(self))) if filled), default=0
        )
        check_cells(width * len(self))
        columns = []
        for c in range(width):
            cells: dict[Cell, int] = {}
            codes = [cells.setdefault(self.cell(r, c), len(cells)) for r in range(len(self))]
            columns.append(Column(list(cells), np.array(codes, np.int32)))
        return columns

    @cached_property
    def mark(self) -> quantities.Mark:
        cells = {cell for row in self._rows for cell in row if isinstance(cell, str)}
        return quantities.decimal_mark(cells)

    def unmerge(self) -> set[int]:
        """Gives a merged cell's value to every cell that it covers.

        A row that holds nothing but one merged text is a banner. Those stay, and are returned.
        """
        banners: set[int] = set()
        if not self.merged:
            return banners
        from openpyxl.utils.cell import range_boundaries

        for cells in self.merged:
            left, top, right, bottom = range_boundaries(cells)
            value = self.cell(top - 1, left - 1) if top <= len(self) else None
            if right > left and isinstance(value, str) and self.filled(top - 1) == [left - 1]:
                banners.add(top - 1)
            elif value is not None:
                right = min(right, left + WIDEST_MERGE)
                for row in self._rows[top - 1 : bottom]:
                    row += [None] * (right - len(row))
                    row[left - 1 : right] = [value] * (right - left + 1)
        self.forget_columns()
        return banners

    def forget_columns(self) -> None:
        """To be called once a row's cells have been changed."""
        vars(self).pop("columns", None)

    @property
    def parts(self) -> list["Sheet"]:
        """The workbook's own sheets that it is made of."""
        return [self]

    def origin(self, row: int) -> tuple[str | None, int]:
        """Gives the name of the sheet that a row is from, and its place there."""
        return self.name, row

    def place(self, row: int, column: int | None = None) -> str:
        return place(*self.origin(row), column)

    def cell(self, row: int, column: int | None) -> Cell:
        cells = self.row(row)
        return cells[column] if column is not None and 0 <= column < len(cells) else None

    def number(
        self, row: int, column: int | None, unit: str | None = None, bare: str | None = None
    ) -> float | None:
        """The cell as a number (see `quantities.exact`), or None if it is empty."""
        try:
            return self.read(self.cell(row, column), unit, bare)
        except InputError as error:
            raise type(error)(f"{self.place(row, column)}: {error}") from None

    def read(self, cell: Cell, unit: str | None, bare: str | None) -> float | None:
        """Reads a cell's value as a number, by this sheet's decimal mark."""
        if isinstance(cell, Damaged):
            raise AmbiguousError(cell.reason)
        return None if cell is None else quantities.number(cell, unit, self.mark, bare)

    def numbers(self, column: int, unit: str | None = None, bare: str | None = None) -> Array:
        """Reads a whole column as `number` does, with NaN for an empty or unreadable cell."""
        cells = self.columns[column]
        values = cells.plain * quantities.number(1, unit, bare=bare)
        # Beside decimal commas, even 1.250 is in doubt.
        in_doubt = self.mark in ("comma", "both")
        for i, cell in enumerate(cells.cells) if in_doubt else cells.others():
            try:
                values[i] = self.read(cell, unit, bare)
            except InputError:
                values[i] = math.nan
        return values[cells.codes]

    def filled(self, row: int) -> list[int]:
        """The columns in which a row has something."""
        return [column for column, cell in enumerate(self.row(row)) if cell is not None]

    def line(self, row: int) -> str:
        """Gives all that a row holds, as one line of text."""
        return " ".join(" ".join(map(as_text, self.row(row))).split())

    def any_filled(self, first_column: int = 0) -> NDArray[np.bool_]:
        """The rows that have something in this column or beyond."""
        is_filled = np.zeros(len(self), bool)
        for column in self.columns[first_column:]:
            is_filled |= column.filled
        return is_filled

    def spills(self, header_row: int) -> NDArray[np.bool_]:
        """Marks the rows of a comma-separated file that have more values than the header."""
        return self.any_filled(len(self.row(header_row))) & (self.delimiter == ",")

    def refuse_spill(self, row: int, header_row: int) -> None:
        """Refuses a row with more values than the header, as unquoted decimal commas leave it."""
        if self.delimiter == "," and any(self.row(row)[len(self.row(header_row)) :]):
            raise AmbiguousError(
                f"{self.place(row)}: more values than the header has columns. "
                "If they have decimal commas, save with semicolons; else name every column."
            )


class LongSheet(Sheet):
    """A text file that is held by columns alone. `widths` are the lengths of its rows."""

    def __init__(self, columns: list[Column], widths: Codes, delimiter: str) -> None:
        super().__init__(None, [], delimiter)
        self.columns, self.widths = columns, widths

    def __len__(self) -> int:
        return len(self.widths)

    def row(self, row: int) -> list[Cell]:
        return [column.cells[column.codes[row]] for column in self.columns[: self.widths[row]]]

    def rows(self) -> Iterator[list[Cell]]:
        check_cells(len(self) * (len(self.columns) + ROW_COST))
        return map(self.row, range(len(self)))

    @cached_property
    def mark(self) -> quantities.Mark:
        texts = [
            cell for column in self.columns for _, cell in column.others() if isinstance(cell, str)
        ]
        pointed = (
            cell for column in self.columns for cell in column.cells if isinstance(cell, str)
        )
        one_point = next(
            (text for text in pointed if quantities.decimal_mark({text}) == "point"), ""
        )
        return quantities.decimal_mark({*texts, one_point})


class Stack(Sheet):
    """Several of a workbook's sheets, one below another. Each cell keeps its own address."""

    def __init__(self, name: str, sheets: list[Sheet]) -> None:
        super().__init__(name, [row for sheet in sheets for row in sheet.rows()])
        self.sheets, self.starts = sheets, np.cumsum([0, *map(len, sheets[:-1])])
        starts = list(zip(sheets, self.starts.tolist(), strict=True))
        self.extras.comments = {
            (start + r, c): text
            for s, start in starts
            for (r, c), text in s.extras.comments.items()
        }
        self.formats = lambda: {
            (start + r, c): form for s, start in starts for (r, c), form in s.formats().items()
        }

    @property
    def parts(self) -> list[Sheet]:
        return self.sheets

    def sheet_of(self, rows: Any) -> Any:
        """Gives the place among `sheets` of each of these rows."""
        return np.searchsorted(self.starts, rows, "right") - 1

    def origin(self, row: int) -> tuple[str | None, int]:
        at = int(self.sheet_of(row))
        return self.sheets[at].name, row - int(self.starts[at])


def place(sheet: str | None, row: int, column: int | None = None) -> str:
    if sheet is None:
        return f"line {row + 1}" + ("" if column is None else f", column {letters(column)}")
    return f"'{sheet}' " + (f"row {row + 1}" if column is None else f"{letters(column)}{row + 1}")


def in_runs(rows: list[int] | Codes) -> str:
    """Names rows as a person would: "rows 2 to 5, 7"."""
    runs = np.split(np.array(rows) + 1, np.flatnonzero(np.diff(rows) > 1) + 1)
    words = [f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    listed = ", ".join(words if len(words) <= 12 else [*words[:11], "...", words[-1]])
    return f"rows {listed}" if len(rows) > 1 else f"row {listed}"


def letters(column: int) -> str:
    return ("" if column < 26 else letters(column // 26 - 1)) + chr(65 + column % 26)


def looks_numeric(cell: Cell) -> bool:
    """Whether a cell is meant as a number, with or without a unit."""
    if isinstance(cell, str):
        return bool(
            _NUMERIC.match(cell) and (_NUMERIC.fullmatch(cell) or quantities.own_unit(cell))
        )
    return isinstance(cell, int | float)
