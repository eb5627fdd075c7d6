"""A connection's calculation as titled tables of text, for the terminal and the report alike."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from tablegen.aisc import manual
from tablegen.connection.analysis import Analysis, Case
from tablegen.model.checks import Point
from tablegen.model.continuous import Weld
from tablegen.model.group import BoltGroup
from tablegen.readers.connection import Connection
from tablegen.solvers import curve
from tablegen.solvers.abolitz import PLASTIC_LIMIT
from tablegen.solvers.brandt import Brandt
from tablegen.writers import wording

SHORT_NAMES = {"ic": "IC", "elastic": "Elastic", "plastic": "Plastic"}


@dataclass(frozen=True)
class Section:
    title: str
    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()
    notes: Sequence[str] = field(default_factory=list)


def num(value: float | None, places: int = 3) -> str:
    if value is None:
        return "-"
    if abs(value) >= 1e9 or 1e-9 < abs(value) < 10.0**-places:
        return f"{value:.3e}"
    return f"{round(value, places) + 0.0:.{places}f}"


def pair(point: Point | None) -> str:
    return "none" if point is None else f"({num(point[0])}, {num(point[1])})"


def _unit_of_strength(connection: Connection) -> str:
    if isinstance(connection.group, BoltGroup):
        return "bolt"
    return "unit length" if isinstance(connection.group, Weld) else "unit area"


def _force_unit(connection: Connection, moment: bool = False) -> str:
    units = connection.units
    if connection.rated:
        return units.moment if moment else units.force
    return f"{units.length} x strength" if moment else "x strength"


def inputs(connection: Connection) -> Section:
    group, units, notes = connection.group, connection.units, list(connection.cautions)
    if isinstance(group, BoltGroup):
        low, high, power = group.strengths.min(), group.strengths.max(), 2
        strength = num(low) if low == high else f"{num(low)} to {num(high)}"
        rows = [("Bolts", str(len(group)))]
    else:
        strength, power = num(group.strength), 3 if isinstance(group, Weld) else 4
        rows = [
            (
                f"Weld length, {units.length}" if power == 3 else f"Area, {units.length}^2",
                num(group.size),
            )
        ]
    rows += [
        (f"Centroid, {units.length}", pair(group.centroid)),
        (f"Polar moment J, {units.length}^{power}", num(group.polar_moment)),
    ]
    if connection.bolt and connection.strength:
        rows += [
            (
                "Bolt",
                connection.bolt.label + (f", {connection.design}" if connection.design else ""),
            )
        ]
        rows += [
            (f"  {name}, {units.force}", num(value))
            for name, value in connection.strength.checked.items()
        ]
        strength += f" ({connection.strength.limit_state} governs)"
        notes += [] if connection.bracket else [wording.not_checked(connection.strength.unchecked)]
    rows.append(
        (
            f"Strength of one {_unit_of_strength(connection)}, {units.force}",
            strength if connection.rated else "not given",
        )
    )
    return Section("The group", rows, notes=notes)


def loads(connection: Connection) -> Section:
    units = connection.units
    header = (
        "Case",
        f"Px, {units.force}",
        f"Py, {units.force}",
        f"At, {units.length}",
        f"M, {units.moment}",
    )
    rows = [
        (case, num(load.px), num(load.py), pair(load.at) if load.force else "-", num(load.m))
        for case, load in connection.loads
    ]
    note = "x is to the right, y is up, and moments are counterclockwise." + (
        "" if connection.loaded else " The load has unit size."
    )
    return Section("The loads", rows, header, [note])


def resultant(connection: Connection, case: Case) -> Section:
    units, load = connection.units, case.load
    rows = (
        [(f"Resultant P, {units.force}", f"{num(load.force)}  {pair((load.px, load.py))}")]
        if load.force
        else []
    )
    rows.append((f"Moment about the centroid, {units.moment}", num(case.moment)))
    if load.force:
        cell = (
            "none: the load is horizontal"
            if case.ex is None
            else f"ex = {num(case.ex)} {units.length}, angle = {num(case.angle, 2)} degrees"
        )
        rows += [
            (f"Eccentricity, {units.length}", num(case.eccentricity)),
            ("As a table cell", cell),
        ]
    return Section(f"Case {case.name}: the resultant", rows)


def methods(connection: Connection, case: Case) -> Section:
    group, units, found = connection.group, connection.units, list(case.solutions.values())
    is_moment, bolts = not case.load.force, isinstance(group, BoltGroup)
    rows = (
        [(f"C', {units.length}" if is_moment else "C", *(num(one.c, 4) for one in found))]
        if bolts
        else []
    )
    if connection.rated or not bolts:
        rows.append(
            (
                f"Capacity, {_force_unit(connection, is_moment)}",
                *(num(one.capacity) for one in found),
            )
        )
    if connection.loaded:
        needed = f"Strength needed per {_unit_of_strength(connection)}, {units.force}"
        rows.append(
            ("Demand / capacity" if connection.rated else needed, *(num(one.dcr) for one in found))
        )
    rows.append((f"Center, {units.length}", *(pair(one.center) for one in found)))
    notes = []
    if case.ic_over_elastic:
        notes.append(f"IC capacity / elastic capacity = {num(case.ic_over_elastic)}.")
    if connection.loaded and (worst := worst_elastic_force(case)):
        notes.append(f"Elastic force on the worst bolt at this load: {num(worst)} {units.force}.")
    if isinstance(group, BoltGroup) and np.ptp(group.strengths):
        notes.append("The bolts differ, so C is in terms of their mean strength.")
    notes += [wording.CONCENTRIC] if bolts and found[0].center is None else []
    notes += [] if bolts else ["The IC method's curve is a bolt's, and is not applied here."]
    header = ("", *(SHORT_NAMES[one.method] for one in found))
    return Section(
        f"Case {case.name}: the methods", rows, header, [*notes, *_reading(case), PLASTIC_LIMIT]
    )


def worst_elastic_force(case: Case) -> float | None:
    elastic = case.solutions["elastic"]
    return (
        None if elastic.forces is None else float(np.hypot(*elastic.forces.T).max() * elastic.dcr)
    )


def _reading(case: Case) -> list[str]:
    if (reading := case.reading) is None:
        return []
    table = f"This is the pattern of the Manual's {manual.describe(reading.number)}".rstrip(".")
    if reading.c is None:
        return [f"{table}. The load is outside that table."]
    pages = " and ".join(f"{angle:g}" for angle in reading.pages)
    how = (
        f"the {pages}-degree page"
        if len(reading.pages) == 1
        else f"the lesser of the {pages} degree pages"
    )
    return [
        f"{table}. Interpolating in ex on {how} gives C = {num(reading.c)}, against "
        f"{num(case.solutions['ic'].c)} exactly."
    ]


def bolt_table(connection: Connection, case: Case) -> Iterator[Section]:
    """The forces by the method that governs, and their equilibrium."""
    group, units, solution = connection.group, connection.units, case.solutions[connection.method]
    if not isinstance(group, BoltGroup) or solution.forces is None:
        return
    forces, name = solution.forces, SHORT_NAMES[solution.method]
    columns = {"x": group.xy[:, 0], "y": group.xy[:, 1]}
    if solution.center is not None:
        columns["Distance"] = distance = np.hypot(*(group.xy - solution.center).T)
        if solution.method == "ic":
            columns["Slip, in."] = curve.MAX_DEFORMATION * distance / distance.max()
    columns |= {
        "Fx": forces[:, 0],
        "Fy": forces[:, 1],
        "F": np.hypot(*forces.T),
        "F / strength": np.hypot(*forces.T) / group.strengths,
    }
    rows = [
        (
            str(i + 1),
            *(f"{round(value, 3) + 0.0:.3f}" if abs(value) < 1e9 else num(value) for value in row),
        )
        for i, row in enumerate(zip(*columns.values(), strict=True))
    ]
    unit = units.force if connection.rated else "bolt strengths"
    yield Section(
        f"Case {case.name}: forces on the bolts at the {name} capacity, in {unit}",
        rows,
        ("Bolt", *columns),
    )

    moment = math.fsum(group.offsets[:, 0] * forces[:, 1] - group.offsets[:, 1] * forces[:, 0])
    sums = {
        "Fx": (forces[:, 0].sum(), case.load.px),
        "Fy": (forces[:, 1].sum(), case.load.py),
        "M about the centroid": (moment, case.moment),
    }
    checks = [
        (
            f"Sum of {what}",
            num(round(bolts, 5)),
            num(round(solution.factor * load, 5)),
            f"{bolts - solution.factor * load:.1e}",
        )
        for what, (bolts, load) in sums.items()
    ]
    yield Section(
        f"Case {case.name}: equilibrium",
        checks,
        ("", "Bolts", f"Load x {num(solution.factor, 4)}", "Difference"),
    )


def brandt_sections(case: Case, found: Brandt, steps: bool) -> Iterator[Section]:
    rows = [("Elastic center", pair(found.center)), ("Ce", num(found.ce))]
    notes = [] if found.steps else ["A concentric load has no center to iterate on."]
    if found.steps:
        first = ", ".join(num(step.cu) for step in found.steps[:6]) + ", ..." * (
            len(found.steps) > 6
        )
        rows += (
            [("Cu by steps", first), ("h-squared extrapolation", num(found.extrapolated, 4))]
            if steps
            else []
        )
        state = "settles" if found.settled else "DOES NOT SETTLE"
        count = wording.many(len(found.steps), "step")
        notes.append(
            f"His iteration {state}: Cu = {num(found.steps[-1].cu)} after {count}. The converged "
            f"answer is {num(found.c, 6)}."
        )
    yield Section(f"Case {case.name}: Brandt's procedure", rows, notes=notes)
    for i, step in enumerate(found.steps if steps else (), start=1):
        table = np.column_stack(
            [
                step.offsets,
                step.distances,
                step.deformations,
                step.fractions,
                step.moments,
                step.reactions,
            ]
        ).round(4)
        body = [
            (str(bolt + 1), *(num(value, 4) for value in row)) for bolt, row in enumerate(table)
        ]
        total = (
            "Sum",
            *[""] * 5,
            *(
                num(round(value, 4), 4)
                for value in (step.moments.sum(), *step.reactions.sum(axis=0))
            ),
        )
        result = (
            f"Mp = {num(step.load_moment)}; Cu = sum M / |Mp| = {num(step.cu)}; "
            f"unbalanced force {pair(step.unbalanced)}, F = {num(step.unbalanced_force)}."
        )
        header = ("Bolt", "dx", "dy", "d", "Slip, in.", "R/Rult", "M", "Rx", "Ry")
        yield Section(
            f"Brandt's step {i}: center {pair(step.center)}, reactions to a unit load",
            [*body, total],
            header,
            [result],
        )


def abolitz(analysis: Analysis) -> Iterator[Section]:
    if (pure := analysis.plastic) is not None:
        connection = analysis.connection
        rows = [
            (f"Center of pure rotation, {connection.units.length}", pair(pure.center)),
            (f"F0, {_force_unit(connection)}", num(pure.f0)),
            (f"M0, {_force_unit(connection, True)}", num(pure.m0)),
            (
                "k = M0 / (D F0)",
                f"{num(pure.k)} with D = {num(pure.diagonal)} {connection.units.length}",
            ),
        ]
        yield Section("Abolitz's plastic constants", rows, notes=[PLASTIC_LIMIT])


def overview(analysis: Analysis) -> Iterator[Section]:
    """The load cases side by side, where there are several."""
    if len(analysis.cases) > 1:
        governing = analysis.governing
        rows = [
            (
                case.name + " (governs)" * (case is governing),
                *(num(one.dcr) for one in case.solutions.values()),
            )
            for case in analysis.cases
        ]
        title = "Demand / capacity" if analysis.connection.rated else "Strength needed"
        header = ("Case", *(SHORT_NAMES[method] for method in governing.solutions))
        yield Section(f"{title} in each case", rows, header, [PLASTIC_LIMIT])


def verdict(analysis: Analysis) -> str:
    connection, state = analysis.connection, "OVERLOADED" if analysis.overloaded else "OK"
    if analysis.bracket:
        case = analysis.bracket.governing
        prying = "" if case.prying else " Prying is NOT checked."
        return (
            f"{state}: Case {'I' * analysis.bracket.governing_case} governs, by "
            f"{case.limit_state}. The greatest load is {num(case.capacity, 2)} "
            f"{connection.units.force}; demand / capacity = {num(case.dcr)}.{prying}"
        )
    solution, method = (
        analysis.governing.solutions[connection.method],
        "IC" if connection.method == "ic" else connection.method,
    )
    governs = f"Case {analysis.governing.name} governs. " if len(analysis.cases) > 1 else ""
    limit = f" {PLASTIC_LIMIT}" if connection.method == "plastic" else ""
    if analysis.dcr is not None:
        return (
            f"{state}: {governs}Demand / capacity = {num(analysis.dcr)} by the {method} "
            f"method.{limit}"
        )
    if connection.loaded:
        needed = f"{num(solution.dcr)} {connection.units.force} per {_unit_of_strength(connection)}"
        return f"{governs}No strength is given. The {method} method needs {needed}.{limit}"
    return f"C = {num(solution.c, 4)} by the {method} method.{limit}"


def case_sections(analysis: Analysis, case: Case, steps: bool, bolts: bool) -> Iterator[Section]:
    yield resultant(analysis.connection, case)
    yield methods(analysis.connection, case)
    if bolts:
        yield from bolt_table(analysis.connection, case)
    if case.brandt:
        yield from brandt_sections(case, case.brandt, steps)
