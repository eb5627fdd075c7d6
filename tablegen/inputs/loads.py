"""The [[load]] sections of a connection file, added up into load cases."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain
from typing import Annotated, Any, NamedTuple, cast

import numpy as np
from pydantic import model_validator

from tablegen.files.quantities import number
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs import mistakes
from tablegen.inputs.forces import LARGER_MOMENT, UNUSED_ARM, Forces
from tablegen.inputs.guesses import Guess
from tablegen.inputs.schedules.basis import against
from tablegen.inputs.schedules.layout import ReadingKeys, ScheduleSection
from tablegen.inputs.schedules.reader import read_schedule
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model import limits
from tablegen.model.errors import InputError, choose, located
from tablegen.model.load import OUT_OF_THE_PLANE, Load, require_load, table_load
from tablegen.model.numbers import Array, Point
from tablegen.model.units import Units
from tablegen.rating.rating import Mask

DEFAULT_CASE = "1"
MOMENTS = ("m", "mx", "my")
SIZES = ("p", "px", "py", "pz", "shear", "axial", *MOMENTS)
OF_A_FILE = {"file", "mark", *ReadingKeys.model_fields}
FORMS = (
    "give a load as px, py and at; or p, beta and at; or p, ex and angle; or shear, axial and ex; "
    "or m alone. On a weld, pz goes with at."
)


def _place(at: Any, units: str) -> Any:
    if isinstance(at, list | tuple) and len(at) == 3:
        return tuple(number(value, units) for value in at)
    return at if at == "centroid" else f.point(at, units)


class LoadSection(ReadingKeys):
    case: f.Text | None = f.optional("Case", "Loads of one case add up.")
    px: f.Force | None = f.optional("Force to the right", "With a point, in place of P.")
    py: f.Force | None = f.optional("Force upward", "With a point, in place of P.")
    p: f.Force | None = f.optional("Load, P", "With ex and the angle; or with beta and a point.")
    shear: f.Force | None = f.optional("Shear", "Positive down.")
    axial: f.Force | None = f.optional("Axial force", "Positive pulls, to the right.")
    beta: f.Angle | None = f.optional("Direction, beta", "Counterclockwise from +x.")
    at: Annotated[Any, f.reads(_place, "list", f.LENGTH)] = f.optional(
        "Point", "x, y; or centroid. On a weld, x, y, z."
    )
    ex_from_line: f.Length | None = f.optional(
        "ex from the line", "From the first line of bolts, or the vertical weld."
    )
    angle: f.Angle | None = f.optional("Angle", "From straight down.")
    m: f.Moment | None = f.optional("Moment", "Counterclockwise. Type its unit, such as 20 kip-ft.")
    pz: f.Force | None = f.optional("Pull, pz", "On a weld: away from the support.")
    mx: f.Moment | None = f.optional("Moment about x", "On a weld: positive pulls the top away.")
    my: f.Moment | None = f.optional("Moment about y", "On a weld: positive pulls the left away.")
    file: f.File | None = f.optional("File of loads", "A schedule, as CSV or Excel.")
    mark: f.Text | None = f.optional("Mark", "The one to take from that file.")

    @model_validator(mode="before")
    @classmethod
    def _by_other_names(cls, given: Any) -> Any:
        for key in "fz", "tension":
            if isinstance(given, Mapping) and key in given:
                raise InputError(f"'{key}' is out of the plane, and is pz. {OUT_OF_THE_PLANE}")
        return given

    @property
    def out_of_the_plane(self) -> str | None:
        """The first key that takes the load out of the group's plane."""
        has_z = isinstance(self.at, tuple) and any(self.at[2:])
        return next((key for key in ("pz", "mx", "my") if getattr(self, key)), "at" * has_z or None)


