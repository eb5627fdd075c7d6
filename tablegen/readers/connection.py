"""A connection file to a validated Connection. docs/connections.md is the reference."""

import math
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket, check_geometry
from tablegen.aisc.strength import BoltStrength, cautions, strength_in
from tablegen.model import limits
from tablegen.model.checks import Point, positive
from tablegen.model.continuous import Rectangle, Weld
from tablegen.model.errors import InputError
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load, require_load, table_load
from tablegen.model.pattern import Pattern
from tablegen.model.units import UNITS, Units
from tablegen.readers import fields as f
from tablegen.readers.document import Document, Source
from tablegen.readers.numbers import number
from tablegen.readers.shapes import ShapeSection

DEFAULT_CASE = "1"


@dataclass(frozen=True)
class BracketLoad:
    bracket: Bracket
    p: float
    e: float


@dataclass(frozen=True)
class Connection:
    """`rated` is false where no strength was given, and `loaded` where the load has no size."""

    name: str
    inputs: tuple[Path, ...]
    heading: dict[str, str]
    units: Units
    design: str | None
    method: str
    group: BoltGroup | Weld | Rectangle
    cases: dict[str, Load]
    loads: tuple[tuple[str, Load], ...] = ()
    rated: bool = True
    loaded: bool = True
    bolt: Bolt | None = None
    strength: BoltStrength | None = None
    bracket: BracketLoad | None = None
    cautions: tuple[str, ...] = ()


def _strengths(value: Any, _: str) -> float | tuple[float, ...]:
    each = tuple(positive(number(item), "a strength") for item in f.as_list(value))
    return each if isinstance(value, list | tuple) else each[0]


def _segments(value: Any, units: str) -> list[list[Point]]:
    segments = [[f.point(end, units) for end in f.as_list(segment)] for segment in f.as_list(value)]
    if any(len(segment) != 2 for segment in segments):
        raise InputError("give each segment as [[x1, y1], [x2, y2]].")
    return segments


class BoltsSection(ShapeSection, f.BoltSection):
    strength: Annotated[Any, f.reads(_strengths)] = None
    lines: f.Count | None = None
    gage: f.Length | None = None
    rows: f.Count | None = None
    pitch: f.Length | None = None
    stagger: f.Length | None = None
    count: f.Count | None = None
    circle_diameter: f.Size | None = None
    start_angle: f.Angle | None = None


class WeldSection(f.Section):
    segments: Annotated[Any, f.reads(_segments)]
    strength: f.Positive | None = None


class AreaSection(f.Section):
    width: f.Size
    height: f.Size
    strength: f.Positive | None = None


class LoadSection(f.Section):
    case: f.Text | None = None
    px: f.Number | None = None
    py: f.Number | None = None
    p: f.Number | None = None
    beta: f.Angle | None = None
    at: Annotated[
        Any, f.reads(lambda at, units: at if at == "centroid" else f.point(at, units))
    ] = None
    ex: f.Length | None = None
    angle: f.Angle | None = None
    m: f.Number | None = None


class BracketSection(f.FlangeSection):
    p: f.Positive
    e: f.Length


class ConnectionFile(f.Section):
    title: f.Text | None = None
    firm: f.Text | None = None
    project: f.Text | None = None
    units: f.UnitsName = "in"
    design: f.DesignName | None = None
    method: f.MethodName | None = None
    bolts: BoltsSection | None = None
    weld: WeldSection | None = None
    area: AreaSection | None = None
    load: Annotated[list[LoadSection], f.OneOrMore] | None = None
    bracket: BracketSection | None = None


def read_connection(source: Source, name: str = "connection") -> Connection:
    document = Document.open(source, name)
    file = document.validate(ConnectionFile)
    with document.at():
        _check_sections(file)
    connection = _fasteners(document, file)
    if file.bracket:
        with document.at("bracket"):
            return replace(connection, bracket=_bracket(file.bracket, connection))

    loads, cases = [], dict[str, Load]()
    named = any(section.case for section in file.load or ())
    for i, section in enumerate(file.load or ()):
        with document.at("load", i):
            if named and not section.case:
                raise InputError("other loads name a case, and this one does not. Give it a case.")
            case, load = (section.case or DEFAULT_CASE).strip(), _load(section, connection.group)
            _refuse_lookalike(case, cases)
            cases[case] = cases[case] + load if case in cases else load
            loads.append((case, load))
    for case, load in cases.items():
        with document.at(f"case '{case}'"):
            require_load(load)
    sized = [bool(section.given(("p", "px", "py", "m"))) for section in file.load or ()]
    if len(sized) > 1 and not all(sized):
        with document.at("load", sized.index(False)):
            raise InputError("this load has no size. Add p.")
    return replace(connection, cases=cases, loads=tuple(loads), loaded=all(sized))


def _refuse_lookalike(case: str, cases: dict[str, Load]) -> None:
    """Loads meant to add up would be checked apart."""
    for other in cases if case not in cases else ():
        if other.casefold().split() == case.casefold().split():
            raise InputError(
                f"the cases '{other}' and '{case}' differ only in capitals or spaces. Spell them "
                "alike."
            )


