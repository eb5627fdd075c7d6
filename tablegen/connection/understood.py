"""Sentences that say what a file was understood to mean, in an engineer's words."""

import math
from collections.abc import Iterator, Mapping

from tablegen.aisc.bolts import Bolt
from tablegen.files.listing import pair
from tablegen.model.load import Load
from tablegen.model.numbers import plain
from tablegen.model.units import Units
from tablegen.model.wording import some_of


def toward(x: float, y: float) -> str:
    """Names the direction of a force: "down and to the left"."""
    slight = 1e-9 * (abs(x) + abs(y))
    words = ["up" if y > 0 else "down"] if abs(y) > slight else []
    words += ["to the right" if x > 0 else "to the left"] if abs(x) > slight else []
    return " and ".join(words)


def a_load(load: Load, units: Units, is_sized: bool) -> str:
    """Describes a load's force, where that acts, and its moments."""
    forces, in_the_plane = [], math.hypot(load.px, load.py)
    if in_the_plane:
        size = f"{plain(in_the_plane)} {units.force}" if is_sized else "Unit force"
        forces.append(f"{size} {toward(load.px, load.py)}")
    if load.px and load.py:
        forces.append(f"{plain(math.degrees(math.atan(abs(load.px / load.py))), 4)}° from vertical")
    if load.pz:
        forces.append(
            f"{plain(abs(load.pz))} {units.force} {'pulling' if load.pz > 0 else 'pushing'}"
        )
    if forces:
        forces.append(f"at {pair(load.at[:2])}")
        forces += [f"{plain(load.z)} {units.length} out"] if load.z else []
    return (
        "; ".join(filter(None, [", ".join(forces), *moments(load.m, load.mx, load.my, units)]))
        or "none"
    )


def moments(m: float, mx: float, my: float, units: Units) -> Iterator[str]:
    """Says which way each moment that is not zero acts."""
    for size, positive, negative in (
        (m, "counterclockwise", "clockwise"),
        (
            mx,
            "about x, pulling the top off the support",
            "about x, pulling the bottom off the support",
        ),
        (
            my,
            "about y, pulling the left off the support",
            "about y, pulling the right off the support",
        ),
    ):
        if size:
            yield f"{plain(abs(size))} {units.moment} {positive if size > 0 else negative}"


def the_upward_cases(cases: Mapping[str, Load]) -> Iterator[str]:
    upward = [name for name, load in cases.items() if load.py > 0]
    if upward and len(cases) == 1:
        yield "The load acts upward."
    elif upward:
        yield f"The load acts upward in {'cases' if upward[1:] else 'case'} {some_of(upward)}."


def the_pushes(bolt: Bolt, px: float, py: float) -> Iterator[str]:
    """Says which way the bolts as a whole push each ply."""
    for ply, name in zip(bolt.plies, bolt.ply_names, strict=True):
        share = ", as an outer ply with one shear plane's force" if ply.outer else ""
        if ply.side is None:
            yield f"The side of {name} is not given, so it is pushed both ways{share}."
        elif px or py:
            way = toward(ply.senses[0] * px, ply.senses[0] * py)
            yield f"The bolts push {name}, on the {ply.side} side, {way}{share}."
