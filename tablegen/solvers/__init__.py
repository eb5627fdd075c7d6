"""The methods of analysis. Knows nothing of pandas, files or printing.

The calls below load numba on first use, so that bad input is reported before that.
"""

from typing import TYPE_CHECKING

from tablegen.model.lazy import lazy_names

if TYPE_CHECKING:
    from tablegen.solvers.abolitz import interaction as interaction
    from tablegen.solvers.abolitz import pure_rotation as pure_rotation
    from tablegen.solvers.bolts.brandt import brandt as brandt
    from tablegen.solvers.cells import coefficient as coefficient
    from tablegen.solvers.cells import oriented as oriented
    from tablegen.solvers.many_loads import capacities as capacities
    from tablegen.solvers.many_loads import clear_distances as clear_distances
    from tablegen.solvers.single import centroidal_moment as centroidal_moment
    from tablegen.solvers.single import solve as solve
    from tablegen.solvers.weld_cells import pattern_coefficient as pattern_coefficient
    from tablegen.solvers.weld_cells import weld_coefficient as weld_coefficient
    from tablegen.solvers.welds.single import solve_weld as solve_weld


_HOMES = {
    "abolitz": ("interaction", "pure_rotation"),
    "bolts.brandt": ("brandt",),
    "cells": ("coefficient", "oriented"),
    "weld_cells": ("pattern_coefficient", "weld_coefficient"),
    "welds.single": ("solve_weld",),
    "many_loads": ("capacities", "clear_distances"),
    "single": ("centroidal_moment", "solve"),
}
__getattr__ = lazy_names(globals(), _HOMES)
