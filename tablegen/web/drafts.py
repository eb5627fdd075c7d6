"""A draft is a file as the forms hold it: its sections, with each value as the text in its box."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, TypeAlias

from pydantic import BaseModel

from tablegen.files.text import decode
from tablegen.files.toml import Document, comments_in, parse
from tablegen.files.toml_writer import as_toml
from tablegen.files.wording import printable
from tablegen.inputs import fields as f
from tablegen.model.errors import InputError, PlacedError, TablegenError, located
from tablegen.model.units import units_name
from tablegen.web import notation
from tablegen.web.forms import CONNECTIONS, FILES, KEPT, example, keys_of
from tablegen.web.uploads import Uploads

Draft: TypeAlias = dict[str, Any]
Keys: TypeAlias = tuple[str | int, ...]


class Form(BaseModel):
    """What the page sends of one file. `uploads` has a receipt for each file's name."""

    name: str
    draft: Draft
    comments: list[str] = []
    uploads: dict[str, str] = {}

    def file_name(self, ending: str) -> str:
        stem = re.sub(r"[^\w .()-]+", "-", self.name.removesuffix(".toml")).strip(". ")[:80]
        return (stem or "tablegen") + ending

    def document(self, view: str, uploads: Uploads) -> Document:
        """Writes the file that would be saved, and reads that, as the command line would."""
        comments = "".join(f"# {printable(line).lstrip('# ')}\n" for line in self.comments)
        text = comments + as_toml(data_of(self.draft, FILES[view])) + "\n"
        text = text.encode(errors="replace").decode()
        given = uploads.by_name(self.uploads)
        return Document(self.file_name(".toml"), parse(text), text, uploads=given)


def data_of(draft: Any, section: type[f.Section], at: Keys = ()) -> dict[str, Any]:
    """Gives what a file would hold. An empty box is a key that is left out."""
    keys = keys_of(section)
    data: dict[str, Any] = {}
    reading = Document("form", {})
    if not isinstance(draft, dict) or not draft.keys() <= keys.keys():
        raise InputError("the form is not one of this release. Start again, or open a file.")
    for name, typed in draft.items():
        key, place = keys[name], (*at, name)
        if key.section and key.notation == "section":
            data[name] = data_of(typed, key.section, place)
        elif key.section and key.notation == "sections":
            each = enumerate(typed if isinstance(typed, list) else [typed])
            if found := [data_of(one, key.section, (*place, i)) for i, one in each]:
                data[name] = found
        elif str(typed).strip():
            with reading.at(*place):
                data[name] = notation.from_text(key.notation, str(typed))
    for name, key in keys.items():
        if key.section and key.section.IF_THERE_IS_NONE:
            data.setdefault(name, key.section.IF_THERE_IS_NONE)
    return data


def draft_of(data: Mapping[str, Any], section: type[f.Section]) -> Draft:
    keys, draft = keys_of(section), Draft()
    for name, value in data.items():
        key = keys[name]
        if key.section and key.notation == "sections":
            draft[name] = [draft_of(one, key.section) for one in f.as_list(value)]
        elif not (key.section and key.notation == "section"):
            draft[name] = notation.as_text(key.notation, value)
        elif isinstance(value, Mapping):  # and not the word for none
            draft[name] = draft_of(value, key.section)
    return draft


def _kind_of(document: Document) -> str:
    """Finds the form for a connection that has just the sections that this file has."""
    given = document.sections(repeated=False) - {"load"}
    for kind in CONNECTIONS:
        own = Document(kind, example("connection", kind))
        if own.sections(repeated=False) == given and (
            "load" in own.data or "load" not in document.data
        ):
            return kind
    raise InputError(
        f"{document.name}: no form has these sections together. `tablegen solve` says what is "
        "amiss."
    )


def opened(name: str, content: bytes) -> dict[str, Any]:
    """Reads a file for the forms. It is refused unless they can hold all of it."""
    with located(name):
        text = decode(content)
        document = Document(name, parse(text), text)
    given = document.data.keys()
    is_connection = "table" not in given and given & {"load", "bolts", "area"}
    view = "connection" if is_connection else "tables"
    document.validate(FILES[view])
    draft = draft_of(document.data, FILES[view])
    draft["units"] = units_name(draft.get("units", "in"))
    kind = _kind_of(document) if is_connection else ""
    notes = []
    if comments := comments_in(text):
        notes.append("Its comments are kept, and will stand at the top of the file that you save.")
    if KEPT in given:
        notes.append(f"Its [{KEPT}] section is not shown here, and is kept.")
    form = Form(name=name, draft=draft, comments=comments)
    return {"view": view, "kind": kind, "form": form.model_dump(), "notes": notes}


def faults_of(error: TablegenError, view: str | None, draft: Draft) -> list[tuple[Keys, str]]:
    """Gives each cause of an error, with the keys of the box that it should stand beside."""
    if not (view and isinstance(error, PlacedError)):
        return [((), str(error))]
    return [(_nearest(keys, cause, FILES[view], draft), cause) for keys, cause in error.faults]


def _nearest(keys: Keys, cause: str, section: type[f.Section], draft: Any) -> Keys:
    """Follows a cause that is of a whole section to the key that it speaks of, if there is one."""
    top = section
    for step in keys:
        if isinstance(step, str):
            key = keys_of(section).get(step)
            if not (key and key.section and key.notation.startswith("section")):
                return keys
            section = key.section
        with suppress(LookupError, TypeError):
            draft = draft[step]
    boxes = list(_boxes(section, draft, keys))
    named = re.findall(r"'(\w+)'", cause)
    for word in [*named, *re.findall(r"\b\w\w+\b", cause)]:
        for place, typed in boxes:
            if place[-1] == word and (typed or word in named):
                return place
    for place, typed in boxes:
        if typed and f"'{typed}'" in cause:
            return place
    return ("design",) if "design =" in cause and "design" in keys_of(top) else keys


def _boxes(section: type[f.Section], draft: Any, at: Keys) -> Iterator[tuple[Keys, str]]:
    """Lists the boxes of a section, and then those within it, each with what is typed there."""
    draft = draft if isinstance(draft, dict) else {}
    for name, key in keys_of(section).items():
        if not key.notation.startswith("section"):
            yield (*at, name), str(draft.get(name, "")).strip()
    for name, key in keys_of(section).items():
        if key.section and isinstance(draft.get(name), dict):
            yield from _boxes(key.section, draft[name], (*at, name))
        elif key.section and isinstance(draft.get(name), list) and len(draft[name]) == 1:
            yield from _boxes(key.section, draft[name][0], (*at, name, 0))
