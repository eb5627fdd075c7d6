"""Reads a table of connections, and rates its cells. Down its pages runs a list of beams."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Annotated, Any, ClassVar, NamedTuple, Self

import numpy as np

from tablegen.aisc.beams import DIMENSIONS, Beam, rolled_beam
from tablegen.aisc.bolts import Bolt
from tablegen.beam_ends.detail import Detail
from tablegen.beam_ends.joint import NO_GIRDER, UNIT_SHEAR, Joint
from tablegen.beam_ends.keys import BeamSection
from tablegen.beam_ends.kind import BeamEnd
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.bolts import BoltSection
from tablegen.inputs.whole_connections import Grid, as_rated, grid_of
from tablegen.model.errors import FieldError, about
from tablegen.model.numbers import Array, positive
from tablegen.model.units import Units
from tablegen.rating.bolts.cautions import load_cautions
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.brackets.joint import DOWNWARD
from tablegen.rating.rating import warnings_among
from tablegen.tables.layout import Layout
from tablegen.tables.table import Record, Table, TableSection, Values, as_pairs, each_once

NO_FIT = "does not fit"
MOST_CELLS = 200_000
COST = 20_000  # of a cell, in bolts
ACROSS = ("length", "rows")  # the first of these that is swept runs across a page


class BeamEndSection(TableSection):
    beam: Annotated[list[BeamSection], f.OneOrMore] = f.needed(
        "Beam", "W shapes: W16x26; a family, W12; or a range, W12x14 to W12x35."
    )
    bolts: Annotated[list[BoltSection], f.OneOrMore] | None = f.optional(
        "Bolt", "Each gets a sheet."
    )

    @property
    def cells(self) -> int:
        return (
            super().cells
            * sum(len(entry.beams()) for entry in self.beam)
            * len(self.bolts or [None])
        )


@dataclass(frozen=True)
class Standard:
    """One of a table's details with its bolt, before it is put on a beam."""

    kind: BeamEnd
    detail: Detail
    listed: Bolt | None  # as the config has it
    bolt: Bolt | None  # as it is rated
    is_group = True

    def at(self, **dimensions: Any) -> "Standard":
        return replace(self, detail=replace(self.detail, **dimensions))

    @property
    def label(self) -> str | None:
        return self.listed.label if self.listed else None

    @cached_property
    def columns(self) -> dict[str, Any]:
        """Its keys, as a CSV's columns hold them."""
        sizes = {key: getattr(self.detail, key) for key in self.kind.dimensions}
        sizes = {key: value for key, value in sizes.items() if value or key == "gage"}
        sizes |= {"bolt": self.label} if self.label else {}
        return sizes | {self.kind.key: as_pairs(self.detail.other_keys())}


def beam_sizes(beam: Beam) -> str:
    """Writes a beam's dimensions and steel. A rolled shape of A992 needs none."""
    sizes = {} if beam.is_rolled else {key: getattr(beam, key) for key in (*DIMENSIONS, "area")}
    return as_pairs(
        sizes | ({} if beam.steel.name == "A992" else {"fy": beam.steel.fy, "fu": beam.steel.fu})
    )


class Cell(NamedTuple):
    """One rated cell. Its strength is NaN if the connection does not fit, or is not ductile."""

    strength: float
    limit_state: str
    note: str


def rate_cell(joint: Joint) -> Cell:
    if joint.misfit:
        return Cell(math.nan, NO_FIT, joint.misfit)
    if flaw := joint.flaw:
        return Cell(math.nan, flaw.state, "")
    ratio, limit = joint.rate(UNIT_SHEAR).worst
    half = {"": "", "T": "T/2"}.get(joint.shallow_of, f"half of {joint.shallow_of}")
    return Cell(1 / ratio, limit.name, half and f"the {joint.PART} is under {half}")


