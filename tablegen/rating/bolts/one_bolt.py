"""The available strength of one bolt by each limit state, in one situation."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from tablegen.aisc import bolt_clauses as j3
from tablegen.aisc import holes
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import UNSHOWN, Area, Force, Length, Number, Stress, Working
from tablegen.aisc.design import RUPTURE, available
from tablegen.aisc.notes import NEVER_CHECKED_OF_BOLTS
from tablegen.aisc.plies import Ply, normal_of
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.obstacles import Hole
from tablegen.rating.bolts.joint import Situation
from tablegen.rating.rating import CONNECTED_PARTS, Limit

GIVEN = Limit("given strength", "bolts", "as given")
SHEAR = Limit("bolt shear", "bolts", "J3.7")
SLIP = Limit("slip", "bolts", "J3.9")
NEXT_HOLE = "next hole"
LONGEST_A307_GRIP = 5  # diameters
GRIP_STEP = {"in": 1 / 16, "mm": 2}  # beyond that, each of these takes 1% off
AS_A_TAB = ", which are checked where a shear tab is given whole"


def _looks_like_a_tab(ply: Ply) -> bool:
    has_its_edges = {"top", "bottom"} <= (ply.edges or {}).keys() and ply.side != "loaded"
    return (has_its_edges and not ply.outer) or "tab" in (ply.name or "").lower().split()


@dataclass(frozen=True)
class BoltStrength:
    """The available strength by each limit state in `checked`, and those that were not checked."""

    checked: dict[str, float]
    unchecked: tuple[str, ...]

    @classmethod
    def of(cls, strengths: dict[Limit, Any], unchecked: tuple[str, ...]) -> "BoltStrength":
        """Keeps the weakest part's strength under the name of each limit state."""
        checked: dict[str, float] = {}
        for limit, strength in strengths.items():
            checked[limit.name] = min(float(strength), checked.get(limit.name, float("inf")))
        return cls(checked, unchecked)

    @property
    def limit_state(self) -> str:
        return min(self.checked, key=self.checked.__getitem__)

    @property
    def value(self) -> float:
        return self.checked[self.limit_state]


