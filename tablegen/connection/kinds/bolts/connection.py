"""Reads [bolts] with their loads, and rates them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import Working
from tablegen.connection.bolt_group import BoltsSection, read_bolt_group
from tablegen.connection.in_plane import Case, InPlane
from tablegen.files.toml import Document
from tablegen.inputs.loads.cases import one_load
from tablegen.inputs.loads.typed import Target
from tablegen.model.errors import located
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.verdict import Caution, applying
from tablegen.rating import guesses, slips
from tablegen.rating.bolts.cautions import bolt_cautions, bolt_scope
from tablegen.rating.bolts.joint import BoltedJoint, all_vertical, skewed_loads
from tablegen.rating.bolts.one_bolt import BoltStrength
from tablegen.rating.bolts.pushes import Pushes, pushes
from tablegen.rating.bolts.rate import BoltRating, rate_bolts
from tablegen.rating.forces import to_the_first_line
from tablegen.rating.guesses import Guess
from tablegen.rating.rating import Mask, Rating


@dataclass(frozen=True, eq=False, kw_only=True)
class BoltedConnection(InPlane):
    KEY, SECTION, ELEMENT = "bolts", BoltsSection, "bolt"

    group: BoltGroup
    bolt: Bolt | None

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        with document.at("bolts"):
            group, bolt, rated, read = read_bolt_group(
                document, file.bolts, file.units, file.design
            )
        cautions, units = list(read.cautions), common["units"]
        if not bolt:
            cautions += slips.spacing_slips(group, units, None)
            cautions += slips.strength_slips(group.strengths.max(), units)
        common |= {
            "group": group,
            "bolt": bolt,
            "rated": rated,
            "method": "ic",
            "notes": read.notes,
            "first_line": to_the_first_line(group),
        }
        connection = cls.loaded(file, document, len(group), cautions=cautions, **common)
        if bolt:
            joint, loads = connection.joint(connection.method), connection.centroidal
            with document.at("bolts"):
                applying(bolt_cautions(joint, loads, connection.skewed))  # for its refusals
        return connection

    @classmethod
    def under(cls, joint: BoltedJoint, case: str, load: Array, **common: Any) -> Self:
        """Makes the connection of a joint under one load: px, py and m about its centroid."""
        group = BoltGroup(joint.group.offsets)
        loads = one_load(
            case, load, Target(joint.bolt.system, joint.design, group.centroid, 1, None)
        )
        common |= {"bolt": joint.bolt, "method": joint.method, "design": joint.design}
        return cls(group=group, loads=loads, rated=True, **common)

    def guesses(self) -> Iterator[Guess[Self]]:
        yield from super().guesses()
        if self.bolt:
            for guess in guesses.bolt_guesses(self.bolt, self.group, all_vertical(self.centroidal)):
                yield guess.about("bolt")

    @property
    def scope(self) -> str:
        return bolt_scope(self.bolt)

    @property
    def rating_cautions(self) -> Iterable[Caution]:
        with located(self.name):
            rating = self.rating(self.method)
        return rating.cautions if rating else ()

    def joint(self, method: str) -> BoltedJoint:
        return self._joints[method]

    @cached_property
    def _joints(self) -> dict[str, BoltedJoint]:
        assert self.bolt is not None
        return {
            method: BoltedJoint(self.group, self.bolt, str(self.design), method)
            for method in self.METHODS
        }

    @cached_property
    def skewed(self) -> Mask:
        """Marks the load cases that are not normal to the slots, since all cases share the same
        slots.
        """
        return skewed_loads(self.centroidal, np.zeros(len(self.places), int))

    @cached_property
    def _ratings(self) -> dict[str, BoltRating]:
        return {}

    def rating(self, method: str) -> BoltRating | None:
        if self.bolt and method not in self._ratings:
            self._ratings[method] = rate_bolts(
                self.joint(method), self.centroidal, skewed=self.skewed, exhaustive=True
            )
        return self._ratings.get(method)

    def work(self, paper: Working) -> Rating:
        if self.bolt is None:
            return super().work(paper)
        joint = self.joint(self.method)
        skewed = self.skewed[self.places[self._worst[0]]]
        return rate_bolts(joint, self.governing_load, skewed=skewed, exhaustive=True, work=paper)

    @property
    def unchecked(self) -> tuple[str, ...]:
        rating = self.rating(self.method)
        return rating.unchecked if rating else super().unchecked

    def strength_in(self, case: str, method: str) -> BoltStrength | None:
        """Gives one bolt's strength in a case, where the bolt is described."""
        rating = self.rating(method)
        return rating.strength_under(self.places[case]) if rating else None

    def group_in(self, case: str, method: str) -> BoltGroup:
        one_bolt = self.strength_in(case, method)
        return BoltGroup(self.group.xy, one_bolt.value) if one_bolt else self.group

    def coefficient(self, case: Case, method: str) -> float:
        return case.solutions[method].c

    def pushes(self, case: Case) -> Pushes | None:
        """Follows each bolt's push, where tearout depends on its direction."""
        rating = self.rating(self.method)
        place = self.places[case.name]
        if rating is None or not rating.bolt_under(place).situation.follows_each_bolt:
            return None
        return pushes(self.joint(self.method), rating.bolt_under(place), self.centroidal[:, place])
