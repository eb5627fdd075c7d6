"""Detects edits to the words on a built page, and to the cells that a lookup reads."""

from collections.abc import Iterable, Iterator
from typing import Any

from tablegen.audit.cells import Cells
from tablegen.files.sheet import Sheet
from tablegen.model.errors import quoted
from tablegen.tables.kinds import kind_with
from tablegen.tables.workbook.tags import TAG, digest, formula_digest

NOT_AS_BUILT = "is not as it was built. Build the workbook again."


def _texts(sheet: Sheet, rows: Iterable[int]) -> Iterator[str]:
    return (cell for r in rows for cell in sheet.row(r) if isinstance(cell, str))


def _changed(sheet: Sheet, r: int, cells: Cells) -> None:
    r = min(max(r, 0), len(sheet) - 1)
    now = " ".join(" ".join(text.split()) for text in _texts(sheet, [r]) if not TAG.match(text))
    cells.edit(sheet.place(r), f"a heading or a note here ({quoted(now)}) {NOT_AS_BUILT}")


def check_page(sheet: Sheet, top: int, near: range, said: Any, cells: Cells) -> None:
    """Reports each sealed text that is gone from a page.

    Rows may have been inserted, so a text is looked for anywhere on its side of the header.
    """
    above = set(map(digest, _texts(sheet, range(near.start, top + 1))))
    below = set(map(digest, _texts(sheet, range(top + 1, near.stop))))
    for offset, sealed in said["seals"]:
        if sealed not in (below if offset > 0 else above):
            _changed(sheet, top + offset, cells)


def check_words(sheet: Sheet, r: int, columns: range, sealed: dict[str, str], cells: Cells) -> None:
    """Reports a change in the words of a row. The first of these columns has the row's name."""
    name, *words = (cell for c in columns if (cell := sheet.cell(r, c)) is not None)
    if digest(*words) != sealed.get(str(name)):
        cells.edit(sheet.place(r), f"the line {quoted(name)} {NOT_AS_BUILT}")


def check_keys(
    sheet: Sheet, rows: list[int], closing: list[int], column: int, keys: list[int], cells: Cells
) -> None:
    """Reports a change in the hidden numbers by which a lookup finds a block's rows."""
    expected = {r: key for key, r in enumerate(rows, keys[0])} | dict.fromkeys(closing[:1], keys[1])
    moved = [r for r, key in expected.items() if sheet.cell(r, column) not in (key, None)]
    if moved:
        reason = f"the order of the rows, which the lookup relies on, {NOT_AS_BUILT}"
        cells.edit(sheet.place(moved[0], column), reason)


def check_lookup(sheet: Sheet, top: int, said: Any, cells: Cells) -> None:
    formulas = list(sheet.formulas.values())
    if "values" in said:
        values = (
            cell for r in range(len(sheet)) if r != top for cell in sheet.row(r) if cell is not None
        )
        intact = digest(*values) == said["values"]
    elif "steps" in said:
        intact = formula_digest(*formulas) == said["steps"]
    else:  # people add formulas of their own to this one
        intact = set(said["formulas"]) <= set(map(formula_digest, formulas))
        if not set(said["captions"]) <= set(map(digest, _texts(sheet, range(len(sheet))))):
            cells.edit(f"sheet '{sheet.name}'", f"a cell's label {NOT_AS_BUILT}")
    if not intact:
        cells.edit(f"sheet '{sheet.name}'", f"what the lookup reads or computes {NOT_AS_BUILT}")


def check_page_of_format_1(sheet: Sheet, top: int, near: range, said: Any, cells: Cells) -> None:
    """Reports edits to a page of format 1, which has no seals, by the words that it must hold."""
    words_of = kind_with(said["about"]).reading.format_1
    if words_of is None:
        raise KeyError("format 1 had no such kind of table")
    built = words_of(said["about"], said["quantity"])
    if built.label and built.label not in _texts(sheet, range(near.start, top)):
        _changed(sheet, top - 1, cells)
    if not built.closing <= set(_texts(sheet, range(top, near.stop))):
        _changed(sheet, top + said["rows"] + 1, cells)
    starts = ("Coefficient C", "Available ")
    headed = [
        r for r in range(near.start, top) if any(t.startswith(starts) for t in _texts(sheet, [r]))
    ]
    if not headed:  # a later block of its page
        return
    printed = "\n".join(_texts(sheet, range(headed[-1], top - 1))) + "\n"
    for words in built.heading:
        if words not in printed:
            _changed(sheet, headed[-1] + (not words.startswith(",")), cells)


def check_copy_of_format_1(sheet: Sheet, cells: Cells) -> None:
    """Reports each value that is on no page, in the hidden copy that format 1's Lookup reads."""
    printed = {f"{value:.10g}" for value in cells.column("value").tolist()}
    for r, row in enumerate(sheet.rows()):
        for c, cell in enumerate(row):
            if isinstance(cell, int | float) and f"{cell:.10g}" not in printed:
                cells.edit(
                    sheet.place(r, c), f"the lookup's copy holds {cell:g}, which is on no page."
                )
