"""The welds on the angles' legs: E70 fillets, with C by the instantaneous center method."""

from functools import lru_cache

import numpy as np

from tablegen import solvers
from tablegen.aisc import angle_clauses as part_10
from tablegen.aisc import weld_clauses as j2
from tablegen.aisc.clause import Force, Length, Number, Stress
from tablegen.aisc.fillets import Fillet
from tablegen.beam_ends.clips.sizes import ClipSizes
from tablegen.model.numbers import Array
from tablegen.model.weld_shapes import SHAPES
from tablegen.rating.rating import Limit
from tablegen.rating.welds.joint import by_its_coefficient

TO_THE_WEB = Limit("weld to the web", "weld", "J2.4")
TO_THE_SUPPORT = Limit("weld to the support", "weld", "J2.4")


@lru_cache(maxsize=4096)
def _under_a_vertical_load(shape: str, k: float, a: float) -> float:
    return float(solvers.weld_coefficient(shape, k, a, threads=1))


def _group(
    sizes: ClipSizes, shape: str, kl: float, e_x: Length, weld: float, angle: Array | None = None
) -> Force:
    """Gives the available strength of one of the Manual's shapes, as long as the angles."""
    work, units, l_p = sizes.work, sizes.joint.units, sizes.l_p
    k, a = kl / l_p, e_x / l_p
    c = (
        _under_a_vertical_load(shape, k, a)
        if angle is None
        else solvers.weld_coefficient(shape, k, a, angle, threads=1)
    )
    leaning = f", at {np.max(angle):.3g}°" if angle is not None and work.is_shown else ""
    where = f" of Table {SHAPES[shape]} for k = {k:.3g} and a = {a:.3g}{leaning}"
    return by_its_coefficient(Fillet(weld, "E70", units), sizes.design, c, l_p, work, where)


def _on_its_metal(
    sizes: ClipSizes, strength: Force, weld: float, faces: Number, t: Length, F_u: Stress
) -> Force:
    """Reduces a weld's strength where its base metal is too thin to develop it."""
    work, units = sizes.work, sizes.joint.units
    w = work.given("w", weld, Length, "leg of the fillet", "weld")
    F_EXX = work.taken(
        "F_EXX", units.stress_of(70 * units.ksi), Stress, "strength of E70 filler metal", "J2.4"
    )
    t_min = work(j2.matching_thickness, faces, w, F_EXX, F_u)
    work.because(f"The part is {'thinner than' if t < t_min else 'at least'} that.")
    return work(j2.base_metal, t, t_min, strength, named="R_ct") if t < t_min else strength


def to_the_web(sizes: ClipSizes, angle: Array | None = None) -> Force:
    """Rates weld A, on the toe, top and bottom of each angle. A load may lean by this `angle`."""
    work, weld = sizes.work, sizes.clip.web_weld
    e_x = work(part_10.arm_of_a_c, sizes.web_width, work(j2.centroid_of_a_c, sizes.kl, sizes.l_p))
    both = work(
        part_10.on_each_angle, sizes.m, _group(sizes, "c-toward", sizes.kl, e_x, weld, angle)
    )
    return _on_its_metal(sizes, both, weld, sizes.m, sizes.t_w, sizes.F_ub)


def to_the_support(sizes: ClipSizes) -> Force:
    """Rates weld B, on the toes of two angles; or that on the toe and the bottom of one."""
    work, clip, width = sizes.work, sizes.clip, sizes.support_width
    weld = clip.support_leg.weld
    if clip.count == 2:
        strength = _group(sizes, "two-vertical", 0, width, weld)
    else:
        e_x = work(part_10.arm_of_an_l, width, sizes.t_w, sizes.l_p)
        strength = _group(sizes, "l-bottom-toward", width, e_x, weld)
    if not clip.support:
        return strength
    meaning = "faces of the support that have angles"
    n_f = work.given("n_f", clip.support.faces, Number, meaning, "both_faces")
    return _on_its_metal(sizes, strength, weld, n_f, sizes.t_s, sizes.F_us)
