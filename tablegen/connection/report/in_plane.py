"""The sections and the JSON that every connection under in-plane loads has."""

import math
from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Any, TypeVar

from tablegen import solvers
from tablegen.aisc.notes import CONCENTRIC, METHOD_NAMES, PLASTIC_LIMIT
from tablegen.connection.in_plane import Case, InPlane
from tablegen.connection.report.report import Report
from tablegen.connection.understood import a_load, the_upward_cases
from tablegen.files.listing import Listing, num, pair
from tablegen.model.numbers import plain
from tablegen.model.wording import many, sentence

if TYPE_CHECKING:
    from tablegen.solvers.abolitz import Interaction

C = TypeVar("C", bound=InPlane)
MOST_CASES_IN_FULL = 5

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


def _force_unit(connection: InPlane, moment: bool = False) -> str:
    units = connection.units
    if connection.rated:
        return units.moment if moment else units.force
    return f"{units.length} x strength" if moment else "x strength"


def spread_rows(connection: InPlane, size: str, power: int) -> list[tuple[str, str]]:
    """Describes a weld or an area. `size` labels its length or area, and J is a length to
    `power`.
    """
    group, units = connection.group, connection.units
    strength = f"{plain(group.strength)} {units.force}" if connection.rated else "not given"
    return [
        (size, f"{plain(group.size)} {units.length}{'^2' * (power - 3)}"),
        ("Centroid", pair(group.centroid)),
        ("Polar moment J", f"{plain(group.polar_moment)} {units.length}^{power}"),
        (f"Strength of a {connection.ELEMENT}", strength),
    ]


def load_rows(connection: InPlane) -> Iterator[tuple[str, str]]:
    """Describes each of the loads that make up the case that governs."""
    units, name = connection.units, connection.governing.name
    given = [load for case, load in connection.loads.given if case == name]
    for i, load in enumerate(given[:MOST_CASES_IN_FULL], 1):
        yield f"Load {i}" if given[1:] else "Load", a_load(load, units, connection.loads.sized)
    if more := given[MOST_CASES_IN_FULL:]:
        yield "", f"and {many(len(more), 'other')}"


def resultant(connection: InPlane, case: Case) -> Listing:
    units, load, (ex, angle) = connection.units, case.load, case.cell
    rows = [(f"Moment about the centroid, {units.moment}", num(case.moment))]
    if load.force:
        cell = f"ex = {num(ex)} {units.length}, angle = {num(angle, 2)} degrees"
        cell += ", upward" if load.py > 0 else ""
        rows = [
            (f"Resultant P, {units.force}", f"{num(load.force)}  {pair((load.px, load.py))}"),
            *rows,
            (f"Eccentricity, {units.length}", num(case.eccentricity)),
            ("As a table cell", "none: the load is horizontal" if ex is None else cell),
        ]
    return Listing(f"Case {case.name}: the resultant", rows)


def methods(report: "InPlaneReport[Any]", case: Case) -> Listing:
    connection = report.connection
    solutions = case.solutions.values()
    rows = report.method_rows(case)
    units = connection.units
    if connection.rated or case.solutions["elastic"].forces is None:
        unit = _force_unit(connection, moment=not case.load.force)
        rows.append((f"Capacity, {unit}", *(num(solution.capacity) for solution in solutions)))
    if connection.loads.sized:
        needed = f"Strength needed per {connection.ELEMENT}, {units.force}"
        rows.append(
            (
                "Demand / capacity" if connection.rated else needed,
                *(num(solution.dcr) for solution in solutions),
            )
        )
    if case.load.is_in_plane:
        rows.append((f"Center, {units.length}", *(pair(solution.center) for solution in solutions)))
    notes = [*report.method_notes(case), *[PLASTIC_LIMIT] * ("plastic" in case.solutions)]
    if case.ic_over_elastic:
        notes.insert(0, f"IC capacity / elastic capacity = {num(case.ic_over_elastic)}.")
    header = ("", *(SHORT_NAMES[method] for method in case.solutions))
    return Listing(f"Case {case.name}: the methods", rows, header, notes)


def abolitz(connection: InPlane) -> Listing:
    pure, length = connection.plastic, connection.units.length
    rows = [
        (f"Center of pure rotation, {length}", pair(pure.center)),
        (f"F0, {_force_unit(connection)}", num(pure.f0)),
        (f"M0, {_force_unit(connection, True)}", num(pure.m0)),
        ("k = M0 / (D F0)", f"{num(pure.k)} with D = {num(pure.diagonal)} {length}"),
    ]
    return Listing("Abolitz's plastic constants", rows, notes=[PLASTIC_LIMIT])


