"""Reads a [weld], by its size and electrode or by a strength per unit length, and rates it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import StrictBool

from tablegen.aisc import fillets
from tablegen.aisc.clause import Working
from tablegen.aisc.fillets import Fillet
from tablegen.aisc.plies import WEAKEST_FU, refuse_impossible_fu
from tablegen.connection.in_plane import Case, InPlane
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.welds import Electrode, Segments, ShapeName
from tablegen.model.errors import FieldError, InputError, about, listed, located
from tablegen.model.load import Load
from tablegen.model.solution import Solution
from tablegen.model.units import Units
from tablegen.model.verdict import Caution
from tablegen.model.weld import Weld
from tablegen.model.weld_shapes import CIRCLE, PER_SIXTEENTH, SHAPES, WeldPattern
from tablegen.rating import guesses, slips
from tablegen.rating.guesses import Guess
from tablegen.rating.rating import Rating
from tablegen.rating.welds.elastic import Components, refuse_a_hinge
from tablegen.rating.welds.joint import BaseMetal, WeldedJoint, unchecked
from tablegen.rating.welds.lines import is_closed, least_gap, to_the_vertical_line
from tablegen.rating.welds.on_edge import ONLY_ON_EDGE
from tablegen.rating.welds.rate import (
    fractured,
    methods_for,
    peak_force,
    rate_by_strength,
    rate_weld,
    solve_weld,
)

if TYPE_CHECKING:
    from tablegen.solvers.welds.forces import WeldForces

STRONGEST = 60  # kips per inch


class PartSection(f.Section):
    name: f.Text | None = f.optional("Name", "As it is printed.")
    thickness: f.Size = f.needed("Thickness", "Of this part.")
    fu: f.Stress | None = f.optional("Tensile strength, Fu", "Of this part's steel.")
    edge: StrictBool | None = f.optional(
        "Welded along an edge", "That limits the fillet's size; yes if empty, but on a circle."
    )
    both_faces: StrictBool | None = f.optional(
        "Welded on both faces", "Judged by the gap between the lines if empty."
    )


class WeldSection(f.Section):
    LABEL = "Weld"
    VARIANTS = f.Variants(
        "shape",
        (
            f.Variant(("length", "k", "kl"), tuple(SHAPES)),
            f.Variant(("diameter",), (CIRCLE,)),
            f.Variant(("segments",), led_by=("segments",)),
        ),
    )

    shape: ShapeName | None = f.optional("Shape", "One of the Manual's, or a circle.")
    length: f.Size | None = f.optional("Length, l", "Of the shape's main line.")
    k: f.Number | None = f.optional("Ratio k", "The other dimension over l.")
    kl: f.Length | None = f.optional("Other length, kl", "In place of k.")
    diameter: f.Size | None = f.optional("Diameter", "Of a circle, in place of l and k.")
    segments: Segments | None = f.optional(
        "Segments", "In place of a shape. One to a line: x1, y1 to x2, y2."
    )
    strength: Annotated[float, f.quantity("{force}/{name}", positive=True)] | None = f.optional(
        "Weld strength", "Available, along its axis, in place of a size."
    )
    size: f.Size | None = f.optional("Fillet size", "Its leg.")
    electrode: Electrode | None = f.optional("Electrode", "The filler metal.")
    end_loaded: StrictBool | None = f.optional(
        "End-loaded", "Reduces the strength of a long joint."
    )
    in_plane: StrictBool | None = f.optional(
        "Loaded in its plane",
        "On a closed weld: ex, an axial force and a moment are in the drawing.",
    )
    part: Annotated[list[PartSection], f.OneOrMore] | None = f.optional(
        "Part joined", "Adds the base metal and the limits on size."
    )

    @property
    def scale(self) -> float:
        """The length l of a named shape, which is a circle's diameter."""
        return self.length or self.diameter or 1

    def pattern(self) -> WeldPattern | None:
        """Gives the named shape, or None for a weld of segments."""
        if self.segments:
            if key := self.first_given("shape", "length", "k", "kl", "diameter"):
                raise FieldError(f"give either `segments` or `{key}`, and not both.", key)
            return None
        if self.shape == CIRCLE or self.diameter:
            if self.shape != CIRCLE or not self.diameter or self.given(("length", "k", "kl")):
                raise FieldError(
                    'give `shape = "circle"` with its `diameter`, and no `length`, `k` or `kl`.',
                    self.first_given("length", "k", "kl") or "diameter",
                )
            return WeldPattern(CIRCLE)
        lacking = next((key for key in ("shape", "length") if getattr(self, key) is None), None)
        if self.shape is None or self.length is None or len(self.given(("k", "kl"))) != 1:
            raise FieldError(
                "give a `shape`, its `length`, and either `k` or `kl`; or else `segments`.",
                lacking or "kl",
            )
        k = (self.kl or 0) / self.length if self.k is None else self.k
        if k < 0:
            raise FieldError(f"k must be zero or more, not {k:g}.", "kl" if self.k is None else "k")
        return WeldPattern(self.shape, k)

    def fillet(self, units: Units, design: str | None) -> Fillet | None:
        if self.size is None:
            if key := self.first_given("electrode", "end_loaded", "part"):
                raise FieldError(f"`{key}` needs the weld's `size`. Add it.", "size")
            return None
        if self.strength:
            raise FieldError(
                "give either a `size` and an `electrode`, or a `strength`, and not both.",
                "strength",
            )
        if self.electrode is None:
            raise FieldError(f"`electrode` is missing. {listed(fillets.ELECTRODES)}", "electrode")
        if design is None:
            raise FieldError('this weld needs `design = "LRFD" or "ASD"`.', "design")
        return Fillet(self.size, self.electrode, units)


