"""The limits of Manual Part 10 on shear connections. Lengths that are named here are in inches."""

import math

from tablegen.model.units import Units

PART_10 = "Manual Part 10"
CONVENTIONAL_ROWS = range(2, 13)
CONVENTIONAL_A = 3.5
USUAL_SETBACK = 0.5
UNDERRUN = 0.25  # by which a beam may be shorter than drawn
STRONGEST_PLATE = 50.1  # ksi: up to 50, or 345 MPa, a weld of 5/8 t needs no other check
HOLE_DAMAGE = {"in": 1 / 16, "mm": 2}  # B4.3b
WELD_SHARE = 5 / 8  # of the plate's thickness
WELD_STEP = {"in": 1 / 16, "mm": 1}


def weld_size(thickness: float, units: Units) -> float:
    """Gives the fillet on each face: 5/8 t, rounded up to a sixteenth or a millimeter."""
    step = WELD_STEP[units.name]
    return math.ceil(WELD_SHARE * thickness / step - 1e-9) * step


def thin_enough(d: float, inch: float) -> float:
    """Gives the thickness up to which a part deforms in bearing before a bolt of size d breaks."""
    return d / 2 + inch / 16


def table_10_9(rows: int, has_slots: bool, d: float, inch: float) -> tuple[float, float]:
    """Gives a conventional tab's e over a, and the greatest thickness of its plate or its web."""
    if rows <= 5:
        return 0.5, math.inf if has_slots else thin_enough(d, inch)
    return (0.5, thin_enough(d, inch)) if has_slots else (1.0, d / 2 - inch / 16)
