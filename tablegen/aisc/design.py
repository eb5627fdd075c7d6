"""LRFD and ASD: from a nominal strength to an available one, and its ratio to the demand."""

from typing import NamedTuple

from numpy import sqrt

from tablegen.aisc.clause import Alike, Number, Working, clause

DESIGNS = ("LRFD", "ASD")


class Factors(NamedTuple):
    phi: float
    omega: float

    def __call__(self, design: str) -> float:
        """Gives the available strength over the nominal one."""
        return self.phi if design == "LRFD" else 1 / self.omega


RUPTURE = Factors(0.75, 2.00)  # also of bolts, welds, bearing, tearout and block shear
YIELDING = Factors(0.90, 1.67)  # in tension and flexure; and buckling
SHEAR_YIELDING = Factors(1.00, 1.50)


@clause("B3.1", "Design strength")
def design_strength(phi: Number, R_n: Alike) -> Alike:
    R_c: Alike = phi * R_n  # available strength, LRFD
    return R_c


@clause("B3.2", "Allowable strength")
def allowable_strength(Omega: Number, R_n: Alike) -> Alike:
    R_c: Alike = R_n / Omega  # available strength, ASD
    return R_c


def factor(work: Working, factors: Factors, design: str, source: str) -> Number:
    """States the resistance factor or the safety factor that `source` gives."""
    if design == "LRFD":
        return work.taken("phi", factors.phi, Number, "resistance factor", source)
    return work.taken("Omega", factors.omega, Number, "safety factor", source)


def available(
    work: Working, nominal: Alike, factors: Factors, design: str, source: str, named: str = ""
) -> Alike:
    """Gives the available strength by this design method."""
    rule = design_strength if design == "LRFD" else allowable_strength
    return work(rule, factor(work, factors, design, source), nominal, named=named)


@clause("B3", "Demand over capacity")
def utilization(R_r: Alike, R_c: Alike) -> Number:
    dcr: Number = R_r / R_c  # demand over capacity
    return dcr


@clause("B3", "Resultant")
def resultant(P_x: Alike, P_y: Alike) -> Alike:
    P: Alike = sqrt(P_x**2 + P_y**2)  # resultant of the two
    return P
