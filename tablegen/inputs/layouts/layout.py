"""A layout: where one sheet's loads stand, and the role and unit of each column."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from tablegen.inputs.layouts.body import Body
from tablegen.inputs.layouts.grid import Grid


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
    kind: Literal["column", "sheet", "note"] = "note"


@dataclass(frozen=True, eq=False)
class Layout:
    grid: Grid
    body: Body
    uses: list[Use]
    ignored: set[int]  # columns that the user or the program sets aside
    wanted: dict[int, str] = field(default_factory=dict)  # the unit that each is converted to

    def of(self, *roles: str) -> list[Use]:
        return [use for use in self.uses if use.role in roles]

    @property
    def without_a_role(self) -> list[int]:
        """The columns that hold something among the loads, and have no role."""
        used = {use.column for use in self.uses}
        columns = enumerate(self.grid.sheet.columns)
        return [c for c, cells in columns if c not in used and cells.filled[self.body.rows].any()]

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
