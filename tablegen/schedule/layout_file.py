"""Writes a proposed layout as a file for the engineer to check and keep. request.py reads it."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict

from tablegen.files.headings import heading
from tablegen.files.quantities import own_unit
from tablegen.files.toml_writer import as_value
from tablegen.files.wording import printable
from tablegen.inputs.layouts.layout import Layout, Unread, Use
from tablegen.inputs.layouts.request import IGNORE, SAVED_KEYS, UNDECIDED
from tablegen.inputs.layouts.roles import LOADS, ROLES
from tablegen.inputs.schedules.reader import Proposal
from tablegen.inputs.schedules.unread import first_values, measure

INTRODUCTION = (
    "How {name} is read. Check every line, correct what is wrong, and then give this file with "
    "--layout. A later sheet with these columns is read in the same way; a new column stops the "
    "run, and a new note or remark is a question."
)
COLUMNS = (
    f'Each column, with its first values. "{IGNORE}" leaves one out. The roles are: '
    f'{", ".join(ROLES)}. A load may say more: {{ role = "shear", unit = "kN", end = "left", '
    'case = "Dead", either_way = true }.'
)
LISTS = {
    "ignored_sheets": "These sheets are not read.",
    "notes": "None of this is acted on. Where it changes a load, put that in the sheet's columns.",
    "remarks": "These remarks are printed beside their marks, and are not acted on.",
}


def layout_text(proposal: Proposal, unread: Sequence[Unread] | None, remarks: Iterable[str]) -> str:
    """Writes the layout as TOML.

    `unread` is None if the run stopped. Then no column of forces is set aside for the user.
    """
    request, saved = proposal.request, proposal.request.saved
    lines = [*_comment(INTRODUCTION.format(name=proposal.path.name)), ""]
    lines += [
        f"{key} = {as_value(value)}" for key in SAVED_KEYS if (value := getattr(request.keys, key))
    ]
    sheets = [leftover.name for leftover in unread or () if leftover.kind == "sheet"]
    sheets += [str(sheet.name) for sheet in proposal.others if request.sets_aside(str(sheet.name))]
    listed = {
        "ignored_sheets": sheets,
        "notes": [leftover.text for leftover in unread or () if leftover.kind == "note"],
        "remarks": list(remarks),
    }
    for key, words in listed.items():
        if entries := dict.fromkeys([*getattr(saved, key, ()), *words]):
            entry_lines = (f"    {as_value(entry)}," for entry in entries)
            lines += [*_comment(LISTS[key]), f"{key} = [", *entry_lines, "]", ""]
    columns = {name: _entry(uses) for name, uses in (saved.columns if saved else {}).items()}
    for layout in proposal.layouts:
        columns |= _columns(layout, has_stopped=unread is None)
    lines += [*_comment(COLUMNS), "[columns]"]
    return "\n".join(
        [*lines, *(f"{as_value(name)} = {entry}" for name, entry in columns.items()), ""]
    )


def _comment(text: str) -> list[str]:
    return textwrap.wrap(printable(text), 100, initial_indent="# ", subsequent_indent="# ")


def _columns(layout: Layout, has_stopped: bool) -> Iterator[tuple[str, str]]:
    grid, unused = layout.grid, layout.without_a_role
    for c in range(grid.width):
        uses = [use for use in layout.uses if use.column == c]
        if not (uses or grid.title(c) or c in unused):
            continue
        unit, check = (uses[0].unit if uses else ""), ""
        if c in layout.wanted and not unit and _is_bare(layout, c):
            unit, check = layout.wanted[c], " CHECK THE UNIT: the sheet gives none."
        entry = _entry(
            uses, "" if heading(grid.title(c)).unit and uses and uses[0].by != "user" else unit
        )
        if not uses and c not in layout.ignored and c not in unused:
            entry = as_value("remark")  # it is empty here, and a later sheet may fill it
        is_open = all(use.role == "remark" and use.by == "guess" for use in uses)
        if is_open and c not in layout.ignored and c < len(grid.sheet.columns):
            is_a_force = measure(grid.sheet, c, grid.title(c), layout.body.rows).is_a_load
            check = " CHECK: this may be a load, and it is not used." if is_a_force else ""
            if has_stopped and not uses and (is_a_force or not layout.of(*LOADS)):
                entry = as_value(UNDECIDED)
        values = printable(first_values(layout, c, 3)) or "empty"
        yield grid.name(c), f"{entry}  # {values}{'.' * bool(check)}{check}"


def _is_bare(layout: Layout, c: int) -> bool:
    """Whether no cell of a column has a unit, in it or beside it."""
    cells = layout.grid.sheet.columns[c].others() if c < len(layout.grid.sheet.columns) else ()
    return not layout.of("units") and not any(own_unit(cell) for _, cell in cells)


def _entry(uses: list[Use], unit: str | None = None) -> str:
    entries: list[object] = []
    for use in uses:
        keys = asdict(use) | ({} if unit is None else {"unit": unit})
        usual = asdict(Use(use.column, "", use.by))
        keys = {key: value for key, value in keys.items() if value != usual[key]}
        entries.append(keys if len(keys) > 1 else use.role)
    return as_value(entries if entries[1:] else entries[0] if entries else IGNORE)
