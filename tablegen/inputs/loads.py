"""The [[load]] sections of a connection file, added up into load cases."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import model_validator

from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs import mistakes
from tablegen.inputs.load_columns import against
from tablegen.inputs.load_sheet import LoadRows, read_load_sheet
from tablegen.model import limits
from tablegen.model.errors import InputError, choose, located
from tablegen.model.load import Load, require_load, table_load
from tablegen.model.numbers import Point
from tablegen.model.units import Units

DEFAULT_CASE = "1"


class LoadSection(f.Section):
    case: f.Text | None = None
    px: f.Force | None = None
    py: f.Force | None = None
    p: f.Force | None = None
    beta: f.Angle | None = None
    at: Annotated[
        Any, f.reads(lambda at, units: at if at == "centroid" else f.point(at, units))
    ] = None
    ex: f.Length | None = None
    angle: f.Angle | None = None
    m: f.Moment | None = None
    file: f.Text | None = None
    sheet: f.Text | None = None
    mark: f.Text | None = None

    @model_validator(mode="before")
    @classmethod
    def _in_the_plane(cls, given: Any) -> Any:
        for key in "pz", "fz", "mx", "my", "tension":
            if isinstance(given, Mapping) and key in given:
                raise InputError(
                    f"'{key}' is out of the group's plane. Use a [bracket] section, with tension "
                    "for a direct pull, e for a moment, and support for the flange that holds it."
                )
        return given


@dataclass(frozen=True)
class Loads:
    cases: dict[str, Load]
    given: tuple[tuple[str, Load], ...]  # each load, with its case
    sized: bool  # false for a table cell with no p
    cautions: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def acting(self) -> dict[str, Load]:
        """The cases that are not empty."""
        return {name: load for name, load in self.cases.items() if load.force or load.m}


class Target(NamedTuple):
    """What a load needs to know of the group that it acts on."""

    units: Units
    design: str | None
    centroid: Point
    radius: float  # of gyration
    strength: float | None  # under a concentric load
    first_line: float | None  # from the centroid, for bolts


def read_loads(document: Document, sections: Sequence[LoadSection], target: Target) -> Loads:
    given, cautions, notes, sized = list[tuple[str, Load]](), list[str](), list[str](), True
    named = any(section.case or section.file for section in sections)
    cases, spellings = dict[str, Load](), dict[str, str]()
    for i, section in enumerate(sections):
        with document.at("load", i):
            if section.file:
                rows = read_load_sheet(document.file(section.file), target.units, section.sheet)
                with located(section.file):
                    own, taken = _from_a_sheet(section, rows, target)
                    mismatched = against(rows.bases, target.design, taken)
                cautions += [f"{section.file}: {text}" for text in mismatched]
                cautions += rows.cautions
                notes += rows.notes
                if any(rows.tables.names) or np.isfinite([*rows.limits.values()]).any():
                    notes.append("Its tables and limits are for `select`, and play no part here.")
            else:
                if named and not section.case:
                    raise InputError(
                        "other loads name a case, and this one does not. Give it a case."
                    )
                own = {(section.case or DEFAULT_CASE).strip(): (load := _load(section, target))}
                sized = bool(section.given(("p", "px", "py", "m")))
                if not sized and len(sections) > 1:
                    raise InputError("this load has no size. Add p.")
                cautions += [f"load {i + 1}: {text}" for text in _slips(section, load, target)]
            for case, load in own.items():
                _refuse_lookalike(case, spellings)
                cases[case] = cases[case] + load if case in cases else load
                given.append((case, load))
        if len(given) > limits.LOADS:
            raise InputError(f"{document.name}: there are over {limits.LOADS:,} loads. Split them.")
    cautions += mistakes.of_the_cases(name for name, load in cases.items() if load.force or load.m)
    loads = Loads(cases, tuple(given), sized, tuple(cautions), tuple(notes))
    if not loads.acting:
        with document.at("load"):
            require_load(Load())
    return loads


def _from_a_sheet(
    section: LoadSection, rows: LoadRows, target: Target
) -> tuple[dict[str, Load], NDArray[np.bool_]]:
    """Each row is a case. Also gives which rows were taken."""
    if key := section.first_given(*LoadSection.model_fields.keys() - {"file", "sheet", "mark"}):
        raise InputError(f"a load with file takes no '{key}'. Remove it.")
    if rows.lever.any() and target.first_line is None:
        raise InputError("only bolts have a first line. Give ex, from the centroid.")
    mark = section.mark and choose(section.mark, rows.marks.names, "mark")
    taken = np.array([not mark or name == mark for name in rows.marks.names])[rows.marks.codes]
    found, several = dict[str, Load](), not mark and len(rows.marks.names) > 1
    for i in np.flatnonzero(taken)[: limits.LOADS + 1].tolist():
        name = f"{rows.marks(i) if several else ''} {rows.cases(i) or rows.places(i)}".strip()
        if name in found:
            raise InputError(
                f"{rows.places(i)}: the case '{name}' stands twice. Give each row its own."
            )
        px, py, m = rows.loads[:, i].tolist()
        found[name] = Load(px, py, m + rows.lever[i] * (target.first_line or 0), target.centroid)
    return found, taken


def _refuse_lookalike(case: str, spellings: dict[str, str]) -> None:
    """Loads meant to add up would be checked apart."""
    if (other := spellings.setdefault(" ".join(case.casefold().split()), case)) != case:
        raise InputError(
            f"the cases '{other}' and '{case}' differ only in capitals or spaces. Spell them alike."
        )


def _load(section: LoadSection, target: Target) -> Load:
    given = set(section.given(LoadSection.model_fields)) - {"case", "m"}
    moment = Load(m=section.m or 0)
    if section.ex is not None and given <= {"p", "ex", "angle"}:
        if section.p is None and section.m is not None:
            raise InputError("a load with ex and m needs its size. Add p.")
        size = 1 if section.p is None else section.p
        return table_load(section.ex, section.angle or 0, size, target.centroid) + moment
    at = target.centroid if section.at in (None, "centroid") else section.at
    if section.p is not None and section.beta is not None and given <= {"p", "beta", "at"}:
        force = Load.polar(section.p, section.beta, at)
    elif given <= {"px", "py", "at"} and section.given(("px", "py", "m")):
        force = Load(section.px or 0, section.py or 0, at=at)
    else:
        raise InputError(
            "give a load as px, py and at; or p, beta and at; or p, ex and angle; or m alone."
        )
    if force.force and section.at is None and math.hypot(*at) > 1e-12 * target.radius:
        raise InputError(
            "the centroid is not the origin, so say where this force acts: at = [x, y] or "
            '"centroid".'
        )
    return force + moment


def _slips(section: LoadSection, load: Load, target: Target) -> Iterator[str]:
    usual = (target.strength or load.force) * target.radius
    yield from mistakes.of_a_moment(f.bare(section.m), usual, target.units)
    yield from mistakes.of_an_arm("ex", f.bare(section.ex), target.units)
    for name in "angle", "beta":
        yield from mistakes.of_an_angle(name, f.bare(getattr(section, name)))
    if section.ex and load.force and not load.py:
        yield f"{mistakes.NO_ARM} To give it an arm, use px and at = [x, y]."
    if (section.ex or 0) * load.py * (section.m or 0) < 0:
        yield mistakes.RELIEVING_MOMENT