@dataclass(frozen=True, eq=False)
class OneBolt:
    """A bolt in one situation. Its methods show their work on `work`."""

    bolt: Bolt
    design: str
    situation: Situation
    work: Working = UNSHOWN
    thicknesses: Array | None = None  # to try for its last ply; each strength then has one for each

    @property
    def hole_kind(self) -> str:
        """The kind of hole as it is rated under this load."""
        kind = self.bolt.hole_kind
        return holes.TURNED[kind] if self.situation.turned else kind

    @property
    def hole_shape(self) -> Hole:
        return self.bolt.hole_shape(self.situation.vertical_load)

    def without_tearout(self) -> dict[Limit, Force]:
        """Gives the strengths that do not depend on which way the bolt pushes."""
        bolt, work = self.bolt, self.work
        strengths = {GIVEN: self._given()} if bolt.strength else {SHEAR: self._shear()}
        if bolt.slip:
            strengths[SLIP] = self._slip()
        for ply, limit in self.plies("bearing"):
            work.heading(limit.title)
            factor = self.factors()[0]
            sizes = self.diameter(), *self._material(ply)
            nominal = work(j3.bearing, factor, *sizes, equation=j3.BEARING_EQUATIONS[factor])
            strengths[limit] = self._on_the_bolt(ply, nominal, "r_cb")
        return strengths

    def by_the_least_rule(self, group: BoltGroup | None) -> dict[Limit, Force]:
        """Gives every strength, with tearout toward the nearest hole or edge in any direction."""
        strengths = self.without_tearout()
        for ply, limit in self.plies("tearout"):
            if group or ply.distances:
                self.work.heading(limit.title)
                strengths[limit] = self.tearout(ply, self._least_clear_distance(ply, group))
        return strengths

    def plies(self, name: str) -> Iterator[tuple[Ply, Limit]]:
        """Gives each ply, with its limit state of this name."""
        for ply, part in zip(self.bolt.plies, self.bolt.ply_names, strict=True):
            yield ply, Limit(name, part, "J3.11")

    def diameter(self) -> Length:
        return self.work.given("d", self.bolt.d, Length, "diameter of a bolt", "diameter")

    def area(self) -> Area:
        return self.work(j3.bolt_area, self.diameter())

    def shear_stress(self) -> Stress:
        """Gives the nominal shear stress, with any reduction for a long joint."""
        bolt, work = self.bolt, self.work
        meaning = f"nominal shear stress of {bolt.grade} bolts"
        stress = work.taken("F_nv", bolt.system.stress_of(bolt.fnv), Stress, meaning, "Table J3.2")
        stress = self._within_its_grip(stress, "F_nvg")
        if self.situation.long and bolt.end_loaded:
            work.because(f"The joint is end-loaded, and over {self._long} long along the load.")
            return work(j3.long_joint, stress)
        return stress

    def tension_stresses(self) -> tuple[Stress, Stress]:
        """Gives the nominal tensile stress, and the available shear stress that reduces it."""
        work, bolt = self.work, self.bolt
        F_cv = available(work, self.shear_stress(), RUPTURE, self.design, "J3.8", "F_cv")
        meaning = f"nominal tensile stress of {bolt.grade}"
        F_nt = work.taken("F_nt", bolt.system.stress_of(bolt.fnt), Stress, meaning, "Table J3.2")
        return self._within_its_grip(F_nt, "F_ntg"), F_cv

    def _within_its_grip(self, stress: Stress, named: str) -> Stress:
        """Reduces the nominal stress of an A307 bolt that passes through much steel."""
        bolt, work = self.bolt, self.work
        if bolt.group != "A307":
            return stress
        grip = sum(ply.thickness for ply in bolt.plies)
        if grip <= LONGEST_A307_GRIP * bolt.d:
            return stress
        work.because("The grip is over five diameters.")
        l_g = work.taken("l_g", grip, Length, "total thickness of the plies", "given")
        meaning = "length of grip that takes 1% off"
        l_1 = work.taken("l_1", GRIP_STEP[bolt.units], Length, meaning, "Table J3.2")
        return work(j3.long_grip, stress, l_g, self.diameter(), l_1, named=named)

    def in_tension(self, r_v: Force) -> Force:
        """Gives its available tension beside this shear on it."""
        work, (F_nt, F_cv), A_b = self.work, self.tension_stresses(), self.area()
        nominal = work(j3.tension_with_shear, F_nt, work(j3.shear_stress, r_v, A_b), F_cv, A_b)
        return available(work, nominal, RUPTURE, self.design, "J3.8", "T_c")

    def pretension(self) -> tuple[Number, Force]:
        """Gives Du and Tb."""
        meaning = "mean pretension over the minimum"
        return (
            self.work.taken("D_u", j3.MEAN_PRETENSION, Number, meaning, "J3.9"),
            self.work.taken("T_b", self.bolt.pretension, Force, "least pretension", "Table J3.1"),
        )

    def tearout(self, ply: Ply, clear: Length, named: str = "r_ct") -> Force:
        """Gives the available strength of this much `clear` distance in a ply."""
        factor = self.factors()[1]
        sizes = clear, *self._material(ply)
        nominal = self.work(j3.tearout, factor, *sizes, equation=j3.TEAROUT_EQUATIONS[factor])
        return self._on_the_bolt(ply, nominal, named)

    def _on_the_bolt(self, ply: Ply, nominal: Force, named: str) -> Force:
        """Gives the force on the bolt at which a ply reaches its available strength."""
        strength = available(self.work, nominal, RUPTURE, self.design, "J3.11", named)
        if not ply.outer:
            return strength
        self.work.because("An outer ply takes the force of one shear plane.")
        return self.work(j3.outer_ply, self._planes(), strength, named=f"{named}o")

    def unchecked(self, has_group: bool = True) -> tuple[str, ...]:
        bolt = self.bolt
        left_out = {
            "bolt shear (the strength is given)": bolt.strength,
            "slip": not bolt.slip,
            "bearing and tearout of other plies" if bolt.ply else "bearing and tearout": True,
            "tearout to an edge": not all(ply.distances for ply in bolt.plies),
            "tearout between holes": bolt.ply and not has_group,
            f"the reduction for end-loaded joints over {self._long}": (
                self.situation.long and not bolt.end_loaded
            ),
            "shear reductions for fillers": True,
            "the reduction for a long grip": bolt.group == "A307" and not bolt.ply,
            CONNECTED_PARTS + (AS_A_TAB if any(map(_looks_like_a_tab, bolt.plies)) else ""): True,
            NEVER_CHECKED_OF_BOLTS: True,
        }
        return tuple(text for text, is_left_out in left_out.items() if is_left_out)

    @property
    def _long(self) -> str:
        return f"{j3.LONG_JOINT[self.bolt.units]} {self.bolt.system.length}"

    def _planes(self) -> Number:
        return self.work.given("n_s", self.bolt.planes, Number, "shear planes of a bolt", "planes")

    def _given(self) -> Force:
        self.work.heading(GIVEN.title)
        meaning = "available strength of one bolt"
        return self.work.given("r_c", self.bolt.strength, Force, meaning, "strength")

    def _shear(self) -> Force:
        self.work.heading(SHEAR.title)
        nominal = self.work(j3.bolt_shear, self.shear_stress(), self.area(), self._planes())
        return available(self.work, nominal, RUPTURE, self.design, "J3.7", "r_cv")

    def _slip(self) -> Force:
        bolt, work = self.bolt, self.work
        work.heading(SLIP.title)
        meaning = f"slip coefficient of Class {bolt.slip} surfaces"
        mu = work.taken("mu", j3.SLIP_COEFFICIENT[str(bolt.slip)], Number, meaning, "J3.9")
        mean, pretension = self.pretension()
        meaning = f"factor for fillers, of which there are {bolt.fillers}"
        h_f = work.taken("h_f", j3.TWO_FILLERS if bolt.fillers >= 2 else 1, Number, meaning, "J3.9")
        nominal = work(j3.slip, mu, mean, h_f, pretension, self._planes())
        work.because(f"The factor is that of {self.hole_kind} holes.")
        return available(work, nominal, j3.SLIP[self.hole_kind], self.design, "J3.9", "r_cs")

    def factors(self) -> tuple[float, float]:
        """Chooses J3.11's factors for bearing and for tearout."""
        if self.hole_kind.startswith("long") and not self.situation.along_slots:
            self.work.because("A bolt may bear across its long slot.")
            return j3.ACROSS_A_LONG_SLOT
        if not self.bolt.deformation_matters:
            self.work.because("Deformation at the holes is not a design consideration.")
            return j3.DEFORMING_HOLE
        self.work.because("Deformation at the holes is a design consideration.")
        return j3.USUAL_HOLE

    def _material(self, ply: Ply) -> tuple[Length, Stress]:
        if stated := self.work.material_of(ply.name):
            return stated
        number = next(i for i, part in enumerate(self.bolt.plies, 1) if part is ply)
        name = ply.name or (f"ply {number}" if self.bolt.plies[1:] else "ply")
        fu = self.bolt.system.stress_of(ply.fu)
        is_tried = self.thicknesses is not None and ply is self.bolt.plies[-1]
        thickness = self.thicknesses if is_tried else ply.thickness
        return (
            self.work.given(
                f"t_{number}", thickness, Length, f"thickness of the {name}", "thickness"
            ),
            self.work.given(f"F_u{number}", fu, Stress, f"tensile strength of the {name}", "fu"),
        )

    def hole(self, size: float) -> Length:
        """States a hole's size in the direction that is checked."""
        if size == self.bolt.hole_size:
            return self.work.given("d_h", size, Length, "size of a hole", "hole_size")
        return self.work.taken("d_h", size, Length, "size of a hole", "Table J3.3")

    def _least_clear_distance(self, ply: Ply, group: BoltGroup | None) -> Length:
        ways = self._ways_out(ply, group)
        nearest = min(ways, key=lambda name: ways[name][0])
        self.work.because(
            f"Every bolt is given the least clear distance of any: that to the {nearest}."
        )
        return self._clear_distance(ply, nearest, *ways[nearest][1:])

    def stated_clear_distance(
        self, clear: float, ply: Ply, group: BoltGroup, push: Array
    ) -> Length:
        """States a clear distance that was found along a push: by its formula, if it has one."""
        for name, (straight, *way) in self._ways_out(ply, group).items():
            is_ahead = not any(normal := normal_of(name)) or push @ normal > 0
            if is_ahead and math.isclose(clear, straight, rel_tol=1e-7):
                return self._clear_distance(ply, name, *way)
        meaning = "clear distance along that push, to the first hole or edge"
        return self.work.taken("l_c", clear, Length, meaning, "J3.11")

    def _ways_out(self, ply: Ply, group: BoltGroup | None) -> dict[str, tuple[float, float, float]]:
        """Gives lc, the center distance and the hole's size, toward each edge and the next hole."""
        hole, ways = self.hole_shape, {}
        for edge, distance in ply.distances.items():
            size = hole.size_toward(normal_of(edge))
            ways[edge] = j3.clear_to_edge(distance, size), distance, size
        if group:
            spacing, size = hole.closest(group)
            ways[NEXT_HOLE] = j3.clear_between_holes(spacing, size), spacing, size
        return ways

    def _clear_distance(self, ply: Ply, toward: str, distance: float, size: float) -> Length:
        work = self.work
        if toward == NEXT_HOLE:
            s = work.taken("s", distance, Length, "spacing of the closest holes", "given")
            return work(j3.clear_between_holes, s, self.hole(size))
        l_e = work.given(
            "l_e",
            distance,
            Length,
            f"from the bolt to the {toward} of the {ply.name or 'ply'}",
            "ply",
        )
        return work(j3.clear_to_edge, l_e, self.hole(size))
