"""A fillet weld as a drawing names it, and the limits on its size (J2.2b)."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from tablegen.model.errors import FieldError, choose
from tablegen.model.units import Units
from tablegen.model.verdict import Breach, Caution, Question

# C1: FEXX / 70, less a margin for extrapolating from tests of E70.
ELECTRODES = {"E60": 0.857, "E70": 1.00, "E80": 1.03, "E90": 1.16, "E100": 1.21, "E110": 1.34}
METRIC_ELECTRODES = {"E43": "E60", "E48": "E70", "E49": "E70", "E55": "E80"}
# Table J2.4, as (thinner part up to, least leg).
LEAST_SIZES = {
    "in": ((1 / 4, 1 / 8), (1 / 2, 3 / 16), (3 / 4, 1 / 4), (math.inf, 5 / 16)),
    "mm": ((6, 3), (13, 5), (19, 6), (math.inf, 8)),
}
EDGE_SETBACKS = {"in": (1 / 4, 1 / 16), "mm": (6, 2)}  # from this thickness on, this much less

SHORTEST_STITCH = {"in": 1.5, "mm": 38}  # of an intermittent weld
ORDINARY_FU = 65  # ksi, of A992 and A572 Grade 50
LARGEST, LARGEST_USUAL = 2, 1  # in.
ROUNDING = 1e-9


def electrode_name(given: object) -> str:
    """Gives our name for an electrode written as "E70", "E70XX", "E7018" or 70."""
    match = re.fullmatch(r"E?(1[01]0|[4-9]\d)(XX|\d\d)?", str(given).strip().upper())
    name = f"E{match[1]}" if match else str(given)
    return choose(METRIC_ELECTRODES.get(name, name), ELECTRODES, "electrode")


def strongest_that_counts(fu: float) -> int:
    """Gives FEXX one level above matching (Table J2.5), for base metal of this Fu; both in ksi.

    E70 matches every steel up to an Fu of 70 ksi, or 490 MPa, and each further 10 ksi is a level.
    """
    return max(70, 10 * math.ceil((fu - 2) / 10)) + 10


@dataclass(frozen=True)
class Fillet:
    size: float  # the leg
    electrode: str
    units: Units

    def __post_init__(self) -> None:
        if self.size > LARGEST * self.units.inch:
            raise FieldError(
                f"a fillet of {self.size:g} {self.units.length} is beyond any that is made. Give "
                'the leg, and not its sixteenths: "5/16 in" or "8 mm".',
                "size",
            )

    @property
    def fexx(self) -> int:
        """The filler metal's strength in ksi."""
        return int(self.electrode[1:])

    def on_steel(self, fu: float) -> "Fillet":
        """Gives the fillet as it counts on base metal of this tensile strength."""
        most = strongest_that_counts(fu / self.units.ksi)
        return self if self.fexx <= most else replace(self, electrode=f"E{most}")

    def cautions(self, thinner: float | None = None, key: str = "size") -> Iterator[Caution]:
        """Checks for a leg that is too small for the `thinner` part joined, or unusually large."""
        size = f"{self.size:g} {self.units.length}"
        units = self.units
        least = next(
            leg for most, leg in LEAST_SIZES[units.name] if (thinner or 0) <= most + ROUNDING
        )
        if self.size < least - ROUNDING:
            part = f" where the thinner part is {thinner:g} {units.length}" if thinner else ""
            text = f"a fillet of {size} is under the {least:g} {units.length} of Table J2.4"
            yield Breach(f"{text}{part} (J2.2b).", key)
        if self.size >= LARGEST_USUAL * units.inch + ROUNDING:
            yield Question(
                f"a fillet of {size} is very large: its size is the leg, and not its sixteenths.",
                key,
                answer=f'If it is right, write "{self.size:g} {units.name}".',
                number=self.size,
            )

    def along_an_edge(self, thickness: float) -> Iterator[Breach]:
        """Checks for a leg that is too large to lay along the edge of a part this thick."""
        thin, setback = EDGE_SETBACKS[self.units.name]
        greatest = thickness if thickness < thin - ROUNDING else thickness - setback
        if self.size > greatest + ROUNDING:
            yield Breach(
                f"a fillet of {self.size:g} {self.units.length} is over the greatest size along an "
                f"edge {thickness:g} thick, which is {greatest:g} (J2.2b). If it runs along no "
                "edge of that part, add `edge = false`.",
                "size",
            )
