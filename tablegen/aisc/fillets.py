"""A fillet weld's strength and the rules around it: Sections J2.2b and J2.4, and Manual Part 9."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tablegen.aisc import mistakes
from tablegen.aisc.bolts import refuse_impossible_fu
from tablegen.aisc.strength import Factors
from tablegen.model.errors import InputError, choose
from tablegen.model.units import Units
from tablegen.model.weld import Weld
from tablegen.model.weld_shapes import PER_SIXTEENTH, THROAT

# C1: FEXX / 70, less a margin for extrapolating from tests of E70.
ELECTRODES = {"E60": 0.857, "E70": 1.00, "E80": 1.03, "E90": 1.16, "E100": 1.21, "E110": 1.34}
METRIC_ELECTRODES = {"E43": "E60", "E48": "E70", "E49": "E70", "E55": "E80"}
FACTORS = Factors(0.75, 2.00)
# Table J2.4, as (thinner part up to, least leg).
LEAST_SIZES = {
    "in": ((1 / 4, 1 / 8), (1 / 2, 3 / 16), (3 / 4, 1 / 4), (math.inf, 5 / 16)),
    "mm": ((6, 3), (13, 5), (19, 6), (math.inf, 8)),
}
EDGE_SETBACKS = {"in": (1 / 4, 1 / 16), "mm": (6, 2)}  # from this thickness on, this much less
SHORTEST, LONG, LONGEST = 4, 100, 300  # legs
LARGEST, LARGEST_USUAL = 2, 1  # in.
ROUNDING = 1e-9
HSS = "the loss of the directional increase at the ends of rectangular HSS in tension (J2.4)"


def electrode_name(given: object) -> str:
    """From "E70", "E70XX", "E7018" or 70."""
    found = re.fullmatch(r"E?(1[01]0|[4-9]\d)(XX|\d\d)?", str(given).strip().upper())
    name = f"E{found[1]}" if found else str(given)
    return choose(METRIC_ELECTRODES.get(name, name), ELECTRODES, "electrode")


@dataclass(frozen=True)
class Fillet:
    size: float  # the leg
    electrode: str
    units: Units

    def __post_init__(self) -> None:
        if self.size > LARGEST * self.units.inch:
            raise InputError(
                f"a fillet of {self.size:g} {self.units.length} is beyond any that is made. Give "
                'the leg, and not its sixteenths: "5/16 in" or "8 mm".'
            )

    def per_c(self, design: str) -> float:
        """Available strength per unit of l, for C = 1: phi C1 D, in the units in use."""
        sixteenths = 16 * self.size / self.units.inch
        return (
            FACTORS(design)
            * ELECTRODES[self.electrode]
            * sixteenths
            * self.units.kip
            / self.units.inch
        )

    def strength(self, design: str) -> float:
        """Available, per unit length, loaded along its axis."""
        return PER_SIXTEENTH * self.per_c(design)

    def short_factor(self, length: float) -> float:
        """J2.2b: a weld shorter than four legs counts as a leg of a quarter of its length."""
        return min(length / (SHORTEST * self.size), 1.0)

    def long_factor(self, length: float) -> float:
        """J2.2b: the share of an end-loaded weld's length that counts."""
        legs = length / self.size
        return 180 / legs if legs > LONGEST else min(1.2 - 0.002 * legs, 1.0)

    def matching_thickness(self, fu: float, faces: int) -> float:
        """Manual 9-6 and 9-7: 3.09 D / Fu for E70 on one face."""
        return faces * THROAT * self.size * int(self.electrode[1:]) * self.units.ksi / fu

    def cautions(self, thinner: float | None = None) -> Iterator[str]:
        size, units = f"{self.size:g} {self.units.length}", self.units
        least = next(
            leg for most, leg in LEAST_SIZES[units.name] if (thinner or 0) <= most + ROUNDING
        )
        if self.size < least - ROUNDING:
            yield f"a fillet of {size} is under the least size of Table J2.4, {least:g} (J2.2b)."
        if self.size >= LARGEST_USUAL * units.inch + ROUNDING:
            yield f"a fillet of {size} is very large. size is the leg, and not its sixteenths."

    def along_an_edge(self, thickness: float) -> Iterator[str]:
        thin, setback = EDGE_SETBACKS[self.units.name]
        greatest = thickness if thickness < thin - ROUNDING else thickness - setback
        if self.size > greatest + ROUNDING:
            yield (
                f"a fillet of {self.size:g} {self.units.length} is over the greatest size along an "
                f"edge {thickness:g} thick, {greatest:g} (J2.2b). If it runs along no edge of that "
                "part, add edge = false."
            )


