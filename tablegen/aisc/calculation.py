"""The paper on which a rating of one load is worked: each line with its formula and its numbers."""

import ast
import math
from collections import ChainMap
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc.clause import Working
from tablegen.aisc.formulas import (
    PURE,
    STRESS,
    Powers,
    Step,
    inferred,
    names_in,
    parameters_of,
    powers_of,
    steps_of,
    value_of,
    written,
)
from tablegen.model.errors import ConvergenceError
from tablegen.model.numbers import plain
from tablegen.model.units import Units

FIGURES = 5
MULTIPLIES_OUT = 1e-4  # a line gets more figures until its numbers give its result within this
RESULT = "Result"


@dataclass(frozen=True)
class Line:
    """One line of a calculation.

    `value` is in `unit`. An input or a solver's result has a source for its `clause`, and no
    formula.
    """

    symbol: str
    value: float
    unit: str
    meaning: str
    clause: str
    formula: str | None = None
    numbers: str | None = None
    made_of: tuple["Line", ...] = field(default=(), compare=False)

    @property
    def as_text(self) -> str:
        """The line in plain characters: A_b = pi * d^2 / 4 = pi * 0.75^2 / 4 = 0.44179 in.^2."""
        parts = self.symbol, self.formula, self.numbers, plain(self.value)
        text = " = ".join(dict.fromkeys(filter(None, parts))).replace(" ** ", "^")
        return f"{text.replace('_prime', chr(39))} {self.unit}".strip()


class Stated(float):
    """A value in consistent units, which remembers the line that it came from."""

    line: Line
    powers: Powers


class Section(NamedTuple):
    """Lines under a title. A text among them is the reason for a branch."""

    title: str
    entries: list[Line | str]


def unit_of(powers: Powers, units: Units) -> str:
    force, length = powers
    named = {STRESS: units.stress, (1, 0): units.force, (1, 1): units.moment, PURE: ""}
    named[1, -1] = f"{units.force}/{units.length}"
    if force or not length:
        return named[powers]
    return units.length if length == 1 else f"{units.length}^{length:g}"


