"""The bolt patterns that a table sweeps."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from math import prod
from typing import Any

import numpy as np

from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.pattern import Pattern
from tablegen.tables.layout import Layout

COUNTS = ("lines", "rows", "count")
PAIRS_AT_A_TIME = 1_000_000  # of pitch and stagger; it bounds the memory


@dataclass(frozen=True, eq=False)
class Family:
    """The patterns of one table: fixed fields, and ascending values of the swept ones."""

    base: Pattern
    swept: Mapping[str, Array]

    def _values(self, key: str | None) -> tuple[Any, ...]:
        if key is None:
            return (None,)
        return tuple(map(int if key in COUNTS else float, self.swept[key]))

    def layouts(self) -> Iterator[Layout[Pattern]]:
        across = next((key for key in ("rows", "count") if key in self.swept), None)
        block = next((key for key in ("pitch", "diameter") if key in self.swept), None)
        others = [key for key in self.swept if key not in (across, block)]
        columns, blocks = self._values(across), self._values(block)
        for values in product(*map(self._values, others)):
            base = replace(self.base, **dict(zip(others, values, strict=True)))
            if base.lines == 1:
                if base.gage != self.swept["gage"][0]:
                    continue  # one line has no gage to sweep
                base = replace(base, gage=0.0)
            layout = Layout(base, across, columns, block, blocks)
            if layout.pattern(-1, 0).bolt_count > 1:
                yield layout

    def __len__(self) -> int:
        """Counts the groups."""
        sizes = {key: len(values) for key, values in self.swept.items()}
        every = prod(sizes.values())
        if "count" in sizes:
            return every - (every // sizes["count"] if self.swept["count"][0] == 1 else 0)
        if "lines" not in sizes or self.swept["lines"][0] > 1:
            return every
        one_line = every // sizes["lines"] // sizes["gage"]
        singles = one_line // sizes["rows"] if "rows" in sizes and self.swept["rows"][0] == 1 else 0
        return every - one_line * (sizes["gage"] - 1) - singles

    @cached_property
    def extreme_groups(self) -> list[BoltGroup]:
        return [pattern.group() for pattern in self.extremes()]

    def extremes(self) -> Iterator[Pattern]:
        """A few groups that include the smallest, the largest and the most closely spaced."""
        ends = {key: np.unique(values[[0, -1]]) for key, values in self.swept.items()}
        for key in ends.keys() & COUNTS:  # the first count may be a single bolt
            ends[key] = np.union1d(ends[key], self.swept[key][:2])
        if "stagger" in self.swept:
            for key, value in self._most_nearly_level().items():
                ends[key] = np.union1d(ends[key], [value])
        for layout in Family(self.base, ends).layouts():
            yield from (pattern for _, _, pattern in layout.members())

    def _most_nearly_level(self) -> dict[str, float]:
        """Finds the pitch and stagger that bring neighboring lines' bolts closest together."""
        staggers = self.swept["stagger"]
        reach = self.swept["rows"][-1] - 1
        candidates = []
        step = max(PAIRS_AT_A_TIME // len(staggers), 1)
        for first in range(0, len(self.swept["pitch"]), step):
            pitches = self.swept["pitch"][first : first + step, None]
            rows_apart = np.rint(staggers / np.where(pitches, pitches, 1)).clip(-reach, reach)
            offsets = np.abs(staggers - rows_apart * pitches)
            i, j = np.unravel_index(offsets.argmin(), offsets.shape)
            candidates.append((offsets[i, j], pitches[i, 0], staggers[j]))
        _, pitch, stagger = min(candidates)
        return {"pitch": pitch, "stagger": stagger}
