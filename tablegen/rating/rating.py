"""What the rating of any connection gives: its checks, its limits and its questions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tablegen import solvers
from tablegen.aisc.bolt_clauses import group_strength
from tablegen.aisc.clause import (
    UNSHOWN,
    Area,
    Force,
    Length,
    Length3,
    Moment,
    Number,
    Stress,
    Working,
    greatest,
)
from tablegen.aisc.design import resultant, utilization
from tablegen.model.load import Load
from tablegen.model.numbers import Array
from tablegen.model.verdict import Caution, breaches_among

Mask: TypeAlias = NDArray[np.bool_]
THE_LOAD = "The load"
CONNECTED_PARTS = "the connected parts (yielding, rupture, block shear, buckling)"


class Limit(NamedTuple):
    """A way in which one part of a connection can fail."""

    name: str
    part: str
    clause: str

    @property
    def title(self) -> str:
        words = (
            self.name if self.part.removesuffix("s") in self.name else f"{self.name}: {self.part}"
        )
        return words[0].upper() + words[1:]


class Check(NamedTuple):
    """One limit state under every load. Each number is an array, or one value for all loads.

    A `ratio` of 0.80 means that the whole load can grow by 1/0.80 before it reaches the limit.
    """

    limit: Limit
    ratio: Any
    demand: Any = None
    strength: Any = None


def check(work: Working, limit: Limit, demand: Any, strength: Any) -> Check:
    """Compares a demand with the available strength."""
    return Check(limit, work(utilization, demand, strength, named="dcr_#"), demand, strength)


@dataclass(frozen=True, eq=False)
class Rating:
    """One connection under `count` loads.

    It is whole: `cautions` has every broken limit, question and note, of the detail and of the
    loads, so that no command has to look for them.
    """

    count: int
    checks: Sequence[Check]
    unchecked: tuple[str, ...]
    cautions: Sequence[Caution]

    @cached_property
    def ratio(self) -> Array:
        """Demand over capacity under each load, by the check that governs."""
        return np.broadcast_to(greatest(*(check.ratio for check in self.checks)), self.count)

    @property
    def ratio_within_limits(self) -> Array:
        """Each load's ratio. It is infinite where a limit is broken, as that is never OK."""
        barred = np.zeros(self.count, bool)
        for breach in breaches_among(self.cautions):
            barred |= breach.where
        return np.where(barred, np.inf, self.ratio)

    @cached_property
    def governing(self) -> NDArray[np.intp]:
        """For each load, the place in `checks` of the first one that governs."""
        places = np.zeros(self.count, np.intp)
        for place, check in reversed(list(enumerate(self.checks))):
            places[check.ratio == self.ratio] = place
        return places

    @property
    def worst(self) -> tuple[float, Limit]:
        """The ratio under a single load, and the limit state that gives it."""
        ratios = [
            check.ratio.item() if isinstance(check.ratio, np.ndarray) else check.ratio
            for check in self.checks
        ]
        return float(ratio := max(ratios)), self.checks[ratios.index(ratio)].limit

    @property
    def limit_states(self) -> NDArray[Any]:
        """For each load, the name of the limit state that governs."""
        return np.array([check.limit.name for check in self.checks], object)[self.governing]


GIVEN = Limit("given strength", "group", "as given")
ALL_BUT_THE_GIVEN = ("all but the strength that is given",)


def load_sizes(loads: Array) -> Array:
    """Gives the force of each load (a column of px, py and m), or its moment if it has no force."""
    forces = np.sqrt(loads[0] * loads[0] + loads[1] * loads[1])
    return np.asarray(forces if forces.all() else np.where(forces, forces, np.abs(loads[2])))


def demand_of(loads: Array, work: Working = UNSHOWN) -> Any:
    """Gives each load's size, and writes it into the calculation if there is one."""
    if not work.is_shown:
        return load_sizes(loads)
    px, py, m = loads[:3, 0].tolist()
    work.heading(THE_LOAD)
    moment = "moment about the centroid"
    if not (px or py):
        return work.taken("M", abs(m), Moment, moment, "given")
    if px and py:
        P_x = work.taken("P_x", px, Force, "force to the right", "given")
        size = work(resultant, P_x, work.taken("P_y", py, Force, "force upward", "given"))
    else:
        way = ("upward" if py > 0 else "downward") if py else "horizontal"
        size = work.taken("P", abs(px or py), Force, f"{way} force", "given")
    meaning = "distance from the centroid to the force's line of action"
    work.taken("e", abs(m) / size, Length, meaning, "given")
    return size


def solved_by(method: str, part: int = 7) -> str:
    """Gives the source to cite for a method's result: Part 7 for bolts, or Part 8 for welds."""
    return (
        "Abolitz"
        if method == "plastic"
        else f"Manual Part {part}, {'IC' if method == 'ic' else method}"
    )


def rate_given(
    loads: Array,
    strength: float,
    factors: Array,
    element: str,
    method: str,
    work: Working = UNSHOWN,
) -> Rating:
    """Rates bolts or an area of a given `strength`, which carry these multiples of the loads."""
    size = demand_of(loads, work)
    is_a_moment = not loads[:2].any()
    per_element, *kinds = (Force, Number, Length) if element == "bolt" else (Stress, Area, Length3)
    work.heading(GIVEN.name.capitalize())
    r_c = work.given("r_c", strength, per_element, f"available strength of a {element}", "strength")
    meaning = f"the group's strength over that of a {element}"
    C = work.taken("C", factors * size / strength, kinds[is_a_moment], meaning, solved_by(method))
    given = check(work, GIVEN, size, work(group_strength, r_c, C))
    return Rating(len(factors), [given], ALL_BUT_THE_GIVEN, [])


def of_load(values: Any, load: int) -> float:
    """Picks one load's value from an array of them, or from one value for all."""
    return float(values[load] if np.size(values) > 1 else np.asarray(values).item())


def about_the_centroid(group: Any, loads: Iterable[Load]) -> Array:
    """Lays out loads as a rating takes them: in rows of px, py, and m about the centroid."""
    return np.array(
        [(load.px, load.py, solvers.centroidal_moment(group, load)) for load in loads]
    ).T
