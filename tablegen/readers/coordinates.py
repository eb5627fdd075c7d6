"""Bolt coordinates from a CSV or Excel file. No row that might be a bolt is ever passed over."""

import re
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from tablegen.model.errors import InputError, choose, located
from tablegen.model.group import BoltGroup, check_count
from tablegen.model.units import units_name
from tablegen.readers.sheet import Damaged, Sheet, heading, looks_numeric, read_sheets

_FORMS = ("{}", "{}i", "{}coord", "{}coordinate", "bolt{}", "coord{}")
NAMES = {form.format(axis): axis for axis in "xy" for form in _FORMS}
NAMES |= {"strength": "strength", "capacity": "strength"}
_SUMMARY = re.compile(
    r"(sub|grand )?(total|sum|mean|average|avg|centroid|c\.?g\.?)\b", re.IGNORECASE
)


@dataclass(frozen=True)
class Coordinates:
    xy: list[tuple[float, float]]
    strengths: list[float] | None


def read_bolts(path: str | PathLike[str], units: str = "in", sheet: str | None = None) -> BoltGroup:
    """The group in a file with the columns x, y and, if the bolts differ, strength."""
    found = read_coordinates(Path(path), units_name(units), sheet)
    return BoltGroup(found.xy, found.strengths)


def read_coordinates(path: Path, units: str, name: str | None = None) -> Coordinates:
    sheets = read_sheets(path)
    with located(str(path)):
        found = _read(_pick(sheets, name), units)
        BoltGroup(found.xy, found.strengths)
        return found


def _pick(sheets: list[Sheet], name: str | None) -> Sheet:
    if name is not None and sheets and sheets[0].name is not None:
        named = {str(sheet.name): sheet for sheet in sheets}
        sheets = [named[choose(name, named, "sheet")]]
    likely = [sheet for sheet in sheets if _header(sheet)] or [
        sheet for sheet in sheets if _numeric_rows(sheet)
    ]
    if not likely:
        raise InputError(
            "no coordinates found. Give two columns headed x and y, a row for each bolt."
        )
    if len(likely) > 1:
        names = ", ".join(f"'{sheet.name}'" for sheet in likely)
        raise InputError(
            f'the sheets {names} all hold coordinates. Choose one with sheet = "name".'
        )
    return likely[0]


def _header(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    for r, row in enumerate(sheet.rows):
        named = [(NAMES.get(heading(cell)[0]), c) for c, cell in enumerate(row)]
        names = [name for name, _ in named if name]
        if {"x", "y"} <= set(names):
            if len(names) > len(set(names)):
                raise InputError(f"{sheet.place(r)}: a heading stands twice. Keep one x and one y.")
            return r, {name: c for name, c in named if name}
    return None


def _numeric_rows(sheet: Sheet) -> list[int]:
    def may_be_number(cell: object) -> bool:
        return isinstance(cell, Damaged) or looks_numeric(cell)  # type: ignore[arg-type]

    return [r for r, row in enumerate(sheet.rows) if any(map(may_be_number, row))]


def _bare_columns(sheet: Sheet) -> tuple[int, dict[str, int]]:
    """With no header, the file must be two columns and nothing else, below any title."""
    first = _numeric_rows(sheet)[0]
    used = sorted({c for r in range(first, len(sheet.rows)) for c in sheet.filled(r)})
    unknown_header = any(len(sheet.filled(r)) > 1 for r in range(first))
    if len(used) != 2 or unknown_header:
        raise InputError(
            f"{sheet.place(first)}: cannot tell which columns are x and y. Head them x and y."
        )
    return first - 1, {"x": used[0], "y": used[1]}


def _read(sheet: Sheet, units: str) -> Coordinates:
    header = _header(sheet)
    top, columns = header or _bare_columns(sheet)
    bare = {name: heading(sheet.cell(top, c))[1] if header else None for name, c in columns.items()}
    xy, strengths = list[tuple[float, float]](), list[float]()
    for r in range(top + 1, len(sheet.rows)):
        if row_units := _units_row(sheet, r, columns) if not xy else None:
            bare = row_units
        elif not _is_note(sheet, r, columns):
            if header:
                sheet.refuse_spill(r, top)
            x, y = (_required(sheet, r, columns[axis], units, bare[axis]) for axis in "xy")
            xy.append((x, y))
            if "strength" in columns:
                strengths.append(_required(sheet, r, columns["strength"], None, None))
            check_count(max(len(xy), 2))
    if not xy:
        raise InputError(f"{sheet.place(top)}: there are no bolts below this header.")
    return Coordinates(xy, strengths or None)


def _units_row(sheet: Sheet, r: int, columns: dict[str, int]) -> dict[str, str | None] | None:
    """A row such as "mm, mm" below the header."""
    found = {axis: heading(f"x {sheet.cell(r, columns[axis])}") for axis in "xy"}
    is_units = all(name == "x" and unit for name, unit in found.values())
    return {axis: unit for axis, (_, unit) in found.items()} if is_units else None


def _is_note(sheet: Sheet, r: int, columns: dict[str, int]) -> bool:
    cells = [sheet.cell(r, c) for c in sheet.filled(r)]
    if any(map(looks_numeric, cells)):
        if any(isinstance(cell, str) and _SUMMARY.match(cell) for cell in cells):
            raise InputError(f"{sheet.place(r)}: this row is a summary, not a bolt. Remove it.")
        return False
    if [sheet.cell(r, columns[axis]) for axis in "xy"] == [None, None]:
        return len(cells) <= 1 and not any(re.fullmatch(r"\D{0,5}\d+", str(cell)) for cell in cells)
    return len(cells) == 1 and isinstance(cells[0], str) and not re.match(r"[-+−.]?\d", cells[0])


def _required(sheet: Sheet, r: int, c: int, unit: str | None, bare: str | None) -> float:
    value = sheet.number(r, c, unit, bare)
    if value is None:
        raise InputError(
            f"{sheet.place(r, c)}: the cell is empty or a dash. Type its value, 0 for zero."
        )
    return value
