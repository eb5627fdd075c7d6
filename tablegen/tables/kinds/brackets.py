"""[[bracket]]: the available load on a bracket, eccentric normal to the faying surface."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Self

import numpy as np

from tablegen.aisc import detailing
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket, Support, cautions, check_geometry
from tablegen.aisc.bracket_checks import Design
from tablegen.aisc.notes import not_checked
from tablegen.files.toml import Document
from tablegen.files.wording import sentence
from tablegen.inputs import fields as f
from tablegen.inputs.bolts import FlangeSection
from tablegen.model.errors import InputError
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array, six_figures
from tablegen.model.pattern import Pattern
from tablegen.tables.kinds.groups import (
    GROUP_FIELDS,
    STRENGTHS,
    GroupSection,
    GroupTable,
    bolt_of,
    example,
    geometry,
    identified,
)
from tablegen.tables.kinds.kind import LENGTH, TEXT, Meaning, Pivot, Quantity, Record
from tablegen.tables.results import Layout, Piece, Solved
from tablegen.tables.workbook import sketch
from tablegen.tables.workbook.pages import Block, Chart, Page, SheetLabel
from tablegen.tables.workbook.tags import as_letters, letter_key

COLUMNS = "table pattern units lines gage rows pitch e bolt design bracket".split()
RESULTS = "case_1 case_2 case limit_state load".split()
LENGTHS = ("tributary", "support_tributary")
AXES = {"e": LENGTH}
QUANTITIES = {
    "load": Quantity(has_state=True),
    **dict.fromkeys(("case_1", "case_2", "case"), Quantity(everywhere=False)),
    **dict.fromkeys(LENGTHS, Quantity(per_group=True, everywhere=False, unit=LENGTH)),
}
BRACKETS = (
    "Brackets follow Cases I and II of the Manual's Part 7, with shear and tension combined by "
    "Section J3 and prying by Part 9. The flange's own bending, shear and welds are not checked."
)


class BracketTableSection(GroupSection, FlangeSection):
    e: f.SweptSizes


@dataclass(frozen=True, eq=False, kw_only=True)
class BracketTable(GroupTable):
    KEY, SECTION, CSV, DOWN = "bracket", BracketTableSection, ".brackets.csv", "e"
    MARK = "bracket"
    FIELDS = GROUP_FIELDS | dict.fromkeys(("bolt", "design", "bracket"), TEXT)
    AXES, QUANTITIES = AXES, QUANTITIES

    bracket: Bracket

    @classmethod
    def read(cls, section: Any, document: Document, swept: dict[str, Array], **common: Any) -> Self:
        if not section.bolts:
            raise InputError('a bracket needs bolts = [{ grade = "A325-N", diameter = "3/4" }].')
        return super().read(section, document, swept, **common, bracket=section.bracket())

    def check_groups(self, groups: list[BoltGroup]) -> Iterator[str]:
        for bolt in self.bolts:
            for group in groups:
                check_geometry(group, bolt, self.bracket)
            yield from cautions(groups, bolt, self.bracket)

    def counts(self) -> dict[str, int]:
        return {"bracket load": self.cases * len(self.bolts)}

    def solve(self, piece: Piece) -> None:
        group = piece.pattern.group()
        for i, bolt in enumerate(self.bolts):
            detailing.refuse_overlap(bolt, group)
            check_geometry(group, bolt, self.bracket)
            design = Design(group, bolt, self.bracket, str(self.design))
            for name, values in design.greatest_loads(piece.down).items():
                piece.values[name, i] = values[:, None]
            piece.values["tributary", i] = design.flange.p if design.flange else np.nan
            piece.notes["unchecked", i] = design.unchecked
            piece.values["support", i] = design.support.p if design.support else np.nan

    def settings(self, pattern: Pattern, bolt: Bolt | None) -> Record:
        given = self.bracket.sizes.items()
        return {
            "bracket": " ".join(f"{name}={six_figures(value)}" for name, value in given if value)
        }

    @classmethod
    def header(cls, tables: Sequence[Self]) -> list[str]:
        return [*COLUMNS, *RESULTS, "prying", *cls.extra_columns(tables), "tributary"]

    def records(self, piece: Piece) -> Iterator[Record]:
        for i, bolt in enumerate(self.bolts):
            results = {name: piece.flat((name, i)) for name in (*RESULTS, "tributary")}
            yield (
                self.about(piece.pattern, bolt)
                | results
                | {"e": piece.down}
                | _prying(self.bracket)
            )

    @classmethod
    def pivot(cls, columns: Sequence[str], chosen: set[str]) -> Pivot:
        return cls.pivot_of(columns, "load", "bolt")

    def pages(self, solved: Solved) -> Iterator[Page]:
        picture = partial(sketch.bracket_sketch, *example(solved.layout))
        heading = f"Available load in {self.units.force}, {self.design}"
        for i, bolt in enumerate(self.bolts):
            blocks = [self._block(solved, block, i) for block in range(len(solved.layout.blocks))]
            notes = [
                letter_key(solved["limit_state", i]),
                not_checked(solved.notes(("unchecked", i))),
                *(f"Warning: {text}" for text in self.cautions),
            ]
            yield Page(heading, self._description(solved.layout, bolt), picture, blocks, notes)

    def _description(self, layout: Layout[Pattern], bolt: Bolt) -> str:
        bracket, units = self.bracket, self.units
        sizes = {
            name: size
            for name, size in vars(bracket).items()
            if name not in ("fu", "case", "tension", "support")
        }
        flange = ", ".join(f"{name} {size:g}" for name, size in sizes.items() if size)
        if bracket.fu:
            flange += f"; Fu {bracket.fu:g} {units.stress}"
        case = {None: "The lesser of Cases I and II", 1: "Case I", 2: "Case II"}[bracket.case]
        prying = "Prying of this flange is included, with the length p below each column."
        lines = (
            f"{sentence(geometry(layout.base, units))} Bolts: {bolt.label}",
            f"Flange, {units.length}: {flange}",
            f"Load eccentric normal to the faying surface. {case}.",
            "PRYING IS NOT CHECKED." if bracket.lacks_for_prying else prying,
        )
        return "\n".join([*lines, *self._pull_and_support()])

    def _pull_and_support(self) -> Iterator[str]:
        units, held = self.units, self.bracket.support
        if self.bracket.tension:
            pull = f"{self.bracket.tension:g} {units.force}"
            yield f"Each load is beside a direct pull of {pull}; 0 if that alone is too much."
        if held:
            sizes = ", ".join(
                f"{name} {size:g}" for name, size in vars(held).items() if size and name != "fu"
            )
            yield f"Prying of the support, {units.length}: {sizes}; Fu {held.fu:g} {units.stress}."

    def _block(self, solved: Solved, block: int, bolt: int) -> Block:
        states, loads, lengths = (
            solved[name, bolt][block, :, :, 0].T for name in ("limit_state", "load", "tributary")
        )
        closing = {} if self.bracket.lacks_for_prying else {f"p, {self.units.length}": lengths[0]}
        if self.bracket.support:
            closing["Support p"] = solved["support", bolt][block, :, 0, 0]
        return self.block(
            solved.layout,
            block,
            self.bolts[bolt],
            quantity="load",
            values=loads,
            letters=as_letters(states),
            closing=closing,
            across_key="bolts",
            across_label="Bolts",
            across=[solved.layout.pattern(0, block).bolt_count],
        )

    def sheet(self, layout: Layout[Pattern]) -> SheetLabel:
        return self.label(layout, "Bracket loads")

    def chart(self, solved: Solved) -> Chart:
        panels = {bolt.label: solved["load", i][..., 0] for i, bolt in enumerate(self.bolts)}
        note = not_checked(solved.notes(("unchecked", 0)))
        return self.chart_of(solved, note, f"Available load, {self.units.force}", panels)

    @classmethod
    def assumptions(cls, tables: Sequence[Self]) -> Iterator[str]:
        yield from (STRENGTHS, BRACKETS)

    def reminders(self) -> Iterator[str]:
        if self.bracket.lacks_for_prying:
            yield f"Prying is NOT checked in {self.name}: give fu, and stem (or a and b)."

    @classmethod
    def identify(cls, fields: Record, quantity: str) -> Meaning:
        return Meaning(identified(fields), quantity)

    @classmethod
    def recompute(cls, meaning: Meaning, down: Array, angle: Array) -> tuple[Any, Any]:
        fields, quantity = meaning
        group = Pattern.from_columns(fields).group()
        bracket = _bracket_of(fields)
        bolt, method = bolt_of(fields)
        check_geometry(group, bolt, bracket)
        design = Design(group, bolt, bracket, method)
        if quantity in LENGTHS:
            if (plate := design.flange if quantity == "tributary" else design.support) is None:
                raise InputError("this bracket has no length for prying.")
            return plate.p, None
        if down.min() < 0:
            raise InputError("e must be zero or more.")
        found = design.greatest_loads(down)
        return found[quantity], found["limit_state"] if quantity == "load" else None

    @classmethod
    def has(cls, fields: Record, quantity: str) -> bool:
        return quantity not in LENGTHS  # blank where prying is not checked

    @classmethod
    def implied(cls, fields: Record) -> dict[str, str]:
        return _prying(_bracket_of(fields))


def _prying(bracket: Bracket) -> dict[str, str]:
    return {"prying": "NOT CHECKED" if bracket.lacks_for_prying else "checked"}


def _bracket_of(fields: Record) -> Bracket:
    """The reverse of `settings`."""
    try:
        pairs = (pair.split("=") for pair in fields["bracket"].split())
        sizes: dict[str, Any] = {name: float(size) for name, size in pairs}
        held = {name.partition(".")[2]: sizes.pop(name) for name in list(sizes) if "." in name}
        return Bracket(**sizes, support=Support(**held) if held else None)
    except (KeyError, TypeError, ValueError):
        raise InputError("the bracket is not described as tablegen describes one.") from None
