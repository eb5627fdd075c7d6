"""Values kept one cell a row: a person's list, or a CSV that we built."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from tablegen.audit.cells import (
    DESCRIPTION,
    OF_A_BOLT,
    PER_GROUP,
    Entry,
    MissingError,
    read_entry,
    subject,
)
from tablegen.files import quantities as numbers
from tablegen.files.headings import heading
from tablegen.files.quantities import AmbiguousError
from tablegen.files.sheet import Sheet
from tablegen.files.units import find_unit
from tablegen.model.pattern import BEYOND_A_GRID, KINDS
from tablegen.model.units import UNITS, units_name

_USUAL = {
    "lines": (
        "lines line columns column cols col ncols ncolumns nlines boltlines boltcolumns "
        "verticallines verticalrows numberoflines numberofcolumns nooflines noofcolumns nx"
    ),
    "gage": "gage gauge g columnspacing colspacing linespacing horizontalspacing sx gageg gaugeg",
    "rows": "rows row n nrows boltrows numberofrows noofrows boltsperline boltspercolumn ny rowsn",
    "pitch": "pitch s spacing rowspacing verticalspacing sy pitchs spacings",
    "ex": "ex e ecc eccentricity eccentricityex horizontaleccentricity",
    "angle": "angle degree degrees deg theta θ loadangle inclination angleθ",
    "C": "c cu coefficient coeff coef cvalue coefficientc published publishedc cpublished manualc",
    "C_prime": "cprime",
    "units": "units unit",
    **{name: name for name in ("table", "source", "method", "pattern")},
}
NAMES = {alias: name for name, aliases in _USUAL.items() for alias in aliases.split()}
# In anyone else's file these words mean other things.
_OURS = (*BEYOND_A_GRID, *DESCRIPTION, *OF_A_BOLT)
OUR_NAMES = NAMES | {name.replace("_", ""): name for name in _OURS}
LENGTHS = ("gage", "pitch", "ex", "stagger", "diameter")
UNIT_OF = {"angle": "deg", "start_angle": "deg", "lines": None, "rows": None, "count": None}
TEXTS = {"table", "source", "pattern", "gages", "pitches", "xy", *DESCRIPTION} - {"units"}


def unescaped(text: str) -> str:
    """Our CSV puts an apostrophe before text that Excel would take for a formula."""
    return text[1:] if text[:1] == "'" and text[1:2] in "=+-@'" else text


@dataclass
class Listing:
    """The rows below one header. `flags` supply what the columns lack."""

    sheet: Sheet
    top: int
    columns: dict[str, int]
    flags: Mapping[str, Any]
    is_build: bool
    units: dict[str, str | None]  # those in the headings
    seen: set[Any] = field(default_factory=set)

    @classmethod
    def headed(cls, sheet: Sheet, r: int, flags: Mapping[str, Any]) -> "Listing | None":
        """The listing that row `r` is the header of, if it is one."""
        headings = [heading(cell) for cell in sheet.rows[r]]
        words = {name for name, _ in headings}
        is_build = {"table", "pattern", "units"} <= words and bool(words & {"cprime", "bracket"})
        named = [
            ((OUR_NAMES if is_build else NAMES).get(name), c)
            for c, (name, _) in enumerate(headings)
        ]
        columns = {name: c for name, c in named if name}
        if not (
            columns.keys() & {"C", "C_prime", "load"}
            and columns.keys() & {"ex", "rows", "angle", "lines"}
        ):
            return None
        for name, c in named:
            if name and columns[name] != c:
                twins = f"'{sheet.cell(r, c)}' and '{sheet.cell(r, columns[name])}'"
                raise AmbiguousError(
                    f"{sheet.place(r)}: the columns {twins} both mean {name}. Rename one."
                )
        return cls(
            sheet,
            r,
            columns,
            flags,
            is_build,
            {
                name: (u := find_unit(headings[c][1] or "")) and u.name
                for name, c in columns.items()
            },
        )

    def _text(self, r: int, name: str) -> str | None:
        cell = self.sheet.cell(r, self.columns.get(name))
        if isinstance(cell, int | float):
            return f"{cell:g}"
        if name in ("gages", "pitches") and isinstance(cell, str):
            return cell.replace(",", ".")  # a single one is a number to Excel
        return unescaped(cell) if isinstance(cell, str) else None

    def _units(self, r: int) -> str:
        in_headings = next(
            (self.units[name] for name in LENGTHS if self.units.get(name) in UNITS), None
        )
        given = self._text(r, "units") or self.flags.get("units") or in_headings or "in"
        return units_name(given)

    def _row(self, r: int) -> dict[str, Any]:
        row: dict[str, Any] = {"units": self._units(r)}
        for name, c in self.columns.items():
            if name in TEXTS:
                row[name] = self._text(r, name)
            elif name in LENGTHS or name in UNIT_OF:
                row[name] = self.sheet.number(
                    r, c, UNIT_OF.get(name, row["units"]), self.units[name]
                )
        if not self.is_build and str(row.get("pattern")).lower() not in KINDS:
            row["pattern"] = None
        for name, value in self.flags.items():
            if row.get(name) is None:
                is_number = name in LENGTHS or name in UNIT_OF
                row[name] = (
                    numbers.number(value, UNIT_OF.get(name, row["units"])) if is_number else value
                )
        return row

    def entries(self, r: int) -> list[Entry] | None:
        """The row's values, less those that an earlier row gave. None if it has none."""
        quantities = [
            name
            for name in ("C", "C_prime", *OF_A_BOLT)
            if self.sheet.cell(r, self.columns.get(name)) is not None
        ]
        if not quantities:
            return None
        self.sheet.refuse_spill(r, self.top)
        row = self._row(r)
        about, found = subject(row), []
        more = {
            "table": row.get("table") or "",
            "source": row.get("source") or "",
            "bolt_strength": self.sheet.number(r, self.columns.get("bolt_strength")),
        }
        for quantity in quantities:
            ex, angle = (None, None) if quantity in PER_GROUP else self._load(row)
            entry = read_entry(
                self.sheet, r, self.columns[quantity], about, quantity, ex, angle, **more
            )
            if quantity in PER_GROUP or (quantity == "C" and "bolt" in self.columns):
                repeat = entry.table, entry.subject.key, quantity, ex, angle, entry.value
                if repeat in self.seen:
                    continue
                self.seen.add(repeat)
            found.append(entry)
        return found

    def _load(self, row: dict[str, Any]) -> tuple[float, float | None]:
        for name in ("ex",) if row.get("bracket") else ("ex", "angle"):
            if row.get(name) is None:
                raise MissingError(f"no {name} is given.", name)
        return row["ex"], row.get("angle")
