"""Bolt coordinates as they stand in people's own sheets: which rows are bolts, and where.

Every row with a number is either read or named.
"""

import re
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import numpy as np

from tablegen.files.csv_reader import read_text
from tablegen.files.sheet import Cell, Damaged, Sheet, in_runs, looks_numeric
from tablegen.files.sheet_reader import named_sheet, read_sheets
from tablegen.inputs.bolt_places import Coordinates
from tablegen.inputs.coordinate_columns import Columns, axis_columns
from tablegen.model.errors import InputError, located, quoted, warn
from tablegen.model.group import BoltGroup, check_count
from tablegen.model.units import UNITS, Units, units_name
from tablegen.model.verdict import Question, warnings_among

_SUMMARY = re.compile(
    r"(sub|grand )?(totals?|sums?|mean|average|avg|centroid|c\.?[go]\.?g?|count|min|max)\b"
    "|[Σ∑]|.*=",
    re.IGNORECASE,
)
_ANOTHER_POINT = re.compile(
    r"\b(load|force|origin|datum|ref(erence)?|work ?point|w\.?p"
    r"|i\.?c\.?r?|instantaneous|rotation)\b"
)


def read_bolts(path: str | PathLike[str], units: str = "in", sheet: str | None = None) -> BoltGroup:
    """The group in a file with the columns x, y and, if the bolts differ, strength."""
    coordinates = read_coordinates(Path(path), units_name(units), sheet)
    if len(coordinates.notes) > 1 or coordinates.cautions:
        warn([" ".join([*coordinates.notes, *warnings_among(coordinates.cautions)])])
    return BoltGroup(coordinates.xy, coordinates.strengths)


def read_coordinates(path: Path, units: str, name: str | None = None) -> Coordinates:
    sheets = read_sheets(path)
    with located(str(path)):
        coordinates = _read(_pick(sheets, name), UNITS[units], path.name)
        BoltGroup(coordinates.xy, coordinates.strengths)
        return coordinates


def pasted_coordinates(text: str, units: str) -> list[tuple[float, float]]:
    """Reads columns of x and y under their headings, as they are pasted from a spreadsheet."""
    read = _read(read_text(iter([text + "\n"])), UNITS[units_name(units)], "the pasted text")
    if others := [*read.notes[1:], *warnings_among(read.cautions)]:
        raise InputError(f"paste only the bolts' x and y. {' '.join(others)}")
    if read.strengths or read.diameter:
        raise InputError("paste only the bolts' x and y, or choose the whole file instead.")
    return read.xy


def _pick(sheets: list[Sheet], name: str | None) -> Sheet:
    if name is not None and sheets and sheets[0].name is not None:
        sheets = [named_sheet(sheets, name)]
    likely = [sheet for sheet in sheets if _headers(sheet)]
    likely = likely or [sheet for sheet in sheets if _numeric_rows(sheet)]
    if not likely:
        raise InputError(
            "no coordinates found. Give two columns headed x and y, a row for each bolt."
        )
    if len(likely) > 1:
        names = ", ".join(f"'{sheet.name}'" for sheet in likely)
        raise InputError(
            f'the sheets {names} all hold coordinates. Choose one with `sheet = "name"`.'
        )
    return likely[0]


def _headers(sheet: Sheet) -> list[int]:
    return [r for r, row in enumerate(sheet.rows()) if all(axis_columns(row).values())]


def _may_be_number(cell: Cell) -> bool:
    return isinstance(cell, Damaged) or looks_numeric(cell)


def _numeric_rows(sheet: Sheet) -> list[int]:
    return [r for r in range(len(sheet)) if any(map(_may_be_number, sheet.row(r)))]


def _find_table(sheet: Sheet) -> tuple[Columns, int]:
    """The table's columns, and the row at which it ends."""
    headers = _headers(sheet)
    if not headers:
        return Columns.bare(sheet, _numeric_rows(sheet)[0]), len(sheet)
    ends = dict(zip(headers, [*headers[1:], len(sheet)], strict=True))

    def points(top: int) -> int:
        x, y = (columns[0] for columns in axis_columns(sheet.row(top)).values())
        rows = range(top + 1, ends[top])
        return sum(
            looks_numeric(sheet.cell(r, x)) and looks_numeric(sheet.cell(r, y)) for r in rows
        )

    # A single point under its own x and y is a load's place or a centroid.
    tables = [top for top in headers if points(top) > 1] or headers[:1]
    if len(tables) > 1:
        raise InputError(
            f"{sheet.place(tables[0])} and {sheet.place(tables[1])} both head a table of x and y. "
            "Keep one, or copy the bolts to a sheet of their own."
        )
    return Columns.headed(sheet, tables[0]), ends[tables[0]]


@dataclass
class _Rows:
    """The rows below a header, sorted by what they are."""

    bolts: list[int]
    spare: list[int]  # numbered, with no coordinates
    unused: list[int]  # marked so
    below: list[int]  # sums and other workings


