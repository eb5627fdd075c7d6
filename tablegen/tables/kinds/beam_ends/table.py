"""Reads a table of connections, and rates its cells. Down its pages run beams, or e."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Annotated, Any, ClassVar, NamedTuple, Self

import numpy as np

from tablegen.aisc.beams import DIMENSIONS, Beam, rolled_beam
from tablegen.aisc.bolts import Bolt
from tablegen.beam_ends.joint import NO_GIRDER, Joint
from tablegen.beam_ends.keys import BeamSection
from tablegen.beam_ends.kind import BeamEnd
from tablegen.beam_ends.whole import UNIT_SHEAR, WholeJoint, WholeKind
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.bolts import BoltSection
from tablegen.inputs.whole_connections import E, Grid, as_rated, grid_of
from tablegen.model.errors import FieldError, about, located
from tablegen.model.numbers import Array, positive
from tablegen.model.units import Units
from tablegen.model.verdict import Caution, Note
from tablegen.rating import slips
from tablegen.tables.cell_verdicts import ASKED, NOT_OK, CellVerdicts, sorted_out
from tablegen.tables.layout import Layout
from tablegen.tables.table import Record, Table, TableSection, Values, as_pairs

NO_FIT = "does not fit"
SHORT = "short"  # stands in a cell whose connection is too short for its beam
ACROSS = ("length", "rows", "depth")  # the first of these that is swept runs across a page


class WholeSection(TableSection):
    bolts: Annotated[list[BoltSection], f.OneOrMore] | None = f.optional(
        "Bolt", "Each gets a sheet."
    )

    @property
    def cells(self) -> int:
        return super().cells * len(self.bolts or [None])


class BeamEndSection(WholeSection):
    beam: Annotated[list[BeamSection], f.OneOrMore] = f.needed(
        "Beam", "W shapes: W16x26; a family, W12; or a range, W12x14 to W12x35."
    )

    @property
    def cells(self) -> int:
        return super().cells * sum(len(entry.beams()) for entry in self.beam)


class ArmSection(WholeSection):
    e: f.SweptSizes = f.needed(*E)

    @property
    def usual_name(self) -> str:
        return "Bracket plates"


@dataclass(frozen=True)
class Standard:
    """One of a table's details with its bolt, before it is put on a beam or under a load."""

    kind: WholeKind
    detail: Any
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
        always = ["gage"] if self.kind.place == "beam" else []
        sizes = {key: value for key, value in sizes.items() if value or key in always}
        sizes |= {"bolt": self.label} if self.label else {}
        return sizes | {self.kind.key: as_pairs(self.detail.other_keys())}


def beam_sizes(beam: Beam) -> str:
    """Writes a beam's dimensions and steel. A rolled shape of A992 needs none."""
    sizes = {} if beam.is_rolled else {key: getattr(beam, key) for key in (*DIMENSIONS, "area")}
    return as_pairs(
        sizes | ({} if beam.steel.name == "A992" else {"fy": beam.steel.fy, "fu": beam.steel.fu})
    )


class Cell(NamedTuple):
    """One rated cell. It has no strength if it does not fit, or is not OK under any load."""

    strength: float
    limit_state: str
    note: str = ""
    mark: str = ""  # ASKED or SHORT, where `solve` would ask a question
    footnotes: Sequence[str] = ()


def rate_cell(joint: WholeJoint) -> Cell:
    if joint.misfit:
        return Cell(math.nan, NO_FIT, joint.misfit)
    if flaw := joint.flaw:
        return Cell(math.nan, flaw.state)
    rating = joint.rate(UNIT_SHEAR)
    is_barred, note, footnotes = CellVerdicts.of(rating.cautions)
    if is_barred:
        return Cell(math.nan, NOT_OK, note, "", footnotes)
    ratio, limit = rating.worst
    if joint.shallow_of:
        half = "T/2" if joint.shallow_of == "T" else f"half of {joint.shallow_of}"
        return Cell(1 / ratio, limit.name, f"the {joint.PART} is under {half}", SHORT)
    return Cell(1 / ratio, limit.name, note, ASKED if note else "", footnotes)


