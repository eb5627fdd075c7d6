"""Reads a connection at a beam's end with its bolts and loads, and rates it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np
from pydantic import create_model

from tablegen.aisc.clause import Working, greatest
from tablegen.beam_ends.joint import Joint
from tablegen.beam_ends.keys import BEAM, BeamSection
from tablegen.beam_ends.kind import BeamEnd
from tablegen.beam_ends.kinds import BEAM_ENDS
from tablegen.connection.bolt_group import bolts_of_a_whole, refuse_flags_of_a_group
from tablegen.connection.connection import Connection
from tablegen.connection.grips import Grip, grips_on
from tablegen.files.toml import Document
from tablegen.files.wording import some_of
from tablegen.inputs import fields as f
from tablegen.inputs.guesses import Guess
from tablegen.inputs.loads.cases import FromASheet, Loads
from tablegen.inputs.loads.reader import read_loads
from tablegen.inputs.loads.typed import Target
from tablegen.model.errors import FieldError, quoted
from tablegen.model.numbers import Array
from tablegen.rating.rating import Rating, warnings_among


@dataclass(frozen=True, eq=False, kw_only=True)
class BeamEndConnection(Connection):
    KIND: ClassVar[BeamEnd]
    GOES_WITH, MAY_STAND_ALONE = "bolts", True

    joint: Joint
    loads: Loads

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given, units = getattr(file, cls.KEY), common["units"]
        bolt, grid = bolts_of_a_whole(file, document, cls.KEY)
        with document.at(cls.KEY):
            detail = given.detail(grid, units)
            bolt = bolt if detail.bolts else None
            detail.refuse_impossible(bolt)
            joint = cls.KIND.joint(detail, bolt, given.beam.beam(units), file.design)
            if obstacle := joint.obstacle:
                keys = obstacle.key.split(".")
                fix = "" if detail.lacks_its_girder else f" Change `{keys[0]}` or `beam`."
                raise FieldError(f"{obstacle.text}.{fix}", *keys)
        loads = read_loads(document, file.load, Target(units, file.design, (0, 0), 1, None, True))
        connection = cls(joint=joint, loads=loads, notes=loads.notes, **common)
        connection = connection.in_the_worse_senses()
        with document.at("load"):
            cautions = [*joint.cautions(), *warnings_among(connection.rating.cautions)]
        cautions += _of_other_beams(loads, joint)
        if half_of := joint.shallow_of:
            whole = (
                f"the beam's T, {joint.beam.T:g}"
                if half_of == "T"
                else f"{half_of}, {joint.depth_left:g}"
            )
            cautions.append(
                f"the {joint.PART} is under half of {whole}, so it may not hold the beam upright. "
                "Make it longer."
            )
        return replace(connection, cautions=(*cautions, *loads.cautions))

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
        acting = zip(self.loads.acting, self.rating.ratio.tolist(), strict=True)
        return dict.fromkeys(self.loads.cases, 0.0) | dict(acting)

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
        """Lets the load be turned but not moved. On a coped beam it cannot be turned either."""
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


def _connection_class(kind: BeamEnd) -> type[BeamEndConnection]:
    section = create_model("OneConnection", __base__=kind.keys, beam=(BeamSection, f.needed(*BEAM)))
    attributes = {"KIND": kind, "KEY": kind.key, "SECTION": section}
    return type(f"{kind.key.title()}Connection", (BeamEndConnection,), attributes)


CONNECTIONS = {kind: _connection_class(kind) for kind in BEAM_ENDS}


def _of_other_beams(loads: Loads, joint: Joint) -> Iterator[str]:
    """Warns where a file of loads gives the beam another size, or a cope that it lacks."""
    beam = joint.beam
    covered = {"", "none", joint.cope.sides if joint.cope else ""}
    for part in loads.parts:
        if not isinstance(part, FromASheet):
            continue
        others = [
            quoted(size) for size in part.sizes if size and not beam.goes_by(size, joint.units)
        ]
        if others:
            yield (
                f"the file has loads on {some_of(others)}, and they are checked on a "
                f"{beam.name}. Give the {joint.NOUN} that beam, or give the load its `mark`."
            )
        if any(cope not in covered for cope in part.copes):
            yield f"the file has loads on a beam with a cope that this {joint.NOUN} does not have."
