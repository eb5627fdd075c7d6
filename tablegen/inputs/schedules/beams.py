"""What a schedule says of its beams, which matters to a tab: their sizes and their copes."""

import re
from collections.abc import Iterator

import numpy as np

from tablegen.files.headings import heading
from tablegen.files.sheet import Cell
from tablegen.inputs.schedules.cells import as_text
from tablegen.inputs.schedules.columns import columns_of_sizes, may_be_a_support
from tablegen.inputs.schedules.roles import role_of
from tablegen.inputs.schedules.texts import Texts
from tablegen.inputs.schedules.values import Values
from tablegen.model.errors import quoted

TOP_COPE = frozenset(("", "yes", "y", "true", "1", "x", "top", "t", "coped", "top cope"))
NO_COPE = frozenset(("no", "n", "false", "0", "none", "uncoped", "n/a"))
BOTTOM_COPE = frozenset(("bottom", "b", "both", "double", "t&b", "t & b", "t/b", "top and bottom"))
_OF_A_TAB = frozenset("cope copes coped setback fy fu".split())  # the config's, and not a mark's
_A_COPE = re.compile(r"(?<!no )(?<!not )\bcop(e|es|ed|ing)\b", re.IGNORECASE)
_A_WEAKER_STEEL = re.compile(r"\b(a-?36|s235|s275|q235|ss400|300w)\b", re.IGNORECASE)


def _says_something(text: str) -> bool:
    return bool(text) and text.lower() not in NO_COPE


def copes_of(table: Values) -> Texts:
    """Gives each row's cope. Any in a column of bottom copes makes it "bottom"."""
    top, has_bottom = table.texts("cope"), table.texts("bottom cope").where(_says_something)
    return Texts([*top.names, "bottom"], np.where(has_bottom, len(top.names), top.codes))


def of_the_sizes(table: Values) -> Iterator[str]:
    """Warns where W shapes that were taken for the beams' sizes may be those of their supports."""
    grid = table.grid
    for use in table.columns.of("size"):
        if use.by_the_user or role_of(use.title) == "size" or table.program:
            continue
        others = set(columns_of_sizes(table.columns, grid, table.cells.rows)) - {use.column}
        if may_be_a_support(use.title) or not all(may_be_a_support(grid.title(c)) for c in others):
            yield (
                f"{grid.quoted(use.column)} is taken for the size of each mark's beam, and may be "
                f"its support's. Say which is the beam's: {grid.advice.column('size', 'HEADING')}."
            )


def of_the_details(table: Values) -> Iterator[str]:
    """Warns of each column that is not read, and speaks of a cope or of the beam's steel."""
    grid, cells = table.grid, table.cells
    settled = {use.column for use in table.columns.uses} | table.columns.ignored
    for c, column in enumerate(cells.sheet.columns):
        if c in settled:
            continue
        if _OF_A_TAB.intersection(heading(grid.title(c)).words):
            found = Texts(list(map(as_text, column.cells)), column.codes).where(_says_something)
        else:
            found = column.where(_speaks_of_a_detail)
        if len(rows := cells.rows[found[cells.rows]]):
            r = int(rows[0])
            yield (
                f"{cells.sheet.place(r, c)}: {quoted(cells.sheet.cell(r, c))}, under "
                f"{grid.quoted(c)}, is not used: a tab's cope and steels are those of its own "
                f"section. If they agree, give {grid.advice.ignore(grid.handle(c))}."
            )


def _speaks_of_a_detail(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_A_COPE.search(cell) or _A_WEAKER_STEEL.search(cell))