def overview(connection: InPlane, by_each_method: bool, most: int | None = None) -> Listing:
    """Lists the cases, worst first, each with its load as it was understood."""
    units, cases = connection.units, connection.loads.cases
    ratios = connection.case_ratios
    force, moment = units.force, units.moment
    header = ["Case", f"Px, {force}", f"Py, {force}", f"M, {moment}"]
    notes = ["x is to the right, y is up, and M is counterclockwise about the centroid."]
    is_in_plane = all(load.is_in_plane for load in cases.values())
    if not is_in_plane:
        header += ["Pz", "Mx", "My"]
        notes.append("Pz pulls, and Mx and My are right-handed.")

    def results(name: str) -> list[str]:
        if not by_each_method:
            method = [] if is_in_plane else [SHORT_NAMES[connection.method_in(name)]]
            return [num(ratios.get(name, 0)), *method]
        methods = connection.methods_in(name) if name in ratios else ()
        return [
            num(connection.ratio(name, method)) if method in methods else "-"
            for method in connection.METHODS
        ]

    rows = []
    for name in sorted(cases, key=lambda name: -ratios.get(name, 0))[:most]:
        load = cases[name]
        sizes = [load.px, load.py, solvers.centroidal_moment(connection.group, load)]
        sizes += [] if is_in_plane else [load.pz, *load.tilting_about(connection.group.centroid)]
        rows.append((name, *map(num, sizes), *results(name)))
    if by_each_method:
        header += [SHORT_NAMES[method] for method in connection.METHODS]
    else:
        header += (
            [f"Result, {SHORT_NAMES[connection.method]}"] if is_in_plane else ["Result", "Method"]
        )
    if len(rows) < len(cases):
        notes.append(f"--steps, --report and --json give all {len(cases):,}.")
    title = "Demand / capacity" if connection.rated else "Strength needed"
    return Listing(f"{title} in each case, worst first", rows, tuple(header), notes)


def _case_json(connection: InPlane, case: Case) -> dict[str, Any]:
    load = case.load
    ex, angle = case.cell
    methods = connection.methods_in(case.name)
    mx, my = load.tilting_about(connection.group.centroid)
    return {
        "name": case.name,
        "method": connection.method_in(case.name),
        "load": {
            "px": load.px, "py": load.py, "p": load.force, "moment": case.moment,
            "eccentricity": case.eccentricity, "ex": ex, "angle": angle,
            "pz": load.pz, "mx": mx, "my": my,
        },
        **dict.fromkeys(SHORT_NAMES),
        **{method: _method_json(connection, case, method) for method in methods},
        "ic_over_elastic": case.ic_over_elastic,
        **dict.fromkeys(_BOLTS_KEYS),
    }  # fmt: skip


def _method_json(connection: InPlane, case: Case, method: str) -> dict[str, Any]:
    record: dict[str, Any] = dict.fromkeys(_METHOD_KEYS)
    if connection.loads.sized:
        record["dcr" if connection.rated else "required_strength"] = case.dcr(method)
    if solution := case.solutions.get(method):
        record |= {
            "center": solution.center,
            "forces": solution.forces,
            "residual": solution.residual,
        }
        if solution.forces is not None and connection.loads.sized:
            record["applied_forces"] = solution.forces * solution.dcr
            record["applied_forces_note"] = "exact" if method == "elastic" else SCALED
        if connection.rated:
            record["capacity"] = solution.capacity
        record["c"] = connection.coefficient(case, method)
        if method == "plastic":
            record["note"] = PLASTIC_LIMIT
        elif method == "ic" and solution.center is None and solution.forces is not None:
            record["note"] = CONCENTRIC
    return record


