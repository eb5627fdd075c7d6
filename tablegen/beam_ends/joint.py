"""A connection on its beam. `solve`, `build` and `select` use every kind through this class."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Self

import numpy as np

from tablegen.aisc import detailing
from tablegen.aisc.beams import Beam
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import Working
from tablegen.aisc.detailing import Edge
from tablegen.aisc.notes import NEVER_CHECKED_OF_BOLTS
from tablegen.aisc.tabs import PART_10
from tablegen.beam_ends import copes, fit
from tablegen.beam_ends.copes import Cope, StandardCope
from tablegen.beam_ends.detail import Detail
from tablegen.beam_ends.fit import ROUNDING, Obstacle
from tablegen.beam_ends.requirements import Requirement
from tablegen.beam_ends.supports import GIRDER, PLAIN, WEB
from tablegen.beam_ends.whole import UNIT_SHEAR, WholeJoint
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.verdict import Breach, Caution, Question, Refusal
from tablegen.rating import guesses, slips
from tablegen.rating.bolts.cautions import detail_cautions
from tablegen.rating.guesses import Guess
from tablegen.rating.rating import Check, Mask, Rating

BRACED = "The beam is assumed to be braced against twist at the connection."
COPED_AND_AXIAL = "a cope with an axial force is not covered."
NO_GIRDER = 'a standard cope needs a girder, as in `support = { girder = "W21x62" }`'
# An end moment is real if it is over this many kip-in., and over the force at this many inches.
SLIGHT_MOMENT, SLIGHT_ARM = 0.5, 0.1


@lru_cache(maxsize=256)
def grid_of_bolts(lines: int, rows: int, gage: float, pitch: float) -> BoltGroup:
    return BoltGroup.grid(lines, rows, gage, pitch)


@lru_cache(maxsize=4096)
def _edge_cautions(bolt: Bolt, *edges: Edge) -> list[Caution]:
    hole = bolt.hole_shape()
    return [
        caution
        for edge in edges
        for caution in (
            *edge.cautions(bolt, hole),
            *slips.edge_slips(edge.name, edge.key, edge.distance, bolt),
        )
    ]


def only_where(check: Check, where: Mask) -> Check:
    """Keeps a check for some loads, and gives it a ratio of 0 under the others."""
    return check if where.all() else check._replace(ratio=np.where(where, check.ratio, 0))


@dataclass(frozen=True, eq=False)
class Joint(WholeJoint):
    """A detail with its bolt, if it has any, on one beam."""

    detail: Detail
    bolt: Bolt | None
    beam: Beam
    design: str

    @abstractmethod
    def rate_as_drawn(self, loads: Array, work: Working) -> Rating:
        """Rates loads by the rules of its kind, with every shear taken as downward."""

    @abstractmethod
    def own_obstacles(self) -> Iterator[Obstacle]: ...

    @abstractmethod
    def own_cautions(self) -> Iterator[Caution]: ...

    @abstractmethod
    def own_unchecked(self, axial: Array) -> Iterator[str]:
        """Lists the limit states of its own parts that are not checked under these axial forces."""

    @abstractmethod
    def own_edges(self) -> Iterator[Edge]:
        """Gives each edge beside its bolts."""

    @abstractmethod
    def own_requirements(self) -> Iterator[Requirement]: ...

    def own_refusals(self, loads: Array) -> Iterator[Refusal]:
        yield from ()

    def own_guesses(self) -> Iterator[Guess[Detail]]:
        yield from ()

    @property
    def greatest_shear(self) -> float:
        """An upper bound on its shear strength on any beam, so that `select` can skip it."""
        return np.inf

    @property
    def checks_the_support_in_bending(self) -> bool:
        """Whether the support's bending under an axial force is among its checks."""
        return bool(self.detail.support and self.detail.support.kind == WEB)

    @property
    def group(self) -> BoltGroup | None:
        """The bolts in the web; or one line of those in the support."""
        return grid_of_bolts(1, self.detail.rows, 0, self.detail.pitch) if self.bolt else None

    @cached_property
    def cope(self) -> Cope | None:
        """The cuts in this beam. A standard cope is cut only for a girder."""
        detail, inch = self.detail, self.units.inch
        if not isinstance(detail.cope, StandardCope):
            return detail.cope
        girder = detail.support.shape if detail.support and detail.support.kind == GIRDER else None
        cope = girder and detail.cope.on(self.beam, girder, detail.setback, inch)
        return copes.placed(cope, detail.lev, bool(detail.web_weld), inch) if cope else None

    @property
    def top(self) -> float:
        """From the beam's top to the top of the plate or angles, which are centered if uncoped."""
        detail, cope = self.detail, self.cope
        if cope is None:
            return (self.beam.d - detail.depth) / 2
        if cope.top_bolt:
            return cope.top_bolt - detail.lev
        return cope.top_angle or self.beam.fillet + detail.web_weld

    @property
    def room(self) -> float:
        """The length of flat web that is available: all of T, or with a cope all below its top."""
        if self.cope is None:
            return self.beam.T
        return self.beam.d - (self.cope.bottom_depth or self.beam.fillet) - self.top

    @property
    def length_needed(self) -> float:
        """The length of web that the connection needs."""
        return self.detail.depth

    @property
    def depth_left(self) -> float:
        """The beam's depth, less that of its copes."""
        return self.beam.d - (self.cope.depth + self.cope.bottom_depth if self.cope else 0)

    def refuse_impossible(self) -> None:
        self.detail.refuse_impossible(self.bolt)

    @cached_property
    def obstacle(self) -> Obstacle | None:
        return next(self._obstacles(), None)

    def _obstacles(self) -> Iterator[Obstacle]:
        detail, beam, cope = self.detail, self.beam, self.cope
        if detail.lacks_its_girder:
            yield Obstacle(NO_GIRDER, NO_GIRDER, "support.girder")
        yield from fit.of_the_cope(cope, beam) if cope else ()
        yield from self.own_obstacles()
        if detail.support:
            yield from fit.on_the_support(
                detail.support, beam, cope, detail.setback, self.top, detail.depth
            )

    @property
    def shallow_of(self) -> str:
        """Names the depth that it is under half of, such as the beam's T; or nothing.

        Such a connection may be too short to hold the beam upright.
        """
        if self.detail.depth < self.beam.T / 2 - ROUNDING:
            return "T"
        return (
            "the depth left"
            if self.cope and self.detail.depth < self.depth_left / 2 - ROUNDING
            else ""
        )

    @property
    def clash(self) -> str:
        """The flange of its girder that the beam runs into, "top" or "bottom"; or nothing."""
        return fit.clash_with_a_girder(
            self.detail.support, self.beam, self.cope, self.detail.setback
        )

    def turned_over(self) -> Self:
        """Gives the joint upside down, so that a bottom cope becomes a top cope."""
        cope, detail = self.cope or Cope(), self.detail
        top = self.beam.d - self.top - detail.depth
        place = {"top_bolt": top + detail.lev} if detail.lev else {"top_angle": top}
        cuts = Cope(cope.bottom_depth, cope.bottom_length, 0, 0, cope.depth, cope.length)
        return replace(self, detail=replace(detail, cope=cuts._replace(**place)))

    def rate_strengths(self, loads: Array, work: Working) -> Rating:
        """Rates these loads. Uplift on a bottom cope turns the beam over."""
        if not (self.cope and self.cope.bottom_depth and (is_up := loads[1] > 0).any()):
            rating = self.rate_as_drawn(loads, work)
        elif is_up.all():
            rating = self.turned_over().rate_as_drawn(loads, work)
        else:
            rating, turned = (
                joint.rate_as_drawn(loads, work) for joint in (self, self.turned_over())
            )
            both = [only_where(check, ~is_up) for check in rating.checks]
            rating = replace(
                rating, checks=both + [only_where(check, is_up) for check in turned.checks]
            )
        asked = [*self._asked_if_short(), *self._asked_of_the_support(loads[0] != 0)]
        return replace(rating, cautions=[*rating.cautions, *asked]) if asked else rating

    def refusals(self, loads: Array) -> Iterator[Refusal]:
        units, force = self.units, np.hypot(loads[0], loads[1])
        slight = np.maximum(SLIGHT_MOMENT * units.kip, SLIGHT_ARM * force) * units.inch
        yield from self.own_refusals(loads)
        yield Refusal(COPED_AND_AXIAL, "axial", bool(self.cope) & (loads[0] != 0))
        text = f"it has an end moment, and a {self.NOUN} is a shear connection."
        yield Refusal(text, "m", np.abs(loads[2]) > np.where(force, slight, 0))

    def _asked_if_short(self) -> Iterator[Question]:
        if half_of := self.shallow_of:
            depth = self.beam.T if half_of == "T" else self.depth_left
            whole = "the beam's T" if half_of == "T" else half_of
            yield Question(
                f"the {self.PART} is under half of {whole}, {depth:g}, so it may not hold the beam "
                "upright.",
                "rows" if self.detail.rows else "length",
                answer="Make it longer.",
                elsewhere="stability",
            )

    def _asked_of_the_support(self, has_axial: Mask) -> Iterator[Question]:
        if has_axial.any() and not self.checks_the_support_in_bending:
            held = self.detail.support
            is_unknown = held is None or held.kind == PLAIN
            answer = (
                'If it is a column\'s web, give `support` just its `column`, with `face = "web"`.'
            )
            yield Question(
                "the axial force bends the support, which is not checked for that, and may govern.",
                "support" if is_unknown else "",
                has_axial,
                answer=answer if is_unknown else "",
                elsewhere="support",
            )

    def unchecked(self, axial: Array = UNIT_SHEAR[0]) -> tuple[str, ...]:
        """Lists the limit states that it leaves to the designer, under these axial forces."""
        bolt = self.bolt
        left_out = {
            "twist of the beam, which is assumed to be braced at the connection": True,
            "bracing at the end of the cope, which is assumed": self.detail.cope,
            **dict.fromkeys(self.own_unchecked(axial), True),
            "the support under the axial force": axial.any()
            and not self.checks_the_support_in_bending,
            "the beam and the support away from the connection": True,
            "slip": bolt and not bolt.slip,
            "shear reductions for fillers": bolt and bolt.fillers,
            "structural integrity; skew": True,
            NEVER_CHECKED_OF_BOLTS if bolt else "fatigue": True,
        }
        return tuple(text for text, is_left_out in left_out.items() if is_left_out)

    @cached_property
    def cautions(self) -> tuple[Caution, ...]:
        return tuple(self._cautions())

    def _cautions(self) -> Iterator[Caution]:
        detail, beam, units = self.detail, self.beam, self.units
        if self.bolt:
            yield from detail_cautions(self.bolt, self.group)
            yield from _edge_cautions(self.bolt, *self._edges())
        yield from self.own_cautions()
        if flange := self.clash:
            assert detail.support and detail.support.shape
            yield Breach(
                f"with their tops level, the beam runs into the girder's {flange} flange, which "
                f"reaches {detail.support.shape.overhang:.3g} {units.length} from its web. Under "
                'shear alone, give a cope that clears it, as `cope = "standard"` does. Or stop the '
                f"beam beyond it, with a longer `setback`, and a {self.NOUN} that reaches so far.",
                "cope",
            )
        yield from slips.part_slips(
            f"the {self.PART}", "", detail.thickness, detail.steel.fu, units
        )
        web = 0 if beam.is_rolled else beam.tw
        yield from slips.part_slips("the beam", "beam.", web, beam.steel.fu, units)
        if held := detail.support:
            thickness = held.thickness if held.kind == PLAIN else 0
            yield from slips.part_slips("the support", "support.", thickness, held.fu, units)

    def _edges(self) -> Iterator[Edge]:
        yield from self.own_edges()
        if (cope := self.cope) and cope.depth and not self.detail.web_weld:
            yield Edge("cope's edge", "cope.top_bolt", cope.top_bolt - cope.depth, (0, 1), True)

    def requirements(self) -> Iterator[Requirement]:
        """Lists the limits on its spacing, its edges and its fit, and then those of its kind."""
        if (bolt := self.bolt) and self.group:
            least = detailing.LEAST_SPACING * bolt.d
            yield Requirement("spacing of the bolts", "J3.4", self.group.spacing, least)
            for edge in self._edges():
                least, source = edge.least(bolt, bolt.hole_shape())
                yield Requirement(f"{edge.name} distance", source, edge.distance, least)
        room = "the room below its top" if self.cope else "the beam's T"
        yield Requirement(f"length, within {room}", PART_10, self.length_needed, self.room, True)
        whole = max(self.beam.T, self.depth_left if self.cope else 0)
        yield Requirement("length, to hold the beam upright", PART_10, self.detail.depth, whole / 2)
        yield from self.own_requirements()

    @cached_property
    def guesses(self) -> list[Guess[Self]]:
        """Gives each assumption about what the user did not say, with its alternative."""
        of_the_detail = list(self.own_guesses())
        if (held := self.detail.support) and held.is_guessed:
            of_the_detail.append(
                Guess(
                    f"the support is taken to have a {self.NOUN} on both faces",
                    "it has only this one",
                    "Add `both_faces = true or false` to `support`",
                    lambda detail: detail.on_a_support_with(both_faces=False),
                    "support.both_faces",
                    "worse",
                )
            )
        of_the_joint = [guess.about("detail") for guess in of_the_detail]
        if self.bolt and self.group:
            of_the_bolt = guesses.bolt_guesses(self.bolt, self.group, all_vertical=True)
            of_the_joint += [guess.about("bolt") for guess in of_the_bolt]
        return of_the_joint
