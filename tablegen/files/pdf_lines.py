"""A calculation's lines, as the data from which parts.typ sets them in a PDF."""

from collections.abc import Sequence
from typing import Any

from tablegen.files.typeset import TYPST, symbol_in, typst_pieces, with_powers
from tablegen.model.numbers import plain


def sections_data(sections: Sequence[tuple[str, Sequence[Any]]]) -> list[dict[str, Any]]:
    return [{"title": title, "lines": list(map(_line, entries))} for title, entries in sections]


def _line(line: Any) -> Any:
    """Gives a `Line`'s equation in pieces, between which it may be broken."""
    if isinstance(line, str):
        return line
    value, unit = plain(line.value), with_powers(line.unit)
    equation = [symbol_in(TYPST, line.symbol)]
    for step in dict.fromkeys((line.formula, line.numbers)):
        if step and step != value:
            first, *others = typst_pieces(step)
            equation += [f'"" = {first}', *others]
    equation.append(f'"" = {value.replace("-", "−")}' + (f' thick "{unit}"' if unit else ""))
    return {"equation": equation, "meaning": line.meaning, "source": line.source}
