"""Assumptions about what the user did not say. None may decide a verdict without a warning.

Each guess has a function that gives the alternative reading. That is rated too, and there is a
warning only if it changes the answer.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from typing import Any, Generic, TypeVar

from tablegen.aisc import fillets, holes
from tablegen.aisc import weld_clauses as j2
from tablegen.aisc.bolt_clauses import LONG_JOINT
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.plies import SIDES, Ply
from tablegen.files.wording import sentence
from tablegen.model.group import BoltGroup
from tablegen.model.solution import AT_CAPACITY
from tablegen.rating.bolts.joint import may_be_long
from tablegen.rating.brackets.joint import BracketJoint
from tablegen.rating.welds.joint import WeldedJoint

T = TypeVar("T")
WEAKEST_FU = 58  # ksi: that of A36
FACES = {1: "one face", 2: "both faces"}


@dataclass(frozen=True)
class Guess(Generic[T]):
    assumed: str  # what we took: "m = 60 is read as kip-in."
    otherwise: str  # the other reading: "it is in kip-ft"
    settle: str  # what the user can write
    other: Callable[[T], T]
    is_doubtful: bool = False  # the other reading is so likely that it is always named
    matters_unrated: bool = False  # it is named where there is no verdict to show if it matters

    def warning(self, outcome: str) -> str:
        return f"{sentence(self.assumed)} If {self.otherwise}, {outcome}. {sentence(self.settle)}"

    def about(self, name: str) -> "Guess[Any]":
        """Turns a guess about a value into one about the dataclass that has it in this field."""

        def other(whole: Any) -> Any:
            return replace(whole, **{name: self.other(getattr(whole, name))})

        return replace(self, other=other)


def together(guesses: Sequence[Guess[T]]) -> Guess[T]:
    """Joins several guesses into one, since guesses that are harmless alone may matter together."""
    return Guess(
        "; and ".join(guess.assumed.rstrip(".") for guess in guesses),
        " and ".join(guess.otherwise for guess in guesses),
        " ".join(sentence(guess.settle) for guess in guesses),
        lambda subject: reduce(lambda read, guess: guess.other(read), guesses, subject),
    )


def as_an_outcome(ratio: float) -> str:
    if math.isinf(ratio):
        return "the load is not carried"
    return f"demand / capacity is {ratio:.3f}"


def decisive(guesses: Sequence[Guess[T]], subject: T, ratio: Callable[[T], float]) -> list[str]:
    """Warns of each guess that decides the verdict.

    A guess decides it if the alternative is overloaded and worse than our reading, or if the
    alternative passes where our reading fails.
    """
    if not guesses:
        return []
    ours = ratio(subject)
    limit = max(ours * AT_CAPACITY, AT_CAPACITY)
    rated = [(guess, ratio(guess.other(subject))) for guess in guesses]
    harmful = [guess for guess, other in rated if other >= ours]
    for some in harmful, guesses if len(guesses) > len(harmful) else []:
        if len(some) > 1 and all(other <= limit for _, other in rated):
            other = ratio((joined := together(some)).other(subject))
            rated += [(joined, other)] if other > limit else []
    return [
        guess.warning(as_an_outcome(other))
        for guess, other in rated
        if guess.is_doubtful or other > limit or other <= AT_CAPACITY < ours
    ]


def end_loaded(bolt: Bolt) -> Guess[Bolt]:
    length = f"{LONG_JOINT[bolt.units]} {bolt.system.length}"
    return Guess(
        f"the joint is over {length} long, and is taken as not end-loaded",
        "it is end-loaded (Table J3.2)",
        "Add `end_loaded = true or false`",
        lambda bolt: bolt.with_keys(end_loaded=True),
    )


def of_a_bolt(bolt: Bolt, group: BoltGroup, all_vertical: bool) -> Iterator[Guess[Bolt]]:
    """Gives what is assumed of a bolt in this group."""
    if bolt.may_be_end_loaded and may_be_long(group, bolt):
        yield end_loaded(bolt)
    if bolt.slots is None and bolt.slots_under_gravity and not all_vertical:
        lie = "normal" if bolt.hole in holes.TURNED else "parallel"
        yield Guess(
            f"the slots are taken as {lie} to the load, which is not vertical",
            f"they are {bolt.slots_under_gravity}",
            'Add `slots = "horizontal" or "vertical"`',
            lambda bolt: bolt.with_keys(slots=bolt.slots_under_gravity),
        )
    if bolt.planes == 2 and (pair := _outer_pair(bolt.plies)):
        first, second = (bolt.ply_names[place] for place in pair)
        yield Guess(
            f"{first} and {second} are each given a bolt's whole force",
            "they are the outer plies, and share it",
            "Add `outer = true` to each, if they are",
            lambda bolt: bolt.with_keys(
                ply=[replace(ply, outer=i in pair) for i, ply in enumerate(bolt.plies)]
            ),
        )


def _outer_pair(plies: Sequence[Ply]) -> list[int]:
    """Finds two like plies that may be the outer ones of a joint in double shear."""
    if any(ply.outer for ply in plies):
        return []
    for side in SIDES:
        if len(alike := [i for i, ply in enumerate(plies) if ply.side == side]) == 2:
            return alike
    return [0, 2] if len(plies) == 3 else []


def of_a_weld(joint: WeldedJoint) -> Iterator[Guess[WeldedJoint]]:
    """Gives what is assumed of a weld and of the parts that it joins."""
    fillet, parts = joint.fillet, joint.parts or ()
    if joint.end_loaded is None and joint.lengths[1] > j2.LONG * fillet.size:
        yield Guess(
            "a line of weld is over 100 legs long, and is taken as not end-loaded",
            "it is end-loaded (J2.2b)",
            "Add `end_loaded = true or false`",
            lambda joint: replace(joint, end_loaded=True),
        )
    for place, part in enumerate(parts):
        if part.assumed and part.fu:
            yield Guess(
                f"{part.name} is taken as welded on {FACES[part.faces]}",
                f"it is welded on {FACES[3 - part.faces]}",
                "Add `both_faces = true or false` to that part",
                partial(_on_the_other_faces, place),
            )
        if not part.fu:
            fu = round(WEAKEST_FU * fillet.units.ksi)
            yield Guess(
                f"{part.name} has no `fu`, so its base metal is not checked",
                f"its Fu is {fu} {fillet.units.stress}",
                "Add its `fu`",
                partial(_of_this_steel, place, fu),
            )
    ordinary = fillet.on_steel(fillets.ORDINARY_FU * fillet.units.ksi)
    if joint.counted.fexx > ordinary.fexx and not (len(parts) > 1 and all(p.fu for p in parts)):
        yield Guess(
            f"the base metal is taken as strong enough for {joint.counted.electrode}",
            f"a part is of ordinary steel, on which only {ordinary.electrode} counts (Table J2.5)",
            "Give both parts, each with its `fu`",
            lambda joint: replace(joint, fillet=ordinary),
        )


def _on_the_other_faces(place: int, joint: WeldedJoint) -> WeldedJoint:
    parts = list(joint.parts or ())
    parts[place] = parts[place]._replace(faces=3 - parts[place].faces)
    return replace(joint, parts=tuple(parts))


def _of_this_steel(place: int, fu: float, joint: WeldedJoint) -> WeldedJoint:
    parts = list(joint.parts or ())
    parts[place] = parts[place]._replace(fu=fu)
    return replace(joint, parts=tuple(parts))


def of_a_bracket(joint: BracketJoint) -> list[Guess[BracketJoint]]:
    return [guess.about("bolt") for guess in of_a_bolt(joint.bolt, joint.group, all_vertical=True)]
