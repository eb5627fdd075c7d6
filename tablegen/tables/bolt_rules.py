"""A table's rules for the strength of a bolt group: its method, orientation and tearout."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from tablegen import solvers
from tablegen.aisc import tearout
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.strength import BoltStrength, is_long, strength_in
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array, table_directions
from tablegen.model.pattern import mirror, orientation_signs, shape_key, signs_of


def one_bolt(
    group: BoltGroup, bolt: Bolt, design: str, angles: Array, orientation: str
) -> BoltStrength:
    """For all of a table's loads; under "along-force", the least that a bolt can have.

    A joint's length is the greatest along those loads.
    """
    if bolt.tearout == "average":
        each = (
            tearout.average(group, bolt, design, angle).one for angle in np.unique(angles).tolist()
        )
        return min(each, key=lambda one: one.value)
    if bolt.end_loaded or is_long(group, bolt, None):
        leans = {lean for _, lean in orientation_signs(group, orientation)}
        return strength_in(group, bolt, design, np.outer(list(leans), angles))
    return strength_in(group, bolt, design)


def carried(
    group: BoltGroup,
    bolt: Bolt,
    design: str,
    one: BoltStrength,
    loads: Array,
    method: str,
    orientation: str,
) -> tuple[Array, NDArray[Any]]:
    """The multiple of each load (rows of px, py, m) that is carried, and its limit state.

    Another orientation is the same load on the mirrored connection.
    """
    along = bolt.tearout == "along-force"
    rest = tearout.without_tearout(one) if along else one
    cap = rest.value
    near = tearout.obstacles(group, bolt, design, cap) if along else np.empty((0, 7))
    images: dict[bytes, tuple[BoltGroup, dict[bytes, Array]]] = {}  # each with its obstacles
    for signs in signs_of(orientation):
        sx, sy = mirror(*signs)
        if (key := shape_key(xy := group.offsets * (sx, sy))) not in images:
            images[key] = group if sx == sy == 1 else BoltGroup(xy), {}
        mirrored = near * (sx, sy, sy, 1, sx, sy, 1)
        images[key][1].update(zip(map(bytes, mirrored.round(12) + 0.0), mirrored, strict=True))
    least, torn = np.full(loads.shape[1], np.inf), np.zeros(loads.shape[1], bool)
    for image, obstacles in images.values():
        rows = np.array(list(obstacles.values())) if obstacles else None
        hole = bolt.hole_length if along else 0
        factors, limits = solvers.capacities(image, loads, method, rows, hole)
        strengths = factors * np.minimum(limits, cap)
        torn, least = np.where(strengths < least, limits < cap, torn), np.minimum(strengths, least)
    return least, np.array([rest.limit_state, "tearout"], object)[torn.astype(int)]


def cell_strengths(
    group: BoltGroup,
    bolt: Bolt,
    design: str,
    one: BoltStrength,
    ex: Array,
    angle: Array,
    method: str,
    orientation: str,
) -> tuple[Array, NDArray[Any]]:
    """By "along-force", with each cell's limit state. `ex` and `angle` broadcast."""
    px, py = table_directions(angle)
    loads = np.array(np.broadcast_arrays(px, py, ex * py))
    strengths, states = carried(group, bolt, design, one, loads.reshape(3, -1), method, orientation)
    return strengths.reshape(loads.shape[1:]), states.reshape(loads.shape[1:])
