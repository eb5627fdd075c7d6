"""Loads kept one a row in a CSV or workbook, read by columns. No row is ever dropped."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tablegen.aisc import slips
from tablegen.files.headings import heading, prose_around, stated_units
from tablegen.files.sheet import Cell, Codes, Damaged, Sheet, letters, looks_numeric
from tablegen.files.sheet_reader import read_sheets
from tablegen.files.units import FORCE, MOMENT, find_unit
from tablegen.files.wording import many
from tablegen.model import limits
from tablegen.model.checks import Array
from tablegen.model.errors import InputError, choose, located, quoted
from tablegen.model.group import BoltGroup
from tablegen.model.units import Units

_SPELLINGS = {
    "mark": "mark piecemark beammark membermark beam member connection conn id label name tag",
    "case": "case loadcase lc combo combination loadcombination loadcombo comb outputcase",
    "p": "p pu pa load force resultant loadp",
    "shear": "shear shearforce shearv v vu va vy reaction endreaction r ru ra",
    "axial": "axial axialforce axialload axialn n nu na h hu ha tu ta tension horizontal",
    "px": "px fx",
    "py": "py fy",
    "m": "m mu ma mz moment momentm bendingmoment",
    "ex": "ex e ecc eccentricity eccentricityex extocentroid",
    "first": (
        "a e1 ex1 firstline tofirstline etofirstline extofirstline exfirstline efirstline "
        "eccentricitytofirstline distancetofirstline firstboltline extofirstboltline"
    ),
    "angle": "angle theta θ deg degrees loadangle inclination",
    "table": "table connectiontype standard",
    "max rows": "maxrows maximumrows rowsmax maxn nmax",
    "max height": "maxheight maximumheight heightmax maxdepth",
}
NAMES = {word: name for name, words in _SPELLINGS.items() for word in words.split()}
OTHER_LOADS = set("t pz fz vz mx my v2 v3 m2 m3 torsion torque beta ey".split())
UNIT_OF = {
    **dict.fromkeys(("p", "shear", "axial", "px", "py"), "{force}"),
    **dict.fromkeys(("ex", "first", "max height"), "{name}"),
    "m": "{moment}",
    "angle": "deg",
}
FORMS = ({"p", "angle"}, {"shear", "axial"}, {"px", "py"})
_SUMMARY = re.compile(r"(sub|grand)? ?(totals?|sums?):?|[Σ∑]", re.IGNORECASE)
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
    loads: Array
    lever: Array
    limits: dict[str, Array]  # "max rows" and "max height"; infinite where there is none
    notes: tuple[str, ...]
    cautions: tuple[str, ...]


def read_load_sheet(path: Path, units: Units, name: str | None = None) -> LoadRows:
    sheets = read_sheets(path)
    with located(str(path)):
        if name is not None:
            named = {str(sheet.name): sheet for sheet in sheets}
            sheets = [named[choose(name, named, "sheet")]]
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


def _meaning(cell: Cell) -> str | None:
    if isinstance(cell, str) and re.search(r"first|1st", cell, re.IGNORECASE):
        return "first" if re.search(r"line|bolt|row", cell, re.IGNORECASE) else None
    return NAMES.get(heading(cell).name)


def _header(sheet: Sheet) -> int | None:
    for r in range(min(len(sheet), HEADER_WITHIN)):
        names = set(map(_meaning, sheet.row(r))) - {None}
        if (
            len(names) > 1
            and names & {"p", "shear", "axial", "px", "py", "m"}
            and not any(map(looks_numeric, sheet.row(r)))
        ):
            return r
    return None


class _Reader:
    def __init__(self, sheet: Sheet, top: int, units: Units, name: str) -> None:
        self.sheet, self.top, self.units, self.name = sheet, top, units, name
        self.notes, self.cautions = list[str](), list[str]()
        self.columns = self._columns()
        self.wanted = {
            c: UNIT_OF[n].format(**vars(units)) for n, c in self.columns.items() if n in UNIT_OF
        }
        self.stated = stated_units(sheet, top, self.wanted, prose_around(sheet, top, len(sheet)))
        self.rows = self._rows()

    def _columns(self) -> dict[str, int]:
        header, columns = self.sheet.row(self.top), dict[str, int]()
        for c, name in enumerate(map(_meaning, header)):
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
        for r in rows[sheet.spills(self.top)[rows]][:1].tolist():
            sheet.refuse_spill(r, self.top)
        return rows

    def _refuse(self, wrong: NDArray[np.bool_], name: str | None, reason: str) -> None:
        if wrong.any():
            place = self.sheet.place(int(self.rows[wrong.argmax()]), self.columns.get(name or ""))
            raise InputError(f"{place}: {reason}")

    def _numbers(self, name: str) -> Array:
        """NaN where the cell is blank, or there is no such column."""
        if (c := self.columns.get(name)) is None:
            return np.full(len(self.rows), np.nan)
        units = self.wanted.get(c), self.stated.of.get(c)
        values = self.sheet.numbers(c, *units)[self.rows]
        for r in self.rows[np.isnan(values) & self.sheet.columns[c].filled[self.rows]].tolist():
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

    def _loads(self) -> tuple[Array, Array]:
        found = {name: self._numbers(name) for name in UNIT_OF}
        blank = {name: np.isnan(values) for name, values in found.items()}
        p, shear, axial, px, py, m, ex, first, angle = (
            np.nan_to_num(found[name]) for name in "p shear axial px py m ex first angle".split()
        )
        forces = [blank[name] for name in ("p", "shear", "axial", "px", "py", "m")]
        self._refuse(
            np.all(forces, axis=0), None, "this row has no load. Type it, or remove the row."
        )
        self._refuse(np.abs(angle) > limits.LARGEST_ANGLE, "angle", "this angle is too large.")
        self._refuse(first < 0, "first", "the distance to the first line must be zero or more.")
        turn = np.radians(angle % 360)
        px, py = px + axial - p * np.sin(turn).round(15), py - shear - p * np.cos(turn).round(15)
        no_arm = blank["ex"] & blank["first"] & blank["m"] & (py != 0)
        self._refuse(no_arm, None, "this load has no ex and no moment. Type 0 if it is concentric.")
        eccentric, lever = (ex + first) * py, np.where(blank["first"], 0, py)
        opposed = (eccentric + lever) * m < 0
        if opposed.any() and "shear" in self.columns:
            self.notes.append(
                "Where a shear has both an eccentricity and a moment, their moments are added."
            )
            m = np.where(opposed, -m, m)
        elif opposed.any():
            place = self.sheet.place(int(self.rows[opposed.argmax()]))
            self.cautions.append(
                f"{place}: m is counterclockwise, and relieves the moment at ex. Check its sign."
            )
        if self.columns.get("m") not in self.stated.of and m.any():
            usual = np.hypot(px, py)[np.abs(m).argmax()] * 10 * self.units.inch
            self.cautions += slips.of_a_moment(float(np.abs(m).max()), float(usual), self.units)
        if not {self.columns.get("ex"), self.columns.get("first")} & self.stated.of.keys():
            self.cautions += slips.of_an_arm("ex", float(np.abs(ex + first).max()), self.units)
        return np.array([px, py, eccentric + m]) + 0.0, lever

    def _name_the_rest(self) -> None:
        """The columns that are not used, and those that are bare beside another system's units."""
        sheet, ignored = self.sheet, []
        for c in sorted(set(range(len(sheet.columns))) - set(self.columns.values())):
            if not sheet.columns[c].filled[self.rows].any():
                continue
            cell = sheet.cell(self.top, c)
            name, unit = heading(cell).name, find_unit(heading(cell).unit or "")
            title = f"column {letters(c)}" if cell is None else quoted(cell)
            is_zero = not np.nan_to_num(sheet.numbers(c)[self.rows]).any()
            if name.startswith("unit") or (name in OTHER_LOADS and not is_zero):
                fix = (
                    "Put each unit in its heading"
                    if name.startswith("unit")
                    else "Give loads in the group's plane"
                )
                raise InputError(
                    f"{sheet.place(self.top, c)}: {title} would change the answer. {fix}."
                )
            if unit and unit.dimension in (FORCE, MOMENT):
                self.cautions.append(f"{title} may be a load, and is not used.")
            ignored.append(title)
        if ignored:
            self.notes.append(f"Columns ignored: {', '.join(ignored)}.")
        is_metric = {
            bool(re.search("N|m", unit))
            for unit in self.stated.of.values()
            if unit not in ("deg", "rad")
        }
        for c, own in self.wanted.items() if is_metric - {self.units.name == "mm"} else ():
            if c not in self.stated.of and own != "deg":
                title = quoted(sheet.cell(self.top, c))
                self.cautions.append(f"{title} has no unit, and is read as {own}.")

    def read(self) -> LoadRows:
        self._name_the_rest()
        marks = self._texts("mark")
        sums = np.array([bool(_SUMMARY.fullmatch(name)) for name in marks.names])[marks.codes]
        self._refuse(sums, "mark", "this row is a sum, and no load. Remove it.")
        (loads, lever), sheet, rows = self._loads(), self.sheet, self.rows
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
        span = f"{sheet.place(int(rows[0]))} to {int(rows[-1]) + 1}"
        read = f"Read {many(len(rows), 'load')} from {self.name}, {span}."
        return LoadRows(
            places=lambda i: sheet.place(int(rows[i])),
            marks=marks,
            cases=self._texts("case"),
            tables=self._texts("table"),
            loads=loads,
            lever=lever,
            limits=most,
            notes=(read, *self.notes),
            cautions=tuple(f"{self.name}: {text}" for text in self.cautions),
        )


def to_the_first_line(group: BoltGroup) -> float:
    """From the centroid. Of an unsymmetric group, on the side where that is farther."""
    return float(np.abs(group.offsets[:, 0]).max())
