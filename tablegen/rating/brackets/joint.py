"""A bracket with its bolts: its refusals and its warnings."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tablegen.aisc import detailing
from tablegen.aisc import prying as part_9
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket
from tablegen.aisc.clause import UNSHOWN, Working
from tablegen.aisc.plies import refuse_impossible_fu
from tablegen.model.errors import FieldError, about, located
from tablegen.model.group import BoltGroup
from tablegen.rating.bolts.cautions import load_cautions
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.brackets.flange import Flange, flange_of, gage_of, overhang, tributary
from tablegen.rating.rating import warnings_among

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
        warnings_among(caution for caution in load_cautions(in_shear, DOWNWARD) if caution.refusal)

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
    def edges(self) -> dict[str, float]:
        """The distance from the holes to each edge that is given."""
        bracket, held = self.bracket, self.bracket.support
        edges = {"edge": bracket.edge, "end": bracket.end}
        edges["side"] = overhang(self.group, bracket, "bracket")
        if held:
            edges["support's end"] = held.end
            edges["support's side"] = overhang(self.group, self.parts["support"], "support")
        return {name: distance for name, distance in edges.items() if distance}

    def cautions(self) -> list[str]:
        labelled = [f"{self.bolt.label}: {text}" for text in self._cautions()]
        return detailing.cautions(self.bolt, [self.group], vertical_load=True) + labelled

    def _cautions(self) -> Iterator[str]:
        yield from detailing.in_tension(self.bolt)
        if self.bracket.fu and self.bracket.lacks_for_prying:
            yield "prying is not checked: beside `fu` it needs `stem`, or `a` and `b`."
        hole = self.bolt.hole_shape(vertical_load=True)
        for name, distance in self.edges.items():
            least = self.bolt.least_edge(hole, (1, 0) if name.endswith("side") else (0, 1))
            yield from detailing.of_an_edge(self.bolt, name, distance, least)
        if self.flange and not gage_of(self.group, UNSHOWN):
            yield (
                "there is one line of bolts, and the prying of the Manual's Part 9 is for a tee or "
                "two angles back to back. A lone angle's leg is far weaker, unless it is "
                "restrained."
            )
        if plate := self.flange:
            most = tributary(self.group, self.bracket, plate.b)
            if plate.p > most * (1 + 1e-6):
                yield (
                    f"`tributary = {plate.p:g}` is over the {most:.4g} that the Manual's Part 9 "
                    "allows: each side of a bolt counts for at most 1.75 b (3.5 b in all), and "
                    "ends with the flange. Remove `tributary`, or give `end`."
                )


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
