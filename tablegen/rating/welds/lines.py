"""The lengths and distances among a weld's lines that the Specification's rules ask for."""

import math
from functools import lru_cache

import numpy as np

from tablegen.model.numbers import Array
from tablegen.model.weld import Weld
from tablegen.rating.rating import Mask

TOUCHING = 1e-4  # of the weld's extent: ends this near each other meet
IN_LINE = math.radians(1)  # lines that meet within this angle continue each other


@lru_cache(maxsize=8)
def _meetings(weld: Weld) -> Mask:
    """Marks which ends meet, as [segment, other segment, end, other end].

    Two lines that share both ends are on the two faces of a plate, and do not meet.
    """
    ends = weld.segments @ (1, 1j)
    slack = min(TOUCHING * np.ptp(weld.corners, axis=0).max(), weld.lengths.min() / 4)
    meet = np.abs(ends[:, None, :, None] - ends[None, :, None, :]) < slack
    return np.asarray(meet & (meet.sum(axis=(2, 3), keepdims=True) == 1))


def _chains(joined: Mask) -> Mask:
    """Marks the pairs of segments that are joined, directly or through others."""
    chain = np.arange(len(joined))  # each segment's, named by one of its members
    for first, second in np.argwhere(np.triu(joined | joined.T, 1)).tolist():
        chain[chain == chain[second]] = chain[first]
    return np.asarray(chain[:, None] == chain)


def _runs(weld: Weld) -> Mask:
    return _chains(np.asarray(_meetings(weld).any(axis=(2, 3))))


def is_closed(weld: Weld) -> bool:
    """Whether every end meets another, as in a weld all around a tube."""
    return bool(_meetings(weld).any(axis=(1, 3)).all())


def shortest_run(weld: Weld) -> float:
    """Gives the length of the shortest continuous weld, which may turn corners."""
    return float((_runs(weld) @ weld.lengths).min())


def longest_line(weld: Weld) -> float:
    """Gives the length of the longest straight weld, in however many pieces it was typed."""
    ends = weld.segments @ (1, 1j)
    inward = ends[:, ::-1] - ends  # from each end, along its own segment
    turns = np.abs(np.angle(-inward[:, None, :, None] / inward[None, :, None, :]))
    continuing = (_meetings(weld) & (turns < IN_LINE)).any(axis=(2, 3))
    return float((_chains(np.asarray(continuing)) @ weld.lengths).max())


@lru_cache(maxsize=8)
def shortest_stitch(weld: Weld) -> float:
    """Gives the length of the shortest intermittent weld: one that has another in line with it."""
    ends, runs = weld.segments @ (1, 1j), _runs(weld)
    start, along = ends[:, :1, None], np.diff(ends)[:, :, None]
    seen_from_each = (ends[None] - start) / along  # each segment in turn runs from 0 to 1
    in_line = np.abs(seen_from_each.imag).max(axis=2) < 1e-3
    beyond = np.ptp(seen_from_each.real.clip(0, 1), axis=2) == 0
    is_stitch = (in_line & beyond & ~runs).any(axis=1)
    return float((runs @ weld.lengths)[is_stitch].min(initial=math.inf))


@lru_cache(maxsize=8)
def least_gap(weld: Weld) -> float:
    """Gives the least distance between two parallel lines that run beside each other."""
    ends, gap = weld.segments @ (1, 1j), math.inf
    for i, (start, end) in enumerate(ends):
        later = (ends[i + 1 :] - start) / (end - start)  # line i becomes 0 to 1 on the real axis
        beside = (np.ptp(later.imag, axis=1) < 1e-3) & (np.ptp(later.real.clip(0, 1), axis=1) > 0)
        gap = min(gap, np.abs(later.imag[beside]).min(initial=math.inf) * abs(end - start))
    return float(gap)


def vertical_lines(weld: Weld) -> Array:
    """Gives x of each vertical segment, measured from the centroid."""
    x = weld.segments[..., 0]
    return np.asarray(x[np.ptp(x, axis=1) <= 1e-9 * weld.lengths, 0] - weld.centroid[0])


def to_the_vertical_line(weld: Weld) -> float | None:
    """Gives x of the vertical line that is farthest to the right, toward a table's load."""
    return max(vertical_lines(weld).tolist(), default=None)
