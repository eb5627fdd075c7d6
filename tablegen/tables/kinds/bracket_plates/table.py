"""Reads a [[bracket_plate]], and rates its cells."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import Annotated, Any, Self

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs import mistakes
from tablegen.inputs.bolts import BoltSection
from tablegen.inputs.bracket_plates import DEPTH, E, PlateKeys, cautions_of
from tablegen.inputs.patterns import LABELS
from tablegen.inputs.whole_connections import as_rated, grid_of
from tablegen.model.errors import FieldError, about
from tablegen.model.numbers import Array, positive
from tablegen.rating.bolts.cautions import load_cautions
from tablegen.rating.bracket_plates.plate import BracketPlate
from tablegen.rating.bracket_plates.rate import load_on_the_bolts, rate_plate
from tablegen.rating.rating import warnings_among
from tablegen.tables.layout import Layout
from tablegen.tables.table import Record, Table, TableSection, Values, as_pairs, each_once

MOST_CELLS = 20_000
COST = 100_000  # of a cell, in bolts
DIMENSIONS = "rows", "depth", "thickness", "lines", "gage", "pitch"  # each has a column in a CSV
OTHER_KEYS = (
    "plates lev leh reach overhang weld.size weld.lap support.thickness support.fu support.edge"
).split()


class BracketPlateTableSection(TableSection, PlateKeys):
    bolts: Annotated[list[BoltSection], f.OneOrMore] | None = f.optional(
        "Bolt", "Each gets a sheet."
    )
    lines: f.Count | None = f.optional(*LABELS["lines"])
    gage: f.Size | None = f.optional(*LABELS["gage"])
    rows: f.SweptCounts | None = f.optional(*LABELS["rows"])
    pitch: f.Size | None = f.optional(*LABELS["pitch"])
    depth: f.SweptSizes | None = f.optional(*DEPTH)
    e: f.SweptSizes = f.needed(*E)
    thickness: f.SweptSizes = f.needed("Plate thickness", "Of one plate. Each gets a block.")

    @property
    def usual_name(self) -> str:
        return "Bracket plates"

    @property
    def cells(self) -> int:
        return super().cells * len(self.bolts or [None])


@dataclass(frozen=True)
class SweptPlate:
    """One of a table's plates, under any e."""

    plate: BracketPlate
    label: str | None  # of its bolt, as the config has it
    is_group = True

    def at(self, **dimensions: Any) -> "SweptPlate":
        return replace(self, plate=replace(self.plate, **dimensions))

    @property
    def columns(self) -> Record:
        plate = self.plate
        keys = {"fy": plate.steel.fy, "fu": plate.steel.fu}
        keys |= {key: size for key in OTHER_KEYS if (size := getattr(plate, key.replace(".", "_")))}
        sizes = {name: size for name in DIMENSIONS if (size := getattr(plate, name))}
        return (
            sizes | ({"bolt": self.label} if self.label else {}) | {"bracket_plate": as_pairs(keys)}
        )


def greatest_loads(plate: BracketPlate, arms: Array) -> tuple[Array, Any]:
    """Gives the available load at each e, and the limit state that sets it."""
    worst = [rate_plate(replace(plate, e=e), np.ones(1)).worst for e in arms.tolist()]
    states = np.array([limit.name for _, limit in worst], object)
    return np.array([1 / ratio for ratio, _ in worst]), states


@dataclass(frozen=True, eq=False, kw_only=True)
class BracketPlateTable(Table):
    IS_COMPILED = False

    sheets: tuple[Layout[SweptPlate], ...]

    @classmethod
    def read(cls, section: Any, document: Document, swept: dict[str, Array], **common: Any) -> Self:
        if common["design"] is None:
            raise FieldError('this table needs `design = "LRFD" or "ASD"`.', "design")
        if section.cells > MOST_CELLS:
            cause = f"{section.cells:,} loads are over the limit of {MOST_CELLS:,} in a table."
            raise FieldError(f"{cause} List fewer.", section.longest_key)
        values = {name: [positive(v, name) for v in choices] for name, choices in swept.items()}
        sheets = tuple(_sheets(section, values, common))
        table = cls(sheets=sheets, down=np.array(values["e"]), angle=np.zeros(1), **common)
        cautions = [*table.cautions, *mistakes.of_an_arm("e", max(values["e"]), table.units)]
        return replace(table, cautions=(*cautions, *each_once(table._cautions())))

    def _cautions(self) -> Iterator[str]:
        """Refuses or warns of each plate, at the shortest and the longest e."""
        for layout, e in product(self.sheets, (self.down.max(), self.down.min())):
            for _, _, member in layout.members():
                plate = replace(member.plate, e=float(e))
                plate.refuse_impossible()
                yield from (_in_some_cells(text) for text in cautions_of(plate))
                if plate.bolt:
                    loads = load_on_the_bolts(plate, np.ones(1))
                    yield from warnings_among(load_cautions(plate.bolts, loads))

    def layouts(self) -> Iterator[Layout[SweptPlate]]:
        return iter(self.sheets)

    @property
    def cases(self) -> int:
        return sum(len(sheet.across) * len(sheet.blocks) for sheet in self.sheets) * len(self.down)

    @property
    def work(self) -> int:
        return self.cases * COST

    def counts(self) -> dict[str, int]:
        return {"bracket plate": self.cases}

    def solve(self, pattern: SweptPlate, down: Array) -> Values:
        loads, states = greatest_loads(pattern.plate, down)
        return Values({"strength": loads[:, None], "limit_state": states[:, None]}, {})

    def about(self, pattern: SweptPlate) -> Record:
        return {
            "table": self.name,
            "units": self.units.name,
            "design": self.design,
        } | pattern.columns


def _in_some_cells(text: str) -> str:
    depends_on_the_cell = text.startswith(("the plate's reach", "the sloping edge"))
    return f"in some cells, {text}" if depends_on_the_cell else text


def _sheets(section: Any, values: Record, common: Record) -> Iterator[Layout[SweptPlate]]:
    """Lays out a sheet for each bolt. Across it run the rows, or a welded plate's depth."""
    units, across = common["units"], "rows" if section.bolts else "depth"
    if not section.bolts and (key := section.first_given("rows", "pitch", "lines", "gage")):
        raise FieldError(f"`{key}` needs `bolts`. Add them, or remove it.", "bolts")
    if section.bolts and len(values.get("depth", ())) > 1:
        raise FieldError("with bolts, give `lev`, and the depth follows the rows.", "depth")
    first = {name: choices[0] for name, choices in values.items() if name != "rows"}
    rows = tuple(map(int, values.get("rows", ())))
    bolts: dict[str | None, Bolt | None] = {} if section.bolts else {None: None}
    for place, given in enumerate(section.bolts or ()):
        with about("bolts", place):
            listed = given.bolt(units.name, has_own_plies=True)
            bolts[listed.label] = as_rated(listed)
    for label, bolt in bolts.items():
        grid = bolt and grid_of(
            rows[0] if rows else None, section.pitch, section.lines, section.gage
        )
        plate = section.plate(units, common["design"], bolt, grid, **first)
        columns = rows or tuple(values["depth"])
        yield Layout(
            SweptPlate(plate, label), across, columns, "thickness", tuple(values["thickness"])
        )
