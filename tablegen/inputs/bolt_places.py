"""The places of bolts that are given one by one, whether typed or read from a sheet."""

from dataclasses import dataclass

from tablegen.aisc.bolts import Bolt
from tablegen.model.errors import FieldError
from tablegen.model.verdict import Caution


@dataclass(frozen=True)
class Coordinates:
    """The bolts that a file gives. `notes` say what was read from it and what was not."""

    xy: list[tuple[float, float]]
    strengths: list[float] | None = None
    diameter: float | None = None
    notes: tuple[str, ...] = ()
    cautions: tuple[Caution, ...] = ()
    sheet: str | None = None

    def refuse_other_diameter(self, bolt: Bolt) -> None:
        if self.diameter and bolt.diameter and abs(self.diameter / bolt.d - 1) > 0.01:
            raise FieldError(
                f"the file's diameter column gives {self.diameter:g} {bolt.system.length}, and the "
                f"bolt is {bolt.diameter}. Make them agree, or remove the column.",
                "diameter",
            )
