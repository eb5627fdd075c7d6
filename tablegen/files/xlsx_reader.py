"""A workbook to Sheets."""

import datetime
import re
from collections.abc import Container
from functools import cache, lru_cache, partial
from typing import Any, cast

from tablegen.files.quantities import DATE_FIX
from tablegen.files.sheet import ROW_COST, Cell, Damaged, Sheet, check_cells, clean
from tablegen.files.units import UNSUPPORTED, find_unit
from tablegen.files.xlsx_archive import Trimmed, trimmed
from tablegen.model.errors import InputError

_AS_THEY_ARE = (float, int, type(None))
_AFTER_THE_DIGITS = re.compile(r'[0#?],*((?:"[^"]*"|[\\_].|[^"\\_0#?,])+)$')


def read_workbook(data: bytes) -> list[Sheet]:
    try:
        return _workbook_sheets(trimmed(data))
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged archive can fail in any layer, in any way
        raise InputError(
            f"this is not a workbook that we can read ({type(error).__name__}). "
            "Open it in Excel and save it as .xlsx."
        ) from None


def _workbook_sheets(parts: Trimmed) -> list[Sheet]:
    from openpyxl import load_workbook

    book = load_workbook(parts.archive, read_only=True, keep_links=False)
    sheets, used = [], 0
    shows_units = any(map(_unit_shown, book._number_formats))
    for source in book.worksheets:
        rows: list[list[Cell]] = []
        formulas: dict[tuple[int, int], str] = {}
        for r, row in enumerate(_rows(source, values_only=True)):
            check_cells(used := used + len(row) + ROW_COST)
            rows.append([value if type(value) in _AS_THEY_ARE else _typed(value) for value in row])
            if _Formula in map(type, rows[-1]):
                formulas |= {(r, c): v for c, v in enumerate(rows[-1]) if isinstance(v, _Formula)}
        if formulas:
            _fill_in_results(book, source, rows, formulas)
        sheets.append(sheet := Sheet(source.title, rows))
        sheet.formulas = formulas
        sheet.formats = cache(partial(_formats, source))
        sheet.merged = parts.merged.get(source._worksheet_path, [])
        if shows_units:
            _show_units(sheet)
    return sheets


def _fill_in_results(
    book: Any, source: Any, rows: list[list[Cell]], formulas: Container[tuple[int, int]]
) -> None:
    """Replaces each formula in `rows` with the value that was stored for it."""
    book._data_only = True  # to load the workbook again would read every sheet
    for r, row in enumerate(_rows(source, False)):
        for c, cell in enumerate(row):
            if (r, c) in formulas:
                rows[r][c] = _result(cell)
    book._data_only = False


@lru_cache(maxsize=1024)
def _unit_shown(form: str) -> str | None:
    """The unit that a number format such as 0.0 "mm" prints after the number."""
    found = _AFTER_THE_DIGITS.search(form.split(";")[0])
    text = re.sub(r'"([^"]*)"|\\(.)|_.', r"\1\2", found[1]).strip() if found else ""
    return text if find_unit(text) or text.lower() in UNSUPPORTED else None


def _show_units(sheet: Sheet) -> None:
    """A number whose format shows a unit is read with that unit."""
    for (r, c), form in sheet.formats().items():
        row, unit = sheet.row(r), _unit_shown(form)
        if unit is None or not isinstance(number := row[c], int | float):
            continue
        if re.search("[0#],(?![0#])", form):
            row[c] = Damaged(
                f"its format shows it in thousands, as {unit}. Give it a plain format."
            )
        else:
            row[c], sheet.bare[r, c] = f"{number!r} {unit}", number


def _rows(source: Any, values_only: bool) -> Any:
    source.reset_dimensions()  # the recorded extent is often wrong, either way
    return source.iter_rows(values_only=values_only)


def _formats(source: Any) -> dict[tuple[int, int], str]:
    cells = (cell for row in _rows(source, False) for cell in row if cell.value is not None)
    return {(cell.row - 1, cell.column - 1): cell.number_format for cell in cells}


class _Formula(str):
    """Stands in a cell until its result is read."""


def _result(cell: Any) -> Cell:
    if cell.value is None and cell.data_type != "str":  # "str": the formula gave empty text
        return Damaged("the formula has no stored value. Open the file in Excel and save it.")
    return clean(cell.value) if isinstance(cell.value, str) else _typed(cell.value)


def _typed(value: Any) -> Cell:
    if isinstance(value, str):
        return _Formula(value) if value.startswith("=") else clean(value)
    if type(value).__name__.endswith("Formula"):
        return _Formula(getattr(value, "text", "="))
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Damaged(f"the cell holds a date ({str(value)[:10]}). {DATE_FIX}")
    return str(value) if isinstance(value, bool) else cast(Cell, value)
