"""A table config to a validated Config. docs/config.md is the reference."""

import io
import json
import warnings
from dataclasses import replace
from math import prod
from typing import Annotated

import numpy as np

from tablegen.aisc import bracket, detailing, manual, slips
from tablegen.aisc.strength import clear_distances
from tablegen.files.text import read_bytes
from tablegen.files.toml import Document, Source
from tablegen.inputs import fields as f
from tablegen.inputs.coordinates import Coordinates
from tablegen.inputs.patterns import ShapeSection
from tablegen.inputs.swept import Swept
from tablegen.model import limits
from tablegen.model.checks import Array
from tablegen.model.errors import InputError, located
from tablegen.model.group import check_count
from tablegen.model.pattern import LEAST, ORIENTATIONS, Pattern
from tablegen.model.units import UNITS
from tablegen.tables.family import Config, Family, Look, Table

DIMENSIONS = ("lines", "gage", "stagger", "start_angle", "rows", "count", "pitch", "diameter")
LOGO_BYTES = 20_000_000
LOGO_PIXELS = (720, 180)  # it is printed about an inch and a half wide


class SweptSection(ShapeSection):
    name: f.Text | None = None
    notes: f.Texts = ()
    design: f.DesignName | None = None
    bolts: Annotated[list[f.BoltSection], f.OneOrMore] | None = None
    lines: f.SweptCounts | None = None
    gage: f.SweptSizes | None = None
    rows: f.SweptCounts | None = None
    pitch: f.SweptSizes | None = None
    stagger: f.SweptLengths | None = None
    count: f.SweptCounts | None = None
    diameter: f.SweptSizes | None = None
    start_angle: f.SweptAngles | None = None

    def swept(self) -> dict[str, Swept]:
        return {key: value for key, value in self if isinstance(value, Swept)}


class TableSection(SweptSection):
    method: f.MethodName = "ic"
    orientation: Annotated[str, f.one_of((LEAST, *ORIENTATIONS), "orientation")] = LEAST
    ex: f.SweptLengths
    angle: f.SweptAngles | None = None


class BracketSection(SweptSection, f.FlangeSection):
    e: f.SweptSizes


class ConfigFile(f.Section):
    title: f.Text | None = None
    firm: f.Text | None = None
    project: f.Text | None = None
    revision: f.Text | None = None
    date: f.Text | None = None
    prepared_by: f.Text | None = None
    checked_by: f.Text | None = None
    notes: f.Texts | None = None
    logo: f.Text | None = None
    paper: Annotated[str, f.one_of(("Letter", "A4"), "paper")] | None = None
    units: f.UnitsName = "in"
    design: f.DesignName | None = None
    table: Annotated[list[TableSection], f.OneOrMore] | None = None
    bracket: Annotated[list[BracketSection], f.OneOrMore] | None = None


def read_config(source: Source | None) -> Config:
    """A path, a mapping, or None for the Manual's eight tables."""
    document = Document("manual", manual.config()) if source is None else Document.open(source)
    if document.is_connection:
        raise InputError(
            f"{document.name}: this is a connection file, not a config of tables. Check it with "
            "`tablegen solve`."
        )
    file = document.validate(ConfigFile)
    sections: list[tuple[str, int, TableSection | BracketSection]] = [
        *(("table", i, section) for i, section in enumerate(file.table or ())),
        *(("bracket", i, section) for i, section in enumerate(file.bracket or ())),
    ]
    with document.at():
        if not sections:
            raise InputError(
                "there is no [[table]]. `tablegen init` writes a config to start from."
            )
        _check_size([section for _, _, section in sections])

    tables, names = [], set[str]()
    for kind, i, section in sections:
        table = _table(document, (kind, i), section, file)
        name, copy = table.name, 1
        while name.casefold() in names:
            copy += 1
            name = f"{table.name} ({copy})"
        names.add(name.casefold())
        tables.append(replace(table, name=name))
    look = _look(document, file)
    text = document.text or _as_toml(document)
    return Config(
        document.name, text, tuple(document.inputs), look, UNITS[file.units], tuple(tables)
    )


def _check_size(sections: list[TableSection | BracketSection]) -> None:
    if len(sections) > limits.TABLES:
        raise InputError(f"the config has over {limits.TABLES:,} tables. Split it.")
    cells = sum(
        prod(map(len, section.swept().values())) * max(len(section.bolts or ()), 1)
        for section in sections
    )
    if cells > limits.BUILD_CELLS:
        raise InputError(
            f"{cells:,} cells are over the limit of {limits.BUILD_CELLS:,} in a build. "
            "Use larger steps, or split the config."
        )


