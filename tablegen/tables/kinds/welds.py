"""[[weld]]: C of fillet weld groups, as in Tables 8-4 to 8-11a, and their strengths.

A custom shape has l = 1 in the config's units, so its a is its ex.
"""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from math import prod
from typing import TYPE_CHECKING, Any, NamedTuple, Self, cast

import numpy as np

from tablegen import solvers
from tablegen.aisc import fillets, manual, mistakes, published, weld_tables
from tablegen.aisc.fillets import Fillet
from tablegen.aisc.notes import (
    LOAD_NOTE,
    METHOD_NAMES,
    ORIENTATION_NOTES,
    PLASTIC_LIMIT,
    not_checked,
)
from tablegen.aisc.strength import DESIGNS
from tablegen.files.letterhead import Look
from tablegen.files.toml import Document
from tablegen.files.wording import as_drawn, many, sentence
from tablegen.inputs import fields as f
from tablegen.inputs.welds import Electrode, Segments, ShapeNames, SweptRatios
from tablegen.model.errors import InputError, choose
from tablegen.model.load import table_load
from tablegen.model.numbers import Array, positive
from tablegen.model.pattern import AS_GIVEN, LEAST, orientation_name
from tablegen.model.solution import METHODS
from tablegen.model.units import UNITS
from tablegen.model.weld import Weld
from tablegen.model.weld_shapes import CUSTOM, NUMBERS, SHAPES, WeldPattern, shape_name
from tablegen.solvers.threads import in_order
from tablegen.tables.interpolation import Grid, Study, by_hand, worst_of
from tablegen.tables.kinds.kind import (
    LENGTH,
    TEXT,
    Meaning,
    MissingError,
    Pivot,
    Quantity,
    Record,
    Suspect,
    Table,
    TableSection,
    TableSheet,
)
from tablegen.tables.results import Layout, Piece, Solved
from tablegen.tables.workbook import sketch
from tablegen.tables.workbook.pages import Block, Chart, Choice, Listed, Page, SheetLabel

if TYPE_CHECKING:
    from tablegen.files.canvas import Book

PER_PAGE = 16
COLUMNS = "table shape method k a angle C units".split()
CUSTOM_COLUMNS = "ex segments orientation".split()
STRENGTH_COLUMNS = "length size electrode design strength".split()
FIELDS = {
    "shape": TEXT, "k": None, "segments": TEXT, "method": TEXT, "orientation": TEXT, "units": TEXT,
    "length": LENGTH, "size": LENGTH, "electrode": TEXT, "design": TEXT,
}  # fmt: skip
AXES = {"a": None, "angle": "deg"}
QUANTITIES = {
    "C": Quantity(of_a_fastener=False),
    "strength": Quantity(),
    **dict.fromkeys(
        ("centroid_x", "centroid_y"),
        Quantity(per_group=True, of_a_fastener=False, everywhere=False),
    ),
}
SYMBOLS = {"in": ("D", "sixteenths", "C C1"), "mm": ("w", "mm", "0.11032 C C1")}
K_SHARES = (0, 0.04, 0.25, 0.5, 0.75)  # of a step, at which reading between columns is measured
COST = {"ic": 70, "elastic": 20, "plastic": 8000}  # of a cell, in bolts
STARTS = 13  # from which a custom shape is solved
ROW_ZERO = (
    "The row {} = 0 follows the Specification's rules for a concentric load, and is not the limit "
    "of the rows below it. Do not interpolate from it."
)
UNCHECKED = (
    "the least and greatest size",
    "the base metal",
    "the reduction for long end-loaded welds",
    fillets.HSS,
)
METHOD_TEXTS = {
    "ic": (
        "Welds by the instantaneous center method follow Part 8 of the AISC Steel Construction "
        "Manual: each point resists along its slip by a law that depends on its direction, until "
        "the first fractures. In the Manual's shapes that is judged 0.005 l inside the ends, as "
        "the Manual does. Every value is converged to 1 part in 100,000."
    ),
    "elastic": "Welds by the elastic method have one strength in every direction.",
    "plastic": f"Welds by the plastic method have one strength in every direction. {PLASTIC_LIMIT}",
}


