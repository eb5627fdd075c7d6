"""The material that a bolt passes through."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tablegen.model.errors import FieldError, choose
from tablegen.model.numbers import positive
from tablegen.model.units import UNITS

STRONGEST_STEEL = 200  # ksi
WEAKEST_FU = 58  # ksi: that of A36, for a steel that is not given
SIDES = {"supporting": (1,), "loaded": (-1,)}  # the sense of a bolt's push, along the force on it
NORMALS = {"top": (0, 1), "bottom": (0, -1), "left": (-1, 0), "right": (1, 0)}


@dataclass(frozen=True)
class Ply:
    """Material that a bolt bears on.

    `edges` gives the distance from the outermost holes' centers to each of "top", "bottom", "left"
    and "right" that is an edge. Or `edge` is the least distance to any. `side` is "supporting" or
    "loaded"; with none, both are checked. An `outer` ply takes the force of only one shear plane.
    """

    thickness: float
    fu: float
    edge: float | None = None
    edges: Mapping[str, float] | None = field(default=None, hash=False)
    side: str | None = None
    name: str | None = None
    outer: bool = False

    def __post_init__(self) -> None:
        clean = vars(self)
        for name in ("thickness", "fu") if self.edge is None else ("thickness", "fu", "edge"):
            clean[name] = positive(clean[name], name)
        if self.side is not None:
            clean["side"] = choose(self.side, SIDES, "side")
        if self.edges is not None:
            if self.edge or not isinstance(self.edges, Mapping):
                raise FieldError("give either `edge` or `edges`, and not both.", "edge")
            given = {
                choose(key, NORMALS, "edge"): positive(size, key)
                for key, size in self.edges.items()
            }
            clean["edges"] = {key: given[key] for key in NORMALS if key in given} or None

    @property
    def distances(self) -> dict[str, float]:
        """The distance to each edge that is known, by the edge's name."""
        if self.edge:
            return {"edge": self.edge}
        return {f"{side} edge": size for side, size in (self.edges or {}).items()}

    @property
    def senses(self) -> tuple[int, ...]:
        return SIDES[self.side] if self.side else (1, -1)


def normal_of(edge: str) -> tuple[int, int]:
    """Gives the outward normal of an edge, by its name in `distances`; (0, 0) if it may be any."""
    return NORMALS.get(edge.removesuffix(" edge"), (0, 0))


def keys_of_an_edge(edge: str) -> tuple[str, ...]:
    """Gives the keys of a ply that set an edge, by its name in `distances`."""
    return ("edge",) if edge == "edge" else ("edges", edge.removesuffix(" edge"))


def refuse_impossible_fu(fu: float, units: str) -> None:
    system = UNITS[units]
    if fu > STRONGEST_STEEL * system.ksi:
        meant = "psi" if fu > 10_000 else "MPa"
        raise FieldError(
            f"`fu = {fu:g}` {system.stress} is beyond any structural steel. If it is in another "
            f'unit, write that beside it: `fu = "{fu:g} {meant}"`.',
            "fu",
        )
