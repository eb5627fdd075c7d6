"""What is assumed of the loads that a connection file gives in its own keys."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, cast

import numpy as np

from tablegen.inputs import fields as f
from tablegen.inputs import mistakes
from tablegen.inputs.forces import LARGER_MOMENT
from tablegen.inputs.guesses import Guess
from tablegen.inputs.loads.cases import Loads, Typed
from tablegen.inputs.loads.section import MOMENTS, LoadSection
from tablegen.inputs.mistakes import SHORTEST_ARM
from tablegen.model.load import Load
from tablegen.model.numbers import Array, Point
from tablegen.model.units import Units


def bare_moments(sections: Sequence[LoadSection], units: Units) -> Iterator[Guess[Loads]]:
    """Makes one guess for all the moments that have no unit, since they likely share one."""
    unit, times = LARGER_MOMENT[units.name]

    def bare(section: LoadSection) -> dict[str, float]:
        return {key: value for key, value in section.given(MOMENTS).items() if f.bare(value)}

    def larger(section: LoadSection) -> dict[str, float]:
        return {key: value * times for key, value in bare(section).items()}

    if bare_values := [pair for section in sections for pair in bare(section).items()]:
        (key, value), assumed_unit = bare_values[0], units.moment.rstrip(".")
        others = ", like each moment with no unit," if bare_values[1:] else ""
        settle = f'Write `{key} = "{value:g} {unit}" or "{value:g} {assumed_unit}"`'
        yield Guess(
            f"`{key} = {value:g}`{others} is read as {units.moment}",
            f"it is in {unit}",
            settle,
            partial(_with_other_keys, larger),
        )


def negative_shears(sections: Sequence[LoadSection]) -> Iterator[Guess[Loads]]:
    """Makes one guess for all the negative shears: a program may write downward shears so."""

    def downward(section: LoadSection) -> dict[str, float]:
        return {"shear": abs(section.shear)} if section.shear else {}

    if shears := [section.shear for section in sections if section.shear and section.shear < 0]:
        yield Guess(
            f"`shear = {shears[0]:g}` is read as upward",
            "it is downward",
            "Write a downward shear as positive, and an upward one as `py`",
            partial(_with_other_keys, downward),
        )


def _with_other_keys(keys: Callable[[LoadSection], dict[str, float]], loads: Loads) -> Loads:
    """Reads each typed load again, with the values that `keys` gives for its section."""
    for place, part in enumerate(loads.parts):
        if isinstance(part, Typed):
            section = part.section.model_copy(update=keys(part.section))
            loads = loads.with_part(place, replace(part, section=section))
    return loads


def _with_keys(changes: Mapping[int, Mapping[str, Any]], loads: Loads) -> Loads:
    """Gives the loads with some keys changed. The changes are listed by each load's index."""
    for place, keys in changes.items():
        part = cast(Typed, loads.parts[place])
        loads = loads.with_part(place, replace(part, section=part.section.model_copy(update=keys)))
    return loads


def _with_the_other_sign(key: str, places: list[int], loads: Loads) -> Loads:
    sections = {place: cast(Typed, loads.parts[place]).section for place in places}
    return _with_keys(
        {place: {key: -getattr(section, key)} for place, section in sections.items()}, loads
    )


def _arms_moments(load: Load, centroid: Point) -> Array:
    """Gives the moments about x, y and z that a load's force makes by its arm."""
    force = replace(load, m=0, mx=0, my=0)
    return np.array([*force.tilting_about(centroid), force.moment_about(centroid)])


def small_arms(loads: Loads) -> Iterator[Guess[Loads]]:
    """Makes a guess of each arm with no unit that is too small to be in millimeters."""
    target = loads.target
    for place, part in enumerate(loads.parts if target.units.name == "mm" else ()):
        key = isinstance(part, Typed) and part.section.first_given("ex", "ex_from_line", "at")
        if (
            not (isinstance(part, Typed) and key)
            or (given := getattr(part.section, key)) == "centroid"
        ):
            continue
        sizes = given if key == "at" else [given]
        small = [size if 0 < abs(f.bare(size)) < SHORTEST_ARM else 0 for size in sizes]
        load = part.entries(target)[0].load
        moment = np.linalg.norm(_arms_moments(load, target.centroid))
        is_small = small == list(sizes) or moment < SHORTEST_ARM * math.hypot(load.force, load.pz)
        if (longest := max(map(abs, small))) and is_small and (moment or key != "at"):
            unit, times = mistakes.unit_of_a_small_arm(longest)
            other = tuple(times * arm or size for arm, size in zip(small, sizes, strict=True))
            typed = f"[{', '.join(f'{size:g}' for size in sizes)}]" if key == "at" else f"{given:g}"
            yield Guess(
                f"load {place + 1}: `{key} = {typed}` mm is very small",
                f"it is in {'meters' if unit == 'm' else 'inches'}",
                f'Write that number with its unit: "{longest:g} {unit}", or "{longest:g} mm"',
                partial(_with_keys, {place: {key: other if key == "at" else other[0]}}),
                is_doubtful=True,
            )


def relieving_moments(loads: Loads) -> Iterator[Guess[Loads]]:
    """Makes a guess of each typed moment that opposes the moment of its case's forces."""
    target, by_arms, typed = loads.target, dict[str, Array](), dict[str, Array]()
    parts = {i: part for i, part in enumerate(loads.parts) if isinstance(part, Typed)}
    for part in parts.values():
        load = part.entries(target)[0].load
        by_arms[part.case] = by_arms.get(part.case, 0) + _arms_moments(load, target.centroid)
        typed[part.case] = typed.get(part.case, 0) + np.array([load.mx, load.my, load.m])
    for axis, key in enumerate(("mx", "my", "m")):
        places = [
            place
            for place, part in parts.items()
            if (moment := getattr(part.section, key))
            and by_arms[part.case][axis] * typed[part.case][axis] < -1e-9 * moment**2
        ]
        if places:
            sense = "counterclockwise" if key == "m" else "right-handed"
            yield Guess(
                f"load {min(places) + 1}: `{key}` is {sense}, and here it relieves the moment "
                "that the force makes",
                "it adds to that",
                "Check its sign. If it is right, put the force at the centroid, with the net "
                f"`{key}`",
                partial(_with_the_other_sign, key, places),
                matters_unrated=True,
            )
