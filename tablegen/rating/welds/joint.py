"""A welded joint, and the strength of a unit length of it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from tablegen.aisc import fillets
from tablegen.aisc import weld_clauses as j2
from tablegen.aisc.clause import UNSHOWN, Length, Number, PerLength, Stress, Working
from tablegen.aisc.design import RUPTURE, available
from tablegen.aisc.fillets import ELECTRODES, SHORTEST_STITCH, Fillet
from tablegen.model.verdict import Breach, Caution, Note
from tablegen.model.weld import Weld
from tablegen.rating import slips
from tablegen.rating.rating import CONNECTED_PARTS, Limit, solved_by
from tablegen.rating.welds.lines import longest_line, shortest_run, shortest_stitch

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
    assumed: bool = False  # whether that number is ours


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
    nominal = work(
        j2.fillet_strength,
        work.taken("F_E70", e70, Stress, "strength of E70 filler metal", "J2.4"),
        _electrode(fillet, work),
        _leg(fillet, work),
    )
    return available(work, nominal, RUPTURE, design, "J2.4", "r_cw")


def by_its_coefficient(
    fillet: Fillet, design: str, c: Any, length: Length, work: Working, where: str = ""
) -> Any:
    """Gives the available strength of a whole group as the Manual's tables do: φ C C1 D l.

    `c` is as they print it, in kips and inches. `where` is its place in them.
    """
    units, meaning = fillet.units, f"coefficient{where or ', for each sixteenth'}"
    C = work.taken("C", c * units.kip / units.inch, PerLength, meaning, solved_by("ic", 8))
    C_1, meaning = _electrode(fillet, work), "leg of the fillet, in sixteenths of an inch"
    D = work.taken("D", 16 * fillet.size / units.inch, Number, meaning, "given")
    return available(work, work(j2.weld_group, C, C_1, D, length), RUPTURE, design, "J2.4")


def _electrode(fillet: Fillet, work: Working) -> Number:
    meaning = f"strength of {fillet.electrode} over that of E70"
    return work.taken("C_1", ELECTRODES[fillet.electrode], Number, meaning, "Manual Table 8-3")


def _leg(fillet: Fillet, work: Working) -> Length:
    return work.given("w", fillet.size, Length, "leg of the fillet", "size")


def unchecked(parts: tuple[BaseMetal, ...] | None) -> tuple[str, ...]:
    """Lists what a weld's rating leaves out. `parts` is None in a table, which cannot give any."""
    if parts is None:
        limit_states = [
            "the least and greatest size",
            "the base metal, and that the filler metal matches it",
        ]
        return (
            *limit_states,
            "the reduction for long end-loaded welds",
            HSS,
            CONNECTED_PARTS,
            "fatigue",
        )
    left_out = {
        "the least and greatest size, which need each part's thickness": not parts,
        "the base metal, which needs each part's thickness and Fu": not parts,
        "the base metal at its true Fu, which is not given": not all(part.fu for part in parts),
        "the other part joined": len(parts) == 1,
    }
    return (
        *(text for text, is_left_out in left_out.items() if is_left_out),
        HSS,
        CONNECTED_PARTS,
        "fatigue",
    )


@lru_cache(maxsize=64)
def _lengths(lines: Weld) -> tuple[float, float]:
    return shortest_run(lines), longest_line(lines)


