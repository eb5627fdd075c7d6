"""Writing a sheet from top to bottom: safe text, pictures and page setup."""

import errno
import io
import math
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias
from xml.sax.saxutils import escape

from lxml.etree import SerialisationError
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.xml.functions import fromstring

from tablegen.files.letterhead import Look
from tablegen.files.styles import BODY, ROW_HEIGHT, RULE, Style, shortened, text_height
from tablegen.model.version import __version__

LONGEST_SHEET_NAME = 31
_FORBIDDEN = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")  # in XML
_PLAIN = re.compile(r"(?![-=+@#\s])[^\x00-\t\x0b-\x1f]{1,9999}(?<!\s)")


class Formula(str):
    """The only text that is written as a formula."""


@dataclass(frozen=True)
class Link:
    text: str
    sheet: str


Styled: TypeAlias = tuple[Any, Style] | None


def reference(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'"


class SheetNames:
    """Turns any text into a name that Excel accepts and that no other sheet has."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self.taken = {name.casefold() for name in (*reserved, "History")}

    def add(self, wanted: str, ending: str = "") -> str:
        # Beyond U+FFFF a character counts twice toward the length.
        clean = " ".join(
            re.sub(r"[\[\]:*?/\\\U00010000-\U0010ffff]", " ", _FORBIDDEN.sub("", wanted)).split()
        )
        copy = 1
        while True:
            tail = ending + (f" ({copy})" if copy > 1 else "")
            name = ((clean[: LONGEST_SHEET_NAME - len(tail)].strip("' ") or "Table") + tail)[
                -LONGEST_SHEET_NAME:
            ]
            if name.casefold() not in self.taken:
                self.taken.add(name.casefold())
                return name
            copy += 1


class Book(Workbook):
    """A workbook that is written a row at a time. It reuses styled cells, as styling is slow."""

    def __init__(self) -> None:
        super().__init__(write_only=True)
        self.styled_cells: dict[tuple[int, Style], Any] = {}  # by column and style
        self.style_numbers: dict[Style, int] = {}


@contextmanager
def new_workbook(path: Path) -> Iterator[Book]:
    book = Book()
    book.properties.creator = f"tablegen {__version__}"
    try:
        yield book
        book.save(path)
    except BaseException as error:
        for sheet in book.worksheets:  # or each would complain when it is collected
            with suppress(Exception):
                sheet.close()
        if isinstance(error, SerialisationError):  # "IO_ENOSPC"; older lxml names no cause
            code = getattr(errno, str(error).removeprefix("IO_"), errno.ENOSPC)
            raise OSError(code, os.strerror(code)) from None
        raise


class Canvas:
    """A sheet of a Book. `widths` are those of the printed columns."""

    def __init__(
        self, book: Book, name: str, widths: Sequence[float] = (), look: Look | None = None
    ) -> None:
        self.sheet = book.create_sheet(name)
        self.widths = widths
        self.row = 0
        self._cells, self._numbers = book.styled_cells, book.style_numbers
        self._ready: Any = None  # the XML of the row being added, if it is plain
        for i, width in enumerate(widths):
            self.sheet.column_dimensions[get_column_letter(i + 1)].width = width
        if look:
            self._set_up_printing(look)

    def _set_up_printing(self, look: Look) -> None:
        sheet, margins = self.sheet, self.sheet.page_margins
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.paperSize = {"Letter": 1, "A4": 9}[look.paper]
        sheet.page_setup.orientation = "portrait"
        sheet.print_options.horizontalCentered = True
        margins.left = margins.right = 0.45
        margins.top, margins.bottom, margins.header, margins.footer = 0.45, 0.7, 0.2, 0.35
        people = ("By", look.prepared_by), ("Checked", look.checked_by)
        signed = "; ".join(f"{role} {shortened(name, 18)}" for role, name in people if name)
        for part, text in (
            (sheet.oddFooter.left, _FORBIDDEN.sub("", signed).replace("&", "&&")),
            (sheet.oddFooter.center, f"Computed by tablegen {__version__}. Not issued by AISC."),
            (sheet.oddFooter.right, "Page &P of &N"),
        ):
            part.text, part.size = text or None, 7

    def fit_width(self, landscape: bool = False) -> None:
        """Scales the sheet to the paper's width. It must have no page breaks of its own."""
        self.sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        self.sheet.page_setup.fitToHeight = 0
        self.sheet.page_setup.orientation = "landscape" if landscape else "portrait"

    def _new_cell(self, style: Style) -> Any:
        cell = WriteOnlyCell(self.sheet)
        rule = Side("thin", color=RULE)
        cell.font = Font(
            style.font,
            style.size,
            style.bold,
            color=style.color,
            u="single" if style.underline else None,
        )
        is_number = style.number not in ("General", "@")  # too wide a number would show as ###
        cell.alignment = Alignment(
            style.align, style.vertical, wrap_text=style.wrap, shrink_to_fit=is_number
        )
        cell.border = Border(*(rule if side in style.rules else Side() for side in "lrtb"))
        cell.number_format = style.number
        if style.fill:
            cell.fill = PatternFill("solid", fgColor=style.fill)
        return cell

    def _cell(self, column: int, value: Any, style: Style) -> Any:
        if isinstance(value, str | Link) and not isinstance(value, Formula):
            text = _FORBIDDEN.sub("", value.text if isinstance(value, Link) else value)
            if isinstance(value, Link) or text.startswith(("=", "+", "-", "@", "#")):
                cell = self._new_cell(style)
                cell.value = text
                cell.data_type, cell.quotePrefix = "s", True  # text, also after it is edited
                if isinstance(value, Link):
                    cell.row, cell.column = self.row, column + 1
                    cell.hyperlink = Hyperlink(cell.coordinate, f"{reference(value.sheet)}!A1")
                return cell
            value = text
        if (cell := self._cells.get((column, style))) is None:
            cell = self._cells[column, style] = self._new_cell(style)
        cell.value = str(value) if isinstance(value, Formula) else value
        return cell

    def add(self, cells: Sequence[Styled] = (), height: float | None = ROW_HEIGHT) -> None:
        self.row += 1
        if self.row == 2:
            self._take_plain_rows()
        self._ready = self._plain_row(cells, height) if self.row > 1 else None
        if self._ready is not None:
            self.sheet.append(())
            return
        if height:
            self.sheet.row_dimensions[self.row].height = height
        self.sheet.append([item and self._cell(i, *item) for i, item in enumerate(cells)])
        self.sheet.row_dimensions.pop(self.row, None)

    def _take_plain_rows(self) -> None:
        """Speeds up openpyxl, which builds each row's XML one cell at a time.

        That would take most of a build's time, so a row of plain numbers and words is handed to its
        writer whole.
        """
        writer, by_cells = self.sheet._writer, self.sheet._writer.write_row

        def write_row(file: Any, row: Any, number: int) -> None:
            if self._ready is None:
                by_cells(file, row, number)
            else:
                file.write(self._ready)

        writer.write_row = write_row

    def _plain_row(self, cells: Sequence[Styled], height: float | None) -> Any:
        row, numbers, parts = self.row, self._numbers, []
        for column, item in enumerate(cells, 1):
            if item is None:
                continue
            value, style = item
            if (number := numbers.get(style)) is None:
                number = numbers[style] = self._new_cell(style).style_id
            start = f'<c r="{get_column_letter(column)}{row}" s="{number}"'
            if type(value) in (float, int) and math.isfinite(value):
                parts.append(f"{start}><v>{value!r}</v></c>")
            elif value is None or value == "":
                parts.append(f"{start}/>")
            elif type(value) is str and _PLAIN.fullmatch(value) and max(value) < "\ud800":
                parts.append(f'{start} t="inlineStr"><is><t>{escape(value)}</t></is></c>')
            else:
                return None
        size = f' ht="{height}" customHeight="1"' if height else ""
        return fromstring(f'<row r="{row}"{size}>{"".join(parts)}</row>')

    def merge(self, first: int, last: int) -> None:
        """Merges these columns, counted from 1, in the row just added."""
        if last > first:
            self.sheet.merged_cells.ranges.add(CellRange(None, first, self.row, last, self.row))

    def paragraph(
        self,
        text: str,
        style: Style = BODY,
        columns: int | None = None,
        height: float | None = None,
    ) -> None:
        columns = columns or len(self.widths)
        self.add([(text, style)], height or text_height(text, style, sum(self.widths[:columns])))
        self.merge(1, columns)

    def picture(self, png: bytes, column: int, size: tuple[float, float]) -> None:
        """Places a picture at the next row, shrunk to fit `size` in pixels."""
        image = Image(io.BytesIO(png))
        scale = min(size[0] / image.width, size[1] / image.height)
        image.width = round(image.width * scale)
        image.height = round(image.height * scale)
        self.sheet.add_image(image, f"{get_column_letter(column)}{self.row + 1}")

    def page_break(self) -> None:
        self.sheet.row_breaks.append(Break(self.row))

    def close(self) -> None:
        # LibreOffice prints a hidden sheet that has a print area.
        if self.widths and self.sheet.sheet_state == "visible":
            self.sheet.print_area = f"A1:{get_column_letter(len(self.widths))}{self.row}"
        self.sheet.close()
