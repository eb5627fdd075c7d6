"""What a worksheet holds beside its values: comments, drawings, headers and hidden rows."""

import html
import posixpath
import re
from collections import defaultdict
from zipfile import ZipFile

from tablegen.files.sheet import Extras

_ROW_OR_COLUMN = re.compile(rb"""<(?:\w+:)?(row|col)\b([^>]*\bhidden=["'](?:1|true)[^>]*)>""")
_ATTRIBUTE = re.compile(r"""(\w+)=["']([^"']*)""")
_MARGIN = re.compile(rb"<(?:\w+:)?(?:odd|even|first)(?:Header|Footer)[^>/]*>([^<]*)<")
# Page numbers, the sheet's name, fonts and colors, as a header writes them.
_PRINT_CODE = re.compile(r'(Page )?&P( (of|/) &N)?|&"[^"]*"|&K[0-9A-Fa-f+-]{6}|&\d+|&[A-Z]')
_THREADED = re.compile(r"^\[Threaded comment\].*? Comment: ?")
_RELATIONSHIP = re.compile(r"<(?:\w+:)?Relationship\b([^>]*)>")


def extras_of(archive: ZipFile, name: str, part: bytes) -> Extras:
    """Reads the extras of the worksheet whose `part` has this `name` in the archive."""
    extras = Extras()
    for kind, tag in _ROW_OR_COLUMN.findall(part) if b"hidden=" in part else ():
        keys = dict(_ATTRIBUTE.findall(tag.decode(errors="replace")))
        if kind == b"col":
            last = min(int(keys["max"]), 16_384)
            extras.hidden_columns += range(int(keys["min"]) - 1, last)
        elif "r" in keys:
            extras.hidden_rows.append(int(keys["r"]) - 1)
    for text in _MARGIN.findall(part, max(part.rfind(b"sheetData"), 0)):
        words = " ".join(_PRINT_CODE.sub(" ", html.unescape(text.decode(errors="replace"))).split())
        extras.margins += [words] if words else []
    for kind, path in _related(archive, name, "comments", "threadedComment", "drawing"):
        xml = archive.read(path).decode(errors="replace")
        if kind == "comments":
            for tag, body in _elements(xml, "comment"):
                if text := _THREADED.sub("", _text(body)):
                    extras.comments.setdefault(_address(tag), text)
        elif kind == "threadedComment":  # each is also a plain comment, behind a preamble
            threads = defaultdict(list)
            for tag, body in _elements(xml, "threadedComment"):
                threads[_address(tag)].append(_text(body, "text"))
            extras.comments |= {cell: " ".join(texts) for cell, texts in threads.items()}
        elif kind == "drawing":
            extras.pictures += len(_elements(xml, "pic"))
            images = _related(archive, path, "image")
            extras.picture_bytes += sum(archive.getinfo(image).file_size for _, image in images)
            for _, box in _elements(xml, "txBody"):
                lines = [_text(line) for _, line in _elements(box, "p")]
                extras.text_boxes += filter(None, [" ".join(lines).strip()])
    return extras


def _related(archive: ZipFile, name: str, *kinds: str) -> list[tuple[str, str]]:
    """Gives the kind and the path of each part of these kinds that one part points to."""
    folder, file = posixpath.split(name)
    names = set(archive.namelist())
    if (index := f"{folder}/_rels/{file}.rels") not in names:
        return []
    parts = []
    for tag in _RELATIONSHIP.findall(archive.read(index).decode(errors="replace")):
        keys = dict(_ATTRIBUTE.findall(tag))
        kind = keys.get("Type", "").rpartition("/")[2]
        path = posixpath.normpath(posixpath.join(folder, keys.get("Target", ""))).lstrip("/")
        if kind in kinds and path in names:
            parts.append((kind, path))
    return parts


def _elements(xml: str, tag: str) -> list[tuple[str, str]]:
    """Gives the attributes and the content of each element of one name, which must not nest."""
    closed = re.split(rf"</(?:\w+:)?{tag}>", xml)[:-1]
    opened = (re.split(rf"<(?:\w+:)?{tag}((?:\s[^>]*)?)>", piece) for piece in closed)
    return [(pieces[-2], pieces[-1]) for pieces in opened if len(pieces) > 1]


def _address(tag: str) -> tuple[int, int]:
    from openpyxl.utils.cell import coordinate_to_tuple

    row, column = coordinate_to_tuple(dict(_ATTRIBUTE.findall(tag))["ref"].partition(":")[0])
    return row - 1, column - 1


def _text(xml: str, tag: str = "t") -> str:
    return " ".join(html.unescape("".join(run for _, run in _elements(xml, tag))).split())
