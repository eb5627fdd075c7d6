"""The groups that share a sheet."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any, Generic, Protocol, Self, TypeVar


class Shape(Protocol):
    """A group by its named dimensions."""

    @property
    def columns(self) -> dict[str, Any]: ...
    @property
    def is_group(self) -> bool: ...
    def at(self, **dimensions: Any) -> Self: ...


S = TypeVar("S", bound=Shape)


@dataclass(frozen=True, eq=False)
class Layout(Generic[S]):
    """The groups that share a sheet: one for each value across a page and each block down it.

    A key is None where the shape has no such dimension; its values are then (None,).
    """

    base: S
    across_key: str | None = None
    across: tuple[Any, ...] = (None,)
    block_key: str | None = None
    blocks: tuple[Any, ...] = (None,)

    def pattern(self, column: int, block: int) -> S:
        chosen = {self.across_key: self.across[column], self.block_key: self.blocks[block]}
        return self.base.at(**{key: value for key, value in chosen.items() if key})

    def members(self) -> Iterator[tuple[int, int, S]]:
        """(column, block, pattern) for each group. A single bolt is no group."""
        for column, block in product(range(len(self.across)), range(len(self.blocks))):
            if (pattern := self.pattern(column, block)).is_group:
                yield column, block, pattern
