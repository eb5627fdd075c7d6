"""Bolt tables as the Manual prints them and as people retype them."""

import math
from collections.abc import Iterator

import numpy as np

from tablegen.aisc import manual, published
from tablegen.aisc.notes import METHOD_NAMES
from tablegen.model.load import Load
from tablegen.model.pattern import AS_GIVEN, Pattern, orientation_signs
from tablegen.model.units import UNITS
from tablegen.solvers.bolts import curve
from tablegen.tables.kind import InTheManual, Meaning, Suspect
from tablegen.tables.kinds.bolts.table import BoltTable
from tablegen.tables.results import Piece
from tablegen.tables.table import Record

HEADINGS = {
    "lines": (
        "lines line columns column cols col ncols ncolumns nlines boltlines boltcolumns "
        "verticallines verticalrows numberoflines numberofcolumns nooflines noofcolumns nx"
    ),
    "gage": "gage gauge g columnspacing colspacing linespacing horizontalspacing sx gageg gaugeg",
    "rows": (
        "rows row n nrows boltrows numberofrows noofrows boltsperline boltspercolumn ny rowsn "
        "numberofboltsinoneverticalrown boltsineachverticallinen"
    ),
    "pitch": "pitch s spacing rowspacing verticalspacing sy pitchs spacings",
    "ex": "ex e ecc eccentricity eccentricityex horizontaleccentricity",
    "C_prime": "cprime",
    "pattern": "pattern",
}


def published_cells(table: BoltTable, piece: Piece) -> Iterator[Record]:
    """Gives the piece's cells that have a published value, with lengths in inches."""
    pattern, inch = piece.pattern, table.units.inch
    if table.method != "ic" or not pattern.is_plain_grid:
        return
    gage, pitch = (round(length / inch, 9) for length in (pattern.gage, pattern.pitch))
    for cell in published.bolt_cells().get((pattern.lines, gage, pattern.rows, pitch), ()):
        if cell["quantity"] == "C":
            at = (np.abs(piece.down / inch - cell["ex"]) < 1e-9)[:, None] & (
                table.angle == cell["angle"]
            )
            if at.any():
                yield cell | {"table": table.name, "computed": piece.values["C"][at][0]}
        elif piece.span.start == 0:
            yield cell | {"table": table.name, "computed": piece.values["C_prime"] / inch}


def second_opinion(meaning: Meaning, down: float, angle: float) -> tuple[float, int]:
    from tablegen.solvers.bolts import reference

    fields, quantity = meaning
    group = Pattern.from_columns(fields).group()
    method = fields["method"]
    cost = 50 if method == "plastic" else 1
    if quantity == "C_prime":
        return reference.factor(group, Load(m=1), method), cost
    if quantity != "C":
        return math.nan, 1
    signs = orientation_signs(group, fields.get("orientation", AS_GIVEN))
    by_orientation = [
        reference.coefficient(group, side * down, lean * angle, method) for side, lean in signs
    ]
    return min(by_orientation), cost


def suspects(fields: Record) -> Iterator[Suspect]:
    divided = f"the values were divided by {curve.PEAK:.4f}, the farthest bolt's share of R_ult"
    yield Suspect(f"{divided}; the Manual's are not", scale=1 / curve.PEAK)
    for method, name in METHOD_NAMES.items():
        yield Suspect(f"the values are by the {name.lower()} method", {"method": method})
    yield Suspect("the angles are measured from the horizontal", from_horizontal=True)
    if Pattern.from_columns(fields).is_plain_grid:
        inch = UNITS[fields["units"]].inch
        for pitch in manual.PITCHES:
            yield Suspect(f"the pitch is {pitch} in.", {"pitch": pitch * inch})
        for number, (lines, gage) in manual.TABLES.items():
            words = f"the values are those of {manual.describe(number)}"
            yield Suspect(words, {"lines": lines, "gage": gage * inch})


def numbered(number: str) -> Record | None:
    if number not in manual.TABLES:
        return None
    lines, gage = manual.TABLES[number]
    return {"lines": lines, "gage": f"{gage} in", "name": manual.describe(number)}


IN_THE_MANUAL = InTheManual(
    sections=manual.config,
    cells=published_cells,
    fields=("rows", "lines", "gage", "pitch", "method", "pattern", "units"),
    headings=HEADINGS,
    numbered=numbered,
    second_opinion=second_opinion,
    agreement=1e-6,
    suspects=suspects,
)
