"""`tablegen check`"""

from pathlib import Path
from typing import Any

from tablegen.aisc.notes import PLASTIC_LIMIT
from tablegen.audit.findings import Findings, check_files
from tablegen.audit.layouts.names import Flags
from tablegen.cli import console
from tablegen.model.errors import InputError
from tablegen.model.wording import many
from tablegen.tables.kinds import KINDS
from tablegen.tables.verdicts import counted, in_words

MOST_SHOWN = {"differs": 100, "close": 10}
TITLES = {"differs": "Cells that differ", "close": "Cells that are close"}
HEADER = ("Place", "Published", "Computed", "scipy", "Off by", "Published is", "Cell")
FIELDS = dict.fromkeys(
    name for kind in KINDS for name in (*kind.reading.fields, *kind.reading.axes)
)


def run(
    files: list[Path],
    flags: dict[str, Any],
    table: str | None,
    percent: str,
    output: Path | None,
    as_json: bool,
) -> int:
    if output:
        console.file_kind(output, "--output", ("csv", "xlsx"))
    if not files and (flags or table):
        raise InputError("these flags describe a file's values. Name the file.")
    findings = check_files(files, Flags.read(flags, table), console.read_percent(percent), output)
    if as_json:
        console.say_json(findings.as_json())
    else:
        _print(findings)
        if output:
            console.say(f"Wrote {output}")
    return int(findings.failed)


def _row(cell: dict[str, Any], name_files: bool) -> tuple[str, ...]:
    what = in_words({name: cell.get(name) for name in FIELDS})
    if cell["quantity"] != "C":
        what = f"{cell['quantity']}: {what}"
    if isinstance(cell.get("computed_limit_state"), str):
        what = f"limit state {cell['limit_state']}, and not {cell['computed_limit_state']}; {what}"
    if isinstance(cell.get("note"), str):
        what += f". Known difference: {cell['note']}"
    return (
        f"{Path(cell['file']).name}, {cell['place']}" if name_files else cell["place"],
        f"{cell['published']:g}",
        f"{cell['computed']:.4f}",
        f"{cell['scipy']:.4f}".replace("nan", "-"),
        f"{cell['percent']:+.2f}%",
        "the same"
        if abs(cell["percent"]) < 0.002
        else "UNCONSERVATIVE"
        if cell["published_above_exact"]
        else "conservative",
        what,
    )


def _print(findings: Findings) -> None:
    several = len(findings.checked) > 1
    for verdict, most in MOST_SHOWN.items():
        if findings.counts[verdict]:
            console.say(f"{TITLES[verdict]}, worst first:")
            cells = findings.worst(verdict, most).to_dict("records")
            console.table([HEADER, *(_row(cell, several) for cell in cells)], "<>>>><")
            console.more(findings.counts[verdict], most, "-o and --json give them all")
            console.say()
    if several:
        for checked_file in findings.checked:
            console.say(f"{checked_file.path}: {counted(checked_file.counts)}.")
    left = f"; {len(findings.skipped):,} skipped" if findings.skipped else ""
    left += f"; {many(len(findings.edits), 'edit')} beside the values" if findings.edits else ""
    console.say(f"{counted(findings.counts)} (tolerance {100 * findings.tolerance:g}%){left}.")
    for note in *findings.explanations, *findings.remarks(), *findings.notes:
        console.paragraph(note)
    if findings.has_plastic:
        console.paragraph(PLASTIC_LIMIT)
