"""Brandt's procedure, laid out as his hand calculation."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from tablegen.files.listing import Listing, fixed, num, pair
from tablegen.model.wording import many

if TYPE_CHECKING:
    from tablegen.solvers.bolts.brandt import Brandt, BrandtStep

HEADER = ("Bolt", "dx", "dy", "d", "Slip, in.", "R/Rult", "M", "Rx", "Ry")
FIRST_STEPS = 6


def brandt_sections(case: str, by_hand: "Brandt", steps: bool) -> Iterator[Listing]:
    rows = [("Elastic center", pair(by_hand.center)), ("Ce", num(by_hand.ce))]
    if steps and by_hand.steps:
        first = [num(step.cu) for step in by_hand.steps[:FIRST_STEPS]]
        rest = ", ..." if len(by_hand.steps) > FIRST_STEPS else ""
        rows.append(("Cu by steps", ", ".join(first) + rest))
        rows.append(("h-squared extrapolation", num(by_hand.extrapolated, 4)))
    yield Listing(f"Case {case}: Brandt's procedure", rows, notes=[_outcome(by_hand)])
    if steps:
        for number, step in enumerate(by_hand.steps, start=1):
            yield _step(number, step)


def _outcome(by_hand: "Brandt") -> str:
    if not by_hand.steps:
        return "A concentric load has no center to iterate on."
    return (
        f"His iteration {'settles' if by_hand.settled else 'DOES NOT SETTLE'}: "
        f"Cu = {num(by_hand.steps[-1].cu)} after {many(len(by_hand.steps), 'step')}. "
        f"The converged answer is {num(by_hand.c, 6)}."
    )


def _step(number: int, step: "BrandtStep") -> Listing:
    given = step.offsets, step.distances, step.deformations, step.fractions
    table = np.column_stack([*given, step.moments, step.reactions])
    rows = [(str(i + 1), *(fixed(value, 4) for value in row)) for i, row in enumerate(table)]
    rows.append(("Sum", *[""] * 5, *(fixed(value, 4) for value in table[:, 5:].sum(axis=0))))
    result = (
        f"Mp = {num(step.load_moment)}; Cu = sum M / |Mp| = {num(step.cu)}; "
        f"unbalanced force {pair(step.unbalanced)}, F = {fixed(step.unbalanced_force)}."
    )
    title = f"Brandt's step {number}: center {pair(step.center)}, reactions to a unit load"
    return Listing(title, rows, HEADER, [result])


def brandt_json(by_hand: "Brandt", steps: bool) -> dict[str, Any]:
    shown = [{**vars(step), "unbalanced_force": step.unbalanced_force} for step in by_hand.steps]
    return {**vars(by_hand), "steps": shown if steps else None}
