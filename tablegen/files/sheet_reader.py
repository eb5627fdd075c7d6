"""The one sheet reader: CSV, TSV or xlsx, as people really save them."""

from pathlib import Path

from tablegen.files.csv_reader import read_text
from tablegen.files.sheet import Sheet
from tablegen.files.text import opened, read_limited, text_blocks
from tablegen.files.xlsx_reader import read_workbook
from tablegen.model import limits
from tablegen.model.errors import InputError, choose, located


def read_sheets(path: Path) -> list[Sheet]:
    """Every sheet of a workbook, or the one sheet of a text file, whatever its name ends in."""
    with located(str(path)), opened(path) as file:
        start = file.peek(4)
        if start.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(
                "this is an old .xls workbook, or has a password. Save it as plain .xlsx."
            )
        if start.startswith(b"%PDF"):
            raise InputError("this is a PDF, which is not read. Give the workbook or the CSV.")
        if start.startswith(b"PK\x03\x04"):
            return read_workbook(read_limited(file, limits.SHEET_BYTES))
        return [read_text(text_blocks(file))]


def named_sheet(sheets: list[Sheet], name: str) -> Sheet:
    """Finds a workbook's sheet by its name, in any letter case."""
    named = {str(sheet.name): sheet for sheet in sheets}
    return named[choose(name, named, "sheet")]
