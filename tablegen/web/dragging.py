"""What moving or turning the load in a drawing does to the keys that give it."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal, cast

from pydantic import BaseModel, FiniteFloat

from tablegen.connection.connection import Connection
from tablegen.connection.kinds.bracket.connection import BracketConnection
from tablegen.inputs.loads.cases import Loads, Typed
from tablegen.inputs.loads.section import LoadSection
from tablegen.model.numbers import plain
from tablegen.web.drafts import Draft

SNAP = {"in": 1 / 8, "mm": 1}


class Drag(BaseModel):
    """How far the hand has gone: in the drawing's lengths, or in degrees counterclockwise."""

    handle: Literal["move", "turn"]
    case: str
    dx: FiniteFloat = 0
    dy: FiniteFloat = 0
    turn: FiniteFloat = 0
    bounds: tuple[FiniteFloat, FiniteFloat, FiniteFloat, FiniteFloat] | None = None


def typed_loads(connection: Connection, case: str) -> Iterator[tuple[int, LoadSection]]:
    """Gives the place and the section of each load of a case that is typed in the form."""
    loads: Loads | None = getattr(connection, "loads", None)
    for place, part in enumerate(loads.parts if loads else ()):
        if isinstance(part, Typed) and part.case == case:
            yield place, part.section


def can_be_dragged(connection: Connection, case: str) -> bool:
    return isinstance(connection, BracketConnection) or any(typed_loads(connection, case))


def under_one_case(connection: Connection, case: str) -> Connection:
    """Leaves out the other cases, so that the one in the hand is drawn, whichever governs."""
    places = [place for place, _ in typed_loads(connection, case)]
    loads: Loads | None = getattr(connection, "loads", None)
    if not (loads and 0 < len(places) < len(loads.parts) and case in loads.acting):
        return connection
    own = replace(loads, parts=tuple(loads.parts[place] for place in places))
    return cast(Connection, replace(cast(Any, connection), loads=own))


def dragged(draft: Draft, connection: Connection, drag: Drag) -> Draft:
    """Gives the draft of this connection after a drag. All the loads of the case go together."""
    snap = SNAP[connection.units.name]
    dx, dy = (round(part / snap) * snap for part in (drag.dx, drag.dy))
    if isinstance(connection, BracketConnection):
        return draft | {"bracket": draft["bracket"] | {"e": plain(max(connection.e + dx, 0), 7)}}
    loads = list(draft["load"])
    for place, load in typed_loads(connection, drag.case):
        if drag.handle == "move":
            changed = _moved(load, dx, dy, cast(Any, connection).loads.target.centroid)
        else:
            changed = _turned(load, round(drag.turn))
        loads[place] = loads[place] | changed
    return draft | {"load": loads}


def _moved(load: LoadSection, dx: float, dy: float, centroid: tuple[float, float]) -> Draft:
    if load.ex_from_line is not None:
        return {"ex_from_line": plain(load.ex_from_line + dx, 7)}
    if load.ex is not None or load.given(("shear", "axial")):
        return {"ex": plain((load.ex or 0) + dx, 7)}
    if not load.given(("p", "px", "py", "pz")):
        return {}
    x, y, *z = load.at if isinstance(load.at, tuple) else centroid
    return {"at": ", ".join(plain(round(value, 9), 7) for value in (x + dx, y + dy, *z))}


def _turned(load: LoadSection, degrees: int) -> Draft:
    def turned(right: float, up: float) -> tuple[float, float]:
        force = complex(right, up) * cmath.rect(1, math.radians(degrees))
        return round(force.real, 9), round(force.imag, 9)

    if not degrees:
        return {}
    if load.beta is not None:
        return {"beta": plain(math.remainder(load.beta + degrees, 360), 7)}
    if load.given(("px", "py")):
        px, py = turned(load.px or 0, load.py or 0)
        return {"px": plain(px), "py": plain(py)}
    if load.given(("shear", "axial")):
        px, py = turned(load.axial or 0, -(load.shear or 0))
        return {"shear": plain(-py), "axial": plain(px)}
    if load.given(("ex", "ex_from_line")):  # a table's angle runs clockwise
        return {"angle": plain(math.remainder((load.angle or 0) - degrees, 360), 7)}
    return {}
