"""The whole connections that `select` may choose, each rated on its mark's own beam."""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import groupby
from typing import Any

from tablegen.aisc.beams import Beam
from tablegen.beam_ends.copes import Cope, placed
from tablegen.beam_ends.detail import Detail
from tablegen.beam_ends.joint import BRACED, Joint
from tablegen.beam_ends.keys import SupportSection
from tablegen.beam_ends.supports import GIRDER, HSS, Support
from tablegen.connection.connection import Connection
from tablegen.connection.kinds.beam_end.connection import CONNECTIONS
from tablegen.inputs.bolts import section_of
from tablegen.inputs.loads.cases import one_load
from tablegen.inputs.loads.typed import Target
from tablegen.inputs.whole_connections import Grid
from tablegen.model.errors import InputError, choose, located, quoted
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.model.verdict import Caution
from tablegen.model.wording import sentence
from tablegen.rating.forces import Forces
from tablegen.rating.guesses import Guess
from tablegen.rating.rating import Rating
from tablegen.schedule.candidates import HORIZONTAL_SLOTS, Candidate, Definition, Member, Rank
from tablegen.tables.config import Config
from tablegen.tables.kinds.beam_ends.reading import keys_in, nested_keys
from tablegen.tables.kinds.beam_ends.table import BeamEndTable, Standard, beam_sizes
from tablegen.tables.kinds.typical.table import TypicalTable
from tablegen.tables.table import Record, Table

# What a schedule may say of a cope, and the copes of a config that serve for it.
COPED = {"top": ("top", "double"), "bottom": ("bottom", "double"), "double": ("double",)}
BY_BEAM = "Each beam's support and cope are listed under Supports and copes"


@lru_cache(maxsize=4096)
def support_of(text: str, both_faces: bool | None, units: Units) -> Support | str:
    """Makes the support that a schedule names, such as "W24x55 girder"; or says why it cannot."""
    shape, _, kind = text.rpartition(" ")
    keys: dict[str, Any] = (
        {kind: shape} if kind in (GIRDER, HSS) else {"column": shape, "face": kind}
    )
    try:
        support = SupportSection.model_construct(**keys).support(units)
    except InputError:
        return f"its support, {quoted(shape)}, is no W shape or rectangular HSS that we know"
    assert support is not None
    return replace(support, both_faces=both_faces)


def _placed(cope: Cope | None, detail: Detail) -> Cope | None:
    """Positions a connection below a cope that another table gave, perhaps for welded angles."""
    if cope is None or not cope.depth or bool(cope.top_bolt) == bool(detail.bolts):
        return cope
    unplaced = cope._replace(top_bolt=0, top_angle=0)
    return placed(unplaced, detail.lev, bool(detail.web_weld), detail.units.inch)


@lru_cache(maxsize=4096)
def beam_of(table: BeamEndTable, member: Member) -> Beam | str:
    """Finds the beam that a size names, or says why there is none."""
    if not (size := member.size):
        stands_in = member.takes_any_beam and len(table.beams) == 1
        return table.beams[0] if stands_in else "it has no size. Give it one"
    try:
        return table.beam_named(size)
    except InputError:
        return f"its size, {quoted(size)}, is not a W shape. List it in beam, with its dimensions"


