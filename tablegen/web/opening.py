"""Opening a config or a connection file in the forms."""

from typing import Any

from tablegen.files.text import decode
from tablegen.files.toml import Document, comments_in, parse
from tablegen.model.errors import InputError, located
from tablegen.model.units import units_name
from tablegen.web.drafts import Form, draft_of, files_named
from tablegen.web.forms import CONNECTIONS, FILES, KEPT, example

SHEET_ENDINGS = ".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods"
OPEN_A_TOML = "Open a config or a connection file, whose name ends in .toml."


def opened(name: str, content: bytes) -> dict[str, Any]:
    """Reads a file for the forms. It is refused unless they can hold all of it."""
    with located(name):
        _refuse_other_files(name, content)
        text = decode(content)
        document = Document(name, parse(text), text)
    given = document.data.keys()
    is_connection = "table" not in given and given & {"load", "bolts", "area"}
    view = "connection" if is_connection else "tables"
    try:
        document.validate(FILES[view])
    except InputError as error:  # it is about the file, and not about the boxes on the screen
        raise InputError(str(error)) from None
    draft = draft_of(document.data, FILES[view])
    draft["units"] = units_name(draft.get("units", "in"))
    kind = _kind_of(document) if is_connection else ""
    if kind and "load" in example(view, kind):
        draft.setdefault("load", [{}])
    notes = []
    if comments := comments_in(text):
        notes.append("Its comments are kept, and will stand at the top of the file that you save.")
    if KEPT in given:
        notes.append("Its settings for reading a schedule are kept. See Settings, in Schedule.")
    form = Form(view=view, name=name, draft=draft, comments=comments)
    named = files_named(draft, FILES[view])
    return {"view": view, "kind": kind, "form": form.model_dump(), "notes": notes, "named": named}


def _refuse_other_files(name: str, content: bytes) -> None:
    if name.lower().endswith(SHEET_ENDINGS) or content.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        raise InputError(
            f"this is a spreadsheet. {OPEN_A_TOML} To read bolts or loads from a spreadsheet, "
            "choose it in the box “File of coordinates” or “File of loads”, under More. Or drop it "
            "in the Schedule view or the Check view."
        )
    if content.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"<!")):
        raise InputError(f"this is a picture or a finished document. {OPEN_A_TOML}")


def _kind_of(document: Document) -> str:
    """Finds the form for a connection that has just the sections that this file has."""
    given = document.sections(repeated=False) - {"load"}
    for kind in CONNECTIONS:
        sample = Document(kind, example("connection", kind))
        takes_its_loads = "load" in sample.data or "load" not in document.data
        sections = sample.sections(repeated=False)
        if given in (sections, {kind}) and takes_its_loads:  # angles may have no bolts
            return kind
    raise InputError(
        f"{document.name}: no form has these sections together. `tablegen solve` says what is "
        "amiss."
    )
