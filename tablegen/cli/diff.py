"""`tablegen diff`"""

from pathlib import Path
from typing import Any

from tablegen.audit.diff import Difference
from tablegen.audit.findings import by_cause
from tablegen.audit.revision_words import in_a_sentence, listings_of
from tablegen.audit.selections import SelectionDifference, read_selection
from tablegen.cli import console
from tablegen.cli.progress import progress
from tablegen.files.staging import staged
from tablegen.files.wording import many
from tablegen.model.errors import InputError
from tablegen.tables.kinds import KINDS
from tablegen.tables.verdicts import in_words

MOST_SHOWN, MOST_AFTER_A_REVISION = 40, 5
RESULTS = ("status", "table", "quantity", "old", "new")


def run(old: Path, new: Path, percent: str, output: Path | None, as_json: bool) -> int:
    kind = console.file_kind(output, "--output", ("csv", "xlsx")) if output else ""
    tolerance = console.read_percent(percent)
    with progress("Comparing", 0):
        found = _difference(old, new, tolerance)
    if output:
        beside = [path.with_name(path.stem + k.rows.ending) for path in (old, new) for k in KINDS]
        inputs = [old, new, *(beside if ".csv" in (old.suffix, new.suffix) else ())]
        with progress("Writing", 0), staged([output], inputs) as partial:
            _write(found, partial[output], kind)
        console.tell(f"Wrote {output}")
    if isinstance(found, SelectionDifference):
        return _report_marks(found, as_json)
    return _report_cells(found, as_json)


def _difference(old: Path, new: Path, tolerance: float) -> Difference | SelectionDifference:
    """Compares two builds; or, if they are not builds, two results of `select`."""
    try:
        return Difference(old, new, tolerance)
    except InputError:
        before, after = read_selection(old), read_selection(new)
        if before is None and after is None:
            raise
    if before is None or after is None:
        chosen, other = (new, old) if before is None else (old, new)
        raise InputError(
            f"{chosen} is a result of `tablegen select`, and {other} is not. Give two builds, or "
            "two such results."
        )
    return SelectionDifference(before, after, tolerance)


def _write(found: Difference | SelectionDifference, path: Path, kind: str) -> None:
    from tablegen.audit import revision_files

    if isinstance(found, SelectionDifference):
        revision_files.write_marks(path, kind, found)
    elif kind == "csv":
        revision_files.write_csv(path, found.revisions)
    else:
        revision_files.write_workbook(path, found.revisions)


def _report_marks(found: SelectionDifference, as_json: bool) -> int:
    if as_json:
        console.say_json(found.as_json())
    else:
        if found.changes:
            console.listing(found.listing(MOST_SHOWN))
        console.say(f"Marks: {', '.join(f'{n:,} {name}' for name, n in found.counts.items())}.")
    return int(bool(found.changes))


def _report_cells(found: Difference, as_json: bool) -> int:
    in_both = [remark for remark in found.remarks("edits") if remark not in found.edits]
    for line in *by_cause("skipped", found.remarks("skipped")), *by_cause("edited", in_both):
        console.tell(f"warning: {line}")
    if as_json:
        console.say_json(found.as_json())
        return int(bool(found))
    for listing in listings_of(found.revisions) if found.revisions else []:
        console.listing(listing)
    _list_cells(
        found,
        MOST_AFTER_A_REVISION if any(one.inputs for one in found.revisions.tables) else MOST_SHOWN,
    )
    for line in by_cause("Edited", found.edits):
        console.paragraph(line)
    if any(found.revisions.tables):
        console.say(in_a_sentence(found.revisions))
        if found.counts["removed"] and any(one.fell + one.rose for one in found.revisions.tables):
            console.say("By connection, a cell with other inputs is one removed and one added:")
    counts = ", ".join(f"{count:,} {name}" for name, count in found.counts.items())
    edits = f"; {many(len(found.edits), 'edit')} beside the values" if found.edits else ""
    console.say(f"{counts} (tolerance {100 * found.tolerance:g}%){edits}.")
    return int(bool(found))


def _list_cells(found: Difference, most: int) -> None:
    if found.counts["changed"]:
        console.say("Changed, worst first:")
        rows = [
            (
                cell["new_place"],
                f"{cell['old']:.6g}",
                f"{cell['new']:.6g}",
                f"{change:+.3%}",
                _what(cell),
            )
            for cell, change in zip(
                found.records("changed", most), found.change(*found.changed), strict=False
            )
        ]
        console.table([("Place in NEW", "Old", "New", "Change", "Cell"), *rows], "<>>><")
        console.more(found.counts["changed"], most, "--json gives them all")
    for status, side in ("added", "new"), ("removed", "old"):
        if found.counts[status]:
            console.say(f"{status.title()}:")
            cells = found.records(status, most)
            console.table(
                [(cell[f"{side}_place"], f"{cell[side]:.6g}", _what(cell)) for cell in cells], "<><"
            )
            console.more(found.counts[status], most, "--json gives them all")


def _what(cell: dict[str, Any]) -> str:
    fields = {name: value for name, value in cell.items() if not name.startswith(RESULTS)}
    what = f"{cell['quantity']} in {cell['table'][:40]}: {in_words(fields)}"
    before, after = cell["old_limit_state"], cell["new_limit_state"]
    return f"{before} is now {after}; {what}" if before and after and before != after else what
