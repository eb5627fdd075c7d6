"""[[table]]: the coefficient C of bolt groups loaded in their plane, and their strengths."""

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, product
from typing import TYPE_CHECKING, Any, Self, cast

import numpy as np
from numpy.typing import NDArray

from tablegen import solvers
from tablegen.aisc import detailing, manual, mistakes, published
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.notes import (
    CONCENTRIC,
    LOAD_NOTE,
    METHOD_NAMES,
    ORIENTATION_NOTES,
    PLASTIC_LIMIT,
    not_checked,
)
from tablegen.files.letterhead import Look
from tablegen.files.toml import Document
from tablegen.files.wording import sentence
from tablegen.inputs import fields as f
from tablegen.model.errors import choose
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load
from tablegen.model.numbers import Array
from tablegen.model.pattern import (
    AS_GIVEN,
    LEAST,
    Pattern,
    distinct_orientations,
    orientation_name,
    orientation_signs,
)
from tablegen.model.solution import METHODS
from tablegen.model.units import UNITS
from tablegen.solvers.bolts import curve
from tablegen.solvers.threads import in_order
from tablegen.tables.bolt_rules import cell_strengths, one_bolt
from tablegen.tables.interpolation import Grid, Study, by_hand, worst_of
from tablegen.tables.kinds.groups import (
    ACROSS,
    GROUP_FIELDS,
    STRENGTHS,
    GroupSection,
    GroupTable,
    bolt_of,
    example,
    geometry,
    identified,
    in_bolts,
    member,
)
from tablegen.tables.kinds.kind import (
    LENGTH,
    TEXT,
    Meaning,
    Pivot,
    Quantity,
    Record,
    Suspect,
    TableSheet,
)
from tablegen.tables.results import Layout, Piece, Solved
from tablegen.tables.workbook import sketch
from tablegen.tables.workbook.pages import Block, Chart, Choice, Listed, Page, SheetLabel
from tablegen.tables.workbook.tags import GOVERNS, ONE_BOLT, SHORT_STATES, as_letters, letter_key

if TYPE_CHECKING:
    from tablegen.files.canvas import Book

RULES = {
    "least": "Strength = C × one bolt's least limit state, named below each column.",
    "average": "Strength = C × the mean of the bolts' strengths along the load.",
    "along-force": "Tearout is checked along each bolt's own force.",
}
COLUMNS = "table pattern units method lines gage rows pitch ex angle C C_prime".split()
STRENGTH_COLUMNS = "bolt design limit_state bolt_strength strength".split()
BLOCK_LABELS = {"pitch": "Pitch s", "diameter": "Circle diameter D", None: "Spacing (not used)"}
MOST_COORDINATES = 60
JUMPS = 0.01  # a further allowance between cells, since a ray may just meet or miss a hole
AXES = {"ex": LENGTH, "angle": "deg"}
QUANTITIES = {
    "C": Quantity(of_a_fastener=False),
    "C_prime": Quantity(per_group=True, of_a_fastener=False, unit=LENGTH),
    "strength": Quantity(has_state=True),
    "bolt_strength": Quantity(per_group=True),
    # By "along-force", a CSV's bolt_strength is each cell's strength over C.
    "effective_bolt_strength": Quantity(everywhere=False),
    "least_bolt_strength": Quantity(per_group=True, everywhere=False),
}
CONVENTIONS = (
    "C is the group's strength over one bolt's. C′ is its pure-moment strength over one bolt's, a "
    "length. The load acts through a point ex from the centroid, at the centroid's height, at an "
    "angle from vertical; ex is not the perpendicular arm. Cells hold full precision and show the "
    "Manual's rounding."
)
METHOD_TEXTS = {
    "ic": (
        "Instantaneous center method, as in Part 7 of the AISC Steel Construction Manual. The "
        "plates are rigid and turn about one center. Each bolt resists along its slip with R = "
        "Rult (1 − exp(−10 Δ))^0.55, and the farthest one reaches Δ = 0.34 in. and so 0.9815 "
        "Rult; C is not divided by that. The bolts are equal and the load is static. Every value "
        f"is converged to 1 part in 100 million. {CONCENTRIC}"
    ),
    "elastic": "Elastic method: each bolt's force is proportional to its distance from the center.",
    "plastic": (
        "Plastic method (Abolitz): every bolt that slips carries its full strength. "
        f"{PLASTIC_LIMIT}"
    ),
}


