"""A beam's copes."""

from typing import NamedTuple


class Cope(NamedTuple):
    """A top cope: its `depth` from the beam's top, and its `length` from the beam's end."""

    depth: float
    length: float
    top_bolt: float  # from the beam's top

    def keys(self) -> dict[str, float]:
        return self._asdict()
