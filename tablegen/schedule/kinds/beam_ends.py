"""The tabs that `select` may choose, each rated on the beam that the schedule names."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from tablegen.aisc.beams import Beam, rolled_beam
from tablegen.aisc.clause import UNSHOWN
from tablegen.aisc.tabs import Tab, weld_size
from tablegen.beam_ends.sizes import Sizes
from tablegen.beam_ends.tabs.joint import TabJoint
from tablegen.beam_ends.tabs.plate import Plate, is_ductile
from tablegen.beam_ends.tabs.rate import rate_tab, unchecked
from tablegen.connection.connection import Connection
from tablegen.connection.kinds.beam_end.connection import TabConnection
from tablegen.files.wording import as_drawn, many
from tablegen.inputs.forces import Forces
from tablegen.inputs.guesses import Guess, of_a_bolt, of_a_tab
from tablegen.inputs.loads.cases import one_load
from tablegen.inputs.loads.typed import Target
from tablegen.model.errors import InputError, quoted
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.rating.bolts.joint import Situation
from tablegen.rating.bolts.one_bolt import OneBolt
from tablegen.rating.rating import Rating
from tablegen.schedule.candidates import Candidate, Member
from tablegen.tables.kinds.beam_ends.table import Detail, TabTable
from tablegen.tables.table import Record


@lru_cache(maxsize=4096)
def beam_of(table: TabTable, member: Member) -> Beam | str:
    """Finds the beam that a size names, or says why there is none.

    One that the table does not list is of the weakest steel among those that it does.
    """
    if not (size := member.size):
        stands_in = member.takes_any_beam and len(table.beams) == 1
        return table.beams[0] if stands_in else "it has no size. Give it one"
    listed = {beam.name.casefold(): beam for beam in table.beams}
    if own := listed.get(" ".join(size.split()).casefold()):
        return own
    try:
        rolled = rolled_beam(size, table.units, min(beam.steel for beam in table.beams))
    except InputError:
        return f"its size, {quoted(size)}, is not a W shape. List it in beam, with its dimensions"
    return listed.get(rolled.name.casefold(), rolled)


@dataclass(frozen=True, eq=False, kw_only=True)
class TabCandidate(Candidate):
    table: TabTable
    tab: Tab

    @cached_property
    def group(self) -> BoltGroup:
        return self.table.joint(Detail(self.tab, self.listed), self.table.beams[0]).group

    @cached_property
    def guesses(self) -> list[Guess[Candidate]]:
        of_the_bolt = [
            guess.about("bolt") for guess in of_a_bolt(self.bolt, self.group, all_vertical=True)
        ]
        return [*of_the_bolt, *(guess.about("tab") for guess in of_a_tab(self.tab))]

    def joint(self, member: Member) -> TabJoint:
        beam = beam_of(self.table, member)
        assert isinstance(beam, Beam)
        cope = None if member.cope == "none" else self.tab.cope or member.tried_cope
        tab = self.tab if cope == self.tab.cope else replace(self.tab, cope=cope)
        return TabJoint(tab, self.bolt, beam, str(self.table.design))

    def why_not(self, member: Member) -> str | None:
        """Says why this tab cannot be used on a beam, whatever the load."""
        if isinstance(beam := beam_of(self.table, member), str):
            return beam
        if member.cope in ("bottom", "double"):
            return "a bottom cope is not covered"
        if member.cope == "top" and self.tab.cope is None:
            return "it is coped, and the tab has no cope. Give the config a [[tab]] with one"
        joint = self.joint(member)
        if joint.misfit:
            return joint.misfit
        if joint.is_shallow:
            return f"the plate is under half of T of a {beam.name}"
        return None if is_ductile(joint) else "the plate is too thick to be ductile"

    @cached_property
    def greatest_shear(self) -> float:
        """The most that it carries on any beam, by its plate and by concentric bolts."""
        joint = TabJoint(self.tab, self.bolt, self.table.beams[0], str(self.table.design))
        one = OneBolt(self.bolt, joint.design, Situation()).without_tearout()
        return float(
            min(*Plate(Sizes(joint, UNSHOWN)).in_shear.values(), self.bolts * min(one.values()))
        )

    def described(self, member: Member) -> Record:
        beam = beam_of(self.table, member)
        found = {"lines": self.tab.lines, "rows": self.tab.rows, "thickness": self.tab.thickness}
        weld = weld_size(self.tab.thickness, self.table.units)
        return found | {"weld": weld, "beam": beam.name if isinstance(beam, Beam) else None}

    def rated(self, forces: Forces, member: Member) -> tuple[Array, Rating]:
        joint, forces = self.joint(member), forces.at_the_end()
        if forces.px.any():  # only the axial force's sense matters
            forces = replace(forces, unsigned=forces.unsigned & [[True], [False], [False]])
            forces = forces.in_the_worse_sense(
                lambda one: rate_tab(joint, one.about_the_centroid(0)).ratio
            )
        loads = forces.about_the_centroid(0)
        return loads, rate_tab(joint, loads)

    def connection(self, member: Member, case: str, load: Array, **common: Any) -> Connection:
        target = Target(self.table.units, self.table.design, (0, 0), 1, None, has_own_arm=True)
        return TabConnection(
            joint=self.joint(member),
            loads=one_load(case, load, target),
            design=target.design,
            **common,
        )

    def unchecked(self) -> tuple[str, ...]:
        return unchecked(self.tab, self.bolt)


def tab_candidates(table: TabTable, number: int) -> Iterator[Candidate]:
    bolts = list(dict.fromkeys(detail.listed.label for detail in table.details))
    unit = table.units.length
    for layout in table.layouts():
        for _, _, detail in layout.members():
            tab = detail.tab
            rank = tab.lines * tab.rows, number, bolts.index(detail.listed.label), tab.thickness
            plate = as_drawn(tab.thickness, unit)
            weld = as_drawn(weld_size(tab.thickness, table.units), unit)
            words = (
                f"{many(tab.lines, 'line')}, n = {tab.rows}, a = {tab.a:g}, {plate} plate, {weld} "
                "welds"
            )
            yield TabCandidate(
                table=table, listed=detail.listed, bolt=detail.bolt, tab=tab, rank=rank, words=words
            )
