"""What every lookup sheet is made of: formulas that read the printed pages, in small named steps.

Names with in_ are typed, with out_ shown, and with lk_ are the steps between. Two hidden sheets
serve a lookup. Its lists have a row for each choice of table, and then the values of the axes. Its
work has the steps. A cell on a page is found by the key in its row's hidden column, so a page
that has been rearranged gives no answer. Only functions of Excel 2016 are used.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from tablegen.files.canvas import Book, Canvas, Formula, Styled, reference
from tablegen.files.letterhead import Look
from tablegen.files.styles import BODY, NOTE, TITLE, Style, text_height
from tablegen.model.wording import sentence
from tablegen.tables.cell_verdicts import ASKED
from tablegen.tables.results import TableSheet
from tablegen.tables.table import Record
from tablegen.tables.workbook.paginator import Keys
from tablegen.tables.workbook.table_sheet import KEY_COLUMN
from tablegen.tables.workbook.tags import digest, formula_digest, lookup_sheets, tag

MOST_SHEETS = 900  # their names must fit in one formula
CHOICES_IN_A_CALL = 250  # CHOOSE takes 254
NONE = "none"  # the one value on an axis that a pattern does not have
BLANK = '""'
LABEL = replace(BODY, size=10, vertical="center")
TYPED = Style(size=10, color="0000C0", fill="FFF9E5", rules="lrtb", wrap=True)
ROUNDED = "[<9.995]0.00;[<99.95]0.0;0"
LOST = '"A printed page has been rearranged. Build the workbook again."'


def if_(test: str, then: str, otherwise: str = BLANK) -> str:
    return f"IF({test},{then},{otherwise})"


def first_true(*pairs: tuple[str, str], otherwise: str = BLANK) -> str:
    return if_(*pairs[0], first_true(*pairs[1:], otherwise=otherwise)) if pairs else otherwise


def no_number(name: str) -> str:
    return f"NOT(ISNUMBER({name}))"


def positive(name: str) -> str:
    return if_(f"ISNUMBER({name})", f"{name}>0", "FALSE")


class Place(NamedTuple):
    """Where a typed value lies on an axis, as names of steps. Places count from 0."""

    inside: str
    low: str
    high: str  # equal to low on a hit
    share: str
    step: str
    span: str  # words


class Lookup:
    """A lookup sheet being written, with its two hidden sheets.

    `prefix` starts its defined names. Each of `choices` is a table's fields and its axes.
    """

    def __init__(
        self,
        book: Book,
        name: str,
        prefix: str,
        look: Look,
        choices: Sequence[tuple[Record, Record]],
    ) -> None:
        self.book, self.prefix = book, prefix
        self.front = Canvas(book, name, (36, 57), look)
        self.front.fit_width()
        self.front.sheet.column_dimensions["D"].hidden = True
        self.lists, self.work = (Canvas(book, hidden) for hidden in lookup_sheets(name)[1:])
        self.lists.sheet.sheet_state = self.work.sheet.sheet_state = "hidden"
        self.shown: list[str] = []  # the formulas of each sheet, for its seal
        self.worked: list[str] = []
        self.captions: list[str] = []  # likewise, the words beside its cells
        self.labels = [f"{i}: {fields['label']}" for i, (fields, _) in enumerate(choices, 1)]
        self._write_lists(choices)
        typed = f"{prefix}in_table"
        # The number finds the row, whatever the name holds.
        number = self.step("number", f'IFERROR(VALUE(LEFT({typed},FIND(":",{typed})-1)),1)')
        self.known = self.step(
            "known", f"IFERROR(EXACT({self._listed('label', number)},{typed}),FALSE)"
        )
        for field in self.fields[1:]:
            self.step(field, self._listed(field, if_(self.known, number, "1")))

    def __getitem__(self, step: str) -> str:
        return f"{self.prefix}lk_{step}"

    def define(self, name: str, target: str) -> str:
        self.book.defined_names[name] = DefinedName(name, attr_text=target)
        return name

    def _write_lists(self, choices: Sequence[tuple[Record, Record]]) -> None:
        axes: dict[str, list[Any]] = {axis: [] for axis in choices[0][1]}
        rows = []
        places: dict[tuple[str, tuple[Any, ...]], int] = {}
        for label, (fields, values) in zip(self.labels, choices, strict=True):
            rows.append(row := fields | {"label": label})
            for axis, column in axes.items():
                listed = tuple(NONE if value is None else value for value in values[axis])
                if (axis, listed) not in places:
                    places[axis, listed] = len(column) + 1
                    column += listed
                row |= {f"{axis}_first": places[axis, listed], f"{axis}_count": len(listed)}
        self.fields, self.axes = list(rows[0]), list(axes)
        columns = [[row[field] for row in rows] for field in self.fields]
        lines = list(zip_longest(*columns, *axes.values()))
        sealed = digest(*(cell for line in lines for cell in line if cell not in (None, "")))
        for line in [*lines, [tag(values=sealed)]]:
            self.lists.add([None if cell is None else (cell, NOTE) for cell in line], None)
        self.define(self["table_list"], f"{reference(self.lists.sheet.title)}!$A$1:$A${len(rows)}")
        for i, name in enumerate(self.fields + self.axes, 1):
            column, last = get_column_letter(i), len(lines)
            self.define(
                self[f"all_{name}"],
                f"{reference(self.lists.sheet.title)}!${column}$1:${column}${last}",
            )

    def _listed(self, field: str, row: str) -> str:
        return f"INDEX({self[f'all_{field}']},{row})"

    def axis(self, axis: str) -> str:
        """Gives the formula for the range of the chosen table's values on an axis."""
        return (
            f"OFFSET({self[f'all_{axis}']},{self[f'{axis}_first']}-1,0,{self[f'{axis}_count']},1)"
        )

    def value(self, axis: str, place: str) -> str:
        return self._listed(axis, f"{self[f'{axis}_first']}+{place}")

    def cell(self, formula: str, note: str = "") -> str:
        """Writes a step that needs no name, and gives its address."""
        self.worked.append(f"={formula}")
        self.work.add([(note or None, NOTE), (Formula(self.worked[-1]), NOTE)], None)
        return f"B{self.work.row}"

    def step(self, name: str, formula: str) -> str:
        self.cell(formula, name)
        return self.define(self[name], f"{reference(self.work.sheet.title)}!$B${self.work.row}")

    def column(self, name: str, formulas: Sequence[str]) -> str:
        for formula in formulas:
            self.cell(formula, name)
        first = self.work.row - len(formulas) + 1
        last = self.work.row
        return self.define(self[name], f"{reference(self.work.sheet.title)}!$B${first}:$B${last}")

    def chosen(self, axis: str) -> str:
        """Writes the step that finds a typed value's place in its list, from 1; or gives 0."""
        typed = f"{self.prefix}in_{axis}"
        place = if_(f"ISNUMBER({typed})", f"IFERROR(MATCH({typed},{self.axis(axis)},0),0)", "0")
        return self.step(axis, if_(f'{self.value(axis, "0")}="{NONE}"', "1", place))

    def between(self, axis: str, typed: str) -> Place:
        least = self.value(axis, "0")
        most = self.value(axis, f"{self[f'{axis}_count']}-1")
        within = if_(f"ISNUMBER({typed})", f"AND({typed}>={least},{typed}<={most})", "FALSE")
        inside = self.step(f"{axis}_inside", within)
        low = self.step(f"{axis}_low", if_(inside, f"MATCH({typed},{self.axis(axis)},1)-1", "0"))
        beyond = if_(f"{self.value(axis, low)}<{typed}", "1", "0")
        high = self.step(f"{axis}_high", if_(inside, f"{low}+{beyond}", "0"))
        rise = f"{self.value(axis, high)}-{self.value(axis, low)}"
        step = self.step(f"{axis}_step", if_(f"{high}>{low}", rise, "0"))
        share = self.step(
            f"{axis}_share", if_(f"{step}>0", f"({typed}-{self.value(axis, low)})/{step}", "0")
        )
        return Place(
            inside,
            low,
            high,
            share,
            step,
            f'"Outside the table: {axis} runs from "&{least}&" to "&{most}&"."',
        )

    def weigh_angles(self, angle: Place) -> tuple[str, str]:
        """Writes the steps that weigh the two neighboring angle pages.

        Gives the test for pages that are too far apart to read between, with its message.
        """
        for name, share, on_a_hit in ("low", f"(1-{angle.share})", "1"), ("high", angle.share, "0"):
            weight = f"SIN(RADIANS({share}*{angle.step}))/SIN(RADIANS({angle.step}))"
            self.step(
                f"weight_{name}", if_(f"AND({angle.step}>0,{angle.step}<180)", weight, on_a_hit)
            )
        return (
            f"{angle.step}>=180",
            '"Outside the table: its angles are 180 degrees or more apart."',
        )

    def by_the_rule(self, corners: Sequence[str], down: Place) -> str:
        """Gives the formula that reads between four cells: two on the low page, then the high."""
        low, high = (
            f"((1-{down.share})/{a}+{down.share}/{b})" for a, b in (corners[:2], corners[2:])
        )
        return f"1/({self['weight_low']}*{low}+{self['weight_high']}*{high})"

    def name_pages(self, sheets: Sequence[TableSheet]) -> None:
        written = [block for sheet in sheets for block in sheet.written]
        last = get_column_letter(KEY_COLUMN)
        self.pages = [
            self.define(
                f"{self.prefix[:1]}pg_{i}", f"{reference(block.name)}!$A$1:${last}${block.rows}"
            )
            for i, block in enumerate(written, 1)
        ]
        self.column("first_keys", [str(block.first_key) for block in written])

    def fetch(self, block: str, column: str, row: str, of: str = "") -> str:
        """Writes the steps that read a printed cell, and gives the address of its value.

        `of` starts the names of the fields that say how its blocks are laid out.
        """
        runs, most = self[f"{of}runs"], self[f"{of}run"]
        run = f"(({block})*{runs}+INT(({column})/{most}))"
        key = self.cell(f"{self[f'{of}first_key']}+{run}*{self['stride']}+{row}", "key")
        sheet = self.cell(f"IFERROR(MATCH({key},{self['first_keys']},1),1)")
        row_number = self._on_sheet(sheet, f"MATCH({key},INDEX({{}},0,{KEY_COLUMN}),0)")
        place = self.cell(f"IFERROR({row_number},0)")
        at = f"2+MOD({column},{most})"
        if of:  # strengths may have a column for each design method
            at += f"*{self['span']}+{self['design_column']}"
        value = self._on_sheet(sheet, f"INDEX({{}},{place},{at})")
        return self.cell(if_(f"{place}>0", f"IFERROR({value},{BLANK})"))

    def _on_sheet(self, sheet: str, formula: str) -> str:
        """Puts the range of the sheet with this number into the braces of `formula`."""
        cases = []
        for first in range(0, len(self.pages), CHOICES_IN_A_CALL):
            names = ",".join(self.pages[first : first + CHOICES_IN_A_CALL])
            pages = f"CHOOSE({sheet}-{first},{names})" if first else f"CHOOSE({sheet},{names})"
            cases.append((f"{sheet}<={first + CHOICES_IN_A_CALL}", formula.format(pages)))
        return first_true(*cases[:-1], otherwise=cases[-1][1])

    def introduce(self, title: str, rule: str) -> None:
        """Writes the top of the sheet, down to the choice of table."""
        self.front.paragraph(title, TITLE)
        self.front.paragraph(
            "Replace the example in the shaded cells. The values come from the printed pages, and "
            "outside a table there is no answer. If the results stay blank, click Enable Editing."
        )
        self.front.paragraph(rule)
        self.ask("table", "Table", self.labels[0], from_list=True)

    def ask(self, name: str, words: str, example: object, from_list: bool = False) -> None:
        is_table = name == "table"
        style = replace(TYPED, number="@") if is_table else TYPED
        height = max(text_height(max(self.labels, key=len), TYPED, 50), 30) if is_table else 18
        self.front.add([(self._sealed(words), LABEL), (example, style)], height)
        self.define(
            f"{self.prefix}in_{name}", f"{reference(self.front.sheet.title)}!$B${self.front.row}"
        )
        if from_list:
            if not is_table:
                self.define(self[f"{name}_list"], self.axis(name))
            self.offer(self[f"{name}_list"])

    def offer(self, values: str) -> None:
        """Gives the cell just asked for a list to choose from."""
        choice = DataValidation("list", formula1=values, showErrorMessage=True)
        choice.add(f"B{self.front.row}")
        self.front.sheet.data_validations.append(choice)

    def show(self, name: str, words: str, formula: str, number: str = "General") -> str:
        style = Style(size=10, bold=True, rules="b", number=number, wrap=number == "General")
        cells: list[Styled] = [
            (self._sealed(words), LABEL),
            (self._sealed(Formula(f"={formula}")), style),
        ]
        self.front.add(cells, 28 if name == "status" else 18)
        return self.define(
            f"{self.prefix}out_{name}", f"{reference(self.front.sheet.title)}!$B${self.front.row}"
        )

    def _sealed(self, text: str) -> str:
        if isinstance(text, Formula):
            self.shown.append(formula_digest(text))
        else:
            self.captions.append(digest(text))
        return text

    def close(self) -> None:
        """Ends the sheet with the chosen table's warnings and notes, and seals its formulas."""
        self.front.add(height=8)
        for field, style in ("warnings", replace(BODY, bold=True, color="B3261E")), ("about", BODY):
            text = self._sealed(
                Formula("=" + if_(f'AND({self.known},{self[field]}<>"{NONE}")', self[field]))
            )
            self.front.paragraph(text, style, height=50 if field == "warnings" else 110)
        self.front.add([None, None, None, (tag(formulas=self.shown, captions=self.captions), NOTE)])
        self.work.add([(tag(steps=formula_digest(*self.worked)), NOTE)], None)
        for canvas in self.front, self.lists, self.work:
            canvas.close()


