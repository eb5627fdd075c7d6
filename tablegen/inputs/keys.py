"""The keys of a section, each with its label and unit; and messages that use those labels.

A message puts each key that it names in backticks: "Add `slip = "A" or "B"`." A terminal shows it
so. A form or a printed page shows the key's label instead.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from tablegen.inputs import fields as f
from tablegen.model.errors import Keys

_NAMED_KEY = re.compile(r"`(\w+)(?: = ([^`]+))?`")


@dataclass(frozen=True)
class Key:
    """One key of a section, which holds a value or else sections of its own."""

    name: str
    label: str
    help: str
    is_needed: bool
    notation: str  # one of f.Notation; or "flag", "name", "section" or "sections"
    unit: str
    choices: tuple[str, ...]
    section: type[f.Section] | None

    @property
    def is_a_box(self) -> bool:
        """Whether a form asks for it in one box, and not in a group of boxes."""
        return not self.notation.startswith("section")


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    for inner in get_args(annotation):
        yield from _parts(inner)


def _key(name: str, field: FieldInfo) -> Key:
    parts = [*field.metadata, *_parts(field.annotation)]
    words = name, field.title or name, field.description or "", field.is_required()
    for part in parts:
        if isinstance(part, f.Reader):
            return Key(*words, part.notation, part.unit, part.choices, None)
    for part in parts:
        if get_origin(part) is None and isinstance(part, type) and issubclass(part, f.Section):
            is_repeated = any(get_origin(other) is list for other in parts)
            notation = "name" if part.GOES_BY_NAME else "section"
            return Key(*words, notation + "s" * is_repeated, "", (), part)
    return Key(*words, "flag", "", ("yes", "no"), None)


@cache
def keys_of(section: type[f.Section]) -> dict[str, Key]:
    return {name: _key(name, field) for name, field in section.model_fields.items()}


def keys_near(file: type[f.Section], place: Keys) -> Iterator[Key]:
    """Lists a file's keys, from those of the section at `place` outward to the top of the file."""
    sections = [file]
    for step in place:
        key = keys_of(sections[-1]).get(step) if isinstance(step, str) else None
        if key and key.section:
            sections.append(key.section)
    for section in reversed(sections):
        waiting = [section]
        while waiting:
            keys = keys_of(waiting.pop(0)).values()
            yield from keys
            waiting += [key.section for key in keys if key.section]


def in_labels(message: str, file: type[f.Section], place: Keys = ()) -> str:
    """Rewrites a message with the label of each key that it names, and its value as it is typed.

    Keys of one name have different labels, so `place` says which section the message is about.
    """

    def labelled(match: re.Match[str]) -> str:
        name, value = match.groups()
        key = next((key for key in keys_near(file, place) if key.name == name), None)
        if key is None:
            return match[0]
        return f"“{key.label}”" + (f" = {_as_typed(value)}" if value else "")

    return _NAMED_KEY.sub(labelled, message)


def _as_typed(value: str) -> str:
    """Writes a value as a box takes it: with no quotes or list brackets, and yes for true."""
    words: Mapping[str, str] = {"true": "yes", "false": "no", "true or false": "yes or no"}
    return value if value.startswith("{") else words.get(value, re.sub(r'["\[\]]', "", value))
