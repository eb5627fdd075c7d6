"""A connection's dimensions and steels. Each is written into the calculation when first used."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from tablegen.aisc import beam_clauses, plate_clauses, tabs
from tablegen.aisc.beams import MODULUS, Beam, Steel
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import Alike, Length, Number, Stress, Working
from tablegen.aisc.design import Factors, available
from tablegen.beam_ends.copes import Cope, StandardCope
from tablegen.beam_ends.joint import Joint
from tablegen.beam_ends.supports import Support
from tablegen.model.units import Units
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


class BeamSizes:
    """The dimensions and the steel of the beam alone."""

    def __init__(self, beam: Beam, units: Units, design: str, work: Working) -> None:
        self.beam, self.units, self.design, self.work = beam, units, design, work

    def available(self, nominal: Alike, factors: Factors, source: str, named: str = "") -> Alike:
        return available(self.work, nominal, factors, self.design, source, named)

    def of_the_beam(self, symbol: str, key: str, meaning: str, kind: object = Length) -> Any:
        source = "Manual Table 1-1" if self.beam.is_rolled else "given"
        return self.work.taken(
            symbol, getattr(self.beam, key), kind, f"{meaning} of the {self.beam.name}", source
        )

    def _stress(self, symbol: str, value: float, meaning: str, steel: Steel) -> Stress:
        stress = self.units.stress_of(value)
        if steel.name:
            table = "Manual Table 2-5" if meaning.endswith("plate") else "Manual Table 2-4"
            return self.work.taken(symbol, stress, Stress, f"{meaning}, {steel.name}", table)
        return self.work.given(symbol, stress, Stress, meaning, "fu")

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
        units = self.units
        return self.work.taken(
            "E", units.stress_of(MODULUS[units.name]), Stress, "modulus of elasticity", "E3"
        )

    @property
    def t_w(self) -> Length:
        return self.of_the_beam("t_w", "tw", "web thickness")

    @property
    def d_b(self) -> Length:
        return self.of_the_beam("d_b", "d", "depth")

    @property
    def t_f(self) -> Length:
        return self.of_the_beam("t_f", "tf", "flange thickness")

    @property
    def b_f(self) -> Length:
        return self.of_the_beam("b_f", "bf", "flange width")


class Sizes(BeamSizes, ABC, Generic[J]):
    FACE: ClassVar[str]  # what the setback is measured from

    def __init__(self, joint: J, work: Working) -> None:
        super().__init__(joint.beam, joint.units, joint.design, work)
        self.joint, self.detail = joint, joint.detail
        if work.is_shown:  # so that the bolts' plies have the same symbols
            with work.aside():
                work.name_a_material(joint.PART, self.t, self.F_u)
                work.name_a_material("beam web", self.t_w, self.F_ub)
                if joint.detail.support:
                    work.name_a_material("support", self.t_s, self.F_us)

    @property
    def bolt(self) -> Bolt:
        """The bolt. Only a bolted connection may ask for it."""
        assert self.joint.bolt is not None
        return self.joint.bolt

    def length(self, symbol: str, key: str, meaning: str) -> Length:
        return self.work.given(symbol, getattr(self.detail, key), Length, meaning, key)

    @property
    def t(self) -> Length:
        return self.length(
            f"t_{self.joint.PART[0]}", "thickness", f"thickness of the {self.joint.PART}"
        )

    @property
    @abstractmethod
    def a(self) -> Length:
        """The distance from the support to the first line of bolts in the web."""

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

    def _of_the_cope(self, symbol: str, key: str, meaning: str) -> Length:
        size = getattr(self.joint.cope, key)
        if isinstance(self.detail.cope, StandardCope):
            return self.work.taken(symbol, size, Length, f"{meaning}, to clear the girder", "given")
        return self.work.given(symbol, size, Length, meaning, "cope")

    @property
    def d_c(self) -> Length:
        return self._of_the_cope("d_c", "depth", "depth of the cope")

    @cached_property
    def h_o(self) -> Length:
        """The depth that the copes leave."""
        cope = self.joint.cope or Cope()
        if not cope.bottom_depth:
            return self.work(beam_clauses.remaining_depth, self.d_b, self.d_c)
        d_cb = self._of_the_cope("d_cb", "bottom_depth", "depth of the bottom cope")
        if not cope.depth:
            return self.work(beam_clauses.remaining_depth, self.d_b, d_cb)
        return self.work(beam_clauses.between_two_copes, self.d_b, self.d_c, d_cb)

    @cached_property
    def l_ec(self) -> Length:
        y_b = self._of_the_cope("y_b", "top_bolt", "from the beam's top to the top bolt")
        return self.work(beam_clauses.below_the_cope, y_b, self.d_c)

    @property
    def kl(self) -> Length:
        """The length of the weld along the top and bottom, in a kind that is welded to the web."""
        raise NotImplementedError

    @property
    def support(self) -> Support:
        """The support. Only a connection that has one may ask for it."""
        assert self.detail.support is not None
        return self.detail.support

    @property
    def t_s(self) -> Length:
        held = self.support
        if not held.name:
            return self.work.given(
                "t_s", held.thickness, Length, "thickness of the support", "support"
            )
        source = "Manual Table 1-1" if held.shape else "B4.2"
        return self.work.taken(
            "t_s", held.thickness, Length, f"thickness of {held.in_words}", source
        )

    def column_web(self) -> tuple[Length, Length]:
        """Gives the supporting column's d and k, which set the width of its web."""
        column, source = self.support.shape, "Manual Table 1-1"
        assert column is not None
        return (
            self.work.taken("d_s", column.d, Length, f"depth of the {column.name}", source),
            self.work.taken(
                "k_s", column.k, Length, f"flange and fillet of the {column.name}", source
            ),
        )

    @property
    def F_ys(self) -> Stress:
        steel = self.support.steel
        return self._stress("F_ys", steel.fy, "yield stress of the support", steel)

    @property
    def F_us(self) -> Stress:
        steel = self.support.steel
        return self._stress("F_us", steel.fu, "tensile strength of the support", steel)

    @cached_property
    def l_p(self) -> Length:
        return self.work(plate_clauses.plate_depth, self.n, self.s, self.l_ev)

    @cached_property
    def w_h(self) -> Length:
        """The width that one hole deducts from a vertical section."""
        return self._net_hole((0, 1), "w_h")

    @cached_property
    def w_x(self) -> Length:
        """The width that one hole deducts from a horizontal section. A slot deducts its length."""
        hole = self.bolt.hole_shape()
        return self._net_hole((1, 0), "w_x") if hole.half_x or hole.half_y else self.w_h

    def _net_hole(self, normal: tuple[int, int], named: str) -> Length:
        bolt = self.bolt
        size = OneBolt(bolt, "", Situation(), self.work).hole(bolt.hole_shape().size_toward(normal))
        return self.work(plate_clauses.net_hole, size, tabs.HOLE_DAMAGE[bolt.units], named=named)

    def web(self, vertical_edge: Length = None) -> Part:
        l_eb = self.work(beam_clauses.end_distance, self.a, self.setback, self.detail.underrun)
        return Part(self.t_w, self.F_yb, self.F_ub, vertical_edge, l_eb)