def shortest_run(weld: Weld) -> float:
    """The length of the shortest continuous weld: segments that share an end are one."""
    ends, slack = weld.segments @ (1, 1j), 1e-6 * weld.lengths.min()
    touching = np.abs(ends[:, None, :, None] - ends[None, :, None, :]) < slack
    joined = touching.sum(axis=(2, 3)) == 1  # two lines that share both ends are on two faces
    runs = joined | np.eye(len(ends), dtype=bool)
    for _ in range(len(ends).bit_length()):
        runs = runs @ runs
    return float((runs @ weld.lengths).min())


def least_gap(weld: Weld) -> float:
    """Between two parallel lines that run beside each other, as on the two faces of a plate."""
    ends, gap = weld.segments @ (1, 1j), math.inf
    for i, (start, end) in enumerate(ends):
        later = (ends[i + 1 :] - start) / (end - start)  # line i becomes 0 to 1 on the real axis
        beside = (np.ptp(later.imag, axis=1) < 1e-3) & (np.ptp(later.real.clip(0, 1), axis=1) > 0)
        gap = min(gap, np.abs(later.imag[beside]).min(initial=math.inf) * abs(end - start))
    return float(gap)


class BaseMetal(NamedTuple):
    name: str
    thickness: float
    fu: float | None
    edge: bool  # whether the weld runs along an edge of it
    faces: int  # on which it is welded


@dataclass(frozen=True)
class FilletRating:
    """`factors` reduce the fillet's full strength, and are named by their rules."""

    fillet: Fillet
    full: float
    factors: dict[str, float]
    least_thicknesses: dict[str, float]  # of each part, to match the weld
    cautions: tuple[str, ...]
    unchecked: tuple[str, ...]

    @property
    def strength(self) -> float:
        """Available, per unit length, loaded along its axis."""
        return self.full * math.prod(self.factors.values())


def rate_fillet(
    fillet: Fillet, design: str, weld: Weld, parts: Sequence[BaseMetal], end_loaded: bool | None
) -> FilletRating:
    """The whole weld takes the reduction of its shortest run, longest line and weakest part."""
    found = list(fillet.cautions(min((part.thickness for part in parts), default=None)))
    matching, base = {}, 1.0
    for part in parts:
        refuse_impossible_fu(part.fu or 0, fillet.units.name)
        own = [*mistakes.of_a_part(part.thickness, part.fu, fillet.units)]
        own += fillet.along_an_edge(part.thickness) if part.edge else ()
        found += [f"{part.name}: {text}" for text in own]
        if part.fu:
            matching[part.name] = fillet.matching_thickness(part.fu, part.faces)
            base = min(base, part.thickness / matching[part.name])
    long = fillet.long_factor(float(weld.lengths.max()))
    if long < 1 and end_loaded is None:
        found.append(
            "a line is over 100 legs long, so J2.2b reduces it if it is end-loaded, and that is "
            "not applied. Add end_loaded = true or false."
        )
    factors = {
        "shorter than four legs (J2.2b)": fillet.short_factor(shortest_run(weld)),
        "long and end-loaded (J2.2b)": long if end_loaded else 1,
        "base metal thinner than matches the weld (Manual Part 9)": base,
    }
    applies = {
        "the least and greatest size (give each part's thickness)": not parts,
        "the base metal (give each part's thickness and fu)": not parts
        or len(matching) < len(parts),
        "the other part joined": len(parts) == 1,
        HSS: True,
        "the connected parts (yielding, rupture, block shear, buckling)": True,
    }
    reductions = {name: factor for name, factor in factors.items() if factor < 1}
    unchecked = tuple(text for text, left in applies.items() if left)
    return FilletRating(
        fillet, fillet.strength(design), reductions, matching, tuple(found), unchecked
    )
