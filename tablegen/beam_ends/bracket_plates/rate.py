"""The rating of a whole bracket plate: its bolts or its weld, and its two sections."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from tablegen import solvers
from tablegen.aisc import bracket_plate_clauses as part_15
from tablegen.aisc import plate_clauses as j4
from tablegen.aisc import tabs
from tablegen.aisc.bracket_plate_clauses import PART_15
from tablegen.aisc.clause import UNSHOWN, Force, Length, Number, Stress, Working
from tablegen.aisc.design import RUPTURE, SHEAR_YIELDING, YIELDING, Factors, available
from tablegen.aisc.weld_clauses import centroid_of_a_c
from tablegen.beam_ends.bracket_plates.plate import WELD_SHAPE, BracketPlate
from tablegen.model.numbers import Array
from tablegen.rating.bolts.cautions import load_cautions
from tablegen.rating.bolts.joint import Situation
from tablegen.rating.bolts.one_bolt import OneBolt
from tablegen.rating.bolts.rate import named_for_bolts, rate_bolts
from tablegen.rating.plates import flexural_rupture_at_holes
from tablegen.rating.rating import THE_LOAD, Check, Limit, Rating, check
from tablegen.rating.welds.joint import by_its_coefficient

AT_A, AT_B = "section A-A", "section B-B"
SHEAR_YIELDS = Limit("shear yielding", AT_A, "J4.2")
SHEAR_RUPTURES = Limit("shear rupture", AT_A, "J4.2")
FLEXURE = Limit("flexural yielding", AT_A, PART_15)
FLEXURAL_RUPTURE = Limit("flexural rupture", AT_A, "Manual Eq. 9-8")
SHEAR_AT_B = Limit("shear yielding", AT_B, "J4.2")
BUCKLING = Limit("buckling", AT_B, PART_15)
IMPLIED_KEYS = "thickness", "fu", "ply", "planes", "electrode", "size", "both_faces"


class _Sheet:
    """A plate's sizes. Each is written into the calculation when it is first used."""

    def __init__(self, plate: BracketPlate, work: Working) -> None:
        self.plate, self.work = plate, work
        steel, stress = plate.steel, plate.units.stress_of
        name, source = (f", {steel.name}", "Manual Table 2-5") if steel.name else ("", "given")
        with work.aside():
            self.t = self.size("t_p", plate.thickness, "thickness of one plate")
            self.a = self.size("a", plate.a, "depth at section A-A")
            self.b = self.size("b", plate.b, "from section A-A to the tip")
            self.e = self.size("e", plate.e, "from section A-A to the load")
            self.F_y = work.taken("F_y", stress(steel.fy), Stress, f"yield stress{name}", source)
            self.F_u = work.taken(
                "F_u", stress(steel.fu), Stress, f"tensile strength{name}", source
            )
        work.name_a_material("plate", self.t, self.F_u)

    def size(self, symbol: str, value: float, meaning: str) -> Length:
        return self.work.taken(symbol, value, Length, meaning, "given")

    def available(self, nominal: Any, factors: Factors, source: str, named: str = "") -> Any:
        return available(self.work, nominal, factors, self.plate.design, source, named)


def rate_plate(plate: BracketPlate, loads: Array, work: Working = UNSHOWN) -> Rating:
    """Rates downward loads, each of which is the whole load on all of the plates."""
    work.heading(THE_LOAD)
    P = work.taken("P", loads, Force, "load on the bracket", "given")
    if plate.plates > 1:
        count = work.taken("n_p", plate.plates, Number, "plates, which share it", "given")
        P = work(part_15.on_one_plate, P, count)
    sheet = _Sheet(plate, work)
    fastening = _of_the_bolts if plate.bolt else _of_the_weld
    checks = [*fastening(sheet, P), *_at_section_a(sheet, P), *_at_section_b(sheet, P)]
    on_the_bolts = load_on_the_bolts(plate, loads)
    cautions = list(load_cautions(plate.bolted, on_the_bolts)) if plate.bolt else []
    return Rating(len(loads), checks, plate.unchecked, cautions)


def load_on_the_bolts(plate: BracketPlate, on_one_plate: Any) -> Array:
    """Gives px, py and m about the centroid of one plate's bolts."""
    return np.outer((0, -1, -plate.ex), on_one_plate)


def _of_the_bolts(sheet: _Sheet, P: Force) -> Iterator[Check]:
    plate, work = sheet.plate, sheet.work
    if plate.lines > 1:
        lines = work.taken("n_l", plate.lines, Number, "lines of bolts", "given")
        work(part_15.arm_of_the_bolts, sheet.e, lines, sheet.size("g", plate.gage, "gage"))
    work.because("The plate's bottom edge is its sloping one, which is lev sin θ from a bolt.")
    with work.within("Bolts", IMPLIED_KEYS):
        rating = rate_bolts(plate.bolted, load_on_the_bolts(plate, P), work=work)
    return (check._replace(limit=named_for_bolts(check.limit)) for check in rating.checks)