class Calculation(Working):
    """The paper on which clauses write their lines.

    `keys` are those that the user gave, in the `source`; any other input is a default.
    """

    is_shown = True

    def __init__(self, units: Units, keys: Collection[str], source: str = "the file") -> None:
        self.units, self.keys, self.source = units, keys, source
        self._sections: dict[str, list[Line | str]] = {}
        self._entries: list[Line | str] = []
        self._is_aside, self._part = False, ""
        self._sources: Mapping[str, str] = {}
        self._ratios: list[Stated] = []

    def heading(self, title: str) -> None:
        if not self._is_aside:
            whole = f"{self._part}. {title}" if self._part else title
            self._entries = self._sections.setdefault(whole, [])

    @contextmanager
    def within(self, part: str, sources: Mapping[str, str]) -> Iterator[None]:
        self._part, self._sources = part, sources
        yield
        self._part, self._sources = "", {}

    @contextmanager
    def aside(self) -> Iterator[None]:
        before = self._entries
        self._entries = []
        self._is_aside = True
        yield
        self._entries, self._is_aside = before, False

    def because(self, reason: str) -> None:
        if reason not in self._entries:
            self._entries.append(reason)

    def given(self, symbol: str, value: Any, kind: object, meaning: str, key: str) -> Stated:
        source = self._sources.get(key, self.source if key in self.keys else "default")
        return self.taken(symbol, value, kind, meaning, source)

    def taken(self, symbol: str, value: Any, kind: object, meaning: str, source: str) -> Stated:
        return self._state(
            symbol, float(np.asarray(value).item()), powers_of(kind), meaning, source
        )

    def __call__(self, rule: Callable[..., Any], *values: Any, named: str = "") -> Any:
        known = ChainMap(dict(zip(parameters_of(rule), values, strict=True)), rule.__globals__)
        steps = steps_of(rule)
        for step in steps:
            operands = {name: known[name] for name in names_in(step.expression)}
            is_named = named and step is steps[-1]
            symbol = named.replace("#", str(len(self._ratios) + 1)) if is_named else step.symbol
            known[step.symbol] = self._work(
                step._replace(symbol=symbol), operands, vars(rule)["label"].number
            )
        if named.startswith("dcr_#"):
            self._ratios.append(known[steps[-1].symbol])
        return known[steps[-1].symbol]

    def _state(self, symbol: str, value: float, powers: Powers, *words: Any) -> Stated:
        stated = Stated(value)
        shown = value / self.units.stress_of(1) if powers == STRESS else value
        stated.line = Line(symbol, shown, unit_of(powers, self.units), *words)
        stated.powers = powers
        self._entries.append(stated.line)
        return stated

    def _work(self, step: Step, operands: dict[str, Any], clause: str) -> Stated:
        """Works one line. An operand that has no line of its own stands as a number."""
        stated = {name: one for name, one in operands.items() if isinstance(one, Stated)}
        exact = {name: float(np.asarray(one).item()) for name, one in operands.items()}
        value = value_of(written(step.expression, {n: f"({v!r})" for n, v in exact.items()}))
        powers = step.powers or inferred(step.expression, {n: s.powers for n, s in stated.items()})
        symbols = {name: _literal(exact[name], FIGURES) for name in exact.keys() - stated.keys()}
        symbols |= {name: one.line.symbol for name, one in stated.items()}
        wanted = value / self.units.stress_of(1) if powers == STRESS else value
        for figures in range(FIGURES, 18):
            numbers = self._numbers(step.expression, exact, stated, powers, figures)
            with suppress(ArithmeticError, ValueError):
                if math.isclose(value_of(numbers), wanted, rel_tol=MULTIPLIES_OUT, abs_tol=1e-12):
                    break
        made_of = tuple(one.line for one in stated.values())
        formula = written(step.expression, symbols)
        return self._state(
            step.symbol, value, powers, step.meaning, clause, formula, numbers, made_of
        )

    def _numbers(
        self,
        expression: ast.expr,
        exact: dict[str, float],
        stated: dict[str, Stated],
        powers: Powers,
        figures: int,
    ) -> str:
        """Puts the numbers in. A line that mixes MPa with kN is worked in newtons."""
        kinds = [powers, *(one.powers for one in stated.values())]
        in_newtons = self.units.name == "mm" and STRESS in kinds
        texts = {name: _literal(exact[name], figures) for name in exact.keys() - stated.keys()}
        for name, one in stated.items():
            texts[name] = _literal(one.line.value, figures)
            if in_newtons and one.powers[0] and one.powers != STRESS:
                texts[name] = f"(1000 * {texts[name]})"
        numbers = written(expression, texts)
        if in_newtons and powers[0] and powers != STRESS:
            is_a_sum = isinstance(expression, ast.BinOp) and isinstance(
                expression.op, ast.Add | ast.Sub
            )
            return f"({numbers}) / 1000" if is_a_sum else f"{numbers} / 1000"
        return numbers

    def conclude(self, dcr: float) -> None:
        """Writes the last line, which must come to the ratio that the rating gave."""
        self.heading(RESULT)
        ratios = {one.line.symbol: one for one in self._ratios}
        text = f"max({', '.join(ratios)})" if len(ratios) > 1 else next(iter(ratios))
        step = Step("dcr", ast.parse(text, mode="eval").body, PURE, "demand over capacity")
        worked = self._work(step, ratios, "B3")
        if not math.isclose(worked, dcr, rel_tol=MULTIPLIES_OUT, abs_tol=1e-12):
            raise ConvergenceError(f"the calculation gives {worked:g}, and the rating {dcr:g}.")
        self._entries[-1] = replace(worked.line, value=dcr)

    def sections(self) -> list[Section]:
        """Lays the lines out, so that each symbol means what it was last said to mean."""
        current: dict[str, Line] = {}
        printed: set[Line] = set()
        sections = []

        def put(line: Line, entries: list[Line | str], is_recalled: bool) -> None:
            if current.get(line.symbol) == line:
                return
            if is_recalled and line in printed and line.formula:
                entries.append(replace(line, clause="as above", formula=None, numbers=None))
            else:
                # One that is worked now may use a symbol that another needs, so those go first.
                for other in (
                    *sorted(line.made_of, key=lambda one: not one.formula),
                    *line.made_of,
                ):
                    put(other, entries, True)
                entries.append(line)
            current[line.symbol] = line
            printed.add(line)

        for title, given in self._sections.items():
            entries: list[Line | str] = []
            for entry in given:
                if isinstance(entry, str):
                    entries.append(entry)
                else:
                    put(entry, entries, False)
            if entries:
                sections.append(Section(title, entries))
        return sections


@lru_cache(maxsize=4096)
def _literal(value: float, figures: int) -> str:
    text = plain(value, figures)
    return f"({text})" if text.startswith("-") else text
