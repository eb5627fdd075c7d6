"""A bolted joint, and what the direction of a load means to it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc import holes
from tablegen.aisc.bolt_clauses import LONG_JOINT, LONGEST_AVERAGED_ARM
from tablegen.aisc.bolts import Bolt
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.pattern import AS_GIVEN, signs_of
from tablegen.rating.rating import Mask

PARALLEL = 0.5  # degrees within which two directions count as one
IN_LINE = 1e-4  # of a group's length, by which bolts may stand off a line and still be on it


@dataclass(frozen=True, eq=False)
class BoltedJoint:
    """A group of identical bolts.

    Where `orientation` stands for several loads, the worst counts.
    """

    group: BoltGroup
    bolt: Bolt
    design: str
    method: str = "ic"
    orientation: str = AS_GIVEN


class Situation(NamedTuple):
    """The facts about a load that change the strength of one bolt."""

    long: bool = False  # the joint is long enough along the load for Table J3.2's reduction
    turned: bool = False  # transverse slots are not normal to the load
    along_slots: bool = False  # every bolt pushes along its slot
    vertical_load: bool = False  # which gives slots a direction, where the bolt gives them none
    averaged: bool = False  # the average rule for tearout applies
    along_force: bool = False  # tearout is checked along each bolt's own force

    @property
    def follows_each_bolt(self) -> bool:
        return self.averaged or self.along_force


def situations(joint: BoltedJoint, loads: Array, skewed: Any) -> Iterator[tuple[Situation, Any]]:
    """Sorts the loads by their situation, and gives each with the index of its loads.

    `skewed` marks those loads to which a transverse slot cannot be normal.
    """
    bolt = joint.bolt
    facts: dict[str, Any] = {"long": is_long(joint, loads)}
    facts["along_force"] = bolt.tearout == "along-force"
    facts["averaged"] = False
    if bolt.tearout == "average":
        arms = np.abs(loads[2])
        forces = np.hypot(loads[0], loads[1])
        near = arms <= LONGEST_AVERAGED_ARM[bolt.units] * (1 + 1e-9) * forces
        facts["averaged"] = near & ((arms == 0) | along_one_line(joint.group, loads))
        facts["along_force"] = ~near
    if "slot" in bolt.hole:
        facts |= _of_slots(bolt, loads, skewed, facts["averaged"] | (loads[2] == 0))
    codes = sum(fact * 2**bit for bit, fact in enumerate(facts.values()))
    present = np.flatnonzero(np.bincount(np.ravel(codes))).tolist()
    for code in present:
        situation = Situation(**{name: bool(code & 2**bit) for bit, name in enumerate(facts)})
        yield situation, slice(None) if len(present) == 1 else np.flatnonzero(codes == code)


def _of_slots(bolt: Bolt, loads: Array, skewed: Any, push_alike: Mask) -> dict[str, Any]:
    """Gives each load's situation in slots.

    Slots with a given direction keep it. Others are taken as transverse or parallel to each load,
    as their kind says, wherever that is possible.
    """
    is_transverse = bolt.hole in holes.TURNED
    if bolt.slots is None:
        return {
            "turned": is_transverse and skewed,
            "along_slots": bolt.hole == "long-slot-parallel" and push_alike,
            "vertical_load": runs_along(loads, (0, 1)) & np.logical_not(skewed),
        }
    x, y = holes.SLOT_AXES[bolt.slots]
    return {
        "turned": is_transverse and ~runs_along(loads, (y, x)),
        "along_slots": push_alike & runs_along(loads, (x, y)),
    }


def runs_along(loads: Array, axis: tuple[int, int]) -> Mask:
    """Marks the loads whose force is parallel to this axis. A pure moment is parallel to none."""
    along = np.abs(loads[0] * axis[0] + loads[1] * axis[1])
    across = np.abs(loads[0] * axis[1] - loads[1] * axis[0])
    return np.asarray((along > 0) & (across <= np.tan(np.radians(PARALLEL)) * along))


def all_vertical(loads: Array) -> bool:
    return bool(runs_along(loads, (0, 1)).all())


def may_be_long(group: BoltGroup, bolt: Bolt) -> bool:
    """Whether the joint is over 38 in. (950 mm) long in any direction."""
    limit = LONG_JOINT[bolt.units] * (1 + 1e-9)
    return bool(np.hypot(*np.ptp(group.offsets, axis=0)) > limit and group.span > limit)


def is_long(joint: BoltedJoint, loads: Array) -> Mask | bool:
    """Marks the loads along which the joint is over 38 in. long. A moment acts every way."""
    if not may_be_long(joint.group, joint.bolt):
        return False
    (px, py, _), (x, y) = loads, joint.group.outline.T
    limit = LONG_JOINT[joint.bolt.units] * (1 + 1e-9) * np.sqrt(px * px + py * py)
    long = limit == 0
    if len(np.unique(y)) == 2 and len(x) == 2 * len(np.unique(x)):  # a rectangle, which is usual
        return np.asarray(long | (np.ptp(x) * np.abs(px) + np.ptp(y) * np.abs(py) > limit))
    for lean in {lean for _, lean in signs_of(joint.orientation)}:
        long |= np.ptp(np.outer(x, lean * px) + np.outer(y, py), axis=0) > limit
    return np.asarray(long)


def along_one_line(group: BoltGroup, loads: Array) -> Mask:
    """Marks the loads that act parallel to a single line of bolts."""
    (px, py, _), (x, y) = loads, group.outline.T
    width = np.ptp(np.outer(x, py) - np.outer(y, px), axis=0)
    forces = np.hypot(px, py)
    return np.asarray((forces > 0) & (width <= IN_LINE * group.span * forces))


def skewed_loads(loads: Array, details: Any) -> Mask:
    """Marks the loads that a transverse slot cannot be normal to.

    Those are pure moments, and all the loads on a detail whose forces differ in direction.
    `details` numbers the detail that each load acts on.
    """
    has_force = loads[:2].any(axis=0)
    turns = np.degrees(np.arctan2(loads[0], loads[1]))
    one_of = np.zeros(details.max() + 1)
    one_of[details[has_force]] = turns[has_force]
    differs = has_force & (np.abs((turns - one_of[details] + 90) % 180 - 90) > PARALLEL)
    return np.asarray(~has_force | np.isin(details, details[differs]))


def depends_on_the_load(joint: BoltedJoint, loads: Array) -> bool:
    """Whether one bolt's strength may differ among these loads, other than by a long joint."""
    kinds_of_situation = {
        situation._replace(long=False) for situation, _ in situations(joint, loads, False)
    }
    if any(situation.along_force for situation in kinds_of_situation):
        return True
    if (
        any(situation.averaged for situation in kinds_of_situation)
        and np.ptp(loads[:2], axis=1).any()
    ):
        return True
    some_turned = len({situation.turned for situation in kinds_of_situation}) > 1
    return some_turned or (len(kinds_of_situation) > 1 and bool(joint.bolt.ply))
