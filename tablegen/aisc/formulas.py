"""Reads a clause's own source, so that what is printed cannot drift from what is computed."""

import ast
import inspect
import math
from collections.abc import Callable, Container, Mapping
from copy import deepcopy
from functools import cache, lru_cache
from typing import Any, NamedTuple, TypeAlias, get_args

Powers: TypeAlias = tuple[float, float]  # of force and of length
PURE: Powers = (0, 0)
STRESS: Powers = (1, -2)
PRINTED_AS = {"least": "min", "greatest": "max"}
ARITHMETIC = {"min": min, "max": max, "abs": abs, "sqrt": math.sqrt, "pi": math.pi}


class Step(NamedTuple):
    """One line of a clause. Its `powers` are None where they follow from what it is made of."""

    symbol: str
    expression: ast.expr
    powers: Powers | None
    meaning: str


def powers_of(kind: object) -> Any:
    return get_args(kind)[1]


@cache
def steps_of(rule: Callable[..., Any]) -> list[Step]:
    source = inspect.getsource(rule)
    lines, steps = source.splitlines(), []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.AnnAssign) and node.value:
            kind = rule.__globals__[ast.unparse(node.annotation)]
            comment = lines[(node.end_lineno or 1) - 1].partition("  # ")[2]
            steps.append(Step(ast.unparse(node.target), node.value, powers_of(kind), comment))
    return steps


@lru_cache(maxsize=1024)
def names_in(expression: ast.expr) -> list[str]:
    """Lists the names that an expression is made of, in the order in which they are written."""
    name_nodes = [node for node in ast.walk(expression) if isinstance(node, ast.Name)]
    name_nodes.sort(key=lambda node: (node.lineno, node.col_offset))
    names = dict.fromkeys(node.id for node in name_nodes)
    return [name for name in names if PRINTED_AS.get(name, name) not in ARITHMETIC]


@lru_cache(maxsize=1024)
def _with_blanks(expression: ast.expr) -> str:
    """Writes an expression as Python, with each of its names in {braces}."""
    names = names_in(expression)

    class Replacing(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.Name:
            blank = f"{{{node.id}}}" if node.id in names else node.id
            return ast.Name(PRINTED_AS.get(node.id, blank))

    return ast.unparse(Replacing().visit(deepcopy(expression)))


def written(expression: ast.expr, texts: Mapping[str, str]) -> str:
    """Writes an expression as Python, with each name replaced by its text."""
    return _with_blanks(expression).format_map(texts)


@lru_cache(maxsize=4096)
def value_of(arithmetic: str) -> float:
    """Evaluates arithmetic that `written` made of a clause and of numbers."""
    return float(eval(arithmetic, {"__builtins__": {}, **ARITHMETIC}))


@cache
def parameters_of(rule: Callable[..., Any]) -> list[str]:
    return list(inspect.signature(rule).parameters)


def inferred(node: ast.expr, known: Mapping[str, Powers]) -> Powers:
    """Works out an expression's powers of force and length from those of its names."""
    match node:
        case ast.Name(name):
            return known.get(name, PURE)
        case ast.BinOp(left, ast.Pow(), ast.Constant(int(power) | float(power))):
            force, length = inferred(left, known)
            return force * power, length * power
        case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
            first, second = inferred(left, known), inferred(right, known)
            sign = 1 if isinstance(operator, ast.Mult) else -1
            return first[0] + sign * second[0], first[1] + sign * second[1]
        case ast.BinOp(left) | ast.UnaryOp(_, left):
            return inferred(left, known)
        case ast.Call(ast.Name(function), [first_argument, *_]):
            force, length = inferred(first_argument, known)
            return (force / 2, length / 2) if function == "sqrt" else (force, length)
    return PURE


def without_zero_terms(expression: ast.expr, zeros: Container[str]) -> ast.expr:
    """Drops the last term of a sum if it is one of these names, or such a name over another."""
    match expression:
        case ast.BinOp(rest, ast.Add(), ast.Name(name) | ast.BinOp(ast.Name(name), ast.Div())):
            return rest if name in zeros else expression
    return expression