@dataclass(frozen=True, eq=False, kw_only=True)
class BeamEndCandidate(Candidate):
    table: BeamEndTable
    standard: Standard
    family: tuple[Beam, ...] = ()  # the only beams that a line of a typical schedule is for

    @property
    def identity(self) -> Hashable:
        return self.table, self.standard

    def definition(self, varies_by_beam: bool) -> Definition:
        words, detail = self.table.KIND.wording(self._on_any_beam), self.standard.detail
        bolts = (
            f"{detail.bolts}, in {detail.rows} rows"
            if detail.bolts > detail.rows
            else str(detail.bolts or "")
        )
        surroundings = [BY_BEAM] if varies_by_beam else words.surroundings()
        lines = filter(None, (*words.description(), *surroundings, words.welds()))
        return Definition(words.piece(), bolts, words.weld_sizes(), " ".join(map(sentence, lines)))

    def support_and_cope(self, member: Member) -> tuple[str, str]:
        words = self.table.KIND.wording(self.joint(member))
        return words.support_in_brief(), words.cope_in_brief()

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
    def _joints(self) -> dict[Member, Joint | str]:
        return {}

    def _joint_or_why_not(self, member: Member) -> Joint | str:
        if member not in self._joints:
            self._joints[member] = self._put_on(member)
        return self._joints[member]

    def _put_on(self, member: Member) -> Joint | str:
        detail = self.standard.detail
        if isinstance(beam := beam_of(self.table, member), str):
            return beam
        if self.family and beam not in self.family:
            return f"{self.typical_mark} is not for a {beam.name}"
        support = (
            support_of(member.support, detail.both_faces, detail.units)
            if member.support
            else detail.support
        )
        if isinstance(support, str):
            return support
        cope = None if member.cope == "none" else detail.cope or _placed(member.tried_cope, detail)
        joint = self.table.joint(self.standard.at(cope=cope, support=support), beam)
        for assumed in self.other_readings:
            joint = next((g.other(joint) for g in joint.guesses if g.assumed == assumed), joint)
        return joint

    def joint(self, member: Member) -> Joint:
        joint = self._joint_or_why_not(member)
        assert isinstance(joint, Joint)
        return joint

    def guesses(self, member: Member) -> list[Guess[Any]]:
        return self.joint(member).guesses

    def why_not(self, member: Member) -> str | None:
        if isinstance(joint := self._joint_or_why_not(member), str):
            return joint
        if joint.detail.lacks_its_girder:
            return "a standard cope needs its girder. Give it in a column Support, as W24x55 girder"
        if (
            member.cope in COPED
            and (joint.cope.sides if joint.cope else "") not in COPED[member.cope]
        ):
            return (
                f"it has a {member.cope} cope, and the {joint.NOUN} has none like it. Give the "
                f"config a [[{self.kind}]] with one"
            )
        if joint.clash:
            return (
                f"the beam runs into its girder's {joint.clash} flange. It needs a table with "
                '`cope = "standard"`; or, under an axial force, one with a longer `setback`'
            )
        if joint.misfit:
            return joint.misfit
        if joint.shallow_of:
            return f"the {joint.PART} is under half of {joint.shallow_of} of a {joint.beam.name}"
        return super().why_not(member)

    def cautions(self, member: Member) -> Sequence[Caution]:
        return self.joint(member).cautions

    def scope(self, member: Member) -> str:
        return self.table.KIND.wording(self.joint(member)).scope()

    def beam_for(self, member: Member) -> Beam | None:
        return beam if isinstance(beam := beam_of(self.table, member), Beam) else None

    def described(self, member: Member) -> Record:
        beam = self.beam_for(member)
        description = self.table.KIND.wording(self._on_any_beam).chosen()
        return description | {"beam": beam and beam.name}

    def rated(self, forces: Forces, member: Member) -> tuple[Array, Rating]:
        joint, forces = self.joint(member), forces.at_the_end()
        # A shear's sense matters only on a bottom cope, and a moment's never.
        matters = [[True], [bool(joint.cope and joint.cope.bottom_depth)], [False]]
        forces = replace(forces, unsigned=forces.unsigned & matters)
        forces = forces.in_the_worse_sense(
            lambda forces: joint.rate(forces.about_the_centroid(0)).ratio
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

    def as_a_file(self, member: Member, load: Array) -> tuple[str, Record]:
        joint, (px, py, _) = self.joint(member), load.tolist()
        sizes = {key: getattr(joint.detail, key) for key in self.table.KIND.dimensions}
        section = {key: size for key, size in sizes.items() if size} | nested_keys(
            joint.detail.other_keys()
        )
        section.setdefault("cope", "none")
        grid = {key: section.pop(key) for key in Grid._fields if key in section}
        section["beam"] = {"name": joint.beam.name} | keys_in(beam_sizes(joint.beam))
        bolts = {"bolts": grid | section_of(joint.bolt)} if joint.bolt else {}
        return self.kind, {**bolts, self.kind: section, "load": [{"shear": 0 - py, "axial": px}]}

    def unchecked(self, member: Member, axial: Array) -> tuple[str, ...]:
        joint = self._joint_or_why_not(member)
        return (joint if isinstance(joint, Joint) else self._on_any_beam).unchecked(axial)

    def notes(self, is_chosen: bool) -> Iterator[str]:
        bolt, listed = self.standard.bolt, self.standard.listed
        if bolt and listed and bolt.slots != listed.slots:
            yield HORIZONTAL_SLOTS
        if is_chosen:
            yield BRACED


def count(config: Config) -> int:
    return sum(table.cases // len(table.beams) for table in config.of(BeamEndTable))


def _tiers(config: Config) -> dict[Table, int]:
    """Numbers the runs of sections of one kind, in the order in which the config lists them."""

    def place(table: BeamEndTable) -> tuple[int, int]:
        key, number = table.KIND.key, int(table.place[1])
        heads = re.finditer(
            rf"^[ \t]*(\[+ *[\"']?{key}[\"']? *\]|{key} *=)", config.text, re.MULTILINE
        )
        starts = [head.start() for head in heads] or [0]
        return starts[min(number, len(starts) - 1)], number

    runs = groupby(sorted(config.of(BeamEndTable), key=place), lambda table: table.KIND)
    return {table: tier for tier, (_, tables) in enumerate(runs) for table in tables}


def candidates(config: Config) -> Iterator[Candidate]:
    tiers = _tiers(config)
    for number, table in enumerate(config.of(BeamEndTable)):
        labels = list(dict.fromkeys(standard.label for standard in table.standards))
        for layout in table.layouts():
            for _, _, standard in layout.members():
                detail, bolt = standard.detail, labels.index(standard.label)
                sizes = (0 if detail.bolts else detail.depth), detail.thickness
                yield BeamEndCandidate(
                    table=table,
                    standard=standard,
                    label=standard.label,
                    rank=Rank(tiers[table], detail.bolts, number, bolt, sizes),
                    words=table.KIND.wording(table.joint(standard)).pattern(),
                )


def typical_candidates(config: Config) -> Iterator[Candidate]:
    """Gives the lines of the typical schedule that [schedule] names. They are tried first."""
    if not (wanted := config.schedule.typical):
        return
    schedules = {table.name: table for table in config.of(TypicalTable)}
    with located(f"{config.name}, schedule, typical"):
        if not schedules:
            raise InputError(
                "there is no [[typical]] for these loads. Add one, or remove this key."
            )
        typical = schedules[choose(wanted, schedules, "typical schedule")]
        places = [(table.place, table.design) for table in config.of(BeamEndTable)]
        if (typical.base.place, typical.design) not in places:
            raise InputError(
                f"give {quoted(typical.base.name)} the same `design` as this schedule."
            )
    number = places.index((typical.base.place, typical.design))
    table = config.of(BeamEndTable)[number]
    for place, (mark, standard, line) in enumerate(typical.lines):
        yield BeamEndCandidate(
            table=table,
            standard=standard,
            label=standard.label,
            rank=Rank(-1, standard.detail.bolts, number, place),
            words=table.KIND.wording(table.joint(standard)).pattern(),
            typical_mark=mark,
            family=tuple(line.beams),
        )
