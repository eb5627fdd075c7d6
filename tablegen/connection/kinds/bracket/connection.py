"""Reads a [bracket] with its bolts, and rates it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from tablegen.aisc.clause import Working
from tablegen.connection.bolt_group import read_bolt_group
from tablegen.connection.connection import Connection
from tablegen.connection.grips import Grip, Rule
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.bolts import FlangeSection
from tablegen.model.errors import FieldError, InputError
from tablegen.model.verdict import Caution, Question
from tablegen.rating import guesses
from tablegen.rating.brackets.joint import BracketJoint
from tablegen.rating.brackets.rate import BracketRating
from tablegen.rating.brackets.solution import (
    BracketSolution,
    check_load,
    rate_one_load,
    solution_of,
)
from tablegen.rating.brackets.worked import work_bracket
from tablegen.rating.guesses import Guess
from tablegen.rating.rating import Rating


class BracketSection(FlangeSection):
    p: f.Force = f.needed("Load, P", "Downward.")
    e: f.Length | None = f.optional("Eccentricity, e", "From the faying surface to the load.")


@dataclass(frozen=True, eq=False, kw_only=True)
class BracketConnection(Connection):
    KEY, SECTION, GOES_WITH = "bracket", BracketSection, "bolts"

    joint: BracketJoint
    p: float
    e: float

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given: BracketSection = file.bracket
        with document.at():
            if "weld" in file.model_fields_set:
                raise InputError(
                    "a [bracket] is bolted. For a welded one, remove it, and give a [[load]] "
                    "its distance out from the support: at = [x, y, z]."
                )
            if file.load or not file.bolts:
                raise InputError("a [bracket] goes with [bolts], and takes no [[load]].")
            if file.method:
                raise FieldError(
                    "a bracket takes no `method`. Choose with `case = 1 or 2` in [bracket].",
                    "method",
                )
        with document.at("bolts"):
            group, bolt, _, read = read_bolt_group(document, file.bolts, file.units, file.design)
        with document.at("bracket"):
            if bolt is None:
                raise FieldError(
                    "a bracket's bolts need a grade and a diameter, for their tension strength.",
                    "grade",
                )
            if given.e is None and given.p:
                raise FieldError("`e` is missing. Add it.", "e")
            check_load(given.p, given.e or 0, given.bracket())
            joint = BracketJoint(group, bolt, given.bracket(), file.design)
        cautions = list(read.cautions)
        if given.e and not given.p:
            text = "`e` is the arm of `p`, which is 0, so the pull is taken through the centroid."
            cautions.append(Question(text, "e", answer="If it acts there, remove `e`."))
        common |= {"cautions": tuple(cautions), "notes": read.notes}
        return cls(joint=joint, p=given.p, e=given.e or 0, **common)

    def guesses(self) -> Iterator[Guess[Self]]:
        yield from (guess.about("joint") for guess in guesses.bracket_guesses(self.joint))
        yield from guesses.small_arm("e", f.bare(self.e), self.units, lambda c, e: replace(c, e=e))

    @property
    def scope(self) -> str:
        return self.joint.scope

    @property
    def rating_cautions(self) -> Iterable[Caution]:
        return self.rating.cautions

    def grips(self) -> list[Grip]:
        return [Grip("move", (self.KEY, "e"), (Rule(self.e, per_x=1, least=0),))]

    def work(self, paper: Working) -> Rating:
        return work_bracket(self.joint, self.p, self.e, paper)

    def asked(self, method: str | None, interaction: bool) -> Self:
        if method or interaction:
            raise InputError(
                "--method and --interaction are for in-plane loads, not for a bracket."
            )
        return self

    @cached_property
    def rating(self) -> BracketRating:
        return rate_one_load(self.joint, self.p, self.e)

    @cached_property
    def solution(self) -> BracketSolution:
        return solution_of(self.joint, self.rating, self.p, self.e, self.verdict)

    @property
    def dcr(self) -> float:
        return float(self.rating.ratio[0])
