"""Reads a connection file as a Connection of its kind. docs/connections.md is the reference."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Annotated

import numpy as np

from tablegen.connection.connection import Connection
from tablegen.connection.kinds import IMPORTERS, kinds_for
from tablegen.files.toml import Document, Source
from tablegen.inputs import fields as f
from tablegen.inputs.basis import Basis, in_titles
from tablegen.inputs.load_guesses import FACTORED
from tablegen.inputs.loads.section import LoadSection
from tablegen.model.errors import InputError
from tablegen.model.units import UNITS
from tablegen.model.verdict import Question
from tablegen.model.wording import sentence
from tablegen.rating.guesses import as_an_outcome

HEADING = "title", "firm", "project", "revision", "date", "prepared_by", "checked_by"


class TopOfFile(f.Section):
    title: f.Text | None = f.optional("Title", "Printed at the top.")
    firm: f.Text | None = f.optional("Firm", "Printed at the top.")
    project: f.Text | None = f.optional("Project", "Printed at the top.")
    revision: f.Text | None = f.optional("Revision", "Printed at the top.")
    date: f.Text | None = f.optional("Date", "Printed as it is typed.")
    prepared_by: f.Text | None = f.optional("Prepared by", "A name or initials.")
    checked_by: f.Text | None = f.optional("Checked by", "A name or initials.")
    units: f.UnitsName = f.optional("Units", "Changing them converts the values.", "in")
    design: f.DesignName | None = f.optional(
        "Design method", "The loads must be of the same method."
    )
    method: f.MethodName | None = f.optional(
        "Method", "ic is the Manual's instantaneous center method."
    )
    checked_elsewhere: f.Elsewhere = f.optional(*f.ELSEWHERE_KEY, ())
    open_questions: f.Texts = f.optional(
        "Open questions", "One to a line. The verdict is open until you remove them.", ()
    )
    load: Annotated[list[LoadSection], f.OneOrMore] | None = f.optional(
        "Load", "Loads of one case add up."
    )


@cache
def file_model(sections: frozenset[str] = frozenset(IMPORTERS)) -> type[TopOfFile]:
    """Makes the model of a connection file that has these sections; by default, any of them."""
    kinds = kinds_for(sections)
    return f.with_sections(TopOfFile, {k.KEY: (k.SECTION.LABEL, k.SECTION) for k in kinds})


def read_connection(source: Source, name: str = "connection") -> Connection:
    document = Document.open(source, name)
    sections = frozenset(document.data.keys() - TopOfFile.model_fields.keys())
    try:
        file = document.validate(file_model(sections))
    except InputError:
        # The message is better for knowing every key: it can suggest the one that was meant.
        _refuse_a_config(document)
        file = document.validate(file_model())
    kinds = [kind for kind in kinds_for(sections) if getattr(file, kind.KEY)]
    added = [kind.KEY for kind in kinds if kind.GOES_WITH]
    fewest_fasteners = 0 if any(kind.MAY_STAND_ALONE for kind in kinds) else 1
    if not fewest_fasteners <= len(kinds) - len(added) <= 1:
        *others, last = (f"[{kind.KEY}]" for kind in kinds_for() if not kind.GOES_WITH)
        raise InputError(f"{document.name}: give exactly one of {', '.join(others)} and {last}.")
    if len(added) > 1:
        raise InputError(
            f"{document.name}: give only one of {' and '.join(f'[{key}]' for key in added)}."
        )
    units = UNITS[file.units]
    connection = kinds[0].read(
        file,
        document,
        name=document.name,
        inputs=document.inputs,
        heading=file.given(HEADING),
        keys=document.keys,
        answers=f.answers_in(document, units, file.checked_elsewhere, "beside `design`"),
        units=units,
        design=file.design,
    )
    asked = list(_questions_at_the_top(file, connection))
    return replace(connection, cautions=(*connection.cautions, *asked)) if asked else connection


def _questions_at_the_top(file: TopOfFile, connection: Connection) -> Iterator[Question]:
    for text in file.open_questions:
        answer = "Once that is settled, remove it from `open_questions`."
        yield Question(sentence(text), "open_questions", answer=answer)
    in_the_title = in_titles([("", file.title or "")], np.ones(1, bool))
    stated = [said.design for said in in_the_title if isinstance(said, Basis)]
    if (file.design, stated) == ("LRFD", ["ASD"]) and FACTORED * (connection.dcr or 0) > 1:
        yield Question(
            "the title speaks of service loads, and they are taken as factored. If they are "
            f"{FACTORED} times as great, {as_an_outcome(FACTORED * (connection.dcr or 0))}.",
            "title",
            answer='Use `design = "ASD"`; or, if they are factored, change the `title`.',
        )


def _refuse_a_config(document: Document) -> None:
    has_a_kind = document.sections(repeated=False) & file_model().model_fields.keys()
    if document.sections(repeated=True) and not has_a_kind and "load" not in document.data:
        raise InputError(
            f"{document.name}: this is a config of tables, not a connection file. Make its tables "
            "with `tablegen build`."
        )