@dataclass(frozen=True, eq=False)
class WeldedJoint:
    """Lines of one fillet. Fracture is judged `inset` inside their ends."""

    lines: Weld
    fillet: Fillet
    design: str
    parts: tuple[BaseMetal, ...] | None = None
    end_loaded: bool | None = False
    inset: float = 0

    @property
    def lengths(self) -> tuple[float, float]:
        """The lengths of the shortest continuous weld, and of the longest straight line."""
        return _lengths(self.lines)

    @cached_property
    def counted(self) -> Fillet:
        """The fillet, with its filler metal limited to what counts on the weaker part."""
        known = [part.fu for part in self.parts or () if part.fu]
        return self.fillet.on_steel(min(known)) if known else self.fillet

    def least_size(self, needed: float, peak: float = 1) -> float | None:
        """Gives the least leg that has the `needed` unit strength, or None if no leg has.

        Strength grows with the leg, up to a quarter of the shortest weld's length, and then stays
        level.
        """

        def passes(leg: float) -> bool:
            joint = replace(self, fillet=replace(self.fillet, size=leg))
            return joint.unit_strength(peak=peak).value >= needed * (1 - 1e-12)

        low = self.fillet.size * needed / full_strength(self.counted, self.design)
        high = min(self.lengths[0] / j2.SHORTEST, fillets.LARGEST * self.fillet.units.inch)
        if low <= high and passes(low):  # no rule reduces it, which is usual
            return float(low)
        if not passes(high):
            return None
        while high - low > 1e-10 * high:
            middle = (low + high) / 2
            low, high = (low, middle) if passes(middle) else (middle, high)
        return float(high)

    def unit_strength(
        self, work: Working = UNSHOWN, whole: Callable[[], Any] | None = None, peak: float = 1
    ) -> UnitStrength:
        """Gives the available strength of a unit length, with every reduction.

        The shortest run and the longest line set the reductions for the whole weld. If `whole` is
        given, it works the strength of the whole group instead. Base metal takes the Manual's
        proportion. Out of the weld's plane it has no directional increase, so it is divided by
        `peak`: the greatest force on a unit length, over its strength along its axis.
        """
        work.heading(WELD.title)
        if self.counted != self.fillet:
            work.because(f"Filler metal counts up to {self.counted.electrode} here (Table J2.5).")
        strength = full = whole() if whole else full_strength(self.counted, self.design, work)
        factors = {}
        for rule, share in self._reductions(work):
            factors[rule] = float(share)
            strength = work(j2.reduced, share, strength)
        strengths, matching = {WELD: strength}, {}
        for number, part in enumerate(self.parts or (), 1):
            if part.fu:
                work.heading((limit := Limit("base metal", part.name, "Manual Part 9")).title)
                meaning = f"thickness of the {part.name}"
                t = work.given(f"t_{number}", part.thickness, Length, meaning, "thickness")
                matching[part.name] = self._matching_thickness(part, work)
                strengths[limit] = work(j2.base_metal, t, matching[part.name], strength)
                if peak != 1:
                    meaning = "greatest force on a unit length, over its strength along its axis"
                    k_d = work.taken("k_d", peak, Number, meaning, solved_by("ic", 8))
                    strengths[limit] = work(j2.under_the_greatest_force, strengths[limit], k_d)
        if (weakest := min(strengths.values())) < strength:
            factors[THIN] = float(weakest / strength)
        return UnitStrength(full, factors, matching, strengths)

    def _reductions(self, work: Working) -> Iterator[tuple[str, Number]]:
        shortest, longest = self.lengths
        with work.aside():
            w = _leg(self.fillet, work)
        if shortest < j2.SHORTEST * w:
            work.because("A weld is shorter than four legs.")
            l_w = work.taken("l_w", shortest, Length, "length of the shortest weld", "given")
            yield SHORT, work(j2.short_weld, l_w, w)
        if self.end_loaded and longest > j2.LONG * w:
            work.because("The weld is end-loaded, and a line is over 100 legs long.")
            l_max = work.taken("l_max", longest, Length, "length of the longest line", "given")
            rule = j2.very_long_weld if longest > j2.LONGEST * w else j2.long_weld
            yield LONG, work(rule, l_max, w)

    def _matching_thickness(self, part: BaseMetal, work: Working) -> Length:
        units, name = self.fillet.units, self.counted.electrode
        filler = units.stress_of(self.counted.fexx * units.ksi)
        fu = units.stress_of(part.fu or 0)
        faces = "n_f", part.faces, Number, f"faces on which the {part.name} is welded"
        return work(
            j2.matching_thickness,
            work.given(*faces, "" if part.assumed else "both_faces"),
            _leg(self.fillet, work),
            work.given("F_EXX", filler, Stress, f"strength of {name} filler metal", "electrode"),
            work.given("F_u", fu, Stress, f"tensile strength of the {part.name}", "fu"),
        )

    @cached_property
    def cautions(self) -> tuple[Caution, ...]:
        return tuple(self._cautions())

    def _cautions(self) -> Iterator[Caution]:
        parts, units = self.parts or (), self.fillet.units
        yield from self.fillet.cautions(min((part.thickness for part in parts), default=None))
        for place, part in enumerate(parts):
            yield from slips.part_slips(part.name, f"part.{place}.", part.thickness, part.fu, units)
            if part.edge:
                too_large = self.fillet.along_an_edge(part.thickness)
                yield from (breach.about(part.name) for breach in too_large)
        if self.counted != self.fillet:
            yield Note(
                f"{self.fillet.electrode} is more than one level above the filler metal that "
                f"matches the base metal, so it counts as {self.counted.electrode} (Table J2.5)."
            )
        stitch = shortest_stitch(self.lines)
        least = SHORTEST_STITCH[units.name]
        if stitch < least * (1 - 1e-9):
            yield Breach(
                f"an intermittent weld {stitch:.4g} {units.length} long is under the least length, "
                f"{least:g} (J2.2b).",
                "segments",
            )
        if self.parts is None and SHORT in self.unit_strength().factors:
            yield Note(
                "a weld shorter than four legs counts as a leg of a quarter of its length (J2.2b)."
            )
