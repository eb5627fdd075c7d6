"""A bolt as a drawing names it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from tablegen.aisc import holes
from tablegen.aisc.bolt_clauses import bolt_area
from tablegen.aisc.grades import (
    INCH_SIZES,
    METRIC_SIZES,
    PRETENSION,
    STRESSES,
    grade_and_group,
    size_name,
)
from tablegen.aisc.plies import Ply, keys_of_an_edge, normal_of, refuse_impossible_fu
from tablegen.model.errors import FieldError, about, choose
from tablegen.model.numbers import finite, positive, whole
from tablegen.model.obstacles import Hole
from tablegen.model.units import METRIC, UNITS, Units, units_name

TEAROUT_RULES = ("least", "along-force", "average")
MOST_PLIES = 8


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
    end_loaded: bool | None = None
    pretensioned: bool | None = None
    slots: str | None = None
    units: str = "in"
    _group: str = field(default="", init=False, repr=False)

    def __post_init__(self) -> None:
        clean = vars(self)
        clean["units"] = units_name(self.units)
        clean["hole"] = choose(self.hole, holes.KINDS, "hole")
        if self.slots is not None:
            clean["slots"] = choose(self.slots, holes.SLOT_AXES, "direction of the slots")
        clean["planes"] = whole(self.planes, "planes")
        if finite(self.fillers, "fillers") != 0:
            clean["fillers"] = whole(self.fillers, "fillers")
        for name in "strength", "hole_size":
            clean[name] = clean[name] if clean[name] is None else positive(clean[name], name)
        clean["tearout"] = choose(self.tearout, TEAROUT_RULES, "tearout rule")
        if isinstance(self.ply, list | tuple):
            clean["ply"] = tuple(self.ply) or None
        if self.slip is not None:
            with about("slip"):
                clean["slip"] = choose(re.sub("(?i)class", "", str(self.slip)), "AB", "slip class")
        if self.diameter is not None:
            with about("diameter"):
                clean["diameter"] = size_name(self.diameter, self.units)
        if self.grade is not None:
            with about("grade"):
                named = re.sub("(?i)SC *$", "N", str(self.grade)) if self.slip else self.grade
                clean["grade"], clean["_group"] = grade_and_group(named)
        self._refuse_incomplete()
        self._refuse_impossible_sizes()
        self._refuse_impossible_joint()

    def _refuse_incomplete(self) -> None:
        if self.grade is None and self.strength is None:
            raise FieldError(
                "give a bolt either a `grade` and a `diameter`, or a `strength`.", "grade"
            )
        if self.grade is not None and self.strength is not None:
            raise FieldError(
                "give a bolt either a `grade` and a `diameter`, or a `strength`, and not both.",
                "strength",
            )
        if self.diameter is None and (self.grade or self.ply or self.hole_size):
            raise FieldError('the bolt needs a `diameter`, such as "3/4" or "M20".', "diameter")
        if len(self.plies) > MOST_PLIES or not all(isinstance(ply, Ply) for ply in self.plies):
            raise FieldError(f"`ply` is one ply, or a list of at most {MOST_PLIES}.", "ply")
        if not self.ply and self.tearout != "least":
            raise FieldError("`tearout` is a rule for a ply. Add `ply`.", "tearout")
        if self.slots and "slot" not in self.hole:
            raise FieldError(
                f"{self.hole} holes have no direction. Remove `slots`, or give a slot.", "slots"
            )
        if self.planes == 1 and any(ply.outer for ply in self.plies):
            raise FieldError(
                "an outer ply is one of a joint in double shear. Add `planes = 2`.", "planes"
            )

    def _refuse_impossible_sizes(self) -> None:
        if self.hole_size and self.hole_size < self.d:
            raise FieldError(
                f"`hole_size = {self.hole_size:g}` is smaller than the bolt.", "hole_size"
            )
        if self.hole_size and self.hole_size > self.nominal_hole("long-slot") + self._slack:
            raise FieldError(
                f"`hole_size = {self.hole_size:g}` is over the longest slot of Table J3.3, "
                f"{self.nominal_hole('long-slot'):g}. Check it, and its unit.",
                "hole_size",
            )
        for place, ply in enumerate(self.plies):
            with about("ply", place):
                refuse_impossible_fu(ply.fu, self.units)
            for name, distance in ply.distances.items():
                if distance <= self.hole_shape().size_toward(normal_of(name)) / 2:
                    raise FieldError(
                        f"the ply's {name} distance {distance:g} lies within the hole. Increase "
                        "it.",
                        "ply",
                        place,
                        *keys_of_an_edge(name),
                    )

    def _refuse_impossible_joint(self) -> None:
        if self.strength and (self.slip or self.planes > 1 or self.end_loaded or self.fillers):
            raise FieldError(
                "a strength given directly is the bolt's whole available strength. "
                "Remove `slip`, `planes`, `fillers` and `end_loaded`, or give a `grade` instead.",
                "strength",
            )
        if self.slip and self._group == "A307":
            raise FieldError(
                "A307 bolts cannot be slip-critical. Remove `slip`, or use a high-strength grade.",
                "slip",
            )
        if self.slip and self.diameter not in PRETENSION[self._group]:
            sizes = ", ".join(PRETENSION[self._group])
            raise FieldError(
                f"no pretension is known for {self.diameter} {self._group}. Use one of: {sizes}.",
                "diameter",
            )
        if self.grade and not self.slip and self.hole_kind not in holes.FOR_BEARING:
            cause = f"{self.hole_kind} holes"
            if self.hole_kind != self.hole:
                cause = (
                    f"`hole_size = {self.hole_size:g}` is too large for {self.hole} holes; {cause}"
                )
            raise FieldError(
                f"{cause} need a slip-critical joint (J3.3), since the bolts of an eccentric "
                'group bear in every direction. Add `slip = "A" or "B"`.',
                "hole" if self.hole_kind == self.hole else "hole_size",
            )

    def _length(self, native: float) -> float:
        """Converts a length from the units of the bolt's own size to those in use."""
        return native * (self.system.inch / (METRIC.inch if self.diameter in METRIC_SIZES else 1))

    @property
    def d(self) -> float:
        return self._length(self._native)

    @property
    def area(self) -> float:
        return float(bolt_area(self.d))

    @property
    def plies(self) -> tuple[Ply, ...]:
        if isinstance(self.ply, Sequence):
            return tuple(self.ply)
        return (self.ply,) if self.ply else ()

    @property
    def ply_names(self) -> list[str]:
        """A name for each ply that no other has."""
        names = [ply.name or f"ply {i}" for i, ply in enumerate(self.plies, 1)]
        return [f"{name} {i}" if names.count(name) > 1 else name for i, name in enumerate(names, 1)]

    @property
    def system(self) -> Units:
        return UNITS[self.units]

    @property
    def group(self) -> str:
        """The bolt's group in Table J3.2, which is empty where its strength is given."""
        return self._group

    @property
    def _slack(self) -> float:
        """How far a hole may exceed its nominal size, as a metric hole for an inch bolt does."""
        return self.system.inch / 32

    def nominal_hole(self, kind: str) -> float:
        """The largest dimension that Table J3.3 gives a hole of this kind."""
        return self._length(holes.nominal(str(self.diameter), self._native, kind))

    @property
    def _native(self) -> float:
        return (INCH_SIZES | METRIC_SIZES)[str(self.diameter)]

    @property
    def hole_kind(self) -> str:
        """The kind of hole as it is rated: `hole`, or a larger kind if `hole_size` needs that."""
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
    def slots_under_gravity(self) -> str | None:
        """The direction of the slots: as given, or else as their kind has it if loads are
        vertical.
        """
        return self.slots or holes.UNDER_A_VERTICAL_LOAD.get(self.hole.rpartition("-")[2])

    def hole_shape(self, vertical_load: bool = False) -> Hole:
        """Gives a hole's outline. A slot whose direction is not known is a circle of its length."""
        direction = self.slots_under_gravity if vertical_load else self.slots
        if direction is None:
            return Hole(self.hole_length / 2)
        width = self.nominal_hole("standard")
        x, y = holes.SLOT_AXES[direction]
        half = (self.hole_length - width) / 2
        return Hole(width / 2, x * half, y * half)

    def least_edge(self, hole: Hole, normal: tuple[int, int] = (0, 0)) -> float:
        """Gives J3.5's least distance to an edge with this normal; or with (0, 0), to any edge.

        A slot adds to it only if it points at the edge.
        """
        runs_beside = hole.size_toward(normal) < hole.size_toward((0, 0))
        kind = "standard" if runs_beside else self.hole_kind
        return self._length(holes.least_edge(str(self.diameter), self._native, kind))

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
        """Whether this grade comes in this size. Group 200 has only three."""
        return self._group != "Group 200" or self.diameter in PRETENSION["Group 200"]

    @cached_property
    def label(self) -> str:
        """Everything that bears on the strength, in a line."""
        return _label(self)


