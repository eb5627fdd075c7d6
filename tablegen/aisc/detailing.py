"""The Specification's conditions on bolts, holes and edges, as refusals and as warnings."""

from collections.abc import Iterator, Sequence

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.plies import normal_of
from tablegen.model.errors import FieldError
from tablegen.model.group import BoltGroup
from tablegen.model.obstacles import Hole

LEAST_SPACING = 8 / 3  # diameters
LONGEST_A307_GRIP = 5  # diameters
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


def cautions(bolt: Bolt, groups: Sequence[BoltGroup], vertical_load: bool = False) -> list[str]:
    """Lists what an engineer should look at again, for this bolt in any of these groups."""
    warnings = list(_of_the_bolt(bolt))
    if bolt.diameter:
        hole = bolt.hole_shape(vertical_load)
        for group in groups:
            refuse_overlap(bolt, group)
        warnings += _of_the_spacing(bolt, hole, groups) if groups else ()
        for ply in bolt.plies:
            for edge, distance in ply.distances.items():
                name = f"{ply.name}'s {edge}" if ply.name else edge
                warnings += of_an_edge(bolt, name, distance, bolt.least_edge(hole, normal_of(edge)))
    return [f"{bolt.label}: {text}" for text in warnings]


def _of_the_bolt(bolt: Bolt) -> Iterator[str]:
    if not bolt.is_made:
        yield "Group 200 is listed from 1 to 1-1/4 in. only."
    if bolt.group == "Group 200" and bolt.slip:
        yield "of Group 200, only Grade 2 may be slip-critical (J3.2)."
    if bolt.group == "A307" and "slot" in bolt.hole_kind:
        yield "slots are for high-strength bolts (Commentary on J3.3)."
    if (
        bolt.group == "A307"
        and sum(ply.thickness for ply in bolt.plies) > LONGEST_A307_GRIP * bolt.d
    ):
        yield "the grip is over 5 diameters, and the reduction of Table J3.2 is not applied."
    if bolt.hole_kind != bolt.hole:
        yield (
            f"`hole_size` is too large for {bolt.hole} holes (Table J3.3), so they are rated as "
            f"{bolt.hole_kind}."
        )
    if bolt.hole_size and bolt.hole_length != bolt.hole_size:
        yield (
            "`hole_size` is a slot's length, and this looks like its width. The length of Table "
            f"J3.3, {bolt.hole_length:g}, is used."
        )


def _of_the_spacing(bolt: Bolt, hole: Hole, groups: Sequence[BoltGroup]) -> Iterator[str]:
    least = LEAST_SPACING * bolt.d
    spacing = min(group.spacing for group in groups)
    if spacing < least * ROUNDING:
        yield (
            f"{_apart(bolt, spacing)} are under the minimum spacing of 2-2/3 diameters "
            f"({least:.4g}; J3.4)."
        )
    clear, spacing = min((s - holes, s) for s, holes in map(hole.closest, groups))
    if clear < bolt.d * ROUNDING:
        yield (
            f"{_apart(bolt, spacing)} leave a clear distance of {clear:.4g} between holes, under "
            "the minimum of one diameter (J3.4)."
        )


def of_an_edge(bolt: Bolt, name: str, distance: float, least: float) -> Iterator[str]:
    """Warns if the `distance` from a hole's center to the edge called `name` is under `least`."""
    units = bolt.system
    if distance < least * ROUNDING:
        allowed = "Less is allowed only where J3.11 and J4 are met"
        if distance < bolt.d * ROUNDING:
            allowed += ", and under one diameter only with the engineer of record's approval"
        yield (
            f"the {name} distance, {distance:.4g} {units.length}, is under the minimum of Table "
            f"J3.4, {least:g} (J3.5). {allowed}."
        )


def in_tension(bolt: Bolt) -> Iterator[str]:
    if bolt.group not in ("A307", "Group 120") and not (bolt.slip or bolt.pretensioned):
        yield (
            f"{bolt.group} bolts in tension must be pretensioned: only Group 120 may be snug-tight "
            "(J3.2). Say so on the drawings, and add `pretensioned = true`."
        )
