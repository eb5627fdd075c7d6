"""`check`: a file's values against fresh solutions, with a second opinion on those that are off."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from tablegen.aisc import manual
from tablegen.audit.cells import Entry, Subject, subject
from tablegen.audit.reading import read_values
from tablegen.model.checks import Array
from tablegen.model.errors import ConvergenceError, InputError, located
from tablegen.model.load import Load
from tablegen.model.pattern import orientation_signs
from tablegen.model.units import UNITS
from tablegen.solvers.bolts import curve, reference
from tablegen.solvers.cells import oriented
from tablegen.solvers.single import solve
from tablegen.tables.verdicts import comparison

SECOND_OPINIONS = 2000  # for the worst cells of a file; each takes about a millisecond
PLASTIC_COST = 50  # the scipy solver is this much slower on the plastic method
AGREEMENT = 1e-6
SAMPLE = 200  # cells on which an explanation is tried
EXPLAINS = 0.9  # the share of them that it must bring into line


@dataclass(frozen=True)
class Checked:
    path: Path
    frame: pd.DataFrame
    skipped: list[tuple[str, str]]
    explanations: list[str] | None  # None unless most cells differ


def check_file(path: Path, flags: Mapping[str, Any], tolerance: float) -> Checked:
    found = read_values(path, flags)
    skipped, comparable = list(found.skipped), []
    for entry in found.entries:
        if entry.quantity == "load":
            skipped.append((entry.place, "bracket loads are compared by `tablegen diff`."))
        elif entry.quantity in ("C", "C_prime") or (
            entry.quantity == "strength" and entry.bolt_strength
        ):
            comparable.append(entry)
    with located(str(path)):
        values, refused = _solve(comparable)
        skipped += [(comparable[i].place, reason) for i, reason in refused.items()]
        entries = [entry for i, entry in enumerate(comparable) if i not in refused]
        if not entries:
            first = " Skipped: {}: {}".format(*skipped[0]) if skipped else ""
            raise InputError(
                "no cell can be compared. Give one cell a row under a header such as "
                f"lines,gage,rows,pitch,ex,angle,C, or a page with ex down and n across.{first}"
            )
        frame = comparison(_rows(entries, values[~np.isnan(values)]), tolerance)
        frame["scipy"] = pd.Series(dict(_second_opinions(entries, frame)), dtype=float)
    frame.insert(0, "file", str(path))
    frame.insert(1, "place", frame.pop("place"))
    most_differ = (frame["verdict"] == "differs").mean() > 0.5
    return Checked(path, frame, skipped, _explanations(entries, tolerance) if most_differ else None)


def _rows(entries: Sequence[Entry], computed: Array) -> pd.DataFrame:
    rows = [
        {
            **entry.subject.columns,
            "place": entry.place, "table": entry.table, "source": entry.source,
            "ex": entry.ex, "angle": entry.angle, "quantity": entry.quantity,
            "published": entry.value, "places": max(manual.decimals(entry.value), entry.decimals),
        }
        for entry in entries
    ]  # fmt: skip
    return pd.DataFrame(rows).assign(computed=computed)


def _solve(entries: Sequence[Entry]) -> tuple[Array, dict[int, str]]:
    """Each entry's exact value; or NaN, and the reason, where its group cannot exist."""
    by_subject: dict[Subject, list[int]] = defaultdict(list)
    for i, entry in enumerate(entries):
        by_subject[entry.subject].append(i)
    values, refused = np.full(len(entries), np.nan), {}
    for about, members in by_subject.items():
        try:
            values[members] = _solve_subject(about, [entries[i] for i in members])
        except InputError as error:
            refused.update(dict.fromkeys(members, str(error)))
    return values, refused


def _solve_subject(about: Subject, entries: list[Entry]) -> Array:
    group = about.pattern().group()
    ex, angle = [entry.ex or 0 for entry in entries], [entry.angle or 0 for entry in entries]
    values = oriented(group, ex, angle, about.method, about.orientation)
    if any(moments := [entry.ex is None for entry in entries]):
        values[moments] = solve(group, Load(m=1), about.method).c
    return values * [_scale(entry) for entry in entries]


def _scale(entry: Entry) -> float:
    return entry.bolt_strength or 1 if entry.quantity == "strength" else 1


def _second_opinions(entries: Sequence[Entry], frame: pd.DataFrame) -> Iterator[tuple[int, float]]:
    budget = SECOND_OPINIONS
    for i, computed in frame.loc[frame["verdict"] != "exact", "computed"].items():
        entry = entries[i]
        second = _scipy_value(entry) * _scale(entry)
        if not abs(second / computed - 1) < AGREEMENT:
            raise ConvergenceError(
                f"{entry.place}: the kernel gives {computed:.8g} and the scipy solver "
                f"{second:.8g}. Trust neither."
            )
        yield i, second
        budget -= PLASTIC_COST if entry.subject.method == "plastic" else 1
        if budget <= 0:
            return


def _scipy_value(entry: Entry) -> float:
    about, group = entry.subject, entry.subject.pattern().group()
    if entry.ex is None or entry.angle is None:
        return reference.factor(group, Load(m=1), about.method)
    return min(
        reference.coefficient(group, side * entry.ex, lean * entry.angle, about.method)
        for side, lean in orientation_signs(group, about.orientation)
    )


def _explanations(entries: Sequence[Entry], tolerance: float) -> list[str]:
    sample = list(entries[:: -(-len(entries) // SAMPLE)])
    found = []
    for words, changed in _suspects(sample):
        values, _ = _solve(changed)
        agree = comparison(_rows(changed, values), tolerance)["verdict"] != "differs"
        if np.mean(agree) >= EXPLAINS:
            found.append(f"{words} ({sum(agree)} of {len(agree)} cells tried would agree)")
    return found


def _suspects(sample: list[Entry]) -> Iterator[tuple[str, list[Entry]]]:
    """Each thing that may have happened, and the entries as they should then be read."""

    def as_if(**columns: Any) -> list[Entry]:
        return [
            entry._replace(subject=subject({**entry.subject.columns, **columns}))
            for entry in sample
        ]

    yield (
        f"the values were divided by {curve.PEAK:.4f}, the farthest bolt's share of R_ult; the "
        "Manual's are not",
        # That is, they are the strengths of a bolt of 1 / PEAK.
        [entry._replace(quantity="strength", bolt_strength=1 / curve.PEAK) for entry in sample],
    )
    for method, name in (
        ("elastic", "elastic"),
        ("plastic", "plastic"),
        ("ic", "instantaneous center"),
    ):
        yield f"the values are by the {name} method", as_if(method=method)
    yield (
        "the angles are measured from the horizontal",
        [
            entry if entry.angle is None else entry._replace(angle=90 - entry.angle)
            for entry in sample
        ],
    )
    if all(entry.subject.pattern().is_plain_grid for entry in sample):
        inch = UNITS.get(sample[0].subject.columns.get("units", "in"), UNITS["in"]).inch
        for pitch in manual.PITCHES:
            yield f"the pitch is {pitch} in.", as_if(pitch=pitch * inch)
        for number, (lines, gage) in manual.TABLES.items():
            yield (
                f"the values are those of {manual.describe(number)}",
                as_if(lines=lines, gage=gage * inch),
            )
