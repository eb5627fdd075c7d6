"""Reads all the [[load]] sections of a connection file, with their warnings and guesses."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tablegen.files.texts import Texts
from tablegen.files.toml import Document
from tablegen.inputs import basis
from tablegen.inputs.guesses import Guess
from tablegen.inputs.loads.cases import FromASheet, Loads, Typed
from tablegen.inputs.loads.guesses import (
    bare_moments,
    negative_shears,
    relieving_moments,
    small_arms,
)
from tablegen.inputs.loads.section import OF_A_FILE, SIZES, LoadSection
from tablegen.inputs.loads.typed import Target, likely_mistakes, typed_load
from tablegen.model import limits
from tablegen.model.errors import FieldError, InputError, about

DEFAULT_CASE = "1"


def read_loads(document: Document, sections: Sequence[LoadSection] | None, target: Target) -> Loads:
    if sections is None:
        raise InputError(f"{document.name}: give one or more [[load]] sections.")
    parts: list[Typed | FromASheet] = []
    cautions: list[str] = []
    notes: list[str] = []
    guesses: list[Guess[Loads]] = []
    named = any(section.case or section.file for section in sections)
    count, spellings, sized = 0, dict[str, str](), True
    for i, section in enumerate(sections):
        with document.at("load", i):
            if section.file:
                from tablegen.inputs.loads import from_a_file  # it is slow to import

                schedule, taken, request = from_a_file.schedule_of(document, section, target)
                parts.append(from_a_file.from_a_sheet(schedule, taken))
                cautions += from_a_file.cautions_of(schedule, taken, request, target, section.file)
                notes += from_a_file.notes_of(schedule, taken, request)
                guesses += [from_a_file.about_a_sheet(g, i, section.file) for g in schedule.guesses]
            else:
                if named and not section.case:
                    raise FieldError(
                        "other loads name a case, and this one does not. Give it a case.", "case"
                    )
                if key := section.first_given(*OF_A_FILE - {"ex"}):
                    raise FieldError(
                        f"`{key}` is for a load with `file`. Remove it, or add `file`.", key
                    )
                sized = bool(section.given(SIZES))
                if not sized and len(sections) > 1:
                    raise FieldError(
                        "this load has no size. Give its force.",
                        "shear" if target.has_own_arm else "p",
                    )
                parts.append(Typed((section.case or DEFAULT_CASE).strip(), section))
                doubts = likely_mistakes(section, typed_load(section, target))
                cautions += [f"load {i + 1}: {text}" for text in doubts]
            for entry in parts[-1].entries(target):
                _refuse_lookalike(entry.case, spellings)
                count += 1
        if count > limits.LOADS:
            raise InputError(
                f"{document.name}: there are over {limits.LOADS:,} loads. Split them, or give "
                "`mark`."
            )
    guesses += bare_moments(sections, target.units)
    guesses += negative_shears(sections)
    loads = Loads(tuple(parts), target, sized, notes=tuple(dict.fromkeys(notes)))
    guesses += [*small_arms(loads), *relieving_moments(loads)]
    if not loads.acting:
        first = sections[0].first_given(*SIZES) or ("shear" if target.has_own_arm else "p")
        with document.at("load"):
            raise FieldError("the load is zero. Give a force or a moment.", 0, first)
    cautions += _of_the_typed_cases(document, loads)
    return replace(loads, cautions=tuple(dict.fromkeys(cautions)), guesses=tuple(guesses))


def _of_the_typed_cases(document: Document, loads: Loads) -> list[str]:
    """Checks the names of the cases as a schedule's are checked, where some of them are typed."""
    typed = {part.case: i for i, part in enumerate(loads.parts) if isinstance(part, Typed)}
    names = list(loads.acting)
    is_typed = np.array([name in typed for name in names])
    cases = basis.Cases(
        Texts(names, np.arange(len(names))),
        np.zeros(len(names), int),
        np.array([load.size for load in loads.acting.values()]),
        lambda i: f"load {typed[names[i]] + 1}" if is_typed[i] else "the file",
    )
    stated = [*basis.in_the_names(cases), *basis.in_the_kinds(cases, np.zeros_like(is_typed))]
    with document.at("load"), about(next(iter(typed.values()), 0), "case"):
        return basis.against(stated, loads.target.design, is_typed)


def _refuse_lookalike(case: str, spellings: dict[str, str]) -> None:
    """Refuses two cases that differ only in capitals or spaces: their loads would not add up."""
    if (other := spellings.setdefault(" ".join(case.casefold().split()), case)) != case:
        raise FieldError(
            f"the cases '{other}' and '{case}' differ only in capitals or spaces. Spell them "
            "alike.",
            "case",
        )
