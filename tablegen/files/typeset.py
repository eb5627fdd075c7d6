"""A line's symbols and arithmetic as HTML, with subscripts, fractions and Greek letters."""

import ast
import re

from markupsafe import Markup, escape

from tablegen.model.numbers import plain

GREEK = {
    "phi": "φ", "Omega": "Ω", "mu": "μ", "delta": "δ", "rho": "ρ", "alpha": "α", "beta": "β",
    "lam": "λ", "Sigma": "Σ", "pi": "π",
}  # fmt: skip
SUM, PRODUCT, POWER, ATOM = range(4)  # how tightly each binds


def symbol(name: str) -> Markup:
    prime = "′" if name.endswith("_prime") else ""
    letter, _, below = name.removesuffix("_prime").partition("_")
    if name == "Sigma_y2":
        return Markup("Σ<i>y</i><sup>2</sup>")
    shown = GREEK.get(letter) or (letter if len(letter) > 2 else Markup("<i>{}</i>").format(letter))
    return escape(shown) + prime + (Markup("<sub>{}</sub>").format(below) if below else "")


def words(text: object) -> Markup:
    """Escapes a text, and sets the powers of its units and its signs of multiplication."""
    safe = re.sub(r"\b(in\.|mm)\^(\d)", r"\1<sup>\2</sup>", str(escape(text)))
    return Markup(re.sub(r"^Load x ", "Load × ", safe))


def arithmetic(text: str) -> Markup:
    return _set(ast.parse(text, mode="eval").body, SUM)


def _set(node: ast.expr, least_binding: int) -> Markup:
    """Sets an expression, in parentheses if it binds less tightly than its place needs."""
    html, binding = _bare(node)
    return Markup("({})").format(html) if binding < least_binding else html


def _bare(node: ast.expr) -> tuple[Markup, int]:
    match node:
        case ast.Name(name):
            return symbol(name), ATOM
        case ast.Constant(int(value) | float(value)):
            return escape(plain(value, 15)), ATOM
        case ast.UnaryOp(_, operand):
            return "−" + _set(operand, POWER), SUM
        case ast.Call(ast.Name("sqrt"), [inner]):
            return Markup('<span class="root">√<span>{}</span></span>').format(
                _set(inner, SUM)
            ), ATOM
        case ast.Call(ast.Name("abs"), [inner]):
            return Markup("|{}|").format(_set(inner, SUM)), ATOM
        case ast.Call(ast.Name(function), arguments):
            return function + Markup("({})").format(
                Markup(", ").join(_set(one, SUM) for one in arguments)
            ), ATOM
        case ast.BinOp(left, ast.Pow(), right):
            return _set(left, ATOM) + Markup("<sup>{}</sup>").format(_set(right, SUM)), POWER
        case ast.BinOp(left, ast.Div(), right):
            fraction = Markup('<span class="over"><span>{}</span><span>{}</span></span>')
            return fraction.format(_set(left, SUM), _set(right, SUM)), POWER
        case ast.BinOp(left, ast.Mult(), right):
            starts_with_a_letter = isinstance(right, ast.Name) or ast.unparse(right)[0].isalpha()
            is_in_symbols = starts_with_a_letter and not ast.unparse(right).startswith(
                ("min", "max", "sqrt")
            )
            return _set(left, PRODUCT) + ("\u2009" if is_in_symbols else " × ") + _set(
                right, PRODUCT
            ), PRODUCT
        case ast.BinOp(left, operator, right):
            sign = " + " if isinstance(operator, ast.Add) else " − "
            return _set(left, SUM) + sign + _set(right, PRODUCT), SUM
    raise TypeError(f"cannot set {ast.unparse(node)}")
