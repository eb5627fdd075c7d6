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
from tablegen.model.errors import InputError
from tablegen.model.wording import many
from tablegen.tables.kinds import KINDS
from tablegen.tables.verdicts import in_words

MOST_SHOWN, MOST_AFTER_A_REVISION = 40, 5
RESULTS = ("status", "table", "quantity", "old", "new")


def run(old: Path, new: Path, percent: str, output: Path | None, as_json: bool) -> int:
    kind = console.file_kind(output, "--output", ("csv", "xlsx")) if output else ""
    tolerance = console.read_percent(percent)
    with progress("Comparing", 0):
        difference = _difference(old, new, tolerance)
    if output:
        beside = [path.with_name(path.stem + k.rows.ending) for path in (old, new) for k in KINDS]
        inputs = [old, new, *(beside if ".csv" in (old.suffix, new.suffix) else ())]
        with progress("Writing", 0), staged([output], inputs) as partial:
            _write(difference, partial[output], kind)
        console.tell(f"Wrote {output}")
    if isinstance(difference, SelectionDifference):
        return _report_marks(difference, as_json)
    return _report_cells(difference, as_json)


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


def _write(difference: Difference | SelectionDifference, path: Path, kind: str) -> None:
    from tablegen.audit import revision_files

    if isinstance(difference, SelectionDifference):
        revision_files.write_marks(path, kind, difference)
    elif kind == "csv":
        revision_files.write_csv(path, difference.revisions)
    else:
        revision_files.write_workbook(path, difference.revisions)


def _report_marks(difference: SelectionDifference, as_json: bool) -> int:
    if as_json:
        console.say_json(difference.as_json())
    else:
        if difference.changes:
            console.listing(difference.listing(MOST_SHOWN))
        console.say(
            f"Marks: {', '.join(f'{n:,} {name}' for name, n in difference.counts.items())}."
        )
    return int(bool(difference.changes))


def _report_cells(difference: Difference, as_json: bool) -> int:
    in_both = [remark for remark in difference.remarks("edits") if remark not in difference.edits]
    for line in *by_cause("skipped", difference.remarks("skipped")), *by_cause("edited", in_both):
        console.tell(f"warning: {line}")
    if as_json:
        console.say_json(difference.as_json())
        return int(bool(difference))
    for listing in listings_of(difference.revisions) if difference.revisions else []:
        console.listing(listing)
    _list_cells(
        difference,
        MOST_AFTER_A_REVISION
        if any(table.inputs for table in difference.revisions.tables)
        else MOST_SHOWN,
    )
    for line in by_cause("Edited", difference.edits):
        console.paragraph(line)
    if any(difference.revisions.tables):
        console.say(in_a_sentence(difference.revisions))
        if difference.counts["removed"] and any(
            table.fell + table.rose for table in difference.revisions.tables
        ):
            console.say("By connection, a cell with other inputs is one removed and one added:")
    counts = ", ".join(f"{count:,} {name}" for name, count in difference.counts.items())
    edits = f"; {many(len(difference.edits), 'edit')} beside the values" if difference.edits else ""
    console.say(f"{counts} (tolerance {100 * difference.tolerance:g}%){edits}.")
    return int(bool(difference))


def _list_cells(difference: Difference, most: int) -> None:
    if difference.counts["changed"]:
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
                difference.records("changed", most),
                difference.change(*difference.changed),
                strict=False,
            )
        ]
        console.table([("Place in NEW", "Old", "New", "Change", "Cell"), *rows], "<>>><")
        console.more(difference.counts["changed"], most, "--json gives them all")
    for status, side in ("added", "new"), ("removed", "old"):
        if difference.counts[status]:
            console.say(f"{status.title()}:")
            cells = difference.records(status, most)
            console.table(
                [(cell[f"{side}_place"], f"{cell[side]:.6g}", _what(cell)) for cell in cells], "<><"
            )
            console.more(difference.counts[status], most, "--json gives them all")


def _what(cell: dict[str, Any]) -> str:
    fields = {name: value for name, value in cell.items() if not name.startswith(RESULTS)}
    what = f"{cell['quantity']} in {cell['table'][:40]}: {in_words(fields)}"
    before, after = cell["old_limit_state"], cell["new_limit_state"]
    return f"{before} is now {after}; {what}" if before and after and before != after else what