class BoltTableSection(GroupSection):
    method: f.MethodName = "ic"
    orientation: f.OrientationName = LEAST
    ex: f.SweptLengths
    angle: f.SweptAngles | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class BoltTable(GroupTable):
    KEY, SECTION, CSV, DOWN = "table", BoltTableSection, ".csv", "ex"
    MARK = "C_prime"
    FIELDS = GROUP_FIELDS | dict.fromkeys(("method", "orientation", "bolt", "design"), TEXT)
    AXES, QUANTITIES = AXES, QUANTITIES
    TYPED = ("rows", "lines", "gage", "pitch", "method", "pattern", "units")

    method: str
    orientation: str

    @classmethod
    def read(cls, section: Any, document: Document, swept: dict[str, Array], **common: Any) -> Self:
        return super().read(
            section, document, swept, **common, **section.given(("method", "orientation"))
        )

    def check_groups(self, groups: list[BoltGroup]) -> Iterator[str]:
        if not self.bolts:
            yield from mistakes.of_the_spacing(groups, self.units, None)
        for bolt in self.bolts:
            yield from detailing.cautions(bolt, groups)
            for group in groups if bolt.tearout == "average" else ():
                one_bolt(group, bolt, str(self.design), self.angle, self.orientation)
            yield from detailing.slots_in_a_table(bolt, self.angle.tolist())

    def counts(self) -> dict[str, int]:
        return {"value of C": self.cases, "strength": self.cases * len(self.bolts)}

    def solve(self, piece: Piece) -> None:
        group, values = piece.pattern.group(), piece.values
        values["C"] = solvers.oriented(
            group, piece.down[:, None], self.angle, self.method, self.orientation
        )
        values["C_prime"] = _c_prime(group, self.method)
        if len(distinct_orientations(group)) > 1:
            piece.notes["method"] = [
                f"The pattern is unsymmetric: {ORIENTATION_NOTES[self.orientation]}."
            ]
        for i, bolt in enumerate(self.bolts):
            detailing.refuse_overlap(bolt, group)
            one = one_bolt(group, bolt, str(self.design), self.angle, self.orientation)
            values["bolt_strength", i], values["limit_state", i] = one.value, one.limit_state
            piece.notes["unchecked", i] = one.unchecked
            if bolt.tearout == "along-force":
                strength, states = self._along_force(group, bolt, piece.down[:, None], self.angle)
                values["bolt_strength", i] = strength / values["C"]
                values["limit_state", i] = states
                values["least", i] = one.value

    def _along_force(
        self, group: BoltGroup, bolt: Bolt, ex: Array, angle: Array
    ) -> tuple[Array, Any]:
        one = one_bolt(group, bolt, design := str(self.design), self.angle, self.orientation)
        return cell_strengths(group, bolt, design, one, ex, angle, self.method, self.orientation)

    def settings(self, pattern: Pattern, bolt: Bolt | None) -> Record:
        if pattern.is_plain_grid and not (bolt and bolt.tearout == "along-force"):
            return {"method": self.method}
        return {"method": self.method, "orientation": self.orientation}

    @classmethod
    def header(cls, tables: Sequence[Self]) -> list[str]:
        strengths = STRENGTH_COLUMNS if any(table.bolts for table in tables) else []
        return COLUMNS + cls.extra_columns(tables) + strengths

    def records(self, piece: Piece) -> Iterator[Record]:
        cells = piece.loads("ex") | {name: piece.flat(name) for name in ("C", "C_prime")}
        if not self.bolts:
            yield self.about(piece.pattern) | cells
        for i, bolt in enumerate(self.bolts):
            rated = {name: piece.flat((name, i)) for name in ("limit_state", "bolt_strength")}
            rated["strength"] = cells["C"] * rated["bolt_strength"]
            yield self.about(piece.pattern, bolt) | cells | rated

    @classmethod
    def pivot(cls, columns: Sequence[str], chosen: set[str]) -> Pivot:
        return cls.pivot_of(columns, "strength" if "bolt" in chosen else "C")

    def published(self, piece: Piece) -> Iterator[Record]:
        """Lengths are in inches, as published."""
        pattern, inch = piece.pattern, self.units.inch
        if self.method != "ic" or not pattern.is_plain_grid:
            return
        gage, pitch = (round(length / inch, 9) for length in (pattern.gage, pattern.pitch))
        for cell in published.bolt_cells().get((pattern.lines, gage, pattern.rows, pitch), ()):
            if cell["quantity"] == "C":
                at = (np.abs(piece.down / inch - cell["ex"]) < 1e-9)[:, None] & (
                    self.angle == cell["angle"]
                )
                for c in piece.values["C"][at][:1]:
                    yield cell | {"table": self.name, "computed": c}
            elif piece.span.start == 0:
                yield cell | {"table": self.name, "computed": piece.values["C_prime"] / inch}

    def pages(self, solved: Solved) -> Iterator[Page]:
        """Pages of C, then those of each bolt's strength. With no n, the angles go across."""
        pattern, caption = example(solved.layout)
        angles = range(len(self.angle)) if solved.layout.across_key else [None]
        for bolt, angle in product((None, *range(len(self.bolts))), angles):
            degrees = None if angle is None else float(self.angle[angle])
            picture = partial(sketch.table_sketch, pattern, degrees, self.orientation, caption)
            yield self._page(solved, bolt, angle, picture)

    def _page(
        self, solved: Solved, bolt: int | None, angle: int | None, picture: Callable[[], bytes]
    ) -> Page:
        layout, units = solved.layout, self.units
        blocks = [self._block(solved, block, bolt, angle) for block in range(len(layout.blocks))]
        at = "" if angle is None else f", angle {self.angle[angle]:g}°"
        lines = [sentence(geometry(layout.base, units)), self.method_note(solved)]
        notes = [LOAD_NOTE.format("ex")]
        if bolt is None:
            heading = f"Coefficient C{at}"
            lines += [
                "Group strength = C × the strength of one bolt.",
                *self._in_the_manual(layout),
            ]
            if blocks[0].closing:
                notes[0] += " Pure-moment strength = C′ × the strength of one bolt."
        else:
            design = f", {self.design}" if self.design else ""
            heading = f"Available strength in {units.force}{design}{at}"
            lines.append(f"Bolts: {self.bolts[bolt].label}")
            lines.append(RULES[self.bolts[bolt].tearout])
            notes += self._notes_on_plies(solved, bolt)
            notes.append(not_checked(solved.notes(("unchecked", bolt))))
        if study := solved.studies.get(bolt):
            notes.append(
                f"Between cells, take C by the rule on its pages, times the least of strength / C "
                f"in the neighboring cells, less {study.allowance:.1%}. It need not be under C × "
                "the least bolt."
            )
        elif study := solved.studies.get("C"):
            notes.append(by_hand("ex", "C" if bolt is None else "strength", study, len(self.angle)))
        notes += [f"Warning: {text}" for text in self.cautions]
        if self._has_concentric(self.angle if angle is None else self.angle[[angle]]):
            notes.append(CONCENTRIC)
        if 0 < len(xy := layout.base.xy or ()) <= MOST_COORDINATES:
            places = ", ".join(f"({x:.10g}, {y:.10g})" for x, y in xy)
            notes.append(f"Bolts at (x, y), {units.length}: {places}.")
        return Page(heading, "\n".join(lines), picture, blocks, notes)

    def _notes_on_plies(self, solved: Solved, i: int) -> Iterator[str]:
        bolt = self.bolts[i]
        if any(ply.name for ply in bolt.plies):
            names = "; ".join(ply.name or "unnamed" for ply in bolt.plies)
            yield f"The plies, in that order: {names}."
        if bolt.tearout == "along-force":
            key = letter_key(solved["limit_state", i])
            yield f"{key} With these plies, {ORIENTATION_NOTES[self.orientation]}."

    def _block(self, solved: Solved, block: int, bolt: int | None, angle: int | None) -> Block:
        def on_page(key: Hashable) -> NDArray[Any]:
            return solved[key][block, 0] if angle is None else solved[key][block, :, :, angle].T

        fields: dict[str, Any] = {"quantity": "C", "values": on_page("C")}
        if angle is None:
            fields |= {"across_key": "angle", "across": self.angle.tolist()}
            fields["across_label"] = "Angle from vertical in degrees, θ"
        else:
            fields["about"] = {"angle": float(self.angle[angle])}
        if bolt is None:
            if angle is None or angle == np.abs(self.angle).argmin():
                fields["closing"] = {f"C′, {self.units.length}": on_page("C_prime")[0]}
            return self.block(solved.layout, block, None, **fields)
        one = on_page(("bolt_strength", bolt))
        states = [SHORT_STATES.get(state, state) for state in on_page(("limit_state", bolt))[0]]
        fields |= {"quantity": "strength", "values": on_page("C") * one}
        fields["closing"] = {ONE_BOLT: one[0], GOVERNS: states}
        if self.bolts[bolt].tearout == "along-force":
            fields["closing"] = {"Least bolt": on_page(("least", bolt))[0]}
            fields["letters"] = as_letters(on_page(("limit_state", bolt)))
        return self.block(solved.layout, block, self.bolts[bolt], **fields)

    def _in_the_manual(self, layout: Layout[Pattern]) -> Iterator[str]:
        """The Manual's table with these lines, this gage and one of these pitches."""
        if layout.base.is_plain_grid:
            sizes = layout.base.gage, *layout.blocks
            gage, *pitches = (round((size or 0) / self.units.inch, 9) for size in sizes)
            for number, shape in manual.TABLES.items():
                if shape == (layout.base.lines, gage) and set(pitches) & set(manual.PITCHES):
                    yield f"Lines and gage as in the Manual's Table {number} ({manual.EDITION})."

    def method_note(self, solved: Solved) -> str:
        limit = [PLASTIC_LIMIT] if self.method == "plastic" else []
        return " ".join([f"{METHOD_NAMES[self.method]} method.", *limit, *solved.notes("method")])

    def _has_concentric(self, angles: Array) -> bool:
        return self.method == "ic" and bool(0 in self.down or (angles % 180 == 90).any())

    def sheet(self, layout: Layout[Pattern]) -> SheetLabel:
        holds = "C and strengths" if self.bolts else "C"
        return self.label(
            layout, holds if self.method == "ic" else f"{holds}, {self.method} method"
        )

    def chart(self, solved: Solved) -> Chart:
        panels = {f"{angle:g}°": solved["C"][..., i] for i, angle in enumerate(self.angle)}
        return self.chart_of(solved, self.method_note(solved), "C", panels)

    @classmethod
    def assumptions(cls, tables: Sequence[Self]) -> Iterator[str]:
        used = {table.method for table in tables}
        yield CONVENTIONS
        yield from (text for method, text in METHOD_TEXTS.items() if method in used)
        if any(table.bolts for table in tables):
            yield STRENGTHS

    def reminders(self) -> Iterator[str]:
        if self._has_concentric(self.angle):
            yield CONCENTRIC
        if self.method == "plastic":
            yield PLASTIC_LIMIT

    def study(self, solved: Solved, threads: int | None) -> dict[Hashable, Study]:
        layout = solved.layout
        if (grid := Grid.within(self.down, self.angle, self.work)) is None:
            return {}

        def measure(one: tuple[int, int, Pattern]) -> Study:
            column, block, pattern = one
            exact = solvers.oriented(pattern.group(), *grid.loads, self.method, self.orientation)
            return grid.study(solved["C"][block, column], exact, [*member(layout, pattern), "ex"])

        def measure_strength(i: int, kept: float, one: tuple[int, int, Pattern]) -> Study:
            column, block, pattern = one
            c, bolt = solved["C"][block, column], solved["bolt_strength", i][block, column]
            exact, _ = self._along_force(pattern.group(), self.bolts[i], *grid.loads)
            reading = kept * grid.by_the_rule(c) * grid.least_corner(bolt)
            return grid.study(c * bolt, exact, [*member(layout, pattern), "ex"], reading)

        studies: dict[Hashable, Study] = {
            "C": worst_of(in_order(measure, layout.members(), threads))
        }
        for i, bolt in enumerate(self.bolts):
            if bolt.tearout == "along-force":
                each = in_order(
                    partial(measure_strength, i, 1 - studies["C"].allowance),
                    layout.members(),
                    threads,
                )
                studies[i] = replace(worst_of(each), label=f"Strength, bolt {i + 1}", margin=JUMPS)
        return studies

    @classmethod
    def write_lookup(cls, book: "Book", look: Look, sheets: Sequence[TableSheet]) -> list[Listed]:
        from tablegen.tables.workbook.bolt_lookup import write_lookup

        choices = [cast(Self, one.solved.table).choices(one) for one in sheets]
        return write_lookup(book, look, sheets, list(chain(*choices)))

    def choices(self, sheet: TableSheet) -> Iterator[Choice]:
        """What the Lookup offers of one sheet: each bolt, and C alone."""
        solved, layout = sheet.solved, sheet.solved.layout
        shape = geometry(layout.base, self.units)
        name = f"{self.name} ({shape})" if self.sheet(layout).ending else self.name
        about = [sentence(shape), self.method_note(solved)]
        axes = {
            "block": layout.blocks,
            "n": layout.across,
            "group": [in_bolts(layout.pattern(column, 0)) for column in range(len(layout.across))],
        }
        labels = {
            "block": BLOCK_LABELS[layout.block_key],
            "n": ACROSS.get(layout.across_key or "", "n (not used)"),
        }
        for i, bolt in enumerate(self.bolts):
            label = ", ".join(filter(None, (name, bolt.label, self.design)))
            unchecked = not_checked(solved.notes(("unchecked", i)))
            yield Choice(sheet, label, " ".join([*about, unchecked]), axes, labels, i)
        yield Choice(sheet, name, " ".join(about), axes, labels, None)

    @classmethod
    def identify(cls, fields: Record, quantity: str) -> Meaning:
        fields = identified(fields)
        fields["method"] = choose(fields.get("method", "ic"), METHODS, "method")
        if "orientation" in fields:
            fields["orientation"] = orientation_name(fields["orientation"])
        if quantity == "bolt_strength" and fields.get("bolt", "").endswith("along-force"):
            quantity = "effective_bolt_strength"
        if not QUANTITIES[quantity].of_a_fastener:
            if fields["pattern"] == "grid" and not fields.keys() & {"gages", "pitches"}:
                fields.pop("orientation", None)  # it is symmetric
            fields = {
                name: value for name, value in fields.items() if name not in ("bolt", "design")
            }
        return Meaning(fields, quantity)

    @classmethod
    def recompute(cls, meaning: Meaning, down: Array, angle: Array) -> tuple[Any, Any]:
        fields, quantity = meaning
        group = Pattern.from_columns(fields).group()
        orientation = fields.get("orientation", AS_GIVEN)
        if quantity == "C_prime":
            return _c_prime(group, fields["method"]), None
        if quantity == "C":
            return solvers.oriented(group, down, angle, fields["method"], orientation), None
        bolt, design = bolt_of(fields)
        one = one_bolt(group, bolt, design, angle, orientation)
        if QUANTITIES[quantity].per_group:
            return one.value, None
        c = solvers.oriented(group, down, angle, fields["method"], orientation)
        if bolt.tearout != "along-force":
            return c * one.value, one.limit_state
        strength, states = cell_strengths(
            group, bolt, design, one, down, angle, fields["method"], orientation
        )
        return (strength, states) if quantity == "strength" else (strength / c, None)

    @classmethod
    def second_opinion(cls, meaning: Meaning, down: float, angle: float) -> tuple[float, int]:
        from tablegen.solvers.bolts import reference

        fields, quantity = meaning
        group, method = Pattern.from_columns(fields).group(), fields["method"]
        cost = 50 if method == "plastic" else 1
        if quantity == "C_prime":
            return reference.factor(group, Load(m=1), method), cost
        if quantity != "C":
            return math.nan, 1
        signs = orientation_signs(group, fields.get("orientation", AS_GIVEN))
        each = [
            reference.coefficient(group, side * down, lean * angle, method) for side, lean in signs
        ]
        return min(each), cost

    @classmethod
    def suspects(cls, fields: Record) -> Iterator[Suspect]:
        divided = f"the values were divided by {curve.PEAK:.4f}, the farthest bolt's share of R_ult"
        yield Suspect(f"{divided}; the Manual's are not", scale=1 / curve.PEAK)
        for method, name in METHOD_NAMES.items():
            yield Suspect(f"the values are by the {name.lower()} method", {"method": method})
        yield Suspect("the angles are measured from the horizontal", from_horizontal=True)
        if Pattern.from_columns(fields).is_plain_grid:
            inch = UNITS[fields["units"]].inch
            for pitch in manual.PITCHES:
                yield Suspect(f"the pitch is {pitch} in.", {"pitch": pitch * inch})
            for number, (lines, gage) in manual.TABLES.items():
                words = f"the values are those of {manual.describe(number)}"
                yield Suspect(words, {"lines": lines, "gage": gage * inch})

    @classmethod
    def numbered(cls, number: str) -> Record | None:
        if number not in manual.TABLES:
            return None
        lines, gage = manual.TABLES[number]
        return {"lines": lines, "gage": f"{gage} in", "name": manual.describe(number)}


def _c_prime(group: BoltGroup, method: str) -> float:
    return float(solvers.capacities(group, np.array([[0.0], [0.0], [1.0]]), method)[0][0])