class Target(NamedTuple):
    """What a load needs to know of the group that it acts on."""

    units: Units
    design: str | None
    centroid: Point
    radius: float  # of gyration
    first_line: float | None  # from the centroid: of bolts, or a vertical line of weld
    has_own_arm: bool = False  # as a tab has. Its loads' m is then the beam's end moment
    is_a_weld: bool = False


class Entry(NamedTuple):
    """One load as it is given. `detail` tells it from the others of its mark and case."""

    load: Load
    case: str
    mark: str = ""
    detail: str = ""


@dataclass(frozen=True)
class Typed:
    """A load whose section gives it."""

    case: str
    section: LoadSection

    def entries(self, target: Target) -> list[Entry]:
        return [Entry(_load(self.section, target), self.case)]


@dataclass(frozen=True)
class FromASheet:
    """The loads of a section that names a file, each with its case, its mark and its detail."""

    forces: Forces
    names: list[tuple[str, str, str]]

    def entries(self, target: Target) -> list[Entry]:
        forces = self.forces.at_the_end() if target.has_own_arm else self.forces
        loads = forces.about_the_centroid(target.first_line or 0).T.tolist()
        each = zip(loads, self.names, strict=True)
        return [Entry(Load(px, py, m, target.centroid), *names) for (px, py, m), names in each]


@dataclass(frozen=True)
class Loads:
    parts: tuple[Typed | FromASheet, ...]
    target: Target
    sized: bool = True  # false for a table cell with no p
    cautions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    guesses: tuple["Guess[Loads]", ...] = ()

    @cached_property
    def _entries(self) -> list[list[Entry]]:
        return [part.entries(self.target) for part in self.parts]

    @cached_property
    def _names(self) -> dict[str, dict[tuple[str, str], str]]:
        """For each case, its names by mark and detail. Loads of different marks never add."""
        entries = list(chain(*self._entries))
        several = len({entry.mark for entry in entries} - {""}) > 1
        names: dict[str, dict[tuple[str, str], str]] = {entry.case: {} for entry in entries}
        for _, case, mark, detail in entries:
            if mark or detail:
                words = f"{mark if several else ''} {case}".strip(), detail
                names[case][mark, detail] = ", ".join(filter(None, words))
        return names

    def cases_of(self, entry: Entry) -> list[str]:
        """Names the cases that a load is in. One with no mark adds to that case of every mark."""
        names = self._names[entry.case]
        if entry.mark or entry.detail:
            return [names[entry.mark, entry.detail]]
        return list(names.values()) or [entry.case]

    @cached_property
    def given(self) -> list[tuple[str, Load]]:
        """Each load, with its case."""
        return [(case, one.load) for one in chain(*self._entries) for case in self.cases_of(one)]

    @cached_property
    def cases(self) -> dict[str, Load]:
        cases = dict[str, Load]()
        for case, load in self.given:
            cases[case] = cases[case] + load if case in cases else load
        return cases

    @cached_property
    def acting(self) -> dict[str, Load]:
        """The cases that are not empty."""
        return {name: load for name, load in self.cases.items() if load.size}

    def with_part(self, place: int, part: Typed | FromASheet) -> "Loads":
        return replace(self, parts=(*self.parts[:place], part, *self.parts[place + 1 :]))

    def in_the_worse_senses(self, ratios: Callable[["Loads"], Mapping[str, float]]) -> "Loads":
        """Turns each load that may act either way so that its case's ratio is the greatest."""
        loads = self
        for place, part in enumerate(self.parts):
            if isinstance(part, FromASheet):
                worse = part.forces.in_the_worse_sense(partial(loads._ratios_with, ratios, place))
                loads = loads.with_part(place, replace(part, forces=worse))
        return loads

    def _ratios_with(
        self, ratios: Callable[["Loads"], Mapping[str, float]], place: int, forces: Forces
    ) -> Array:
        """Gives a ratio for each load of the part at this `place`, if it had these forces."""
        turned = self.with_part(place, replace(cast(FromASheet, self.parts[place]), forces=forces))
        found = ratios(turned)
        each = map(turned.cases_of, turned._entries[place])
        return np.array([max(found.get(case, 0) for case in cases) for cases in each])


