"""How a clause is written, so that one function both rates a table and prints in a report.

A clause is straight-line arithmetic in the Specification's symbols. Each line gives its kind of
quantity, and a comment that defines its symbol. Any branch stays outside, in `rating/`. Units are
consistent: a stress is a force over a length squared, also in metric units.
"""

from collections.abc import Callable, Collection
from contextlib import AbstractContextManager, nullcontext
from functools import reduce
from typing import Annotated, Any, NamedTuple, TypeAlias, TypeVar

import numpy as np

# Each is a number or an array, with its powers of force and of length.
Number: TypeAlias = Annotated[Any, (0, 0)]
Length: TypeAlias = Annotated[Any, (0, 1)]
Area: TypeAlias = Annotated[Any, (0, 2)]
Length3: TypeAlias = Annotated[Any, (0, 3)]
Length4: TypeAlias = Annotated[Any, (0, 4)]
Force: TypeAlias = Annotated[Any, (1, 0)]
Moment: TypeAlias = Annotated[Any, (1, 1)]
PerLength: TypeAlias = Annotated[Any, (1, -1)]
Stress: TypeAlias = Annotated[Any, (1, -2)]
Alike: TypeAlias = Annotated[Any, None]  # of the kind that follows from what it is made of

GIVEN = "given"  # the source of a value that is from no table and no clause
Rule = TypeVar("Rule", bound=Callable[..., Any])


class Label(NamedTuple):
    number: str  # "J3.11" in AISC 360-22, or "Manual Part 9"
    title: str
    equation: str = ""  # the number of its last line: "J4-5"


def clause(number: str, title: str, equation: str = "") -> Callable[[Rule], Rule]:
    """Labels a function as a clause, and changes nothing else about it."""

    def label(rule: Rule) -> Rule:
        vars(rule)["label"] = Label(number, title, equation)
        return rule

    return label


def least(*values: Any) -> Any:
    return reduce(np.minimum, values)


def greatest(*values: Any) -> Any:
    return reduce(np.maximum, values)


class Working:
    """Applies clauses for a rating. This base class records nothing, so it can take arrays.

    Its subclass `Calculation` records each line, for a report.
    """

    is_shown = False

    def __call__(
        self, rule: Callable[..., Any], *values: Any, named: str = "", equation: str = ""
    ) -> Any:
        """Applies a clause. `named` is a symbol for its result, in place of its own.

        `equation` is its number, where that depends on the values.
        """
        return rule(*values)

    def given(self, symbol: str, value: Any, kind: object, meaning: str, key: str) -> Any:
        """States an input, which is the user's `key` or that key's default."""
        return value

    def taken(self, symbol: str, value: Any, kind: object, meaning: str, source: str) -> Any:
        """States a value that comes from `source`: a table, the geometry or a solver."""
        return value

    def heading(self, title: str) -> None:
        """Puts the lines that follow under this title, after any that it has already."""

    def within(self, part: str, implied: Collection[str]) -> AbstractContextManager[None]:
        """Starts each heading inside this block with the name of a part.

        `implied` lists keys that follow from others, so that they are not labelled as defaults.
        """
        return nullcontext()

    def name_a_material(self, part: str, thickness: Any, strength: Any) -> None:
        """Remembers the lines for a part's t and Fu, so that a ply of that name does not repeat
        them.
        """

    def material_of(self, part: str | None) -> tuple[Any, Any] | None:
        return None

    def aside(self) -> AbstractContextManager[None]:
        """Hides each line inside this block, unless a later line uses it."""
        return nullcontext()

    def because(self, reason: str) -> None:
        """States why a branch was taken."""


UNSHOWN = Working()
