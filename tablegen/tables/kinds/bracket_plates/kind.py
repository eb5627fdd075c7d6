"""Registers [[bracket_plate]] as a kind of table, with its CSV and the reading of that."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from tablegen.aisc.beams import Steel
from tablegen.aisc.design import DESIGNS
from tablegen.aisc.labels import read_label
from tablegen.inputs.whole_connections import as_rated
from tablegen.model.errors import InputError, choose
from tablegen.model.numbers import Array, positive, whole
from tablegen.model.units import UNITS
from tablegen.rating.bracket_plates.plate import HELD, BracketPlate
from tablegen.tables.kind import LENGTH, TEXT, Kind, Meaning, Pivot, Quantity, Reading, Rows
from tablegen.tables.kinds.bracket_plates.pages import LETTERS, PAGES
from tablegen.tables.kinds.bracket_plates.table import (
    DIMENSIONS,
    BracketPlateTable,
    BracketPlateTableSection,
    greatest_loads,
)
from tablegen.tables.kinds.groups.reading import bolt_keys, sizes_in
from tablegen.tables.results import Piece
from tablegen.tables.table import Record

HEADER = (
    "table rows e thickness design strength limit_state depth lines gage pitch bolt units "
    "bracket_plate"
).split()
COUNTS = "rows", "lines", "plates"


def _records(table: BracketPlateTable, piece: Piece) -> Iterator[Record]:
    results = {name: piece.flat(name) for name in ("strength", "limit_state")}
    yield table.about(piece.pattern) | results | {"e": piece.down}


def _pivot(columns: Sequence[str], chosen: set[str]) -> Pivot:
    across = "rows" if "rows" in columns else "depth"
    return Pivot(["thickness", "e"], across, "strength", ("table", "bolt", "design"))


def _recompute(meaning: Meaning, down: Array, angle: Array) -> tuple[Any, Any]:
    fields, units = meaning.fields, meaning.fields["units"]
    try:
        sizes = sizes_in(
            fields["bracket_plate"].replace("weld.", "weld_").replace("support.", "support_")
        )
        sizes |= {name: fields[name] for name in DIMENSIONS if fields.get(name)}
        sizes = {
            name: (whole if name in COUNTS else positive)(size, name)
            for name, size in sizes.items()
        }
        plate = BracketPlate(
            units=UNITS[units],
            design=choose(fields.get("design"), DESIGNS, "design method"),
            steel=Steel(sizes.pop("fy"), sizes.pop("fu")),
            bolt=as_rated(read_label(fields["bolt"], units)) if "bolt" in fields else None,
            e=positive(down.max(), "e"),
            **sizes,
        )
        for e in down.min(), down.max():
            replace(plate, e=positive(e, "e")).refuse_impossible()
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, ArithmeticError):
        raise InputError("the plate is not described as tablegen describes one.") from None
    return greatest_loads(plate, down)


BRACKET_PLATES = Kind(
    key="bracket_plate",
    section=BracketPlateTableSection,
    table=BracketPlateTable,
    of="bolt",
    title="Bracket plate",
    rows=Rows(".bracket-plates.csv", lambda tables: HEADER, _records, _pivot, lambda table: [HELD]),
    pages=PAGES,
    reading=Reading(
        mark="bracket_plate",
        fields={
            **{name: None if name in COUNTS else LENGTH for name in DIMENSIONS},
            **dict.fromkeys(("bolt", "design", "bracket_plate", "units"), TEXT),
        },
        axes={"e": LENGTH},
        quantities={"strength": Quantity(is_a_strength=True, has_state=True)},
        identify=Meaning,
        recompute=_recompute,
        has=lambda fields, quantity: True,
        unpacked={"bolt": bolt_keys, "bracket_plate": sizes_in},
        states={letter: state for state, letter in LETTERS.items()},
    ),
)
