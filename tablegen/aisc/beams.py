"""Steels and W shapes, by their names."""

import csv
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from tablegen.model.errors import InputError, about, choose, quoted
from tablegen.model.units import Units

SHAPES = Path(__file__).parent / "data" / "w-shapes.csv"
DIMENSIONS = ("d", "bf", "tf", "tw", "T")
# Fy and Fu, and the modulus of elasticity, in ksi and in MPa.
STEELS = {
    "A36": {"in": (36, 58), "mm": (250, 400)},
    "A572-50": {"in": (50, 65), "mm": (345, 450)},
    "A992": {"in": (50, 65), "mm": (345, 450)},
}
_A_W_SHAPE = re.compile(r"(?<![a-z])W ?\d+ ?[x×] ?\d+(\.\d+)?", re.IGNORECASE)
_ANY_SHAPE = re.compile(
    r"(?<![a-z\d])((w|wt|hss|hp|mc|[csml]|2l|u[bc]|[rsc]hs|pipe) ?\d[\d./-]* ?[x×] ?\.?\d"
    r"|\d{3} ?(u[bc]|pfc|wb) ?\d|(ipe|he ?[abm]?) ?\d{3}|\d{3} ?[x×] ?\d{3} ?[x×] ?\d+ ?u[bc])",
    re.IGNORECASE,
)
MODULUS = {"in": 29_000, "mm": 200_000}


class Steel(NamedTuple):
    """A steel's yield stress and tensile strength, in ksi or MPa."""

    fy: float
    fu: float
    name: str = ""


def steel_named(name: object, units: Units) -> Steel:
    spelled = re.sub(r"(?i)^astm ?|gr(ade)?\.?", "", str(name).strip())
    with about("steel"):
        known = choose("-".join(re.findall(r"\w+", spelled)), STEELS, "steel")
    return Steel(*STEELS[known][units.name], known)


@dataclass(frozen=True)
class Beam:
    """A W shape. T is the flat of its web, between the fillets."""

    name: str
    d: float
    bf: float
    tf: float
    tw: float
    T: float
    area: float
    steel: Steel
    is_rolled: bool = False  # its dimensions are those of the Shapes Database, which also has:
    k: float = 0  # from a flange's outer face to the toe of the fillet, for design
    Zx: float = 0

    def __post_init__(self) -> None:
        if not (self.d - 2 * self.tf + 1e-9 >= self.T and self.tw < self.bf):
            raise InputError(
                "a beam's T is at most d - 2 tf, and its tw is under its bf. Check them."
            )
        plates = 2 * self.bf * self.tf + (self.d - 2 * self.tf) * self.tw
        if not 0.9 * plates <= self.area <= 1.2 * plates:
            raise InputError(
                f"the beam's area is far from the {plates:.4g} of its plates. Check it."
            )

    @property
    def fillet(self) -> float:
        """The distance from its top to the flat of its web: the k of a detail drawing."""
        return (self.d - self.T) / 2

    @property
    def overhang(self) -> float:
        """The distance from the face of its web to the tip of a flange."""
        return (self.bf - self.tw) / 2

    def goes_by(self, text: str, units: Units) -> bool:
        """Whether a text names this beam: as it is written, or by a rolled shape's other names."""
        with suppress(InputError):
            text = rolled_beam(shape_within(text), units).name if self.is_rolled else text
        return " ".join(text.split()).casefold() == self.name.casefold()


@cache
def _shapes() -> dict[str, dict[str, str]]:
    """Gives each shape's row, by its inch name and by its metric name, exact or rounded."""
    rows = list(csv.DictReader(SHAPES.read_text(encoding="utf-8").splitlines()))
    exact = {row[key]: row for key in ("metric_name", "name") for row in rows if row[key]}
    return {_rounded(row["metric_name"]): row for row in rows if row["metric_name"]} | exact


