"""Design tables for eccentrically loaded bolt and weld groups. See docs/python.md.

The public names are loaded on first use, so that the command line starts at once.
"""

from typing import TYPE_CHECKING

from tablegen.model.lazy import lazy_names
from tablegen.model.version import __version__ as __version__

if TYPE_CHECKING:
    from tablegen.aisc.bolts import Bolt
    from tablegen.aisc.bracket import Bracket
    from tablegen.aisc.plies import Ply
    from tablegen.connection.functions import bolt_strength, solve_bracket
    from tablegen.inputs.coordinates import read_bolts
    from tablegen.model.errors import ConvergenceError, DesignWarning, InputError, TablegenError
    from tablegen.model.group import BoltGroup
    from tablegen.model.load import Load
    from tablegen.model.rectangle import Rectangle
    from tablegen.model.solution import Solution
    from tablegen.model.weld import Weld
    from tablegen.rating.welds.rate import solve
    from tablegen.schedule.frame import select
    from tablegen.solvers.abolitz import interaction, pure_rotation
    from tablegen.solvers.bolts.brandt import brandt
    from tablegen.solvers.cells import coefficient
    from tablegen.solvers.weld_cells import weld_coefficient
    from tablegen.tables.building import write
    from tablegen.tables.frames import (
        build,
        build_bracket_plates,
        build_brackets,
        build_clips,
        build_tabs,
        build_typical,
        build_welds,
        page,
    )


_HOMES = {
    "aisc.bolts": ("Bolt",),
    "aisc.bracket": ("Bracket",),
    "aisc.plies": ("Ply",),
    "connection.functions": ("bolt_strength", "solve_bracket"),
    "model.rectangle": ("Rectangle",),
    "model.weld": ("Weld",),
    "model.errors": ("ConvergenceError", "DesignWarning", "InputError", "TablegenError"),
    "model.group": ("BoltGroup",),
    "model.load": ("Load",),
    "model.solution": ("Solution",),
    "inputs.coordinates": ("read_bolts",),
    "schedule.frame": ("select",),
    "solvers.abolitz": ("interaction", "pure_rotation"),
    "solvers.bolts.brandt": ("brandt",),
    "solvers.cells": ("coefficient",),
    "rating.welds.rate": ("solve",),
    "solvers.weld_cells": ("weld_coefficient",),
    "tables.frames": (
        "build",
        "build_brackets",
        "build_clips",
        "build_bracket_plates",
        "build_typical",
        "build_tabs",
        "build_welds",
        "page",
    ),
    "tables.building": ("write",),
}

__all__ = [
    "Bolt",
    "BoltGroup",
    "Bracket",
    "ConvergenceError",
    "DesignWarning",
    "InputError",
    "Load",
    "Ply",
    "Rectangle",
    "Solution",
    "TablegenError",
    "Weld",
    "bolt_strength",
    "brandt",
    "build",
    "build_bracket_plates",
    "build_brackets",
    "build_clips",
    "build_tabs",
    "build_typical",
    "build_welds",
    "coefficient",
    "interaction",
    "page",
    "pure_rotation",
    "read_bolts",
    "select",
    "solve",
    "solve_bracket",
    "weld_coefficient",
    "write",
]


__getattr__ = lazy_names(globals(), _HOMES)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
