"""A bracket plate with its bolts or its weld: its geometry, and what it refuses."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from tablegen.aisc import bracket_plate_clauses as part_15
from tablegen.aisc import detailing, plate_clauses, tabs
from tablegen.aisc.beams import Steel
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.fillets import Fillet
from tablegen.aisc.notes import NEVER_CHECKED_OF_BOLTS
from tablegen.aisc.plies import Ply
from tablegen.aisc.weld_clauses import centroid_of_a_c
from tablegen.beam_ends.joint import grid_of_bolts
from tablegen.model.errors import FieldError
from tablegen.model.group import BoltGroup
from tablegen.model.units import Units
from tablegen.model.weld_shapes import WeldPattern
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.welds.joint import BaseMetal, WeldedJoint

OTHER_KEYS = (
    "plates lev leh reach overhang weld.size weld.lap support.thickness support.fu support.edge"
).split()
WELD_SHAPE = "c-toward"  # of Table 8-8
HELD = "The plate's loaded edge is assumed to be held against moving sideways."


@dataclass(frozen=True, kw_only=True)
class BracketPlate:
    """The column is on the left. A size that does not apply, or is not given, is 0.

    `e` and `reach` run from section A-A: the line of bolts nearest the load, or the ends of the
    level welds. As a table's detail it has no design method, no e and no bolt yet.
    """

    units: Units
    design: str = ""
    thickness: float
    steel: Steel
    plates: int = 1
    e: float = 0
    depth: float = 0
    lev: float = 0  # in place of the depth
    reach: float = 0
    overhang: float = 0  # beyond the load, in place of the reach
    bolt: Bolt | None = None
    lines: int = 0
    gage: float = 0
    rows: int = 0
    pitch: float = 0
    leh: float = 0
    weld_size: float = 0
    weld_lap: float = 0
    support_thickness: float = 0
    support_fu: float = 0
    support_edge: float = 0

    @property
    def a(self) -> float:
        """The depth at section A-A."""
        return self.depth or float(plate_clauses.plate_depth(self.rows, self.pitch, self.lev))

    @property
    def b(self) -> float:
        """The distance from section A-A to the tip."""
        return self.reach or self.e + self.overhang

    @property
    def back(self) -> float:
        """The distance from section A-A to the plate's back edge."""
        return self.weld_lap or (self.lines - 1) * self.gage + self.leh

    @property
    def ex(self) -> float:
        """The distance from the centroid of the bolts or the weld to the load."""
        if self.bolt:
            return float(part_15.arm_of_the_bolts(self.e, self.lines, self.gage))
        x_c = centroid_of_a_c(self.weld_lap, self.a)
        return float(part_15.arm_of_the_weld(self.e, self.weld_lap, x_c))

    @property
    def end_distance(self) -> float:
        """The distance from the top bolt to the plate's top."""
        return (self.a - (self.rows - 1) * self.pitch) / 2

    @property
    def to_the_free_edge(self) -> float:
        """The distance from the bottom bolt of section A-A to the sloping edge, square to that
        edge.
        """
        return self.end_distance * self.b / math.hypot(self.a, self.b)

    @property
    def bolts(self) -> int:
        return self.lines * self.rows

    def other_keys(self) -> dict[str, float]:
        """Gives all the keys that have no column in a CSV, from which it can be read again."""
        sizes = {key: getattr(self, key.replace(".", "_")) for key in OTHER_KEYS}
        return {"fy": self.steel.fy, "fu": self.steel.fu} | {k: v for k, v in sizes.items() if v}

    @property
    def group(self) -> BoltGroup:
        return grid_of_bolts(self.lines, self.rows, self.gage, self.pitch)

    @cached_property
    def bolted(self) -> BoltedJoint:
        """The bolts with their plies. The sloping edge counts as the plate's bottom edge."""
        assert self.bolt is not None
        edges = {"top": self.end_distance, "bottom": self.to_the_free_edge, "left": self.leh}
        plies = [Ply(self.thickness, self.steel.fu, edges=edges, name="plate")]
        if self.support_thickness:
            sizes = self.support_thickness, self.support_fu, self.support_edge or None
            plies.append(Ply(*sizes, name="support"))
        return BoltedJoint(self.group, replace(self.bolt, ply=plies), self.design)

    @cached_property
    def weld(self) -> WeldedJoint:
        parts = [BaseMetal("plate", self.thickness, self.steel.fu, True, 1)]
        if self.support_thickness:
            parts.append(BaseMetal("support", self.support_thickness, self.support_fu, False, 1))
        lines = WeldPattern(WELD_SHAPE, self.weld_lap / self.a).weld(self.a)
        return WeldedJoint(
            lines, Fillet(self.weld_size, "E70", self.units), self.design, tuple(parts)
        )

    def refuse_impossible(self) -> None:
        if self.plates > 2:
            raise FieldError("there is one plate, or one on each flange. Give 1 or 2.", "plates")
        if self.e <= 0:
            raise FieldError("`e` must be over zero.", "e")
        if self.e > self.b:
            raise FieldError(
                f"the load, at `e` = {self.e:g}, is beyond the plate's tip. Both `e` and `reach` "
                "run from the line of bolts nearest the load, or from the ends of the welds.",
                "e",
            )
        if self.bolt:
            self._refuse_misplaced_bolts(self.bolt)
        elif any(self.weld.fillet.along_an_edge(self.thickness)):
            cause = (
                f"the weld is too large for the edge of a plate {self.thickness:g} thick (J2.2b)."
            )
            raise FieldError(f"{cause} Use a smaller weld, or a thicker plate.", "weld", "size")

    def _refuse_misplaced_bolts(self, bolt: Bolt) -> None:
        if self.rows < 2:
            raise FieldError("a bracket plate needs at least two rows of bolts.", "rows")
        detailing.refuse_overlap(bolt, self.group)
        radius = (bolt.hole_shape().size_toward((0, 0)) + tabs.HOLE_DAMAGE[self.units.name]) / 2
        if min(self.end_distance, self.to_the_free_edge) <= radius:
            key = "depth" if self.depth else "lev"
            cause = "the bolts do not fit within the plate's top and its sloping edge."
            raise FieldError(f"{cause} Increase `{key}`.", key)
        for keys, distance in {("leh",): self.leh, ("support", "edge"): self.support_edge}.items():
            if 0 < distance <= radius:
                raise FieldError(
                    f"`{keys[-1]}` leaves no steel beside the holes. Increase it.", *keys
                )

    @property
    def unchecked(self) -> tuple[str, ...]:
        bolt, held = self.bolt, self.support_thickness
        left_out = {
            "sideways movement of the loaded edge, which is assumed to be held": True,
            "bearing under the load, and any seat or stiffener": True,
            "block shear of the plate": True,
            "the column's flange at the bolts or the weld": not held,
            "tearout to the flange's edge": bolt and held and not self.support_edge,
            "the column's bending" + ", and its twist" * (self.plates == 1): True,
            "slip": bolt and not bolt.slip,
            NEVER_CHECKED_OF_BOLTS if bolt else "fatigue": True,
        }
        return tuple(text for text, is_left_out in left_out.items() if is_left_out)
