"""A group at its capacity."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from tablegen.model.numbers import Array, Point

Method: TypeAlias = Literal["ic", "elastic", "plastic"]
METHODS: tuple[Method, ...] = get_args(Method)
AT_CAPACITY = 1 + 1e-9  # a demand over capacity up to this is 1, to the solvers' accuracy


@dataclass(frozen=True, eq=False)
class Solution:
    """What `solve` returns.

    factor:   the multiple of the load at which the group is at capacity.
    capacity: that multiple of the force, or of the moment if there is no force.
    c:        capacity over one bolt's strength (the mean, if they differ): C, or C' under pure
              moment. For a weld or an area, capacity over the strength of a unit length or area.
    center:   the instantaneous center; None for a translation.
    forces:   (n, 2) forces on the bolts at capacity. They sum to factor times the load.
              None for a weld or an area.
    residual: what they leave unbalanced, relative to the load at capacity.
    """

    method: Method
    factor: float
    capacity: float
    c: float
    center: Point | None
    forces: Array | None
    residual: float

    @property
    def dcr(self) -> float:
        """Demand over capacity."""
        return 1 / self.factor
