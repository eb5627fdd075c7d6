"""Whether loads are for LRFD or for ASD, and whether they are combined. It serves every command."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from tablegen.files.headings import heading
from tablegen.files.sheet import Codes
from tablegen.files.texts import Texts, any_in_group
from tablegen.files.wording import some_of
from tablegen.inputs.advice import COMBINATIONS
from tablegen.inputs.forces import Forces
from tablegen.inputs.guesses import Guess
from tablegen.inputs.load_guesses import service_loads
from tablegen.model.errors import InputError, quoted
from tablegen.model.numbers import Array
from tablegen.model.verdict import Caution, Note, Question
from tablegen.rating.rating import Mask

BASIS_WORDS = frozenset("asd lrfd service unfactored factored ultimate working".split())
_IN_A_TITLE = {
    "ASD": re.compile(
        r"\b(asd|sls)\b|unfactored|\bworking (loads?|stress)|\bservice(?! *[^\W\d])"
        r"|service.(l[eo]|rea)|\ballowable (stress|strength) (design|level|load)"
    ),
    "LRFD": re.compile(r"\blrfd\b|(?<!un)factored|\bultimate"),
}
_IN_A_HEADING = {
    "ASD": re.compile("[pvrnhtm]a|asd|service|unfactored|working"),
    "LRFD": re.compile("[pvrnhtm]u|lrfd|factored|ultimate"),
}
_IN_A_CELL = {
    "ASD": re.compile(r"asd\b.*|sls|(service|unfactored|working|allowable)( loads?| level)?"),
    "LRFD": re.compile(r"lrfd\b.*|(factored|ultimate)( loads?| level)?"),
}
_IN_A_CASE = {
    "ASD": re.compile(r"(?<![a-z])(asd|service|unfactored|sls)(?![a-z])"),
    "LRFD": re.compile(r"(?<![a-z])(lrfd|factored|ultimate|uls)(?![a-z])"),
}


_KINDS = {
    "dead": "dead|self.?weight|superimposed|s?dl|gk",
    "live": "live|imposed|snow|ll|sl|qk",
    "lateral": "wind|seismic|earthquake|wl",
}
_LETTERS = {"dead": "s?d|g", "live": "[lsrq]|lr", "lateral": "[we]"}  # only beside one another
_NUMBERED = re.compile(r"^\w*\d+ ?[ :.] *(?=\D)")  # as in "1 DL" and "LC2: D+L"
# A factor over 1; or 0.9 on the dead load, which only LRFD has.
_A_FACTOR = re.compile(r"(?<![\d.,])(1[.,]0*[1-9]|2[.,]\d|0?[.,]90? ?[*x]? ?d|2 ?[*x]? ?[dlswe]\b)")
_A_SUM = re.compile(r"(?<![a-z])(s?dl?|g) ?[+&]|\+ ?[\d.,]* ?[dgl](?![a-z])")  # as in "Roof D+L"
_NOT_FACTORED = re.compile(r"\b(un|non|not( yet)?|to be)[- ]?factored")


def _plainly(text: str) -> str:
    """Spells text in lowercase, with "un-factored" and "not factored" as "unfactored"."""
    return _NOT_FACTORED.sub("unfactored", text.lower().replace("_", " "))


class Basis(NamedTuple):
    """A statement in a sheet that some loads are for one design method.

    `rows` marks those loads.
    """

    design: str
    said: str  # with their place
    rows: Mask
    or_else: str = ""  # another way out, if the loads are of the wrong method
    is_contradicted: bool = False  # by other words in the sheet
    is_a_hint: bool = False  # the words only suggest the method; or with no `design`, a lone case


class Cases(NamedTuple):
    """Some loads: each has the name of its case, the number of its mark, and a size."""

    names: Texts
    marks: Codes
    sizes: Array
    place: Callable[[int], str]

    def said(self, marked: Mask) -> str:
        first = int(marked.argmax())
        return f"{self.place(first)}: {quoted(self.names(first))}"


def in_a_heading(place: str, title: str, rows: Mask, is_a_symbol: bool) -> Iterator[Basis]:
    """Looks for a word or a symbol, such as Va, in the heading of a column of loads."""
    words = [heading(title).name, *re.findall("[a-z]+", _plainly(title))]
    words = [word for word in words if is_a_symbol or len(word) > 2]  # RA beside RB is an end
    for design, mark in _IN_A_HEADING.items():
        if any(map(mark.fullmatch, words)):
            yield Basis(design, f"{place}: {quoted(title)}", rows)
            return
    if len(_kinds_in(title)) > 1 and not is_factored(title):
        yield Basis("ASD", f"{place}: {quoted(title)}", rows, is_a_hint=True)


def in_titles(lines: Iterable[tuple[str, str]], rows: Mask) -> Iterator[Basis]:
    """Looks through titles and notes. A line such as "LRFD or ASD" says nothing."""
    first: dict[str, str] = {}
    is_mixed = False
    for place, line in lines:
        text = _plainly(line)
        designs = [design for design, words in _IN_A_TITLE.items() if words.search(text)]
        is_mixed |= len(designs) > 1
        if len(designs) == 1 or "unfactored" in text:
            first.setdefault(designs[0], f"{place}: {quoted(line)}")
    for design, said in first.items():
        yield Basis(design, said, rows, is_contradicted=is_mixed or len(first) > 1)


def in_a_column(title: str, cells: Texts, place: Callable[[int], str]) -> Iterator[Basis]:
    """Looks for a method's name in a column's cells, or for a no under "Factored?"."""
    asks = heading(title).name in ("factored", "isfactored")
    for design, words in _IN_A_CELL.items():
        is_stated = cells.where(lambda text: words.fullmatch(_plainly(text)))  # noqa: B023
        if asks and design == "ASD":
            is_stated |= cells.where(lambda text: text.lower() in ("no", "n", "false"))
        if is_stated.any():
            first = int(is_stated.argmax())
            yield Basis(design, f"{place(first)}: {quoted(cells(first))}", is_stated)


def in_the_names(cases: Cases) -> Iterator[Basis]:
    """Looks for a method in the names of cases. Service cases beside a mark's others do no harm."""
    for design, words in _IN_A_CASE.items():
        named = cases.names.where(lambda text: words.search(_plainly(text)))  # noqa: B023
        if design == "ASD" and named.any():
            named &= ~any_in_group(cases.marks, ~named)
        if named.any():
            yield Basis(design, cases.said(named), named)