def _label(bolt: Bolt) -> str:
    """Writes the label that identifies a bolt's cells, so its wording is part of the format."""
    units = bolt.system
    name = bolt.grade or f"bolt of {bolt.strength:g} {units.force}"
    if bolt.diameter:
        name = (
            f"{bolt.diameter} in. {name}"
            if bolt.diameter in INCH_SIZES
            else f"{bolt.diameter} {name}"
        )
    parts = [name]
    if bolt.planes > 1:
        parts.append(f"{bolt.planes} shear planes")
    if bolt.slip:
        parts.append(f"slip-critical Class {bolt.slip}")
    if bolt.hole != "standard":
        parts.append(f"{bolt.hole} holes")
    if bolt.slots:
        parts.append(f"slots {bolt.slots}")
    if bolt.hole_size:
        parts.append(f"hole {bolt.hole_size:g} {units.length}")
    if bolt.fillers:
        parts.append("1 filler" if bolt.fillers == 1 else f"{bolt.fillers} fillers")
    if bolt.end_loaded:
        parts.append("end-loaded")
    for ply in bolt.plies:
        parts.append(f"ply {ply.thickness:g} {units.length}, Fu {ply.fu:g} {units.stress}")
        parts += filter(None, (ply.side, "outer" if ply.outer else ""))
        parts += [f"{name} {size:g} {units.length}" for name, size in ply.distances.items()]
    if not bolt.deformation_matters:
        parts.append("holes may deform")
    if bolt.tearout != "least":
        parts.append(f"tearout {bolt.tearout}")
    return ", ".join(parts)
