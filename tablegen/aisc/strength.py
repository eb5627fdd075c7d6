"""The available shear strength of one bolt: Section J3, a function for each clause."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from tablegen.aisc.bolts import Bolt, Ply
from tablegen.model.group import BoltGroup

DESIGNS = ("LRFD", "ASD")
LONG_JOINT = {"in": 38, "mm": 950}  # the one is not a conversion of the other
LONG_JOINT_FACTOR = 0.833
MEAN_PRETENSION = 1.13  # Du, times the minimum
SLIP_COEFFICIENT = {"A": 0.30, "B": 0.50}


class Factors(NamedTuple):
    phi: float
    omega: float

    def __call__(self, design: str) -> float:
        """Available over nominal strength."""
        return self.phi if design == "LRFD" else 1 / self.omega


RUPTURE = Factors(0.75, 2.00)  # J3.7, J3.8 and J3.11
SLIP = {
    "standard": Factors(1.00, 1.50),
    "short-slot-transverse": Factors(1.00, 1.50),
    "oversized": Factors(0.85, 1.76),
    "short-slot-parallel": Factors(0.85, 1.76),
    "long-slot": Factors(0.70, 2.14),
    "long-slot-transverse": Factors(0.70, 2.14),
    "long-slot-parallel": Factors(0.70, 2.14),
}


@dataclass(frozen=True)
class BoltStrength:
    """The available strength by each limit state in `checked`, and those that were not checked."""

    checked: dict[str, float]
    unchecked: tuple[str, ...]

    @property
    def limit_state(self) -> str:
        return min(self.checked, key=self.checked.__getitem__)

    @property
    def value(self) -> float:
        return self.checked[self.limit_state]


def shear(bolt: Bolt) -> float:
    """J3.7: Fnv Ab for each shear plane. Nominal."""
    return bolt.fnv * bolt.area * bolt.planes * bolt.system.stress_times_area


def slip(bolt: Bolt) -> float:
    """J3.9: mu Du hf Tb ns. Nominal."""
    hf = 0.85 if bolt.fillers >= 2 else 1.0
    return SLIP_COEFFICIENT[str(bolt.slip)] * MEAN_PRETENSION * hf * bolt.pretension * bolt.planes


def tearout(bolt: Bolt, ply: Ply, clear: Any, along_slots: bool = False) -> Any:
    """J3.11: 1.2 lc t Fu; 1.5 where deformation does not matter; 1.0 across a long slot. Nominal.

    Only if every bolt pushes `along_slots` is a parallel long slot not crossed.
    """
    factor = 1.2 if bolt.deformation_matters else 1.5
    kind = bolt.hole_kind
    if kind.startswith("long") and not (along_slots and kind == "long-slot-parallel"):
        factor = 1.0
    return factor * clear * ply.thickness * ply.fu * bolt.system.stress_times_area


def bearing(bolt: Bolt, ply: Ply, along_slots: bool = False) -> float:
    """J3.11: 2.4 d t Fu, 3.0 or 2.0, which is the tearout of two diameters. Nominal."""
    return float(tearout(bolt, ply, 2 * bolt.d, along_slots))


def clear_distances(bolt: Bolt, ply: Ply, group: BoltGroup | None) -> list[float]:
    """lc to the nearest hole and to the edges, where known: a bolt may bear in any direction."""
    clear = [distance - bolt.hole_length / 2 for distance in ply.distances.values()]
    return [*clear, group.spacing - bolt.hole_length] if group else clear


def joint_length(group: BoltGroup, angles: ArrayLike | None) -> float:
    """The greatest length of the pattern along loads at these angles; or in any direction."""
    if angles is None:
        return group.span
    turn = np.radians(np.unique(np.mod(np.asarray(angles), 180)))
    return float(np.ptp(group.outline @ np.array([np.sin(turn), np.cos(turn)]), axis=0).max())


def is_long(group: BoltGroup | None, bolt: Bolt, angles: ArrayLike | None) -> bool:
    """Table J3.2: whether the joint is long enough for Fnv to fall, if it is end-loaded."""
    limit = LONG_JOINT[bolt.units] * (1 + 1e-9)
    if group is None or np.hypot(*np.ptp(group.offsets, axis=0)) <= limit:
        return False
    return joint_length(group, angles) > limit


def strength_in(
    group: BoltGroup | None,
    bolt: Bolt,
    design: str,
    angles: ArrayLike | None = None,
    along_slots: bool = False,
) -> BoltStrength:
    """One bolt's strength by the least rule, for input that has been validated already."""
    long = is_long(group, bolt, angles)
    if bolt.strength:
        checked = {"given strength": bolt.strength}
    else:
        reduction = LONG_JOINT_FACTOR if long and bolt.end_loaded else 1
        checked = {"bolt shear": RUPTURE(design) * reduction * shear(bolt)}
    if bolt.slip:
        checked["slip"] = SLIP[bolt.hole_kind](design) * slip(bolt)
    if bolt.ply:
        checked["bearing"] = RUPTURE(design) * min(
            bearing(bolt, ply, along_slots) for ply in bolt.plies
        )
        torn = [
            tearout(bolt, ply, lc, along_slots)
            for ply in bolt.plies
            for lc in clear_distances(bolt, ply, group)
        ]
        if torn:
            checked["tearout"] = RUPTURE(design) * min(torn)
    over = f"{LONG_JOINT[bolt.units]} {bolt.system.length}"
    applies = {
        "bolt shear (the strength is given)": bolt.strength,
        "slip": not bolt.slip,
        "bearing and tearout of other plies" if bolt.ply else "bearing and tearout": True,
        "tearout to an edge": not all(ply.distances for ply in bolt.plies),
        "tearout between holes": bolt.ply and not group,
        f"the reduction for end-loaded joints over {over}": long and not bolt.end_loaded,
        "shear reductions for fillers and long grips": True,
        "the connected parts (yielding, rupture, block shear, buckling)": True,
    }
    return BoltStrength(checked, tuple(text for text, unchecked in applies.items() if unchecked))
