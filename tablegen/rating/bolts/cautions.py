"""The limits, questions and refusals of a bolted joint. They need no solver."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from tablegen.aisc import detailing, holes
from tablegen.aisc.bolts import Bolt
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.verdict import Breach, Caution, Note, Refusal
from tablegen.rating import slips
from tablegen.rating.bolts.joint import PARALLEL, BoltedJoint, all_vertical, situations
from tablegen.rating.rating import Mask

AVERAGE_ONLY = (
    '`tearout = "average"` is for one line of bolts loaded along the line, or for a concentric '
    'load, as AISC uses it. Use "along-force".'
)
LONG_SLOTS_TURN = (
    "under a moment the end bolts push along their long slots, where a bearing joint has nothing "
    'to bear on (J3.3). Use short slots or standard holes, or add `slip = "A" or "B"`.'
)


def bolt_cautions(joint: BoltedJoint, loads: Array, skewed: Any = False) -> list[Caution]:
    """Gives all that a joint raises under these loads. Overlapping holes stop the run."""
    vertical = "slot" in joint.bolt.hole and all_vertical(loads)
    return [
        *detail_cautions(joint.bolt, joint.group, vertical),
        *load_cautions(joint, loads, skewed),
    ]


@lru_cache(maxsize=256)
def detail_cautions(
    bolt: Bolt, group: BoltGroup | None, vertical_load: bool = False
) -> tuple[Caution, ...]:
    """Gives those of a joint's cautions that hold under any load."""
    return *detailing.cautions(bolt, group, vertical_load), *slips.bolt_slips(bolt, group)


def across_a_table(bolt: Bolt, angles: Array) -> Iterator[Note]:
    """States what a table assumes, where its cells cannot all describe one detail."""
    turns = np.mod(angles - angles[0] + 90, 180) - 90
    if bolt.hole in holes.TURNED and not bolt.slots and np.ptp(turns) > PARALLEL:
        yield Note(
            "each value holds only where the slots are normal to that load (J3.3). "
            "One slot cannot be normal to the loads of two angles."
        )


def load_cautions(joint: BoltedJoint, loads: Array, skewed: Any = False) -> Iterator[Caution]:
    """Gives those of a joint's cautions that depend on the load."""
    bolt = joint.bolt
    if "slot" not in bolt.hole and bolt.tearout != "average":
        return
    yield from long_slot_limits(bolt, loads[2] != 0)
    for situation, which in situations(joint, loads, skewed):
        where: Mask = np.zeros(loads.shape[1], bool)
        where[which] = True
        if situation.turned and not bolt.slip:
            yield Refusal(_not_normal(bolt, loads[:, where]), "hole", where)
        elif situation.turned and not bolt.slots:
            text = (
                "the slots cannot be normal to every load (J3.3), so where they may not be, they "
                f"are rated as {holes.TURNED[bolt.hole]}."
            )
            yield Note(text, where=where)
        if bolt.tearout == "average" and not situation.follows_each_bolt:
            yield Refusal(AVERAGE_ONLY, "tearout", where)


def long_slot_limits(bolt: Bolt, has_a_moment: Mask) -> Iterator[Breach]:
    if bolt.hole_kind.startswith("long") and not bolt.slip:
        yield Breach(LONG_SLOTS_TURN, "hole", has_a_moment)


def _not_normal(bolt: Bolt, loads: Array) -> str:
    cause = "the load cases differ in direction"
    if not loads[:2].any():
        cause = "a pure moment has none"
    elif bolt.slots:
        cause = f"part of the load runs along these {bolt.slots} slots"
    return (
        "in a bearing joint a slot must be normal to the direction of the load (J3.3), and "
        f'{cause}. Use standard holes, or add `slip = "A" or "B"`.'
    )


def bolt_scope(bolt: Bolt | None) -> str:
    """Names what the verdict on a bare group of these bolts is for."""
    own = "the bolts in shear" if bolt and bolt.grade else "the bolts at their given strength"
    own += " and slip" * bool(bolt and bolt.slip)
    if not (bolt and bolt.plies):
        return own
    if all(ply.distances for ply in bolt.plies):
        return f"{own}, with bearing and tearout in the plies given"
    return f"{own}, with bearing in the plies given but not their edges"