def _table(
    document: Document,
    keys: tuple[str, int],
    section: TableSection | BracketSection,
    file: ConfigFile,
) -> Table:
    values = {}
    for key, swept in section.swept().items():
        with document.at(*keys, key):
            values[key] = swept.values
    bolts = []
    for i, given in enumerate(section.bolts or ()):
        with document.at(*keys, "bolts", i):
            bolts.append(given.bolt(file.units))
    with document.at(*keys):
        coordinates = section.coordinates(document, file.units)
        found = [
            f"{key}: {text}" for key, swept in section.swept().items() for text in swept.cautions
        ]
        if coordinates:
            found += coordinates.cautions
            if coordinates.strengths:
                found.append(f"the strength column of {section.file} is not used. Give bolts.")
            for bolt in bolts:
                coordinates.refuse_other_diameter(bolt)
        table = Table(
            name=(section.name or "").strip() or f"{keys[0].title()} {keys[1] + 1}",
            units=UNITS[file.units],
            family=_family(section, values, coordinates),
            ex=values["ex" if keys[0] == "table" else "e"],
            angle=values.get("angle", np.zeros(1)),
            bolts=tuple({bolt.label: bolt for bolt in bolts}.values()),
            design=section.design or file.design,
            notes=section.notes,
            remarks=coordinates.notes if coordinates else (),
        )
        if isinstance(section, BracketSection):
            table = replace(table, bracket=section.bracket())
        else:
            table = replace(table, method=section.method, orientation=section.orientation)
        return replace(table, cautions=(*found, *_check_groups(table)))


def _family(
    section: SweptSection, values: dict[str, Array], coordinates: Coordinates | None
) -> Family:
    swept = {key: values[key] for key in DIMENSIONS if key in values}
    section.check_keys(swept)
    if section.has_one_line_by_default:
        swept["lines"] = np.ones(1)
    for count, space in ("lines", "gage"), ("rows", "pitch"):
        if count in swept:
            swept.setdefault(space, np.zeros(1))
    if section.kind == "circle":
        swept.setdefault("start_angle", np.zeros(1))
    if coordinates and len(set(coordinates.strengths or ())) > 1:
        raise InputError(
            f"{section.file} gives unequal strengths, and a table's bolts are equal. Remove that "
            "column."
        )
    family = Family(
        Pattern(**section.fixed(coordinates)),
        {key: swept[key] for key in DIMENSIONS if key in swept},
    )
    if not len(family):
        check_count(1)  # every group of the sweep is a single bolt
    return family


def _check_groups(table: Table) -> tuple[str, ...]:
    """Refuse groups that cannot be built, and give the cautions for the tightest."""
    if table.bracket and not table.bolts:
        raise InputError('a bracket needs bolts = [{ grade = "A325-N", diameter = "3/4" }].')
    if table.design is None and any(bolt.grade or bolt.ply for bolt in table.bolts):
        raise InputError('these bolts need design = "LRFD" or "ASD".')
    groups = [pattern.group() for pattern in table.family.extremes()]
    found = list(
        slips.of_an_arm("e" if table.bracket else "ex", np.abs(table.ex).max(), table.units)
    )
    if not table.bolts:
        found += slips.of_the_spacing(groups, table.units, None)
    for bolt in table.bolts:
        clear_distances(bolt, None)
        if table.bracket:
            for group in groups:
                bracket.check_geometry(group, bolt, table.bracket)
            found += bracket.cautions(groups, bolt, table.bracket)
        else:
            found += detailing.cautions(bolt, groups)
            found += detailing.slots_in_a_table(bolt, table.angle.tolist())
    return tuple(found)


def _look(document: Document, file: ConfigFile) -> Look:
    given = file.given(name for name in Look.__dataclass_fields__ if name != "logo")
    if file.logo is None:
        return Look(**given)
    with document.at("logo"):
        path = document.file(file.logo)
        with located(str(path)):
            return Look(**given, logo=_logo(read_bytes(path, LOGO_BYTES)))


def _logo(data: bytes) -> bytes:
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            opened = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "BMP"))
            image = ImageOps.exif_transpose(opened).convert("RGBA")
    except Exception:  # each image format fails in its own way
        raise InputError(
            "the logo is not a PNG, JPEG, GIF or BMP picture of ordinary size."
        ) from None
    image.thumbnail(LOGO_PIXELS)
    image.save(png := io.BytesIO(), "PNG")
    return png.getvalue()


def _as_toml(document: Document) -> str:
    """A mapping as the config that would make it."""

    def value(item: object) -> str:
        if isinstance(item, dict):
            return "{ " + ", ".join(f"{key} = {value(inner)}" for key, inner in item.items()) + " }"
        if isinstance(item, list | tuple):
            return "[" + ", ".join(map(value, item)) + "]"
        return json.dumps(item, default=str, ensure_ascii=False)

    sections = ("table", "bracket")
    lines = [f"{key} = {value(item)}" for key, item in document.data.items() if key not in sections]
    for kind in sections:
        for section in f.as_list(document.data[kind]) if document.data.get(kind) else ():
            lines += [
                "",
                f"[[{kind}]]",
                *(f"{key} = {value(item)}" for key, item in section.items()),
            ]
    return "\n".join(lines)
