"""`tablegen select`"""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from tablegen.aisc.notes import not_checked
from tablegen.cli import console
from tablegen.cli.progress import progress
from tablegen.connection.outputs import REPORTS, write_document
from tablegen.files.staging import staged
from tablegen.files.text import read_bytes
from tablegen.inputs.layouts.keys import read_flags
from tablegen.inputs.schedules.reader import Proposal
from tablegen.model import limits
from tablegen.model.errors import InputError, quoted
from tablegen.model.verdict import STATED
from tablegen.schedule import report
from tablegen.schedule.layout_file import layout_text
from tablegen.schedule.selection import Selection, proposal_for
from tablegen.tables.config import read_config

ENDINGS = {"output": ("csv", "xlsx"), "report": REPORTS, "save-layout": ("toml",)}
MOST_MARKS_SHOWN = 25
MOST_LOADS_SHOWN = 40


def run(
    config: Path, schedule: Path, flags: dict[str, Any], outputs: dict[str, Path], as_json: bool
) -> int:
    for name, path in outputs.items():
        console.file_kind(path, f"--{name}", ENDINGS[name])
    read = read_config(config)
    columns = _columns(flags.pop("columns", ()))
    design = flags.pop("design", None)
    keys = read_flags(read.units, "command line", **flags, columns=columns)
    layout_file = outputs.pop("save-layout", None)
    with progress("Opening the schedule", 0):
        proposal = proposal_for(read, schedule, keys, is_saving=bool(layout_file))
    named = proposal.request.keys.given(("layout", "members")).values()
    inputs = [*read.inputs, schedule, *map(Path, named)]
    for_a_pdf = any(path.suffix.lower() == ".pdf" for path in outputs.values())
    try:
        selection = Selection(read, proposal, design, progress, for_a_pdf)
    except InputError:
        if layout_file:
            _save_layout(layout_file, proposal, layout_text(proposal, None, ()), inputs)
        raise
    console.tell_raised(selection.verdict)
    if layout_file:
        text = layout_text(proposal, selection.schedule, selection.left_over)
        _save_layout(layout_file, proposal, text, inputs)
    with staged(list(outputs.values()), inputs) as partial:
        for path in outputs.values():
            _write(selection, partial[path], path.suffix.lower()[1:])
    for path in outputs.values():
        console.tell(f"Wrote {path}")
    if as_json:
        with progress("Writing the JSON", 0):
            result = report.as_json(selection)
        console.say_json(result)
    else:
        is_short = len(selection.names) <= MOST_MARKS_SHOWN
        _print(selection, in_full=is_short and not outputs, is_written=bool(outputs))
    return selection.verdict.exit_status


def _save_layout(path: Path, proposal: Proposal, text: str, inputs: list[Path]) -> None:
    """Writes a layout. An earlier one may have been corrected by hand, so it is kept beside it."""
    texts = {path: text.encode(errors="replace")}
    if given := proposal.request.keys.layout:
        inputs = [path for path in inputs if path != Path(given)]
    if path.is_file() and (earlier := read_bytes(path, limits.CONFIG_BYTES)) != texts[path]:
        texts[path.with_name(f"{path.name}.bak")] = earlier
    with staged(list(texts), inputs) as partial:
        for target, content in texts.items():
            partial[target].write_bytes(content)
    kept = f" The earlier one is now {path}.bak." if len(texts) > 1 else ""
    console.tell(console.wrapped(f'Wrote {path}. Check it, and then give --layout "{path}".{kept}'))


def _write(selection: Selection, path: Path, kind: str) -> None:
    if kind in REPORTS:
        from tablegen.schedule.package import package_of

        package = package_of(selection, kind == "pdf", progress)
        with progress("Setting the package", 0):
            cautions = write_document(path, kind, package)
        for text in cautions:
            console.tell(f"warning: {text}")
    elif kind == "xlsx":
        from tablegen.schedule.workbook import write_workbook

        write_workbook(path, selection, progress)
    else:
        with progress("Writing the CSV", 0):
            report.write_csv(path, selection)


def _columns(given: Iterable[str]) -> dict[str, list[str]]:
    headings = defaultdict(list)
    for text in given:
        role, _, title = text.partition("=")
        if not (role.strip() and title.strip()):
            raise InputError(
                f'--column {quoted(text)}: write it as ROLE=HEADING, such as "shear=Vu".'
            )
        headings[role.strip()].append(title.strip())
    return dict(headings)


def _print(selection: Selection, in_full: bool, is_written: bool) -> None:
    listings = [report.not_carried(selection, MOST_MARKS_SHOWN), report.counts(selection)]
    listings.insert(1, report.remarks(selection, MOST_MARKS_SHOWN))
    listings.insert(1, report.not_typical(selection, MOST_MARKS_SHOWN))
    if in_full:
        listings.insert(1, report.chosen(selection))
        listings.append(report.loads(selection, MOST_LOADS_SHOWN))
    for listing in listings:
        if listing.rows:
            console.listing(listing)
    for note in *selection.notes, not_checked(selection.unchecked):
        console.paragraph(note)
    if statement := selection.config.answers.statement:
        console.paragraph(f"{STATED}: {statement}.")
    if not (in_full or is_written):
        console.say("To see each mark's connection, give -o chosen.xlsx, or --json.")
    console.paragraph(report.verdict(selection))
