"""Likely slips of typing: values that can be rated, but may have been meant in another unit.

A value that makes the connection stronger than was meant is a question, which its unit answers.
One that can only make it weaker is a note.
"""

from collections.abc import Iterator

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.model.group import BoltGroup
from tablegen.model.units import Units
from tablegen.model.verdict import Caution, Note, Question
from tablegen.model.weld_shapes import MOST_K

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


def _asked(text: str, key: str, number: float, unit: str, elsewhere: str = "") -> Question:
    answer = f'If it is right, write it with its unit: "{number:g} {unit}".'
    return Question(text, key, answer=answer, number=number, elsewhere=elsewhere)


def _other_length(units: Units) -> str:
    return "millimeters" if units.name == "in" else "inches"


def bolt_slips(bolt: Bolt, group: BoltGroup | None) -> Iterator[Caution]:
    units = bolt.system
    if bolt.strength:
        yield from strength_slips(bolt.strength, units, bolt.area if bolt.diameter else None)
    if group:
        yield from spacing_slips(group, units, bolt.d if bolt.diameter else None)
    for place, ply in enumerate(bolt.plies):
        yield from part_slips(bolt.ply_names[place], f"ply.{place}.", ply.thickness, ply.fu, units)
        for name, distance in ply.distances.items():
            name = f"{ply.name}'s {name}" if ply.name else name
            yield from edge_slips(name, f"ply.{place}.edge", distance, bolt)


def strength_slips(strength: float, units: Units, area: float | None = None) -> Iterator[Caution]:
    most = STRONGEST_BARE_BOLT * units.kip
    if area:
        most = STRONGEST_BOLT * units.kip * area / units.inch**2
    if strength > most:
        meant = "kN or pounds" if units.name == "in" else "newtons"
        text = (
            f"a strength of {strength:g} {units.force} is very high for one bolt. Is it in "
            f"{meant}, or the whole group's?"
        )
        yield _asked(text, "strength", strength, units.force)


def spread_strength_slips(strength: float, most: float, unit: str) -> Iterator[Caution]:
    """Doubts a strength per unit length or area that is very high."""
    if strength > most:
        text = f"`strength = {strength:g}` is read as {unit}, which is very high."
        yield _asked(text, "strength", strength, unit)


def part_slips(
    name: str, section: str, thickness: float | None, fu: float | None, units: Units
) -> Iterator[Caution]:
    """Doubts a part's thickness and its steel. `section` leads to its keys, as "support." does."""
    if thickness and not THINNEST_PART <= thickness / units.inch <= THICKEST_PART:
        text = f"{name}: a thickness of {thickness:g} {units.length} is unusual."
        text += f" Is it in {_other_length(units)}?"
        is_thick = thickness > units.inch
        yield _asked(text, f"{section}thickness", thickness, units.name) if is_thick else Note(text)
    if fu and not USUAL_FU[0] <= fu / units.ksi <= USUAL_FU[1]:
        meant = "MPa" if units.name == "in" else "ksi"
        text = f"{name}: `fu = {fu:g}` {units.stress} is unusual for steel. Is it in {meant}?"
        is_strong = fu / units.ksi > USUAL_FU[1]
        yield _asked(text, f"{section}fu", fu, units.stress) if is_strong else Note(text)


def edge_slips(name: str, key: str, distance: float, bolt: Bolt) -> Iterator[Caution]:
    if distance > FARTHEST_EDGE * bolt.d and bolt.units == "in":
        text = f"the {name} distance is {distance / bolt.d:.0f} diameters. Is it in millimeters?"
        yield _asked(text, key, distance, "in")


def spacing_slips(group: BoltGroup, units: Units, d: float | None) -> Iterator[Caution]:
    """Doubts the widest gage or pitch, if it is so large or so small that its unit seems wrong."""
    across, down = np.diff(np.sort(group.offsets, axis=0), axis=0).max(axis=0).tolist()
    gap, key = max((down, "pitch"), (across, "gage"))
    if gap > (WIDEST_SPACING * d if d else WIDEST_BARE_SPACING * units.inch):
        size = f", {gap / d:.0f} diameters," if d else ""
        meant = "Is that in millimeters?" if units.name == "in" else "Is its unit right?"
        text = f"a spacing of {gap:g} {units.length}{size} is very wide. {meant}"
        yield _asked(text, key, gap, units.name, elsewhere="spacing")
    elif units.name == "mm" and 0 < gap < SHORTEST_ARM:
        yield Note(f"a spacing of {gap:g} mm is very close. Is it in inches or meters?")


def weld_slips(length: float, key: str, units: Units) -> Iterator[Caution]:
    text = f"a weld {length:g} {units.length} long is unusual. Is it in {_other_length(units)}?"
    if length > LONGEST_WELD * units.inch:
        yield _asked(text, key, length, units.name)
    elif units.name == "mm" and 0 < length < SHORTEST_ARM:
        yield Note(text)


def ratio_slips(kl: float, length: float, units: Units) -> Iterator[Caution]:
    if kl / length > MOST_K:
        text = f"kl is {kl / length:.4g} times l, which is beyond the Manual's tables."
        yield _asked(text, "kl", kl, units.name)


def is_a_small_arm(arm: float, units: Units) -> bool:
    """Whether an eccentricity is too small to be in millimeters."""
    return units.name == "mm" and 0 < abs(arm) < SHORTEST_ARM


def unit_of_a_small_arm(arm: float) -> tuple[str, float]:
    """Gives the unit that a very small arm was likely meant in, and that unit in millimeters."""
    return ("m", 1000) if abs(arm) < LONGEST_IN_METERS else ("in", 25.4)


def arm_slips(key: str, longest: float, units: Units) -> Iterator[Caution]:
    """Doubts a table's eccentricities. A connection's are rated both ways instead."""
    if is_a_small_arm(longest, units):
        text = f"`{key} = {longest:g}` mm is very small. Is it in inches or meters?"
        yield _asked(text, key, longest, "mm")
