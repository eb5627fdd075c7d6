"""A bracket with its bolts: what cannot be built, and what to look at again."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tablegen.aisc import detailing
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket
from tablegen.aisc.plies import refuse_impossible_fu
from tablegen.model.errors import InputError, located
from tablegen.model.group import BoltGroup
from tablegen.rating.brackets.flange import Flange, flange_of, tributary


@dataclass(frozen=True, eq=False)
class BracketJoint:
    """Making one refuses a bracket that cannot be built, or that these methods do not describe."""

    group: BoltGroup
    bolt: Bolt
    bracket: Bracket
    design: str

    def __post_init__(self) -> None:
        _refuse_other_bolts(self.group, self.bolt)
        _refuse_impossible(self.group, self.bolt, self.bracket)
        if held := self.bracket.supporting:
            with located("support"):
                _refuse_impossible(self.group, self.bolt, held)
        detailing.refuse_overlap(self.bolt, self.group)

    @cached_property
    def flange(self) -> Flange | None:
        """The bracket's own flange, if enough is given to check its prying."""
        return flange_of(self.group, self.bolt, self.bracket)

    @cached_property
    def support(self) -> Flange | None:
        held = self.bracket.supporting
        return flange_of(self.group, self.bolt, held) if held else None

    @property
    def edges(self) -> dict[str, float]:
        """The distance from the holes to each edge of the flange that is given."""
        bracket, across = self.bracket, float(np.ptp(self.group.offsets[:, 0]))
        side = bracket.a or (bracket.width - across) / 2
        edges = {"edge": bracket.edge, "end": bracket.end, "side": side}
        return {name: distance for name, distance in edges.items() if distance}

    def cautions(self) -> list[str]:
        own = [f"{self.bolt.label}: {text}" for text in self._cautions()]
        return detailing.cautions(self.bolt, [self.group]) + own

    def _cautions(self) -> Iterator[str]:
        yield from detailing.in_tension(self.bolt)
        for name, distance in self.edges.items():
            yield from detailing.of_an_edge(self.bolt, name, distance)
        if plate := self.flange:
            most = tributary(self.group, self.bracket, plate.b)
            if plate.p > most * (1 + 1e-6):
                yield (
                    f"tributary = {plate.p:g} is over the {most:.4g} that the Manual's Part 9 "
                    "allows: each side of a bolt counts for at most 1.75 b (3.5 b in all), and "
                    "ends with the flange. Remove tributary, or give end."
                )


def _refuse_other_bolts(group: BoltGroup, bolt: Bolt) -> None:
    if bolt.grade is None:
        raise InputError(
            "a bracket's bolts need a grade and a diameter, for their tension strength."
        )
    if bolt.planes != 1:
        raise InputError("a bracket's bolts have one shear plane. Remove planes.")
    if np.ptp(group.strengths):
        raise InputError("a bracket's bolts must be equal. Remove the strengths.")
    if bolt.tearout != "least":
        raise InputError("a bracket's tearout is by the least rule. Remove tearout.")


def _refuse_impossible(group: BoltGroup, bolt: Bolt, bracket: Bracket) -> None:
    across, up = np.ptp(group.offsets, axis=0)
    if up <= 1e-9 * across:
        raise InputError("a bracket needs at least two rows of bolts.")
    if up <= 1e-6 * bracket.edge:
        raise InputError(f"edge = {bracket.edge:g} is out of all scale with the rows. Check it.")
    if bracket.edge <= bolt.hole_length / 2:
        raise InputError(
            f"edge = {bracket.edge:g} puts the lowest holes through the edge. Increase it."
        )
    if bracket.end_distance <= bolt.hole_length / 2:
        raise InputError(f"end = {bracket.end:g} puts the top holes through the end. Increase it.")
    refuse_impossible_fu(bracket.fu or 0, bolt.units)
    if bracket.width <= across + bolt.hole_length:
        raise InputError(
            f"width = {bracket.width:g} cannot hold holes {across:g} apart. "
            f"It must exceed {across + bolt.hole_length:g}."
        )
    flange_of(group, bolt, bracket)