class InPlaneReport(Report[C]):
    def verdict(self) -> str:
        connection, case = self.connection, self.connection.governing
        solution = case.solutions[connection.governing_method]
        method = in_a_sentence(solution.method)
        governs = f"Case {case.name} governs. " if self.case_name else ""
        warned = "" if connection.verdict.status else connection.verdict.counted
        if connection.dcr is not None:
            ratio = f"Demand / capacity = {num(connection.dcr)}"
            text = f"{governs}{ratio} by the {method} method."
            if case.load.is_in_plane and not case.moment:
                text += " The load is concentric."
        elif connection.loads.sized:
            needed = f"{num(solution.dcr)} {self.units.force} per {connection.ELEMENT}"
            text = f"{governs}No strength is given{warned}. The {method} method needs {needed}."
        else:
            c = connection.coefficient(case, solution.method)
            symbol = "C" if c else "Capacity / strength"
            text = f"{symbol} = {num(c or solution.c, 4)} by the {method} method{warned}."
        opening = f"{self.state}: " if connection.verdict.status else ""
        return opening + " ".join([text, *self.advice()])

    def coefficient(self) -> str:
        connection, case = self.connection, self.connection.governing
        method = connection.governing_method
        by = f"by the {in_a_sentence(method)} method"
        if c := connection.coefficient(case, method):
            unit = "" if case.load.force else f" {self.units.length}"
            return f"{'C' if case.load.force else 'C′'} = {num(c)}{unit} {by}."
        effective = num(case.solutions[method].c)
        return f"The capacity is {effective} times the strength of a {connection.ELEMENT}, {by}."

    def understood(self) -> Iterator[str]:
        yield from the_upward_cases(self.connection.loads.acting)
        if self.connection.dcr is None:  # no verdict shows whether a guess matters
            yield from (sentence(guess.assumed) for guess in self.connection.loads.guesses)

    def advice(self) -> Iterator[str]:
        """Gives the sentences that follow the verdict."""
        if self.connection.method == "plastic":
            yield PLASTIC_LIMIT

    @property
    def governing_name(self) -> str:
        return self.connection.governing_name

    @property
    def case_name(self) -> str:
        connection = self.connection
        return f"case {connection.governing.name}" if len(connection.loads.cases) > 1 else ""

    def inputs(self) -> Listing:
        connection = self.connection
        method = (
            "Method",
            f"{METHOD_NAMES[connection.governing_method]}, {connection.design}".removesuffix(
                ", None"
            ),
        )
        return Listing("Inputs", [*self.group_rows(), *load_rows(connection), method])

    def cases(self, most: int | None = None) -> Iterator[Listing]:
        if self.case_name:
            yield overview(self.connection, by_each_method=False, most=most)

    def appendix(self, steps: bool) -> Iterator[Listing]:
        connection = self.connection
        if self.case_name:
            yield overview(connection, by_each_method=True)
        is_few = len(connection.loads.cases) <= MOST_CASES_IN_FULL
        for case in connection.cases if is_few else [connection.governing]:
            if case.solutions:
                yield self.resultant(case)
                yield methods(self, case)
                yield from self.by_hand(case, steps)
        if any(load.is_in_plane for load in connection.loads.acting.values()):
            yield abolitz(connection)

    def resultant(self, case: Case) -> Listing:
        return resultant(self.connection, case)

    def results(self, steps: bool) -> dict[str, Any]:
        connection = self.connection
        group, pure = connection.group, connection.plastic
        cases = [
            _case_json(connection, case) | self.case_json(case, steps) for case in connection.cases
        ]
        return {
            "group": {"xy": None, "centroid": group.centroid, "polar_moment": group.polar_moment},
            "bolt": None,
            "method": connection.governing_method,
            "governing": connection.governing.name,
            "cases": cases,
            "pure_rotation": {**asdict(pure), "k": pure.k, "note": PLASTIC_LIMIT},
        }

    def interaction_curves(self) -> "list[Interaction]":
        """Gives a curve by each method, for the governing load's direction."""
        connection, curves = self.connection, []
        load = connection.governing.load
        group = connection.group_in(connection.governing.name, connection.method)
        for method in connection.METHODS:
            # A curve's moment is clockwise, so a load that turns the other way is reversed.
            sign = 1 if load.moment_about(solvers.pure_rotation(group, method).center) > 0 else -1
            angle = math.degrees(math.atan2(sign * load.px, sign * load.py)) if load.force else 0
            curves.append(solvers.interaction(group, angle + 0.0, method))
        return curves

    @abstractmethod
    def group_rows(self) -> list[tuple[str, str]]:
        """Describes the group, for the table of inputs."""

    def method_rows(self, case: Case) -> list[tuple[str, ...]]:
        """Gives the rows that open the table of the methods."""
        return []

    def method_notes(self, case: Case) -> Iterator[str]:
        yield from ()

    def by_hand(self, case: Case, steps: bool) -> Iterator[Listing]:
        """Gives any procedure by which a case may be solved by hand."""
        yield from ()

    def case_json(self, case: Case, steps: bool) -> dict[str, Any]:
        return {}
