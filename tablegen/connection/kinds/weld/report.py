"""The sections and the JSON on a weld group."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from tablegen.aisc import weld_tables
from tablegen.connection.drawing.view import Box
from tablegen.connection.in_plane import Case
from tablegen.connection.kinds.weld.connection import WeldedConnection
from tablegen.connection.kinds.weld.drawing import draw_weld
from tablegen.connection.report.in_plane import InPlaneReport, spread_rows
from tablegen.files.listing import Listing, fixed, num, pair
from tablegen.files.picture import Picture
from tablegen.files.wording import as_drawn, sentence
from tablegen.inputs.guesses import FACES
from tablegen.model.weld_shapes import SHAPES
from tablegen.rating.welds.lines import vertical_lines
from tablegen.solvers.welds.forces import WeldForces

MOST_LINES = 20  # of weld, that are listed one by one


def weld_rows(connection: WeldedConnection) -> Iterator[tuple[str, str]]:
    units, joint = connection.units, connection.joint
    if pattern := connection.pattern:
        yield "Shape", f"{weld_tables.IN_WORDS[pattern.shape]} (Table {SHAPES[pattern.shape]})"
        kl = (pattern.k or 0) * connection.length
        yield (
            "l; kl; k",
            f"{connection.length:g} {units.length}; {kl:g} {units.length}; {pattern.k:.4g}",
        )
    *geometry, strength = spread_rows(connection, "Length of weld", 3)
    yield from geometry
    if joint is None:
        yield strength
        return
    ending = ", end-loaded" if joint.end_loaded else ""
    yield "Fillet", f"{as_drawn(joint.fillet.size, units.length)}, {joint.fillet.electrode}{ending}"
    for part in joint.parts or ():
        steel = f", Fu {part.fu:g} {units.stress}" if part.fu else ""
        yield (
            part.name[0].upper() + part.name[1:],
            f"{as_drawn(part.thickness, units.length)} thick{steel}",
        )


def _least_size(connection: WeldedConnection, case: Case, method: str) -> float | None:
    """Gives the least leg that carries the load by every rule, if any does."""
    rating = connection.rating(method)
    if rating is None or connection.joint is None or not connection.loads.sized:
        return None
    return connection.joint.least_size(case.dcr(method) * rating.unit.value)


def method_rows(connection: WeldedConnection, case: Case) -> Iterator[tuple[str, ...]]:
    methods, units = list(case.solutions), connection.units
    if connection.coefficient(case, "ic"):
        yield "C", *(num(connection.coefficient(case, method), 4) for method in methods)
    if connection.joint and connection.loads.sized:
        name, parts = ("Dmin, sixteenths", 16) if units.name == "in" else ("wmin, mm", 1)
        legs = (_least_size(connection, case, method) for method in methods)
        yield name, *(num(parts * leg, 2) if leg else "none passes" for leg in legs)


def method_notes(connection: WeldedConnection, case: Case) -> Iterator[str]:
    if forces := connection.forces(case):
        yield f"By the IC method, the weld first fractures at {pair(forces.fracture)}."
    else:
        yield "The load is concentric, so the IC column follows the Manual's row a = 0."
    yield "The elastic and plastic methods give the weld one strength in every direction."


def weld_equilibrium(connection: WeldedConnection, case: Case, forces: WeldForces) -> Listing:
    """Sums the force along each line at fracture, which must balance the load at capacity."""
    weld, units, solution = connection.group, connection.units, case.solutions["ic"]
    pieces = (
        WeldForces(forces.places[[i]], forces.forces[[i]], forces.lengths[[i]], forces.fracture)
        for i in range(len(weld.segments))
    )
    each = weld.strength * np.array([piece.resultant(weld.centroid) for piece in pieces])
    names = [f"{pair(first)} to {pair(last)}" for first, last in weld.segments.tolist()]
    rows = list(zip(names, each, strict=True)) if len(names) <= MOST_LINES else []
    carried = solution.factor * np.array([case.load.px, case.load.py, case.moment])
    rows += [("Sum", each.sum(axis=0)), (f"Load x {num(solution.factor, 4)}", carried)]
    header = "Line", f"Fx, {units.force}", f"Fy, {units.force}", f"M, {units.moment}"
    notes = [
        f"The center is at {pair(solution.center)}, and the weld first fractures at "
        f"{pair(forces.fracture)}."
    ]
    if c := connection.coefficient(case, "ic"):
        notes.append(f"In the terms of the Manual's table, C = {num(c, 4)}.")
    title = f"Case {case.name}: forces on the weld at capacity, and their equilibrium"
    return Listing(title, [(name, *map(fixed, values)) for name, values in rows], header, notes)


def as_json(connection: WeldedConnection) -> dict[str, Any]:
    pattern, rating = connection.pattern, connection.rating(connection.method)
    found: dict[str, Any] = dict.fromkeys(
        ("shape", "length", "k", "kl", "size", "electrode", "factors", "unchecked")
    )
    if pattern:
        found |= {"shape": pattern.shape, "length": connection.length, "k": pattern.k}
        found["kl"] = (pattern.k or 0) * connection.length
    if rating and (joint := connection.joint):
        found |= {"size": joint.fillet.size, "electrode": joint.fillet.electrode}
        found |= {"factors": rating.unit.factors, "unchecked": rating.unchecked}
    strength = connection.group.strength if connection.rated else None
    return found | {"segments": connection.group.segments, "strength": strength}


def case_json(connection: WeldedConnection, case: Case) -> dict[str, Any]:
    """Gives a case's results by the method that governs."""
    forces = connection.forces(case)
    return {
        "c": connection.coefficient(case, connection.method),
        "least_size": _least_size(connection, case, connection.method),
        "fracture": forces.fracture if forces else None,
    }


