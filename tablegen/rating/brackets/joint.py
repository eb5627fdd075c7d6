"""A bracket with its bolts: its refusals, its limits and its questions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from tablegen.aisc import detailing
from tablegen.aisc import prying as part_9
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket
from tablegen.aisc.clause import UNSHOWN, Working
from tablegen.aisc.plies import WEAKEST_FU, refuse_impossible_fu
from tablegen.model.errors import FieldError, about, located
from tablegen.model.group import BoltGroup
from tablegen.model.verdict import Caution, Question, applying
from tablegen.rating import slips
from tablegen.rating.bolts.cautions import detail_cautions, load_cautions
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.brackets.flange import Flange, flange_of, gage_of, overhang

DOWNWARD = np.array([[0.0], [-1.0], [1.0]])  # the shear on the bolts, as a load that is eccentric


@dataclass(frozen=True, eq=False)
class BracketJoint:
    """A bracket with its bolts.

    Making one refuses a bracket that cannot be built, or that these methods do not cover.
    """

    group: BoltGroup
    bolt: Bolt
    bracket: Bracket
    design: str

    def __post_init__(self) -> None:
        _refuse_other_bolts(self.group, self.bolt)
        detailing.refuse_overlap(self.bolt, self.group)
        _refuse_impossible(self.group, self.bolt, self.bracket)
        if held := self.bracket.supporting:
            with located("support"), about("support"):
                _refuse_impossible(self.group, self.bolt, held)
        in_shear = BoltedJoint(self.group, self.bolt, self.design)
        applying(load_cautions(in_shear, DOWNWARD))  # for its refusals

    @cached_property
    def parts(self) -> dict[str, Bracket]:
        """The flanges that are bolted together."""
        held = self.bracket.supporting
        return {"bracket": self.bracket} | ({"support": held} if held else {})

    def flange_in(self, part: str, work: Working = UNSHOWN) -> Flange | None:
        """Gives a part's flange, if enough is given to check its prying.

        Two flanges pry on each other at the edge of the narrower, so both take its a.
        """
        flange = flange_of(self.group, self.bolt, self.parts[part], part, work)
        if flange is None or len(self.parts) == 1:
            return flange
        overhangs = (overhang(self.group, part, name, work) for name, part in self.parts.items())
        return flange._replace(a=work(part_9.narrower, *overhangs))

    @cached_property
    def flange(self) -> Flange | None:
        return self.flange_in("bracket")

    @cached_property
    def support(self) -> Flange | None:
        return self.flange_in("support") if self.bracket.support else None

    @property
    def scope(self) -> str:
        """What its verdict is for."""
        if self.support:
            return "the bolts and the prying of both flanges" if self.flange else "the bolts"
        return f"the bolts{' and prying' * bool(self.flange)}, without the support"

    def edges(self) -> Iterator[detailing.Edge]:
        """Gives each edge that is given. Tearout is checked only where a ply has one as near."""
        bracket, held = self.bracket, self.bracket.support
        edges = {("edge", "edge"): bracket.edge, ("end", "end"): bracket.end}
        edges["side", "a" if bracket.a else "width"] = overhang(self.group, bracket, "bracket")
        if held:
            edges["support's end", "support.end"] = held.end
            to_its_side = overhang(self.group, self.parts["support"], "support")
            edges["support's side", "support.width"] = to_its_side
        of_the_plies = [size for ply in self.bolt.plies for size in ply.distances.values()]
        for (name, key), distance in edges.items():
            if distance:
                normal = (1, 0) if name.endswith("side") else (0, 1)
                is_checked = min(of_the_plies, default=np.inf) <= distance
                yield detailing.Edge(name, key, distance, normal, is_checked)

    @cached_property
    def with_the_worst_flange(self) -> "BracketJoint | None":
        """The bracket with the worst of what it does not give for prying.

        That is the weakest usual steel, and a stem of no thickness. It is None if these bolts'
        prying cannot be worked out at all.
        """
        bracket, gage = self.bracket, gage_of(self.group, UNSHOWN)
        keys: dict[str, Any] = {"fu": bracket.fu or round(WEAKEST_FU * self.bolt.system.ksi)}
        if not bracket.stem and gage:
            keys |= {"a": overhang(self.group, bracket, "bracket"), "b": bracket.b or gage / 2}
        try:
            joint = replace(self, bracket=replace(bracket, **keys))
        except FieldError:
            return None
        return joint if joint.flange else None

    @cached_property
    def cautions(self) -> tuple[Caution, ...]:
        return *detail_cautions(self.bolt, self.group, True), *self._cautions()

    def _cautions(self) -> Iterator[Caution]:
        bolt, bracket, units = self.bolt, self.bracket, self.bolt.system
        yield from detailing.tension_cautions(bolt)
        for edge in self.edges():
            yield from edge.cautions(bolt, bolt.hole_shape(vertical_load=True))
            yield from slips.edge_slips(edge.name, edge.key, edge.distance, bolt)
        yield from slips.part_slips("the flange", "", bracket.thickness, bracket.fu, units)
        if held := bracket.support:
            yield from slips.part_slips("the support", "support.", held.thickness, held.fu, units)
        has_one_line = not gage_of(self.group, UNSHOWN)
        if has_one_line:
            yield Question(
                "there is one line of bolts, and the prying of the Manual's Part 9 is for a tee or "
                "two angles back to back. A lone angle's leg is far weaker, unless it is "
                "restrained.",
                elsewhere="prying",
            )
        elif bracket.lacks_for_prying and not self.with_the_worst_flange:
            text = "prying adds to the bolts' tension, and cannot be worked out for this pattern."
            yield Question(text, elsewhere="prying")


def _refuse_other_bolts(group: BoltGroup, bolt: Bolt) -> None:
    if bolt.grade is None:
        raise FieldError(
            "a bracket's bolts need a grade and a diameter, for their tension strength.", "grade"
        )
    if bolt.planes != 1:
        raise FieldError("a bracket's bolts have one shear plane. Remove `planes`.", "planes")
    if np.ptp(group.strengths):
        raise FieldError("a bracket's bolts must be equal. Remove the strengths.", "strength")
    if bolt.tearout != "least":
        raise FieldError("a bracket's tearout is by the least rule. Remove `tearout`.", "tearout")


def _refuse_impossible(group: BoltGroup, bolt: Bolt, bracket: Bracket) -> None:
    across, up = np.ptp(group.offsets, axis=0)
    if up <= 1e-9 * across:
        raise FieldError("a bracket needs at least two rows of bolts.", "rows")
    if up <= 1e-6 * bracket.edge:
        raise FieldError(
            f"`edge = {bracket.edge:g}` is out of all scale with the rows. Check it.", "edge"
        )
    if bracket.edge <= bolt.hole_length / 2:
        raise FieldError(
            f"`edge = {bracket.edge:g}` puts the lowest holes through the edge. Increase it.",
            "edge",
        )
    if bracket.end_distance <= bolt.hole_length / 2:
        raise FieldError(
            f"`end = {bracket.end:g}` puts the top holes through the end. Increase it.", "end"
        )
    refuse_impossible_fu(bracket.fu or 0, bolt.units)
    if bracket.width <= across + bolt.hole_length:
        raise FieldError(
            f"`width = {bracket.width:g}` cannot hold holes {across:g} apart. "
            f"It must exceed {across + bolt.hole_length:g}.",
            "width",
        )
    flange_of(group, bolt, bracket)
