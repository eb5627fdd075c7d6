"""The hidden tags by which a workbook that we built is read again.

Beside each block's header is "tablegen 2 " and a JSON object that says what the block holds. It
moves with the block when rows, columns or sheets are changed. It also seals the words printed
around the block, as digests, which Find and Replace cannot change along with them.
"""

import json
import re
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

FORMAT = 2
TAG = re.compile(r"tablegen (\d+) (?=\{)")
_UNSEALED = re.compile(r"[^!-~¡-\ud7fb]")  # spaces, and what a spreadsheet may escape
ONE_BOLT, GOVERNS = "One bolt", "Governs"  # the rows that close a block of strengths
LOOKUPS = ("Lookup", "Weld lookup")
LOOKUP_SHEETS = tuple(name + ending for name in LOOKUPS for ending in ("", " lists", " work"))
SHORT_STATES = {"bolt shear": "shear", "given strength": "given"}
LIMIT_LETTERS = {
    "bolt shear": "v",
    "slip": "s",
    "bearing": "b",
    "tearout": "r",
    "tension with shear": "t",
    "prying": "p",
    "prying of the support": "q",
    "given strength": "g",
}


def tag(**said: Any) -> str:
    return f"tablegen {FORMAT} {json.dumps(said, separators=(',', ':'))}"


def digest(*cells: object) -> str:
    """Gives a checksum of cells that survives a spreadsheet's saving them again."""
    words = (f"{cell:.12g}" if isinstance(cell, int | float) else str(cell) for cell in cells)
    return f"{zlib.crc32(_UNSEALED.sub('', '|'.join(words)).encode()):08x}"


def formula_digest(*formulas: str) -> str:
    return digest(*(re.sub(r"\(\)|[$']", "", formula.upper()) for formula in formulas))


def as_letters(states: NDArray[Any]) -> NDArray[Any]:
    letters = [LIMIT_LETTERS.get(state, "") for state in states.flat]
    return np.array(letters, object).reshape(states.shape)


def letter_key(states: NDArray[Any]) -> str:
    used = set(states.flat)
    key = [f"{letter} {state}" for state, letter in LIMIT_LETTERS.items() if state in used]
    return f"The letter names the limit state: {'; '.join(key)}."
