"""Reads a connection file as a Connection of its kind. docs/connections.md is the reference."""

from typing import Annotated

from tablegen.connection.connection import Connection
from tablegen.connection.kinds import KINDS
from tablegen.files.toml import Document, Source
from tablegen.inputs import fields as f
from tablegen.inputs.loads.section import LoadSection
from tablegen.model.errors import InputError
from tablegen.model.units import UNITS

HEADING = "title", "firm", "project", "revision", "date", "prepared_by", "checked_by"
FASTENERS = [kind.KEY for kind in KINDS if not kind.GOES_WITH]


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
    load: Annotated[list[LoadSection], f.OneOrMore] | None = f.optional(
        "Load", "Loads of one case add up."
    )


ConnectionFile = f.with_sections(
    TopOfFile, {kind.KEY: (kind.SECTION.LABEL, kind.SECTION) for kind in KINDS}
)


def read_connection(source: Source, name: str = "connection") -> Connection:
    document = Document.open(source, name)
    has_a_kind = document.sections(repeated=False) & ConnectionFile.model_fields.keys()
    if document.sections(repeated=True) and not has_a_kind and "load" not in document.data:
        raise InputError(
            f"{document.name}: this is a config of tables, not a connection file. Make its tables "
            "with `tablegen build`."
        )
    file = document.validate(ConnectionFile)
    added = file.given(kind.KEY for kind in KINDS if kind.GOES_WITH)
    may_be_welded = any(kind.MAY_STAND_ALONE for kind in KINDS if kind.KEY in added)
    if not (0 if may_be_welded else 1) <= len(file.given(FASTENERS)) <= 1:
        *others, last = (f"[{key}]" for key in FASTENERS)
        raise InputError(f"{document.name}: give exactly one of {', '.join(others)} and {last}.")
    if len(added) > 1:
        raise InputError(
            f"{document.name}: give only one of {' and '.join(f'[{key}]' for key in added)}."
        )
    return next(kind for kind in KINDS if getattr(file, kind.KEY)).read(
        file,
        document,
        name=document.name,
        inputs=document.inputs,
        heading=file.given(HEADING),
        keys=document.keys,
        units=UNITS[file.units],
        design=file.design,
    )
