"""Loads kept one a row in a CSV or workbook, read by columns. No row is ever dropped."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tablegen.files.headings import heading, prose_around, stated_units
from tablegen.files.sheet import Codes, Column, Damaged, Sheet, in_runs, letters, looks_numeric
from tablegen.files.sheet_reader import named_sheet, read_sheets
from tablegen.files.unit_columns import UnitColumns
from tablegen.files.units import FORCE, MOMENT, find_unit
from tablegen.files.wording import many
from tablegen.inputs import mistakes
from tablegen.inputs.forces import Forces, bare_moment, upward_shear
from tablegen.inputs.guesses import Guess
from tablegen.inputs.load_columns import FORCES, OUT_OF_PLANE, Basis, bases, may_matter, meaning
from tablegen.model import limits
from tablegen.model.errors import InputError, located, quoted
from tablegen.model.numbers import Array, table_directions
from tablegen.model.units import Units

UNIT_OF = {
    **dict.fromkeys(("p", "shear", "axial", "px", "py"), "{force}"),
    **dict.fromkeys(("ex", "first", "max height"), "{name}"),
    "m": "{moment}",
    "angle": "deg",
}
FORMS = ({"p", "angle"}, {"shear", "axial"}, {"px", "py"})
_SUMMARY = re.compile(r"(sub|grand)? ?(totals?|sums?):?|[Σ∑]", re.IGNORECASE)
USUAL_ARM = 10  # in.
HEADER_WITHIN = 100  # rows
MOST_ROWS = 1_000_000


class Texts(NamedTuple):
    """A column of text: for each row an index into `names`, which are in order of appearance."""

    names: list[str]
    codes: Codes

    def __call__(self, row: int) -> str:
        return self.names[int(self.codes[row])]


@dataclass(frozen=True, eq=False)
class LoadRows:
    """`loads` has the rows px, py and m about the centroid. Where the eccentricity is to the first
    line of bolts, m grows by `lever` times the distance from that line to the centroid.
    """

    places: Callable[[int], str]
    marks: Texts
    cases: Texts
    tables: Texts
    forces: Forces
    guesses: tuple[Guess[Forces], ...]
    limits: dict[str, Array]  # "max rows" and "max height"; infinite where there is none
    bases: tuple[Basis, ...]
    notes: tuple[str, ...]
    cautions: tuple[str, ...]


def read_load_sheet(path: Path, units: Units, name: str | None = None) -> LoadRows:
    sheets = read_sheets(path)
    with located(str(path)):
        if name is not None:
            if any(sheet.name is None for sheet in sheets):
                raise InputError(f"a text file has no sheet {quoted(name)}. Leave that out.")
            sheets = [named_sheet(sheets, name)]
        found = [(sheet, top) for sheet in sheets if (top := _header(sheet)) is not None]
        if not found:
            raise InputError(
                "no loads found. Head the columns mark, case, and then p, ex and angle; or shear, "
                "axial and moment."
            )
        if len(found) > 1:
            names = ", ".join(f"'{sheet.name}'" for sheet, _ in found)
            raise InputError(f"the sheets {names} all hold loads. Choose one by its name.")
        return _Reader(*found[0], units, path.name).read()


def _header(sheet: Sheet) -> int | None:
    for r in range(min(len(sheet), HEADER_WITHIN)):
        names = set(map(meaning, sheet.row(r))) - {None}
        if (
            len(names) > 1
            and names.intersection(FORCES)
            and not any(map(looks_numeric, sheet.row(r)))
        ):
            return r
    return None


def _has_values(column: Column) -> NDArray[np.bool_]:
    """The rows with a number other than zero, perhaps with a unit, or with ± before it."""
    written = column.where(lambda cell: re.match(r"[-+−±/ ]*[\d.,]*[1-9]", str(cell)))
    return np.asarray(written | (np.nan_to_num(column.plain) != 0)[column.codes])


class _Reader:
    def __init__(self, sheet: Sheet, top: int, units: Units, name: str) -> None:
        self.sheet, self.top, self.units, self.name = sheet, top, units, name
        self.notes, self.cautions = list[str](), list[str]()
        self.columns = self._columns()
        self.wanted = {
            c: UNIT_OF[n].format(**vars(units)) for n, c in self.columns.items() if n in UNIT_OF
        }
        self.prose = prose_around(sheet, top, len(sheet))
        self.stated = stated_units(sheet, top, self.wanted, self.prose)
        self.rows = self._rows()
        self.others = sorted(set(range(len(sheet.columns))) - set(self.columns.values()))
        self.beside = UnitColumns(sheet, top, self.rows, self.others)
        self.runs = self._runs()
        self.bare = [c for c in self.wanted if not all(c in units for _, units in self.runs)]

    def _columns(self) -> dict[str, int]:
        header, columns = self.sheet.row(self.top), dict[str, int]()
        for c, name in enumerate(map(meaning, header)):
            if name is None:
                continue
            if name not in columns or heading(header[c]).name == name in ("mark", "case"):
                columns[name] = c
            elif name not in ("mark", "case"):
                twins = f"'{header[columns[name]]}' and '{header[c]}'"
                raise InputError(
                    f"{self.sheet.place(self.top)}: {twins} both mean {name}. Rename one."
                )
        given, place = columns.keys(), self.sheet.place(self.top)
        if sum(bool(form & given) for form in FORMS) > 1:
            raise InputError(
                f"{place}: give a load as p and angle; or as shear and axial; or as px and py; and "
                "in one way only. If P is the axial force, head it axial."
            )
        if {"ex", "first"} <= given:
            raise InputError(
                f"{place}: give the eccentricity to the centroid or to the first line, not both."
            )
        if not given & {"ex", "first", "m"}:
            raise InputError(
                f"{place}: there is no ex and no moment. Add one, with 0 for a concentric load."
            )
        return columns

    def _rows(self) -> Codes:
        """All that hold anything, but for words below a blank row at the end."""
        sheet = self.sheet
        rows = np.flatnonzero(sheet.any_filled())
        rows = rows[rows >= self.stated.first_row]
        gaps = np.flatnonzero(np.diff(rows) > 1)
        tail = rows[gaps[-1] + 1 :].tolist() if len(gaps) else []
        if tail and all(
            len(cells := sheet.filled(r)) == 1 and " " in str(sheet.cell(r, cells[0])) for r in tail
        ):
            self.notes.append(f"Taken for notes: {sheet.place(tail[0])} and below.")
            rows = rows[: -len(tail)]
        if not 0 < len(rows) <= MOST_ROWS:
            raise InputError(
                f"{sheet.place(self.top)}: give 1 to {MOST_ROWS:,} loads below this header."
            )
        if len(spilled := rows[sheet.spills(self.top)[rows]]):
            sheet.refuse_spill(int(spilled[0]), self.top)
        return rows

    def _runs(self) -> list[tuple[Codes, dict[int, str]]]:
        """The rows that are in the same units, each with the units that are stated for them."""
        if not self.beside.columns:
            return [(np.arange(len(self.rows)), self.stated.of)]
        from tablegen.files.row_groups import grouped, members

        cells = [self.sheet.columns[c].codes[self.rows] for c in self.beside.columns]
        runs, headed = [], self.stated.of
        for _, which in members(grouped(cells, len(self.rows))[0]):
            own = self.beside.in_row(int(self.rows[which[0]]), self.wanted, headed)
            runs.append((which, headed | own))
        return runs

    def _refuse(self, wrong: NDArray[np.bool_], name: str | None, reason: str) -> None:
        if wrong.any():
            place = self.sheet.place(int(self.rows[wrong.argmax()]), self.columns.get(name or ""))
            raise InputError(f"{place}: {reason}")

    def _numbers(self, name: str) -> Array:
        """NaN where the cell is blank, or there is no such column."""
        values = np.full(len(self.rows), np.nan)
        if (c := self.columns.get(name)) is None:
            return values
        for which, stated in self.runs:
            rows, units = self.rows[which], (self.wanted.get(c), stated.get(c))
            values[which] = self.sheet.numbers(c, *units)[rows]
            for r in rows[np.isnan(values[which]) & self.sheet.columns[c].filled[rows]].tolist():
                self.sheet.number(r, c, *units)  # it says why
        return values

    def _texts(self, name: str) -> Texts:
        if (c := self.columns.get(name)) is None:
            return Texts([""], np.zeros(len(self.rows), int))
        column = self.sheet.columns[c]
        lost = column.where(lambda cell: isinstance(cell, Damaged))[self.rows]
        self._refuse(lost, name, "this is a date or an error, and no name. Type it again as text.")
        used, firsts, codes = np.unique(
            column.codes[self.rows], return_index=True, return_inverse=True
        )
        names, places = dict[str, int](), np.empty(len(used), int)
        for i in firsts.argsort().tolist():
            cell = column.cells[used[i]]
            text = (
                f"{cell:.15g}"
                if isinstance(cell, float)
                else " ".join(str("" if cell is None else cell).split())
            )
            places[i] = names.setdefault(text, len(names))
        return Texts(list(names), places[codes])

    def _caution(self, doubtful: NDArray[np.bool_], text: str) -> None:
        if doubtful.any():
            self.cautions.append(f"{self.sheet.place(int(self.rows[doubtful.argmax()]))}: {text}")

    def _loads(self) -> Forces:
        found = {name: self._numbers(name) for name in UNIT_OF}
        blank = {name: np.isnan(values) for name, values in found.items()}
        given = {name: np.nan_to_num(values) for name, values in found.items()}
        no_load = np.all([blank[name] for name in FORCES], axis=0)
        self._refuse(no_load, None, "this row has no load. Type it, or remove the row.")
        angle, ex, first = given["angle"], given["ex"], given["first"]
        self._refuse(np.abs(angle) > limits.LARGEST_ANGLE, "angle", "this angle is too large.")
        self._refuse(first < 0, "first", "the distance to the first line must be zero or more.")

        right, up = table_directions(angle)
        px = given["px"] + given["axial"] + given["p"] * right
        py = given["py"] - given["shear"] + given["p"] * up
        no_arm = blank["ex"] & blank["first"] & blank["m"] & (py != 0)
        self._refuse(no_arm, None, "this load has no ex and no moment. Type 0 if it is concentric.")
        eccentric, lever = (ex + first) * py, np.where(blank["first"], 0, py)
        m, opposed = given["m"], (eccentric + lever) * given["m"] < 0
        if opposed.any() and "shear" in self.columns:
            self.notes.append(
                "Where a shear has both an eccentricity and a moment, their moments are added."
            )
        else:
            self._caution(opposed, mistakes.RELIEVING_MOMENT)
        self._caution((given["p"] != 0) & (py == 0) & (ex + first != 0), mistakes.NO_ARM)
        self._name_blanks(blank, py != 0)
        self._name_slips(given, np.hypot(px, py))
        adds = np.full(len(m), "shear" in self.columns)
        return Forces(px, py, m, ex + first, ~blank["first"], adds, np.zeros((3, len(m)), bool))

    def _guesses(self, forces: Forces) -> Iterator[Guess[Forces]]:
        titles = {name: str(self.sheet.cell(self.top, c)) for name, c in self.columns.items()}
        if self.columns.get("m") in self.bare and forces.moment.any():
            yield bare_moment(titles["m"], self.units, forces.moment != 0)
        for name in {"shear", "py"} & titles.keys():
            yield upward_shear(titles[name], name == "py", forces.py > 0)

    def _name_blanks(
        self, blank: dict[str, NDArray[np.bool_]], has_shear: NDArray[np.bool_]
    ) -> None:
        """People leave out an axial force, a moment or an angle of 0, but seldom the rest."""
        for name, c in self.columns.items():
            said = f"{quoted(self.sheet.cell(self.top, c))} is blank, and is read as 0. Type it."
            if name in ("p", "shear", "py"):
                self._caution(blank[name], said)
            elif name in ("ex", "first"):
                self._caution(blank[name] & has_shear, said)

    def _name_slips(self, given: dict[str, Array], forces: Array) -> None:
        """Of the columns that state no unit, and of a P that may be the axial force."""
        bare = {name for name, c in self.columns.items() if c in self.bare}
        if bare & {"ex", "first"}:
            longest = float(np.abs(given["ex"] + given["first"]).max())
            self.cautions += mistakes.of_an_arm("ex", longest, self.units)
        if "angle" in bare:
            self.cautions += mistakes.of_an_angle("angle", float(np.abs(given["angle"]).max()))
        if self.columns.keys() & {"p", "ex", "first", "angle"} == {"p"}:
            title = quoted(self.sheet.cell(self.top, self.columns["p"]))
            self.cautions.append(
                f"{title} is read as a downward force. Head it shear or axial, to say which it is."
            )

    def _name_ignored_columns(self) -> None:
        sheet, ignored = self.sheet, []
        for c in self.others:
            if c in self.beside.columns or not sheet.columns[c].filled[self.rows].any():
                continue
            cell = sheet.cell(self.top, c)
            name, unit = heading(cell).name, find_unit(heading(cell).unit or "")
            title = f"column {letters(c)}" if cell is None else quoted(cell)
            has_values = _has_values(sheet.columns[c])[self.rows].any()
            if name in OUT_OF_PLANE and has_values:
                raise InputError(
                    f"{sheet.place(self.top, c)}: {title} would change the answer. Give loads in "
                    "the group's plane."
                )
            if has_values and (may_matter(cell) or (unit and unit.dimension in (FORCE, MOMENT))):
                self.cautions.append(f"{title} may be a load or a limit, and is not used.")
            ignored.append(title)
        if ignored:
            self.notes.append(f"Columns ignored: {', '.join(ignored)}.")

    def _name_bare_columns(self) -> None:
        """Those that stand beside the units of another system than the config's."""
        stated = {unit for _, units in self.runs for unit in units.values()} - {"deg", "rad"}
        if all(bool(re.search("N|m", unit)) == (self.units.name == "mm") for unit in stated):
            return
        for c in self.bare:
            if (own := self.wanted[c]) != "deg":
                title = quoted(self.sheet.cell(self.top, c))
                self.cautions.append(f"{title} has no unit, and is read as {own}.")

    def read(self) -> LoadRows:
        self._name_ignored_columns()
        self._name_bare_columns()
        marks = self._texts("mark")
        sums = np.array([bool(_SUMMARY.fullmatch(name)) for name in marks.names])[marks.codes]
        self._refuse(sums, "mark", "this row is a sum, and no load. Remove it.")
        forces = self._loads()
        sheet, rows = self.sheet, self.rows
        most = {
            name: np.nan_to_num(self._numbers(name), nan=np.inf)
            for name in ("max rows", "max height")
        }
        self._refuse(
            most["max rows"] < 1, "max rows", "this must be 1 or more, or blank for no limit."
        )
        self._refuse(
            most["max height"] <= 0, "max height", "this must be above zero, or blank for no limit."
        )
        source = self.name if sheet.name is None else f"{self.name}, sheet '{sheet.name}'"
        read = f"Read {many(len(rows), 'load')} from {source}, {in_runs(rows)}."
        return LoadRows(
            places=lambda i: sheet.place(int(rows[i])),
            marks=marks,
            cases=self._texts("case"),
            tables=self._texts("table"),
            forces=forces,
            guesses=tuple(self._guesses(forces)),
            limits=most,
            bases=tuple(bases(sheet, self.top, self.columns, self.prose, rows)),
            notes=(read, *self.notes),
            cautions=tuple(f"{self.name}: {text}" for text in self.cautions),
        )
