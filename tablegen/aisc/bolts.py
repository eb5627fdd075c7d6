"""A bolt as a drawing names it, and the Specification's data for it."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from tablegen.aisc import holes
from tablegen.model.errors import InputError, choose, listed, quoted
from tablegen.model.numbers import finite, positive, whole
from tablegen.model.units import METRIC, UNITS, Units, units_name

INCH_SIZES = {
    "1/2": 0.5, "5/8": 0.625, "3/4": 0.75, "7/8": 0.875, "1": 1.0,
    "1-1/8": 1.125, "1-1/4": 1.25, "1-3/8": 1.375, "1-1/2": 1.5,
}  # fmt: skip
METRIC_SIZES = {f"M{d}": d for d in (12, 16, 20, 22, 24, 27, 30, 36)}
STRONGEST_STEEL = 200  # ksi


class Stresses(NamedTuple):
    """Table J3.2, each as (ksi, MPa)."""

    tension: tuple[int, int]
    shear_n: tuple[int, int]  # threads in the shear plane
    shear_x: tuple[int, int]  # threads excluded


STRESSES = {
    "A307": Stresses((45, 310), (27, 190), (27, 190)),
    "Group 120": Stresses((90, 620), (54, 370), (68, 470)),
    "Group 144": Stresses((108, 750), (65, 450), (81, 560)),
    "Group 150": Stresses((113, 780), (68, 470), (84, 580)),
    "Group 200": Stresses((150, 1000), (90, 620), (113, 780)),
}
GRADES = {name: name for name in STRESSES} | {
    "A325": "Group 120", "A325M": "Group 120", "F1852": "Group 120", "A354 BC": "Group 120",
    "F3148": "Group 144",
    "A490": "Group 150", "A490M": "Group 150", "F2280": "Group 150", "A354 BD": "Group 150",
    "F3043": "Group 200", "F3111": "Group 200",
    "Group A": "Group 120", "Group B": "Group 150", "Group C": "Group 200",  # of AISC 360-16
}  # fmt: skip

# Table J3.1: minimum pretension, in kips for inch sizes and kN for metric ones.
_GROUP_144 = dict(zip(INCH_SIZES, (15, 24, 35, 49, 64, 80, 102, 121, 148), strict=True))
PRETENSION = {
    "Group 120": dict(zip(INCH_SIZES, (12, 19, 28, 39, 51, 64, 81, 97, 118), strict=True))
    | dict(zip(METRIC_SIZES, (49, 91, 142, 176, 205, 267, 326, 475), strict=True)),
    "Group 144": _GROUP_144,
    "Group 150": _GROUP_144
    | dict(zip(METRIC_SIZES, (72, 114, 179, 221, 257, 334, 408, 595), strict=True)),
    "Group 200": {"1": 90, "1-1/8": 113, "1-1/4": 143},  # Grade 2
}


TEAROUT_RULES = ("least", "along-force", "average")
SIDES = {"supporting": (1,), "loaded": (-1,)}  # the sense of a bolt's push, along the force on it
NORMALS = {"top": (0, 1), "bottom": (0, -1), "left": (-1, 0), "right": (1, 0)}
MOST_PLIES = 8


@dataclass(frozen=True)
class Ply:
    """Material that takes a bolt's whole force.

    `edges` gives the distance from the outermost holes' centers to each of "top", "bottom", "left"
    and "right" that is an edge. Or `edge` is the least distance to any. `side` is "supporting" or
    "loaded"; with none, both are checked.
    """

    thickness: float
    fu: float
    edge: float | None = None
    edges: Mapping[str, float] | None = field(default=None, hash=False)
    side: str | None = None
    name: str | None = None

    def __post_init__(self) -> None:
        clean = vars(self)
        for name in ("thickness", "fu") if self.edge is None else ("thickness", "fu", "edge"):
            clean[name] = positive(clean[name], name)
        if self.side is not None:
            clean["side"] = choose(self.side, SIDES, "side")
        if self.edges is not None:
            if self.edge or not isinstance(self.edges, Mapping):
                raise InputError("give either edge, or edges by their sides, and not both.")
            given = {
                choose(key, NORMALS, "edge"): positive(size, key)
                for key, size in self.edges.items()
            }
            clean["edges"] = {key: given[key] for key in NORMALS if key in given} or None

    @property
    def distances(self) -> dict[str, float]:
        """To each edge that is known, by its name."""
        if self.edge:
            return {"edge": self.edge}
        return {f"{side} edge": size for side, size in (self.edges or {}).items()}

    @property
    def senses(self) -> tuple[int, ...]:
        return SIDES[self.side] if self.side else (1, -1)


@dataclass(frozen=True, kw_only=True)
class Bolt:
    """A bolt by `grade` ("A325-N", "Group 150-X") and `diameter` ("3/4", "M20", or a number), or by
    its available `strength`. `slip` is "A" or "B" in a slip-critical joint. See docs/config.md.
    """

    grade: str | None = None
    diameter: str | float | None = None
    strength: float | None = None
    planes: int = 1
    slip: str | None = None
    hole: str = "standard"
    hole_size: float | None = None
    fillers: int = 0
    ply: Ply | Sequence[Ply] | None = None
    tearout: str = "least"
    deformation_matters: bool = True
    end_loaded: bool = False
    pretensioned: bool = False
    units: str = "in"
    _group: str = field(default="", init=False, repr=False)

    def __post_init__(self) -> None:
        clean = vars(self)
        clean["units"] = units_name(self.units)
        clean["hole"] = choose(self.hole, holes.KINDS, "hole")
        clean["planes"] = whole(self.planes, "planes")
        if finite(self.fillers, "fillers") != 0:
            clean["fillers"] = whole(self.fillers, "fillers")
        for name in "strength", "hole_size":
            clean[name] = clean[name] if clean[name] is None else positive(clean[name], name)
        clean["tearout"] = choose(self.tearout, TEAROUT_RULES, "tearout rule")
        if isinstance(self.ply, list | tuple):
            clean["ply"] = tuple(self.ply) or None
        if self.slip is not None:
            clean["slip"] = choose(re.sub("(?i)class", "", str(self.slip)), "AB", "slip class")
        if self.diameter is not None:
            clean["diameter"] = _size(self.diameter, self.units)
        if self.grade is not None:
            clean["grade"], clean["_group"] = _grade(self.grade)
        self._refuse_incomplete()
        self._refuse_impossible_sizes()
        self._refuse_impossible_joint()

    def _refuse_incomplete(self) -> None:
        if (self.grade is None) == (self.strength is None):
            raise InputError(
                "give a bolt either a grade and a diameter, or a strength, and not both."
            )
        if self.diameter is None and (self.grade or self.ply or self.hole_size):
            raise InputError('the bolt needs a diameter, such as "3/4" or "M20".')
        if len(self.plies) > MOST_PLIES or not all(isinstance(ply, Ply) for ply in self.plies):
            raise InputError(f"ply is one ply, or a list of at most {MOST_PLIES}.")
        if not self.ply and (self.tearout != "least" or not self.deformation_matters):
            raise InputError("tearout and deformation_matters are rules for a ply. Add ply.")

    def _refuse_impossible_sizes(self) -> None:
        if self.hole_size and self.hole_size < self.d:
            raise InputError(f"hole_size {self.hole_size:g} is smaller than the bolt.")
        if self.hole_size and self.hole_size > self.nominal_hole("long-slot") + self._slack:
            raise InputError(
                f"hole_size {self.hole_size:g} is over the longest slot of Table J3.3, "
                f"{self.nominal_hole('long-slot'):g}. Check it, and its unit."
            )
        for ply in self.plies:
            refuse_impossible_fu(ply.fu, self.units)
            for name, distance in ply.distances.items():
                if distance <= self.hole_length / 2:
                    raise InputError(
                        f"the ply's {name} distance {distance:g} lies within the hole. Increase it."
                    )

    def _refuse_impossible_joint(self) -> None:
        if self.strength and (self.slip or self.planes > 1 or self.end_loaded or self.fillers):
            raise InputError(
                "a strength given directly is the bolt's whole available strength. "
                "Remove slip, planes, fillers and end_loaded, or give a grade instead."
            )
        if self.slip and self._group == "A307":
            raise InputError(
                "A307 bolts cannot be slip-critical. Remove slip, or use a high-strength grade."
            )
        if self.slip and self.diameter not in PRETENSION[self._group]:
            sizes = ", ".join(PRETENSION[self._group])
            raise InputError(
                f"no pretension is known for {self.diameter} {self._group}. Use one of: {sizes}."
            )
        if self.grade and not self.slip and self.hole_kind not in holes.FOR_BEARING:
            cause = f"{self.hole_kind} holes"
            if self.hole_kind != self.hole:
                cause = f"hole_size {self.hole_size:g} is too large for {self.hole} holes; {cause}"
            raise InputError(
                f"{cause} need a slip-critical joint (J3.3), since the bolts of an eccentric "
                'group bear in every direction. Add slip = "A" or "B".'
            )

    def _length(self, native: float) -> float:
        """A length given in the units of the bolt's size, in the units in use."""
        return native * (self.system.inch / (METRIC.inch if self.diameter in METRIC_SIZES else 1))

    @property
    def d(self) -> float:
        return self._length(self._native)

    @property
    def area(self) -> float:
        return math.pi * self.d**2 / 4

    @property
    def plies(self) -> tuple[Ply, ...]:
        if isinstance(self.ply, Sequence):
            return tuple(self.ply)
        return (self.ply,) if self.ply else ()

    @property
    def system(self) -> Units:
        return UNITS[self.units]

    @property
    def group(self) -> str:
        """Of Table J3.2; empty where the strength is given."""
        return self._group

    @property
    def _slack(self) -> float:
        """By this a hole may exceed its nominal size, as a metric hole for an inch bolt does."""
        return self.system.inch / 32

    def nominal_hole(self, kind: str) -> float:
        """The largest dimension that Table J3.3 gives a hole of this kind."""
        return self._length(holes.nominal(str(self.diameter), self._native, kind))

    @property
    def _native(self) -> float:
        return (INCH_SIZES | METRIC_SIZES)[str(self.diameter)]

    @property
    def hole_kind(self) -> str:
        """`hole`, or the next larger kind that `hole_size` fits."""
        if self.hole_size is None:
            return self.hole
        larger = self.hole, *holes.LARGER[self.hole]
        fitting = (k for k in larger if self.hole_size <= self.nominal_hole(k) + self._slack)
        return next(fitting, larger[-1])

    @property
    def hole_length(self) -> float:
        """The hole's largest dimension. A slot is longer than a standard hole."""
        is_width = "slot" in self.hole and (self.hole_size or 0) <= self.nominal_hole("standard")
        if self.hole_size is None or is_width:
            return self.nominal_hole(self.hole)
        return self.hole_size

    @property
    def least_edge(self) -> float:
        """J3.5, for a slot that points at the edge."""
        return self._length(holes.least_edge(str(self.diameter), self._native, self.hole_kind))

    @property
    def fnt(self) -> float:
        return STRESSES[self._group].tension[self.units == "mm"]

    @property
    def fnv(self) -> float:
        stresses = STRESSES[self._group]
        shear = stresses.shear_x if str(self.grade).endswith("-X") else stresses.shear_n
        return shear[self.units == "mm"]

    @property
    def pretension(self) -> float:
        per_kip = METRIC.kip if self.diameter in METRIC_SIZES else 1
        return PRETENSION[self._group][str(self.diameter)] * (self.system.kip / per_kip)

    @property
    def is_made(self) -> bool:
        """Group 200 comes in three sizes only."""
        return self._group != "Group 200" or self.diameter in PRETENSION["Group 200"]

    @cached_property
    def label(self) -> str:
        """Everything that bears on the strength, in a line."""
        from tablegen.aisc.labels import label

        return label(self)


