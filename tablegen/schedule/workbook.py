"""A selection as a workbook to work from, under the firm's heading."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from tablegen.aisc.notes import NOT_AISC, not_checked
from tablegen.files.canvas import Canvas, Styled, new_workbook
from tablegen.files.letterhead import Look
from tablegen.files.listing import Force, Listing
from tablegen.files.sheet import Cell, Damaged, letters
from tablegen.files.styles import BODY, HEADER, NOTE, SUBTITLE, TITLE, Style, text_height
from tablegen.files.units import find_unit
from tablegen.inputs.layouts.grid import Grid
from tablegen.model.progress import Advance, Progress, unwatched
from tablegen.model.wording import sentence
from tablegen.schedule import report, types_and_beams
from tablegen.schedule.selection import OF_A_BEAM_END, Selection
from tablegen.tables.workbook.paginator import letterhead

TEXT = replace(BODY, size=9, rules="b")
ALARM = replace(SUBTITLE, color="B3261E")
VERDICT_STYLES = {"OK": SUBTITLE, "OPEN": replace(SUBTITLE, color="8A5A00")}
FILLS = {"NOT CARRIED": "F8CBAD", "OPEN": "FFF2CC", "OK": None}
THEIRS = "F1F3F6"  # the fill of the headings that are the schedule's own
HIDDEN = "Connections", "Loads"
ASIDE = (
    "Two sheets are hidden, so that they do not print. Connections has each mark's case and limit "
    "state beside your own columns, and Loads has each load as it was understood. To see them, "
    "right-click a sheet's tab, and choose Unhide."
)
NARROWEST, WIDEST = 7, 34  # characters, of a column


def write_workbook(path: Path, selection: Selection, progress: Progress = unwatched) -> None:
    look, verdict = selection.config.look, report.verdict(selection)
    first = [f"{label}: {text}" for label, text in report.raised(selection)]
    remarks = [*first, ASIDE, *map(report.in_print, selection.notes)]
    remarks += [not_checked(selection.unchecked), *look.notes, NOT_AISC]
    with progress("Listing the marks", 0):
        supports = types_and_beams.supports_and_copes(selection)
        sheets = {
            "Types": types_and_beams.types(selection),
            (marks := types_and_beams.marks(selection)).title: marks,
            **({supports.title: supports} if supports.rows else {}),
            "Summary": replace(report.counts(selection), notes=remarks),
            "Connections": _connections(selection),
            "Loads": report.loads(selection, report.MOST_LOADS_PRINTED),
        }
    rows = sum(len(listing.rows) for listing in sheets.values())
    with progress("Writing the workbook", rows) as advance, new_workbook(path) as book:
        for name, listing in sheets.items():
            canvas = Canvas(book, name, _widths(listing), look)
            canvas.fit_width(landscape=name == "Connections")
            canvas.sheet.sheet_state = "hidden" if name in HIDDEN else "visible"
            _write_sheet(canvas, look, verdict, first if name == "Types" else [], listing, advance)
            canvas.close()


def _connections(selection: Selection) -> Listing:
    """Lists each mark's choice, and beside it the schedule's own row of its governing load."""
    schedule = selection.schedule
    unit = selection.config.units.force
    rows = []
    theirs = {source.grid: _their_columns(source.grid) for source in schedule.origins}
    titles = list(dict.fromkeys(title for columns in theirs.values() for title in columns))
    for mark in np.argsort(selection.carried, kind="stable").tolist():
        result = selection.result(mark)
        load = selection.load(selection.governing.row[mark])
        state = result["status"].upper()
        demand = load["p"] or abs(load["m"])
        said = list(map(report.in_print, result["warnings"]))
        if result["remark"] and result["remark"] not in " ".join(said):
            said = list(dict.fromkeys([*said, *map(sentence, schedule.remarks_by_mark[mark])]))
        if result["reason"]:
            state = "NOT CARRIED"
            said = [sentence(result["reason"]), *said]
        strength = demand / result["utilization"] if result["utilization"] else None
        grid, r = schedule.row_of(selection.governing.row[mark])
        their_cells = [_shown(grid.sheet.cell(r, theirs[grid].get(title))) for title in titles]
        row = [result["mark"], state, result["table"], result["pattern"], result["bolts"]]
        row += [report.rated_bolt(result["bolt"], result["design"])]
        row += [_shown(result[key]) for key in OF_A_BEAM_END] if selection.has_beams else []
        row += [result["case"], result["source"], demand]
        row += [strength, result["utilization"], result["limit_state"], " ".join(said)]
        rows.append(row + their_cells)
    header = ["Mark", "Status", "Table", "Pattern", "Bolts", "Bolt"]
    length = selection.config.units.length
    header += ["Beam", f"Plate, {length}", f"Weld, {length}"] if selection.has_beams else []
    header += ["Case", "From", f"Demand, {unit}"]
    header += [f"Strength, {unit}", "Utilization", "Limit state", "Warnings", *titles]
    notes = [
        "A mark that is not carried shows its best candidate. The columns after Warnings are the "
        "schedule's own, from the row of the load that governs. Summary has every question, "
        "and what was not checked."
    ]
    return Listing("Connections", rows, header, notes)


def _their_columns(grid: Grid) -> dict[str, int]:
    """Finds the schedule's columns that hold anything, and gives each a heading of its own."""
    by_title = dict[str, int]()
    for c, column in enumerate(grid.sheet.columns):
        if column.filled[grid.top + 1 :].any():
            title = grid.title(c) or f"Column {letters(c)}"
            if (unit := grid.sheet.cell(grid.top + 1, c)) and find_unit(str(unit)):
                title += f" ({unit})"
            by_title[f"{title} {letters(c)}" if title in by_title else title] = c
    return by_title


