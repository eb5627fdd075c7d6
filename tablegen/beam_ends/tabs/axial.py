"""The checks on the plate and the beam under an axial force with the shear: Manual Part 12."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from tablegen.aisc import plate_clauses as j4
from tablegen.aisc.clause import Force, Moment, Working
from tablegen.aisc.design import RUPTURE, YIELDING
from tablegen.aisc.plate_clauses import PART_12
from tablegen.beam_ends.blocks import l_block, u_block
from tablegen.beam_ends.tabs.plate import (
    BLOCK,
    FLEXURAL_RUPTURE,
    FLEXURE,
    SHEAR_RUPTURES,
    SHEAR_YIELDS,
    Plate,
)
from tablegen.beam_ends.tabs.sizes import TabSizes
from tablegen.beam_ends.web import beam_in_tension
from tablegen.rating.rating import Check, Limit, Mask, check

YIELDING_WITH_AXIAL = Limit("yielding interaction with axial force", "plate", PART_12)
RUPTURE_WITH_AXIAL = Limit("rupture interaction with axial force", "plate", PART_12)
L_BLOCK = Limit("block shear interaction", "plate", "Manual Eq. 12-1")
U_BLOCK = Limit("axial block shear", "plate", "J4.3")
STOCKY = 25  # KL/r, up to which a plate under a push yields (J4.4)


def axial_checks(plate: Plate, V: Force, N: Force, M: Moment, pushes: Mask) -> Iterator[Check]:
    """Checks an axial force of size N. A push is checked as a pull too, and for buckling."""
    sizes, work = plate.sizes, plate.work
    shear, flexure = plate.in_shear, plate.in_flexure
    work.heading(YIELDING_WITH_AXIAL.title)
    N_c = _yielding_or_buckling(sizes, pushes)
    yield _interaction(
        work, YIELDING_WITH_AXIAL, (N, N_c), (M, flexure[FLEXURE]), (V, shear[SHEAR_YIELDS])
    )
    work.heading(RUPTURE_WITH_AXIAL.title)
    nominal = work(j4.tension_rupture, sizes.F_u, sizes.l_p, sizes.n, sizes.w_h, sizes.t)
    N_c = sizes.available(nominal, RUPTURE, "J4.1", "N_cr")
    yield _interaction(
        work,
        RUPTURE_WITH_AXIAL,
        (N, N_c),
        (M, flexure[FLEXURAL_RUPTURE]),
        (V, shear[SHEAR_RUPTURES]),
    )
    work.heading(L_BLOCK.title)
    N_c = l_block(sizes, sizes.plate())
    yield Check(L_BLOCK, work(j4.two_ratios, V, shear[BLOCK], N, N_c, named="dcr_#"))
    work.heading(U_BLOCK.title)
    yield check(work, U_BLOCK, N, u_block(sizes, sizes.plate()))
    yield from beam_in_tension(sizes, N)


def _yielding_or_buckling(sizes: TabSizes, pushes: Mask) -> Force:
    work, stress = sizes.work, sizes.F_y
    if pushes.any():
        lam_c = work(j4.column_slenderness, sizes.a, sizes.t)
        E = sizes.E
        work.because(f"The force pushes, and KL/r is {'over' if lam_c > STOCKY else 'at most'} 25.")
        if lam_c > STOCKY:
            rule = (
                j4.elastic_column if lam_c > 4.71 * math.sqrt(E / stress) else j4.inelastic_column
            )
            buckling = work(rule, stress, E, lam_c)
            stress = buckling if pushes.all() else np.where(pushes, buckling, stress)
    return sizes.available(
        work(j4.tension_yielding, stress, sizes.l_p, sizes.t),
        YIELDING,
        "J4.4" if pushes.any() else "J4.1",
        "N_cy",
    )


def _interaction(work: Working, limit: Limit, *pairs: tuple[Any, Any]) -> Check:
    """Checks an interaction of axial force, moment and shear, each given with its strength."""
    p, m, v = (work(j4.share, *pair, named=name) for pair, name in zip(pairs, "pmv", strict=True))
    small = j4.with_a_small_force(p, m, v)
    is_small = p < j4.SMALL_FORCE * small  # at the load that reaches the limit
    if not work.is_shown:
        return Check(limit, np.where(is_small, small, j4.with_a_large_force(p, m, v)))
    work.because(
        f"At the load that reaches this limit, p is {'under' if is_small else 'at least'} 0.2."
    )
    rule = j4.with_a_small_force if is_small else j4.with_a_large_force
    return Check(limit, work(rule, p, m, v, named="dcr_#"))
