"""A shear tab as a drawing gives it."""

from dataclasses import dataclass
from typing import Any

from tablegen.aisc import beam_clauses, detailing, tabs
from tablegen.aisc.bolts import Bolt
from tablegen.beam_ends.detail import Detail
from tablegen.beam_ends.joint import grid_of_bolts
from tablegen.model.errors import FieldError
from tablegen.model.group import BoltGroup


@dataclass(frozen=True, kw_only=True)
class Tab(Detail):
    """A shear tab's dimensions.

    `a` runs from the weld to the first line of bolts, and `leh` from the last line to the plate's
    edge.
    """

    lines: int
    gage: float
    a: float
    leh: float
    given_weld: float | None = None

    @property
    def width(self) -> float:
        return self.a + (self.lines - 1) * self.gage + self.leh

    @property
    def to_the_centroid(self) -> float:
        """The distance from the weld to the centroid of the bolts."""
        return self.a + (self.lines - 1) * self.gage / 2

    @property
    def end_distance(self) -> float:
        """The distance from the first line of bolts to the beam's end, as it is drawn."""
        return self.a - self.setback

    @property
    def web_end(self) -> float:
        """The beam's end distance for strength, with the underrun taken off."""
        return float(beam_clauses.end_distance(self.a, self.setback, self.underrun))

    @property
    def weld(self) -> float:
        return self.given_weld or tabs.weld_size(self.thickness, self.units)

    @property
    def group(self) -> BoltGroup:
        return grid_of_bolts(self.lines, self.rows, self.gage, self.pitch)

    @property
    def bolts(self) -> int:
        return self.lines * self.rows

    def has_wide_edges(self, bolt: Bolt) -> bool:
        return min(self.leh, self.end_distance) >= 2 * bolt.d - 1e-9

    def own_keys(self) -> dict[str, Any]:
        return {"lev": self.lev, "leh": self.leh} | (
            {"weld": self.given_weld} if self.given_weld else {}
        )

    def refuse_impossible(self, bolt: Bolt | None) -> None:
        assert bolt is not None
        if self.rows < 2:
            raise FieldError("a tab needs at least two rows of bolts.", "rows")
        if self.steel.fy > tabs.STRONGEST_PLATE * self.units.ksi:
            raise FieldError(
                "a plate's weld of 5/8 t holds only for Fy up to 50 ksi (345 MPa). Use such a "
                "steel.",
                "fy",
            )
        if self.support and self.support.far:
            raise FieldError("`far` is for angles that share bolts. Give `both_faces`.", "far")
        detailing.refuse_overlap(bolt, self.group)
        across = {"leh": self.leh, "a": self.web_end}
        self.refuse_no_steel(bolt, across | ({"gage": self.gage / 2} if self.lines > 1 else {}))