def _rounded(metric_name: str) -> str:
    """Gives a metric name as it is often written: W410X39 for W410X38.8."""
    depth, mass = metric_name.split("X")
    return f"{depth}X{int(float(mass) + 0.5)}"


def is_like_a_size(text: str) -> bool:
    """Whether a text holds the name of a rolled shape of any kind, such as W16x26 or 410UB53.7."""
    return bool(_ANY_SHAPE.search(text[:200]))


def is_like_a_column(name: str) -> bool:
    """Whether a W shape is of the wide series that columns are: its flange is over 0.55 d."""
    with suppress(InputError):
        row = _row_of(name)
        return float(row["bf"]) > 0.55 * float(row["d"])
    return False


def shape_within(text: str) -> str:
    """Finds a W shape's name in a text such as "W16x26 (14) c=3/4"; or else gives the text."""
    match = _A_W_SHAPE.search(text)
    return match[0] if match else text


def system_of_a_name(text: str) -> str | None:
    """Gives "in" for a W shape's name such as W18x35, and "mm" for one such as W460x52."""
    match = _A_W_SHAPE.search(text)
    return match and ("mm" if re.search(r"^\D+\d{3}", match[0]) else "in")


def shapes_named(text: str) -> list[str]:
    """Lists the shapes of a family, "W12", or of a range, "W12x14 to W12x35", lightest first.

    "W" is every shape. Any other text stands for itself.
    """
    rows = sorted({row["name"]: row for row in _shapes().values()}.values(), key=_depth_and_weight)
    spelled = "".join(text.upper().split())
    if re.fullmatch(r"W\d*", spelled):
        names = (row[key] for row in rows for key in ("name", "metric_name"))
        family = [name for name in names if name.partition("X")[0] == spelled]
        if spelled != "W" and not family:
            raise InputError(f"there is no family {quoted(text)}. Name one, such as W12 or W310.")
        return family or [row["name"] for row in rows]
    ends = re.split(r"(?i) +(?:to|thru|through) +| *[-–] *(?=W)", text.strip())
    if len(ends) != 2 or not all(map(_A_W_SHAPE.fullmatch, ends)):
        return [text]
    first, last = sorted(rows.index(_row_of(end)) for end in ends)
    return [row["name"] for row in rows[first : last + 1]]


def family_of(beam: Beam) -> str:
    """Gives a rolled shape's nominal depth, such as "W12". Any other beam is its own family."""
    return beam.name.partition("x")[0] if beam.is_rolled else beam.name


@cache
def rolled_webs(units: Units) -> dict[float, int]:
    """Gives an index to each distinct web thickness among the W shapes."""
    webs = sorted({float(row["tw"]) * units.inch for row in _shapes().values()})
    return {tw: place for place, tw in enumerate(webs)}


def _depth_and_weight(row: dict[str, str]) -> list[float]:
    return [float(number) for number in row["name"][1:].split("X")]


def _row_of(text: str) -> dict[str, str]:
    spelled = "".join(text.rpartition(":")[2].upper().replace("×", "X").split())
    if (row := _shapes().get(spelled)) is None:
        raise InputError(
            f"{quoted(text)} is not a W shape of the Shapes Database. Name one, such as W16x50 or "
            'W410x75; or give its dimensions: { name = "G1", d = 24, bf = 8, tf = 0.75, tw = '
            "0.375, T = 21 }."
        )
    return row


def rolled_beam(text: str, units: Units, steel: Steel | None = None) -> Beam:
    """Finds a shape by a name such as W16x50, "W 16 x 50" or W410x75."""
    row = _row_of(text)
    sizes = {key: float(row[key]) * units.inch for key in (*DIMENSIONS, "k")}
    sizes["Zx"] = float(row["Zx"]) * units.inch**3
    name = row["metric_name"] if units.name == "mm" and row["metric_name"] else row["name"]
    area = float(row["area"]) * units.inch**2
    steel = steel or steel_named("A992", units)
    return Beam(name.replace("X", "x"), area=area, steel=steel, is_rolled=True, **sizes)
