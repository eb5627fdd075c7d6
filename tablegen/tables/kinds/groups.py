"""What the tables of bolt groups and of brackets share: swept patterns, bolts, and their words."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Self

import numpy as np

from tablegen.aisc import mistakes
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.labels import read_label
from tablegen.aisc.strength import DESIGNS
from tablegen.files.toml import Document
from tablegen.files.wording import many
from tablegen.inputs import fields as f
from tablegen.inputs.bolts import BoltSection
from tablegen.inputs.coordinates import Coordinates
from tablegen.inputs.patterns import ShapeSection
from tablegen.model.errors import InputError, choose, located
from tablegen.model.group import BoltGroup, check_count
from tablegen.model.numbers import Array, whole
from tablegen.model.pattern import BEYOND_A_GRID, Pattern
from tablegen.model.pattern import KINDS as PATTERNS
from tablegen.model.units import Units
from tablegen.tables.family import Family
from tablegen.tables.kinds.kind import (
    LENGTH,
    TEXT,
    MissingError,
    Pivot,
    Record,
    Table,
    TableSection,
)
from tablegen.tables.results import Layout, Solved
from tablegen.tables.workbook.pages import Block, Chart, SheetLabel

DIMENSIONS = ("lines", "gage", "stagger", "start_angle", "rows", "count", "pitch", "diameter")
SYMBOLS = {"rows": "n", "count": "n", "pitch": "s", "diameter": "D"}
ACROSS = {"rows": "Bolts in each vertical line, n", "count": "Bolts on the circle, n"}
GROUP_FIELDS = {
    "pattern": TEXT, "lines": None, "gage": LENGTH, "rows": None, "pitch": LENGTH,
    "stagger": LENGTH, "count": None, "diameter": LENGTH, "start_angle": "deg",
    "gages": TEXT, "pitches": TEXT, "xy": TEXT, "units": TEXT,
}  # fmt: skip
LEAST_WORK = 20  # bolts: a case takes about this long, however few it has
STRENGTHS = (
    "Bolt strengths follow Section J3 of AISC 360-22, from second-hand transcriptions: check them "
    "against your copy. Unless a page says otherwise, each bolt has the least "
    "of the limit states checked. Each page "
    "lists those that were not."
)


class GroupSection(TableSection, ShapeSection):
    bolts: Annotated[list[BoltSection], f.OneOrMore] | None = None
    lines: f.SweptCounts | None = None
    gage: f.SweptSizes | None = None
    rows: f.SweptCounts | None = None
    pitch: f.SweptSizes | None = None
    stagger: f.SweptLengths | None = None
    count: f.SweptCounts | None = None
    diameter: f.SweptSizes | None = None
    start_angle: f.SweptAngles | None = None

    @property
    def cells(self) -> int:
        return super().cells * max(len(self.bolts or ()), 1)

    def family(self, values: dict[str, Array], coordinates: Coordinates | None) -> Family:
        swept = {key: values[key] for key in DIMENSIONS if key in values}
        self.check_keys(swept)
        if self.has_one_line_by_default:
            swept["lines"] = np.ones(1)
        for count, space in ("lines", "gage"), ("rows", "pitch"), ("count", "start_angle"):
            if count in swept:
                swept.setdefault(space, np.zeros(1))
        base = Pattern(**self.fixed(coordinates))
        family = Family(base, {key: swept[key] for key in DIMENSIONS if key in swept})
        if not len(family):
            check_count(1)  # every group of the sweep is a single bolt
        return family


@dataclass(frozen=True, eq=False, kw_only=True)
class GroupTable(Table):
    family: Family
    bolts: tuple[Bolt, ...]

    @classmethod
    def read(
        cls, section: GroupSection, document: Document, swept: dict[str, Array], **common: Any
    ) -> Self:
        units, bolts, found = common["units"], {}, list(common.pop("cautions"))
        coordinates = section.coordinates(document, units.name)
        read = coordinates or Coordinates([])
        for i, given in enumerate(section.bolts or ()):
            with located(f"bolts {i + 1}"):
                bolt = given.bolt(units.name)
                read.refuse_other_diameter(bolt)
            if common["design"] is None and (bolt.grade or bolt.ply):
                raise InputError('these bolts need design = "LRFD" or "ASD".')
            bolts[bolt.label] = bolt
        if len(set(read.strengths or ())) > 1:
            raise InputError(
                f"{section.file} gives unequal strengths, and a table's bolts are equal. Remove "
                "that column."
            )
        if read.strengths:
            found.append(f"the strength column of {section.file} is not used. Give bolts.")
        table = cls(
            family=section.family(swept, coordinates),
            bolts=tuple(bolts.values()),
            down=swept[cls.DOWN],
            angle=swept.get("angle", np.zeros(1)),
            remarks=read.notes,
            **common,
        )
        found += [*read.cautions, *mistakes.of_an_arm(cls.DOWN, np.abs(table.down).max(), units)]
        return replace(table, cautions=(*found, *table.check_groups(table.family.extreme_groups)))

    @abstractmethod
    def check_groups(self, groups: list[BoltGroup]) -> Iterator[str]:
        """Refuse what cannot be built with the most extreme groups, and give the cautions."""

    def layouts(self) -> Iterator[Layout[Pattern]]:
        return self.family.layouts()

    @property
    def cases(self) -> int:
        return len(self.family) * len(self.down) * len(self.angle)

    @property
    def work(self) -> int:
        return self.cases * max(LEAST_WORK, *map(len, self.family.extreme_groups))

    def about(self, pattern: Pattern, bolt: Bolt | None = None) -> Record:
        """The columns that say what a group's values are values of."""
        known = {"table": self.name, "units": self.units.name, **pattern.columns}
        known |= self.settings(pattern, bolt)
        if bolt:
            known["bolt"] = bolt.label
            if self.design:
                known["design"] = self.design
        return known

    @abstractmethod
    def settings(self, pattern: Pattern, bolt: Bolt | None) -> Record:
        """The columns of `about` that are this kind's own."""

    @classmethod
    def extra_columns(cls, tables: Sequence[Self]) -> list[str]:
        used = {
            name
            for table in tables
            for bolt in (None, *table.bolts)
            for name in table.about(next(table.family.extremes()), bolt)
        }
        return [name for name in (*BEYOND_A_GRID, "orientation") if name in used]

    @classmethod
    def pivot_of(cls, columns: Sequence[str], values: str, *fixed: str) -> Pivot:
        block = [name for name in ("pitch", "diameter") if name in columns]
        across = next(name for name in ("rows", "count", "angle", "pattern") if name in columns)
        sheet = "table", "lines", "gage", "start_angle"
        return Pivot([*block, cls.DOWN], across, values, (*sheet, *fixed))

    @classmethod
    def is_a_group(cls, fields: Record) -> bool:
        return "xy" in fields or Pattern.from_columns(fields).is_group

    def label(self, layout: Layout[Pattern], holds: str) -> SheetLabel:
        base, parts = layout.base, []
        forms = {
            "lines": "{:g} lines",
            "gage": "g{:g}",
            "stagger": "st{:g}",
            "start_angle": "{:g}°",
        }
        for key, form in forms.items():
            if len(self.family.swept.get(key, ())) > 1 and (key != "gage" or base.gage):
                parts.append(form.format(getattr(base, key)))
        ending = "".join(" 1 line" if part == "1 lines" else f" {part}" for part in parts)
        return SheetLabel(ending[:20], f"{geometry(base, self.units)}; {holds}")

    def block(self, layout: Layout[Pattern], block: int, bolt: Bolt | None, **fields: Any) -> Block:
        """With n across, unless `fields` say what else is."""
        label = ""
        if layout.block_key:
            label = f"{SYMBOLS[layout.block_key]} = {layout.blocks[block]:g} {self.units.length}"
        if key := layout.across_key:
            fields |= {"across_key": key, "across_label": ACROSS[key], "across": layout.across}
        about = self.about(layout.pattern(-1, block), bolt) | fields.pop("about", {})
        down_label = f"{self.DOWN}, {self.units.length}"
        return Block(label=label, about=about, down_label=down_label, down=self.down, **fields)

    def chart_of(self, solved: Solved, note: str, y_label: str, panels: dict[str, Array]) -> Chart:
        title = f"{self.name}: {geometry(solved.layout.base, self.units)}"
        return Chart(title, note, f"{self.DOWN}, {self.units.length}", y_label, panels, SYMBOLS)


