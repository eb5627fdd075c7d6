"""The Manual's row a = 0, which has a rule of its own and is not the limit of the rows below."""

import numpy as np

from tablegen.model.numbers import Array
from tablegen.solvers.welds import law

SQUARE = 1e-6  # degrees; lines within this are parallel


def concentric(runs: Array, px: Array, py: Array) -> Array:
    """The strength of welds of strength 1. `runs` is (case, segment, xy), from end to end."""
    dx, dy, px, py = runs[..., 0], runs[..., 1], px[:, None], py[:, None]
    lengths = np.hypot(dx, dy)
    t = np.degrees(np.arctan2(np.abs(dx * py - dy * px), np.abs(dx * px + dy * py)))
    present = lengths > 0

    # Parallel lines each reach their full strength.
    longest = runs[np.arange(len(runs)), lengths.argmax(axis=1), None]
    skew = np.abs(dx * longest[..., 1] - dy * longest[..., 0])
    slack = np.radians(SQUARE) * lengths * lengths.max(axis=1, keepdims=True)
    parallel = (skew <= slack).all(axis=1)
    alike = (lengths * law.directional_factor(t)).sum(axis=1)

    # Lines along and across the load: Section J2.4.
    along = (lengths * (t < SQUARE)).sum(axis=1)
    across = (lengths * (t > 90 - SQUARE)).sum(axis=1)
    square = (~present | (t < SQUARE) | (t > 90 - SQUARE)).all(axis=1)
    combined = np.maximum(along + across, 0.85 * along + 1.5 * across)

    # Any others slip together until the first fractures.
    slip = np.where(present, law.fracture_slip(t), np.inf).min(axis=1, keepdims=True)
    together = (lengths * law.resistance(slip, np.where(present, t, 0))).sum(axis=1)
    return np.asarray(np.select([parallel, square], [alike, combined], together))
