"""The sections on a bolt group: its strength, its forces and their equilibrium."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.strength import BoltStrength
from tablegen.connection.report.in_plane import in_a_sentence
from tablegen.connection.report.sections import Section, fixed, num, pair
from tablegen.model.group import BoltGroup
from tablegen.solvers.bolts import curve

if TYPE_CHECKING:
    from tablegen.connection.kinds.in_plane import Case, InPlane
    from tablegen.connection.kinds.kind import Connection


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
    table = np.column_stack(list(columns.values()))
    rows = [(str(i + 1), *map(fixed, row)) for i, row in enumerate(table)]
    unit = connection.units.force if connection.rated else "bolt strengths"
    title = f"forces on the bolts at the {in_a_sentence(solution.method)} capacity, in {unit}"
    return Section(f"Case {case.name}: {title}", rows, ("Bolt", *columns))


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
