"""Gives each distinct connection of a selection its type mark."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from tablegen.model.wording import unused_name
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
    for candidate in offered:
        if candidate.typical_mark:
            typical.setdefault(candidate.identity, candidate.typical_mark)
    taken = [offer.typical_mark for offer in offered if offer.typical_mark]
    others = 0
    served, candidates = defaultdict[str, list[int]](list), dict[str, Candidate]()
    for index, marks in choices.by_candidate():
        if carried := np.flatnonzero(marks & choices.carried).tolist():
            candidate = offered[index]
            if not (name := candidate.typical_mark or typical.get(candidate.identity)):
                others += 1
                name = unused_name(f"C{others}", taken)
            served[name] += carried
            candidates.setdefault(name, candidate)
    return [
        ConnectionType(
            name,
            candidates[name],
            sorted(its_marks),
            max(its_marks, key=choices.utilization.__getitem__),
        )
        for name, its_marks in served.items()
    ]
