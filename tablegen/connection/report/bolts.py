"""The sections on a bolt group: its strength, its forces and their equilibrium."""

import math
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import numpy as np

from tablegen.aisc import tearout
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.strength import BoltStrength
from tablegen.connection.report.in_plane import SCALED, in_a_sentence
from tablegen.connection.report.sections import Section, fixed, num, pair
from tablegen.model.group import BoltGroup
from tablegen.model.solution import Solution
from tablegen.solvers.bolts import curve

if TYPE_CHECKING:
    from tablegen.connection.kinds.in_plane import Case, InPlane
    from tablegen.connection.kinds.kind import Connection

TEAROUT = {
    "along-force": "The forces are scaled together until one bolt reaches its strength.",
    "average": "The group has C times the mean of these strengths, each along the load.",
}


def the_group(
    connection: "Connection",
    group: BoltGroup,
    bolt: Bolt | None,
    one: BoltStrength | None,
    rated: bool,
    notes: list[str],
) -> Section:
    units, low, high = connection.units, group.strengths.min(), group.strengths.max()
    rows = [
        ("Bolts", str(len(group))),
        (f"Centroid, {units.length}", pair(group.centroid)),
        (f"Polar moment J, {units.length}^2", num(group.polar_moment)),
    ]
    strength = num(low) if low == high else f"{num(low)} to {num(high)}"
    if bolt and one:
        rows.append(("Bolt", ", ".join(filter(None, (bolt.label, connection.design)))))
        rows += [(f"  {name}, {units.force}", num(value)) for name, value in one.checked.items()]
        strength = f"{num(one.value)} ({one.limit_state} governs)"
    rows.append((f"Strength of one bolt, {units.force}", strength if rated else "not given"))
    return Section("The group", rows, notes=[*connection.notes, *notes])


def bolt_table(connection: "InPlane", group: BoltGroup, case: "Case") -> Section:
    """The forces by the method that governs."""
    solution = case.solutions[connection.method]
    assert solution.forces is not None
    (fx, fy), columns = solution.forces.T, {"x": group.xy[:, 0], "y": group.xy[:, 1]}
    if solution.center is not None:
        columns["Distance"] = distance = np.hypot(*(group.xy - solution.center).T)
        if solution.method == "ic":
            columns["Slip, in."] = curve.MAX_DEFORMATION * distance / distance.max()
    force = np.hypot(fx, fy)
    columns |= {"Fx": fx, "Fy": fy, "F": force, "F / strength": force / group.strengths}
    notes = []
    if connection.loads.sized:
        columns["F at the load"] = force * solution.dcr
        exact = solution.method == "elastic"
        notes.append(
            f"F at the load is in {connection.units.force}, and is "
            + ("exact." if exact else f"{SCALED}.")
        )
    table = np.column_stack(list(columns.values()))
    rows = [(str(i + 1), *map(fixed, row)) for i, row in enumerate(table)]
    unit = connection.units.force if connection.rated else "bolt strengths"
    title = f"forces on the bolts at the {in_a_sentence(solution.method)} capacity, in {unit}"
    return Section(f"Case {case.name}: {title}", rows, ("Bolt", *columns), notes)


def ply_name(bolt: Bolt, index: int) -> str:
    return bolt.plies[index].name or f"ply {index + 1}"


def pushes_json(bolt: Bolt, solution: Solution, rated: tearout.Rated) -> list[dict[str, Any]]:
    assert solution.forces is not None
    return [
        {
            "force": math.hypot(*force),
            "direction": math.degrees(math.atan2(one.direction[1], one.direction[0])),
            "lc": one.clear if math.isfinite(one.clear) else None,
            "ply": ply_name(bolt, one.ply),
            "limit_state": one.limit_state,
            "strength": one.strength,
            "governs": i == rated.governing,
        }
        for i, (force, one) in enumerate(zip(solution.forces.tolist(), rated.bolts, strict=True))
    ]


def bolt_by_bolt(connection: "InPlane", bolt: Bolt, case: "Case", rated: tearout.Rated) -> Section:
    units = connection.units
    rows = [
        (
            f"{i} (governs)" if one["governs"] else str(i),
            num(one["force"]), num(one["direction"], 1), num(one["lc"]),
            one["ply"], one["limit_state"], num(one["strength"]),
        )
        for i, one in enumerate(pushes_json(bolt, case.solutions[connection.method], rated), 1)
    ]  # fmt: skip
    header = (
        "Bolt",
        f"F, {units.force}",
        "Push, degrees",
        f"lc, {units.length}",
        "Ply",
        "Limit state",
    )
    notes = [
        "The push is on the ply nearest to failing, counterclockwise from +x.",
        TEAROUT[bolt.tearout],
    ]
    return Section(
        f"Case {case.name}: each bolt's strength",
        rows,
        (*header, f"Strength, {units.force}"),
        notes,
    )


def equilibrium(group: BoltGroup, case: "Case", method: str) -> Section:
    solution = case.solutions[method]
    assert solution.forces is not None
    (x, y), (fx, fy) = group.offsets.T, solution.forces.T
    sums = fx.sum(), fy.sum(), x @ fy - y @ fx
    carried = solution.factor * np.array([case.load.px, case.load.py, case.moment])
    rows = [
        (f"Sum of {what}", fixed(bolts), fixed(load), f"{bolts - load:.1e}")
        for what, bolts, load in zip(
            ("Fx", "Fy", "M about the centroid"), sums, carried, strict=True
        )
    ]
    header = ("", "Bolts", f"Load x {num(solution.factor, 4)}", "Difference")
    return Section(f"Case {case.name}: equilibrium", rows, header)


def as_json(group: BoltGroup, one: BoltStrength | None) -> dict[str, Any]:
    return {
        "group": {"xy": group.xy, "centroid": group.centroid, "polar_moment": group.polar_moment},
        "bolt": {"strength": one.value, "limit_state": one.limit_state, **asdict(one)}
        if one
        else None,
    }