class WeldReport(InPlaneReport[WeldedConnection]):
    def understood(self) -> Iterator[str]:
        yield from super().understood()
        connection, unit = self.connection, self.units.length
        if pattern := connection.pattern:
            kl = (pattern.k or 0) * connection.length
            yield sentence(f"l = {connection.length:g} {unit} and kl = {kl:.6g} {unit}")
        (ex, _), line = connection.governing.cell, connection.loads.target.first_line
        if ex is not None and line is not None:
            side = "right" if ex >= line else "left"
            several = len(np.unique(vertical_lines(connection.group).round(9))) > 1
            place = f"is {abs(ex):.4g} {unit} from" if ex else "passes through"
            yield (
                f"The load {place} the centroid, and {abs(ex - line):.4g} "
                f"{unit} to the {side} of the {'right-hand ' if several else ''}vertical weld."
            )
        if connection.joint:
            for part in connection.joint.parts or ():
                verb = "is taken as" if part.assumed else "is"
                words = (
                    f"{part.name[0].upper()}{part.name[1:]} {verb} welded on {FACES[part.faces]}"
                )
                if part.name in (matching := connection.joint.unit_strength().matching):
                    words += f", and needs {num(matching[part.name])} {unit} to match the weld"
                yield f"{words}."

    def group_rows(self) -> list[tuple[str, str]]:
        return list(weld_rows(self.connection))

    def advice(self) -> Iterator[str]:
        yield from super().advice()
        connection = self.connection
        if connection.joint and connection.dcr is not None:
            leg = _least_size(connection, connection.governing, connection.method)
            size = leg and (
                f"{16 * leg:.2f} sixteenths" if self.units.name == "in" else f"{leg:.2f} mm"
            )
            yield (
                f"The least size that carries it is {size}."
                if size
                else "No size of fillet carries it."
            )

    def proof(self) -> Iterator[Listing]:
        connection, case = self.connection, self.connection.governing
        if connection.method == "ic" and (forces := connection.forces(case)):
            yield weld_equilibrium(connection, case, forces)

    def method_rows(self, case: Case) -> list[tuple[str, ...]]:
        return list(method_rows(self.connection, case))

    def method_notes(self, case: Case) -> Iterator[str]:
        return method_notes(self.connection, case)

    def drawing(self, bounds: Box | None = None) -> Picture:
        return draw_weld(self.connection, self.connection.governing, bounds)

    def results(self, steps: bool) -> dict[str, Any]:
        return super().results(steps) | {"weld": as_json(self.connection)}

    def case_json(self, case: Case, steps: bool) -> dict[str, Any]:
        return {"weld": case_json(self.connection, case) if case.solutions else None}
