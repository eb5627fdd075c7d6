"""The warnings and refusals for a bolted joint. They need no solver."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from tablegen.aisc import detailing, holes
from tablegen.aisc.bolts import Bolt
from tablegen.model.numbers import Array
from tablegen.rating.bolts.joint import PARALLEL, BoltedJoint, all_vertical, situations
from tablegen.rating.rating import Caution, Mask

AVERAGE_ONLY = (
    '`tearout = "average"` is for one line of bolts loaded along the line, or for a concentric '
    'load, as AISC uses it. Use "along-force".'
)
LONG_SLOTS_TURN = (
    "under a moment the end bolts push along their long slots, where a bearing joint has nothing "
    'to bear on (J3.3). Use short slots or standard holes, or add `slip = "A" or "B"`.'
)


def bolt_cautions(joint: BoltedJoint, loads: Array, skewed: Any = False) -> list[Caution]:
    """Gives a joint's warnings and refusals under these loads. Overlapping holes stop the run."""
    vertical = "slot" in joint.bolt.hole and all_vertical(loads)
    of_the_detail = map(Caution, detailing.cautions(joint.bolt, [joint.group], vertical))
    return [*of_the_detail, *load_cautions(joint, loads, skewed)]


def across_a_table(bolt: Bolt, angles: Array) -> Iterator[str]:
    """Warns where a table's cells cannot all describe one detail."""
    turns = np.mod(angles - angles[0] + 90, 180) - 90
    if bolt.hole in holes.TURNED and not bolt.slots and np.ptp(turns) > PARALLEL:
        yield (
            f"{bolt.label}: each value holds only where the slots are normal to that load (J3.3). "
            "One slot cannot be normal to the loads of two angles."
        )


def load_cautions(joint: BoltedJoint, loads: Array, skewed: Any = False) -> Iterator[Caution]:
    """Gives those of a joint's warnings and refusals that depend on the load."""
    bolt = joint.bolt
    if "slot" not in bolt.hole and bolt.tearout != "average":
        return
    if bolt.hole_kind.startswith("long") and not bolt.slip:
        yield Caution(LONG_SLOTS_TURN, loads[2] != 0)
    for situation, which in situations(joint, loads, skewed):
        where: Mask = np.zeros(loads.shape[1], bool)
        where[which] = True
        if situation.turned and not bolt.slip:
            yield Caution(_not_normal(bolt, loads[:, where]), where, refusal=True, key="hole")
        elif situation.turned and not bolt.slots:
            text = (
                "the slots cannot be normal to every load (J3.3), so where they may not be, they "
                f"are rated as {holes.TURNED[bolt.hole]}."
            )
            yield Caution(text, where)
        if bolt.tearout == "average" and not situation.follows_each_bolt:
            yield Caution(AVERAGE_ONLY, where, refusal=True, key="tearout")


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
