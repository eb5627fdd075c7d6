"""Typing mistakes: values that can be solved, but that were probably meant in another unit.

Each function gives a warning for every such value among those that it is handed.
"""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.model.group import BoltGroup
from tablegen.model.units import Units
from tablegen.model.weld_shapes import MOST_K

if TYPE_CHECKING:
    from tablegen.rating.brackets.joint import BracketJoint

USUAL_FU = (20, 130)  # ksi
WIDEST_SPACING = 24  # diameters
WIDEST_BARE_SPACING = 36  # in., where the diameter is not known
FARTHEST_EDGE = 16  # diameters
THICKEST_PART = 3.9  # in.; the thinnest usual metric plate is 4 mm
THINNEST_PART = 0.06  # in.
STRONGEST_BOLT = 150  # ksi on the bolt's area: two planes of Group 200-X, LRFD, are 170
STRONGEST_BARE_BOLT = 150  # kips
LONGEST_WELD = 96  # in.
SHORTEST_ARM = 25  # mm; as inches, this is past the end of most tables
LONGEST_IN_METERS = 2  # a small arm that is over this is likelier to be in inches
NO_ARM = "a horizontal load passes through the centroid, whatever its ex."
RELIEVING_MOMENT = "`m` is counterclockwise, and here it relieves the moment at ex. Check its sign."
COMBINATIONS = '`combinations`, such as { "1.2D+1.6L" = { Dead = 1.2, Live = 1.6 } }'


def _other(units: Units) -> str:
    return "millimeters" if units.name == "in" else "inches"


def in_bolts(bolt: Bolt, groups: Sequence[BoltGroup]) -> list[str]:
    units, doubts = bolt.system, []
    if bolt.planes > 2:
        doubts.append(f"{bolt.planes} shear planes are unusual. `planes` counts those of one bolt.")
    if bolt.strength:
        doubts += of_a_strength(bolt.strength, units, bolt.area if bolt.diameter else None)
    doubts += of_the_spacing(groups, units, bolt.d if bolt.diameter else None)
    for ply in bolt.plies:
        doubts += of_a_part(ply.thickness, ply.fu, units)
        for name, distance in ply.distances.items():
            doubts += of_an_edge(
                f"{ply.name}'s {name}" if ply.name else name, distance, bolt.d, units
            )
    return [f"{bolt.label}: {text}" for text in doubts]


def in_a_bracket(joint: "BracketJoint") -> list[str]:
    bolt, bracket, units = joint.bolt, joint.bracket, joint.bolt.system
    doubts = list(of_a_part(bracket.thickness, bracket.fu, units))
    if held := bracket.support:
        doubts += [f"the support: {text}" for text in of_a_part(held.thickness, held.fu, units)]
    for name, distance in joint.edges.items():
        doubts += of_an_edge(name, distance, bolt.d, units)
    return in_bolts(bolt, [joint.group]) + [f"{bolt.label}: {text}" for text in doubts]


def of_a_strength(strength: float, units: Units, area: float | None = None) -> Iterator[str]:
    most = STRONGEST_BARE_BOLT * units.kip
    if area:
        most = STRONGEST_BOLT * units.kip * area / units.inch**2
    if strength > most:
        meant = "kN or pounds" if units.name == "in" else "newtons"
        yield (
            f"a strength of {strength:g} {units.force} is very high for one bolt. Is it in "
            f"{meant}, or the whole group's?"
        )


def of_a_part(thickness: float | None, fu: float | None, units: Units) -> Iterator[str]:
    if thickness and not THINNEST_PART <= thickness / units.inch <= THICKEST_PART:
        yield f"a thickness of {thickness:g} {units.length} is unusual. Is it in {_other(units)}?"
    if fu and not USUAL_FU[0] <= fu / units.ksi <= USUAL_FU[1]:
        meant = "MPa" if units.name == "in" else "ksi"
        yield f"`fu = {fu:g}` {units.stress} is unusual for steel. Is it in {meant}?"


def of_an_edge(name: str, distance: float, d: float, units: Units) -> Iterator[str]:
    if distance > FARTHEST_EDGE * d and units.name == "in":
        yield f"the {name} distance is {distance / d:.0f} diameters. Is it in millimeters?"


def of_the_spacing(groups: Sequence[BoltGroup], units: Units, d: float | None) -> Iterator[str]:
    """Warns if the widest gage or pitch is so large that its unit is likely wrong."""
    gaps = [np.diff(np.sort(group.offsets, axis=0), axis=0).max() for group in groups]
    gap = float(max(gaps, default=0))
    if gap > (WIDEST_SPACING * d if d else WIDEST_BARE_SPACING * units.inch):
        size = f", {gap / d:.0f} diameters," if d else ""
        meant = "Is that in millimeters?" if units.name == "in" else "Check that, and its unit."
        yield f"a spacing of {gap:g} {units.length}{size} is very wide. {meant}"
    elif units.name == "mm" and 0 < gap < SHORTEST_ARM:
        yield f"a spacing of {gap:g} mm is very close. Is it in inches or meters?"


def of_a_weld(length: float, units: Units) -> Iterator[str]:
    if length > LONGEST_WELD * units.inch or (units.name == "mm" and 0 < length < SHORTEST_ARM):
        yield f"a weld {length:g} {units.length} long is unusual. Is it in {_other(units)}?"


def of_a_ratio(k: float) -> Iterator[str]:
    if k > MOST_K:
        yield (
            f"kl is {k:.4g} times l, which is beyond the Manual's tables. Check both, and their "
            "units."
        )


def unit_of_a_small_arm(arm: float) -> tuple[str, float]:
    """Gives the unit that a very small arm was likely meant in, and that unit in millimeters."""
    return ("m", 1000) if abs(arm) < LONGEST_IN_METERS else ("in", 25.4)


def of_an_arm(name: str, longest: float, units: Units) -> Iterator[str]:
    """Warns of an eccentricity with no unit that is too small to be in millimeters."""
    if units.name == "mm" and 0 < abs(longest) < SHORTEST_ARM:
        yield (
            f"`{name} = {longest:g}` mm is very small. If it is in inches or meters, write its "
            f'unit: "{longest:g} {unit_of_a_small_arm(longest)[0]}".'
        )


def of_an_angle(name: str, degrees: float) -> Iterator[str]:
    """Warns of an angle with no unit that would be a round one in radians."""
    steps = np.degrees(degrees) / 15
    if 0 < abs(round(steps)) <= 24 and abs(steps - round(steps)) < 0.02 and degrees % 0.25:
        yield f'`{name} = {degrees:g}` is read as degrees. If it is not, write "{degrees:g} rad".'


def of_a_spread_strength(strength: float, most: float, unit: str) -> Iterator[str]:
    """Warns of a strength per unit length or area that has no unit and is very high."""
    if strength > most:
        yield f"`strength = {strength:g}` is read as {unit}, which is very high. Write its unit."
