"""The Specification's conditions on bolts, holes and edges, with the verdict that each bears on."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.plies import keys_of_an_edge, normal_of
from tablegen.model.errors import FieldError
from tablegen.model.group import BoltGroup
from tablegen.model.obstacles import Hole
from tablegen.model.verdict import Breach, Caution, Note, Question

LEAST_SPACING = 8 / 3  # diameters
ROUNDING = 1 - 1e-9


def _apart(bolt: Bolt, spacing: float) -> str:
    return f"bolts {spacing:.4g} {bolt.system.length} apart"


def refuse_overlap(bolt: Bolt, group: BoltGroup) -> None:
    if not bolt.diameter:
        return
    spacing, holes = bolt.hole_shape().closest(group)
    if spacing <= holes:
        unsaid = "slot" in bolt.hole and not bolt.slots
        raise FieldError(
            f"{bolt.label}: {_apart(bolt, spacing)} have holes that overlap. Check the spacing and "
            f"the units{', or give the direction of the slots' if unsaid else ''}.",
            _closest_spacing(group),
        )


def _closest_spacing(group: BoltGroup) -> str:
    """Names the spacing that is the closer in a group: that of its rows, or of its lines."""
    x, y = np.round(group.offsets, 9).T
    pitch = min(np.diff(np.sort(y[x == line])).min(initial=np.inf) for line in np.unique(x))
    return "pitch" if pitch <= np.diff(np.unique(x)).min(initial=np.inf) else "gage"


def cautions(bolt: Bolt, group: BoltGroup | None, vertical_load: bool = False) -> Iterator[Caution]:
    """Checks a bolt, its spacing and its plies' edges. Overlapping holes stop the run."""
    yield from _bolt_cautions(bolt)
    if not bolt.diameter:
        return
    hole = bolt.hole_shape(vertical_load)
    if group:
        refuse_overlap(bolt, group)
        yield from _spacing_limits(bolt, hole, group)
    for place, ply in enumerate(bolt.plies):
        for edge, distance in ply.distances.items():
            name = f"{ply.name}'s {edge}" if ply.name else edge
            key = ".".join(("ply", str(place), *keys_of_an_edge(edge)))
            yield from Edge(name, key, distance, normal_of(edge), True).cautions(bolt, hole)


def _bolt_cautions(bolt: Bolt) -> Iterator[Caution]:
    if not bolt.is_made:
        yield Breach("Group 200 bolts are made only from 1 to 1-1/4 in.", "diameter")
    if bolt.group == "Group 200" and bolt.slip:
        yield Note("the bolts are taken as Grade 2, which alone may be slip-critical (J3.2).")
    if bolt.group == "A307" and "slot" in bolt.hole_kind:
        yield Question(
            "slots are meant for high-strength bolts (Commentary on J3.3), and these are A307.",
            "hole",
            answer="Use standard holes, or a high-strength `grade`.",
            elsewhere="detailing",
        )
    if bolt.hole_kind != bolt.hole:
        yield Note(
            f"`hole_size` is too large for {bolt.hole} holes (Table J3.3), so they are rated as "
            f"{bolt.hole_kind}."
        )
    if bolt.hole_size and bolt.hole_length != bolt.hole_size:
        yield Note(
            "`hole_size` is a slot's length, and this looks like its width. The length of Table "
            f"J3.3, {bolt.hole_length:g}, is used."
        )


def _spacing_limits(bolt: Bolt, hole: Hole, group: BoltGroup) -> Iterator[Breach]:
    least = LEAST_SPACING * bolt.d
    spacing, holes = hole.closest(group)
    if group.spacing < least * ROUNDING:
        yield Breach(
            f"{_apart(bolt, group.spacing)} are under the minimum spacing of 2-2/3 diameters, "
            f"{least:.4g} {bolt.system.length} (J3.4).",
            _closest_spacing(group),
        )
    if spacing - holes < bolt.d * ROUNDING:
        yield Breach(
            f"{_apart(bolt, spacing)} leave a clear distance of {spacing - holes:.4g} between "
            "holes, under the minimum of one diameter (J3.4).",
            _closest_spacing(group),
        )


class Edge(NamedTuple):
    """An edge beside the bolts, at this `distance` from a hole's center."""

    name: str
    key: str  # that sets it
    distance: float
    normal: tuple[int, int]
    is_tearout_checked: bool

    def least(self, bolt: Bolt, hole: Hole) -> tuple[float, str]:
        """Gives its least distance, with the source of that.

        J3.5 allows less than Table J3.4, down to one diameter, where tearout is checked.
        """
        usual = bolt.least_edge(hole, self.normal)
        if self.distance < usual * ROUNDING and self.is_tearout_checked:
            return bolt.d, "J3.5, with tearout checked"
        return usual, "Table J3.4"

    def cautions(self, bolt: Bolt, hole: Hole) -> Iterator[Caution]:
        usual = bolt.least_edge(hole, self.normal)
        if self.distance >= usual * ROUNDING:
            return
        said = f"the {self.name} distance, {self.distance:.4g} {bolt.system.length}, is under"
        if self.distance < bolt.d * ROUNDING:
            yield Breach(f"{said} one diameter (J3.5). Table J3.4 asks for {usual:g}.", self.key)
        elif self.is_tearout_checked:
            yield Note(
                f"{said} the {usual:g} of Table J3.4. J3.5 allows that, as tearout is checked."
            )
        else:
            unchecked = "and tearout toward that edge is not checked (J3.5)"
            yield Breach(f"{said} the {usual:g} of Table J3.4, {unchecked}.", self.key)


def tension_cautions(bolt: Bolt) -> Iterator[Caution]:
    """Checks that bolts in tension are pretensioned, where they must be."""
    if bolt.group in ("A307", "Group 120") or bolt.slip or bolt.pretensioned:
        return
    rule = f"{bolt.group} bolts in tension must be pretensioned (J3.2)"
    if bolt.pretensioned is None:
        answer = "Say so on the drawings, and add `pretensioned = true`."
        yield Question(f"{rule}, and nothing says that these are.", "pretensioned", answer=answer)
    else:
        yield Breach(f"{rule}: only Group 120 may be snug-tight.", "pretensioned")
