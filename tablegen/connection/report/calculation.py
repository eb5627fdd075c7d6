"""The calculation of a group under in-plane loads, as sections."""

from collections.abc import Iterator

import numpy as np

from tablegen.aisc import manual
from tablegen.connection.analysis import Analysis, Case
from tablegen.connection.file import Connection
from tablegen.connection.report.brandt import brandt_sections
from tablegen.connection.report.sections import Section, fixed, num, pair
from tablegen.model.continuous import Weld
from tablegen.model.group import BoltGroup
from tablegen.solvers.bolts import curve
from tablegen.tables import wording

SHORT_NAMES = {"ic": "IC", "elastic": "Elastic", "plastic": "Plastic"}


def _unit_of_strength(connection: Connection) -> str:
    if isinstance(connection.group, BoltGroup):
        return "bolt"
    return "unit length" if isinstance(connection.group, Weld) else "unit area"


def _force_unit(connection: Connection, moment: bool = False) -> str:
    units = connection.units
    if connection.rated:
        return units.moment if moment else units.force
    return f"{units.length} x strength" if moment else "x strength"


def inputs(analysis: Analysis) -> Section:
    connection, rating = analysis.connection, analysis.strength
    group, units = connection.group, connection.units
    notes = list(connection.notes)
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
    if connection.bolt and rating:
        rows += [
            (
                "Bolt",
                connection.bolt.label + (f", {connection.design}" if connection.design else ""),
            )
        ]
        rows += [(f"  {name}, {units.force}", num(value)) for name, value in rating.checked.items()]
        strength = f"{num(rating.value)} ({rating.limit_state} governs)"
        notes += [] if connection.bracket else [wording.not_checked(rating.unchecked)]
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
    if connection.loaded and isinstance(group, BoltGroup):
        worst, force = worst_elastic_bolt(group, case)
        which = ""
        if np.ptp(group.strengths):
            which = f", on bolt {worst + 1}, whose strength is {num(group.strengths[worst])}"
        notes.append(
            f"Elastic force on the worst bolt at this load: {num(force)} {units.force}{which}."
        )
    if len({rating.value for rating in connection.strengths.values()}) > 1:
        rating = connection.strengths[case.name]
        notes.append(
            f"One bolt in this case: {num(rating.value)} {units.force}, by {rating.limit_state}."
        )
    if isinstance(group, BoltGroup) and np.ptp(group.strengths):
        notes.append("The bolts differ, so C is in terms of their mean strength.")
    notes += [wording.CONCENTRIC] if bolts and found[0].center is None else []
    notes += [] if bolts else ["The IC method's curve is a bolt's, and is not applied here."]
    header = ("", *(SHORT_NAMES[one.method] for one in found))
    return Section(
        f"Case {case.name}: the methods",
        rows,
        header,
        [*notes, *_reading(case), wording.PLASTIC_LIMIT],
    )


def worst_elastic_bolt(group: BoltGroup, case: Case) -> tuple[int, float]:
    """The bolt nearest to its own strength by the elastic method, and its force at this load."""
    elastic = case.solutions["elastic"]
    assert elastic.forces is not None
    forces = np.hypot(*elastic.forces.T)
    worst = int((forces / group.strengths).argmax())
    return worst, float(forces[worst] * elastic.dcr)


def _reading(case: Case) -> list[str]:
    if (reading := case.reading) is None:
        return []
    table = wording.sentence(
        f"This is the pattern of the Manual's {manual.describe(reading.number)}"
    )
    if reading.c is None:
        return [f"{table} The load is outside that table."]
    pages = " and ".join(f"{angle:g}" for angle in reading.pages)
    how = (
        f"the {pages}-degree page"
        if len(reading.pages) == 1
        else f"the lesser of the {pages} degree pages"
    )
    return [
        f"{table} Interpolating in ex on {how} gives C = {num(reading.c)}, against "
        f"{num(case.solutions['ic'].c)} exactly."
    ]


def bolt_table(connection: Connection, group: BoltGroup, case: Case) -> Section:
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
    title = f"forces on the bolts at the {_in_a_sentence(solution.method)} capacity, in {unit}"
    return Section(f"Case {case.name}: {title}", rows, ("Bolt", *columns))


def equilibrium(connection: Connection, group: BoltGroup, case: Case) -> Section:
    solution = case.solutions[connection.method]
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


def _in_a_sentence(method: str) -> str:
    return "IC" if method == "ic" else method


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
        yield Section("Abolitz's plastic constants", rows, notes=[wording.PLASTIC_LIMIT])


def overview(analysis: Analysis) -> Iterator[Section]:
    """The load cases side by side, where there are several."""
    if len(analysis.cases) > 1:
        governing = analysis.governing
        rows = [
            (
                case.name + " (governs)" * (case is governing),
                *(num(case.dcr(method)) for method in governing.solutions),
            )
            for case in analysis.cases
        ]
        title = "Demand / capacity" if analysis.connection.rated else "Strength needed"
        header = ("Case", *(SHORT_NAMES[method] for method in governing.solutions))
        yield Section(f"{title} in each case", rows, header, [wording.PLASTIC_LIMIT])


def verdict(analysis: Analysis) -> str:
    connection, state = analysis.connection, "OVERLOADED" if analysis.overloaded else "OK"
    warned = wording.with_warnings(connection.cautions)
    state += warned
    if analysis.bracket:
        case, prying = analysis.bracket.governing, " Prying is NOT checked."
        if case.prying:
            prying = (
                f" Prying takes p = {num(analysis.bracket.tributary)} {connection.units.length}"
            )
        return (
            f"{state}: Case {'I' * analysis.bracket.governing_case} governs, by "
            f"{case.limit_state}. The greatest load is {num(case.capacity, 2)} "
            f"{connection.units.force}; demand / capacity = {num(case.dcr)}.{prying}"
        )
    solution = analysis.governing.solutions[connection.method]
    method = _in_a_sentence(connection.method)
    governs = f"Case {analysis.governing.name} governs. " if len(analysis.cases) > 1 else ""
    limit = f" {wording.PLASTIC_LIMIT}" if connection.method == "plastic" else ""
    if analysis.overloaded and solution.center is None and analysis.governing.dcr("elastic") <= 1:
        limit = (
            " The load is concentric, and the bolts at their full strength would carry it: the IC "
            'method gives each only 0.9815 of that. For the full strength, use method = "elastic".'
        )
    if analysis.dcr is not None:
        return (
            f"{state}: {governs}Demand / capacity = {num(analysis.dcr)} by the {method} "
            f"method.{limit}"
        )
    if connection.loaded:
        needed = f"{num(solution.dcr)} {connection.units.force} per {_unit_of_strength(connection)}"
        return f"{governs}No strength is given{warned}. The {method} method needs {needed}.{limit}"
    symbol = "C" if isinstance(connection.group, BoltGroup) else "Capacity / strength"
    return f"{symbol} = {num(solution.c, 4)} by the {method} method{warned}.{limit}"


def case_sections(analysis: Analysis, case: Case, steps: bool, bolts: bool) -> Iterator[Section]:
    if not case.solutions:
        yield Section(f"Case {case.name}: no load", [("Demand / capacity", num(0))])
        return
    yield resultant(analysis.connection, case)
    yield methods(analysis.connection, case)
    if bolts and isinstance(group := analysis.connection.group_in(case.name), BoltGroup):
        yield bolt_table(analysis.connection, group, case)
        yield equilibrium(analysis.connection, group, case)
    if case.brandt:
        yield from brandt_sections(case.name, case.brandt, steps)
