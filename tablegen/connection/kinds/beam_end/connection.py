"""Reads a [tab] with its bolts and loads, and rates it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import Working, greatest
from tablegen.beam_ends.tabs.joint import PAST_THE_COPE, TOO_DEEP, TOO_LOW, TabJoint, for_a_tab
from tablegen.beam_ends.tabs.keys import BeamSection, TabKeys, grid_of
from tablegen.beam_ends.tabs.plate import DUCTILITY
from tablegen.beam_ends.tabs.rate import rate_tab
from tablegen.connection.bolt_group import BoltsSection
from tablegen.connection.connection import Connection
from tablegen.connection.grips import Grip, grips_on
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs import guesses, mistakes
from tablegen.inputs.bolts import BoltSection
from tablegen.inputs.guesses import Guess
from tablegen.inputs.loads.cases import Loads
from tablegen.inputs.loads.from_a_file import of_other_beams
from tablegen.inputs.loads.reader import read_loads
from tablegen.inputs.loads.typed import Target
from tablegen.model.errors import FieldError, InputError
from tablegen.model.numbers import Array
from tablegen.rating.rating import Rating, warnings_among


class TabSection(TabKeys):
    thickness: f.Size = f.needed("Plate thickness", "It sets the size of the weld.")
    a: f.Size = f.needed("Weld to bolts, a", "To the first line; not from a flange's tip.")
    beam: BeamSection = f.needed("Beam", "A W shape, such as W16x26 or W410x38.8.")


@dataclass(frozen=True, eq=False, kw_only=True)
class TabConnection(Connection):
    KEY, SECTION, GOES_WITH = "tab", TabSection, "bolts"

    joint: TabJoint
    loads: Loads

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given, units = file.tab, common["units"]
        with document.at():
            if not file.bolts:
                raise InputError("a [tab] goes with [bolts]. Add that section.")
            if not file.design:
                raise FieldError('a tab needs `design = "LRFD" or "ASD"`.', "design")
            _refuse_another_method(file.method)
        with document.at("bolts"):
            bolt, grid = _bolts(file.bolts, file.units)
        with document.at("tab"):
            tab = given.tab(bolt, thickness=given.thickness, a=given.a, **grid)
            joint = TabJoint(tab, bolt, given.beam.beam(units), file.design)
            if joint.misfit:
                is_deep = joint.obstacle in (TOO_DEEP, TOO_LOW)
                key = (
                    "rows" if is_deep else "length" if joint.obstacle == PAST_THE_COPE else "depth"
                )
                raise FieldError(f"{joint.misfit}. Change `{key}` or `beam`.", key)
        loads = read_loads(document, file.load, Target(units, file.design, (0, 0), 1, None, True))
        connection = cls(
            joint=joint, loads=loads, notes=loads.notes, **common
        ).in_the_worse_senses()
        with document.at("load"):
            found = [*joint.cautions(), *warnings_among(connection.rating.cautions)]
        found += of_other_beams(loads, joint)
        if joint.is_shallow:
            found.append(
                f"the plate is under half of the beam's T, {joint.beam.T:g}, so it may not hold "
                "it upright. Add rows."
            )
        return replace(connection, cautions=(*found, *mistakes.in_a_tab(joint), *loads.cautions))

    def in_the_worse_senses(self) -> Self:
        loads = self.loads.in_the_worse_senses(lambda loads: replace(self, loads=loads).ratios)
        return replace(self, loads=loads)

    def asked(self, method: str | None, interaction: bool) -> Self:
        _refuse_another_method(method)
        if interaction:
            raise InputError("--interaction is for a group of bolts or welds, and not for a tab.")
        return self

    def _as_rated(self, *cases: str) -> Array:
        each = (self.loads.cases[case] for case in cases)
        return np.array([(load.px, load.py, load.m) for load in each]).T

    @cached_property
    def rating(self) -> Rating:
        return rate_tab(self.joint, self._as_rated(*self.loads.acting))

    @cached_property
    def ratios(self) -> dict[str, float]:
        """Demand over capacity in each case."""
        acting = zip(self.loads.acting, self.rating.ratio.tolist(), strict=True)
        return dict.fromkeys(self.loads.cases, 0.0) | dict(acting)

    @cached_property
    def strength_ratios(self) -> Array:
        """Demand over capacity in each case that is not empty, with ductility left aside."""
        return np.asarray(
            greatest(*(one.ratio for one in self.rating.checks if one.limit != DUCTILITY))
        )

    @property
    def governing(self) -> str:
        return self.chosen_case or list(self.loads.acting)[self.strength_ratios.argmax()]

    @property
    def case_ratios(self) -> dict[str, float]:
        return {name: self.ratios[name] for name in self.loads.acting}

    def grips(self) -> list[Grip]:
        """A tab's load only turns; and with a cope it may have no axial part, so not even that."""
        grips = [] if self.joint.tab.cope else grips_on(self.loads, self.governing)
        return [grip for grip in grips if grip.handle == "turn"]

    @property
    def dcr(self) -> float:
        return self.ratios[self.governing] if self.chosen_case else max(self.ratios.values())

    def work(self, paper: Working) -> Rating:
        return rate_tab(self.joint, self._as_rated(self.governing), paper)

    def guesses(self) -> Iterator[Guess[Self]]:
        joint = self.joint
        yield from (guess.about("loads") for guess in self.loads.guesses)
        yield from (guess.about("tab").about("joint") for guess in guesses.of_a_tab(joint.tab))
        for guess in guesses.of_a_bolt(joint.bolt, joint.group, all_vertical=True):
            yield guess.about("bolt").about("joint")


def _refuse_another_method(method: str | None) -> None:
    if method not in (None, "ic"):
        raise FieldError("a tab's bolts are rated by the IC method. Remove `method`.", "method")


def _bolts(section: BoltsSection, units: str) -> tuple[Bolt, dict[str, Any]]:
    """Reads a tab's bolt, and its lines, gage, rows and pitch."""
    usable = {"pattern", "lines", "gage", "rows", "pitch", *BoltSection.model_fields}
    key = section.first_given(*sorted(BoltsSection.model_fields.keys() - usable))
    if key or section.kind != "grid":
        key = key or "pattern"
        raise FieldError(f"a tab's bolts are a plain grid. Remove `{key}`.", key)
    if key := section.first_given("strength", "ply", "tearout"):
        raise FieldError(f"the plate and the beam's web are a tab's plies. Remove `{key}`.", key)
    if not (section.rows and section.pitch):
        raise FieldError(
            "a tab's bolts need `rows` and `pitch`. Add them.", "pitch" if section.rows else "rows"
        )
    grid = grid_of(section.lines, section.gage) | {"rows": section.rows, "pitch": section.pitch}
    return for_a_tab(section.bolt(units)), grid