@dataclass(frozen=True, eq=False, kw_only=True)
class BeamEndTable(Table):
    KIND: ClassVar[BeamEnd]
    IS_COMPILED = False

    standards: tuple[Standard, ...]  # one for each sheet, with the first of `across` and thickness
    across_key: str
    across: tuple[float, ...]
    thicknesses: tuple[float, ...]
    beams: tuple[Beam, ...]

    @classmethod
    def read(cls, section: Any, document: Document, swept: dict[str, Array], **common: Any) -> Self:
        units = common["units"]
        if common["design"] is None:
            raise FieldError('this table needs `design = "LRFD" or "ASD"`.', "design")
        if section.cells > MOST_CELLS:
            raise FieldError(
                f"{section.cells:,} {cls.KIND.noun}s are over the limit of {MOST_CELLS:,} in a "
                "table. List fewer.",
                section.longest_key,
            )
        values = {name: [positive(v, name) for v in choices] for name, choices in swept.items()}
        values |= {"rows": list(map(int, swept["rows"]))} if "rows" in swept else {}
        beams = tuple(
            dict.fromkeys(beam.beam(units) for given in section.beam for beam in given.beams())
        )
        if len({beam.name.casefold() for beam in beams}) < len(beams):
            raise FieldError("two different beams have one name. Give each its own.", "beam")
        standards = tuple(dict.fromkeys(_standards(cls.KIND, section, values, units)))
        if common["stands_beside"] and any(
            standard.detail.support and standard.detail.support.far for standard in standards
        ):
            raise FieldError(
                "a far beam's shear is for one design method. Give a table for each.", "support"
            )
        across_key = next(name for name in ACROSS if name in values)
        table = cls(
            standards=standards, across_key=across_key, across=tuple(values[across_key]),
            thicknesses=tuple(values["thickness"]), beams=beams,
            down=np.arange(len(beams), dtype=float), angle=np.zeros(1), **common,
        )  # fmt: skip
        return replace(table, cautions=(*table.cautions, *each_once(table._cautions())))

    def _cautions(self) -> Iterator[str]:
        for standard, thickness in product(self.standards, self.thicknesses):
            standard = standard.at(thickness=thickness, **{self.across_key: min(self.across)})
            standard.detail.refuse_impossible(standard.bolt)
            joints = [self.joint(standard, beam) for beam in self.beams]
            if thickness in (min(self.thicknesses), max(self.thicknesses)):
                for joint in [joint for joint in joints if not joint.misfit] or joints[:1]:
                    yield from joint.cautions()
                yield from of_the_guesses(joints)
            if (bolt := standard.bolt) and (group := joints[0].group):
                yield from warnings_among(load_cautions(BoltedJoint(group, bolt, ""), DOWNWARD))

    @property
    def names(self) -> list[str]:
        return [self.name, *(beam.name for beam in self.beams)]

    def layouts(self) -> Iterator[Layout[Standard]]:
        for standard in self.standards:
            yield Layout(standard, self.across_key, self.across, "thickness", self.thicknesses)

    @property
    def cases(self) -> int:
        return len(self.standards) * len(self.across) * len(self.thicknesses) * len(self.beams)

    @property
    def work(self) -> int:
        return self.cases * COST

    def counts(self) -> dict[str, int]:
        return {self.KIND.noun: self.cases}

    def joint(self, standard: Standard, beam: Beam | None = None) -> Joint:
        """Puts a detail on a beam; by default on the table's first beam."""
        return self.KIND.joint(
            standard.detail, standard.bolt, beam or self.beams[0], str(self.design)
        )

    def beam_named(self, name: str) -> Beam:
        """Finds a beam by name. A W shape that the table does not list gets the table's weakest
        steel.
        """
        listed = {beam.name.casefold(): beam for beam in self.beams}
        if listed_beam := listed.get(" ".join(name.split()).casefold()):
            return listed_beam
        rolled = rolled_beam(name, self.units, min(beam.steel for beam in self.beams))
        return listed.get(rolled.name.casefold(), rolled)

    def solve(self, pattern: Standard, down: Array) -> Values:
        if pattern.detail.lacks_its_girder:  # `select` may take one from its schedule
            raise FieldError(f"{NO_GIRDER}.", "support")
        joints = [self.joint(pattern, self.beams[int(place)]) for place in down]
        columns = dict(zip(Cell._fields, zip(*map(rate_cell, joints), strict=True), strict=True))
        columns |= {
            name: tuple(getattr(joint, name) for joint in joints) for name in self.KIND.implied
        }
        columns["mark"] = tuple(self.KIND.wording(joint).mark for joint in joints)
        as_arrays = {
            name: np.array(value, object if isinstance(value[0], str) else float)[:, None]
            for name, value in columns.items()
        }
        return Values(dict(as_arrays.items()), {})

    def about(self, standard: Standard) -> Record:
        common = {"table": self.name, "units": self.units.name, "design": self.design}
        return common | standard.columns


def of_the_guesses(joints: list[Joint]) -> Iterator[str]:
    """Warns of each guess that would lower the strength of these joints, on the thickest web."""
    rated = (
        [joint for joint in joints if not (joint.misfit or joint.flaw)] if joints[0].guesses else []
    )
    if joint := max(rated, key=lambda joint: joint.beam.tw, default=None):
        for guess in joint.guesses:
            if rate_cell(guess.other(joint)).strength < rate_cell(joint).strength * (1 - 1e-9):
                yield guess.warning("some strengths are lower")


def _standards(
    kind: BeamEnd, section: Any, values: Mapping[str, list[Any]], units: Units
) -> Iterator[Standard]:
    """Makes the detail of each sheet, from the keys that a connection file would give it."""
    bolts: dict[str, tuple[Bolt | None, Bolt | None]] = {}
    for place, given in enumerate(section.bolts or ()):
        with about("bolts", place):
            bolt = given.bolt(units.name, has_own_plies=True)
            bolts[bolt.label] = bolt, as_rated(bolt)
    on_a_sheet = {
        name: choices[:1] if name in (*ACROSS, "thickness") else choices
        for name, choices in values.items()
    }
    for *chosen, (listed, rated) in product(*on_a_sheet.values(), bolts.values() or [(None, None)]):
        keys: Record = dict(section) | dict(zip(on_a_sheet, chosen, strict=True))
        grid = grid_of(*map(keys.get, Grid._fields)) if listed else None
        standard_keys = kind.keys.model_construct(
            **{name: keys[name] for name in kind.keys.model_fields}
        )
        detail = standard_keys.detail(grid, units)
        yield Standard(kind, detail, *((listed, rated) if detail.bolts else (None, None)))