@dataclass(frozen=True, eq=False, kw_only=True)
class WeldedConnection(InPlane):
    KEY, SECTION, ELEMENT = "weld", WeldSection, "unit length"

    given: WeldSection
    group: Weld
    pattern: WeldPattern | None
    joint: WeldedJoint | None  # where the fillet is described
    is_method_asked: bool  # by the file or the command, and not our default

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given, units = file.weld, common["units"]
        most = STRONGEST * units.kip / units.inch
        unit = f"{units.force}/{units.name}"
        cautions = list(slips.spread_strength_slips(f.bare(given.strength), most, unit))
        with document.at("weld"):
            common |= _described(given, units, file.design)
        weld, joint = common["group"], common["joint"]
        if given.kl:
            cautions += slips.ratio_slips(given.kl, given.length, units)
        if joint:
            key = given.first_given("diameter", "segments") or "length"
            cautions += slips.weld_slips(given.diameter or weld.lengths.max(), key, units)
        common |= {"rated": bool(joint or given.strength), "method": "ic" if joint else "elastic"}
        first_line = to_the_vertical_line(weld)
        common |= {"first_line": first_line, "is_method_asked": bool(file.method)}
        connection = cls.loaded(file, document, weld.size, cautions=cautions, **common)
        for case, load in connection.loads.acting.items():
            with document.at("load"), located(f"case '{case}'"):
                refuse_a_hinge(weld, Components.of(weld, load))
        return connection

    @property
    def length(self) -> float:
        return self.given.scale

    @property
    def is_in_plane(self) -> bool:
        return all(load.is_in_plane for load in self.loads.acting.values())

    def asked(self, method: str | None, interaction: bool) -> Self:
        if interaction and not self.is_in_plane:
            raise InputError("--interaction is for loads in the weld's plane. Remove it.")
        chosen = replace(self, is_method_asked=True) if method else self
        return InPlane.asked(chosen, method, interaction)

    def methods_in(self, case: str) -> tuple[str, ...]:
        return methods_for(self.group, self.loads.cases[case])

    def method_in(self, case: str) -> str:
        if self.loads.cases[case].is_in_plane:
            return self.method
        if self.is_method_asked and self.method not in self.methods_in(case):
            raise FieldError(
                f"`method = \"{self.method}\"` cannot rate case '{case}'. {ONLY_ON_EDGE} Leave the "
                "method out, and the other cases keep their own.",
                "method",
            )
        return self.method if self.is_method_asked else "elastic"

    def guesses(self) -> Iterator[Guess[Self]]:
        yield from super().guesses()
        if (k := self.given.k) and k > 1:
            length, unit = self.units.length, self.units.name
            yield Guess(
                f"`k = {k:g}` is a ratio, so kl is {k * self.length:g} {length}",
                f"{k:g} {length} was meant",
                f'Give `kl = "{k * self.length:g} {unit}" or "{k:g} {unit}"` in place of `k`',
                WeldedConnection._with_k_as_kl,
                "k",
                is_likely=True,
            )
        if self.joint:
            yield from (guess.about("joint") for guess in guesses.weld_guesses(self.joint))
        if not self.given.in_plane and is_closed(self.group):
            yield from self._end_on_guess()

    def _end_on_guess(self) -> Iterator[Guess[Self]]:
        """Doubts that a weld all around a member is loaded in its own plane."""
        given, end_on = self.loads.forces, self.loads.forces.end_on()
        meanings = {
            "an axial force": ("a shear", "`pz`", (given.px != end_on.px).any()),
            "a moment": ("a twist", "`mx`", (given.moment != end_on.moment).any()),
            "ex": (
                "an arm that twists it",
                "a third number in `at`",
                (given.ex != end_on.ex).any(),
            ),
        }
        if doubted := {name: words for name, (*words, differs) in meanings.items() if differs}:
            taken = ", and ".join(f"{name} as {taken}" for name, (taken, _) in doubted.items())
            keys = " and ".join(key for _, key in doubted.values())
            yield Guess(
                f"this weld is closed, and its load is taken in its plane: {taken}",
                "it is the end of a member that stands out from that plane",
                f"Give the load with `py` and {keys}; or add `in_plane = true` to the weld",
                WeldedConnection._as_a_members_end,
                "in_plane",
            )

    def _as_a_members_end(self) -> Self:
        loads = replace(self.loads, forces=self.loads.forces.end_on())
        return replace(self, loads=loads, is_method_asked=False)

    @property
    def scope(self) -> str:
        if self.joint is None:
            return "the weld at its given strength"
        if not (parts := self.joint.parts):
            return "the weld metal, without the parts joined"
        scope = f"the weld and the base metal of {'its parts' if parts[1:] else 'one part'}"
        weakest = f", if Fu is at least {round(WEAKEST_FU * self.units.ksi)} {self.units.stress}"
        return scope if all(part.fu for part in parts) else scope + weakest

    @property
    def rating_cautions(self) -> Iterable[Caution]:
        return self.joint.cautions if self.joint else ()

    def _with_k_as_kl(self) -> Self:
        given = self.given.model_copy(update={"k": None, "kl": self.given.k})
        described = _described(given, self.units, self.design)
        target = self.loads.target._replace(first_line=to_the_vertical_line(described["group"]))
        return replace(self, **described, loads=replace(self.loads, target=target))

    def ratio(self, case: str, method: str) -> float:
        if self.joint is None:
            return super().ratio(case, method)
        return float(rate_weld(self.joint, self.loads.cases[case], method).ratio[0])

    def work(self, paper: Working) -> Rating:
        load = self.loads.cases[self.governing_name]
        method = self.governing_method
        if self.joint is None:
            return rate_by_strength(self.group, load, method, self.inset, paper)
        length = self._length_of_its_table(load) if self.units.name == "in" else None
        return rate_weld(self.joint, load, method, paper, length)

    def _length_of_its_table(self, load: Load) -> float | None:
        """Gives l, if the weld is one of the Manual's shapes.

        Out of the plane, only a plate on edge is.
        """
        if load.is_in_plane:
            return self.length if self.pattern else None
        return float(self.group.lengths[0]) if "ic" in methods_for(self.group, load) else None

    @property
    def unchecked(self) -> tuple[str, ...]:
        return unchecked(self.joint.parts) if self.joint else super().unchecked

    @property
    def inset(self) -> float:
        return self.pattern.inset * self.length if self.pattern else 0

    def solve(self, case: str, method: str) -> Solution:
        return solve_weld(self.group_in(case, method), self.loads.cases[case], method, self.inset)

    def peak(self, case: str, method: str) -> float:
        return peak_force(self.joint, self.loads.cases[case], method) if self.joint else 1

    def group_in(self, case: str, method: str) -> Weld:
        """Gives the weld with its strength in a case, which its base metal may lower."""
        if self.joint is None or (peak := self.peak(case, method)) == 1:
            return self.group
        return Weld.of_lines(self.group.segments, self.joint.unit_strength(peak=peak).value)

    def forces(self, case: Case) -> "WeldForces | None":
        """Gives the forces along the weld by the IC method. A concentric load has none."""
        if not case.load.is_in_plane:
            return None
        return fractured(self.group, case.load, self.inset).forces

    def coefficient(self, case: Case, method: str) -> float | None:
        if (length := self._length_of_its_table(case.load)) and case.load.force:
            return PER_SIXTEENTH * case.solutions[method].c / length
        return None


