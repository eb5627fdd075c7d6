"""The callbacks by which long work reports its progress."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import TypeAlias

Advance: TypeAlias = Callable[[int], None]
# Called with a step's name and its amount of work, which is 0 if that is not known. It gives the
# function to call with each part that is done.
Progress: TypeAlias = Callable[[str, int], AbstractContextManager[Advance]]


def unwatched(label: str, total: int) -> AbstractContextManager[Advance]:
    return nullcontext(lambda amount: None)
