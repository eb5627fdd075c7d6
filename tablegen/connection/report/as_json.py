"""`solve --json`. Keys may be added, and none is ever renamed or removed."""

from dataclasses import asdict
from typing import Any

from tablegen.aisc.bracket_checks import BracketCase
from tablegen.aisc.manual import EDITION
from tablegen.connection.analysis import Analysis, Case
from tablegen.connection.file import Connection
from tablegen.connection.report.calculation import verdict, worst_elastic_bolt
from tablegen.model.group import BoltGroup
from tablegen.model.solution import METHODS, Solution
from tablegen.solvers.bolts.brandt import Brandt
from tablegen.tables import wording

_METHOD_KEYS = ("c", "capacity", "dcr", "required_strength", "center", "forces", "residual", "note")


def as_json(analysis: Analysis, steps: bool) -> dict[str, Any]:
    connection, group, strength = (
        analysis.connection,
        analysis.connection.group,
        analysis.strength,
    )
    result: dict[str, Any] = {
        "units": connection.units.name,
        "design": connection.design,
        "dcr": analysis.dcr,
        "overloaded": analysis.overloaded,
        "warnings": connection.cautions,
        "verdict": verdict(analysis),
        "notes": connection.notes,
        "group": {
            "xy": group.xy if isinstance(group, BoltGroup) else None,
            "centroid": group.centroid,
            "polar_moment": group.polar_moment,
        },
        "bolt": strength
        and {"strength": strength.value, "limit_state": strength.limit_state, **asdict(strength)},
    }
    if (bracket := analysis.bracket) and connection.bracket:
        governing = bracket.governing
        return result | {
            "bracket": {
                "b_eff": connection.bracket.bracket.effective_width,
                "case_1": _bracket_case(bracket.case_1),
                "case_2": _bracket_case(bracket.case_2),
                "governing_case": bracket.governing_case,
                "limit_state": governing.limit_state,
                "capacity": governing.capacity,
                "prying_checked": governing.prying is not None,
                "tributary": bracket.tributary,
                "unchecked": bracket.unchecked,
            }
        }
    pure = analysis.plastic
    return result | {
        "method": connection.method,
        "governing": analysis.governing.name,
        "cases": [_case(connection, case, steps) for case in analysis.cases],
        "pure_rotation": pure and {**asdict(pure), "k": pure.k, "note": wording.PLASTIC_LIMIT},
    }


def _bracket_case(case: BracketCase) -> dict[str, Any]:
    checks = {name: check._asdict() for name, check in case.checks.items()}
    return {**vars(case), "checks": checks, "prying": case.prying and case.prying._asdict()}


def _case(connection: Connection, case: Case, steps: bool) -> dict[str, Any]:
    load, reading, worst, force = case.load, case.reading, None, None
    if connection.loaded and case.solutions and isinstance(connection.group, BoltGroup):
        worst, force = worst_elastic_bolt(connection.group, case)
    methods: dict[str, Any] = {
        method: _method(connection, case.solutions.get(method)) for method in METHODS
    }
    if not case.solutions:
        idle = {"dcr" if connection.rated else "required_strength": 0.0}
        methods = dict.fromkeys(METHODS, dict.fromkeys(_METHOD_KEYS) | idle)
    return {
        "name": case.name,
        "load": {
            "px": load.px, "py": load.py, "p": load.force, "moment": case.moment,
            "eccentricity": case.eccentricity, "ex": case.ex, "angle": case.angle,
        },
        **methods,
        "ic_over_elastic": case.ic_over_elastic,
        "worst_elastic_force": force,
        "worst_elastic_bolt": None if worst is None else worst + 1,
        "table": reading and {"number": reading.number, "edition": EDITION, "c": reading.c},
        "brandt": case.brandt and _brandt(case.brandt, steps),
    }  # fmt: skip


def _method(connection: Connection, solution: Solution | None) -> dict[str, Any] | None:
    if solution is None:
        return None
    concentric = solution.method == "ic" and solution.center is None
    return {
        "c": None if solution.forces is None else solution.c,
        "capacity": solution.capacity if connection.rated else None,
        "dcr": solution.dcr if connection.rated and connection.loaded else None,
        "required_strength": solution.dcr if connection.loaded and not connection.rated else None,
        "center": solution.center,
        "forces": solution.forces,
        "residual": solution.residual,
        "note": wording.PLASTIC_LIMIT
        if solution.method == "plastic"
        else wording.CONCENTRIC
        if concentric
        else None,
    }


def _brandt(found: Brandt, steps: bool) -> dict[str, Any]:
    shown = [{**vars(step), "unbalanced_force": step.unbalanced_force} for step in found.steps]
    return {**vars(found), "steps": shown if steps else None}
