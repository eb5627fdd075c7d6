"""A file's bytes, and their text, however Windows saved it."""

import codecs
import os
from pathlib import Path

from tablegen.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int) -> bytes:
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        raise InputError("this is a folder. Name a file in it.")
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError("no such file. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot be read ({cause}). Close any program that has it open.") from None
    if len(data) > limit:
        raise InputError(f"the file is over the limit of {limit / 1e6:g} MB. Split it.")
    return data


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("tablegen-1252", _as_windows_1252)


def decode(data: bytes) -> str:
    """By the byte-order mark, or as UTF-16 if it starts so. Else UTF-8, and Windows-1252 for any
    bytes that are not UTF-8, which also reads a file that two editors have saved.
    """
    marked = [name for mark, name in _MARKS if data.startswith(mark)]
    if not marked and b"\0" in data[:2]:
        marked = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    try:
        text = data.decode(marked[0]) if marked else data.decode("utf-8", "tablegen-1252")
    except UnicodeDecodeError:
        text = None
    if text is None or "\0" in text:
        raise InputError("this is not plain text, or is damaged. Save it again as UTF-8.")
    text = text.replace("\ufeff", "").rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
