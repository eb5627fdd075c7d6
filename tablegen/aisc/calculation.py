"""Records the rating of one load as a calculation: each line with its formula and its numbers."""

import ast
import math
import re
from collections import ChainMap
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import chain
from string import ascii_lowercase
from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc.clause import GIVEN, Working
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
    without_zero_terms,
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
    equation: str | None = None  # its number: "J4-5"
    # What its formula is written from: the expression, and a line or a number for each name in it.
    expression: ast.expr | None = field(default=None, compare=False)
    operands: Mapping[str, "Line | str"] = field(default_factory=dict, compare=False)

    @property
    def source(self) -> str:
        return f"Eq. {self.equation}" if self.equation else self.clause

    @property
    def as_text(self) -> str:
        """The line in plain characters: A_b = pi * d^2 / 4 = pi * 0.75^2 / 4 = 0.44179 in.^2."""
        parts = self.symbol, self.formula, self.numbers, plain(self.value)
        text = " = ".join(dict.fromkeys(filter(None, parts))).replace(" ** ", "^")
        return f"{text.replace('_prime', chr(39))} {self.unit}".strip()


class Stated(float):
    """A value in consistent units, linked to the line of the calculation that gave it."""

    line: Line
    powers: Powers


class Passage(NamedTuple):
    """One titled part of a calculation. An entry that is text gives the reason for a branch."""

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
    """Records a line for each step of each clause that is applied.

    `keys` are those that the user gave. Any other input is labelled as a default.
    """

    is_shown = True

    def __init__(self, units: Units, keys: Collection[str]) -> None:
        self.units, self.keys = units, keys
        self._sections: dict[str, list[Line | str]] = {}
        self._entries: list[Line | str] = []
        self._is_aside, self._part = False, ""
        self._implied: Collection[str] = ()
        self._ratios: list[Stated] = []
        self._materials: dict[str | None, tuple[Any, Any]] = {}

    def heading(self, title: str) -> None:
        if not self._is_aside:
            whole = f"{self._part}. {title}" if self._part else title
            self._entries = self._sections.setdefault(whole, [])

    @contextmanager
    def within(self, part: str, implied: Collection[str]) -> Iterator[None]:
        self._part, self._implied = part, implied
        yield
        self._part, self._implied = "", ()

    @contextmanager
    def aside(self) -> Iterator[None]:
        before = self._entries
        self._entries = []
        self._is_aside = True
        yield
        self._entries, self._is_aside = before, False

    def name_a_material(self, part: str, thickness: Any, strength: Any) -> None:
        self._materials[part] = thickness, strength

    def material_of(self, part: str | None) -> tuple[Any, Any] | None:
        return self._materials.get(part)

    def because(self, reason: str) -> None:
        if reason not in self._entries:
            self._entries.append(reason)

    def given(self, symbol: str, value: Any, kind: object, meaning: str, key: str) -> Stated:
        is_given = key in self.keys or key in self._implied
        return self.taken(symbol, value, kind, meaning + ", by default" * (not is_given), GIVEN)

    def taken(self, symbol: str, value: Any, kind: object, meaning: str, source: str) -> Stated:
        return self._state(
            symbol, float(np.asarray(value).item()), powers_of(kind), meaning, source
        )

    def __call__(
        self, rule: Callable[..., Any], *values: Any, named: str = "", equation: str = ""
    ) -> Any:
        known = ChainMap(dict(zip(parameters_of(rule), values, strict=True)), rule.__globals__)
        steps, label = steps_of(rule), vars(rule)["label"]
        for step in steps:
            operands = {name: known[name] for name in names_in(step.expression)}
            is_named = named and step is steps[-1]
            symbol = named.replace("#", str(len(self._ratios) + 1)) if is_named else step.symbol
            number = equation or label.equation if step is steps[-1] else ""
            known[step.symbol] = self._work(
                step._replace(symbol=symbol), operands, label.number, number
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

    def _work(
        self, step: Step, operands: dict[str, Any], clause: str, equation: str = ""
    ) -> Stated:
        """Works one line. An operand with no line of its own stands as a number, unless it is 0."""
        zeros = {
            name
            for name, operand in operands.items()
            if not isinstance(operand, Stated) and not operand
        }
        step = step._replace(expression=without_zero_terms(step.expression, zeros))
        operands = {name: operands[name] for name in names_in(step.expression)}
        stated = {
            name: operand for name, operand in operands.items() if isinstance(operand, Stated)
        }
        exact = {name: float(np.asarray(operand).item()) for name, operand in operands.items()}
        value = value_of(written(step.expression, {n: f"({v!r})" for n, v in exact.items()}))
        powers = step.powers or inferred(step.expression, {n: s.powers for n, s in stated.items()})
        parts = {
            name: stated[name].line if name in stated else _literal(exact[name], FIGURES)
            for name in exact
        }
        symbols = {
            name: part if isinstance(part, str) else part.symbol for name, part in parts.items()
        }
        wanted = value / self.units.stress_of(1) if powers == STRESS else value
        for figures in range(FIGURES, 18):
            numbers = self._numbers(step.expression, exact, stated, powers, figures)
            with suppress(ArithmeticError, ValueError):
                if math.isclose(value_of(numbers), wanted, rel_tol=MULTIPLIES_OUT, abs_tol=1e-12):
                    break
        formula = written(step.expression, symbols)
        return self._state(
            step.symbol,
            value,
            powers,
            step.meaning,
            clause,
            formula,
            numbers,
            equation or None,
            step.expression,
            parts,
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
        kinds = [powers, *(value.powers for value in stated.values())]
        in_newtons = self.units.name == "mm" and STRESS in kinds
        texts = {name: _literal(exact[name], figures) for name in exact.keys() - stated.keys()}
        for name, operand in stated.items():
            texts[name] = _literal(operand.line.value, figures)
            if in_newtons and operand.powers[0] and operand.powers != STRESS:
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
        ratios = {ratio.line.symbol: ratio for ratio in self._ratios}
        text = f"max({', '.join(ratios)})" if len(ratios) > 1 else next(iter(ratios))
        step = Step("dcr", ast.parse(text, mode="eval").body, PURE, "demand over capacity")
        worked = self._work(step, ratios, "B3")
        if not math.isclose(worked, dcr, rel_tol=MULTIPLIES_OUT, abs_tol=1e-12):
            raise ConvergenceError(f"the calculation gives {worked:g}, and the rating {dcr:g}.")
        self._entries[-1] = replace(worked.line, value=dcr)

    def sections(self) -> list[Passage]:
        """Sorts the lines into titled parts. Each is printed once, before any line that uses it."""
        printed = _Printed()
        sections, reasons = [], list[str]()
        for title, given in self._sections.items():
            entries: list[Line | str] = []
            for entry in given:
                if isinstance(entry, Line):
                    printed.put(entry, entries)
                else:
                    entries.append(entry)
            if any(isinstance(entry, Line) for entry in entries):
                entries = [entry for entry in entries if entry not in reasons]
            reasons += [entry for entry in entries if isinstance(entry, str)]
            if entries:
                sections.append(Passage(title, entries))
        return sections


class _Printed:
    """The lines that have been laid out so far. No two of them share a symbol."""

    def __init__(self) -> None:
        self._symbols: dict[tuple[object, ...], str] = {}
        self._taken: set[str] = set()
        self._checks = 0

    def put(self, line: Line, entries: list[Line | str]) -> str:
        """Adds a line, after the lines that it uses, unless it is already there.

        Gives its symbol.
        """
        symbols = {
            name: operand if isinstance(operand, str) else self.put(operand, entries)
            for name, operand in line.operands.items()
        }
        formula = written(line.expression, symbols) if line.expression else None
        identity = line.symbol, formula, line.value, line.meaning
        if identity not in self._symbols:
            self._symbols[identity] = symbol = self._unused(line.symbol)
            self._taken.add(symbol)
            self._checks += bool(re.fullmatch(r"dcr_\d+", symbol))
            entries.append(
                replace(line, symbol=symbol, formula=formula, expression=None, operands={})
            )
        return self._symbols[identity]

    def _unused(self, symbol: str) -> str:
        """Makes a symbol unique by adding its check's number: a second R_n, in check 6, is R_n6."""
        stem, prime = symbol.removesuffix("_prime"), "_prime" * symbol.endswith("_prime")
        stem += "" if "_" in stem else "_"
        number = "" if stem[-1].isdigit() else self._checks + 1
        others = (f"{stem}{number}{letter}{prime}" for letter in ("", *ascii_lowercase[1:]))
        return next(operand for operand in chain([symbol], others) if operand not in self._taken)


@lru_cache(maxsize=4096)
def _literal(value: float, figures: int) -> str:
    text = plain(value, figures)
    return f"({text})" if text.startswith("-") else text
