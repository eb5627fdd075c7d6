"""One line of a typical schedule: a connection, the beams that it is for, and its strength."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from tablegen.aisc.beams import Beam
from tablegen.beam_ends.joint import Joint
from tablegen.tables.cell_verdicts import NOT_OK
from tablegen.tables.kinds.beam_ends.table import NO_FIT, Cell, rate_cell

TOO_SHORT = "is too short"
SAME_STRENGTH = 1e-9  # relative
_rated = lru_cache(maxsize=1024)(rate_cell)


class Least(NamedTuple):
    """The weakest of a line's beams. Where it serves none, there is no joint and no strength."""

    joint: Joint | None
    cell: Cell


@dataclass(frozen=True, eq=False)
class Line:
    """One connection on each of several beams."""

    joints: tuple[Joint, ...]

    @property
    def beams(self) -> list[Beam]:
        return [joint.beam for joint in self.joints]

    @cached_property
    def served(self) -> list[Joint]:
        return [joint for joint in self.joints if not why_excepted(joint)]

    @property
    def excepted(self) -> list[Joint]:
        return [joint for joint in self.joints if why_excepted(joint)]

    @cached_property
    def least(self) -> Least:
        """The weakest beam that the line serves, with its strength.

        If several tie, it is the first.
        """
        on_each_beam = [Least(joint, _rated(joint)) for joint in self.served]
        lowest = min((rated.cell.strength for rated in on_each_beam), default=math.nan)
        weakest = (
            rated for rated in on_each_beam if rated.cell.strength <= lowest * (1 + SAME_STRENGTH)
        )
        state = NOT_OK if why_excepted(self.joints[0]) == f"is {NOT_OK}" else NO_FIT
        return next(weakest, Least(None, Cell(math.nan, state)))

    @property
    def note(self) -> str:
        """Why its strength is marked: the questions that `solve` would ask on any of its beams."""
        return " ".join(dict.fromkeys(filter(None, (_rated(joint).note for joint in self.served))))

    @property
    def footnotes(self) -> list[str]:
        rated = (joint for joint in self.joints if why_excepted(joint) in ("", f"is {NOT_OK}"))
        return [text for joint in rated for text in _rated(joint).footnotes]

    @property
    def governing_beam(self) -> str:
        return self.least.joint.beam.name if self.least.joint else ""


def why_excepted(joint: Joint) -> str:
    """Says in a few words why a connection does not serve its beam; or nothing, if it does."""
    if joint.misfit:
        return NO_FIT
    if joint.flaw:
        return f"is {joint.flaw.state}"
    if joint.shallow_of:
        return TOO_SHORT
    return f"is {NOT_OK}" if _rated(joint).limit_state == NOT_OK else ""


def names_of(joints: Iterable[Joint]) -> str:
    return "|".join(joint.beam.name for joint in joints)


def longest_that_fit(choices: Sequence[Line]) -> list[Line]:
    """Keeps the longest connections that fit the lightest beam.

    A beam that none fits is skipped.
    """
    beams = choices[0].beams
    for place in sorted(range(len(beams)), key=lambda place: beams[place].area):
        if fitting := [line for line in choices if not line.joints[place].misfit]:
            longest = max(line.joints[0].detail.depth for line in fitting)
            return [line for line in fitting if line.joints[0].detail.depth == longest]
    return [min(choices, key=lambda line: line.joints[0].detail.depth)]


def thinnest_of_the_strongest(choices: Sequence[Line]) -> Line:
    """Chooses the thinnest connection that gives the greatest strength.

    It looks only among those that serve the most beams, so that leaving a weak beam out never wins.
    """
    most = max(len(line.served) for line in choices)
    choices = [line for line in choices if len(line.served) == most]
    if most:
        enough = max(line.least.cell.strength for line in choices) * (1 - SAME_STRENGTH)
        choices = [line for line in choices if line.least.cell.strength >= enough]
    return min(choices, key=lambda line: line.joints[0].detail.thickness)
