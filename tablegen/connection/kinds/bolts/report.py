"""The sections on a bolt group: its strength, its forces and their equilibrium."""

import math
from collections.abc import Iterator
from dataclasses import asdict
from functools import cached_property
from statistics import fmean
from typing import Any

import numpy as np

from tablegen import solvers
from tablegen.aisc import manual
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.notes import CONCENTRIC, gives_way
from tablegen.connection.connection import Connection
from tablegen.connection.in_plane import Case, InPlane
from tablegen.connection.kinds.bolts import manual_reading
from tablegen.connection.kinds.bolts.brandt import brandt_json, brandt_sections
from tablegen.connection.kinds.bolts.connection import BoltedConnection
from tablegen.connection.kinds.bolts.drawing import draw_bolts
from tablegen.connection.kinds.bolts.manual_reading import TableReading
from tablegen.connection.report.in_plane import SCALED, InPlaneReport, in_a_sentence
from tablegen.connection.understood import the_pushes
from tablegen.files.listing import Listing, fixed, num, pair
from tablegen.files.picture import Picture
from tablegen.files.view import Box
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array, plain
from tablegen.model.solution import AT_CAPACITY, Solution
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.bolts.one_bolt import BoltStrength
from tablegen.rating.bolts.pushes import Pushes
from tablegen.rating.bolts.words import bolt_rows, pattern_in_words, ply_rows, the_slots
from tablegen.solvers.bolts import curve

TEAROUT = {
    "along-force": "The forces are scaled together until one bolt reaches its strength.",
    "average": "The group has C times the mean of these strengths, each along the load.",
}


def bolt_table(
    connection: InPlane, group: BoltGroup, case: Case, has_own_strengths: bool
) -> Listing:
    """Lists the forces on the bolts, by the method that governs."""
    solution = case.solutions[connection.method]
    assert solution.forces is not None
    fx, fy = solution.forces.T
    columns = {"x": group.xy[:, 0], "y": group.xy[:, 1]}
    if solution.center is not None:
        columns["Distance"] = distance = np.hypot(*(group.xy - solution.center).T)
        if solution.method == "ic":
            columns["Slip, in."] = curve.MAX_DEFORMATION * distance / distance.max()
    force = np.hypot(fx, fy)
    columns |= {"Fx": fx, "Fy": fy, "F": force}
    columns |= {} if has_own_strengths else {"F / strength": force / group.strengths}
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
    return Listing(f"Case {case.name}: {title}", rows, ("Bolt", *columns), notes)


def pushes_json(bolt: Bolt, solution: Solution, rated: Pushes) -> list[dict[str, Any]]:
    assert solution.forces is not None
    return [
        {
            "force": math.hypot(*force),
            "direction": math.degrees(math.atan2(push.direction[1], push.direction[0])),
            "lc": push.clear if math.isfinite(push.clear) else None,
            "ply": bolt.ply_names[push.ply],
            "limit_state": push.limit_state,
            "strength": push.strength,
            "governs": i == rated.governing,
        }
        for i, (force, push) in enumerate(zip(solution.forces.tolist(), rated.bolts, strict=True))
    ]


def bolt_by_bolt(connection: InPlane, bolt: Bolt, case: Case, rated: Pushes) -> Listing:
    units = connection.units
    rows = [
        (
            f"{i} (governs)" if push["governs"] else str(i),
            num(push["force"]), num(push["direction"], 1), num(push["lc"]),
            push["ply"], push["limit_state"], num(push["strength"]),
            num(push["force"] / push["strength"]),
        )
        for i, push in enumerate(pushes_json(bolt, case.solutions[connection.method], rated), 1)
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
        TEAROUT[rated.rule],
    ]
    return Listing(
        f"Case {case.name}: each bolt's strength",
        rows,
        (*header, f"Strength, {units.force}", "F / strength"),
        notes,
    )