@dataclass(frozen=True, eq=False, kw_only=True)
class WholeTable(Table):
    KIND: ClassVar[WholeKind]
    MOST_CELLS: ClassVar[int]
    COST: ClassVar[int]  # of a cell, in bolts
    IS_COMPILED = False

    standards: tuple[Standard, ...]  # one for each sheet, with the first of `across` and thickness
    across_key: str
    across: tuple[float, ...]
    thicknesses: tuple[float, ...]

    @classmethod
    def read(cls, section: Any, document: Document, swept: dict[str, Array], **common: Any) -> Self:
        if common["design"] is None:
            raise FieldError('this table needs `design = "LRFD" or "ASD"`.', "design")
        if section.cells > cls.MOST_CELLS:
            raise FieldError(
                f"{section.cells:,} {cls.KIND.noun}s are over the limit of {cls.MOST_CELLS:,} in a "
                "table. List fewer.",
                section.longest_key,
            )
        values = {name: [positive(v, name) for v in choices] for name, choices in swept.items()}
        values |= {"rows": list(map(int, swept["rows"]))} if "rows" in swept else {}
        common |= cls.read_down(section, values, common)
        values.pop(cls.KIND.place, None)
        standards = tuple(dict.fromkeys(_standards(cls.KIND, section, values, common["units"])))
        across_key = next(name for name in ACROSS if name in values)
        table = cls(
            standards=standards, across_key=across_key, across=tuple(values[across_key]),
            thicknesses=tuple(values["thickness"]), angle=np.zeros(1), **common,
        )  # fmt: skip
        has_several_bolts = len({standard.label for standard in standards}) > 1
        stated, in_cells = sorted_out(
            caution.about(standard.label) if has_several_bolts and standard.label else caution
            for standard in standards
            for caution in table.sampled_cautions(standard)
        )
        return replace(table, cautions=(*table.cautions, *stated), in_cells=in_cells)

    @classmethod
    @abstractmethod
    def read_down(cls, section: Any, values: Record, common: Record) -> Record:
        """Gives the fields that say what runs down its pages."""

    @abstractmethod
    def down_columns(self, down: Array) -> Record:
        """Gives the CSV's columns that say which row each cell is in."""

    @abstractmethod
    def joint_at(self, standard: Standard, down: float) -> WholeJoint:
        """Puts a detail in one row of a page."""

    @abstractmethod
    def sampled_cautions(self, standard: Standard) -> Iterator[Caution]:
        """Refuses what no table should list, and gives the cautions of a sheet's extreme cells."""

    @property
    def bolt_labels(self) -> set[str]:
        return {standard.label for standard in self.standards if standard.label}

    def layouts(self) -> Iterator[Layout[Standard]]:
        for standard in self.standards:
            yield Layout(standard, self.across_key, self.across, "thickness", self.thicknesses)

    @property
    def cases(self) -> int:
        return len(self.standards) * len(self.across) * len(self.thicknesses) * len(self.down)

    @property
    def work(self) -> int:
        return self.cases * self.COST

    def counts(self) -> dict[str, int]:
        return {self.KIND.noun: self.cases}

    def solve(self, pattern: Standard, down: Array) -> Values:
        joints = [self.joint_at(pattern, place) for place in down.tolist()]
        columns = dict(zip(Cell._fields, zip(*map(rate_cell, joints), strict=True), strict=True))
        footnotes = [text for texts in columns.pop("footnotes") for text in texts]
        columns |= {
            name: tuple(getattr(joint, name) for joint in joints) for name in self.KIND.implied
        }
        columns["own_mark"] = tuple(self.KIND.wording(joint).mark for joint in joints)
        as_arrays = {
            name: np.array(value, object if isinstance(value[0], str) else float)[:, None]
            for name, value in columns.items()
        }
        return Values(dict(as_arrays.items()), {"of cells": footnotes})

    def about(self, standard: Standard) -> Record:
        common = {"table": self.name, "units": self.units.name, "design": self.design}
        return common | standard.columns


