"""A spot check: one cell of a table of C, given by flags, and stated in a few lines."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from tablegen.aisc import manual, published, weld_tables
from tablegen.aisc.notes import CONCENTRIC, METHOD_NAMES
from tablegen.connection.bolt_group import BoltsSection
from tablegen.connection.file import read_connection
from tablegen.connection.in_plane import InPlane
from tablegen.files.quantities import number
from tablegen.model.errors import InputError, located, quoted
from tablegen.model.weld_shapes import NUMBERS, SHAPES
from tablegen.model.wording import many, sentence

EXAMPLE = "tablegen solve --table 7-11 --rows 4 --pitch 3 --ex 4 --angle 15"
WELD_EXAMPLE = "tablegen solve --table 8-8 --k 0.5 --a 0.875"
PAST_THE_TABLE = f"The Manual's table ends at a = {weld_tables.A[-1]:g}. a is ex over l, and not ex"
WELD_LENGTH = 10  # in.; C does not depend on it


@dataclass(frozen=True)
class Cell:
    """One cell of a table of C.

    `place` has its lines, gage, rows, pitch, ex and angle; or for a weld, its shape, k, a and
    angle.
    """

    connection: InPlane
    place: dict[str, Any]

    @property
    def c(self) -> float:
        connection = self.connection
        return float(connection.coefficient(connection.governing, connection.method) or 0)

    @property
    def is_a_weld(self) -> bool:
        return "shape" in self.place

    def rounded(self, value: float) -> str:
        """Writes a value as the Manual would print it."""
        places = (weld_tables if self.is_a_weld else manual).decimals(value)
        return f"{value * manual.HALF_UP:.{int(places)}f}"

    @property
    def table(self) -> str | None:
        """The number of the Manual's table that has this group, if one does."""
        if self.is_a_weld:
            return SHAPES[self.place["shape"]]
        return manual.find_table(self.connection.group, self.connection.units.inch)

    @property
    def published(self) -> dict[str, Any] | None:
        """Its record among the published values that we ship, if it has one."""
        if self.connection.method != "ic":
            return None
        if self.is_a_weld:
            cells = published.weld_cells().get((self.place["shape"], self.place["k"]), [])
            load = {key: self.place[key] for key in ("a", "angle")}
        else:
            inch = self.connection.units.inch
            gage, pitch, ex = (round(self.place[key] / inch, 9) for key in ("gage", "pitch", "ex"))
            cells = published.bolt_cells().get(
                (self.place["lines"], gage, self.place["rows"], pitch), []
            )
            load = {"ex": ex, "angle": self.place["angle"]}
        return next((cell for cell in cells if load.items() <= cell.items()), None)

    def as_json(self) -> dict[str, Any]:
        record = self.published
        result = {"c": self.c, "rounded": float(self.rounded(self.c)), "table": self.table}
        return result | {"published": record and record["published"]} | self.place

    def in_words(self) -> list[str]:
        method = METHOD_NAMES[self.connection.method].lower()
        lines = [f"C = {self.rounded(self.c)} ({self.c:.6f}), by the {method} method."]
        lines += map(sentence, self._of_the_weld() if self.is_a_weld else self._of_the_bolts())
        if record := self.published:
            printed = self.rounded(record["published"])
            off = f"{100 * (record['published'] / self.c - 1):+.2f}% from the exact value"
            same = "the same" if printed == self.rounded(self.c) else off
            lines.append(f"Published: {printed}, which is {same}. It is a transcription.")
        elif self.table:
            lines.append("tablegen has no published value for this cell.")
        return lines

    def _of_the_weld(self) -> list[str]:
        place = self.place
        return [
            f"Table {self.table} ({manual.EDITION}): {weld_tables.IN_WORDS[place['shape']]}",
            f"k = {place['k']:g}, a = {place['a']:g}, at {place['angle']:g}° from the vertical",
            "The nominal strength is C C1 D l, in kips, with D in sixteenths and l in inches",
            *([PAST_THE_TABLE] if place["a"] > weld_tables.A[-1] else []),
        ]

    def _of_the_bolts(self) -> list[str]:
        place, unit = self.place, self.connection.units.length
        gage = f", {place['gage']:g} {unit} apart" if place["lines"] > 1 else ""
        pitch = f", pitch {place['pitch']:g} {unit}" if place["rows"] > 1 else ""
        table = f"Table {self.table} ({manual.EDITION}): " if self.table else ""
        lines = [
            f"{table}{many(place['lines'], 'line')} of {many(place['rows'], 'bolt')}{gage}{pitch}",
            f"ex = {place['ex']:g} {unit} from the centroid, at {place['angle']:g}° from the "
            "vertical",
        ]
        if self.connection.method == "ic" and (not place["ex"] or place["angle"] % 180 == 90):
            lines.append(CONCENTRIC)
        if self.connection.rated:
            capacity = self.connection.governing.solutions[self.connection.method].capacity
            force = self.connection.units.force
            lines.append(
                f"One bolt carries {capacity / self.c:.4g} {force}, and the group {capacity:.4g}"
            )
        return lines


