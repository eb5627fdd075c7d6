"""The [[load]] sections of a connection file, added up into load cases."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

from pydantic import model_validator

from tablegen.aisc import slips
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.model import limits
from tablegen.model.checks import Point
from tablegen.model.errors import InputError
from tablegen.model.load import Load, require_load, table_load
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

    @model_validator(mode="before")
    @classmethod
    def _in_the_plane(cls, given: Any) -> Any:
        for key in ("pz", "fz", "mx", "my", "tension") if isinstance(given, Mapping) else ():
            if key in given:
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

    @property
    def acting(self) -> dict[str, Load]:
        """The cases that are not empty."""
        return {name: load for name, load in self.cases.items() if load.force or load.m}


class Target(NamedTuple):
    """What a load needs to know of the group that it acts on."""

    units: Units
    centroid: Point
    radius: float  # of gyration
    strength: float | None  # under a concentric load


def read_loads(document: Document, sections: Sequence[LoadSection], target: Target) -> Loads:
    if len(sections) > limits.LOADS:
        raise InputError(f"{document.name}: the file has over {limits.LOADS:,} loads. Split it.")
    given, cases, cautions, sized = [], dict[str, Load](), list[str](), True
    named = any(section.case for section in sections)
    for i, section in enumerate(sections):
        with document.at("load", i):
            if named and not section.case:
                raise InputError("other loads name a case, and this one does not. Give it a case.")
            case, load = (section.case or DEFAULT_CASE).strip(), _load(section, target)
            _refuse_lookalike(case, cases)
            sized = bool(section.given(("p", "px", "py", "m")))
            if not sized and len(sections) > 1:
                raise InputError("this load has no size. Add p.")
        cases[case] = cases[case] + load if case in cases else load
        given.append((case, load))
        cautions += [f"load {i + 1}: {text}" for text in _slips(section, load, target)]
    loads = Loads(cases, tuple(given), sized, tuple(cautions))
    if not loads.acting:
        with document.at("load"):
            require_load(Load())
    return loads


def _refuse_lookalike(case: str, cases: dict[str, Load]) -> None:
    """Loads meant to add up would be checked apart."""
    for other in cases if case not in cases else ():
        if other.casefold().split() == case.casefold().split():
            raise InputError(
                f"the cases '{other}' and '{case}' differ only in capitals or spaces. Spell them "
                "alike."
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
    yield from slips.of_a_moment(f.bare(section.m), usual, target.units)
    yield from slips.of_an_arm("ex", f.bare(section.ex), target.units)
    for name in "angle", "beta":
        yield from slips.of_an_angle(name, f.bare(getattr(section, name)))
    if section.ex and load.force and not load.py:
        yield (
            "a horizontal load passes through the centroid, whatever its ex. To give it an arm, "
            "use px and at = [x, y]."
        )
    if (section.ex or 0) * load.py * (section.m or 0) < 0:
        yield "m is counterclockwise, and here it relieves the moment of p at ex. Check its sign."
