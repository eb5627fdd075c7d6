"""The sections and the JSON on a weld group."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from tablegen.aisc import fillets, manual, weld_tables
from tablegen.aisc.notes import not_checked
from tablegen.connection.in_plane import Case
from tablegen.connection.kinds.weld.connection import WeldedConnection
from tablegen.connection.report.in_plane import InPlaneReport, spread_group
from tablegen.files.charts import NAVY
from tablegen.files.listing import Listing, num, pair
from tablegen.files.wording import as_drawn, sentence
from tablegen.inputs.guesses import FACES
from tablegen.model.weld_shapes import SHAPES
from tablegen.rating.welds.lines import vertical_lines

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def the_weld(connection: WeldedConnection, group: Listing) -> Listing:
    """Adds a weld's shape and fillet to the listing of its `group`."""
    units, (*rows, strength), notes = connection.units, group.rows, list(group.notes)
    if pattern := connection.pattern:
        table = f"Table {SHAPES[pattern.shape]}, {manual.EDITION}"
        shape = f"{weld_tables.IN_WORDS[pattern.shape]} ({table})"
        rows = [
            ("Shape", shape),
            (f"l, {units.length}; k", f"{connection.length:g}; {pattern.k:.4g}"),
            *rows,
        ]
    if connection.joint and (rating := connection.rating(connection.method)):
        fillet, per_length = connection.joint.counted, f"{units.force}/{units.length}"
        c1 = f"C1 = {fillets.ELECTRODES[fillet.electrode]:g}"
        leg = as_drawn(fillet.size, units.length)
        rows.append(("Fillet", f"{leg}, {fillet.electrode} ({c1}), {connection.design}"))
        rows.append((f"  along its axis, {per_length}", num(rating.unit.full)))
        for name, least in rating.unit.matching.items():
            rows.append((f"  {name}: thickness that matches it, {units.length}", num(least)))
        rows += [
            (f"  {rule}", f"times {num(factor)}") for rule, factor in rating.unit.factors.items()
        ]
        notes.append(not_checked(rating.unchecked))
    return Listing("The group", [*rows, strength], notes=notes)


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
                yield f"{part.name[0].upper()}{part.name[1:]} {verb} welded on {FACES[part.faces]}."

    def inputs_section(self) -> Listing:
        section = spread_group(self.connection, f"Weld length, {self.units.length}", 3)
        return the_weld(self.connection, section)

    def method_rows(self, case: Case) -> list[tuple[str, ...]]:
        return list(method_rows(self.connection, case))

    def method_notes(self, case: Case) -> Iterator[str]:
        return method_notes(self.connection, case)

    def draw(self, ax: "Axes", case: Case, radius: float) -> str:
        from tablegen.connection.report.drawings import draw_weld_forces

        connection, method = self.connection, self.connection.method
        lines = np.insert(connection.group.segments, 2, np.nan, axis=1).reshape(-1, 2)
        ax.plot(*lines.T, color=NAVY, lw=4, label="Weld")
        if method == "ic" and (forces := connection.forces(case)):
            draw_weld_forces(ax, forces, radius)
        c, capacity = connection.coefficient(case, method), case.solutions[method].capacity
        return f"C = {num(c)}" if c else f"capacity {num(capacity)}"

    def results(self, steps: bool) -> dict[str, Any]:
        return super().results(steps) | {"weld": as_json(self.connection)}

    def case_json(self, case: Case, steps: bool) -> dict[str, Any]:
        return {"weld": case_json(self.connection, case) if case.solutions else None}
