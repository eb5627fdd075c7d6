"""The guesses behind a selection, and the marks whose choice they decide."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model.solution import AT_CAPACITY
from tablegen.model.verdict import Answers
from tablegen.model.wording import many
from tablegen.rating.forces import Forces
from tablegen.rating.guesses import Guess, as_an_outcome, together, unsettled
from tablegen.rating.rating import Mask
from tablegen.schedule.choosing import NO_CHOICE, Choices, Job, choose_by_every_reading, choose_for
from tablegen.schedule.eligibility import why_not
from tablegen.schedule.members import guesses_of_the_beams


class Doubt(NamedTuple):
    """A guess, with what its other reading would do to each mark that it decides, worst first."""

    guess: Guess[Job]
    failing: dict[int, str]  # the marks whose choice would no longer carry them
    eased: dict[int, str]  # those that would take less, or would now be carried


class Settled(NamedTuple):
    choices: Choices
    doubts: list[Doubt]  # that are left
    allowed_for: list[tuple[Guess[Job], list[int]]]  # with the marks that each has given more


def settled(
    job: Job,
    choices: Choices,
    schedule: Schedule,
    of_the_loads: list[Guess[Forces]],
    answers: Answers,
) -> Settled:
    """Chooses again where a fact that is not given, or a recommendation, rules a choice out.

    A mark that nothing carries by both readings keeps its choice, and is asked about.
    """
    guesses = [guess.about("forces") for guess in unsettled(of_the_loads, answers)]
    doubts = list(_doubts(job, choices, schedule, guesses, answers))
    facts = [doubt for doubt in doubts if doubt.guess.doubts == "fact" and doubt.failing]
    wary = replace(job, answers=answers)
    marks = np.zeros(len(choices.index), bool)
    marks[[mark for doubt in facts for mark in doubt.failing]] = True
    for index, served in choices.by_candidate():
        is_questioned = partial(wary.is_questioned, job.offered[index])
        marks |= served & choices.carried & job.marks_on(is_questioned, served & choices.carried)
    others = [doubt.guess.other(job) for doubt in facts]
    others += [together([doubt.guess for doubt in facts]).other(job)] if facts[1:] else []
    again = choose_by_every_reading(wary, others, marks)
    if not again.carried.any():
        return Settled(choices, doubts, [])
    choices = Choices(
        *(np.where(again.carried, *pair) for pair in zip(again, choices, strict=True))
    )
    allowed_for = [(d.guess, [mark for mark in d.failing if again.carried[mark]]) for d in facts]
    return Settled(choices, list(_doubts(job, choices, schedule, guesses, answers)), allowed_for)


def _doubts(
    job: Job, choices: Choices, schedule: Schedule, of_the_loads: list[Guess[Job]], answers: Answers
) -> Iterator[Doubt]:
    everyone = choices.index != NO_CHOICE
    guesses = [(guess, everyone) for guess in of_the_loads]
    guesses += [(guess, marks & everyone) for guess, marks in guesses_of_the_beams(job, schedule)]
    guesses += [pair for pair in _of_the_connections(job, choices) if unsettled(pair[:1], answers)]
    undecided = choices.carried.copy()
    for guess, marks in guesses:
        yield (doubt := _outcomes(guess, job, choices, marks))
        undecided[list(doubt.failing)] = False
    harmful = [(guess, marks) for guess, marks in guesses if guess.doubts != "worse"]
    if len(harmful) > 1:
        several = undecided & (np.sum([marks for _, marks in harmful], axis=0) > 1)
        joined = together([guess for guess, _ in harmful])
        yield _outcomes(joined, job, choices, several)._replace(eased={})


def _of_the_connections(job: Job, choices: Choices) -> Iterator[tuple[Guess[Job], Mask]]:
    """Gives each guess about a connection that was chosen, with the marks that it is about."""
    by_wording: dict[str, tuple[Guess[Any], Mask]] = {}
    for index, marks in choices.by_candidate():
        for member, served in job.by_member(marks):
            for guess in job.offered[index].guesses(member):
                _, about = by_wording.setdefault(guess.assumed, (guess, np.zeros_like(marks)))
                about[served] = True
    for guess, marks in by_wording.values():
        yield replace(guess, other=partial(_read_otherwise, guess.assumed)), marks


def _read_otherwise(assumed: str, job: Job) -> Job:
    offered = [
        replace(candidate, other_readings=(*candidate.other_readings, assumed))
        for candidate in job.offered
    ]
    return replace(job, offered=offered)


def _outcomes(guess: Guess[Job], job: Job, choices: Choices, marks: Mask) -> Doubt:
    """Rates each mark's connection by the other reading, and chooses again where it matters."""
    other, ratios = guess.other(job), np.zeros(len(marks))
    for index, served in choices.by_candidate():
        ratios += other.utilization_if_suited(index, served & marks)
    fails = choices.carried & (ratios > AT_CAPACITY)
    eased = marks & (ratios * AT_CAPACITY < choices.utilization)
    again = choose_for(other, fails | eased)
    another = again.carried & ((again.index != choices.index) | ~choices.carried)
    decided = np.flatnonzero(fails | (eased & another))
    doubt = Doubt(guess, {}, {})
    for mark in decided[np.argsort(-ratios[decided], kind="stable")].tolist():
        chosen = other.offered[again.index[mark]]
        then = f"it takes {many(chosen.bolts, 'bolt')}"
        if chosen.bolts == other.offered[choices.index[mark]].bolts:
            then = f"it takes {chosen.words}"
        if not again.carried[mark]:
            then = "nothing carries it"
        misfit = why_not(other, other.offered[choices.index[mark]], mark)
        outcome = misfit or as_an_outcome(ratios[mark])
        is_said = not (misfit or again.carried[mark] or np.isfinite(ratios[mark]))
        outcomes = doubt.failing if fails[mark] else doubt.eased
        outcomes[mark] = then if is_said else f"{outcome}, and {then}"
    return doubt