def _shown(cell: Cell) -> Cell:
    """Gives a CSV's plain number as a number. Any other text, such as 007, stays as it is."""
    if isinstance(cell, str) and re.fullmatch(r"-?(0|[1-9]\d{0,11})(\.\d+)?(e[-+]?\d\d?)?", cell):
        return _Theirs(cell)
    return _Theirs(cell) if isinstance(cell, float) else None if isinstance(cell, Damaged) else cell


class _Theirs(float):
    """A number from the user's own column, which is shown with all of its figures."""


def _widths(listing: Listing) -> list[float]:
    widths: list[float] = []
    for c, title in enumerate(listing.header):
        texts = (row[c] for row in listing.rows[:2000] if isinstance(row[c], str))
        longest = max(map(len, texts), default=0)
        of_the_heading = max(map(len, title.split())) + 3  # with the filter's arrow
        widths.append(min(max(0.95 * longest + 2, of_the_heading, NARROWEST), WIDEST))
    widths[-1] += max(90 - sum(widths), 0)
    return widths


def _write_sheet(
    canvas: Canvas, look: Look, verdict: str, raised: list[str], listing: Listing, advance: Advance
) -> None:
    """Writes a listing as a table with a filter, whose heading and first column stay in view."""
    lines = [(line.text, line.style) for line in letterhead(look)]
    lines += [(f"Connection schedule: {listing.title[0].lower()}{listing.title[1:]}", TITLE)]
    lines += [(verdict, VERDICT_STYLES.get(verdict.split()[0], ALARM))]
    lines += [(text, BODY) for text in raised]
    top = len(lines) + bool(look.logo) + 1
    canvas.sheet.freeze_panes = None if raised else f"B{top + 1}"  # they might fill the window
    canvas.sheet.print_title_rows = f"{top}:{top}"
    last = f"{letters(len(listing.header) - 1)}{top + len(listing.rows)}"
    canvas.sheet.auto_filter.ref = f"A{top}:{last}"
    if look.logo:
        canvas.picture(look.logo, 1, (180, 36))
        canvas.add(height=30)
    for text, style in lines:
        canvas.paragraph(text, style)
    header = list(listing.header)
    last_of_ours = header.index("Warnings") if "Warnings" in header else len(header)
    ours, theirs = replace(HEADER, align="left"), replace(HEADER, align="left", fill=THEIRS)
    canvas.add([(text, theirs if c > last_of_ours else ours) for c, text in enumerate(header)], 25)
    for row in listing.rows:
        _write_row(canvas, row)
        advance(1)
    canvas.add(height=8)
    for text in listing.notes:
        canvas.paragraph(text, NOTE)


@cache
def _styles(fill: str | None) -> tuple[Style, Style]:
    text = replace(TEXT, fill=fill)
    return text, replace(text, number="0.000", wrap=False)


def _write_row(canvas: Canvas, row: Sequence[Any]) -> None:
    is_failed = types_and_beams.NOT_CARRIED in row[2:]
    is_open = types_and_beams.OPEN_BY in str(row[-1])
    text, decimal = _styles(
        FILLS.get("NOT CARRIED" if is_failed else "OPEN" if is_open else row[1])
    )
    cells_and_widths = zip(row, canvas.widths, strict=True)
    long = (
        text_height(cell, TEXT, width - 1)
        for cell, width in cells_and_widths
        if isinstance(cell, str) and len(cell) > width
    )
    cells: list[Styled] = [
        (float(cell), text)
        if isinstance(cell, _Theirs)
        else (float(cell), replace(decimal, number="0.0"))
        if isinstance(cell, Force)
        else (None if cell == "" else cell, decimal if isinstance(cell, float) else text)
        for cell in row
    ]
    canvas.add(cells, max(long, default=13))
