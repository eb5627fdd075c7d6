"""[weld]: a group of fillet welds, by its size and electrode or by a strength per unit length."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Self

import numpy as np
from pydantic import StrictBool

from tablegen import solvers
from tablegen.aisc import fillets, mistakes
from tablegen.aisc.fillets import BaseMetal, Fillet, FilletRating, rate_fillet
from tablegen.connection.kinds.in_plane import Case, InPlane
from tablegen.connection.report import weld as report
from tablegen.connection.report.in_plane import spread_group
from tablegen.connection.report.sections import Section, num
from tablegen.files.charts import NAVY
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.welds import Electrode, Segments, ShapeName
from tablegen.model.errors import InputError, listed
from tablegen.model.solution import Solution
from tablegen.model.units import Units
from tablegen.model.weld import Weld
from tablegen.model.weld_shapes import PER_SIXTEENTH, WeldPattern

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from tablegen.solvers.welds.single import Fractured

STRONGEST = 60  # kips per inch


class PartSection(f.Section):
    name: f.Text | None = None
    thickness: f.Size
    fu: f.Stress | None = None
    edge: StrictBool = True  # whether the weld runs along an edge of it
    both_faces: StrictBool | None = None


class WeldSection(f.Section):
    shape: ShapeName | None = None
    length: f.Size | None = None
    k: f.Number | None = None
    kl: f.Length | None = None
    segments: Segments | None = None
    strength: Annotated[float, f.quantity("{force}/{name}", positive=True)] | None = None
    size: f.Size | None = None
    electrode: Electrode | None = None
    end_loaded: StrictBool | None = None
    part: Annotated[list[PartSection], f.OneOrMore] | None = None

    def pattern(self) -> WeldPattern | None:
        """None for segments."""
        if self.segments:
            for key in self.given(("shape", "length", "k", "kl")):
                raise InputError(f"give either segments or {key}, and not both.")
            return None
        if self.shape is None or self.length is None or len(self.given(("k", "kl"))) != 1:
            raise InputError("give segments; or a shape, its length, and either k or kl.")
        k = (self.kl or 0) / self.length if self.k is None else self.k
        if k < 0:
            raise InputError(f"k must be zero or more, not {k:g}.")
        return WeldPattern(self.shape, k)

    def fillet(self, units: Units, design: str | None) -> Fillet | None:
        if self.size is None:
            for key in self.given(("electrode", "end_loaded", "part")):
                raise InputError(f"'{key}' needs the weld's size. Add it.")
            return None
        if self.strength:
            raise InputError("give either a size and an electrode, or a strength, and not both.")
        if self.electrode is None:
            raise InputError(f"'electrode' is missing. {listed(fillets.ELECTRODES)}")
        if design is None:
            raise InputError('this weld needs design = "LRFD" or "ASD".')
        return Fillet(self.size, self.electrode, units)


@dataclass(frozen=True, eq=False, kw_only=True)
class WeldedConnection(InPlane):
    KEY, SECTION, ELEMENT = "weld", WeldSection, "unit length"

    group: Weld
    pattern: WeldPattern | None
    length: float  # l, of a named shape
    rating: FilletRating | None

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given, units, rating = file.weld, common["units"], None
        most, unit = STRONGEST * units.kip / units.inch, f"{units.force}/{units.name}"
        found = list(mistakes.of_a_spread_strength(f.bare(given.strength), most, unit))
        with document.at("weld"):
            pattern, fillet = given.pattern(), given.fillet(units, file.design)
            lines = pattern.weld(given.length) if pattern else Weld(given.segments)
            found += mistakes.of_a_ratio(pattern.k if pattern else 0)
            if fillet:
                between = fillets.least_gap(lines) - fillet.size
                parts = [_part(i, part, between) for i, part in enumerate(given.part or (), 1)]
                rating = rate_fillet(fillet, file.design, lines, parts, given.end_loaded)
                found += [*rating.cautions, *mistakes.of_a_weld(lines.lengths.max(), units)]
        ends = lines.segments - lines.centroid if pattern else lines.segments
        weld = Weld.of_lines(ends, rating.strength if rating else given.strength or 1)
        common |= {"group": weld, "pattern": pattern, "length": given.length or 1, "rating": rating}
        common |= {"rated": bool(rating or given.strength), "method": "ic" if rating else "elastic"}
        return cls.loaded(file, document, weld.size, weld.strength, cautions=found, **common)

    @cached_property
    def fractured(self) -> "dict[str, Fractured]":
        """By the IC method, in each case that has been solved."""
        return {}

    def solve(self, case: str, method: str) -> Solution:
        if method != "ic":
            return super().solve(case, method)
        load = self.loads.cases[case]
        inset = self.pattern.inset * self.length if self.pattern else 0
        moment = solvers.centroidal_moment(self.group, load)
        self.fractured[case] = solvers.solve_weld(self.group, load, moment, inset, by_rule=True)
        return self.fractured[case].solution

    def coefficient(self, case: Case, method: str) -> float | None:
        """The Manual's C."""
        if self.pattern and case.load.force:
            return PER_SIXTEENTH * case.solutions[method].c / self.length
        return None

    def inputs_section(self) -> Section:
        section = spread_group(self, f"Weld length, {self.units.length}", 3)
        return report.the_weld(self, section)

    def method_rows(self, case: Case) -> list[tuple[str, ...]]:
        return list(report.method_rows(self, case))

    def method_notes(self, case: Case) -> Iterator[str]:
        return report.method_notes(self, case)

    def draw(self, ax: "Axes", case: Case, radius: float) -> str:
        from tablegen.connection.report.drawings import draw_weld_forces

        lines = np.insert(self.group.segments, 2, np.nan, axis=1).reshape(-1, 2)
        ax.plot(*lines.T, color=NAVY, lw=4, label="Weld")
        if self.method == "ic" and (forces := self.fractured[case.name].forces):
            draw_weld_forces(ax, forces, radius)
        c, capacity = self.coefficient(case, self.method), case.solutions[self.method].capacity
        return f"C = {num(c)}" if c else f"capacity {num(capacity)}"

    def results(self, steps: bool) -> dict[str, Any]:
        return super().results(steps) | {"weld": report.as_json(self)}

    def case_json(self, case: Case, steps: bool) -> dict[str, Any]:
        return {"weld": report.case_json(self, case) if case.solutions else None}


def _part(number: int, given: PartSection, between: float) -> BaseMetal:
    """A part that fills the room `between` two lines of weld is welded on both faces."""
    both = given.thickness >= between if given.both_faces is None else given.both_faces
    return BaseMetal(
        given.name or f"part {number}", given.thickness, given.fu, given.edge, 2 if both else 1
    )
