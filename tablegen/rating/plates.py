"""What a tab, an angle and a bracket plate share: a section through a line of holes."""

from tablegen.aisc import plate_clauses as j4
from tablegen.aisc.clause import Length, Length3, Moment, Number, Stress, Working


def flexural_rupture_at_holes(
    work: Working, F_u: Stress, Z: Length3, t: Length, w_h: Length, rows: int, pitch: float
) -> Moment:
    """Gives the nominal moment of a section whose gross modulus is Z, with its holes centered."""
    arms = sum(abs(row - (rows - 1) / 2) for row in range(rows)) * pitch
    meaning = "sum of the holes' distances from mid-depth"
    sum_y = work.taken("Sigma_y", arms, Length, meaning, "given")
    n_c = work.taken("n_c", rows % 2, Number, "holes at mid-depth", "given")
    return work(j4.flexural_rupture, F_u, Z, t, w_h, sum_y, n_c)
