"""Reads all the [[load]] sections of a connection file, with their questions and guesses."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from tablegen.files.texts import Texts
from tablegen.files.toml import Document
from tablegen.inputs import basis
from tablegen.inputs.load_guesses import GivenLoads, among_others
from tablegen.inputs.loads.cases import LoadName, LoadPart, Loads
from tablegen.inputs.loads.section import OF_A_FILE, SIZES, LoadSection
from tablegen.inputs.loads.typed import Target, TypedOrigin, typed_row
from tablegen.model import limits
from tablegen.model.errors import FieldError, InputError, about
from tablegen.model.wording import some_of
from tablegen.rating.forces import Forces
from tablegen.rating.guesses import Guess

DEFAULT_CASE = "1"


def read_loads(document: Document, sections: Sequence[LoadSection] | None, target: Target) -> Loads:
    if sections is None:
        raise InputError(f"{document.name}: give one or more [[load]] sections.")
    parts = list(_parts(document, sections, target))
    firsts = np.cumsum([0, *(len(part.names) for part in parts)]).tolist()
    loads = Loads(
        Forces.joined([part.forces for part in parts]),
        [name for part in parts for name in part.names],
        target,
        typed={firsts[i]: (i, section) for i, section in enumerate(sections) if not section.file},
        sizes=tuple(size for part in parts for size in part.sizes),
        copes=tuple(cope for part in parts for cope in part.copes),
        sized=all(section.file or section.given(SIZES) for section in sections),
    )
    if not loads.acting:
        first = sections[0].first_given(*SIZES) or ("shear" if target.has_own_arm else "p")
        with document.at("load"):
            raise FieldError("the load is zero. Give a force or a moment.", 0, first)

    cautions, guesses = _design_doubts(document, loads, parts, firsts)
    origins = [origin for part in parts for origin in part.origins]
    starts = np.cumsum([0, *(len(part.origins) for part in parts)])
    places = np.hstack([part.places + start for part, start in zip(parts, starts, strict=False)])
    cases = np.unique([cases[0] for cases in loads.cases_of_rows], return_inverse=True)[1]
    given = GivenLoads(loads.forces, origins, places, cases, target.units)
    guesses += given.guesses(target.has_own_arm)
    return replace(
        loads,
        cautions=tuple(cautions),
        notes=tuple(dict.fromkeys([*chain(*(part.notes for part in parts)), *_sums(loads)])),
        guesses=(*(guess.about("forces") for guess in guesses), *_unnamed_cases(sections)),
    )


def _parts(
    document: Document, sections: Sequence[LoadSection], target: Target
) -> Iterator[LoadPart]:
    count, spellings = 0, dict[str, str]()
    are_named = any(section.case or section.file for section in sections)
    for i, section in enumerate(sections):
        with document.at("load", i):
            if section.file:
                from tablegen.inputs.loads.from_a_file import loads_in_a_file  # slow to import

                part = loads_in_a_file(document, section, target)
            else:
                _refuse_incomplete(section, are_named, len(sections), target)
                name = LoadName((section.case or DEFAULT_CASE).strip())
                part = LoadPart(
                    typed_row(section, target), [name], [TypedOrigin(i, section)], np.zeros(1, int)
                )
            for name in part.names:
                _refuse_lookalike(name.case, spellings)
        if (count := count + len(part.names)) > limits.LOADS:
            raise InputError(
                f"{document.name}: there are over {limits.LOADS:,} loads. Split them, or give "
                "`mark`."
            )
        yield part


def _refuse_incomplete(section: LoadSection, are_named: bool, count: int, target: Target) -> None:
    if are_named and not section.case:
        raise FieldError("other loads name a case, and this one does not. Give it a case.", "case")
    if key := section.first_given(*OF_A_FILE - {"ex"}):
        raise FieldError(f"`{key}` is for a load with `file`. Remove it, or add `file`.", key)
    if count > 1 and not section.given(SIZES):
        key = "shear" if target.has_own_arm else "p"
        raise FieldError("this load has no size. Give its force.", key)


def _design_doubts(
    document: Document, loads: Loads, parts: Sequence[LoadPart], firsts: Sequence[int]
) -> basis.Doubts:
    """Compares the file's design method with what its sheets and its cases' names say."""
    count, design = len(loads.names), loads.target.design
    is_typed = np.isin(np.arange(count), list(loads.typed))
    names = [cases[0] if is_typed[row] else "" for row, cases in enumerate(loads.cases_of_rows)]
    acts = np.array([loads.cases[cases[0]].size > 0 for cases in loads.cases_of_rows])
    stated = basis.in_the_cases(
        Texts(names, np.arange(count)).tidy(),
        np.zeros(count, int),
        lambda row: f"load {loads.typed[row][0] + 1}",
        np.zeros_like(is_typed),
    )
    first_typed = next((place for place, _ in loads.typed.values()), 0)
    with document.at("load"), about(first_typed, "case"):
        doubts = basis.against(stated, design, is_typed & acts)
    for i, part in enumerate(parts):
        with document.at("load", i):
            stated = among_others(part.cautions, firsts[i], count - firsts[i + 1])
            cautions, guesses = basis.against(stated, design, ~is_typed)
        doubts = basis.Doubts(doubts.cautions + cautions, doubts.guesses + guesses)
    return doubts


def _sums(loads: Loads) -> Iterator[str]:
    """Says which typed loads are added together."""
    numbers = defaultdict(list)
    for row, (place, _) in loads.typed.items():
        numbers[loads.names[row].case].append(str(place + 1))
    for case, added in numbers.items():
        if added[1:]:
            yield f"Loads {some_of(added)} are added together, as case {case}."


def _unnamed_cases(sections: Sequence[LoadSection]) -> Iterator[Guess[Loads]]:
    """Doubts that loads with no case act together, since one may cancel another."""
    if sections[1:] and not any(section.case or section.file for section in sections):
        apart = [LoadName(str(i + 1)) for i in range(len(sections))]
        yield Guess(
            "the loads name no `case`, so they are added together",
            "each acts alone",
            "Give each its `case`: the same one, if they act together",
            lambda loads: replace(loads, names=apart),
            "load.0.case",
        )


def _refuse_lookalike(case: str, spellings: dict[str, str]) -> None:
    """Refuses two cases that differ only in capitals or spaces: their loads would not add up."""
    if (other := spellings.setdefault(" ".join(case.casefold().split()), case)) != case:
        raise FieldError(
            f"the cases '{other}' and '{case}' differ only in capitals or spaces. Spell them "
            "alike.",
            "case",
        )