def identified(fields: Record) -> Record:
    """A group's fields with their defaults. Those that it needs and lacks are refused."""
    fields = {**fields, "pattern": choose(fields.get("pattern", "grid"), PATTERNS, "pattern")}
    for name in {"lines", "rows", "count"}.intersection(fields):
        fields[name] = whole(fields[name], name)
    needed = {"circle": ["count", "diameter"], "custom": ["xy"]}.get(
        fields["pattern"], ["lines", "rows"]
    )
    if "lines" in needed and not fields.get("gage"):
        fields.setdefault("lines", 1)
    for count, space, unequal in ("lines", "gage", "gages"), ("rows", "pitch", "pitches"):
        if fields.get(count) == 1:
            fields.setdefault(space, 0.0)
        elif count in needed and unequal not in fields:
            needed.append(space)
    for name in needed:
        if name not in fields:
            raise MissingError(f"no {name} is given.", name)
    if fields.get("lines") == 1:
        fields["gage"] = 0.0
    return fields


def bolt_of(fields: Record) -> tuple[Bolt, str]:
    """The bolt that these fields name, and the design method."""
    if "bolt" not in fields:
        raise InputError("no bolt is named.")
    bolt = read_label(fields["bolt"], fields["units"])
    if bolt.grade or bolt.ply:
        return bolt, choose(fields.get("design", ""), DESIGNS, "design method")
    return bolt, ""