def _of_the_weld(sheet: _Sheet, P: Force) -> Iterator[Check]:
    """Checks the weld. Its strength is scaled down on thin base metal, as in the Manual."""
    plate, work, weld = sheet.plate, sheet.work, sheet.plate.weld
    lap = sheet.size("l_k", plate.weld_lap, "length of the weld along the top and the bottom")
    e_x = work(part_15.arm_of_the_weld, sheet.e, lap, work(centroid_of_a_c, lap, sheet.a))
    k, a = plate.weld_lap / plate.a, e_x / plate.a
    work.because(f"The weld is that of Table 8-8, in the column {k:.3g} and the row {a:.3g}.")
    c = float(solvers.weld_coefficient(WELD_SHAPE, k, a, threads=1))
    whole = partial(by_its_coefficient, weld.fillet, plate.design, c, sheet.a, work)
    with work.within("", IMPLIED_KEYS):
        strengths = weld.unit_strength(work, whole).strengths
    for limit, strength in strengths.items():
        work.heading(limit.title)
        yield check(work, limit, P, strength)


def _at_section_a(sheet: _Sheet, P: Force) -> Iterator[Check]:
    plate, work, t, a = sheet.plate, sheet.work, sheet.t, sheet.a
    work.heading(SHEAR_YIELDS.title)
    nominal = work(j4.shear_yielding, sheet.F_y, a, t)
    yield check(work, SHEAR_YIELDS, P, sheet.available(nominal, SHEAR_YIELDING, "J4.2"))

    work.heading(SHEAR_RUPTURES.title)
    if bolt := plate.bolt:
        d_h = OneBolt(bolt, "", Situation(), work).hole(bolt.hole_shape().size_toward((0, 1)))
        w_h = work(j4.net_hole, d_h, tabs.HOLE_DAMAGE[plate.units.name])
        rows = work.taken("n", plate.rows, Number, "rows of bolts", "given")
        nominal = work(j4.shear_rupture, sheet.F_u, a, rows, w_h, t)
    else:
        nominal = work(j4.rupture_with_no_holes, sheet.F_u, a, t)
    yield check(work, SHEAR_RUPTURES, P, sheet.available(nominal, RUPTURE, "J4.2"))

    work.heading(FLEXURE.title)
    M, Z = work(part_15.moment_at_a, P, sheet.e), work(j4.plastic_modulus, t, a)
    nominal = work(part_15.flexural_yielding, sheet.F_y, Z)
    yield check(work, FLEXURE, M, sheet.available(nominal, YIELDING, "F1"))
    if bolt:
        work.heading(FLEXURAL_RUPTURE.title)
        nominal = flexural_rupture_at_holes(work, sheet.F_u, Z, t, w_h, plate.rows, plate.pitch)
        yield check(work, FLEXURAL_RUPTURE, M, sheet.available(nominal, RUPTURE, "Manual Part 9"))


def _at_section_b(sheet: _Sheet, P: Force) -> Iterator[Check]:
    work, t, a, b, F_y = sheet.work, sheet.t, sheet.a, sheet.b, sheet.F_y
    work.heading(SHEAR_AT_B.title)
    edge = work(part_15.free_edge, a, b)
    width = work(part_15.width_at_b, a, b, edge)
    strength = sheet.available(work(j4.shear_yielding, F_y, width, t), SHEAR_YIELDING, "J4.2")
    yield check(work, SHEAR_AT_B, work(part_15.shear_at_b, P, b, edge), strength)

    work.heading(BUCKLING.title)
    N = work(part_15.force_at_b, P, a, edge)
    M = work(part_15.moment_at_b, P, sheet.e, N, width)
    sizes = _buckling_factor(sheet, width, edge), F_y, t, width
    N_c = sheet.available(work(part_15.normal_strength, *sizes), YIELDING, PART_15, "N_c")
    M_c = sheet.available(work(part_15.flexural_strength, *sizes), YIELDING, PART_15, "M_c")
    yield Check(BUCKLING, work(part_15.interaction, N, N_c, M, M_c, named="dcr_#"))


def _buckling_factor(sheet: _Sheet, width: Length, edge: Length) -> Number:
    plate, work = sheet.plate, sheet.work
    in_ksi = plate.steel.fy / plate.units.ksi
    F_ksi = work.taken("F_ksi", in_ksi, Number, "the yield stress, in ksi", "given")
    slenderness = work(part_15.slenderness, width, sheet.t, F_ksi, edge)
    if slenderness <= part_15.STOCKY:
        return work.taken("Q", 1, Number, "it yields, as λ is at most 0.70", PART_15)
    if slenderness <= part_15.SLENDER:
        work.because("λ is between 0.70 and 1.41.")
        return work(part_15.inelastic_buckling, slenderness)
    work.because("λ is over 1.41.")
    return work(part_15.elastic_buckling, slenderness)
