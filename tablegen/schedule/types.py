"""Gives each distinct connection of a selection its type mark."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from tablegen.files.wording import unused_name
from tablegen.schedule.candidates import Candidate
from tablegen.schedule.choosing import Choices


class ConnectionType(NamedTuple):
    name: str  # its type mark
    candidate: Candidate
    marks: list[int]  # that it serves
    worst: int  # the one of those that has the greatest ratio


def types_of(offered: Sequence[Candidate], choices: Choices) -> list[ConnectionType]:
    """Lists the typical connections by their own marks, and then the others as C1, C2 and so on.

    A typical connection keeps its mark on a beam of another family.
    """
    typical: dict[Hashable, str] = {}
    for one in offered:
        if one.typical_mark:
            typical.setdefault(one.identity, one.typical_mark)
    taken = [one.typical_mark for one in offered if one.typical_mark]
    others = 0
    served, candidates = defaultdict[str, list[int]](list), dict[str, Candidate]()
    for index, marks in choices.by_candidate():
        if own := np.flatnonzero(marks & choices.carried).tolist():
            one = offered[index]
            if not (name := one.typical_mark or typical.get(one.identity)):
                others += 1
                name = unused_name(f"C{others}", taken)
            served[name] += own
            candidates.setdefault(name, one)
    return [
        ConnectionType(
            name, candidates[name], sorted(own), max(own, key=choices.utilization.__getitem__)
        )
        for name, own in served.items()
    ]
