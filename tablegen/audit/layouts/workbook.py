"""A workbook that we built, read from the cells that people see."""

import json
from typing import Any

from tablegen.audit.cells import Found, read_entry, subject
from tablegen.audit.layouts.typed_page import is_c_prime
from tablegen.files.sheet import Sheet, looks_numeric
from tablegen.model.errors import InputError
from tablegen.tables.workbook.tags import ONE_BOLT, TAG

# How the names of our other sheets start.
NO_VALUES = ("Contents", "Lookup", "Interpolation", "Comparison")


def tags(sheet: Sheet) -> list[tuple[int, int]]:
    """(row, column) of each tag."""
    return [
        (r, c)
        for r, row in enumerate(sheet.rows)
        for c, cell in enumerate(row)
        if isinstance(cell, str) and cell.startswith(TAG + "{") and c
    ]


def read_blocks(sheet: Sheet, found: Found) -> None:
    places = tags(sheet)
    if not places and not str(sheet.name).startswith(NO_VALUES) and any(map(any, sheet.rows)):
        reason = "it has no tags of ours. Save it as a file of its own to check it."
        found.skipped.append((f"sheet '{sheet.name}'", reason))
    for (top, column), end in zip(
        places, [*(r for r, _ in places[1:]), len(sheet.rows)], strict=False
    ):
        try:
            said = json.loads(str(sheet.cell(top, column)).removeprefix(TAG))
            _read_block(sheet, top, column, end, said, found)
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise InputError(
                f"{sheet.place(top, column)}: this block's hidden tag has been changed. Build the "
                "workbook again."
            ) from None


def _read_block(sheet: Sheet, top: int, tag_column: int, end: int, said: Any, found: Found) -> None:
    label, *others = [c for c in sheet.filled(top) if c < tag_column]
    columns = {c: {**said["about"], said["across"]: sheet.number(top, c)} for c in others}
    rows = [
        r
        for r in range(top + 1, end)
        if any(looks_numeric(sheet.cell(r, c)) for c in (label, *others))
    ]
    # The next page's heading follows a block, and may hold anything.
    values = [r for r in rows if not isinstance(sheet.cell(r, label), str)]
    if len(values) < said["rows"]:
        found.skipped.append(
            (
                sheet.place(top),
                f"this block was built with {said['rows']} rows, and has {len(values)}.",
            )
        )
    one_bolt = next((r for r in rows if sheet.cell(r, label) == ONE_BOLT), None)
    for r in rows:
        name = sheet.cell(r, label)
        quantity = (
            said["quantity"] if r in values else "C_prime" if is_c_prime(name) else "bolt_strength"
        )
        if quantity == "bolt_strength" and r != one_bolt:
            continue
        ex = sheet.number(r, label) if r in values else None
        if r in values and ex is None:
            raise InputError(f"{sheet.place(r, label)}: the row has values but no ex. Restore it.")
        for c, about in columns.items():
            if sheet.cell(r, c) is not None:
                strength = None if one_bolt is None else sheet.number(one_bolt, c)
                angle = None if ex is None else about.get("angle")
                more = {"table": about["table"], "bolt_strength": strength}
                found.entries.append(
                    read_entry(sheet, r, c, subject(about), quantity, ex, angle, **more)
                )
