"""The sections and the JSON on a weld group."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from tablegen.aisc import weld_tables
from tablegen.connection.in_plane import Case
from tablegen.connection.kinds.weld.connection import WeldedConnection
from tablegen.connection.kinds.weld.drawing import draw_weld
from tablegen.connection.kinds.weld.elastic import (
    MOST_LINES,
    elastic_proof,
    greatest_force_json,
    moved_load,
    section_json,
)
from tablegen.connection.report.in_plane import InPlaneReport, in_a_sentence, spread_rows
from tablegen.connection.understood import moments
from tablegen.files.listing import Listing, fixed, num, pair
from tablegen.files.picture import Picture
from tablegen.files.view import Box
from tablegen.model.numbers import plain
from tablegen.model.weld_shapes import CIRCLE, PER_SIXTEENTH, SHAPES
from tablegen.model.wording import as_drawn, sentence
from tablegen.rating.guesses import FACES
from tablegen.rating.welds.elastic import Components
from tablegen.rating.welds.lines import vertical_lines
from tablegen.rating.welds.on_edge import ONLY_ON_EDGE
from tablegen.solvers.welds.forces import WeldForces


def weld_rows(connection: WeldedConnection) -> Iterator[tuple[str, str]]:
    units, joint = connection.units, connection.joint
    if diameter := connection.given.diameter:
        yield "Shape", f"A circle, {diameter:g} {units.length} in diameter"
    elif pattern := connection.pattern:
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
    if (joint := connection.joint) is None or not connection.loads.sized:
        return None
    peak = connection.peak(case.name, method)
    return joint.least_size(case.dcr(method) * joint.unit_strength(peak=peak).value, peak)


def method_rows(connection: WeldedConnection, case: Case) -> Iterator[tuple[str, ...]]:
    methods, units = list(case.solutions), connection.units
    if connection.coefficient(case, "elastic"):
        yield "C", *(num(connection.coefficient(case, method), 4) for method in methods)
    if connection.joint and connection.loads.sized:
        name, parts = ("Dmin, sixteenths", 16) if units.name == "in" else ("wmin, mm", 1)
        legs = (_least_size(connection, case, method) for method in methods)
        yield name, *(num(parts * leg, 2) if leg else "none passes" for leg in legs)


def method_notes(connection: WeldedConnection, case: Case) -> Iterator[str]:
    if not case.load.is_in_plane:
        is_on_edge = "ic" in case.solutions
        yield "The IC column is the Manual's Table 8-4 at k = 0." if is_on_edge else ONLY_ON_EDGE
        return
    if forces := connection.forces(case):
        yield f"By the IC method, the weld first fractures at {pair(forces.fracture)}."
    else:
        yield "The load is concentric, so the IC column follows the Manual's row a = 0."
    yield "The elastic and plastic methods give the weld one strength in every direction."


def weld_equilibrium(connection: WeldedConnection, case: Case, forces: WeldForces) -> Listing:
    """Sums the force along each line at fracture, which must balance the load at capacity."""
    weld = connection.group_in(case.name, "ic")
    units = connection.units
    solution = case.solutions["ic"]
    pieces = (
        WeldForces(forces.places[[i]], forces.forces[[i]], forces.lengths[[i]], forces.fracture)
        for i in range(len(weld.segments))
    )
    resultants = weld.strength * np.array([piece.resultant(weld.centroid) for piece in pieces])
    names = [f"{pair(first)} to {pair(last)}" for first, last in weld.segments.tolist()]
    rows = list(zip(names, resultants, strict=True)) if len(names) <= MOST_LINES else []
    carried = solution.factor * np.array([case.load.px, case.load.py, case.moment])
    rows += [("Sum", resultants.sum(axis=0)), (f"Load x {num(solution.factor, 4)}", carried)]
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
    pattern = connection.pattern
    record: dict[str, Any] = dict.fromkeys(
        ("shape", "length", "k", "kl", "size", "electrode", "factors", "unchecked")
    )
    record |= {"diameter": connection.given.diameter, "section": section_json(connection)}
    if connection.given.diameter:
        record["shape"] = CIRCLE
    elif pattern:
        record |= {"shape": pattern.shape, "length": connection.length, "k": pattern.k}
        record["kl"] = (pattern.k or 0) * connection.length
    if joint := connection.joint:
        record |= {"size": joint.fillet.size, "electrode": joint.fillet.electrode}
        record |= {"factors": joint.unit_strength().factors, "unchecked": connection.unchecked}
    strength = connection.group.strength if connection.rated else None
    return record | {"segments": connection.group.segments, "strength": strength}


def case_json(connection: WeldedConnection, case: Case) -> dict[str, Any]:
    """Gives a case's results by the method that governs."""
    forces = connection.forces(case)
    method = connection.method_in(case.name)
    return {
        "c": connection.coefficient(case, method),
        "least_size": _least_size(connection, case, method),
        "fracture": forces.fracture if forces else None,
        "elastic_force": greatest_force_json(connection, case),
    }


class WeldReport(InPlaneReport[WeldedConnection]):
    def understood(self) -> Iterator[str]:
        yield from super().understood()
        connection, unit = self.connection, self.units.length
        load = Components.of(connection.group, connection.governing.load)
        if not load.is_in_plane:
            pull = (
                f"{plain(abs(load.pz))} {self.units.force} "
                f"{'pulling' if load.pz > 0 else 'pushing'}"
            )
            tilting = moments(0, load.mx, load.my, self.units)
            words = "; ".join([*[pull] * bool(load.pz), *tilting])
            yield sentence(f"Out of the weld's plane, at its centroid, the load is {words}")
        if (pattern := connection.pattern) and pattern.shape != CIRCLE:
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

    def coefficient(self) -> str:
        connection, case = self.connection, self.connection.governing
        if not case.load.force:
            return super().coefficient()
        method = connection.governing_method
        length = connection.length if connection.pattern else 1  # as in a table of segments
        c = PER_SIXTEENTH * case.solutions[method].c / length
        return sentence(
            f"C = {num(c)} by the {in_a_sentence(method)} method, in Rn = C C1 D l with l = "
            f"{length:g} {self.units.length}"
        )

    def group_rows(self) -> list[tuple[str, str]]:
        return list(weld_rows(self.connection))

    def advice(self) -> Iterator[str]:
        yield from super().advice()
        connection = self.connection
        if connection.joint and connection.dcr is not None:
            leg = _least_size(connection, connection.governing, connection.governing_method)
            size = leg and (
                f"{16 * leg:.2f} sixteenths" if self.units.name == "in" else f"{leg:.2f} mm"
            )
            yield (
                f"By strength alone, the least size is {size}."
                if size
                else "No size of fillet carries it."
            )
        case = connection.governing
        is_passed_over = "ic" in case.solutions and connection.governing_method != "ic"
        if is_passed_over and connection.dcr is not None and not case.load.is_in_plane:
            yield (
                f"As a plate on edge, by Table 8-4 at k = 0, it is at {num(case.dcr('ic'))}; that "
                'governs only with `method = "ic"`.'
            )

    def resultant(self, case: Case) -> Listing:
        is_in_plane = case.load.is_in_plane
        return super().resultant(case) if is_in_plane else moved_load(self.connection, case)

    def proof(self) -> Iterator[Listing]:
        connection, case = self.connection, self.connection.governing
        if connection.method == "ic" and (forces := connection.forces(case)):
            yield weld_equilibrium(connection, case, forces)
        elif connection.governing_method == "elastic":
            yield from elastic_proof(connection, case)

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
