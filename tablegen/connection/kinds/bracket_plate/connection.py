"""Reads a [bracket_plate] with its bolts and loads, and rates it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from tablegen.aisc.clause import Working
from tablegen.connection.bolt_group import bolts_of_a_whole, refuse_flags_of_a_group
from tablegen.connection.connection import Connection
from tablegen.connection.grips import Grip, Rule
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs import guesses, mistakes
from tablegen.inputs.bracket_plates import DEPTH, THICKNESS, E, PlateKeys, cautions_of
from tablegen.inputs.guesses import Guess
from tablegen.inputs.loads.cases import Loads
from tablegen.inputs.loads.reader import read_loads
from tablegen.inputs.loads.typed import Target
from tablegen.model.errors import FieldError, quoted
from tablegen.rating.bracket_plates.plate import BracketPlate
from tablegen.rating.bracket_plates.rate import rate_plate
from tablegen.rating.rating import Rating


class BracketPlateSection(PlateKeys):
    thickness: f.Size = f.needed(*THICKNESS)
    depth: f.Size | None = f.optional(*DEPTH)
    e: f.Length = f.needed(*E)


@dataclass(frozen=True, eq=False, kw_only=True)
class BracketPlateConnection(Connection):
    KEY, SECTION = "bracket_plate", BracketPlateSection
    GOES_WITH, MAY_STAND_ALONE = "bolts", True

    plate: BracketPlate
    loads: Loads

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given: BracketPlateSection = file.bracket_plate
        units = common["units"]
        bolt, grid = bolts_of_a_whole(file, document, cls.KEY)
        with document.at(cls.KEY):
            sizes = given.given(("thickness", "depth", "e"))
            plate = given.plate(units, file.design, bolt, grid, **sizes)
            plate.refuse_impossible()
        loads = read_loads(document, file.load, Target(units, file.design, (0, 0), 1, None, True))
        with document.at("load"):
            _refuse_other_loads(loads)
        cautions = [*cautions_of(plate), *mistakes.of_an_arm("e", f.bare(given.e), units)]
        common |= {"cautions": (*cautions, *loads.cautions), "notes": loads.notes}
        return cls(plate=plate, loads=loads, **common)

    def asked(self, method: str | None, interaction: bool) -> Self:
        refuse_flags_of_a_group(method, interaction, self.KEY)
        return self

    @cached_property
    def case_ratios(self) -> dict[str, float]:
        shears = np.array([abs(load.py) for load in self.loads.acting.values()])
        ratios = rate_plate(self.plate, shears).ratio.tolist()
        return dict(zip(self.loads.acting, ratios, strict=True))

    @property
    def governing(self) -> str:
        return self.chosen_case or max(self.case_ratios, key=self.case_ratios.__getitem__)

    @property
    def load(self) -> float:
        """The load of the case that governs."""
        return -self.loads.cases[self.governing].py

    @property
    def dcr(self) -> float:
        return self.case_ratios[self.governing]

    def work(self, paper: Working) -> Rating:
        return rate_plate(self.plate, np.array([self.load]), paper)

    def grips(self) -> list[Grip]:
        return [Grip("move", (self.KEY, "e"), (Rule(self.plate.e, per_x=1, least=0),))]

    def guesses(self) -> Iterator[Guess[Self]]:
        yield from (guess.about("loads") for guess in self.loads.guesses)
        if bolt := self.plate.bolt:
            for guess in guesses.of_a_bolt(bolt, self.plate.group, all_vertical=True):
                yield guess.about("bolt").about("plate")


def _refuse_other_loads(loads: Loads) -> None:
    for case, load in loads.acting.items():
        if load.px or load.m or load.py > 0:
            what = "leans" if load.px else "has a moment" if load.m else "lifts"
            raise FieldError(
                f"case {quoted(case)} {what}, and a bracket plate is rated only for a load "
                "straight down. Give just its `shear`, which is positive.",
                0,
                "axial" if load.px else "m" if load.m else "shear",
            )
