"""What a beam's connection is fixed to: a girder, a column, a tube, or only a thickness."""

import math
import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from tablegen.aisc.beams import Beam, Steel
from tablegen.aisc.prying import PART_9
from tablegen.files.quantities import number
from tablegen.model.errors import InputError, quoted
from tablegen.model.units import Units
from tablegen.rating.rating import Limit

GIRDER, FLANGE, WEB, HSS, PLAIN = "girder", "flange", "web", "hss", "thickness"
HSS_STEEL = {"in": Steel(50, 62, "A500 C"), "mm": Steel(345, 427, "A500 C")}
YIELD_LINE = Limit("yield line", "support", PART_9)
DESIGN_WALL = 0.93  # of an HSS's nominal wall, B4.2
_AN_HSS = re.compile(r"HSS([\d./-]+)X([\d./-]+)X([\d./]+)")


class FarBeam(NamedTuple):
    """The beam on the support's other face, whose angles share the bolts."""

    shear: float
    rows: int


@dataclass(frozen=True, kw_only=True)
class Support:
    """The member that the beam frames into. `thickness` is that of its connected web or flange."""

    kind: str
    thickness: float
    steel: Steel
    name: str = ""
    shape: Beam | None = None  # of a girder or a column
    width: float = 0  # of an HSS's wider face
    both_faces: bool | None = None  # None if it is not said, which counts as true
    far: FarBeam | None = None
    may_be_a_tube: bool = False  # a plain thickness is then checked for punching too

    @property
    def fu(self) -> float:
        return self.steel.fu

    @property
    def has_a_far_face(self) -> bool:
        return self.kind not in (FLANGE, HSS)

    @property
    def is_guessed(self) -> bool:
        """Whether the user did not say if there is a connection on its far face."""
        return self.has_a_far_face and self.both_faces is None and not self.far

    @property
    def faces(self) -> int:
        """The number of its faces that have a connection."""
        return 2 if self.has_a_far_face and self.both_faces is not False else 1

    @property
    def faces_in_words(self) -> str:
        return "one face" if self.faces == 1 else "both faces"

    @property
    def in_words(self) -> str:
        """Names it, as "the web of a W24x55 girder"."""
        part = {GIRDER: "web", HSS: "wall"}.get(self.kind, self.kind)
        member = {GIRDER: f"a {self.name} girder", HSS: f"an {self.name}"}
        return f"the {part} of {member.get(self.kind, f'a {self.name} column')}"

    def keys(self) -> dict[str, Any]:
        """Gives the keys that would describe this support. `faces` stands for `both_faces`."""
        by_kind: dict[str, dict[str, Any]] = {
            PLAIN: {"thickness": self.thickness, "fu": self.fu},
            GIRDER: {"girder": self.name},
            HSS: {"hss": self.name},
        }
        keys = by_kind.get(self.kind, {"column": self.name, "face": self.kind})
        if self.kind != PLAIN and self.steel.name not in ("A992", "A500 C"):
            keys |= {"fy": self.steel.fy, "fu": self.fu}
        if self.far:
            return keys | {"far.shear": self.far.shear, "far.rows": self.far.rows}
        return keys | ({"faces": self.faces} if self.has_a_far_face else {})


def hss_named(text: str, units: Units) -> tuple[str, float, float]:
    """Reads a name such as HSS6x6x3/8 or HSS152x152x9.5. Gives it with its wider face and wall."""
    spelled = re.sub(r"(?<=\d) (?=\d+/)", "-", text.strip().upper().replace("×", "X")).replace(
        " ", ""
    )
    refusal = InputError(
        f"{quoted(text)} is not a rectangular HSS. Name one by its two sides and its wall, such "
        "as HSS8x6x3/8 or HSS203x152x9.5."
    )
    if not (match := _AN_HSS.fullmatch(spelled)):
        raise refusal
    *sides, wall = (number(size) for size in match.groups())
    if not 0 < 4 * wall < min(sides) or (max(sides) < 40 and wall > 1):  # 6x6x3 is in sixteenths
        raise refusal
    scale = units.inch / (1 if max(sides) < 40 else 25.4)
    return spelled.replace("X", "x"), max(sides) * scale, DESIGN_WALL * wall * scale


def is_too_slender(held: Support, modulus: float) -> bool:
    """Whether an HSS's wall is too slender for a tab, as in Design Example K.7."""
    slenderness = (held.width - 3 * held.thickness) / held.thickness
    return held.kind == HSS and slenderness > 1.40 * math.sqrt(modulus / held.steel.fy)
