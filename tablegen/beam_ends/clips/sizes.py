"""The angles' dimensions. Each is written into the calculation when it is first used."""

from functools import cached_property

from tablegen.aisc import angle_clauses
from tablegen.aisc.clause import Length, Number
from tablegen.beam_ends.clips.detail import Clip
from tablegen.beam_ends.clips.joint import ClipJoint
from tablegen.beam_ends.sizes import Part, Sizes


class ClipSizes(Sizes[ClipJoint]):
    FACE = "support"

    @property
    def clip(self) -> Clip:
        return self.joint.detail

    @property
    def m(self) -> Number:
        return self.work.given("m", self.clip.count, Number, "number of angles", "count")

    @cached_property
    def t_m(self) -> Length:
        """The total thickness of the angles."""
        return self.work(angle_clauses.together, self.m, self.t)

    @cached_property
    def l_p(self) -> Length:
        if self.clip.length:
            return self.length("l_p", "length", "length of the angles")
        return super().l_p

    @property
    def lines(self) -> tuple[Number, Length]:
        return 1, 0

    @property
    def a(self) -> Length:
        meaning = "from the heel to the bolts in the web leg"
        return self.work.given("a_1", self.clip.web_leg.a, Length, meaning, "a")

    @property
    def web_width(self) -> Length:
        return self.work.given(
            "b_1", self.clip.web_leg.width, Length, "width of the web leg", "width"
        )

    @property
    def support_width(self) -> Length:
        width = self.clip.support_leg.width
        return self.work.given("b_2", width, Length, "width of the support leg", "width")

    @cached_property
    def support_gage(self) -> Length:
        leg = self.clip.support_leg
        if not leg.across:
            return self.work.given(
                "a_2", leg.a, Length, "from the heel to the bolts in the support leg", "a"
            )
        g = self.work.given(
            "g", leg.across, Length, "between the lines of bolts in the support", "across"
        )
        return self.work(angle_clauses.gage_in_the_leg, g, self.t_w)

    @cached_property
    def kl(self) -> Length:
        return self.work(
            angle_clauses.along_the_web, self.web_width, self.setback, self.clip.underrun
        )

    @cached_property
    def web_toe(self) -> Length:
        return self.work(angle_clauses.to_the_toe, self.web_width, self.a, named="l_e1")

    @cached_property
    def support_toe(self) -> Length:
        return self.work(
            angle_clauses.to_the_toe, self.support_width, self.support_gage, named="l_e2"
        )

    def legs(self, toe: Length) -> Part:
        """Gives the same leg of all the angles as one part, for block shear."""
        return Part(self.t_m, self.F_y, self.F_u, self.l_ev, toe)