def _described(given: WeldSection, units: Units, design: str | None) -> dict[str, Any]:
    """Gives those fields of a connection that its [weld] section settles."""
    pattern = given.pattern()
    fillet = given.fillet(units, design)
    length = given.scale
    lines = _about_its_centroid(pattern, length) if pattern else Weld(given.segments or [])
    joint = None
    if fillet:
        parts = _parts(given.part or [], least_gap(lines), fillet, not given.diameter)
        inset = pattern.inset * length if pattern else 0
        joint = WeldedJoint(lines, fillet, str(design), parts, given.end_loaded, inset)
    strength = joint.unit_strength().value if joint else given.strength or 1
    weld = Weld.of_lines(lines.segments, strength)
    return {"given": given, "group": weld, "pattern": pattern, "joint": joint}


@lru_cache(maxsize=8)  # so that what is found of its lines serves each step of a drag
def _about_its_centroid(pattern: WeldPattern, length: float) -> Weld:
    lines = pattern.weld(length)
    return Weld.of_lines(lines.segments - lines.centroid, 1)


def _parts(
    given: list[PartSection], gap: float, fillet: Fillet, has_edges: bool
) -> tuple[BaseMetal, ...]:
    """Reads the parts joined, and decides which are welded on both faces.

    A part counts so if it stands in the `gap` between two weld lines: a 1/2 in. plate between welds
    1/2 in. apart. If no part is exactly as thick as the gap, any part that nearly fills it counts.
    """
    exactly = [abs(part.thickness - gap) <= fillet.units.inch / 64 for part in given]
    filling = [part.thickness >= gap - fillet.size for part in given]
    names = [part.name or f"part {i}" for i, part in enumerate(given, 1)]
    parts = []
    for i, (part, between) in enumerate(
        zip(given, exactly if any(exactly) else filling, strict=True)
    ):
        with about("part", i):
            refuse_impossible_fu(part.fu or 0, fillet.units.name)
        name = f"{names[i]} {i + 1}" if names.count(names[i]) > 1 else names[i]
        assumed = part.both_faces is None
        faces = 2 if (between if assumed else part.both_faces) else 1
        edge = has_edges if part.edge is None else part.edge
        parts.append(BaseMetal(name, part.thickness, part.fu, edge, faces, assumed and has_edges))
    return tuple(parts)