def _sort_rows(columns: Columns, end: int) -> _Rows:
    sheet = columns.sheet
    rows = _Rows([], [], [], [])
    after_gap = False
    for r in range(columns.top + 1, end):
        cells = [sheet.cell(r, c) for c in (columns.x, columns.y)]
        if cells == [None, None] and columns.is_numbered(r):
            rows.spare.append(r)
        if cells == [None, None] or _is_prose(sheet, r, cells):
            after_gap = bool(rows.bolts)
        elif after_gap and _is_working(columns, r, rows):
            rows.below.append(r)
        elif rows.below:
            raise InputError(
                f"{sheet.place(r)}: this may be a bolt, yet it stands below the sums in "
                f"{sheet.place(rows.below[0])}. Move it up among the bolts, or remove it."
            )
        elif _names_a_summary(columns, r):
            raise InputError(
                f"{sheet.place(r)}: this row is a summary, not a bolt. Put a blank row above it."
            )
        elif _ANOTHER_POINT.search(label := columns.label_of(r)):
            raise InputError(
                f"{sheet.place(r)}: {quoted(label)} names a point that is no bolt. Remove the row, "
                "or give it a bolt's number."
            )
        elif columns.is_used(r):
            rows.bolts.append(r)
            check_count(max(len(rows.bolts), 2))
        else:
            rows.unused.append(r)
    return rows


def _is_prose(sheet: Sheet, r: int, cells: list[Cell]) -> bool:
    """Whether a row is a note or a row of units, and not a bolt with mistyped numbers."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    mistyped = any(re.match(r"[-+−.]?\d", text) for text in texts)
    return not mistyped and not any(map(_may_be_number, cells)) and not _numbers_in(sheet, r)


def _numbers_in(sheet: Sheet, r: int) -> bool:
    return any(map(looks_numeric, sheet.row(r)))


def _names_a_summary(columns: Columns, r: int) -> bool:
    cells = columns.sheet.row(r)[: max(columns.x, columns.y, columns.label or 0) + 1]
    return any(isinstance(cell, str) and _SUMMARY.match(cell) for cell in cells)


def _is_working(columns: Columns, r: int, rows: _Rows) -> bool:
    """Whether a row after a blank one is a sum or a note, and not one more bolt."""
    sheet, label = columns.sheet, columns.label_of(r)
    if _names_a_summary(columns, r):
        return True
    if any(re.match(r"[^\W\d]{2}", str(sheet.cell(r, c) or "")) for c in (columns.x, columns.y)):
        return True
    numbered = all(re.search(r"\d", columns.label_of(bolt)) for bolt in rows.bolts)
    return numbered and not columns.is_numbered(r) and bool(label or rows.below)


def _unlabeled_sums(columns: Columns, bolts: list[int], xy: list[tuple[float, float]]) -> int:
    """How many of the last rows are sums or means of those above, with no word to say so."""
    for count in range(max(len(bolts) - 3, 2), len(bolts)):
        above, r = np.array(xy[:count]), bolts[count]
        slack = 0.005 * np.ptp(above)  # a mean is often shown rounded
        sums = above.sum(axis=0), above.mean(axis=0)
        if not any(np.abs(total - xy[count]).max() <= slack for total in sums):
            continue
        labels = [columns.label_of(row) for row in bolts[:count]]
        is_unnamed = all(labels) and columns.label_of(r) in ("", *labels)
        after_gap = r > bolts[count - 1] + 1 and not columns.sheet.filled(r - 1)
        if after_gap and is_unnamed:
            return len(bolts) - count
        if is_unnamed or (after_gap and not columns.label_of(r)):
            raise InputError(
                f"{columns.sheet.place(r)}: this row holds the sums or the means of the rows "
                "above. If it is no bolt, remove it. If it is one, give each bolt its own number."
            )
    return 0


def _read(sheet: Sheet, units: Units, name: str) -> Coordinates:
    columns, end = _find_table(sheet)
    rows = _sort_rows(columns, end)
    if not rows.bolts:
        raise InputError(f"{sheet.place(columns.top)}: there are no bolts below this header.")
    values = columns.read(rows.bolts, units)
    xy = list(zip(values["x"], values["y"], strict=True))
    count = len(xy) - _unlabeled_sums(columns, rows.bolts, xy)
    bolts = rows.bolts[:count]
    rows.below = rows.bolts[count:] + rows.below

    source = name if sheet.name is None else f"{name}, sheet '{sheet.name}'"
    notes = [f"Read {count} bolts from {source}, {in_runs(bolts)}{columns.unit_note}."]
    for words, left in (
        ("Marked as not used", rows.unused),
        ("Spare, with no coordinates", rows.spare),
        ("Taken for sums or notes", rows.below),
    ):
        if left:
            notes.append(f"{words}: {in_runs(left)}.")
    if ignored := columns.ignored(bolts):
        notes.append(f"Columns ignored: {', '.join(ignored)}.")
    cautions = [
        f"{name}, {sheet.place(r)}: this bolt has no coordinates and is left out, though others "
        "follow it. If it is a bolt, type its x and y."
        for r in rows.spare
        if r < bolts[-1]
    ]
    cautions += [f"{name}, {text}" for text in columns.doubts(bolts)]
    strengths = values["strength"][:count] if "strength" in values else None
    diameter = None if strengths else values.get("diameter", [None])[0]
    return Coordinates(
        xy[:count],
        strengths,
        diameter,
        tuple(notes),
        tuple(Question(text, "file") for text in cautions[:10]),
        sheet.name,
    )
