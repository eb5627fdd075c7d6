"""The available shear strength of one bolt: Section J3, a function for each clause."""

import warnings
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tablegen.aisc.bolts import Bolt, Ply
from tablegen.model.errors import DesignWarning, InputError, choose
from tablegen.model.group import BoltGroup
from tablegen.model.units import UNITS

DESIGNS = ("LRFD", "ASD")
LEAST_SPACING = 8 / 3  # diameters
LONG_JOINT = 38  # in.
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
    return bolt.fnv * bolt.area * bolt.planes * UNITS[bolt.units].stress_times_area


def slip(bolt: Bolt) -> float:
    """J3.9: mu Du hf Tb ns. Nominal."""
    hf = 0.85 if bolt.fillers >= 2 else 1.0
    return SLIP_COEFFICIENT[str(bolt.slip)] * MEAN_PRETENSION * hf * bolt.pretension * bolt.planes


def bearing(bolt: Bolt, ply: Ply) -> float:
    """J3.11: 2.4 d t Fu, or 2.0 across a long slot. Nominal."""
    factor = 2.0 if bolt.hole == "long-slot" else 2.4
    return factor * bolt.d * ply.thickness * ply.fu * UNITS[bolt.units].stress_times_area


def tearout(bolt: Bolt, ply: Ply, clear: float) -> float:
    """J3.11: 1.2 lc t Fu, or 1.0 across a long slot. Nominal."""
    factor = 1.0 if bolt.hole == "long-slot" else 1.2
    return factor * clear * ply.thickness * ply.fu * UNITS[bolt.units].stress_times_area


def clear_distances(bolt: Bolt, group: BoltGroup | None) -> list[float]:
    """lc to the nearest hole and to the edge, where known: a bolt may bear in any direction."""
    clear = [group.spacing - bolt.hole_length] if group else []
    if bolt.ply and bolt.ply.edge:
        if bolt.ply.edge <= bolt.hole_length / 2:
            raise InputError(
                f"the ply's edge distance {bolt.ply.edge:g} lies within the hole. Increase it."
            )
        clear.append(bolt.ply.edge - bolt.hole_length / 2)
    return clear


def check_spacing(bolt: Bolt, spacing: float) -> str | None:
    """Refuse holes that overlap. Gives a warning's text if bolts are closer than 2-2/3 d."""
    if bolt.diameter is None:
        return None
    apart = f"{bolt.label}: bolts {spacing:.4g} {UNITS[bolt.units].length} apart"
    if spacing <= bolt.hole_length:
        raise InputError(f"{apart} have holes that overlap. Check the spacing and the units.")
    least = LEAST_SPACING * bolt.d
    if spacing < least * (1 - 1e-9):
        return f"{apart} are under the minimum spacing of 2-2/3 diameters ({least:.4g})."
    return None


def cautions(bolt: Bolt, spacing: float) -> list[str]:
    """What an engineer should look at again."""
    unmade = not bolt.is_made and f"{bolt.label}: Group 200 is listed from 1 to 1-1/4 in. only."
    return [text for text in (check_spacing(bolt, spacing), unmade) if text]


def strength_in(group: BoltGroup | None, bolt: Bolt, design: str) -> BoltStrength:
    """`bolt_strength`, for input that has been validated and warned of already."""
    length = float(np.ptp(group.offsets, axis=0).max()) if group else 0.0
    is_long = length > LONG_JOINT * UNITS[bolt.units].inch * (1 + 1e-9)
    if bolt.strength:
        checked = {"given strength": bolt.strength}
    else:
        reduction = LONG_JOINT_FACTOR if is_long and bolt.end_loaded else 1
        checked = {"bolt shear": RUPTURE(design) * reduction * shear(bolt)}
    if bolt.slip:
        checked["slip"] = SLIP[bolt.hole](design) * slip(bolt)
    if bolt.ply:
        checked["bearing"] = RUPTURE(design) * bearing(bolt, bolt.ply)
        if clear := clear_distances(bolt, group):
            checked["tearout"] = RUPTURE(design) * tearout(bolt, bolt.ply, min(clear))
    unchecked = (
        bolt.strength and "bolt shear (the strength is given)",
        not bolt.slip and "slip",
        "bearing and tearout of other plies" if bolt.ply else "bearing and tearout",
        bolt.ply and not bolt.ply.edge and "tearout to an edge",
        bolt.ply and not group and "tearout between holes",
        is_long and not bolt.end_loaded and "the reduction for end-loaded joints over 38 in.",
        "shear reductions for fillers and long grips",
        "the connected parts (yielding, rupture, block shear, buckling)",
    )
    return BoltStrength(checked, tuple(text for text in unchecked if isinstance(text, str)))


def bolt_strength(bolt: Bolt, design: str, group: BoltGroup | None = None) -> BoltStrength:
    """One bolt's available strength by "LRFD" or "ASD". `group` gives the spacing for tearout."""
    for text in cautions(bolt, group.spacing if group else np.inf):
        warnings.warn(text, DesignWarning, stacklevel=2)
    return strength_in(group, bolt, choose(design, DESIGNS, "design method"))
