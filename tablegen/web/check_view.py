"""The Check view: one cell of the Manual, a file's cells, or the revision between two builds."""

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
from tablegen.files.sheet_reader import read_sheets
from tablegen.model.errors import InputError
from tablegen.model.weld_shapes import SHAPES
from tablegen.tables.verdicts import TOLERANCE, VERDICTS, counted
from tablegen.web.grids import MOST_ROWS, listing_data, sheet_data
from tablegen.web.uploads import Uploaded, Uploads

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

    def given(self, names: tuple[str, ...]) -> dict[str, str]:
        return {name: text for name in names if (text := self.boxes.get(name, "").strip())}


def one_cell(asked: CheckAsked) -> dict[str, Any]:
    cell = cell_of(asked.given(OF_A_CELL))
    return {"lines": cell.in_words(), "warnings": cell.connection.warnings}


def of_the_files(asked: CheckAsked, uploads: Uploads) -> dict[str, Any]:
    if not 1 <= len(asked.files) <= 2:
        raise InputError("choose one file to check, or two builds to compare.")
    with uploads.each_on_disk(asked.files) as paths:
        return _revision(*paths) if paths[1:] else _checked(paths[0], asked)


def _checked(path: Path, asked: CheckAsked) -> dict[str, Any]:
    flags = Flags.read(asked.given(OF_A_PAGE), asked.boxes.get("table") or None)
    findings = check_files([path], flags, TOLERANCE, None)
    skipped = f"; {len(findings.skipped):,} skipped" if findings.skipped else ""
    return {
        "verdict": f"{counted(findings.counts)}{skipped}.",
        "state": "bad" if findings.failed else "warned" if findings.skipped else "good",
        "notes": [*findings.explanations, *findings.remarks(), *findings.notes],
        "sheets": _marked_sheets(findings.checked[0]),
    }


def _marked_sheets(checked: Checked) -> list[dict[str, Any]]:
    """Marks each cell with its verdict. A long sheet is shown from just above its worst cell."""
    cells, shown = checked.cells, []
    sheets = {sheet.name: sheet for sheet in read_sheets(checked.path)}
    numbers, rows, columns = (cells.column(name) for name in ("sheet", "row", "column"))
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
                f"Computed: {checked.computed[i]:.5g}. {checked.known.get(i, '')}".strip(),
            ]
            for i in np.flatnonzero(in_view).tolist()
        }
        span = range(first, min(first + MOST_ROWS, len(sheet)))
        shown.append(
            sheet_data(sheet, span, int(columns[on_the_sheet].max()) + 1) | {"marks": marks}
        )
    return shown


def _revision(old: Path, new: Path) -> dict[str, Any]:
    difference = Difference(old, new, since.TOLERANCE)
    counts = ", ".join(f"{count:,} {name}" for name, count in difference.counts.items())
    has_changes = any(difference.revisions.tables)
    edits = [f"Edited: {place}: {reason}" for _, place, reason in difference.edits]
    return {
        "verdict": f"From {old.name} to {new.name}: {counts}.",
        "state": "warned" if difference else "good",
        "notes": [*([in_a_sentence(difference.revisions)] if has_changes else []), *edits],
        "listings": list(
            map(listing_data, listings_of(difference.revisions) if difference.revisions else [])
        ),
    }
