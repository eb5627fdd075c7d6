"""The checks on what a tab is welded to."""

from collections.abc import Iterator

from tablegen.aisc import plate_clauses as j4
from tablegen.aisc import support_clauses
from tablegen.aisc.clause import Force, Length, Number
from tablegen.aisc.design import RUPTURE, SHEAR_YIELDING, resultant
from tablegen.aisc.prying import PART_9
from tablegen.aisc.tabs import PART_10
from tablegen.beam_ends.supports import HSS, WEB, YIELD_LINE, Support
from tablegen.beam_ends.tabs.sizes import TabSizes
from tablegen.rating.rating import Check, Limit, check

SUPPORT_RUPTURES = Limit("support shear rupture", "support", "J4.2")
PUNCHING = Limit("punching", "support", PART_10)


def support_checks(sizes: TabSizes, held: Support, V: Force, N: Force | None) -> Iterator[Check]:
    """Checks the support under a shear, and an axial force if any load has one."""
    work = sizes.work
    work.heading(SUPPORT_RUPTURES.title)
    t_s, F_us = sizes.t_s, sizes.F_us
    n_f = work.given("n_f", held.faces, Number, "its faces that have a tab", "both_faces")
    nominal = work(j4.support_rupture, F_us, sizes.l_p, t_s, n_f)
    R = V if N is None else work(resultant, V, N, named="R")
    yield check(work, SUPPORT_RUPTURES, R, sizes.available(nominal, RUPTURE, "J4.2"))
    if held.kind == HSS or held.may_be_a_tube:
        work.heading(PUNCHING.title)
        meaning = "from the wall to the bolts' centroid"
        e = work.taken("e_s", sizes.tab.to_the_centroid, Length, meaning, "given")
        strength = sizes.available(
            work(support_clauses.punching, F_us, t_s, sizes.l_p), RUPTURE, PART_10
        )
        yield check(work, PUNCHING, work(support_clauses.moment_on_the_wall, V, e), strength)
    if N is not None and held.kind == WEB and held.shape:
        work.heading(YIELD_LINE.title)
        d, k = sizes.column_web()
        work.because("The beam is taken as centered on the column's web.")
        nominal = work(
            support_clauses.yield_line, sizes.F_ys, t_s, d, k, sizes.t_w, sizes.t, sizes.l_p
        )
        yield check(work, YIELD_LINE, N, sizes.available(nominal, SHEAR_YIELDING, PART_9))