def _kinds_in(name: str, letters_count: bool = False) -> set[str]:
    """Gives the kinds of load that a case names. A lone D counts only if `letters_count`."""
    text = re.sub("self[ -]", "self", _NUMBERED.sub("", _plainly(name)))
    words = re.findall("[a-z]+", text)
    is_one_term = re.fullmatch(
        r"([12][.,]\d+ ?)[a-z]{1,2}" if re.search(r"\d", text) else "[a-z]{1,2}", text
    )
    has_letters = _A_SUM.search(text) or (is_one_term and (letters_count or is_factored(text)))
    spellings = {
        kind: f"{full_words}|{_LETTERS[kind]}" if has_letters else full_words
        for kind, full_words in _KINDS.items()
    }
    return {
        kind
        for word in words
        for kind, spelling in spellings.items()
        if re.fullmatch(spelling, word)
    }


def is_factored(name: str) -> bool:
    return bool(_A_FACTOR.search(_plainly(name)) or _IN_A_CASE["LRFD"].search(_plainly(name)))


def in_the_kinds(cases: Cases, are_parts: Mask) -> Iterator[Basis]:
    """Looks for cases that name kinds of load, such as Dead or D+L, with no factor over 1.

    `are_parts` marks those that a program calls load cases, and not combinations.
    """
    names = cases.names
    by_letter = {name.casefold() for name in names.names}
    letters_count = "d" in by_letter and not by_letter & {"a", "b", "c"}
    kinds = {name: _kinds_in(name, letters_count) for name in names.names}
    singles = names.where(lambda name: len(kinds[name]) == 1)
    factored = names.where(is_factored)
    if any(
        len(has_the_kind) > 1 for has_the_kind in kinds.values()
    ):  # then 1.4D is a combination like the others
        singles &= ~factored
    alone = set[str]().union(*(kinds[name] for name in names.at(singles).tidy().names))
    is_all_dead = (
        all(has_the_kind == {"dead"} for has_the_kind in kinds.values()) and not factored.any()
    )
    parts = are_parts & ~factored
    if (len(alone) > 1 and "dead" in alone) or is_all_dead:
        parts |= singles
    if parts.any():
        yield Basis("", _checked_alone(names.at(parts).tidy().names), parts, is_a_hint=True)
        return
    # Wind or an earthquake alone is at strength level, and has no factor.
    unfactored = names.where(lambda name: kinds[name] - {"lateral"}) & ~factored
    unfactored &= ~names.where(lambda name: _IN_A_CASE["ASD"].search(_plainly(name)))
    others = np.zeros(cases.marks.max() + 1)
    np.maximum.at(others, cases.marks[~unfactored], cases.sizes[~unfactored])
    # Where a mark has another case that is a fifth greater, that is taken for the factored one.
    if (deciding := unfactored & (1.2 * cases.sizes > others[cases.marks])).any():
        others_too = names.at(deciding).tidy().names[1:]
        said = cases.said(deciding) + (
            f", like {some_of(list(map(quoted, others_too)))}," if others_too else ""
        )
        yield Basis("ASD", said, deciding, is_a_hint=True)


