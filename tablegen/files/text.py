"""A file's bytes, and their text, however Windows saved it."""

import codecs
import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from pathlib import Path

from tablegen.model.errors import InputError

FIRST_BLOCK, BLOCK = 200_000, 8_000_000  # bytes
LONGEST_LINE = 16_000_000
_ESCAPED = re.compile("[\udc80-\udcff]")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@contextmanager
def opened(path: Path) -> Iterator[io.BufferedReader]:
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        raise InputError("this is a folder. Name a file in it.")
    try:
        if "\0" in str(path):
            raise FileNotFoundError
        with path.open("rb") as file:
            yield file
    except FileNotFoundError:
        raise InputError("no such file. Check the name and the folder.") from None
    except OSError as error:
        cause = error.strerror or error
        raise InputError(f"cannot be read ({cause}). Close any program that has it open.") from None


def read_limited(file: io.BufferedReader, limit: int) -> bytes:
    data = b"".join(islice(iter(partial(file.read, 1_000_000), b""), limit // 1_000_000 + 1))
    if len(data) > limit:
        raise InputError(f"the file is over the limit of {limit / 1e6:g} MB. Split it.")
    return data


def read_bytes(path: Path, limit: int) -> bytes:
    with opened(path) as file:
        return read_limited(file, limit)


def _with_windows_1252(text: str) -> str:
    """Reads as Windows-1252 each byte that the decoder escaped, since it was not UTF-8."""
    if text.isascii():
        return text
    return _ESCAPED.sub(lambda byte: bytes([ord(byte[0]) % 256]).decode("cp1252", "replace"), text)


def text_blocks(file: io.BufferedIOBase) -> Iterator[str]:
    """The text in blocks of whole lines, of which the first is short.

    By the byte-order mark, or as UTF-16 if it starts so. Else UTF-8, and Windows-1252 for any
    bytes that are not UTF-8, which also reads a file that two editors have saved.
    """
    data, rest = file.read(FIRST_BLOCK), ""
    marked = [name for mark, name in _MARKS if data.startswith(mark)]
    if not marked and b"\0" in data[:2]:
        marked = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    encoding, errors = (marked[0], "strict") if marked else ("utf-8", "surrogateescape")
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    while data:
        following = file.read(BLOCK)
        try:
            text = rest + _with_windows_1252(decoder.decode(data, final=not following))
        except UnicodeDecodeError:
            text = "\0"
        if "\0" in text or len(text) > LONGEST_LINE + BLOCK:
            raise InputError("this is not plain text, or is damaged. Save it again as UTF-8.")
        end = len(text.rstrip("\x1a"))  # DOS ends a file with Ctrl-Z
        if following:
            end = text.rfind("\n") + 1 or text.rstrip("\r").rfind("\r") + 1
        data, text, rest = following, text[:end].replace("\ufeff", ""), text[end:]
        if "\r" in text:
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        if text:
            yield text


def decode(data: bytes) -> str:
    return "".join(text_blocks(io.BytesIO(data)))
