"""Finds whatever a layout leaves unread, and asks about it once.

A title is only reprinted, unless it holds a force, a percentage or a multiplier.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np

from tablegen.files.headings import in_brackets
from tablegen.files.sheet import Sheet, as_text, in_runs, letters, looks_numeric
from tablegen.files.toml_writer import as_value
from tablegen.files.units import FORCE, MOMENT, find_unit
from tablegen.inputs.advice import Advice, combinations
from tablegen.inputs.basis import BASIS_WORDS
from tablegen.inputs.layouts import roles
from tablegen.inputs.layouts.by_cells import may_be_a_support
from tablegen.inputs.layouts.layout import Layout, Unread
from tablegen.inputs.layouts.request import Request
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model.errors import quoted
from tablegen.model.verdict import Question
from tablegen.model.wording import many, sentence, shortened, some_of

MOST_QUOTED = 30  # in the question
_A_QUANTITY = re.compile(r"(?<![\w.])[\d.,]*\d[ -]?([^\W\d]+(?:-[^\W\d]+)?)")
_A_MULTIPLIER = re.compile(
    r"\d ?(%|percent|times)|(?<!\w)[x×*] ?\d|\d ?[x×](?! ?\w)|\d[x×] |by \d\."
)
# With units and design methods, which are read, these words make a note that is understood.
_AROUND_A_UNIT = frozenset(
    "note notes unit units all load loads force forces reaction reactions moment moments "
    "dimensions lengths values are is in and given shown per design method".split()
)


def questions(
    schedule: Schedule, left_over: Sequence[Unread], request: Request, loads: Any = slice(None)
) -> Iterator[Question]:
    """Asks about all that played no part in the result of these loads, and is not set aside.

    Where that is only remarks, the question is about only their marks.
    """
    unread = [u for u in left_over if u.kind != "remarks" and not request.settles(u)]
    new = [
        (mark, text)
        for mark, texts in schedule.of_each_mark(schedule.remarks, loads).items()
        for text in texts
        if not request.sets_aside(text, f"{schedule.marks.names[mark]}: {text}")
    ]
    quotes = [f"{entry.place}: {shortened(entry.text, 200)}" for entry in unread]
    remarks = [shortened(f"{schedule.marks.names[m]}, {text}".lstrip(", "), 200) for m, text in new]
    said = [f"Not read, or not confirmed: {_numbered(quotes)}"] if quotes else []
    said += [f"Remarks are not acted on: {_numbered(remarks)}"] if remarks else []
    advice = request.advice
    answers = [_how_to_use(entry, advice) for entry in unread if entry.likely_role]
    if names := [*(u.name for u in unread if not u.likely_role), *(text for _, text in new)]:
        confirm = advice.confirm.format(names=as_value(list(dict.fromkeys(names))))
        answers.append(f"If a note changes a load, put that in the sheet's columns. {confirm}")
    if said:
        where = bool(unread) or np.isin(schedule.marks.codes, [mark for mark, _ in new])
        yield Question(" ".join(said), "layout", where, answer=" ".join(answers[-MOST_QUOTED:]))


def _how_to_use(column: Unread, advice: Advice) -> str:
    use = f"give {advice.column(column.likely_role, column.name)}"
    use = f"name it in {combinations([case])}" if (case := roles.case_in(column.name)) else use
    return f"If {quoted(column.name)} is a load, {use}; or else give {advice.ignore(column.name)}."


def _numbered(quotes: list[str]) -> str:
    more = [f"and {len(quotes) - MOST_QUOTED:,} more"] if quotes[MOST_QUOTED:] else []
    numbered = (f"({i}) {sentence(text)}" for i, text in enumerate(quotes[:MOST_QUOTED] + more, 1))
    return " ".join(numbered) if quotes[1:] else sentence(quotes[0])


def _title(where: str, text: str, name: str, has_a_load: bool = False) -> Unread:
    units = (find_unit(word) for word in _A_QUANTITY.findall(text))
    has_a_load |= any(unit and unit.dimension in (FORCE, MOMENT) for unit in units)
    return Unread(
        where, text, name, "note" if has_a_load or _A_MULTIPLIER.search(text.lower()) else "title"
    )


def in_a_table(layout: Layout) -> Iterator[Unread]:
    """Lists everything on a sheet that its layout does not read."""
    grid, sheet, body = layout.grid, layout.grid.sheet, layout.body
    remarks = [use.column for use in layout.of("remark") if use.by == "guess"]
    for c in sorted({*layout.without_a_role, *remarks} - layout.ignored):
        if values := "; ".join(layout.values_in(c)):
            kind: Any = "remarks" if c in remarks else "column"
            said = sheet.place(grid.top, c), f"{grid.quoted(c)} ({values})", grid.handle(c)
            yield Unread(*said, kind, layout.likely_role(c) if kind == "column" else "")
    loads = [use.column for use in layout.of(*roles.LOADS)]
    for r in sorted([*range(grid.first), *body.dividers, *body.notes]):
        if sheet.filled(r) and not (grid.program and grid.program.prints(sheet, r)):
            said = sheet.place(r), sheet.line(r), f"row {r + 1}"
            words = set(re.findall(r"[^\W_]+", re.sub(r"^\W*\d+[.)]", "", sheet.line(r).lower())))
            if r not in body.notes or all(map(find_unit, words - _AROUND_A_UNIT - BASIS_WORDS)):
                yield _title(*said, any(looks_numeric(sheet.cell(r, c)) for c in loads))
            else:
                yield Unread(*said)
    yield from _in_the_headings(layout)
    for (r, c), text in sheet.extras.comments.items():
        if r not in body.rows:  # or else it is a remark
            yield Unread(
                f"the comment on {sheet.place(r, c)}", text, f"comment {letters(c)}{r + 1}"
            )
    for part in sheet.parts:
        yield from _beside_the_cells(part)


def _in_the_headings(layout: Layout) -> Iterator[Unread]:
    grid, sheet = layout.grid, layout.grid.sheet
    for use in layout.uses:
        c, title, doubts = use.column, grid.title(use.column), list[str]()
        if use.by == "guess" and use.role != "remark":
            doubts += [
                f"{quoted(w)} in {quoted(title)}" for w in roles.not_understood(title, use.role)
            ]
            if use.role == "p" and not layout.of(*roles.ARMS, "angle", "part"):
                doubts.append(f"{quoted(title)} has no direction, and is read as a downward force")
            if use.role == "size" and may_be_a_support(title):
                doubts.append(f"{quoted(title)} is taken for the beam, and may be its support")
        for words in in_brackets(title) if use.by == "program" else ():
            doubts += [] if find_unit(words) else [f"{quoted(words)} in {quoted(title)}"]
        for r in range(grid.first, layout.body.first_row):  # words that were left out of it
            text = as_text(sheet.cell(r, c))
            if not (_words(text) <= _words(f"{title} text unitless") or find_unit(text)):
                doubts.append(
                    f"{quoted(text)} {'over' if r < grid.top else 'under'} {quoted(title)}"
                )
        yield from (Unread(sheet.place(grid.top, c), d, f"heading {letters(c)}") for d in doubts)
    for c in set(range(grid.width)) - layout.ignored - {use.column for use in layout.uses}:
        if not layout.values_in(c):  # a heading over nothing is like a title
            yield _title(sheet.place(grid.top, c), grid.title(c), grid.handle(c))


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", text.lower()))


def _beside_the_cells(sheet: Sheet) -> Iterator[Unread]:
    """Gives the printed headers, the drawings and the hidden parts of a sheet that is read."""
    extras, name = sheet.extras, f"'{sheet.name}'"
    yield from (
        _title(f"the printed header or footer of {name}", t, "header") for t in extras.margins
    )
    yield from (Unread(f"a text box on {name}", text, "text boxes") for text in extras.text_boxes)
    if extras.pictures:
        pictures = f"{many(extras.pictures, 'picture')} of {extras.picture_bytes:,} bytes"
        yield Unread(name, f"{pictures}, which may hold a note", "pictures")
    rows = [r for r in extras.hidden_rows if r < len(sheet) and sheet.filled(r)]
    columns = [f"column {letters(c)}" for c in extras.hidden_columns if c < len(sheet.columns)]
    if hidden := ["the sheet"] * extras.is_hidden + ([in_runs(rows)] if rows else []) + columns:
        yield Unread(
            name, f"hidden in Excel, and read like the rest: {some_of(hidden)}", "", "title"
        )


def of_a_sheet(sheet: Sheet, has_changed: bool = False) -> Iterator[Unread]:
    """Reports a whole sheet as unread, unless it is empty."""
    lines = list(islice(filter(None, map(sheet.line, range(len(sheet)))), 5))
    lines += [*sheet.extras.comments.values(), *sheet.extras.text_boxes]
    if lines := lines + ["a picture"] * bool(sheet.extras.pictures):
        where = f"the {'hidden ' * sheet.extras.is_hidden}sheet '{sheet.name}'"
        where += ", which has changed since the layout was saved" * has_changed
        yield Unread(where, " / ".join(lines), str(sheet.name), "sheet")