@dataclass(frozen=True, eq=False, kw_only=True)
class BeamEndTable(WholeTable):
    """Tabs or angles, on each of a list of beams."""

    KIND: ClassVar[BeamEnd]
    MOST_CELLS, COST = 200_000, 20_000

    beams: tuple[Beam, ...]

    @classmethod
    def read_down(cls, section: Any, values: Record, common: Record) -> Record:
        listed = (beam for given in section.beam for beam in given.beams())
        beams = tuple(dict.fromkeys(beam.beam(common["units"]) for beam in listed))
        if len({beam.name.casefold() for beam in beams}) < len(beams):
            raise FieldError("two different beams have one name. Give each its own.", "beam")
        if common["stands_beside"] and section.support and section.support.far:
            raise FieldError(
                "a far beam's shear is for one design method. Give a table for each.", "support"
            )
        return {"beams": beams, "down": np.arange(len(beams), dtype=float)}

    def down_columns(self, down: Array) -> Record:
        beams = [self.beams[int(place)] for place in down]
        return {
            "beam": np.array([beam.name for beam in beams], object),
            "beam_sizes": np.array(list(map(beam_sizes, beams)), object),
        }

    def sampled_cautions(self, standard: Standard) -> Iterator[Caution]:
        for thickness in self.thicknesses:
            standard = standard.at(thickness=thickness, **{self.across_key: min(self.across)})
            joints = [self.joint(standard, beam) for beam in self.beams]
            joints[0].refuse_impossible()
            if thickness in (min(self.thicknesses), max(self.thicknesses)):
                fitting = [joint for joint in joints if not joint.misfit]
                yield from (c for joint in fitting or joints[:1] for c in joint.cautions)
                yield from of_the_guesses(joints)
                if served := [joint for joint in fitting if not joint.shallow_of]:
                    yield from served[0].rate(UNIT_SHEAR).cautions

    @property
    def names(self) -> list[str]:
        return [self.name, *(beam.name for beam in self.beams)]

    def solve(self, pattern: Standard, down: Array) -> Values:
        if pattern.detail.lacks_its_girder:  # `select` may take one from its schedule
            raise FieldError(f"{NO_GIRDER}.", "support")
        return super().solve(pattern, down)

    def joint_at(self, standard: Standard, down: float) -> Joint:
        return self.joint(standard, self.beams[int(down)])

    def joint(self, standard: Standard, beam: Beam | None = None) -> Joint:
        """Puts a detail on a beam; by default on the table's first beam."""
        return self.KIND.joint(
            standard.detail, standard.bolt, beam or self.beams[0], str(self.design)
        )

    def beam_named(self, name: str) -> Beam:
        """Finds a beam by name. A W shape that it does not list gets its weakest steel."""
        listed = {beam.name.casefold(): beam for beam in self.beams}
        if listed_beam := listed.get(" ".join(name.split()).casefold()):
            return listed_beam
        rolled = rolled_beam(name, self.units, min(beam.steel for beam in self.beams))
        return listed.get(rolled.name.casefold(), rolled)


@dataclass(frozen=True, eq=False, kw_only=True)
class ArmTable(WholeTable):
    """Bracket plates, under a load at each e."""

    MOST_CELLS, COST = 20_000, 100_000

    @classmethod
    def read_down(cls, section: Any, values: Record, common: Record) -> Record:
        if not section.bolts and (key := section.first_given("rows", "pitch", "lines", "gage")):
            raise FieldError(f"`{key}` needs `bolts`. Add them, or remove it.", "bolts")
        if section.bolts and len(values.get("depth", ())) > 1:
            raise FieldError("with bolts, give `lev`, and the depth follows the rows.", "depth")
        return {"down": np.array(values["e"])}

    def down_columns(self, down: Array) -> Record:
        return {"e": down}

    def joint_at(self, standard: Standard, down: float) -> WholeJoint:
        joint: WholeJoint = self.KIND.joint(standard.detail, standard.bolt, down, str(self.design))
        return joint

    def sampled_cautions(self, standard: Standard) -> Iterator[Caution]:
        yield from slips.arm_slips("e", self.down.max(), self.units)
        layout = Layout(standard, self.across_key, self.across, "thickness", self.thicknesses)
        for e in self.down.max(), self.down.min():
            joints = [self.joint_at(member, float(e)) for _, _, member in layout.members()]
            for joint in joints:
                with located(self.KIND.wording(joint).cell()):
                    joint.refuse_impossible()
                yield from joint.cautions
            yield from joints[-1].rate(UNIT_SHEAR).cautions
            yield from of_the_guesses(joints)


def of_the_guesses(joints: Sequence[WholeJoint]) -> Iterator[Caution]:
    """States each guess whose other reading would lower the strongest of these joints."""
    guessing = [j for j in joints if any(guess.doubts != "worse" for guess in j.guesses)]
    strengths = [np.nan_to_num(rate_cell(joint).strength) for joint in guessing]
    if any(strengths):
        joint = guessing[np.argmax(strengths)]
        for guess in joint.guesses:
            if not rate_cell(guess.other(joint)).strength >= max(strengths) * (1 - 1e-9):
                yield Note(guess.question("some strengths are lower").text, guess.key)


def _standards(
    kind: WholeKind, section: Any, values: Mapping[str, list[Any]], units: Units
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
