"""The elastic method: each bolt's force is proportional to its slip (and to its strength).

In the units of springs.py the stiffness is n times the identity, so q is parallel to w.
"""

from typing import Any

from tablegen.solvers.bolts.springs import FARTHEST, find_extreme
from tablegen.solvers.simd.jit import kernel
from tablegen.solvers.simd.lanes import WIDTH, filled, sqrt
from tablegen.solvers.simd.vectors import retire, take


@kernel
def solve_elastic(count: int, corners: Any, loads: Any, results: Any) -> None:
    for i in range(0, loads.shape[1], WIDTH):
        w, scale = take(loads, i)
        largest_slip = sqrt(find_extreme(corners, w, FARTHEST).slip_squared)
        retire(results, i, count * scale / largest_slip, w, filled(scale, 0))
