"""The columns of a table of bolt coordinates. One that changes the answer is honored or refused."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from tablegen.files.headings import heading, stated_units
from tablegen.files.quantities import own_unit
from tablegen.files.sheet import Cell, Sheet, letters, looks_numeric
from tablegen.files.unit_columns import UnitColumns
from tablegen.files.units import LENGTH, find_unit
from tablegen.files.vocabulary import Vocabulary
from tablegen.model.errors import InputError, quoted
from tablegen.model.units import Units

_PLACE = (
    "(bolts?|holes?|fasteners?|points?|global|local|cent(er|re)|coord(inate)?s?|loc(ation)?"
    "|pos(ition)?|dist(ance)?|offset|axis|dir(ection)?|values?|horizontal|vertical|fromorigin)*"
)
_ONE = "(bolts?|fasteners?|nominal|available|design|allowable|shear)*"
_SPELLINGS = {
    **{axis: f"{_PLACE}{axis}[iob0]?{_PLACE}" for axis in "xyz"},
    "strength": f"{_ONE}(strength|capacity|resistance|(phi|φ|ϕ)rn)",
    "diameter": f"{_ONE}(dia|diam|diameter|db?|ø|size)",
    "used": "(is)?(bolt)?(used?|inuse|selected|select|active|included?|enabled?|on|onoff|present"
    "|exists?|installed|effective)(bolt|yn|yesno)?",
    "omitted": "(is)?(unused|notused|omit(ted)?|excluded?|ignored?|skip(ped)?|removed?|deleted?"
    "|disabled?|missing|inactive)",
    "quantity": "qty|quantity|(numberof|noof)bolts",
    "alike": f"{_ONE}(grade|type|area|ab|planes?|threads?|stiffness|group|connection|pattern)",
    "label": "(bolt|hole|fastener|point|node|item)?(no|nr|num|number|id|name|label|mark|i|index)?",
}
_HEADINGS = Vocabulary(_SPELLINGS)
_YES = {"yes", "y", "true", "1", "x", "✓", "✔", "on", "used", "active", "selected", "include"}
_NO = {"no", "n", "false", "0", "off"}
_LEFT_OUT = re.compile(
    r"\b(not (used|installed)|unused|omit(ted)?|excluded?|removed|deleted|void|missing|inactive"
    r"|no bolt|(open|empty|spare) hole|future|broken)\b"
)
_A_BOLT = re.compile(r"m(12|16|2[0247]|3[06])\b|(1[ -])?[1357]/[248]\b|.*\b(a325|a490|a307)")


def _meaning(cell: Cell) -> str | None:
    return "label" if cell == "#" else _HEADINGS.meaning(cell)


def axis_columns(row: list[Cell]) -> dict[str, list[int]]:
    """The columns of a row that are headed x, and those headed y."""
    return {axis: [c for c, cell in enumerate(row) if _meaning(cell) == axis] for axis in "xy"}


def _word(cell: Cell) -> str:
    return f"{cell:g}" if isinstance(cell, int | float) else str(cell or "").lower()


@dataclass
class Columns:
    """What each column means. `top` is the header's row, or else the row above the first bolt."""

    sheet: Sheet
    top: int
    meanings: dict[int, str]
    has_header: bool = True
    unit_note: str = ""
    unit_columns: list[int] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.x, self.y = self._all("x")[0], self._all("y")[0]
        beside = min(self.x, self.y) - 1
        is_free = beside >= 0 and beside not in self.meanings and self.has_header
        self.label = next(iter(self._all("label")), beside if is_free else None)

    @classmethod
    def headed(cls, sheet: Sheet, top: int) -> "Columns":
        meanings = {c: name for c, cell in enumerate(sheet.row(top)) if (name := _meaning(cell))}
        for name in "x", "y", "strength":
            if list(meanings.values()).count(name) > 1:
                raise InputError(f"{sheet.place(top)}: a heading stands twice. Keep one {name}.")
        return cls(sheet, top, meanings)

    @classmethod
    def bare(cls, sheet: Sheet, first: int) -> "Columns":
        """Takes a file with no header as x and y. It must hold two columns and nothing else."""
        used = sorted({c for r in range(first, len(sheet)) for c in sheet.filled(r)})
        unknown_header = any(len(sheet.filled(r)) > 1 for r in range(first))
        if len(used) != 2 or unknown_header:
            raise InputError(
                f"{sheet.place(first)}: cannot tell which columns are x and y. Head them x and y."
            )
        return cls(sheet, first - 1, dict(zip(used, "xy", strict=True)), has_header=False)

    def _all(self, *names: str) -> list[int]:
        return [c for c, name in self.meanings.items() if name in names]

    def _name(self, c: int) -> str:
        cell = self.sheet.cell(self.top, c) if self.has_header else None
        return f"column {letters(c)}" if cell is None else quoted(cell)

    def label_of(self, r: int) -> str:
        return _word(self.sheet.cell(r, self.label))

    def is_numbered(self, r: int) -> bool:
        return bool(re.fullmatch(r"\D{0,6}\d+[.:)]?", self.label_of(r)))

    def is_used(self, r: int) -> bool:
        return all(
            self._is_marked(r, c) == (self.meanings[c] == "used")
            for c in self._all("used", "omitted")
        )

    def _is_marked(self, r: int, c: int) -> bool:
        word = _word(self.sheet.cell(r, c))
        if word in _YES or word in _NO:
            return word in _YES
        others = {_word(self.sheet.cell(row, c)) for row in range(self.top + 1, len(self.sheet))}
        has_ticks = others & _YES or self.meanings[c] == "omitted"
        if not word and has_ticks and not others & _NO:
            return False
        raise InputError(f"{self.sheet.place(r, c)}: write yes or no under {self._name(c)}.")

    def read(self, rows: list[int], units: Units) -> dict[str, list[float]]:
        """x and y of the bolts in `rows`, and strength and diameter where the sheet has them."""
        if self.has_header:
            for r in rows:
                self.sheet.refuse_spill(r, self.top)
        self._refuse_unlike_bolts(rows)
        wanted = dict.fromkeys(self._all("x", "y"), units.name)
        wanted |= dict.fromkeys(self._all("strength"), units.force)
        for c in self._all("z", "diameter"):
            if all(looks_numeric(self.sheet.cell(r, c)) for r in rows):
                wanted[c] = units.name
        stated = self._stated(rows, wanted)
        values = {
            self.meanings[c]: [self._number(r, c, unit, stated[r].get(c)) for r in rows]
            for c, unit in wanted.items()
        }
        if self.x in stated[rows[0]]:
            self.unit_note = f", in {stated[rows[0]][self.x]}"
        else:
            self._refuse_doubt(rows, values, units)
        return values

    def _number(self, r: int, c: int, unit: str, stated: str | None) -> float:
        value = self.sheet.number(r, c, unit, stated)
        if value is None:
            raise InputError(
                f"{self.sheet.place(r, c)}: the cell is empty or a dash. Type its value, or clear "
                "both x and y if there is no bolt."
            )
        return value

    def _stated(self, rows: list[int], wanted: dict[int, str]) -> dict[int, dict[int, str]]:
        """The unit that the sheet states for each cell, by row and column."""
        sheet = self.sheet
        table = {self.top, *rows} if self.has_header else set(rows)
        prose = [r for r in range(len(sheet)) if r not in table and not self.top < r < rows[0]]
        prose += range(self.top + 2, rows[0])
        top = self.top if self.has_header else rows[0]
        # A diameter is often in another system than the coordinates, so it shares no unit.
        shared = {c: unit for c, unit in wanted.items() if self.meanings[c] != "diameter"}
        general = stated_units(sheet, top, shared, prose).of
        for c in wanted.keys() - shared.keys():
            general |= stated_units(sheet, top, {c: wanted[c]}, ()).of
        beside = UnitColumns(sheet, self.top, rows, self._others(rows))
        self.unit_columns = beside.columns
        return {r: general | beside.in_row(r, shared, general) for r in rows}

    def _refuse_doubt(self, rows: list[int], values: dict[str, list[float]], units: Units) -> None:
        """Refuses coordinates with no unit, where the table's other lengths are in another unit."""
        sheet = self.sheet
        cells = {axis: [sheet.cell(r, self._all(axis)[0]) for r in rows] for axis in "xy"}
        pairs = [pair for axis in "xy" for pair in zip(cells[axis], values[axis], strict=True)]
        others = [own_unit(cell) for cell, _ in pairs]
        if self.has_header:
            others += [find_unit(heading(cell).unit or "") for cell in sheet.row(self.top)]
        foreign = [u.name for u in others if u and u.dimension == LENGTH and u.name != units.name]
        if foreign and any(value and not own_unit(cell) for cell, value in pairs):
            raise InputError(
                f"{sheet.place(rows[0])}: some of this table's lengths are in {foreign[0]}, and "
                f'some coordinates are bare. Head them "x ({foreign[0]})" or "x ({units.name})".'
            )

    def _refuse_unlike_bolts(self, rows: list[int]) -> None:
        sheet = self.sheet
        for c in self._others(rows):
            words = [_word(sheet.cell(r, c)) for r in rows]
            meaning = self.meanings.get(c)
            if meaning == "z":
                words = [f"{sheet.number(r, c, 'in') or 0:.6f}" for r in rows]
            varies, fix = len(set(words)) > 1, None
            if all(map(_A_BOLT.match, words)):
                meaning = "alike"
            if meaning == "z" and varies:
                fix = "Give the bolts' places in their own plane, as x and y"
            elif meaning == "quantity" and set(words) != {"1"}:
                fix = "Give each bolt a row of its own"
            elif meaning in ("diameter", "alike") and varies and not self._all("strength"):
                fix = "Keep the bolts of one group, and give unequal ones a strength column"
            elif any(map(_LEFT_OUT.search, words)) or self._is_a_switch(c, set(words)):
                fix = 'Head a column "used", with yes or no for each bolt, or remove those rows'
            if fix:
                raise InputError(
                    f"{sheet.place(self.top, c)}: {self._name(c)} would change the answer, as the "
                    f"bolts are not all alike in it. {fix}."
                )

    def _is_a_switch(self, c: int, words: set[str]) -> bool:
        has_both = words & {"yes", "true", "y"} and words & (_NO - {"0"})
        return bool(has_both) and not self._is_a_result(c)

    def _is_a_result(self, c: int) -> bool:
        return bool(re.search("ok|pass|check|govern|critical", self._name(c).lower()))

    def doubts(self, rows: list[int]) -> Iterator[str]:
        """Asks where some of the rows that were read as bolts may be something else."""
        sheet = self.sheet
        worded = [r for r in rows if re.fullmatch(r"\D+", self.label_of(r))]
        if len(worded) < sum(map(self.is_numbered, rows)):
            for r in worded:
                label = quoted(sheet.cell(r, self.label))
                yield f"{sheet.place(r)}: {label} is read as a bolt. If it is one, number it."
        if len(rows) <= 2:
            return
        for c in self._others(rows):
            if {_word(sheet.cell(r, c)) for r in rows} == {"0", "1"} and not self._is_a_result(c):
                yield (
                    f"{sheet.place(self.top, c)}: {self._name(c)} holds 0 and 1, and is ignored. "
                    'If it says which bolts are there, head it "used".'
                )

    def _others(self, rows: list[int]) -> list[int]:
        filled = {c for r in rows for c in self.sheet.filled(r)}
        return sorted(filled - set(self._all("x", "y", "strength", "used", "omitted")))

    def ignored(self, rows: list[int]) -> list[str]:
        known = {self.label, *self.unit_columns}
        return [self._name(c) for c in self._others(rows) if c not in known]
