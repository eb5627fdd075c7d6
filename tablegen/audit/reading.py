"""Any file of coefficients to Cells: a list, a typed page, or one of our builds."""

from pathlib import Path

from tablegen.audit.cells import Cells
from tablegen.audit.layouts import workbook
from tablegen.audit.layouts.cell_list import read_lists
from tablegen.audit.layouts.names import Flags
from tablegen.audit.layouts.typed_page import read_pages
from tablegen.files.sheet_reader import read_sheets
from tablegen.model.errors import InputError, located
from tablegen.tables.kind import MissingError
from tablegen.tables.kinds import KINDS

FLAGS = ("lines", "gage", "rows", "pitch", "ex", "angle")


def read_values(path: Path, flags: Flags | None = None) -> Cells:
    cells = Cells()
    try:
        _read_file(path, flags or Flags(), cells)
    except MissingError as error:
        fixes = ["Add a column for it"]
        if flags and error.key in FLAGS:
            fixes.append(f"pass --{error.key}")
        if flags and error.key in ("lines", "gage", "shape"):
            fixes.append("--table" if fixes[1:] else "pass --table")
        raise InputError(f"{error} {', or '.join(fixes)}.") from None
    return cells


def read_build(path: Path) -> Cells:
    """A whole build. A CSV brings those of the other kinds of table that stand beside it."""
    cells = Cells()
    try:
        _read_file(path, Flags(), cells)
    except MissingError:
        if cells.is_build:
            raise
    if not cells.is_build:
        raise InputError(
            f"{path}: this is not a workbook or CSV that tablegen built. Use `tablegen check` for "
            "other files."
        )
    if path.suffix.lower() == ".csv":
        for kind in KINDS[1:]:
            beside = path.with_name(path.stem + kind.rows.ending)
            if beside.is_file():
                _read_file(beside, Flags(), cells, beside.name)
    if not (cells.count or cells.left_blank):
        raise InputError(f"{path}: it holds no cells. Build it again.")
    return cells


def _read_file(path: Path, flags: Flags, cells: Cells, name: str = "") -> None:
    sheets = read_sheets(path)
    with located(str(path)):
        tags = [workbook.tags(sheet) for sheet in sheets]
        if any(tags):
            workbook.read_workbook(sheets, tags, cells)
            return
        for sheet in sheets:
            cells.start_sheet(sheet, name)
            before = cells.count + len(cells.skipped)
            if not read_lists(sheet, flags, cells):
                read_pages(sheet, flags, cells)
            if (
                sheet.name
                and cells.count + len(cells.skipped) == before
                and any(map(any, sheet.rows()))
            ):
                cells.skip(f"sheet '{sheet.name}'", "it has no table that we recognize.")