def refuse_impossible_fu(fu: float, units: str) -> None:
    system = UNITS[units]
    if fu > STRONGEST_STEEL * system.ksi:
        meant = "psi" if fu > 10_000 else "MPa"
        raise InputError(
            f"fu = {fu:g} {system.stress} is beyond any structural steel. If it is in another "
            f'unit, write that beside it: fu = "{fu:g} {meant}".'
        )


def _size(diameter: str | float, units: str) -> str:
    known = INCH_SIZES | METRIC_SIZES
    if isinstance(diameter, str):
        name = re.sub(r" *IN\.?$", "", diameter.strip().upper()).replace(" ", "-")
        if name in known:
            return name
    else:
        inches = finite(diameter, "diameter") / UNITS[units].inch
        for name, size in known.items():
            metric = name in METRIC_SIZES
            if math.isclose(inches, size / METRIC.inch if metric else size, rel_tol=1e-9):
                return name
    raise InputError(
        f"no bolt has the diameter {quoted(diameter)} in units of {units}. Use one of: "
        f'{", ".join(known)}. Among millimeters, write an inch size as "3/4 in".'
    )


def _grade(text: object) -> tuple[str, str]:
    """The grade as we spell it, and its group. Threads are in the shear plane unless it says X."""
    names = {re.sub(r"\W", "", name).upper(): name for name in GRADES}
    bare = re.sub(r"^(ASTM)?(F3125M?(GRADE|GR)?)?", "", re.sub(r"\W", "", str(text)).upper())
    bare = re.sub("^A354(GRADE|GR)", "A354", bare)
    if bare.startswith("A449"):
        raise InputError(
            "A449 is a threaded part, in no group of Table J3.2. Give its available strength, as "
            "strength."
        )
    if bare.endswith("SC"):
        raise InputError(f'write {quoted(text)} with -N or -X, and add slip = "A" or "B".')
    threads = bare[-1] if bare.endswith(("N", "X")) else "N"
    name = names.get(bare.removesuffix(threads))
    if name is None:
        raise InputError(f"unknown grade {quoted(text)}. {listed(GRADES)} Then add -N or -X.")
    return name if name == "A307" else f"{name}-{threads}", GRADES[name]
