"""Whether loads are for LRFD or for ASD, and whether they are combined. It serves every command."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from tablegen.files.headings import heading
from tablegen.files.sheet import Codes
from tablegen.files.texts import Texts, any_in_group
from tablegen.inputs.advice import combinations
from tablegen.inputs.load_guesses import OtherReading, service_loads
from tablegen.model.errors import InputError, quoted
from tablegen.model.verdict import Caution, Note, Question
from tablegen.model.wording import some_of
from tablegen.rating.forces import Forces
from tablegen.rating.guesses import Guess
from tablegen.rating.rating import Mask

BASIS_WORDS = frozenset("asd lrfd service unfactored factored ultimate working".split())
_WORDS = {
    "ASD": "asd|sls|service|unfactored|working|allowable|nominal|characteristic",
    "LRFD": "lrfd|uls|factored|ultimate",
}
_IN_A_TITLE = {
    "ASD": r"\b(asd|sls)\b|unfactored|\bworking (loads?|stress)|\bservice(?! *[^\W\d])"
    r"|service.(l[eo]|rea|shear|wind)|\ballowable (stress|strength) (design|level|load)"
    r"|\b(allowable|nominal|characteristic) (load|reaction)"
    r"|(?<![\w.])(?<!\d )(1\.0 ?)?(s?dl?|dead)( loads?)? ?(\+|plus) ?(1\.0 ?)?(ll?|live)\b",
    "LRFD": r"\blrfd\b|(?<!un)factored|\bultimate",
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
_OF_ASD = re.compile(
    r"(?<![\d.,])0?[.,]((60?|45) ?[*x]? ?[wd]|(70?|525) ?[*x]? ?e|75 ?[*x]? ?[l(])"
)
_A_SUM = re.compile(r"(?<![a-z])(s?dl?|g) ?[+&]|\+ ?[\d.,]* ?[dgl](?![a-z])")  # as in "Roof D+L"
_NOT_FACTORED = re.compile(r"\b(un|non|not( yet)?|to be)[- ]?factored|\bno load factors?")
_ONE_CASE = re.compile(
    rf"\b({_KINDS['dead']}|{_KINDS['live']})( loads?)? (reactions|case|only)\b"
    r"|\b(dead|live|snow) loads?( \(\w+\))?\W*$|(^|load case\W+| - |\()(dead|live|s?dl|ll)\W*$"
)
_ENDS_IN_A_CASE = re.compile(
    rf"(?i)(.*?)[ _-]*(?<![a-z])((?:{'|'.join((*_KINDS.values(), *_WORDS.values()))})(?: loads?)?"
    r"|[\d.]*(?:s?dl?|g)(?: ?\+ ?[\d.]*[a-z]{1,2})+)"
)


@dataclass(frozen=True, eq=False, kw_only=True)
class Basis(Caution):
    """Words in a file, with their place, which say that some loads are for one design method."""

    design: str
    doubt: str = ""  # why they only suggest it, if they do
    or_else: str = ""  # another way out, if the loads are of the wrong method


def _plainly(text: str) -> str:
    """Spells text in lowercase, with "un-factored" and "not factored" as "unfactored"."""
    return _NOT_FACTORED.sub("unfactored", text.lower().replace("_", " "))


def _names(design: str, text: str) -> bool:
    return bool(re.search(f"(?<![a-z])({_WORDS[design]})(?![a-z])", _plainly(text)))


def story_and_case(sheet: str) -> tuple[str, str]:
    """Splits a sheet's name such as "Level 2 Dead". Most names have no case."""
    match = _ENDS_IN_A_CASE.fullmatch(sheet.strip())
    return (match[1], match[2]) if match else (sheet, "")


def in_a_heading(place: str, title: str, rows: Mask, is_a_symbol: bool) -> Iterator[Basis]:
    """Looks for a word or a symbol, such as Va, in the heading of a column of loads."""
    words = [heading(title).name, *re.findall("[a-z]+", title.lower())]
    said = f"{place}: {quoted(title)}"
    for design, letter in ("ASD", "a"), ("LRFD", "u"):
        has_its_symbol = any(re.fullmatch(f"[pvrnhtm]{letter}", word) for word in words)
        if _names(design, title) or (is_a_symbol and has_its_symbol):  # RA beside RB is an end
            yield Basis(said, where=rows, design=design)
            return
    if len(_kinds_in(title)) > 1 and not is_factored(title):
        yield Basis(said, where=rows, design="ASD", doubt="has no load factor over 1")


def in_titles(lines: Iterable[tuple[str, str]], rows: Mask) -> Iterator[Caution]:
    """Looks through titles and notes. A line such as "LRFD or ASD" says nothing."""
    first, seen = dict[str, str](), set[str]()
    for place, line in lines:
        designs = [d for d, words in _IN_A_TITLE.items() if re.search(words, _plainly(line))]
        seen.update(designs)
        is_combined = is_factored(line) and len(_kinds_in(line)) > 1
        if _ONE_CASE.search(line.strip().lower()) and rows.any() and not is_combined:
            text = f"{place}: {quoted(line)} names a load case, whose loads are not combined."
            answer = f"Give one table, with a column Case, and {combinations(())}. "
            answer += "Or, if the loads are combined already, reword it."
            yield Question(text, "combinations", rows, answer=answer)
        if len(designs) == 1 or "unfactored" in _plainly(line):
            first.setdefault(designs[0], f"{place}: {quoted(line)}")
    doubt = "speaks of ASD loads, as other words do of LRFD" if len(seen) > 1 else ""
    yield from (Basis(said, where=rows, design=d, doubt=doubt) for d, said in first.items())


