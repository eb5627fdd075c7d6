"""The Check view: one cell of the Manual, a file's cells, or the revision between two builds."""

import re
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import BaseModel

from tablegen.aisc import manual, weld_tables
from tablegen.audit import since
from tablegen.audit.check import SKIPPED, Checked
from tablegen.audit.diff import Difference
from tablegen.audit.findings import check_files
from tablegen.audit.layouts.names import Flags
from tablegen.audit.revision_words import in_a_sentence, listings_of
from tablegen.connection.cell import cell_of
from tablegen.files.letterhead import revision_in_words
from tablegen.files.sheet_reader import read_sheets
from tablegen.model.errors import InputError
from tablegen.model.weld_shapes import SHAPES
from tablegen.tables.verdicts import TOLERANCE, VERDICTS, counted
from tablegen.web.grids import MOST_ROWS, listing_data, sheet_data
from tablegen.web.uploads import Uploaded, Uploads

ORDER_BY_DATE = (
    "The file with the earlier date is taken as the old build, and a copy can have any date. If "
    "that is the wrong way round, falls show as rises: press Swap old and new."
)
MOST_SHEETS = 12  # that are shown
OF_A_CELL = "table", "rows", "pitch", "ex", "k", "a", "angle"
OF_A_PAGE = "rows", "pitch", "angle"  # what a pasted page may leave unsaid
TABLES = {
    **{number: manual.describe(number) for number in manual.TABLES},
    **{
        n: f"Table {n} ({manual.EDITION}): {weld_tables.IN_WORDS[shape]}"
        for shape, n in SHAPES.items()
    },
}


class CheckAsked(BaseModel):
    """The text of the view's boxes, and its files: none, one to check, or two to compare."""

    boxes: dict[str, str] = {}
    files: list[Uploaded] = []
    is_swapped: bool = False  # whether the user has turned the old and the new build around

    def given(self, names: tuple[str, ...]) -> dict[str, str]:
        return {name: text for name in names if (text := self.boxes.get(name, "").strip())}


def one_cell(asked: CheckAsked) -> dict[str, Any]:
    cell = cell_of(asked.given(OF_A_CELL))
    return {"lines": cell.in_words(), "warnings": cell.connection.verdict.warnings}


def of_the_files(asked: CheckAsked, uploads: Uploads) -> dict[str, Any]:
    if not 1 <= len(asked.files) <= 2:
        raise InputError("choose one file to check, or two builds to compare.")
    with uploads.each_on_disk(asked.files) as paths:
        return _revision(paths, asked.is_swapped) if paths[1:] else _checked(paths[0], asked)


def _checked(path: Path, asked: CheckAsked) -> dict[str, Any]:
    flags = Flags.read(asked.given(OF_A_PAGE), asked.boxes.get("table") or None)
    findings = check_files([path], flags, TOLERANCE, None)
    skipped = f"; {len(findings.skipped):,} skipped" if findings.skipped else ""
    return {
        "verdict": f"{path.name}, {counted(findings.counts)}{skipped}.",
        "state": "bad" if findings.failed else "warned" if findings.skipped else "good",
        "notes": [*findings.explanations, *findings.remarks(), *findings.notes],
        "sheets": _marked_sheets(findings.checked[0]),
    }


def _marked_sheets(checked: Checked) -> list[dict[str, Any]]:
    """Marks each cell with its verdict. A long sheet is shown from just above its worst cell."""
    cells, shown = checked.cells, []
    sheets = {sheet.name: sheet for sheet in read_sheets(checked.path)}
    numbers, rows, columns = (cells.column(name) for name in ("sheet", "row", "column"))
    values = cells.column("value")
    worst_first = np.concatenate([checked.inexact, np.arange(len(rows))])
    for number in list(dict.fromkeys(numbers[worst_first].tolist()))[:MOST_SHEETS]:
        sheet, on_the_sheet = sheets[cells.sheet_name(number)], numbers == number
        worst = int(rows[worst_first[on_the_sheet[worst_first]][0]])
        first = 0 if worst < MOST_ROWS else worst - MOST_ROWS // 10
        in_view = (
            on_the_sheet
            & (checked.verdicts != SKIPPED)
            & (first <= rows)
            & (rows < first + MOST_ROWS)
        )
        marks = {
            f"{rows[i] + 1},{columns[i]}": [
                VERDICTS[checked.verdicts[i]],
                _in_words(checked, i, values[i]),
            ]
            for i in np.flatnonzero(in_view).tolist()
        }
        span = range(first, min(first + MOST_ROWS, len(sheet)))
        shown.append(
            sheet_data(sheet, span, int(columns[on_the_sheet].max()) + 1) | {"marks": marks}
        )
    return shown


def _in_words(checked: Checked, row: int, value: float) -> str:
    is_high = VERDICTS[checked.verdicts[row]] == "differs" and value > checked.computed[row]
    remark = checked.known.get(row) or ("This cell is unconservative." if is_high else "")
    return f"Computed: {checked.computed[row]:.5g}. {remark}".strip()


def _revision(paths: list[Path], is_swapped: bool) -> dict[str, Any]:
    """Compares two builds, which come oldest file first.

    A copy has a newer date than its original. So revisions such as A and B overrule the dates.
    """
    difference = Difference(paths[0], paths[1], since.TOLERANCE)
    old, new = (_in_order(side.revision) for side in difference.sides)
    by_revision = bool(old and new and old != new and old[0] == new[0])
    if (by_revision and old > new) != is_swapped:
        paths = paths[::-1]
        difference = Difference(paths[0], paths[1], since.TOLERANCE)
    old_name, new_name = (
        path.name + (f" ({revision_in_words(side.revision)})" if side.revision else "")
        for path, side in zip(paths, difference.sides, strict=True)
    )
    counts = ", ".join(f"{count:,} {name}" for name, count in difference.counts.items())
    notes = [f"Edited: {place}: {reason}" for _, place, reason in difference.edits]
    if difference and not (by_revision or is_swapped):
        notes.insert(0, ORDER_BY_DATE)
    has_changes = any(difference.revisions.tables)
    summary = in_a_sentence(difference.revisions) if has_changes else f"Cells: {counts}."
    return {
        "verdict": f"From {old_name} to {new_name}. {summary}",
        "state": "warned" if difference else "good",
        "notes": [
            *notes,
            *([f"If a changed connection counts as a new cell: {counts}."] if has_changes else []),
        ],
        "listings": list(
            map(listing_data, listings_of(difference.revisions) if difference.revisions else [])
        ),
    }


def _in_order(revision: str) -> tuple[str, int] | tuple[()]:
    """Ranks a revision that is one letter or a number. Any other has no rank."""
    if not (
        match := re.fullmatch(r"(?i)(?:rev(?:ision|\.)? ?)?([a-z]|[0-9]{1,4})", revision.strip())
    ):
        return ()
    return ("number", int(match[1])) if match[1].isdecimal() else ("letter", ord(match[1].upper()))
