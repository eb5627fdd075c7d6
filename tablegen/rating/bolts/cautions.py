"""What an engineer should look at again in a bolted joint. Nothing is solved for these."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from tablegen.aisc import detailing, holes
from tablegen.aisc.bolts import Bolt
from tablegen.model.numbers import Array
from tablegen.rating.bolts.joint import PARALLEL, BoltedJoint, situations
from tablegen.rating.rating import Caution, Mask

AVERAGE_ONLY = (
    'tearout = "average" is for one line of bolts loaded along the line, as AISC uses it. Use '
    '"along-force".'
)


def bolt_cautions(joint: BoltedJoint, loads: Array, skewed: Any = False) -> list[Caution]:
    """Gives a joint's warnings and refusals under these loads. Overlapping holes stop the run."""
    own = [Caution(text) for text in detailing.cautions(joint.bolt, [joint.group])]
    return [*own, *load_cautions(joint, loads, skewed)]


def across_a_table(bolt: Bolt, angles: Array) -> Iterator[str]:
    """Warns where a table's cells cannot all describe one detail."""
    turns = np.mod(angles - angles[0] + 90, 180) - 90
    if bolt.hole in holes.TURNED and np.ptp(turns) > PARALLEL:
        yield (
            f"{bolt.label}: each value holds only where the slots are normal to that load (J3.3). "
            "One slot cannot be normal to the loads of two angles."
        )


def load_cautions(joint: BoltedJoint, loads: Array, skewed: Any = False) -> Iterator[Caution]:
    """Gives those of a joint's warnings and refusals that depend on the load."""
    bolt = joint.bolt
    for situation, which in situations(joint, loads, skewed):
        where: Mask = np.zeros(loads.shape[1], bool)
        where[which] = True
        if situation.turned and not bolt.slip:
            has_force = loads[:2, where].any()
            cause = "the load cases differ in direction" if has_force else "a pure moment has none"
            text = (
                "in a bearing joint a slot must be normal to the direction of the load (J3.3), and "
                f'{cause}. Use standard holes, or add slip = "A" or "B".'
            )
            yield Caution(text, where, refusal=True)
        elif situation.turned:
            text = (
                "the slots cannot be normal to every load (J3.3), so where they may not be, they "
                f"are rated as {holes.TURNED[bolt.hole]}."
            )
            yield Caution(text, where)
        if bolt.tearout == "average" and not (situation.averaged or situation.along_force):
            yield Caution(AVERAGE_ONLY, where, refusal=True)
