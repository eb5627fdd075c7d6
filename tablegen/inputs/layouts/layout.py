"""A layout: where one sheet's loads stand, and the role and unit of each column."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from tablegen.files.quantities import own_unit
from tablegen.files.sheet import as_text
from tablegen.inputs.layouts.body import Body
from tablegen.inputs.layouts.grid import Grid
from tablegen.inputs.layouts.roles import likely_role
from tablegen.model.wording import shortened


@dataclass(frozen=True)
class Use:
    """What a column is read as."""

    column: int
    role: str
    by: Literal["guess", "user", "program"] = "guess"
    unit: str = ""  # of its bare numbers, if anything states one
    end: str = ""  # the beam's end that it is for, such as "left"
    case: str = ""  # the load case that it is of, such as "Dead"
    either_way: bool = False  # its forces act in both senses
    part: int | None = None  # its place in a cell that holds several names, such as 4/7/20
    while_it_holds: str = ""  # the one value for which an ignored column is set aside
    is_borrowed: bool = False  # its unit is only another column's

    @property
    def end_name(self) -> str:
        """The end as a result names it: "left end", "end 1" or "start"."""
        if self.end in ("", "start", "end"):
            return self.end
        is_a_number = len(self.end) == 1 and self.end not in "ij"
        return f"end {self.end.upper()}" if is_a_number else f"{self.end} end"


class Unread(NamedTuple):
    """Something in a file that played no part in the result."""

    place: str
    text: str
    name: str  # by which `ignore` sets it aside
    # A "title" is only reprinted, and a column of "remarks" is asked about mark by mark.
    kind: Literal["column", "remarks", "sheet", "note", "title"] = "note"
    likely_role: str = ""  # of a column that seems to hold forces


@dataclass(frozen=True, eq=False)
class Layout:
    grid: Grid
    body: Body
    uses: list[Use]
    ignored: set[int]  # columns that the user or the program sets aside
    wanted: dict[int, str] = field(default_factory=dict)  # the unit that each is converted to
    held: Collection[int] = ()  # those of the ignored that are set aside only for one value

    def of(self, *roles: str) -> list[Use]:
        return [use for use in self.uses if use.role in roles]

    @property
    def without_a_role(self) -> list[int]:
        """The columns that hold something among the loads, and have no role."""
        used = {use.column for use in self.uses}
        columns = enumerate(self.grid.sheet.columns)
        return [c for c, cells in columns if c not in used and cells.filled[self.body.rows].any()]

    def values_in(self, c: int, most: int = 5) -> list[str]:
        """Lists the first distinct cells of a column, and then "..." if it has more."""
        if c >= len(self.grid.sheet.columns):
            return []
        column = self.grid.sheet.columns[c]
        codes = column.codes[self.body.rows[column.filled[self.body.rows]]]
        distinct = codes[np.sort(np.unique(codes, return_index=True)[1])]
        shown = [shortened(as_text(column.cells[code]), 100) for code in distinct[:most]]
        return shown + ["..."] * (len(distinct) > most)

    def likely_role(self, c: int) -> str:
        """Suggests a role for a column that has none, if it seems to hold forces or moments."""
        numbers = [text for text in self.values_in(c, 20) if re.match(r"\W*[\d.,]*[1-9]", text)]
        below = self.grid.sheet.cell(self.grid.top + 1, c)
        units = map(own_unit, [f"1 {below}", *(text.lstrip("±+/-") for text in numbers)])
        return likely_role(self.grid.title(c), next(filter(None, units), None)) if numbers else ""

    def in_words(self, bare: Collection[int] = ()) -> str:
        """Says what each column is read as. Columns with no unit are said to be in the config's."""
        phrases = []
        for use in self.uses:
            case = f" of the case {use.case}" if use.case else ""
            unit = use.unit or (use.column in bare and self.wanted.get(use.column))
            in_unit = f" in {unit}" if unit else ""
            if use.role != "case of force":
                phrases.append(f"{self.grid.quoted(use.column)} as {use.role}{case}{in_unit}")
        return ", ".join(phrases)
