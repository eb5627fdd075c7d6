"""The two systems of units."""

from dataclasses import dataclass

from tablegen.model.errors import choose


@dataclass(frozen=True)
class Units:
    name: str
    length: str
    force: str
    stress: str
    moment: str
    inch: float  # in this system's length
    kip: float  # in this system's force
    stress_times_area: float  # in this system's force: a MPa on a square mm is 0.001 kN

    @property
    def ksi(self) -> float:
        """One ksi, in this system's unit of stress."""
        return self.kip / self.inch**2 / self.stress_times_area

    def stress_of(self, stress: float) -> float:
        """Converts ksi or MPa to this system's force over its length squared."""
        return stress * self.stress_times_area


INCH = Units("in", "in.", "kips", "ksi", "kip-in.", 1.0, 1.0, 1.0)
METRIC = Units("mm", "mm", "kN", "MPa", "kN-mm", 25.4, 4.4482216152605, 0.001)
UNITS = {"in": INCH, "mm": METRIC}


def units_name(given: object) -> str:
    """The key in UNITS, also from "in.", "inches" or "millimeters"."""
    spelled = str(given).strip(" .").lower() if isinstance(given, str) else None
    short = {"inch": "in", "inches": "in", "millimeters": "mm", "millimetres": "mm"}
    return choose(short.get(spelled, spelled) if spelled else given, UNITS, "units")
