"""The one sheet reader: CSV, TSV or xlsx to rows of cells, as people really save them."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

from tablegen.files import quantities as numbers
from tablegen.files.quantities import AmbiguousError
from tablegen.files.text import decode, read_bytes
from tablegen.model import limits
from tablegen.model.errors import InputError, located

DELIMITERS = "\t;,"  # in order of preference, where two split a file equally well
BLANKS = frozenset(("", "-", "--", "---", "–", "—", "−", "‒", "―"))
ROW_COST = 10  # a row takes as much memory as this many cells
_ERROR_VALUE = re.compile(r"#(REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|N/A|#+)")
_JSON = re.compile(r'\s*(\{\s*"|\[\s*[\[{])')
_NUMERIC = re.compile(r"[-+−]?[\d¼-¾⅐-⅞.][\d¼-¾⅐-⅞.,/ -]*(e[-+]?\d+)?", re.IGNORECASE)


@dataclass(frozen=True)
class Damaged:
    """A cell whose number is lost. It is an error only where a number is wanted."""

    reason: str


Cell: TypeAlias = str | int | float | Damaged | None


@dataclass(frozen=True)
class Sheet:
    """Cells are stripped, and None where empty or a dash. Indices count from 0."""

    name: str | None  # None for a text file
    rows: list[list[Cell]]
    mark: numbers.Mark
    delimiter: str | None = None

    def __len__(self) -> int:
        return len(self.rows)

    def row(self, row: int) -> list[Cell]:
        return self.rows[row]

    def place(self, row: int, column: int | None = None) -> str:
        if self.name is None:
            return f"line {row + 1}" + ("" if column is None else f", column {letters(column)}")
        return f"'{self.name}' " + (
            f"row {row + 1}" if column is None else f"{letters(column)}{row + 1}"
        )

    def cell(self, row: int, column: int | None) -> Cell:
        cells = self.rows[row]
        return cells[column] if column is not None and column < len(cells) else None

    def number(
        self, row: int, column: int | None, unit: str | None = None, bare: str | None = None
    ) -> float | None:
        """The cell as a number (see `numbers.exact`), or None if it is empty."""
        cell = self.cell(row, column)
        try:
            if isinstance(cell, Damaged):
                raise AmbiguousError(cell.reason)
            return None if cell is None else numbers.number(cell, unit, self.mark, bare)
        except InputError as error:
            raise type(error)(f"{self.place(row, column)}: {error}") from None

    def filled(self, row: int) -> list[int]:
        """The columns in which a row has something."""
        return [column for column, cell in enumerate(self.rows[row]) if cell is not None]

    def refuse_spill(self, row: int, header_row: int) -> None:
        """An unquoted decimal comma splits a number in two and shifts the rest of its row."""
        if self.delimiter == "," and any(self.rows[row][len(self.rows[header_row]) :]):
            raise AmbiguousError(
                f"{self.place(row)}: more values than the header has columns. "
                "If they have decimal commas, save with semicolons; else name every column."
            )


def letters(column: int) -> str:
    return ("" if column < 26 else letters(column // 26 - 1)) + chr(65 + column % 26)


def looks_numeric(cell: Cell) -> bool:
    """Whether a cell is meant as a number, with or without a unit."""
    if isinstance(cell, str):
        return bool(_NUMERIC.match(cell) and (_NUMERIC.fullmatch(cell) or numbers.own_unit(cell)))
    return isinstance(cell, int | float)


def read_sheets(path: Path) -> list[Sheet]:
    """Every sheet of a workbook, or the one sheet of a text file, whatever its name ends in."""
    with located(str(path)):
        data = read_bytes(path, limits.SHEET_BYTES)
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(
                "this is an old .xls workbook, or has a password. Save it as plain .xlsx."
            )
        if data.startswith(b"PK\x03\x04"):
            return _read_workbook(data)
        text = decode(data)
        if _JSON.match(text):
            raise InputError(
                "this is JSON. Save the values as CSV or .xlsx, with a heading over each column."
            )
        return [_read_text(text)]


class _Cleaner(dict[str, Cell]):
    """Each distinct text is cleaned, and kept, once."""

    def __missing__(self, text: str) -> Cell:
        clean = text.replace("\u200b", "").strip()
        damaged = _ERROR_VALUE.fullmatch(clean) and Damaged(
            f"the cell shows {clean}. Repair it in Excel."
        )
        self[text] = None if clean in BLANKS else damaged or clean
        return self[text]

    def mark(self) -> numbers.Mark:
        return numbers.decimal_mark({cell for cell in self.values() if isinstance(cell, str)})


def _check_cells(count: int) -> None:
    if count > limits.SHEET_CELLS:
        raise InputError(
            f"the file has over {limits.SHEET_CELLS:,} cells, blank ones included. "
            "Copy the values to a new file, or split it."
        )


def _split(text: str, delimiter: str) -> Any:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def _delimiter(text: str) -> str:
    """The one that leaves the most numbers; with no numbers, the commonest."""
    sample = text[:100_000]

    def count(delimiter: str) -> int:
        rows = islice(_split(sample, delimiter), 300)
        return sum(looks_numeric(cell.strip()) for row in rows if len(row) > 1 for cell in row)

    best = max(DELIMITERS, key=count)
    return best if count(best) else max(DELIMITERS + "|", key=sample.count)


def _read_text(text: str) -> Sheet:
    clean, rows = _Cleaner(), list[list[Cell]]()
    try:
        declared = re.match(r'"?sep=([^\w\n"])"?.*', text)
        delimiter = declared[1] if declared else _delimiter(text)
        _check_cells(ROW_COST * text.count("\n") + text.count(delimiter))
        reader = _split(text[declared.end() :] if declared else text, delimiter)
        for row in reader:
            if reader.line_num > len(rows) + 1 and _swallows_rows(row, delimiter):
                raise csv.Error("a quotation mark is never closed")
            rows.append([clean[cell] for cell in row])
            rows.extend([] for _ in range(reader.line_num - len(rows)))  # keep the line numbers
    except csv.Error as error:
        raise InputError(f"line {len(rows) + 1}: {error}. Check its quotation marks.") from None
    return Sheet(None, rows, clean.mark(), delimiter)


def _swallows_rows(row: list[str], delimiter: str) -> bool:
    """Whether a cell of several lines holds what should have been rows of numbers."""
    lines = [line for cell in row for line in cell.split("\n")[1:]]
    return any(
        sum(looks_numeric(part.strip()) for part in line.split(delimiter)) > 1 for line in lines
    )


def _read_workbook(data: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            if "content.xml" in archive.namelist():
                raise InputError("this is an OpenDocument (.ods) file. Save it as .xlsx or CSV.")
            if sum(part.file_size for part in archive.infolist()) > limits.SHEET_BYTES:
                raise InputError(
                    f"unpacked, the workbook is over the limit of {limits.SHEET_BYTES / 1e6:g} MB. "
                    "Save the sheet you need as CSV."
                )
            warnings.simplefilter("ignore")  # openpyxl's, about features that hold no values
            return _workbook_sheets(data)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged archive can fail in any layer, in any way
        raise InputError(
            f"this is not a workbook that we can read ({type(error).__name__}). "
            "Open it in Excel and save it as .xlsx."
        ) from None


def _workbook_sheets(data: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    @cache
    def book(results: bool) -> Any:
        return load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)

    sheets, used = [], 0
    for source in book(False).worksheets:
        rows = []
        for row in _rows(source, values_only=True):
            _check_cells(used := used + len(row) + ROW_COST)
            rows.append(list(row))
        if any(_is_formula(cell) for row in rows for cell in row if cell):
            for row, results in zip(rows, _rows(book(True)[source.title], False), strict=True):
                row[:] = [
                    _result(b) if _is_formula(a) else a for a, b in zip(row, results, strict=True)
                ]
        clean = _Cleaner()
        cells = [[clean[v] if isinstance(v, str) else _typed(v) for v in row] for row in rows]
        sheets.append(Sheet(source.title, cells, clean.mark()))
    return sheets


def _rows(source: Any, values_only: bool) -> Any:
    source.reset_dimensions()  # the recorded extent is often wrong, either way
    return source.iter_rows(values_only=values_only)


def _is_formula(value: object) -> bool:
    return (
        value.startswith("=")
        if isinstance(value, str)
        else type(value).__name__.endswith("Formula")
    )


def _result(cell: Any) -> Any:
    if cell.value is None and cell.data_type != "str":  # "str": the formula gave empty text
        return Damaged("the formula has no stored value. Open the file in Excel and save it.")
    return cell.value


def _typed(value: Any) -> Cell:
    if value is None:
        return None
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Damaged(f"the cell holds a date ({str(value)[:10]}). {numbers.DATE_FIX}")
    return str(value) if isinstance(value, bool) else value
