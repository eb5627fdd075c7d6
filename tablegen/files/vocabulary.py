"""The one matcher of headings: what a column is called, against what it may mean."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from tablegen.files.headings import heading
from tablegen.files.sheet import Cell


class Vocabulary:
    """Meanings with their spellings, which are tried in order.

    Spellings are separated by spaces. Each is a regular expression for a heading's whole name, in
    lowercase with no spaces. `qualifiers` are words that leave a meaning as it is.
    """

    def __init__(self, spellings: Mapping[str, str], qualifiers: Iterable[str] = ()) -> None:
        self._patterns = {
            meaning: re.compile("|".join(words.split())) for meaning, words in spellings.items()
        }
        self._qualifiers = frozenset(qualifiers)
        self.named = lru_cache(maxsize=4096)(self._named)

    def _named(self, name: str) -> str | None:
        meanings = (meaning for meaning, known in self._patterns.items() if known.fullmatch(name))
        return next(meanings, None) if name else None

    def meaning(self, cell: Cell) -> str | None:
        """Gives the meaning of a heading as a whole, whatever its unit."""
        return self.named(heading(cell).name)

    def meanings_of_words(self, cell: Cell) -> set[str | None]:
        """Gives the meaning of each word of a heading but its qualifiers; None if it has none."""
        return {self.named(word) for word in heading(cell).words if word not in self._qualifiers}
