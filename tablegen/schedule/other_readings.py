"""The guesses behind a selection, and the marks whose choice they decide."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from tablegen.files.wording import many
from tablegen.inputs.guesses import Guess, as_an_outcome, together
from tablegen.inputs.schedules.schedule import Schedule
from tablegen.model.solution import AT_CAPACITY
from tablegen.rating.rating import Mask
from tablegen.schedule.choosing import NO_CHOICE, Choices, Job, choose_for
from tablegen.schedule.eligibility import why_not
from tablegen.schedule.members import guesses_of_the_beams


class Doubt(NamedTuple):
    """A guess that decides some marks: for each, what the other reading would do."""

    guess: Guess[Job]
    outcomes: dict[int, str]  # by mark, worst first


def doubts(job: Job, choices: Choices, schedule: Schedule) -> Iterator[Doubt]:
    everyone = choices.index != NO_CHOICE
    guesses = [(guess.about("forces"), everyone) for guess in schedule.guesses]
    guesses += [(guess, marks & everyone) for guess, marks in guesses_of_the_beams(job, schedule)]
    guesses += _of_the_connections(job, choices)
    undecided = everyone.copy()
    for guess, marks in guesses:
        if outcomes := _outcomes(guess.other(job), choices, marks):
            undecided[list(outcomes)] = False
            yield Doubt(guess, outcomes)
    if len(guesses) > 1:
        joined = together([guess for guess, _ in guesses])
        several = undecided & (np.sum([marks for _, marks in guesses], axis=0) > 1)
        if outcomes := _outcomes(joined.other(job), choices, several):
            yield Doubt(joined, outcomes)


def _of_the_connections(job: Job, choices: Choices) -> Iterator[tuple[Guess[Job], Mask]]:
    """Gives each guess about a connection that was chosen, with the marks that it is about."""
    by_wording: dict[str, tuple[Guess[Any], Mask]] = {}
    for index, marks in choices.by_candidate():
        for member, served in job.by_member(marks):
            for guess in job.offered[index].guesses(member):
                by_wording.setdefault(guess.assumed, (guess, np.zeros_like(marks)))[1][served] = (
                    True
                )
    for guess, marks in by_wording.values():
        yield replace(guess, other=partial(_read_otherwise, guess.assumed)), marks


def _read_otherwise(assumed: str, job: Job) -> Job:
    offered = [
        replace(candidate, other_readings=(*candidate.other_readings, assumed))
        for candidate in job.offered
    ]
    return replace(job, offered=offered)


def _outcomes(other: Job, choices: Choices, marks: Mask) -> dict[int, str]:
    """Rates each mark's connection by the other reading, and chooses again where it matters."""
    ratios = np.zeros(len(marks))
    for index, served in choices.by_candidate():
        suited = other.suited(other.offered[index], served & marks)
        ratios += other.utilization(index, suited)
        ratios[served & marks & ~suited] = np.inf
    fails = choices.carried & (ratios > AT_CAPACITY)
    eased = marks & (ratios * AT_CAPACITY < choices.utilization)
    again = choose_for(other, fails | eased)
    another = again.carried & ((again.index != choices.index) | ~choices.carried)
    decided = np.flatnonzero(fails | (eased & another))
    outcomes = {}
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
        outcomes[mark] = then if is_said else f"{outcome}, and {then}"
    return outcomes