def cell_of(flags: Mapping[str, Any], method: str | None = None, interaction: bool = False) -> Cell:
    """Reads the flags of `solve`. `table` stands for a pattern's lines and gage, or a shape."""
    other_flags = dict(flags)
    table = (
        str(other_flags.pop("table", ""))
        .strip()
        .lower()
        .removeprefix("table")
        .strip()
        .replace("–", "-")
    )
    if table and table not in (*manual.TABLES, *NUMBERS):
        raise InputError(
            f"--table: unknown table {quoted(table)}. Use 7-6 to 7-13, or 8-4 to 8-11a."
        )
    file, place = (
        _weld_file(NUMBERS[table], other_flags)
        if table in NUMBERS
        else (_bolt_file(table, other_flags), {})
    )
    connection = read_connection(file, "command line").asked(method, interaction)
    assert isinstance(connection, InPlane)
    return Cell(connection, place or _place_of_bolts(file, connection.units.name))


def _bolt_file(table: str, flags: dict[str, Any]) -> dict[str, Any]:
    if key := next((key for key in ("k", "a") if key in flags), None):
        raise InputError(f"--{key} is for a weld's table, as in: {WELD_EXAMPLE}")
    if table:
        if flags.keys() & {"lines", "gage"}:
            raise InputError("--table sets the lines and the gage. Drop --lines and --gage.")
        lines, gage = manual.TABLES[table]
        flags |= {"lines": lines} | ({"gage": f"{gage} in"} if gage else {})
    for needed in "rows", "ex":
        if needed not in flags:
            raise InputError(
                f"give a connection file, or a table cell with --{needed}, such as: {EXAMPLE}"
            )
    if "gage" in flags and "lines" not in flags:
        raise InputError("--gage needs --lines.")

    def pick(*names: str) -> dict[str, Any]:
        return {"p" if name == "load" else name: flags[name] for name in names if name in flags}

    bolts = pick(*BoltsSection.model_fields)
    return pick("units", "design") | {"bolts": bolts, "load": [pick("load", "ex", "angle")]}


def _place_of_bolts(file: Mapping[str, Any], units: str) -> dict[str, Any]:
    given = file["bolts"] | file["load"][0]
    place: dict[str, Any] = {key: int(number(given.get(key, 1))) for key in ("lines", "rows")}
    place |= {key: float(number(given.get(key, 0), units)) for key in ("gage", "pitch", "ex")}
    place["gage"] *= place["lines"] > 1
    return place | {"angle": float(number(given.get("angle", 0), "deg"))}


def _weld_file(shape: str, flags: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    if other := next((key for key in flags if key not in ("k", "a", "angle")), None):
        raise InputError(
            f"--{other.replace('_', '-')} is not for a weld's table, whose cell is its --k, --a "
            "and --angle. For a weld's strength, give a connection file."
        )
    place: dict[str, Any] = {"shape": shape}
    for key, unit in ("k", None), ("a", None), ("angle", "deg"):
        if key not in flags and not unit:
            raise InputError(f"a weld's cell needs --{key}, as in: {WELD_EXAMPLE}")
        with located(f"--{key}"):
            place[key] = float(number(flags.get(key, 0), unit))
            if place[key] < 0 and not unit:
                raise InputError("it must be zero or more.")
    weld = {"shape": shape, "length": WELD_LENGTH, "kl": place["k"] * WELD_LENGTH}
    load = {"ex": place["a"] * WELD_LENGTH, "angle": place["angle"]}
    return {"method": "ic", "weld": weld, "load": [load]}, place