def _check_sections(file: ConnectionFile) -> None:
    if len(file.given(("bolts", "weld", "area"))) != 1:
        raise InputError("give exactly one of [bolts], [weld] and [area].")
    if (file.load is None) == (file.bracket is None):
        raise InputError("give one or more [[load]] sections, or one [bracket], and not both.")
    if len(file.load or ()) > limits.LOADS:
        raise InputError(f"the file has over {limits.LOADS:,} loads. Split it.")
    if file.bracket and file.method:
        raise InputError("a bracket takes no method. Choose with case = 1 or 2 in [bracket].")
    if not file.bolts and (file.method == "ic" or file.bracket):
        raise InputError(
            'the IC method and brackets are for bolts. Use method = "elastic" or "plastic", with '
            "[[load]]."
        )


def _fasteners(document: Document, file: ConnectionFile) -> Connection:
    def connection(group: BoltGroup | Weld | Rectangle, **more: Any) -> Connection:
        method = file.method or ("ic" if file.bolts else "elastic")
        heading = file.given(("title", "firm", "project"))
        return Connection(
            document.name,
            tuple(document.inputs),
            heading,
            UNITS[file.units],
            file.design,
            method,
            group,
            {},
            **more,
        )

    if weld := file.weld:
        with document.at("weld"):
            return connection(Weld(weld.segments, weld.strength or 1), rated=bool(weld.strength))
    if area := file.area:
        return connection(
            Rectangle(area.width, area.height, area.strength or 1), rated=bool(area.strength)
        )
    assert file.bolts is not None
    with document.at("bolts"):
        group, section, strengths = _bolt_group(document, file.bolts, file.units)
        if not section.given(key for key in f.BoltSection.model_fields if key != "strength"):
            return connection(BoltGroup(group.xy, strengths), rated=strengths is not None)
        if isinstance(strengths, tuple | list):
            raise InputError(
                "bolts with a strength each take no grade, diameter or ply. Remove those keys."
            )
        bolt = section.bolt(file.units)
        if file.design is None and (bolt.grade or bolt.ply):
            raise InputError(
                'this bolt needs design = "LRFD" or "ASD" (--design), at the top of the file.'
            )
        found = tuple(cautions(bolt, group.spacing))
        strength = strength_in(group, bolt, file.design or "")
        return connection(
            BoltGroup(group.xy, strength.value), bolt=bolt, strength=strength, cautions=found
        )


def _bolt_group(
    document: Document, section: BoltsSection, units: str
) -> tuple[BoltGroup, BoltsSection, Any]:
    """The geometry, the section without a `diameter` that meant the circle's, and the strengths."""
    dimensions = section.given(
        ("lines", "gage", "rows", "pitch", "stagger", "count", "start_angle")
    )
    if section.circle_diameter:
        dimensions["diameter"] = section.circle_diameter
    elif section.kind == "circle":
        if section.grade or section.ply or not isinstance(section.diameter, float):
            raise InputError("give the circle's size as circle_diameter; diameter is the bolt's.")
        dimensions["diameter"] = section.diameter
        section = section.model_copy(update={"diameter": None})
    section.check_keys(dimensions)
    coordinates = section.coordinates(document, units)
    in_file = coordinates and coordinates.strengths
    if in_file and section.strength:
        raise InputError(f"{section.file} has a strength column. Remove it, or the strength key.")
    return (
        Pattern(**section.fixed(coordinates), **dimensions).group(),
        section,
        in_file or section.strength,
    )


def _load(section: LoadSection, group: BoltGroup | Weld | Rectangle) -> Load:
    given = set(section.given(LoadSection.model_fields)) - {"case", "m"}
    moment = Load(m=section.m or 0)
    if section.ex is not None and given <= {"p", "ex", "angle"}:
        if section.p is None and section.m is not None:
            raise InputError("a load with ex and m needs its size. Add p.")
        return (
            table_load(
                section.ex,
                section.angle or 0,
                1 if section.p is None else section.p,
                group.centroid,
            )
            + moment
        )
    at = group.centroid if section.at in (None, "centroid") else section.at
    if section.p is not None and section.beta is not None and given <= {"p", "beta", "at"}:
        force = Load.polar(section.p, section.beta, at)
    elif given <= {"px", "py", "at"} and section.given(("px", "py", "m")):
        force = Load(section.px or 0, section.py or 0, at=at)
    else:
        raise InputError(
            "give a load as px, py and at; or p, beta and at; or p, ex and angle; or m alone."
        )
    if (
        force.force
        and section.at is None
        and math.hypot(*at) > 1e-12 * math.sqrt(group.polar_moment)
    ):
        raise InputError(
            "the centroid is not the origin, so say where this force acts: at = [x, y] or "
            '"centroid".'
        )
    return force + moment


def _bracket(section: BracketSection, connection: Connection) -> BracketLoad:
    if connection.bolt is None or not isinstance(connection.group, BoltGroup):
        raise InputError(
            "a bracket's bolts need a grade and a diameter, for their tension strength."
        )
    if section.e < 0:
        raise InputError(f"e must be zero or more, not {section.e:g}.")
    check_geometry(connection.group, connection.bolt, section.bracket())
    return BracketLoad(section.bracket(), section.p, section.e)
