"""The hidden tags by which a workbook that we built is read again.

Beside each block's header is "tablegen 4 " and a JSON object that says what the block holds. It
moves with the block when rows, columns or sheets are changed. It also seals the words printed
around the block, as digests, which Find and Replace cannot change along with them.
"""

import json
import re
import zlib
from typing import Any

FORMAT = 4
GOVERNS = "Governs"  # heads the row that names each column's limit state
TAG = re.compile(r"tablegen (\d+) (?=\{)")
_UNSEALED = re.compile(r"[^!-~¡-\ud7fb]")  # spaces, and what a spreadsheet may escape


def tag(**said: Any) -> str:
    return f"tablegen {FORMAT} {json.dumps(said, separators=(',', ':'))}"


def digest(*cells: object) -> str:
    """Gives a checksum of cells that survives a spreadsheet's saving them again."""
    words = (f"{cell:.12g}" if isinstance(cell, int | float) else str(cell) for cell in cells)
    return f"{zlib.crc32(_UNSEALED.sub('', '|'.join(words)).encode()):08x}"


def formula_digest(*formulas: str) -> str:
    return digest(*(re.sub(r"\(\)|[$']", "", formula.upper()) for formula in formulas))


def lookup_sheets(name: str) -> tuple[str, str, str]:
    """Names a lookup's three sheets: the one that people use, its lists, and its work."""
    return name, f"{name} lists", f"{name} work"
