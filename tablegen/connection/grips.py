"""What dragging a load in the drawing does to the keys that give it.

A grip is a rule for one key. The page applies it as the hand moves, with no request.
"""

from collections.abc import Iterator
from typing import NamedTuple

from tablegen.inputs.loads.cases import Loads
from tablegen.inputs.loads.section import LoadSection
from tablegen.model.errors import Keys
from tablegen.model.numbers import Point


class Rule(NamedTuple):
    """A number after the load is moved by (dx, dy), or turned t degrees counterclockwise.

    It is start + per_x dx + per_y dy + per_degree t + per_sine sin t + per_cosine (cos t - 1).
    """

    start: float
    per_x: float = 0
    per_y: float = 0
    per_degree: float = 0
    per_sine: float = 0
    per_cosine: float = 0
    least: float | None = None


class Grip(NamedTuple):
    """One key that a handle changes, with a rule for each number in it."""

    handle: str  # "move" or "turn"
    keys: Keys
    rules: tuple[Rule, ...]


def grips_on(loads: Loads, case: str) -> list[Grip]:
    """Gives the grips on a case's typed loads, which all move and turn together."""
    grips = []
    for row, (place, section) in loads.typed.items():
        if loads.names[row].case == case:
            moving = _moving(section, loads.target.centroid)
            for handle, changes in ("move", moving), ("turn", _turning(section)):
                grips += [Grip(handle, ("load", place, key), rules) for key, rules in changes]
    return grips


def _moving(load: LoadSection, centroid: Point) -> Iterator[tuple[str, tuple[Rule, ...]]]:
    if load.ex_from_line is not None:
        yield "ex_from_line", (Rule(load.ex_from_line, per_x=1),)
    elif load.ex is not None or load.given(("shear", "axial")):
        yield "ex", (Rule(load.ex or 0, per_x=1),)
    elif load.given(("p", "px", "py", "pz")):
        x, y, *z = load.at if isinstance(load.at, tuple) else centroid
        yield "at", (Rule(x, per_x=1), Rule(y, per_y=1), *map(Rule, z))


def _turning(load: LoadSection) -> Iterator[tuple[str, tuple[Rule, ...]]]:
    if load.beta is not None:
        yield "beta", (Rule(load.beta, per_degree=1),)
    elif load.given(("px", "py")):
        px, py = load.px or 0, load.py or 0
        yield "px", (Rule(px, per_cosine=px, per_sine=-py),)
        yield "py", (Rule(py, per_cosine=py, per_sine=px),)
    elif load.given(("shear", "axial")):
        shear, axial = load.shear or 0, load.axial or 0
        yield "shear", (Rule(shear, per_cosine=shear, per_sine=-axial),)
        yield "axial", (Rule(axial, per_cosine=axial, per_sine=shear),)
    elif load.given(("ex", "ex_from_line")):  # a table's angle runs clockwise
        yield "angle", (Rule(load.angle or 0, per_degree=-1),)
