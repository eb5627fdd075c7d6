"""Reads a whole connection with its bolts and loads, and rates it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np
from pydantic import create_model

from tablegen.aisc.clause import Working, greatest
from tablegen.beam_ends.joint import Joint
from tablegen.beam_ends.keys import BEAM, BeamSection
from tablegen.beam_ends.kinds import WHOLE_KINDS
from tablegen.beam_ends.whole import WholeJoint, WholeKind, WholeWording
from tablegen.connection.bolt_group import bolts_of_a_whole, refuse_flags_of_a_group
from tablegen.connection.connection import Connection
from tablegen.connection.grips import Grip, Rule, grips_on
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.loads.cases import Loads
from tablegen.inputs.loads.reader import read_loads
from tablegen.inputs.loads.typed import Target
from tablegen.inputs.whole_connections import E
from tablegen.model.errors import FieldError, quoted
from tablegen.model.numbers import Array
from tablegen.model.solution import AT_CAPACITY
from tablegen.model.verdict import Caution, Question, applying
from tablegen.model.wording import some_of
from tablegen.rating.guesses import Guess, small_arm
from tablegen.rating.rating import Rating


@dataclass(frozen=True, eq=False, kw_only=True)
class WholeConnection(Connection):
    KIND: ClassVar[WholeKind]
    GOES_WITH, MAY_STAND_ALONE = "bolts", True

    joint: WholeJoint
    loads: Loads

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given, units = getattr(file, cls.KEY), common["units"]
        bolt, grid = bolts_of_a_whole(file, document, cls.KEY)
        with document.at(cls.KEY):
            detail = given.detail(grid, units)
            place = given.e if cls.KIND.place == "e" else given.beam.beam(units)
            joint = cls.KIND.joint(detail, bolt if detail.bolts else None, place, file.design)
            joint.refuse_impossible()
            if obstacle := joint.obstacle:
                keys = obstacle.key.split(".")
                fix = "" if detail.lacks_its_girder else f" Change `{keys[0]}` or `beam`."
                raise FieldError(f"{obstacle.text}.{fix}", *keys)
        loads = read_loads(document, file.load, Target(units, file.design, (0, 0), 1, None, True))
        cautions = *loads.cautions, *_other_beams(loads, joint)
        connection = cls(joint=joint, loads=loads, cautions=cautions, notes=loads.notes, **common)
        connection = connection.in_the_worse_senses()
        with document.at("load"):
            applying(connection.rating.cautions)  # for its refusals
        return connection

    @cached_property
    def words(self) -> WholeWording[Any]:
        return self.KIND.wording(self.joint)

    @property
    def scope(self) -> str:
        return self.words.scope()

    @property
    def rating_cautions(self) -> Iterable[Caution]:
        return self.rating.cautions

    @property
    def lacks_strength(self) -> bool:
        return bool(self.strength_ratios.max() > AT_CAPACITY)

    def in_the_worse_senses(self) -> Self:
        loads = self.loads.in_the_worse_senses(lambda loads: replace(self, loads=loads).ratios)
        return replace(self, loads=loads)

    def asked(self, method: str | None, interaction: bool) -> Self:
        refuse_flags_of_a_group(method, interaction, self.KEY)
        return self

    def _as_rated(self, *cases: str) -> Array:
        loads = (self.loads.cases[case] for case in cases)
        return np.array([(load.px, load.py, load.m) for load in loads]).T

    @cached_property
    def rating(self) -> Rating:
        return self.joint.rate(self._as_rated(*self.loads.acting))

    @cached_property
    def ratios(self) -> dict[str, float]:
        """Demand over capacity in each case."""
        ratios = self.rating.ratio.tolist() if self.loads.acting else []
        return dict.fromkeys(self.loads.cases, 0.0) | dict(
            zip(self.loads.acting, ratios, strict=True)
        )

    @cached_property
    def strength_ratios(self) -> Array:
        """Demand over capacity in each case, by strength alone: a lack of ductility is ignored."""
        flaw = self.joint.flaw
        checks = (check for check in self.rating.checks if not flaw or check.limit != flaw.limit)
        return np.asarray(greatest(*(check.ratio for check in checks)))

    @property
    def governing(self) -> str:
        return self.chosen_case or list(self.loads.acting)[self.strength_ratios.argmax()]

    @property
    def case_ratios(self) -> dict[str, float]:
        return {name: self.ratios[name] for name in self.loads.acting}

    def grips(self) -> list[Grip]:
        """Lets a bracket's load be moved, and an uncoped beam's be turned."""
        if not isinstance(self.joint, Joint):
            return [Grip("move", (self.KEY, "e"), (Rule(self._e, per_x=1, least=0),))]
        grips = [] if self.joint.cope else grips_on(self.loads, self.governing)
        return [grip for grip in grips if grip.handle == "turn"]

    @property
    def dcr(self) -> float:
        return self.ratios[self.governing] if self.chosen_case else max(self.ratios.values())

    def work(self, paper: Working) -> Rating:
        return self.joint.rate(self._as_rated(self.governing), paper)

    def guesses(self) -> Iterator[Guess[Self]]:
        yield from (guess.about("loads") for guess in self.loads.guesses)
        yield from (guess.about("joint") for guess in self.joint.guesses)
        yield from small_arm("e", f.bare(self._e), self.units, _with_e)

    @property
    def _e(self) -> float:
        """A bracket plate's e. It is 0 at a beam's end."""
        return getattr(self.joint, "e", 0)


def _with_e(connection: Any, e: float) -> Any:
    return replace(connection, joint=replace(connection.joint, e=e))


def _connection_class(kind: WholeKind) -> type[WholeConnection]:
    places: dict[str, Any] = {"beam": (BeamSection, f.needed(*BEAM)), "e": (f.Length, f.needed(*E))}
    place: dict[str, Any] = {kind.place: places[kind.place]}
    section = create_model("OneConnection", __base__=kind.keys, **place)
    attributes = {"KIND": kind, "KEY": kind.key, "SECTION": section}
    return type(f"{kind.key.title().replace('_', '')}Connection", (WholeConnection,), attributes)


CONNECTIONS = {kind: _connection_class(kind) for kind in WHOLE_KINDS}


def _other_beams(loads: Loads, joint: WholeJoint) -> Iterator[Question]:
    """Asks where a file of loads gives the beam another size, or a cope that it lacks."""
    if not isinstance(joint, Joint):
        return
    beam, units = joint.beam, joint.units
    if others := [quoted(size) for size in loads.sizes if size and not beam.goes_by(size, units)]:
        yield Question(
            f"the file has loads on {some_of(others)}, and they are checked on a {beam.name}.",
            "beam",
            answer=f"Give the {joint.NOUN} that `beam`, or give the load its `mark`.",
        )
    if set(loads.copes) - {"", "none", joint.cope.sides if joint.cope else ""}:
        yield Question(
            f"the file has loads on a beam with a cope that this {joint.NOUN} does not have.",
            "cope",
            answer="Give it that `cope`, or give the load its `mark`.",
        )
