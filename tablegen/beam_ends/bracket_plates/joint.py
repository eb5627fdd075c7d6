"""A bracket plate under a load at e: its limits, its questions, and the loads that it refuses."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from tablegen.aisc import bracket_plate_clauses as part_15
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import Working
from tablegen.aisc.detailing import Edge
from tablegen.beam_ends.bracket_plates.plate import BracketPlate
from tablegen.beam_ends.bracket_plates.rate import load_on_the_bolts, rate_plate
from tablegen.beam_ends.whole import UNIT_SHEAR, WholeJoint
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.verdict import Breach, Caution, Question, Refusal
from tablegen.rating import slips
from tablegen.rating.bolts.cautions import detail_cautions
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.guesses import Guess, bolt_guesses
from tablegen.rating.rating import Rating

LEAST_LAP, SHORTEST_LAP = 5, {"in": 1, "mm": 25}  # times the thinner part; and at all (J2.2b)
STRAIGHT_DOWN = "and a bracket plate is rated only for a load straight down"


@dataclass(frozen=True, eq=False)
class PlateJoint(WholeJoint):
    NOUN, PART = "bracket plate", "plate"

    detail: BracketPlate
    bolt: Bolt | None
    e: float
    design: str

    @cached_property
    def plate(self) -> BracketPlate:
        return replace(self.detail, bolt=self.bolt, e=self.e, design=self.design)

    @property
    def group(self) -> BoltGroup | None:
        return self.detail.group if self.bolt else None

    def refuse_impossible(self) -> None:
        self.plate.refuse_impossible()

    def rate_strengths(self, loads: Array, work: Working) -> Rating:
        shears = np.abs(loads[1])
        return rate_plate(self.plate, np.where(shears, shears, 1), work)  # one with none is refused

    def refusals(self, loads: Array) -> Iterator[Refusal]:
        fix = "Give just its `shear`, which is positive."
        yield Refusal(f"the load leans, {STRAIGHT_DOWN}. {fix}", "axial", loads[0] != 0)
        yield Refusal(f"the load has a moment, {STRAIGHT_DOWN}. {fix}", "m", loads[2] != 0)
        yield Refusal(f"the load lifts, {STRAIGHT_DOWN}. {fix}", "shear", loads[1] > 0)

    def unchecked(self, axial: Array = UNIT_SHEAR[0]) -> tuple[str, ...]:
        return self.plate.unchecked

    def solved_groups(self, px: float, py: float) -> Iterator[tuple[str, BoltedJoint, Array]]:
        plate = self.plate
        if plate.bolt:
            yield "shear", plate.bolted, load_on_the_bolts(plate, -py / plate.plates)[:, 0]

    @property
    def guesses(self) -> list[Guess[Self]]:
        if not (self.bolt and self.group):
            return []
        return [guess.about("bolt") for guess in bolt_guesses(self.bolt, self.group, True)]

    @cached_property
    def cautions(self) -> tuple[Caution, ...]:
        plate, units = self.plate, self.units
        return (
            *(self._bolt_cautions(self.bolt) if self.bolt else self._weld_cautions()),
            *self._untested(),
            *slips.part_slips("the plate", "", plate.thickness, plate.steel.fu, units),
            *slips.part_slips(
                "the support", "support.", plate.support_thickness, plate.support_fu, units
            ),
        )

    def _bolt_cautions(self, bolt: Bolt) -> Iterator[Caution]:
        plate = self.plate
        yield from detail_cautions(bolt, plate.group)
        depth = "depth" if plate.depth else "lev"
        edges = [
            Edge("plate's top edge", depth, plate.end_distance, (0, 1), True),
            Edge("sloping edge", depth, plate.to_the_free_edge, (0, 1), True),
            Edge("back edge", "leh", plate.leh, (1, 0), True),
        ]
        if plate.support_edge:
            edges.append(Edge("flange's edge", "support.edge", plate.support_edge, (0, 0), True))
        for edge in edges:
            yield from edge.cautions(bolt, bolt.hole_shape())
        yield from slips.edge_slips("back edge", "leh", plate.leh, bolt)

    def _weld_cautions(self) -> Iterator[Caution]:
        plate, units = self.plate, self.units
        thinner = min(plate.thickness, plate.support_thickness or np.inf)
        yield from plate.weld.fillet.cautions(thinner, "weld.size")
        least = max(LEAST_LAP * thinner, SHORTEST_LAP[units.name])
        if plate.weld_lap < least * (1 - 1e-9):
            yield Breach(
                f"the lap, {plate.weld_lap:g} {units.length}, is under the {least:g} that J2.2b(f) "
                "asks for: five times the thinner part, and at least 1 in. (25 mm).",
                "weld.lap",
            )

    def _untested(self) -> Iterator[Question]:
        plate, (least, most) = self.plate, part_15.TESTED_SHAPES
        if not least <= plate.b / plate.a <= most:
            how = f"under {least:g}" if plate.b < plate.a else f"over {most:g}"
            yield Question(
                f"the plate's reach is {how} times its depth, which is beyond the tests that its "
                "buckling rule comes from.",
                "reach" if plate.reach else "overhang",
                answer=f"Make the reach {least:g} to {most:g} times the depth.",
                elsewhere="stability",
            )
