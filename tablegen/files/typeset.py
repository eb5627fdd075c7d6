"""A line's symbols and arithmetic, set with subscripts, fractions and Greek letters.

One set of rules decides where the parentheses go. A Notation spells the result, for HTML or Typst.
"""

import ast
import re
from collections.abc import Callable
from typing import NamedTuple

from markupsafe import Markup, escape

from tablegen.model.numbers import plain

GREEK = {
    "phi": "φ", "Omega": "Ω", "mu": "μ", "delta": "δ", "rho": "ρ", "alpha": "α", "beta": "β",
    "lam": "λ", "Sigma": "Σ", "pi": "π",
}  # fmt: skip
SUM, QUOTIENT, PRODUCT, POWER, ATOM = range(5)  # how tightly each binds


class Notation(NamedTuple):
    """How one output writes each part of an expression. Each {} stands for a part within it."""

    letters: Callable[[str], str]  # of a symbol, in italics
    word: str  # upright
    subscript: str
    power: str
    fraction: str
    slash: str
    root: str
    size: str  # the absolute value
    parentheses: str
    beside: str  # between two factors, of which the second starts with a symbol


HTML = Notation(
    letters="<i>{}</i>".format,
    word="{}",
    subscript="{}<sub>{}</sub>",
    power="{}<sup>{}</sup>",
    fraction='<span class="over"><span>{}</span><span>{}</span></span>',
    slash="\u2009/\u2009",
    root='<span class="root">√<span>{}</span></span>',
    size="|{}|",
    parentheses="({})",
    beside="\u2009",
)
TYPST = Notation(
    letters=lambda name: name if len(name) == 1 else f'italic("{name}")',
    word='"{}"',
    subscript='attach({}, br: "{}")',
    power="attach({}, tr: {})",
    fraction="frac({}, {})",
    slash=" thin slash thin ",
    root="sqrt({})",
    size="abs({})",
    parentheses="lr(({}))",
    beside=" thin ",
)


def symbol_in(notation: Notation, name: str) -> str:
    if name == "Sigma_y2":
        return "Σ " + notation.power.format(notation.letters("y"), 2)
    letter, _, below = name.removesuffix("_prime").partition("_")
    if letter in GREEK:
        shown = GREEK[letter]
    else:
        shown = notation.word.format(letter) if len(letter) > 2 else notation.letters(letter)
    shown += "′" if name.endswith("_prime") else ""
    return notation.subscript.format(shown, below) if below else shown


def arithmetic_in(notation: Notation, text: str) -> str:
    return _set(notation, ast.parse(text, mode="eval").body, SUM)


def typst_pieces(text: str) -> list[str]:
    """Sets an expression for a PDF. A long list, such as that of a max, is in pieces that wrap."""
    match ast.parse(text, mode="eval").body:
        case ast.Call(ast.Name(function), arguments) if len(arguments) > 4:
            *first, last = (_set(TYPST, argument, SUM) for argument in arguments)
            return [
                f'"{function}" paren.l',
                *(f"{part} comma thin" for part in first),
                f"{last} paren.r",
            ]
    return [arithmetic_in(TYPST, text)]


def with_powers(text: str) -> str:
    """Raises the powers of the units in a text: in.^2 is in.²."""
    return re.sub(r"\b(in\.|mm)\^(\d)", lambda unit: unit[1] + "⁰¹²³⁴⁵⁶⁷⁸⁹"[int(unit[2])], text)


def symbol(name: str) -> Markup:
    return Markup(symbol_in(HTML, name))


def arithmetic(text: str) -> Markup:
    return Markup(arithmetic_in(HTML, text))


def words(text: object) -> Markup:
    """Escapes a text, and sets the powers of its units and its signs of multiplication."""
    safe = re.sub(r"\b(in\.|mm)\^(\d)", r"\1<sup>\2</sup>", str(escape(text)))
    return Markup(re.sub(r"^Load x ", "Load × ", safe))


def _set(notation: Notation, node: ast.expr, least_binding: int) -> str:
    """Sets an expression, in parentheses if it binds less tightly than its place needs."""
    text, binding = _bare(notation, node)
    return notation.parentheses.format(text) if binding < least_binding else text


def _bare(notation: Notation, node: ast.expr) -> tuple[str, int]:
    def part(inner: ast.expr, least_binding: int = SUM) -> str:
        return _set(notation, inner, least_binding)

    match node:
        case ast.Name(name):
            return symbol_in(notation, name), ATOM
        case ast.Constant(int(value) | float(value)):
            return plain(value, 15), ATOM
        case ast.UnaryOp(_, operand):
            return "−" + part(operand, POWER), SUM
        case ast.Call(ast.Name("sqrt"), [inner]):
            return notation.root.format(part(inner)), ATOM
        case ast.Call(ast.Name("abs"), [inner]):
            return notation.size.format(part(inner)), ATOM
        case ast.Call(ast.Name(function), arguments):
            inside = notation.parentheses.format(", ".join(map(part, arguments)))
            return notation.word.format(function) + inside, ATOM
        case ast.BinOp(left, ast.Pow(), right):
            return notation.power.format(part(left, ATOM), part(right)), POWER
        case ast.BinOp(
            ast.Name() | ast.Constant() as left, ast.Div(), ast.Name() | ast.Constant() as right
        ):
            return part(left) + notation.slash + part(
                right
            ), QUOTIENT  # which saves a line's height
        case ast.BinOp(left, ast.Div(), right):
            return notation.fraction.format(part(left), part(right)), POWER
        case ast.BinOp(left, ast.Mult(), right):
            is_a_symbol = re.match(r"(?!min|max|sqrt)[A-Za-z]", ast.unparse(right))
            sign = notation.beside if is_a_symbol else " × "
            return part(left, PRODUCT) + sign + part(right, PRODUCT), PRODUCT
        case ast.BinOp(left, operator, right):
            sign = " + " if isinstance(operator, ast.Add) else " − "
            return part(left) + sign + part(right, QUOTIENT), SUM
    raise TypeError(f"cannot set {ast.unparse(node)}")
