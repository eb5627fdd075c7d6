"""A TOML file or a mapping, validated by a pydantic model, with errors that say where and why."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from tablegen.files.quantities import describe
from tablegen.files.text import decode, read_bytes
from tablegen.model import limits
from tablegen.model.errors import (
    InputError,
    Keys,
    PlacedError,
    keys_in,
    located,
    quoted,
    suggest_key,
)
from tablegen.model.units import units_name

Model = TypeVar("Model", bound=BaseModel)

MOST_FAULTS = 30  # that are explained
DEEPEST = 20  # levels of brackets or of dotted keys
_STRING_OR_COMMENT = re.compile(r'"""(?s:.*?)"""|\'\'\'(?s:.*?)\'\'\'|"[^"\n]*"|\'[^\'\n]*\'|#.*')
_HINTS = (
    ("[“”‘’„]", 'It has curly quotes, as Word types them. Use straight ones: "like this".'),
    (r"\\", "It has a backslash. Write a path with forward slashes, or in 'single quotes'."),
    ("[\u2000-\u200b\u202f]", "It has an unusual space. Type the line's spaces again."),
    ("[−–]", "It has a dash for a minus sign. Type a hyphen."),
    (
        r"\d/\d|[¼-¾⅐-⅞]|[=,\[] *-?[\d.]+ ?[A-DF-Za-df-z°]",
        'A fraction or a quantity with its unit goes in quotes: "5 1/2".',
    ),
    (r"= *\d+, *\d", "Use a decimal point, and put a list in [brackets]."),
    (r"[=\[, ]-?\.\d|\d\.(?!\d)", "A decimal point needs a digit on each side: 0.5."),
    (r"= *[A-Za-z]", 'Text goes in "quotes"; true and false are lowercase.'),
)


@dataclass(frozen=True)
class Document:
    name: str
    data: Mapping[str, Any]
    text: str = ""
    folder: Path = Path()
    inputs: list[Path] = field(default_factory=list)  # every file read, so that none is overwritten
    uploads: Mapping[str, Path] | None = None  # if given, the only files that it can name

    @classmethod
    def open(cls, source: "Source", name: str = "config") -> "Document":
        if isinstance(source, Document):
            return source
        if isinstance(source, Mapping):
            return cls(name, source)
        if not isinstance(source, str | PathLike):
            raise InputError(f"expected a path or a mapping, not {type(source).__name__}.")
        path = Path(source)
        with located(str(path)):
            text = decode(read_bytes(path, limits.CONFIG_BYTES))
            return cls(str(path), parse(text), text, path.parent, [path])

    def sections(self, repeated: bool) -> set[str]:
        """Gives the names of its [[repeated]] sections, or else of its [single] ones."""
        if not repeated:
            return {key for key, value in self.data.items() if isinstance(value, Mapping)}
        lists = {
            key: value for key, value in self.data.items() if isinstance(value, list) and value
        }
        return {key for key, value in lists.items() if isinstance(value[0], Mapping)}

    @property
    def keys(self) -> set[str]:
        """The names of all the keys that it gives, in whichever section."""
        sections = (item for item in self._items(self.data) if isinstance(item, Mapping))
        return {key for section in sections for key, value in section.items() if value is not None}

    @property
    def texts(self) -> set[str]:
        """All the values that it gives as text."""
        return {item for item in self._items(self.data) if isinstance(item, str)}

    @property
    def bare_numbers(self) -> set[tuple[str, float]]:
        """Each number that it gives with no unit, beside each key that it stands under."""
        sections = (item for item in self._items(self.data) if isinstance(item, Mapping))
        return {
            (key, item)
            for section in sections
            for key, value in section.items()
            for item in self._items(value)
            if type(item) in (int, float)
        }

    @staticmethod
    def _items(within: Any) -> Iterator[Any]:
        waiting = [within]
        while waiting:
            yield (item := waiting.pop())
            if isinstance(item, Mapping):
                waiting += item.values()
            elif isinstance(item, list | tuple):
                waiting += item

    @contextmanager
    def at(self, *keys: str | int) -> Iterator[None]:
        """Gives any error inside this block the place of these keys in the file."""
        try:
            yield
        except InputError as error:
            placed = PlacedError(f"{self.place(keys)}: {error}")
            faults = [((*keys, *keys_in(error)), str(error))]
            placed.faults = error.faults if isinstance(error, PlacedError) else faults
            raise placed from None

    def place(self, keys: Sequence[str | int]) -> str:
        words = "".join(f" {key + 1}" if isinstance(key, int) else f", {key[:60]}" for key in keys)
        line = self._line(keys) if self.text and keys else None
        return f"{self.name}{f', line {line}' if line else ''}{words}"

    def _line(self, keys: Sequence[str | int]) -> int | None:
        """The line of the deepest of `keys` that can be found."""
        start, end, position = 0, len(self.text), None
        for i, key in enumerate(keys):
            if isinstance(key, int):
                continue
            name, index = re.escape(key), [*keys, 0][i + 1]
            sections = re.compile(rf"^[ \t]*\[\[? *(\w+\.)?{name} *\]", re.MULTILINE)
            matches = list(sections.finditer(self.text, start, end))
            index = index if isinstance(index, int) else 0
            if index < len(matches):
                position = start = matches[index].start()
                end = matches[index + 1].start() if index + 1 < len(matches) else end
            elif match := re.compile(rf"(^|[{{,])[ \t]*{name} *=", re.MULTILINE).search(
                self.text, start, end
            ):
                position = start = match.start()
        return None if position is None else self.text.count("\n", 0, position) + 1

    def file(self, text: str) -> Path:
        """A path given in the document, which is relative to it."""
        if self.uploads is not None:
            if text not in self.uploads:
                raise InputError(f"the file {quoted(text)} has not been given. Choose it.")
            return self.uploads[text]
        if re.search(r"[\x00-\x1f]", text):
            raise InputError(
                "a backslash in this path was read as a control character. "
                "Write the path with forward slashes, or in 'single quotes'."
            )
        self.inputs.append(self.folder / text.replace("\\", "/"))
        return self.inputs[-1]

    def validate(self, model: type[Model], units: str = "in") -> Model:
        """Reads the document as this model, in its own units or else in these."""
        with self.at("units"):
            units = units_name(self.data.get("units", units))
        try:
            return model.model_validate(dict(self.data), context={"units": units})
        except ValidationError as failure:
            # A misspelled key also makes the right one missing; the misspelling is the news.
            errors = failure.errors(include_url=False)
            errors.sort(key=lambda error: error["type"] != "extra_forbidden")
            first = errors[0]
            keys = first["loc"][:-1] if first["type"] == "missing" else first["loc"]
            placed = PlacedError(f"{self.place(keys)}: {_explain(model, first)}")
            placed.faults = [
                (_keys(fault), _explain(model, fault)) for fault in errors[:MOST_FAULTS]
            ]
            raise placed from None


Source: TypeAlias = str | PathLike[str] | Mapping[str, Any] | Document


def comments_in(text: str) -> list[str]:
    return [token.strip() for token in _STRING_OR_COMMENT.findall(text) if token.startswith("#")]


def parse(text: str) -> dict[str, Any]:
    text = text.replace("\u00a0", " ")  # as pasted from a web page or from Word
    code = _STRING_OR_COMMENT.sub("s", text)
    if re.search(rf"(\.[\w \t-]+){{{DEEPEST}}}", code):
        raise InputError("its keys are nested too deeply. No setting needs more than two levels.")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(
            "its brackets are nested too deeply. No setting needs more than three levels."
        ) from None
    except ValueError as error:
        match = re.search(r"\(at line (\d+)", str(error))
        lines = text.split("\n") if match else text.rstrip().split("\n")
        number = int(match[1]) if match else len(lines)
        line = lines[number - 1].strip()
        cause = str(error).split(" (at ")[0][:100]
        hints = [hint for pattern, hint in _HINTS if re.search(pattern, line)]
        if re.search("overwrite|twice", cause):
            hints = ["A key or a section stands twice. Remove one, or use [[double brackets]]."]
        if _is_open_table(lines[:number]):
            hints = [
                "An inline { table } must stand on one line. Join its lines, or write it as a "
                "[section] of its own."
            ]
        hint = hints[0] if hints else "Write each setting as key = value."
        raise InputError(f"line {number}: cannot read {quoted(line)} ({cause}). {hint}") from None


def _is_open_table(lines: list[str]) -> bool:
    """Whether the last of these lines ends inside { braces }."""
    code = _STRING_OR_COMMENT.sub("s", "\n".join(lines))
    return code.count("{") > code.count("}")


def _models(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [model for inner in get_args(annotation) for model in _models(inner)]


def _keys(error: Any) -> Keys:
    """Gives the keys of the value that pydantic refused, and any that our own error adds."""
    return *error["loc"], *keys_in(error.get("ctx", {}).get("error"))


def _explain(model: type[BaseModel], error: Any) -> str:
    kind = error["type"]
    key = error["loc"][-1] if error["loc"] else ""
    if kind == "value_error":
        return str(error["ctx"]["error"])
    if kind == "missing":
        return f"`{key}` is missing. Add it."
    if kind == "extra_forbidden":
        top = model
        for step in error["loc"][:-1]:
            model = (
                model if isinstance(step, int) else _models(model.model_fields[step].annotation)[0]
            )
        if model is not top and key in top.model_fields:
            return f"'{key}' is not a key of this section. Move it to the top of the file."
        return f"unknown key {quoted(key)}. {suggest_key(str(key), model.model_fields)}"
    wanted = {"bool_type": "true or false", "list_type": "a [list]"}.get(
        kind, "a section of keys and values"
    )
    return f"expected {wanted}, not {describe(error['input'])}."
