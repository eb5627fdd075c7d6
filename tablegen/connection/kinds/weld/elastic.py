"""The tables that let a checker follow the elastic method: the load, the section, and each end."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from tablegen.connection.in_plane import Case
from tablegen.connection.kinds.weld.connection import WeldedConnection
from tablegen.files.listing import Listing, num, pair
from tablegen.rating.welds.elastic import Components, at_the_ends, greatest_force, section_of

MOST_LINES = 20  # of weld, that are listed one by one


def moved_load(connection: WeldedConnection, case: Case) -> Listing:
    """Lists each of a case's loads with its arms, and what they come to at the centroid."""
    weld = connection.group
    units = connection.units
    rows = []
    given = [load for name, load in connection.loads.given if name == case.name]
    named = [(f"Load {i}", load) for i, load in enumerate(given[:MOST_LINES], 1)]
    for name, load in [*named, ("Sum", case.load)] if given[1:] else named:
        moved = Components.of(weld, load)
        arms = [*np.subtract(load.at[:2], weld.centroid), load.z]
        lever = list(map(num, arms)) if load.force and name != "Sum" else ["-"] * 3
        forces = (moved.px, moved.py, moved.pz)
        turning = (moved.mx, moved.my, moved.m)
        rows.append((name, *map(num, forces), *lever, *map(num, turning)))
    notes = [
        f"In {units.force}, {units.length} and {units.moment} The force acts at x, y and z from "
        "the centroid. Mx = mx + y Pz - z Py; My = my + z Px - x Pz; Mz = m + x Py - y Px."
    ]
    header = "", "Px", "Py", "Pz", "x", "y", "z", "Mx", "My", "Mz"
    return Listing(f"Case {case.name}: the load, moved to the centroid", rows, header, notes)


def elastic_proof(connection: WeldedConnection, case: Case) -> Iterator[Listing]:
    weld, units = connection.group, connection.units
    yield moved_load(connection, case)
    if len(weld.segments) > MOST_LINES:
        return
    properties = np.vstack([weld.lengths, weld.inertias]).T
    names = [f"{pair(first)} to {pair(last)}" for first, last in weld.segments.tolist()]
    rows = [
        (name, *map(num, row))
        for name, row in zip([*names, "Sum"], [*properties, properties.sum(axis=0)], strict=True)
    ]
    header = (
        "Line",
        f"L, {units.length}",
        *(f"{name}, {units.length}^3" for name in ("Ix", "Iy", "Ixy")),
    )
    yield Listing(f"The weld as lines, about its centroid at {pair(weld.centroid)}", rows, header)

    ends = np.array(at_the_ends(weld, Components.of(weld, case.load))).T
    rows = [(pair(end), *map(num, row)) for end, row in zip(weld.corners, ends, strict=True)]
    title = f"Case {case.name}: the force at each end, in {units.force}/{units.length}"
    yield Listing(
        title, list(dict.fromkeys(rows)), ("End", "x", "y", "fx", "fy", "fz", "Resultant")
    )


def section_json(connection: WeldedConnection) -> dict[str, float]:
    section = section_of(connection.group)
    return {"length": section.length, "ix": section.ix, "iy": section.iy, "ixy": section.ixy}


def greatest_force_json(connection: WeldedConnection, case: Case) -> dict[str, Any]:
    weld = connection.group
    x, y, *forces = map(float, greatest_force(weld, Components.of(weld, case.load)))
    named = dict(zip(("fx", "fy", "fz", "resultant"), forces, strict=True))
    return {"at": (weld.centroid[0] + x, weld.centroid[1] + y), **named}
