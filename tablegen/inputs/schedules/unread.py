"""Finds whatever a layout leaves unread.

It makes one question, which is about only their marks if it is only of remarks. But an unread
force that is greater than the loads stops the run.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from tablegen.files.headings import heading, in_brackets
from tablegen.files.quantities import own_unit
from tablegen.files.sheet import Codes, Sheet, as_text, in_runs, letters, looks_numeric
from tablegen.files.toml_writer import as_value
from tablegen.files.units import FORCE, MOMENT, find_unit, unit_named
from tablegen.files.wording import sentence, shortened, some_of
from tablegen.inputs.advice import COMBINATIONS, Advice
from tablegen.inputs.layouts import roles
from tablegen.inputs.layouts.by_cells import may_be_a_support
from tablegen.inputs.layouts.layout import Layout, Unread
from tablegen.inputs.layouts.request import Request
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.inputs.schedules.table import LoadTable, without_sense
from tablegen.model.errors import InputError, quoted
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.model.verdict import Question
from tablegen.rating.rating import Mask

MOST_QUOTED = 30  # in the question
_A_STORY = re.compile(
    r"(level|floor|store?y) ?[a-z]?\d{1,3}[a-z]?|\d+(st|nd|rd|th) floor|roof", re.IGNORECASE
)


def questions(
    schedule: Schedule, left_over: Sequence[Unread], request: Request, taken: Mask
) -> Iterator[Question]:
    """Asks about all that played no part in the result, unless the user has set it aside.

    Only remarks on the loads that are `taken` count.
    """
    remarks = {text for _, text in schedule.remarks}
    titles = {text.partition(": ")[0].removeprefix("Column ") for text in remarks}
    unread = [
        leftover
        for leftover in left_over
        if not (request.settles(leftover) or leftover.text in remarks)
        and not (leftover.kind == "column" and leftover.name in titles)
    ]
    settled = {leftover.text for leftover in left_over if request.settles(leftover)}
    marks = set(schedule.marks.codes[taken].tolist())
    new = [
        (mark, text)
        for mark, texts in sorted(schedule.remarks_by_mark.items())
        for text in texts
        if mark in marks and text not in settled and not request.sets_aside(text)
    ]
    said = [_not_read(unread)] if unread else []
    names = [*(entry.name for entry in unread), *(text for _, text in new)]
    answer = request.advice.confirm.format(names=as_value(list(dict.fromkeys(names))))
    if new:
        named = (f"{schedule.marks.names[mark]}, {text}" for mark, text in new[:10])
        listed = "; ".join(shortened(text.removeprefix(", "), 200) for text in named)
        listed += f"; and {len(new) - 10:,} more" if new[10:] else ""
        said.append(f"Remarks are not acted on: {sentence(listed)}")
    if said:
        where = bool(unread) or np.isin(schedule.marks.codes, [mark for mark, _ in new])
        answer = f"If that changes a load, put it in the sheet's columns. {answer}"
        yield Question(" ".join(said), "layout", where, answer=answer)


def _not_read(unread: Sequence[Unread]) -> str:
    quotes = [f"{entry.place}: {shortened(entry.text, 200)}" for entry in unread[:MOST_QUOTED]]
    quotes += [f"and {len(unread) - MOST_QUOTED:,} more"] if unread[MOST_QUOTED:] else []
    listed = " ".join(f"({i}) {sentence(text)}" for i, text in enumerate(quotes, 1))
    return f"Not read, or not confirmed: {listed if quotes[1:] else sentence(quotes[0])}"


def first_values(layout: Layout, c: int, most: int = 5) -> str:
    """Lists the first distinct cells of a column."""
    if c >= len(layout.grid.sheet.columns):
        return ""
    column = layout.grid.sheet.columns[c]
    codes = column.codes[layout.body.rows[column.filled[layout.body.rows]]]
    distinct = codes[np.sort(np.unique(codes, return_index=True)[1])]
    shown = [shortened(as_text(column.cells[code]), 100) for code in distinct[:most]]
    return "; ".join(shown + (["..."] if len(distinct) > most else []))


def in_a_table(layout: Layout) -> Iterator[Unread]:
    """Lists everything on a sheet that its layout does not read."""
    grid, sheet, body = layout.grid, layout.grid.sheet, layout.body
    remarks = [use.column for use in layout.of("remark") if use.by == "guess"]
    for c in sorted({*layout.without_a_role, *remarks} - layout.ignored):
        if values := first_values(layout, c):
            text = f"{grid.quoted(c)} ({values})"
            yield Unread(sheet.place(grid.top, c), text, grid.handle(c), "column")
    has_stories = bool(layout.of("story"))
    dividers = [r for r in body.dividers if has_stories or not _A_STORY.fullmatch(sheet.line(r))]
    for r in sorted([*range(grid.first), *dividers, *body.notes]):
        if sheet.filled(r) and not (grid.program and grid.program.prints(sheet, r)):
            yield Unread(sheet.place(r), sheet.line(r), f"row {r + 1}")
    yield from _in_the_headings(layout)
    yield from beside_the_cells(sheet)


def _in_the_headings(layout: Layout) -> Iterator[Unread]:
    grid, sheet = layout.grid, layout.grid.sheet
    is_placed = bool(layout.of(*roles.ARMS, "angle"))
    for use in layout.uses:
        c, title = use.column, grid.title(use.column)
        place, name = sheet.place(grid.top, c), f"heading {letters(c)}"
        doubts = []
        if use.by == "guess" and use.role != "remark":
            doubts += [
                f"{quoted(words)} in {quoted(title)}"
                for words in roles.not_understood(title, use.role)
            ]
            if use.role == "p" and not is_placed:
                doubts.append(f"{quoted(title)} has no direction, and is read as a downward force")
            if use.role == "size" and may_be_a_support(title):
                doubts.append(f"{quoted(title)} is taken for the beam, and may be its support")
        for r in range(grid.first, grid.top):  # words over a heading that were left out of it
            if not _words(as_text(sheet.cell(r, c))) <= _words(title):
                doubts.append(f"{quoted(sheet.cell(r, c))} over {quoted(title)}")
        below = sheet.cell(grid.top + 1, c) if layout.body.first_row > grid.top + 1 else None
        if below is not None and not (
            find_unit(str(below)) or str(below).lower() in ("text", "unitless")
        ):
            doubts.append(f"{quoted(below)} under {quoted(title)}")
        yield from (Unread(place, doubt, name) for doubt in doubts)
    by_the_program = [use.column for use in layout.uses if use.by == "program"]
    for c in sorted({*by_the_program, *(layout.ignored if grid.program else ())}):
        for words in in_brackets(title := grid.title(c)):
            if not (find_unit(words) or find_unit(words.rstrip("234"))):  # such as cm2
                doubt = f"{quoted(words)} in {quoted(title)}"
                yield Unread(sheet.place(grid.top, c), doubt, f"heading {letters(c)}")
    for c in set(range(grid.width)) - layout.ignored - {use.column for use in layout.uses}:
        words = " ".join(
            as_text(sheet.cell(r, c)) for r in range(grid.first, layout.body.first_row)
        )
        if len(words.split()) > 1 and not first_values(
            layout, c
        ):  # a heading over nothing may be a note
            yield Unread(
                sheet.place(grid.top, c), " ".join(words.split()), grid.handle(c), "column"
            )


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", text.lower()))


def beside_the_cells(sheet: Sheet) -> Iterator[Unread]:
    """Gives the comments and text boxes of a sheet that is read, and what is hidden in it."""
    extras, place = sheet.extras, f"'{sheet.name}'"
    for cell, text in extras.comments.items():
        yield Unread(f"the comment on {place} {cell}", text, f"comment {cell}")
    for text in extras.margins:
        yield Unread(f"the printed header or footer of {place}", text, "header")
    for text in extras.text_boxes:
        yield Unread(f"a text box on {place}", text, "text boxes")
    rows = [r for r in extras.hidden_rows if r < len(sheet) and sheet.filled(r)]
    columns = [
        letters(c)
        for c in extras.hidden_columns
        if c < len(sheet.columns) and sheet.columns[c].filled.any()
    ]
    hidden = [f"the sheet {place}"] if extras.is_hidden else []
    hidden += [in_runs(rows)] if rows else []
    hidden += [f"column{'s' * bool(columns[1:])} {some_of(columns, 30)}"] if columns else []
    for words in hidden:
        are = "are" if words.startswith(("rows", "columns")) else "is"
        yield Unread(place, f"{words} {are} hidden in Excel, and read like the rest", "hidden")


def of_a_sheet(sheet: Sheet) -> Iterator[Unread]:
    """Reports a whole sheet as unread, unless it is empty."""
    lines = [sheet.line(r) for r in range(min(len(sheet), 200)) if sheet.filled(r)][:5]
    lines += [*sheet.extras.comments.values(), *sheet.extras.text_boxes]
    if lines or any(map(sheet.filled, range(len(sheet)))):
        place = f"the {'hidden ' * sheet.extras.is_hidden}sheet '{sheet.name}'"
        yield Unread(place, " / ".join(lines) or "its cells", str(sheet.name), "sheet")


class Measured(NamedTuple):
    """The sizes of the numbers in a column with no role, and their unit if it is known."""

    sizes: Array  # in newtons and millimeters; or, where `is_bare`, as they stand
    is_bare: Mask
    dimension: str | None

    @property
    def is_a_load(self) -> bool:
        return self.dimension in (FORCE, MOMENT) and bool(self.sizes.any())

    def exceeds(self, force: Any, moment: Any, units: Units, stated: Mapping[str, str]) -> Mask:
        """Marks the rows in which this column is greater than the load that was read."""
        if not self.is_a_load:
            return np.zeros(len(self.sizes), bool)
        limit, unit = (force, units.force) if self.dimension == FORCE else (moment, units.moment)
        bare = float(unit_named(stated.get(str(self.dimension), unit)).size)
        sizes = self.sizes * np.where(self.is_bare, bare, 1) / float(unit_named(unit).size)
        return np.asarray(sizes > limit * (1 + 1e-3))


def measure(sheet: Sheet, c: int, title: str, rows: Codes) -> Measured:
    column = sheet.columns[c]
    below = sheet.cell(int(rows[0]) - 1, c) if rows[0] else None
    written = find_unit(heading(title).unit or "") or find_unit(str(below))
    sizes = column.plain * float(written.size if written else 1)
    is_bare, unit = np.full(len(sizes), not written), written
    for code, cell in column.others():
        text, _ = without_sense(cell, is_axial=True)
        if looks_numeric(text):
            cell_unit = own_unit(text) or written
            unit, is_bare[code] = unit or cell_unit, not cell_unit
            with suppress(InputError):
                value = sheet.read(text, cell_unit and cell_unit.name, None) or 0
                sizes[code] = value * float(cell_unit.size if cell_unit else 1)
    dimension = unit.dimension if unit else roles.sounds_like(title)
    codes = column.codes[rows]
    sizes = np.abs(np.nan_to_num(sizes))[codes]
    return Measured(sizes, is_bare[codes], None if roles.is_no_load(title) else dimension)


def refuse_greater_columns(table: LoadTable, force: Array, moment: Array) -> None:
    """Stops at a force that is not read, and is greater than any that is read from its row.

    A smaller one stops the run too if it may be the missing shear, or a load case that no column
    of totals covers. Dead and live load can each be small, and govern once they are combined.
    """
    layout, grid = table.layout, table.grid
    has_a_shear = bool(layout.of("shear", "py", "p"))
    has_a_total = any(not use.case for use in layout.of("shear", "py", "p"))
    stated = {unit_named(u.unit).dimension: u.unit for u in layout.of(*roles.LOADS) if u.unit}
    remarks = [use.column for use in layout.of("remark") if use.by == "guess"]
    for c in sorted({*layout.without_a_role, *remarks} - layout.ignored):
        if c >= len(grid.sheet.columns):
            continue
        title, name = grid.title(c), grid.handle(c)
        column = measure(grid.sheet, c, title, table.rows)
        greater = column.exceeds(force, moment, table.units, stated)
        why = "is greater than any that was read from this row"
        is_needed = not has_a_shear or (roles.case_in(title) and not has_a_total)
        if is_needed and column.dimension == FORCE and not greater.any():
            greater = column.sizes > 0
            why = "no total is read that could include it" if has_a_shear else "no shear is read"
        if greater.any():
            uses = ["shear", "axial"] if column.dimension == FORCE else ["moment"]
            uses = ["out of plane"] if re.search("torsion|torque", title.lower()) else uses
            fix = " or ".join(grid.advice.column(role, name) for role in uses)
            fix += f", or name it in {COMBINATIONS}" if roles.case_in(title) else ""
            table.fault(
                greater & (greater.cumsum() == 1),
                c,
                f"{grid.quoted(c)} is {column.dimension}, and {why}. "
                f"To use it, give {fix}; or else {grid.advice.ignore(name)}.",
            )


def refuse_a_greater_sheet(sheet: Sheet, loads: Array, units: Units, advice: Advice) -> None:
    """Stops at a sheet that is not read, and has a force greater than all of these `loads`."""
    first = next((r for r in range(len(sheet)) if any(map(looks_numeric, sheet.row(r)))), None)
    above = [r for r in range(first or 0) if len(sheet.filled(r)) > 1][-2:]
    for c in range(len(sheet.columns)) if first is not None else ():
        title = " ".join(as_text(sheet.cell(r, c)) for r in above).strip()
        column = measure(sheet, c, title, np.arange(first or 0, len(sheet)))
        if column.exceeds(np.hypot(*loads[:2]).max(), np.abs(loads[2]).max(), units, {}).any():
            raise InputError(
                f"the sheet '{sheet.name}' is not read, and its {quoted(title)} is "
                f"{column.dimension} greater than any that is. Head its loads as the others are; "
                f"or give {advice.ignore(str(sheet.name))}."
            )
