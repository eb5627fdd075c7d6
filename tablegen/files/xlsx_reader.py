"""A workbook to Sheets."""

import datetime
import re
from collections.abc import Container
from dataclasses import replace
from functools import cache, partial
from typing import Any, cast

from tablegen.files.number_formats import as_shown, changes_a_value
from tablegen.files.quantities import DATE_FIX
from tablegen.files.sheet import ROW_COST, STRUCK, Cell, Damaged, Sheet, as_text, check_cells, clean
from tablegen.files.xlsx_archive import RAISED_RUN, STRUCK_RUN, Trimmed, trimmed
from tablegen.model.errors import InputError

_AS_THEY_ARE = (float, int, type(None))
_A_CONTROL_CHARACTER = re.compile("_x(00[01][0-9A-F])_")  # as a workbook stores one
_NOT_CALCULATED = Damaged("the formula has no stored value. Open the file in Excel and save it.")
_STALE = Damaged(
    "the workbook was saved with calculation turned off, so this formula's value may be stale. "
    "In Excel, set Formulas > Calculation Options to Automatic, and save it."
)
_RAISED = "the cell has a superscript, which may be a footnote's mark. Move that out of the cell."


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
    telling = _telling_styles(book)
    for source in book.worksheets:
        rows: list[list[Cell]] = []
        formulas: dict[tuple[int, int], str] = {}
        for r, row in enumerate(_rows(source, values_only=True)):
            check_cells(used := used + len(row) + ROW_COST)
            rows.append([value if type(value) in _AS_THEY_ARE else _typed(value) for value in row])
            if _Formula in map(type, rows[-1]):
                formulas |= {(r, c): v for c, v in enumerate(rows[-1]) if isinstance(v, _Formula)}
        if formulas:
            _fill_in_results(book, source, rows, formulas, parts)
        sheets.append(sheet := Sheet(source.title, rows))
        sheet.formulas = formulas
        sheet.formats = cache(partial(_formats, source))
        sheet.merged = parts.merged.get(source._worksheet_path, [])
        sheet.extras = parts.extras.get(source._worksheet_path, sheet.extras)
        sheet.extras.is_hidden = source.sheet_state != "visible"
        if telling and telling.search(book._archive.read(source._worksheet_path)):
            _show(sheet, source)
    return sheets


def _show(sheet: Sheet, source: Any) -> None:
    """Changes each cell to what its style makes of it, so that it is read as it is seen."""
    formats = {}
    for cell in (cell for row in _rows(source, False) for cell in row if cell.value is not None):
        r, c = cell.row - 1, cell.column - 1
        formats[r, c], value = cell.number_format, sheet.cell(r, c)
        shown = as_shown(value, cell.number_format)
        if value is not None and (reason := _doubt_of(cell.font)):
            shown = Damaged(reason, as_text(shown))
        elif isinstance(value, int | float) and shown != value:
            sheet.bare[r, c] = value
        sheet.row(r)[c] = shown
    sheet.formats = lambda: formats


def _doubt_of(font: Any) -> str:
    return STRUCK if font.strike else _RAISED if font.vertAlign == "superscript" else ""


def _telling_styles(book: Any) -> re.Pattern[bytes] | None:
    """Gives a search for the cells whose style changes them, so that other sheets are read once."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE

    forms = BUILTIN_FORMATS | dict(enumerate(book._number_formats, BUILTIN_FORMATS_MAX_SIZE))
    doubted = {place for place, font in enumerate(book._fonts) if _doubt_of(font)}
    places = [
        str(place)
        for place, style in enumerate(book._cell_styles)
        if changes_a_value(forms.get(style.numFmtId, "General")) or style.fontId in doubted
    ]
    if "0" in places:  # a cell of the first style need not name it
        return re.compile(b"")
    return re.compile(f"""s=["']({"|".join(places)})["']""".encode()) if places else None


def _fill_in_results(
    book: Any,
    source: Any,
    rows: list[list[Cell]],
    formulas: Container[tuple[int, int]],
    parts: Trimmed,
) -> None:
    """Replaces each formula in `rows` with the value that was stored for it.

    A program that cannot calculate may store 0, and ask Excel to calculate on opening.
    """
    book._data_only = True  # to load the workbook again would read every sheet
    for r, row in enumerate(_rows(source, False)):
        for c, cell in enumerate(row):
            if (r, c) in formulas:
                is_a_stand_in = parts.is_uncalculated and cell.value == 0
                rows[r][c] = _NOT_CALCULATED if is_a_stand_in else _result(cell)
                if parts.may_be_stale and not isinstance(rows[r][c], Damaged):
                    rows[r][c] = replace(_STALE, shown=as_text(rows[r][c]))
    book._data_only = False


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
        return _NOT_CALCULATED
    return _text(cell.value) if isinstance(cell.value, str) else _typed(cell.value)


def _text(stored: str) -> Cell:
    if "_x00" in stored:
        stored = _A_CONTROL_CHARACTER.sub(lambda match: chr(int(match[1], 16)), stored)
    if STRUCK_RUN in stored or RAISED_RUN in stored:
        shown = stored.replace(STRUCK_RUN, "").replace(RAISED_RUN, "^")
        if STRUCK_RUN in stored:
            return Damaged(STRUCK, shown)
        # A heading's footnote changes no value, and the 2 of cm² is part of its unit.
        if re.search(r"\d", stored.partition(RAISED_RUN)[0]):
            return Damaged(_RAISED, shown)
        stored = stored.replace(RAISED_RUN, "")
    return clean(stored.replace("\r\n", "\n"))


def _typed(value: Any) -> Cell:
    if isinstance(value, str):
        return _Formula(value) if value.startswith("=") else _text(value)
    if type(value).__name__.endswith("Formula"):
        return _Formula(getattr(value, "text", "="))
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Damaged(f"the cell holds a date ({str(value)[:10]}). {DATE_FIX}", str(value)[:10])
    return str(value) if isinstance(value, bool) else cast(Cell, value)
