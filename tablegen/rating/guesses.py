"""Assumptions about what the user did not say. None may decide a verdict in silence.

Each guess has a function that gives the other reading. That is rated too, and the guess becomes a
question only if we pass and the other reading fails.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial, reduce
from typing import Any, Generic, Literal, TypeVar

from tablegen.aisc import fillets, holes
from tablegen.aisc import weld_clauses as j2
from tablegen.aisc.bolt_clauses import LONG_JOINT
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.plies import SIDES, WEAKEST_FU, Ply
from tablegen.model.group import BoltGroup
from tablegen.model.solution import AT_CAPACITY
from tablegen.model.units import Units
from tablegen.model.verdict import Answers, Caution, Note, Question
from tablegen.model.wording import sentence
from tablegen.rating import slips
from tablegen.rating.bolts.joint import may_be_long
from tablegen.rating.brackets.flange import tributary
from tablegen.rating.brackets.joint import BracketJoint
from tablegen.rating.welds.joint import WeldedJoint

T = TypeVar("T")
LENGTH_NAMES = {"m": "meters", "in": "inches"}
FACES = {1: "one face", 2: "both faces"}


@dataclass(frozen=True)
class Guess(Generic[T]):
    assumed: str  # what we took: "m = 60 is read as kip-in."
    otherwise: str  # the other reading: "it is in kip-ft"
    settle: str  # what the user can write
    other: Callable[[T], T]
    key: str
    # A "fact" of the structure, which `select` allows for; one that we have taken the "worse" way
    # already; or what the user "meant", which only the user can say.
    doubts: Literal["fact", "worse", "meant"] = "meant"
    elsewhere: str = ""  # the name in `checked_elsewhere` that settles it too
    is_likely: bool = False  # the other reading is so likely that it always gets a note

    def question(self, outcome: str = "") -> Question:
        """Asks it. The `outcome` is that of the other reading, if there is a ratio to compare."""
        text = sentence(self.assumed) + (f" If {self.otherwise}, {outcome}." if outcome else "")
        answer = self.settle and sentence(self.settle)
        return Question(text, self.key, answer=answer, elsewhere=self.elsewhere)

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
        " ".join(sentence(guess.settle) for guess in guesses if guess.settle),
        lambda subject: reduce(lambda read, guess: guess.other(read), guesses, subject),
        guesses[0].key,
        "fact" if all(guess.doubts == "fact" for guess in guesses) else "meant",
        elsewhere=next(filter(None, (guess.elsewhere for guess in guesses)), ""),
    )


def as_an_outcome(ratio: float) -> str:
    if math.isinf(ratio):
        return "the load is not carried"
    return f"demand / capacity is {ratio:.3f}"


def unsettled(guesses: Iterable[Guess[T]], answers: Answers) -> list[Guess[T]]:
    return [guess for guess in guesses if guess.elsewhere not in answers.checked_elsewhere]


def decisive(
    guesses: Sequence[Guess[T]], subject: T, ratio: Callable[[T], float]
) -> Iterator[Caution]:
    """Asks about each guess that decides the verdict, alone or with the others.

    Where our own reading fails, it is a note that says what the other reading would give.
    """
    if not guesses:
        return
    ours = ratio(subject)
    limit = max(ours * AT_CAPACITY, AT_CAPACITY)
    rated = [(guess, ratio(guess.other(subject))) for guess in guesses]
    harmful = [guess for guess, other in rated if other >= ours]
    for some in harmful, guesses if len(guesses) > len(harmful) else []:
        if len(some) > 1 and all(other <= limit for _, other in rated):
            other = ratio((joined := together(some)).other(subject))
            rated += [(joined, other)] if other > limit else []
    for guess, other in rated:
        question = guess.question(as_an_outcome(other))
        if other > limit:
            yield question
        elif guess.is_likely or other <= AT_CAPACITY < ours:
            yield question.as_a_note()


def assumptions(guesses: Iterable[Guess[Any]]) -> Iterator[Note]:
    """States what a table assumes in every cell, where another reading would be weaker."""
    return (Note(guess.question().text, guess.key) for guess in guesses if guess.doubts != "worse")


def small_arm(
    key: str, arm: float, units: Units, scaled: Callable[[T, float], T]
) -> Iterator[Guess[T]]:
    """Doubts an eccentricity with no unit that is too small to be in millimeters."""
    if slips.is_a_small_arm(arm, units):
        unit, times = slips.unit_of_a_small_arm(arm)
        yield Guess(
            f"`{key} = {arm:g}` mm is very small",
            f"it is in {LENGTH_NAMES[unit]}",
            f'Write `{key} = "{arm:g} {unit}" or "{arm:g} mm"`',
            lambda subject: scaled(subject, arm * times),
            key,
            is_likely=True,
        )


def bolt_guesses(bolt: Bolt, group: BoltGroup, all_vertical: bool) -> Iterator[Guess[Bolt]]:
    """Gives what is assumed of a bolt in this group."""
    if bolt.grade and bolt.end_loaded is None and may_be_long(group, bolt):
        length = f"{LONG_JOINT[bolt.units]} {bolt.system.length}"
        yield Guess(
            f"a joint over {length} long is taken as not end-loaded",
            "it is end-loaded (Table J3.2)",
            "Add `end_loaded = true or false`",
            lambda bolt: replace(bolt, end_loaded=True),
            "end_loaded",
            "fact",
        )
    if bolt.slots is None and bolt.slots_under_gravity and not all_vertical:
        lie = "normal" if bolt.hole in holes.TURNED else "parallel"
        cannot_lean = bolt.hole in holes.TURNED and not bolt.slip  # on a slot that is not normal
        yield Guess(
            f"the slots are taken as {lie} to the load, which is not vertical",
            f"they are {bolt.slots_under_gravity}",
            "Use standard holes, or add `slip` and `slots`"
            if cannot_lean
            else 'Add `slots = "horizontal" or "vertical"`',
            lambda bolt: replace(bolt, slots=bolt.slots_under_gravity),
            "hole" if cannot_lean else "slots",
            "fact",
            elsewhere="slots" if cannot_lean else "",
        )
    if bolt.planes == 2 and (pair := _outer_pair(bolt.plies)):
        first, second = (bolt.ply_names[place] for place in pair)
        yield Guess(
            f"{first} and {second} are each given a bolt's whole force",
            "they are the outer plies, and share it",
            "Add `outer = true` to each, if they are",
            lambda bolt: replace(
                bolt, ply=[replace(ply, outer=i in pair) for i, ply in enumerate(bolt.plies)]
            ),
            f"ply.{pair[0]}.outer",
            "worse",
        )
    if 2 < bolt.planes >= len(bolt.plies):
        yield Guess(
            f"each bolt is taken to have {bolt.planes} shear planes, which is unusual",
            "each has one, and that is the whole group's count",
            "Give the `planes` of one bolt",
            lambda bolt: replace(
                bolt, planes=1, ply=[replace(ply, outer=False) for ply in bolt.plies]
            ),
            "planes",
            elsewhere="planes",
        )


def _outer_pair(plies: Sequence[Ply]) -> list[int]:
    """Finds two like plies that may be the outer ones of a joint in double shear."""
    if any(ply.outer for ply in plies):
        return []
    for side in SIDES:
        if len(alike := [i for i, ply in enumerate(plies) if ply.side == side]) == 2:
            return alike
    return [0, 2] if len(plies) == 3 else []


def weld_guesses(joint: WeldedJoint) -> Iterator[Guess[WeldedJoint]]:
    """Gives what is assumed of a weld and of the parts that it joins."""
    fillet, parts = joint.fillet, joint.parts or ()
    if joint.end_loaded is None and joint.lengths[1] > j2.LONG * fillet.size:
        yield Guess(
            "a line of weld over 100 legs long is taken as not end-loaded",
            "it is end-loaded (J2.2b)",
            "Add `end_loaded = true or false`",
            lambda joint: replace(joint, end_loaded=True),
            "end_loaded",
            "fact",
        )
    for place, part in enumerate(parts):
        if part.assumed:
            yield Guess(
                f"{part.name} is taken as welded on {FACES[part.faces]}",
                f"it is welded on {FACES[3 - part.faces]}",
                "Add `both_faces = true or false` to that part",
                partial(_with_a_part_changed, place, faces=3 - part.faces),
                f"part.{place}.both_faces",
                "fact",
            )
        if not part.fu:
            fu = round(WEAKEST_FU * fillet.units.ksi)
            yield Guess(
                f"{part.name} has no `fu`, so its base metal is not checked",
                f"its Fu is {fu} {fillet.units.stress}",
                "Add its `fu`",
                partial(_with_a_part_changed, place, fu=fu),
                f"part.{place}.fu",
                "fact",
            )
    ordinary = fillet.on_steel(fillets.ORDINARY_FU * fillet.units.ksi)
    if joint.counted.fexx > ordinary.fexx and not (len(parts) > 1 and all(p.fu for p in parts)):
        yield Guess(
            f"the base metal is taken as strong enough for {joint.counted.electrode}",
            f"a part is of ordinary steel, on which only {ordinary.electrode} counts (Table J2.5)",
            "Give both parts, each with its `fu`",
            lambda joint: replace(joint, fillet=ordinary),
            "part",
            "fact",
        )


def _with_a_part_changed(place: int, joint: WeldedJoint, **changes: Any) -> WeldedJoint:
    parts = list(joint.parts or ())
    parts[place] = parts[place]._replace(**changes)
    return replace(joint, parts=tuple(parts))


def bracket_guesses(joint: BracketJoint) -> Iterator[Guess[BracketJoint]]:
    bracket, units = joint.bracket, joint.bolt.system
    for guess in bolt_guesses(joint.bolt, joint.group, all_vertical=True):
        yield guess.about("bolt")
    if bracket.lacks_for_prying and (worst := joint.with_the_worst_flange):
        lacking = {
            "fu": not bracket.fu and f"its Fu is {worst.bracket.fu:g} {units.stress}",
            "stem": not (bracket.stem or bracket.b) and "its stem is thin",
            "a": bracket.b and not bracket.a and "its width sets a",
        }
        keys = [key for key, reading in lacking.items() if reading]
        yield Guess(
            f"the flange has no `{'` and no `'.join(keys)}`, so its prying is not checked",
            " and ".join(str(lacking[key]) for key in keys),
            f"Add `{'` and `'.join(keys)}`",
            lambda joint: replace(joint, bracket=worst.bracket),
            keys[0],
            "fact",
            elsewhere="prying",
        )
    if flange := joint.flange:
        most = tributary(joint.group, bracket, flange.b)
        if flange.p > most * (1 + 1e-6):
            yield Guess(
                f"`tributary = {flange.p:g}` is over the {most:.4g} that the Manual's Part 9 "
                "allows: each side of a bolt counts for at most 1.75 b, and ends with the flange",
                "the Manual's length is used",
                "Remove `tributary`, or give `end`",
                lambda joint: replace(joint, bracket=replace(joint.bracket, tributary=most)),
                "tributary",
                elsewhere="prying",
                is_likely=True,
            )
