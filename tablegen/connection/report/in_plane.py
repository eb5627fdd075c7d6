"""The sections and the JSON that every connection under in-plane loads has."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from tablegen.aisc.notes import CONCENTRIC, PLASTIC_LIMIT
from tablegen.connection.report.sections import Section, num, pair

if TYPE_CHECKING:
    from tablegen.connection.kinds.in_plane import Case, InPlane

SHORT_NAMES = {"ic": "IC", "elastic": "Elastic", "plastic": "Plastic"}
SCALED = "scaled from the forces at capacity"
_METHOD_KEYS = (
    "applied_forces",
    "applied_forces_note",
    "c",
    "capacity",
    "dcr",
    "required_strength",
    "center",
    "forces",
    "residual",
    "note",
)
_BOLTS_KEYS = ("worst_elastic_force", "worst_elastic_bolt", "table", "brandt", "bolts")


def in_a_sentence(method: str) -> str:
    return "IC" if method == "ic" else method


def _force_unit(connection: "InPlane", moment: bool = False) -> str:
    units = connection.units
    if connection.rated:
        return units.moment if moment else units.force
    return f"{units.length} x strength" if moment else "x strength"


def spread_group(connection: "InPlane", size: str, power: int) -> Section:
    """A weld or an area. `size` labels its length or area, and J is in lengths to `power`."""
    group, units = connection.group, connection.units
    strength = num(group.strength) if connection.rated else "not given"
    rows = [
        (size, num(group.size)),
        (f"Centroid, {units.length}", pair(group.centroid)),
        (f"Polar moment J, {units.length}^{power}", num(group.polar_moment)),
        (f"Strength of one {connection.ELEMENT}, {units.force}", strength),
    ]
    return Section("The group", rows, notes=connection.notes)


def loads(connection: "InPlane") -> Section:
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
        for case, load in connection.loads.given
    ]
    note = "x is to the right, y is up, and moments are counterclockwise."
    if not connection.loads.sized:
        note += " The load has unit size."
    return Section("The loads", rows, header, [note])


def resultant(connection: "InPlane", case: "Case") -> Section:
    units, load, (ex, angle) = connection.units, case.load, case.cell
    rows = [(f"Moment about the centroid, {units.moment}", num(case.moment))]
    if load.force:
        cell = f"ex = {num(ex)} {units.length}, angle = {num(angle, 2)} degrees"
        rows = [
            (f"Resultant P, {units.force}", f"{num(load.force)}  {pair((load.px, load.py))}"),
            *rows,
            (f"Eccentricity, {units.length}", num(case.eccentricity)),
            ("As a table cell", "none: the load is horizontal" if ex is None else cell),
        ]
    return Section(f"Case {case.name}: the resultant", rows)


def methods(connection: "InPlane", case: "Case") -> Section:
    units, found, rows = connection.units, case.solutions.values(), connection.method_rows(case)
    if connection.rated or case.solutions["elastic"].forces is None:
        unit = _force_unit(connection, moment=not case.load.force)
        rows.append((f"Capacity, {unit}", *(num(one.capacity) for one in found)))
    if connection.loads.sized:
        needed = f"Strength needed per {connection.ELEMENT}, {units.force}"
        rows.append(
            ("Demand / capacity" if connection.rated else needed, *(num(one.dcr) for one in found))
        )
    rows.append((f"Center, {units.length}", *(pair(one.center) for one in found)))
    notes = [*connection.method_notes(case), PLASTIC_LIMIT]
    if case.ic_over_elastic:
        notes.insert(0, f"IC capacity / elastic capacity = {num(case.ic_over_elastic)}.")
    header = ("", *(SHORT_NAMES[method] for method in case.solutions))
    return Section(f"Case {case.name}: the methods", rows, header, notes)


def abolitz(connection: "InPlane") -> Section:
    pure, length = connection.plastic, connection.units.length
    rows = [
        (f"Center of pure rotation, {length}", pair(pure.center)),
        (f"F0, {_force_unit(connection)}", num(pure.f0)),
        (f"M0, {_force_unit(connection, True)}", num(pure.m0)),
        ("k = M0 / (D F0)", f"{num(pure.k)} with D = {num(pure.diagonal)} {length}"),
    ]
    return Section("Abolitz's plastic constants", rows, notes=[PLASTIC_LIMIT])


def overview(connection: "InPlane") -> Iterator[Section]:
    """The load cases side by side, where there are several."""
    if len(connection.cases) > 1:
        rows = []
        for case in connection.cases:
            name = f"{case.name} (governs)" if case is connection.governing else case.name
            rows.append((name, *(num(case.dcr(method)) for method in connection.METHODS)))
        title = "Demand / capacity" if connection.rated else "Strength needed"
        header = ("Case", *(SHORT_NAMES[method] for method in connection.METHODS))
        yield Section(f"{title} in each case", rows, header, [PLASTIC_LIMIT])


def summary(connection: "InPlane") -> Section:
    """Many cases, each with its load as it was understood."""
    units, rows = connection.units, []
    for case in sorted(connection.cases, key=lambda case: -case.dcr(connection.method)):
        results = (num(case.dcr(method)) for method in connection.METHODS)
        rows.append((case.name, num(case.load.px), num(case.load.py), num(case.moment), *results))
    header = "Case", f"Px, {units.force}", f"Py, {units.force}", f"M, {units.moment}"
    title = "Demand / capacity" if connection.rated else "Strength needed"
    note = (
        "x is to the right, y is up, and M is counterclockwise about the centroid. The calculation "
        "that follows is the first case's."
    )
    methods = (SHORT_NAMES[method] for method in connection.METHODS)
    return Section(f"{title} in each case, worst first", rows, (*header, *methods), [note])


def as_json(connection: "InPlane", steps: bool) -> dict[str, Any]:
    group, pure = connection.group, connection.plastic
    return {
        "group": {"xy": None, "centroid": group.centroid, "polar_moment": group.polar_moment},
        "bolt": None,
        "method": connection.method,
        "governing": connection.governing.name,
        "cases": [_case_json(connection, case, steps) for case in connection.cases],
        "pure_rotation": {**asdict(pure), "k": pure.k, "note": PLASTIC_LIMIT},
    }


def _case_json(connection: "InPlane", case: "Case", steps: bool) -> dict[str, Any]:
    load, (ex, angle) = case.load, case.cell
    found = {
        "name": case.name,
        "load": {
            "px": load.px, "py": load.py, "p": load.force, "moment": case.moment,
            "eccentricity": case.eccentricity, "ex": ex, "angle": angle,
        },
        **dict.fromkeys(SHORT_NAMES),
        **{method: _method_json(connection, case, method) for method in connection.METHODS},
        "ic_over_elastic": case.ic_over_elastic,
        **dict.fromkeys(_BOLTS_KEYS),
    }  # fmt: skip
    return found | connection.case_json(case, steps)


def _method_json(connection: "InPlane", case: "Case", method: str) -> dict[str, Any]:
    found: dict[str, Any] = dict.fromkeys(_METHOD_KEYS)
    if connection.loads.sized:
        found["dcr" if connection.rated else "required_strength"] = case.dcr(method)
    if solution := case.solutions.get(method):
        found |= {
            "center": solution.center,
            "forces": solution.forces,
            "residual": solution.residual,
        }
        if solution.forces is not None and connection.loads.sized:
            found["applied_forces"] = solution.forces * solution.dcr
            found["applied_forces_note"] = "exact" if method == "elastic" else SCALED
        if connection.rated:
            found["capacity"] = solution.capacity
        found["c"] = connection.coefficient(case, method)
        if method == "plastic":
            found["note"] = PLASTIC_LIMIT
        elif method == "ic" and solution.center is None and solution.forces is not None:
            found["note"] = CONCENTRIC
    return found
