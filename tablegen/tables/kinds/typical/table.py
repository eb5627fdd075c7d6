"""Reads a [[typical]], and chooses the rows and thickness that its lines do not give."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Annotated, Any, NamedTuple, Self

import numpy as np

from tablegen.aisc.beams import Beam, family_of, shapes_named
from tablegen.beam_ends.joint import NO_GIRDER
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.model.errors import FieldError, about, choose, quoted
from tablegen.model.numbers import Array
from tablegen.model.verdict import Caution, Question
from tablegen.model.wording import unused_name
from tablegen.tables.cell_verdicts import sorted_out
from tablegen.tables.kinds.beam_ends.table import (
    BeamEndTable,
    Standard,
    beam_sizes,
    of_the_guesses,
)
from tablegen.tables.kinds.typical.lines import (
    Line,
    longest_that_fit,
    names_of,
    thinnest_of_the_strongest,
)
from tablegen.tables.layout import Layout
from tablegen.tables.table import Record, Table, TableSection, Values

MOST_LINES = 60
OF_A_LINE = ("rows", "length", "thickness")  # the dimensions in which its lines may differ


class LineSection(f.Section):
    beams: f.Texts = f.needed("Beams", "One to a line: W12x14; a family, W12; or W12x14 to W12x35.")
    mark: f.Text | None = f.optional("Mark", "As the drawings call it.")
    rows: f.Count | None = f.optional("Rows", "Of bolts. If empty, the most that fit.")
    thickness: f.Size | None = f.optional("Thickness", "If empty, the thinnest of the strongest.")
    length: f.Size | None = f.optional("Length", "In place of rows, for angles with no bolts.")


class TypicalSection(TableSection):
    LABEL = "Typical schedule"

    of: f.Text = f.needed("Table", "The name of a table of tabs or angles, whose detail it takes.")
    line: Annotated[list[LineSection], f.OneOrMore] | None = f.optional(
        "Line", "With none, there is a line for each nominal depth among that table's beams."
    )

    @property
    def usual_name(self) -> str:
        return f"Typical {self.of[:1].lower()}{self.of[1:]}"

    def bases(self, earlier: Sequence[Table]) -> list[Table]:
        whole = [table for table in earlier if isinstance(table, BeamEndTable)]
        if not whole:
            raise FieldError("there is no [[tab]] or [[clip]] for it to be `of`. Add one.", "of")
        with about("of"):
            name = choose(self.of, [table.name for table in whole], "table of tabs or angles")
        return [table for table in whole if table.name == name]


class MarkedLine(NamedTuple):
    mark: str
    standard: Standard
    line: Line


@dataclass(frozen=True, eq=False, kw_only=True)
class TypicalTable(Table):
    IS_COMPILED, IS_A_SUMMARY = False, True

    base: BeamEndTable  # that it is of
    lines: tuple[MarkedLine, ...] = ()

    @classmethod
    def read(cls, section: Any, document: Document, swept: dict[str, Array], **common: Any) -> Self:
        base: BeamEndTable = common.pop("base")
        detail = base.standards[0].detail
        if detail.lacks_its_girder:
            raise FieldError(f"in {quoted(base.name)}, {NO_GIRDER}.", "of")
        if common["design"] != base.design and detail.support and detail.support.far:
            raise FieldError(f"its far beam's shear is for {base.design}. Remove it.", "design")
        base = replace(base, design=common["design"])
        lines = tuple(_lines(base, section.line))
        stated, in_cells = sorted_out(c for line in lines for c in _cautions(line.line))
        unserved = (
            Question(
                f"{mark} serves none of its beams.", answer="Change its size, or leave it out."
            )
            for mark, _, line in lines
            if not line.served
        )
        common |= {"cautions": (*common["cautions"], *stated, *unserved), "in_cells": in_cells}
        if base.standards[1:]:
            common["remarks"] = (f"It takes the detail of the first sheet of {base.name}.",)
        common["keys"] = base.keys
        down = np.arange(len(lines), dtype=float)
        return cls(base=base, lines=lines, down=down, angle=np.zeros(1), **common)

    @property
    def names(self) -> list[str]:
        beams = (beam.name for line in self.lines for beam in line.line.beams)
        return [self.name, *(line.mark for line in self.lines), *beams]

    def layouts(self) -> Iterator[Layout[Standard]]:
        yield Layout(self.base.standards[0])

    @property
    def cases(self) -> int:
        return len(self.lines)

    @property
    def work(self) -> int:
        return self.cases * self.base.COST

    def counts(self) -> dict[str, int]:
        return {"typical connection": self.cases}

    def solve(self, pattern: Standard, down: Array) -> Values:
        cells = [self.lines[int(place)].line.least.cell for place in down]
        strengths = np.array([[cell.strength] for cell in cells])
        states = np.array([[cell.limit_state] for cell in cells], object)
        return Values({"strength": strengths, "limit_state": states}, {})

    def about(self) -> Record:
        """Gives the columns that all of its lines share."""
        key, shared = self.base.KIND.key, self.base.about(self.base.standards[0])
        fields = {"table": self.name, "kind": key, "detail": shared.pop(key)}
        return {name: value for name, value in shared.items() if name not in OF_A_LINE} | fields

    def about_a_line(self, marked_line: MarkedLine) -> Record:
        sizes = [beam_sizes(beam) for beam in marked_line.line.beams]
        dimensions = {
            name: size for name, size in marked_line.standard.columns.items() if name in OF_A_LINE
        }
        dimensions["beams"] = names_of(marked_line.line.joints)
        return dimensions | ({"beam_sizes": "|".join(sizes)} if any(sizes) else {})


def _cautions(line: Line) -> Iterator[Caution]:
    for joint in line.joints:
        yield from () if joint.misfit or joint.shallow_of else joint.cautions
    yield from of_the_guesses(line.joints)


def _lines(base: BeamEndTable, given: Sequence[LineSection] | None) -> Iterator[MarkedLine]:
    if given is None:
        families = defaultdict[str, list[str]](list)
        for beam in sorted(base.beams, key=lambda beam: (not beam.is_rolled, beam.d)):
            families[family_of(beam)].append(beam.name)
        given = [LineSection.model_construct(beams=tuple(names)) for names in families.values()]
    if len(given) > MOST_LINES:
        raise FieldError(f"a typical schedule has at most {MOST_LINES} lines. Split it.", "line")
    marks = [" ".join((section.mark or "").split()) for section in given]
    for place, section in enumerate(given):
        with about("line", place):
            if marks[place] and marks[place].casefold() in map(str.casefold, marks[:place]):
                raise FieldError(f"two lines are {quoted(marks[place])}. Rename one.", "mark")
            beams = _beams(base, section.beams)
            standard = _standard(base, section, beams)
        line = _line(base, standard, beams)
        first = (line.served or line.joints)[0].beam
        depth = family_of(first)[1:] if first.is_rolled else place + 1
        marks[place] = marks[place] or unused_name(f"{base.KIND.noun[0].upper()}{depth}", marks)
        yield MarkedLine(marks[place], standard, line)


def _beams(base: BeamEndTable, texts: Sequence[str]) -> list[Beam]:
    with about("beams"):
        names = (name for text in texts for name in shapes_named(text))
        beams = list(dict.fromkeys(map(base.beam_named, names)))
    if not beams or any("|" in beam.name for beam in beams):
        raise FieldError("list its `beams`, with no | in a name.", "beams")
    if all(beam.is_rolled for beam in beams):
        beams.sort(key=lambda beam: (int(family_of(beam)[1:]), beam.area))
    return beams


def _line(base: BeamEndTable, standard: Standard, beams: Sequence[Beam]) -> Line:
    return Line(tuple(base.joint(standard, beam) for beam in beams))


def _standard(base: BeamEndTable, section: LineSection, beams: Sequence[Beam]) -> Standard:
    """Gives a line's connection. Sizes that the line does not give are chosen among its table's."""
    key = base.across_key
    if other := section.first_given("length" if key == "rows" else "rows"):
        raise FieldError(f"{quoted(base.name)} goes by `{key}`. Give that instead.", other)
    extents = [getattr(section, key)] if getattr(section, key) else base.across
    thicknesses = [section.thickness] if section.thickness else base.thicknesses
    by_lrfd = replace(base, design="LRFD")  # so that ASD and LRFD are given the same connection
    choices = {}
    for extent, thickness in product(extents, thicknesses):
        standard = base.standards[0].at(thickness=thickness, **{key: extent})
        standard.detail.refuse_impossible(standard.bolt)
        choices[_line(by_lrfd, standard, beams)] = standard
    return choices[thinnest_of_the_strongest(longest_that_fit(list(choices)))]
