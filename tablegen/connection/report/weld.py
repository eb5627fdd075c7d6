"""The sections and the JSON on a weld group."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from tablegen.aisc import fillets, manual, weld_tables
from tablegen.aisc.notes import not_checked
from tablegen.connection.report.sections import Section, num, pair
from tablegen.files.wording import as_drawn
from tablegen.model.weld_shapes import SHAPES

if TYPE_CHECKING:
    from tablegen.connection.kinds.in_plane import Case
    from tablegen.connection.kinds.weld import WeldedConnection


def the_weld(connection: "WeldedConnection", group: Section) -> Section:
    """`group` has its geometry, and last its strength."""
    units, (*rows, strength), notes = connection.units, group.rows, list(group.notes)
    if pattern := connection.pattern:
        table = f"Table {SHAPES[pattern.shape]}, {manual.EDITION}"
        shape = f"{weld_tables.IN_WORDS[pattern.shape]} ({table})"
        rows = [
            ("Shape", shape),
            (f"l, {units.length}; k", f"{connection.length:g}; {pattern.k:.4g}"),
            *rows,
        ]
    if rating := connection.rating:
        fillet, per_length = rating.fillet, f"{units.force}/{units.length}"
        c1 = f"C1 = {fillets.ELECTRODES[fillet.electrode]:g}"
        leg = as_drawn(fillet.size, units.length)
        rows.append(("Fillet", f"{leg}, {fillet.electrode} ({c1}), {connection.design}"))
        rows.append((f"  along its axis, {per_length}", num(rating.full)))
        for name, least in rating.least_thicknesses.items():
            rows.append((f"  {name}: thickness that matches it, {units.length}", num(least)))
        rows += [(f"  {rule}", f"times {num(factor)}") for rule, factor in rating.factors.items()]
        notes.append(not_checked(rating.unchecked))
    return Section("The group", [*rows, strength], notes=notes)


def _least_size(connection: "WeldedConnection", case: "Case", method: str) -> float | None:
    """The leg whose full strength carries the load."""
    rating = connection.rating
    if rating is None or not connection.loads.sized:
        return None
    return rating.fillet.size * case.dcr(method) * rating.strength / rating.full


def method_rows(connection: "WeldedConnection", case: "Case") -> Iterator[tuple[str, ...]]:
    methods, units = list(case.solutions), connection.units
    if connection.coefficient(case, "ic"):
        yield "C", *(num(connection.coefficient(case, method), 4) for method in methods)
    if _least_size(connection, case, "ic"):
        name, parts = ("Dmin, sixteenths", 16) if units.name == "in" else ("wmin, mm", 1)
        legs = (parts * (_least_size(connection, case, method) or 0) for method in methods)
        yield f"{name}, by the weld's strength alone", *(num(leg, 2) for leg in legs)


def method_notes(connection: "WeldedConnection", case: "Case") -> Iterator[str]:
    if forces := connection.fractured[case.name].forces:
        yield f"By the IC method, the weld first fractures at {pair(forces.fracture)}."
    else:
        yield "The load is concentric, so the IC column follows the Manual's row a = 0."
    yield "The elastic and plastic methods give the weld one strength in every direction."


def as_json(connection: "WeldedConnection") -> dict[str, Any]:
    pattern, rating = connection.pattern, connection.rating
    found: dict[str, Any] = dict.fromkeys(
        ("shape", "length", "k", "size", "electrode", "factors", "unchecked")
    )
    if pattern:
        found |= {"shape": pattern.shape, "length": connection.length, "k": pattern.k}
    if rating:
        found |= {"size": rating.fillet.size, "electrode": rating.fillet.electrode}
        found |= {"factors": rating.factors, "unchecked": rating.unchecked}
    strength = connection.group.strength if connection.rated else None
    return found | {"segments": connection.group.segments, "strength": strength}


def case_json(connection: "WeldedConnection", case: "Case") -> dict[str, Any]:
    """By the method that governs."""
    forces = connection.fractured[case.name].forces
    return {
        "c": connection.coefficient(case, connection.method),
        "least_size": _least_size(connection, case, connection.method),
        "fracture": forces.fracture if forces else None,
    }
