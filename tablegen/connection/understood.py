"""Sentences that say what a file was understood to mean, in an engineer's words."""

from collections.abc import Iterator, Mapping

from tablegen.aisc.bolts import Bolt
from tablegen.files.wording import some_of
from tablegen.model.load import Load


def toward(x: float, y: float) -> str:
    """Names the direction of a force: "down and to the left"."""
    slight = 1e-9 * (abs(x) + abs(y))
    words = ["up" if y > 0 else "down"] if abs(y) > slight else []
    words += ["to the right" if x > 0 else "to the left"] if abs(x) > slight else []
    return " and ".join(words)


def the_upward_cases(cases: Mapping[str, Load]) -> Iterator[str]:
    upward = [name for name, load in cases.items() if load.py > 0]
    if upward and len(cases) == 1:
        yield "The load acts upward."
    elif upward:
        yield f"The load acts upward in {'cases' if upward[1:] else 'case'} {some_of(upward)}."


def the_slots(bolt: Bolt, vertical_load: bool) -> Iterator[str]:
    if bolt.slots:
        yield f"The slots are {bolt.slots}."
    elif bolt.slots_under_gravity and vertical_load:
        yield f"The slots are taken as {bolt.slots_under_gravity}, since the load is vertical."
    elif "slot" in bolt.hole:
        yield "The slots' direction is not given, so each is taken as a circle of its length."


def the_pushes(bolt: Bolt, px: float, py: float) -> Iterator[str]:
    """Says which way the bolts as a whole push each ply."""
    for ply, name in zip(bolt.plies, bolt.ply_names, strict=True):
        share = ", as an outer ply with one shear plane's force" if ply.outer else ""
        if ply.side is None:
            yield f"The side of {name} is not given, so it is pushed both ways{share}."
        elif px or py:
            way = toward(ply.senses[0] * px, ply.senses[0] * py)
            yield f"The bolts push {name}, on the {ply.side} side, {way}{share}."
