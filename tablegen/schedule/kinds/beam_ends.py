"""The whole connections that `select` may choose, each rated on its mark's own beam."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from tablegen.aisc.beams import Beam, rolled_beam
from tablegen.beam_ends.joint import BRACED, Joint
from tablegen.connection.connection import Connection
from tablegen.connection.kinds.beam_end.connection import CONNECTIONS
from tablegen.inputs.forces import Forces
from tablegen.inputs.guesses import Guess
from tablegen.inputs.loads.cases import one_load
from tablegen.inputs.loads.typed import Target
from tablegen.model.errors import InputError, quoted
from tablegen.model.numbers import Array
from tablegen.rating.rating import Rating
from tablegen.schedule.candidates import HORIZONTAL_SLOTS, Candidate, Member, Rank
from tablegen.tables.config import Config
from tablegen.tables.kinds.beam_ends.table import BeamEndTable, Standard
from tablegen.tables.table import Record


@lru_cache(maxsize=4096)
def beam_of(table: BeamEndTable, member: Member) -> Beam | str:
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
class BeamEndCandidate(Candidate):
    table: BeamEndTable
    standard: Standard

    @cached_property
    def _on_any_beam(self) -> Joint:
        return self.table.joint(self.standard)

    @property
    def kind(self) -> str:
        return self.table.KIND.key

    @property
    def beams(self) -> tuple[Beam, ...]:
        return self.table.beams

    @property
    def cope(self) -> Any:
        return self.standard.detail.cope

    @cached_property
    def size(self) -> dict[str, float]:
        detail = self.standard.detail
        return {"max rows": detail.rows, "max height": (detail.depth - 2 * detail.lev) * (1 - 1e-9)}

    @cached_property
    def greatest_shear(self) -> float:
        return self._on_any_beam.greatest_shear

    @cached_property
    def _joints(self) -> dict[Member, Joint]:
        return {}

    def joint(self, member: Member) -> Joint:
        if member not in self._joints:
            beam, detail = beam_of(self.table, member), self.standard.detail
            assert isinstance(beam, Beam)
            cope = None if member.cope == "none" else detail.cope or member.tried_cope
            joint = self.table.joint(self.standard.at(cope=cope), beam)
            for assumed in self.other_readings:
                joint = next((g.other(joint) for g in joint.guesses if g.assumed == assumed), joint)
            self._joints[member] = joint
        return self._joints[member]

    def guesses(self, member: Member) -> list[Guess[Any]]:
        return self.joint(member).guesses

    def why_not(self, member: Member) -> str | None:
        if isinstance(beam := beam_of(self.table, member), str):
            return beam
        joint = self.joint(member)
        if member.cope in ("bottom", "double"):
            return "a bottom cope is not covered"
        if member.cope == "top" and joint.cope is None:
            return (
                f"it is coped, and the {joint.NOUN} has no cope. Give the config a "
                f"[[{self.kind}]] with one"
            )
        if joint.misfit:
            return joint.misfit
        if joint.is_shallow:
            return f"the {joint.PART} is under half of T of a {beam.name}"
        return joint.flaw and joint.flaw.reason

    def described(self, member: Member) -> Record:
        beam = beam_of(self.table, member)
        own = self.table.KIND.wording(self._on_any_beam).chosen()
        return own | {"beam": beam.name if isinstance(beam, Beam) else None}

    def rated(self, forces: Forces, member: Member) -> tuple[Array, Rating]:
        joint, forces = self.joint(member), forces.at_the_end()
        if forces.px.any():  # only the axial force's sense matters
            forces = replace(forces, unsigned=forces.unsigned & [[True], [False], [False]])
            forces = forces.in_the_worse_sense(
                lambda one: joint.rate(one.about_the_centroid(0)).ratio
            )
        loads = forces.about_the_centroid(0)
        return loads, joint.rate(loads)

    def connection(self, member: Member, case: str, load: Array, **common: Any) -> Connection:
        target = Target(self.table.units, self.table.design, (0, 0), 1, None, has_own_arm=True)
        return CONNECTIONS[self.table.KIND](
            joint=self.joint(member),
            loads=one_load(case, load, target),
            design=target.design,
            **common,
        )

    def unchecked(self) -> tuple[str, ...]:
        return self._on_any_beam.unchecked()

    def notes(self, is_chosen: bool) -> Iterator[str]:
        bolt, listed = self.standard.bolt, self.standard.listed
        if bolt and listed and bolt.slots != listed.slots:
            yield HORIZONTAL_SLOTS
        if is_chosen:
            yield BRACED


def count(config: Config) -> int:
    return sum(table.cases // len(table.beams) for table in config.of(BeamEndTable))


def candidates(config: Config) -> Iterator[Candidate]:
    for number, table in enumerate(config.of(BeamEndTable)):
        labels = list(dict.fromkeys(standard.label for standard in table.standards))
        for layout in table.layouts():
            for _, _, standard in layout.members():
                detail = standard.detail
                yield BeamEndCandidate(
                    table=table,
                    standard=standard,
                    label=standard.label,
                    rank=Rank(
                        0, detail.bolts, number, labels.index(standard.label), (detail.thickness,)
                    ),
                    words=table.KIND.wording(table.joint(standard)).pattern(),
                )
