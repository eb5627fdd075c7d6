"""Reads a [[tab]], and rates its cells. What runs down its pages is a beam's place in its list."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Annotated, Any, NamedTuple, Self

import numpy as np

from tablegen.aisc.beams import DIMENSIONS, Beam
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.tabs import Tab
from tablegen.beam_ends.tabs.joint import TabJoint, for_a_tab
from tablegen.beam_ends.tabs.keys import BeamSection, TabKeys, grid_of
from tablegen.beam_ends.tabs.plate import is_ductile
from tablegen.beam_ends.tabs.rate import rate_tab
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs import mistakes
from tablegen.inputs.bolts import BoltSection
from tablegen.inputs.patterns import LABELS
from tablegen.model.errors import FieldError, about
from tablegen.model.numbers import Array, positive
from tablegen.rating.bolts.cautions import load_cautions
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.brackets.joint import DOWNWARD
from tablegen.rating.rating import warnings_among
from tablegen.tables.layout import Layout
from tablegen.tables.table import Record, Table, TableSection, Values

UNIT_SHEAR = np.array([[0.0], [-1.0], [0.0]])
NO_FIT, NOT_DUCTILE, SHALLOW = "does not fit", "not ductile", "the plate is under T/2"
MOST_CELLS = 200_000  # each is rated alone, in about a millisecond
COST = 20_000  # of a cell, in bolts


class TabTableSection(TableSection, TabKeys):
    rows: f.SweptCounts = f.needed(*LABELS["rows"])
    pitch: f.Size = f.needed(*LABELS["pitch"])
    lines: f.Count | None = f.optional(*LABELS["lines"])
    gage: f.Size | None = f.optional(*LABELS["gage"])
    a: f.SweptSizes = f.needed("Weld to bolts, a", "To the first line; not from a flange's tip.")
    thickness: f.SweptSizes = f.needed("Plate thickness", "Each gets a block on the page.")
    beam: Annotated[list[BeamSection], f.OneOrMore] = f.needed(
        "Beam", "A W shape, such as W16x26 or W410x38.8."
    )
    bolts: Annotated[list[BoltSection], f.OneOrMore] = f.needed("Bolt", "Each gets a sheet.")

    @property
    def cells(self) -> int:
        return super().cells * len(self.beam) * len(self.bolts)


@dataclass(frozen=True)
class Detail:
    """One of a table's tabs with its bolt, on no beam yet."""

    tab: Tab
    listed: Bolt  # as the config has it
    is_group = True

    def at(self, **dimensions: Any) -> "Detail":
        return replace(self, tab=replace(self.tab, **dimensions))

    @cached_property
    def bolt(self) -> Bolt:
        return for_a_tab(self.listed)

    @cached_property
    def columns(self) -> dict[str, Any]:
        tab = self.tab
        sizes = {
            "fy": tab.steel.fy,
            "fu": tab.steel.fu,
            "lev": tab.lev,
            "leh": tab.leh,
            "setback": tab.setback,
        }
        if tab.cope:
            sizes |= {f"cope.{key}": size for key, size in tab.cope._asdict().items()}
        if held := tab.support:
            sizes |= {"support.thickness": held.thickness, "support.fu": held.fu}
            sizes["support.faces"] = held.faces
        swept = {
            key: getattr(tab, key) for key in ("lines", "gage", "rows", "pitch", "a", "thickness")
        }
        return swept | {"bolt": self.listed.label, "tab": as_pairs(sizes)}


def as_pairs(sizes: Mapping[str, float]) -> str:
    return " ".join(f"{name}={size:.9g}" for name, size in sizes.items())


def beam_sizes(beam: Beam) -> str:
    """Writes what a beam's name does not tell: nothing, for a rolled shape of A992."""
    sizes = {} if beam.is_rolled else {key: getattr(beam, key) for key in (*DIMENSIONS, "area")}
    return as_pairs(
        sizes | ({} if beam.steel.name == "A992" else {"fy": beam.steel.fy, "fu": beam.steel.fu})
    )


class RatedTab(NamedTuple):
    """A cell. Its strength is NaN where the `limit_state` is NO_FIT or NOT_DUCTILE."""

    strength: float
    limit_state: str
    configuration: str
    note: str