def fields_of(
    sheet: TableSheet, label: str, about: str, across: int, asked: Sequence[str] = ()
) -> Record:
    """Gives the fields that every choice of table has. A page has `across` columns.

    `asked` are the footnotes of its marked cells.
    """
    table, layout = sheet.solved.table, sheet.solved.layout
    columns = len(layout.across) if layout.across_key else len(table.angle)
    study = sheet.solved.studies.get("C")
    warned = " ".join([*table.questions, *(text.removeprefix(f"{ASKED} Open: ") for text in asked)])
    about = " ".join([about, *map(sentence, table.assumed)])
    if study and study.allowance:
        about += (
            f" The rule reads this table up to {study.over.share:.2%} high, so "
            f"{study.allowance:.1%} is taken off between cells."
        )
    elif study:
        about += f" Between cells, the rule reads at most {study.over.share:.2%} high."
    return {
        "label": label,
        "about": about,
        "warnings": f"WARNING: {warned}" if warned else NONE,
        "first_key": sheet.written[0].first_key,
        "paged": int(bool(layout.across_key)),  # whether each angle has a page, or a column
        "allowance": study.allowance if study else 0,
        **Keys.of(columns, len(table.down), across)._asdict(),
    }


def too_large(sheets: Sequence[TableSheet]) -> bool:
    return sum(len(sheet.written) for sheet in sheets) > MOST_SHEETS
