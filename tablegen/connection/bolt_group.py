"""The [bolts] section of a connection file."""

from typing import Annotated, Any, NamedTuple

from tablegen.aisc import detailing
from tablegen.aisc.bolts import Bolt
from tablegen.files.quantities import number
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.bolt_places import Coordinates
from tablegen.inputs.bolts import BoltSection
from tablegen.inputs.loads.section import OUT_OF_THE_PLANE_KEYS
from tablegen.inputs.patterns import LABELS, VARIANTS, ShapeSection
from tablegen.inputs.whole_connections import Grid, as_rated, grid_of
from tablegen.model.errors import FieldError, InputError
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import positive
from tablegen.model.pattern import Pattern
from tablegen.model.units import UNITS
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.bolts.rate import weakest_bolt


def _strengths(value: Any, units: str) -> float | tuple[float, ...]:
    strengths = tuple(
        positive(number(item, UNITS[units].force), "a strength") for item in f.as_list(value)
    )
    return strengths if isinstance(value, list | tuple) else strengths[0]


class BoltsSection(ShapeSection, BoltSection):
    LABEL = "Bolts"
    NOT_TAKEN = ("bolts.pretensioned", *OUT_OF_THE_PLANE_KEYS)
    # Here `diameter` is the bolt's, so a circle's has another name.
    VARIANTS = f.Variants(
        VARIANTS.switch,
        tuple(
            variant._replace(
                keys=[key.replace("diameter", "circle_diameter") for key in variant.keys]
            )
            for variant in VARIANTS.each
        ),
    )

    strength: Annotated[Any, f.reads(_strengths, "list", "{force}")] = f.optional(
        "Bolt strength", "Available, in place of a grade; or one for each bolt."
    )
    lines: f.Count | None = f.optional(*LABELS["lines"])
    gage: f.Length | None = f.optional(*LABELS["gage"])
    rows: f.Count | None = f.optional(*LABELS["rows"])
    pitch: f.Length | None = f.optional(*LABELS["pitch"])
    stagger: f.Length | None = f.optional(*LABELS["stagger"])
    count: f.Count | None = f.optional(*LABELS["count"])
    circle_diameter: f.Size | None = f.optional(*LABELS["diameter"])
    start_angle: f.Angle | None = f.optional(*LABELS["start_angle"])


class Bolts(NamedTuple):
    """A [bolts] section as it was read. It has no `bolt` where only strengths are given."""

    group: BoltGroup
    bolt: Bolt | None
    rated: bool
    read: Coordinates


def read_bolt_group(
    document: Document, section: BoltsSection, units: str, design: str | None
) -> Bolts:
    dimensions = section.given(
        ("lines", "gage", "rows", "pitch", "stagger", "count", "start_angle")
    )
    if section.circle_diameter:
        dimensions["diameter"] = section.circle_diameter
    elif section.kind == "circle":
        if section.grade or section.ply or not isinstance(section.diameter, float):
            raise FieldError(
                "`circle_diameter` is missing. A circle pattern needs it, beside the size of its "
                "bolts.",
                "circle_diameter",
            )
        dimensions["diameter"] = section.diameter
        section = section.model_copy(update={"diameter": None})
    section.check_keys(dimensions)
    if section.has_one_line_by_default:
        dimensions["lines"] = 1
    coordinates = section.coordinates(document, units)
    read = coordinates or Coordinates([])
    if read.strengths and section.strength:
        raise FieldError(
            f"{section.file} has a strength column. Remove it, or `strength`.", "strength"
        )
    xy = Pattern(**section.fixed(coordinates), **dimensions).group().xy
    strengths = read.strengths or section.strength
    if not section.given(BoltSection.model_fields.keys() - {"strength"}):
        return Bolts(BoltGroup(xy, strengths), None, strengths is not None, read)
    if isinstance(strengths, tuple | list):
        raise FieldError(
            "bolts with a strength each take no `grade`, `diameter` or `ply`. Remove those.",
            "strength",
        )
    bolt = section.bolt(units)
    if design is None and (bolt.grade or bolt.ply):
        raise FieldError('this bolt needs `design = "LRFD" or "ASD"`.', "design")
    read.refuse_other_diameter(bolt)
    detailing.refuse_overlap(bolt, group := BoltGroup(xy))
    weakest = weakest_bolt(BoltedJoint(group, bolt, str(design)))
    return Bolts(BoltGroup(xy, weakest.value), bolt, True, read)


def bolts_of_a_whole(file: Any, document: Document, key: str) -> tuple[Bolt | None, Grid | None]:
    """Reads the bolts of a tab, angles or a bracket plate.

    Refuses keys that are for a bare group.
    """
    with document.at():
        if other := next((name for name in ("weld", "area") if getattr(file, name, None)), None):
            raise InputError(f"a [{key}] has its own keys for a weld. Remove [{other}].")
        if not file.design:
            raise FieldError('this connection needs `design = "LRFD" or "ASD"`.', "design")
        refuse_flags_of_a_group(file.method, False, key)
    with document.at("bolts"):
        has_bolts = file.bolts and file.bolts.model_fields_set
        return _plain_grid(file.bolts, file.units) if has_bolts else (None, None)


def refuse_flags_of_a_group(method: str | None, interaction: bool, key: str) -> None:
    if method not in (None, "ic"):
        raise FieldError("this connection is rated by the IC method. Remove `method`.", "method")
    if interaction:
        raise InputError(f"--interaction is for a group of bolts or welds, and not for a [{key}].")


def _plain_grid(section: BoltsSection, units: str) -> tuple[Bolt, Grid]:
    usable = {"pattern", *Grid._fields, *BoltSection.model_fields}
    key = section.first_given(*sorted(BoltsSection.model_fields.keys() - usable))
    if key or section.kind != "grid":
        key = key or "pattern"
        raise FieldError(f"this connection's bolts are a plain grid. Remove `{key}`.", key)
    if key := section.first_given("strength", "ply", "tearout"):
        raise FieldError(f"the connection's own parts are the bolts' plies. Remove `{key}`.", key)
    grid = grid_of(section.rows, section.pitch, section.lines, section.gage)
    return as_rated(section.bolt(units, has_own_plies=True)), grid
