"""What people call the columns of a table of coefficients, and what flags and numbers stand for."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tablegen.files.quantities import AmbiguousError, number
from tablegen.files.vocabulary import Vocabulary
from tablegen.model.errors import InputError, choose, located, quoted
from tablegen.model.solution import METHODS
from tablegen.model.units import units_name
from tablegen.tables.kind import LENGTH, TEXT, Kind
from tablegen.tables.kinds import DEFAULT, KINDS
from tablegen.tables.table import Record

FIRST_OF_TODAYS_NUMBERS = 14  # edition
PRINTED = {kind: kind.in_the_manual for kind in KINDS if kind.in_the_manual}
_USUAL = {
    **{name: words for printed in PRINTED.values() for name, words in printed.headings.items()},
    "angle": "angle degree degrees deg theta θ loadangle inclination angleθ anglefromvertical",
    "C": (
        "c cu cic coefficient coeff coef cvalue coefficientc "
        "published publishedc cpublished manualc"
    ),
    "C elastic": "ce celastic elasticc",
    "C plastic": "cp cplastic plasticc",
    "units": "units unit",
    "table": "table tableno tablenumber",
    **{name: name for name in ("source", "method", "edition")},
}
IN_A_LIST = Vocabulary(_USUAL)
# Older editions head the pitch b and the eccentricity l. In a list these may be anything.
_ON_A_PAGE = {"pitch": "b", "ex": "l", "rows": "bolts numberofbolts"}
ON_A_PAGE = Vocabulary(
    {name: f"{usual} {_ON_A_PAGE.get(name, '')}" for name, usual in _USUAL.items()}
)
_NUMBER = re.compile(r"(?:table|pattern)? ?(\d{1,2}) ?[-–‐] ?(\d{1,2}a?)\b", re.IGNORECASE)


def unit_of(kind: str | None, units: str) -> str | None:
    """The unit in which a field of this kind is wanted."""
    return units if kind == LENGTH else kind


class Numbered(NamedTuple):
    """What the number of one of the Manual's tables stands for."""

    kind: Kind
    name: str
    fields: Record


def numbered(text: object, edition: str | None = None) -> Numbered | None:
    """Finds a table by its number. The 13th edition numbers each table of bolts one higher."""
    if not (match := _NUMBER.match(str(text).strip(" '"))):
        return None
    part, table, older = match[1], match[2].lower(), ""
    if edition and int(edition) < FIRST_OF_TODAYS_NUMBERS:
        if int(edition) < FIRST_OF_TODAYS_NUMBERS - 1:
            raise AmbiguousError("its edition numbers the tables differently. Give lines and gage.")
        if part == "7" and table.isdecimal():
            older, table = f", taken for the 13th edition's Table 7-{table}", str(int(table) - 1)
    for kind, printed in PRINTED.items():
        if fields := printed.numbered(f"{part}-{table}"):
            return Numbered(kind, fields.pop("name") + older, fields)
    return None


@dataclass(frozen=True)
class Flags:
    """What the command line supplies where a file does not."""

    given: Mapping[str, Any] = field(default_factory=dict)
    table: Numbered | None = None

    @classmethod
    def read(cls, given: Mapping[str, Any], table: str | None) -> "Flags":
        read = dict(given)
        known = {**DEFAULT.reading.fields, **DEFAULT.reading.axes}
        for name, value in given.items():
            with located(f"--{name}"):
                if name == "units":
                    read[name] = units_name(value)
                elif name == "method":
                    read[name] = choose(value, METHODS, name)
                else:
                    number(value, unit_of(known[name], "in"))
        if table is None:
            return cls(read)
        if (table_number := numbered(table)) is None:
            raise InputError(
                f"--table: unknown table {quoted(table)}. Use 7-6 to 7-13, or 8-4 to 8-11a."
            )
        if read.keys() & {"lines", "gage"}:
            raise InputError(
                "--table: it sets the lines and the gage. Drop --lines and --gage, or --table."
            )
        return cls(read, table_number)

    def kind(self, names: Collection[str | None], numbered: Numbered | None = None) -> Kind:
        """Decides which kind of table someone typed, from the names of its columns."""
        by_heading = (kind for kind in PRINTED if kind.reading.down in names)
        return next(
            by_heading, manual_table.kind if (manual_table := numbered or self.table) else DEFAULT
        )

    def supplied(self, kind: Kind, units: str, numbered: Numbered | None = None) -> Record:
        """Gives the fields that the flags supply. A table number in the file wins over --table."""
        table = numbered or self.table
        kinds = {**kind.reading.fields, **kind.reading.axes}
        given = {**self.given, **(table.fields if table else {})}
        return {
            name: value if kinds[name] == TEXT else number(value, unit_of(kinds[name], units))
            for name, value in given.items()
            if name in kinds
        }