def _checked_alone(names: list[str]) -> str:
    if not names[1:]:
        return f"the case {quoted(names[0])} is checked alone, and is not factored."
    listed = some_of(list(map(quoted, names)))
    return f"the cases {listed} are each checked alone, and are not combined."


class Doubts(NamedTuple):
    """What comes of comparing the loads' design method with the strengths'."""

    cautions: list[Caution]
    guesses: list[Guess[Forces]]


def against(stated: Sequence[Basis], design: str | None, rows: Mask) -> Doubts:
    """Compares the design method that is stated for these `rows` with that of the strengths.

    ASD loads on LRFD strengths could pass at 1.5 times the true capacity. So they are refused; or
    where the words leave a doubt, rated both ways. The reverse only wastes bolts, and is a note.
    """
    doubts = Doubts([], [])
    for statement in stated:
        said, where = statement.said, statement.rows & rows
        if statement.design == design or not where.any() or (statement.design and not design):
            continue
        if not statement.design:
            answer = f"Give each load combination as a case; or, for a file, give {COMBINATIONS}."
            doubts.cautions.append(Question(said, "combinations", where, answer=answer))
        elif statement.design == "LRFD":
            text = f"{said} marks factored loads, and the strengths are for ASD. That is safe."
            doubts.cautions.extend([] if doubts.cautions else [Note(text)])
        elif statement.is_a_hint:
            said += " has no load factor over 1, and is taken as factored"
            settle = 'Use `design = "ASD"`; or, if it is factored, add "factored" to its name'
            doubts.guesses.append(service_loads(said, settle, np.flatnonzero(where)))
        elif statement.is_contradicted:
            said += " speaks of ASD loads, and other words of LRFD. They are taken as factored"
            settle = 'Use `design = "ASD"`; or, if they are factored, change those words'
            doubts.guesses.append(service_loads(said, settle, np.flatnonzero(where)))
        else:
            raise InputError(
                f"{said} marks service loads, for ASD, and the strengths are for LRFD. Use "
                'design = "ASD"; or factor them, with combinations; or, if they are factored, '
                f"change those words.{statement.or_else}"
            )
    return doubts
