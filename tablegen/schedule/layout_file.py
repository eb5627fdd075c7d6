"""Writes a proposed layout as a file for the engineer to check and keep. request.py reads it."""

import textwrap
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace

from tablegen.files.headings import heading
from tablegen.files.quantities import own_unit
from tablegen.files.toml_writer import as_value
from tablegen.inputs.layouts.layout import Layout, Unread, Use
from tablegen.inputs.layouts.request import (
    IGNORE,
    SAVED_KEYS,
    UNDECIDED,
    SavedLayout,
    fingerprint,
    spelling,
)
from tablegen.inputs.layouts.roles import LOADS, ROLES
from tablegen.inputs.schedules.reader import Proposal
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model.wording import printable

INTRODUCTION = (
    "How {name} is read. Check every line, correct what is wrong, and then give this file with "
    "--layout. A later sheet with these columns is read in the same way. A new or a missing column "
    "stops the run, and whatever is set aside here is asked about again if it changes."
)
COLUMNS = (
    f'Each column, with its first values. "{IGNORE}" leaves one out. The roles are: '
    f'{", ".join(ROLES)}. A load may say more: {{ role = "shear", unit = "kN", end = "left", '
    'case = "Dead", either_way = true }.'
)
COMMENTS = {
    "ignored_sheets": "These sheets are not read.",
    "fingerprints": "By these, a change to one of those sheets is noticed.",
    "notes": "None of this is acted on. Where it changes a load, put that in the sheet's columns.",
    "remarks": "These remarks may be on any mark. They are printed, and are not acted on.",
    "remarks_on": "These remarks are printed beside the marks listed, and are not acted on.",
}


def layout_text(proposal: Proposal, schedule: Schedule | None, unread: Sequence[Unread]) -> str:
    """Writes the layout as TOML. There is no `schedule` if the run stopped."""
    request, saved = proposal.request, proposal.request.saved or SavedLayout.model_construct()
    lines = [*_comment(INTRODUCTION.format(name=proposal.path.name)), ""]
    lines += [f"{k} = {as_value(value)}" for k in SAVED_KEYS if (value := getattr(request.keys, k))]
    named = {leftover.name for leftover in unread if leftover.kind == "sheet"}
    sheets = [s for s in proposal.others if s.name in named or request.leaves_out(s)]
    marks_of = defaultdict(list, {text: list(marks) for text, marks in saved.remarks_on.items()})
    for mark, texts in schedule.remarks_by_mark.items() if schedule else ():
        for text in texts:
            marks_of[text].append(schedule.marks.names[mark] if schedule else "")
    every = set(schedule.marks.names if schedule else ())
    general = [text for text, marks in marks_of.items() if every <= set(marks) and len(every) > 1]
    general += saved.remarks
    lists = {
        "ignored_sheets": [*saved.ignored_sheets, *(str(sheet.name) for sheet in sheets)],
        "notes": [*saved.notes, *(entry.text for entry in unread if entry.kind == "note")],
        "remarks": general,
    }
    read = {str(sheet.name) for layout in proposal.layouts for sheet in layout.grid.sheet.parts}
    for key, entries in lists.items():
        if kept := [
            f"    {as_value(text)}," for text in dict.fromkeys(entries) if text not in read
        ]:
            lines += [*_comment(COMMENTS[key]), f"{key} = [", *kept, "]", ""]
    tables: dict[str, Mapping[str, object]] = {
        "fingerprints": saved.fingerprints | {str(s.name): fingerprint(s) for s in sheets},
        "remarks_on": {t: list(dict.fromkeys(m)) for t, m in marks_of.items() if t not in general},
    }
    for key, table in tables.items():
        if kept := [f"{as_value(name)} = {as_value(value)}" for name, value in table.items()]:
            lines += [*_comment(COMMENTS[key]), f"[{key}]", *kept, ""]
    columns = dict(pair for layout in proposal.layouts for pair in _columns(layout))
    here = set(map(spelling, columns))
    for name, uses in request.saved.columns.items() if request.saved else ():
        if spelling(name) not in here and all(use.role in (IGNORE, "remark") for use in uses):
            columns[name] = as_value(_entry(uses, "") or IGNORE)  # a later sheet may have it again
    lines += [*_comment(COLUMNS), "[columns]"]
    return "\n".join(
        [*lines, *(f"{as_value(name)} = {entry}" for name, entry in columns.items()), ""]
    )


def _comment(text: str) -> list[str]:
    return textwrap.wrap(printable(text), 100, initial_indent="# ", subsequent_indent="# ")


def _columns(layout: Layout) -> Iterator[tuple[str, str]]:
    grid = layout.grid
    for c in range(grid.width):
        uses, values = [use for use in layout.uses if use.column == c], layout.values_in(c, 3)
        unit, check = (uses[0].unit if uses else ""), ""
        if uses and (uses[0].is_borrowed or (heading(grid.title(c)).unit and uses[0].by != "user")):
            unit = ""  # the sheet goes on saying it, or it goes on being a guess
        elif c in layout.wanted and not unit and _is_bare(layout, c):
            unit, check = layout.wanted[c], ". CHECK THE UNIT: the sheet gives none."
        entry: object = _entry(uses, unit)
        if c in layout.ignored and c not in layout.held:
            entry = IGNORE
        elif not (uses or values):
            entry = "remark"  # it is empty here, and a later sheet may fill it
        elif not uses and (layout.likely_role(c) or not layout.of(*LOADS)):
            entry, check = UNDECIDED, ". CHECK: this may be a load. Give its role, or ignore it."
        elif not uses:
            entry = IGNORE if values[1:] else {"role": IGNORE, "while_it_holds": values[0]}
        if uses or values or grid.title(c):
            seen = printable("; ".join(values)) or "empty"
            yield grid.name(c), f"{as_value(entry)}  # {seen}{check}"


def _is_bare(layout: Layout, c: int) -> bool:
    """Whether no cell of a column has a unit, in it or beside it."""
    cells = layout.grid.sheet.columns[c].others() if c < len(layout.grid.sheet.columns) else ()
    return not layout.of("units") and not any(own_unit(cell) for _, cell in cells)


def _entry(uses: list[Use], unit: str) -> object:
    entries: list[object] = []
    for use in uses:
        usual = asdict(Use(use.column, "", use.by))
        keys = asdict(replace(use, unit=unit, is_borrowed=False))
        keys = {key: value for key, value in keys.items() if value != usual[key]}
        entries.append(keys if len(keys) > 1 else use.role)
    return entries[0] if len(entries) == 1 else entries