def one_load(case: str, load: Array, target: Target) -> Loads:
    """Makes the loads of a connection that has only this one: px, py and m about its centroid."""
    px, py, m = load[:, None]
    return Loads((FromASheet(Forces.of(px, py, m, np.zeros(1)), [(case, "", "")]),), target)


def read_loads(document: Document, sections: Sequence[LoadSection] | None, target: Target) -> Loads:
    if sections is None:
        raise InputError(f"{document.name}: give one or more [[load]] sections.")
    parts: list[Typed | FromASheet] = []
    cautions: list[str] = []
    notes: list[str] = []
    guesses: list[Guess[Loads]] = []
    named = any(section.case or section.file for section in sections)
    count, spellings, sized = 0, dict[str, str](), True
    for i, section in enumerate(sections):
        with document.at("load", i):
            if section.file:
                schedule, taken = _schedule(document, section, target)
                parts.append(_from_a_sheet(schedule, taken))
                cautions += _cautions_of(schedule, taken, target, section.file)
                notes += _notes_of(schedule, target)
                guesses += [_about_a_sheet(guess, i, section.file) for guess in schedule.guesses]
            else:
                if named and not section.case:
                    raise InputError(
                        "other loads name a case, and this one does not. Give it a case."
                    )
                if key := section.first_given(*OF_A_FILE - {"ex"}):
                    raise InputError(f"'{key}' is for a load with file. Remove it, or add file.")
                sized = bool(section.given(SIZES))
                if not sized and len(sections) > 1:
                    raise InputError("this load has no size. Add p.")
                parts.append(Typed((section.case or DEFAULT_CASE).strip(), section))
                doubts = _mistakes(section, _load(section, target), target.units)
                cautions += [f"load {i + 1}: {text}" for text in doubts]
            for entry in parts[-1].entries(target):
                _refuse_lookalike(entry.case, spellings)
                count += 1
        if count > limits.LOADS:
            raise InputError(
                f"{document.name}: there are over {limits.LOADS:,} loads. Split them, or give mark."
            )
    guesses += _bare_moments(sections, target.units)
    loads = Loads(tuple(parts), target, sized, notes=tuple(dict.fromkeys(notes)))
    if not loads.acting:
        with document.at("load"):
            require_load(Load())
    typed = [part.case for part in parts if isinstance(part, Typed) and part.case in loads.acting]
    if typed:
        cautions += mistakes.of_the_cases(dict.fromkeys([*typed, *spellings.values()]))
    return replace(loads, cautions=tuple(dict.fromkeys(cautions)), guesses=tuple(guesses))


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


def _schedule(document: Document, section: LoadSection, target: Target) -> tuple[Schedule, Mask]:
    """Reads the file that a section names, and marks the loads that the section asks for."""
    if key := section.first_given(*LoadSection.model_fields.keys() - OF_A_FILE):
        raise InputError(f"a load with file takes no '{key}'. Remove it.")
    path = document.file(str(section.file))
    layout = ScheduleSection().with_flags(section)
    schedule = read_schedule(path, target.units, layout, not target.has_own_arm)
    if schedule.forces.from_line.any() and not target.has_own_arm:
        _first_line(target)
    with located(str(section.file)):
        mark = section.mark and choose(section.mark, schedule.marks.names, "mark")
    return schedule, schedule.marks.where(lambda name: not mark or name == mark)


def _from_a_sheet(schedule: Schedule, taken: Mask) -> FromASheet:
    """Makes a case of each load. Those that nothing else tells apart are named by their places."""
    rows = np.flatnonzero(taken)[: limits.LOADS + 1].tolist()
    names = [(schedule.cases(i), schedule.marks(i), schedule.ends(i)) for i in rows]
    counts = Counter(names)
    for place, (i, (case, mark, end)) in enumerate(zip(rows, names, strict=True)):
        if counts[case, mark, end] > 1 or not (case or end):
            names[place] = case, mark, ", ".join(filter(None, (end, schedule.place(i))))
    return FromASheet(schedule.forces[rows], names)


