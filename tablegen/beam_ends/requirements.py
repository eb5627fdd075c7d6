"""The limits on a connection's dimensions, each with its number. None of them enters its ratio."""

from typing import NamedTuple

from tablegen.beam_ends.fit import ROUNDING


class Requirement(NamedTuple):
    """A dimension or a count, with the least or the most that it may be."""

    name: str
    source: str
    provided: float
    bound: float
    is_most: bool = False
    is_a_length: bool = True
    otherwise: str = (
        ""  # for a limit of the conventional configuration: how it is said to be beyond
    )

    @property
    def is_met(self) -> bool:
        spare = self.bound - self.provided if self.is_most else self.provided - self.bound
        return spare >= -ROUNDING
