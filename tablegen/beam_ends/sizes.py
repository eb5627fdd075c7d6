"""A connection's dimensions and steels, each stated on the paper when it is used."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from tablegen.aisc import beam_clauses, plate_clauses, tabs
from tablegen.aisc.beams import MODULUS, Steel
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import Alike, Length, Number, Stress, Working
from tablegen.aisc.design import Factors, available
from tablegen.beam_ends.joint import Joint
from tablegen.rating.bolts.joint import Situation
from tablegen.rating.bolts.one_bolt import OneBolt

J = TypeVar("J", bound=Joint)


class Part(NamedTuple):
    """The plate or the beam's web, as block shear sees it."""

    t: Length
    F_y: Stress
    F_u: Stress
    vertical_edge: Length  # from the outer row to the edge that the shear tears toward
    horizontal_edge: Length


class Sizes(ABC, Generic[J]):
    FACE: ClassVar[str]  # what the setback is measured from

    def __init__(self, joint: J, work: Working) -> None:
        self.joint, self.work, self.detail, self.beam = joint, work, joint.detail, joint.beam

    @property
    def bolt(self) -> Bolt:
        """Only what is bolted asks for this."""
        assert self.joint.bolt is not None
        return self.joint.bolt

    def available(self, nominal: Alike, factors: Factors, source: str, named: str = "") -> Alike:
        return available(self.work, nominal, factors, self.joint.design, source, named)

    def length(self, symbol: str, key: str, meaning: str) -> Length:
        return self.work.given(symbol, getattr(self.detail, key), Length, meaning, key)

    def of_the_beam(self, symbol: str, key: str, meaning: str, kind: object = Length) -> Any:
        source = "Shapes Database" if self.beam.is_rolled else "its dimensions"
        return self.work.taken(
            symbol, getattr(self.beam, key), kind, f"{meaning} of the {self.beam.name}", source
        )

    def _stress(self, symbol: str, value: float, meaning: str, steel: Steel) -> Stress:
        stress = self.joint.units.stress_of(value)
        if steel.name:
            return self.work.taken(symbol, stress, Stress, meaning, steel.name)
        return self.work.given(symbol, stress, Stress, meaning, "fy")

    @property
    def t(self) -> Length:
        return self.length("t", "thickness", f"thickness of the {self.joint.PART}")

    @property
    @abstractmethod
    def a(self) -> Length:
        """From the support to the first line of bolts in the web."""

    @property
    def setback(self) -> Length:
        return self.length("a_s", "setback", f"from the {self.FACE} to the beam's end")

    @property
    def n(self) -> Number:
        return self.work.given("n", self.detail.rows, Number, "rows of bolts", "rows")

    @property
    def s(self) -> Length:
        return self.length("s", "pitch", "pitch of the rows")

    @property
    @abstractmethod
    def lines(self) -> tuple[Number, Length]:
        """The number of lines of bolts in the web, and their gage."""

    @property
    def l_ev(self) -> Length:
        return self.length("l_ev", "lev", f"the {self.joint.PART}'s vertical edge distance")

    @property
    def F_y(self) -> Stress:
        return self._stress(
            "F_y", self.detail.steel.fy, f"yield stress of the {self.joint.PART}", self.detail.steel
        )

    @property
    def F_u(self) -> Stress:
        return self._stress(
            "F_u",
            self.detail.steel.fu,
            f"tensile strength of the {self.joint.PART}",
            self.detail.steel,
        )

    @property
    def F_yb(self) -> Stress:
        return self._stress("F_yb", self.beam.steel.fy, "yield stress of the beam", self.beam.steel)

    @property
    def F_ub(self) -> Stress:
        return self._stress(
            "F_ub", self.beam.steel.fu, "tensile strength of the beam", self.beam.steel
        )

    @property
    def E(self) -> Stress:
        units = self.joint.units
        return self.work.taken(
            "E", units.stress_of(MODULUS[units.name]), Stress, "modulus of elasticity", "E3"
        )

    @property
    def t_w(self) -> Length:
        return self.of_the_beam("t_w", "tw", "web thickness")

    @property
    def d_b(self) -> Length:
        return self.of_the_beam("d_b", "d", "depth")

    @cached_property
    def l_p(self) -> Length:
        return self.work(plate_clauses.plate_depth, self.n, self.s, self.l_ev)

    @cached_property
    def w_h(self) -> Length:
        """What a hole takes off a vertical section."""
        return self._net_hole((0, 1), "w_h")

    @cached_property
    def w_x(self) -> Length:
        """What a hole takes off a horizontal section. A slot takes its length."""
        hole = self.bolt.hole_shape()
        return self._net_hole((1, 0), "w_x") if hole.half_x or hole.half_y else self.w_h

    def _net_hole(self, normal: tuple[int, int], named: str) -> Length:
        bolt = self.bolt
        size = OneBolt(bolt, "", Situation(), self.work).hole(bolt.hole_shape().size_toward(normal))
        return self.work(plate_clauses.net_hole, size, tabs.HOLE_DAMAGE[bolt.units], named=named)

    def web(self, vertical_edge: Length = None) -> Part:
        l_eb = self.work(beam_clauses.end_distance, self.a, self.setback, self.detail.underrun)
        return Part(self.t_w, self.F_yb, self.F_ub, vertical_edge, l_eb)
