"""The lengths and distances among a weld's lines that the Specification's rules ask for."""

import math

import numpy as np

from tablegen.model.weld import Weld


def shortest_run(weld: Weld) -> float:
    """Gives the length of the shortest continuous weld. Segments that share an end are one."""
    ends, slack = weld.segments @ (1, 1j), 1e-6 * weld.lengths.min()
    touching = np.abs(ends[:, None, :, None] - ends[None, :, None, :]) < slack
    joined = touching.sum(axis=(2, 3)) == 1  # two lines that share both ends are on two faces
    runs = joined | np.eye(len(ends), dtype=bool)
    for _ in range(len(ends).bit_length()):
        runs = runs @ runs
    return float((runs @ weld.lengths).min())


def longest_line(weld: Weld) -> float:
    return float(weld.lengths.max())


def least_gap(weld: Weld) -> float:
    """Gives the least distance between two parallel lines that run beside each other."""
    ends, gap = weld.segments @ (1, 1j), math.inf
    for i, (start, end) in enumerate(ends):
        later = (ends[i + 1 :] - start) / (end - start)  # line i becomes 0 to 1 on the real axis
        beside = (np.ptp(later.imag, axis=1) < 1e-3) & (np.ptp(later.real.clip(0, 1), axis=1) > 0)
        gap = min(gap, np.abs(later.imag[beside]).min(initial=math.inf) * abs(end - start))
    return float(gap)
