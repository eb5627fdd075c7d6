"""A connection file to a validated Connection. docs/connections.md is the reference."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any

from tablegen.aisc import bracket, detailing, slips
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket, check_geometry
from tablegen.aisc.strength import BoltStrength, is_long, strength_in
from tablegen.files.quantities import number
from tablegen.files.toml import Document, Source
from tablegen.inputs import fields as f
from tablegen.inputs.coordinates import Coordinates
from tablegen.inputs.patterns import ShapeSection
from tablegen.model import limits
from tablegen.model.checks import Point, positive
from tablegen.model.continuous import Rectangle, Weld
from tablegen.model.errors import InputError
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load, require_load, table_load
from tablegen.model.pattern import Pattern
from tablegen.model.units import UNITS, Units

DEFAULT_CASE = "1"
STRONGEST_WELD = 60  # kips per inch
STRONGEST_AREA = 100  # ksi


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
    strengths: dict[str, BoltStrength] = field(default_factory=dict)  # in each case
    bracket: BracketLoad | None = None
    cautions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def group_in(self, case: str) -> BoltGroup | Weld | Rectangle:
        """The group, with the strength that it has in this case."""
        if case in self.strengths and isinstance(self.group, BoltGroup):
            return BoltGroup(self.group.xy, self.strengths[case].value)
        return self.group


def _strengths(value: Any, units: str) -> float | tuple[float, ...]:
    each = tuple(
        positive(number(item, UNITS[units].force), "a strength") for item in f.as_list(value)
    )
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
    strength: Annotated[float, f.quantity("{force}/{name}", positive=True)] | None = None


class AreaSection(f.Section):
    width: f.Size
    height: f.Size
    strength: Annotated[float, f.quantity("{force}/{name}2", positive=True)] | None = None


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


class BracketSection(f.FlangeSection):
    p: f.Strength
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
    if document.is_config:
        raise InputError(
            f"{document.name}: this is a config of tables, not a connection file. Make its tables "
            "with `tablegen build`."
        )
    file = document.validate(ConnectionFile)
    with document.at():
        _check_sections(file)
    connection = _fasteners(document, file)
    if file.bracket:
        with document.at("bracket"):
            return _with_bracket(file.bracket, connection)

    loads, cases, found = [], dict[str, Load](), list(connection.cautions)
    named = any(section.case for section in file.load or ())
    for i, section in enumerate(file.load or ()):
        with document.at("load", i):
            if named and not section.case:
                raise InputError("other loads name a case, and this one does not. Give it a case.")
            case, load = (section.case or DEFAULT_CASE).strip(), _load(section, connection.group)
            _refuse_lookalike(case, cases)
            cases[case] = cases[case] + load if case in cases else load
            loads.append((case, load))
            found += [f"load {i + 1}: {text}" for text in _slips(section, load, connection)]
    if not any(load.force or load.m for load in cases.values()):
        with document.at("load"):
            require_load(Load())
    sized = [bool(section.given(("p", "px", "py", "m"))) for section in file.load or ()]
    if len(sized) > 1 and not all(sized):
        with document.at("load", sized.index(False)):
            raise InputError("this load has no size. Add p.")
    connection = replace(
        connection, cases=cases, loads=tuple(loads), loaded=all(sized), cautions=tuple(found)
    )
    with document.at("bolts"):
        return _rate(connection, file.bolts) if file.bolts else connection


def _rate(connection: Connection, section: BoltsSection) -> Connection:
    """Adds one bolt's strength in each case, which depends on the load's direction."""
    bolt, group = connection.bolt, connection.group
    if bolt is None or not isinstance(group, BoltGroup):
        return connection
    strengths, found = {}, list(connection.cautions)
    loads = {name: load for name, load in connection.cases.items() if load.force or load.m}
    for name, load in loads.items():
        angle = load.angle if load.force else None
        turned = detailing.slots_under(bolt, load, list(loads.values()))
        strengths[name] = strength_in(group, turned, connection.design or "", angle)
        if turned is not bolt:
            found.append(
                "the slots cannot be normal to every load (J3.3), so where they may not be, they "
                f"are rated as {turned.hole}."
            )
        if bolt.grade and section.end_loaded is None and is_long(group, bolt, angle):
            found.append(
                "the joint is long enough for Table J3.2 to reduce the bolts' shear strength if "
                "it is end-loaded, and that is not applied. Add end_loaded = true or false."
            )
    return replace(connection, strengths=strengths, cautions=tuple(dict.fromkeys(found)))


def _slips(section: LoadSection, load: Load, connection: Connection) -> Iterator[str]:
    group, units = connection.group, connection.units
    given = section.given(("m", "ex", "angle", "beta"))
    bare = {key: value for key, value in given.items() if not isinstance(value, f.WithUnit)}
    size = len(group) if isinstance(group, BoltGroup) else group.size
    one = group.mean_strength if isinstance(group, BoltGroup) else group.strength
    force = size * one if connection.rated else load.force
    yield from slips.of_a_moment(
        bare.get("m", 0), force * math.sqrt(group.polar_moment / size), units
    )
    yield from slips.of_an_arm("ex", bare.get("ex", 0), units)
    for name in "angle", "beta":
        yield from slips.of_an_angle(name, bare.get(name, 0))
    if section.ex and load.force and not load.py:
        yield (
            "a horizontal load passes through the centroid, whatever its ex. To give it an arm, "
            "use px and at = [x, y]."
        )
    if (section.ex or 0) * load.py * (section.m or 0) < 0:
        yield "m is counterclockwise, and here it relieves the moment of p at ex. Check its sign."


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


def _too_strong(strength: float | None, most: float, unit: str) -> tuple[str, ...]:
    if strength is None or strength <= most or isinstance(strength, f.WithUnit):
        return ()
    return (f"strength = {strength:g} is read as {unit}, which is very high. Write its unit.",)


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

    units = UNITS[file.units]
    if weld := file.weld:
        with document.at("weld"):
            return connection(
                Weld(weld.segments, weld.strength or 1),
                rated=bool(weld.strength),
                cautions=_too_strong(
                    weld.strength,
                    STRONGEST_WELD * units.kip / units.inch,
                    f"{units.force}/{units.name}",
                ),
            )
    if area := file.area:
        return connection(
            Rectangle(area.width, area.height, area.strength or 1),
            rated=bool(area.strength),
            cautions=_too_strong(
                area.strength,
                STRONGEST_AREA * units.kip / units.inch**2,
                f"{units.force}/{units.name}²",
            ),
        )
    assert file.bolts is not None
    with document.at("bolts"):
        group, section, strengths, read = _bolt_group(document, file.bolts, file.units)
        if not section.given(key for key in f.BoltSection.model_fields if key != "strength"):
            group = BoltGroup(group.xy, strengths)
            found = (
                *read.cautions,
                *slips.of_the_spacing([group], units, None),
                *slips.of_a_strength(group.strengths.max(), units),
            )
            return connection(group, rated=strengths is not None, cautions=found, notes=read.notes)
        if isinstance(strengths, tuple | list):
            raise InputError(
                "bolts with a strength each take no grade, diameter or ply. Remove those keys."
            )
        bolt = section.bolt(file.units)
        if file.design is None and (bolt.grade or bolt.ply):
            raise InputError('this bolt needs design = "LRFD" or "ASD".')
        read.refuse_other_diameter(bolt)
        found = (*read.cautions, *(() if file.bracket else detailing.cautions(bolt, [group])))
        strength = strength_in(group, bolt, file.design or "")
        return connection(
            BoltGroup(group.xy, strength.value), bolt=bolt, cautions=found, notes=read.notes
        )


def _bolt_group(
    document: Document, section: BoltsSection, units: str
) -> tuple[BoltGroup, BoltsSection, Any, Coordinates]:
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
    if section.has_one_line_by_default:
        dimensions["lines"] = 1
    coordinates = section.coordinates(document, units)
    in_file = coordinates and coordinates.strengths
    if in_file and section.strength:
        raise InputError(f"{section.file} has a strength column. Remove it, or the strength key.")
    return (
        Pattern(**section.fixed(coordinates), **dimensions).group(),
        section,
        in_file or section.strength,
        coordinates or Coordinates([]),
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


def _with_bracket(section: BracketSection, connection: Connection) -> Connection:
    if connection.bolt is None or not isinstance(connection.group, BoltGroup):
        raise InputError(
            "a bracket's bolts need a grade and a diameter, for their tension strength."
        )
    if section.e < 0:
        raise InputError(f"e must be zero or more, not {section.e:g}.")
    group, bolt, flange = connection.group, connection.bolt, section.bracket()
    check_geometry(group, bolt, flange)
    found = [*connection.cautions, *bracket.cautions([group], bolt, flange)]
    if not isinstance(section.e, f.WithUnit):
        found += slips.of_an_arm("e", section.e, connection.units)
    return replace(
        connection,
        bracket=BracketLoad(flange, section.p, section.e),
        strengths={DEFAULT_CASE: strength_in(group, bolt, str(connection.design), 0)},
        cautions=tuple(found),
    )
