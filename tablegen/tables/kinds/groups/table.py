"""A table of swept bolt patterns, with its bolts."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar, Self

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.bolt_places import Coordinates
from tablegen.inputs.bolts import BoltSection
from tablegen.inputs.patterns import LABELS, ShapeSection
from tablegen.model.errors import FieldError, about, located
from tablegen.model.group import BoltGroup, check_count
from tablegen.model.numbers import Array
from tablegen.model.pattern import BEYOND_A_GRID, Pattern
from tablegen.model.verdict import Caution, Note
from tablegen.rating import slips
from tablegen.rating.bolts.words import bolt_alone
from tablegen.tables.cell_verdicts import sorted_out
from tablegen.tables.kind import Pivot
from tablegen.tables.kinds.groups.family import Family
from tablegen.tables.layout import Layout
from tablegen.tables.table import Record, Table, TableSection

DIMENSIONS = ("lines", "gage", "stagger", "start_angle", "rows", "count", "pitch", "diameter")
LEAST_WORK = 20  # bolts: a case takes about this long, however few it has


class GroupSection(TableSection, ShapeSection):
    bolts: Annotated[list[BoltSection], f.OneOrMore] | None = f.optional(
        "Bolt", "Each adds pages of available strength."
    )
    lines: f.SweptCounts | None = f.optional(*LABELS["lines"])
    gage: f.SweptSizes | None = f.optional(*LABELS["gage"])
    rows: f.SweptCounts | None = f.optional(*LABELS["rows"])
    pitch: f.SweptSizes | None = f.optional(*LABELS["pitch"])
    stagger: f.SweptLengths | None = f.optional(*LABELS["stagger"])
    count: f.SweptCounts | None = f.optional(*LABELS["count"])
    diameter: f.SweptSizes | None = f.optional(*LABELS["diameter"])
    start_angle: f.SweptAngles | None = f.optional(*LABELS["start_angle"])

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
    DOWN: ClassVar[str]  # the key whose values run down a page

    family: Family
    bolts: tuple[Bolt, ...]

    @classmethod
    def read(
        cls, section: GroupSection, document: Document, swept: dict[str, Array], **common: Any
    ) -> Self:
        units = common["units"]
        bolts = {}
        cautions = list(common.pop("cautions"))
        coordinates = section.coordinates(document, units.name)
        read = coordinates or Coordinates([])
        for i, given in enumerate(section.bolts or ()):
            with located(f"bolts {i + 1}"), about("bolts", i):
                bolt = given.bolt(units.name)
                read.refuse_other_diameter(bolt)
            if common["design"] is None and (bolt.grade or bolt.ply):
                raise FieldError('these bolts need `design = "LRFD" or "ASD"`.', "design")
            if bolt.strength and common["stands_beside"]:
                raise FieldError(
                    "a `strength` that is given holds for one design method. Give a `grade`, or "
                    "one `design`.",
                    "bolts",
                    i,
                    "strength",
                )
            bolts[bolt.label] = bolt
        if len(set(read.strengths or ())) > 1:
            raise FieldError(
                f"{section.file} gives unequal strengths, and a table's bolts are equal. Remove "
                "that column.",
                "file",
            )
        if read.strengths:
            cautions.append(
                Note(f"the strength column of {section.file} is not used. Give `bolts`.")
            )
        table = cls(
            family=section.family(swept, coordinates),
            bolts=tuple(bolts.values()),
            down=swept[cls.DOWN],
            angle=swept.get("angle", np.zeros(1)),
            remarks=read.notes,
            **common,
        )
        cautions += [*read.cautions, *slips.arm_slips(cls.DOWN, np.abs(table.down).max(), units)]
        stated, in_cells = sorted_out(table.sampled_cautions())
        return replace(table, cautions=(*cautions, *stated), in_cells=in_cells)

    def sampled_cautions(self) -> Iterator[Caution]:
        """Refuses what cannot be built with the most extreme groups, and gives their cautions."""
        for group in self.family.extreme_groups:
            yield from () if self.bolts else slips.spacing_slips(group, self.units, None)
            for bolt in self.bolts:
                yield from (caution.about(bolt.label) for caution in self.cautions_of(group, bolt))

    @abstractmethod
    def cautions_of(self, group: BoltGroup, bolt: Bolt) -> Iterator[Caution]:
        """Gives those of one group's ratings, and states what they assume."""

    @property
    def has_strengths(self) -> bool:
        return bool(self.bolts)

    @property
    def short_names(self) -> dict[str, str]:
        return {bolt.label: bolt_alone(bolt) for bolt in self.bolts}

    def layouts(self) -> Iterator[Layout[Pattern]]:
        return self.family.layouts()

    @property
    def cases(self) -> int:
        return len(self.family) * len(self.down) * len(self.angle)

    @property
    def work(self) -> int:
        return self.cases * max(LEAST_WORK, *map(len, self.family.extreme_groups))

    def about(self, pattern: Pattern, bolt: Bolt | None = None) -> Record:
        """Gives the CSV columns that identify a group."""
        known = {"table": self.name, "units": self.units.name, **pattern.columns}
        known |= self.settings(pattern, bolt)
        if bolt:
            known["bolt"] = bolt.label
            if self.design:
                known["design"] = self.design
        return known

    @abstractmethod
    def settings(self, pattern: Pattern, bolt: Bolt | None) -> Record:
        """Gives the columns of `about` that are this kind's own."""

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