class WeldTableSection(TableSection):
    shape: ShapeNames | None = None
    k: SweptRatios | None = None
    a: SweptRatios | None = None
    segments: Segments | None = None
    ex: f.SweptLengths | None = None
    orientation: f.OrientationName | None = None
    angle: f.SweptAngles | None = None
    method: f.MethodName = "ic"
    length: f.SweptSizes | None = None
    size: f.SweptSizes | None = None
    electrode: Electrode | None = None

    @property
    def defaults(self) -> dict[str, Sequence[Any]]:
        named = {"shape": self.shape or tuple(SHAPES), "k": weld_tables.K, "a": weld_tables.A}
        own: dict[str, Any] = {"length": [1]} if self.segments else named
        return {"angle": manual.ANGLES, **own}

    @property
    def cells(self) -> int:
        return prod(map(len, (self.defaults | self.swept()).values()))

    def check_keys(self) -> None:
        others = ("shape", "k", "a", "length") if self.segments else ("ex", "orientation")
        for key in self.given(others):
            raise InputError(
                f"'{key}' does not go with {'segments' if self.segments else 'a shape'}. Remove it."
            )
        if self.segments and not self.ex:
            raise InputError("'ex' is missing. A table of segments needs it.")
        needed = ("size", "electrode") if self.segments else ("length", "size", "electrode")
        for key in needed if self.given(needed) else ():
            if getattr(self, key) is None:
                raise InputError(f"'{key}' is missing. Strengths need {', '.join(needed)}.")


class Sized(NamedTuple):
    """A weld whose strengths are tabulated."""

    length: float
    fillet: Fillet

    def per_c(self, pattern: WeldPattern, design: str) -> float:
        """Its strength over C. No continuous weld of a named shape is shorter than l."""
        run = self.length if pattern.ends is None else fillets.shortest_run(pattern.weld())
        return self.fillet.per_c(design) * self.length * self.fillet.short_factor(run)


