"""Reads a config of tables. docs/config.md is the reference."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any, TypeVar

from tablegen.files.letterhead import LOGO_BYTES, Look, logo_as_png
from tablegen.files.text import read_bytes
from tablegen.files.toml import Document, Source
from tablegen.files.toml_writer import as_toml
from tablegen.inputs import fields as f
from tablegen.inputs.layouts.keys import ScheduleSection
from tablegen.model import limits
from tablegen.model.errors import FieldError, InputError, located
from tablegen.model.units import UNITS, Units
from tablegen.model.verdict import Answers, Caution, Note
from tablegen.tables.kind import Kind
from tablegen.tables.kinds import DEFAULT, KINDS, kind_of
from tablegen.tables.numbering import printed
from tablegen.tables.table import Table, TableSection

T = TypeVar("T", bound=Table)


@dataclass(frozen=True)
class Config:
    name: str
    text: str  # as it was typed
    inputs: tuple[Path, ...]
    look: Look
    units: Units
    tables: tuple[Table, ...]
    keys: set[str]  # that it gives, in any of its sections
    schedule: ScheduleSection  # how `select` reads one
    answers: Answers  # to the questions of `select`

    @property
    def listed(self) -> list[Table]:
        """The tables as the config lists them. A table with two design methods is listed once."""
        return [table for table in self.tables if not table.stands_beside]

    def beside(self, table: Table) -> Table | None:
        """Gives the same table by its second design method, if it has one."""
        seconds = (other for other in self.tables if other.stands_beside)
        return next((other for other in seconds if other.place == table.place), None)

    def of(self, kind: type[T]) -> list[T]:
        return [table for table in self.tables if isinstance(table, kind)]

    def counts(self) -> Counter[str]:
        return sum((Counter(table.counts()) for table in self.tables), Counter())

    @property
    def cautions(self) -> list[str]:
        return [f"{table.name}: {text}" for table in self.listed for text in table.warnings]

    @property
    def assumed(self) -> list[str]:
        """What the tables assume, each with the key that would settle it."""
        return [
            f"{table.name}: {note.text}" + f" To settle that, give `{note.key}`." * bool(note.key)
            for table in self.listed
            for note in table.cautions
            if isinstance(note, Note)
        ]

    @property
    def cautions_in_labels(self) -> list[str]:
        """The same warnings, with the label of each key in place of its name."""
        return [
            f"{table.name}: {text}"
            for table in self.listed
            for text in printed(table, table.warnings)
        ]

    @property
    def notes(self) -> list[str]:
        """The firm's notes: those on every table, and then each table's own, after its name."""
        of_the_tables = [f"{table.name}: {note}" for table in self.listed for note in table.notes]
        return [*self.look.notes, *of_the_tables, *self.remarks]

    @property
    def remarks(self) -> list[str]:
        return [
            f"{table.name}: {' '.join(table.remarks)}" for table in self.listed if table.remarks
        ]


class TopOfFile(f.Section):
    title: f.Text | None = f.optional("Title", "Printed at the top.")
    firm: f.Text | None = f.optional("Firm", "Printed at the top.")
    project: f.Text | None = f.optional("Project", "Printed at the top.")
    revision: f.Text | None = f.optional("Revision", "Printed at the top.")
    date: f.Text | None = f.optional("Date", "Printed as it is typed.")
    prepared_by: f.Text | None = f.optional("Prepared by", "A name or initials.")
    checked_by: f.Text | None = f.optional("Checked by", "A name or initials.")
    notes: f.Texts | None = f.optional("Notes", "One to a line. They are printed on each page.")
    logo: f.File | None = f.optional("Logo", "A PNG, JPEG, GIF or BMP picture.")
    paper: Annotated[str, f.one_of(("Letter", "A4"), "paper")] | None = f.optional(
        "Paper", "Letter, unless it is given."
    )
    units: f.UnitsName = f.optional("Units", "Changing them converts the values.", "in")
    design: f.DesignNames | None = f.optional(
        "Design method", "The loads must be of the same method."
    )
    schedule: ScheduleSection | None = f.optional("Schedule", "How select reads a schedule.")


ConfigFile = f.with_sections(
    TopOfFile, {kind.key: (kind.section.LABEL, f.repeated(kind.section)) for kind in KINDS}
)


def read_config(source: Source | None, manuals: Sequence[str] = ()) -> Config:
    """Reads a path, a mapping, or None for the Manual's bolt tables.

    `manuals` names further kinds, by their keys, whose tables in the Manual are added.
    """
    if source is None:
        manuals = [DEFAULT.key, *manuals]
        of = " and ".join(kind.of for kind in KINDS if kind.key in manuals)
        what = f"{of} tables" if manuals[1:] else f"eight {of} patterns"
        document = Document("manual", {"title": f"The Manual's {what}, recomputed", "units": "in"})
    else:
        document = Document.open(source)
    _refuse_a_connection(document)
    for kind in KINDS:
        if kind.key in manuals and kind.in_the_manual:
            written = f.as_list(document.data[kind.key]) if kind.key in document.data else []
            added = {kind.key: [*written, *kind.in_the_manual.sections()]}
            document = replace(document, data={**document.data, **added})
    file = document.validate(ConfigFile)
    sections = [
        (kind, i, section)
        for kind in KINDS
        for i, section in enumerate(getattr(file, kind.key) or ())
    ]
    with document.at():
        _check_size(sections)
    tables, names, units = list[Table](), set[str](), UNITS[file.units]
    schedule = file.schedule or ScheduleSection()
    answers = f.answers_in(document, units, schedule.checked_elsewhere, "under [schedule]")
    of_the_tables = replace(answers, checked_elsewhere=(), place="")  # those serve only `select`
    for kind, i, section in sections:
        usual = section.usual_name or f"{kind.key.title()} {i + 1}"
        name = wanted = (section.name or "").strip() or usual
        copy = 1
        while name.casefold() in names:
            copy += 1
            name = f"{wanted} ({copy})"
        names.add(name.casefold())
        named = {"name": name, "number": len(names)}
        tables += _tables(document, kind, i, file, tables, of_the_tables, **named)
    look = _look(document, file, title=_usual_title(tables))
    text = document.text or as_toml(document.data)
    if document.uploads is None:  # the page does not select
        schedule = schedule.with_paths(document)
    inputs = tuple(document.inputs)
    return Config(
        document.name, text, inputs, look, units, tuple(tables), document.keys, schedule, answers
    )


def _refuse_a_connection(document: Document) -> None:
    """Refuses a connection file that was given as a config.

    It is known by its loads, or by two single sections of which one is not a kind of table.
    """
    single = document.sections(repeated=False)
    keys = {kind.key for kind in KINDS}
    is_connection = "load" in document.data or (single & keys and single - keys - {"schedule"})
    if is_connection and DEFAULT.key not in document.data:
        raise InputError(
            f"{document.name}: this is a connection file, not a config of tables. Check it with "
            "`tablegen solve`."
        )


def _check_size(sections: list[tuple[Kind, int, TableSection]]) -> None:
    if not sections:
        raise InputError("there is no [[table]]. `tablegen init` writes a config to start from.")
    if len(sections) > limits.TABLES:
        raise InputError(f"the config has over {limits.TABLES:,} tables. Split it.")
    if (cells := sum(section.cells for _, _, section in sections)) > limits.BUILD_CELLS:
        kind, place, largest = max(sections, key=lambda listed: listed[2].cells)
        raise FieldError(
            f"{cells:,} cells are over the limit of {limits.BUILD_CELLS:,} in a build. "
            "Use larger steps, or split the config.",
            kind.key,
            place,
            largest.longest_key,
        )


def _tables(
    document: Document,
    kind: Kind,
    i: int,
    file: TopOfFile,
    earlier: list[Table],
    answers: Answers,
    **named: Any,
) -> list[Table]:
    """Reads one section as a table; or as two, if it has strengths by both design methods."""
    section: TableSection = getattr(file, kind.key)[i]
    values, cautions = {}, list[Caution]()
    for key, swept in section.swept().items():
        with document.at(kind.key, i, key):
            values[key] = swept.values
        cautions += [Note(f"`{key}`: {text}") for text in swept.cautions]
    common = named | {
        "place": (kind.key, i),
        "longest_key": section.longest_key,
        "keys": Document("", {"section": f.as_list(document.data[kind.key])[i]}).keys,
        "units": UNITS[file.units],
        "notes": section.notes,
        "cautions": tuple(cautions),
    }
    with document.at(kind.key, i):
        bases = section.bases(earlier)
    common |= {"base": bases[0]} if bases else {}
    tables = list[Table]()
    for design in section.design or [base.design for base in bases] or file.design or [None]:
        if not tables or tables[0].has_strengths:
            fields = common | {"design": design, "stands_beside": bool(tables)}
            with document.at(kind.key, i):
                table = kind.table.read(section, document, values, **fields)
            tables.append(replace(table, cautions=tuple(answers.left_open(table.cautions))))
    return tables


def _usual_title(tables: Sequence[Table]) -> str:
    kinds = list(dict.fromkeys(map(kind_of, tables)))
    return f"{'Connection' if kinds[1:] else kinds[0].title} design tables"


def read_look(document: Document, title: str) -> Look:
    """Reads only a config's heading. `title` serves if it gives none."""
    return _look(document, document.validate(ConfigFile), title=title)


def _look(document: Document, file: TopOfFile, **defaults: Any) -> Look:
    given = defaults | file.given(name for name in Look.__dataclass_fields__ if name != "logo")
    if file.logo is None:
        return Look(**given)
    with document.at("logo"):
        path = document.file(file.logo)
        with located(str(path)):
            return Look(**given, logo=logo_as_png(read_bytes(path, LOGO_BYTES)))
