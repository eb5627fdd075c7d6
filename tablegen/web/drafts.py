"""A draft is a file as the forms hold it: its sections, with each value as the text in its box."""

from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any, TypeAlias, TypeVar

from pydantic import BaseModel

from tablegen.files.toml import Document, parse
from tablegen.files.toml_writer import as_toml
from tablegen.inputs import fields as f
from tablegen.inputs.keys import Key, keys_of
from tablegen.model.errors import InputError, Keys, about
from tablegen.model.wording import printable
from tablegen.web import notation
from tablegen.web.forms import FILES
from tablegen.web.uploads import Uploads, safe_name

Draft: TypeAlias = dict[str, Any]
T = TypeVar("T")


class Form(BaseModel):
    """What the page sends of one file. `uploads` has a receipt for each file that it names."""

    view: str = "tables"
    name: str
    draft: Draft
    comments: list[str] = []
    uploads: dict[str, str] = {}

    @property
    def model(self) -> type[f.Section]:
        return FILES[self.view]

    def file_name(self, ending: str) -> str:
        return safe_name(self.name.removesuffix(".toml")[:50]) + ending

    def document(self) -> Document:
        """Writes the file that would be saved, and reads that, as the command line would."""
        comments = "".join(f"# {printable(line).lstrip('# ')}\n" for line in self.comments)
        data = data_of(self.draft, self.model, str(self.draft.get("units", "in")))
        text = f"{comments}{as_toml(data)}\n".encode(errors="replace").decode()
        return Document(self.file_name(".toml"), parse(text), text, uploads={})

    def read(self, reader: Callable[[Document], T], uploads: Uploads) -> T:
        """Hands that file to a reader, together with the uploads that it names."""
        document, named = self.document(), files_named(self.draft, self.model)
        receipts = {name: self.uploads[name] for name in named if name in self.uploads}
        with uploads.on_disk(receipts) as paths:
            return reader(Document(document.name, document.data, document.text, uploads=paths))

    def without(self, keys: Collection[str]) -> "Form":
        """Gives the form with these keys at its top left out."""
        draft = {key: typed for key, typed in self.draft.items() if key not in keys}
        return Form(view=self.view, name=self.name, draft=draft, uploads=self.uploads)


def data_of(draft: Any, section: type[f.Section], units: str) -> dict[str, Any]:
    """Gives what a file would hold. An empty box is a key that is left out."""
    keys = keys_of(section)
    if not isinstance(draft, dict) or not draft.keys() <= keys.keys():
        raise InputError("the form is not one of this release. Start again, or open a file.")
    data: dict[str, Any] = {}
    for name, typed in draft.items():
        with about(name):
            if (value := _value(typed, keys[name], units)) is not None:
                data[name] = value
    for name, key in keys.items():
        if key.section and key.section.IF_THERE_IS_NONE:
            data.setdefault(name, key.section.IF_THERE_IS_NONE)
    return data


def _value(typed: Any, key: Key, units: str) -> Any:
    """Reads one box, or one group of boxes. It gives None for an empty one."""
    if key.is_a_box or key.section is None:
        return notation.from_text(key.notation, str(typed), units) if str(typed).strip() else None
    if key.notation == "section":
        return data_of(typed, key.section, units)
    sections = []
    for place, inner in enumerate(typed if isinstance(typed, list) else [typed]):
        with about(place):
            sections.append(data_of(inner, key.section, units))
    return sections or None


def draft_of(data: Mapping[str, Any], section: type[f.Section]) -> Draft:
    """Gives the boxes' text for a file that has been validated."""
    keys, draft = keys_of(section), Draft()
    for name, value in data.items():
        key = keys[name]
        if key.is_a_box or key.section is None:
            draft[name] = notation.as_text(key.notation, value)
        elif key.notation == "sections":
            draft[name] = [draft_of(inner, key.section) for inner in f.as_list(value)]
        elif isinstance(value, Mapping):
            draft[name] = draft_of(value, key.section)
        elif (word := str(value).strip().lower()) in key.section.WORDS:  # and not the word for none
            draft[name] = draft_of(key.section.WORDS[word], key.section)
    return draft


def boxes(draft: Any, section: type[f.Section], at: Keys = ()) -> Iterator[tuple[Keys, Key, str]]:
    """Lists a section's keys, and then those of its inner sections, with their places and text."""
    draft = draft if isinstance(draft, dict) else {}
    keys = keys_of(section).values()
    for key in keys:
        yield (*at, key.name), key, str(draft.get(key.name, "")) if key.is_a_box else ""
    for key in keys:
        inner = draft.get(key.name)
        if key.section and isinstance(inner, dict):
            yield from boxes(inner, key.section, (*at, key.name))
        elif key.section and isinstance(inner, list):
            for place, member in enumerate(inner):
                yield from boxes(member, key.section, (*at, key.name, place))


def files_named(draft: Draft, section: type[f.Section]) -> list[str]:
    """Lists the other files that a draft names, each once."""
    named = (typed for _, key, typed in boxes(draft, section) if key.notation == "file" and typed)
    return list(dict.fromkeys(named))
