"""The [[load]] sections of a connection file, added up into load cases."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import model_validator

from tablegen.files.sheet import Codes
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs import mistakes
from tablegen.inputs.forces import LARGER_MOMENT, Forces
from tablegen.inputs.guesses import Guess
from tablegen.inputs.load_columns import against
from tablegen.inputs.load_sheet import LoadRows, read_load_sheet
from tablegen.model import limits
from tablegen.model.errors import InputError, choose, located
from tablegen.model.load import Load, require_load, table_load
from tablegen.model.numbers import Point
from tablegen.model.units import Units
from tablegen.rating.rating import Mask

DEFAULT_CASE = "1"
MOMENTS = ("m",)
SIZES = ("p", "px", "py", "shear", "axial", *MOMENTS)
FORMS = (
    "give a load as px, py and at; or p, beta and at; or p, ex and angle; or shear, axial and ex; "
    "or m alone."
)


class LoadSection(f.Section):
    case: f.Text | None = None
    px: f.Force | None = None
    py: f.Force | None = None
    p: f.Force | None = None
    shear: f.Force | None = None
    axial: f.Force | None = None
    beta: f.Angle | None = None
    at: Annotated[
        Any, f.reads(lambda at, units: at if at == "centroid" else f.point(at, units))
    ] = None
    ex: f.Length | None = None
    ex_from_line: f.Length | None = None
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


class Target(NamedTuple):
    """What a load needs to know of the group that it acts on."""

    units: Units
    design: str | None
    centroid: Point
    radius: float  # of gyration
    first_line: float | None  # from the centroid: of bolts, or a vertical line of weld


@dataclass(frozen=True)
class Typed:
    """A load whose section gives it."""

    case: str
    section: LoadSection

    def loads(self, target: Target) -> list[tuple[str, Load]]:
        return [(self.case, _load(self.section, target))]


@dataclass(frozen=True)
class FromASheet:
    """The loads of a section that names a file. Each of the rows `taken` is one of the `cases`."""

    forces: Forces
    taken: Codes
    cases: list[str]

    def loads(self, target: Target) -> list[tuple[str, Load]]:
        loads = self.forces[self.taken].about_the_centroid(target.first_line or 0)
        each = zip(self.cases, loads.T.tolist(), strict=True)
        return [(case, Load(px, py, m, target.centroid)) for case, (px, py, m) in each]


@dataclass(frozen=True)
class Loads:
    parts: tuple[Typed | FromASheet, ...]
    target: Target
    sized: bool = True  # false for a table cell with no p
    cautions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    guesses: tuple["Guess[Loads]", ...] = ()

    @cached_property
    def given(self) -> list[tuple[str, Load]]:
        """Each load, with its case."""
        return [one for part in self.parts for one in part.loads(self.target)]

    @cached_property
    def cases(self) -> dict[str, Load]:
        cases = dict[str, Load]()
        for case, load in self.given:
            cases[case] = cases[case] + load if case in cases else load
        return cases

    @cached_property
    def acting(self) -> dict[str, Load]:
        """The cases that are not empty."""
        return {name: load for name, load in self.cases.items() if load.force or load.m}

    def with_part(self, place: int, part: Typed | FromASheet) -> "Loads":
        return replace(self, parts=(*self.parts[:place], part, *self.parts[place + 1 :]))


def read_loads(document: Document, sections: Sequence[LoadSection], target: Target) -> Loads:
    parts: list[Typed | FromASheet] = []
    cautions, notes, guesses = list[str](), list[str](), list[Guess[Loads]]()
    named = any(section.case or section.file for section in sections)
    count, spellings, sized = 0, dict[str, str](), True
    for i, section in enumerate(sections):
        with document.at("load", i):
            if section.file:
                rows = read_load_sheet(document.file(section.file), target.units, section.sheet)
                with located(section.file):
                    part, taken = _from_a_sheet(section, rows, target)
                    mismatched = against(rows.bases, target.design, taken)
                parts.append(part)
                cautions += [*(f"{section.file}: {text}" for text in mismatched), *rows.cautions]
                notes += rows.notes
                guesses += [_about_a_sheet(guess, i, section.file) for guess in rows.guesses]
                if any(rows.tables.names) or np.isfinite([*rows.limits.values()]).any():
                    notes.append("Its tables and limits are for `select`, and play no part here.")
            else:
                if named and not section.case:
                    raise InputError(
                        "other loads name a case, and this one does not. Give it a case."
                    )
                sized = bool(section.given(SIZES))
                if not sized and len(sections) > 1:
                    raise InputError("this load has no size. Add p.")
                parts.append(Typed((section.case or DEFAULT_CASE).strip(), section))
                doubts = _mistakes(section, _load(section, target), target.units)
                cautions += [f"load {i + 1}: {text}" for text in doubts]
            for case, _ in parts[-1].loads(target):
                _refuse_lookalike(case, spellings)
                count += 1
        if count > limits.LOADS:
            raise InputError(f"{document.name}: there are over {limits.LOADS:,} loads. Split them.")
    guesses += _bare_moments(sections, target.units)
    loads = Loads(tuple(parts), target, sized, notes=tuple(notes), guesses=tuple(guesses))
    if not loads.acting:
        with document.at("load"):
            require_load(Load())
    return replace(loads, cautions=(*cautions, *mistakes.of_the_cases(loads.acting)))


def _about_a_sheet(guess: Guess[Forces], place: int, file: str) -> Guess[Loads]:
    def other(loads: Loads) -> Loads:
        return loads.with_part(place, guess.about("forces").other(loads.parts[place]))

    return Guess(f"{file}: {guess.assumed}", guess.otherwise, guess.settle, other)


def _bare_moments(sections: Sequence[LoadSection], units: Units) -> Iterator[Guess[Loads]]:
    """Makes one guess of all the moments that have no unit, since one hand typed them."""
    unit, times = LARGER_MOMENT[units.name]

    def bare(section: LoadSection) -> dict[str, float]:
        return {key: value for key, value in section.given(MOMENTS).items() if f.bare(value)}

    def other(loads: Loads) -> Loads:
        for place, part in enumerate(loads.parts):
            if isinstance(part, Typed):
                larger = {key: value * times for key, value in bare(part.section).items()}
                section = part.section.model_copy(update=larger)
                loads = loads.with_part(place, replace(part, section=section))
        return loads

    if found := [one for section in sections for one in bare(section).items()]:
        (key, value), own = found[0], units.moment.rstrip(".")
        others = ", like each moment with no unit," if found[1:] else ""
        settle = f'Write {key} = "{value:g} {unit}", or "{value:g} {own}"'
        yield Guess(
            f"{key} = {value:g}{others} is read as {units.moment}",
            f"it is in {unit}",
            settle,
            other,
        )


def _from_a_sheet(section: LoadSection, rows: LoadRows, target: Target) -> tuple[FromASheet, Mask]:
    """Makes a case of each row that the section asks for, and marks those rows."""
    if key := section.first_given(*LoadSection.model_fields.keys() - {"file", "sheet", "mark"}):
        raise InputError(f"a load with file takes no '{key}'. Remove it.")
    if rows.forces.from_line.any():
        _first_line(target)
    mark = section.mark and choose(section.mark, rows.marks.names, "mark")
    taken = np.array([not mark or name == mark for name in rows.marks.names])[rows.marks.codes]
    found, several = dict[str, int](), not mark and len(rows.marks.names) > 1
    for i in np.flatnonzero(taken)[: limits.LOADS + 1].tolist():
        name = f"{rows.marks(i) if several else ''} {rows.cases(i) or rows.places(i)}".strip()
        if found.setdefault(name, i) != i:
            raise InputError(
                f"{rows.places(i)}: the case '{name}' stands twice. Give each row its own."
            )
    return FromASheet(rows.forces, np.array(list(found.values())), list(found)), taken


def _first_line(target: Target) -> float:
    if target.first_line is None:
        raise InputError(
            "there is no line of bolts or vertical weld to measure from. Give ex, from the "
            "centroid."
        )
    return target.first_line


def _refuse_lookalike(case: str, spellings: dict[str, str]) -> None:
    """Loads meant to add up would be checked apart."""
    if (other := spellings.setdefault(" ".join(case.casefold().split()), case)) != case:
        raise InputError(
            f"the cases '{other}' and '{case}' differ only in capitals or spaces. Spell them alike."
        )


def _eccentricity(section: LoadSection, target: Target) -> float | None:
    """Gives ex from the centroid, if the section gives it in either way."""
    if section.ex_from_line is None:
        return section.ex
    if section.ex is not None:
        raise InputError("give either ex or ex_from_line, and not both.")
    return section.ex_from_line + _first_line(target)


def _load(section: LoadSection, target: Target) -> Load:
    given = set(section.given(LoadSection.model_fields)) - {"case", "ex", "ex_from_line", *MOMENTS}
    ex, moment = _eccentricity(section, target), Load(m=section.m or 0)
    if given and given <= {"shear", "axial"}:
        return _reaction(section, ex, target)
    if ex is not None:
        if not given <= {"p", "angle"}:
            raise InputError(FORMS)
        if section.p is None and section.m is not None:
            raise InputError("a load with ex and m needs its size. Add p.")
        size = 1 if section.p is None else section.p
        return table_load(ex, section.angle or 0, size, target.centroid) + moment
    at = target.centroid if section.at in (None, "centroid") else section.at
    if section.p is not None and section.beta is not None and given <= {"p", "beta", "at"}:
        force = Load.polar(section.p, section.beta, at)
    elif given <= {"px", "py", "at"} and section.given(SIZES):
        force = Load(section.px or 0, section.py or 0, at=at)
    else:
        raise InputError(FORMS)
    if force.force and section.at is None and math.hypot(*at) > 1e-12 * target.radius:
        raise InputError(
            "the centroid is not the origin, so say where this force acts: at = [x, y] or "
            '"centroid".'
        )
    return force + moment


def _reaction(section: LoadSection, ex: float | None, target: Target) -> Load:
    """Reads a shear, positive down, and an axial force, as a row of a schedule is read."""
    if section.shear and ex is None and section.m is None:
        raise InputError("this shear has no ex and no m. Add ex = 0 if it is concentric.")
    numbers = section.axial or 0, -(section.shear or 0), section.m or 0, ex or 0
    px, py, m, arm = np.array(numbers, float)[:, None]
    row = Forces(px, py, m, arm, np.zeros(1, bool), np.ones(1, bool), np.zeros((3, 1), bool))
    (right, up, turning), (x, y) = row.about_the_centroid(0)[:, 0].tolist(), target.centroid
    return Load(right, up, turning - (ex or 0) * up, (x + (ex or 0), y))


def _mistakes(section: LoadSection, load: Load, units: Units) -> Iterator[str]:
    for name in "ex", "ex_from_line":
        yield from mistakes.of_an_arm(name, f.bare(getattr(section, name)), units)
    for name in "angle", "beta":
        yield from mistakes.of_an_angle(name, f.bare(getattr(section, name)))
    ex = section.ex or section.ex_from_line or 0
    if ex and section.p and not load.py:
        yield f"{mistakes.NO_ARM} To give it an arm, use px and at = [x, y]."
    if ex * load.py * load.m < 0:
        yield mistakes.RELIEVING_MOMENT
