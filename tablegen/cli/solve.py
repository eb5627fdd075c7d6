"""`tablegen solve`"""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tablegen.aisc import calculation
from tablegen.aisc.notes import PLASTIC_LIMIT, not_checked
from tablegen.cli import console
from tablegen.connection.cell import Cell, cell_of
from tablegen.connection.file import read_connection
from tablegen.connection.kinds import report_of
from tablegen.connection.outputs import ENDINGS, write_outputs
from tablegen.connection.report.document import raised_in
from tablegen.connection.report.report import Report
from tablegen.model.errors import InputError
from tablegen.model.wording import many

MOST_CASES_SHOWN, MOST_ROWS_SHOWN = 8, 48


def run(
    file: Path | None,
    flags: dict[str, str],
    method: str | None,
    steps: bool,
    outputs: dict[str, Path],
    as_json: bool,
) -> int:
    for name, path in outputs.items():
        console.file_kind(path, f"--{name}", ENDINGS[name])
    if file and flags:
        flag = next(iter(flags)).replace("_", "-")
        raise InputError(f"--{flag} describes a table cell. Give either a file or such flags.")
    asked = method, "interaction" in outputs
    cell = None if file else cell_of(flags, *asked)
    connection = cell.connection if cell else read_connection(file or "").asked(*asked)
    console.tell_raised(connection.verdict)
    report = report_of(connection)
    for text in write_outputs(report, outputs, steps):
        console.tell(f"warning: {text}")
    if as_json:
        console.say_json(report.as_json(steps) | ({"cell": cell.as_json()} if cell else {}))
    elif cell and not (steps or "load" in flags):
        _print_a_cell(cell)
    else:
        _print(report, steps)
    for path in outputs.values():
        console.tell(f"Wrote {path}")
    return connection.verdict.exit_status


def _print_a_cell(cell: Cell) -> None:
    for text in cell.in_words():
        console.say(text)
    if cell.connection.rated and cell.connection.unchecked:
        console.paragraph(not_checked(cell.connection.unchecked))
    if cell.connection.method == "plastic":
        console.paragraph(PLASTIC_LIMIT)
    verdict = cell.connection.verdict
    for text in verdict.notes:
        console.paragraph(text)
    if verdict.status:
        console.paragraph(f"{verdict.opening}.")
    warned = f"See {many(len(verdict.raised), 'line')} above. " if verdict.raised else ""
    console.say(f"{warned}--steps has the forces and the other methods.")


def _print(report: Report[Any], steps: bool) -> None:
    """Prints the checks first; or where nothing is rated, the comparison of methods."""
    connection, checks = report.connection, report.checks()
    if checks:
        console.listing(checks, "<<<>>><")
        for listing in report.cases(None if steps else MOST_CASES_SHOWN):
            console.listing(listing, "<>")
    if steps or not checks:
        for listing in report.inputs(), *report.requirements():
            console.listing(listing)
        _print_lines(connection.worked.sections if connection.worked else [])
        proof, appendix = list(report.proof()), list(report.appendix(steps))
        for listing in [*proof, *appendix] if checks else [*appendix, *proof]:
            if steps or len(listing.rows) <= MOST_ROWS_SHOWN:
                console.listing(listing, "<>")
    for text in *connection.notes, *connection.verdict.notes, *report.understood():
        console.paragraph(text)
    if connection.unchecked:
        console.paragraph(not_checked(connection.unchecked))
    for label, text in raised_in(connection.verdict, connection.answers):
        console.paragraph(f"{label}: {text}")
    console.say(report.verdict())


def _print_lines(sections: Sequence[calculation.Passage]) -> None:
    for title, entries in sections:
        console.say(title)
        for entry in entries:
            if isinstance(entry, str):
                console.paragraph(entry, "  ")
            elif (
                len(whole := f"  {entry.as_text:<44}  {entry.meaning} ({entry.source})")
                <= console.width()
            ):
                console.say(whole)
            else:
                console.paragraph(entry.as_text, "  ")
                console.paragraph(f"{entry.meaning} ({entry.source})", " " * 8)
        console.say()