def in_a_column(title: str, cells: Texts, place: Callable[[int], str]) -> Iterator[Basis]:
    """Looks for a method's name in a column's cells, or for a no under "Factored?"."""
    for design, words in _WORDS.items():
        pattern = rf"{design.lower()}\b.*|({words})( loads?| level)?"
        if design == "ASD" and heading(title).name in ("factored", "isfactored"):
            pattern += "|no|n|false"
        if (rows := cells.where(lambda text: re.fullmatch(pattern, _plainly(text)))).any():  # noqa: B023
            yield Basis(_first(cells, rows, place), where=rows, design=design)


def _first(names: Texts, rows: Mask, place: Callable[[int], str]) -> str:
    return f"{place(int(rows.argmax()))}: {quoted(names(int(rows.argmax())))}"


def _kinds_in(name: str, letters_count: bool = False) -> set[str]:
    """Gives the kinds of load that a case names. A lone D counts only if `letters_count`."""
    text = re.sub("self[ -]", "self", _NUMBERED.sub("", _plainly(name)))
    is_one_term = re.fullmatch(r"([12][.,]\d+ ?)?[a-z]{1,2}", text)
    has_letters = _A_SUM.search(text) or (is_one_term and (letters_count or is_factored(text)))
    spellings = {
        k: f"{words}|{_LETTERS[k]}" if has_letters else words for k, words in _KINDS.items()
    }
    words = re.findall("[a-z]+", text)
    return {k for k in _KINDS if any(re.fullmatch(spellings[k], word) for word in words)}


def is_factored(name: str) -> bool:
    return bool(_A_FACTOR.search(_plainly(name)) or _names("LRFD", name))


def in_the_cases(
    names: Texts, marks: Codes, place: Callable[[int], str], are_parts: Mask | None
) -> Iterator[Caution]:
    """Judges each load by the name of its own case.

    `are_parts` marks those that a program calls load cases, and not combinations. It is None if
    combinations were applied, since each case that those leave out has then been named.
    """
    by_letter = {name.casefold() for name in names.names}
    letters_count = "d" in by_letter and not by_letter & {"a", "b", "c"}
    kinds = {name: _kinds_in(name, letters_count) for name in names.names}
    factored, singles = names.where(is_factored), names.where(lambda name: len(kinds[name]) == 1)
    if any(len(of_a_case) > 1 for of_a_case in kinds.values()):
        singles &= ~factored  # then 1.4D is a combination like the others
    alone = set[str]().union(*(kinds[name] for name in names.at(singles).tidy().names))
    is_all_dead = all(kind == {"dead"} for kind in kinds.values()) and not factored.any()
    parts = singles & ((len(alone) > 1 and "dead" in alone) or is_all_dead)
    if are_parts is not None and (parts := parts | (are_parts & ~factored)).any():
        cases = names.at(parts).tidy().names
        listed, example = list(map(quoted, cases)), combinations(cases)
        text = f"the cases {some_of(listed)} are each checked alone, and are not combined."
        if not listed[1:]:
            text = f"the case {listed[0]} is checked alone, and is not factored."
        answer = f"Give each load combination as a case; or, for a file, give {example}."
        yield Question(text, "combinations", parts, answer=answer)
    service = names.where(lambda name: _names("ASD", name) and not _A_FACTOR.search(name.lower()))
    is_a_place = names.where(lambda name: re.search("service (?!l[eo]|rea)[a-z]{4}", name.lower()))
    only_service = service & ~any_in_group(marks, ~service) & ~is_a_place
    # Wind or an earthquake alone is at strength level, and has no factor.
    unfactored = names.where(lambda name: kinds[name] - {"lateral"}) & ~factored & ~parts
    of_asd = names.where(lambda name: _OF_ASD.search(_plainly(name)) and not _names("LRFD", name))
    for rows, design, doubt in (
        (only_service, "ASD", ""),
        (service & ~only_service, "ASD", "is named as a service load"),
        (of_asd & ~service, "ASD", "has the factors of ASD"),
        (unfactored & ~service & ~of_asd, "ASD", "has no load factor over 1"),
        (names.where(lambda name: _names("LRFD", name)), "LRFD", ""),
    ):
        if rows.any():
            yield Basis(_first(names, rows, place), where=rows, design=design, doubt=doubt)


class Doubts(NamedTuple):
    """What is asked outright of some loads, and what is rated both ways."""

    cautions: list[Caution]
    guesses: list[Guess[Forces]]


def against(of_the_loads: Iterable[Caution], design: str | None, rows: Mask) -> Doubts:
    """Sorts what was said of some loads, now that the design method of these `rows` is known.

    ASD loads on LRFD strengths could pass at 1.5 times the true capacity. So they are refused; or
    where the words leave a doubt, rated both ways. The reverse only wastes bolts, and is a note.
    """
    doubts, wasteful = Doubts([], []), []
    for said in of_the_loads:
        if isinstance(said, OtherReading):
            doubts.guesses.extend([said.guess(rows)] if said.design in (None, design) else [])
        elif not isinstance(said, Basis):
            doubts.cautions.append(said)
        elif design in (None, said.design) or not (where := said.where & rows).any():
            continue
        elif said.design == "LRFD":
            wasteful.append(f"{said.text} marks factored loads, and the strengths are for ASD.")
        elif said.doubt:
            settle = 'Use `design = "ASD"`; or, if it is factored, reword it to say "factored"'
            assumed = f"{said.text} {said.doubt}, and is taken as factored"
            doubts.guesses.append(service_loads(assumed, settle, where))
        else:
            raise InputError(
                f"{said.text} marks service loads, for ASD, and the strengths are for LRFD. Use "
                'design = "ASD"; or factor them, with combinations; or, if they are factored, '
                f"change those words.{said.or_else}"
            )
    doubts.cautions.extend(Note(f"{text} That is safe.") for text in wasteful[:1])
    return doubts