def _some(lengths: Sequence[float]) -> str:
    return ", ".join(f"{length:g}" for length in lengths[:12]) + (", ..." if lengths[12:] else "")


def geometry(base: Pattern, units: Units) -> str:
    """What the groups of a sheet have in common."""
    length = units.length
    if base.pattern == "custom":
        return f"{base.bolt_count} bolts at given coordinates"
    if base.pattern == "circle":
        return f"Bolt circle, first bolt {base.start_angle:g}° counterclockwise from the right"
    if base.lines == 1:
        text = "1 line"
    elif base.gages:
        text = f"{base.lines} lines, gages {_some(base.gages)} {length}"
    else:
        text = f"{base.lines} lines, gage {base.gage:g} {length}"
    if base.pitches:
        text += f", pitches from the bottom {_some(base.pitches)} {length}"
    if base.pattern == "staggered":
        text += ", staggered by " + (
            "s/2" if base.stagger is None else f"{base.stagger:g} {length}"
        )
    return text + (", edge bolts only" if base.pattern == "hollow" else "")


def member(layout: Layout[Pattern], pattern: Pattern) -> list[str]:
    """What tells one group of a sheet from the others: "n = 4", "s = 3"."""
    keys = filter(None, (layout.across_key, layout.block_key))
    return [f"{SYMBOLS[key]} = {getattr(pattern, key):g}" for key in keys]


def in_bolts(pattern: Pattern) -> str:
    """ "2 lines of 4: 8 bolts" """
    bolts = many(pattern.bolt_count, "bolt")
    if pattern.lines is None:
        return bolts if pattern.xy else f"On a circle: {bolts}"
    edge = ", edge bolts only" if pattern.pattern == "hollow" else ""
    return f"{many(pattern.lines, 'line')} of {pattern.rows}{edge}: {bolts}"


def example(layout: Layout[Pattern]) -> tuple[Pattern, str]:
    """The group to sketch, and the words that say which it is."""
    wanted = 8 if layout.across_key == "count" else 4
    columns = sorted(range(len(layout.across)), key=lambda i: abs((layout.across[i] or 0) - wanted))
    pattern = next(one for i in columns if (one := layout.pattern(i, 0)).is_group)
    shown = member(layout, pattern)
    return pattern, "shown: " + ", ".join(shown) if shown else ""