def _cautions_of(schedule: Schedule, taken: Mask, target: Target, file: str) -> Iterator[str]:
    with located(file):
        yield from (f"{file}: {text}" for text in against(schedule.bases, target.design, taken))
    yield from schedule.cautions
    for i in np.flatnonzero(taken & (schedule.out_of_plane.where(bool))).tolist():
        yield f"{file}, {schedule.marks(i)}: {schedule.out_of_plane(i)}"


def _notes_of(schedule: Schedule, target: Target) -> Iterator[str]:
    if target.has_own_arm and schedule.forces.has_arm.any():
        yield UNUSED_ARM
    yield from (*schedule.understood, *schedule.notes)
    named = (*schedule.tables.names, *schedule.sizes.names, *schedule.copes.names)
    if any(named) or np.isfinite([*schedule.limits.values()]).any():
        yield "Its tables, sizes and limits are for `select`, and play no part here."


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
    if target.has_own_arm:
        return _at_a_beams_end(section)
    if (key := section.out_of_the_plane) and not target.is_a_weld:
        raise InputError(f"'{key}' is out of the group's plane. {OUT_OF_THE_PLANE}")
    ex = _eccentricity(section, target)
    tilting = Load(mx=section.mx or 0, my=section.my or 0)
    moment = Load(m=section.m or 0) + tilting
    if given and given <= {"shear", "axial"}:
        return _reaction(section, ex, target) + tilting
    if ex is not None:
        if not given <= {"p", "angle"}:
            raise InputError(FORMS)
        if section.p is None and section.given(MOMENTS):
            raise InputError("a load with ex and a moment needs its size. Add p.")
        size = 1 if section.p is None else section.p
        return table_load(ex, section.angle or 0, size, target.centroid) + moment
    at = target.centroid if section.at in (None, "centroid") else section.at
    if section.p is not None and section.beta is not None and given <= {"p", "beta", "pz", "at"}:
        force = replace(Load.polar(section.p, section.beta, at), pz=section.pz or 0)
    elif given <= {"px", "py", "pz", "at"} and section.given(SIZES):
        force = Load(section.px or 0, section.py or 0, at=at, pz=section.pz or 0)
    else:
        raise InputError(FORMS)
    if force.force and section.at is None and math.hypot(*at) > 1e-12 * target.radius:
        raise InputError(
            "the centroid is not the origin, so say where this force acts: at = [x, y] or "
            '"centroid".'
        )
    return force + moment


def _at_a_beams_end(section: LoadSection) -> Load:
    others = LoadSection.model_fields.keys() - {"case", "shear", "axial", "px", "py", "m"}
    if key := section.first_given(*sorted(others)):
        raise InputError(
            f"a tab sets its own eccentricity, and takes shear and axial. Remove '{key}'."
        )
    if section.given(("shear", "axial")) and section.given(("px", "py")):
        raise InputError("give either shear and axial, or px and py.")
    return Load(
        section.axial or section.px or 0, section.py or -(section.shear or 0), section.m or 0
    )


def _reaction(section: LoadSection, ex: float | None, target: Target) -> Load:
    """Reads a shear, positive down, and an axial force, as a row of a schedule is read."""
    if section.shear and ex is None and section.m is None:
        raise InputError("this shear has no ex and no m. Add ex = 0 if it is concentric.")
    numbers = section.axial or 0, -(section.shear or 0), section.m or 0, ex or 0
    px, py, m, arm = np.array(numbers, float)[:, None]
    row = Forces.of(px, py, m, arm, adds=np.ones(1, bool))
    right, up, turning = row.about_the_centroid(0)[:, 0].tolist()
    x, y = target.centroid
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
