"""Reads a [weld], by its size and electrode or by a strength per unit length, and rates it."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import StrictBool

from tablegen import solvers
from tablegen.aisc import fillets
from tablegen.aisc.fillets import Fillet
from tablegen.aisc.plies import refuse_impossible_fu
from tablegen.connection.in_plane import Case, InPlane
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs import mistakes
from tablegen.inputs.welds import Electrode, Segments, ShapeName
from tablegen.model.errors import InputError, listed
from tablegen.model.solution import Solution
from tablegen.model.units import Units
from tablegen.model.weld import Weld
from tablegen.model.weld_shapes import PER_SIXTEENTH, WeldPattern
from tablegen.rating.welds.joint import BaseMetal, WeldedJoint
from tablegen.rating.welds.lines import least_gap
from tablegen.rating.welds.rate import WeldRating, rate_weld, solve_weld

if TYPE_CHECKING:
    from tablegen.solvers.welds.forces import Forces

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
        """Gives the named shape, or None for a weld of segments."""
        if self.segments:
            if key := self.first_given("shape", "length", "k", "kl"):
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
            if key := self.first_given("electrode", "end_loaded", "part"):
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
    joint: WeldedJoint | None  # where the fillet is described

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given, units, joint = file.weld, common["units"], None
        most, unit = STRONGEST * units.kip / units.inch, f"{units.force}/{units.name}"
        found = list(mistakes.of_a_spread_strength(f.bare(given.strength), most, unit))
        with document.at("weld"):
            pattern, fillet = given.pattern(), given.fillet(units, file.design)
            lines = pattern.weld(given.length) if pattern else Weld(given.segments)
            found += mistakes.of_a_ratio(pattern.k if pattern else 0)
            ends = lines.segments - lines.centroid if pattern else lines.segments
            if fillet:
                between = least_gap(lines) - fillet.size
                parts = tuple(_part(i, one, between) for i, one in enumerate(given.part or (), 1))
                for part in parts:
                    refuse_impossible_fu(part.fu or 0, units.name)
                    mistyped = mistakes.of_a_part(part.thickness, part.fu, units)
                    found += [f"{part.name}: {text}" for text in mistyped]
                inset = pattern.inset * given.length if pattern else 0
                joint = WeldedJoint(
                    Weld.of_lines(ends, 1), fillet, file.design, parts, given.end_loaded, inset
                )
                found += [*joint.cautions(), *mistakes.of_a_weld(lines.lengths.max(), units)]
        weld = Weld.of_lines(ends, joint.unit_strength().value if joint else given.strength or 1)
        common |= {"group": weld, "pattern": pattern, "length": given.length or 1, "joint": joint}
        common |= {"rated": bool(joint or given.strength), "method": "ic" if joint else "elastic"}
        return cls.loaded(file, document, weld.size, weld.strength, cautions=found, **common)

    @cached_property
    def _ratings(self) -> dict[str, WeldRating]:
        return {}

    def rating(self, method: str) -> WeldRating | None:
        if self.joint and method not in self._ratings:
            self._ratings[method] = rate_weld(self.joint, self.centroidal, method)
        return self._ratings.get(method)

    @property
    def inset(self) -> float:
        return self.pattern.inset * self.length if self.pattern else 0

    def solve(self, case: str, method: str) -> Solution:
        return solve_weld(self.group, self.loads.cases[case], method, self.inset)

    def forces(self, case: Case) -> "Forces | None":
        """Gives the forces along the weld by the IC method. A concentric load has none."""
        return solvers.solve_weld(self.group, case.load, case.moment, self.inset, True).forces

    def coefficient(self, case: Case, method: str) -> float | None:
        if self.pattern and case.load.force:
            return PER_SIXTEENTH * case.solutions[method].c / self.length
        return None


def _part(number: int, given: PartSection, between: float) -> BaseMetal:
    """A part that fills the room `between` two lines of weld is welded on both faces."""
    both = given.thickness >= between if given.both_faces is None else given.both_faces
    return BaseMetal(
        given.name or f"part {number}", given.thickness, given.fu, given.edge, 2 if both else 1
    )