def rate_cell(joint: TabJoint) -> RatedTab:
    if joint.misfit or not is_ductile(joint):
        return RatedTab(
            math.nan,
            NO_FIT if joint.misfit else NOT_DUCTILE,
            joint.configuration,
            joint.misfit or "",
        )
    rating = rate_tab(joint, UNIT_SHEAR)
    note = SHALLOW if joint.is_shallow else ""
    return RatedTab(1 / float(rating.ratio[0]), rating.limit_states[0], joint.configuration, note)


@dataclass(frozen=True, eq=False, kw_only=True)
class TabTable(Table):
    IS_COMPILED = False

    details: tuple[Detail, ...]  # one for each a and bolt, with the first rows and thickness
    rows: tuple[int, ...]
    thicknesses: tuple[float, ...]
    beams: tuple[Beam, ...]

    @classmethod
    def read(
        cls, section: TabTableSection, document: Document, swept: dict[str, Array], **common: Any
    ) -> Self:
        units = common["units"]
        found = list(common.pop("cautions"))
        if common["design"] is None:
            raise FieldError('tabs need `design = "LRFD" or "ASD"`.', "design")
        if section.cells > MOST_CELLS:
            raise FieldError(
                f"{section.cells:,} tabs are over the limit of {MOST_CELLS:,} in a table. List "
                "fewer.",
                section.longest_key,
            )
        rows = tuple(map(int, swept["rows"]))
        thicknesses = tuple(positive(size, "thickness") for size in swept["thickness"])
        sizes = grid_of(section.lines, section.gage) | {"rows": rows[0], "pitch": section.pitch}
        bolts = {}
        for place, given in enumerate(section.bolts):
            with about("bolts", place):
                for_a_tab(bolt := given.bolt(units.name))
            bolts[bolt.label] = bolt
        details = tuple(
            Detail(section.tab(for_a_tab(bolt), a=a, thickness=thicknesses[0], **sizes), bolt)
            for a, bolt in product(swept["a"].tolist(), bolts.values())
        )
        beams = tuple(dict.fromkeys(one.beam(units) for one in section.beam))
        if len({beam.name.casefold() for beam in beams}) < len(beams):
            raise FieldError("two different beams have one name. Give each its own.", "beam")
        for detail, thickness, beam in product(details, {thicknesses[0], thicknesses[-1]}, beams):
            joint = TabJoint(
                replace(detail.tab, thickness=thickness), detail.bolt, beam, common["design"]
            )
            found += [*joint.cautions(), *mistakes.in_a_tab(joint)]
            found += warnings_among(
                load_cautions(BoltedJoint(joint.group, detail.bolt, ""), DOWNWARD)
            )
        return cls(
            details=details, rows=rows, thicknesses=thicknesses, beams=beams,
            down=np.arange(len(beams), dtype=float), angle=np.zeros(1),
            cautions=tuple(dict.fromkeys(found)), **common,
        )  # fmt: skip

    @property
    def names(self) -> list[str]:
        return [self.name, *(beam.name for beam in self.beams)]

    def layouts(self) -> Iterator[Layout[Detail]]:
        return (
            Layout(one, "rows", self.rows, "thickness", self.thicknesses) for one in self.details
        )

    @property
    def cases(self) -> int:
        return len(self.details) * len(self.rows) * len(self.thicknesses) * len(self.beams)

    @property
    def work(self) -> int:
        return self.cases * COST

    def counts(self) -> dict[str, int]:
        return {"tab": self.cases}

    def joint(self, detail: Detail, beam: Beam) -> TabJoint:
        return TabJoint(detail.tab, detail.bolt, beam, str(self.design))

    def solve(self, pattern: Detail, down: Array) -> Values:
        cells = [rate_cell(self.joint(pattern, self.beams[int(place)])) for place in down]
        columns = zip(RatedTab._fields, zip(*cells, strict=True), strict=True)
        return Values(
            {
                name: np.array(own, float if name == "strength" else object)[:, None]
                for name, own in columns
            },
            {},
        )

    def about(self, detail: Detail) -> Record:
        return {
            "table": self.name,
            "units": self.units.name,
            "design": self.design,
            **detail.columns,
        }