@dataclass(frozen=True, eq=False, kw_only=True)
class WeldTable(Table):
    KEY, SECTION, CSV, DOWN, MARK = "weld", WeldTableSection, ".welds.csv", "a", "shape"
    FIELDS, AXES, QUANTITIES = FIELDS, AXES, QUANTITIES
    TYPED = ("k", "shape", "method")
    AGREEMENT = 2e-5
    OF = "weld"

    shapes: tuple[WeldPattern, ...]
    k: tuple[float, ...]  # empty for a custom shape
    method: str
    orientation: str
    sized: tuple[Sized, ...]

    @classmethod
    def read(
        cls, section: WeldTableSection, document: Document, swept: dict[str, Array], **common: Any
    ) -> Self:
        section.check_keys()
        values, units = section.defaults | swept, common["units"]
        lengths = [positive(length, "length") for length in values.get("length", ())]
        legs = [
            Fillet(positive(size, "size"), str(section.electrode), units)
            for size in values.get("size", ())
        ]
        if legs and common["design"] is None:
            raise InputError('these welds need design = "LRFD" or "ASD".')
        found = [*common.pop("cautions"), *(text for fillet in legs for text in fillet.cautions())]
        if section.segments:
            ends = tuple((*first, *last) for first, last in section.segments)
            shapes = [WeldPattern(CUSTOM, ends=ends)]
            runs = [fillets.shortest_run(Weld(section.segments))]
            found += mistakes.of_an_arm("ex", np.abs(swept["ex"]).max(), units)
        else:
            shapes, runs = [WeldPattern(shape) for shape in values["shape"]], lengths
            found += mistakes.of_a_weld(max(lengths, default=0), units)
        if legs and legs[-1].short_factor(min(runs)) < 1:
            found.append(
                "a weld shorter than four legs counts as a leg of a quarter of its length (J2.2b)."
            )
        return cls(
            shapes=tuple(shapes),
            k=tuple(map(float, values.get("k", ()))),
            down=np.array(values["ex" if section.segments else "a"], float),
            angle=np.array(values["angle"], float),
            method=section.method,
            orientation=section.orientation or (LEAST if section.segments else AS_GIVEN),
            sized=tuple(Sized(*pair) for pair in product(lengths, legs)),
            cautions=tuple(found),
            **common,
        )

    def layouts(self) -> Iterator[Layout[WeldPattern]]:
        return (Layout(shape, "k", self.k) if self.k else Layout(shape) for shape in self.shapes)

    @property
    def cases(self) -> int:
        return len(self.shapes) * max(len(self.k), 1) * len(self.down) * len(self.angle)

    @property
    def work(self) -> int:
        searched = self.method == "ic" and not self.k
        return self.cases * COST[self.method] * (STARTS if searched else 1)

    def counts(self) -> dict[str, int]:
        return {"value of C for welds": self.cases, "weld strength": self.cases * len(self.sized)}

    def _c(self, pattern: WeldPattern, a: Array, angle: Array) -> Array:
        return solvers.pattern_coefficient(pattern, a, angle, self.method, self.orientation)

    def solve(self, piece: Piece) -> None:
        piece.values["C"] = self._c(piece.pattern, piece.down[:, None], self.angle)

    def about(self, pattern: WeldPattern, sized: Sized | None = None) -> Record:
        known = {
            "table": self.name,
            "units": self.units.name,
            "method": self.method,
            **pattern.columns,
        }
        if not self.k:
            known["orientation"] = self.orientation
        if sized:
            known |= {"length": sized.length, "size": sized.fillet.size}
            known |= {"electrode": sized.fillet.electrode, "design": self.design}
        return known

    @classmethod
    def header(cls, tables: Sequence[Self]) -> list[str]:
        custom = CUSTOM_COLUMNS if any(not table.k for table in tables) else []
        return COLUMNS + custom + (STRENGTH_COLUMNS if any(table.sized for table in tables) else [])

    def records(self, piece: Piece) -> Iterator[Record]:
        cells = piece.loads("a") | {"C": piece.flat("C")}
        if not self.k:
            cells["ex"] = cells["a"]
        if not self.sized:
            yield self.about(piece.pattern) | cells
        for sized in self.sized:
            strength = cells["C"] * sized.per_c(piece.pattern, str(self.design))
            yield self.about(piece.pattern, sized) | cells | {"strength": strength}

    @classmethod
    def pivot(cls, columns: Sequence[str], chosen: set[str]) -> Pivot:
        across = "k" if "k" in columns else "angle"
        if chosen & {"length", "size"}:
            return Pivot(["a"], across, "strength", ("table", "shape", "length", "size"))
        return Pivot(["a"], across, "C", ("table", "shape"))

    def published(self, piece: Piece) -> Iterator[Record]:
        sample = published.weld_cells() if self.method == "ic" else {}
        for cell in sample.get((piece.pattern.shape, piece.pattern.k), ()):
            at = (piece.down == cell["a"])[:, None] & (self.angle == cell["angle"])
            for c in piece.values["C"][at]:
                yield cell | {"table": self.name, "computed": c}

    def geometry(self, pattern: WeldPattern) -> str:
        if pattern.ends is None:
            return f"{weld_tables.IN_WORDS[pattern.shape]} ({pattern.shape})"
        return f"{many(len(pattern.ends), 'segment')} of weld at given coordinates"

    def method_note(self) -> str:
        notes = [f"{METHOD_NAMES[self.method]} method."]
        if self.method == "plastic":
            notes.append(PLASTIC_LIMIT)
        if not self.k:
            notes.append(sentence(ORIENTATION_NOTES[self.orientation].capitalize()))
        return " ".join(notes)

    def pages(self, solved: Solved) -> Iterator[Page]:
        """Pages of C, then those of each length and size. With no k, the angles go across."""
        base = solved.layout.base
        shown = base.at(k=0.6) if self.k else base
        angles = range(len(self.angle)) if self.k else [None]
        for sized, angle in product((None, *self.sized), angles):
            degrees = None if angle is None else float(self.angle[angle])
            picture = partial(sketch.weld_sketch, shown, degrees, self.orientation)
            heading = "Coefficient C"
            if sized:
                heading = f"Available strength in {self.units.force}, {self.design}"
            if degrees is not None:
                heading += f", angle {degrees:g}°"
            lines = [sentence(self.geometry(base)), self.method_note()]
            lines += self._strength_lines(base, sized)
            block, notes = self._block(solved, sized, angle), list(self._notes(solved, sized))
            yield Page(heading, "\n".join(lines), picture, [block], notes, PER_PAGE)

    def _strength_lines(self, base: WeldPattern, sized: Sized | None) -> Iterator[str]:
        units = self.units
        if sized:
            length = f"l = {sized.length:g} {units.length}; " if self.k else ""
            leg = as_drawn(sized.fillet.size, units.length)
            yield f"{length}{leg} fillet; {sized.fillet.electrode}."
            return
        leg, unit, c = SYMBOLS[units.name]
        if not self.k:
            yield f"Rn = {c} {leg}, in {units.force}, with the leg {leg} in {unit}."
            yield f"With R = Pu / 0.75 (LRFD) or 2.00 Pa (ASD), {leg}min = R / ({c})."
            return
        yield sentence(
            f"Rn = {c} {leg} l, in {units.force}; the leg {leg} in {unit}, l in {units.length}"
        )
        yield "With R = Pu / 0.75 (LRFD) or 2.00 Pa (ASD):"
        yield f"{leg}min = R / ({c} l);  lmin = R / ({c} {leg})."
        yield f"Shape as in the Manual's Table {SHAPES[base.shape]} ({manual.EDITION})."

    def _block(self, solved: Solved, sized: Sized | None, angle: int | None) -> Block:
        layout, c = solved.layout, solved["C"][0]
        about, closing = self.about(layout.pattern(0, 0), sized), dict[str, list[float]]()
        if angle is None:
            values = c[0]
            across = "angle", "Angle from vertical in degrees, θ", self.angle.tolist()
        else:
            values, across = c[:, :, angle].T, ("k", "k", list(self.k))
            about["angle"] = float(self.angle[angle])
        if sized:
            values = values * sized.per_c(layout.base, str(self.design))
        for k in self.k:
            for name, value in weld_tables.centroid(layout.base.shape, k).items():
                closing.setdefault(name, []).append(value)
        down, quantity = "a" if self.k else f"ex, {self.units.length}", "strength" if sized else "C"
        decimals = manual.decimals if sized else weld_tables.decimals
        return Block(
            "", quantity, about, down, self.down, *across, values, dict(closing), decimals=decimals
        )

    def _notes(self, solved: Solved, sized: Sized | None) -> Iterator[str]:
        base, down = solved.layout.base, "a" if self.k else "ex"
        yield LOAD_NOTE.format("ex = al" if self.k else "ex")
        if places := weld_tables.centroid(base.shape, 1):
            level = ", and yl from the horizontal one" if "y" in places else ""
            yield f"The centroid is xl from the vertical weld{level}."
        if self.method == "ic" and 0 in self.down:
            yield ROW_ZERO.format(down)
        if not sized:
            each = (f"{name} {c1:.3g}" for name, c1 in fillets.ELECTRODES.items())
            yield f"C1: {'; '.join(each)}."
        if study := solved.studies.get("C"):
            rule = by_hand(down, "strength" if sized else "C", study, len(self.angle))
            yield rule + (" Between columns, interpolate linearly in k." if len(self.k) > 1 else "")
        yield not_checked(UNCHECKED)
        yield from (f"Warning: {text}" for text in self.cautions)
        if base.ends and len(base.ends) <= 20:
            lines = ("({:.10g}, {:.10g}) to ({:.10g}, {:.10g})".format(*row) for row in base.ends)
            yield f"Segments, {self.units.length}: {'; '.join(lines)}."

    def sheet(self, layout: Layout[WeldPattern]) -> SheetLabel:
        holds = "C and strengths" if self.sized else "C"
        method = "" if self.method == "ic" else f", {self.method} method"
        ending = f" {layout.base.shape}" if len(self.shapes) > 1 else ""
        return SheetLabel(ending, f"{self.geometry(layout.base)}; {holds}{method}")

    def chart(self, solved: Solved) -> Chart:
        panels = {f"{angle:g}°": solved["C"][..., i] for i, angle in enumerate(self.angle)}
        title = f"{self.name}: {self.geometry(solved.layout.base)}"
        x = "a" if self.k else f"ex, {self.units.length}"
        return Chart(title, self.method_note(), x, "C", panels, {"k": "k"})

    @classmethod
    def assumptions(cls, tables: Sequence[Self]) -> Iterator[str]:
        yield from (METHOD_TEXTS[table.method] for table in tables)
        yield "C1 and the rules on fillet welds are second-hand: check them against your copy."

    def reminders(self) -> Iterator[str]:
        if self.method == "plastic":
            yield PLASTIC_LIMIT

    def study(self, solved: Solved, threads: int | None) -> dict[Hashable, Study]:
        """Of the rows above zero, with C linear in k between the columns."""
        rows, base, c = self.down > 0, solved.layout.base, solved["C"][0]
        work = self.work / len(self.shapes) * len(K_SHARES)
        if (grid := Grid.within(self.down[rows], self.angle, work, (4, 5), 1)) is None:
            return {}

        def measure(place: tuple[int, float]) -> Study:
            j, share = place
            weights, after = (1 - share, share), min(j + 1, len(c) - 1)
            k = float(np.dot(weights, [self.k[j], self.k[after]])) if self.k else None
            reading = sum(
                w * grid.by_the_rule(c[i, rows]) for w, i in zip(weights, (j, after), strict=True)
            )
            names = ["ex"] if k is None else [f"k = {k:.3g}", "a"]
            cells = weights[0] * c[j, rows] + weights[1] * c[after, rows]
            return grid.study(cells, self._c(base.at(k=k), *grid.loads), names, np.asarray(reading))

        places = [*product(range(len(c) - 1), K_SHARES), (len(c) - 1, 0.0)]
        return {"C": worst_of(in_order(measure, places, threads))}

    @classmethod
    def write_lookup(cls, book: "Book", look: Look, sheets: Sequence[TableSheet]) -> list[Listed]:
        from tablegen.tables.workbook.weld_lookup import write_lookup

        choices = []
        for sheet in sheets:
            table, layout = cast(Self, sheet.solved.table), sheet.solved.layout
            shape = sentence(table.geometry(layout.base))
            about = f"{shape} {table.method_note()} {not_checked(UNCHECKED)}"
            label = table.name if not table.k else f"{table.name}, {layout.base.shape}"
            choices.append(Choice(sheet, label, about, {"k": layout.across}, {}, None))
        return write_lookup(book, look, sheets, choices, PER_PAGE)

    @classmethod
    def identify(cls, fields: Record, quantity: str) -> Meaning:
        for name in ("shape", "k") if fields.get("shape") != CUSTOM else ():
            if name not in fields:
                raise MissingError(f"no {name} is given.", name)
        fields = fields | {"method": choose(fields.get("method", "ic"), METHODS, "method")}
        if fields["shape"] != CUSTOM:
            fields["shape"] = shape_name(fields["shape"])
        if not QUANTITIES[quantity].of_a_fastener:
            fields = {name: value for name, value in fields.items() if name not in STRENGTH_COLUMNS}
            if fields["shape"] != CUSTOM:
                del fields["units"]  # k and a are ratios
        return Meaning(fields, quantity)

    @classmethod
    def has(cls, fields: Record, quantity: str) -> bool:
        return quantity == "C" or "size" in fields

    @classmethod
    def recompute(cls, meaning: Meaning, down: Array, angle: Array) -> tuple[Any, Any]:
        (fields, quantity), pattern = meaning, WeldPattern.from_columns(meaning.fields)
        if quantity.startswith("centroid"):
            return weld_tables.centroid(pattern.shape, pattern.k or 0).get(quantity[-1], 0.0), None
        orientation = orientation_name(fields.get("orientation", AS_GIVEN))
        c = solvers.pattern_coefficient(pattern, down, angle, fields["method"], orientation)
        if quantity == "C":
            return c, None
        length, size = (positive(fields.get(name), name) for name in ("length", "size"))
        electrode = fillets.electrode_name(fields.get("electrode"))
        sized = Sized(length, Fillet(size, electrode, UNITS[fields["units"]]))
        design = choose(fields.get("design"), DESIGNS, "design method")
        return c * sized.per_c(pattern, design), None

    @classmethod
    def second_opinion(cls, meaning: Meaning, down: float, angle: float) -> tuple[float, int]:
        from tablegen.solvers.welds import reference

        if meaning.quantity != "C" or not down or meaning.fields["shape"] == CUSTOM:
            return math.nan, 1
        pattern = WeldPattern.from_columns(meaning.fields)
        return reference.coefficient(pattern, down, angle, meaning.fields["method"]), 50

    @classmethod
    def known_difference(cls, meaning: Meaning, down: float, angle: float, percent: float) -> str:
        fields, quantity = meaning
        lowest, highest = weld_tables.TURNS_BACK_PERCENT
        in_range = 0 < down <= weld_tables.TURNS_BACK_A and lowest <= percent <= highest
        as_printed = quantity == "C" and fields["method"] == "ic"
        if not (in_range and as_printed and fields["shape"].startswith("l-")):
            return ""
        pattern = WeldPattern.from_columns(fields)
        load = table_load(down, angle, centroid=pattern.weld().centroid)
        moment = down * load.py
        turn = solvers.solve_weld(pattern.weld(), load, moment, pattern.inset).turn
        return weld_tables.TURNS_BACK if turn * moment < 0 else ""

    @classmethod
    def suspects(cls, fields: Record) -> Iterator[Suspect]:
        yield Suspect("the values include the factor 0.75, as older editions' do", scale=0.75)
        yield Suspect("the values are by the elastic method", {"method": "elastic"})
        yield Suspect("the angles are measured from the horizontal", from_horizontal=True)
        for shape in SHAPES if "k" in fields else ():
            yield Suspect(
                f"the values are those of {weld_tables.describe(shape)}", {"shape": shape}
            )

    @classmethod
    def numbered(cls, number: str) -> Record | None:
        shape = NUMBERS.get(number)
        return {"shape": shape, "name": weld_tables.describe(shape)} if shape else None

    @staticmethod
    def decimals(values: Any) -> Any:
        return weld_tables.decimals(values)
