"""A welded joint, and the strength of a unit length of it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from tablegen.aisc import weld_clauses as j2
from tablegen.aisc.clause import UNSHOWN, Length, Number, PerLength, Stress, Working
from tablegen.aisc.design import RUPTURE, available
from tablegen.aisc.fillets import ELECTRODES, Fillet
from tablegen.model.weld import Weld
from tablegen.rating.rating import CONNECTED_PARTS, Limit
from tablegen.rating.welds.lines import longest_line, shortest_run

WELD = Limit("weld rupture", "weld", "J2.4")
SHORT, LONG = "shorter than four legs (J2.2b)", "long and end-loaded (J2.2b)"
THIN = "base metal thinner than matches the weld (Manual Part 9)"
HSS = "the loss of the directional increase at the ends of rectangular HSS in tension (J2.4)"


class BaseMetal(NamedTuple):
    name: str
    thickness: float
    fu: float | None
    edge: bool  # whether the weld runs along an edge of it
    faces: int  # on which it is welded


class UnitStrength(NamedTuple):
    """The available strength of a unit length, loaded along its axis."""

    full: float
    factors: dict[str, float]  # that reduce it, named by their rules
    matching: dict[str, float]  # the thickness of each part that would match the weld
    strengths: dict[Limit, float]

    @property
    def value(self) -> float:
        return min(self.strengths.values())


def full_strength(fillet: Fillet, design: str, work: Working = UNSHOWN) -> PerLength:
    """Gives the available strength of a unit length along its axis, before any reduction."""
    e70 = fillet.units.stress_of(70 * fillet.units.ksi)
    meaning = f"strength of {fillet.electrode} over that of E70"
    nominal = work(
        j2.fillet_strength,
        work.taken("F_E70", e70, Stress, "strength of E70 filler metal", "J2.4"),
        work.taken("C_1", ELECTRODES[fillet.electrode], Number, meaning, "Manual Table 8-3"),
        _leg(fillet, work),
    )
    return available(work, nominal, RUPTURE, design, "J2.4", "r_cw")


def _leg(fillet: Fillet, work: Working) -> Length:
    return work.given("w", fillet.size, Length, "leg of the fillet", "size")


def unchecked(parts: tuple[BaseMetal, ...] | None) -> tuple[str, ...]:
    """Lists what a weld's rating leaves out. `parts` is None in a table, which cannot give any."""
    if parts is None:
        own = ["the least and greatest size", "the base metal"]
        return *own, "the reduction for long end-loaded welds", HSS, CONNECTED_PARTS
    left_out = {
        "the least and greatest size (give each part's thickness)": not parts,
        "the base metal (give each part's thickness and fu)": (
            not parts or not all(part.fu for part in parts)
        ),
        "the other part joined": len(parts) == 1,
    }
    return *(text for text, is_left_out in left_out.items() if is_left_out), HSS, CONNECTED_PARTS


@dataclass(frozen=True, eq=False)
class WeldedJoint:
    """Lines of one fillet. Fracture is judged `inset` inside their ends."""

    lines: Weld
    fillet: Fillet
    design: str
    parts: tuple[BaseMetal, ...] | None = None
    end_loaded: bool | None = False
    inset: float = 0

    @cached_property
    def lengths(self) -> tuple[float, float]:
        """The lengths of the shortest continuous weld, and of the longest straight line."""
        return shortest_run(self.lines), longest_line(self.lines)

    def unit_strength(self, work: Working = UNSHOWN) -> UnitStrength:
        """The whole weld takes the reductions of its shortest run and its longest line."""
        work.heading(WELD.title)
        strength = full = full_strength(self.fillet, self.design, work)
        factors = {}
        for rule, share in self._reductions(work):
            factors[rule], strength = float(share), work(j2.reduced, share, strength)
        strengths, matching = {WELD: strength}, {}
        for part in self.parts or ():
            if part.fu:
                work.heading((limit := Limit("base metal", part.name, "Manual Part 9")).title)
                meaning = f"thickness of the {part.name}"
                t = work.given("t", part.thickness, Length, meaning, "thickness")
                matching[part.name] = self._matching_thickness(part, work)
                strengths[limit] = work(j2.base_metal, t, matching[part.name], strength)
        if (weakest := min(strengths.values())) < strength:
            factors[THIN] = float(weakest / strength)
        return UnitStrength(full, factors, matching, strengths)

    def _reductions(self, work: Working) -> Iterator[tuple[str, Number]]:
        (shortest, longest), w = self.lengths, _leg(self.fillet, work)
        if shortest < j2.SHORTEST * w:
            work.because("A weld is shorter than four legs.")
            l_w = work.taken("l_w", shortest, Length, "length of the shortest weld", "the shape")
            yield SHORT, work(j2.short_weld, l_w, w)
        if self.end_loaded and longest > j2.LONG * w:
            work.because("The weld is end-loaded, and a line is over 100 legs long.")
            l_max = work.taken("l_max", longest, Length, "length of the longest line", "the shape")
            rule = j2.very_long_weld if longest > j2.LONGEST * w else j2.long_weld
            yield LONG, work(rule, l_max, w)

    def _matching_thickness(self, part: BaseMetal, work: Working) -> Length:
        units, name = self.fillet.units, self.fillet.electrode
        filler, fu = units.stress_of(int(name[1:]) * units.ksi), units.stress_of(part.fu or 0)
        return work(
            j2.matching_thickness,
            work.given("n_f", part.faces, Number, "faces on which it is welded", "both_faces"),
            _leg(self.fillet, work),
            work.given("F_EXX", filler, Stress, f"strength of {name} filler metal", "electrode"),
            work.given("F_u", fu, Stress, f"tensile strength of the {part.name}", "fu"),
        )

    def cautions(self) -> Iterator[str]:
        parts = self.parts or ()
        yield from self.fillet.cautions(min((part.thickness for part in parts), default=None))
        for part in parts:
            if part.edge:
                too_large = self.fillet.along_an_edge(part.thickness)
                yield from (f"{part.name}: {text}" for text in too_large)
        if self.end_loaded is None and self.lengths[1] > j2.LONG * self.fillet.size:
            yield (
                "a line is over 100 legs long, so J2.2b reduces it if it is end-loaded, and that "
                "is "
                "not applied. Add end_loaded = true or false."
            )
        if self.parts is None and SHORT in self.unit_strength().factors:
            yield (
                "a weld shorter than four legs counts as a leg of a quarter of its length (J2.2b)."
            )
