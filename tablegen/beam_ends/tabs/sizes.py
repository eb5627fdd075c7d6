"""A tab's dimensions. Each is written into the calculation when it is first used."""

from tablegen.aisc.clause import Length, Number
from tablegen.beam_ends.sizes import Part, Sizes
from tablegen.beam_ends.tabs.detail import Tab
from tablegen.beam_ends.tabs.joint import TabJoint


class TabSizes(Sizes[TabJoint]):
    FACE = "weld"

    @property
    def tab(self) -> Tab:
        return self.joint.detail

    @property
    def a(self) -> Length:
        return self.length("a", "a", "from the weld to the first line of bolts")

    @property
    def lines(self) -> tuple[Number, Length]:
        count = self.work.given("n_l", self.tab.lines, Number, "lines of bolts", "lines")
        return count, self.length("g", "gage", "gage of the lines") if count > 1 else 0

    def plate(self) -> Part:
        l_eh = self.length("l_eh", "leh", "the plate's horizontal edge distance")
        return Part(self.t, self.F_y, self.F_u, self.l_ev, l_eh)
