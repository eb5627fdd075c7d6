"""Writes a mapping as the config or the connection file that would give it."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any


def as_value(item: object) -> str:
    """Writes one value, on one line."""
    if isinstance(item, Mapping):
        return "{ " + ", ".join(_pair(key, value) for key, value in item.items()) + " }"
    if isinstance(item, list | tuple):
        return "[" + ", ".join(map(as_value, item)) + "]"
    return json.dumps(item, default=str, ensure_ascii=False).replace("\x7f", "\\u007f")


def _pair(key: str, value: object) -> str:
    return f"{key if re.fullmatch('[A-Za-z0-9_-]+', key) else as_value(key)} = {as_value(value)}"


def _sections(key: str, item: Any) -> Iterator[tuple[str, Mapping[str, Any]]]:
    if isinstance(item, Mapping):
        yield f"[{key}]", item
    elif isinstance(item, list | tuple) and all(isinstance(entry, Mapping) for entry in item):
        yield from ((f"[[{key}]]", entry) for entry in item)


def as_toml(data: Mapping[str, Any]) -> str:
    top, below = [], list[str]()
    for key, item in data.items():
        sections = list(_sections(key, item))
        if not sections:
            top.append(_pair(key, item))
        for heading, section in sections:
            below += ["", heading, *(_pair(*entry) for entry in section.items())]
    return "\n".join(top + below)