def shares_of_the_bolts(connection: BoltedConnection, case: Case, rated: Pushes) -> Listing:
    """Lists the evidence for the average rule: the forces behind C, and each bolt's strength."""
    assert connection.bolt is not None
    units, group = connection.units, BoltGroup(connection.group.xy)
    solution = solvers.solve(group, case.load, connection.method)
    assert solution.forces is not None
    rows = [
        (str(i), *map(fixed, (*place, *force)), num(push.strength), push.limit_state)
        for i, (place, force, push) in enumerate(
            zip(group.xy, solution.forces, rated.bolts, strict=True), 1
        )
    ]
    fx, fy = solution.forces.sum(axis=0)
    (x, y), mean = group.offsets.T, fmean(push.strength for push in rated.bolts)
    moment = x @ solution.forces[:, 1] - y @ solution.forces[:, 0]
    notes = [
        f"Fx and Fy are on bolts of strength 1. They add up to ({fixed(fx)}, {fixed(fy)}), which "
        f"is C = {num(solution.c)}, with a moment of {fixed(moment)} {units.length} about the "
        f"centroid. The group carries C times the mean of the strengths, {num(mean)} "
        f"{units.force}; by this rule no single bolt is held to its own."
    ]
    header = "Bolt", "x", "y", "Fx", "Fy", f"Strength, {units.force}", "Limit state"
    return Listing(f"Case {case.name}: the bolts", rows, header, notes)


def equilibrium(group: BoltGroup, case: Case, method: str) -> Listing:
    solution = case.solutions[method]
    assert solution.forces is not None
    (x, y), (fx, fy) = group.offsets.T, solution.forces.T
    sums = fx.sum(), fy.sum(), x @ fy - y @ fx
    carried = solution.factor * np.array([case.load.px, case.load.py, case.moment])
    rows = [
        (f"Sum of {what}", fixed(bolts), fixed(load))
        for what, bolts, load in zip(
            ("Fx", "Fy", "M about the centroid"), sums, carried, strict=True
        )
    ]
    header = ("", "Bolts", f"Load x {num(solution.factor, 4)}")
    return Listing(f"Case {case.name}: equilibrium", rows, header)


def forces_on_the_bolts(connection: BoltedConnection) -> Iterator[Listing]:
    """Gives the forces in the case that governs, and their equilibrium: the proof of C."""
    case = connection.governing
    group = connection.group_in(case.name, connection.method)
    rated = connection.pushes(case)
    if rated and rated.rule == "average":
        yield shares_of_the_bolts(connection, case, rated)
        return
    yield bolt_table(connection, group, case, has_own_strengths=bool(rated))
    yield equilibrium(group, case, connection.method)
    if connection.bolt and rated:
        yield bolt_by_bolt(connection, connection.bolt, case, rated)


def forces_within(
    whole: Connection, bolts: BoltedJoint, case: str, load: Array
) -> Iterator[Listing]:
    """Lists the bolt forces of a tab, angles or a bracket plate, under px, py and m."""
    common = {key: getattr(whole, key) for key in ("name", "inputs", "heading", "units", "keys")}
    return forces_on_the_bolts(BoltedConnection.under(bolts, case, load, **common))


def group_json(group: BoltGroup) -> dict[str, Any]:
    return {"xy": group.xy, "centroid": group.centroid, "polar_moment": group.polar_moment}


def as_json(group: BoltGroup, bolt_strength: BoltStrength | None) -> dict[str, Any]:
    return {
        "group": group_json(group),
        "bolt": {
            "strength": bolt_strength.value,
            "limit_state": bolt_strength.limit_state,
            **asdict(bolt_strength),
        }
        if bolt_strength
        else None,
    }


