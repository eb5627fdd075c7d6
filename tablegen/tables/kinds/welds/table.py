"""Reads a [[weld]], and solves its cells.

A custom shape has l = 1 in the config's units, so its a is its ex. A circle's l is its diameter.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import prod
from typing import Any, NamedTuple, Self

import numpy as np

from tablegen import solvers
from tablegen.aisc import manual, weld_tables
from tablegen.aisc.fillets import Fillet
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.welds import Electrode, Segments, ShapeNames, SweptRatios
from tablegen.model.errors import FieldError
from tablegen.model.load import table_loads
from tablegen.model.numbers import Array, positive
from tablegen.model.pattern import AS_GIVEN, LEAST
from tablegen.model.verdict import Note
from tablegen.model.weld_shapes import (
    CIRCLE,
    CUSTOM,
    PER_SIXTEENTH,
    SHAPES,
    WeldPattern,
)
from tablegen.model.wording import some_of
from tablegen.rating import slips
from tablegen.rating.guesses import assumptions, weld_guesses
from tablegen.rating.welds.joint import WeldedJoint
from tablegen.rating.welds.rate import rate_solved
from tablegen.tables.cell_verdicts import CellVerdicts, sorted_out
from tablegen.tables.layout import Layout
from tablegen.tables.table import Record, Table, TableSection, Values

COST = {"ic": 70, "elastic": 20, "plastic": 8000}  # of a cell, in bolts
COST_OF_A_CIRCLE = 6000  # by any method
USUAL_LINES = 3  # of the shapes that those costs are for
STARTS = 13  # from which a custom shape is solved


class WeldTableSection(TableSection):
    LABEL = "Weld"
    VARIANTS = f.Variants(
        "shape",
        (
            f.Variant(("k", "a", "length"), tuple(SHAPES)),
            f.Variant(("a", "ex", "diameter"), (CIRCLE,)),
            f.Variant(("segments", "ex", "orientation"), led_by=("segments",)),
        ),
    )

    shape: ShapeNames | None = f.optional("Shape", "One of the Manual's, or a circle.")
    k: SweptRatios | None = f.optional("Ratio k", "The other dimension over l.")
    a: SweptRatios | None = f.optional("Ratio a", "The eccentricity over l.")
    segments: Segments | None = f.optional(
        "Segments", "In place of a shape. One to a line: x1, y1 to x2, y2."
    )
    ex: f.SweptLengths | None = f.optional(
        "Eccentricity, ex", "From the centroid to the load, horizontally."
    )
    orientation: f.OrientationName | None = f.optional(
        "Orientation", "Where the load is on an unsymmetric group; the least of four if empty."
    )
    angle: f.SweptAngles | None = f.optional("Angle", "From straight down.")
    method: f.MethodName = f.optional(
        "Method", "ic is the Manual's instantaneous center method.", "ic"
    )
    length: f.SweptSizes | None = f.optional("Length, l", "Of the shape's main line.")
    diameter: f.SweptSizes | None = f.optional("Diameter", "Of a circle, in place of l and k.")
    size: f.SweptSizes | None = f.optional("Fillet size", "Its leg.")
    electrode: Electrode | None = f.optional("Electrode", "The filler metal.")

    @property
    def is_round(self) -> bool:
        return CIRCLE in (self.shape or ())

    @property
    def defaults(self) -> dict[str, Sequence[Any]]:
        named = {"shape": self.shape or tuple(SHAPES), "k": weld_tables.K, "a": weld_tables.A}
        if self.is_round:
            named = {} if self.ex else {"a": weld_tables.A}
        values: dict[str, Any] = {"length": [1]} if self.segments else named
        return {"angle": manual.ANGLES, **values}

    @property
    def cells(self) -> int:
        return prod(map(len, (self.defaults | self.swept()).values()))

    def check_keys(self) -> None:
        if self.segments:
            what = "segments"
            others = ["shape", "k", "a", "length", "diameter"]
            needed = []
        elif self.is_round:
            what = "a circle"
            others = ["k", "length", "orientation"]
            needed = ["diameter"]
            self._check_a_circle()
        else:
            what = "this shape"
            others = ["ex", "orientation", "diameter"]
            needed = ["length"]
        if key := self.first_given(*others):
            raise FieldError(f"`{key}` does not go with {what}. Remove it.", key)
        if self.segments and not self.ex:
            raise FieldError("`ex` is missing. A table of segments needs it.", "ex")
        needed += ["size", "electrode"]
        missing = [key for key in needed if getattr(self, key) is None]
        if missing and self.given(("length", "size", "electrode")):
            keys = some_of([f"`{key}`" for key in needed])
            raise FieldError(f"`{missing[0]}` is missing. Strengths need {keys}.", missing[0])

    def _check_a_circle(self) -> None:
        if len(self.shape or ()) > 1:
            raise FieldError("a circle has sizes of its own. Give it a table of its own.", "shape")
        if self.ex and (self.a or len(self.diameter or ()) != 1):
            raise FieldError(
                "give a circle either `a`, which is ex over its diameter; or `ex` and one "
                "`diameter`.",
                "ex",
            )


class Sized(NamedTuple):
    """A weld whose strengths are tabulated."""

    length: float
    fillet: Fillet

    def joint(self, pattern: WeldPattern, design: str) -> WeldedJoint:
        return WeldedJoint(pattern.weld(self.length), self.fillet, design)

    def strengths(
        self, pattern: WeldPattern, design: str, a: Array, angle: Array, c: Array
    ) -> Array:
        """Rates the cells at `a` and `angle`, which broadcast to the shape of `c`."""
        loads = table_loads(a * self.length, angle)
        factors = c.ravel() * self.length / PER_SIXTEENTH
        rating = rate_solved(self.joint(pattern, design), loads, factors)
        return np.asarray(
            CellVerdicts.of(rating.cautions).blanked(1 / rating.ratio.reshape(c.shape))
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class WeldTable(Table):
    shapes: tuple[WeldPattern, ...]
    k: tuple[float, ...]  # empty for a circle or a custom shape
    method: str
    orientation: str
    sized: tuple[Sized, ...]

    @classmethod
    def read(
        cls, section: WeldTableSection, document: Document, swept: dict[str, Array], **common: Any
    ) -> Self:
        section.check_keys()
        values = section.defaults | swept
        units = common["units"]
        key = "diameter" if section.is_round else "length"
        lengths = [positive(length, key) for length in values.get(key, ())]
        legs = [
            Fillet(positive(size, "size"), str(section.electrode), units)
            for size in values.get("size", ())
        ]
        if legs and common["design"] is None:
            raise FieldError('these welds need `design = "LRFD" or "ASD"`.', "design")
        cautions = list(common.pop("cautions"))
        if section.segments:
            ends = tuple((*first, *last) for first, last in section.segments)
            shapes = [WeldPattern(CUSTOM, ends=ends)]
            cautions += slips.arm_slips("ex", np.abs(swept["ex"]).max(), units)
        else:
            shapes = [WeldPattern(shape) for shape in section.shape or SHAPES]
            cautions += slips.weld_slips(max(lengths, default=0), key, units)
        for shape, fillet in product(shapes, legs):
            smallest = shape.at(k=min(values["k"])) if "k" in values else shape
            cautions += Sized(min(lengths), fillet).joint(smallest, common["design"]).cautions
            largest = shape.at(k=max(values["k"])) if "k" in values else shape
            joint = Sized(max(lengths), fillet).joint(largest, common["design"])
            notes = assumptions(weld_guesses(replace(joint, end_loaded=None)))
            cautions += [Note(note.text) for note in notes]  # a table has no key to settle them
        if section.is_round and section.ex:
            cautions += slips.arm_slips("ex", np.abs(swept["ex"]).max(), units)
            values["a"] = list(swept["ex"] / lengths[0])
        elif section.diameter and not legs:
            cautions.append(
                Note("C serves any diameter. For strengths at yours, add `size` and `electrode`.")
            )
        stated, in_cells = sorted_out(cautions)
        return cls(
            shapes=tuple(shapes),
            k=tuple(map(float, values.get("k", ()))),
            down=np.array(values["ex" if section.segments else "a"], float),
            angle=np.array(values["angle"], float),
            method=section.method,
            orientation=section.orientation or (LEAST if section.segments else AS_GIVEN),
            sized=tuple(Sized(*pair) for pair in product(lengths, legs)),
            cautions=stated,
            in_cells=in_cells,
            **common,
        )

    @property
    def is_custom(self) -> bool:
        """Whether its weld is given by segments, and so has no l."""
        return self.shapes[0].shape == CUSTOM

    @property
    def has_strengths(self) -> bool:
        return bool(self.sized)

    def layouts(self) -> Iterator[Layout[WeldPattern]]:
        return (Layout(shape, "k", self.k) if self.k else Layout(shape) for shape in self.shapes)

    @property
    def cases(self) -> int:
        return len(self.shapes) * max(len(self.k), 1) * len(self.down) * len(self.angle)

    @property
    def work(self) -> int:
        if self.shapes[0].shape == CIRCLE:
            return self.cases * COST_OF_A_CIRCLE
        searched = self.method == "ic" and self.is_custom
        lines = max(len(self.shapes[0].ends or ()) // USUAL_LINES, 1)
        return self.cases * COST[self.method] * lines * (STARTS if searched else 1)

    def counts(self) -> dict[str, int]:
        of_c = 0 if self.stands_beside else self.cases
        return {"value of C for welds": of_c, "weld strength": self.cases * len(self.sized)}

    def coefficients(self, pattern: WeldPattern, a: Array, angle: Array) -> Array:
        return solvers.pattern_coefficient(pattern, a, angle, self.method, self.orientation)

    def solve(self, pattern: WeldPattern, down: Array) -> Values:
        loads = down[:, None], self.angle
        values: dict[Hashable, Any] = {"C": self.coefficients(pattern, *loads)}
        notes: dict[Hashable, Sequence[str]] = {}
        for sized in self.sized:
            values[sized] = sized.strengths(pattern, str(self.design), *loads, values["C"])
            cautions = sized.joint(pattern, str(self.design)).cautions
            _, values["note", sized], notes["of cells", sized] = CellVerdicts.of(cautions)
        return Values(values, notes)

    def about(self, pattern: WeldPattern, sized: Sized | None = None) -> Record:
        known = {
            "table": self.name,
            "units": self.units.name,
            "method": self.method,
            **pattern.columns,
        }
        if self.is_custom:
            known["orientation"] = self.orientation
        if sized:
            known |= {"length": sized.length, "size": sized.fillet.size}
            known |= {"electrode": sized.fillet.electrode, "design": self.design}
        return known
