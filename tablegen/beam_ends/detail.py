"""A connection's own dimensions, before it is put on a beam."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from tablegen.aisc import plate_clauses, tabs
from tablegen.aisc.beams import Steel
from tablegen.aisc.bolts import Bolt
from tablegen.beam_ends.copes import Cope, StandardCope
from tablegen.beam_ends.supports import Support
from tablegen.model.errors import FieldError
from tablegen.model.units import Units


@dataclass(frozen=True, kw_only=True)
class Detail(ABC):
    """The dimensions that tabs and angles share. With no bolts, `rows`, `pitch` and `lev` are 0."""

    units: Units
    rows: int
    pitch: float
    lev: float  # from the outer rows to the ends of the plate or the angles
    thickness: float
    steel: Steel
    setback: float  # from the support to the beam's end
    cope: Cope | StandardCope | None
    support: Support | None
    both_faces: bool | None = None  # of a support that a schedule gives

    @property
    def web_weld(self) -> float:
        """The size of its weld to the beam's web, or 0 if it is bolted there."""
        return 0

    @property
    def lacks_its_girder(self) -> bool:
        """Whether it asks for a standard cope, but gives no girder to size the cope from."""
        return isinstance(self.cope, StandardCope) and not (self.support and self.support.name)

    def on_a_support_with(self, **changes: Any) -> Self:
        return replace(self, support=self.support and replace(self.support, **changes))

    @property
    def depth(self) -> float:
        """The length of the plate or the angles, from top to bottom."""
        return float(plate_clauses.plate_depth(self.rows, self.pitch, self.lev))

    @property
    def underrun(self) -> float:
        """The amount by which the beam may be shorter than it is drawn."""
        return tabs.UNDERRUN * self.units.inch

    @property
    @abstractmethod
    def bolts(self) -> int:
        """The number of its bolts."""

    @abstractmethod
    def own_keys(self) -> dict[str, Any]:
        """Gives the keys of its own kind that have no column in a CSV, such as "web_leg.width"."""

    @abstractmethod
    def refuse_impossible(self, bolt: Bolt | None) -> None:
        """Refuses a detail that could be built on no beam."""

    def refuse_no_steel(self, bolt: Bolt, across: Mapping[str, float]) -> None:
        """Refuses holes that reach an edge or each other. `across` has the horizontal distances."""
        hole, damage = bolt.hole_shape(), tabs.HOLE_DAMAGE[self.units.name]
        high, wide = (hole.size_toward(normal) + damage for normal in ((0, 1), (1, 0)))
        clear = {"lev": self.lev - high / 2, "pitch": self.pitch - high}
        clear |= {key: distance - wide / 2 for key, distance in across.items()}
        if isinstance(self.cope, Cope) and self.cope.depth and not self.web_weld:
            clear["top_bolt"] = self.cope.top_bolt - self.cope.depth - high / 2
        remarks = {
            "a": ", less `setback` and the beam's underrun,",
            "top_bolt": ", less the cope's `depth`,",
        }
        for key, left in clear.items():
            if left <= 0:
                cause = f"`{key}`{remarks.get(key, '')} leaves no steel beside the holes."
                raise FieldError(f"{cause} Increase it.", key)

    def other_keys(self) -> dict[str, Any]:
        """Gives all the keys that have no column in a CSV, from which it can be read again."""
        keys = {
            "fy": self.steel.fy,
            "fu": self.steel.fu,
            **self.own_keys(),
            "setback": self.setback,
        }
        for name, part in ("cope", self.cope), ("support", self.support):
            keys |= {f"{name}.{key}": value for key, value in (part.keys() if part else {}).items()}
        return keys