class BoltsReport(InPlaneReport[BoltedConnection]):
    @property
    def strength(self) -> BoltStrength | None:
        """One bolt's strength in the case that governs."""
        return self.connection.strength_in(self.connection.governing.name, self.connection.method)

    def advice(self) -> Iterator[str]:
        yield from super().advice()
        case = self.connection.governing
        if self.connection.overloaded and not case.moment and case.dcr("elastic") <= AT_CAPACITY:
            yield (
                "The bolts at their full strength would carry it: the IC method gives each only "
                "0.9815 of that. For the full strength, use "
                '`method = "elastic"`.'
            )

    def understood(self) -> Iterator[str]:
        yield from super().understood()
        connection, case = self.connection, self.connection.governing
        bolt = connection.bolt
        rating = connection.rating(connection.method)
        if bolt is None or rating is None:
            return
        situation = rating.bolt_under(connection.places[case.name]).situation
        if bolt.tearout == "average" and situation.along_force:
            yield gives_way(bolt)
        yield from the_slots(bolt, situation.vertical_load)
        yield from the_pushes(bolt, case.load.px, case.load.py)

    def group_rows(self) -> list[tuple[str, str]]:
        connection, unit = self.connection, self.units.force
        rows = [("Pattern", pattern_in_words(connection.group, self.units))]
        if np.abs(connection.group.centroid).max() > 1e-9:
            rows.append(("Centroid", pair(connection.group.centroid)))
        if connection.bolt:
            return [*rows, *bolt_rows(connection.bolt), *ply_rows(connection.bolt)]
        strength_range = " to ".join(
            map(plain, sorted({connection.group.strengths.min(), connection.group.strengths.max()}))
        )
        return [
            *rows,
            (
                "Strength of one bolt",
                f"{strength_range} {unit}" if connection.rated else "not given",
            ),
        ]

    def method_rows(self, case: Case) -> list[tuple[str, ...]]:
        symbol = "C" if case.load.force else f"C', {self.units.length}"
        return [(symbol, *(num(solution.c, 4) for solution in case.solutions.values()))]

    def _worst_elastic(self, case: Case) -> tuple[int, float]:
        """Gives the number of the bolt nearest to its own strength, and its force at this load."""
        elastic = case.solutions["elastic"]
        assert elastic.forces is not None
        forces = np.hypot(*elastic.forces.T)
        worst = int((forces / self.connection.group.strengths).argmax())
        return worst + 1, float(forces[worst] * elastic.dcr)

    def _reading(self, case: Case) -> TableReading | None:
        if not case.load.force:
            return None
        return manual_reading.read_table(self.connection.group, *case.cell, self.units.inch)

    @cached_property
    def _strength_varies(self) -> bool:
        rating = self.connection.rating(self.connection.method)
        return bool(rating and np.ptp(rating.one_bolt))

    def method_notes(self, case: Case) -> Iterator[str]:
        connection, unit, element = (
            self.connection,
            self.units.force,
            self.connection.group.strengths,
        )
        if connection.loads.sized:
            worst, force = self._worst_elastic(case)
            which = f", on bolt {worst}, whose strength is {num(element[worst - 1])}"
            said = f"Elastic force on the worst bolt at this load: {num(force)} {unit}"
            yield f"{said}{which if np.ptp(element) else ''}."
        if (self._strength_varies or connection.dcr is None) and (
            one_bolt := connection.strength_in(case.name, connection.method)
        ):
            yield f"One bolt in this case: {num(one_bolt.value)} {unit}, by {one_bolt.limit_state}."
        if np.ptp(element):
            yield "The bolts differ, so C is in terms of their mean strength."
        if not case.moment:
            yield CONCENTRIC
        yield from self.beside_the_manual(case)

    def beside_the_manual(self, case: Case | None = None) -> Iterator[str]:
        case = case or self.connection.governing
        if reading := self._reading(case):
            yield manual_reading.in_words(reading, case.solutions["ic"].c)

    def proof(self) -> Iterator[Listing]:
        yield from forces_on_the_bolts(self.connection)

    def by_hand(self, case: Case, steps: bool) -> Iterator[Listing]:
        group = self.connection.group_in(case.name, self.connection.method)
        yield from brandt_sections(case.name, solvers.brandt(group, case.load), steps)

    def drawing(self, bounds: Box | None = None) -> Picture:
        return draw_bolts(self.connection, self.connection.governing, bounds)

    def results(self, steps: bool) -> dict[str, Any]:
        return super().results(steps) | as_json(self.connection.group, self.strength)

    def case_json(self, case: Case, steps: bool) -> dict[str, Any]:
        if not case.solutions:
            return {}
        connection, record = self.connection, dict[str, Any]()
        if connection.loads.sized:
            record["worst_elastic_bolt"], record["worst_elastic_force"] = self._worst_elastic(case)
        if connection.bolt and (rated := connection.pushes(case)):
            record["bolts"] = pushes_json(connection.bolt, case.solutions[connection.method], rated)
        if reading := self._reading(case):
            record["table"] = {"number": reading.number, "edition": manual.EDITION, "c": reading.c}
        by_hand = solvers.brandt(connection.group_in(case.name, connection.method), case.load)
        return record | {"brandt": brandt_json(by_hand, steps)}
